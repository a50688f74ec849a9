"""The only days on which a van calls at a village. Planners count them from 1, and the problem from 0."""

from __future__ import annotations

import re

from ....solver.language import amount, tr
from ....solver.model.limits import MOST_DAYS, SHORTEST_WEEK
from ...parsing.cells import is_empty, text_of
from ...parsing.vocabulary import meanings, pattern_of, plain, words
from ..declared.findings import ASSUMED, DOUBTFUL
from ..sheets.sheet import Row, Sheet

KEY = "ON_DAYS"
_NUMERALS = str.maketrans("一二三四五六七日天", "123456777")
_WEEK = re.compile("每?逢?(?:周|星期|礼拜)")
_WEEKDAY = re.compile(pattern_of(meanings("weekdays")))
_LUNAR = re.compile("农历|阴历|旧历|lunar|[初廿旬号]|每月|尾数")
_OF_A_MONTH = re.compile("[逢一二三四五六七八九十890]")  # in a cell that names no weekday
_RANGE = re.compile(r"([1-7]) ?(?:[-~—–至到]+|to) ?([1-7])")
_FILLER = re.compile(r"""[,;、/|+&.。 和及与\[\]'"]|\b(?:and|every|et|y)\b|赶[集场]""")


def market_days(sheet: Sheet, days: int) -> dict[Row, tuple[int, ...]]:
    """The days of each village that names some, in a cycle of so many days."""
    said = (*words("daily"), *words("no limit"))
    rows = [r for r in sheet.rows if not is_empty(c := r.cells.get(KEY)) and plain(c).replace(" ", "") not in said]
    if not rows:
        return {}
    if days == 1:
        text = tr("“Market days” was not used, so all are visited daily. Set “Days a week” under Rules (DAYS).")
        sheet.note(text, weight=DOUBTFUL)
        return {}
    found = {}
    for row in rows:
        numbers = day_numbers(row.cells[KEY])
        if wanted := _what_is_wanted(row.cells[KEY], sheet.mapping[KEY], numbers, days):
            sheet.refuse(row, KEY, wanted)
        else:
            found[row] = tuple(number - 1 for number in numbers)
    if found:
        text = tr(
            "vans call at {count} villages only on the days in “{field}”.",
            count=amount(len(found)),
            field=sheet.mapping[KEY],
        )
        sheet.note(text)
    if bare := next((row for row in found if not _names_weekdays(row.cells[KEY])), None):
        text = tr(
            "“{text}” for {place} was read as days of the week, from 1 for its first, and not as lunar dates.",
            text=text_of(bare.cells[KEY]),
            place=bare.label,
        )
        sheet.note(text, bare, ASSUMED)
    return found


def day_numbers(cell: object) -> list[int]:
    """From 1 for Monday, in "周一、周四", "每周一三五", "Mon-Fri" or "1,4". Any other text has none."""
    text = plain(cell)
    if _WEEK.search(text):
        text = _WEEK.sub(" ", text.replace("周末", "周六日")).translate(_NUMERALS)
    elif re.search(r"\d\d", text):  # the 14th, or days 1 and 4
        return []
    text = _WEEKDAY.sub(lambda day: meanings("weekdays")[day[0]], text)
    text = _FILLER.sub("", _RANGE.sub(_spelled_out, text))
    return sorted(set(map(int, text))) if re.fullmatch("[1-7]+", text) else []


def _spelled_out(ends: re.Match[str]) -> str:
    """A range may run over the end of the week."""
    first, last = int(ends[1]), int(ends[2])
    return "".join(str((first - 1 + step) % MOST_DAYS + 1) for step in range((last - first) % MOST_DAYS + 1))


def _names_weekdays(cell: object) -> bool:
    return bool(_WEEK.search(plain(cell)) or _WEEKDAY.search(plain(cell)))


def _what_is_wanted(cell: object, field: str, numbers: list[int], days: int) -> str:
    """What a cell must be instead, or nothing if it is right."""
    is_named = _names_weekdays(cell)
    if _LUNAR.search(plain(cell)) or (
        not is_named and (_LUNAR.search(plain(field)) or _OF_A_MONTH.search(plain(cell)))
    ):
        return tr(
            "days of the week, such as Mon, Thu or 1, 4. Lunar market days and dates of a month do not repeat each "
            "week: leave the cell empty, and give “Visits a week” instead"
        )
    if not numbers:
        return tr("empty, or days of the week such as Mon, Thu or 1, 4")
    if is_named and days < SHORTEST_WEEK:
        return tr("numbers from 1 to {days}, since a cycle of {days} days is no week", days=days)
    if numbers[-1] > days:
        return tr("among the first {days} days of the week. Or raise “Days a week” under Rules (DAYS)", days=days)
    return ""
