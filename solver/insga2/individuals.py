"""From genes to a solution with its two objectives."""

from __future__ import annotations

import threading
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from ..checks.simulation import Days
from ..kernel.jit import numbers
from ..kernel.network import Network
from ..kernel.split import Sequence, split
from ..model.problem import Indices, Matrix
from ..search.data.search_data import SearchData
from ..search.data.solution import Route, Solution, Start
from ..search.runs.annealer import Annealer, Cooling
from .genes import Genes
from .ranking import Point

SAMPLE_DAYS = 500  # on which every individual is judged; they are the first days of the full simulation
PLAIN = 0  # the bias that sees the problem as it is


@dataclass(frozen=True, eq=False)
class Individual:
    solution: Solution
    objectives: Point  # operating cost and service loss
    bias: int

    @cached_property
    def genes(self) -> Genes:
        """Routes are listed by station and bearing, so that similar solutions have similar orders."""
        solution, legs = self.solution, self.solution.data.legs
        tour, is_station = solution.tour, solution.tour < solution.data.stations
        route = np.cumsum(is_station) - 1
        east, north = (np.bincount(route, axis[tour] - axis[solution.homes]) for axis in (legs.x, legs.y))
        order = tour[np.lexsort((route, np.arctan2(north, east)[route], solution.homes))]
        homes = np.zeros(len(legs.nodes), np.int64)
        homes[tour] = solution.homes
        return Genes(order[order >= solution.data.stations], homes, solution.stops)


class Decoder:
    """A bias is a version of the problem in which service counts for more, or less. Each leads along the front."""

    def __init__(self, data: SearchData) -> None:
        self.data, self._local = data, threading.local()
        self.stop = numbers([0])  # a 1 here cuts all local searches short
        self.days = Days(data.problem, SAMPLE_DAYS, seed=0)
        self.is_risky = bool((self.days.highest > data.reach.pickup).any()) and data.problem.vans.capacity is not None
        self.biases = self._biases()
        self._extra_km = lru_cache(20_000)(self._drive)

    def _biases(self) -> list[Network]:
        data = self.data
        biases = [data.network]
        if data.network.rules.has_windows:
            biases += [data.biased(penalties=weight) for weight in (0.01, 0.3, 3, 10, 100)]
        if self.is_risky:
            safe = data.reach.pickup.sum() / self.days.highest.sum()
            biases += [data.biased(van_room=safe**0.3), data.biased(penalties=10, van_room=safe)]
        return biases

    def departures(self, homes: Indices) -> Matrix:
        """When each station's vans would leave, if a truck drove straight there. `homes` go by village."""
        reach, settings = self.data.reach, self.data.problem.settings
        arrival = np.clip(reach.truck_minutes.min(axis=0) / 2, settings.handover, 1e9)
        return arrival + settings.handling / 1000 * np.bincount(homes, reach.delivery, self.data.stations)

    def start(self, genes: Genes, bias: int) -> Start:
        """Each station's villages, in the genes' order, are cut into the cheapest routes."""
        data = self.data
        villages = genes.order[np.argsort(genes.homes[genes.order], kind="stable")]
        homes, blank = genes.homes[villages], np.zeros(len(villages) + 1)
        departures = numbers(self.departures(genes.homes[data.stations :]), float)
        sequence = Sequence(numbers(villages), numbers(homes), departures, numbers(blank, float), numbers(blank))
        split(self.biases[bias], sequence, data.parameters.prohibitive_price)
        routes, end = list[Route](), len(villages)
        while end:
            first = sequence.starts[end]
            routes.append(Route(int(homes[first]), 0, len(routes), villages[first:end]))
            end = first
        return Start(routes, data.required_stations, genes.stops)

    def develop(self, start: Start, bias: int, search: Cooling | None, seed: int) -> Individual:
        """Give the routes trucks, improve both by local search if asked to, and judge the result. Thread-safe."""
        if not hasattr(self._local, "annealer"):
            self._local.annealer = Annealer(self.data, self.stop)
        annealer: Annealer = self._local.annealer
        if search:
            solution = annealer.run(start, search, seed, self.biases[bias])[0]
            start = solution.start()
        penalty = 0.0
        if not search or len(self.biases) > 1:
            solution = annealer.price(replace(start, focus=None), seed)
            penalty = solution.penalty
        risky_routes = solution.routes if self.is_risky else []
        extra_km = sum(self._extra_km(route.station, route.villages.tobytes()) for route in risky_routes)
        service_loss = penalty + self.data.vans.typical.cost_per_km * extra_km
        return Individual(solution, (round(solution.cost - penalty, 6), round(float(service_loss), 6)), bias)

    def _drive(self, station: int, villages: bytes) -> float:
        route = np.append(station, np.frombuffer(villages, np.int64))
        outcome = self.days.drive(route, self.data.problem.vans.vehicles[0])
        return float(outcome[1].mean()) if outcome else 0.0
