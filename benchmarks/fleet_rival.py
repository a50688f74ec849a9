"""PyVRP on a mixed fleet. It keeps a plan's stations, their villages and its trucks, and routes the vans again."""

from __future__ import annotations

import math
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from rural_logistics.solver import Plan, Problem, VanRoute, evaluate
from rural_logistics.solver.model.legs import Legs
from rural_logistics.solver.model.problem import Vehicle, Village

METRES, SECONDS, TENTHS, CENTS = 1000, 60, 10, 100  # PyVRP counts in whole numbers
ENDLESS = 10**9
# Costs here are in 100,000ths. At its default ceiling on penalties, PyVRP cannot make tight fleets feasible.
PARAMETERS = pyvrp.SolveParams(penalty=pyvrp.PenaltyParams(max_penalty=1e6))


def with_pyvrp_vans(problem: Problem, plan: Plan, seconds: float) -> Plan:
    """Each station has a share of the time. Two seeds run at once, as our two threads do, and the better is kept."""
    routes, figures = [], evaluate(problem, plan).stations
    with ProcessPoolExecutor(2) as pool:
        for station in plan.stations:
            served = {village for route in plan.van_routes if route.station == station for village in route.villages}
            villages = [village for village in problem.villages if village.id in served]
            task = problem, station, villages, figures[station].departure, seconds * len(served) / len(problem.villages)
            runs = [pool.submit(_route, *task, seed) for seed in (1, 2)]
            routes += min((run.result() for run in runs), key=lambda outcome: outcome[0])[1]
    return Plan(plan.stations, plan.truck_routes, tuple(routes))


def _route(
    problem: Problem, station: str, villages: list[Village], ready: float, seconds: float, seed: int
) -> tuple[float, list[VanRoute]]:
    """Each type has matrices of its own, in which a village that does not allow it is out of reach."""
    legs, kinds, alpha = Legs.of_vans(problem), problem.vans.vehicles, problem.settings.alpha
    nodes = np.array([legs.home_node[station], *(legs.stop_node[village.id] for village in villages)])
    distances, durations = [], []
    for kind in kinds:
        metres = np.round(legs.km(nodes[:, None], nodes) * METRES).astype(np.int64)
        metres[:, [False, *(kind.type not in (village.van_types or [kind.type]) for village in villages)]] = ENDLESS
        np.fill_diagonal(metres, 0)
        distances.append(metres)
        durations.append(np.ceil(legs.minutes(nodes[:, None], nodes, kind) * SECONDS).astype(np.int64))
    clients = [
        pyvrp.Client(
            location=number,
            delivery=[math.ceil(village.delivery * TENTHS - 1e-6)],
            pickup=[math.ceil(village.pickup.planned(alpha) * TENTHS - 1e-6)],
            service_duration=round(village.service * SECONDS),
        )
        for number, village in enumerate(villages, 1)
    ]
    # PyVRP spends the reloading before the first trip too, so every day is made that much longer.
    reload = round(problem.vans.reload * SECONDS)
    types = [_vehicle_type(kind, profile, len(villages), ready, reload) for profile, kind in enumerate(kinds)]
    locations = [pyvrp.Location(legs.x[node], legs.y[node]) for node in nodes]
    depots = [pyvrp.Depot(location=0, service_duration=reload)]
    data = pyvrp.ProblemData(locations, clients, depots, types, distances, durations)
    result = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False, params=PARAMETERS)
    routes = []
    for number, day in enumerate(result.best.routes()):
        empty = VanRoute(station, (), f"{station}/{number}", kinds[day.vehicle_type()].type)
        trips: list[list[str]] = []
        for stop in day:
            if stop.is_client():
                trips[-1].append(villages[stop.idx].id)
            else:
                trips.append([])
        routes += [replace(empty, villages=tuple(trip)) for trip in trips if trip]
    return result.cost(), routes


def _vehicle_type(kind: Vehicle, profile: int, villages: int, ready: float, reload: int) -> pyvrp.VehicleType:
    minutes = min(kind.shift or math.inf, (kind.back_by or math.inf) - ready)
    trips = kind.trips or villages
    return pyvrp.VehicleType(
        num_available=kind.count or math.ceil(villages / 4),
        capacity=[int((kind.capacity or ENDLESS) * TENTHS)],
        fixed_cost=round(kind.fixed_cost * CENTS * METRES),
        unit_distance_cost=round(kind.cost_per_km * CENTS),
        max_distance=int(kind.range * METRES) if kind.range else ENDLESS - 1,
        shift_duration=int(min(minutes * SECONDS + reload, ENDLESS)),
        profile=profile,
        reload_depots=[0] * (trips > 1),
        max_reloads=trips - 1,
    )
