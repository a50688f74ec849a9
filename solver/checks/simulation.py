"""Drives a plan through many days of random pickups and driving times."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..arguments import is_whole
from ..errors import InputError
from ..language import tr
from ..model.legs import Legs
from ..model.plan import Plan
from ..model.problem import Indices, Matrix, Problem
from ..model.risk import Overflow, Risk
from ..model.weeks import gaps_of
from .evaluation import evaluate
from .full_days import full_stations_and_trucks
from .rules import TOLERANCE, unknown_ids
from .sampling import Sample, mean, proportion
from .slow_days import slow_days

DRAWS, MOST_DRAWS = 10_000, 10_000_000


def simulate(problem: Problem, plan: Plan, *, draws: int = DRAWS, seed: int = 0) -> Risk:
    """The risks of a plan, from `draws` days. With one seed, all plans of a problem meet the same days."""
    if not (is_whole(draws, 2, MOST_DRAWS) and is_whole(seed, 0)):
        raise InputError(tr("A simulation needs from 2 to 10,000,000 draws, and a seed of 0 or more."))
    problem = problem.without_villages({row.village for row in plan.unserved})
    if unknown := unknown_ids(problem, plan):
        raise InputError(unknown)
    return Days(problem, int(draws), int(seed)).risk(plan)


class Days:
    """Drives plans through a sample of days. In a week, each day of the cycle meets the whole sample."""

    def __init__(self, problem: Problem, draws: int, seed: int) -> None:
        self.problem, self.draws = problem, draws
        self.legs = Legs.of_vans(problem)
        self.sample = Sample(problem, draws, seed)
        self.delivery = np.array([village.delivery for village in problem.villages], dtype=float)
        self.highest = np.array([village.pickup.high for village in problem.villages], dtype=float)

    def risk(self, plan: Plan) -> Risk:
        vans = []
        totals = np.zeros((3, self.problem.settings.days, self.draws))
        gaps = gaps_of(self.problem, plan)
        for route in plan.van_routes:
            kind = self.problem.vans.vehicle(route.type)
            nodes = [self.legs.home_node[route.station], *(self.legs.stop_node[v] for v in route.villages)]
            if outcome := self.drive(np.array(nodes), kind.capacity, [gaps[v][route.day] for v in route.villages]):
                overflows, km = outcome
                cost = km * (kind.cost_per_km + kind.cost_per_hour * self.legs.travel_factor / kind.speed)
                totals[:, route.day] += (overflows, km, cost)
            vans.append(_summary(overflows, km, cost) if outcome else Overflow())
        total = _summary(*totals) if any(van != Overflow() for van in vans) else Overflow()
        evaluation = evaluate(self.problem, plan)
        stations, trucks = full_stations_and_trucks(self.problem, plan, evaluation, self.sample)
        late, overtime = slow_days(self.problem, plan, evaluation, self.sample)
        return Risk(self.draws, total, tuple(vans), stations, trucks, late, overtime)

    def drive(self, route: Indices, capacity: float | None, gaps: Sequence[int] = ()) -> tuple[Matrix, Matrix] | None:
        """For each day, whether the van overflows and its extra km; None if it never can.

        `route` is the node of a station, then those of its villages. `gaps` are the days since each one's last visit.
        """
        if capacity is None:
            return None
        slack = TOLERANCE * max(1.0, capacity)
        villages = route[1:] - len(self.problem.stations)
        gaps = gaps or [1] * len(villages)
        dropped = np.cumsum(self.delivery[villages] * gaps)
        room = capacity - (dropped[-1:] - dropped)  # for pickups, once a village's delivery is off
        tight = np.flatnonzero(np.cumsum(self.highest[villages] * gaps) > room + slack)
        if not len(tight):
            return None
        pickups = np.array([self.sample.pickups(*visit) for visit in zip(villages[: tight[-1] + 1].tolist(), gaps)])
        collected = np.cumsum(pickups, axis=0)
        over = collected[tight] > room[tight, None] + slack
        overflows, extra_km = over.any(axis=0), np.zeros(self.draws)
        if overflows.any():
            first = tight[over.any(axis=1).argmax()]
            held = collected[first, overflows] - pickups[first, overflows]
            km = self._there_and_back(route[0], route[1 + first : 2 + tight[-1]])
            extra_km[overflows] = self._unloading_km(held, pickups[first:, overflows], room[first:], km, capacity)
        return overflows, extra_km

    @staticmethod
    def _unloading_km(held: Matrix, pickups: Matrix, room: Sequence[float], trip_km: Matrix, capacity: float) -> Matrix:
        """The van takes what fits, unloads its pickups at the station and returns, as often as it must."""
        km, slack = np.zeros(len(held)), TOLERANCE * max(1.0, capacity)
        for pickup, space, there_and_back in zip(pickups, room, trip_km):
            if space > slack:
                trips = np.maximum(np.ceil((held + pickup - slack) / space) - 1, 0)
                held = held + pickup - trips * space
            else:  # full of deliveries: they must wait at the station while it fetches the pickup
                trips = np.ceil(pickup / max(capacity, slack))
            km += trips * there_and_back
        return km

    def _there_and_back(self, station: int, nodes: Indices) -> Matrix:
        km = self.legs.km(nodes, station) + self.legs.km(station, nodes)
        if np.isfinite(km).all():
            return km
        return np.where(np.isfinite(km), km, self._by_way_of_others[station, nodes - len(self.problem.stations)])

    @cached_property
    def _by_way_of_others(self) -> Matrix:
        return self.legs.round_trip_km()


def _summary(overflows: Matrix, extra_km: Matrix, extra_cost: Matrix) -> Overflow:
    return Overflow(proportion(overflows > 0), mean(extra_km), mean(extra_cost))
