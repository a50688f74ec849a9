"""How near a short run comes to a long one, and how much seeds differ."""

from __future__ import annotations

from statistics import mean

from rural_logistics.solver import Problem

from .counties import awkward, fenghuang
from .judged import gap, heading, percent, row, solved_cost


def steadiness(quick: bool) -> None:
    counties = list(awkward().items())[: 1 if quick else None]
    _table([(name, problem, *((3, 2, 10) if quick else (10, 2, 40))) for name, problem in counties])


def fenghuang_steadiness(quick: bool) -> None:
    _table([("Fenghuang", fenghuang(), *((3, 2, 10) if quick else (10, 5, 600)))])


def _table(cases: list[tuple[str, Problem, int, int, int]]) -> None:
    """Each case has the seconds and the number of its short runs, and the seconds of its long one."""
    heading(
        "Short runs against a long one",
        "County",
        "Runs",
        "Best",
        "Worst",
        "Spread",
        "Long run",
        "Mean gap",
        "Worst gap",
    )
    for name, problem, seconds, seeds, long_seconds in cases:
        costs = [solved_cost(problem, seconds, seed) for seed in range(1, seeds + 1)]
        long = solved_cost(problem, long_seconds, seed=99, stop_early=False)
        spread, gaps = gap(max(costs), min(costs)), (gap(mean(costs), long), gap(max(costs), long))
        runs = f"{seeds} × {seconds} s"
        row(
            [
                name,
                runs,
                min(costs),
                max(costs),
                f"{spread:.2f} %",
                f"{long:,.2f} in {long_seconds} s",
                *map(percent, gaps),
            ]
        )
