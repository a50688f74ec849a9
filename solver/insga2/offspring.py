"""The first generation and the children of later ones: as printed, and with this project's improvements."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import cycle
from typing import NamedTuple

import numpy as np

from ..geometry.clustering import cluster
from ..model.problem import Indices
from ..search.annealer import Cooling
from ..search.breeding import Breeder
from ..search.drafts import Sketch, no_stops
from ..search.locate import Locator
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


class Embryo(NamedTuple):
    sketch: Sketch
    slant: int = PLAIN
    search: Cooling | None = None


class Printed:
    """Every village stays with the station that stage one gave it."""

    def __init__(self, decoder: Decoder, parameters: Insga2, homes: Indices, random: np.random.Generator) -> None:
        self.decoder, self.parameters, self.homes, self.random = decoder, parameters, homes, random
        self.county, self.construction = decoder.county, Construction(decoder.county)

    def founders(self) -> Iterator[Embryo]:
        """Without end."""
        while True:
            yield Embryo(self._constructed(self.homes), self._slant(PLAIN))

    def child(self, first: Individual, second: Individual, share: float) -> Embryo:
        """`share` is how much of the run is over."""
        genes, slant = first.genes, self._slant(first.slant)
        if self.random.random() < self.parameters.crossover:
            genes = crossed(genes, second.genes, self.random)
        if self.random.random() < self.parameters.mutation:
            genes = mutated(genes, self.random)
        return Embryo(self.decoder.sketch(genes, slant), slant)

    def _constructed(self, homes: Indices) -> Sketch:
        routes = self.construction.routes(homes, self.decoder.departures(homes), self.random)
        return Sketch(routes, self.county.required_stations, no_stops())

    def _slant(self, inherited: int) -> int:
        """Most of the effort goes to the problem as it is, which has the most profitable plan."""
        return [inherited, PLAIN, int(self.random.integers(len(self.decoder.slants)))][
            int(np.searchsorted([0.5, 0.8], self.random.random()))
        ]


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
        self.breeder, self.locator = Breeder(self.county, random), Locator(self.county, random, interrupted)
        self.opened = len(self.county.required_stations.union(homes.tolist()))
        self.most_stations = min(self.opened if parameters.clusters else self.county.stations, self.county.most_open)

    def founders(self) -> Iterator[Embryo]:
        for homes in cycle(self._assignments()):
            yield self._searched(Embryo(self._constructed(homes), self._slant(PLAIN)), FOUNDER_EFFORT, hot=1.0)

    def _assignments(self) -> Iterator[Indices]:
        yield self.homes
        assignment = Assignment(self.county.problem, self.county.reach)
        for proposal in self.locator.proposals(PROPOSALS):
            if len(proposal.stations) <= self.most_stations:
                yield assignment.of_stations(proposal.stations)
        for count in range(max(self.opened - 2, 1), min(self.opened + 1, self.most_stations) + 1):
            homes = assignment.of_clusters(cluster(self.county.points, count, int(self.random.integers(2**31))))[1]
            if len(np.unique(homes)) <= self.most_stations:
                yield homes

    def child(self, first: Individual, second: Individual, share: float) -> Embryo:
        if self.random.random() < self.parameters.mutation * STATION_MUTATIONS * (1 - share):
            stations = self.locator.variation(first.draft.stations, more=bool(first.draft.excess))
            if stations and (
                len(stations) <= self.most_stations or not self.locator.estimate.possible(first.draft.stations)
            ):
                sketch = self.breeder.relocate(first.draft, stations)
                return self._searched(Embryo(sketch, self._slant(first.slant)), RELOCATION_EFFORT, hot=1.0)
        if self.county.network.rules.has_windows and self.random.random() < self.parameters.mutation * RETIMINGS:
            return self._searched(Embryo(self.breeder.retime(first.draft), first.slant), CHILD_EFFORT, hot=0.5)
        embryo = super().child(first, second, share)
        embryo.sketch.focus = self._seams(embryo.sketch, first, second)
        embryo.sketch.prices = first.draft.prices
        return self._searched(embryo, CHILD_EFFORT, hot=0.5)

    def _seams(self, sketch: Sketch, *parents: Individual) -> Indices:
        """The villages at the ends of legs that no parent drives, or else those around any one."""
        tour = np.concatenate(sketch.routes)
        is_new = tour[1:] >= self.county.stations
        for parent in parents:
            place = np.zeros(len(self.county.legs.nodes), np.int64)
            place[parent.draft.tour] = np.arange(len(parent.draft.tour))
            at, ring = place[tour[1:]], np.append(parent.draft.tour, 0)
            after = np.where(ring[at + 1] < self.county.stations, parent.draft.homes[at], ring[at + 1])
            is_new &= (ring[at - 1] != tour[:-1]) & (after != tour[:-1])
        seams = np.concatenate([tour[1:][is_new], tour[:-1][is_new]])
        if not len(seams):
            return self.county.near[self.random.integers(self.county.villages), :20]
        return np.unique(seams[seams >= self.county.stations])

    def _searched(self, embryo: Embryo, effort: float, hot: float) -> Embryo:
        villages = self.county.villages if embryo.sketch.focus is None else len(embryo.sketch.focus)
        return embryo._replace(search=Cooling(min(int(effort * (villages + 10)), MOST_STEPS), hot))
