"""Long runs for the most promising stations and fleets, in stages that each halve the field (successive halving).

A short run cannot tell how few vehicles a set of stations needs: saving one takes a slow squeeze of all the routes. So
solutions that look alike after short runs may differ by a whole vehicle, and only long runs rank them.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..data.parameters import Parameters
from ..data.solution import Fleet, Solution, Stations, likeness


class Entrant(NamedTuple):
    solution: Solution
    effort: float
    is_squeezed: bool  # it must do with a van fewer of its dearest type


class Finals:
    def __init__(self, parameters: Parameters) -> None:
        self._parameters, self._stage = parameters, 0
        self._waiting: list[Entrant] = []
        self._results: list[Solution] = []
        self._running = self._failures = 0
        self._tries = Counter[Stations]()
        self._to_beat = math.inf  # the best cost when the last stage began
        self._saved, self._seen = 0.0, set[Stations]()

    def next_entrant(self, best: Solution, others: Iterable[Solution], share: float, effort: float) -> Entrant | None:
        """The next long run, or None between the stages. `share` of the round is over; `effort` is the whole round's.

        A stage chooses among the results of the one before, and those `others` whose stations have had no long run.
        """
        parameters = self._parameters
        is_due = self._stage < len(parameters.finalists) and share >= parameters.final_starts[self._stage]
        if is_due and not (self._waiting or self._running):
            self._begin_stage(best, others, parameters.final_share * effort)
        if not self._waiting:
            return None
        self._running += 1
        return self._waiting.pop(0)

    def note(self, result: Solution) -> None:
        self._running -= 1
        if result.excess:
            self._failures += 1
        else:
            self._results.append(result)

    def is_tight(self, best: Solution) -> bool:
        """Whether a van is hard to save. Where other types can stand in, only a squeeze that fails shows that."""
        return len(best.fleet) == 1 or self._failures > 0

    def _begin_stage(self, best: Solution, others: Iterable[Solution], effort: float) -> None:
        """Choose a stage's entrants. A stage whose runs would be too short leaves its effort to the next.

        If the last gained nothing on the best, only a van fewer could. Where a van counts for little, few runs follow.
        """
        parameters = self._parameters
        count, effort = parameters.finalists[self._stage], effort + self._saved
        self._stage += 1
        if effort / count < parameters.least_final_effort and self._stage < len(parameters.finalists):
            self._saved = effort
            return
        has_paid = min((s.cost for s in self._results), default=0) < self._to_beat * (1 - parameters.final_gain)
        size = count if has_paid or sum(best.fleet) <= parameters.few_vans else count // 2 - 1
        self._to_beat = best.cost
        newcomers = [solution for solution in others if solution.stations not in self._seen or not has_paid]
        field, squeezed = self._field([best, *self._results, *newcomers], size), set[Stations]()
        for number, solution in enumerate(field):
            if has_paid or not self.is_tight(best):
                is_its_turn = number % 2 == 1 and count > 2 and solution.stations not in squeezed
            elif is_its_turn := number > 0:
                solution = self._least_squeezed([best, *newcomers])
            if is_squeezed := is_its_turn and self._may_spare_a_van(solution, best):
                squeezed.add(solution.stations)
            self._seen.add(solution.stations)
            self._waiting.append(Entrant(solution, effort / count, is_squeezed))
        self._results, self._saved = [], 0.0

    def _may_spare_a_van(self, solution: Solution, best: Solution) -> bool:
        """Whether a squeeze is worth a try. Vans of the other types may stand in for the one that goes."""
        surplus = sum(solution.fleet) - sum(best.fleet) + len(best.fleet) - 1
        squeezes_keep_failing = self._failures >= 2
        return surplus > 0 if squeezes_keep_failing else surplus >= 0

    def _least_squeezed(self, candidates: list[Solution]) -> Solution:
        """The stations that can spare a van are often not the cheapest with it, so each try counts against a set."""
        margin = self._parameters.final_margin
        chosen = min(candidates, key=lambda s: s.cost * (1 + margin * self._tries[s.stations]))
        self._tries[chosen.stations] += 1
        return chosen

    def _field(self, candidates: list[Solution], count: int) -> list[Solution]:
        """The cheapest, but stations and fleets count as dearer each time that they have been chosen.

        In the first stage similar stations do too, so that one family of sets does not fill it.
        """
        left, chosen = list(dict.fromkeys(candidates)), list[Solution]()
        repeats, fleets = {s.stations: float(s.stations in self._seen) for s in left}, Counter[Fleet]()
        margin = self._parameters.final_margin / (2 if self._seen else 1)
        for _ in range(count):
            entrant = min(left, key=lambda s: s.cost * (1 + margin * (repeats[s.stations] + fleets[s.fleet] / 3)))
            for stations in repeats:
                is_same = stations == entrant.stations
                repeats[stations] += is_same if self._seen else likeness(stations, entrant.stations)
            fleets[entrant.fleet] += 1
            chosen.append(entrant)
            if sum((each.stations, each.fleet) == (entrant.stations, entrant.fleet) for each in left) > 1:
                left.remove(entrant)
        return chosen
