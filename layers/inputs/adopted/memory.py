"""What a result remembers of how its inputs were read, and the settings that it was planned with."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem

from ....solver import InputError, Problem
from ....solver.formats.documents import Json, Value
from ....solver.formats.packing import unpack
from ....solver.language import tr
from ....solver.model.keys import PLACES, SETTINGS, Kind
from ....solver.roads.lines import BRIDGE, Lines
from ...results.result import Result
from ..declared.columns import LINES, ROADS, TRUCK_TYPES, UNUSED, VAN_TYPES, VSP, today_columns, type_roles
from ..declared.findings import NOTE, texts
from ..declared.options import TRAVEL_FACTORS, defaults, options
from ..reader import Inputs, Reading
from ..sheets.sources import Source
from ..sites.marks import empty_sheet
from ..vehicles.typed import TypedRows, typed_row

READING = "reading"  # the entry of a result's settings
LASTING_CHOICES = ("crs", "coordinates", "units", "filter", "speeds", "combine")  # they also suit next year's file


def reading_to_json(inputs: Inputs, reading: Reading) -> Json:
    """What an update needs beside the values and the fields, to read new layers alike and to do without old ones."""
    choices = {
        role: {key: value for key, value in source.choices.to_json().items() if key in LASTING_CHOICES}
        for role, source in inputs.sources.items()
    }
    return {
        "unused": sorted(key for key, text in inputs.expressions.items() if text.strip() == UNUSED),
        "crs": inputs.crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED) if inputs.crs.isValid() else "",
        "choices": {role: own for role, own in choices.items() if own},
        "notes": {role: texts(sheet.findings, NOTE) for role, sheet in reading.sheets.items()},
        "line_names": reading.sheets[LINES].line_names if LINES in reading.sheets else {},
        "firms": reading.sheets[VSP].firm_notes,
        "today": {c.key: text for c in today_columns() if (text := inputs.expressions.get(c.key, "").strip())},
        "roads": stamp_of(inputs.sources[ROADS]) if ROADS in inputs.sources else "",
    }


def remembered(result: Result, key: str, default: object) -> Value:
    """One entry of `reading_to_json`. Releases before 1.2 stored none."""
    return Value(result.basis.settings, "settings").get(READING, {}).get(key, default)


def stored_fields(result: Result) -> dict[str, str]:
    """The field or formula of each column that was in use."""
    return Value(result.basis.settings, "settings").get("fields", {}).entries(Value.text)


def stamp_of(source: Source) -> str:
    """A text that changes when a source's file or choices do. It is empty for a source without a file."""
    with suppress(OSError):
        if source.path and source.identity:
            path = Path(source.path)
            files = [each for each in (path, path.with_suffix(".dbf"), Path(f"{path}-wal")) if each.exists()]
            facts = [(stat.st_size, stat.st_mtime_ns) for stat in map(Path.stat, files) if stat.st_size]
            return f"{Path(source.identity).name} {facts} {source.choices.to_json()}"
    return ""


def on_earth(result: Result) -> Problem:
    """The result's problem in longitude and latitude, without its matrices."""
    problem = result.problem
    parts: Json = {
        part: tuple(replace(p, x=x, y=y) for p, (x, y) in zip(getattr(problem, part), getattr(result.geography, part)))
        for part in PLACES
    }
    trucks, vans = (replace(fleet, km=None, minutes=None) for fleet in (problem.trucks, problem.vans))
    return replace(problem, **parts, trucks=trucks, vans=vans)


def stored_values(result: Result) -> Json:
    """Every option as the result was planned with it. What it did not store is taken from its problem."""
    stored = Value(result.basis.settings, "settings").get("values", {}).entries()
    values = defaults() | _values_of_problem(result)
    for option in (option for option in options() if option.key in stored):
        if isinstance(stored[option.key], str) != isinstance(option.default, str):
            Value(stored[option.key], f"settings.values.{option.key}").refuse(type(option.default).__name__)
        values[option.key] = stored[option.key]
    return values


def _values_of_problem(result: Result) -> Json:
    problem, settings, values = result.problem, result.problem.settings, {}
    for option in options():
        if key := option.sets:
            value = getattr(settings if key.part == SETTINGS else getattr(problem, key.part), key.name)
            if key.kind is Kind.CHOICE:
                value = list(key.choices).index(value)
            elif key.kind is Kind.CLOCK:
                value = "" if value is None else result.stated_time(value)
            values[option.key] = type(option.default)(value or 0) if value != "" else value
    density = settings.density or (0.0, 0.0)
    return values | {
        **dict(zip(TRAVEL_FACTORS, settings.travel_factor)),
        "SAFETY": 100 - 50 * settings.alpha,
        "START_TIME": result.stated_time(0),
        "LUNCH": result.lunch,
        "DISCOUNT": 100 * settings.discount,
        "DENSITY": density[0],
        "PICKUP_DENSITY": density[1] if density[1] != density[0] else 0.0,
        "YARDS": any(station.yard_of for station in problem.stations),
        "PARCEL_KG": result.parcel_kg,
        "CURRENCY": result.basis.currency,
        "DAYS_A_YEAR": result.basis.days_a_year,
        "LEAVE_OUT_UNSERVABLE": bool(result.plan.unserved),
    }


def stored_types(result: Result) -> Mapping[str, TypedRows]:
    """The rows of each table of types that the result has."""
    values, found = Value(result.basis.settings, "settings").get("values", {}), {}
    for key, fleet in ((TRUCK_TYPES, result.problem.trucks), (VAN_TYPES, result.problem.vans)):
        sheet = empty_sheet(next(role for role in type_roles() if role.key == key))
        sheet.measures["volume"] = {"m3"}
        rows = [row.entries(Value.text) for row in values.get(key, []).items()]
        found[key] = rows or [typed_row(kind, sheet, result.start) for kind in fleet.types]
    return {key: rows for key, rows in found.items() if rows}


def stored_roads(result: Result) -> Lines | None:
    """The roads as they were read or, from an earlier release, the segments of its finished network."""
    network = result.geography.roads
    if result.geography.lines:
        try:
            return Lines(**unpack(result.geography.lines))
        except TypeError:
            raise InputError(tr("The stored road data are damaged. Make the plan again.")) from None
    if network is None:
        return None
    if network.is_misjoined:
        raise InputError(tr("Release 1.0 stored this result's roads wrongly. Give “Roads” again."))
    vertices = np.stack([network.nodes[network.start], network.nodes[network.end]], 1).reshape(-1, 2)
    sizes, level = (np.full(len(network.start), value, np.int64) for value in (2, BRIDGE))  # crossings stay unjoined
    return Lines(vertices, sizes, network.direction.astype(np.int64), network.speed, level, network.trucks)
