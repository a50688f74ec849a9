"""The fields of a table that hold positions: a pair, degrees, minutes and seconds apart, or both in one."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...parsing.datums import BD09, DATUM_WORD, GCJ02, datums_in
from ...parsing.units import parse_name
from ...parsing.vocabulary import meanings, pattern_of, plain, words
from ..declared.field_names import spellings, written_key

PAIRS = (("longitude", "latitude"), ("x", "y"))
ANGLE_PARTS = ("degrees", "minutes", "seconds")
_WITHIN = re.compile(pattern_of(w for axis in PAIRS[0] for w in words("axes", axis) if w != "long"))
_LETTER = re.compile("^[xyenws]$")  # as in 经度E
_ABBREVIATED = {"bd": BD09, "gd": GCJ02, "tx": GCJ02}  # as in bd_lng


class Position(NamedTuple):
    """Each axis has one field, or one for each of degrees, minutes and seconds. One field may hold both axes."""

    x: tuple[str, ...]
    y: tuple[str, ...]
    whose: str = ""  # the rest of their names, as in "站点经度"
    datum: str = ""

    @property
    def fields(self) -> list[str]:
        return list(dict.fromkeys((*self.x, *self.y)))


def named_datum(field: str, captions: Mapping[str, Sequence[str]]) -> str:
    found = next(filter(None, map(datums_in, (field, *captions.get(field, ())))), set())
    return found.pop() if len(found) == 1 else _ABBREVIATED.get(re.sub("_?l(ng|on|at)$", "", plain(field)), "")


def is_latitude_first(field: str) -> bool:
    return bool(re.match(r"(?:lat|纬)", plain(field))) or bool(re.search(r"\((?:lat|纬)", plain(field)))


def _axis_of(field: str) -> tuple[str, str, str] | None:
    """The axis, the rest of the name, and which part of an angle it is."""
    text = DATUM_WORD.sub(" ", re.sub(r"#\d+$", "", plain(field)))
    for axis in ("both", "latitude first"):
        if parse_name(text).stem in spellings("axes", axis) or written_key(text) in spellings("axes", axis):
            return "both", "", ""
    if found := _WITHIN.search(text):
        rest = (text[: found.start()] + " " + text[found.end() :]).strip(" _()[]")
        axis = meanings("axes")[found[0]]
        if any(meanings("axes")[word] != axis for word in _WITHIN.findall(rest)) or "经纬" in text:
            return "both", "", ""
        part = meanings("angle parts").get(rest, "")
        whose = _LETTER.sub("", parse_name(_WITHIN.sub("", rest)).stem.replace("度分秒", ""))
        return axis, "" if part or "(" in text else whose, part
    axes = (axis for pair in PAIRS for axis in pair if written_key(text.strip(" _")) in spellings("axes", axis))
    return next(((axis, "", "") for axis in axes), None)


def positions_in(fields: Sequence[str], captions: Mapping[str, Sequence[str]] | None = None) -> list[Position]:
    """By their names alone. Longitude and latitude come first, then x and y, then single fields."""
    axes: dict[tuple[str, str, str], list[list[str]]] = defaultdict(list)  # by axis, whose and datum
    for field in fields:
        if found := _axis_of(field):
            axis, whose, part = found
            earlier = axes[axis, whose, named_datum(field, captions or {})]
            if part in ANGLE_PARTS[1:] and earlier and len(earlier[-1]) == ANGLE_PARTS.index(part):
                earlier[-1].append(field)
            else:
                earlier.append([field])
    positions = []
    for across, up in (*PAIRS, ("both", "both")):
        for (axis, whose, datum), xs in axes.items():
            if axis == across:
                ys = axes.get((up, whose, datum)) or axes.get((up, whose, ""), [])
                positions += [Position(tuple(x), tuple(y), whose, datum) for x, y in zip(xs, ys)]
    return positions
