"""From a solution of the search to a `Plan`."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ..kernel.workspace import BEGINS, CDC, DELIVERY, FREIGHT
from ..model.plan import Plan, TruckRoute, TruckStop, VanRoute
from ..model.problem import Matrix
from .search_data import SearchData
from .solution import Solution


def plan_of(solution: Solution) -> Plan:
    """Vans are listed by station, and trucks by CDC, so that the same routes always give the same plan."""
    data, problem = solution.data, solution.data.problem
    vans = [
        VanRoute(
            problem.stations[route.station].id, tuple(problem.villages[v - data.stations].id for v in route.villages)
        )
        for trips in sorted(solution.vans, key=lambda trips: (trips[0].station, trips[0].villages.min()))
        for route in trips
    ]
    trucks = [
        route
        for stops in sorted(solution.trucks, key=lambda stops: stops[:, CDC:].ravel().tolist())
        for route in _truck_routes(data, stops)
    ]
    return Plan(tuple(problem.stations[s].id for s in sorted(solution.stations)), tuple(trucks), tuple(vans))


def _truck_routes(data: SearchData, truck: Matrix) -> Iterator[TruckRoute]:
    """The kernel stops once for each owner's freight; a planner sees one stop at the station."""
    for trip in np.split(truck, np.flatnonzero(truck[:, BEGINS]))[1:]:
        stops = []
        for station, rows in groupby(trip, key=lambda stop: int(stop[FREIGHT]) // data.owners):
            delivery, pickup = np.sum(list(rows), axis=0)[DELIVERY:].round(8).tolist()
            stops.append(TruckStop(data.problem.stations[station].id, delivery, pickup))
        yield TruckRoute(data.problem.cdcs[int(trip[0, CDC])].id, tuple(stops))
