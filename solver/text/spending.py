"""A plan's money item by item: what is spent once, what is spent each day, and what was never given."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from ..language import amount, listed, tr, with_and
from ..model.capital import capital_charge
from ..model.figures import Evaluation, cost_parts
from ..model.keys import CDCS, FLEETS, STATIONS, TRUCKS, VANS
from ..model.problem import Cdc, Problem, Station, Vehicle
from .summary import large_money

CAPITAL, SORTING = "capital", "sorting"  # the items of the cost that `Totals` holds inside others


class Asset(NamedTuple):
    """A centre, an open station, or the vehicles of a type in use. `charge` is the capital charge of all, a day."""

    part: str  # of the problem
    source: Cdc | Station | Vehicle
    number: int
    charge: float

    @property
    def name(self) -> str:
        if isinstance(self.source, Vehicle):
            return self.source.type or {TRUCKS: tr("Trucks"), VANS: tr("Vans")}[self.part]
        return self.source.label

    @property
    def investment(self) -> float:
        return self.number * self.source.investment


class CostItem(NamedTuple):
    """`words` name it in a sentence, and `cost` is a day's."""

    name: str
    label: str
    words: str
    cost: float


def assets_of(problem: Problem, evaluation: Evaluation) -> list[Asset]:
    """All that the plan uses, whether it has an investment or not."""
    used: list[tuple[str, Cdc | Station | Vehicle, int]] = [(CDCS, cdc, 1) for cdc in problem.cdcs]
    used += [(STATIONS, station, 1) for station in problem.stations if evaluation.stations[station.id].open]
    for part, days in ((TRUCKS, evaluation.truck_days), (VANS, evaluation.van_days)):
        numbers = Counter({day.label: day.type for day in days}.values())
        used += [(part, kind, numbers[kind.type]) for kind in getattr(problem, part).vehicles if numbers[kind.type]]
    return [Asset(part, each, number, number * capital_charge(each, problem.settings)) for part, each, number in used]


def investments_of(problem: Problem, evaluation: Evaluation) -> list[Asset]:
    return [asset for asset in assets_of(problem, evaluation) if asset.investment]


def cost_items(problem: Problem, evaluation: Evaluation) -> list[CostItem]:
    """The parts of the cost that are shown, which sum to it. Capital charges and sorting stand by themselves."""
    assets, totals = assets_of(problem, evaluation), evaluation.totals
    costs = {part.name: getattr(totals, part.name) for part in cost_parts()}
    costs["rent"] = sum((asset.source.rent for asset in assets if isinstance(asset.source, Station)), 0.0)
    costs["overhead"] = problem.settings.overhead
    for fleet in FLEETS:
        running = costs[fleet] - sum(asset.charge for asset in assets if asset.part == fleet)
        costs[fleet] = running if running > 1e-9 else 0.0
    items = [
        CostItem(part.name, part.label, part.words, costs[part.name])
        for part in cost_parts()
        if costs[part.name] or not part.is_optional
    ]
    apart = [
        CostItem(SORTING, tr("Sorting and fees"), tr("sorting"), problem.settings.cost_per_kg * totals.freight),
        CostItem(CAPITAL, tr("Capital charges"), tr("capital charges"), sum(asset.charge for asset in assets)),
    ]
    return items + [item for item in apart if item.cost]


def describe_investment(problem: Problem, evaluation: Evaluation, is_today: bool = False) -> list[str]:
    """Two sentences, where the plan has investments. They say why the two sums must not be added to the cost."""
    if not (investments := investments_of(problem, evaluation)):
        return []
    settings, charge = problem.settings, sum(asset.charge for asset in investments)
    sums = {
        "once": large_money(sum(asset.investment for asset in investments)),
        "yearly": large_money((evaluation.totals.cost - charge) * settings.days_a_year),
    }
    if is_today:
        spent = tr("Building and buying it anew would take ¥{once}, and running it takes ¥{yearly} a year.", **sums)
    else:
        spent = tr("Building and buying take ¥{once} once, and running takes ¥{yearly} a year.", **sums)
    held = tr(
        "The cost holds both: the investment as capital charges of ¥{yearly} a year, at a discount rate of {pct} %.",
        yearly=large_money(charge * settings.days_a_year),
        pct=amount(100 * settings.discount),
    )
    return [spent, held]


def describe_omissions(problem: Problem, evaluation: Evaluation) -> list[str]:
    """A sentence on what a budget has and the cost lacks, unless all of it was given."""
    omitted = list(_omissions(problem, assets_of(problem, evaluation)))
    return [tr("Not given, and so left out: {things}.", things=with_and(omitted))] if omitted else []


def _omissions(problem: Problem, assets: list[Asset]) -> Iterator[str]:
    """A station without an investment is taken to exist, as long as another candidate has one.

    A type's own price of 0 was given.
    """
    lacks_centres = not any(cdc.investment for cdc in problem.cdcs)
    has_stations = any(isinstance(each.source, Station) and each.source.yard_of is None for each in assets)
    lacks_stations = not any(station.investment for station in problem.stations)
    if lacks_centres:
        yield tr("buildings") if lacks_stations else tr("building the centres")
    elif lacks_stations and has_stations:
        yield tr("building the stations")
    vehicles = [asset for asset in assets if asset.part in FLEETS]
    free = {(part, t.id) for part in FLEETS for t in getattr(problem, part).types if t.investment == 0}
    if unpriced := [each.name for each in vehicles if not each.investment and (each.part, each.name) not in free]:
        is_all = len(unpriced) == len(vehicles)
        yield tr("buying vehicles") if is_all else tr("buying some vehicles ({types})", types=listed(unpriced, 3))
    if not problem.settings.cost_per_kg:
        yield tr("sorting")
    if not problem.settings.overhead:
        yield tr("management")
