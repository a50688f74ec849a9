"""The days of routes of which only the number of visits is known."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from .plan import VanRoute
from .problem import Pickup, Problem
from .weeks import longest_gap, patterns


def on_the_heaviest_visit(problem: Problem) -> Problem:
    """The problem of one day, on which each village has the freight of its longest gap between visits."""
    villages = []
    for village in problem.villages:
        gap = longest_gap(problem, village)
        pickup = Pickup(*(gap * kg for kg in village.pickup))
        villages.append(replace(village, delivery=gap * village.delivery, pickup=pickup, visits=None, on_days=None))
    return replace(problem, villages=tuple(villages), settings=replace(problem.settings, days=1))


def likely_weeks(problem: Problem, routes: Sequence[VanRoute]) -> list[tuple[VanRoute, ...]]:
    """One or two ways to drive the routes: taking turns, which saves vans, or on the same days, which saves trucks."""
    return list(dict.fromkeys(tuple(_week(problem, routes, takes_turns)) for takes_turns in (True, False)))


def _week(problem: Problem, routes: Sequence[VanRoute], takes_turns: bool) -> Iterator[VanRoute]:
    """A route is driven as often as its most visited village needs, and passes the others on some of those days.

    It is also driven on its villages' market days.
    """
    days = problem.settings.days
    visits = {village.id: problem.visits_of(village) for village in problem.villages}
    markets = {village.id: village.on_days for village in problem.villages if village.on_days}
    at_station, in_county = Counter[tuple[str, int]](), Counter[int]()
    for route in routes:
        fixed = {day for village in route.villages for day in markets.get(village, ())}
        most = max((visits[village] for village in route.villages if village not in markets), default=1)
        options = [tuple(sorted(fixed.union(pattern))) for pattern in patterns(days) if len(pattern) == most]
        offered = [option for option in options if len(option) == min(map(len, options))]
        driven = offered[0]
        if takes_turns:
            work = {p: (sum(at_station[route.station, d] for d in p), sum(in_county[d] for d in p)) for p in offered}
            driven = min(offered, key=work.__getitem__)
        at_station.update((route.station, day) for day in driven)
        in_county.update(driven)
        within = [pattern for pattern in patterns(days) if set(pattern) <= set(driven)]
        own = {v: markets.get(v) or next(p for p in within if len(p) >= visits[v]) for v in route.villages}
        for day in driven:
            yield replace(route, day=day, villages=tuple(village for village in route.villages if day in own[village]))
