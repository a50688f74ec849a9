"""How near a short run comes to a long one, and how much seeds differ."""

from __future__ import annotations

from statistics import mean

from .counties import awkward, fenghuang
from .judged import gap, heading, percent, row, solved_cost


def steadiness(quick: bool) -> None:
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
    cases = [("Fenghuang", fenghuang(), *((3, 2, 10) if quick else (10, 5, 600)))]
    cases += [] if quick else [(name, problem, 10, 2, 40) for name, problem in awkward().items()]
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
