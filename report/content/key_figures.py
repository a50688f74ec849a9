"""The few figures that head a paper or a print layout, and what must be read beside them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...layers.inputs.declared.parameter_names import without_parameters
from ...layers.results.caveats import INCOMPLETE, Caveat, decisive, describe_coverage
from ...layers.results.result import Result
from ...layers.results.verdict import notional_saving, objection, with_basis, with_pickups
from ...solver.language import tr
from ...solver.text.summary import describe_stations, large_money, money
from ..layout.blocks import tight

Figure = tuple[str, str]  # a label and a value


def cautions(result: Result) -> list[str]:
    """What must be read beside the key figures."""
    return as_stated(result, decisive(result))


def as_stated(result: Result, caveats: Iterable[Caveat]) -> list[str]:
    """Their facts as a paper words them: without advice, parameters and codes."""
    return [without_codes(result, without_parameters(caveat.text)) for caveat in caveats]


def alerts_of(result: Result) -> list[str]:
    """What even a driver must know: that the routes are wrong, made up, or not for all villages."""
    return [without_parameters(caveat.text) for caveat in decisive(result) if caveat.weight >= INCOMPLETE]


def without_codes(result: Result, text: str) -> str:
    """A study names a station with its code, as its file must. A paper names it as its own tables do."""
    for station in result.problem.stations:
        if station.name and any(map(str.isdigit, station.id)):
            text = text.replace(station.label, result.name_of(station))
    return text


def yearly(result: Result, daily: float) -> str:
    """A year's sum without its sign, for a text that says which way it goes."""
    return large_money(abs(daily) * result.days_a_year)


def sum_of(amount: float) -> str:
    return tr("¥{yearly}", yearly=large_money(amount)) if amount else tr("none")


def key_figures(result: Result) -> list[Figure]:
    """For a sheet that has no room for the paper's sentences."""
    counts = [(tr("Villages served"), describe_coverage(result))] if result.left_out else []
    subsidy = [subsidy_needed(result)] if result.basis.has_income else unit_cost(result)
    sums = with_bases(result, [cost(result), *subsidy, *saving(result)])
    if result.investments and not result.plan.is_today:
        ((label, once),) = with_bases(result, [spent_once(result)])
        sums.append((label, tr("{once}. The yearly sums above already repay it: do not add it to them.", once=once)))
    return [*counts, *means(result), *sums]


def with_bases(result: Result, sums: Iterable[Figure]) -> list[Figure]:
    return [(tight(with_basis(result, label)), tight(value)) for label, value in sums]


def means(result: Result) -> list[Figure]:
    return [
        (tr("Stations"), tight(describe_stations(len(result.township_stations), len(result.yards)))),
        (tr("Vehicles"), str(len(result.plan.trucks) + len(result.plan.vans))),
    ]


def spent_once(result: Result) -> Figure:
    return tr("Spent once"), sum_of(result.spent_once)


def cost(result: Result) -> Figure:
    label = tr("Cost a year, capital included") if result.investments else tr("Cost a year")
    return label, tr("¥{yearly}", yearly=yearly(result, result.evaluation.totals.cost))


def subsidy_needed(result: Result) -> Figure:
    return tr("Subsidy needed a year"), sum_of(result.evaluation.totals.subsidy_needed * result.days_a_year)


def unit_cost(result: Result) -> Iterator[Figure]:
    totals = result.evaluation.totals
    if totals.freight:
        label = tr("Cost a parcel") if result.parcel_kg else tr("Cost a tonne")
        each = totals.cost / totals.freight * (result.parcel_kg or 1000)
        yield with_pickups(result, label), tr("¥{amount}", amount=money(each))


def saving(result: Result) -> Iterator[Figure]:
    """Only against a today that can bear it."""
    if (today := result.basis.today) and not objection(result, today):
        gap = today.figures.cost - result.evaluation.totals.cost - notional_saving(result, today)
        yield tr("Saved a year") if gap >= 0 else tr("More a year"), tr("¥{yearly}", yearly=yearly(result, gap))
