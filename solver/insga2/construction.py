"""The paper's insertion construction (section 3.2, steps 1 to 3), after Cordeau's for routing with time windows."""

from __future__ import annotations

import numpy as np

from ..kernel.jit import column
from ..kernel.network import NEVER, TINY
from ..model.problem import Indices, Matrix
from ..search.data.search_data import SearchData
from ..search.data.solution import Route


class Construction:
    """Arrays go by node. A ring is a route with its station at both ends."""

    def __init__(self, data: SearchData) -> None:
        self.data, self.settings = data, data.problem.settings
        self.delivery, self.pickup, self.service, self.opens, self.closes = (
            column(data.network.sites, name) for name in ("delivery", "pickup", "service", "opens", "closes")
        )

    def routes(self, homes: Indices, departures: Matrix, random: np.random.Generator) -> list[Route]:
        """Sweep round each station from a random village, and fill one van after another."""
        legs, routes = self.data.legs, list[Route]()
        for station in np.unique(homes).tolist():
            villages = legs.stops[homes == station]
            bearing = np.arctan2(legs.y[villages] - legs.y[station], legs.x[villages] - legs.x[station])
            sweep = np.roll(villages[np.argsort(bearing, kind="stable")], random.integers(len(villages)))
            ring = [station, sweep[0], station]
            for village in sweep[1:].tolist():
                if (leg := self._best_leg(np.array(ring), village, departures[station])) is None:
                    routes.append(Route(station, 0, len(routes), np.array(ring[1:-1], np.int64)))
                    ring = [station, village, station]
                else:
                    ring.insert(leg + 1, village)
            routes.append(Route(station, 0, len(routes), np.array(ring[1:-1], np.int64)))
        return routes

    def _best_leg(self, ring: Indices, village: int, departure: float) -> int | None:
        """The leg where the village fits, breaks windows least and then adds the least detour; None if none fits."""
        data, vans = self.data, self.data.vans.typical
        starts, ends = ring[:-1], ring[1:]
        load = self.delivery[starts].sum() + np.cumsum(self.pickup[starts] - self.delivery[starts])
        before, after = np.maximum.accumulate(load), np.maximum.accumulate(load[::-1])[::-1]
        fits = np.maximum(before + self.delivery[village], after + self.pickup[village]) <= vans.capacity + TINY
        km = data.km(starts, ends)
        detour = data.km(starts, village) + data.km(village, ends) - km
        fits &= km.sum() + detour <= vans.range_km + TINY
        fits &= np.maximum(data.km(starts, village), data.km(village, ends)) < data.vans.closed_km
        penalty = np.zeros(len(km))
        if data.network.rules.has_windows or vans.shift < NEVER:
            minutes, minutes_in = self._minutes(starts, ends), self._minutes(starts, village)
            delay = minutes_in + self.service[village] + self._minutes(village, ends) - minutes
            arrival = departure + np.cumsum(self.service[starts] + minutes)  # at the end of each leg
            fits &= arrival[-1] - departure + delay <= vans.shift + TINY
            timed = np.flatnonzero(self.closes[ends[:-1]] < NEVER)
            delayed = arrival[timed] + delay[:, None] * (np.arange(len(km))[:, None] <= timed)
            penalty = self._penalty(village, arrival - minutes + minutes_in)
            penalty += self._penalty(ends[timed], delayed).sum(axis=1)
        return int(np.lexsort((detour, penalty.round(6), ~fits))[0]) if fits.any() else None

    def _minutes(self, start: Indices | int, end: Indices | int) -> Matrix:
        return np.minimum(self.data.legs.minutes(start, end), 1e9)  # finite, so that differences stay numbers

    def _penalty(self, nodes: Indices | int, arrival: Matrix) -> Matrix:
        early, late = np.maximum(self.opens[nodes] - arrival, 0), np.maximum(arrival - self.closes[nodes], 0)
        return self.settings.early_penalty * early + self.settings.late_penalty * late
