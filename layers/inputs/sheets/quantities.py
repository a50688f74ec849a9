"""A column of quantities. Its measure and its period each come from the cell, else the header, else the title."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from statistics import median
from typing import Any

from ....solver.language import amount, listed, tr
from ....solver.model.limits import LARGEST
from ...parsing.cells import is_empty, text_of
from ...parsing.numbers import MYRIAD, Numbers, read_numbers
from ...parsing.periods import months_of_freight, months_of_sheet
from ...parsing.units import (
    BY_PARCEL,
    BY_WEIGHT,
    CAPITAL,
    DAILY_SPACE,
    DAYS,
    DENSITY,
    EMISSIONS,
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
    is_title_dated,
    names_a_run,
    parse_name,
    parse_unit,
    period_in_title,
    units_in_title,
    without_run,
    working_days,
)
from ...parsing.vocabulary import plain, words
from ..declared.columns import LINES, TYPE_TABLES, VSP, Column
from ..declared.field_names import BY_THE_RUN, BY_THE_VISIT, bare_rate, is_cut_short
from ..declared.findings import ASSUMED, DOUBTFUL, LIKELY_WRONG
from ..declared.freight_names import direction_of
from .sheet import Row, Sheet
from .visit_rates import spread_between_visits

PARCEL = "parcels"
LONG_STAY = 120  # minutes
LIMITS = ("CAPACITY", "LINE_CAPACITY", "LINE_VOLUME")  # the columns whose cells may say "no limit"
TIMELESS = (CAPITAL, DENSITY, EMISSIONS, PER_KG, PER_PARCEL, SPACE)  # units to which no period can belong
_BY_KG = re.compile("kg|公斤|千克")
_WORKING_DAY = re.compile(r"工作日|营业日|work(ing)? ?_?day|business ?_?day")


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
    cells, units, unit = _cells(sheet, column), _units_of(sheet, column), unit or unit_of(sheet.source_of(key), column)
    is_freight = (column.units is KG or column.units is DAILY_SPACE) and column.role == VSP
    if is_freight and not unit.days:
        unit = _with_titled_months(sheet, column, unit)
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
    _report_unit(sheet, column, unit, numbers, scales)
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


def _with_titled_months(sheet: Sheet, column: Column, unit: Unit) -> Unit:
    """Under a title such as 2024年6月快递量统计表, freight is that month's, unless it would then be under 1 a day."""
    table, name = sheet.source_of(column.key), sheet.mapping[column.key]
    if name not in table.names or not table.source.table or parse_name(name).is_dated:
        return unit
    months = months_of_freight(table.title) or months_of_sheet(table.source.name)
    if not months or names_a_run(name) or _is_by_the_visit(table, column):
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


def _spread_between_visits(sheet: Sheet, column: Column, numbers: Numbers) -> None:
    """Freight is for one visit if its cell says so, or else its heading does and the planner has chosen no unit."""
    is_headed = _is_by_the_visit(sheet, column)
    own = {i for i in numbers.daily if names_a_run(text_of(sheet.rows[i].cells.get(column.key)))}
    if by_visit := sorted(own | (set(numbers.daily) - set(numbers.periodic) if is_headed else set())):
        spread_between_visits(sheet, column.key, numbers.values, by_visit)
        numbers.daily = sorted(set(numbers.daily) - set(by_visit))
    if is_headed:
        sheet.units[column.key] = tr("{unit} a visit", unit=sheet.units[column.key].rpartition("/")[0])


def _is_by_the_visit(sheet: Sheet, column: Column) -> bool:
    name = sheet.mapping[column.key]
    if column.key not in BY_THE_VISIT or name not in sheet.names or name in sheet.source.choices.units:
        return False
    loads = [without_run(unit.measure) for unit in units_in_title(_context(sheet)) if names_a_run(unit.measure)]
    is_titled = not parse_name(name).unit.days and any(load in _units_of(sheet, column) for load in loads)
    return is_titled or any(map(names_a_run, (name, *sheet.captions(name))))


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
    """The column's own units, and those by the parcel. A price is worth so much a kg."""
    units, kg = column.units or NO_UNITS, sheet.parcel_kg or 1
    if _takes_parcels(column):
        each = kg if units is KG else sheet.parcel_m3
        return {**units, **{name: count * each for name, count in PARCELS.items()}}
    if units is PER_KG or units is PER_PARCEL:
        return {**MONEY, **BY_WEIGHT, **{name: worth / kg for name, worth in BY_PARCEL.items()}}
    return units


def _takes_parcels(column: Column) -> bool:
    is_room = column.units is SPACE or (column.units is DAILY_SPACE and column.role != VSP)
    return column.units is KG or is_room


def unit_of(sheet: Sheet, column: Column) -> Unit:
    """The unit of the cells that name none. A formula gives the solver's own, unless the planner says otherwise."""
    name, units = sheet.mapping[column.key], _units_of(sheet, column)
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
        clarity = counts_parcels(" ".join([name, *captions])) if _takes_parcels(column) else ""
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
    days = None if _is_by_the_visit(sheet, column) else days
    measure = next((unit.measure for unit in stated if unit.measure), "")
    return Unit(f"{measure or '¥'}/parcel" if column.units is PER_PARCEL and measure in ("", *MONEY) else measure, days)


def describe_conversion(fields: Sequence[str], unit: str, times: str, label: str) -> str:
    values = {"unit": unit, "times": times, "to": label}
    if len(fields) == 1:
        return tr("“{field}” is in {unit}, and was multiplied by {times} to give “{to}”.", field=fields[0], **values)
    names = listed(f"“{name}”" for name in fields)
    return tr("{fields} are in {unit}, and were multiplied by {times} to give “{to}”.", fields=names, **values)


def _report_unit(sheet: Sheet, column: Column, unit: Unit, numbers: Numbers, scales: Collection[float]) -> None:
    name, units = sheet.mapping[column.key], _units_of(sheet, column)
    values = {"field": name, "to": column.label, "unit": sheet.units[column.key]}
    measures = {unit.measure, *(own.measure for own in numbers.units)}
    is_price = column.units is PER_KG or column.units is PER_PARCEL
    if unit.measure and unit.measure not in units:
        advice = tr("the unit of “{field}” is cut off or unknown. Choose it in Preview, or enter a formula.", **values)
        sheet.fault(advice)
    elif is_price and not sheet.measures[column.key].isdisjoint(BY_PARCEL) and not sheet.parcel_kg:
        sheet.fault(tr("“{field}” is a price by the parcel. Enter “Weight of a parcel” (PARCEL_KG).", **values))
    elif _takes_parcels(column) and not measures.isdisjoint(PARCELS) and not sheet.parcel_kg:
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
        times = "–".join(dict.fromkeys(f"{factor * scale:.6g}" for scale in (min(scales), max(scales))))
        sheet.conversions[name] = values["unit"], times
        sheet.note(describe_conversion([name], values["unit"], times, column.label))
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
    # The doubt about the likely pickup stands for its ends too, or they would crowd out the other notes.
    is_an_end = column.key in ("PICKUP_LOW", "PICKUP_HIGH") and sheet.mapping.get("PICKUP_LIKELY") in sheet.names
    says_weight = any(word in plain(name) for word in words("counts parcels", "not"))
    if column.units is KG and is_unitless and not says_weight and (sheet.parcel_kg or counts_parcels(name)):
        sheet.note(
            tr("“{field}” names no unit, and was read as kg. If it counts parcels, say so in Preview.", field=name),
            weight=0.0 if is_an_end else DOUBTFUL,
        )
    if (
        column.units is PER_KG
        and sheet.measures[column.key] - BY_WEIGHT.keys() - BY_PARCEL.keys()
        and not _BY_KG.search(plain(name))
    ):
        text = tr("“{field}” was read as a price a kg. If it is by the parcel, say so in Preview.", field=name)
        sheet.note(text, weight=DOUBTFUL)
    if column.key == "DELIVERY" and bare_rate(name) and not any(map(direction_of, sheet.captions(name))):
        text = tr("“{field}” does not say which way the freight goes, and was taken as deliveries.", field=name)
        sheet.note(text, weight=ASSUMED)
    if column.units is CAPITAL and parse_name(name).unit.days:
        text = tr("“{field}” names a period, but was read as a sum that is spent once.", field=name)
        sheet.note(text, weight=DOUBTFUL)
    if is_unitless and is_cut_short(column.key, name):
        sheet.note(
            tr(
                "the name “{field}” is cut short, so it may have lost a unit. If so, choose that in Preview.",
                field=name,
            )
        )
    is_dated = parse_name(name).is_dated or is_title_dated(sheet.title)
    if is_dated and not unit.days and column.units in (KG, MONEY) and column.is_daily:
        sheet.note(
            tr(
                "“{field}” was read as a day's figure. If it is the total of a year or month, say so in Preview.",
                field=name,
            ),
            weight=DOUBTFUL,
        )
    is_merged = any(part.table and name in part.table.merged_down for part in sheet.source.parts)
    if is_merged and column.units in (KG, MONEY) and not column.is_timeless:
        sheet.note(tr("“{field}” has cells merged over several rows. Each row was given the whole value.", field=name))
