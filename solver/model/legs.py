"""The length and duration of a leg, from a fleet's matrices or from straight lines."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from .problem import Fleet, Indices, Matrix, Place, Problem

FEW_STOPS = 500


class Legs:
    """One echelon's legs. Nodes are numbered homes first, then stops.

    `km` and `minutes` take node numbers or arrays of them, which broadcast as NumPy indices do.
    """

    def __init__(self, fleet: Fleet, homes: Sequence[Place], stops: Sequence[Place], detour: float) -> None:
        self.fleet, self.detour = fleet, detour
        self.home_node = {place.id: i for i, place in enumerate(homes)}
        self.stop_node = {place.id: len(homes) + i for i, place in enumerate(stops)}
        self.homes = np.arange(len(homes))
        self.stops = len(homes) + np.arange(len(stops))
        self.nodes = np.arange(len(homes) + len(stops))
        self.x = np.array([place.x for place in (*homes, *stops)], dtype=float)
        self.y = np.array([place.y for place in (*homes, *stops)], dtype=float)

    @classmethod
    def of_trucks(cls, problem: Problem) -> Legs:
        return cls(problem.trucks, problem.cdcs, problem.stations, problem.settings.detour)

    @classmethod
    def of_vans(cls, problem: Problem) -> Legs:
        return cls(problem.vans, problem.stations, problem.villages, problem.settings.detour)

    def km(self, start: Any, end: Any) -> Matrix:
        if self.fleet.km is None:
            return self.detour * np.hypot(self.x[start] - self.x[end], self.y[start] - self.y[end])
        if self.fleet.minutes is None:
            return self.fleet.km[start, end]
        return np.where(np.isinf(self.fleet.minutes[start, end]), math.inf, self.fleet.km[start, end])

    def minutes(self, start: Any, end: Any) -> Matrix:
        if self.fleet.minutes is None:
            return 60 * self.km(start, end) / self.fleet.speed
        return np.where(np.isinf(self.km(start, end)), math.inf, self.fleet.minutes[start, end])

    def round_trips(self) -> tuple[Matrix, Matrix]:
        """The least km and minutes of any route through a stop, as homes × stops tables.

        A matrix may hold legs that cannot be driven, or detours shorter than the direct leg, so
        these are the lengths of shortest paths and not merely out and back.
        """
        homes, stops = self.homes[:, None], self.stops[None, :]
        trips = []
        for measure, limit in ((self.km, self.fleet.range), (self.minutes, self.fleet.shift)):
            trip = measure(homes, stops) + measure(stops, homes)
            doubtful = ~np.isfinite(trip) | (trip > (math.inf if limit is None else limit))
            # In a large problem that search is slow, and is made only for a stop that would otherwise be refused.
            stranded = self.stops[doubtful.all(axis=0) if len(self.stops) > FEW_STOPS else doubtful.any(axis=0)]
            if self.fleet.km is not None and self._lead_to_other_stops(stranded):
                between = measure(stops.T, stops)
                out = _shortest_paths(measure(homes, stops), between)
                trip = out + _shortest_paths(measure(stops, homes), between.T)
            trips.append(trip)
        return trips[0], trips[1]

    def _lead_to_other_stops(self, nodes: Indices) -> bool:
        others = self.stops[:, None]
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
