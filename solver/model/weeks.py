"""The cycle of days: on which of them a village may be visited, and how many days' freight each visit moves."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations
from typing import TypeVar

from .limits import SHORTEST_WEEK
from .plan import Plan, TruckRoute, VanRoute
from .problem import Problem, Village

Route = TypeVar("Route", TruckRoute, VanRoute)


def usual_year(days: int) -> int:
    """The working days of a year: 52 times those of a week that has days of rest, and otherwise 365."""
    return 52 * days if SHORTEST_WEEK <= days < 7 else 365


def gaps(visited: Collection[int], days: int) -> dict[int, int]:
    """For each of these days, how many have passed since the one before, counted round the cycle."""
    ordered = sorted(set(visited))
    return {day: (day - before - 1) % days + 1 for before, day in zip(ordered[-1:] + ordered, ordered)}


def is_even(visited: Collection[int], days: int) -> bool:
    lengths = gaps(visited, days).values()
    return max(lengths) - min(lengths) <= 1


def keeps_its_days(problem: Problem, village: Village, visited: Collection[int]) -> bool:
    """Whether a van may call on just these days."""
    if village.on_days:
        return sorted(visited) == sorted(village.on_days)
    return len(set(visited)) == len(visited) >= problem.visits_of(village) and is_even(visited, problem.settings.days)


def longest_gap(problem: Problem, village: Village) -> int:
    """The most days' freight that a visit moves, if the village gets no more visits than it needs."""
    days = problem.settings.days
    return (
        max(gaps(village.on_days, days).values()) if village.on_days else math.ceil(days / problem.visits_of(village))
    )


@cache
def patterns(days: int) -> tuple[tuple[int, ...], ...]:
    """Every evenly spread set of days, the smallest first."""
    sets = (chosen for count in range(1, days + 1) for chosen in combinations(range(days), count))
    return tuple(chosen for chosen in sets if is_even(chosen, days))


def visiting_days(plan: Plan) -> dict[str, list[int]]:
    """For each village that a van serves, the day of each visit, in order."""
    visited = defaultdict(list)
    for route in sorted(plan.van_routes, key=lambda route: route.day):
        for village in route.villages:
            visited[village].append(route.day)
    return dict(visited)


def gaps_of(problem: Problem, plan: Plan) -> dict[str, dict[int, int]]:
    return {village: gaps(days, problem.settings.days) for village, days in visiting_days(plan).items()}


def mean_wait(problem: Problem, plan: Plan) -> float:
    """The days that a kg waits for its van, on average, beyond what it would if vans called daily."""
    own, freight = gaps_of(problem, plan), {village.id: village.freight for village in problem.villages}
    kg = {v: freight.get(plan.whole(v), 0.0) / plan.parts.get(plan.whole(v), 1) for v in own}
    waits = sum(kg[village] * gap * (gap - 1) / 2 for village in kg for gap in own[village].values())
    return waits / problem.settings.days / sum(kg.values()) if any(kg.values()) else 0.0


def shortest_cycle(problem: Problem) -> Problem:
    """The problem of the fewest days that can repeat to fill its cycle. Three visits in six days are one in two."""
    days, visits = problem.settings.days, {problem.visits_of(village) for village in problem.villages}
    markets = {frozenset(village.on_days) for village in problem.villages if village.on_days}
    repeats = max(
        times
        for times in range(1, days + 1)
        if math.gcd(days, *visits) % times == 0
        and all(own == {(day + days // times) % days for day in own} for own in markets)
    )
    if repeats == 1:
        return problem
    period = days // repeats
    villages = (
        replace(
            v, visits=problem.visits_of(v) // repeats, on_days=v.on_days and tuple(d for d in v.on_days if d < period)
        )
        for v in problem.villages
    )
    return replace(problem, villages=tuple(villages), settings=replace(problem.settings, days=period))


def repeated(plan: Plan, period: int, days: int) -> Plan:
    """The plan's first `period` days, again and again for `days` days. A vehicle without a name gets one."""

    def of(routes: Sequence[Route]) -> tuple[Route, ...]:
        return tuple(
            replace(route, day=day, vehicle=route.vehicle or (f"#{number}" if days > 1 else None))
            for day in range(days)
            for number, route in enumerate(routes)
            if route.day == day % period
        )

    return replace(plan, truck_routes=of(plan.truck_routes), van_routes=of(plan.van_routes))


def for_cycle(problem: Problem, plan: Plan) -> Plan:
    """A plan of any cycle as a start for this problem's: cut short or, if it lacks visits, repeated."""
    days, visited = problem.settings.days, visiting_days(plan)
    span = 1 + max((route.day for route in plan.van_routes), default=days - 1)
    lacks_visits = any(
        not keeps_its_days(problem, village, set(own))
        for village in problem.villages
        if (own := visited.get(village.id))
    )
    return repeated(plan, span, days) if span > days or (span < days and lacks_visits) else plan
