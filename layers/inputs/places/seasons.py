"""Says so where a year's freight is scaled from a small part of it."""

from __future__ import annotations

from collections.abc import Sequence

from ....solver.language import YUAN, amount, sentences, tr
from ...parsing.periods import DAY, MONTH, QUARTER, Period, period_within
from ...parsing.units import DAYS
from ...parsing.vocabulary import plain
from ..declared.findings import ASSUMED
from ..declared.freight_names import DELIVERY
from ..sheets.column_units import unit_of
from ..sheets.sheet import Sheet

SHORT, FAIR = 62, 183  # days: two months, and half a year
SHORT_WEIGHT, PEAK_WEIGHT = 0.5, 0.7  # above any doubt about a unit, since all the year's figures rest on it
PEAK_MONTHS = (11, 1)  # in China: the sales of 11 November, and the weeks before the Spring Festival


def note_short_base(sheet: Sheet, currency: str) -> None:
    """The currency tells whether the county is in China."""
    table = sheet.source_of(DELIVERY)
    periods = table.periods or _named_period(table)
    if not 0 < (days := sum(period.days for period in periods)) < FAIR:
        return
    span = "–".join(dict.fromkeys(map(str, (periods[0], periods[-1]))))
    text = tr(
        "The year's freight is scaled from only {days} days ({span}), which may not be typical.",
        days=amount(round(days)),
        span=span,
    )
    peak_days = sum(each.days for each in periods if each.grain in (DAY, MONTH) and each.month in PEAK_MONTHS)
    if currency == YUAN and 2 * peak_days > days:
        peak = tr("November and the weeks before the Spring Festival are peaks, so the year's is probably too high.")
        sheet.caveat(sentences([text, peak]), PEAK_WEIGHT)
    else:
        sheet.caveat(text, SHORT_WEIGHT if days <= SHORT else ASSUMED)


def _named_period(table: Sheet) -> Sequence[Period]:
    """That of the deliveries' heading or, if they are totals of such a period, of the title or the sheet's name."""
    if (field := table.mapping.get(DELIVERY, "")) not in table.names:
        return ()
    unit = unit_of(table, table.columns[DELIVERY])
    is_mean = any(word in plain(field) for word in ("均", "mean", "average", "avg"))
    for text in (field, table.title, table.source.name):
        period = period_within(text)[0]
        if period is None or period.grain not in (MONTH, QUARTER):
            continue
        if text == field or (unit.days == DAYS[period.grain] and not is_mean):
            return [period]
    return ()
