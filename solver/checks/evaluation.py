"""The one exact, plain pricing of a plan. Searches may approximate; this does not."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..errors import InputError
from ..model.figures import Call, Evaluation, RouteFigures, StationFigures, Totals
from ..model.legs import Legs
from ..model.plan import Plan
from ..model.problem import Problem
from .rules import broken_rules, unknown_ids


def evaluate(problem: Problem, plan: Plan) -> Evaluation:
    """Price `plan` and list the rules that it breaks. Raises `InputError` if it names unknown places.

    The villages that the plan declares unserved count for nothing.
    """
    problem = problem.without_villages({row.village for row in plan.unserved})
    if unknown := unknown_ids(problem, plan):
        raise InputError(unknown)
    trucks = _drive_trucks(problem, plan)
    stations = _open_stations(problem, plan, trucks)
    vans = _drive_vans(problem, plan, stations)
    freight = sum(village.delivery + village.pickup.expected for village in problem.villages)
    totals = Totals(
        rent=sum(station.rent for station in problem.stations if stations[station.id].open),
        trucks=sum(route.vehicle_cost for route in trucks),
        vans=sum(route.vehicle_cost for route in vans),
        penalty=sum(route.penalty for route in vans),
        freight=freight,
        income=freight * (problem.trucks.income + problem.vans.income),
        subsidy=freight * (problem.trucks.subsidy + problem.vans.subsidy),
    )
    _share_rent(problem, stations, vans)
    _share_income(problem, stations, trucks, vans)
    return Evaluation(totals, stations, trucks, vans, broken_rules(problem, stations, trucks, vans))


def _drive(
    legs: Legs, name: str, home: str, stops: Sequence[tuple[str, float, float, float]], departure: float
) -> RouteFigures:
    """Drive a route of (id, delivery, pickup, minutes spent there) stops."""
    nodes = np.array([legs.home_node[home], *(legs.stop_node[stop[0]] for stop in stops), legs.home_node[home]])
    km = float(legs.km(nodes[:-1], nodes[1:]).sum())
    leg_minutes = legs.minutes(nodes[:-1], nodes[1:]).tolist()
    load = peak = sum(stop[1] for stop in stops)
    clock, calls = 0.0, []
    for (place, delivery, pickup, dwell), minutes in zip(stops, leg_minutes):
        load += pickup - delivery
        peak = max(peak, load)
        calls.append(Call(place, departure + clock + minutes, delivery, pickup, max(load, 0.0)))
        clock += minutes + dwell
    cost = legs.fleet.fixed_cost + legs.fleet.cost_per_km * km
    return RouteFigures(name, home, calls, departure, km, clock + leg_minutes[-1], peak, cost)


def _drive_trucks(problem: Problem, plan: Plan) -> list[RouteFigures]:
    legs = Legs.of_trucks(problem)
    return [
        _drive(legs, f"T{number}", route.cdc, [(s.station, s.delivery, s.pickup, 0.0) for s in route.stops], 0.0)
        for number, route in enumerate(plan.truck_routes, 1)
    ]


def _open_stations(problem: Problem, plan: Plan, trucks: list[RouteFigures]) -> dict[str, StationFigures]:
    """Each station, with the minute at which its vans leave (eq. 15)."""
    settings, opened = problem.settings, set(plan.stations)
    stations = {s.id: StationFigures(s.id, s.id in opened, settings.handover) for s in problem.stations}
    calls: dict[tuple[str, str], list[Call]] = defaultdict(list)
    for route in trucks:
        for call in route.calls:
            calls[call.id, route.home].append(call)
    for (station, _), from_one_cdc in calls.items():
        arrived = max(settings.handover, *(call.arrival for call in from_one_cdc))
        handled = arrived + settings.handling * sum(call.delivery for call in from_one_cdc) / 1000
        stations[station].departure = max(stations[station].departure, handled)
    return stations


def _drive_vans(problem: Problem, plan: Plan, stations: dict[str, StationFigures]) -> list[RouteFigures]:
    legs, settings = Legs.of_vans(problem), problem.settings
    by_id = {village.id: village for village in problem.villages}
    routes = []
    for number, van in enumerate(plan.van_routes, 1):
        station, villages = stations[van.station], [by_id[village] for village in van.villages]
        stops = [(v.id, v.delivery, v.pickup.planned(settings.alpha), v.service) for v in villages]
        route = _drive(legs, f"V{number}", van.station, stops, station.departure)
        for village, call in zip(villages, route.calls):
            if village.window:
                call.early = max(village.window[0] - call.arrival, 0.0)
                call.late = max(call.arrival - village.window[1], 0.0)
                route.penalty += settings.early_penalty * call.early + settings.late_penalty * call.late
            route.freight += village.delivery + village.pickup.expected
            station.delivery += call.delivery
            station.pickup += call.pickup
        station.villages += len(villages)
        station.vans += 1
        routes.append(route)
    return routes


def _shares(routes: Sequence[RouteFigures]) -> list[float]:
    """Each route's part of their freight; equal parts where they carry none."""
    freight = sum(route.freight for route in routes)
    return [route.freight / freight if freight else 1 / len(routes) for route in routes]


def _share_rent(problem: Problem, stations: dict[str, StationFigures], vans: list[RouteFigures]) -> None:
    """A station's vans share its rent by freight. All vans share the rent of an idle station."""
    for station in problem.stations:
        if stations[station.id].open:
            payers = [route for route in vans if route.home == station.id] or vans
            for route, share in zip(payers, _shares(payers)):
                route.rent += station.rent * share


def _share_income(
    problem: Problem, stations: dict[str, StationFigures], trucks: list[RouteFigures], vans: list[RouteFigures]
) -> None:
    """Each echelon earns its own rates on the freight that it moves."""
    expected: dict[str, float] = defaultdict(float)
    for route in vans:
        expected[route.home] += route.freight - sum(call.delivery for call in route.calls)
    for route in trucks:
        for call in route.calls:
            planned = stations[call.id].pickup
            route.freight += call.delivery + (expected[call.id] * call.pickup / planned if planned else 0.0)
    freight = sum(route.freight for route in vans)
    # A pickup that is planned as nothing can still be expected; then it earns without filling a truck.
    for fleet, earners in ((problem.trucks, trucks or vans), (problem.vans, vans)):
        for route, share in zip(earners, _shares(earners)):
            route.income += fleet.income * freight * share
            route.subsidy += fleet.subsidy * freight * share
