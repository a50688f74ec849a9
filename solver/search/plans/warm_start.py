"""From a plan to a start for the kernel. The plan may be for other demands than those that are searched."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ...kernel.state import NEW_TRIP, NEW_TRUCK, SAME_TRIP
from ...kernel.workspace import STOP_COLUMNS
from ...model.plan import Plan
from ...model.problem import Fleet, Indices, Matrix
from ..data.search_data import SearchData
from ..data.solution import Route, Start, no_stops, only_stops, without_villages
from ..runs.construction import most_stations


class _Call(NamedTuple):
    begins: int
    cdc: int
    type: int
    station: int  # its day
    delivery: float
    pickup: float


def start_from(data: SearchData, plan: Plan) -> Start:
    """Trucks keep their routes, and the kernel loads them anew. No village may be listed twice on a day."""
    legs, routes = data.legs, []
    for van, trips in enumerate(plan.van_days):
        for route in (plan.van_routes[index] for index in trips):
            villages = np.array([legs.stop_node[village] for village in route.villages], np.int64)
            kind = _type_number(data.problem.vans, route.type)
            routes.append(Route(legs.home_node[route.station], kind, van, villages, route.day))
    held_open = data.held_open(frozenset(legs.home_node[station] for station in plan.stations))
    is_beyond_vans = np.concatenate([np.zeros(data.stations, bool), ~data.week.can_be_routed])
    routes, rides = without_villages(routes, is_beyond_vans), _rides(data, plan)
    carried = data.rides.village[rides]
    unrouted = np.setdiff1d(np.flatnonzero(is_beyond_vans), carried)
    stops = _stops(data, _calls(data, plan), routes, rides)
    return Start(routes, held_open, stops, unrouted, carried=carried, rides=rides)


def _rides(data: SearchData, plan: Plan) -> Indices:
    """Those of the plan's rides that this problem allows."""
    riders = [*(plan.by_line.get(line.id, ()) for line in data.problem.lines), plan.by_carrier]
    rides = ((data.legs.stop_node[village], number) for number, villages in enumerate(riders) for village in villages)
    return np.array([data.rides.numbers[ride] for ride in rides if ride in data.rides.numbers], np.int64)


def completed_start(data: SearchData, plan: Plan) -> Start:
    """A start from a plan that may lack villages or serve some from a station that may not."""
    start, reach = start_from(data, plan), data.reach
    is_loose = np.ones(len(data.legs.nodes), bool)
    for route in start.routes:
        is_loose[route.villages] = reach.barred[route.station, route.villages - data.stations]
    is_loose[start.carried] = False
    start.held_open = start.stations | data.required_stations
    start.routes = without_villages(start.routes, is_loose)
    start.unrouted = data.legs.stops[is_loose[data.legs.stops]]
    can_serve = reach.serves[sorted(start.stations)].any(axis=0) | ~data.week.can_be_routed
    if not start.stations or not can_serve[start.unrouted - data.stations].all():
        start.held_open |= most_stations(data)
    return start


def _calls(data: SearchData, plan: Plan) -> list[_Call]:
    cdcs = {cdc.id: number for number, cdc in enumerate(data.problem.cdcs)}
    calls = []
    for trips in plan.truck_days:
        for index in trips:
            route = plan.truck_routes[index]
            for place, stop in enumerate(route.stops):
                begins = SAME_TRIP if place else NEW_TRUCK if index == trips[0] else NEW_TRIP
                kind = _type_number(data.problem.trucks, route.type)
                station = data.legs.home_node[stop.station]
                station += route.day * data.stations
                calls.append(_Call(begins, cdcs[route.cdc], kind, station, stop.delivery, stop.pickup))
    return calls


def _type_number(fleet: Fleet, type_id: str | None) -> int:
    return fleet.vehicles.index(fleet.vehicle(type_id))


def _stops(data: SearchData, calls: list[_Call], routes: list[Route], rides: Indices) -> Matrix:
    """Each call becomes a stop for its CDC's own freight and one for the free freight, where there is any."""
    reach, kg = data.reach, defaultdict[tuple[int, int], float](float)  # both ways together, by station and owner
    riders = zip(data.rides.station_of(rides).tolist(), data.rides.village[rides, None])
    on_lines = (Route(home, 0, 0, village, day) for home, village in riders for day in range(data.days) if home >= 0)
    for route in (route for route in (*routes, *on_lines) if not reach.is_yard[route.station]):
        for village in (route.villages - data.stations).tolist():
            kg[route.day * data.stations + route.station, reach.owner[village]] += reach.load[village]
    # A plan does not say which trucks have a station's free freight. Where only one may: that with most to spare.
    by_surplus = sorted(calls, key=lambda call: call.delivery + call.pickup - kg[call.station, call.cdc])
    takes_free = {call.station: call for call in by_surplus}
    rows, is_needed = [], []
    for call in calls:
        for owner, begins in ((call.cdc, call.begins), (reach.free, SAME_TRIP)):
            may_take = owner == call.cdc or data.problem.settings.split_trucks or takes_free[call.station] is call
            rows.append((begins, call.cdc, call.type, call.station * data.owners + owner, call.delivery, call.pickup))
            is_needed.append(may_take and kg[call.station, owner] > 0)
    stops = only_stops(np.array(rows, float).reshape(-1, len(STOP_COLUMNS)), np.array(is_needed, bool))
    return stops if len(stops) <= data.network.rules.most_stops else no_stops()
