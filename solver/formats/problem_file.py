"""problem.json, read with every fault named and written in full. A `Problem` made in Python gets the same checks."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import fields, replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from ..errors import InputError, InputWarning
from ..language import listed, tr
from ..model.limits import MOST_DAYS, MOST_TYPES, check_size
from ..model.problem import (
    BEYOND_THE_PAPER,
    CANDIDATE,
    STATUSES,
    TRUCKS,
    VANS,
    WINDOW_RULES,
    Cdc,
    Fleet,
    Matrix,
    Pickup,
    Place,
    Problem,
    Settings,
    Station,
    VehicleType,
    Village,
)
from .documents import LARGEST, Json, Value, as_raw, versioned, write_json
from .instances import INSTANCE_READERS, read_instance
from .json_reader import read_json
from .packing import pack_matrix, unpack_matrix
from .typos import likely_typos, records_of

FORMAT, VERSION = "rural-logistics/problem", 2
MOST_FAULTS = 50
MOST_TRAVEL_FACTOR = 100
LIMITS = ("capacity", "range", "shift", "back_by", "radius", "count", "trips", "max_stations")
_PARTS = {"cdcs": Cdc, "stations": Station, "villages": Village, "trucks": Fleet, "vans": Fleet, "settings": Settings}
_KNOWN_KEYS = {"": ["format", "version", *_PARTS]} | {
    key: [f.name for f in fields(kind)] for key, kind in _PARTS.items()
}
_KNOWN_KEYS |= {key: [f.name for f in fields(VehicleType)] for key in ("trucks.types", "vans.types")}

P = TypeVar("P", bound=Place)


def read_problem(path: str | os.PathLike[str]) -> Problem:
    """Read problem.json, or a Nguyen (.txt), Prins (.dat) or LKH (.vrpspd) benchmark instance."""
    path = Path(path)
    document = read_instance(path) if path.suffix.lower() in INSTANCE_READERS else read_json(path)
    for warning in (
        *likely_typos(document, _KNOWN_KEYS),
        *_too_new(document),
    ):  # first: one may be why a key is missing
        warnings.warn(warning, InputWarning, stacklevel=2)
    return problem_from_json(document)


def _too_new(document: Any) -> Iterator[str]:
    """A file of version 1 means what it meant, even if it happens to hold a key of version 2."""
    if isinstance(document, dict) and document.get("version") == 1:
        for part, keys in BEYOND_THE_PAPER.items():
            for key, default in keys.items():
                if any(record.get(key) not in (None, as_raw(default)) for record in records_of(document, part)):
                    yield tr(
                        "The key “{key}” was ignored, because the file is of version 1. Set version to 2.",
                        key=f"{part}.{key}",
                    )


def _as_version_1(document: Json) -> Json:
    def stripped(record: Any, keys: Json) -> Any:
        return {key: item for key, item in record.items() if key not in keys} if isinstance(record, dict) else record

    parts = {part: (document[part], keys) for part, keys in BEYOND_THE_PAPER.items() if part in document}
    return document | {
        part: [stripped(record, keys) for record in found] if isinstance(found, list) else stripped(found, keys)
        for part, (found, keys) in parts.items()
    }


def write_problem(path: str | os.PathLike[str], problem: Problem) -> None:
    write_json(Path(path), problem_to_json(checked(problem)))


def checked(problem: Problem) -> Problem:
    """The problem as its file would be read. Raises `InputError` for whatever a file would be refused for."""
    if not isinstance(problem, Problem):
        Value(as_raw(problem), "problem").refuse("Problem")
    document = as_raw(problem)
    fleets = [*records_of(document, "trucks"), *records_of(document, "vans")]
    types = [kind for fleet in fleets for kind in records_of(fleet, "types")]
    for record in (*fleets, *types, *records_of(document, "settings"), *records_of(document, "stations")):
        record.update(_as_in_a_file(record))
    return problem_from_json({"format": FORMAT, "version": VERSION, **document})


def _as_in_a_file(record: Json) -> Iterator[tuple[str, Any]]:
    """Python has more ways than JSON to say "no limit", "yes" and "no"."""
    for key, value in record.items():
        if not isinstance(value, (int, float)):
            continue
        if (key in LIMITS and value == math.inf) or (key, value) == ("max_stations", 0):
            yield key, None
        elif key == "split_trucks" and value in (0, 1):
            yield key, bool(value)


def problem_from_json(document: Any, packed: bool = False) -> Problem:
    root = versioned(document, FORMAT, VERSION)
    check_size(*(len([*root.get(key).items()]) for key in ("cdcs", "stations", "villages")))
    if root.get("version").raw == 1:
        root = Value(_as_version_1(document))
    lists = [list(root.get(key).items()) for key in ("cdcs", "stations", "villages")]
    faults: list[str] = []
    cdcs = _places(lists[0], lambda value: Cdc(**_place(value)), faults)
    stations = _places(lists[1], lambda value: _station(value, cdcs), faults)
    settings = _settings(root.get("settings", {}))
    villages = _places(lists[2], lambda value: _village(value, settings.days), faults)
    if len(faults) > MOST_FAULTS:
        faults[MOST_FAULTS:] = [tr("… and {n} more.", n=len(faults) - MOST_FAULTS)]
    if faults:
        raise InputError(faults)
    trucks = _fleet(root.get("trucks", {}), TRUCKS, cdcs, len(cdcs) + len(stations), packed)
    vans = _fleet(root.get("vans", {}), VANS, stations, len(stations) + len(villages), packed)
    return Problem(cdcs, stations, villages, trucks, vans, settings)


def _places(values: list[Value], read: Callable[[Value], P], faults: list[str]) -> tuple[P, ...]:
    places: dict[str, P] = {}
    for value in values:
        try:
            place = read(value)
            if places.setdefault(place.id, place) is not place:
                value.get("id").refuse(tr("unique within its list"))
        except InputError as error:
            name = value.raw.get("id") if isinstance(value.raw, dict) else None
            faults.append(f"{name[:60]}: {error}" if isinstance(name, str) and name.isprintable() else str(error))
    return tuple(places.values())


def _place(value: Value) -> Json:
    name = value.get("name")
    return {
        "id": value.get("id").text(),
        "x": value.get("x").number(-LARGEST),
        "y": value.get("y").number(-LARGEST),
        "name": "" if name.absent else name.text(),
    }


def _place_id(value: Value, places: Sequence[Place]) -> str | None:
    if (named := value.optional_text()) is not None and all(place.id != named for place in places):
        value.refuse(tr("one of these ids: {ids}", ids=listed(place.id for place in places)))
    return named


def _station(value: Value, cdcs: Sequence[Cdc]) -> Station:
    return Station(
        **_place(value),
        rent=value.get("rent", 0).number(),
        capacity=value.get("capacity").limit(),
        status=value.get("status", CANDIDATE).one_of(*STATUSES),
        yard_of=_place_id(value.get("yard_of"), cdcs),
    )


def _village(value: Value, days: int) -> Village:
    if (visits := value.get("visits").count(1)) and visits > days:
        value.get("visits").refuse(tr("at most settings.days, which is {days}", days=days))
    pickup, window, types = value.get("pickup"), value.get("window"), value.get("van_types")
    minutes = None if window.absent else [minute.number(-LARGEST) for minute in window.items(2)]
    return Village(
        **_place(value),
        delivery=value.get("delivery").number(),
        pickup=Pickup() if pickup.absent else Pickup(*(kg.number() for kg in pickup.items(3))),
        window=None if minutes is None else (minutes[0], minutes[1]),
        service=value.get("service").limit() or 0.0,
        cdc=value.get("cdc").optional_text(),
        station=value.get("station").optional_text(),
        van_types=None if types.absent else tuple(kind.text() for kind in types.items()),
        visits=visits,
        carrier_cost=value.get("carrier_cost").limit(),
    )


def _vehicle_values(value: Value, homes: Sequence[Place]) -> Json:
    """Those keys of a vehicle that a fleet or a type gives."""
    readers: dict[str, Callable[[Value], Any]] = {
        **dict.fromkeys(("capacity", "range", "shift", "back_by"), Value.limit),
        **dict.fromkeys(("fixed_cost", "cost_per_km", "reload", "cost_per_hour"), Value.number),
        "speed": lambda speed: speed.number(0.01),
        "count": lambda count: count.count(0),
        "trips": lambda trips: trips.count(1),
        "home": lambda home: _place_id(home, homes),
    }
    return {key: readers[key](value.get(key)) for key in value.keys() if key in readers}  # noqa: SIM118 - not a dict


def _types(value: Value, homes: Sequence[Place]) -> tuple[VehicleType, ...]:
    types: dict[str, VehicleType] = {}
    for item in () if value.absent else value.items():
        kind = VehicleType(item.get("id").text(), **_vehicle_values(item, homes))
        if types.setdefault(kind.id, kind) is not kind:
            item.get("id").refuse(tr("unique within its list"))
    if len(types) > MOST_TYPES:
        value.refuse(tr("a list of at most {n}", n=MOST_TYPES))
    return tuple(types.values())


def _fleet(value: Value, defaults: Fleet, homes: Sequence[Place], nodes: int, packed: bool) -> Fleet:
    read: dict[str, Any] = _vehicle_values(value, homes) | {"types": _types(value.get("types"), homes)}
    for key in ("capacity", "range", "speed", "fixed_cost", "cost_per_km"):
        read.setdefault(key, float(getattr(defaults, key)))
    for key in ("income", "subsidy"):
        read[key] = value.get(key, getattr(defaults, key)).number()
    km, minutes = (_matrix(value.get(key), nodes, packed) for key in ("km", "minutes"))
    if km is None and minutes is not None:
        value.get("km").refuse(tr("a matrix where minutes is one"))
    return replace(defaults, **read, km=km, minutes=minutes)


def _matrix(value: Value, nodes: int, packed: bool) -> Matrix | None:
    if value.absent:
        return None
    if packed and (unpacked := unpack_matrix(value.text())).shape == (nodes, nodes):
        return unpacked
    rows = list(value.items(nodes))
    if isinstance(value.raw, np.ndarray) and value.raw.shape == (nodes, nodes) and _are_lengths(value.raw):
        return np.asarray(value.raw, float)
    for row in rows:
        row.items(nodes)  # before the memory for all of them is taken
    matrix = np.empty((nodes, nodes))
    for number, row in enumerate(rows):
        if not isinstance(row.raw, np.ndarray):
            matrix[number] = [math.inf if cell.absent else cell.number() for cell in row.items()]
        elif _are_lengths(row.raw):  # checking millions of cells one by one is slow
            matrix[number] = row.raw
        else:
            cells = Value(row.raw.tolist(), row.path).items()
            matrix[number] = [math.inf if cell.raw == math.inf else cell.number() for cell in cells]
    return matrix


def _are_lengths(cells: Matrix) -> bool:
    return cells.dtype.kind in "iuf" and bool(((cells >= 0) & ((cells <= LARGEST) | (cells == math.inf))).all())


def _settings(value: Value) -> Settings:
    def given(key: str) -> Value:
        return value.get(key, as_raw(getattr(Settings, key)))

    given("days").number(1, MOST_DAYS)
    low, likely, high = (factor.number(0.01, MOST_TRAVEL_FACTOR) for factor in given("travel_factor").items(3))
    if not low <= likely <= high:
        given("travel_factor").refuse(tr("in the order low, likely, high"))
    return Settings(
        alpha=given("alpha").number(0, 1),
        early_penalty=given("early_penalty").number(),
        late_penalty=given("late_penalty").number(),
        handover=given("handover").number(),
        handling=given("handling").number(),
        split_trucks=given("split_trucks").flag(),
        detour=given("detour").number(0.01),
        correlation=given("correlation").number(0, 1),
        max_stations=given("max_stations").count(1),
        windows=given("windows").one_of(*WINDOW_RULES),
        radius=given("radius").limit(),
        days=given("days").whole(1),
        travel_factor=(low, likely, high),
    )


def problem_to_json(problem: Problem, packed: bool = False) -> Json:
    """`packed` matrices are for this program alone: each is one short text, to four decimals."""
    document = {
        "format": FORMAT,
        "version": version_for(problem),
        "cdcs": [_place_to_json(cdc) for cdc in problem.cdcs],
        "stations": [_place_to_json(station) for station in problem.stations],
        "villages": [_place_to_json(village) for village in problem.villages],
        "trucks": _fleet_to_json(problem.trucks, packed),
        "vans": _fleet_to_json(problem.vans, packed),
        "settings": as_raw(problem.settings),
    }
    for part, defaults in BEYOND_THE_PAPER.items():  # these are written only where they have an effect
        for record in records_of(document, part):
            for key in [key for key, default in defaults.items() if record[key] == as_raw(default)]:
                del record[key]
    return document


def version_for(problem: Problem) -> int:
    """The version of its files and of its plans'. Release 1.0 would misread the later keys, and refuses version 2."""
    return 2 if problem.fleet_keys else 1


def _place_to_json(place: Place) -> Json:
    document = {key: list(item) if isinstance(item, tuple) else item for key, item in vars(place).items()}
    if not place.name:
        del document["name"]
    return document


def _fleet_to_json(fleet: Fleet, packed: bool) -> Json:
    document = {field.name: getattr(fleet, field.name) for field in fields(fleet)} | {"types": as_raw(fleet.types)}
    for key in ("km", "minutes"):
        if (matrix := document.pop(key)) is not None:
            document[key] = (
                pack_matrix(matrix) if packed else np.where(np.isinf(matrix), np.array(None), matrix).tolist()
            )
    return document
