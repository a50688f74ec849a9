"""A day's figure for each village from all its entries: firms are summed, and periods are averaged.

Days give the mean of the table's days: a village without a row had none that day, and a day without any row is not
counted. Months, quarters and weeks give their total over their real days, or their mean if the heading says it is a
day's. Years give the latest.

Pickups of seven days or more also give the low and the high one: the least and the most, without one day in twenty at
each end.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ....solver.language import amount, listed, tr
from ...parsing.periods import DAY, MONTH, QUARTER, WEEK, YEAR, Period
from ..declared.findings import ASSUMED, DOUBTFUL
from ..declared.freight_names import DELIVERY, FREIGHT, PICKUP, firm_key
from ..sheets.choices import CALENDAR, LATEST, MEAN, SUM, combine_label
from ..sheets.sheet import Row, Sheet
from ..sheets.sources import field_label
from .entries import Entry, Wide, read_entries, without_repeats
from .records import Records, check_records

FEWEST_DAYS = 7  # from which the spread of the pickups is taken
ODD_DAYS = 20  # at each end, one day in so many is not counted in that spread
Groups = Mapping[Row, Sequence[Row]]  # the rows of the table, by the village's own row


def combine(sheet: Sheet, records: Records, groups: Groups, wide: Wide) -> None:
    """Set the sheet's `figures`, `firm_kg` and `pickup_ranges`, and say how they were reached."""
    check_records(sheet, records)
    owners = {row: village for village, rows in groups.items() for row in rows}
    entries = [e for e in without_repeats(sheet, records, read_entries(sheet, records, wide)) if e.row in owners]
    periods = sorted({entry.period for entry in entries if entry.period})
    how = sheet.source.choices.combine or _usual_way(records, groups, periods)
    if how == LATEST and periods:
        entries = [entry for entry in entries if entry.period in (None, periods[-1])]
    sheet.periods = periods[-1:] if how == LATEST else periods
    names: dict[str, str] = {}  # each firm's, as it is first written
    for entry in entries:
        names.setdefault(firm_key(entry.firm), entry.firm)
    sheet.figures = {key: dict.fromkeys(groups) for key in FREIGHT if key in sheet.columns}
    counted, doubt = _Counted(entries, owners, how), 0.0
    series = defaultdict[Row, dict[Period, float]](lambda: defaultdict(float))
    for (village, key, firm), own in _by_village(entries, owners).items():
        days = counted.days(village, firm, own) if how != SUM else 1.0
        kg = sum(entry.kg * (entry.period.days if entry.period and how != SUM else 1) for entry in own) / days
        sheet.figures[key][village] = (sheet.figures[key][village] or 0.0) + kg
        if key in (DELIVERY, PICKUP):
            doubt += kg * counted.lacking(village, firm, own)
            shares = sheet.firm_kg.setdefault(village, {})
            shares[key, names[firm]] = kg
        for entry in own if key == PICKUP else ():
            if entry.period and entry.period.grain == DAY and not entry.is_mean:
                series[village][entry.period] += entry.kg
    for key, figures in sheet.figures.items():
        is_complete = records.direction.name or key in wide
        sheet.figures[key] = {row: round(kg, 6) if kg else 0.0 if is_complete else kg for row, kg in figures.items()}
    if how in ("", MEAN, CALENDAR) and counted.is_even:
        _take_ranges(sheet, series, len(counted.calendar if how == CALENDAR else periods), how == MEAN)
    sheet.combined = _describe(records, wide, periods, how, [name for name in names.values() if name], counted)
    if sheet.combined:
        sheet.note(
            _summary(sheet, groups), weight=DOUBTFUL if how == LATEST and not sheet.source.choices.combine else 0
        )
    _note_gaps(sheet, periods, how, doubt, bool(records.waybill.name))


def _usual_way(records: Records, groups: Groups, periods: Sequence[Period]) -> str:
    """Freight grows from year to year. Where few villages have a second date, dates only say when each was counted."""
    if len(periods) > 1 and periods[0].grain == YEAR:
        return LATEST
    several = sum(len(rows) for rows in groups.values() if len(rows) > 1)
    is_list = 2 * several < sum(map(len, groups.values())) and records.dated_by and not records.waybill.name
    return MEAN if is_list else ""


def _by_village(entries: Iterable[Entry], owners: Mapping[Row, Row]) -> dict[tuple[Row, str, str], list[Entry]]:
    grouped = defaultdict(list)
    for entry in entries:
        grouped[owners[entry.row], entry.key, firm_key(entry.firm)].append(entry)
    return grouped


class _Counted:
    """The periods over which a village's entries are averaged.

    A day without an entry had no freight. A month without any was not reported, and neither were the days before and
    after those of a firm that otherwise has nearly every village on every day.
    """

    def __init__(self, entries: Sequence[Entry], owners: Mapping[Row, Row], how: str) -> None:
        self.how = how
        self.of_village = defaultdict[Row, set[Period]](set)
        of_firm = defaultdict[str, set[tuple[Period, Row]]](set)
        for entry in entries:
            if entry.period:
                self.of_village[owners[entry.row]].add(entry.period)
                of_firm[firm_key(entry.firm)].add((entry.period, owners[entry.row]))
        self.periods = set[Period]().union(*self.of_village.values())
        ordinals = [period.ordinal for period in self.periods if period.grain == DAY]
        self.calendar = range(min(ordinals, default=0), max(ordinals, default=-1) + 1)
        self._firms_in = Counter(period for calls in of_firm.values() for period in {period for period, _ in calls})
        self.of_firm = {firm: self._reported(calls) for firm, calls in of_firm.items()}
        self.is_even = all(periods == self.periods for periods in self.of_firm.values())

    def _reported(self, calls: set[tuple[Period, Row]]) -> set[Period]:
        own, villages = {period for period, _ in calls}, {village for _, village in calls}
        first, last = min(own), max(own)
        is_unbroken = own == {period for period in self.periods if first <= period <= last}
        is_full = 2 * len(calls) > len(own) * len(villages) and 2 * len(villages) > len(self.of_village)
        is_alone = all(self._firms_in[period] == 1 for period in own)
        is_long_away = sum(period.days for period in self.periods - own) >= FEWEST_DAYS
        return own if is_unbroken and is_full and (is_alone or is_long_away) else self.periods

    def days(self, village: Row, firm: str, entries: Sequence[Entry]) -> float:
        own = {entry.period for entry in entries if entry.period}
        if not own:
            return len({entry.row for entry in entries}) if self.how == MEAN else 1
        if self.how == MEAN or entries[0].is_mean:
            return sum(period.days for period in own)
        if self.how == CALENDAR:
            return len(self.calendar) or sum(period.days for period in self.periods)
        periods = self.of_firm[firm] if self.calendar else self.of_firm[firm] & self.of_village[village]
        return sum(period.days for period in periods)

    def lacking(self, village: Row, firm: str, entries: Sequence[Entry]) -> float:
        """The share of the table's periods in which the village has no entry at all."""
        if not entries[0].period or entries[0].is_mean:
            return 0.0
        return 1 - len(self.of_village[village] & self.of_firm[firm]) / len(self.of_firm[firm])


def _take_ranges(sheet: Sheet, series: Mapping[Row, Mapping[Period, float]], days: int, only_own: bool) -> None:
    for village, by_day in series.items():
        kg = sorted([*by_day.values(), *[0.0] * (0 if only_own else days - len(by_day))])
        if len(kg) >= FEWEST_DAYS:
            odd, mean = len(kg) // ODD_DAYS, sheet.figures[PICKUP][village] or 0.0
            sheet.pickup_ranges[village] = min(kg[odd], mean), max(kg[-1 - odd], mean)


def _span(periods: Sequence[Period], count: int) -> str:
    values = {"count": amount(count), "first": str(periods[0]), "last": str(periods[-1])}
    return {
        DAY: tr("{count} days ({first} to {last})", **values),
        WEEK: tr("{count} weeks ({first} to {last})", **values),
        MONTH: tr("{count} months ({first} to {last})", **values),
        QUARTER: tr("{count} quarters ({first} to {last})", **values),
        YEAR: tr("{count} years ({first} to {last})", **values),
    }[periods[0].grain]


def _describe(
    records: Records, wide: Wide, periods: Sequence[Period], how: str, firms: Sequence[str], counted: _Counted
) -> str:
    steps = []
    if records.direction.name:
        steps.append(tr("parted into deliveries and pickups"))
    if len(firms) > 1:
        steps.append(tr("summed over {count} firms ({names})", count=len(firms), names=listed(firms, 8)))
    if how == SUM or (not periods and not how and (records.waybill.name or records.goods.name)):
        steps.append(tr("added up"))
    elif how == LATEST and periods:
        steps.append(tr("only the latest period, {period}, was taken", period=str(periods[-1])))
    elif len(periods) > 1:
        count = len(counted.calendar) if how == CALENDAR and counted.calendar else len(periods)
        steps.append(tr("averaged over {span}", span=_span(periods, count)))
        steps += [] if counted.is_even else [tr("each firm over the time that it reports")]
    elif periods:
        steps.append(tr("taken as the freight of {period}", period=str(periods[0])))
    elif how == MEAN:
        steps.append(tr("averaged"))
    fields = [*records.fields, *(name for headings in wide.values() for name in headings)]
    names = listed(map(field_label, fields), 4)
    text = tr("; ").join(steps)
    return tr("{steps} (by {fields})", steps=text, fields=names) if steps and fields else text


def _summary(sheet: Sheet, groups: Groups) -> str:
    return tr(
        "{rows} rows give a day's freight of {count} villages: {how}. To change that, set “{label}” in Preview.",
        rows=amount(sum(map(len, groups.values()))),
        count=amount(len(groups)),
        how=sheet.combined,
        label=combine_label(),
    )


def _note_gaps(sheet: Sheet, periods: Sequence[Period], how: str, doubt: float, has_waybills: bool) -> None:
    """`doubt` is the kg a day that rest on what a missing row means."""
    total = sum(kg for shares in sheet.firm_kg.values() for kg in shares.values()) or 1.0
    if has_waybills and not periods and (sheet.daily_freight or how == SUM):
        text = tr(
            "the waybills have no dates, so they were taken as one day's. If they are more, choose the unit in Preview."
        )
        sheet.note(text, weight=DOUBTFUL)
    if how or len(periods) < 2:
        return
    is_daily, label = periods[0].grain == DAY, combine_label()
    if doubt and is_daily and not has_waybills:
        text = tr(
            "a day on which a village has no figure counts as 0. "
            "If it was only not recorded, set “{label}” in Preview.",
            label=label,
        )
        sheet.note(text, weight=min(doubt / total, DOUBTFUL))
    elif doubt and not is_daily:
        text = tr(
            "some villages have no figure in some periods, and got the mean of their others. "
            "If they had no freight then, set “{label}” in Preview.",
            label=label,
        )
        sheet.note(text, weight=min(doubt / total, DOUBTFUL))
    if is_daily and (rest := periods[-1].ordinal - periods[0].ordinal + 1 - len(periods)):
        text = tr(
            "{count} days between the first and the last have no row at all, and were not counted. "
            "To count them as 0, set “{label}” in Preview.",
            count=amount(rest),
            label=label,
        )
        sheet.note(text, weight=ASSUMED if 2 * rest > len(periods) else 0.0)
