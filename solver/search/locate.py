"""Proposes sets of stations. K-means suggests and the estimate refines; only routing decides."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..geometry.clustering import cluster, stations_for_clusters
from ..kernel.jit import is_compiled
from ..model.problem import Matrix
from .estimate import Estimate, Stations
from .search_data import County

DRAWS = 6  # variations drawn, of which the most promising is tried


class Proposal(NamedTuple):
    stations: Stations
    estimate: Estimate  # that proposed them, and says which villages each should start with


class Locator:
    def __init__(self, county: County, random: np.random.Generator, interrupted: Callable[[], bool]) -> None:
        self.county, self.random, self.interrupted = county, random, interrupted
        self.estimate = Estimate(county, county.capacity, interrupted)
        self._estimates = [self.estimate]
        if ((full_loads := self._in_full_loads()) < county.capacity).any():
            self._estimates.append(Estimate(county, full_loads, interrupted))
        self._tried: Counter[Stations] = Counter()
        self._effort = (300 + 20 * min(county.stations, 150)) // (1 if is_compiled() else 8)  # estimates, for one step

    def proposals(self, count: int) -> Iterator[Proposal]:
        """Different sets, at least one. Each is worked out only when it is asked for, while earlier ones are routed."""
        seen = set()
        for proposal in self._candidates(count):
            key = proposal.stations, proposal.estimate is self.estimate
            if key not in seen and proposal.estimate.possible(proposal.stations):
                seen.add(key)
                yield proposal
        if not seen:
            yield Proposal(self.estimate.descend(self.county.required_stations, self._effort), self.estimate)

    def _candidates(self, count: int) -> Iterator[Proposal]:
        county, estimate = self.county, self.estimate
        first = estimate.descend(county.required_stations, self._effort)
        for thrifty in self._estimates[1:]:  # it leaves slack at stations, so it gives a valid plan soonest
            yield Proposal(thrifty.descend(first, self._effort), thrifty)
        yield Proposal(first, estimate)
        step = 1 + len(first) // 8
        for size in (len(first), len(first) + step, len(first) - step):
            clustered = self._by_k_means(min(max(size, 1), county.usable.sum(), county.most_open))
            yield Proposal(estimate.descend(clustered, self._effort), estimate)
            yield Proposal(clustered, estimate)
        for stations in estimate.cheapest(count, 3 * self._effort):
            yield Proposal(stations, estimate)

    def _in_full_loads(self) -> Matrix:
        """Capacities cut down where their last part would need a van or a truck that is mostly empty."""
        county = self.county
        capacity = np.minimum(county.capacity, self._safe_kg() * county.load_per_bulk)
        for fleet in (county.vans, county.trucks):
            load = fleet.capacity * county.load_per_bulk * 0.99
            loads = capacity / load
            capacity = np.where((loads > 1) & (loads % 1 < 0.4), np.floor(loads) * load, capacity)
        return capacity

    def _safe_kg(self) -> float:
        """Deliveries that a station can take on without what the estimate does not see: late vans, or a full truck."""
        county, settings = self.county, self.county.problem.settings
        # The villages around a station may all have the same owner, whose freight must then fit one truck.
        kg = math.inf if settings.split_trucks else county.trucks.capacity
        closing = [village.window[1] for village in county.problem.villages if village.window]
        if closing and settings.handling and settings.late_penalty:
            spare_minutes = float(np.quantile(closing, 0.25)) - settings.handover
            kg = min(kg, max(1000 * spare_minutes / 2 / settings.handling, county.vans.capacity))
        return kg

    def _by_k_means(self, count: int) -> Stations:
        county = self.county
        km = np.minimum(county.reach.van_km, 2 * county.vans.range_km)
        km[~county.usable] = np.inf
        labels = cluster(county.points, count, int(self.random.integers(2**31)), roughly=True)
        return county.required_stations.union(
            stations_for_clusters(labels, km, sorted(county.required_stations)).values()
        )

    def variation(self, stations: Stations, more: bool) -> Stations | None:
        """A set that differs in one place. Sets with low estimates are preferred, but less each time they are tried.

        With `more`, because these stations have not yielded a valid plan, it often just adds one.
        """
        closed = [station for station in np.flatnonzero(self.county.usable).tolist() if station not in stations]
        if more and closed and len(stations) < self.county.most_open and self.random.random() < 0.7:
            return stations | {closed[self.random.integers(len(closed))]}
        drawn = (self._changed(stations) for _ in range(DRAWS))
        options = [other for other in drawn if other != stations and self.estimate.possible(other)]
        estimate = self.any_estimate(stations)
        if not options:
            return None
        boredom = 0.02 * self.estimate(stations) / math.sqrt(len(stations))
        chosen = min(options, key=lambda other: estimate(other) + boredom * math.log1p(self._tried[other]))
        self._tried[chosen] += 1
        return chosen

    def any_estimate(self, stations: Stations) -> Estimate:
        estimate = self._estimates[self.random.integers(len(self._estimates))]
        return estimate if estimate.possible(stations) else self.estimate

    def _changed(self, stations: Stations) -> Stations:
        pivot = self._any_of(stations)
        for _ in range(1 + (self.random.random() < 0.3)):
            near = self.estimate.partners[pivot] if self.random.random() < 0.5 else []
            changes = list(self.estimate.changes(stations, near[self._early(len(near))] if near else pivot))
            stations = changes[self._early(len(changes))] if changes else stations
        return stations

    def neighbours(self, stations: Stations) -> list[int]:
        """One to three neighbouring open stations."""
        first = self._any_of(stations)
        others = [station for station in self.estimate.partners[first] if station in stations]
        return sorted([first, *others[: self.random.integers(3)]])

    def _any_of(self, stations: Stations) -> int:
        return sorted(stations)[self.random.integers(len(stations))]

    def _early(self, length: int) -> int:
        """An index into a list, mostly among its first few."""
        return int(self.random.exponential(4)) % length
