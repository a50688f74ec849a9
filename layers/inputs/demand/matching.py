"""Finds the village that each row of a second table means: by code, by township and name, or by name alone.

Codes match without their leading zeros, and twelve digits match a longer code. Codes that a spreadsheet has rounded, or
that only number the rows, are not used. A row that fits two villages is not joined.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from difflib import SequenceMatcher
from typing import NamedTuple

from ....solver.language import tr
from ..lines.village_names import township_stem, village_stem
from ..sheets.sheet import Row
from .identities import VILLAGE_DIGITS, Identity

ALIKE, VERY_ALIKE = 0.5, 0.65  # the share of letters that two names have in common, in one township or in any
_WITH_TOWNSHIP = re.compile(r"(.{2,}(?:镇|乡|街道办事处|街道))[-/·]?(?!村|社区)(.{2,})")
_BRACKETED = re.compile(r"(.+)\((.+)\)")


class Match(NamedTuple):
    """Without a village, `doubt` says why there is none. With one, it says what speaks against it."""

    village: Row | None
    doubt: str = ""


def _short(code: str) -> str:
    return code[:VILLAGE_DIGITS] if code.isdigit() else code


def _parted(identity: Identity) -> Identity:
    """With a township that stands before the name, or in brackets after it, taken out of the name."""
    if parts := _WITH_TOWNSHIP.fullmatch(identity.name):
        return Identity(identity.code, parts[2], township_stem(parts[1]))
    if (parts := _BRACKETED.fullmatch(identity.name)) and township_stem(parts[2]) != parts[2]:
        return Identity(identity.code, parts[1], township_stem(parts[2]))
    return identity


class Matcher:
    """Codes count only if most of those that both tables have go with the same names: each may just number its rows."""

    def __init__(self, villages: Mapping[Row, Identity], wanted: Iterable[Identity]) -> None:
        self.villages = {row: _parted(each) for row, each in villages.items()}
        self.townships = {each.township for each in self.villages.values()} - {""}
        self._by_code, self._by_stem = (defaultdict[str, list[Row]](list) for _ in range(2))
        for row, each in self.villages.items():
            self._by_code[_short(each.code)].append(row)
            self._by_stem[each.stem].append(row)
        self._by_code.pop("", None)
        self._by_stem.pop("", None)
        others = set(map(_parted, wanted))
        shared = [(each, rows) for each in others if (rows := self._coded(each.code))]
        agree = [
            any(self.villages[row].stem == each.stem for row in rows)
            for each, rows in shared
            if each.stem in self._by_stem or (each.name and self._by_stem and len(each.code) < VILLAGE_DIGITS)
        ]
        self.codes_clash = 2 * sum(agree) < len(agree)
        self._uses_codes = bool(shared) and not self.codes_clash

    def _coded(self, code: str) -> list[Row]:
        rows = self._by_code.get(_short(code), [])
        return [row for row in rows if self.villages[row].code == code] or rows

    def _named(self, identity: Identity) -> list[Row]:
        """Those of its township or of none, and of them those that are spelt the same if there are any."""
        rows = self._by_stem.get(identity.stem, [])
        if identity.township:
            own = [row for row in rows if self.villages[row].township == identity.township]
            rows = own or [row for row in rows if not self.villages[row].township]
        same = [row for row in rows if _plainly(self.villages[row].name) == _plainly(identity.name)]
        is_bare = identity.name == identity.stem
        return rows if is_bare else same or rows

    def match(self, written: Identity) -> Match:
        identity = _parted(written)
        coded = self._coded(identity.code) if self._uses_codes else []
        named = self._named(identity)
        if len(both := [row for row in coded if self.villages[row].stem == identity.stem]) == 1:
            return Match(both[0])
        if len(coded) == 1:
            if named:
                return Match(None, tr("its code and its name are those of two villages"))
            is_renamed = identity.name and self.villages[coded[0]].name
            return Match(coded[0], tr("by its code, though the names differ") if is_renamed else "")
        if len(named) != 1:
            if named or coded:
                return Match(None, tr("several villages fit"))
            return Match(
                None, tr("the village of that name is in another township") if identity.stem in self._by_stem else ""
            )
        village = self.villages[named[0]]
        if self._uses_codes and identity.code and village.code:
            if identity.township and village.township:
                return Match(named[0], tr("by its township and name, though the codes differ"))
            return Match(None, tr("the village of that name has another code"))
        is_other_kind = _are_of_two_kinds(identity, village)
        return Match(named[0], tr("though one is a 村 and the other a 社区") if is_other_kind else "")


def most_alike(written: Identity, villages: Mapping[Row, Identity]) -> Row | None:
    """The village whose name is nearest, first in the same township. The only one of that township may be renamed."""
    identity = _parted(written)
    likeness = {row: SequenceMatcher(None, identity.stem, _parted(each).stem).ratio() for row, each in villages.items()}
    own = [row for row, each in villages.items() if identity.township and _parted(each).township == identity.township]
    alike = [row for row in villages if identity.stem and likeness[row] >= (ALIKE if row in own else VERY_ALIKE)]
    return max(alike, key=lambda row: (row in own, likeness[row]), default=own[0] if len(own) == 1 else None)


def _plainly(name: str) -> str:
    """上河村 for 上河村民委员会, and 上河社区 for 上河社区居委会."""
    stem = village_stem(name)
    ending = name[len(stem) :]
    return stem + ("社区" if re.search("社区|居", ending) else "村" if "村" in ending else "")


def _are_of_two_kinds(one: Identity, other: Identity) -> bool:
    return {_plainly(each.name)[len(each.stem) :] for each in (one, other)} == {"村", "社区"}
