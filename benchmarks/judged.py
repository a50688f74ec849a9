"""Runs the solver, and has an independent checker price every plan."""

from __future__ import annotations

import csv
import importlib.util
import sys
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any

from rural_logistics.solver import Plan, Problem, solve
from rural_logistics.solver.formats.plan_file import plan_to_json
from rural_logistics.solver.formats.problem_file import problem_to_json

SHARED = Path(__file__).resolve().parents[2] / "shared"


@cache
def _checker() -> Any:
    spec = importlib.util.spec_from_file_location("check_plan", SHARED / "tools" / "check_plan.py")
    if spec is None or spec.loader is None:
        sys.exit("check_plan.py cannot be loaded")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def judged_cost(problem: Problem, plan: Plan) -> float:
    totals, faults = _checker().check(problem_to_json(problem), plan_to_json(problem, plan))
    if faults:
        sys.exit("\n".join(["The checker rejects a plan:", *faults]))
    return totals["cost"]


def solved_cost(problem: Problem, seconds: float, seed: int = 1, **options: Any) -> float:
    return judged_cost(problem, solve(problem, seconds=seconds, seed=seed, **options))


def targets(collection: str) -> list[dict[str, str]]:
    with (SHARED / "benchmarks" / collection / "targets.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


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
