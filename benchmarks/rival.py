"""Against PyVRP, and the K-means and PyVRP that a planner could assemble today."""

from __future__ import annotations

import math
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import numpy as np
import pyvrp
from pyvrp.stop import MaxRuntime

from rural_logistics.solver import Plan, Problem, TruckRoute, TruckStop, VanRoute
from rural_logistics.solver.checks.reach import Reach
from rural_logistics.solver.geometry.clustering import cluster, stations_for_clusters
from rural_logistics.solver.model.legs import Legs

from .counties import awkward, fenghuang
from .judged import gap, heading, judged_cost, row, solved_cost

METRES, TENTHS = 1000, 10  # PyVRP counts in whole numbers
Call = tuple[int, float, float]  # node, delivery, pickup


def route_with_pyvrp(legs: Legs, home: int, calls: list[Call], seconds: float, seed: int) -> list[list[Call]]:
    fleet, nodes = legs.fleet, np.array([home, *(call[0] for call in calls)])
    km, loads = legs.km(nodes[:, None], nodes), np.array([call[1:] for call in calls])
    # Whole numbers stay as they are, since PyVRP's default penalties are made for those of the public instances.
    per_km, per_kg = (scale if (values % 1).any() else 1 for values, scale in ((km, METRES), (loads, TENTHS)))
    lengths = np.round(km * per_km).astype(np.int64)
    vehicles = pyvrp.VehicleType(
        num_available=len(calls),
        capacity=[int((fleet.capacity or 1e9) * per_kg)],
        fixed_cost=round(fleet.fixed_cost / (fleet.cost_per_km or 1) * per_km),
        max_distance=int((fleet.range or 1e9) * per_km),
    )
    clients = [
        pyvrp.Client(location=i, delivery=[math.ceil(kg * per_kg - 1e-6)], pickup=[math.ceil(back * per_kg - 1e-6)])
        for i, (_, kg, back) in enumerate(calls, 1)
    ]
    locations = [pyvrp.Location(legs.x[node], legs.y[node]) for node in nodes]
    data = pyvrp.ProblemData(locations, clients, [pyvrp.Depot(location=0)], [vehicles], [lengths], [0 * lengths])
    best = pyvrp.solve(data, MaxRuntime(seconds), seed=seed, collect_stats=False).best
    return [[calls[stop.idx] for stop in route if stop.is_client()] for route in best.routes()]


def assemble(problem: Problem, homes: list[int], seconds: float, seed: int) -> Plan:
    """Route each station's villages, then the trucks: full loads go direct, and PyVRP routes what is left."""
    reach, vans, trucks = Reach(problem), Legs.of_vans(problem), Legs.of_trucks(problem)
    van_routes, truck_routes, rests = [], [], {cdc: list[Call]() for cdc in trucks.homes.tolist()}
    for station in sorted(set(homes)):
        members, name = np.flatnonzero(np.equal(homes, station)), problem.stations[station].id
        calls = [(vans.stops[v], reach.delivery[v], reach.pickup[v]) for v in members]
        for route in route_with_pyvrp(vans, station, calls, seconds * len(members) / len(homes), seed):
            van_routes.append(VanRoute(name, tuple(problem.villages[c[0] - len(vans.homes)].id for c in route)))
        cdc, left = int(reach.truck_km[:, station].argmin()), np.sum([call[1:] for call in calls], axis=0)
        while left.max() > (full := problem.trucks.capacity or math.inf):
            truck_routes.append(TruckRoute(problem.cdcs[cdc].id, (TruckStop(name, *np.minimum(left, full).tolist()),)))
            left = np.maximum(left - full, 0)
        rests[cdc].append((trucks.stops[station], *left.tolist()))
    for cdc, calls in rests.items():
        for route in route_with_pyvrp(trucks, cdc, calls, 0.05, seed) if calls else ():
            stops = (TruckStop(problem.stations[node - len(trucks.homes)].id, kg, back) for node, kg, back in route)
            truck_routes.append(TruckRoute(problem.cdcs[cdc].id, tuple(stops)))
    return Plan(tuple(problem.stations[s].id for s in sorted(set(homes))), tuple(truck_routes), tuple(van_routes))


def pyvrp_cost(problem: Problem, seconds: float) -> float:
    """For a problem with one station. PyVRP has one thread, so it is given the better of two seeds that run at once."""
    with ProcessPoolExecutor(2) as pool:
        runs = [pool.submit(assemble, problem, [0] * len(problem.villages), seconds, seed) for seed in (1, 2)]
        return min(judged_cost(problem, run.result()) for run in runs)


def k_means_homes(problem: Problem, count: int) -> list[int] | None:
    """Each village's station: the nearest with room among those that K-means picks. None if room runs out."""
    reach, points = Reach(problem), np.array([(village.x, village.y) for village in problem.villages])
    stations = list(stations_for_clusters(cluster(points, count, 1), reach.van_km).values())
    km, room, homes = reach.van_km[stations], reach.capacity[stations], [0] * len(points)
    for village in np.argsort(km.min(axis=0) - km.mean(axis=0)):  # those with most to lose choose first
        if not (fits := room >= reach.load[village]).any():
            return None
        choice = int(np.where(fits, km[:, village], np.inf).argmin())
        room[choice] -= reach.load[village]
        homes[village] = stations[choice]
    return homes


def assembled(quick: bool) -> None:
    _against_k_means(dict(list(awkward().items())[: 1 if quick else None]), quick)


def fenghuang_assembled(quick: bool) -> None:
    _against_k_means({"Fenghuang": fenghuang()}, quick)


def _against_k_means(counties: dict[str, Problem], quick: bool) -> None:
    """Windows are taken out of both sides: PyVRP's are hard and let vans wait, so it cannot price ours."""
    seconds = 1 if quick else 2
    title = f"Against K-means stations routed by PyVRP, without windows: its best of three K at {seconds} s each"
    heading(title, "County", "Its stations", "Its cost", f"Ours, one thread, {3 * seconds} s", "Saving")
    for name, county in counties.items():
        problem = replace(county, villages=tuple(replace(village, window=None) for village in county.villages))
        choices = [homes for k in range(1, len(problem.stations) + 1) if (homes := k_means_homes(problem, k))][:3]
        theirs, stations = min((judged_cost(problem, assemble(problem, h, seconds, 1)), len(set(h))) for h in choices)
        ours = solved_cost(problem, 3 * seconds, threads=1)
        row([name, stations, theirs, ours, f"{-gap(ours, theirs):.1f} %"])
