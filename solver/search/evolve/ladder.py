"""Long runs for the most promising candidates, on rungs that each halve the field (successive halving).

A candidate is a set of stations and a fleet. A short run cannot tell how few vans a set needs, since saving one takes a
slow squeeze of all the routes. So each solution also enters with a van fewer, and only long runs rank them.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..data.search_data import SearchData
from ..data.solution import Fleet, Solution, Stations, likeness

Candidate = tuple[Stations, Fleet]


class Entrant(NamedTuple):
    solution: Solution
    kind: int  # the type of van of which it may add none...
    has_fewer: bool  # ...or must do with one fewer

    @property
    def candidate(self) -> Candidate:
        counts = enumerate(self.solution.fleet)
        return self.solution.stations, tuple(count - (self.has_fewer and kind == self.kind) for kind, count in counts)


class Ladder:
    """`rung` counts those that have begun, and `effort` is that of each run on the latest."""

    def __init__(self, data: SearchData, tries_fewer: bool = True) -> None:
        self.data, self.parameters, self.tries_fewer = data, data.parameters, tries_fewer
        self.champions: dict[Candidate, Solution] = {}  # the cheapest valid solution of each
        self.rung, self.effort = 0, 0.0
        self._running = 0
        self._waiting: list[Entrant] = []
        self._squeezes: list[tuple[Candidate, int]] = []  # each try with a van fewer, and its rung

    def note(self, solution: Solution, has_climbed: bool) -> None:
        self._running -= has_climbed
        key = solution.stations, solution.fleet
        if not solution.excess and solution.cost <= self.champions.get(key, solution).cost:
            self.champions[key] = solution

    def next_entrant(self, share: float, effort: float) -> Entrant | None:
        """The next to get a long run, or None between rungs. `share` of a round of that `effort` is over."""
        begins, ends, rungs = self.parameters.ladder_begins, self.parameters.ladder_ends, self.parameters.rungs
        span = (ends - begins) / rungs
        if self.rung < rungs and share >= begins + self.rung * span and not (self._waiting or self._running):
            count, left = 2 ** (rungs - self.rung), rungs - self.rung
            self.rung += 1
            self.effort = effort * min(self.parameters.ladder_share / rungs, (ends - share) / left) / count
            self._waiting = self._field(count) if self.effort > 2 * self.parameters.short_effort else []
        if not self._waiting:
            return None
        self._running += 1
        return self._waiting.pop(0)

    def _field(self, count: int) -> list[Entrant]:
        entrants = (entrant for champion in self.champions.values() for entrant in entrants_of(champion))
        options = [e for e in entrants if not e.has_fewer or (self.tries_fewer and e.candidate not in self.champions)]
        chosen: list[Entrant] = []
        reached = {fleet for _, fleet in self.champions}
        margin = self.parameters.revisit_penalty / self.rung

        def hoped_cost(entrant: Entrant) -> float:
            """Dearer for each one like it in the field. Of a van's cost half is hoped for, and less after each try."""
            stations, fleet = entrant.candidate
            rivals = (other.candidate for other in chosen)
            alike = sum(likeness(stations, other) for other, its_fleet in rivals if its_fleet == fleet)
            tries = sum(
                rung / self.rung
                for (other, its_fleet), rung in self._squeezes
                if its_fleet == fleet and (other == stations or fleet not in reached)
            )
            saving = entrant.has_fewer * self.data.vans.fixed_cost[entrant.kind] * (0.5 - tries)
            return entrant.solution.cost * (1 + margin * alike) - saving

        for _ in range(count):
            chosen.append(entrant := min(options, key=hoped_cost))
            self._squeezes += [(entrant.candidate, self.rung)] * entrant.has_fewer
        return chosen


def entrants_of(solution: Solution) -> list[Entrant]:
    """The solution as it is, and then without a van of each type that costs something."""
    fixed_costs = np.where(solution.fleet, solution.data.vans.fixed_cost, 0)
    kinds = np.flatnonzero(fixed_costs).tolist() if solution.may_spare_a_van else []
    return [Entrant(solution, int(fixed_costs.argmax()), False), *(Entrant(solution, kind, True) for kind in kinds)]
