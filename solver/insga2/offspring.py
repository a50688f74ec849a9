"""The first generation and the children of later ones: as printed, and with this project's improvements."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import cycle
from typing import NamedTuple

import numpy as np

from ..geometry.clustering import cluster
from ..model.problem import Indices
from ..search.data.solution import Start, no_stops
from ..search.evolve.operators import Operators
from ..search.runs.annealer import Cooling
from ..search.stations.locate import Locator
from .assignment import Assignment
from .construction import Construction
from .genes import crossed, mutated
from .individuals import PLAIN, Decoder, Individual
from .parameters import Insga2

PROPOSALS = 10  # sets of stations from the cost estimate, in the first generation
STATION_MUTATIONS = 0.3  # their share of all mutations at the start; it falls to none at the end
RETIMINGS = 0.15  # the share of mutations that turn a truck round or give it another CDC
# Steps of local search, for each village that is searched.
FOUNDER_EFFORT, RELOCATION_EFFORT, CHILD_EFFORT = 8, 8, 4
MOST_STEPS = 5000


class Child(NamedTuple):
    start: Start
    bias: int = PLAIN
    search: Cooling | None = None


class Printed:
    """Every village stays with the station that stage one gave it."""

    def __init__(self, decoder: Decoder, parameters: Insga2, homes: Indices, random: np.random.Generator) -> None:
        self.decoder, self.parameters, self.homes, self.random = decoder, parameters, homes, random
        self.data, self.construction = decoder.data, Construction(decoder.data)

    def founders(self) -> Iterator[Child]:
        """An endless supply of children for the first generation."""
        while True:
            yield Child(self._constructed(self.homes), self._bias(PLAIN))

    def child(self, first: Individual, second: Individual, share: float) -> Child:
        """`share` is how much of the run is over."""
        genes, bias = first.genes, self._bias(first.bias)
        if self.random.random() < self.parameters.crossover:
            genes = crossed(genes, second.genes, self.random)
        if self.random.random() < self.parameters.mutation:
            genes = mutated(genes, self.random)
        return Child(self.decoder.start(genes, bias), bias)

    def _constructed(self, homes: Indices) -> Start:
        routes = self.construction.routes(homes, self.decoder.departures(homes), self.random)
        return Start(routes, self.data.required_stations, no_stops())

    def _bias(self, inherited: int) -> int:
        """Most of the effort goes to the problem as it is, which has the most profitable plan."""
        other = int(self.random.integers(len(self.decoder.biases)))
        draw = self.random.random()
        return inherited if draw <= 0.5 else PLAIN if draw <= 0.8 else other


class Improved(Printed):
    """Other K and station swaps, and local search on every child. Only capacity or reach overrules the user's K."""

    def __init__(
        self,
        decoder: Decoder,
        parameters: Insga2,
        homes: Indices,
        random: np.random.Generator,
        interrupted: Callable[[], bool],
    ) -> None:
        super().__init__(decoder, parameters, homes, random)
        self.operators = Operators(self.data, random)
        self.locator = Locator(self.data, random, interrupted)
        self.opened = len(self.data.required_stations.union(homes.tolist()))
        self.most_stations = min(self.opened if parameters.clusters else self.data.stations, self.data.most_open)

    def founders(self) -> Iterator[Child]:
        for homes in cycle(self._assignments()):
            yield self._searched(Child(self._constructed(homes), self._bias(PLAIN)), FOUNDER_EFFORT, hot=1.0)

    def _assignments(self) -> Iterator[Indices]:
        yield self.homes
        assignment = Assignment(self.data.problem, self.data.reach)
        for proposal in self.locator.proposals(PROPOSALS):
            if len(proposal.stations) <= self.most_stations:
                yield assignment.of_stations(proposal.stations)
        for count in range(max(self.opened - 2, 1), min(self.opened + 1, self.most_stations) + 1):
            homes = assignment.of_clusters(cluster(self.data.points, count, int(self.random.integers(2**31))))[1]
            if len(np.unique(homes)) <= self.most_stations:
                yield homes

    def child(self, first: Individual, second: Individual, share: float) -> Child:
        if self.random.random() < self.parameters.mutation * STATION_MUTATIONS * (1 - share):
            stations = self.locator.variation(first.solution.stations, more=bool(first.solution.excess))
            if stations and (
                len(stations) <= self.most_stations or not self.locator.estimate.possible(first.solution.stations)
            ):
                start = self.operators.relocate(first.solution, stations)
                return self._searched(Child(start, self._bias(first.bias)), RELOCATION_EFFORT, hot=1.0)
        if self.data.network.rules.has_windows and self.random.random() < self.parameters.mutation * RETIMINGS:
            return self._searched(Child(self.operators.retime(first.solution), first.bias), CHILD_EFFORT, hot=0.5)
        child = super().child(first, second, share)
        child.start.focus = self._seams(child.start, first, second)
        child.start.prices = first.solution.prices
        return self._searched(child, CHILD_EFFORT, hot=0.5)

    def _seams(self, start: Start, *parents: Individual) -> Indices:
        """The villages at the ends of legs that no parent drives, or else those around any one."""
        tour = np.concatenate([np.append(route.station, route.villages) for route in start.routes])
        is_new = tour[1:] >= self.data.stations
        for parent in parents:
            place = np.zeros(len(self.data.legs.nodes), np.int64)
            place[parent.solution.tour] = np.arange(len(parent.solution.tour))
            at, ring = place[tour[1:]], np.append(parent.solution.tour, 0)
            after = np.where(ring[at + 1] < self.data.stations, parent.solution.homes[at], ring[at + 1])
            is_new &= (ring[at - 1] != tour[:-1]) & (after != tour[:-1])
        seams = np.concatenate([tour[1:][is_new], tour[:-1][is_new]])
        if not len(seams):
            return self.data.near[self.random.integers(self.data.villages), :20]
        return np.unique(seams[seams >= self.data.stations])

    def _searched(self, child: Child, effort: float, hot: float) -> Child:
        villages = self.data.villages if child.start.focus is None else len(child.start.focus)
        steps = min(int(effort * (villages + 10)), MOST_STEPS)
        return child._replace(search=Cooling(steps, hot, self.data.parameters.cold))
