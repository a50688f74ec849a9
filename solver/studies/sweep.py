"""Plans a row of similar problems. Each also tries its neighbours' plans, so that a curve shows no search noise."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from ..budget import Budget, Limits, Progress
from ..checks.evaluation import evaluate
from ..checks.screening import screen
from ..errors import InputError, NoPlanError
from ..language import tr
from ..model.plan import Plan
from ..model.problem import Problem
from ..search.data.search_data import SearchData
from ..search.planning import Planner
from ..search.plans.from_solution import plan_of
from ..search.plans.warm_start import start_from
from ..search.runs.annealer import Annealer
from .study import Case

SECOND_PASS = 0.3  # its share of the time
MOST_FAULTS = 3  # that a case without a plan gives as its reason


class Sweep:
    """`problem_at` gives the problem for a value. With `to_the_limit`, plans open exactly `max_stations`."""

    def __init__(
        self,
        problem_at: Callable[[float], Problem],
        plan: Plan,
        seconds: float,
        threads: int,
        report: Callable[[Progress], None],
        should_stop: Callable[[], bool],
        to_the_limit: bool = False,
        seed: int = 0,
    ) -> None:
        free = tuple(replace(route, pinned=False, kept=()) for route in plan.van_routes)
        self.problem_at, self.first_plan, self.to_the_limit = problem_at, replace(plan, van_routes=free), to_the_limit
        self.seconds, self.threads, self.report, self.should_stop = seconds, threads, report, should_stop
        self.started, self.searches, self.seed = time.monotonic(), 0, seed
        self.plans: dict[float, tuple[float, Plan]] = {}  # with their costs
        self.possible: set[float] = set()  # as far as the screening can tell
        self.faults: dict[float, tuple[str, ...]] = {}

    @property
    def share(self) -> float:
        return min((time.monotonic() - self.started) / self.seconds, 1.0)

    def run(self, values: Sequence[float], until: float = 1.0) -> None:
        """There and back, by the time that the share `until` is spent."""
        possible = [value for value in values if self._is_possible(value)]
        for order, end in ((possible, until * (1 - SECOND_PASS)), (possible[::-1], until)):
            for done, value in enumerate(order):
                self.search(value, (end - self.share) / (len(order) - done))

    def search(self, value: float, share: float) -> None:
        if value not in self.possible and not self._is_possible(value):
            return
        budget = Budget(Limits(max(share, 0.002) * self.seconds), self.should_stop)
        self.searches += 1
        planner = Planner(
            self.seed + self.searches,
            self.threads,
            lambda _: self.report(Progress("studying", self.share)),
            self.to_the_limit,
            breaks_ties=False,
        )
        self.offer(value, planner.plan(self.problem_at(value), budget, self._neighbours(value))[0])
        if self.should_stop():
            raise NoPlanError(tr("The study was stopped."))

    def exchange_plans(self) -> None:
        """Let each value try every other's routes as they are."""
        for value in sorted(self.possible):
            problem, plans = self.problem_at(value), [self.first_plan, *(plan for _, plan in self.plans.values())]
            for plan in plans:
                self.offer(value, plan)
            if routed := [plan for plan in plans if plan.van_routes]:
                data = SearchData(problem, self.to_the_limit)
                annealer = Annealer(data)
                for plan in routed:
                    self.offer(value, plan_of(annealer.price(start_from(data, plan))))

    def cases(self, values: Iterable[float] | None = None) -> tuple[Case, ...]:
        """Those of `values`, or else of all that were tried, in rising order."""
        shown = sorted(set(self.faults if values is None else values))
        return tuple(
            Case.of(value, self.problem_at(value), self.plans[value][1])
            if value in self.plans
            else Case(
                value, faults=self.faults.get(value, (tr("No plan that keeps every rule was found."),))[:MOST_FAULTS]
            )
            for value in shown
        )

    def _is_possible(self, value: float) -> bool:
        self.faults[value] = (tr("No plan that keeps every rule was found."),)
        try:
            screen(self.problem_at(value))
        except InputError as error:
            self.faults[value] = error.messages
            return False
        self.possible.add(value)
        return True

    def _neighbours(self, value: float) -> list[Plan]:
        below = max((other for other in self.plans if other < value), default=None)
        above = min((other for other in self.plans if other > value), default=None)
        plans = [self.plans[other][1] for other in (value, below, above) if other in self.plans]
        return list(dict.fromkeys([*plans, self.first_plan]))

    def offer(self, value: float, plan: Plan) -> None:
        """Keep a plan for this value, if it is valid there and the cheapest so far."""
        problem = self.problem_at(value)
        if self.to_the_limit:  # a plan with too few stations can still rent idle ones
            idle = sorted(
                (s for s in problem.stations if s.id not in plan.stations and s.status != "excluded"),
                key=lambda s: s.rent,
            )
            plan = replace(
                plan, stations=(*plan.stations, *(s.id for s in idle[: max(int(value) - len(plan.stations), 0)]))
            )
        evaluation = evaluate(problem, plan)
        if not evaluation.faults and evaluation.totals.cost < self.plans.get(value, (float("inf"),))[0]:
            self.plans[value] = evaluation.totals.cost, plan
