"""The figures of each row of a table of vehicles. Where a column names no unit, the size of its numbers may."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ....solver.language import YUAN, amount, listed, tr
from ....solver.model.problem import Place
from ...parsing.cells import clock_minutes, clock_ranges, is_empty, text_of
from ...parsing.numbers import read_numbers
from ...parsing.units import DAYS, MONEY, Unit, parse_name
from ...parsing.vocabulary import meanings, plain, words
from ..declared.columns import Column
from ..declared.field_names import fields_for
from ..declared.findings import ASSUMED, DOUBTFUL
from ..declared.option_values import minutes_after_start, wanted_as_back_by
from ..declared.options import Values
from ..places.investments import lives
from ..places.place_names import PlaceNames, is_exact
from ..sheets.column_units import describe_unit, unit_of
from ..sheets.quantities import amounts
from ..sheets.sheet import Row, Sheet
from ..sheets.sheet_reader import read_column
from .plausibility import DEAREST_DAY
from .type_columns import HUNDRED_KM, LIMITS, type_labels, with_brackets, without_each

Figures = dict[str, Any]  # by the key of a type

#: The unit of a column that names none, if all its numbers lie in this span.
LIKELY_UNITS = {"capacity": ("t", 0, 40), "shift": ("h", 0, 24), "reload": ("h", 0, 0.99), "range": ("m", 5000, 2e6)}
_TITLE_PERIODS = {
    "month": r"月[度报份]|\d月(?!\d)|每月|month",
    "quarter": r"季[度报]|quarter",
    "year": r"年[度报]|全年|每年|\d年(?!\d)|annual|year",
}


@dataclass(frozen=True)
class Setting:
    """What a table's cells are read against. Without `homes`, a home is taken as it is written."""

    values: Values
    homes: Sequence[Place] | None = None
    heaviest_kg: float = 0.0  # of the villages' deliveries


def figures_of(sheet: Sheet, setting: Setting) -> dict[Row, Figures]:
    """What each row gives. None is no limit."""
    given: dict[Row, Figures] = {row: {} for row in sheet.rows}
    for key in type_labels(sheet.role.key):
        for row, value in _column(sheet, key, setting):
            given[row][key] = value
    for row, cost in _summed_costs(sheet, setting).items():
        given[row]["fixed_cost"] = cost
    return given


def _column(sheet: Sheet, key: str, setting: Setting) -> Iterator[tuple[Row, Any]]:
    """The value of each row that gives one."""
    for row in sheet.rows:
        if key in (*LIMITS, "home") and plain(row.cells.get(key)).replace(" ", "") in words("no limit"):
            del row.cells[key]
            yield row, None
    filled = [row for row in sheet.rows if not is_empty(row.cells.get(key))]
    if key == "home":
        yield from _homes(sheet, filled, setting.homes)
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
            if minutes := minutes_after_start(setting.values, row.cells[key]):
                yield row, minutes
            else:
                sheet.refuse(row, key, wanted_as_back_by(setting.values))
    elif key in sheet.columns:
        for row in filled if key in ("shift", "reload") else ():
            row.cells[key] = _as_duration(row.cells[key])
        yield from _numbers(sheet, key, setting)


def _as_duration(cell: Any) -> Any:
    """Both 8:00 and 9:00-17:00 last 480 minutes."""
    if ":" not in plain(cell):
        return cell
    ranges = clock_ranges(cell)
    minutes = ranges[-1][1] - ranges[0][0] if ranges else clock_minutes(cell)
    return f"{minutes:g} min" if minutes else cell


def _numbers(sheet: Sheet, key: str, setting: Setting) -> Iterator[tuple[Row, float | None]]:
    for row, number in zip(sheet.rows, amounts(sheet, key, unit=_unit(sheet, key, setting))):
        if number is None or number < 0:  # `amounts` has refused what is not empty
            continue
        if key in ("count", "trips") and not float(number).is_integer():
            sheet.refuse(row, key, tr("a whole number"))
        elif key == "speed" and not 1 <= number <= 200:
            sheet.refuse(row, key, tr("between 1 and 200 km/h"))
        elif number == 0 and key == "count":
            sheet.note(tr("{place} has a count of 0, so none is used.", place=row.label), row)
            yield row, 0
        elif number == 0 and key == "capacity" and not sheet.is_typed and sheet.mapping[key] != key:
            # A register writes 0 for a passenger car. Under the key's own name, it lifts the limit, as in a script.
            sheet.refuse(row, key, tr("more than 0, or “no limit”"))
        elif number == 0 and key in LIMITS:
            column = sheet.columns[key].label
            sheet.note(tr("{place} has 0 for “{column}”, which means no limit.", place=row.label, column=column), row)
            yield row, None
        else:
            yield row, int(number) if key in ("count", "trips") else float(f"{number:.12g}")


def _unit(sheet: Sheet, key: str, setting: Setting) -> Unit:
    """The unit of the cells that name none."""
    column, name = sheet.columns[key], sheet.mapping[key]
    unit = unit_of(sheet, column)
    if sheet.is_typed or name in sheet.source.choices.units:
        return unit
    unit = unit._replace(measure=without_each(unit.measure or parse_name(with_brackets(name)).unit.measure))
    if key in ("cost_per_km", "cost_per_hour") and (parse_name(name).unit.days or 1) > 1:
        text = tr(
            "“{field}” is for a week, month or year, so it cannot be “{column}”. Change its role in Preview.",
            field=name,
            column=column.label,
        )
        sheet.fault(text)
    if key == "cost_per_km" and HUNDRED_KM.search(plain(name)) and unit.measure in ("", "¥", "元", "yuan"):
        return Unit("¥/100km")
    bare = [n for n in read_numbers([row.cells.get(key) for row in sheet.rows], elsewhere=sheet.marks).values if n]
    if not bare or (guess := _likely_unit(sheet, key, unit, bare, setting)) == unit:
        return unit
    text = tr(
        "“{field}” has figures such as {figure}, which were taken to be in {unit}. If not, choose its unit in Preview.",
        field=name,
        figure=amount(bare[0]),
        unit=describe_unit(column, guess),
    )
    sheet.note(text, weight=ASSUMED)
    return guess


def _likely_unit(sheet: Sheet, key: str, unit: Unit, bare: list[float], setting: Setting) -> Unit:
    if sheet.columns[key].units is MONEY and not unit.days and setting.values["CURRENCY"] == YUAN:
        is_too_dear = max(bare) * MONEY.get(unit.measure, 1) > DEAREST_DAY
        return unit._replace(days=_period_of_title(sheet)) if is_too_dear else unit
    if key not in LIKELY_UNITS or unit.measure or (key == "capacity" and 0 < setting.heaviest_kg <= max(bare)):
        return unit
    measure, least, most = LIKELY_UNITS[key]
    return unit._replace(measure=measure) if least <= min(bare) and max(bare) <= most else unit


def _period_of_title(sheet: Sheet) -> float | None:
    """The shortest period that the title or the sheet's name speaks of, but for the day on which it was filled in."""
    text = plain(f"{sheet.title}|{sheet.source.name}")
    return next((DAYS[period] for period, pattern in _TITLE_PERIODS.items() if re.search(pattern, text)), None)


def _summed_costs(sheet: Sheet, setting: Setting) -> dict[Row, float]:
    """The fixed cost of a table that has only its parts, such as wages, insurance and depreciation."""
    names = [name for name in fields_for("FIXED_COST_PART", sheet.names) if parse_name(name).unit.days]
    if "fixed_cost" in sheet.columns or "fixed_cost" in sheet.source.choices.columns or len(names) < 2:
        return {}
    label, sums = type_labels(sheet.role.key)["fixed_cost"], dict[Row, float]()
    for name in names:
        key = f"fixed_cost {name}"
        read_column(sheet, Column(key, sheet.role.key, label, "", units=MONEY), name)
        for row, cost in _numbers(sheet, key, setting):
            sums[row] = sums.get(row, 0.0) + (cost or 0.0)
    text = tr("“{column}” is the sum of {names}, and of nothing else.", column=label, names=listed(names))
    sheet.note(text, weight=DOUBTFUL)
    return sums


def _homes(sheet: Sheet, rows: list[Row], homes: Sequence[Place] | None) -> Iterator[tuple[Row, str]]:
    if homes is None:
        yield from ((row, text_of(row.cells["home"])) for row in rows)
        return
    names, noted = PlaceNames(homes), set()
    for row in rows:
        text = text_of(row.cells["home"])
        if len(meant := names.meant_by(text)) != 1:
            sheet.refuse(row, "home", tr("empty, or one of: {names}", names=listed(p.label for p in meant or homes)))
            continue
        if not is_exact(text, meant[0]) and text not in noted:
            noted.add(text)
            sheet.note(tr("“{text}” was taken to mean {name}.", text=text, name=meant[0].label), row)
        yield row, meant[0].id
