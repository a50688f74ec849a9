"""The search as a whole: independent rounds, until the budget ends or they stop finding anything new."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

import numpy as np

from ...budget import Budget, Progress
from ...kernel.jit import is_compiled
from ...model.figures import SAME_COST
from ..data.search_data import SearchData
from ..data.solution import Solution, Start
from ..runs.annealer import Annealer
from ..runs.construction import plain_solution
from ..runs.thread_pool import ThreadPool
from ..stations.locate import Locator
from .catalogue import Repertoire
from .districts import Districts
from .generations import Generations
from .rounds import Origin


class Search:
    def __init__(
        self,
        data: SearchData,
        budget: Budget,
        seed: int,
        threads: int,
        report: Callable[[Progress], None],
        repertoire: Repertoire | None = None,
    ) -> None:
        self.data, self.budget, self.report = data, budget, report
        self.random = np.random.default_rng(seed)
        self.locator = Locator(data, self.random, budget.interrupted)
        self.pool: ThreadPool[Origin] = ThreadPool(data, threads, budget, self._report)
        self.repertoire = repertoire or Repertoire()
        self.stage = "locating"
        self.best_cost: float | None = None

    def run(self, starts: Sequence[Start] = ()) -> tuple[Solution, str]:
        """Returns the best solution, which is invalid if there was no other, and why the search ended.

        `starts` are solutions of similar problems, which compete in the first round.
        """
        try:
            best, ended = self._run_rounds(starts)
        finally:
            self.pool.close()
        if best.excess and ended != "stopped" and (plain := plain_solution(self.data, best.stations)):
            return plain, "constructed"
        return best, ended

    def _run_rounds(self, starts: Sequence[Start]) -> tuple[Solution, str]:
        parameters, villages = self.data.parameters, self.data.villages
        size = villages**2 * self.data.week.mean_visits + (100 if is_compiled() else 20)
        iterations = int(parameters.round_iterations * size)
        kind = Districts if villages >= parameters.districts_from else Generations
        winners: list[Solution] = []
        agreements = stalls = 0
        while True:
            round_ = kind(self.locator, self.pool, self.random, iterations, winners, self.repertoire)
            winner, unaided = round_.run(self._note, () if winners else starts)
            if winners and not _is_clearly_better(winner, winners[0]):
                stalls += 1
                agreements = 0 if _is_clearly_better(winners[0], unaided) else agreements + 1
            else:
                agreements = stalls = 0
            if winners and not agreements:
                iterations *= 2
            winners = sorted([*winners, winner], key=lambda solution: solution.rank)
            if ending := self.budget.ending():
                return winners[0], ending
            own_end = unaided if len(winners) > 1 else winner  # the first round meets no other's winner
            self.budget.round_ends.append(math.inf if own_end.excess else own_end.cost)
            has_settled = agreements >= parameters.agreements or stalls >= 2 * parameters.agreements
            if has_settled and self.budget.limits.stop_early:
                return winners[0], "converged"

    def _note(self, best: Solution, share_of_round: float) -> None:
        if share_of_round > 0.3:
            self.stage = "routing"
        if not best.excess and (self.best_cost is None or best.cost < self.best_cost):
            self.best_cost = best.cost
        self._report()

    def _report(self) -> None:
        self.report(Progress(self.stage, self.budget.share, self.best_cost))


def finished_early(solution: Solution, effort_spent: float = float("inf")) -> Solution:
    """A valid solution nearby that costs no more, and whose vehicles end their days early and evenly.

    It takes only a small part of the iterations that the search has spent, and fewer where trucks are very many.
    """
    data = solution.data
    most = (5000 if is_compiled() else 300) / max(len(solution.stops) / 50, 1) ** 2
    iterations = int(min(data.parameters.short_effort * (data.week.visits.sum() + 25), most, 50 + effort_spent / 10))
    finished = Annealer(data).finish_early(solution, iterations)
    return finished if not finished.excess and finished.cost <= solution.cost + SAME_COST else solution


def _is_clearly_better(one: Solution, other: Solution) -> bool:
    if one.excess or other.excess:
        return one.excess < other.excess * (1 - 1e-4)
    return one.cost < other.cost * (1 - 1e-6)
