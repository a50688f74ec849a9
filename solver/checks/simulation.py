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
        self.capacity = math.inf if problem.vans.capacity is None else problem.vans.capacity
        self.slack = TOLERANCE * max(1.0, problem.vans.capacity or 0.0)
        self.delivery = np.array([village.delivery for village in problem.villages], dtype=float)
        self.highest = np.array([village.pickup.high for village in problem.villages], dtype=float)
        self._pickups = lru_cache(MOST_KEPT // draws)(self._draw)

    def risk(self, plan: Plan) -> Risk:
        vans, total_km, any_overflow = [], np.zeros(self.draws), np.zeros(self.draws, bool)
        for route in plan.van_routes:
            nodes = [self.legs.home_node[route.station], *(self.legs.stop_node[v] for v in route.villages)]
            if outcome := self.drive(np.array(nodes)):
                any_overflow |= outcome[0]
                total_km += outcome[1]
            vans.append(self._summary(*outcome) if outcome else Overflow())
        possible = any(van != Overflow() for van in vans)
        return Risk(self.draws, self._summary(any_overflow, total_km) if possible else Overflow(), tuple(vans))

    def drive(self, route: Indices) -> tuple[Matrix, Matrix] | None:
        """For each day, whether the van overflows and its extra km; None if it never can.

        `route` is the node of a station, then those of its villages.
        """
        villages = route[1:] - len(self.problem.stations)
        dropped = np.cumsum(self.delivery[villages])
        room = self.capacity - (dropped[-1:] - dropped)  # for pickups, once a village's delivery is off
        tight = np.flatnonzero(np.cumsum(self.highest[villages]) > room + self.slack)
        if not len(tight):
            return None
        pickups = np.array([self._pickups(village) for village in villages[: tight[-1] + 1].tolist()])
        collected = np.cumsum(pickups, axis=0)
        over = collected[tight] > room[tight, None] + self.slack
        overflows, extra_km = over.any(axis=0), np.zeros(self.draws)
        if overflows.any():
            first = tight[over.any(axis=1).argmax()]
            held = collected[first, overflows] - pickups[first, overflows]
            km = self._there_and_back(route[0], route[1 + first : 2 + tight[-1]])
            extra_km[overflows] = self._unloading_km(held, pickups[first:, overflows], room[first:], km)
        return overflows, extra_km

    def _unloading_km(self, held: Matrix, pickups: Matrix, room: Sequence[float], trip_km: Matrix) -> Matrix:
        """The van takes what fits, unloads its pickups at the station and returns, as often as it must."""
        km = np.zeros(len(held))
        for pickup, space, there_and_back in zip(pickups, room, trip_km):
            if space > self.slack:
                trips = np.maximum(np.ceil((held + pickup - self.slack) / space) - 1, 0)
                held = held + pickup - trips * space
            else:  # full of deliveries: they must wait at the station while it fetches the pickup
                trips = np.ceil(pickup / max(self.capacity, self.slack))
            km += trips * there_and_back
        return km

    def _there_and_back(self, station: int, nodes: Indices) -> Matrix:
        km = self.legs.km(nodes, station) + self.legs.km(station, nodes)
        if np.isfinite(km).all():
            return km
        return np.where(np.isfinite(km), km, self._by_way_of_others[station, nodes - len(self.problem.stations)])

    @cached_property
    def _by_way_of_others(self) -> Matrix:
        return self.legs.round_trips()[0]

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

    def _summary(self, overflows: Matrix, extra_km: Matrix) -> Overflow:
        mean, margin = float(extra_km.mean()), Z_95 * float(extra_km.std(ddof=1)) / math.sqrt(self.draws)
        km = Interval(mean, max(mean - margin, 0.0), mean + margin)
        cost = Interval(*(self.problem.vans.cost_per_km * end for end in km))
        intervals = _proportion(int(overflows.sum()), self.draws), km, cost
        return Overflow(*(Interval(*(float(f"{end:.6g}") for end in interval)) for interval in intervals))


def _normal_cdf(values: Matrix) -> Matrix:
    """Comparisons and reports are made inside QGIS, which may have no SciPy."""
    if special := optional_library("scipy.special"):
        return special.ndtr(values)
    return np.array([math.erfc(value) for value in (-values / math.sqrt(2)).tolist()]) / 2


def _proportion(hits: int, draws: int) -> Interval:
    """Wilson's interval, which stays honest when an overflow was never seen."""
    middle, scale = hits + Z_95**2 / 2, draws + Z_95**2
    margin = Z_95 * math.sqrt(hits * (draws - hits) / draws + Z_95**2 / 4)
    share = hits / draws
    return Interval(
        share, min(max((middle - margin) / scale, 0.0), share), max(min((middle + margin) / scale, 1.0), share)
    )
