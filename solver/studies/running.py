"""The studies that plan again: demand growth, safety and the number of stations."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model.plan import Plan
from ..model.problem import EXCLUDED, Problem
from ..solving import Report, cores, warmed_up
from ..text.summary import describe_slow_mode
from .study import GROWTH, HOLDS_FROM, SAFETY, STATIONS, SUBSIDY, Case, Study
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
) -> Study:
    """The villages that the plan leaves out stay out."""
    terms, base = completed(kind, given), Case.of(0, problem, plan)
    if base.faults:
        raise InputError([tr("The plan breaks these rules, so it cannot be studied:"), *base.faults])
    if kind == SUBSIDY:
        return Study(kind, base, (), terms | {"truck": problem.trucks.subsidy, "van": problem.vans.subsidy})
    from .growth import growth_cases  # these load the search
    from .sweep import Sweep

    notes = () if warmed_up(report) else (describe_slow_mode(),)
    problem = problem.without_villages({row.village for row in plan.unserved})
    routes = Plan(plan.stations, plan.truck_routes, plan.van_routes)
    sweep = partial(
        Sweep, plan=routes, seconds=terms["seconds"], threads=cores(), report=report, should_stop=should_stop
    )
    if kind == GROWTH:
        value, (cases, terms[HOLDS_FROM]) = 1.0, growth_cases(problem, base, terms, sweep)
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
