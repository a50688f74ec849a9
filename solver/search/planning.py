"""From a problem to the search's best plan for it.

Where a shorter cycle can repeat to fill the week (three visits in six days are one in two), most of the budget goes to
that.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

from ..budget import Budget, Progress
from ..checks.evaluation import evaluate
from ..checks.reach import Reach, needed_parts
from ..kernel.parameters import PARAMETERS, Parameters
from ..model.figures import SAME_COST
from ..model.lowering import Lowering
from ..model.plan import Plan
from ..model.problem import Problem
from ..model.weeks import for_cycle, repeated, shortest_cycle
from .data.search_data import SearchData
from .data.week_data import WeekData
from .evolve.catalogue import Repertoire
from .evolve.evolution import Search, finished_early
from .evolve.tidying import Tidying
from .evolve.vanless import plan_without_vans
from .plans.from_solution import plan_of
from .plans.repeats import with_days_alike
from .plans.warm_start import completed_start, start_from


@dataclass(frozen=True)
class Planner:
    """Runs searches. Each method returns a plan, which breaks a rule if no other was found, and why it ended.

    See `SearchData` for `to_the_limit`. With `breaks_ties`, a last run prefers early and even days, and days that
    repeat. The `repertoire` counts what the operators did in all full searches.
    """

    seed: int
    threads: int
    report: Callable[[Progress], None]
    to_the_limit: bool = False
    breaks_ties: bool = True
    parameters: Parameters = PARAMETERS
    repertoire: Repertoire = field(default_factory=Repertoire)

    def plan(self, problem: Problem, budget: Budget, starts: Sequence[Plan] = ()) -> tuple[Plan, str]:
        """`starts` compete with the search's own. What is pinned or kept in the first of them holds."""
        lowering = Lowering(problem, needed_parts(problem))
        plan, ended = self._plan(lowering.problem, budget, [lowering.start(start) for start in starts])
        return lowering.restored(plan), ended

    def _plan(self, problem: Problem, budget: Budget, starts: Sequence[Plan]) -> tuple[Plan, str]:
        is_held = any(route.held for start in starts[:1] for route in start.van_routes)
        may_do_without = problem.with_other_ways >= {village.id for village in problem.villages}
        if is_held or not may_do_without or (reach := Reach(problem)).needs_van.any():
            return self._by_vans(problem, budget, starts, is_held)
        carried = plan_without_vans(problem, budget, self.seed, self.parameters)
        if not WeekData(reach).can_be_routed.any():
            return carried, "converged"
        plan, ended = self._by_vans(problem, budget, starts, is_held)
        return plan if self.to_the_limit else _better(problem, budget, plan, carried), ended

    def tidy(self, problem: Problem, budget: Budget, start: Plan) -> tuple[Plan, str]:
        """A plan close to the start or, if small changes cannot mend that, one from the full search, tidied back.

        A week that repeats is mended in its shortest cycle first, so that its rounds stay alike. The problem and the
        start must have been lowered.
        """
        if not start.van_routes or not WeekData(Reach(problem)).can_be_routed.any():
            return self.plan(problem, budget)
        short, days = shortest_cycle(problem), problem.settings.days
        period, begun = short.settings.days, None
        if period < days and _repeats(start, period, days):
            with budget.part(self.parameters.short_cycle_share) as part:
                begun, ended = self.tidy(short, part, repeated(start, period, period))
            begun = repeated(begun, period, days) if begun.van_routes else None
        data = SearchData(problem, parameters=self.parameters, start=start)
        tidying, given = (
            partial(Tidying, data, budget, self.seed, self.threads, self.report),
            completed_start(data, start),
        )
        best, ended = tidying().run(given, start_from(data, begun) if begun else None)
        if not best.excess or budget.ending():
            return plan_of(best), ended
        with budget.part(0.6 * (1 - budget.share)) as part:
            plan, ended = self.plan(problem, part, [start])
        if budget.ending():
            return plan, ended
        if rank(problem, plan)[0] or not plan.van_routes:
            with budget.part(1 - budget.share) as part:
                return self.plan(problem, part, [start, plan])
        best, ended = tidying().run(given, start_from(data, plan))
        return plan if best.excess else plan_of(best), ended

    def _by_vans(self, problem: Problem, budget: Budget, starts: Sequence[Plan], is_held: bool) -> tuple[Plan, str]:
        """Where a shorter cycle can repeat to fill the problem's, most of the budget goes to that."""
        short, days = problem if is_held else shortest_cycle(problem), problem.settings.days
        if short is problem:
            return self._search(problem, budget, starts, is_held)
        period = short.settings.days
        with budget.part(1.0 if period == 1 else self.parameters.short_cycle_share) as part:
            plan, ended = self._search(short, part, starts, is_held)
        plan = repeated(plan, period, days)
        budget.round_ends = part.round_ends
        if period == 1 or budget.ending():  # where every day is the same problem, the best day is best repeated
            return plan, ended
        with budget.part(1 - self.parameters.short_cycle_share) as part:
            varied, last_ended = self._search(problem, part, [plan, *starts], is_held)
        return _better(problem, budget, plan, varied), ended if last_ended == "converged" else last_ended

    def _search(self, problem: Problem, budget: Budget, starts: Sequence[Plan], is_held: bool) -> tuple[Plan, str]:
        data = SearchData(problem, self.to_the_limit, self.parameters, start=starts[0] if is_held else None)
        fitted = (for_cycle(problem, start) for start in starts)
        given = [completed_start(data, start) for start in fitted if start.van_routes]
        best, ended = Search(data, budget, self.seed, self.threads, self.report, self.repertoire).run(given)
        if self.breaks_ties and not best.excess:
            best = finished_early(best, budget.iterations)
            best = with_days_alike(best) if data.days > 1 else best
            self.report(Progress("routing", budget.share, best.cost))
        return plan_of(best), ended


def _repeats(plan: Plan, period: int, days: int) -> bool:
    """Whether nothing is held, and nearly every village has the same station again after so many days."""
    visits = {(village, route.station, route.day) for route in plan.van_routes for village in route.villages}
    again = sum((village, station, (day + period) % days) in visits for village, station, day in visits)
    return again >= 0.9 * len(visits) and not any(route.held for route in plan.van_routes)


def rank(problem: Problem, plan: Plan) -> tuple[bool, float]:
    evaluation = evaluate(problem, plan)
    return bool(evaluation.faults), evaluation.totals.cost


def _better(problem: Problem, budget: Budget, searched: Plan, other: Plan) -> Plan:
    """The searched plan, unless the other is better. The search's rounds then say nothing of it, and are forgotten."""
    is_broken, cost = rank(problem, searched)
    if (is_broken, cost - SAME_COST) <= rank(problem, other):
        return searched
    budget.round_ends = []
    return other
