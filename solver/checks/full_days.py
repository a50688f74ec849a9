"""How often high pickups are too much for a station, for the trucks that call there, or for a line.

Each truck's stop takes up to its planned pickup, and then fills what room the truck has left. The rest stays behind.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from typing import Optional

import numpy as np

from ..model.figures import Evaluation, RouteFigures
from ..model.plan import Plan
from ..model.problem import Matrix, Problem
from ..model.risk import Strain
from ..model.weeks import gaps_of
from .loads import within
from .rules import TOLERANCE
from .sampling import Sample, mean, proportion

Pickups = Callable[[int, int], Matrix]  # from a village and the days since its last visit to its kg on each draw
Owner = Optional[str]  # a CDC, or None for free freight


def full_stations_and_trucks(
    problem: Problem, plan: Plan, figures: Evaluation, sample: Sample
) -> tuple[Strain, Strain]:
    """Nothing is drawn where even the highest pickups fit."""

    def highest(village: int, gap: int) -> Matrix:
        return np.array([gap * problem.villages[village].pickup.high])

    days = [_Day(problem, plan, figures, day) for day in range(figures.days)]
    at_worst = np.array([day.beyond_limits(highest, 1) for day in days]).sum(axis=(0, 2))
    if not at_worst.any():
        return Strain(), Strain()
    drawn = np.array([day.beyond_limits(sample.pickups, sample.draws) for day in days]).swapaxes(0, 1)
    stations, trucks = (
        Strain(proportion(kg > 0), mean(kg)) if worst else Strain() for kg, worst in zip(drawn, at_worst)
    )
    return stations, trucks


def full_lines(problem: Problem, figures: Evaluation, sample: Sample) -> Strain | None:
    """A line that is too full leaves the same share of each of its pickups behind."""
    if not figures.lines:
        return None
    numbers, left = {village.id: number for number, village in enumerate(problem.villages)}, []
    for line in figures.lines:
        riders = [problem.villages[numbers[village]] for village in line.villages]
        sizes = np.array([(1.0, problem.m3_per_kg(village)[1]) for village in riders]).T
        limits = np.array([[np.inf if limit is None else limit] for limit in (line.line.capacity, line.line.volume)])
        if not within(sizes @ np.array([[village.pickup.high] for village in riders]), limits).all():
            loads = sizes @ np.array([sample.pickups(numbers[village]) for village in line.villages])
            taken = np.where(within(loads, limits), 1.0, limits / np.maximum(loads, 1e-12)).min(axis=0)
            left.append(loads[0] * (1 - taken))
    return Strain(proportion(np.sum(left, axis=0) > 0), mean(np.sum(left, axis=0))) if left else Strain()


class _Day:
    def __init__(self, problem: Problem, plan: Plan, figures: Evaluation, day: int) -> None:
        self.problem, self.stations = problem, figures.station_days[day]
        trucks = zip(figures.trucks, plan.truck_routes)
        self.trucks = [(own, problem.trucks.vehicle(route.type)) for own, route in trucks if own.day == day]
        numbers = {village.id: number for number, village in enumerate(problem.villages)}
        gaps = gaps_of(problem, plan)
        self.visits = defaultdict[tuple[str, Owner], list[tuple[int, int]]](list)
        self.planned = defaultdict[tuple[str, Owner], float](float)
        for route in (route for route in figures.vans if route.day == day):
            for call in route.calls:
                freight = route.home, problem.villages[numbers[call.id]].cdc
                self.visits[freight].append((numbers[call.id], gaps[call.id][day]))
                self.planned[freight] += call.pickup
        for line in figures.lines:
            for village in (problem.villages[numbers[rider]] for rider in line.villages):
                if line.line.station is not None:
                    self.visits[line.line.station, village.cdc].append((numbers[village.id], 1))
                    self.planned[line.line.station, village.cdc] += village.pickup.planned(problem.settings.alpha)

    def beyond_limits(self, pickups: Pickups, draws: int) -> tuple[Matrix, Matrix]:
        """For each draw, the kg beyond the stations' capacities, and those that the trucks leave behind."""
        waiting = {
            freight: sum((pickups(*each) for each in own), np.zeros(draws)) for freight, own in self.visits.items()
        }
        over, owners = np.zeros(draws), [None, *(cdc.id for cdc in self.problem.cdcs)]
        for station in self.problem.stations:
            own = [(station.id, owner) for owner in owners if (station.id, owner) in waiting]
            if own and station.capacity is not None:
                load = sum((waiting[freight] for freight in own), np.full(draws, self.stations[station.id].delivery))
                over += _beyond(load, station.capacity)
            for freight in own if station.yard_of is not None else ():
                del waiting[freight]
        self._load_trucks(waiting, draws)
        return over, _beyond(sum(waiting.values(), np.zeros(draws)), 0.0, sum(self.planned.values()))

    def _load_trucks(self, waiting: dict[tuple[str, Owner], Matrix], draws: int) -> None:
        """Each stop first takes up to what was planned for it, and then fills what room its truck has left."""

        def take(route: RouteFigures, stop: int, most: Matrix) -> Matrix:
            left = most
            for freight in ((route.calls[stop].id, owner) for owner in (route.home, None)):
                if freight in waiting:
                    kg = np.minimum(waiting[freight], left)
                    waiting[freight], left = waiting[freight] - kg, left - kg
            return most - left

        taken = [
            np.array([take(route, stop, np.full(draws, call.pickup)) for stop, call in enumerate(route.calls)])
            for route, _ in self.trucks
        ]
        down, up = self.problem.mixed_m3_per_kg
        for (route, kind), kg in zip(self.trucks, taken):
            dropped = np.cumsum([call.delivery for call in route.calls])
            for stop in range(len(route.calls)):
                deliveries, pickups = (dropped[-1] - dropped)[stop:, None], kg.cumsum(axis=0)[stop:]
                room = (1e15 if kind.capacity is None else kind.capacity) - (deliveries + pickups).max(axis=0)
                if kind.volume is not None and up:
                    room = np.minimum(room, (kind.volume - (down * deliveries + up * pickups).max(axis=0)) / up)
                own = (waiting.get((route.calls[stop].id, owner), 0.0) for owner in (route.home, None))
                wanted = sum(own, np.zeros(draws))
                kg[stop] += take(route, stop, np.clip(room, 0, wanted))


def _beyond(kg: Matrix, limit: float, scale: float = 0.0) -> Matrix:
    return np.where(kg > limit + TOLERANCE * max(limit, scale, 1.0), kg - limit, 0.0)
