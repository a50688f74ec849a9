"""A plan's figures as a planner reads them: the parts of a split village are that one village."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import groupby

from ...solver import Plan
from ...solver.language import listed, tr
from ...solver.model.figures import Call, Evaluation, RouteFigures, StationFigures


@dataclass
class PartCall(Call):
    """One stop at a split village, for the `parts` that follow each other on a route. The village has `count`."""

    parts: tuple[int, ...] = ()  # from 1, in the order in which they are first served
    ids: tuple[str, ...] = ()  # by which the plan knows them
    count: int = 1


def describe_part(call: Call) -> str:
    """Such as "part 1 of 2". It is empty for a call that serves all of its village."""
    if not isinstance(call, PartCall) or len(call.parts) == call.count:
        return ""
    if len(call.parts) == 1:
        return tr("part {number} of {count}", number=call.parts[0], count=call.count)
    return tr("parts {numbers} of {count}", numbers=listed(map(str, sorted(call.parts))), count=call.count)


def with_whole_villages(evaluation: Evaluation, plan: Plan) -> Evaluation:
    """The figures with calls that name whole villages, and stations that count them. No money changes."""
    if not plan.parts:
        return evaluation
    numbers = _part_numbers(evaluation, plan)
    routes = {route.name: replace(route, calls=_joined_calls(route, plan, numbers)) for route in evaluation.vans}
    vans = list(routes.values())

    def recounted(stations: Mapping[str, StationFigures], own: Iterable[RouteFigures]) -> dict[str, StationFigures]:
        villages = defaultdict[object, set[str]](set)
        for route in own:
            villages[route.home].update(call.id for call in route.calls)
        for figures in evaluation.lines:
            villages[figures.line.station].update(figures.villages)
        return {id_: replace(station, villages=len(villages[id_])) for id_, station in stations.items()}

    return replace(
        evaluation,
        vans=vans,
        van_days=[replace(day, routes=[routes[route.name] for route in day.routes]) for day in evaluation.van_days],
        stations=recounted(evaluation.stations, vans),
        station_days=[
            recounted(stations, (route for route in vans if route.day == day))
            for day, stations in enumerate(evaluation.station_days)
        ],
    )


def _part_numbers(evaluation: Evaluation, plan: Plan) -> dict[str, int]:
    """By id. Parts are alike, so a plan serves them in any order, but a planner expects the first to come first."""
    visits = sorted((route.day, call.arrival, call.id) for route in evaluation.vans for call in route.calls)
    numbers, seen = {}, Counter[str]()
    for part in dict.fromkeys(id_ for _, _, id_ in visits):
        seen[plan.whole(part)] += 1
        numbers[part] = seen[plan.whole(part)]
    return numbers


def _joined_calls(route: RouteFigures, plan: Plan, numbers: Mapping[str, int]) -> list[Call]:
    calls = list[Call]()
    for village, group in groupby(route.calls, lambda call: plan.whole(call.id)):
        own = list(group)
        calls += own if own[0].id == village else [_joined(village, own, plan.parts[village], numbers)]
    return calls


def _joined(village: str, calls: list[Call], count: int, numbers: Mapping[str, int]) -> PartCall:
    first, last = calls[0], calls[-1]
    return PartCall(
        village,
        first.arrival,
        delivery=sum(call.delivery for call in calls),
        pickup=sum(call.pickup for call in calls),
        load_after=last.load_after,
        early=first.early,
        late=last.late,
        wait=first.wait,
        volume_after=last.volume_after,
        parts=tuple(numbers[call.id] for call in calls),
        ids=tuple(call.id for call in calls),
        count=count,
    )
