"""The chapter on what the money buys: villages, people and visits, and the stations and fleet that serve them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ....layers.results.caveats import describe_coverage
from ....layers.results.result import Result
from ....layers.results.verdict import describe_freight, scorecard_lines
from ....solver.language import amount, bracketed, listed, sentences, tr, with_and
from ....solver.model.figures import VehicleFigures
from ....solver.text.scorecard import people_of
from ....solver.text.summary import between, counted, days_visited, large_money
from ...layout.blocks import Headline, Section, paragraphs, tight
from ..key_figures import Figure, means

MOST_NAMED = 10  # stations


def service(result: Result) -> Section:
    texts = [
        [*_coverage(result), *_yearly_visits(result)],
        [*_open_stations(result), _fleet(result), describe_freight(result), *scorecard_lines(result)],
    ]
    blocks = [Headline([*_figures(result), *means(result)]), *paragraphs(map(sentences, texts))]
    return Section(tr("Whom it serves") if result.plan.is_today else tr("What it buys"), blocks)


def _figures(result: Result) -> Iterator[Figure]:
    yield tr("Villages served"), tight(describe_coverage(result))
    people = people_of(result.served)
    if people.total is not None:
        yield tr("People served, at least") if people.lacking else tr("People served"), amount(round(people.total))
    if visits := _visits(result):
        if result.days == 1:
            yield tr("Visits to each"), tr("daily") if result.days_a_year >= 365 else tr("each working day")
        else:
            label = (
                tr("Visits to each a week") if result.is_week else tr("Visits to each in {days} days", days=result.days)
            )
            yield label, tight(between(str(min(visits)), str(max(visits))))


def _open_stations(result: Result) -> Iterator[str]:
    names = list(map(result.name_of, result.township_stations))
    candidates = sum(station.yard_of is None for station in result.problem.stations)
    values = {"count": len(names), "candidates": candidates, "names": listed(names, MOST_NAMED)}
    if not names:
        yield tr("No township station is open.")
    elif result.plan.is_today:
        yield tr("Today's villages are assigned to {count} stations: {names}.", **values)
    else:
        yield tr("Open {count} of the {candidates} candidate stations: {names}.", **values)
    if result.yards:
        centres = (result.name_of(result.homes["truck"][yard.yard_of or ""]) for yard in result.yards)
        yield tr("Vans leave from the county centre's own yard at {names}.", names=listed(centres))


def _fleet(result: Result) -> str:
    def with_types(text: str, days: Sequence[VehicleFigures]) -> str:
        return bracketed(text, types) if (types := counted(days)) else text

    plan, evaluation = result.plan, result.evaluation
    trucks = tr("one truck") if len(plan.trucks) == 1 else tr("{count} trucks", count=len(plan.trucks))
    vans = tr("one van") if len(plan.vans) == 1 else tr("{count} vans", count=len(plan.vans))
    fleets = [with_types(*each) for each in ((trucks, evaluation.truck_days), (vans, evaluation.van_days)) if each[1]]
    return tr("The fleet is {vehicles}.", vehicles=with_and(fleets)) if fleets else ""


def _visits(result: Result) -> list[int]:
    """For each village, the days of the cycle on which a van or a line calls. A carrier's days are not known."""
    return [*days_visited(result.plan).values(), *[result.days] * len(result.plan.riders)]


def _yearly_visits(result: Result) -> Iterator[str]:
    if visits := sum(_visits(result)):
        count = amount(round(visits * result.days_a_year / result.days))
        if result.plan.by_carrier:
            yield tr("That makes {count} visits a year, beside the carriers', whose days are not known.", count=count)
        else:
            yield tr("That makes {count} visits a year.", count=count)


def _coverage(result: Result) -> Iterator[str]:
    served, every = len(result.served.villages), result.village_count
    if served < every:  # it never reads as all
        counts = {
            "served": amount(served),
            "count": amount(every),
            "pct": amount(min(round(100 * served / every, 1), 99.9)),
        }
        yield tr("{served} of the {count} villages are served, or {pct} %.", **counts)
    elif result.basis.unread is None:
        yield tr("{count} villages are served. It is not recorded whether the data held more.", count=amount(every))
    else:
        yield tr("All {count} villages of the data are served.", count=amount(every))
    visits = Counter(days_visited(result.plan).values())
    if parts := [_how_often(result, visits[count], count) for count in sorted(visits, reverse=True)]:
        yield tr("A van calls {parts}.", parts=tr(", and ").join(parts))
    yield from _days(result)
    if split := [result.name_of(result.stops["van"][village]) for village in result.plan.parts]:
        yield tr("These are split among several trips: {names}.", names=listed(split))
    if result.evaluation.lines:
        yield tr("Bus and post lines serve {count}.", count=amount(len(result.plan.riders)))
    if carried := result.plan.by_carrier:
        yield tr(
            "Carriers serve {count}, for ¥{yearly} a year: {names}.",
            count=len(carried),
            yearly=large_money(result.evaluation.totals.carriers * result.days_a_year),
            names=listed(result.name_of(result.stops["van"][village]) for village in carried),
        )


def _days(result: Result) -> Iterator[str]:
    """Which villages have set days, and why some are visited more often than they had to be."""
    visits = days_visited(result.plan)
    villages = [village for village in result.served.villages if village.id in visits]
    if markets := sum(map(result.has_markets, villages)):
        yield tr("It calls at {count} only on their market days.", count=amount(markets))
    if others := sum(bool(village.on_days) for village in villages) - markets:
        yield tr("It calls at {count} only on set days.", count=amount(others))
    more = sum(visits[village.id] > result.problem.visits_of(village) for village in villages if not village.on_days)
    if more and not result.plan.is_today:
        yield tr(
            "{count} get more visits than were asked for, because smaller loads fit the vehicles better or cost less.",
            count=amount(more),
        )


def _how_often(result: Result, villages: int, visits: int) -> str:
    values = {"count": amount(villages), "visits": visits, "days": result.days}
    if visits == result.days:
        return tr("at {count} on every working day", **values)
    if result.is_week:
        return tr("at {count} on {visits} days a week", **values)
    return tr("at {count} on {visits} of the {days} days", **values)
