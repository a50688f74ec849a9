"""A column of quantities, as a day's figures in the solver's units. A cell's own unit comes before its column's."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

from ....solver.language import amount, tr
from ....solver.model.limits import LARGEST
from ...parsing.cells import is_empty, text_of
from ...parsing.numbers import MYRIAD, Numbers, read_numbers
from ...parsing.units import (
    CAPITAL,
    DAILY_SPACE,
    DENSITY,
    EMISSIONS,
    KG,
    MONEY,
    PER_KG,
    PER_PARCEL,
    SPACE,
    Unit,
    names_a_run,
    parse_name,
    parse_unit,
    without_run,
)
from ...parsing.vocabulary import plain, words
from ..declared.columns import VSP, Column
from ..declared.field_names import BY_THE_RUN, BY_THE_VISIT
from ..declared.findings import DOUBTFUL
from .column_units import describe_unit, is_by_the_visit, is_headed_by_the_run, unit_of, units_of, with_titled_months
from .sheet import Row, Sheet
from .unit_notes import report_unit
from .visit_rates import spread_between_visits

LONG_STAY = 120  # minutes
LIMITS = ("CAPACITY", "LINE_CAPACITY", "LINE_VOLUME")  # the columns whose cells may say "no limit"
TIMELESS = (CAPITAL, DENSITY, EMISSIONS, PER_KG, PER_PARCEL, SPACE)  # units to which no period can belong
_WORKING_DAY = re.compile(r"工作日|营业日|work(ing)? ?_?day|business ?_?day")


def amounts(
    sheet: Sheet, key: str, if_empty: str = "", unit: Unit | None = None, scales: Collection[float] = (1,)
) -> list[float | None]:
    """A day's worth of each cell; None where it is empty, which is noted as `if_empty` if that is given.

    `unit` is that of the cells that name none, where the caller knows it better than the heading and the title.
    `scales` are what the caller will multiply the figures by, which the note on the unit then counts in.
    """
    if key not in sheet.columns:
        return [None] * len(sheet.rows)
    if (figures := sheet.figures.get(key)) is not None:
        _note_empty(sheet, key, [row for row in sheet.rows if figures.get(row, 0) is None], if_empty)
        return [figures.get(row) for row in sheet.rows]
    column = sheet.columns[key]
    cells, units, unit = _cells(sheet, column), units_of(sheet, column), unit or unit_of(sheet.source_of(key), column)
    is_freight = (column.units is KG or column.units is DAILY_SPACE) and column.role == VSP
    if is_freight and not unit.days:
        unit = with_titled_months(sheet, column, unit)
    if unit.measure.startswith(MYRIAD) and unit.measure in units:  # 12万 under 万元 says the same thing twice
        units = {**units, MYRIAD: units[unit.measure]}
    numbers = read_numbers(cells, units, units.get(unit.measure, 1.0), sheet.marks, unit.days or 1, sheet.days_a_year)
    sheet.units[key] = describe_unit(column, unit)
    sheet.measures[key] = {own.measure for own in numbers.units} - {"", MYRIAD}
    sheet.measures[key] |= {unit.measure} if numbers.has_bare else set()
    if is_headed_by_the_run(sheet, column) and (unit.days or 1) == 1:
        sheet.units[key] = tr("{unit} a run", unit=sheet.units[key].rpartition("/")[0])
    if column.key in BY_THE_VISIT:
        _spread_between_visits(sheet, column, numbers)
    if is_freight and not _WORKING_DAY.search(plain(sheet.mapping[key])):
        _spread_over_working_days(sheet, key, numbers)
        scales = [scale * sheet.freight_factor for scale in scales] if numbers.daily else scales
    report_unit(sheet, column, unit, numbers, scales)
    beyond = [i for i, value in enumerate(numbers.values) if value is not None and not 0 <= value <= LARGEST]
    for index in sorted(numbers.unreadable + beyond):
        sheet.refuse(sheet.rows[index], key, tr("a number, 0 or more"))
    for index in numbers.periodic if any(column.units is each for each in TIMELESS) else ():
        sheet.refuse(sheet.rows[index], key, tr("a number that is not for a day, a month or a year"))
    for index in numbers.ambiguous:
        wanted = tr("written without a thousands separator, or with fewer or more than three decimals")
        sheet.refuse(sheet.rows[index], key, wanted)
    for index in numbers.grouped[:1]:
        text, value = text_of(cells[index]), f"{numbers.values[index]:.10g}"
        sheet.note(tr("in “{column}”, “{text}” was read as {value}.", column=column.label, text=text, value=value))
    if key == "SERVICE":
        _note_long_stay(sheet, cells, numbers)
    _note_empty(sheet, key, [row for row in sheet.rows if key in row.cells and is_empty(row.cells[key])], if_empty)
    return numbers.values


def _note_empty(sheet: Sheet, key: str, empty: list[Row], if_empty: str) -> None:
    if if_empty and empty:
        sheet.note(
            tr(
                "“{column}” is empty in {count} of {rows} rows, such as {place}; {used} was used.",
                column=sheet.columns[key].label,
                count=amount(len(empty)),
                rows=amount(len(sheet.rows)),
                place=empty[0].label,
                used=if_empty,
            ),
            empty[0],
            len(empty) / len(sheet.rows) if if_empty == "0" else 0.0,
        )


def _note_long_stay(sheet: Sheet, cells: list[Any], numbers: Numbers) -> None:
    """Whoever types 10:00 for ten minutes gets ten hours from a spreadsheet."""
    for row, cell, minutes in zip(sheet.rows, cells, numbers.values):
        if ":" in plain(cell) and (minutes or 0) >= LONG_STAY:
            text = tr(
                "the stay “{text}” of {place} was read as hours and minutes. For ten minutes, write 10.",
                text=text_of(cell),
                place=row.label,
            )
            sheet.note(text, row, DOUBTFUL)
            return


def _spread_between_visits(sheet: Sheet, column: Column, numbers: Numbers) -> None:
    """Freight is for one visit if its cell says so, or else its heading does and the planner has chosen no unit."""
    is_headed = is_by_the_visit(sheet, column)
    own = {i for i in numbers.daily if names_a_run(text_of(sheet.rows[i].cells.get(column.key)))}
    if by_visit := sorted(own | (set(numbers.daily) - set(numbers.periodic) if is_headed else set())):
        spread_between_visits(sheet, column.key, numbers.values, by_visit)
        numbers.daily = sorted(set(numbers.daily) - set(by_visit))
    if is_headed:
        sheet.units[column.key] = tr("{unit} a visit", unit=sheet.units[column.key].rpartition("/")[0])


def _spread_over_working_days(sheet: Sheet, key: str, numbers: Numbers) -> None:
    """Freight that comes on a day of rest must be moved on the others."""
    if numbers.daily:
        sheet.daily_freight.add(key)
    for index in numbers.daily:
        numbers.values[index] = (numbers.values[index] or 0.0) * sheet.freight_factor


def _cells(sheet: Sheet, column: Column) -> list[Any]:
    """With words for "free" and "no limit" read, and with the unit that a column such as 单位 gives for its row."""
    name, cells = sheet.mapping[column.key], [row.cells.get(column.key) for row in sheet.rows]
    said: dict[str, int | None] = {}
    if column.key in LIMITS:
        said = dict.fromkeys(words("no limit"))
    elif column.units is CAPITAL:
        said = dict.fromkeys([*words("free"), *words("statuses", "in use")], 0)
    elif any(column.units is each for each in (MONEY, PER_KG, PER_PARCEL)):
        said = dict.fromkeys(words("free"), 0)
    cells = [said.get(plain(cell).replace(" ", ""), cell) for cell in cells] if said else cells
    if column.key in (*BY_THE_RUN, *BY_THE_VISIT):
        cells = [without_run(cell) if isinstance(cell, str) else cell for cell in cells]
    if name not in sheet.names or parse_name(name).unit.measure or name in sheet.source.choices.units:
        return cells
    known = units_of(sheet, column)
    for field in (field for field in sheet.names if re.search(r"单位$|^unit[se]?$|^unidad$", plain(field))):
        units = [text if parse_unit(text).measure in known else "" for text in map(text_of, sheet.field(field))]
        if any(units):
            sheet.used.add(field)
            sheet.note(tr("“{field}” was read in the units that “{units}” gives.", field=name, units=field))
            return [
                f"{text_of(cell)}{unit}" if text_of(cell)[-1:].isdigit() else cell for cell, unit in zip(cells, units)
            ]
    return cells
