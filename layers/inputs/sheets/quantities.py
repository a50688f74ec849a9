"""A column of quantities. Its measure and its period each come from the cell, else the header, else the title."""

from __future__ import annotations

import re
from typing import Any

from ....solver.language import amount, tr
from ....solver.model.limits import LARGEST
from ...parsing.cells import is_empty, text_of
from ...parsing.numbers import Numbers, read_numbers
from ...parsing.units import (
    DAYS,
    HEADS,
    KG,
    MINUTES,
    MONEY,
    NO_UNITS,
    PARCELS,
    Unit,
    Units,
    counts_parcels,
    is_daily,
    is_title_dated,
    parse_name,
    parse_unit,
    period_in_title,
    units_in_title,
    working_days,
)
from ...parsing.vocabulary import plain, words
from ..declared.columns import VSP, Column
from ..declared.field_names import is_cut_short
from ..declared.findings import DOUBTFUL, LIKELY_WRONG
from .sheet import Sheet

PARCEL = "parcels"
_WORKING_DAY = re.compile(r"工作日|营业日|work(ing)? ?_?day|business ?_?day")


def offered_units(column: Column) -> dict[str, str]:
    """The units that a planner can choose for a column, each with its label."""
    measures = {
        id(KG): {
            "kg": tr("kg"),
            "t": tr("t"),
            "斤": tr("斤 (500 g)"),
            PARCEL: tr("parcels"),
            "万件": tr("10,000 parcels"),
        },
        id(MONEY): {"¥": tr("¥"), "万元": tr("¥10,000")},
        id(MINUTES): {"min": tr("min"), "h": tr("h")},
        id(HEADS): {"people": "1", "万人": "10,000"},
    }.get(id(column.units), {})
    if not is_daily(column.units or NO_UNITS):
        return measures
    return {f"{m}/{p}": f"{label}/{period}" for m, label in measures.items() for p, period in _period_names().items()}


def _period_names() -> dict[str, str]:
    return {"day": tr("day"), "week": tr("week"), "month": tr("month"), "year": tr("year")}


def describe_unit(column: Column, unit: Unit) -> str:
    units = column.units or NO_UNITS
    default = next((text.partition("/")[0] for text in offered_units(column).values()), "")
    measure = tr("parcels") if unit.measure == PARCEL else unit.measure or default
    if not is_daily(units):
        return measure
    names = {DAYS[key]: name for key, name in _period_names().items()}
    return f"{measure}/{names.get(unit.days or 1) or tr('{days} days', days=amount(unit.days or 1))}"


def amounts(sheet: Sheet, key: str, if_empty: str = "") -> list[float | None]:
    """A day's worth of each cell; None where it is empty, which is noted as `if_empty` if that is given."""
    if key not in sheet.columns:
        return [None] * len(sheet.rows)
    column = sheet.columns[key]
    cells, units, unit = _cells(sheet, column), _units_of(sheet, column), unit_of(sheet, column)
    numbers = read_numbers(cells, units, units.get(unit.measure, 1.0), sheet.marks, unit.days or 1, sheet.days_a_year)
    sheet.units[key] = describe_unit(column, unit)
    if column.units is KG and column.role == VSP and not _WORKING_DAY.search(plain(sheet.mapping[key])):
        _spread_over_working_days(sheet, key, numbers)
    _report_unit(sheet, column, unit, numbers)
    beyond = [i for i, value in enumerate(numbers.values) if value is not None and not 0 <= value <= LARGEST]
    for index in sorted(numbers.unreadable + beyond):
        sheet.refuse(sheet.rows[index], key, tr("a number, 0 or more"))
    for index in numbers.ambiguous:
        wanted = tr("written without a thousands separator, or with fewer or more than three decimals")
        sheet.refuse(sheet.rows[index], key, wanted)
    for index in numbers.grouped[:1]:
        text, value = text_of(cells[index]), f"{numbers.values[index]:.10g}"
        sheet.note(tr("in “{column}”, “{text}” was read as {value}.", column=column.label, text=text, value=value))
    if if_empty and (empty := [row for row in sheet.rows if key in row.cells and is_empty(row.cells[key])]):
        sheet.note(
            tr(
                "“{column}” is empty in {count} of {rows} rows, such as {place}; {used} was used.",
                column=column.label,
                count=amount(len(empty)),
                rows=amount(len(sheet.rows)),
                place=empty[0].label,
                used=if_empty,
            ),
            empty[0],
            len(empty) / len(sheet.rows) if if_empty == "0" else 0.0,
        )
    return numbers.values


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
    if column.key in ("RENT", "CARRIER_COST", "CAPACITY"):
        said = dict.fromkeys(words("no limit")) if column.key == "CAPACITY" else dict.fromkeys(words("free"), 0)
    cells = [said.get(plain(cell).replace(" ", ""), cell) for cell in cells] if said else cells
    if name not in sheet.names or parse_name(name).unit.measure or name in sheet.source.choices.units:
        return cells
    known = _units_of(sheet, column)
    for field in (field for field in sheet.names if re.search(r"单位$|^unit[se]?$|^unidad$", plain(field))):
        units = [text if parse_unit(text).measure in known else "" for text in map(text_of, sheet.field(field))]
        if any(units):
            sheet.used.add(field)
            sheet.note(tr("“{field}” was read in the units that “{units}” gives.", field=name, units=field))
            return [
                f"{text_of(cell)}{unit}" if text_of(cell)[-1:].isdigit() else cell for cell, unit in zip(cells, units)
            ]
    return cells


def _context(sheet: Sheet) -> str:
    """The title, the sheet's name and the footnotes."""
    remarks = (
        row.text for row, why in sheet.left_out.items() if why == tr("a remark or signature") and "单位" in row.text
    )
    return "|".join([sheet.title, sheet.source.parts[0].name if sheet.source.table else "", *remarks])


def _units_of(sheet: Sheet, column: Column) -> Units:
    parcels = {name: count * (sheet.parcel_kg or 1) for name, count in PARCELS.items()}
    return {**KG, **parcels} if column.units is KG else column.units or NO_UNITS


def unit_of(sheet: Sheet, column: Column) -> Unit:
    """The unit of the cells that name none. A formula gives the solver's own, unless the planner says otherwise."""
    name, units = sheet.mapping[column.key], _units_of(sheet, column)
    stated = [parse_unit(sheet.source.choices.units.get(name, ""))]
    if name in sheet.names and not all(stated[0]):
        captions = sheet.captions(name)
        stated += [parse_name(text).unit for text in (name, *(text for text in captions if text.startswith("(")))]
        # What stands over several columns counts only for those that it can mean.
        around = [parse_name(text).unit for text in captions] + units_in_title(_context(sheet))
        around = [unit for unit in around if unit.measure in units or (not unit.measure and unit.days)]
        clarity = counts_parcels(" ".join([name, *captions])) if column.units is KG else ""
        if clarity == "surely" or (clarity and any(unit.measure in PARCELS for unit in around)):
            around = [unit for unit in around if unit.measure not in KG]
        stated += sorted(around, key=lambda unit: unit.measure in PARCELS)
        stated += [Unit(PARCEL)] if clarity in ("surely", "likely") or (clarity and sheet.parcel_kg) else []
        is_about_it = ("租" in sheet.title or "rent" in sheet.title.casefold()) == (column.units is MONEY)
        stated += [Unit("", period_in_title(_context(sheet)))] if is_about_it else []
    days = next((unit.days for unit in stated if unit.days), None) if is_daily(column.units or NO_UNITS) else None
    return Unit(next((unit.measure for unit in stated if unit.measure), ""), days)


def _report_unit(sheet: Sheet, column: Column, unit: Unit, numbers: Numbers) -> None:
    name, units = sheet.mapping[column.key], _units_of(sheet, column)
    values = {"field": name, "to": column.label, "unit": sheet.units[column.key]}
    measures = {unit.measure, *(own.measure for own in numbers.units)}
    if unit.measure and unit.measure not in units:
        advice = tr("the unit of “{field}” is cut off or unknown. Choose it in Preview, or enter a formula.", **values)
        sheet.fault(advice)
    elif column.units is KG and not measures.isdisjoint(PARCELS) and not sheet.parcel_kg:
        values["unit"] = describe_unit(column, Unit(PARCEL, next((u.days for u in numbers.units), None) or unit.days))
        sheet.fault(
            tr(
                "“{field}” is in {unit}, not in kg. Enter what a parcel weighs under “Weight of a parcel” (PARCEL_KG).",
                **values,
            )
        )
    elif (
        factor := units.get(unit.measure, 1) / working_days(unit.days or 1, sheet.days_a_year)
    ) != 1 or unit.measure in PARCELS:
        times = f"{factor:.6g}"
        sheet.note(tr("“{field}” is in {unit}, and was multiplied by {times} to give “{to}”.", times=times, **values))
    if foreign := sorted(measures & set(words("foreign money"))):
        sheet.note(
            tr(
                "“{field}” is in {money}, and was not converted. All prices must be in one currency.",
                field=name,
                money=foreign[0],
            ),
            weight=LIKELY_WRONG,
        )
    if name in sheet.names and name not in sheet.source.choices.units:
        _note_doubts(sheet, column, unit, measures == {""})


def _note_doubts(sheet: Sheet, column: Column, unit: Unit, is_unitless: bool) -> None:
    name = sheet.mapping[column.key]
    if column.units is KG and is_unitless and (sheet.parcel_kg or counts_parcels(name)):
        sheet.note(
            tr("“{field}” names no unit, and was read as kg. If it counts parcels, say so in Preview.", field=name),
            weight=DOUBTFUL,
        )
    if is_unitless and is_cut_short(column.key, name):
        sheet.note(
            tr(
                "the name “{field}” is cut short, so it may have lost a unit. If so, choose that in Preview.",
                field=name,
            )
        )
    is_dated = parse_name(name).is_dated or is_title_dated(sheet.title)
    if is_dated and not unit.days and column.units in (KG, MONEY):
        sheet.note(
            tr(
                "“{field}” was read as a day's figure. If it is the total of a year or month, say so in Preview.",
                field=name,
            ),
            weight=DOUBTFUL,
        )
    if any(part.table and name in part.table.merged_down for part in sheet.source.parts) and column.units in (
        KG,
        MONEY,
    ):
        sheet.note(tr("“{field}” has cells merged over several rows. Each row was given the whole value.", field=name))
