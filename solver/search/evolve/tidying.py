"""Mends and improves a given plan, and changes little that need not change.

It is an iterated local search of short annealing runs, most of them around what has been changed or is broken. A
result is accepted only if it saves more than a price for each village that it takes off its given route.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...budget import Budget, Progress
from ...model.changes import CARRIER, Routes, changed_route
from ...model.figures import SAME_COST
from ..data.search_data import SearchData
from ..data.solution import Solution, Start
from ..runs.annealer import Annealer, Cooling
from ..runs.thread_pool import ThreadPool
from ..stations.locate import Locator
from .operators import Operators
from .rounds import choose


class Tidying:
    def __init__(
        self, data: SearchData, budget: Budget, seed: int, threads: int, report: Callable[[Progress], None]
    ) -> None:
        self.data, self.parameters, self.budget, self.report = data, data.parameters, budget, report
        self.random = np.random.default_rng(seed)
        self.operators, self.locator = Operators(data, self.random), Locator(data, self.random, budget.interrupted)
        self.pool: ThreadPool[None] = ThreadPool(data, threads, budget, lambda: None)

    def run(self, start: Start) -> tuple[Solution, str]:
        """If half the budget brings no valid solution, it gives up, and returns the least broken."""
        self.given = _plain(start)
        self.first = best = Annealer(self.data).price(start)
        self.village_price = self.parameters.change_price * best.cost / self.data.villages
        self.touched = [
            *start.unrouted.tolist(),
            *(self.data.legs.stop_node[v] for r in self.data.held for v in r.kept),
        ]
        best_rank, stalls = self._rank(best), 0
        try:
            while not (ended := self.budget.ending()) and not (best.excess and self.budget.share > 0.5):
                if stalls > self.parameters.tidy_stalls + self.data.villages and self.budget.limits.stop_early:
                    return best, "converged"
                while len(self.pool) <= self.pool.threads and self.pool.has_budget():
                    self._submit(best)
                solution, stalls = self.pool.collect()[0], stalls + 1
                rank = self._rank(solution)
                if (rank[0], rank[1] + SAME_COST) < best_rank:
                    best, best_rank, stalls = solution, rank, 0
                self.report(Progress("routing", self.budget.share, None if best.excess else best.cost))
            return best, ended or "time"
        finally:
            self.pool.close()

    def _rank(self, solution: Solution) -> tuple[float, float]:
        routes = _plain(solution)
        changes = len(changed_route(self.given, routes)) + self.parameters.reorder_price * len(
            {*routes} - {*self.given}
        )
        return solution.excess, solution.cost + self.village_price * changes

    def _submit(self, best: Solution) -> None:
        parameters, hot = self.parameters, self.parameters.hot * math.exp(self.random.uniform(-4, 0))
        idle = sorted(best.stations - {route.station for route in best.routes})
        changed = [*self.touched, *changed_route(self.given, _plain(best))]
        weights = {"near changes": 6.0 * bool(changed), "anywhere": 4.0, "back": 3.0 * bool(changed), "save van": 0.7}
        weights |= {"fill": 2.0 * bool(idle), "relocate": 3.0 if best.excess else 0.5, "everywhere": 0.1}
        operator = choose(self.random, weights)
        if operator == "relocate" and (stations := self.locator.variation(best.stations, more=bool(best.excess))):
            start = self.operators.relocate(best, stations)
        elif operator == "fill":
            start = self.operators.fill(best, int(self.random.choice(idle)))
        elif operator == "back":
            start, hot = self.operators.cross(best, self.first), parameters.cold
        elif operator == "save van":
            start = self.operators.save_van(best)
        elif operator == "everywhere":
            start = best.start()
        else:
            village = self.random.choice(np.array(changed) if operator == "near changes" else best.villages)
            count = int(math.exp(self.random.uniform(*np.log(parameters.tidy_villages))))
            start = self.operators.reheat_around(best, int(village), count)
        # Excess is dear from the first move on. While it is cheap, villages drift from route to route.
        start = replace(start, prices=parameters.most_inherited_price * self.data.base_prices)
        effort = parameters.tidy_effort * (self.random.random() ** 2 if operator == "back" else 1)
        cooling = Cooling(int(effort * (len(start.searched()) + 10)) + 1, hot, min(hot, parameters.cold))
        self.pool.submit(start, cooling, int(self.random.integers(2**32, 2**62)), None)


def _plain(solution: Solution | Start) -> Routes:
    routes = [((route.station, route.day), tuple(route.villages.tolist())) for route in solution.routes]
    return [*routes, (CARRIER, tuple(sorted(solution.carried.tolist())))]
