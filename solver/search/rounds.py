"""One round of the search: race sets of stations, then breed the best solutions until they converge.

Early on the population is wide and most children try other stations. As the round's budget runs
out, it narrows, and most children are crosses. A problem too large for a population has one solution,
which the threads improve in different places.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import cycle, islice

import numpy as np

from ..reach import Indices
from .annealer import Annealer, Cooling
from .breeding import Breeder
from .crew import Crew
from .drafts import Draft, Sketch
from .locate import Locator
from .population import Population
from .race import Race
from .rebase import rebase
from .tune import T

# An effort is a number of iterations for each village in focus.
FIRST_EFFORT = 12  # of a race's first heat; each further heat has three times as much
MOST_STARTS, LARGEST_POPULATION = 24, 16
SPACING = 0.25  # the least difference between members at first, in a county of up to 200 villages
WINNERS_JOIN = 0.6  # the share of a round after which earlier rounds' winners take part

from collections import Counter
STATS = Counter()


@dataclass(frozen=True)
class Birth:
    """What a cooling in progress started from."""

    parent: Draft | None = None
    focus: Indices | None = None
    heat: int | None = None  # if it runs in the race
    how: str = "build"


class Round:
    def __init__(
        self, locator: Locator, crew: Crew[Birth], random: np.random.Generator, iterations: int, winners: list[Draft]
    ) -> None:
        self.county, self.locator, self.crew, self.random = locator.county, locator, crew, random
        self.budget, self.iterations, self.winners = crew.budget, iterations, winners
        self.breeder, self.annealer = Breeder(self.county, random), Annealer(self.county)
        self.population, self.race = Population(), Race()
        self._first_iteration, self._first_share = self.budget.iterations, self.budget.share
        self.share = 0.0

        villages = self.county.villages
        self.total_effort = min(iterations, crew.expected_iterations()) / villages
        self.size = int(np.clip(self.total_effort / max(T("per", 2.0) * villages, 100), 1, T("P", LARGEST_POPULATION)))
        self.spacing = T("space", SPACING) * min(1, 200 / villages)
        starts = int(np.clip(self.total_effort / (T("sdiv", 20) * FIRST_EFFORT), 3, MOST_STARTS))
        self._starts = islice(cycle(locator.proposals(starts)), starts)

    def run(self, on_result: Callable[[Draft, float], None]) -> tuple[Draft, Draft]:
        """The round's best solution, and its best before earlier winners joined in."""
        unaided = None
        while self._keep_crew_busy():
            draft, birth = self.crew.collect()
            self._update_share()
            self._judge_in_race(draft, birth)
            self._admit(self._rebased(draft, birth.parent))
            STATS[birth.how, "n"] += 1
            STATS[birth.how, "best"] += self.population.best is draft
            if T("log", 0) and int(self.share * 10) != getattr(self, "_l", -1):
                own = self.population.best
                self._l = int(self.share * 10); print(f"{self.budget.elapsed:.1f} {self.budget.iterations} {own.cost:.0f} {own.excess:.0f} {len(own.stations)}s {len(own.routes)}v {len(own.trucks)}t", len(self.population))
            on_result(self.population.best, self.share)
            if unaided is None and self.share > WINNERS_JOIN:
                unaided = self.population.best
                for winner in self.winners:
                    self._admit(winner)
        return self.population.best, unaided or self.population.best

    def _keep_crew_busy(self) -> bool:
        """One job more than there are threads, so that none waits while the next is bred."""
        while len(self.crew) <= self.crew.threads and self.share < 1 and self.crew.has_budget():
            if start := next(self._starts, None):
                quick = not (self.population or self.crew or self.winners)  # a first plan should come at once
                sketch = self.breeder.build(start.stations, start.estimate)
                if quick and self.county.villages > 500:
                    self._submit(sketch, 2, 0.3, Birth())
                self._submit(sketch, FIRST_EFFORT, T("shot", 2.0), Birth(heat=0))
            elif self.population:
                self._breed()
            else:
                break
        return bool(self.crew)

    def _update_share(self) -> None:
        """A round ends with its own iterations or with the budget, whichever comes first."""
        own = (self.budget.iterations - self._first_iteration) / self.iterations
        of_budget = (self.budget.share - self._first_share) / max(1 - self._first_share, 1e-9)
        self.share = 1.0 if self.budget.ending() else min(max(own, of_budget), 1.0)

    def _admit(self, draft: Draft) -> None:
        left = 1 - self.share
        size = min(self.size, 2 + round((self.size - 1) * left ** T("shrink", 0.7)))
        self.population.add(draft, size, self.spacing * left, per_set=2 + int(self.size * self.share * T("perset", 1.0)))

    def _judge_in_race(self, draft: Draft, birth: Birth) -> None:
        if birth.heat is None or self.share > 0.9 or not self.crew.has_budget():
            return
        best = self.population.best if self.population else draft
        leader = birth.parent if birth.parent and self.size == 1 else best
        behind = draft.cost + draft.excess * self.county.excess_price - leader.cost
        villages = self.county.villages if birth.focus is None else len(birth.focus)
        effort = FIRST_EFFORT * 3 ** (birth.heat + 1)
        affordable = effort * villages < self.total_effort * self.county.villages / T("afford", 15)
        known = birth.parent is not None and draft.stations == best.stations and behind > 0
        if self.race.advances(birth.heat, behind / villages) and affordable and not known:
            sketch = replace(draft.sketch(), focus=birth.focus)
            self._submit(sketch, effort, T("rhot", 1.5), replace(birth, heat=birth.heat + 1, how="heat"))

    def _rebased(self, child: Draft, parent: Draft | None) -> Draft:
        """With one solution, a child's gain is added to the gains that other threads have made meanwhile."""
        if self.size > 1 or parent is None or parent is self.population.best or child.rank >= parent.rank:
            return child
        if (sketch := rebase(child, parent, self.population.best)) is None:
            STATS["clash"] += 1
            return child
        merged, _ = self.annealer.run(sketch, Cooling(0, 0.05), 1 << 40, self.budget.interrupted)
        STATS["merged", merged.rank < self.population.best.rank] += 1
        return min(child, merged, key=lambda draft: draft.rank)

    def _breed(self) -> None:
        parent = self.population.pick(self.random)
        attempts = (self._child_of(parent) for _ in range(6 if self.size == 1 else 1))
        busy = np.zeros(len(self.county.legs.nodes), bool)
        for birth in self.crew.tags() if self.size == 1 else ():
            if birth.focus is not None:
                busy[np.concatenate([route[1:] for route in parent.routes_through(birth.focus)])] = True
        for sketch, how in attempts:
            if sketch.focus is not None and not busy[sketch.focus].any():
                break
        hot = T("hot", 1.0) * math.exp(self.random.uniform(-1, 1))
        if how == "relocate":
            self._submit(sketch, FIRST_EFFORT, hot, Birth(parent, sketch.focus, 0, how))
        else:
            effort = T("e0", FIRST_EFFORT) * T("e1", 2.0) ** self.share * (T("solo", 4.0) if self.size == 1 else 1)
            self._submit(sketch, effort, hot, Birth(parent, sketch.focus, None, how))

    def _child_of(self, parent: Draft) -> tuple[Sketch, str]:
        """A sketch, and whether it has other stations."""
        left, breeder = 1 - self.share, self.breeder
        odds = {
            "relocate": T("wloc", 3.0) * left**2 + 0.1,
            "rebuild": T("wreb", 1.0) * (left + 0.2),
            "save_van": T("wvan", 0.5),
            "reheat": T("wheat", 1.0),
            "cross": T("wx", 4.0) * (len(self.population) > 1),
        }
        shares = np.cumsum(list(odds.values()))
        how = list(odds)[int(np.searchsorted(shares, self.random.uniform(0, shares[-1])))]
        if how == "relocate" and (stations := self.locator.variation(parent.stations, more=bool(parent.excess))):
            return breeder.relocate(parent, stations), how
        if how == "rebuild":
            return breeder.rebuild(parent, self.locator.district(parent.stations), self.locator.estimate), how
        if how == "save_van":
            return breeder.save_van(parent), how
        if how == "cross":
            return breeder.cross(parent, self.population.pick(self.random, other_than=parent)), how
        return breeder.reheat(parent), "reheat"

    def _submit(self, sketch: Sketch, effort: float, hot: float, birth: Birth) -> None:
        villages = self.county.villages if sketch.focus is None else len(sketch.focus)
        seed = int(self.random.integers(2**32, 2**62))
        self.crew.submit(sketch, Cooling(int(effort * (villages + 10)), hot), seed, birth)
