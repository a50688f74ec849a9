"""Accounts for what a sheet holds and the plan does not use."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Iterator

from ....solver.language import amount, listed, tr
from ...parsing.cells import clock_minutes, clock_ranges, is_empty, text_of
from ...parsing.units import KG, PARCELS, parse_name
from ...parsing.vocabulary import plain
from ..declared.columns import PLACES, VSP, columns
from ..declared.field_names import fields_for
from .rows import ROW_KEYS
from .sheet import Sheet
from .sources import PART_FIELD

SAMPLE = 200  # cells that show what a field holds
PASSED_OVER_WEIGHT = 0.1  # of a field that would have changed the plan, so that it is said beside the figures


def unused_fields(sheet: Sheet) -> dict[str, str]:
    """Each with the reason."""
    fields = [name for name in sheet.names if name not in sheet.used and name != PART_FIELD]
    return {name: tr("no role") if any(map(text_of, sheet.field(name))) else tr("empty") for name in fields}


def describe_unused(sheet: Sheet) -> Iterator[str]:
    """Every sheet, column and row that was not read, in a few lines."""

    def with_reasons(reasons: dict[str, str]) -> str:
        return listed((tr("“{name}” ({reason})", name=name, reason=why) for name, why in reasons.items()), 200)

    if sheet.source.unused:
        yield tr("Sheets or layers not used: {names}", names=with_reasons(sheet.source.unused))
    if fields := unused_fields(sheet):
        yield tr("Fields not used: {names}", names=with_reasons(fields))
    if counts := Counter(sheet.left_out.values()):
        yield tr("Rows not used: {counts}", counts=listed((f"{amount(n)} × {why}" for why, n in counts.items()), 30))


def note_unknown_columns(sheet: Sheet, weight: float = 0.0, noted: Collection[str] = ()) -> None:
    """For a table of types or lines, in which any column may matter."""
    filled = (name for name in unused_fields(sheet) if any(map(text_of, sheet.field(name))))
    noted = {*noted, *sheet.passed_over}
    if unused := [name for name in filled if name.casefold() not in ROW_KEYS and name not in noted]:
        sheet.note(tr("these columns are not known, and were not used: {names}.", names=listed(unused)), weight=weight)


def note_leftovers(sheet: Sheet) -> None:
    """Note the unused fields that look as if they mattered, and columns of which no cell could be read."""
    for key, count in sheet.refused.items():
        if count == sum(not is_empty(row.cells.get(key)) for row in sheet.rows) > 1 and sheet.role.key in PLACES:
            values = {"field": sheet.mapping[key], "column": sheet.columns[key].label, "key": key}
            sheet.fault(
                tr(
                    "no cell of “{field}” can be read as “{column}”. If it holds something else, "
                    "take its role away in Preview, or set “{column}” ({key}) to NULL.",
                    **values,
                )
            )
    for name, label in sheet.passed_over.items():
        text = tr(
            "“{field}” was not read as “{column}”, so that a script for release 1.1 keeps its plan. "
            "To read it, pass ALL_FIELDS=true.",
            field=name,
            column=label,
        )
        if any(map(text_of, sheet.field(name))):
            sheet.note(text, weight=PASSED_OVER_WEIGHT)
    if sheet.role.key not in PLACES or not (sheet.rows and sheet.has_layer):
        return
    if f"{sheet.role.key}_NAME" not in sheet.columns and f"{sheet.role.key}_ID" not in sheet.columns:
        sheet.note(tr("no field holds their names, so they are called {id} and so on.", id=sheet.rows[0].id))
    for name in unused_fields(sheet):
        cells = [cell for cell in sheet.field(name) if not is_empty(cell)][:SAMPLE]
        if cells and name not in sheet.passed_over and (likeness := _likeness(sheet, name, cells)):
            sheet.note(
                tr(
                    "“{field}” was not used, though it looks like {what}. Give it a role in Preview.",
                    field=name,
                    what=likeness,
                )
            )


def _likeness(sheet: Sheet, name: str, cells: list[object]) -> str:
    if (
        (twin := re.sub(r"#\d+$", "", name)) != name
        and twin
        and any(twin.casefold() == f.casefold() for f in sheet.used)
    ):
        return tr("a second “{field}”", field=twin)
    if (
        f"{sheet.role.key}_X" in sheet.columns
        and not sheet.source.is_spatial
        and any(name in position.fields and position.x != position.y for position in sheet.source.positions)
    ):
        return tr("a second pair of coordinates")
    for column in columns():
        is_identity = column.key.endswith(("_NAME", "_ID"))
        if column.role == sheet.role.key and not is_identity and fields_for(column.key, [name]):
            return "" if column.key in ("POPULATION", "PEOPLE") else f"“{column.label}”"
    if sheet.role.key != VSP:
        return ""
    times = [
        cell for cell in cells if re.search("[:点时]", plain(cell)) and not re.match(r"(?!1899)\d{4}", plain(cell))
    ]
    if 2 * sum(bool(clock_ranges(cell)) or bool(clock_minutes(cell)) for cell in times) > len(cells):
        return tr("a time window")
    is_freight = parse_name(name).unit.measure in (*KG, *PARCELS)
    return tr("freight") if is_freight and not any(key.startswith("PICKUP") for key in sheet.columns) else ""
