"""Undo. A move notes what it touches; only that is copied to, or back from, the last accepted solution."""

from __future__ import annotations

from .intrinsics import copy_row
from .jit import kernel
from .network import LIMITS, NONE, Network
from .state import State
from .workspace import Work


@kernel
def touch_route(state: State, work: Work, route: int) -> None:
    depot = state.routes[route].depot
    if not work.is_touched[depot]:
        work.is_touched[depot] = 1
        work.touched_routes[work.run.touched_routes] = route
        work.run.touched_routes += 1


@kernel
def touch_van(work: Work, van: int) -> None:
    if not work.is_van_touched[van]:
        work.is_van_touched[van] = 1
        work.touched_vans[work.run.touched_vans] = van
        work.run.touched_vans += 1


@kernel
def touch_station(work: Work, station: int) -> None:
    if not work.is_touched[station]:
        work.is_touched[station] = 1
        work.touched_stations[work.run.touched_stations] = station
        work.run.touched_stations += 1


@kernel
def _unroute_touched(state: State, work: Work) -> None:
    for i in range(work.run.touched_routes):
        route = state.routes[work.touched_routes[i]]
        visit = route.depot
        for _ in range(route.size):
            visit = state.visits[visit].next
            state.visits[visit].route = NONE


@kernel
def _copy_days_out(net: Network, target: State, source: State, work: Work) -> None:
    rules = net.rules
    for i in range(work.run.touched_stations):
        first = work.touched_stations[i] * rules.van_types
        for pool in range(first, first + rules.van_types):
            target.vans_out[pool] = source.vans_out[pool]
    for i in range(rules.days * rules.van_types):
        target.vans_busy[i] = source.vans_busy[i]
    for i in range(rules.days * (rules.owners - 1) * rules.truck_types):
        target.trucks_out[i] = source.trucks_out[i]


@kernel
def copy_touched(net: Network, target: State, source: State, work: Work) -> None:
    """Make `target` equal to `source` again, and start a new journal."""
    run, rules, totals = work.run, net.rules, source.totals[0]
    if rules.days > 1 or rules.has_carriers:  # a visit of one may be on no route of the other
        _unroute_touched(target, work)
    if rules.days > 1:
        _copy_days_out(net, target, source, work)
    for i in range(run.touched_villages):
        village = work.touched_villages[i]
        for ride in (target.carried[village], source.carried[village]):
            if ride != NONE:
                copy_row(target.carriers, net.rides[ride].carrier, source.carriers, net.rides[ride].carrier)
        target.carried[village] = source.carried[village]
    for i in range(run.touched_routes):
        route = work.touched_routes[i]
        copy_row(target.routes, route, source.routes, route)
        visit = source.routes[route].depot
        work.is_touched[visit] = 0
        for _ in range(source.routes[route].size + 1):
            copy_row(target.visits, visit, source.visits, visit)
            if rules.has_volume:
                copy_row(target.bulks, visit, source.bulks, visit)
            if rules.has_windows:
                copy_row(target.timings, visit, source.timings, visit)
            if rules.waits:
                copy_row(target.waits, visit, source.waits, visit)
            visit = source.visits[visit].next
    for i in range(run.touched_vans):
        van = work.touched_vans[i]
        work.is_van_touched[van] = 0
        copy_row(target.vans, van, source.vans, van)
    for i in range(run.touched_stations):
        station = work.touched_stations[i]
        work.is_touched[station] = 0
        copy_row(target.stations, station, source.stations, station)
        for freight in range(station * rules.owners, (station + 1) * rules.owners):
            copy_row(target.freight, freight, source.freight, freight)
    for stop in range(totals.stops):
        copy_row(target.stops, stop, source.stops, stop)
    for trip in range(totals.truck_trips):
        copy_row(target.truck_trips, trip, source.truck_trips, trip)
    for truck in range(totals.trucks):
        copy_row(target.trucks, truck, source.trucks, truck)
    for limit in range(LIMITS):
        target.excess[limit] = source.excess[limit]
    for kind in range(rules.van_types):
        target.vans_used[kind] = source.vans_used[kind]
    for kind in range(rules.truck_types):
        target.trucks_used[kind] = source.trucks_used[kind]
    copy_row(target.totals, 0, source.totals, 0)
    run.touched_routes = run.touched_vans = run.touched_stations = run.touched_villages = 0
    run.emptied = False
