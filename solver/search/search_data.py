"""A problem as the search sees it: arrays for NumPy, and the kernel's `Network`."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..checks.reach import Reach
from ..kernel.jit import changed, numbers, record, table
from ..kernel.state import NEVER, Network, Rules, Site, Vehicles
from ..model.legs import Legs
from ..model.problem import REQUIRED, Fleet, Indices, Matrix, Problem

NEAR = 64  # villages on each neighbour list
MOST_TABLED = 1200  # nodes; beyond this a straight line is computed faster than it is fetched from memory
BLOCK = 256  # rows of a distance table that are held at once


class County:
    """Nodes are stations, then villages. Per-village arrays start at the first village.

    With `to_the_limit`, exactly `max_stations` are opened, even where fewer would be cheaper.
    """

    def __init__(self, problem: Problem, to_the_limit: bool = False) -> None:
        self.to_the_limit, self.most_open = to_the_limit, problem.settings.max_stations or len(problem.stations)
        self.fewest_open = self.most_open if to_the_limit else 1
        self.problem, self.reach, self.legs = problem, Reach(problem), Legs.of_vans(problem)
        self.stations, self.villages = len(problem.stations), len(problem.villages)
        self.owners = len(problem.cdcs) + 1
        self.rent = np.array([station.rent for station in problem.stations], dtype=float)
        self.required = np.array([station.status == REQUIRED for station in problem.stations])
        self.required_stations = frozenset(np.flatnonzero(self.required).tolist())
        self.points = np.column_stack([self.legs.x[self.legs.stops], self.legs.y[self.legs.stops]])
        self.usable = self.reach.serves.any(axis=1) | self.required
        self.bulk = np.maximum(self.reach.delivery, self.reach.pickup)  # what a village takes of a vehicle
        self.freight_kg = max(self.reach.delivery.sum(), self.reach.pickup.sum())
        self.load_per_bulk = self.reach.load.sum() / self.freight_kg if self.freight_kg else 1.0
        self.mean_kg = float(self.bulk.mean()) or 1.0

        van_km, van_minutes, self.vans = self._fleet(self.legs, tabled=len(self.legs.nodes) <= MOST_TABLED)
        truck_km, truck_minutes, self.trucks = self._fleet(Legs.of_trucks(problem), tabled=True)
        self._km = van_km
        if truck_minutes is None:
            truck_minutes = truck_km * self.trucks.minutes_per_km
        self.near, near_km = self._neighbours()
        self.supply_cost = self._supply_cost()
        self.capacity = self._station_capacity()
        self.leg_cost = self._leg_cost(near_km)
        # About what it costs to make room for one more kg; prices of excess vary around it.
        self.excess_price = self.vans.fixed_cost / self.vans.capacity + self.leg_cost / self.mean_kg
        self.network = Network(
            rules=self._rules(van_km is not None, van_minutes is not None),
            vans=self.vans,
            trucks=self.trucks,
            sites=self._sites(),
            km=numbers([[0]] if van_km is None else van_km, float),
            minutes=numbers([[0]] if van_minutes is None else van_minutes, float),
            truck_km=numbers(truck_km, float),
            truck_minutes=numbers(truck_minutes, float),
            near=numbers(self._by_node(self.near)),
            near_stations=numbers(self._by_node(np.argsort(self.reach.van_km.T, axis=1, kind="stable"))),
            supply_cost=numbers(self.supply_cost.ravel(), float),
        )

    def km(self, start: Any, end: Any) -> Matrix:
        """Van legs as the kernel sees them: one that cannot be driven is merely too long."""
        return self.legs.km(start, end) if self._km is None else self._km[start, end]

    def held_open(self, stations: frozenset[int]) -> frozenset[int]:
        """Those that stay open when they have no route."""
        return stations if self.to_the_limit else stations & self.required_stations

    def slanted(self, penalties: float = 1.0, van_room: float = 1.0) -> Network:
        """The network with its window penalties, and the capacity of its vans, multiplied."""
        rules = self.network.rules
        early, late = penalties * rules.early_penalty, penalties * rules.late_penalty
        return self.network._replace(
            rules=changed(rules, early_penalty=early, late_penalty=late),
            vans=changed(self.vans, capacity=max(van_room * self.vans.capacity, self.bulk.max())),
        )

    def _by_node(self, by_village: Any) -> Any:
        return np.concatenate([np.zeros((self.stations, *by_village.shape[1:]), by_village.dtype), by_village])

    def _fleet(self, legs: Legs, tabled: bool) -> tuple[Any, Any, Vehicles]:
        fleet: Fleet = legs.fleet
        km = minutes = None
        range_km = NEVER if fleet.range is None else fleet.range
        shift = NEVER if fleet.shift is None else fleet.shift
        if tabled or fleet.km is not None:
            km = np.array(legs.km(legs.nodes[:, None], legs.nodes))
            np.fill_diagonal(km, 0)
            closed = np.isinf(km)
            if closed.any():
                # No route without a closed leg is longer than this, and any route with one is.
                range_km = min(range_km, np.where(closed, 0, km).max(axis=1).sum() + 1)
                km[closed] = 2 * range_km + 1
            if fleet.minutes is not None:
                minutes = np.where(closed, 0, fleet.minutes)
                np.fill_diagonal(minutes, 0)
        capacity = min(math.inf if fleet.capacity is None else fleet.capacity, self.reach.load.sum() + 1)
        heft = max(min(capacity, 20 * self.mean_kg), 1e-3)
        vehicles = record(
            Vehicles,
            capacity=max(capacity, 1e-9),
            range_km=range_km,
            shift_minutes=shift,
            kg_per_km=heft / max(range_km, 1e-3),
            kg_per_minute=heft / max(shift, 1e-3),
            minutes_per_km=60 / fleet.speed,
            fixed_cost=fleet.fixed_cost,
            cost_per_km=fleet.cost_per_km,
        )
        return km, minutes, vehicles

    def _neighbours(self) -> tuple[Indices, Matrix]:
        """Each village's nearest villages, itself first, and the km to them."""
        count, villages = min(NEAR, self.villages), self.legs.stops
        if self._km is None:
            from scipy.spatial import cKDTree

            near = cKDTree(self.points).query(self.points, count)[1].reshape(-1, count).astype(np.int64) + self.stations
            crowded = near[:, 0] != villages  # by villages on the very same spot
            near[crowded] = np.column_stack([villages[crowded], near[crowded, :-1]])
        else:
            blocks = []
            for block in np.array_split(villages, math.ceil(self.villages / BLOCK)):
                km = self._km[block, self.stations :] + self._km[self.stations :, block].T
                km[np.arange(len(block)), block - self.stations] = -1
                blocks.append(np.argsort(km, axis=1, kind="stable")[:, :count] + self.stations)
            near = np.concatenate(blocks)
        return near, self.km(villages[:, None], near)

    def _leg_cost(self, near_km: Matrix) -> float:
        """What a van pays for a typical leg. It sets the scale of temperatures and prices."""
        radial = self.reach.van_km[self.usable].min(axis=0) / 2
        km = np.column_stack([near_km[:, 1:4], radial])
        km = np.sort(km, axis=1)[:, :3]
        drivable = km[km < self.vans.range_km]
        cost = self.vans.cost_per_km * (drivable.mean() if drivable.size else 0.0)
        money = self.vans.fixed_cost + self.trucks.fixed_cost + self.rent.mean() + self.trucks.cost_per_km
        return float(max(cost, 0.02 * money / self.villages)) or 1.0

    def _supply_cost(self) -> Matrix:
        """For each station and owner, a truck there and back."""
        trip = np.where(self.reach.supplied, self.reach.truck_km, 0) * self.trucks.cost_per_km + self.trucks.fixed_cost
        trip = np.where(self.reach.supplied, trip, NEVER)
        return np.vstack([trip, trip.min(axis=0)]).T

    def _station_capacity(self) -> Matrix:
        """The most that each station could handle, given also the trucks that may call there."""
        capacity = np.minimum(self.reach.capacity, self.reach.load.sum())
        if self.problem.settings.split_trucks:
            return capacity
        # Each owner's freight at a station must fit one truck, and all free freight is one owner's.
        largest = max(np.bincount(self.reach.owner, kg).max() for kg in (self.reach.delivery, self.reach.pickup))
        calls = np.minimum(self.reach.truck_calls, self.freight_kg / largest if largest else 1)
        return np.minimum(capacity, calls * self.trucks.capacity * self.load_per_bulk)

    def _rules(self, has_km: bool, has_minutes: bool) -> Rules:
        settings = self.problem.settings
        return record(
            Rules,
            stations=self.stations,
            nodes=len(self.legs.nodes),
            near=self.near.shape[1],
            owners=self.owners,
            has_pickups=self.reach.pickup.any(),
            has_windows=any(village.window for village in self.problem.villages),
            has_km=has_km,
            has_minutes=has_minutes,
            split_trucks=settings.split_trucks,
            early_penalty=settings.early_penalty,
            late_penalty=settings.late_penalty,
            handover=settings.handover,
            handling_per_kg=settings.handling / 1000,
            most_stops=3 * (self.freight_kg / self.trucks.capacity + 1 + self.stations * self.owners),
            least_excess=0.05 * self.mean_kg,
        )

    def _sites(self) -> list[Site]:
        villages, reach, none = self.problem.villages, self.reach, np.zeros(self.villages)
        windows = np.array([village.window or (-NEVER, NEVER) for village in villages], dtype=float)
        return table(
            Site,
            len(self.legs.nodes),
            x=self.legs.x * self.legs.detour,
            y=self.legs.y * self.legs.detour,
            delivery=self._by_node(reach.delivery),
            pickup=self._by_node(reach.pickup),
            service=self._by_node(np.array([village.service for village in villages], dtype=float)),
            opens=self._by_node(windows[:, 0]),
            closes=self._by_node(windows[:, 1]),
            owner=self._by_node(reach.owner),
            rent=np.concatenate([self.rent, none]),
            capacity=np.concatenate([np.minimum(reach.capacity, reach.load.sum()), none]),
            required=np.concatenate([self.required | self.to_the_limit, none]),
        )
