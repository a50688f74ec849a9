"""Solutions as the search keeps them between runs of the kernel, and the starts from which those runs begin."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ...kernel.state import NEW_TRUCK, SAME_TRIP
from ...kernel.workspace import BEGINS, CDC, DAY, FREIGHT, STOP_COLUMNS, TRUCK_TYPE, TYPE, VAN
from ...model.problem import Indices, Mask, Matrix
from .search_data import SearchData

Stations = frozenset[int]
Fleet = tuple[int, ...]  # how many vans of each type


class Route(NamedTuple):
    """A van route and its header. Routes with the same `van` are that van's trips, in the order of their list.

    Each day of a van has a number of its own. Only a plan says which of them are the same vehicle's.
    """

    station: int
    type: int
    van: int
    villages: Indices
    day: int = 0


def likeness(one: Stations, other: Stations) -> float:
    """How alike two sets are: 1 if they are the same, and 0 if they are three swaps away."""
    return max(1 - len(one ^ other) / 6, 0)


def no_nodes() -> Indices:
    return np.zeros(0, np.int64)


def no_stops() -> Matrix:
    """An empty table of truck stops. Its columns are named in `kernel.workspace`."""
    return np.zeros((0, len(STOP_COLUMNS)))


def only_stops(stops: Matrix, kept: Mask) -> Matrix:
    """Some rows of a table of truck stops. What a dropped stop began, the next one that is kept begins."""
    trip, truck = (np.cumsum(stops[:, BEGINS] > level)[kept] for level in (SAME_TRIP, NEW_TRUCK - 1))
    stops = stops[kept]
    stops[:, BEGINS] = np.sign(np.diff(trip, prepend=0)) + np.sign(np.diff(truck, prepend=0))
    return stops


def villages_of(routes: Iterable[Route]) -> Indices:
    return np.concatenate([no_nodes(), *(route.villages for route in routes)])


def without_villages(routes: Iterable[Route], is_removed: Mask) -> list[Route]:
    """The routes without some villages, and without those that have no other.

    The mask is by node, or by day and node.
    """
    marks = np.atleast_2d(is_removed)
    shortened = (r._replace(villages=r.villages[~marks[r.day % len(marks)][r.villages]]) for r in routes)
    return [route for route in shortened if len(route.villages)]


def visits_of(data: SearchData, routes: Iterable[Route]) -> Mask:
    """By day and node, whether one of the routes calls."""
    is_visited = np.zeros((data.days, data.nodes), bool)
    for route in routes:
        is_visited[route.day, route.villages] = True
    return is_visited


def next_van(routes: Iterable[Route]) -> int:
    """A van number from which on none is in use."""
    return 1 + max((route.van for route in routes), default=-1)


@dataclass(eq=False)
class Start:
    """Where an annealing run begins. The kernel inserts the `unrouted` villages, and finds trucks for any freight."""

    routes: list[Route]
    held_open: Stations = frozenset()  # stations that are opened even if they have no route
    stops: Matrix = field(default_factory=no_stops)
    unrouted: Indices = field(default_factory=no_nodes)
    focus: Indices | None = None  # the villages around which to search; all of them if None
    prices: Matrix | None = None  # of each kind of excess
    carried: Indices = field(default_factory=no_nodes)  # the villages that lines and carriers serve...
    rides: Indices = field(default_factory=no_nodes)  # ...and the ride of each

    @property
    def stations(self) -> Stations:
        return self.held_open.union(route.station for route in self.routes)

    def with_only(self, stays: Mask) -> Start:
        """The start with only some of its rides."""
        return replace(self, carried=self.carried[stays], rides=self.rides[stays])

    def searched(self) -> Indices:
        """The villages of the focus that this start holds, or all that it holds if there are none."""
        held = np.concatenate([villages_of(self.routes), self.unrouted, self.carried])
        marks = np.zeros(1 + max(held.max(), 0 if self.focus is None else self.focus.max(initial=0)), np.int8)
        marks[held] = 1
        if self.focus is not None:
            marks[self.focus] *= 2
        return np.flatnonzero(marks == marks.max())


@dataclass(eq=False)
class Solution:
    """The routes and trucks of the county, or of a district. It is valid if it has no `excess`."""

    data: SearchData
    tour: Indices  # each route as its station, then its villages
    headers: Matrix  # a row for each route; see `kernel.workspace`
    stops: Matrix
    cost: float
    penalty: float  # the part of the cost that is for missed windows
    excess: float  # in money, at base prices
    prices: Matrix
    held_open: Stations  # with those whose lines carry something
    rides: Indices

    @property
    def carried(self) -> Indices:
        """The villages that lines and carriers serve."""
        return self.data.rides.village[self.rides]

    @property
    def rank(self) -> tuple[float, float]:
        return self.excess, self.cost

    @cached_property
    def routes(self) -> list[Route]:
        starts = np.flatnonzero(self.tour < self.data.stations)
        headers = zip(self.tour[starts].tolist(), *self.headers[:, [TYPE, VAN, DAY]].astype(np.int64).T.tolist())
        ends = [*starts[1:].tolist(), len(self.tour)]
        return [
            Route(station, kind, van, self.tour[start + 1 : end], day)
            for (station, kind, van, day), start, end in zip(headers, starts.tolist(), ends)
        ]

    @cached_property
    def vans(self) -> list[list[Route]]:
        """Each van's trips."""
        return [list(trips) for _, trips in groupby(self.routes, key=lambda route: route.van)]

    @cached_property
    def trucks(self) -> list[Matrix]:
        """Each truck's stops."""
        return np.split(self.stops, np.flatnonzero(self.stops[:, BEGINS] == NEW_TRUCK))[1:]

    @cached_property
    def stations(self) -> Stations:
        return self.held_open.union(self.tour[self.tour < self.data.stations].tolist())

    @cached_property
    def linked_by_trucks(self) -> dict[int, Stations]:
        """For each open station, all those that are linked to it by shared trucks."""
        groups = {station: frozenset([station]) for station in sorted(self.stations)}
        for truck in self.trucks:
            calls = self.data.station_of(truck[:, FREIGHT]).tolist()
            joined = Stations().union(*(groups[station] for station in calls))
            groups.update(dict.fromkeys(joined, joined))
        return groups

    @cached_property
    def villages(self) -> Indices:
        """The villages that vans serve, each as often as it is visited."""
        return self.tour[self.tour >= self.data.stations]

    @cached_property
    def homes(self) -> Indices:
        """The station of each entry of `tour`."""
        return self.tour[np.maximum.accumulate(np.where(self.tour < self.data.stations, np.arange(len(self.tour)), 0))]

    @cached_property
    def route_numbers(self) -> Indices:
        """The place in `routes` of the route that each of `villages` is on."""
        is_station = self.tour < self.data.stations
        return (np.cumsum(is_station, dtype=np.int64) - 1)[~is_station]

    @cached_property
    def first_routes(self) -> Indices:
        """The place in `routes` of each van's first trip."""
        return np.flatnonzero(np.diff(self.headers[:, VAN], prepend=-1))

    def sum_by_van(self, values: Matrix) -> Matrix:
        """`values` has an entry or a row for each of `villages`."""
        return np.add.reduceat(values, np.searchsorted(self.route_numbers, self.first_routes), dtype=float)

    def mean_by_van(self, values: Matrix) -> Matrix:
        return self.sum_by_van(values) / self.sum_by_van(np.ones(len(values)))

    def vehicles_used(self) -> tuple[Indices, Indices]:
        """How many vans, and how many trucks, of each type. Each home keeps those of its busiest day."""
        data, firsts = self.data, self.stops[self.stops[:, BEGINS] == NEW_TRUCK]
        vans = np.zeros((data.days, data.stations, len(data.vans.vehicles)), np.int64)
        trucks = np.zeros((data.days, data.owners, len(data.trucks.vehicles)), np.int64)
        for first, *_ in self.vans:
            vans[first.day, first.station, first.type] += 1
        np.add.at(trucks, (data.day_of(firsts[:, FREIGHT]), *firsts[:, [CDC, TRUCK_TYPE]].astype(np.int64).T), 1)
        return vans.max(axis=0).sum(axis=0), trucks.max(axis=0).sum(axis=0)

    @cached_property
    def fleet(self) -> Fleet:
        return tuple(self.vehicles_used()[0].tolist())

    @cached_property
    def leg_cost(self) -> float:
        """The mean cost of a leg between villages. Windows and sparse visits make it far more than neighbours' is."""
        data, tour = self.data, self.tour
        km = data.km(tour[:-1], tour[1:])[np.minimum(tour[:-1], tour[1:]) >= data.stations]
        km = km[km < data.vans.closed_km]
        return float(data.vans.typical.cost_per_km * km.mean()) if km.size else 0.0

    @cached_property
    def may_spare_a_van(self) -> bool:
        """Whether fewer vans could hold the freight that no line or carrier would take."""
        data, villages = self.data, np.unique(self.villages)
        return len(self.vans) > max(data.fewest_vans(villages[data.reach.needs_van[villages - data.stations]]), 1)

    @cached_property
    def _surroundings(self) -> Indices:
        """For each visit, its two neighbours on its route as one number, whichever comes first; then its station."""
        data, is_station = self.data, self.tour < self.data.stations
        villages = np.where(is_station, 0, self.tour).astype(np.int64)
        before, after = np.append(0, villages[:-1]), np.append(villages[1:], 0)
        days = self.headers[:, DAY].astype(np.int64)[np.cumsum(is_station) - 1]
        marks = np.full((2, data.days, data.nodes), -1, np.int64)
        marks[:, days, self.tour] = np.minimum(before, after) * data.nodes + np.maximum(before, after), self.homes
        return marks[:, :, data.stations :].ravel()

    def difference(self, other: Solution) -> float:
        """0 for the same routes, and about 1 where every village has other neighbours and another station."""
        unlike = np.count_nonzero(self._surroundings != other._surroundings)
        return unlike / (2 * self.data.villages * self.data.week.mean_visits)

    def start(self) -> Start:
        return Start(
            list(self.routes), self.held_open, self.stops, prices=self.prices, carried=self.carried, rides=self.rides
        )
