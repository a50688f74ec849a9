"""From a solution of the search to a `Plan`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ..kernel.workspace import BEGINS, CDC, DELIVERY, DEPARTURE, FREIGHT, TRUCK_TYPE, VAN
from ..model.plan import Plan, TruckRoute, TruckStop, VanRoute
from ..model.problem import Fleet, Matrix, Problem
from .search_data import SearchData
from .solution import Solution


def plan_of(solution: Solution) -> Plan:
    """Vans are listed by station, and trucks by CDC, so that the same routes always give the same plan."""
    data, problem = solution.data, solution.data.problem
    departures = dict(solution.headers[:, [VAN, DEPARTURE]].tolist())
    vans = sorted(solution.vans, key=lambda trips: (trips[0].station, trips[0].type, trips[0].villages.min()))
    van_routes = [
        VanRoute(
            problem.stations[route.station].id,
            tuple(problem.villages[village - data.stations].id for village in route.villages),
            *_header(problem, problem.vans, route.type, f"van-{number}"),
            departure=departures[route.van] if route is trips[0] and data.network.rules.waits else None,
        )
        for number, trips in enumerate(vans, 1)
        for route in trips
    ]
    truck_routes = [
        TruckRoute(
            problem.cdcs[int(stops[0, CDC])].id,
            trip,
            *_header(problem, problem.trucks, int(stops[0, TRUCK_TYPE]), f"truck-{number}"),
        )
        for number, stops in enumerate(sorted(solution.trucks, key=lambda stops: stops[:, CDC:].ravel().tolist()), 1)
        for trip in _truck_trips(data, stops)
    ]
    return Plan(
        tuple(problem.stations[s].id for s in sorted(solution.stations)), tuple(truck_routes), tuple(van_routes)
    )


def _header(problem: Problem, fleet: Fleet, kind: int, name: str) -> tuple[str | None, str | None]:
    """A route's vehicle and type. In the paper's model it has neither."""
    return name if problem.fleet_keys else None, fleet.vehicles[kind].type


def _truck_trips(data: SearchData, truck: Matrix) -> Iterator[tuple[TruckStop, ...]]:
    """The kernel stops once for each owner's freight; a planner sees one stop at the station."""
    for trip in np.split(truck, np.flatnonzero(truck[:, BEGINS]))[1:]:
        stops = []
        for station, rows in groupby(trip, key=lambda stop: int(stop[FREIGHT]) // data.owners):
            delivery, pickup = np.sum(list(rows), axis=0)[DELIVERY:].round(8).tolist()
            stops.append(TruckStop(data.problem.stations[station].id, delivery, pickup))
        yield tuple(stops)
