"""From a solution of the search to a `Plan`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from ...kernel.workspace import BEGINS, CDC, DELIVERY, DEPARTURE, FREIGHT, TRUCK_TYPE, VAN
from ...model.keys import names_vehicles
from ...model.plan import Plan, TruckRoute, TruckStop, VanRoute
from ...model.problem import Fleet, Matrix
from ..data.search_data import SearchData
from ..data.solution import Solution, villages_of
from .rosters import Duty, roster


def plan_of(solution: Solution) -> Plan:
    """Routes are listed by day, then by station or CDC, so that the same routes always give the same plan."""
    data, problem = solution.data, solution.data.problem
    stations = tuple(problem.stations[station].id for station in sorted(solution.stations))
    riders = defaultdict[int, list[str]](list)
    for ride in np.sort(solution.rides).tolist():
        riders[int(data.rides.carrier[ride])].append(problem.villages[data.rides.village[ride] - data.stations].id)
    by_line = {line.id: tuple(riders[number]) for number, line in enumerate(problem.lines) if number in riders}
    is_named = names_vehicles(problem)
    trucks, vans = tuple(_truck_routes(solution, is_named)), tuple(_van_routes(solution, is_named))
    return Plan(stations, trucks, vans, by_carrier=tuple(riders[data.rides.own]), by_line=by_line)


def _van_routes(solution: Solution, is_named: bool) -> Iterator[VanRoute]:
    data, problem = solution.data, solution.data.problem
    departures = dict(solution.headers[:, [VAN, DEPARTURE]].tolist())
    vans = sorted(
        solution.vans, key=lambda trips: (trips[0].day, trips[0].station, trips[0].type, trips[0].villages.min())
    )
    duties = [Duty((trips[0].station, trips[0].type), trips[0].day, {*villages_of(trips).tolist()}) for trips in vans]
    for number, trips in zip(roster(duties), vans):
        for route in trips:
            yield VanRoute(
                problem.stations[route.station].id,
                tuple(problem.villages[village - data.stations].id for village in route.villages),
                *_header(is_named, problem.vans, route.type, f"van-{number + 1}"),
                departure=departures[route.van] if route is trips[0] and data.network.rules.waits else None,
                day=route.day,
            )


def _truck_routes(solution: Solution, is_named: bool) -> Iterator[TruckRoute]:
    data, problem = solution.data, solution.data.problem
    trucks = sorted(
        solution.trucks, key=lambda stops: (data.day_of(stops[:, FREIGHT])[0], stops[:, CDC:].ravel().tolist())
    )
    duties = [
        Duty(
            (int(stops[0, CDC]), int(stops[0, TRUCK_TYPE])),
            int(data.day_of(stops[:, FREIGHT])[0]),
            {*data.station_of(stops[:, FREIGHT]).tolist()},
        )
        for stops in trucks
    ]
    for number, ((cdc, kind), day, _), stops in zip(roster(duties), duties, trucks):
        for trip in _truck_trips(data, stops):
            yield TruckRoute(
                problem.cdcs[cdc].id, trip, *_header(is_named, problem.trucks, kind, f"truck-{number + 1}"), day
            )


def _header(is_named: bool, fleet: Fleet, kind: int, name: str) -> tuple[str | None, str | None]:
    """A route's vehicle and type. In the paper's model it has neither."""
    return name if is_named else None, fleet.vehicles[kind].type


def _truck_trips(data: SearchData, truck: Matrix) -> Iterator[tuple[TruckStop, ...]]:
    """The kernel stops once for each owner's freight; a planner sees one stop at the station."""
    for trip in np.split(truck, np.flatnonzero(truck[:, BEGINS]))[1:]:
        stops = []
        for station, rows in groupby(trip, key=lambda stop: int(stop[FREIGHT]) // data.owners % data.stations):
            delivery, pickup = np.sum(list(rows), axis=0)[DELIVERY:].round(8).tolist()
            stops.append(TruckStop(data.problem.stations[station].id, delivery, pickup))
        yield tuple(stops)
