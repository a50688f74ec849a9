"""How often a van must call at each village: from its own field, or else by the rule in the options."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from ....solver import InputError, Village
from ....solver.language import amount, tr
from ....solver.model.limits import MOST_DAYS, SHORTEST_WEEK
from ...parsing.cells import is_empty
from ...parsing.vocabulary import plain, words
from ..declared.findings import DOUBTFUL
from ..declared.options import Values
from ..sheets.sheet import Row, Sheet

NUMERALS = dict(zip("一二两三四五六七", (1, 2, 2, 3, 4, 5, 6, 7)))
_COUNT = re.compile(
    rf"(?:每周|一周|周)?(\d+(?:[.,]0+)?|[{''.join(NUMERALS)}])(?:[次班天x×]|times?|visits?|days?)?(?:/周|每周|/week|aweek|perweek)?"
)


def least_visits(
    sheet: Sheet, villages: Sequence[Village], values: Values, on_market_days: Collection[Row]
) -> list[int | None]:
    """For each village; None is every day, or else its market days."""
    days, usual = values["DAYS"], values["LEAST_VISITS"]
    if days == 1:
        if usual > 1 or any(not is_empty(row.cells.get("VISITS")) for row in sheet.rows):
            sheet.note(
                tr("“Visits a week” was not used, so all are visited daily. Set “Days a week” under Rules (DAYS)."),
                weight=DOUBTFUL,
            )
        return [None] * len(villages)
    if usual > days:
        raise InputError(tr("“Visits a week” is {visits}, but the week has only {days} days.", visits=usual, days=days))
    threshold, visits = _daily_above(values), []
    for row, village in zip(sheet.rows, villages):
        if row in on_market_days:
            visits.append(days)
        elif is_empty(cell := row.cells.get("VISITS")):
            visits.append(days if village.delivery > threshold * (1 + 1e-9) else usual or days)
        else:
            visits.append(_read(cell, days))
            if not 1 <= visits[-1] <= days:
                sheet.refuse(row, "VISITS", tr("empty, or a whole number from 1 to {days}", days=days))
    if villages and min(visits) >= days and not on_market_days:
        sheet.note(describe_daily(len(villages)))
    return [count if 1 <= count < days else None for count in visits]


def describe_daily(count: int) -> str:
    return tr("all {count} are visited daily, so the week repeats one day.", count=amount(count))


def _daily_above(values: Values) -> float:
    """In kg of deliveries."""
    if values["DAILY_ABOVE_PARCELS"] and not values["PARCEL_KG"]:
        raise InputError(tr("“Daily above” is given in parcels. Enter “Weight of a parcel” (PARCEL_KG)."))
    given = values["DAILY_ABOVE_KG"], values["DAILY_ABOVE_PARCELS"] * values["PARCEL_KG"]
    return min(filter(None, given), default=float("inf"))


def is_daily(cell: object) -> bool:
    """Whether a number of visits is as good as every working day."""
    return _read(cell, MOST_DAYS) >= SHORTEST_WEEK


def _read(cell: object, days: int) -> int:
    """0 if it is no number of visits."""
    text = plain(cell).replace(" ", "")
    if text in words("daily"):
        return days
    if not (found := _COUNT.fullmatch(text)):
        return 0
    return NUMERALS.get(found[1]) or int(re.split("[.,]", found[1])[0][:3])
