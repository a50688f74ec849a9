"""One round of the search: start from proposed stations, race them, and improve until the round's budget ends."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice

import numpy as np

from ..model.problem import Indices
from .annealer import COLD, Cooling
from .breeding import Breeder
from .drafts import Draft, Sketch
from .locate import Locator
from .race import Race
from .thread_pool import Crew

# An effort is a number of iterations for each village that is searched.
FIRST_EFFORT = 12  # of a race's first heat; each further heat has three times as much
GIVEN_EFFORT = 6  # to mend a solution of a similar problem, without melting it
HOT = 1.5  # the typical starting temperature, in `County.leg_cost`
MOST_WARMTH = 5  # times that
WINNERS_JOIN = 0.6  # the share of a round after which earlier rounds' winners take part


@dataclass(frozen=True)
class Birth:
    """What a cooling in progress started from."""

    parent: Draft | None = None
    focus: Indices | None = None
    heat: int | None = None  # if it runs in the race


class Round(ABC):
    """`share` is how much of the round is over; `total_effort` what it can expect to spend."""

    def __init__(
        self, locator: Locator, crew: Crew[Birth], random: np.random.Generator, iterations: int, winners: list[Draft]
    ) -> None:
        self.county, self.locator, self.crew, self.random = locator.county, locator, crew, random
        self.budget, self.iterations, self.winners = crew.budget, iterations, winners
        self.breeder, self.race = Breeder(self.county, random), Race()
        self._first_iteration, self._first_share = self.budget.iterations, self.budget.share
        self.total_effort = min(iterations, crew.expected_iterations()) / self.county.villages
        self.share = 0.0
        self.best: Draft | None = None

    @abstractmethod
    def starts(self) -> int:
        """How many proposals to build solutions from."""

    @abstractmethod
    def start(self, sketch: Sketch) -> None:
        """Submit a newly built sketch."""

    @abstractmethod
    def breed(self, best: Draft) -> bool:
        """Submit a child; false if that must wait for work in hand."""

    @abstractmethod
    def admit(self, draft: Draft, birth: Birth) -> Draft:
        """Take in a result, and return the best solution."""

    def run(self, on_result: Callable[[Draft, float], None], given: Sequence[Sketch]) -> tuple[Draft, Draft]:
        """The round's best solution, and its best before earlier winners joined in."""
        proposals, unaided = islice(cycle(self.locator.proposals(self.starts())), self.starts()), None
        for sketch in given:
            if (
                self.county.fewest_open
                <= len(sketch.required.union(route[0] for route in sketch.routes))
                <= self.county.most_open
            ):
                self.submit(sketch, GIVEN_EFFORT, HOT / 5, Birth())
        while True:
            # One job more than there are threads, so that none waits while the next is bred.
            while len(self.crew) <= self.crew.threads and self.share < 1 and self.crew.has_budget():
                if proposal := next(proposals, None):
                    self.start(self.breeder.build(proposal.stations, proposal.estimate.charges(proposal.stations)))
                elif self.best is None or not self.breed(self.best):
                    break
            if self.best and not self.crew:
                return self.best, unaided or self.best
            draft, birth = self.crew.collect()
            self._update_share()
            self.best = self.admit(draft, birth)
            if unaided is None and self.share > WINNERS_JOIN:
                unaided = self.best
                for winner in self.winners:
                    self.best = self.admit(winner, Birth())
            on_result(self.best, self.share)

    def _update_share(self) -> None:
        """A round ends with its own iterations or with the budget, whichever comes first."""
        own = (self.budget.iterations - self._first_iteration) / self.iterations
        of_budget = (self.budget.share - self._first_share) / max(1 - self._first_share, 1e-9)
        self.share = 1.0 if self.budget.ending() else min(max(own, of_budget), 1.0)

    def choose(self, odds: Mapping[str, float]) -> str:
        shares = np.cumsum(list(odds.values()))
        return list(odds)[int(np.searchsorted(shares, self.random.uniform(0, shares[-1])))]

    def some_temperature(self) -> float:
        """From one that only polishes to one that melts the routes in focus."""
        return HOT * math.exp(self.random.uniform(-1, 1))

    def submit(self, sketch: Sketch, effort: float, hot: float, birth: Birth) -> None:
        seed = int(self.random.integers(2**32, 2**62))
        iterations, warmth = int(effort * (len(sketch.searched()) + 10)), self._warmth()
        self.crew.submit(sketch, Cooling(iterations, warmth * hot, warmth * COLD), seed, birth)

    def _warmth(self) -> float:
        """Where many windows are missed, a move shifts penalties that dwarf a leg's cost, and needs more heat."""
        per_village = self.best.penalty / self.county.villages if self.best else 0.0
        return min(max(3 * per_village / self.county.leg_cost, 1), MOST_WARMTH)

    def judge(self, draft: Draft, birth: Birth, leader: Draft) -> None:
        """Send a runner in the race on to the next heat, if it is close enough behind the leader."""
        if birth.heat is None or self.share > 0.9 or not self.crew.has_budget():
            return
        sketch = replace(draft.sketch(), focus=birth.focus)
        villages, effort = len(sketch.searched()), FIRST_EFFORT * 3 ** (birth.heat + 1)
        behind = draft.cost + draft.excess * self.county.excess_price - leader.cost
        affordable = effort * villages < self.total_effort * self.county.villages / 15
        known = birth.parent is not None and draft.stations == leader.stations and behind > 0
        if self.race.advances(birth.heat, behind / villages) and affordable and not known:
            self.submit(sketch, effort, HOT, replace(birth, heat=birth.heat + 1))
