"""Numbers as people type them. A column is read as a whole, because "1,234" alone has two meanings.

It is settled by the decimal mark that the rest of its column, or else of its table, uses. Failing that it is 1234
beside whole numbers of 100 or more, or among three or more round ones such as "12,500". Otherwise it is a fault.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from .cells import folded, is_empty
from .units import NO_UNITS, Unit, Units, parse_unit, working_days

MYRIAD = "万"  # alone, it multiplies the column's unit, unless the units give it a worth

_CELL = re.compile(
    r"约?(每?[日天周月年]均?)? ?([¥$€]?) ?([+-]?[\d.,][\d.,' ]*(?:e[+-]?\d+)?) ?((?:\D|(?<=m)3)*)", re.ASCII
)
_DURATION = re.compile(r"(?:1899[-/]12[-/]3[01][ t])?(\d{1,4}):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_FORMS = {
    ".": re.compile(r"[+-]?(\d+\.?\d*|\.\d+|[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?)(e[+-]?\d+)?", re.ASCII),
    ",": re.compile(r"[+-]?(\d+(,\d+)?|[1-9]\d{0,2}([.' ]\d{3})+(,\d+)?)(e[+-]?\d+)?", re.ASCII),
}


def _readings(value: Any, units: Units) -> tuple[dict[str, float], Unit]:
    """The number in a cell under each decimal mark that it allows, and its own unit, which must be one of `units`."""
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        return dict.fromkeys(_FORMS, float(value)) if math.isfinite(value) else {}, Unit()
    if "min" in units and (time := _DURATION.fullmatch(folded(value))):
        return dict.fromkeys(_FORMS, 60 * int(time[1]) + int(time[2]) + int(time[3] or 0) / 60), Unit("min")
    if not (parts := _CELL.fullmatch(folded(value).replace("−", "-").replace("’", "'"))):
        return {}, Unit()
    digits, written = parts[3].strip(), (parts[1] or "") + (parts[2] if parts[4] not in units else "") + parts[4]
    unit = parse_unit(written) if written else Unit()
    if written and not (units and any(unit) and unit.measure in (*units, "", MYRIAD)):
        return {}, Unit()
    readings = {
        mark: float(re.sub(rf"[^-+e\d{mark}]", "", digits).replace(mark, "."))
        for mark, form in _FORMS.items()
        if form.fullmatch(digits)
    }
    return {mark: number for mark, number in readings.items() if abs(number) < 1e300}, unit


def decimal_marks(cells: Iterable[Any], units: Units = NO_UNITS) -> set[str]:
    """The marks that some cell cannot be read without."""
    texts = {cell for cell in cells if isinstance(cell, str)}
    return {next(iter(readings)) for text in texts if len(readings := _readings(text, units)[0]) == 1}


@dataclass
class Numbers:
    """A value is None where its cell is empty, unreadable or ambiguous. The lists hold indices of cells."""

    values: list[float | None] = field(default_factory=list)
    unreadable: list[int] = field(default_factory=list)
    ambiguous: list[int] = field(default_factory=list)
    grouped: list[int] = field(default_factory=list)  # ambiguous alone, and read as thousands
    daily: list[int] = field(default_factory=list)  # given for a day, and not for a longer period
    periodic: list[int] = field(default_factory=list)  # that name a period for themselves
    units: set[Unit] = field(default_factory=set)  # that cells name for themselves
    has_bare: bool = False  # some number names no measure


def read_numbers(
    cells: Sequence[Any],
    units: Units = NO_UNITS,
    factor: float = 1.0,
    elsewhere: Iterable[str] = (),
    days: float = 1.0,
    year: int = 365,
) -> Numbers:
    """Each cell's worth a day. `factor` is for cells that name no measure, and `days` for those that name no period.

    `elsewhere` are the decimal marks of the table's other columns. `year` counts a year's working days.
    """
    read = [_readings(cell, units) for cell in cells]
    marks = {next(iter(readings)) for readings, _ in read if len(readings) == 1} or set(elsewhere)
    mark = next(iter(marks)) if len(marks) == 1 else "." if not marks and _commas_group(read) else None
    numbers = Numbers()
    for index, (cell, (readings, unit)) in enumerate(zip(cells, read)):
        meanings, value = set(readings.values()), None
        if len(meanings) == 1:
            value = meanings.pop()
        elif meanings and (mark or (not marks and "." in cell)):  # a point is a decimal point until shown otherwise
            value = readings[mark or "."]
            numbers.grouped += [index] if abs(value) == max(map(abs, meanings)) else []
        elif meanings:
            numbers.ambiguous.append(index)
        elif not is_empty(cell):
            numbers.unreadable.append(index)
        if value is not None:
            numbers.units |= {unit} if any(unit) else set()
            numbers.has_bare |= unit.measure in ("", MYRIAD)
            worth = units.get(unit.measure, 1e4 * factor if unit.measure == MYRIAD else factor)
            numbers.daily += [index] if (unit.days or days) <= 1 else []
            numbers.periodic += [index] if unit.days else []
            value *= worth / working_days(unit.days or days, year)
        numbers.values.append(value)
    return numbers


def _commas_group(read: list[tuple[dict[str, float], Unit]]) -> bool:
    """Where no cell shows a decimal mark: "1,234" beside 950, or several such as "12,500", count thousands."""
    plain = [readings["."] for readings, _ in read if len(set(readings.values())) == 1]
    doubtful = [readings["."] for readings, _ in read if len(set(readings.values())) == 2]
    return any(value >= 100 for value in plain) or (len(doubtful) >= 3 and all(v % 10 == 0 for v in doubtful))
