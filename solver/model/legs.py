"""The length and duration of a leg, from a fleet's matrices or from straight lines."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from .problem import Fleet, Indices, Mask, Matrix, Place, Problem, Settings, Vehicle

FEW_STOPS = 500


class Legs:
    """One echelon's legs. Nodes are numbered homes first, then stops.

    `km` and `minutes` take node numbers or arrays of them, which broadcast as NumPy indices do.
    """

    def __init__(self, fleet: Fleet, homes: Sequence[Place], stops: Sequence[Place], settings: Settings) -> None:
        self.fleet, self.detour, self.travel_factor = fleet, settings.detour, settings.planned_travel_factor
        self.home_node = {place.id: i for i, place in enumerate(homes)}
        self.stop_node = {place.id: len(homes) + i for i, place in enumerate(stops)}
        self.homes = np.arange(len(homes))
        self.stops = len(homes) + np.arange(len(stops))
        self.nodes = np.arange(len(homes) + len(stops))
        self.x = np.array([place.x for place in (*homes, *stops)], dtype=float)
        self.y = np.array([place.y for place in (*homes, *stops)], dtype=float)

    @classmethod
    def of_trucks(cls, problem: Problem) -> Legs:
        return cls(problem.trucks, problem.cdcs, problem.stations, problem.settings)

    @classmethod
    def of_vans(cls, problem: Problem) -> Legs:
        return cls(problem.vans, problem.stations, problem.villages, problem.settings)

    def only_to(self, ids: Iterable[str]) -> Legs:
        """These legs with only some of their `stops`. A way to one of them may still lead through the others."""
        narrowed = copy.copy(self)
        narrowed.stops = np.array([self.stop_node[stop] for stop in ids], np.int64)
        return narrowed

    def path(self, home: str, stops: Iterable[str], vehicle: Vehicle) -> Indices:
        """The nodes of a trip, from its home and, unless the vehicle stays out, back there."""
        start = self.home_node[home]
        return np.array([start, *(self.stop_node[stop] for stop in stops), *[start] * vehicle.returns], np.int64)

    def km(self, start: Any, end: Any) -> Matrix:
        if self.fleet.km is None:
            return self.detour * np.hypot(self.x[start] - self.x[end], self.y[start] - self.y[end])
        if self.fleet.minutes is None:
            return self.fleet.km[start, end]
        return np.where(np.isinf(self.fleet.minutes[start, end]), math.inf, self.fleet.km[start, end])

    def minutes(self, start: Any, end: Any, vehicle: Vehicle | None = None) -> Matrix:
        """With the planned travel factor.

        Where there is a matrix of minutes, a type's own speed can only make a leg slower.
        """
        km = self.km(start, end)
        at_speed = 60 * km / (vehicle or self.fleet).speed
        if self.fleet.minutes is None:
            return self.travel_factor * at_speed
        stated = np.where(np.isinf(km), math.inf, self.fleet.minutes[start, end])
        return self.travel_factor * (np.maximum(stated, at_speed) if vehicle and vehicle.has_own_speed else stated)

    def round_trip_km(self) -> Matrix:
        """The least km of any route through a stop, as a table of homes × stops."""
        ranges = [vehicle.range for vehicle in self.fleet.vehicles if vehicle.range is not None]
        out, back = self.there_and_back(self.km, lambda out, back: out + back > min(ranges, default=math.inf))
        return out + back

    def one_way_km(self) -> Matrix:
        """The same of a route that ends at the stop."""
        ranges = [vehicle.range for vehicle in self.fleet.vehicles if vehicle.range is not None]
        return self.there_and_back(self.km, lambda out, _: out > min(ranges, default=math.inf), returns=False)[0]

    def there_and_back(
        self, measure: Callable[[Any, Any], Matrix], is_too_long: Callable[[Matrix, Matrix], Mask], returns: bool = True
    ) -> tuple[Matrix, Matrix]:
        """The least km or minutes from each home to each stop, and back, as tables of homes × stops.

        A matrix may hold legs that cannot be driven, or detours shorter than the direct leg. So where the direct legs
        are closed or too long, these are the lengths of shortest paths.
        """
        homes, stops = self.homes[:, None], self.stops[None, :]
        out, back = measure(homes, stops), measure(stops, homes)
        back = back if returns else np.zeros_like(out)
        doubtful = ~np.isfinite(out + back) | is_too_long(out, back)
        # In a large problem that search is slow, and is made only for a stop that would otherwise be refused.
        stranded = self.stops[doubtful.all(axis=0) if len(self.stops) > FEW_STOPS else doubtful.any(axis=0)]
        if self.fleet.km is None or not self._lead_to_other_stops(stranded):
            return out, back
        passable = self.nodes[None, len(homes) :]
        between = measure(passable.T, passable)
        out = _shortest_paths(measure(homes, passable), between)
        back = _shortest_paths(measure(passable, homes), between.T) if returns else np.zeros_like(out)
        return out[:, self.stops - len(homes)], back[:, self.stops - len(homes)]

    def _lead_to_other_stops(self, nodes: Indices) -> bool:
        others = self.nodes[len(self.homes) :, None]
        return bool((np.isfinite(np.minimum(self.km(others, nodes), self.km(nodes, others))) & (others != nodes)).any())


def _shortest_paths(first_legs: Matrix, between: Matrix) -> Matrix:
    """Improve homes × stops distances by passing through other stops.

    Bellman-Ford over the whole table: road matrices are shortest paths already, and end in one pass.
    """
    best = first_legs.copy()
    for row in best:
        changed = np.flatnonzero(np.isfinite(row))
        while len(changed):
            through = (row[changed, None] + between[changed]).min(axis=0)
            changed = np.flatnonzero(through < row - 1e-6)
            row[changed] = through[changed]
    return best
