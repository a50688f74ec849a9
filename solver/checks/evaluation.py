"""The one exact, plain pricing of a plan. Searches may approximate; this does not."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence

from ..errors import InputError
from ..model.figures import Call, Evaluation, RouteFigures, StationFigures, Totals, VehicleFigures
from ..model.legs import Legs
from ..model.plan import Plan
from ..model.problem import HARD, PRICED, Problem, Village
from .driving import Stop, Trip, drive_fleet
from .rules import broken_rules, unknown_ids


def evaluate(problem: Problem, plan: Plan) -> Evaluation:
    """Price `plan` and list the rules that it breaks. Raises `InputError` if it names unknown places.

    The villages that the plan declares unserved count for nothing.
    """
    problem = problem.without_villages({row.village for row in plan.unserved})
    if unknown := unknown_ids(problem, plan):
        raise InputError(unknown)
    trucks, truck_days = _drive_trucks(problem, plan)
    stations = _open_stations(problem, plan, trucks)
    vans, van_days = _drive_vans(problem, plan, stations)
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
    evaluation = Evaluation(totals, stations, trucks, vans, [], truck_days, van_days)
    evaluation.faults.extend(broken_rules(problem, plan, evaluation))
    return evaluation


def _drive_trucks(problem: Problem, plan: Plan) -> tuple[list[RouteFigures], list[VehicleFigures]]:
    trips = [
        Trip(f"T{number}", route.cdc, route.type, [Stop(s.station, s.delivery, s.pickup) for s in route.stops])
        for number, route in enumerate(plan.truck_routes, 1)
    ]
    return drive_fleet(Legs.of_trucks(problem), trips, plan.trucks, lambda cdc: 0.0, is_truck=True)


def _open_stations(problem: Problem, plan: Plan, trucks: list[RouteFigures]) -> dict[str, StationFigures]:
    """Each station, with the minute from which its vans may leave (eq. 15)."""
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
    for yard in (station.id for station in problem.stations if station.yard_of is not None):
        served = {village for route in plan.van_routes if route.station == yard for village in route.villages}
        stations[yard].departure = (
            settings.handling * sum(v.delivery for v in problem.villages if v.id in served) / 1000
        )
    return stations


def _drive_vans(
    problem: Problem, plan: Plan, stations: dict[str, StationFigures]
) -> tuple[list[RouteFigures], list[VehicleFigures]]:
    settings, villages, waits = (
        problem.settings,
        {v.id: v for v in problem.villages},
        problem.settings.windows != PRICED,
    )

    def stop(village: Village) -> Stop:
        opens = village.window[0] if waits and village.window else -math.inf
        return Stop(village.id, village.delivery, village.pickup.planned(settings.alpha), village.service, opens)

    trips = [
        Trip(
            f"V{number}",
            van.station,
            van.type,
            [stop(villages[v]) for v in van.villages],
            van.departure if waits else None,
        )
        for number, van in enumerate(plan.van_routes, 1)
    ]
    routes, days = drive_fleet(Legs.of_vans(problem), trips, plan.vans, lambda s: stations[s].departure, is_truck=False)
    for route in routes:
        station = stations[route.home]
        for call in route.calls:
            village = villages[call.id]
            if village.window:
                call.early = max(village.window[0] - call.arrival, 0.0)
                call.late = max(call.arrival - village.window[1], 0.0)
            if village.window and settings.windows != HARD:
                route.penalty += settings.early_penalty * call.early + settings.late_penalty * call.late
            route.freight += village.delivery + village.pickup.expected
            station.delivery += call.delivery
            station.pickup += call.pickup
        station.villages += len(route.calls)
    for day in days:
        stations[day.home].vans += 1
    return routes, days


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
