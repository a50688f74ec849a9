"""problem.json, read with every fault named and written in full."""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from .documents import LARGEST, Json, Value, read_json, versioned, write_json
from .errors import InputError
from .instances import INSTANCE_READERS, read_instance
from .language import tr
from .limits import check_size
from .model import (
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
from .packing import pack_matrix, unpack_matrix

FORMAT, VERSION = "rural-logistics/problem", 1
MOST_FAULTS = 50

P = TypeVar("P", bound=Place)


def read_problem(path: str | os.PathLike[str]) -> Problem:
    """Read problem.json, or a Nguyen (.txt), Prins (.dat) or LKH (.vrpspd) benchmark instance."""
    path = Path(path)
    return problem_from_json(read_instance(path) if path.suffix.lower() in INSTANCE_READERS else read_json(path))


def write_problem(path: str | os.PathLike[str], problem: Problem) -> None:
    write_json(Path(path), problem_to_json(problem))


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
    read: Json = {key: value.get(key, getattr(defaults, key)).limit() for key in ("capacity", "range", "shift")}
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
    rows = [(row, row.items(nodes)) for row in value.items(nodes)]
    matrix = np.empty((nodes, nodes))
    for i, (row, cells) in enumerate(rows):
        # Checking millions of cells one by one is slow, so only a row under suspicion is.
        if set(map(type, row.raw)) <= {int, float}:
            with suppress(OverflowError):
                matrix[i] = row.raw
                if ((matrix[i] >= 0) & (matrix[i] <= LARGEST)).all():
                    continue
        matrix[i] = [math.inf if cell.absent else cell.number() for cell in cells]
    return matrix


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
