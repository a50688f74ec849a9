"""Of plans that cost the same, prefers one whose days repeat: the same rounds, driven the same way round."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np

from ...kernel.jit import is_compiled
from ...model.figures import SAME_COST
from ..data.solution import Route, Solution, next_van, villages_of
from ..runs.annealer import Annealer

MOST_VISITS_PRICED = 1_000_000  # in all trials together; far fewer when interpreted

Change = Callable[[list[Route]], list[Route]]


def with_days_alike(solution: Solution) -> Solution:
    """The solution with its days made alike, as far as it stays valid and no dearer."""
    annealer, ceiling = Annealer(solution.data), solution.cost + SAME_COST / 2
    trials = MOST_VISITS_PRICED // (1 if is_compiled() else 500) // len(solution.tour)
    for change in (*_copies(solution), *_reversals(solution)):
        if trials > 0 and (routes := change(solution.routes)) is not solution.routes:
            trials -= 1
            trial = annealer.price(replace(solution.start(), routes=routes))
            solution = trial if not trial.excess and trial.cost <= ceiling else solution
    return solution


def _copies(solution: Solution) -> Iterator[Change]:
    """Where a station has the same villages on two days, either day's routes may do for both."""

    def copy(station: int, source: int, target: int) -> Change:
        def change(routes: list[Route]) -> list[Route]:
            new, old = ([r for r in routes if (r.station, r.day) == (station, day)] for day in (source, target))
            if not new or not np.array_equal(np.sort(villages_of(new)), np.sort(villages_of(old))):
                return routes
            if [r.villages.tolist() for r in new] == [r.villages.tolist() for r in old]:
                return routes
            rest, van = [r for r in routes if (r.station, r.day) != (station, target)], next_van(routes)
            return [*rest, *(route._replace(day=target, van=van + route.van) for route in new)]

        return change

    for station in sorted(solution.stations):
        for one, other in combinations(range(solution.data.days), 2):
            yield from (copy(station, one, other), copy(station, other, one))


def _reversals(solution: Solution) -> Iterator[Change]:
    """A route is turned round if most of its legs are driven the other way on earlier days."""

    def reverse(day: int, village: int) -> Change:
        def change(routes: list[Route]) -> list[Route]:
            own = next(route for route in routes if route.day == day and village in route.villages)
            legs = {leg for route in routes if route.day < day and route.station == own.station for leg in _legs(route)}
            turned = own._replace(villages=own.villages[::-1])
            if len(legs & _legs(turned)) <= len(legs & _legs(own)):
                return routes
            return [turned if route is own else route for route in routes]

        return change

    for route in sorted(solution.routes, key=lambda route: route.day):
        if route.day > 0:
            yield reverse(route.day, int(route.villages[0]))


def _legs(route: Route) -> set[tuple[int, int]]:
    stops = [route.station, *route.villages.tolist(), route.station]
    return set(zip(stops, stops[1:]))
