"""The key figures of the project's results, side by side."""

from __future__ import annotations

from collections.abc import Sequence

from ...layers.inputs.adopted.same_county import is_of_other_county, villages_of
from ...layers.results.caveats import decisive, describe_coverage
from ...layers.results.result import Result
from ...layers.results.verdict import objection
from ...solver.language import amount, bracketed, tr
from ...solver.text.scorecard import Tally, co2_of, people_of
from ...solver.text.summary import describe_stations
from ...solver.text.tabular import Cell, Table


def scenario_table(results: Sequence[tuple[str, Result | None]]) -> Table:
    """A row for each named result. A result that cannot be read is None."""
    header = [
        tr("Scenario"),
        tr("Villages served"),
        tr("Cost a day"),
        tr("Cost a year"),
        tr("Saved a day"),
        tr("Stations"),
        tr("Trucks"),
        tr("Vans"),
        tr("km"),
        tr("Hours"),
        tr("Subsidy needed a day"),
        tr("Note"),
    ]
    todays = [result for _, result in results if result and result.plan.is_today]
    rows = [_figures(name, result, todays) for name, result in results]
    extras = [_extras(result) if result else {} for _, result in results]
    for label in dict.fromkeys(label for own in extras for label in own):
        header.insert(-1, label)
        for row, own in zip(rows, extras):
            row.insert(-1, own.get(label))
    return Table("", header, rows)


def _extras(result: Result) -> dict[str, Cell]:
    """The figures that only some plans have. One that is partial says so."""

    def stated(tally: Tally, scale: float = 1) -> Cell:
        count = round((tally.total or 0) * scale)
        return bracketed(amount(count), tr("partial")) if tally.lacking else count

    figures: dict[str, Cell] = {}
    if result.investments:
        figures[tr("Investment, spread in the cost")] = round(result.spent_once)
    if result.problem.lines:
        figures[tr("Villages on lines")] = len(result.plan.riders)
    if (people := people_of(result.served)).total is not None:
        figures[tr("People served")] = stated(people)
    if (co2 := co2_of(result.evaluation)).total is not None:
        figures[tr("CO₂, kg a year")] = stated(co2, result.days_a_year)
    return figures


def _figures(name: str, result: Result | None, todays: Sequence[Result]) -> list[Cell]:
    if result is None:
        return [name, tr("cannot be read"), *[None] * 10]
    figures, first = result.key_figures, decisive(result)
    return [
        name,
        describe_coverage(result),
        bracketed(amount(round(figures.cost)), tr("estimate")) if result.is_estimate else round(figures.cost),
        round(figures.cost * result.days_a_year),
        None if result.plan.is_today else _saving(result, todays),
        describe_stations(len(result.township_stations), len(result.yards)),
        len(result.plan.trucks),
        len(result.plan.vans),
        round(figures.km),
        round(figures.hours),
        round(result.evaluation.totals.subsidy_needed) if result.basis.has_income else None,
        first[0].text if first else None,
    ]


def _saving(result: Result, todays: Sequence[Result]) -> Cell:
    """Against the latest today of its own county, or else the one that it was planned beside."""
    own = (each.baseline for each in reversed(todays) if not is_of_other_county(each, villages_of(result)))
    if (today := next(own, result.basis.today)) is None:
        return None
    found = objection(result, today)
    return found.brief if found else round(today.figures.cost - result.key_figures.cost)
