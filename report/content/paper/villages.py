"""The annex in which a township finds its villages: who serves each on which days, who is not served, and the cost."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ....layers.results.caveats import names_by_reason
from ....layers.results.costs import describe_rule, stations_of, townships_of
from ....layers.results.result import Result
from ....layers.results.rounds import short_days
from ....layers.results.timetables import visits_of
from ....layers.results.verdict import describe_pickups
from ....solver.language import amount, bracketed, listed, sentences, split_sentences, tr
from ....solver.model.legs import Legs
from ....solver.text.tabular import Cell, Table
from ...layout.blocks import LINE, PART, REMARK, SUBHEADING, Grid, Section, paragraphs, without_columns
from . import tables

MOST_IN_A_ROW = 40  # names; no format breaks a row across pages


def villages(result: Result) -> Iterator[Section]:
    served, texts = _served(result), list(_reach(result))
    if len(days := {row[-3] for row in served.rows}) == 1:
        served = without_columns(served, [tr("Days")])
        texts.insert(0, tr("The days are the same for all: {days}.", days=days.pop()))
    yield Section(tr("The villages"), [*paragraphs([sentences(texts)], LINE), Grid(served, is_dense=True)], PART)
    if result.left_out:
        reasons = defaultdict[tuple[str, ...], list[str]](list)
        for reason, names in names_by_reason(result).items():
            reasons[split_sentences(reason)[0],] += names  # the rest tells the planner which limits to raise
        yield Section(tr("Villages NOT served"), [Grid(_listing([tr("Reason")], reasons), is_dense=True)], SUBHEADING)
    if len((table := tables.townships(result)).rows) > 2:  # else its one row is the county's
        remark = sentences([describe_rule(result), describe_pickups(result)])
        grid = Grid(table, has_total=True, is_dense=True)
        yield Section(table.title, [grid, *paragraphs([remark], REMARK)], SUBHEADING)


def _served(result: Result) -> Table:
    """The villages of a township that have the same station and days share a row. Townships keep the data's order."""
    visits, stations, homes = visits_of(result), stations_of(result), result.homes["van"]
    townships = townships_of(result) if result.basis.townships else {}
    groups, places = defaultdict(list), {name: n for n, name in enumerate(dict.fromkeys(townships.values()))}
    for village in result.served.villages:
        days: Sequence[int] = range(result.days)
        if village.id in visits:
            source, days = result.name_of(homes[stations[village.id]]), [each.route.day for each in visits[village.id]]
        elif line := result.plan.riders.get(village.id):
            source = tr("By line {line}", line=line)
            source = (
                bracketed(source, result.name_of(homes[stations[village.id]])) if village.id in stations else source
            )
        else:
            source, days = tr("By carrier"), ()
        township = [townships[village.id]] if townships else []
        order = (
            *map(places.get, township),
            village.id not in visits,
            source,
            -len(set(days)),
            tuple(sorted(set(days))),
        )
        groups[order, (*township, source, _days(result, days))].append(result.name_of(village))
    header = [*([tr("Township")] if townships else []), tr("Served from"), tr("Days")]
    return _listing(header, {cells: names for (_, cells), names in sorted(groups.items())})


def _days(result: Result, days: Sequence[int]) -> str:
    if not days:
        return tr("not known")
    return short_days(days, result.days) if result.days > 1 else tr("every working day")


def _listing(header: list[str], groups: Mapping[tuple[str, ...], list[str]]) -> Table:
    rows: list[list[Cell]] = []
    for cells, names in groups.items():
        size = math.ceil(len(names) / math.ceil(len(names) / MOST_IN_A_ROW))
        parts = (names[first : first + size] for first in range(0, len(names), size))
        rows += [[*cells, len(part), listed(part, MOST_IN_A_ROW)] for part in parts]
    return Table("", [*header, tr("How many"), tr("Villages")], rows)


def _reach(result: Result) -> Iterator[str]:
    calls = [(route, call) for route in result.evaluation.vans for call in route.calls]
    if not calls:
        return
    villages, legs = result.stops["van"], Legs.of_vans(result.problem)
    if result.evaluation.lines:
        yield tr("Times and distances are those of the vans' villages.")
    last = max((call for _, call in calls), key=lambda call: call.arrival)
    yield tr(
        "The latest arrival is at {time}, in {village}.",
        time=result.clock(last.arrival),
        village=result.name_of(villages[last.id]),
    )
    km = legs.km([legs.home_node[route.home] for route, _ in calls], [legs.stop_node[call.id] for _, call in calls])
    route, call = calls[int(km.argmax())]
    yield tr(
        "The farthest village is {village}, {km} km from its station, {station}.",
        village=result.name_of(villages[call.id]),
        km=amount(round(float(km.max()), int(km.max() < 10))),
        station=result.name_of(result.homes["van"][route.home]),
    )
    if timed := len(
        {village.id for village in result.served.villages if village.window} & {call.id for _, call in calls}
    ):
        missed = len({call.id for _, call in calls if max(call.early, call.late) >= 0.5})
        if missed:
            yield tr(
                "Of {count} villages with a time window, {missed} are served outside it.", count=timed, missed=missed
            )
        else:
            yield tr("All {count} villages with a time window are served within it.", count=timed)
