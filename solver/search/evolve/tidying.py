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
from ...model.changes import Routes, changed_route
from ...model.figures import SAME_COST
from ..data.search_data import SearchData
from ..data.solution import Solution, Start
from ..runs.annealer import Annealer, Cooling
from ..runs.thread_pool import ThreadPool
from ..stations.locate import Locator
from .catalogue import Operator, Repertoire, Situation
from .operators import Operators


class Tidying:
    def __init__(
        self, data: SearchData, budget: Budget, seed: int, threads: int, report: Callable[[Progress], None]
    ) -> None:
        self.data, self.parameters, self.budget, self.report = data, data.parameters, budget, report
        self.random = np.random.default_rng(seed)
        self.operators, self.locator = Operators(data, self.random), Locator(data, self.random, budget.interrupted)
        self.pool: ThreadPool[Operator] = ThreadPool(data, threads, budget, lambda: None)
        self.repertoire = Repertoire()

    def run(self, start: Start) -> tuple[Solution, str]:
        """The best solution, and why the search ended. It gives up if half the budget brings no valid one."""
        self.given = _plain(self.data, start)
        self.first = best = Annealer(self.data).price(start)
        self.village_price = self.parameters.change_price * best.cost / self.data.villages
        kept = (self.data.legs.stop_node[village] for route in self.data.held for village in route.kept)
        self.touched = [*start.unrouted.tolist(), *kept]
        best_rank, stalls = self._rank(best), 0
        try:
            while not (ended := self.budget.ending()) and not (best.excess and self.budget.share > 0.5):
                if stalls > self.parameters.tidy_stalls + self.data.villages and self.budget.limits.stop_early:
                    return best, "converged"
                while len(self.pool) <= self.pool.threads and self.pool.has_budget():
                    self._submit(best)
                solution, operator, iterations = self.pool.collect()
                stalls += 1
                excess, cost = self._rank(solution)
                if is_new_best := (excess, cost + SAME_COST) < best_rank:
                    best, best_rank, stalls = solution, (excess, cost), 0
                self.repertoire.counters[operator].note(iterations, is_new_best)
                self.report(Progress("routing", self.budget.share, None if best.excess else best.cost))
            return best, ended or "time"
        finally:
            self.pool.close()

    def _rank(self, solution: Solution) -> tuple[float, float]:
        routes = _plain(self.data, solution)
        new_routes = {*routes} - {*self.given}
        changes = len(changed_route(self.given, routes)) + self.parameters.reorder_price * len(new_routes)
        return solution.excess, solution.cost + self.village_price * changes

    def _submit(self, best: Solution) -> None:
        parameters, hot = self.parameters, self.parameters.hot * math.exp(self.random.uniform(-4, 0))
        idle = sorted(best.stations - {*best.homes.tolist(), *self.data.rides.station_of(best.rides).tolist()})
        changed = [*self.touched, *changed_route(self.given, _plain(self.data, best))]
        now = Situation(self.data, bool(best.excess), has_changes=bool(changed), has_idle=bool(idle))
        operator = self.repertoire.choose(self.random, "tidying", now)
        if operator is Operator.RELOCATE and (stations := self.locator.variation(best.stations, now.is_broken)):
            start = self.operators.relocate(best, stations)
        elif operator is Operator.FILL:
            start = self.operators.fill(best, int(self.random.choice(idle)))
        elif operator is Operator.BACK_TO_GIVEN:
            start, hot = self.operators.cross(best, self.first), parameters.cold
        elif operator is Operator.SAVE_GIVEN_VAN:
            start = self.operators.save_van(best)
        elif operator is Operator.EVERYWHERE:
            start = best.start()
        else:
            operator = Operator.ANYWHERE if operator is Operator.RELOCATE else operator
            village = self.random.choice(np.array(changed) if operator is Operator.NEAR_CHANGES else best.villages)
            count = int(math.exp(self.random.uniform(*np.log([8, parameters.listed_neighbours]))))
            start = self.operators.reheat_around(best, int(village), count)
        # Excess is dear from the first move on. While it is cheap, villages drift from route to route.
        start = replace(start, prices=parameters.strict_price * self.data.base_prices)
        effort = parameters.short_effort * (self.random.random() ** 2 if operator is Operator.BACK_TO_GIVEN else 1)
        cooling = Cooling(int(effort * (len(start.searched()) + 10)) + 1, hot, min(hot, parameters.cold))
        self.pool.submit(start, cooling, int(self.random.integers(2**32, 2**62)), operator)


def _plain(data: SearchData, solution: Solution | Start) -> Routes:
    routes = [((route.station, route.day), tuple(route.villages.tolist())) for route in solution.routes]
    carriers = data.rides.carrier[solution.rides]
    return [
        *routes,
        *((each, tuple(np.sort(solution.carried[carriers == each]).tolist())) for each in {*carriers.tolist()}),
    ]
