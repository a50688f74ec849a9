"""The studies that plan again: demand growth, safety, the number of stations, service and the peak."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model.limits import SHORTEST_WEEK
from ..model.plan import Plan
from ..model.problem import EXCLUDED, Problem
from ..model.weeks import for_cycle, shortest_cycle, usual_year
from ..solving import Report, cores, warmed_up
from ..text.summary import describe_slow_mode
from .study import COPES, GROWTH, HOLDS_FROM, PEAK, SAFETY, SAME_ROUTES, SERVICE, STATIONS, SUBSIDY, Case, Study
from .terms import completed
from .variants import variant

MOST_COUNTS = 10


def run_study(
    kind: str,
    problem: Problem,
    plan: Plan,
    given: Mapping[str, float],
    report: Report = lambda progress: None,
    should_stop: Callable[[], bool] = lambda: False,
    seed: int = 0,
) -> Study:
    """The villages that the plan leaves out stay out."""
    terms, base = completed(kind, {"days": usual_year(problem.settings.days), **given}), Case.of(0, problem, plan)
    if base.faults:
        raise InputError([tr("The plan breaks these rules, so it cannot be studied:"), *base.faults])
    if kind == SUBSIDY:
        return Study(kind, base, (), terms | {"truck": problem.trucks.subsidy, "van": problem.vans.subsidy})
    from .growth import growth_cases  # these load the search
    from .peak import Peak
    from .sweep import Sweep

    notes = () if warmed_up(report) else (describe_slow_mode(),)
    problem = problem.without_villages({row.village for row in plan.unserved})
    sweep = partial(
        Sweep,
        plan=plan.decisions,
        seconds=terms["seconds"],
        threads=cores(),
        report=report,
        should_stop=should_stop,
        seed=1000 * seed,
    )
    if kind == GROWTH:
        value, (cases, terms[HOLDS_FROM]) = 1.0, growth_cases(problem, base, terms, sweep)
    elif kind == SERVICE:
        terms["week"] = terms["week"] or (problem.settings.days if problem.settings.days >= SHORTEST_WEEK else 6)
        value, cases = 0.0, _service(problem, plan.decisions, terms, sweep)
    elif kind == PEAK:
        peak = Peak(problem, plan.decisions, terms["seconds"], cores(), seed, report, should_stop)
        value, cases = 1.0, peak.cases(terms["multiple"])
        terms |= {SAME_ROUTES: peak.same_routes, COPES: peak.copes}
    elif kind == SAFETY:
        value, cases = _safety(problem, sweep)
    else:
        value, cases = len(plan.stations), _stations(problem, len(plan.stations), int(terms["most"]), sweep)
    return Study(kind, replace(base, value=value), cases, terms, notes)


def _safety(problem: Problem, new_sweep: Any) -> tuple[float, tuple[Case, ...]]:
    own = round(100 - 50 * problem.settings.alpha, 8)
    sweep = new_sweep(partial(variant, problem, SAFETY, {}))
    sweep.run(sorted({own, *range(50, 101, 10)}, reverse=True))
    sweep.exchange_plans()
    return own, sweep.cases()


def _service(problem: Problem, plan: Plan, terms: Mapping[str, float], new_sweep: Any) -> tuple[Case, ...]:
    """A case whose days cannot repeat is so many times larger, and gets more of the time."""
    days, problem_at = int(terms["week"]), partial(variant, problem, SERVICE, terms)
    sweep = new_sweep(problem_at, plan=for_cycle(problem_at(days), plan))
    sizes = {
        visits: 1 + shortest_cycle(problem_at(visits)).settings.days / 2 for visits in range(days, min(days, 2) - 1, -1)
    }
    for visits in list(sizes):
        sweep.search(visits, (0.95 - sweep.share) * sizes[visits] / sum(sizes.values()))
        del sizes[visits]
    sweep.exchange_plans()
    return sweep.cases()


def _stations(problem: Problem, own: int, most: int, new_sweep: Any) -> tuple[Case, ...]:
    """Where there are too many numbers, those next to the plan's own and an even spread of the rest."""
    most = min(most or max(own + 3, round(1.3 * own)), sum(station.status != EXCLUDED for station in problem.stations))
    counts = {
        *np.linspace(1, most, MOST_COUNTS).round().astype(int).tolist(),
        *range(max(own - 1, 1), min(own + 1, most) + 1),
    }
    sweep = new_sweep(partial(variant, problem, STATIONS, {}), to_the_limit=True)
    sweep.run(sorted(counts | {own}))
    sweep.exchange_plans()
    return sweep.cases()
