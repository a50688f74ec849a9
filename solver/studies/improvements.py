"""A study searches again, and may come upon a better plan for the very problem that it began with."""

from __future__ import annotations

from collections.abc import Iterable

from ..checks.evaluation import evaluate
from ..errors import InputError
from ..model.figures import SAME_COST
from ..model.plan import Plan
from ..model.problem import Problem
from .catalogue import kind_of
from .study import Case, Study


def cheaper_case(problem: Problem, plan: Plan, cost: float, studies: Iterable[Study]) -> tuple[Study, Case] | None:
    """The cheapest case whose routes are valid for `problem` and cost what the study says, if that is below `cost`.

    A case of fewer visits or less safety is cheaper too, but is no plan of this problem.
    """
    if plan.is_today:
        return None
    cases = [(study, case) for study in studies if kind_of(study.kind).searches for case in study.planned]
    for study, case in sorted(cases, key=lambda pair: pair[1].cost):
        if case.cost > cost - SAME_COST:
            break
        try:
            evaluation = evaluate(problem, case.plan) if case.plan else None
        except InputError:  # it has other days or types
            continue
        if evaluation and not evaluation.faults and abs(evaluation.totals.cost - case.cost) < SAME_COST:
            return study, case
    return None
