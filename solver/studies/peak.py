"""The study of the peak: how much demand the stations and vehicles of a plan can take, and what more would call for."""

from __future__ import annotations

import math
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

from ..budget import Budget, Limits, Progress
from ..checks.evaluation import evaluate
from ..checks.screening import screen
from ..errors import InputError, NoPlanError
from ..language import tr
from ..model.extras import EXTRA, with_extras
from ..model.plan import Plan, TruckRoute, VanRoute
from ..model.problem import EXCLUDED, REQUIRED, Fleet, Problem
from ..search.planning import Planner
from .study import PEAK, Case
from .variants import grown, reloaded, variant, with_roomy_stations

STEP = 0.1  # between the multiples that are planned anew
MOST = 20.0
TRIAL_SHARE = 0.12  # of the time, after which a multiple is taken to have no plan


class Peak:
    """Vehicles may move between the stations. Carriers keep their villages, and take no others."""

    def __init__(
        self,
        problem: Problem,
        plan: Plan,
        seconds: float,
        threads: int,
        seed: int,
        report: Callable[[Progress], None],
        should_stop: Callable[[], bool],
    ) -> None:
        if not plan.van_routes:
            raise InputError(tr("Carriers serve every village of this plan, so it has no vehicles to study."))
        self.whole, self.plan, self.own = problem, plan, _with_the_means_of(problem, plan)
        self.seconds, self.started, self.should_stop = seconds, time.monotonic(), should_stop
        self.threads, self.seed, self.report = threads, seed, report
        free = tuple(replace(route, pinned=False, kept=()) for route in plan.van_routes)
        self.best = replace(plan, van_routes=free, by_carrier=())  # for the highest multiple that is known to be met
        self.copes = self.same_routes = self._same_routes()
        self.best = reloaded(self.best, self.copes)

    @property
    def share(self) -> float:
        return min((time.monotonic() - self.started) / self.seconds, 1.0)

    def cases(self, target: float) -> tuple[Case, ...]:
        """Today's demand, the most that can be met, the first step beyond that, and the target."""
        self._raise_limit()
        cases: dict[float, Case] = {}
        while self.copes < MOST and not cases:  # the search that may hire has longer, and may yet do without
            case = self._with_hires(_next_step(self.copes), (1 - self.share) / 3)
            if case.plan and not (case.hired_trucks or case.hired_vans or case.station_overload):
                self.best, self.copes = replace(case.plan, by_carrier=()), case.value
            else:
                cases[case.value] = case
        if target > self.copes and target not in cases:
            cases[target] = self._with_hires(target, 1 - self.share)
        for value in {self.copes, min(target, self.copes)}:
            cases[value] = self._case(
                value,
                reloaded(self.plan, value) if value <= self.same_routes else reloaded(self.best, value / self.copes),
            )
        return tuple(case for _, case in sorted({**cases, 1.0: self._case(1.0, self.plan)}.items()))

    def _same_routes(self) -> float:
        """The highest hundredth at which the plan's very routes keep every rule."""
        fits, too_much = 100, round(100 * MOST) + 1
        while too_much - fits > 1:
            trial = (fits + too_much) // 2
            is_valid = not evaluate(grown(self.own, trial / 100), reloaded(self.best, trial / 100)).faults
            fits, too_much = (trial, too_much) if is_valid else (fits, trial)
        return fits / 100

    def _raise_limit(self) -> None:
        """By doubling steps until one fails, and then by halving."""
        steps, too_much = 1, MOST + STEP
        while _next_step(self.copes) < too_much - STEP / 2:
            trial = min(
                _next_step(self.copes) + (steps - 1) * STEP, _next_step((self.copes + too_much - STEP) / 2 - STEP / 2)
            )
            trial = max(round(trial, 2), _next_step(self.copes))
            try:
                plan = self._search(screen(grown(self.own, trial))[0], TRIAL_SHARE, self.best, until_valid=True)
            except InputError:
                plan = None
            if plan:
                self.best, self.copes, steps = plan, trial, 2 * steps
            else:
                too_much = trial

    def _with_hires(self, multiple: float, share: float) -> Case:
        """The stations keep their capacities if they can."""
        hiring, faults = with_extras(grown(self.own, multiple)), [tr("No plan that keeps every rule was found.")]
        start = _retyped(self.best, lambda kind: kind or "")
        for problem in (hiring, with_roomy_stations(hiring)):
            try:
                screen(problem)
            except InputError as error:
                faults = [error.messages[0].replace(EXTRA, "")]
                continue
            if plan := self._search(problem, 0.8 * share, start):
                trucks, vans = (
                    sum((routes[trips[0]].type or "").endswith(EXTRA) for trips in vehicles)
                    for routes, vehicles in ((plan.truck_routes, plan.trucks), (plan.van_routes, plan.vans))
                )
                case = self._case(multiple, _retyped(plan, lambda kind: (kind or "").removesuffix(EXTRA) or None))
                return replace(case, hired_trucks=trucks, hired_vans=vans)
        return Case(multiple, faults=tuple(faults))

    def _search(self, problem: Problem, share: float, start: Plan, until_valid: bool = False) -> Plan | None:
        found = False

        def note(progress: Progress) -> None:
            nonlocal found
            found = found or (until_valid and progress.best_cost is not None)
            self.report(Progress("studying", self.share))

        budget = Budget(Limits(max(share, 0.05) * self.seconds), lambda: found or self.should_stop())
        plan = Planner(self.seed, self.threads, note, breaks_ties=False).plan(problem, budget, [start])[0]
        if self.should_stop():
            raise NoPlanError(tr("The study was stopped."))
        return None if evaluate(problem, plan).faults else plan

    def _case(self, multiple: float, plan: Plan) -> Case:
        problem, plan = variant(self.whole, PEAK, {}, multiple), replace(plan, by_carrier=self.plan.by_carrier)
        days = evaluate(problem, plan).station_days
        limited = (station for station in self.whole.stations if station.capacity is not None)
        overload = sum(max(max(day[s.id].load for day in days) - (s.capacity or 0), 0) for s in limited)
        return replace(Case.of(multiple, problem, plan), station_overload=round(overload, 2))


def _next_step(multiple: float) -> float:
    return round((math.floor(multiple / STEP + 1e-6) + 1) * STEP, 2)


def _with_the_means_of(problem: Problem, plan: Plan) -> Problem:
    """With only the plan's stations and vehicles, and the villages that its vans serve."""

    def counted(fleet: Fleet, routes: Sequence[TruckRoute | VanRoute], vehicles: list[list[int]]) -> Fleet:
        used = Counter(routes[trips[0]].type for trips in vehicles)
        return replace(
            fleet, count=len(vehicles), types=tuple(replace(kind, count=used[kind.id]) for kind in fleet.types)
        )

    problem = problem.without_villages(set(plan.by_carrier))
    return replace(
        problem,
        stations=tuple(replace(s, status=REQUIRED if s.id in plan.stations else EXCLUDED) for s in problem.stations),
        villages=tuple(replace(village, carrier_cost=None) for village in problem.villages),
        trucks=counted(problem.trucks, plan.truck_routes, plan.trucks),
        vans=counted(problem.vans, plan.van_routes, plan.vans),
    )


def _retyped(plan: Plan, new_type: Callable[[str | None], str | None]) -> Plan:
    return replace(
        plan,
        truck_routes=tuple(replace(route, type=new_type(route.type)) for route in plan.truck_routes),
        van_routes=tuple(replace(route, type=new_type(route.type)) for route in plan.van_routes),
    )
