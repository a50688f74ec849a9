"""Every term that `evaluate` prices, as a quantity and a price. Their products sum to the cost without capital."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...layers.results.result import Result
from ...solver.language import tr
from ...solver.model.figures import Evaluation
from ...solver.model.keys import CDCS, FLEETS, LINES, SETTINGS, STATIONS, TRUCKS, VANS, VILLAGES
from ...solver.model.plan import Plan
from ...solver.model.problem import HARD, Cdc, Station, Vehicle
from ...solver.text.spending import SORTING, assets_of


class Key(NamedTuple):
    """Where the problem has a price. `id` is empty for the settings, and for a fleet without types."""

    part: str
    id: str
    name: str


FREIGHT = Key(SETTINGS, "", "cost_per_kg")  # its quantity is all freight


class Price(NamedTuple):
    """`item` is the name of its `CostItem`. An optional price is left out where it is 0."""

    key: Key
    item: str
    label: str
    value: float
    unit: str
    is_optional: bool = False


class Purchasable(NamedTuple):
    """A centre, a station or a type of vehicle that has an investment."""

    key: Key
    label: str
    source: Cdc | Station | Vehicle


def freight_unit(result: Result) -> tuple[float, str]:
    """The kg in which freight is counted, and the unit of its prices."""
    return (result.parcel_kg, tr("¥/parcel")) if result.parcel_kg else (1.0, tr("¥/kg"))


def prices(result: Result) -> list[Price]:
    """All prices of the day's cost, whether the plan pays them or not."""
    return [price for price in _prices(result) if price.value or not price.is_optional]


def _prices(result: Result) -> Iterator[Price]:
    problem, settings = result.served, result.problem.settings
    (kg, by_freight), daily = freight_unit(result), tr("¥/day")
    for station in problem.stations:
        key, is_yard = Key(STATIONS, station.id, "rent"), station.yard_of is not None
        yield Price(key, "rent", result.name_of(station), station.rent, daily, is_optional=is_yard)
    for part in FLEETS:
        for kind in getattr(problem, part).vehicles:
            for name, label, unit in (
                ("fixed_cost", tr("vehicles"), tr("¥ each a day")),
                ("cost_per_km", tr("km a day"), tr("¥/km")),
                ("cost_per_hour", tr("hours a day"), tr("¥/h")),
            ):
                key, label = Key(part, kind.type or "", name), f"{_name_of(part, kind)} · {label}"
                yield Price(key, part, label, getattr(kind, name), unit, is_optional=name == "cost_per_hour")
    if settings.windows != HARD:
        for name, label in (("early_penalty", tr("Minutes early a day")), ("late_penalty", tr("Minutes late a day"))):
            yield Price(Key(SETTINGS, "", name), "penalty", label, getattr(settings, name), tr("¥/min"))
    for village in problem.villages:
        key = Key(VILLAGES, village.id, "carrier_cost")
        if village.carrier_cost is not None:
            yield Price(key, "carriers", result.name_of(village), village.carrier_cost, daily)
    for line in problem.lines:
        key, label = Key(LINES, line.id, "fixed_cost"), f"{line.id} · {tr('Fixed cost')}"
        yield Price(key, "lines", label, line.fixed_cost, daily, is_optional=True)
        key, label = Key(LINES, line.id, "cost_per_kg"), f"{line.id} · {tr('Freight')}"
        yield Price(key, "lines", label, line.cost_per_kg * kg, by_freight, is_optional=bool(line.fixed_cost))
    yield Price(Key(SETTINGS, "", "overhead"), "overhead", tr("Overhead"), settings.overhead, daily, is_optional=True)
    yield Price(FREIGHT, SORTING, tr("Sorting and fees"), settings.cost_per_kg * kg, by_freight, is_optional=True)


def purchasables(result: Result) -> list[Purchasable]:
    found = [
        Purchasable(Key(part, place.id, "investment"), f"{kind} · {result.name_of(place)}", place)
        for part, kind in ((CDCS, tr("County centre")), (STATIONS, tr("Station")))
        for place in getattr(result.problem, part)
    ]
    found += [
        Purchasable(Key(part, kind.type or "", "investment"), _name_of(part, kind), kind)
        for part in FLEETS
        for kind in getattr(result.problem, part).vehicles
    ]
    return [each for each in found if each.source.investment]


def _name_of(part: str, kind: Vehicle) -> str:
    return kind.type or {TRUCKS: tr("Trucks"), VANS: tr("Vans")}[part]


def quantities(result: Result, plan: Plan, evaluation: Evaluation, demand: float = 1.0) -> dict[Key, float]:
    """How much of each price a plan pays on its average day, and how many of each investment it uses.

    `evaluation` has each part of a village by itself, and is for `demand` times the result's freight.
    """
    found: dict[Key, float] = defaultdict(int)
    days, (kg, _) = evaluation.days, freight_unit(result)
    for asset in assets_of(result.problem, evaluation):
        id_ = asset.source.type or "" if isinstance(asset.source, Vehicle) else asset.source.id
        found[Key(asset.part, id_, "investment")] = asset.number
        found[Key(asset.part, id_, "fixed_cost" if asset.part in FLEETS else "rent")] = asset.number
    for part, driven in ((TRUCKS, evaluation.truck_days), (VANS, evaluation.van_days)):
        for day in driven:
            found[Key(part, day.type or "", "cost_per_km")] += day.km / days
            found[Key(part, day.type or "", "cost_per_hour")] += day.minutes / 60 / days
    for call in (call for route in evaluation.vans for call in route.calls):
        found[Key(SETTINGS, "", "early_penalty")] += call.early / days
        found[Key(SETTINGS, "", "late_penalty")] += call.late / days
    for village in set(plan.by_carrier):
        whole = plan.whole(village)
        found[Key(VILLAGES, whole, "carrier_cost")] += demand if whole == village else demand / plan.parts[whole]
    for figures in evaluation.lines:
        found[Key(LINES, figures.line.id, "fixed_cost")] = 1
        found[Key(LINES, figures.line.id, "cost_per_kg")] = figures.freight / kg
    found[Key(SETTINGS, "", "overhead")] = 1
    found[FREIGHT] = evaluation.totals.freight / kg
    return found
