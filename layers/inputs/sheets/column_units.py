"""The unit of a column. Its measure and its period each come from the planner, else the header, else the title."""

from __future__ import annotations

from statistics import median

from ....solver.language import amount, tr
from ...parsing.numbers import MYRIAD, read_numbers
from ...parsing.periods import months_of_freight, months_of_sheet
from ...parsing.units import (
    BY_PARCEL,
    BY_WEIGHT,
    CAPITAL,
    DAILY_SPACE,
    DAYS,
    DENSITY,
    HEADS,
    KG,
    KM,
    MINUTES,
    MONEY,
    NO_UNITS,
    PARCELS,
    PER_KG,
    PER_KM,
    PER_PARCEL,
    PERSONS,
    SPACE,
    Unit,
    Units,
    counts_parcels,
    names_a_run,
    parse_name,
    parse_unit,
    period_in_title,
    units_in_title,
    without_run,
)
from ..declared.columns import LINES, TYPE_TABLES, VSP, Column
from ..declared.field_names import BY_THE_RUN, BY_THE_VISIT, bare_rate
from ..declared.findings import DOUBTFUL
from .sheet import Sheet

PARCEL = "parcels"


def offered_units(column: Column) -> dict[str, str]:
    """The units that a planner can choose for a column, each with its label."""
    room = {"m3": tr("m³"), "l": tr("litres")} | ({} if column.role == VSP else {PARCEL: tr("parcels")})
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
        id(PERSONS): {"people": "1", "万人": "10,000"},
        id(CAPITAL): {"¥": tr("¥"), "万元": tr("¥10,000")},
        id(SPACE): room,
        id(DAILY_SPACE): room,
        id(DENSITY): {"kg/m3": tr("kg/m³"), "t/m3": f"{tr('t')}/{tr('m³')}"},
        id(PER_KG): {"¥/kg": tr("¥/kg"), "¥/t": f"{tr('¥')}/{tr('t')}", "¥/parcel": tr("¥/parcel")},
        id(KM): {"km": tr("km"), "m": tr("m")},
        id(PER_KM): {"¥/km": tr("¥/km"), "¥/100km": tr("¥/100 km")},
        id(PER_PARCEL): {"¥/parcel": tr("¥/parcel"), "¥/kg": tr("¥/kg")},
    }.get(id(column.units), {})
    if not column.is_daily:
        return measures
    return {f"{m}/{p}": f"{label}/{period}" for m, label in measures.items() for p, period in _period_names().items()}


def _period_names() -> dict[str, str]:
    return {"day": tr("day"), "week": tr("week"), "month": tr("month"), "year": tr("year")}


def describe_unit(column: Column, unit: Unit) -> str:
    default = next(iter(offered_units(column).values()), "")
    default = default.partition("/")[0] if column.is_daily else default
    measure = tr("parcels") if unit.measure == PARCEL else unit.measure or default
    if not column.is_daily:
        return measure
    names = {DAYS[key]: name for key, name in _period_names().items()}
    return f"{measure}/{names.get(unit.days or 1) or tr('{days} days', days=amount(unit.days or 1))}"


def unit_of(sheet: Sheet, column: Column) -> Unit:
    """The unit of the cells that name none. A formula gives the solver's own, unless the planner says otherwise."""
    name, units = sheet.mapping[column.key], units_of(sheet, column)
    stated = [parse_unit(sheet.source.choices.units.get(name, ""))]
    if name in sheet.names and not all(stated[0]):
        captions, context = sheet.captions(name), _context(sheet)
        if column.key in (*BY_THE_RUN, *BY_THE_VISIT):
            name, context, *captions = map(without_run, (name, context, *captions))
        stated += filter(None, [bare_rate(name)])
        stated += [parse_name(text).unit for text in (name, *(text for text in captions if text.startswith("(")))]
        # What stands over several columns counts only for those that it can mean.
        around = [parse_name(text).unit for text in captions] + units_in_title(context)
        around = [unit for unit in around if unit.measure in units or (not unit.measure and unit.days)]
        if column.units is PER_KG or column.units is PER_PARCEL:  # a title's 件 or 万元 is that of other columns
            around = [unit for unit in around if "/" in unit.measure]
        clarity = counts_parcels(" ".join([name, *captions])) if takes_parcels(column) else ""
        if clarity == "surely" or (clarity and any(unit.measure in PARCELS for unit in around)):
            around = [unit for unit in around if unit.measure not in KG]
        elif column.units is not KG and not clarity:
            around = [unit for unit in around if unit.measure not in PARCELS]
        stated += sorted(around, key=lambda unit: unit.measure in PARCELS)
        stated += [Unit(PARCEL)] if clarity in ("surely", "likely") or (clarity and sheet.parcel_kg) else []
        is_about_it = ("租" in sheet.title or "rent" in sheet.title.casefold()) == (column.units is MONEY)
        is_about_it &= column.role not in (LINES, *TYPE_TABLES)  # a monthly report does not make a load a month's
        stated += [Unit("", period_in_title(_context(sheet)))] if is_about_it else []
    days = next((unit.days for unit in stated if unit.days), None) if column.is_daily else None
    days = None if is_by_the_visit(sheet, column) else days
    measure = next((unit.measure for unit in stated if unit.measure), "")
    return Unit(f"{measure or '¥'}/parcel" if column.units is PER_PARCEL and measure in ("", *MONEY) else measure, days)


def with_titled_months(sheet: Sheet, column: Column, unit: Unit) -> Unit:
    """Under a title such as 2024年6月快递量统计表, freight is that month's, unless it would then be under 1 a day."""
    table, name = sheet.source_of(column.key), sheet.mapping[column.key]
    if name not in table.names or not table.source.table or parse_name(name).is_dated:
        return unit
    months = months_of_freight(table.title) or months_of_sheet(table.source.name)
    if not months or names_a_run(name) or is_by_the_visit(table, column):
        return unit
    delivered = table.mapping.get("DELIVERY", "")  # one column decides for all, or pickups would have another period
    figures = read_numbers(table.field(delivered if delivered in table.names else name)).values
    is_large = unit.measure.startswith(MYRIAD) or KG.get(unit.measure, 1) > 1
    if not is_large and median([figure for figure in figures if figure] or [0]) < months.days:
        return unit
    text = tr(
        "“{field}” was read as the total of {period}, which the table is named for. "
        "If it is a day's figure, say so in Preview.",
        field=name,
        period=months.name,
    )
    sheet.note(text, weight=DOUBTFUL if column.key == "DELIVERY" else 0.0)
    return unit._replace(days=months.days)


def is_headed_by_the_run(sheet: Sheet, column: Column) -> bool:
    """Whether its heading, or the title's unit, says that a column that has been read is for one run of a line.

    A formula that uses the runs, or multiplies where there are none, gives a day's figure.
    """
    name = sheet.mapping[column.key]
    if column.key not in BY_THE_RUN:
        return False
    if name not in sheet.names:
        return names_a_run(name) and sheet.mapping.get("LINE_RUNS", "*") not in name
    if any(map(names_a_run, (name, *sheet.captions(name)))):
        return True
    titled = {without_run(unit.measure) for unit in units_in_title(_context(sheet)) if names_a_run(unit.measure)}
    return not parse_name(name).unit.days and not titled.isdisjoint(sheet.measures[column.key])


def is_by_the_visit(sheet: Sheet, column: Column) -> bool:
    name = sheet.mapping[column.key]
    if column.key not in BY_THE_VISIT or name not in sheet.names or name in sheet.source.choices.units:
        return False
    loads = [without_run(unit.measure) for unit in units_in_title(_context(sheet)) if names_a_run(unit.measure)]
    is_titled = not parse_name(name).unit.days and any(load in units_of(sheet, column) for load in loads)
    return is_titled or any(map(names_a_run, (name, *sheet.captions(name))))


def units_of(sheet: Sheet, column: Column) -> Units:
    """The column's own units, and those by the parcel. A price is worth so much a kg."""
    units, kg = column.units or NO_UNITS, sheet.parcel_kg or 1
    if takes_parcels(column):
        each = kg if units is KG else sheet.parcel_m3
        return {**units, **{name: count * each for name, count in PARCELS.items()}}
    if units is PER_KG or units is PER_PARCEL:
        return {**MONEY, **BY_WEIGHT, **{name: worth / kg for name, worth in BY_PARCEL.items()}}
    return units


def takes_parcels(column: Column) -> bool:
    is_room = column.units is SPACE or (column.units is DAILY_SPACE and column.role != VSP)
    return column.units is KG or is_room


def _context(sheet: Sheet) -> str:
    """The title, the sheet's name and the footnotes."""
    remarks = (
        row.text for row, why in sheet.left_out.items() if why == tr("a remark or signature") and "单位" in row.text
    )
    return "|".join([sheet.title, sheet.source.parts[0].name if sheet.source.table else "", *remarks])
