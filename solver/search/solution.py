"""Solutions as the search keeps them between runs of the kernel, and the starts from which those runs begin."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..kernel.state import NEW_TRUCK, SAME_TRIP
from ..kernel.workspace import BEGINS, FREIGHT, STOP_COLUMNS, TRUCK_TYPE, TYPE, VAN
from ..model.problem import Indices, Mask, Matrix
from .search_data import SearchData

Stations = frozenset[int]


class Route(NamedTuple):
    """A van route and its header. Routes with the same `van` are that van's trips, in the order of their list."""

    station: int
    type: int
    van: int
    villages: Indices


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


def without_freight(stops: Matrix, freight: Matrix) -> Matrix:
    return only_stops(stops, ~np.isin(stops[:, FREIGHT], freight))


def villages_of(routes: Iterable[Route]) -> Indices:
    return np.concatenate([no_nodes(), *(route.villages for route in routes)])


def without_villages(routes: Iterable[Route], is_removed: Mask) -> list[Route]:
    """The routes without some villages, and without those that have no other."""
    shortened = (route._replace(villages=route.villages[~is_removed[route.villages]]) for route in routes)
    return [route for route in shortened if len(route.villages)]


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

    @property
    def stations(self) -> Stations:
        return self.held_open.union(route.station for route in self.routes)

    def searched(self) -> Indices:
        """The villages of the focus that this start holds, or all that it holds if there are none."""
        held = np.concatenate([villages_of(self.routes), self.unrouted])
        if self.focus is None:
            return held
        inside = np.zeros(max(held.max(), self.focus.max(initial=0)) + 1, bool)
        inside[held] = True
        return self.focus[inside[self.focus]] if inside[self.focus].any() else held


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
    held_open: Stations

    @property
    def rank(self) -> tuple[float, float]:
        return self.excess, self.cost

    @cached_property
    def routes(self) -> list[Route]:
        starts = np.flatnonzero(self.tour < self.data.stations)
        headers = zip(self.tour[starts].tolist(), *self.headers[:, [TYPE, VAN]].astype(np.int64).T.tolist())
        ends = [*starts[1:].tolist(), len(self.tour)]
        return [
            Route(station, kind, van, self.tour[start + 1 : end])
            for (station, kind, van), start, end in zip(headers, starts.tolist(), ends)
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
    def villages(self) -> Indices:
        return self.tour[self.tour >= self.data.stations]

    @cached_property
    def homes(self) -> Indices:
        """The station of each entry of `tour`."""
        return self.tour[np.maximum.accumulate(np.where(self.tour < self.data.stations, np.arange(len(self.tour)), 0))]

    def vehicles_used(self) -> tuple[Indices, Indices]:
        """How many vans, and how many trucks, of each type."""
        vans = np.array([trips[0].type for trips in self.vans], np.int64)
        trucks = self.stops[self.stops[:, BEGINS] == NEW_TRUCK, TRUCK_TYPE].astype(np.int64)
        fleets = (vans, self.data.vans), (trucks, self.data.trucks)
        used_vans, used_trucks = (np.bincount(types, minlength=len(fleet.vehicles)) for types, fleet in fleets)
        return used_vans, used_trucks

    @cached_property
    def _surroundings(self) -> Indices:
        """For each village, its two neighbours on its route as one number, whichever comes first; then its station."""
        nodes = len(self.data.legs.nodes)
        villages = np.where(self.tour < self.data.stations, 0, self.tour).astype(np.int64)
        before, after = np.append(0, villages[:-1]), np.append(villages[1:], 0)
        marks = np.zeros((2, nodes), np.int64)
        marks[:, self.tour] = np.minimum(before, after) * nodes + np.maximum(before, after), self.homes
        return marks[:, self.data.stations :].ravel()

    def difference(self, other: Solution) -> float:
        """0 for the same routes, and 1 where every village has other neighbours and another station."""
        return np.count_nonzero(self._surroundings != other._surroundings) / self._surroundings.size

    def start(self) -> Start:
        return Start(list(self.routes), self.held_open, self.stops, prices=self.prices)
