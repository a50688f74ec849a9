"""Proposes sets of stations. K-means suggests and the estimate refines; only routing decides."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...geometry.clustering import cluster, stations_for_clusters
from ...kernel.jit import is_compiled
from ...model.problem import Matrix
from ..data.search_data import SearchData
from ..data.solution import Solution, Stations, likeness
from .estimate import Estimate
from .rehoming import changes


class Proposal(NamedTuple):
    stations: Stations
    estimate: Estimate  # the one that proposed them; it also says which villages each starts with


class Locator:
    def __init__(self, data: SearchData, random: np.random.Generator, interrupted: Callable[[], bool]) -> None:
        self.data, self.random, self.interrupted = data, random, interrupted
        self.estimate = Estimate(data, data.capacity, interrupted)
        self._estimates = [self.estimate]
        if ((full_loads := self._in_full_loads()) < data.capacity).any():
            self._estimates.append(Estimate(data, full_loads, interrupted))
        self._tried: Counter[Stations] = Counter()
        self._changes = lru_cache(data.parameters.largest_population)(partial(changes, estimate=self.estimate))
        self._most_estimates = (300 + 20 * min(data.stations, 150)) // (1 if is_compiled() else 8)  # in one descent

    def proposals(self, count: int) -> Iterator[Proposal]:
        """Yield different sets, at least one. Each is worked out only on demand, while earlier ones are routed."""
        seen = set()
        for proposal in self._candidates(count):
            key = proposal.stations, proposal.estimate is self.estimate
            if key not in seen and proposal.estimate.possible(proposal.stations):
                seen.add(key)
                yield proposal
        if not seen:
            yield Proposal(self.estimate.descend(self.data.required_stations, self._most_estimates), self.estimate)

    def _candidates(self, count: int) -> Iterator[Proposal]:
        data, estimate = self.data, self.estimate
        first = estimate.descend(data.required_stations, self._most_estimates)
        for roomy in self._estimates[1:]:  # it leaves slack at stations, so it gives a valid plan soonest
            yield Proposal(roomy.descend(first, self._most_estimates), roomy)
        yield Proposal(first, estimate)
        step = 1 + len(first) // 8
        for size in (len(first), len(first) + step, len(first) - step):
            clustered = self._by_k_means(min(max(size, 1), data.usable.sum(), data.most_open))
            yield Proposal(estimate.descend(clustered, self._most_estimates), estimate)
            yield Proposal(clustered, estimate)
        for stations in self._varied(estimate.cheapest(20 * count, 3 * self._most_estimates), count):
            yield Proposal(stations, estimate)

    def _varied(self, options: list[Stations], count: int) -> Iterator[Stations]:
        """Cheap sets that differ. The cheapest tend to be all alike, and so to share the estimate's errors."""
        costs = {stations: self.estimate(stations) for stations in options}
        for _ in range(min(count, len(costs))):
            yield (chosen := min(costs, key=costs.__getitem__))
            penalty = self._revisit_penalty(chosen)
            costs = {
                other: cost + penalty * likeness(other, chosen) for other, cost in costs.items() if other != chosen
            }

    def _revisit_penalty(self, stations: Stations) -> float:
        return self.data.parameters.revisit_penalty * self.estimate(stations) / math.sqrt(len(stations))

    def _in_full_loads(self) -> Matrix:
        """Capacities cut down where their last part would need a van or a truck that is mostly empty."""
        data = self.data
        capacity = np.minimum(data.capacity, self._safe_kg() * data.load_per_bulk)
        for capacity_kg in (data.vans.typical.capacity, data.truckload):
            load = capacity_kg * data.load_per_bulk * 0.99
            loads = capacity / load
            capacity = np.where((loads > 1) & (loads % 1 < 0.4), np.floor(loads) * load, capacity)
        return capacity

    def _safe_kg(self) -> float:
        """Deliveries that a station can take on without what the estimate does not see: late vans, or a full truck."""
        data, settings = self.data, self.data.problem.settings
        # The villages around a station may all have the same owner, whose freight must then fit one truck.
        kg = math.inf if settings.split_trucks else data.truckload
        closing = [village.window[1] for village in data.problem.villages if village.window]
        if closing and settings.handling and settings.late_penalty:
            spare_minutes = float(np.quantile(closing, 0.25)) - settings.handover
            kg = min(kg, max(1000 * spare_minutes / 2 / settings.handling, data.vans.typical.capacity))
        return kg

    def _by_k_means(self, count: int) -> Stations:
        data = self.data
        km = np.minimum(data.reach.van_km, 2 * min(data.vans.typical.range_km, data.vans.closed_km))
        km[~data.usable] = np.inf
        labels = cluster(data.points, count, int(self.random.integers(2**31)), roughly=True)
        return data.required_stations.union(stations_for_clusters(labels, km, sorted(data.required_stations)).values())

    def variation(self, stations: Stations, more: bool) -> Stations | None:
        """A set that differs in one place. Sets with low estimates are preferred, but less each time they are tried.

        With `more`, because these stations have not yielded a valid plan, it often just adds one.
        """
        closed = [station for station in np.flatnonzero(self.data.usable).tolist() if station not in stations]
        if more and closed and len(stations) < self.data.most_open and self.random.random() < 0.7:
            return stations | {closed[self.random.integers(len(closed))]}
        drawn = (self._changed(stations) for _ in range(self.data.parameters.swap_partners // 2))
        options = [other for other in drawn if other != stations and self.estimate.possible(other)]
        estimate = self.any_estimate(stations)
        if not options:
            return None
        penalty = self._revisit_penalty(stations)
        chosen = min(options, key=lambda other: estimate(other) + penalty * math.log1p(self._tried[other]))
        self._tried[chosen] += 1
        return chosen

    def suited_to(self, solution: Solution, cheapest: Mapping[Stations, float]) -> Stations | None:
        """Like `variation`, but by what the solution's own routes would cost from other stations.

        That is blind to capacities, so the estimate may object. `cheapest` is what each set has cost so far, and one
        that has disappointed is tried again less soon.
        """
        parameters, estimate, own = self.data.parameters, self.estimate, solution.stations
        penalty = self._revisit_penalty(own)
        added, say = self._changes(solution), self.random.random()

        def by_routes(other: Stations) -> float:
            is_close = cheapest.get(other, math.inf) < solution.cost * 1.008
            factor = 1 if is_close else 4
            return added[other] + penalty * math.log1p(self._tried[other]) * factor

        def by_both(other: Stations) -> float:
            return by_routes(other) + say * max(estimate(other) - estimate(own) - added[other], 0)

        ranked = filter(estimate.possible, sorted(added, key=by_routes))
        count = parameters.swap_partners * 3 // (1 if is_compiled() else 8)
        chosen = min(islice(ranked, count), key=by_both, default=None)
        self._tried.update([chosen] if chosen else [])
        return chosen

    def any_estimate(self, stations: Stations) -> Estimate:
        estimate = self._estimates[self.random.integers(len(self._estimates))]
        return estimate if estimate.possible(stations) else self.estimate

    def _changed(self, stations: Stations) -> Stations:
        pivot = self._any_of(stations)
        for _ in range(1 + (self.random.random() < 0.3)):
            near = self.estimate.partners[pivot] if self.random.random() < 0.5 else []
            options = list(self.estimate.changes(stations, near[self._mostly_early(len(near))] if near else pivot))
            stations = options[self._mostly_early(len(options))] if options else stations
        return stations

    def _any_of(self, stations: Stations) -> int:
        return sorted(stations)[self.random.integers(len(stations))]

    def _mostly_early(self, length: int) -> int:
        """An index into a list, mostly among its first few."""
        return int(self.random.exponential(4)) % length
