"""The key figures of the project's results, side by side."""

from __future__ import annotations

from collections.abc import Sequence

from ..layers.results.basis import Baseline
from ..layers.results.result import Result
from ..layers.results.verdict import unlike_today
from ..solver.language import tr
from ..solver.text.tabular import Cell, Table


def scenario_table(results: Sequence[tuple[str, Result | None]], today: Baseline | None) -> Table:
    """A row for each named result. A result that cannot be read is None."""
    header = [
        tr("Scenario"),
        tr("Cost a day"),
        tr("Saving against today"),
        tr("Stations"),
        tr("Trucks"),
        tr("Vans"),
        tr("km"),
        tr("Hours"),
        tr("Subsidy needed"),
    ]
    return Table("", header, [_figures(name, result, today) for name, result in results])


def _figures(name: str, result: Result | None, today: Baseline | None) -> list[Cell]:
    if result is None:
        return [name, tr("cannot be read"), *[None] * 7]
    figures, totals = result.key_figures, result.evaluation.totals
    today = None if result.plan.is_today else today or result.basis.today
    counts = (
        len(result.plan.stations),
        len(result.plan.trucks),
        len(result.plan.vans),
        round(figures.km),
        round(figures.hours),
    )
    saving: Cell = round(today.figures.cost - figures.cost) if today else None
    saving = tr("not like for like") if today and unlike_today(result, today) else saving
    return [
        name,
        round(figures.cost),
        saving,
        *counts,
        round(totals.subsidy_needed) if result.basis.has_income else None,
    ]
