"""Every figure of freight in a table, each with its row, its direction, its firm and its period."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from statistics import median
from typing import NamedTuple

from ....solver.language import amount, listed, tr
from ...parsing.cells import is_empty, text_of
from ...parsing.numbers import read_numbers
from ...parsing.periods import DAY, YEAR, Period, period_within
from ...parsing.units import DAYS, Unit, counts_parcels, parse_name, parse_unit
from ...parsing.vocabulary import plain
from ..declared.columns import village_column
from ..declared.findings import ASSUMED, DOUBTFUL, FAULT
from ..declared.freight_names import (
    DELIVERY,
    FREIGHT,
    PICKUP,
    VOLUME,
    Heading,
    direction_of,
    record_fields,
    wide_headings,
)
from ..sheets.column_units import PARCEL, unit_of
from ..sheets.quantities import amounts
from ..sheets.sheet import Row, Sheet
from ..sheets.sheet_reader import read_column
from ..sheets.unit_notes import describe_conversion
from .records import Records

_MEAN = re.compile(r"均|average|mean|avg")
TOTALS_MAY_MISS = 0.02
YEARLY_FROM = 1000  # a typical figure in a row for a year that is likelier its total than a day's


class Entry(NamedTuple):
    """`kg` is for a day of its period. A mean says nothing of the periods that have no entry; a count does."""

    row: Row
    key: str
    kg: float
    firm: str
    period: Period | None
    is_mean: bool


Wide = dict[str, dict[str, Heading]]  # by column, the fields that each hold one firm's or one period's freight


def _surroundings(sheet: Sheet) -> str:
    return f"{sheet.title} {sheet.source.parts[0].name}"


def wide_fields(sheet: Sheet, is_estimated: bool) -> Wide:
    """A column that the planner has set to one of them, or to a formula, is read as it is set."""
    table, by_key = sheet.source.table, defaultdict[str, dict[str, Heading]](dict)
    unsaid = direction_of(_surroundings(sheet)) or DELIVERY
    for name, heading in _with_other_firms(sheet, wide_headings(sheet.names, table.captions if table else {})).items():
        cells = [cell for cell in sheet.field(name) if not is_empty(cell)]
        if heading.key or (not is_estimated and all(re.search(r"\d", text_of(cell)) for cell in cells[:3])):
            by_key[heading.key or unsaid][name] = heading
    wide = {}
    for key, headings in by_key.items():
        own = sheet.mapping.get(key)
        is_guess = own in (None, next(iter(headings)), village_column(key).detect(sheet.names))
        are_ticks = {text_of(cell) for name in headings for cell in sheet.field(name)} <= {"", "0", "1"}
        has_rivals = any(direction_of(name) == key and name not in headings for name in sheet.names)
        is_lone = len(headings) == 1 and (own or has_rivals or not any(each.firm for each in headings.values()))
        if is_guess and not are_ticks and not is_lone:
            wide[key] = headings
    return wide


def _with_other_firms(sheet: Sheet, headings: dict[str, Heading]) -> dict[str, Heading]:
    """A firm that is not known is one too if its heading is built like the others', or stands among them."""
    firms = {name: heading for name, heading in headings.items() if heading.firm}
    places = [sheet.names.index(name) for name in firms]
    if len(places) < 2:
        return headings
    forms = {plain(name).partition(plain(each.firm))[::2]: each for name, each in firms.items() if each.firm in name}
    found, taken = dict(headings), {*headings, *(name for key, name in sheet.mapping.items() if key not in FREIGHT)}
    for place, name in enumerate(sheet.names):
        for (before, after), heading in forms.items() if name not in taken else ():
            parts = re.fullmatch(f"{re.escape(before)}(.+){re.escape(after)}", plain(name))
            is_marked = re.search(r"[^\W\d]", re.sub(r"\(.*\)", "", before + after))
            is_near = places[0] - 1 <= place <= places[-1] + 1 if is_marked else places[0] < place < places[-1]
            if parts and is_near and not re.search(r"[合总小共]计|总|均|^全|占比|total|sum|all", parts[1]):
                found[name] = heading._replace(firm=name if parts[1] == plain(name) else parts[1])
    return {name: found[name] for name in sheet.names if name in found}


def find_unnamed_amounts(sheet: Sheet, records: Records) -> None:
    """Read a field such as 业务量 or 重量, which does not say which way the freight goes, or else count waybills."""
    name = next(iter(record_fields("amount", sheet.names)), "")
    if DELIVERY in sheet.columns or PICKUP in sheet.columns or not (name or records.waybill.name):
        return
    key = direction_of(f"{_surroundings(sheet)} {' '.join(records.dated_by)}")
    read_column(sheet, village_column(key or DELIVERY), name or records.waybill.name)
    if not (key or records.direction.name):
        text = tr(
            "“{field}” does not say which way the freight goes, and was taken as deliveries.",
            field=name or records.waybill.name,
        )
        sheet.note(text, weight=ASSUMED)


def read_entries(sheet: Sheet, records: Records, wide: Wide) -> list[Entry]:
    entries: list[Entry] = []
    ways = records.direction.of
    is_two_way = bool(ways) and not wide and len({sheet.mapping.get(DELIVERY), sheet.mapping.get(PICKUP)} - {None}) == 1
    if is_two_way:
        name = sheet.mapping.get(DELIVERY) or sheet.mapping[PICKUP]
        for key in (key for key in (DELIVERY, PICKUP) if key in ways.values() and key not in sheet.columns):
            read_column(sheet, village_column(key), name)
    for key in FREIGHT:
        if key in wide:
            entries += _of_wide(sheet, records, key, wide[key])
        elif key in sheet.columns and not (ways and sheet.mapping[key] in wide.get(DELIVERY, ())):
            entries += _of_field(sheet, records, key, Heading(key, "", None))
    if is_two_way:
        return [e for e in entries if (ways[e.row] == DELIVERY) == (e.key in (DELIVERY, VOLUME)) and ways[e.row]]
    if PICKUP in ways.values() and wide.keys() == {DELIVERY}:
        sheet.columns[PICKUP], sheet.mapping[PICKUP] = village_column(PICKUP), sheet.mapping[DELIVERY]
        return [
            entry._replace(key=ways[entry.row] or entry.key) if entry.key == DELIVERY else entry for entry in entries
        ]
    return entries


def _of_wide(sheet: Sheet, records: Records, key: str, headings: dict[str, Heading]) -> list[Entry]:
    """The first field's notes stand for all. A field of totals keeps its worth, and only the firms' shares are new."""
    total, entries = sheet.mapping.get(key, ""), list[Entry]()
    has_total = bool(total) and total not in headings
    is_dated = len({heading.period for heading in headings.values()}) > 1
    is_bare_sum = has_total and is_dated and not unit_of(sheet, sheet.columns[key]).days
    is_bare_sum = is_bare_sum and (
        bool(re.search("[合总累共]|total|sum", plain(total))) or _adds_up(sheet, total, headings)
    )
    if has_total and not is_bare_sum:
        plain_entries = list(_of_field(sheet, records, key, Heading(key, "", None)))
        return plain_entries if is_dated else _shared_out(sheet, plain_entries, headings)
    chosen = next(filter(None, map(sheet.source.choices.units.get, headings)), "")
    for place, (name, heading) in reversed(list(enumerate(headings.items()))):
        own = replace(sheet, remarks=[], refused=Counter()) if place else sheet
        read_column(own, village_column(key), name)
        if sheet.mapping.get(key) == name:
            entries += _of_field(own, records, key, heading, parse_unit(chosen))
        sheet.remarks += [remark for remark in own.remarks if place and remark[0] == FAULT and remark[2]]
    if not is_dated:
        _note_conversions(sheet, village_column(key).label, list(headings))
    return entries[::-1]


def _note_conversions(sheet: Sheet, label: str, fields: list[str]) -> None:
    """Replace the note on the first field's unit with one for each set of fields that were converted alike."""
    alike = defaultdict(list)
    for name in (name for name in fields if name in sheet.conversions):
        alike[sheet.conversions[name]].append(name)
    for (unit, times), names in alike.items():
        of_first = describe_conversion(names[:1], unit, times, label)
        sheet.remarks = [remark for remark in sheet.remarks if remark[1] != of_first]
        sheet.note(describe_conversion(names, unit, times, label))


def _adds_up(sheet: Sheet, total: str, fields: Collection[str]) -> bool:
    stated, *parts = (sum(filter(None, read_numbers(sheet.field(name)).values)) for name in (total, *fields))
    return abs(stated - sum(parts)) <= TOTALS_MAY_MISS * stated


def _shared_out(sheet: Sheet, totals: list[Entry], headings: dict[str, Heading]) -> list[Entry]:
    """Each total, split among the firms. Where their columns add up to less, the remainder is that of others."""
    name = sheet.mapping[totals[0].key] if totals else ""
    if name not in sheet.names:
        return totals
    numbers = {
        field: dict(zip(sheet.rows, (value or 0.0 for value in read_numbers(sheet.field(field)).values)))
        for field in (name, *headings)
    }
    is_converted = len({parse_name(field).unit for field in numbers}) > 1
    has_remainder = not is_converted and not _adds_up(sheet, name, headings)
    if has_remainder:
        text = tr("{fields} do not add up to “{total}”, which was used.", fields=listed(headings), total=name)
        sheet.note(text, weight=ASSUMED)
        if sum(numbers[name].values()) < sum(sum(numbers[field].values()) for field in headings):
            return totals
    sheet.used.update(headings)
    entries = []
    for entry in totals:
        parts = {field: max(numbers[field][entry.row], 0.0) for field in headings}
        remainder = max(numbers[name][entry.row] - sum(parts.values()), 0.0) if has_remainder else 0.0
        whole = sum(parts.values()) + remainder
        split = [entry._replace(kg=entry.kg * n / whole, firm=headings[field].firm) for field, n in parts.items() if n]
        if split and remainder:
            split.append(entry._replace(kg=entry.kg * remainder / whole, firm=""))
        entries += split or [entry]
    return entries


def _of_field(
    sheet: Sheet, records: Records, key: str, heading: Heading, chosen: Unit | None = None
) -> Iterator[Entry]:
    column, name = sheet.columns[key], sheet.mapping[key]
    unit = unit_of(sheet, column)
    unit = Unit(chosen.measure or unit.measure, chosen.days or unit.days) if chosen else unit
    periods = {row: _period_of(sheet, heading.period, records.periods.get(row)) for row in sheet.rows}
    known = {period for period in periods.values() if period}
    is_mean = name not in sheet.names or bool(_MEAN.search(plain(" ".join([name, *sheet.captions(name)]))))
    if known:
        unit, is_rate = _with_period(sheet, name, unit, known)
        is_mean = is_rate or (is_mean and name in sheet.names)
    if name == records.waybill.name:
        sheet, unit = _as_single_parcels(sheet, key), unit._replace(measure=PARCEL)
    elif not unit.measure and _is_in_parcels(sheet, name, heading):
        unit = unit._replace(measure=PARCEL)
    scales = {period: 1.0 if is_mean else DAYS[period.grain] / period.days for period in known}
    for row, kg in zip(sheet.rows, amounts(sheet, key, unit=unit, scales=[*scales.values()] or [1])):
        period = periods[row]
        if kg is not None and (period or not known):
            kg *= scales[period] if period else 1
            yield Entry(row, key, kg, heading.firm or records.firm.of.get(row, ""), period, is_mean)


def _period_of(sheet: Sheet, of_column: Period | None, of_row: Period | None) -> Period | None:
    """A column for each month may have its year in the row, and one for each day its month."""
    if of_column and of_row:
        own, longer = sorted((of_column, of_row), key=lambda period: period.days)
        return own._replace(year=own.year or longer.year, month=own.month or longer.month)
    if of_column and not of_column.year and (titled := period_within(sheet.title)[0]):
        return of_column._replace(year=titled.year)
    return of_column or of_row


def _with_period(sheet: Sheet, name: str, unit: Unit, periods: Collection[Period]) -> tuple[Unit, bool]:
    """The unit of dated figures, and whether they are rates, such as a day's mean in each month, and not totals."""
    grain = next(iter(periods)).grain
    if name not in sheet.names and not unit.days:  # a formula gives a day's figure
        return unit._replace(days=1), grain != DAY
    days = sorted(period.ordinal for period in periods) if grain == DAY else []
    gap = min((later - day for day, later in zip(days, days[1:])), default=0)
    if unit.days and (unit.days < DAYS[grain] or 1 < unit.days <= gap + 3 * (gap > 7)):
        return unit, True
    if unit.days and unit.days > DAYS[grain] and _MEAN.search(plain(name)):
        return unit, True
    if not unit.days and grain == YEAR and median(n or 0 for n in read_numbers(sheet.field(name)).values) < YEARLY_FROM:
        text = tr(
            "“{field}” was read as a day's figure. If it is the total of a year or month, say so in Preview.",
            field=name,
        )
        sheet.note(text, weight=DOUBTFUL)
        return unit._replace(days=1), True
    if not unit.days and grain != DAY:
        text = tr(
            "“{field}” was read as the total of its period, such as {period}. "
            "If it is a day's figure, say so in Preview.",
            field=name,
            period=str(max(periods)),
        )
        sheet.note(text, weight=DOUBTFUL if grain == YEAR else 0.0)
    return unit._replace(days=DAYS[grain]), False


def _is_in_parcels(sheet: Sheet, name: str, heading: Heading) -> bool:
    """Where a column is called only 中通 or 3月, the title says what it counts. Express firms count parcels."""
    if heading.firm or heading.period:
        clarity = counts_parcels(f"{name} {_surroundings(sheet)}")
        return clarity in ("surely", "likely") or (bool(heading.firm) and not heading.key and "重" not in name)
    return False


def _as_single_parcels(sheet: Sheet, key: str) -> Sheet:
    for row in sheet.rows:
        row.cells[key] = 1
    return sheet


def without_repeats(sheet: Sheet, records: Records, entries: list[Entry]) -> list[Entry]:
    """A waybill counts once. Other rows that are the same in every cell all count, with a note."""
    numbers = {row: text for row, text in records.waybill.of.items() if len(text) > 5 and "e+" not in text.casefold()}
    firsts: dict[tuple[object, ...], Row] = {}
    repeats = {}
    for row in sheet.rows:
        mark = (numbers[row], row.name, records.kind_of(row)) if row in numbers else (row.text, row.part)
        if firsts.setdefault(mark, row) is not row and (row in numbers or not records.waybill.name):
            repeats[row] = row in numbers
    if repeats:
        values = {"count": amount(len(repeats)), "rows": listed((row.label for row in repeats), 3)}
        if any(repeats.values()):
            sheet.note(tr("{count} rows repeat a waybill, which was counted once: {rows}.", **values))
        else:
            text = tr("{count} rows repeat others in every cell, and were counted too: {rows}.", **values)
            sheet.note(text, weight=len(repeats) / len(sheet.rows))
    return [entry for entry in entries if not repeats.get(entry.row)]
