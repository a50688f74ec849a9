"""Finds a column by its field's name: first as it is written, and then without its period, unit and datum."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache, lru_cache

from ...parsing.datums import DATUM_WORD
from ...parsing.units import (
    DENSITY,
    KG,
    MONEY,
    PARCELS,
    SPACE,
    Unit,
    counts_parcels,
    names_a_run,
    parse_name,
    parse_unit,
    without_run,
)
from ...parsing.vocabulary import entries, plain, words

# In brackets, which a shapefile may have cut off, or after the name, where ArcGIS puts underscores for brackets.
_UNIT = re.compile(
    r"(.+?) ?(?:[(\[【][^()]*?[)\]】]?|[_ /](?:kg|t|tons?|tonnes)_?|[_ /]?(?:万?吨|公斤|千克|斤|万?元|件)_?)"
)
#: The columns that also take another entry's names, where those state one of these units: 容量(m³) is a volume.
_BY_UNIT = {
    "volume": (SPACE, ("capacity",)),
    "LINE_VOLUME": (SPACE, ("LINE_CAPACITY",)),
    "VILLAGE_VOLUME": (SPACE, ("DELIVERY", "volume")),
    "VILLAGE_DENSITY": (DENSITY, ("density",)),
}
BY_THE_RUN = ("LINE_CAPACITY", "LINE_VOLUME", "LINE_FIXED_COST")  # the columns that may be given for one run
BY_THE_VISIT = ("DELIVERY", "PICKUP_LOW", "PICKUP_LIKELY", "PICKUP_HIGH", "VILLAGE_VOLUME")  # or for one visit
_WEIGHTS = ("capacity", "LINE_CAPACITY", "DELIVERY")
_CUTS = (("utf-8", 10), ("gbk", 10))  # a shapefile keeps ten bytes


def _letters(text: str) -> str:
    return re.sub(r"[\W_]+", "", text)


@lru_cache(4096)
def written_key(name: str) -> str:
    """Without its unit, unless the brackets hold more than that, as in "揽收量(下限)"."""
    text = plain(name)
    parts = _UNIT.fullmatch(text)
    is_qualified = bool(parts) and parse_name(text).stem != parse_name(parts[1] if parts else "").stem
    return _letters(parts[1] if parts and not is_qualified else text)


@cache
def _whole_names(key: str) -> set[str]:
    """The names of all the columns that may stand beside this one. Those of lines have a table of their own."""
    lists = [(section, each) for section in ("columns", "axes") for each in entries(section)]
    beside = [(section, each) for section, each in lists if each.startswith("LINE") == key.startswith("LINE")]
    return {_letters(word) for section, each in beside for word in words(section, each)}


@cache
def spellings(section: str, key: str) -> dict[str, int]:
    """Each name, whole and as a shapefile cuts it, with its rank. A cut that may be another name is left out."""
    found = []
    for word in words(section, key):
        cuts = (_letters(word.encode(codec, "ignore")[:size].decode(codec, "ignore")) for codec, size in _CUTS)
        found += [
            _letters(word),
            *(cut for cut in cuts if cut not in _whole_names(key) and cut not in words("unclear cuts")),
        ]
    return {name: rank for rank, name in enumerate(dict.fromkeys(filter(None, found)))}


def _spellings_in(key: str, unit: Unit) -> dict[str, int]:
    """The names that suggest a column, if the field states this unit. A price for a day or a month is a fee.

    Goods alone, such as 快递, suggest the delivery only with a unit or a period, and after all other names.
    """
    units, others = _BY_UNIT.get(key, ({}, ()))
    is_fee = bool(unit.days) and unit.measure in ("", *MONEY)
    if key == "LINE_FIXED_COST" and is_fee:
        return spellings("columns", "LINE_COST_PER_KG") | spellings("columns", key)
    if unit.measure in units:
        return {name: rank for each in (*others, key) for name, rank in spellings("columns", each).items()}
    is_another = (key in _WEIGHTS and unit.measure in SPACE) or (key == "LINE_COST_PER_KG" and is_fee)
    own = {} if is_another else spellings("columns", key)
    if key == "DELIVERY" and own and any(unit):
        return dict.fromkeys(spellings("columns", "GOODS"), len(own)) | own
    return own


def fields_for(key: str, fields: Iterable[str]) -> list[str]:
    """The fields whose names suggest a column, the likeliest first: weights before parcels, the latest year first."""
    ranked = []
    for place, field in enumerate(fields):
        is_by_run = key in (*BY_THE_RUN, *BY_THE_VISIT, "LINE_COST_PER_KG") and names_a_run(field)
        text = without_run(field) if is_by_run else field
        name = parse_name(text)
        known = _spellings_in(key, name.unit._replace(days=name.unit.days or 1) if is_by_run else name.unit)
        rank = known.get(written_key(text), known.get(name.stem))
        if rank is None and key == "DELIVERY" and bare_rate(field):
            rank = len(known)
        if rank is not None and not (key in BY_THE_VISIT and "天数" in field):  # 配送天数 counts days
            is_counted = name.unit.measure in PARCELS or (
                not name.unit.measure and counts_parcels(field) in ("surely", "likely")
            )
            year = int(max(re.findall(r"(?:19|20)\d\d", field), default=9999))
            ranked.append(
                ((is_counted, written_key(field) not in known, rank, name.unit.days or 1, -year, place), field)
            )
    return [field for _, field in sorted(ranked)]


def bare_rate(field: str) -> Unit | None:
    """The unit of a heading that says no more than "kg per day" or 件/月, or else None."""
    unit = parse_unit(re.sub(r"[_()\[\]【】]|#\d+$", " ", plain(field)))
    return unit if unit.days and (unit.measure in KG or unit.measure in PARCELS) else None


def is_cut_short(key: str, field: str) -> bool:
    """Whether a Chinese field suggests a column only as a shapefile would have cut its name."""
    forms = {written_key(field), parse_name(field).stem}
    return (
        not field.isascii()
        and forms.isdisjoint(_whole_names(key))
        and (bool(fields_for(key, [field])) or "\ufffd" in field)
    )


@cache
def _known_keys() -> set[str]:
    lists = [(section, key) for section in ("columns", "axes") for key in entries(section)]
    return {name for section, key in lists for name in spellings(section, key)} | {"wkt"}


def is_known_name(name: str) -> bool:
    if not name or (name[0].isdigit() and name[-1].isdigit()):
        return False
    name = without_run(name[:60])
    return not _known_keys().isdisjoint(
        (written_key(name[:60]), parse_name(DATUM_WORD.sub(" ", plain(name[:60]))).stem)
    )
