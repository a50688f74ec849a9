"""The search as a whole: independent rounds, until the budget ends or they stop finding anything new."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..budget import Budget, Progress
from ..kernel.jit import is_compiled
from .districts import SMALLEST_COUNTY, Districts
from .drafts import Draft, Sketch
from .generations import Generations
from .locate import Locator
from .rounds import Birth
from .search_data import County
from .thread_pool import Crew

SHORTEST_ROUND = 10_000  # iterations; interpreted, a fifth of this
AGREEMENTS = 2  # rounds in a row that find the best cost again by themselves end the search...
FRUITLESS = 4  # ...and so do this many that find nothing better


class Search:
    def __init__(
        self, county: County, budget: Budget, seed: int, threads: int, report: Callable[[Progress], None]
    ) -> None:
        self.county, self.budget, self.report = county, budget, report
        self.random = np.random.default_rng(seed)
        self.locator = Locator(county, self.random, budget.interrupted)
        self.crew: Crew[Birth] = Crew(county, threads, budget, self._tell)
        self.stage = "locating"
        self.best_cost: float | None = None

    def run(self, starts: Sequence[Sketch] = ()) -> tuple[Draft, str]:
        """The best solution, which may be invalid if there was no other, and why the search ended.

        `starts` are solutions of similar problems, which compete in the first round.
        """
        winners: list[Draft] = []
        iterations, agreed, fruitless = (
            SHORTEST_ROUND // (1 if is_compiled() else 5) + 100 * self.county.villages**2,
            0,
            0,
        )
        kind = Districts if self.county.villages >= SMALLEST_COUNTY else Generations
        try:
            while True:
                round_ = kind(self.locator, self.crew, self.random, iterations, winners)
                winner, unaided = round_.run(self._note, () if winners else starts)
                if winners and not _clearly_better(winner, winners[0]):
                    fruitless += 1
                    agreed = 0 if _clearly_better(winners[0], unaided) else agreed + 1
                else:
                    agreed = fruitless = 0
                if winners and not agreed:
                    iterations *= 2
                winners = sorted([*winners, winner], key=lambda draft: draft.rank)
                if ending := self.budget.ending():
                    return winners[0], ending
                if self.budget.limits.stop_early and (agreed >= AGREEMENTS or fruitless >= FRUITLESS):
                    return winners[0], "converged"
        finally:
            self.crew.dismiss()

    def _note(self, draft: Draft, share_of_round: float) -> None:
        if share_of_round > 0.3:
            self.stage = "routing"
        if not draft.excess and (self.best_cost is None or draft.cost < self.best_cost):
            self.best_cost = draft.cost
        self._tell()

    def _tell(self) -> None:
        self.report(Progress(self.stage, self.budget.share, self.best_cost))


def _clearly_better(one: Draft, other: Draft) -> bool:
    if one.excess or other.excess:
        return one.excess < other.excess * (1 - 1e-4)
    return one.cost < other.cost * (1 - 1e-6)
