"""The public functions that take a caller's objects. Each first checks them as it would check their files."""

from __future__ import annotations

import os
from dataclasses import replace

from .checks import evaluation, simulation
from .formats.plan_file import checked_plan, save_plan
from .formats.problem_file import checked
from .model.figures import Evaluation
from .model.plan import Plan
from .model.problem import Problem
from .model.risk import Risk


def evaluate(problem: Problem, plan: Plan) -> Evaluation:
    """Price `plan` and list the rules that it breaks. The villages that it declares unserved count for nothing."""
    return evaluation.evaluate(checked(problem), checked_plan(plan))


def simulate(problem: Problem, plan: Plan, *, draws: int = simulation.DRAWS, seed: int = 0) -> Risk:
    """The risk of overflow, from `draws` days. With one seed, all plans of a problem meet the same days."""
    return simulation.simulate(checked(problem), checked_plan(plan), draws=draws, seed=seed)


def write_plan(path: str | os.PathLike[str], problem: Problem, plan: Plan) -> None:
    """Write `plan` with its figures. It is refused if it breaks a rule, and a risk that is not its own is put right."""
    problem, plan = checked(problem), checked_plan(plan)
    if plan.risk and not (actual := simulation.simulate(problem, plan)).agrees_with(plan.risk):
        plan = replace(plan, risk=actual)
    save_plan(path, problem, plan)
