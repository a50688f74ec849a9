"""Undo. A move notes what it touches; only that is copied to, or back from, the last accepted solution."""

from __future__ import annotations

from .jit import copy_row, kernel
from .state import Network, Solution, Work


@kernel
def touch_route(sol: Solution, work: Work, route: int) -> None:
    depot = sol.routes[route].depot
    if not work.is_touched[depot]:
        work.is_touched[depot] = 1
        work.touched_routes[work.dial.touched_routes] = route
        work.dial.touched_routes += 1


@kernel
def touch_station(work: Work, station: int) -> None:
    if not work.is_touched[station]:
        work.is_touched[station] = 1
        work.touched_stations[work.dial.touched_stations] = station
        work.dial.touched_stations += 1


@kernel
def copy_touched(net: Network, target: Solution, source: Solution, work: Work) -> None:
    """Make `target` equal to `source` again, and start a new journal."""
    dial = work.dial
    for i in range(dial.touched_routes):
        route = work.touched_routes[i]
        copy_row(target.routes, route, source.routes, route)
        visit = source.routes[route].depot
        work.is_touched[visit] = 0
        for _ in range(source.routes[route].size + 1):
            copy_row(target.visits, visit, source.visits, visit)
            visit = source.visits[visit].next
    for i in range(dial.touched_stations):
        station = work.touched_stations[i]
        work.is_touched[station] = 0
        copy_row(target.hubs, station, source.hubs, station)
        for freight in range(station * net.rules.owners, (station + 1) * net.rules.owners):
            copy_row(target.freight, freight, source.freight, freight)
    for stop in range(source.totals[0].stops):
        copy_row(target.stops, stop, source.stops, stop)
    for truck in range(source.totals[0].trucks):
        copy_row(target.trucks, truck, source.trucks, truck)
    copy_row(target.totals, 0, source.totals, 0)
    dial.touched_routes = dial.touched_stations = 0
    dial.emptied = False
