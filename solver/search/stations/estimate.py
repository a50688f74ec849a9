"""A cheap estimate of what a set of stations costs, before anything is routed."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator

import numpy as np

from ...kernel.allocation import CHOICES, Allocation, Multiplier, Option, allocation_cost
from ...kernel.jit import column, grid, numbers, table
from ...kernel.network import NEVER
from ...model.problem import Indices, Matrix
from ..data.search_data import SearchData
from ..data.solution import Stations

ServingCosts = Callable[[list[int], Indices], Matrix]  # from stations and villages to a table of costs


class Estimate:
    """Rent, plus each village's share of a van's day and a truck's trip from a station that has room for it.

    Call it with a set of stations. A cost that is the same for every set is left out.
    """

    def __init__(self, data: SearchData, capacity: Matrix, interrupted: Callable[[], bool]) -> None:
        self.data, self.capacity, self._interrupted = data, capacity, interrupted
        reach = data.reach
        truck_trip = np.where(data.supply_cost < NEVER, data.supply_cost, 0)
        #: stations × villages
        van_costs, self._at_the_door = self._van_costs()
        self.serving = van_costs + truck_trip[:, reach.owner] * data.truck_share
        # A station leaves part of a van unused, and takes a truck out of its way.
        truck_km = np.where(reach.supplied.any(axis=0) & ~reach.is_yard, reach.truck_km.min(axis=0), 0)
        detour_cost = 0.15 * truck_km * data.trucks.typical.cost_per_km
        self.opening = data.rent + 0.3 * data.vans.typical.fixed_cost + detour_cost
        self._impossible = 10 * (self.opening.max() + self.serving.max(axis=0).sum() + 1)
        self.serving[~reach.serves] = self._impossible

        # Carriers and the centres' lines are one more station, which is always open and has room for all.
        by_carrier = self._with_rides(truck_trip)
        self._has_carrier = by_carrier < self._impossible
        self._carriers = [data.stations] if self._has_carrier.any() else []
        costs, loads = self._grouped(np.vstack([self.serving, by_carrier]) if self._carriers else self.serving)
        order = np.argsort(costs.T, axis=1, kind="stable")
        self._allocation = Allocation(
            options=grid(Option, station=order, cost=np.take_along_axis(costs.T, order, axis=1)),
            choices=grid(Option, cost=np.zeros((len(loads), CHOICES))),
            loads=numbers(loads, float),
            multipliers=table(Multiplier, data.stations + 1, capacity=np.append(capacity, data.most_kg + 1)),
        )
        self._total_load = reach.load[reach.needs_station].sum()
        self._likely_load = reach.load[~self._has_carrier].sum()
        serving_per_kg = self.serving.min(axis=0)[data.week.can_be_routed].sum() / max(loads.sum(), 1e-9)
        opening_per_kg = self.opening[data.usable].sum() / max(capacity[data.usable].sum(), 1e-9)
        self._multiplier_steps = float(0.05 * serving_per_kg), float(2 * (serving_per_kg + opening_per_kg))
        self._known: dict[Stations, float] = {}
        self.partners = self._partners()

    def _van_costs(self) -> tuple[Matrix, float]:
        """Each village's share of a van of its cheapest type, beyond the least that any costs; and that least."""
        data, vans, reach = self.data, self.data.vans, self.data.reach
        share_of_days = data.week.visits / data.days
        cheapest, at_the_door = np.full(reach.serves.shape, np.inf), np.inf
        for kind in np.flatnonzero(vans.count > 0).tolist():
            usable = reach.serves & reach.by_type[kind]
            trip_km = np.where(usable, reach.van_km, 0) / (1 if vans.returns[kind] else 2)
            trip_minutes = trip_km * vans.usual_minutes_per_km[kind] + data.service
            running, fixed_cost, trips = vans.running_cost[kind], vans.fixed_cost[kind], vans.trips[kind]
            leg_km = data.leg_cost / vans.typical.cost_per_km if vans.typical.cost_per_km else 0.0
            stop_minutes = leg_km * vans.usual_minutes_per_km[kind] + data.service.mean()
            day = min(vans.shift[kind], vans.back_by[kind])
            # The part of one trip that a stop takes, of the range and shift that the way there and back leaves.
            by_range = leg_km / np.maximum(leg_km + vans.range_km[kind] - trip_km, 1e-9)
            by_shift = stop_minutes / np.maximum(stop_minutes + day - trip_minutes, 1e-9)
            least_share = np.minimum(np.maximum(by_range, by_shift), 1.0) * share_of_days
            # The part of a van's day: its trips may run out, or its time, or its range.
            trip_share = np.maximum(data.mean_kg / vans.capacity[kind], least_share)
            day_share = trip_share / trips
            if trips > 1:
                day_minutes = share_of_days * stop_minutes + trip_share * (trip_minutes + vans.reload[kind])
                day_km = share_of_days * leg_km + trip_share * trip_km
                day_share = np.maximum(day_share, day_minutes / max(day, 1e-9))
                day_share = np.maximum(day_share, day_km / max(vans.range_km[kind], 1e-9))
            km = share_of_days * leg_km + trip_km * np.maximum(data.bulk / vans.capacity[kind], least_share)
            cheapest = np.minimum(cheapest, np.where(usable, running * km + fixed_cost * day_share, np.inf))
            least_fixed = fixed_cost * data.mean_kg / vans.capacity[kind] / trips
            at_the_door = min(at_the_door, running * leg_km * share_of_days.min() + least_fixed)
        return np.where(np.isfinite(cheapest), np.maximum(cheapest - at_the_door, 0), 0), at_the_door

    def _with_rides(self, truck_trip: Matrix) -> Matrix:
        """Each village's cost without a station. The likely rides from stations go into `serving`."""
        data, rides = self.data, self.data.rides
        by_carrier = np.full(data.villages, self._impossible)
        for ride, cost in rides.likely(data.week.can_be_routed).items():
            village, station = rides.village[ride] - data.stations, rides.station[rides.carrier[ride]]
            cost = max(cost - self._at_the_door, 0)
            if station < 0:
                by_carrier[village] = min(by_carrier[village], cost)
            else:
                cost += truck_trip[station, data.reach.owner[village]] * data.truck_share[village]
                self.serving[station, village] = min(self.serving[station, village], cost)
        return by_carrier

    def _grouped(self, costs: Matrix) -> tuple[Matrix, Matrix]:
        """The costs and loads of groups of villages. In a county each village is a group of its own."""
        data, reach = self.data, self.data.reach
        if data.villages <= data.parameters.most_groups or data.stations < 2:
            return costs, reach.load
        first, second = np.argpartition(np.where(reach.serves, reach.van_km, np.inf), 1, axis=0)[:2]
        keys = np.column_stack([first, second, reach.owner, self._has_carrier])
        group = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
        return np.array([np.bincount(group, row) for row in costs]), np.bincount(group, reach.load).astype(float)

    def _partners(self) -> list[list[int]]:
        """For each station, the others that could best serve the villages nearest to it."""
        data = self.data
        nearest = np.argsort(data.reach.van_km, axis=1, kind="stable")[:, :3]
        usable = np.flatnonzero(data.usable)
        ranked = (usable[np.argsort(data.reach.van_km[:, own][usable].sum(axis=1), kind="stable")] for own in nearest)
        return [others[others != station].tolist() for station, others in enumerate(ranked)]

    def __call__(self, stations: Stations) -> float:
        if stations not in self._known:
            self._known[stations] = self._cost(sorted(stations)) if 0 < len(stations) <= self.data.most_open else np.inf
        return self._known[stations]

    def _cost(self, stations: list[int]) -> float:
        serving = allocation_cost(self._allocation, numbers(stations + self._carriers), *self._multiplier_steps)
        cost = self.opening[stations].sum() + serving
        cost += self._impossible * max(self.data.fewest_open - len(stations), 0)
        short = self._likely_load * (1 - 1e-9) - self.capacity[stations].sum()
        return float(cost + (self._impossible * (1 + short / self.data.mean_kg) if short > 0 else 0))

    def serving_costs(self, all_open: Stations) -> ServingCosts:
        """Costs of serving, with the charges per kg that keep these stations from overfilling."""
        self._cost(sorted(all_open))
        charges, load = column(self._allocation.multipliers, "per_kg"), self.data.reach.load
        return lambda stations, villages: (
            self.serving[stations][:, villages] + np.outer(charges[stations], load[villages])
        )

    def possible(self, stations: Stations) -> bool:
        """Whether these stations reach every village and have room for all, and are not too many."""
        chosen, reach = sorted(stations), self.data.reach
        enough = self.capacity[chosen].sum() >= self._total_load * (1 - 1e-9)
        reach_all = (reach.covers[chosen].any(axis=0) | ~reach.needs_station).all()
        return bool(self.data.fewest_open <= len(chosen) <= self.data.most_open and enough and reach_all)

    def changes(self, stations: Stations, station: int) -> Iterator[Stations]:
        """The sets that opening, closing or replacing this station leads to."""
        if station not in stations:
            yield stations | {station}
        elif not self.data.required[station]:
            rest = stations - {station}
            swaps = self.data.parameters.swap_partners
            # At the limit, a station cannot be added first and another dropped later, so any two may be swapped.
            partners = swaps if len(stations) < self.data.most_open or self.possible(stations) else None
            yield rest
            yield from (rest | {s} for s in self.partners[station][:partners] if s not in stations)

    def descend(self, stations: Stations, most_estimates: int) -> Stations:
        """Open, close and replace stations while the estimate falls."""
        limit, improved = len(self._known) + most_estimates, True
        while improved:
            improved = False
            for station in np.flatnonzero(self.data.usable).tolist():
                if (len(self._known) >= limit or self._interrupted()) and self.possible(stations):
                    return stations
                best = min(self.changes(stations, station), key=self, default=stations)
                if self(best) < self(stations):
                    stations, improved = best, True
        return stations

    def cheapest(self, count: int, most_estimates: int) -> list[Stations]:
        """The most promising sets, by best-first search from those known. It goes uphill too: good sets lie apart."""
        limit = len(self._known) + most_estimates
        frontier = [(cost, sorted(s)) for s, cost in self._known.items()]
        heapq.heapify(frontier)
        while frontier and len(self._known) < limit and not self._interrupted():
            stations = frozenset(heapq.heappop(frontier)[1])
            for station in np.flatnonzero(self.data.usable).tolist():
                for other in self.changes(stations, station):
                    if other not in self._known:
                        heapq.heappush(frontier, (self(other), sorted(other)))
        return [stations for stations in sorted(self._known, key=self)[:count] if self.possible(stations)]
