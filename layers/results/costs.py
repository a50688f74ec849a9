"""Where a plan's cost and its need of subsidy lie: by township, on the map, and in a sentence."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from qgis.core import QgsGeometry, QgsGraduatedSymbolRenderer, QgsPointXY, QgsRendererRange, QgsVectorLayer

from ...solver.checks.village_costs import freight_of
from ...solver.language import bracketed, sentences, tr
from ...solver.text.tabular import Cell, Table
from .bus_lines import start_of
from .drawing.styles import GREY, INK, marker
from .result import Result
from .schema import memory_layer

CLASSES = (("#fef0d9", 0.5), ("#fdcc8a", 0.75), ("#fc8d59", 0.9), ("#b30000", 1.0))  # ColorBrewer's OrRd, by quantile


def costs_and_total(result: Result) -> dict[str, float]:
    """By label, money a day."""
    return {item.label: item.cost for item in result.cost_items} | {tr("Total cost"): result.evaluation.totals.cost}


def unit_cost_label(result: Result) -> str:
    return tr("¥ a parcel") if result.parcel_kg else tr("¥ a kg")


def _unit_cost(result: Result, cost: float, kg: float) -> float | None:
    return cost / kg * (result.parcel_kg or 1) if kg else None


def describe_dearest(result: Result) -> list[str]:
    """A sentence, where there are villages enough."""
    shares, kg, totals = result.cost_shares, freight_of(result.served), result.evaluation.totals
    if len(shares) < 10 or not (totals.cost and totals.freight):
        return []
    dearest = sorted(shares, key=lambda village: -shares[village] / (kg[village] or 1e-12))[: round(len(shares) / 10)]
    return [
        tr(
            "The tenth of villages that are dearest by weight ({count}) take {cost} % of the cost for {freight} % of "
            "the freight.",
            count=len(dearest),
            cost=round(100 * sum(shares[village] for village in dearest) / totals.cost),
            freight=round(100 * sum(kg[village] for village in dearest) / totals.freight),
        )
    ]


def stations_of(result: Result) -> dict[str, str]:
    """By village, the station from which its vans or its line leave."""
    evaluation = result.evaluation
    by_van = {call.id: route.home for route in evaluation.vans for call in route.calls}
    lines = ((figures.line.station, figures.villages) for figures in evaluation.lines)
    return by_van | {village: station for station, villages in lines if station is not None for village in villages}


def townships_of(result: Result) -> dict[str, str]:
    """By village. Where no field names townships, a village's station stands for it."""
    if named := result.basis.townships:
        return {village.id: named.get(village.id, tr("No township")) for village in result.served.villages}
    homes = result.homes["van"]
    stations = {village: result.name_of(homes[station]) for village, station in stations_of(result).items()}
    for figures in (figures for figures in result.evaluation.lines if figures.line.cdc is not None):
        centre = result.name_of(start_of(result, figures.line))
        stations |= dict.fromkeys(figures.villages, bracketed(centre, tr("by line")))
    return stations | dict.fromkeys(result.plan.by_carrier, tr("Carriers"))


class TownshipCost(NamedTuple):
    """A day's figures. A shortfall is what its income leaves of its cost; they sum to the county's."""

    name: str
    villages: int
    freight: float
    cost: float
    unit_cost: float | None
    shortfall: float


def township_costs(result: Result) -> list[TownshipCost]:
    """The dearest by weight first, and the total last."""
    members, kg, problem = defaultdict(list), freight_of(result.served), result.problem
    for village, township in townships_of(result).items():
        members[township].append(village)

    def summed(name: str, villages: list[str]) -> TownshipCost:
        cost, freight = (math.fsum(figure[village] for village in villages) for figure in (result.cost_shares, kg))
        shortfall = cost - freight * (problem.trucks.income + problem.vans.income)
        return TownshipCost(name, len(villages), freight, cost, _unit_cost(result, cost, freight), shortfall)

    townships = sorted((summed(*entry) for entry in members.items()), key=lambda each: -(each.unit_cost or 0))
    return [*townships, summed(tr("Total"), list(kg))]


def township_table(result: Result) -> Table:
    by_township = bool(result.basis.townships)
    rows: list[list[Cell]] = [
        [name, count, round(kg / (result.parcel_kg or 1)), round(cost), unit_cost, round(shortfall)]
        for name, count, kg, cost, unit_cost, shortfall in township_costs(result)
    ]
    header = [
        tr("Township") if by_township else tr("Station"),
        tr("Villages"),
        tr("Parcels a day") if result.parcel_kg else tr("kg a day"),
    ]
    header += [tr("¥ a day"), unit_cost_label(result), tr("Shortfall")]
    end = None if result.basis.has_income else -1
    title = tr("Cost by township") if by_township else tr("Cost by station")
    return Table(title, header[:end], [row[:end] for row in rows])


def describe_rule(result: Result) -> str:
    rule = tr(
        "A trip's cost is divided by the room that each village takes and the time to it and back; trucks and rent "
        "go by freight."
    )
    shortfall = tr("A shortfall is cost less income, which subsidy or other places' surplus must cover.")
    totals, texts = result.evaluation.totals, [rule]
    if totals.lines or totals.overhead:
        texts.append(tr("So do any lines, overhead and sorting."))
    if result.investments:
        texts.append(tr("Capital charges are included."))
    return sentences([*texts, shortfall if result.basis.has_income else ""])


def cost_layer(result: Result) -> QgsVectorLayer:
    """The villages by their cost a kg or parcel: the cheaper half, the next quarter, and so on to the dearest tenth."""
    kg = freight_of(result.served)
    costs = {village: _unit_cost(result, share, kg[village]) for village, share in result.cost_shares.items()}
    rows = [
        (
            QgsGeometry.fromPointXY(QgsPointXY(*point)),
            {"name": result.label_of(v), "unit_cost": -1 if costs[v.id] is None else costs[v.id]},
        )
        for v, point in zip(result.problem.villages, result.geography.on_map(result.geography.villages).tolist())
        if v.id in costs
    ]
    layer = memory_layer("", "Point?crs=EPSG:4326", {"name": str, "unit_cost": float}, rows)
    known, ranges = [cost for cost in costs.values() if cost is not None], list[QgsRendererRange]()
    low = min(known, default=0.0)
    for number, (colour, quantile) in enumerate(CLASSES if known else ()):
        high = float(np.quantile(known, quantile))
        if high > low or not ranges:
            label = f"{low:,.2f} – {high:,.2f}"
            ranges.append(
                QgsRendererRange(low - 1e-9, high + 1e-9, marker("circle", colour, 2.4 + 0.5 * number, INK), label)
            )
        low = high
    if len(known) < len(costs):
        ranges.append(QgsRendererRange(-1, -0.5, marker("circle", GREY, 2.4, INK), tr("No freight")))
    layer.setRenderer(QgsGraduatedSymbolRenderer("unit_cost", ranges))
    return layer
