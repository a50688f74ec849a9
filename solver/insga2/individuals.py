"""From genes to a solution with its two objectives."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ..checks.simulation import Days
from ..kernel.jit import numbers
from ..kernel.split import Sequence, split
from ..kernel.state import Network
from ..model.problem import Indices, Matrix
from ..search.annealer import PROHIBITIVE_PRICE, Annealer, Cooling
from ..search.drafts import Draft, Sketch
from ..search.search_data import County
from .genes import Genes
from .ranking import Point

SAMPLE_DAYS = 500  # on which every individual is judged; they are the first days of the full simulation
PLAIN = 0  # the slant that sees the problem as it is


@dataclass(frozen=True, eq=False)
class Individual:
    draft: Draft
    objectives: Point  # operating cost and service loss
    slant: int

    @cached_property
    def genes(self) -> Genes:
        """Routes are listed by station and bearing, so that similar solutions have similar orders."""
        draft, legs = self.draft, self.draft.county.legs
        tour, is_station = draft.tour, draft.tour < draft.county.stations
        route = np.cumsum(is_station) - 1
        east, north = (np.bincount(route, axis[tour] - axis[draft.homes]) for axis in (legs.x, legs.y))
        order = tour[np.lexsort((route, np.arctan2(north, east)[route], draft.homes))]
        homes = np.zeros(len(legs.nodes), np.int64)
        homes[tour] = draft.homes
        return Genes(order[order >= draft.county.stations], homes, draft.stops)


class Decoder:
    """A slant is a view of the problem in which service counts for more, or less. Each leads along the front."""

    def __init__(self, county: County) -> None:
        self.county, self._local = county, threading.local()
        self.days = Days(county.problem, SAMPLE_DAYS, seed=0)
        self.is_risky = bool((self.days.highest > county.reach.pickup).any()) and self.days.capacity < np.inf
        self.slants = self._slants()
        self._extra_km = lru_cache(20_000)(self._drive)

    def _slants(self) -> list[Network]:
        county = self.county
        slants = [county.network]
        if county.network.rules.has_windows:
            slants += [county.slanted(penalties=weight) for weight in (0.01, 0.3, 3, 10, 100)]
        if self.is_risky:
            safe = county.reach.pickup.sum() / self.days.highest.sum()
            slants += [county.slanted(van_room=safe**0.3), county.slanted(penalties=10, van_room=safe)]
        return slants

    def departures(self, homes: Indices) -> Matrix:
        """When each station's vans would leave, if a truck drove straight there. `homes` go by village."""
        reach, settings = self.county.reach, self.county.problem.settings
        arrival = np.clip(reach.truck_minutes.min(axis=0) / 2, settings.handover, 1e9)
        return arrival + settings.handling / 1000 * np.bincount(homes, reach.delivery, self.county.stations)

    def sketch(self, genes: Genes, slant: int) -> Sketch:
        """Each station's villages, in the genes' order, are cut into the cheapest routes."""
        county = self.county
        villages = genes.order[np.argsort(genes.homes[genes.order], kind="stable")]
        homes, blank = genes.homes[villages], np.zeros(len(villages) + 1)
        departures = numbers(self.departures(genes.homes[county.stations :]), float)
        sequence = Sequence(numbers(villages), numbers(homes), departures, numbers(blank, float), numbers(blank))
        split(self.slants[slant], sequence, PROHIBITIVE_PRICE * county.excess_price)
        routes, end = [], len(villages)
        while end:
            start = sequence.starts[end]
            routes.append(np.concatenate([homes[start : start + 1], villages[start:end]]))
            end = start
        return Sketch(routes, county.required_stations, genes.stops)

    def develop(
        self, sketch: Sketch, slant: int, search: Cooling | None, seed: int, interrupted: Callable[[], bool]
    ) -> Individual:
        """Give the routes trucks, improve both by local search if asked to, and judge the result. Thread-safe."""
        if not hasattr(self._local, "annealer"):
            self._local.annealer = Annealer(self.county)
        annealer: Annealer = self._local.annealer
        if search:
            draft = annealer.run(sketch, search, seed, interrupted, self.slants[slant])[0]
            sketch = draft.sketch()
        penalty = 0.0
        if not search or len(self.slants) > 1:
            draft = annealer.price(replace(sketch, focus=None), seed)
            penalty = draft.penalty
        extra_km = sum(self._extra_km(route.tobytes()) for route in draft.routes) if self.is_risky else 0.0
        service_loss = penalty + self.county.vans.cost_per_km * extra_km
        return Individual(draft, (round(draft.cost - penalty, 6), round(float(service_loss), 6)), slant)

    def _drive(self, route: bytes) -> float:
        outcome = self.days.drive(np.frombuffer(route, np.int64))
        return float(outcome[1].mean()) if outcome else 0.0
