"""The plan that `solve --start` updates, and what is printed of the changes."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from ..checks.evaluation import evaluate
from ..formats.plan_file import read_plan
from ..formats.problem_file import read_problem
from ..language import tr
from ..model.plan import Plan
from ..model.problem import Problem
from ..text.tabular import as_text
from ..updating.changes import Changes, describe_fresh
from ..updating.recognition import recognise
from ..updating.standing import Standing, standing_of
from ..updating.update import Updated


class Start(NamedTuple):
    """The `plan` and its `standing` have the new problem's ids. See `Changes` for `moved`."""

    name: str
    plan: Plan
    standing: Standing
    moved: Mapping[str, float]

    def describe(self, updated: Updated) -> list[str]:
        problem, plan, fresh, notes = updated
        figures = evaluate(problem, plan)
        changes, cost = Changes(self.standing, standing_of(problem, plan, figures), self.moved), figures.totals.cost
        lines = [changes.summary(self.name), *notes, *changes.details()]
        if plan.run and plan.run.ended != "stopped":
            lines.append(describe_fresh(cost, evaluate(problem, fresh).totals.cost if fresh else cost))
        for table in changes.tables:
            lines += ["", table.title, *map(" | ".join, as_text(table))] if table.rows else []
        if self.standing.cost is None:
            return [*lines, tr("To compare costs, km and times too, add --start-problem.")]
        return [*lines, tr("Times are hours and minutes after the trucks leave.")]


def read_start(path: Path, own_problem: Path | None, problem: Problem) -> Start:
    """Without the plan's own problem, its places are known by their ids alone."""
    plan = read_plan(path)
    if own_problem is None:
        return Start(path.name, plan, standing_of(problem, plan, None), {})
    old = read_problem(own_problem)
    known = recognise(old, problem, in_degrees=False)
    standing = standing_of(old, plan, evaluate(old, plan)).renamed(known)
    return Start(path.name, known.renamed(plan), standing, known.moved)
