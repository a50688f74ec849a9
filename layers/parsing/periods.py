"""The day, week, month, quarter or year that a cell, a heading or a sheet's name stands for."""

from __future__ import annotations

import calendar
import re
from collections.abc import Sequence
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

from ...solver.language import tr
from .units import DAYS, parse_unit
from .vocabulary import meanings, pattern_of, plain

DAY, WEEK, MONTH, QUARTER, YEAR = "day", "week", "month", "quarter", "year"
EXCEL_EPOCH, EXCEL_DAYS = date(1899, 12, 30), range(36_526, 73_051)  # the years 2000 to 2099
COMMON_YEAR = 2001
_NUMERALS = ["一", "二", "三", "四", "五", "六", "七", "八", "九", "十", "十一", "十二"]
_YEAR = r"(?<!\d)(?P<year>20\d\d)(?!\d)"
_NAMED = rf"(?P<month>{pattern_of(meanings('months'))})"
_FORMS = [
    (grain, re.compile(form))
    for grain, form in (
        (DAY, rf"{_YEAR} ?[-/.年] ?(?P<month>\d\d?) ?[-/.月] ?(?P<day>\d\d?)(?!\d)[日号]?"),
        (DAY, r"(?<!\d)(?P<year>20\d\d)(?P<month>[01]\d)(?P<day>[0-3]\d)(?!\d)"),
        (DAY, r"(?<!\d)(?P<month>\d\d?)月(?P<day>\d\d?)(?!\d)[日号]?"),
        (DAY, rf"(?<!\d)(?P<day>\d\d?)[- ]{_NAMED}(?:[- ,]+(?P<year>(?:20)?\d\d)(?!\d))?"),
        (DAY, rf"{_NAMED} (?P<day>\d\d?)(?!\d)"),
        (MONTH, rf"{_YEAR}[-/._](?P<month>\d\d?)(?![\d月])"),
        (MONTH, r"(?<!\d)(?P<year>20\d\d)(?P<month>[01]\d)(?!\d)"),
        (MONTH, rf"(?<![\d/])(?P<month>\d\d?)[-/]{_YEAR}"),
        (
            MONTH,
            r"(?:(?<!\d)(?P<year>(?:20)?\d\d) ?年 ?)?(?<!\d)(?P<month>\d\d?|十[一二]?|[一二三四五六七八九]) ?月份?",
        ),
        (MONTH, rf"{_NAMED}(?:[-_'](?P<year>\d\d)(?!\d))?"),
        (MONTH, r"(?:月份|month)[ _]?(?P<month>\d\d?)(?!\d)"),
        (QUARTER, r"第?(?P<month>[1-4一二三四])季度?"),
        (QUARTER, r"(?<![a-z])q(?P<month>[1-4])(?!\d)"),
        (WEEK, r"第(?P<month>\d\d?|十[一二]?|[一二三四五六七八九])周"),
        (WEEK, r"(?<![a-z])w(?:eek)?[ _]?(?P<month>\d\d?)(?!\d)"),
        (DAY, r"^第?(?P<day>\d\d?)(?:[日号](?![\u4e00-\u9fff]{2})|日(?=[派揽进出配投]))"),
        (DAY, r"(?:第|(?<![a-z])day[ _]?)(?P<day>\d\d?)(?:天|$)"),
        (DAY, rf"(?P<weekday>(?:周|星期)[一二三四五六日天](?!均)|{pattern_of(meanings('weekdays'))})"),
        (YEAR, rf"{_YEAR} ?(?:年度?)?"),
    )
]
_ANY_YEAR = _FORMS[-1][1]
_SPAN = re.compile(r"\d[月日]?份? ?[~—至到] ?\d|(?<![\d-])\d\d?月?-\d\d?月")
_MONTH_TO_MONTH = re.compile(r"(?<![\d月])\d\d?月?[-~—至到]\d\d?月(?!\d)")
_OF_FREIGHT = re.compile(r"量|件数|票数|parcels?|freight|deliveries|volumes?|throughput")
_WHEN_WRITTEN = re.compile(
    r"截[至止]|更新|填报|制表|编制|修订|日期|起|预测|as of|as at|updated?|revised|dated?\b|from|since"
)
_EITHER_ORDER = re.compile(r"(\d\d?)[-/.](\d\d?)(?:[-/.]((?:20)?\d\d))?(?: .*)?")


class Period(NamedTuple):
    """A part that is not given is 0. `month` also numbers a quarter or a week."""

    grain: str
    year: int = 0
    month: int = 0
    day: int = 0

    @property
    def days(self) -> float:
        if self.grain == MONTH:
            return calendar.monthrange(self.year or COMMON_YEAR, self.month)[1]
        if self.grain == QUARTER:
            return sum(Period(MONTH, self.year, 3 * self.month - back).days for back in range(3))
        return DAYS[self.grain] + (self.grain == YEAR and calendar.isleap(self.year))

    @property
    def ordinal(self) -> int:
        """A day's place in the calendar."""
        return date(self.year or 2000, self.month or 1, self.day).toordinal()

    def __str__(self) -> str:
        if self.grain == MONTH and not self.year:
            return tr("month {number}", number=self.month)
        if self.grain == DAY and not self.month:
            return tr("day {number}", number=self.day)
        mark = {QUARTER: "Q", WEEK: "W"}.get(self.grain, "")
        parts = self.year and str(self.year), self.month and f"{mark}{self.month:02d}", self.day and f"{self.day:02d}"
        return "-".join(part for part in parts if part).replace("Q0", "Q")


def checked(period: Period) -> Period | None:
    """None if the calendar has no such period."""
    if period.grain == DAY:
        try:
            return period if period.ordinal else None
        except ValueError:
            return None
    is_numbered = 1 <= period.month <= {MONTH: 12, QUARTER: 4, WEEK: 53}.get(period.grain, 0)
    return period if is_numbered or (period.grain == YEAR and 2000 <= period.year < 2100) else None


def _number(text: str | None) -> int:
    if text in _NUMERALS:
        return _NUMERALS.index(text) + 1
    return int(meanings("months").get(text or "", text or 0))


def _year(number: int) -> int:
    return number + 2000 if 0 < number < 100 else number


@lru_cache(4096)
def period_within(text: str) -> tuple[Period | None, str]:
    """The period that a text names, and the rest of the text. A span such as 1-3月 is no period."""
    text = plain(text)
    for grain, form in () if _SPAN.search(text) else _FORMS:
        if not (found := form.search(text)):
            continue
        parts, rest = found.groupdict(), f"{text[: found.start()]} {text[found.end() :]}"
        year, month, day = (_number(parts.get(part)) for part in (YEAR, MONTH, DAY))
        if weekday := parts.get("weekday"):
            day = int(meanings("weekdays").get(weekday) or min("一二三四五六日天".index(weekday[-1]) + 1, 7))
        if not year and (apart := _ANY_YEAR.search(rest)):
            year, rest = int(apart["year"]), _ANY_YEAR.sub(" ", rest)
        return checked(Period(grain, _year(year), month, day)), rest.strip(" _-")
    return None, text


class Months(NamedTuple):
    """A month, a quarter or a run of months."""

    name: str
    days: float


def months_of_freight(title: str) -> Months | None:
    """Those that a cell of a title names together with freight, unless it only dates the table."""
    cells = (cell for cell in plain(title).split("|") if _OF_FREIGHT.search(cell) and not _WHEN_WRITTEN.search(cell))
    return next(filter(None, map(_months_within, cells)), None)


def months_of_sheet(name: str) -> Months | None:
    """Those of a sheet that is called no more than 3月 or "March 2024", or that adds a word for freight."""
    is_bare = not period_within(name)[1] and not name.isdigit()
    return _months_within(plain(name)) if is_bare else months_of_freight(name)


def _months_within(text: str) -> Months | None:
    if span := _MONTH_TO_MONTH.search(text):
        return Months(span[0], parse_unit(span[0]).days or DAYS[MONTH])
    period, rest = period_within(text)
    is_alone = period and period.grain in (MONTH, QUARTER) and not period_within(rest)[0]
    return Months(str(period), period.days) if period and is_alone else None


def read_periods(cells: Sequence[str], grain: str = DAY) -> list[Period | None]:
    """A column of dates. `grain` is what its heading says, and so what a bare number counts.

    A date such as 03/04/2025 is read in the order in which the whole column can be read, or spans the fewest days.
    """
    texts = {cell: plain(cell) for cell in set(cells)}
    unsure = {cell: found for cell, text in texts.items() if (found := _EITHER_ORDER.fullmatch(text))}
    orders = [
        {cell: checked(Period(DAY, _year(int(f[3] or 0)), int(f[month]), int(f[day]))) for cell, f in unsure.items()}
        for month, day in ((1, 2), (2, 1))
    ]
    read = {cell: _period_of(text, grain) for cell, text in texts.items()} | min(orders, key=_unlikeliness)
    return [read[cell] for cell in cells]


def _unlikeliness(read: dict[str, Period | None]) -> tuple[int, bool, int]:
    """The firsts of several months are likelier than as many days at the start of January."""
    days = [period for period in read.values() if period]
    are_firsts = len({period.month for period in days}) == 12 and all(period.day == 1 for period in days)
    ordinals = [period.ordinal for period in days] or [0]
    return len(read) - len(days), not are_firsts, max(ordinals) - min(ordinals)


def _period_of(text: str, grain: str) -> Period | None:
    if re.fullmatch(r"\d\d?", text, re.ASCII) and grain != YEAR:
        return checked(Period(DAY, day=int(text)) if grain == DAY else Period(grain, month=int(text)))
    if (serial := re.fullmatch(r"(\d{5})(\.\d+)?", text, re.ASCII)) and int(serial[1]) in EXCEL_DAYS:
        day = EXCEL_EPOCH + timedelta(int(serial[1]))
        return Period(DAY, day.year, day.month, day.day)
    return period_within(text)[0]
