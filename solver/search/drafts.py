"""Solutions as the search keeps them between kernel runs, and their conversion to a `Plan`."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

import numpy as np

from ..model.plan import Plan, TruckRoute, TruckStop, VanRoute
from ..model.problem import Indices, Matrix
from .search_data import County

Prices = tuple[float, float, float]  # of a kg of excess: on vans, at stations, on trucks
LEADS, CDC, FREIGHT, DELIVERY, PICKUP = range(5)  # the columns of a table of truck stops


def no_nodes() -> Indices:
    return np.zeros(0, np.int64)


def no_stops() -> Matrix:
    return np.zeros((0, 5))


def without_stops(stops: Matrix, freight: Matrix) -> Matrix:
    """A table of truck stops, less those for this freight."""
    kept = ~np.isin(stops[:, FREIGHT], freight)
    truck, stops = np.cumsum(stops[:, LEADS])[kept], stops[kept]
    stops[:, LEADS] = np.diff(truck, prepend=0) > 0
    return stops


@dataclass(eq=False)
class Sketch:
    """A start for the kernel. Each route is its station, then its villages; the rest are `unrouted`."""

    routes: list[Indices]
    required: frozenset[int] = frozenset()  # stations that are open even without a route
    stops: Matrix = field(default_factory=no_stops)
    unrouted: Indices = field(default_factory=no_nodes)
    focus: Indices | None = None  # the villages around which to search; all of them if None
    prices: Prices | None = None

    def searched(self) -> Indices:
        """The villages of the focus that this sketch holds; all that it holds if there are none."""
        held = np.concatenate([*(route[1:] for route in self.routes), self.unrouted])
        if self.focus is None:
            return held
        inside = np.zeros(max(held.max(), self.focus.max(initial=0)) + 1, bool)
        inside[held] = True
        return self.focus[inside[self.focus]] if inside[self.focus].any() else held


@dataclass(eq=False)
class Draft:
    """A solution, of the county or of a district. It is valid if it has no `excess`."""

    county: County
    tour: Indices
    stops: Matrix
    cost: float
    excess: float
    prices: Prices
    required: frozenset[int]
    penalty: float  # for missed windows; after a cooling, that of its last solution, not its best

    @property
    def rank(self) -> tuple[float, float]:
        return self.excess, self.cost

    @cached_property
    def routes(self) -> list[Indices]:
        starts = [*np.flatnonzero(self.tour < self.county.stations).tolist(), len(self.tour)]
        return [self.tour[start:end] for start, end in zip(starts, starts[1:])]

    @cached_property
    def stations(self) -> frozenset[int]:
        used = self.tour[self.tour < self.county.stations]
        return self.required.union(used.tolist())

    @cached_property
    def homes(self) -> Indices:
        """The station of each entry of `tour`."""
        return self.tour[
            np.maximum.accumulate(np.where(self.tour < self.county.stations, np.arange(len(self.tour)), 0))
        ]

    @cached_property
    def trucks(self) -> list[Matrix]:
        return np.split(self.stops, np.flatnonzero(self.stops[:, LEADS]))[1:]

    @cached_property
    def _fingerprint(self) -> Indices:
        """For each village, a number that stands for its station and its two neighbours on the route."""
        villages = np.where(self.tour < self.county.stations, 0, self.tour)
        before, after = np.append(0, villages[:-1]), np.append(villages[1:], 0)
        marks = np.zeros((2, len(self.county.legs.nodes)), np.int64)
        marks[0, self.tour], marks[1, self.tour] = before + after + (before * after << 16), self.homes
        return marks[:, self.county.stations :].ravel()

    def difference(self, other: Draft) -> float:
        """0 for the same routes, 1 where every village has other neighbours and another station."""
        return np.count_nonzero(self._fingerprint != other._fingerprint) / self._fingerprint.size

    def sketch(self) -> Sketch:
        return Sketch(list(self.routes), self.required, self.stops, prices=self.prices)

    def plan(self) -> Plan:
        problem, first_village = self.county.problem, self.county.stations
        vans = [
            VanRoute(problem.stations[route[0]].id, tuple(problem.villages[v - first_village].id for v in route[1:]))
            for route in sorted(self.routes, key=lambda route: (route[0], route[1:].min()))
        ]
        trucks = [self._truck_route(truck) for truck in sorted(self.trucks, key=lambda t: t[:, CDC:].ravel().tolist())]
        return Plan(tuple(problem.stations[s].id for s in sorted(self.stations)), tuple(trucks), tuple(vans))

    def _truck_route(self, truck: Matrix) -> TruckRoute:
        """The kernel stops once for each owner's freight; a planner sees one stop at the station."""
        problem, stops = self.county.problem, []
        for station, rows in groupby(truck, key=lambda stop: int(stop[FREIGHT]) // self.county.owners):
            delivery, pickup = np.sum(list(rows), axis=0)[DELIVERY:].round(8).tolist()
            stops.append(TruckStop(problem.stations[station].id, delivery, pickup))
        return TruckRoute(problem.cdcs[int(truck[0, CDC])].id, tuple(stops))
