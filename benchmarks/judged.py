"""Runs the solver, and has an independent checker price every plan."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any

from rural_logistics.solver import Plan, Problem, solve
from rural_logistics.solver.formats.plan_file import plan_to_json
from rural_logistics.solver.formats.problem_file import problem_to_json
from scripts.judge import judge


def judged_cost(problem: Problem, plan: Plan) -> float:
    verdict = judge(problem_to_json(problem), plan_to_json(problem, plan))
    if verdict.faults:
        sys.exit("\n".join(["The judge rejects a plan:", *verdict.faults]))
    return verdict.cost


def solved_cost(problem: Problem, seconds: float, seed: int = 1, **options: Any) -> float:
    return judged_cost(problem, solve(problem, seconds=seconds, seed=seed, **options))


def gap(cost: float, reference: float) -> float:
    return 100 * (cost / reference - 1)


def percent(value: float) -> str:
    return f"{round(value, 3) + 0.0:+.3f} %"


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(columns)
    row(["---", *["---:"] * (len(columns) - 1)])


def row(cells: Sequence[object]) -> None:
    print(
        "| "
        + " | ".join(f"{cell:,.2f}".removesuffix(".00") if isinstance(cell, float) else str(cell) for cell in cells)
        + " |",
        flush=True,
    )
