"""What an investment costs a day."""

from __future__ import annotations

import math
from dataclasses import replace

from .problem import Cdc, Fleet, Problem, Settings, Station, Vehicle


def capital_charge(asset: Cdc | Station | Vehicle, settings: Settings) -> float:
    """The daily part of the equal yearly payments that repay the investment, with interest, over its life."""
    rate = settings.discount
    yearly = rate / -math.expm1(-asset.life * math.log1p(rate)) if rate else 1 / asset.life
    return asset.investment * yearly / settings.days_a_year


def has_investments(problem: Problem) -> bool:
    assets = (problem.cdcs, problem.stations, problem.trucks.vehicles, problem.vans.vehicles)
    return any(asset.investment for own in assets for asset in own)


def without_investments(problem: Problem) -> Problem:
    return replace(
        problem,
        cdcs=tuple(replace(cdc, investment=0.0) for cdc in problem.cdcs),
        stations=tuple(replace(station, investment=0.0) for station in problem.stations),
        trucks=problem.trucks.for_every_type(investment=0.0),
        vans=problem.vans.for_every_type(investment=0.0),
    )


def with_charges(problem: Problem) -> Problem:
    """The problem without investments: their charges are in its rents, its fixed costs and its overhead."""
    if not has_investments(problem):
        return problem
    settings = problem.settings

    def charged(fleet: Fleet) -> Fleet:
        costs = [kind.fixed_cost + capital_charge(kind, settings) for kind in fleet.vehicles]
        types = tuple(replace(kind, fixed_cost=cost) for kind, cost in zip(fleet.types, costs))
        return replace(fleet, types=types) if types else replace(fleet, fixed_cost=costs[0])

    overhead = settings.overhead + sum(capital_charge(cdc, settings) for cdc in problem.cdcs)
    dearer = replace(
        problem,
        stations=tuple(replace(s, rent=s.rent + capital_charge(s, settings)) for s in problem.stations),
        trucks=charged(problem.trucks),
        vans=charged(problem.vans),
        settings=replace(settings, overhead=overhead),
    )
    return without_investments(dearer)
