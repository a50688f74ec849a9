"""Numbers as people type them. A column is read as a whole, because "1,234" alone has two meanings."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .cells import folded, is_empty

Units = Mapping[str, float]  # each unit's worth in the solver's own

KG: Units = {
    **dict.fromkeys(("kg", "kgs", "公斤", "千克"), 1),
    **dict.fromkeys(("t", "ton", "tons", "tonne", "tonnes", "吨"), 1000),
    "斤": 0.5,
    "万吨": 1e7,
}
MONEY: Units = {**dict.fromkeys(("¥", "元", "yuan", "cny", "rmb"), 1), "万元": 10_000}
MINUTES: Units = {
    **dict.fromkeys(("min", "mins", "minutes", "分", "分钟"), 1),
    **dict.fromkeys(("h", "hours", "小时"), 60),
}
HEADS: Units = {**dict.fromkeys(("人", "户", "people", "households"), 1), "万人": 10_000}
KM: Units = dict.fromkeys(("km", "公里", "千米"), 1)
SPEED: Units = dict.fromkeys(("km/h", "kph", "kmh", "公里/小时", "千米/小时", "公里/时", "千米/时"), 1)
PER_KM: Units = {f"{money}{per}": 1 for money in ("¥", "元", "yuan") for per in ("", *(f"/{km}" for km in KM))}
PER_HOUR: Units = {f"{money}{per}": 1 for money in ("¥", "元", "yuan") for per in ("", "/h", "/hour", "/小时", "/时")}
PIECES: Units = dict.fromkeys(("辆", "台", "趟", "次", "趟/天", "趟/日", "次/天", "次/日"), 1)
NO_UNITS: Units = {}
DAYS = {
    **dict.fromkeys(("", "d", "day", "天", "日"), 1),
    **dict.fromkeys(("week", "周"), 7),
    **dict.fromkeys(("month", "月"), 365 / 12),
    **dict.fromkeys(("a", "year", "年"), 365),
}

_CELL = re.compile(r"(¥?) ?([+-]?[\d.,][\d.,' ]*(?:e[+-]?\d+)?) ?(\D*)", re.ASCII)
_FORMS = {
    ".": re.compile(r"[+-]?(\d+\.?\d*|\.\d+|[1-9]\d{0,2}([,' ]\d{3})+(\.\d*)?)(e[+-]?\d+)?", re.ASCII),
    ",": re.compile(r"[+-]?(\d+(,\d+)?|[1-9]\d{0,2}([.' ]\d{3})+(,\d+)?)(e[+-]?\d+)?", re.ASCII),
}
_ANGLE = re.compile(
    r"""([nsew]?) ?(\d{1,3}(?:\.\d+)?) ?[°度] ?(?:(\d\d?(?:\.\d+)?) ?['′’分] ?)?"""
    r"""(?:(\d\d?(?:\.\d+)?) ?(?:["”秒]|′′|'') ?)?([nsew]?)""",
    re.ASCII,
)


def worth(unit: str, units: Units) -> float | None:
    """Of a unit such as "吨" or "¥/month", a day."""
    if (unit := unit.replace(" ", "")) in units:
        return units[unit]
    name, _, period = unit.partition("/")
    return units[name] / DAYS[period] if name in units and period in DAYS else None


def _readings(value: Any, units: Units) -> tuple[dict[str, float], bool]:
    """What a cell means under each decimal mark that it allows, and whether it names its own unit."""
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        return dict.fromkeys(_FORMS, float(value)) if math.isfinite(value) else {}, False
    if not (parts := _CELL.fullmatch(folded(value).replace("−", "-").replace("’", "'"))):
        return {}, False
    digits, unit = parts[2].strip(), parts[1] + parts[3]
    if (factor := worth(unit, units) if unit else 1.0) is None:
        return {}, False
    readings = {
        mark: factor * float(re.sub(rf"[^-+e\d{mark}]", "", digits).replace(mark, "."))
        for mark, form in _FORMS.items()
        if form.fullmatch(digits)
    }
    return {mark: number for mark, number in readings.items() if math.isfinite(number)}, bool(unit)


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


def read_numbers(
    cells: Sequence[Any], units: Units = NO_UNITS, factor: float = 1.0, elsewhere: Iterable[str] = ()
) -> Numbers:
    """`factor` applies to cells without a unit. `elsewhere` are the decimal marks of the table's other columns."""
    read = [_readings(cell, units) for cell in cells]
    marks = {next(iter(readings)) for readings, _ in read if len(readings) == 1} or set(elsewhere)
    mark = next(iter(marks)) if len(marks) == 1 else "." if not marks and _commas_group(read) else None
    numbers = Numbers()
    for index, (cell, (readings, has_unit)) in enumerate(zip(cells, read)):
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
        numbers.values.append(value if value is None or has_unit else value * factor)
    return numbers


def _commas_group(read: list[tuple[dict[str, float], bool]]) -> bool:
    """Where no cell shows a decimal mark: "1,234" beside 950, or several such as "12,500", count thousands."""
    plain = [readings["."] for readings, _ in read if len(set(readings.values())) == 1]
    doubtful = [readings["."] for readings, _ in read if len(set(readings.values())) == 2]
    return any(value >= 100 for value in plain) or (len(doubtful) >= 3 and all(v % 10 == 0 for v in doubtful))


def angle(value: Any) -> float | None:
    """The degrees of 109°31′18″E."""
    if not (parts := _ANGLE.fullmatch(folded(value))):
        return None
    degrees, minutes, seconds = (float(part or 0) for part in parts.groups()[1:4])
    sign = -1 if parts[1] + parts[5] in ("s", "w") else 1
    return sign * (degrees + minutes / 60 + seconds / 3600) if max(minutes, seconds) < 60 else None
