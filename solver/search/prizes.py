"""Chooses the villages to leave out together with the routes: a prize-collecting search.

Each village is offered a carrier, at its lost income plus a price for each of its people. One that takes it is left
out. In a chain of ever cooler annealing runs, the price moves after each run towards what the chain's goal needs.

Most chains are held to a fleet next to the best one, since at a price that fills a smaller fleet another van would pay.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..budget import Budget
from ..checks.reach import needed_parts
from ..kernel.jit import table
from ..kernel.network import Network, Ride
from ..model.lowering import Lowering
from ..model.parts import whole_of
from ..model.plan import Plan
from ..model.problem import Matrix, Problem
from .data.search_data import SearchData
from .data.solution import Solution, Start, villages_of, without_villages
from .evolve.operators import Operators
from .plans.from_solution import plan_of
from .plans.warm_start import completed_start
from .runs.annealer import Cooling
from .runs.thread_pool import ThreadPool

LOG_PRICES = -5.0, 7.0  # the range of the logarithm of a price, as a multiple of the plan's own cost a head
LEAST_FIRST_LOG_PRICE = -3.0
STEPS = 0.05, 1.0  # the least and the most by which that logarithm moves at once
RUNS = 16  # of a chain
LEAST_CHAINS = 4  # for each goal; runs are shortened to allow them
HEAT = 0.5  # the first temperature of a chain, as a share of the usual one


class Outcome(NamedTuple):
    """`deficit` is a day's, as the kernel prices it."""

    people: float
    deficit: float


class Goal(NamedTuple):
    """The least deficit for at least these `people`; or, given a `deficit`, the most people within it."""

    people: float = 0.0
    deficit: float | None = None

    def rank(self, outcome: Outcome) -> tuple[float, float, float]:
        """The least is the best. The first figure is by how much the goal is missed."""
        if self.deficit is None:
            return max(self.people - outcome.people, 0.0), outcome.deficit, -outcome.people
        return max(outcome.deficit - self.deficit, 0.0), -outcome.people, outcome.deficit

    def wants_more_people(self, outcome: Outcome) -> bool:
        return outcome.people < self.people if self.deficit is None else outcome.deficit <= self.deficit


@dataclass
class _Chain:
    """`begun` is the share of the budget that was spent before it. `log_price` is relative to the usual price."""

    goal: Goal
    start: Start
    network: Network
    hot: float
    begun: float = 0.0
    log_price: float = 0.0
    step: float = STEPS[1] / 2  # its sign is that of the last move
    runs: int = 0
    favoured: int | None = None  # a village that it serves at any price
    spurned: int | None = None  # and one that it leaves out for nothing

    def temperature(self, share: float, cold: float) -> float:
        """It has cooled at its last run, or when the budget ends."""
        progress = max(self.runs / (RUNS - 1), (share - self.begun) / max(1 - self.begun, 1e-9))
        return float(self.hot * (cold / self.hot) ** progress)

    def steer(self, outcome: Outcome) -> None:
        """Steps grow while they go one way, and halve when they turn."""
        sign = 1 if self.goal.wants_more_people(outcome) else -1
        self.step = sign * float(np.clip(abs(self.step) * (1.5 if sign * self.step > 0 else 0.5), *STEPS))
        self.log_price = float(np.clip(self.log_price + self.step, *LOG_PRICES))


class _Found(NamedTuple):
    outcome: Outcome
    left_out: frozenset[str]
    solution: Solution
    log_price: float


class PrizeSearch:
    """`people` goes by village. The `kept` villages are never left out. `cost` is about that of routes for all."""

    def __init__(
        self, problem: Problem, people: Mapping[str, float], kept: Collection[str], cost: float, seed: int
    ) -> None:
        self.random = np.random.default_rng(seed)
        villages = tuple(replace(village, people=people[village.id]) for village in problem.villages)
        problem = replace(problem, villages=villages)
        parts = needed_parts(problem)
        plain = Lowering(problem, parts).problem
        self.own_carrier = np.array([math.inf if v.carrier_cost is None else v.carrier_cost for v in plain.villages])
        self.is_kept = np.array([whole_of(village) in kept for village in plain.villages])
        self.people = np.array([village.people for village in plain.villages], float)
        per_kg = problem.trucks.income + problem.vans.income - problem.settings.cost_per_kg
        self.earnings = per_kg * np.array([village.freight for village in plain.villages])
        self.overhead, self.all_people = plain.settings.overhead, sum(people.values())
        self.whole_people, self.usual_price = people, max(cost, 1.0) / self.all_people
        offered = (v if v.id in kept else replace(v, carrier_cost=v.carrier_cost or 0.0) for v in problem.villages)
        self.lowering = Lowering(replace(problem, villages=tuple(offered)), parts)
        self.data = SearchData(self.lowering.problem)
        self.operators = Operators(self.data, self.random)
        self.most_without_vans = sum(people[village] for village in problem.with_other_ways)
        self._best: dict[tuple[Goal, bool], _Found] = {}  # for each goal, with and without vans

    def run(
        self, starts: Mapping[Goal, Sequence[Plan]], budget: Budget, threads: int, on_wait: Callable[[], None]
    ) -> list[tuple[frozenset[str], Plan]]:
        """The best that was met for each goal: the villages left out, and a plan in which carriers have them.

        A goal's first chain begins from the first of its plans that has a van.
        """
        data, goals = self.data, list(starts)
        waiting = [chain for goal, plans in starts.items() for chain in self._first_chains(goal, plans)]
        pool: ThreadPool[tuple[_Chain, Matrix]] = ThreadPool(data, threads, budget, on_wait)
        size = data.villages * data.week.mean_visits + 10
        effort = pool.expected_iterations() / (len(goals) * LEAST_CHAINS * RUNS * size)
        iterations = int(size * np.clip(effort, 2, data.parameters.short_effort))
        try:
            while True:
                while waiting and len(pool) <= pool.threads and pool.has_budget() and not budget.ending():
                    chain = waiting.pop(0)
                    prices, temperature = self._prices(chain), chain.temperature(budget.share, data.parameters.cold)
                    cooling = Cooling(iterations, temperature, temperature, forgets=True)
                    seed = int(self.random.integers(2**32, 2**62))
                    pool.submit(chain.start, cooling, seed, (chain, prices), self._priced(chain.network, prices))
                if not pool:
                    break
                solution, (chain, prices), _ = pool.collect()
                on_wait()
                found = _Found(*self._outcome(solution, prices), solution, chain.log_price)
                self._note(found, goals)
                chain.start, chain.runs = solution.start(), chain.runs + 1
                chain.steer(found.outcome)
                if chain.runs < RUNS:
                    waiting.append(chain)
                elif solution.routes:
                    waiting.append(self._with_whims(self._next_chain(chain, goals, budget.share)))
        finally:
            pool.close()
        best = {each.left_out: each.solution for (goal, _), each in self._best.items() if goal in goals}
        return [(left_out, self.lowering.restored(plan_of(solution))) for left_out, solution in best.items()]

    def _note(self, found: _Found, goals: Sequence[Goal]) -> None:
        if not found.solution.excess and len(found.left_out) < len(self.whole_people):
            for goal in goals:
                key = goal, bool(found.solution.routes)
                if key not in self._best or goal.rank(found.outcome) < goal.rank(self._best[key].outcome):
                    self._best[key] = found

    def _first_chains(self, goal: Goal, plans: Sequence[Plan]) -> list[_Chain]:
        """The kernel always keeps one van route, so a second chain does without vans, where that is possible."""
        data, chains, hot = self.data, [], self.data.parameters.hot * HEAT
        if (plan := next((plan for plan in plans if plan.van_routes), None)) and data.week.can_be_routed.any():
            served, known = plan.villages, self._best.get((goal, True))
            left_out = (village.id for village in self.lowering.given.villages if village.id not in served)
            start = completed_start(data, self.lowering.start(replace(plan, by_carrier=(*plan.by_carrier, *left_out))))
            chains.append(_Chain(goal, start, data.network, hot, log_price=known.log_price if known else 0.0))
            if goal.deficit is not None:  # a budget is also approached from below
                chains.append(
                    _Chain(goal, self._thinned(start, 0.0), data.network, hot, log_price=LEAST_FIRST_LOG_PRICE)
                )
        has_other_ways = data.problem.lines or np.isfinite(self.own_carrier).any()
        if has_other_ways and not data.reach.needs_van.any() and goal.people <= self.most_without_vans:
            start = Start([], data.required_stations, unrouted=self.random.permutation(data.legs.stops))
            chains.append(_Chain(goal, start, data.without_vans(), hot))
        return chains

    def _next_chain(self, last: _Chain, goals: Sequence[Goal], share: float) -> _Chain:
        """A chain from the goal's best solution or from another goal's, most often held to another fleet.

        A price alone would not find the fleets between: at one that fills a smaller fleet, another van would pay.
        """
        data = self.data
        source = last.goal if self.random.random() < 0.7 else goals[self.random.integers(len(goals))]
        hot = data.parameters.hot * HEAT * math.exp(self.random.uniform(-1, 0.3))
        if (parent := self._best.get((source, True))) is None:
            return _Chain(last.goal, last.start, data.network, hot, share, last.log_price)
        solution, log_price = parent.solution, max(parent.log_price, LEAST_FIRST_LOG_PRICE)
        start, counts = solution.start(), np.array(solution.fleet, float)
        is_over_budget = last.goal.deficit is not None and not last.goal.wants_more_people(parent.outcome)
        if self.random.random() < (0.6 if is_over_budget else 0.1):
            return _Chain(last.goal, self._thinned(start, self.random.random()), data.network, hot, share, log_price)
        dropped, added = self.random.choice(np.flatnonzero(counts)), self.random.integers(len(counts))
        if (chance := self.random.random()) < 0.2:  # any fleet, at a price that is high enough for one more van
            return _Chain(last.goal, start, data.network, hot, share, log_price + self.random.uniform(0, 2))
        if chance < 0.75 and len(solution.vans) > 1:
            start = replace(self.operators.save_van(solution, dropped), focus=None)
            counts[dropped] -= bool(len(start.unrouted))
            counts[added] += added != dropped and chance < 0.45
        network = data.for_ladder(data.network, np.minimum(counts, data.vans.count).tolist())
        return _Chain(last.goal, start, network._replace(sites=data.network.sites), hot, share, log_price)

    def _thinned(self, start: Start, share: float) -> Start:
        """The start with about that share of its routes, and at least one. The others' villages are to be placed."""
        kept = self.random.permutation(len(start.routes))[: 1 + int(share * len(start.routes))].tolist()
        is_loose = np.zeros(self.data.nodes, bool)
        is_loose[villages_of(start.routes)] = True
        is_loose[villages_of(start.routes[number] for number in kept)] = False
        unrouted = self.random.permutation(np.concatenate([start.unrouted, np.flatnonzero(is_loose)]))
        return replace(start, routes=without_villages(start.routes, is_loose), unrouted=unrouted)

    def _with_whims(self, chain: _Chain) -> _Chain:
        """At times a village is served, or left out, whatever the price: the best choice may be that of no price."""
        favoured, spurned = (
            int(self.random.integers(self.data.villages)) if draw < 0.5 else None for draw in self.random.random(2)
        )
        return replace(chain, favoured=favoured, spurned=spurned)

    def _prices(self, chain: _Chain) -> Matrix:
        """What leaving each village out is to cost. Noise lets a few villages combine as no one price would choose."""
        noise = np.exp(self.random.normal(0, min(4 / len(self.people), 0.7), len(self.people)))
        prices = self.usual_price * math.exp(chain.log_price) * noise * self.people + self.earnings
        if chain.favoured is not None:
            prices[chain.favoured] = self.usual_price * self.all_people
        if chain.spurned is not None:
            prices[chain.spurned] = 0.0
        return np.where(self.is_kept, math.inf, np.maximum(prices, 0.0))

    def _priced(self, network: Network, prices: Matrix) -> Network:
        data, rides = self.data, self.data.rides
        cheaper = np.minimum(prices, self.own_carrier)[rides.village - data.stations]
        cost = data.days * np.where(rides.carrier == rides.own, cheaper, rides.cost)
        return network._replace(rides=table(Ride, len(cost), village=rides.village, carrier=rides.carrier, cost=cost))

    def _outcome(self, solution: Solution, prices: Matrix) -> tuple[Outcome, frozenset[str]]:
        data = self.data
        is_out = np.zeros(data.villages, bool)
        is_out[solution.carried[data.rides.carrier[solution.rides] == data.rides.own] - data.stations] = True
        is_out &= prices < self.own_carrier
        left_out = frozenset(whole_of(data.problem.villages[village]) for village in np.flatnonzero(is_out).tolist())
        people = math.fsum(count for village, count in self.whole_people.items() if village not in left_out)
        deficit = solution.cost - prices[is_out].sum() + self.overhead - self.earnings[~is_out].sum()
        return Outcome(people, float(deficit)), left_out
