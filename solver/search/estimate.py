"""A cheap estimate of what a set of stations costs, before anything is routed."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator

import numpy as np

from ..kernel.allocation import CHOICES, Market, Offer, Toll, allocation_cost
from ..kernel.jit import column, grid, numbers, table
from ..kernel.state import NEVER
from ..model.problem import Indices, Matrix
from .search_data import County

Stations = frozenset[int]
Charges = Callable[[list[int], Indices], Matrix]  # from stations and villages to a table of costs

MOST_GROUPS = 400  # beyond this many villages, those with the same two nearest stations are estimated together
SWAP_PARTNERS = 12


class Estimate:
    """Rent, plus each village's share of a van's and a truck's trip from a station with room for it."""

    def __init__(self, county: County, capacity: Matrix, interrupted: Callable[[], bool]) -> None:
        self.county, self.capacity, self._interrupted = county, capacity, interrupted
        reach, vans = county.reach, county.vans
        trip_km = np.where(reach.serves, reach.van_km, 0)
        truck_trip = np.where(county.supply_cost < NEVER, county.supply_cost, 0)
        least_share = self._least_share(trip_km)
        #: stations × villages
        self.serving = vans.cost_per_km * trip_km * np.maximum(county.bulk / vans.capacity, least_share)
        self.serving += vans.fixed_cost * np.maximum(least_share - county.mean_kg / vans.capacity, 0)
        self.serving += truck_trip[:, reach.owner] * (county.bulk / county.trucks.capacity)
        # A station leaves part of a van empty, and takes a truck out of its way.
        self.opening = county.rent + 0.3 * vans.fixed_cost + 0.15 * (truck_trip[:, -1] - county.trucks.fixed_cost)
        self._impossible = 10 * (self.opening.max() + self.serving.max(axis=0).sum() + 1)
        self.serving[~reach.serves] = self._impossible

        costs, loads = self._grouped()
        order = np.argsort(costs.T, axis=1, kind="stable")
        self._market = Market(
            offers=grid(Offer, station=order, cost=np.take_along_axis(costs.T, order, axis=1)),
            choices=grid(Offer, cost=np.zeros((len(loads), CHOICES))),
            loads=numbers(loads, float),
            tolls=table(Toll, county.stations, capacity=capacity),
        )
        self._total_load = loads.sum()
        serving_per_kg = self.serving.min(axis=0).sum() / max(self._total_load, 1e-9)
        opening_per_kg = self.opening[county.usable].sum() / max(capacity[county.usable].sum(), 1e-9)
        self._tolls = float(0.05 * serving_per_kg), float(2 * (serving_per_kg + opening_per_kg))
        self._known: dict[Stations, float] = {}
        self.partners = self._partners()

    def _least_share(self, trip_km: Matrix) -> Matrix:
        """The part of a van that a village takes up, of the range and shift that the way there and back leaves."""
        county, vans = self.county, self.county.vans
        leg_km = county.leg_cost / vans.cost_per_km if vans.cost_per_km else 0.0
        minutes = leg_km * vans.minutes_per_km + float(np.mean([v.service for v in county.problem.villages]))
        by_range = leg_km / np.maximum(leg_km + vans.range_km - trip_km, 1e-9)
        by_shift = minutes / np.maximum(minutes + vans.shift_minutes - county.reach.van_minutes, 1e-9)
        return np.minimum(np.maximum(by_range, by_shift), 1.0)

    def _grouped(self) -> tuple[Matrix, Matrix]:
        county = self.county
        if county.villages <= MOST_GROUPS or county.stations < 2:
            return self.serving, county.reach.load
        first, second = np.argpartition(np.where(county.reach.serves, county.reach.van_km, np.inf), 1, axis=0)[:2]
        key = (first * county.stations + second) * county.owners + county.reach.owner
        group = np.unique(key, return_inverse=True)[1]
        return np.array([np.bincount(group, row) for row in self.serving]), np.bincount(
            group, county.reach.load
        ).astype(float)

    def _partners(self) -> list[list[int]]:
        """For each station, the others that could best serve the villages nearest to it."""
        county = self.county
        nearest = np.argsort(county.reach.van_km, axis=1, kind="stable")[:, :3]
        usable = np.flatnonzero(county.usable)
        return [
            [
                s
                for s in usable[np.argsort(county.reach.van_km[:, own][usable].sum(axis=1), kind="stable")].tolist()
                if s != me
            ]
            for me, own in enumerate(nearest)
        ]

    def __call__(self, stations: Stations) -> float:
        if stations not in self._known:
            self._known[stations] = (
                self._cost(sorted(stations)) if 0 < len(stations) <= self.county.most_open else np.inf
            )
        return self._known[stations]

    def _cost(self, stations: list[int]) -> float:
        cost = self.opening[stations].sum() + allocation_cost(self._market, numbers(stations), *self._tolls)
        cost += self._impossible * max(self.county.fewest_open - len(stations), 0)
        short = self._total_load * (1 - 1e-9) - self.capacity[stations].sum()
        return float(cost + (self._impossible * (1 + short / self.county.mean_kg) if short > 0 else 0))

    def charges(self, all_open: Stations) -> Charges:
        """Costs of serving, with the tolls that keep these stations from overfilling."""
        self._cost(sorted(all_open))
        tolls, load = column(self._market.tolls, "per_kg"), self.county.reach.load
        return lambda stations, villages: (
            self.serving[stations][:, villages] + np.outer(tolls[stations], load[villages])
        )

    def possible(self, stations: Stations) -> bool:
        """Whether these stations reach every village and have room for all, and are not too many."""
        chosen, reach = sorted(stations), self.county.reach
        enough = self.capacity[chosen].sum() >= reach.load.sum() * (1 - 1e-9)
        return self.county.fewest_open <= len(chosen) <= self.county.most_open and bool(
            enough and reach.serves[chosen].any(axis=0).all()
        )

    def changes(self, stations: Stations, station: int) -> Iterator[Stations]:
        """The sets that opening, closing or replacing this station leads to."""
        if station not in stations:
            yield stations | {station}
        elif not self.county.required[station]:
            rest = stations - {station}
            # At the limit, a station cannot be added first and another dropped later, so any two may be swapped.
            partners = SWAP_PARTNERS if len(stations) < self.county.most_open or self.possible(stations) else None
            yield rest
            yield from (rest | {s} for s in self.partners[station][:partners] if s not in stations)

    def descend(self, stations: Stations, most_estimates: int) -> Stations:
        """Open, close and replace stations while the estimate falls."""
        limit, improved = len(self._known) + most_estimates, True
        while improved:
            improved = False
            for station in np.flatnonzero(self.county.usable).tolist():
                if (len(self._known) >= limit or self._interrupted()) and self.possible(stations):
                    return stations
                best = min(self.changes(stations, station), key=self, default=stations)
                if self(best) < self(stations):
                    stations, improved = best, True
        return stations

    def cheapest(self, count: int, most_estimates: int) -> list[Stations]:
        """The most promising sets. Looks around the best ones known first, uphill too: good sets can lie apart."""
        limit, frontier = len(self._known) + most_estimates, [(cost, sorted(s)) for s, cost in self._known.items()]
        heapq.heapify(frontier)
        while frontier and len(self._known) < limit and not self._interrupted():
            stations = frozenset(heapq.heappop(frontier)[1])
            for station in np.flatnonzero(self.county.usable).tolist():
                for other in self.changes(stations, station):
                    if other not in self._known:
                        heapq.heappush(frontier, (self(other), sorted(other)))
        return [stations for stations in sorted(self._known, key=self)[:count] if self.possible(stations)]
