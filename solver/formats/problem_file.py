"""problem.json, read with every fault named and written in full. A `Problem` made in Python gets the same checks."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Callable, Iterator
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from ..errors import InputError, InputWarning
from ..language import tr
from ..model.limits import check_size
from ..model.problem import (
    CANDIDATE,
    STATUSES,
    TRUCKS,
    VANS,
    Cdc,
    Fleet,
    Matrix,
    Pickup,
    Place,
    Problem,
    Settings,
    Station,
    Village,
)
from .documents import LARGEST, Json, Value, as_raw, versioned, write_json
from .instances import INSTANCE_READERS, read_instance
from .json_reader import read_json
from .packing import pack_matrix, unpack_matrix
from .typos import likely_typos

FORMAT, VERSION = "rural-logistics/problem", 1
MOST_FAULTS = 50
LIMITS = ("capacity", "range", "shift")
_PARTS = {"cdcs": Cdc, "stations": Station, "villages": Village, "trucks": Fleet, "vans": Fleet, "settings": Settings}
_KNOWN_KEYS = {"": ["format", "version", *_PARTS]} | {
    key: [f.name for f in fields(kind)] for key, kind in _PARTS.items()
}

P = TypeVar("P", bound=Place)


def read_problem(path: str | os.PathLike[str]) -> Problem:
    """Read problem.json, or a Nguyen (.txt), Prins (.dat) or LKH (.vrpspd) benchmark instance."""
    path = Path(path)
    document = read_instance(path) if path.suffix.lower() in INSTANCE_READERS else read_json(path)
    for typo in likely_typos(document, _KNOWN_KEYS):  # first, since one may be why a key is missing
        warnings.warn(typo, InputWarning, stacklevel=2)
    return problem_from_json(document)


def write_problem(path: str | os.PathLike[str], problem: Problem) -> None:
    write_json(Path(path), problem_to_json(checked(problem)))


def checked(problem: Problem) -> Problem:
    """The problem as its file would be read. Raises `InputError` for whatever a file would be refused for."""
    if not isinstance(problem, Problem):
        Value(as_raw(problem), "problem").refuse("Problem")
    document = as_raw(problem)
    records = [document["trucks"], document["vans"], document["settings"], *(document["stations"] or ())]
    for record in (record for record in records if isinstance(record, dict)):
        record.update(_as_in_a_file(record))
    return problem_from_json({"format": FORMAT, "version": VERSION, **document})


def _as_in_a_file(record: Json) -> Iterator[tuple[str, Any]]:
    """Python has more ways than JSON to say "no limit", "yes" and "no"."""
    for key, value in record.items():
        if not isinstance(value, (int, float)):
            continue
        if (key in (*LIMITS, "max_stations") and value == math.inf) or (key, value) == ("max_stations", 0):
            yield key, None
        elif key == "split_trucks" and value in (0, 1):
            yield key, bool(value)


def problem_from_json(document: Any, packed: bool = False) -> Problem:
    root = versioned(document, FORMAT, VERSION)
    lists = [list(root.get(key).items()) for key in ("cdcs", "stations", "villages")]
    check_size(*map(len, lists))
    faults: list[str] = []
    cdcs = _places(lists[0], lambda value: Cdc(**_place(value)), faults)
    stations = _places(lists[1], _station, faults)
    villages = _places(lists[2], _village, faults)
    if len(faults) > MOST_FAULTS:
        faults[MOST_FAULTS:] = [tr("… and {n} more.", n=len(faults) - MOST_FAULTS)]
    if faults:
        raise InputError(faults)
    trucks = _fleet(root.get("trucks", {}), TRUCKS, len(cdcs) + len(stations), packed)
    vans = _fleet(root.get("vans", {}), VANS, len(stations) + len(villages), packed)
    return Problem(cdcs, stations, villages, trucks, vans, _settings(root.get("settings", {})))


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


def _station(value: Value) -> Station:
    return Station(
        **_place(value),
        rent=value.get("rent", 0).number(),
        capacity=value.get("capacity").limit(),
        status=value.get("status", CANDIDATE).one_of(*STATUSES),
    )


def _village(value: Value) -> Village:
    pickup, window, cdc = value.get("pickup"), value.get("window"), value.get("cdc")
    minutes = None if window.absent else [minute.number(-LARGEST) for minute in window.items(2)]
    return Village(
        **_place(value),
        delivery=value.get("delivery").number(),
        pickup=Pickup() if pickup.absent else Pickup(*(kg.number() for kg in pickup.items(3))),
        window=None if minutes is None else (minutes[0], minutes[1]),
        service=value.get("service").limit() or 0.0,
        cdc=None if cdc.absent else cdc.text(),
    )


def _fleet(value: Value, defaults: Fleet, nodes: int, packed: bool) -> Fleet:
    read: Json = {key: value.get(key, getattr(defaults, key)).limit() for key in LIMITS}
    for key in ("fixed_cost", "cost_per_km", "income", "subsidy"):
        read[key] = value.get(key, getattr(defaults, key)).number()
    read["speed"] = value.get("speed", defaults.speed).number(0.01)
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
        return value.get(key, getattr(Settings, key))

    return Settings(
        alpha=given("alpha").number(0, 1),
        early_penalty=given("early_penalty").number(),
        late_penalty=given("late_penalty").number(),
        handover=given("handover").number(),
        handling=given("handling").number(),
        split_trucks=given("split_trucks").flag(),
        detour=given("detour").number(0.01),
        correlation=given("correlation").number(0, 1),
        max_stations=None if given("max_stations").absent else given("max_stations").whole(1),
    )


def problem_to_json(problem: Problem, packed: bool = False) -> Json:
    """`packed` matrices are for this program alone: each is one short text, to four decimals."""
    return {
        "format": FORMAT,
        "version": VERSION,
        "cdcs": [_place_to_json(cdc) for cdc in problem.cdcs],
        "stations": [_place_to_json(station) for station in problem.stations],
        "villages": [_place_to_json(village) for village in problem.villages],
        "trucks": _fleet_to_json(problem.trucks, packed),
        "vans": _fleet_to_json(problem.vans, packed),
        "settings": asdict(problem.settings),
    }


def _place_to_json(place: Place) -> Json:
    document = {key: list(item) if isinstance(item, tuple) else item for key, item in vars(place).items()}
    if not place.name:
        del document["name"]
    return document


def _fleet_to_json(fleet: Fleet, packed: bool) -> Json:
    document = {field.name: getattr(fleet, field.name) for field in fields(fleet)}
    for key in ("km", "minutes"):
        if (matrix := document.pop(key)) is not None:
            document[key] = (
                pack_matrix(matrix) if packed else np.where(np.isinf(matrix), np.array(None), matrix).tolist()
            )
    return document
