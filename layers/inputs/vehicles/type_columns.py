"""The columns of a table of vehicles, and the fields that hold them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ....solver.language import tr
from ....solver.model.keys import TRUCKS, UNLIMITED, VANS, keys
from ...parsing.units import (
    CAPITAL,
    EMISSIONS,
    KG,
    KM,
    MINUTES,
    MONEY,
    PER_HOUR,
    PER_KM,
    PIECES,
    SPACE,
    SPEED,
    Units,
    parse_name,
)
from ...parsing.vocabulary import plain
from ..declared.columns import UNUSED, VAN_TYPES, Column
from ..declared.field_names import fields_for

#: The units of each key of a type.
KEYS: dict[str, Units | None] = {
    "count": PIECES,
    "capacity": KG,
    "fixed_cost": MONEY,
    "cost_per_km": PER_KM,
    "speed": SPEED,
    "trips": PIECES,
    "range": KM,
    "shift": MINUTES,
    "reload": MINUTES,
    "back_by": None,
    "cost_per_hour": PER_HOUR,
    "home": None,
    "volume": SPACE,
    "returns": None,
    "investment": CAPITAL,
    "life": None,
    "co2_per_km": EMISSIONS,
}
LIMITS = [key.name for key in keys(VANS) if key.kind in UNLIMITED]
#: The keys that most fleets do without. Only a table that has such a column is told of its empty cells.
OPTIONAL_KEYS = [key.name for key in keys(VANS) if key.since > 2]
PLATE, USE, STATE = "plate", "use", "state"  # the columns that say which rows count, and how
HUNDRED_KM = re.compile(r"百(?:公里|千米)|(?<!\d)100[ _]?(?:km|公里|千米)")
_EACH = re.compile(r"[/·•*]?(?:每?[辆台车](?!次)|vehicle|truck|van)(?=[/·•*]|$)")
_INVERSE = re.compile(r"[·•*](\D*?)\^?[-−]1$")
_LAST_WORD = re.compile(r"(.+?)[_ /,]+(km[/_]?h|kph|km|m|h|hrs?|hours|min|minutes|公里|千米|米|小时|分钟)")
_FUEL = re.compile("油|电|fuel|running|行")
_COSTS = ("fixed_cost", "cost_per_km", "cost_per_hour")


def type_labels(role: str) -> dict[str, str]:
    """The label of each key of a fleet's types."""
    labels = {key.name: key.label for key in keys(VANS if role == VAN_TYPES else TRUCKS)}
    return {name: labels[name] for name in KEYS if name in labels}


def type_columns(role: str) -> list[Column]:
    others = {PLATE: tr("Number plate"), USE: tr("Truck or van"), STATE: tr("In service")}
    return [
        Column(f"{role}_NAME", role, tr("Type"), ""),
        *(
            Column(key, role, label, "", units=KEYS[key], is_timeless=key in ("count", "capacity"))
            for key, label in type_labels(role).items()
        ),
        *(Column(key, role, label, "") for key, label in others.items()),
    ]


def with_brackets(field: str) -> str:
    """A name that ends in a unit of time, length or speed, such as range_km or 续航/km, with that unit in brackets.

    Costs and emissions are by the km or the hour, so that is not their unit.
    """
    parts = _LAST_WORD.fullmatch(plain(field))
    if not parts or is_a_cost(field):
        return field
    if fields_for("co2_per_km", [stem := re.sub("[_ ]per$", "", parts[1])]):
        return stem if parts[2] in ("km", "公里", "千米") else field
    return f"{parts[1]}({parts[2].replace('_', '/')})"


def without_each(measure: str) -> str:
    """Every figure is for one vehicle, so 元/车·公里 is 元/公里. Papers write that as 元·km-1."""
    return re.sub("[/·•*]+", "/", _EACH.sub("", _INVERSE.sub(r"/\1", measure))).strip("/")


def cost_fields(fields: Sequence[str]) -> dict[str, str]:
    """The field of each cost. A unit says more than a name: 运输成本(元/天) is a fixed cost, whatever it is called."""
    named = {name: key for key in ("VEHICLE_COST", *_COSTS) for name in fields_for(key, fields)}
    named |= {n: "cost_per_km" for n in fields if HUNDRED_KM.search(plain(n)) and is_a_cost(n)}
    found = {}
    for key in _COSTS:
        ranked = [*fields_for(key, fields), *named]
        found[key] = next((name for name in ranked if _cost_meant(name, named[name]) == key), UNUSED)
    return found


def is_a_cost(field: str) -> bool:
    name = re.sub(r"每|per[ _]?", "", HUNDRED_KM.sub("", plain(field)))
    return any(fields_for(key, [name]) for key in ("VEHICLE_COST", "FIXED_COST_PART", *_COSTS))


def _cost_meant(field: str, by_name: str) -> str:
    unit, text = parse_name(field).unit, plain(field)
    if unit.measure in PER_HOUR and unit.measure not in MONEY:
        return "cost_per_hour"
    if re.search("km|公里|千米|里程", text):
        return "cost_per_km"
    if by_name == "cost_per_km" and unit.days:  # a year's fuel says nothing of a km
        return ""
    return "fixed_cost" if unit.days and by_name == "VEHICLE_COST" and not _FUEL.search(text) else by_name
