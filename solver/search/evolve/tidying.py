"""Mends and improves a given plan, and changes little that need not change.

Each village that leaves its given van or days has a price, which the kernel heeds in every move. Short annealing runs
mend what is broken, mostly by a van more. Long ones take turns with them, and find how to do without it.

If half the budget brings no valid plan, the full search takes over, and its plan is tidied back.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from dataclasses import replace
from itertools import groupby

import numpy as np

from ...budget import Budget, Progress
from ...kernel.jit import changed, numbers
from ...kernel.network import ANY_VAN, NONE, Network
from ...model.changes import Routes, changed_route
from ...model.figures import SAME_COST
from ..data.search_data import SearchData
from ..data.solution import Solution, Start, villages_of, visits_of
from ..runs.annealer import Annealer, Cooling
from ..runs.thread_pool import ThreadPool
from ..stations.locate import Locator
from .catalogue import Operator, Repertoire, Situation
from .operators import Operators

FIRST_SHARE = 0.03  # of the budget goes to short runs alone, which also measure the pace
LONG_RATIO = 2.3  # iterations of long runs for each one of short runs
LONG_RUNS = 4  # a long run has so small a part of one thread's budget...
LONG_EFFORTS = 60, 300  # ...but from so many to so many iterations a visit, if the budget allows


class Tidying:
    def __init__(
        self, data: SearchData, budget: Budget, seed: int, threads: int, report: Callable[[Progress], None]
    ) -> None:
        self.data, self.parameters, self.budget, self.report = data, data.parameters, budget, report
        self.random = np.random.default_rng(seed)
        self.operators, self.locator = Operators(data, self.random), Locator(data, self.random, budget.interrupted)
        self.pool: ThreadPool[Operator] = ThreadPool(data, threads, budget, lambda: None)
        self.repertoire, self.long_runs, self.long_iterations, self.short_iterations = Repertoire(), 0, 0, 0
        self.began = budget.share, budget.iterations

    def run(self, start: Start, valid: Start | None = None) -> tuple[Solution, str]:
        """The best solution, and why the search ended. It gives up if half the budget brings no valid one.

        It stays close to `start`, also where it sets out from a `valid` solution that is not.
        """
        best = self._begin(start, valid)
        best_rank, stalls = self._rank(best), 0
        try:
            while not (ended := self.budget.ending()) and not (best.excess and self.budget.share > 0.5):
                if stalls > self.parameters.tidy_stalls + self.data.villages and self.budget.limits.stop_early:
                    return best, "converged"
                while len(self.pool) <= self.pool.threads and self.pool.has_budget():
                    if not self._submit_long(start, best):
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

    def _begin(self, start: Start, valid: Start | None) -> Solution:
        """Notes what is given, and returns the first solution."""
        self.given, self.given_routes = _vans(self.data, start), _routes(start)
        self.given_visits = visits_of(self.data, start.routes)
        self.first = Annealer(self.data).price(start)
        best = Annealer(self.data).price(valid) if valid else self.first
        self.village_price = self.parameters.change_price * best.cost / self.data.villages
        self.network = _with_given_vans(self.data, start, self.village_price)
        kept = (self.data.legs.stop_node[village] for route in self.data.held for village in route.kept)
        self.touched = [*start.unrouted.tolist(), *kept]
        return best

    def _rank(self, solution: Solution) -> tuple[float, float]:
        new_routes = len(_routes(solution) - self.given_routes) / self.data.week.mean_visits
        changes = len(self._changed(solution)) + self.parameters.reorder_price * new_routes
        return solution.excess, solution.cost + self.village_price * changes

    def _changed(self, solution: Solution) -> list[Hashable]:
        """The villages that have another van, line or carrier on some day, or have lost a visit."""
        lost = np.flatnonzero((self.given_visits & ~visits_of(self.data, solution.routes)).any(axis=0))
        return list(dict.fromkeys([*changed_route(self.given, _vans(self.data, solution)), *lost.tolist()]))

    def _submit_long(self, given: Start, best: Solution) -> bool:
        """Returns whether a long run was due. In one, limits are soft, so that it can do without a van more."""
        parameters, budget = self.parameters, self.budget
        used, done = budget.share - self.began[0], budget.iterations - self.began[1]
        if used < FIRST_SHARE or self.long_iterations >= LONG_RATIO * self.short_iterations:
            return False
        of_a_thread = done / used / self.pool.threads
        visits = self.data.villages * self.data.week.mean_visits
        effort = float(np.clip(of_a_thread * (1 - self.began[0]) / LONG_RUNS / visits, *LONG_EFFORTS))
        iterations = min(effort * visits, 0.8 * of_a_thread * (1 - budget.share))
        if iterations < 2 * parameters.short_effort * visits:
            return False
        operator = Operator.LONG_FROM_BEST if self.long_runs % 2 else Operator.LONG_FROM_GIVEN
        start = replace(best.start() if self.long_runs % 2 else given, prices=self.data.base_prices)
        self.long_runs, self.long_iterations = self.long_runs + 1, self.long_iterations + int(iterations)
        cooling = Cooling(int(iterations), parameters.hot / 2, parameters.cold)
        self.pool.submit(start, cooling, int(self.random.integers(2**32, 2**62)), operator, net=self.network)
        return True

    def _submit(self, best: Solution) -> None:
        parameters, hot = self.parameters, self.parameters.hot * math.exp(self.random.uniform(-4, 0))
        idle = sorted(best.stations - {*best.homes.tolist(), *self.data.rides.station_of(best.rides).tolist()})
        changes = [*self.touched, *self._changed(best)]
        now = Situation(self.data, bool(best.excess), has_changes=bool(changes), has_idle=bool(idle))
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
            village = self.random.choice(np.array(changes) if operator is Operator.NEAR_CHANGES else best.villages)
            count = int(math.exp(self.random.uniform(*np.log([8, parameters.listed_neighbours]))))
            start = self.operators.reheat_around(best, int(village), count)
        # Excess is dear from the first move on. While it is cheap, villages drift from route to route.
        start = replace(start, prices=parameters.strict_price * self.data.base_prices)
        effort = parameters.short_effort * (self.random.random() ** 2 if operator is Operator.BACK_TO_GIVEN else 1)
        cooling = Cooling(int(effort * (len(start.searched()) + 10)) + 1, hot, min(hot, parameters.cold))
        self.short_iterations += cooling.iterations
        self.pool.submit(start, cooling, int(self.random.integers(2**32, 2**62)), operator, net=self.network)


def _with_given_vans(data: SearchData, start: Start, village_price: float) -> Network:
    """The network in which a village pays for leaving the van that it has in the start."""
    types = len(data.vans.vehicles)
    tags = np.full((data.days, data.nodes), ANY_VAN, np.int64)
    tags[:, np.append(villages_of(start.routes), start.carried)] = NONE
    for route in start.routes:
        tags[route.day, route.villages] = (route.van * data.stations + route.station) * types + route.type
    rules = changed(data.network.rules, change_price=data.days * village_price)
    return data.network._replace(rules=rules, given=numbers(tags.ravel()))


def _routes(solution: Solution | Start) -> set[Hashable]:
    return {(route.station, route.day, *route.villages.tolist()) for route in solution.routes}


def _vans(data: SearchData, solution: Solution | Start) -> Routes:
    """Each van's day with the villages of all its trips, and each line or carrier with its own."""
    days = (list(trips) for _, trips in groupby(solution.routes, key=lambda route: route.van))
    carriers = data.rides.carrier[solution.rides]
    return [
        *(((trips[0].station, trips[0].day, trips[0].type), villages_of(trips).tolist()) for trips in days),
        *((each, tuple(np.sort(solution.carried[carriers == each]).tolist())) for each in {*carriers.tolist()}),
    ]
