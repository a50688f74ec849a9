"""Drives a plan through many days of random pickups."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np

from ..arguments import is_whole
from ..errors import InputError
from ..language import tr
from ..libraries import optional_library
from ..model.legs import Legs
from ..model.plan import Plan
from ..model.problem import Indices, Matrix, Problem
from ..model.risk import Interval, Overflow, Risk
from .rules import TOLERANCE, unknown_ids

DRAWS, MOST_DRAWS = 10_000, 10_000_000
MOST_KEPT = 10_000_000  # pickups that are remembered rather than drawn again
Z_95 = 1.959964


def simulate(problem: Problem, plan: Plan, *, draws: int = DRAWS, seed: int = 0) -> Risk:
    """The risk of overflow, from `draws` days. With one seed, all plans of a problem meet the same days."""
    if not (is_whole(draws, 2, MOST_DRAWS) and is_whole(seed, 0)):
        raise InputError(tr("A simulation needs from 2 to 10,000,000 draws, and a seed of 0 or more."))
    problem = problem.without_villages({row.village for row in plan.unserved})
    if unknown := unknown_ids(problem, plan):
        raise InputError(unknown)
    return Days(problem, int(draws), int(seed)).risk(plan)


class Days:
    """A sample of days. Each village has its own stream of random numbers, whichever van calls there."""

    def __init__(self, problem: Problem, draws: int, seed: int) -> None:
        self.problem, self.draws, self.seed, self.legs = problem, draws, seed, Legs.of_vans(problem)
        self.delivery = np.array([village.delivery for village in problem.villages], dtype=float)
        self.highest = np.array([village.pickup.high for village in problem.villages], dtype=float)
        self._pickups = lru_cache(MOST_KEPT // draws)(self._draw)

    def risk(self, plan: Plan) -> Risk:
        vans, totals = [], np.zeros((3, self.draws))
        for route in plan.van_routes:
            kind = self.problem.vans.vehicle(route.type)
            nodes = [self.legs.home_node[route.station], *(self.legs.stop_node[v] for v in route.villages)]
            if outcome := self.drive(np.array(nodes), kind.capacity):
                overflows, km = outcome
                cost = km * (kind.cost_per_km + kind.cost_per_hour / kind.speed)
                totals += (overflows, km, cost)
            vans.append(self._summary(overflows, km, cost) if outcome else Overflow())
        possible = any(van != Overflow() for van in vans)
        return Risk(self.draws, self._summary(totals[0] > 0, *totals[1:]) if possible else Overflow(), tuple(vans))

    def drive(self, route: Indices, capacity: float | None) -> tuple[Matrix, Matrix] | None:
        """For each day, whether the van overflows and its extra km; None if it never can.

        `route` is the node of a station, then those of its villages.
        """
        if capacity is None:
            return None
        slack = TOLERANCE * max(1.0, capacity)
        villages = route[1:] - len(self.problem.stations)
        dropped = np.cumsum(self.delivery[villages])
        room = capacity - (dropped[-1:] - dropped)  # for pickups, once a village's delivery is off
        tight = np.flatnonzero(np.cumsum(self.highest[villages]) > room + slack)
        if not len(tight):
            return None
        pickups = np.array([self._pickups(village) for village in villages[: tight[-1] + 1].tolist()])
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

    def _draw(self, village: int) -> Matrix:
        """The triangular distribution, by its inverse. A Gaussian copula with one common factor links villages."""
        low, likely, high = self.problem.villages[village].pickup
        dice, correlation = np.random.default_rng([self.seed, village + 1]), self.problem.settings.correlation
        if correlation:
            own = dice.standard_normal(self.draws)
            level = _normal_cdf(math.sqrt(correlation) * self._harvest + math.sqrt(1 - correlation) * own)
        else:
            level = dice.random(self.draws)
        span = high - low
        rising = level * span < likely - low
        from_end = np.sqrt(span * np.where(rising, level * (likely - low), (1 - level) * (high - likely)))
        return np.where(rising, low + from_end, high - from_end)

    @cached_property
    def _harvest(self) -> Matrix:
        return np.random.default_rng([self.seed, 0]).standard_normal(self.draws)

    def _summary(self, overflows: Matrix, extra_km: Matrix, extra_cost: Matrix) -> Overflow:
        intervals = _proportion(int(overflows.sum()), self.draws), _mean(extra_km), _mean(extra_cost)
        return Overflow(*(Interval(*(float(f"{end:.6g}") for end in interval)) for interval in intervals))


def _normal_cdf(values: Matrix) -> Matrix:
    """Comparisons and reports are made inside QGIS, which may have no SciPy."""
    if special := optional_library("scipy.special"):
        return special.ndtr(values)
    return np.array([math.erfc(value) for value in (-values / math.sqrt(2)).tolist()]) / 2


def _mean(values: Matrix) -> Interval:
    mean, margin = float(values.mean()), Z_95 * float(values.std(ddof=1)) / math.sqrt(len(values))
    return Interval(mean, max(mean - margin, 0.0), mean + margin)


def _proportion(hits: int, draws: int) -> Interval:
    """Wilson's interval, which stays honest when an overflow was never seen."""
    middle, scale = hits + Z_95**2 / 2, draws + Z_95**2
    margin = Z_95 * math.sqrt(hits * (draws - hits) / draws + Z_95**2 / 4)
    share = hits / draws
    return Interval(
        share, min(max((middle - margin) / scale, 0.0), share), max(min((middle + margin) / scale, 1.0), share)
    )
