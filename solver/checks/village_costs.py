"""Divides a plan's cost among its villages, by the rule in docs/model.md.

A trip's cost has its part, by time, of its vehicle's fixed and hourly cost. A village's room is its delivery or planned
pickup, whichever is more, and an equal part of the capacity that no one uses; it is in m³ if those fill the van more.
Its minutes hold its stay. A station's rent and its part of the trucks go to its villages by freight, and an idle
station's to all villages.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from ..model.figures import Evaluation, RouteFigures
from ..model.legs import Legs
from ..model.lowering import lowered
from ..model.parts import whole_of
from ..model.plan import Plan
from ..model.problem import Problem, Vehicle, Village
from .evaluation import window_penalty


def freight_of(problem: Problem) -> dict[str, float]:
    """The kg of each village that earn income on a day."""
    return {village.id: village.freight for village in problem.villages}


def carrier_costs(problem: Problem, plan: Plan) -> dict[str, float]:
    prices = {village.id: village.carrier_cost or 0.0 for village in problem.villages}
    return {village: prices[village] for village in plan.by_carrier}


def _divide(money: float, weights: Mapping[str, float], shares: dict[str, float]) -> None:
    """Add the money to `shares` by weight, or in equal parts where the weights say nothing."""
    total = sum(weights.values())
    for name, weight in weights.items():
        shares[name] += money * (weight / total if 0 < total < math.inf else 1 / len(weights))


def _solo_minutes(legs: Legs, kind: Vehicle, route: RouteFigures) -> list[float]:
    """The minutes to each stop and straight back or, where that cannot be driven, of the whole trip."""
    home = legs.home_node[route.home]
    stops = np.array([legs.stop_node[call.id] for call in route.calls], np.int64)
    minutes = legs.minutes(home, stops, kind) + (legs.minutes(stops, home, kind) if kind.returns else 0)
    return np.where(np.isfinite(minutes), minutes, route.minutes).tolist()


def cost_shares(problem: Problem, plan: Plan, figures: Evaluation) -> dict[str, float]:
    """Each village's share of a day's cost, by id. `problem` holds only the villages that the plan serves."""
    problem, plan = lowered(problem, plan)
    kg = freight_of(problem)
    shares = dict.fromkeys(kg, 0.0) | carrier_costs(problem, plan)
    villages = {village.id: village for village in problem.villages}
    legs = Legs.of_vans(problem)
    served = defaultdict[str, dict[str, float]](dict)
    for day in figures.van_days:
        for route in (route for route in day.routes if route.calls):
            room = _room(problem, day.kind, route, [villages[call.id] for call in route.calls])
            weights = {
                call.id: (minutes + villages[call.id].service) * own
                for call, own, minutes in zip(route.calls, room, _solo_minutes(legs, day.kind, route))
            }
            _divide(route.vehicle_cost, weights, shares)
            for call in route.calls:
                shares[call.id] += window_penalty(problem.settings, villages[call.id], call) / figures.days
                served[route.home][call.id] = kg[call.id]
    for line in figures.lines:
        riders = {village: kg[village] for village in line.villages}
        _divide(line.cost, riders, shares)
        if line.line.station is not None:
            served[line.line.station] |= riders
    for station, cost in _station_costs(problem, figures).items():
        _divide(cost, served.get(station) or kg, shares)
    _divide(figures.totals.overhead, kg, shares)
    whole = defaultdict[str, float](float)
    for village in problem.villages:
        whole[whole_of(village)] += shares[village.id]
    return dict(whole)


def _room(problem: Problem, kind: Vehicle, route: RouteFigures, villages: Sequence[Village]) -> list[float]:
    """What each stop takes of the van, and an equal part of what none does; by volume if that fills it more."""
    limit, room = kind.capacity, [max(call.delivery, call.pickup) for call in route.calls]
    if kind.volume and route.peak_volume / kind.volume > route.peak_load / (kind.capacity or math.inf):
        sizes = zip(route.calls, map(problem.m3_per_kg, villages))
        limit, room = kind.volume, [max(call.delivery * down, call.pickup * up) for call, (down, up) in sizes]
    empty = max((limit or 0) - sum(room), 0) / len(room)
    return [1.0 if limit is None else own + empty for own in room]


def _station_costs(problem: Problem, figures: Evaluation) -> dict[str, float]:
    """Each station's rent, and its part of the trucks."""
    costs = defaultdict[str, float](float, {s.id: s.rent for s in problem.stations if figures.stations[s.id].open})
    legs = Legs.of_trucks(problem)
    for day in figures.truck_days:
        for route in day.routes:
            kg, weights = defaultdict[str, float](float), defaultdict[str, float](float)
            for call, minutes in zip(route.calls, _solo_minutes(legs, day.kind, route)):
                kg[call.id] += call.delivery + call.pickup
                weights[call.id] += (call.delivery + call.pickup) * minutes
            _divide(route.vehicle_cost, (weights if any(weights.values()) else kg) or {"": 1}, costs)
    return costs
