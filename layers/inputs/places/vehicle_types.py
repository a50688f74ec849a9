"""Reads a table with a row for each type of truck or van."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ....solver import VehicleType
from ....solver.language import listed, tr
from ....solver.model.keys import TRUCKS, UNLIMITED, VANS, keys
from ....solver.model.limits import MOST_TYPES
from ....solver.model.problem import Place
from ...parsing.cells import folded, is_empty, text_of
from ...parsing.files.table import Table
from ...parsing.units import (
    CAPITAL,
    EMISSIONS,
    KG,
    KM,
    MINUTES,
    MONEY,
    PARCELS,
    PER_HOUR,
    PER_KM,
    PIECES,
    SPACE,
    SPEED,
    Units,
)
from ...parsing.vocabulary import meanings, plain, words
from ..declared.columns import VAN_TYPES, Column, Role
from ..declared.option_values import minutes_after_start, wanted_as_back_by
from ..declared.options import Values
from ..sheets.leftovers import note_unknown_columns
from ..sheets.quantities import PARCEL, amounts
from ..sheets.sheet import Row, Sheet
from ..sheets.sheet_reader import read_sheet
from ..sheets.sources import Source
from .investments import lives
from .place_names import PlaceNames, is_exact

TypedRows = Sequence[Mapping[str, str]]  # a table as it is typed into the dock: each row's cells by key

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


def type_labels(role: str) -> dict[str, str]:
    """The label of each column of a fleet's table, by its key."""
    labels = {key.name: key.label for key in keys(VANS if role == VAN_TYPES else TRUCKS)}
    return {"id": tr("Type"), **{name: labels[name] for name in KEYS if name in labels}}


def typed_source(rows: TypedRows) -> Source:
    header = ["id", *KEYS]
    names = ["capacity (kg)" if key == "capacity" else key for key in header]  # as the dock's heading says
    return Source.of_table(Table(names, {n: [row.get(key, "") for key in header] for n, row in enumerate(rows, 1)}))


def typed_rows(sheet: Sheet) -> list[dict[str, str]]:
    """A table of types as it would be typed into the dock, with its numbers in the dock's units."""
    spare = replace(sheet, remarks=[], refused=Counter())  # the faults and notes are known
    numbers = {key: amounts(spare, key) for key, units in KEYS.items() if units and key in sheet.columns}
    rows = []
    for index, row in enumerate(sheet.rows):
        cells = {
            key: text_of(row.attributes[sheet.names.index(sheet.mapping[key])]) for key in KEYS if key in sheet.columns
        }
        cells |= {key: f"{column[index]:.10g}" for key, column in numbers.items() if column[index] is not None}
        if "volume" in numbers and (m3 := numbers["volume"][index]) and sheet.measures["volume"] <= PARCELS.keys():
            cells["volume"] = f"{m3 / sheet.parcel_m3:.10g} {PARCEL}"  # their m³ may be only a scale
        rows.append({key: text for key, text in {"id": row.id, **cells}.items() if text})
    return rows


def read_types(
    role: Role, source: Source, homes: Sequence[Place], values: Values, check_cancel: Callable[[], None]
) -> tuple[Sheet, tuple[VehicleType, ...]]:
    labels, name = type_labels(role.key), f"{role.key}_NAME"
    declared = [Column(name, role.key, labels.pop("id"), "")]
    declared += [Column(key, role.key, label, "", units=KEYS[key]) for key, label in labels.items()]
    sheet = read_sheet(role, source, {}, check_cancel, declared)
    sheet.convert_by(values)
    if not sheet.rows:
        return sheet, ()
    if name not in sheet.columns:
        sheet.fault(tr("no column names the types. Add one called id or 车型."))
        return sheet, ()
    if len(sheet.rows) > MOST_TYPES:
        sheet.fault(
            tr("it has {count} rows; at most {most} types can be planned.", count=len(sheet.rows), most=MOST_TYPES)
        )
        return sheet, ()
    _check_names(sheet)
    given: dict[Row, dict[str, Any]] = {row: {} for row in sheet.rows}
    for key in labels:
        for row, value in _column(sheet, key, homes, values):
            given[row][key] = value
    if source.path or not source.table:  # the dock shows what an empty cell stands for
        expected = [key for key in labels if key in sheet.columns or key not in OPTIONAL_KEYS]
        _note_what_is_not_given(sheet, [labels[k] for k in expected if any(k not in own for own in given.values())])
    return sheet, tuple(VehicleType(row.id, **own) for row, own in given.items())


def _check_names(sheet: Sheet) -> None:
    first: dict[str, Row] = {}
    for row in sheet.rows:
        if not row.name:
            sheet.fault(tr("{place} has no name. Give each type one.", place=row.label), row)
        elif first.setdefault(folded(row.name), row) is not row:
            sheet.fault(tr("{place} has the name of an earlier type. Give it another.", place=row.label), row)


def _note_what_is_not_given(sheet: Sheet, inherited: list[str]) -> None:
    note_unknown_columns(sheet)
    if inherited:
        sheet.note(tr("where a type gives none, the fleet's value was used for: {names}.", names=listed(inherited)))


def _column(sheet: Sheet, key: str, homes: Sequence[Place], values: Values) -> Iterator[tuple[Row, Any]]:
    """The value of each row that gives one."""
    for row in sheet.rows:
        if key in (*LIMITS, "home") and plain(row.cells.get(key)).replace(" ", "") in words("no limit"):
            del row.cells[key]
            yield row, None
    filled = [row for row in sheet.rows if not is_empty(row.cells.get(key))]
    if key == "home":
        yield from _homes(sheet, filled, homes)
    elif key == "life":
        yield from ((row, years) for row, years in zip(sheet.rows, lives(sheet, key)) if years)
    elif key == "returns":
        for row in filled:
            if answer := meanings("returns").get(plain(row.cells[key]).replace(" ", "")):
                yield row, answer == "yes"
            else:
                sheet.refuse(row, key, tr("empty, “yes” or “no”"))
    elif key == "back_by":
        for row in filled:
            if minutes := minutes_after_start(values, row.cells[key]):
                yield row, minutes
            else:
                sheet.refuse(row, key, wanted_as_back_by(values))
    else:
        yield from _numbers(sheet, key)


def _numbers(sheet: Sheet, key: str) -> Iterator[tuple[Row, float | None]]:
    for row, number in zip(sheet.rows, amounts(sheet, key)):
        if number is None or number < 0:  # `amounts` has refused what is not empty
            continue
        if key in ("count", "trips") and not float(number).is_integer():
            sheet.refuse(row, key, tr("a whole number"))
        elif key == "speed" and not 1 <= number <= 200:
            sheet.refuse(row, key, tr("between 1 and 200 km/h"))
        elif number == 0 and key == "count":
            sheet.note(tr("{place} has a count of 0, so none is used.", place=row.label), row)
            yield row, 0
        elif number == 0 and key in LIMITS:
            column = sheet.columns[key].label
            sheet.note(tr("{place} has 0 for “{column}”, which means no limit.", place=row.label, column=column), row)
            yield row, None
        else:
            yield row, int(number) if key in ("count", "trips") else number


def _homes(sheet: Sheet, rows: list[Row], homes: Sequence[Place]) -> Iterator[tuple[Row, str]]:
    names = PlaceNames(homes)
    for row in rows:
        text = text_of(row.cells["home"])
        if len(meant := names.meant_by(text)) != 1:
            sheet.refuse(row, "home", tr("empty, or one of: {names}", names=listed(p.label for p in meant or homes)))
            continue
        if not is_exact(text, meant[0]):
            sheet.note(tr("“{text}” was taken to mean {name}.", text=text, name=meant[0].label), row)
        yield row, meant[0].id
