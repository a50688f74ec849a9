"""Drives a plan through many days of random pickups and driving times.

Each pickup is drawn from the triangular distribution on its triangle, and `correlation` links the villages through a
Gaussian copula with one common factor. In a week, a visit collects the pickups of all days since the last, and each day
of the cycle meets every draw. Probabilities come with Wilson's 95 % interval, and extra km and cost with a normal one.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..arguments import is_whole
from ..errors import InputError
from ..language import tr
from ..model.legs import Legs
from ..model.plan import Plan
from ..model.problem import Indices, Mask, Matrix, Problem, Vehicle
from ..model.risk import Overflow, Risk
from ..model.weeks import gaps_of
from .evaluation import evaluate, known_and_lowered
from .full_days import full_lines, full_stations_and_trucks
from .rules import TOLERANCE
from .sampling import Sample, mean, proportion
from .slow_days import slow_days

DRAWS, MOST_DRAWS = 10_000, 10_000_000


def simulate(problem: Problem, plan: Plan, *, draws: int = DRAWS, seed: int = 0) -> Risk:
    """The risks of a plan, from `draws` days. With one seed, all plans of a problem meet the same days."""
    if not (is_whole(draws, 2, MOST_DRAWS) and is_whole(seed, 0)):
        raise InputError(tr("A simulation needs from 2 to 10,000,000 draws, and a seed of 0 or more."))
    problem, plan = known_and_lowered(problem, plan)
    return Days(problem, int(draws), int(seed)).risk(plan)


class _Limit(NamedTuple):
    """A van's weight or volume. Arrays go by the villages of its route."""

    whole: float
    room: Matrix  # for pickups, once the village's delivery is off
    per_kg: Matrix  # of its pickup
    slack: float

    def is_passed(self, pickups: Matrix) -> Mask:
        """For the first few villages and each day."""
        count = len(pickups)
        return np.cumsum(pickups * self.per_kg[:count, None], axis=0) > self.room[:count, None] + self.slack


def _unloading_km(limits: Sequence[_Limit], pickups: Matrix, first: int, trip_km: Matrix) -> Matrix:
    """From the `first` village on, the van takes what fits, unloads its pickups at the station and returns."""
    held, km = [limit.per_kg[:first] @ pickups[:first] for limit in limits], np.zeros(pickups.shape[1])
    for stop, (kg, there_and_back) in enumerate(zip(pickups[first:], trip_km), first):
        own = [(limit, aboard) for limit, aboard in zip(limits, held) if limit.per_kg[stop]]
        if not own:
            continue
        load = min(limit.room[stop] / limit.per_kg[stop] for limit, _ in own)  # the kg that it takes on when empty
        slack = min(limit.slack / limit.per_kg[stop] for limit, _ in own)
        if load > slack:
            left = kg - np.min([(limit.room[stop] - aboard) / limit.per_kg[stop] for limit, aboard in own], axis=0)
            trips = np.maximum(np.ceil((left - slack) / load), 0)
            taken = np.where(trips > 0, left - (trips - 1) * load, kg)
            held = [np.where(trips > 0, 0, aboard) + taken * limit.per_kg[stop] for limit, aboard in zip(limits, held)]
        else:  # full of deliveries: they must wait at the station while it fetches the pickup
            trips = np.ceil(kg / max(min(limit.whole / limit.per_kg[stop] for limit, _ in own), slack))
        km += trips * there_and_back
    return km


class Days:
    """Drives lowered plans through a sample of days. In a week, each day of the cycle meets the whole sample."""

    def __init__(self, problem: Problem, draws: int, seed: int) -> None:
        self.problem, self.draws = problem, draws
        self.legs = Legs.of_vans(problem)
        self.sample = Sample(problem, draws, seed)
        self.delivery = np.array([village.delivery for village in problem.villages], dtype=float)
        self.highest = np.array([village.pickup.high for village in problem.villages], dtype=float)
        self.m3_per_kg = np.array([problem.m3_per_kg(village) for village in problem.villages], float).reshape(-1, 2).T

    def risk(self, plan: Plan) -> Risk:
        vans = []
        totals = np.zeros((3, self.problem.settings.days, self.draws))
        gaps = gaps_of(self.problem, plan)
        for route in plan.van_routes:
            kind = self.problem.vans.vehicle(route.type)
            nodes = [self.legs.home_node[route.station], *(self.legs.stop_node[v] for v in route.villages)]
            if outcome := self.drive(np.array(nodes), kind, [gaps[v][route.day] for v in route.villages]):
                overflows, km = outcome
                cost = km * (kind.cost_per_km + kind.cost_per_hour * self.legs.travel_factor / kind.speed)
                totals[:, route.day] += (overflows, km, cost)
            vans.append(_summary(overflows, km, cost) if outcome else Overflow())
        total = _summary(*totals) if any(van != Overflow() for van in vans) else Overflow()
        evaluation = evaluate(self.problem, plan)
        stations, trucks = full_stations_and_trucks(self.problem, plan, evaluation, self.sample)
        late, overtime = slow_days(self.problem, plan, evaluation, self.sample)
        lines = full_lines(self.problem, evaluation, self.sample)
        return Risk(self.draws, total, tuple(vans), stations, trucks, late, overtime, lines)

    def drive(self, route: Indices, kind: Vehicle, gaps: Sequence[int] = ()) -> tuple[Matrix, Matrix] | None:
        """For each day, whether the van overflows and its extra km; None if it never can.

        `route` is the node of a station, then those of its villages. `gaps` are the days since each one's last visit.
        """
        villages = route[1:] - len(self.problem.stations)
        gaps = gaps or [1] * len(villages)
        limits = []
        for limit, (off, on) in (
            (kind.capacity, np.ones((2, len(villages)))),
            (kind.volume, self.m3_per_kg[:, villages]),
        ):
            if limit is not None:
                dropped = np.cumsum(self.delivery[villages] * gaps * off)
                limits.append(_Limit(limit, limit - (dropped[-1:] - dropped), on, TOLERANCE * max(1.0, limit)))
        highest = (self.highest[villages] * gaps)[:, None]
        tight = np.flatnonzero(sum(limit.is_passed(highest)[:, 0] for limit in limits))
        if not len(tight):
            return None
        pickups = np.array([self.sample.pickups(*visit) for visit in zip(villages[: tight[-1] + 1].tolist(), gaps)])
        over = np.any([limit.is_passed(pickups) for limit in limits], axis=0)
        overflows, extra_km = over.any(axis=0), np.zeros(self.draws)
        if overflows.any():
            first = int(over.any(axis=1).argmax())
            km = self._there_and_back(route[0], route[1 + first : 2 + tight[-1]])
            extra_km[overflows] = _unloading_km(limits, pickups[:, overflows], first, km)
        return overflows, extra_km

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
