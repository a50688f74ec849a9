"""problem.json, read with every fault named and written in full. A `Problem` made in Python gets the same checks."""

from __future__ import annotations

import math
import os
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError, InputWarning
from ..language import tr
from ..model.keys import (
    CDCS,
    FIRMS,
    FLEETS,
    LINES,
    PARTS,
    PLACES,
    SETTINGS,
    STATIONS,
    TRUCKS,
    UNLIMITED,
    VILLAGES,
    Key,
    Kind,
    keys,
    version_for,
)
from ..model.limits import MOST_TYPES, check_size
from ..model.problem import VEHICLE_KEYS, Firm, Fleet, Pickup, Place, Problem, Settings, VehicleType
from .documents import Json, Value, as_raw, versioned, write_json
from .instances import INSTANCE_READERS, read_instance
from .json_reader import read_json
from .key_values import key_value, matrix_of
from .lines_and_firms import check_shares, firms_of, lines_of
from .packing import pack_matrix
from .typos import likely_typos, records_of

FORMAT, VERSION = "rural-logistics/problem", 3
MOST_FAULTS = 50


def read_problem(path: str | os.PathLike[str]) -> Problem:
    """Read problem.json, or a Nguyen (.txt), Prins (.dat) or LKH (.vrpspd) benchmark instance."""
    path = Path(path)
    document = read_instance(path) if path.suffix.lower() in INSTANCE_READERS else read_json(path)
    known = {"": ["format", "version", *PARTS]} | {part: [key.name for key in keys(part)] for part in PARTS}
    known |= {f"{fleet}.types": ["id", *VEHICLE_KEYS] for fleet in FLEETS}
    for warning in (*likely_typos(document, known), *_too_new(document)):  # first: one may be why a key is missing
        warnings.warn(warning, InputWarning, stacklevel=2)
    return problem_from_json(document)


def _too_new(document: Any) -> Iterator[str]:
    """A file means what its version meant, even if it happens to hold a later key."""
    version = document.get("version") if isinstance(document, dict) else None
    for key in keys():
        values = (record.get(key.name) for record in records_of(document, key.part))
        if version in range(1, key.since) and any(value not in (None, as_raw(key.default)) for value in values):
            yield tr(
                "The key “{key}” was ignored, because the file is of version {version}. Set version to {since}.",
                key=key.path,
                version=version,
                since=key.since,
            )


def write_problem(path: str | os.PathLike[str], problem: Problem) -> None:
    write_json(Path(path), problem_to_json(checked(problem)))


def checked(problem: Problem) -> Problem:
    """The problem as its file would be read. Raises `InputError` for whatever a file would be refused for."""
    if not isinstance(problem, Problem):
        Value(as_raw(problem), "problem").refuse("Problem")
    document = as_raw(problem)
    for key in keys():
        for record in (*records_of(document, key.part), *records_of(document, f"{key.part}.types")):
            if isinstance(record.get(key.name), (int, float)):
                record[key.name] = _as_in_a_file(key, record[key.name])
    return problem_from_json({"format": FORMAT, "version": VERSION, **document})


def _as_in_a_file(key: Key, number: float) -> Any:
    """Python has more ways than JSON to say "no limit", "yes" and "no"."""
    is_limit = key.kind in UNLIMITED and key.part != VILLAGES
    if (is_limit and number == math.inf) or (key.name, number) == ("max_stations", 0):
        return None
    return bool(number) if key.kind is Kind.FLAG and number in (0, 1) else number


def problem_from_json(document: Any, packed: bool = False) -> Problem:
    root = versioned(document, FORMAT, VERSION)
    check_size(*(len([*root.get(part).items()]) for part in PLACES))
    known = {part: [key for key in keys(part) if key.since <= root.get("version").raw] for part in PARTS}
    faults: list[str] = []
    cdcs = _places(root, known[CDCS], faults)
    stations = _places(root, known[STATIONS], faults, homes=cdcs)
    settings = _settings(root.get(SETTINGS, {}), known[SETTINGS])
    firms = firms_of(root.get(FIRMS), known[FIRMS])
    villages = _places(root, known[VILLAGES], faults, days=settings.days, firms=firms)
    if len(faults) > MOST_FAULTS:
        faults[MOST_FAULTS:] = [tr("… and {n} more.", n=len(faults) - MOST_FAULTS)]
    if faults:
        raise InputError(faults)
    trucks, vans = (
        _fleet(root.get(part, {}), known[part], homes, len(homes) + len(stops), packed)
        for part, homes, stops in zip(FLEETS, (cdcs, stations), (stations, villages))
    )
    lines = lines_of(root.get(LINES), known[LINES], cdcs, stations, villages)
    return Problem(cdcs, stations, villages, trucks, vans, settings, lines, firms)


def _places(
    root: Value,
    own: list[Key],
    faults: list[str],
    homes: Sequence[Place] = (),
    days: int = 1,
    firms: Sequence[Firm] = (),
) -> tuple:
    """The places of the part whose keys are `own`. Each one's first fault is added to `faults`."""
    places: dict[str, Place] = {}
    for value in root.get(own[0].part).items():
        try:
            read = {key.name: key_value(key, value, homes) for key in own}
            if (read.get("visits") or 0) > days:
                value.get("visits").refuse(tr("at most settings.days, which is {days}", days=days))
            if max(read.get("on_days") or [0]) >= days:
                value.get("on_days").refuse(
                    tr("days from 0 to {last}, as settings.days is {days}", last=days - 1, days=days)
                )
            if read.get("shares"):
                check_shares(value.get("shares"), read["shares"], firms)
            if "pickup" in read:
                read["pickup"] = Pickup(*read["pickup"])
            if read["id"] in places:
                value.get("id").refuse(tr("unique within its list"))
            places[read["id"]] = PARTS[own[0].part](**read)
        except InputError as error:
            name = value.raw.get("id") if isinstance(value.raw, dict) else None
            faults.append(f"{name[:60]}: {error}" if isinstance(name, str) and name.isprintable() else str(error))
    return tuple(places.values())


def _types(value: Value, own: list[Key], homes: Sequence[Place]) -> tuple[VehicleType, ...]:
    types: dict[str, VehicleType] = {}
    for item in () if value.absent else value.items():
        given = set(item.keys()) & set(VEHICLE_KEYS)
        kind = VehicleType(item.get("id").text(), **{k.name: key_value(k, item, homes) for k in own if k.name in given})
        if types.setdefault(kind.id, kind) is not kind:
            item.get("id").refuse(tr("unique within its list"))
    if len(types) > MOST_TYPES:
        value.refuse(tr("a list of at most {n}", n=MOST_TYPES))
    return tuple(types.values())


def _fleet(value: Value, own: list[Key], homes: Sequence[Place], nodes: int, packed: bool) -> Fleet:
    read: Json = {}
    for key in own:
        if key.kind is Kind.MATRIX:
            read[key.name] = matrix_of(value.get(key.name), nodes, packed)
        elif key.kind is Kind.TYPES:
            read[key.name] = _types(value.get(key.name), own, homes)
        else:
            read[key.name] = key_value(key, value, homes)
    if own[0].part == TRUCKS and own[-1].since > 2:
        for record in (value, *(value.get("types").items() if read["types"] else ())):
            if record.get("returns").raw is False:
                record.get("returns").refuse(tr("left out, since only vans can end their day away from home"))
    if read["km"] is None and read["minutes"] is not None:
        value.get("km").refuse(tr("a matrix where minutes is one"))
    return Fleet(**read)


def _settings(value: Value, own: list[Key]) -> Settings:
    settings = Settings(**{key.name: key_value(key, value) for key in own})
    if sorted(settings.travel_factor) != list(settings.travel_factor):
        value.get("travel_factor").refuse(tr("in the order low, likely, high"))
    if settings.lunch and settings.lunch[0] > settings.lunch[1]:
        value.get("lunch").refuse(tr("in the order from, to"))
    return settings


def problem_to_json(problem: Problem, packed: bool = False) -> Json:
    """`packed` matrices are for this program alone: each is one short text, to four decimals."""
    document = {
        "format": FORMAT,
        "version": version_for(problem),
        **{part: [_place_to_json(place) for place in getattr(problem, part)] for part in PLACES},
        **{part: _fleet_to_json(getattr(problem, part), packed) for part in FLEETS},
        SETTINGS: as_raw(problem.settings),
        **{part: as_raw(records) for part in (LINES, FIRMS) if (records := getattr(problem, part))},
    }
    del document[TRUCKS]["returns"]
    for key in (key for key in keys() if key.since > 1):  # these are written only where they have an effect
        default = as_raw(key.default)
        for record in records_of(document, key.part):
            if record[key.name] == default and not key.is_required:
                del record[key.name]
    return document


def _place_to_json(place: Place) -> Json:
    document = {key: as_raw(item) for key, item in vars(place).items()}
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
