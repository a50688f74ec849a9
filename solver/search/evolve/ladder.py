"""Long runs for the most promising candidates, on rungs that each halve the field (successive halving).

A candidate is a set of stations and a fleet. A short run cannot tell how few vans a set needs, since saving one takes a
slow squeeze of all the routes. So each solution also enters with a van fewer, and only long runs rank them.
"""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import numpy as np

from ..data.search_data import SearchData
from ..data.solution import Fleet, Solution, Stations, likeness


class Entrant(NamedTuple):
    solution: Solution
    kind: int  # the type of van of which it may add none...
    has_fewer: bool  # ...or must do with one fewer

    @property
    def fleet(self) -> Fleet:
        return tuple(count - (self.has_fewer and kind == self.kind) for kind, count in enumerate(self.solution.fleet))


class Ladder:
    def __init__(self, data: SearchData, random: np.random.Generator, tries_fewer: bool = True) -> None:
        self.data, self.parameters, self.random, self.tries_fewer = data, data.parameters, random, tries_fewer
        self.champions: dict[tuple[Stations, Fleet], Solution] = {}  # the cheapest valid solution of each candidate
        self._rungs = max(self.parameters.entrants.bit_length() - 1, 1)
        self._rung, self._running, self._effort = 0, 0, 0.0
        self._waiting: list[Entrant] = []
        self._tries = Counter[tuple[Stations, Fleet]]()
        self._squeezes = Counter[Fleet]()

    def note(self, solution: Solution, has_climbed: bool) -> None:
        self._running -= has_climbed
        key = solution.stations, solution.fleet
        if not solution.excess and solution.cost <= self.champions.get(key, solution).cost:
            self.champions[key] = solution

    def next_entrant(self, share: float, effort: float) -> tuple[Entrant, float] | None:
        """The next long run and its effort, or None between rungs. `share` of a round of that `effort` is over."""
        parameters = self.parameters
        begins = 0.18 + self._rung * 0.7 / self._rungs
        if self._rung < self._rungs and share >= begins and not (self._waiting or self._running):
            count = parameters.entrants >> self._rung
            self._rung += 1
            self._effort = effort * parameters.ladder_share / self._rungs / count
            self._waiting = self._field(count) if self._effort > 2 * parameters.short_effort else []
        if not self._waiting:
            return None
        self._running += 1
        return self._waiting.pop(0), self._effort

    def _field(self, count: int) -> list[Entrant]:
        """The cheapest candidates. Each counts as dearer for the long runs that it, or one like it, is given."""
        options = [entrant for champion in self.champions.values() for entrant in self._entrants_of(champion)]
        chosen: list[Entrant] = []
        reached = {fleet for _, fleet in self.champions}
        margin = self.parameters.x3 or self.parameters.revisit_penalty / 2

        def hoped_cost(entrant: Entrant) -> float:
            stations, fleet = entrant.solution.stations, entrant.fleet
            alike = sum(likeness(stations, other.solution.stations) for other in chosen if other.fleet == fleet)
            tries = alike / (1 if self._rung == 1 else 2) + self._tries[stations, fleet] * self.parameters.x4
            cost = entrant.solution.cost
            if entrant.has_fewer:
                failures = 0 if fleet in reached else self._squeezes[fleet]
                tries += failures / 2 + 0.01 + self._tries[stations, fleet]
                cost -= self.data.vans.fixed_cost[entrant.kind] * (0.5 if fleet in reached else 0)
            return cost * (1 + margin * tries)

        for _ in range(count):
            chosen.append(entrant := min(options, key=hoped_cost))
            self._tries[entrant.solution.stations, entrant.fleet] += 1
            self._squeezes[entrant.fleet] += entrant.has_fewer
        return chosen

    def _entrants_of(self, solution: Solution) -> list[Entrant]:
        """The solution as it is, and without a van of each type that costs something, unless that is a champion too."""
        fixed_costs = np.where(solution.fleet, self.data.vans.fixed_cost, 0)
        kinds = np.flatnonzero(fixed_costs).tolist() if self.tries_fewer and solution.may_spare_a_van else []
        fewer = (Entrant(solution, kind, True) for kind in kinds)
        new = [entrant for entrant in fewer if (solution.stations, entrant.fleet) not in self.champions]
        return [Entrant(solution, int(fixed_costs.argmax()), False), *new]
