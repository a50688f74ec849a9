"""The studies that plan again: demand growth, safety and the number of stations."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ..errors import InputError
from ..language import tr
from ..model import EXCLUDED, Pickup, Problem
from ..plan import Plan
from ..solving import Report, cores, warmed_up
from ..summary import describe_slow_mode
from .study import GROWTH, SAFETY, SUBSIDY, Case, Study
from .terms import completed

MULTIPLES, REFINEMENTS, MOST_COUNTS = 7, 3, 10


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
    from .sweep import Sweep  # it loads Numba

    notes = () if warmed_up(report) else (describe_slow_mode(),)
    problem = problem.without_villages({row.village for row in plan.unserved})
    routes = Plan(plan.stations, plan.truck_routes, plan.van_routes)
    sweep = partial(
        Sweep, plan=routes, seconds=terms["seconds"], threads=cores(), report=report, should_stop=should_stop
    )
    if kind == GROWTH:
        value, cases = 1.0, _growth(problem, base, terms, sweep)
    elif kind == SAFETY:
        value, cases = _safety(problem, sweep)
    else:
        value, cases = len(plan.stations), _stations(problem, len(plan.stations), int(terms["most"]), sweep)
    return Study(kind, replace(base, value=value), cases, terms, notes)


def _growth(problem: Problem, base: Case, terms: Mapping[str, float], new_sweep: Any) -> tuple[Case, ...]:
    if terms["unlimited"]:
        problem = replace(
            problem, trucks=replace(problem.trucks, capacity=None), vans=replace(problem.vans, capacity=None)
        )

    def problem_at(multiple: float) -> Problem:
        villages = (
            replace(v, delivery=v.delivery * multiple, pickup=Pickup(*(kg * multiple for kg in v.pickup)))
            for v in problem.villages
        )
        return replace(problem, villages=tuple(villages))

    # Cost grows with demand too, so the break-even lies well beyond cost over income.
    top = terms["up_to"] or 1 + 0.3 * math.ceil(min(max(4 * (base.cost / max(base.income, 1e-9) - 1), 1), 9) / 0.3)
    sweep = new_sweep(problem_at)
    sweep.run(
        sorted(set(np.linspace(1, top, MULTIPLES).round(2).tolist())), until=0.8 if base.cost > base.income else 1
    )
    for done in range(REFINEMENTS):
        profits = {multiple: multiple * base.income - cost for multiple, (cost, _) in sweep.plans.items()}
        low = max((multiple for multiple, profit in profits.items() if profit < 0), default=math.inf)
        high = min((multiple for multiple in sweep.faults if multiple > low), default=None)
        if high is None or high - low < 0.015:
            break
        # Where the next multiple has no plan, the break-even may still lie just short of what the capacities allow.
        crossing = low + (high - low) * (profits[low] / (profits[low] - profits[high]) if high in profits else 0.5)
        guess = round(min(max(math.ceil(100 * crossing) / 100, low + 0.01), high - 0.01), 2)
        sweep.search(guess, (1 - sweep.share) / (REFINEMENTS - done))
    return sweep.cases()


def _safety(problem: Problem, new_sweep: Any) -> tuple[float, tuple[Case, ...]]:
    own = round(100 - 50 * problem.settings.alpha, 8)
    sweep = new_sweep(
        lambda percent: replace(problem, settings=replace(problem.settings, alpha=round(2 - percent / 50, 10)))
    )
    sweep.run(sorted({own, *range(50, 101, 10)}, reverse=True))
    return own, sweep.cases()


def _stations(problem: Problem, own: int, most: int, new_sweep: Any) -> tuple[Case, ...]:
    """Where there are too many numbers, those next to the plan's own and an even spread of the rest."""
    most = min(most or max(own + 3, round(1.3 * own)), sum(station.status != EXCLUDED for station in problem.stations))
    counts = {
        *np.linspace(1, most, MOST_COUNTS).round().astype(int).tolist(),
        *range(max(own - 1, 1), min(own + 1, most) + 1),
    }
    sweep = new_sweep(
        lambda count: replace(problem, settings=replace(problem.settings, max_stations=int(count))), to_the_limit=True
    )
    sweep.run(sorted(counts | {own}))
    return sweep.cases()
