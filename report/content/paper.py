"""The chapters of the decision paper, in order."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ...layers.results.caveats import names_by_reason
from ...layers.results.costs import describe_dearest, describe_rule
from ...layers.results.result import LONG_DAY, Result
from ...layers.results.timetables import Duty, visits_of
from ...solver.language import amount, listed, sentences, tr
from ...solver.model.legs import Legs
from ...solver.studies.study import Study
from ...solver.text.summary import describe_risk, describe_strains, large_money
from ...solver.text.tabular import Cell, Table
from ..layout.blocks import REMARK, SUBHEADING, Block, Grid, Picture, Section, paragraphs
from ..pictures.maps import Maps
from ..pictures.timeline import Timeline
from . import paper_tables, premises
from .decision import decision
from .study_sections import finding

MOST_NAMED = 60  # of the villages that are left out for one reason; the workbook lists all
MOST_BARS = 30  # a larger fleet's timeline would bury the paper


def chapters(result: Result, studies: Sequence[Study], maps: Maps) -> Iterator[Section]:
    overview = Picture(tr("Map of the stations and routes"), maps.overview, 90, 175)
    yield Section(tr("Today's network") if result.plan.is_today else tr("The decision"), [*decision(result), overview])
    if result.plan.stations:
        use = tr("Use of capacity is that of the busiest day, with the room that is kept for uncertain pickups.")
        table = paper_tables.stations(result)
        has_use = tr("Use of capacity, %") in table.header
        yield Section(tr("The stations"), [Grid(table, has_total=True), *paragraphs([use if has_use else ""], REMARK)])
    if result.vehicles:
        yield Section(tr("Vehicles and their day"), list(_vehicles(result)))
    yield Section(tr("Service"), list(_service(result)))
    yield from _costs(result)
    if studies:
        yield Section(tr("Further questions"))
        yield from map(finding, studies)
    yield Section(tr("Assumptions"), premises.blocks(result))


def _vehicles(result: Result) -> Iterator[Block]:
    days = [day for _, day in result.vehicles]
    longest, overlong = max(days, key=lambda day: day.minutes), {day.label for day in days if result.is_overlong(day)}
    hours = tr(
        "The first vehicle leaves at {first} and the last is back at {last}. The longest day is {hours} hours.",
        first=result.clock(min(day.departure for day in days)),
        last=result.clock(max(day.back for day in days)),
        hours=f"{longest.minutes / 60:.1f}",
    )
    warning = tr(
        "Vehicles that work longer than their shift or, without one, than {hours} hours: {count}.",
        count=len(overlong),
        hours=LONG_DAY // 60,
    )
    yield from paragraphs([sentences([hours, warning if overlong else ""])])
    table = paper_tables.fleet(result)
    yield Grid(table, has_total=True)
    if tr("Fill, %") in table.header:
        yield from paragraphs([tr("Fill is the mean of a vehicle's peak loads, as a share of its capacity.")], REMARK)
    if duties := shown_duties(result):
        yield from Timeline(result).blocks(
            duties, tr("The busiest day, {day}.", day=result.day_name(duties[0].day.day)) if result.days > 1 else ""
        )


def shown_duties(result: Result) -> list[Duty]:
    """The duties of the day with the most work, unless they are too many."""
    minutes = [sum(day.minutes for _, day in result.vehicles if day.day == number) for number in range(result.days)]
    duties = [Duty(kind, day, day.label) for kind, day in result.vehicles if day.day == minutes.index(max(minutes))]
    return duties if len(duties) <= MOST_BARS else []


def _service(result: Result) -> Iterator[Block]:
    risk = result.plan.risk if result.plan.vans else None
    risks = [describe_risk(risk), *describe_strains(risk)] if risk else []
    yield from paragraphs(map(sentences, (_coverage(result), _reach(result), risks)))
    if result.left_out:
        yield Grid(_left_out(result), is_dense=True)


def _left_out(result: Result) -> Table:
    """A row for each reason."""
    rows: list[list[Cell]] = [[listed(own, MOST_NAMED), reason] for reason, own in names_by_reason(result).items()]
    return Table("", [tr("Villages NOT served"), tr("Reason")], rows)


def _coverage(result: Result) -> Iterator[str]:
    served, every = len(result.served.villages), result.village_count
    if served < every:  # rounded down, so that it never reads as all
        counts = {"served": amount(served), "count": amount(every), "pct": amount(1000 * served // every / 10)}
        yield tr("{served} of the {count} villages are served, or {pct} %.", **counts)
    elif result.basis.unread is None:
        yield tr("{count} villages are served. It is not recorded whether the data held more.", count=amount(every))
    else:
        yield tr("All {count} villages of the data are served.", count=amount(every))
    visits = Counter(map(len, visits_of(result).values()))
    if parts := [_how_often(result, visits[count], count) for count in sorted(visits, reverse=True)]:
        yield tr("A van calls {parts}.", parts=tr(", and ").join(parts))
    if carried := result.plan.by_carrier:
        yield tr(
            "Carriers serve {count}, for ¥{yearly} a year: {names}.",
            count=len(carried),
            yearly=large_money(result.evaluation.totals.carriers * result.days_a_year),
            names=listed(result.name_of(result.stops["van"][village]) for village in carried),
        )


def _how_often(result: Result, villages: int, visits: int) -> str:
    values = {"count": amount(villages), "visits": visits, "days": result.days}
    if visits == result.days:
        return tr("at {count} on every working day", **values)
    if result.is_week:
        return tr("at {count} on {visits} days a week", **values)
    return tr("at {count} on {visits} of the {days} days", **values)


def _reach(result: Result) -> Iterator[str]:
    calls = [(route, call) for route in result.evaluation.vans for call in route.calls]
    if not calls:
        return
    villages, legs = result.stops["van"], Legs.of_vans(result.problem)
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


def _costs(result: Result) -> Iterator[Section]:
    yield Section(tr("What it costs"))
    rounding = tr("Figures are rounded, so their sum may differ a little from the total.")
    yield Section(
        tr("Cost breakdown"),
        [Grid(paper_tables.costs(result), has_total=True), *paragraphs([rounding], REMARK)],
        SUBHEADING,
    )
    table = paper_tables.townships(result)
    blocks = [
        *paragraphs(describe_dearest(result)),
        Grid(table, has_total=True),
        *paragraphs([describe_rule(result)], REMARK),
    ]
    yield Section(table.title, blocks, SUBHEADING)
