"""One round of the search: start from proposed stations, and improve until the round's budget ends."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import cycle, islice

import numpy as np

from ...kernel.jit import column
from ...kernel.network import Network
from ..data.solution import Solution, Start
from ..runs.annealer import Cooling
from ..runs.thread_pool import ThreadPool
from ..stations.locate import Locator
from .catalogue import Operator, Repertoire
from .ladder import Entrant
from .operators import Operators


@dataclass(frozen=True)
class Origin:
    """What an annealing run was started from, and on which network if not the problem's own."""

    parent: Solution | None = None
    network: Network | None = None
    operator: Operator | None = None  # none for a fresh or a given start


@dataclass
class Round(ABC):
    """`share` is how much of the round is over, and `total_effort` how many iterations a visit it expects in all."""

    locator: Locator
    pool: ThreadPool[Origin]
    random: np.random.Generator
    iterations: int
    winners: list[Solution]
    repertoire: Repertoire

    def __post_init__(self) -> None:
        self.data, self.parameters = self.locator.data, self.locator.data.parameters
        self.budget = self.pool.budget
        self.operators = Operators(self.data, self.random)
        self._first_iteration, self._first_share = self.budget.iterations, self.budget.share
        visits = self.data.villages * self.data.week.mean_visits
        self.total_effort = min(self.iterations, self.pool.expected_iterations()) / visits
        self.share = 0.0
        self.best: Solution | None = None

    @abstractmethod
    def number_of_starts(self) -> int:
        """How many proposed sets of stations to build solutions from."""

    @abstractmethod
    def submit_new(self, start: Start) -> None:
        """Submit a start that was built afresh."""

    @abstractmethod
    def submit_child(self, best: Solution) -> bool:
        """Submit a variation of an earlier solution. Returns False if that must wait for the runs in hand."""

    @abstractmethod
    def admit(self, solution: Solution, origin: Origin) -> Solution:
        """Take in the result of a run, and return the best solution so far."""

    def run(self, on_result: Callable[[Solution, float], None], given: Sequence[Start]) -> tuple[Solution, Solution]:
        """Returns the round's best solution, and its best before the winners of earlier rounds joined in."""
        count = self.number_of_starts()
        unaided = None
        proposals = islice(cycle(self.locator.proposals(count)), count)
        for start in given:
            if self.data.fewest_open <= len(start.stations) <= self.data.most_open:
                self.submit(start, self.parameters.short_effort, self.parameters.hot / 5, Origin())
        while True:
            # One run more than there are threads, so that none waits while the next start is made.
            while len(self.pool) <= self.pool.threads and self.share < 1 and self.pool.has_budget():
                is_early = self.share < self.parameters.ladder_begins or not self.best or self.best.excess
                if is_early and (proposal := next(proposals, None)):
                    stations = proposal.stations
                    self.submit_new(self.operators.build(stations, proposal.estimate.serving_costs(stations)))
                elif self.best is None or not self.submit_child(self.best):
                    break
            if self.best and not self.pool:
                return self.best, unaided or self.best
            solution, origin, iterations = self.pool.collect()
            self._update_share()
            best = self.admit(solution, origin)
            self.repertoire.counters[origin.operator].note(iterations, not self.best or best.rank < self.best.rank)
            self.best = best
            if unaided is None and self.share > 0.6:
                unaided = self.best
                for winner in self.winners:
                    self.best = self.admit(winner, Origin())
            on_result(self.best, self.share)

    def _update_share(self) -> None:
        """A round ends with its own iterations or with the budget, whichever comes first."""
        own = (self.budget.iterations - self._first_iteration) / self.iterations
        of_budget = (self.budget.share - self._first_share) / max(1 - self._first_share, 1e-9)
        self.share = 1.0 if self.budget.ending() else min(max(own, of_budget), 1.0)

    def likely_effort(self) -> float:
        """The effort of the whole round, at the pace so far."""
        return (self.budget.iterations - self._first_iteration) / self.data.week.visits.sum() / max(self.share, 1e-9)

    def some_temperature(self) -> float:
        """A first temperature, from one that only polishes the routes in focus to one that rearranges them."""
        return self.parameters.hot * math.exp(self.random.uniform(-1.3, 0.7))

    def climb(self, entrant: Entrant, effort: float, rung: int, network: Network) -> None:
        """Submit a long run that keeps its stations, and may add no van of one type."""
        data, hot, (parent, kind, has_fewer) = self.data, self.parameters.hot, entrant
        start = self.operators.save_van(parent, kind) if has_fewer else parent.start()
        counts, squeeze = column(network.van_types, "count"), 1.0
        if data.vans.fixed_cost[kind]:
            counts[kind] = parent.fleet[kind] - bool(len(start.unrouted))
        network = data.for_ladder(network, counts)
        if len(start.unrouted):
            # At the parent's prices the routes would freeze before they had made room. So they would at the usual
            # temperature, where km are cheap beside vans and no other type can stand in.
            start.prices = column(network.limits, "base_price")
            per_visit = data.vans.fixed_cost[kind] * len(parent.vans) / len(parent.villages)
            squeeze = max(per_visit / max(data.leg_cost, parent.leg_cost) / hot, 1) if len(counts) == 1 else 1
        heat = 1 if has_fewer else self.parameters.rung_cooling ** (rung - 1)
        hot *= squeeze * heat * math.exp(self.random.uniform(-0.5, 0.5))
        origin = Origin(parent, network, Operator.CLIMB_WITH_FEWER if has_fewer else Operator.CLIMB)
        self.submit(replace(start, focus=None), effort, hot, origin, cold=squeeze * self.parameters.cold)

    def submit(self, start: Start, effort: float, hot: float, origin: Origin, cold: float | None = None) -> None:
        iterations = int(effort * (len(start.searched()) * self.data.week.mean_visits + 10))
        factor = max(self.best.leg_cost / self.data.leg_cost, 1) if self.best else 1
        forgets = origin.operator in (Operator.CLIMB, Operator.CLIMB_WITH_FEWER)
        cooling = Cooling(iterations, factor * hot, factor * (cold or self.parameters.cold), forgets)
        self.pool.submit(start, cooling, int(self.random.integers(2**32, 2**62)), origin, origin.network)
