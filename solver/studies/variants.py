"""The problem of each case of a study that plans again."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ..model.plan import Plan, TruckStop
from ..model.problem import Pickup, Problem
from .study import GROWTH, PEAK, SAFETY, SERVICE


def grown(problem: Problem, multiple: float) -> Problem:
    """Carriers are taken to charge by the freight."""
    villages = (
        replace(
            v,
            delivery=v.delivery * multiple,
            pickup=Pickup(*(kg * multiple for kg in v.pickup)),
            carrier_cost=v.carrier_cost and v.carrier_cost * multiple,
        )
        for v in problem.villages
    )
    return replace(problem, villages=tuple(villages))


def reloaded(plan: Plan, factor: float) -> Plan:
    """The same routes for so many times the demand."""
    trucks = (
        replace(route, stops=tuple(TruckStop(s.station, s.delivery * factor, s.pickup * factor) for s in route.stops))
        for route in plan.truck_routes
    )
    return replace(plan, truck_routes=tuple(trucks))


def with_roomy_stations(problem: Problem) -> Problem:
    return replace(problem, stations=tuple(replace(station, capacity=None) for station in problem.stations))


def variant(problem: Problem, kind: str, terms: Mapping[str, float], value: float) -> Problem:
    """`value` is the multiple of demand, the safety in per cent, or the number of stations or of visits."""
    if kind == SERVICE:
        days, keeps = int(terms["week"]), terms["keep_daily"] and problem.settings.days > 1
        villages = tuple(
            replace(v, visits=None if keeps and problem.visits_of(v) == problem.settings.days else int(value))
            for v in problem.villages
        )
        return replace(problem, villages=villages, settings=replace(problem.settings, days=days))
    if kind == PEAK:  # with whatever must be hired
        trucks, vans = (fleet.for_every_type(count=None) for fleet in (problem.trucks, problem.vans))
        return replace(with_roomy_stations(grown(problem, value)), trucks=trucks, vans=vans)
    if kind == SAFETY:
        return replace(problem, settings=replace(problem.settings, alpha=round(2 - value / 50, 10)))
    if kind != GROWTH:
        return replace(problem, settings=replace(problem.settings, max_stations=int(value)))
    if terms["unlimited"]:
        trucks, vans = (fleet.for_every_type(capacity=None) for fleet in (problem.trucks, problem.vans))
        problem = replace(problem, trucks=trucks, vans=vans)
    return grown(problem, value)
