"""Joins a second table to the villages, and lists what does not match on either side."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence

from ....solver.language import amount, bracketed, listed, sentences, tr
from ...parsing.cells import is_empty
from ..declared.findings import ASSUMED, DOUBTFUL
from ..declared.freight_names import DELIVERY, ENDS, FREIGHT, PICKUP
from ..lines.village_names import township_stem
from ..places.empty_rows import is_centre
from ..places.plausibility import check_totals
from ..sheets.choices import APART, combine_label
from ..sheets.quantities import amounts
from ..sheets.rows import is_sum, leave_out, total_reason
from ..sheets.sheet import Row, Sheet
from .combining import combine
from .entries import find_unnamed_amounts, wide_fields
from .identities import Identity, identities, label_of
from .matching import Match, Matcher, most_alike
from .records import Records, add_periods, has_records, leave_out_subtotals, read_records
from .repeats import IDENTITY, continue_names, first_cells

MOST_NAMED = 10


def match_rows(table: Sheet, villages: Mapping[Row, Identity]) -> dict[Row, Match]:
    """For each row of the table that is not a total."""
    leave_out_subtotals(table)
    if has_records(table):
        continue_names(table, lambda row: not is_empty(row.cells.get("TOWNSHIP")))
    else:
        _leave_out_nameless_sums(table)
    known = identities(table)
    matcher = Matcher(villages, known.values())
    if matcher.codes_clash:
        text = tr(
            "“{field}” does not agree with the villages' codes, so only names were compared.",
            field=table.mapping["VSP_ID"],
        )
        table.note(text)
    found = {identity: matcher.match(identity) for identity in set(known.values())}
    _part_namesakes(found)
    totals = [row for row, each in known.items() if not found[each].village and _is_township(each, matcher)]
    leave_out(table, {row: total_reason() for row in totals if row.text not in table.source.choices.keep})
    return {row: found[known[row]] for row in table.rows}


def _leave_out_nameless_sums(table: Sheet) -> None:
    is_named = [bool(row.name) or not is_empty(row.cells.get("VSP_ID")) for row in table.rows]
    sums = [row for i, row in enumerate(table.rows) if any(is_named) and not is_named[i] and is_sum(table, i, is_named)]
    leave_out(table, {row: total_reason() for row in sums if row.text not in table.source.choices.keep})


def _is_township(identity: Identity, matcher: Matcher) -> bool:
    """Whether a row that names no village holds the total of a township."""
    name = township_stem(identity.name)
    return name != identity.name and name in {*matcher.townships, identity.township}


def _part_namesakes(found: dict[Identity, Match]) -> None:
    """Rows of two townships are two villages, though only one village may have their name."""
    claims = defaultdict(list)
    for identity, match in found.items():
        claims[match.village].append(identity)
    for village, own in claims.items():
        townships, codes = {each.township for each in own} - {""}, {each.code for each in own}
        if village and len(townships) > 1 and (len(codes) > 1 or codes == {""}):
            found |= dict.fromkeys(own, Match(None, tr("several townships have a village of that name")))


def join(sheet: Sheet, table: Sheet, matches: dict[Row, Match], is_estimated: bool) -> None:
    """Give the villages the table's columns. Rows of villages that are not planned match, but count for nothing."""
    groups, strays = _grouped(table, matches)
    records = read_records(table)
    add_periods(table, records, groups.values())
    wide = wide_fields(table, is_estimated)
    if not wide:
        find_unnamed_amounts(table, records)
    if not (table.source.choices.combine not in ("", APART) or records.waybill.name):
        _check_repeats(table, records, {row: rows for row, rows in groups.items() if row not in strays})
    combine(table, records, groups, wide)
    check_totals(table)
    planned = {row: groups[row] for row in sheet.rows if row in groups}
    brought = [
        key for key in table.columns if key not in IDENTITY[:-1] and (key in FREIGHT or key not in sheet.columns)
    ]
    if not planned:
        _refuse_strangers(sheet, table)
    elif not set(brought) - {"TOWNSHIP"}:
        table.fault(
            tr(
                "no field holds the delivery, or anything else that the villages lack. Choose one in Preview. "
                "The fields are: {fields}.",
                fields=table.listed_fields,
            )
        )
    _bring(sheet, table, planned, brought)
    if planned:
        _note_unmatched(sheet, table, matches, planned, strays)
    table.matched = {row: label_of(village) for village, rows in planned.items() for row in rows}
    unused = {row: matches[row].doubt or tr("no such village") for row in table.rows if not matches[row].village}
    unused |= {
        row: tr("its village is left out") for row in table.rows if row not in table.matched and row not in unused
    }
    table.rows, table.left_out = [row for row in table.rows if row not in unused], table.left_out | unused


def _grouped(table: Sheet, matches: Mapping[Row, Match]) -> tuple[dict[Row, list[Row]], list[Row]]:
    """The rows of each village. Those that have none are grouped too, under the first of each name, which is listed."""
    groups, strays, known = defaultdict(list), dict[Identity, Row](), identities(table)
    for row, match in matches.items():
        groups[match.village or strays.setdefault(known[row], row)].append(row)
    return dict(groups), list(strays.values())


def _check_repeats(table: Sheet, records: Records, groups: Mapping[Row, Sequence[Row]]) -> None:
    """Several rows of a village are added up, which only a date, a firm or a longer code makes certain."""
    keys = [key for key in FREIGHT if key in table.columns]

    def is_unexplained(rows: Sequence[Row]) -> bool:
        marks = {(records.kind_of(row), records.periods.get(row)) for row in rows}
        return len(marks) == 1 and any(sum(not is_empty(row.cells.get(key)) for row in rows) > 1 for key in keys)

    if not (repeated := {village: rows for village, rows in groups.items() if is_unexplained(rows)}):
        return
    values = {"names": listed(map(label_of, repeated), 5), "label": combine_label()}
    are_hamlets = all(len({row.cells.get("VSP_ID") for row in rows}) == len(rows) for rows in repeated.values())
    if 2 * len(repeated) > len(groups) and all(len({row.part for row in rows}) > 1 for rows in repeated.values()):
        text = tr(
            "these sheets have the same villages: {names}. Give the file as “{table}” (DEMAND), and in Preview "
            "choose one of them, or set “{label}”.",
            names=table.source.name,
            table=table.role.label,
            label=combine_label(),
        )
        table.fault(text)
    elif 2 * len(repeated) > len(groups) and not are_hamlets:
        text = tr(
            "several rows are for {names}, and no date or firm tells them apart. Set “{label}” in Preview.",
            **values,
        )
        table.fault(text)
    else:
        text = tr(
            "several rows are for {names}, and were added up. To change that, set “{label}” in Preview.", **values
        )
        table.note(text, weight=max(min(len(repeated) / len(groups), DOUBTFUL), ASSUMED))


def _refuse_strangers(sheet: Sheet, table: Sheet) -> None:
    if table.rows and sheet.rows:
        text = tr(
            "no row matches a village. It has {theirs}, and the villages are {ours}. "
            "In Preview, choose the fields with the name or the code in both tables.",
            theirs=listed(map(label_of, table.rows[:3])),
            ours=listed(map(label_of, sheet.rows[:3])),
        )
        table.fault(text)


def _bring(sheet: Sheet, table: Sheet, groups: Mapping[Row, Sequence[Row]], keys: Sequence[str]) -> None:
    """The table's freight takes the place of the villages' own, which still serves those that it has no row for."""
    first_cells(table, groups, keys)
    if replaced := [sheet.mapping[key] for key in keys if key in sheet.columns]:
        sheet.note(tr("“{table}” takes the place of {fields}.", table=table.role.label, fields=listed(replaced)))
    for key in (key for key in ENDS if PICKUP in keys and key not in keys and key in sheet.columns):
        del sheet.columns[key], sheet.mapping[key]
    for key in keys:
        if key in FREIGHT:
            has_own = key in sheet.columns and len(groups) < len(sheet.rows)
            own = dict(zip(sheet.rows, amounts(sheet, key))) if has_own else {}
            sheet.figures[key] = own | {village: table.figures[key][village] for village in groups}
            sheet.units[key] = table.units.get(key, "")
        sheet.columns[key], sheet.mapping[key], sheet.joined[key] = table.columns[key], table.mapping[key], table
    sheet.daily_freight |= table.daily_freight
    for village in groups:
        kept = {part: kg for part, kg in sheet.firm_kg.get(village, {}).items() if part[0] not in keys}
        sheet.firm_kg[village] = kept | table.firm_kg.get(village, {})
    if PICKUP in keys:
        sheet.pickup_ranges = dict(table.pickup_ranges)


def _hints(sheet: Sheet, table: Sheet, strays: Sequence[Row], lacking: Sequence[Row]) -> str:
    """A sentence on the villages without a row that the rows without a village may mean."""
    theirs, ours = identities(table), identities(sheet)
    spare = {row: ours[row] for row in lacking}
    pairs = [f"{label_of(row)} → {label_of(meant)}" for row in strays if (meant := most_alike(theirs[row], spare))]
    return tr("They may be these villages, which have no row: {pairs}.", pairs=listed(pairs)) if pairs else ""


def _note_unmatched(
    sheet: Sheet, table: Sheet, matches: Mapping[Row, Match], planned: Mapping[Row, Sequence[Row]], strays: list[Row]
) -> None:
    def share_of(rows: Sequence[Row]) -> float:
        kg = [sum(sum(table.firm_kg.get(row, {}).values()) for row in each) for each in (rows, [*planned, *strays])]
        return kg[0] / kg[1] if kg[1] else len(rows) / (len(planned) + len(strays))

    def with_doubt(row: Row, label: str) -> str:
        return tr("{label}: {text}", label=label, text=matches[row].doubt) if matches[row].doubt else label

    lacking = [row for row in sheet.rows if row not in planned and not is_centre(sheet, row)]
    values = {"count": amount(len(planned)), "villages": amount(len(planned) + len(lacking))}
    table.note(tr("{count} of {villages} villages were found in it.", **values))
    if strays:
        heaviest = sorted(strays, key=lambda row: -sum(table.firm_kg.get(row, {}).values()))
        text = tr(
            "{count} of its places match no village, so {pct} % of its freight is not planned: {names}.",
            count=amount(len(strays)),
            pct=f"{100 * share_of(strays):.1f}",
            names=listed((with_doubt(row, label_of(row)) for row in heaviest), MOST_NAMED),
        )
        advice = tr("Give them their villages' names or codes in the file, or untick them in Preview.")
        text = sentences([text, _hints(sheet, table, heaviest[:MOST_NAMED], lacking), advice])
        table.note(text, heaviest[0], max(share_of(strays), DOUBTFUL))
    if lacking:
        text = tr(
            "{count} villages have no row in it, and get nothing from it: {names}.",
            count=amount(len(lacking)),
            names=listed(map(label_of, lacking), MOST_NAMED),
        )
        has_freight = DELIVERY in table.columns or PICKUP in table.columns
        table.note(text, weight=max(len(lacking) / len(sheet.rows), DOUBTFUL if has_freight else 0.0))
    unsure = {village: row for village, rows in planned.items() for row in rows if matches[row].doubt}
    if unsure:
        pairs = (bracketed(f"{label_of(row)} → {label_of(v)}", matches[row].doubt) for v, row in unsure.items())
        text = tr("these were joined, and should be checked: {pairs}.", pairs=listed(pairs, MOST_NAMED))
        table.note(text, weight=max(share_of(list(unsure)), ASSUMED))
