"""Between the kernel's linked `Solution` and the flat tour that Python keeps."""

from __future__ import annotations

import math

from .costs import is_valid, plan_cost
from .jit import entry, kernel, lean
from .journal import copy_touched, touch_route, touch_station
from .recreate import insert
from .routes import attach, link, refresh_route, refresh_touched, set_open, start_route
from .state import NEVER, NONE, Network, Solution, Work
from .truck_loads import load_trucks, measure_trucks, time_departures
from .trucks import supply_stations

SAFE_ROOM = 0.01  # of the freight; with less to spare, it is hard to pack


@kernel
def save_tour(sol: Solution, work: Work) -> None:
    dial, totals = work.dial, sol.totals[0]
    dial.tour, dial.tour_stops, dial.best_unsaved = 0, totals.stops, False
    dial.tour_cost = plan_cost(totals)
    dial.tour_excess = totals.van_excess + totals.station_excess + totals.truck_excess
    for number in range(totals.route_slots):
        route = sol.routes[number]
        visit = route.depot
        for _ in range(route.size + 1 if route.size > 0 else 0):
            work.tour[dial.tour] = sol.visits[visit].node
            dial.tour += 1
            visit = sol.visits[visit].next
    for i in range(totals.stops):
        stop, row = sol.stops[i], work.tour_stops[i]
        row[0], row[1], row[2], row[3], row[4] = int(stop.leads), stop.cdc, stop.freight, stop.delivery, stop.pickup


@kernel
def _clear(net: Network, sol: Solution, kept: Solution, work: Work) -> None:
    totals = sol.totals[0]
    for number in range(totals.route_slots):
        route = sol.routes[number]
        if route.size > 0 or route.counted:
            touch_route(sol, work, number)
            route.size = 0
            link(net, sol, route.depot, route.depot)
            refresh_route(net, sol, number)
    copy_touched(net, kept, sol, work)  # so that nothing of the last run, not even its journal, affects the next
    for node in range(net.rules.nodes):
        sol.visits[node].route = NONE
    totals.rent = totals.van_cost = totals.penalty = totals.van_excess = totals.station_excess = 0.0
    totals.truck_excess, totals.spare_capacity = 0.0, 0.0
    totals.route_slots = 0
    for station in range(net.rules.stations):
        touch_station(work, station)
        hub = sol.hubs[station]
        hub.open, hub.villages, hub.load, hub.excess = False, 0, 0.0, 0.0
        hub.departure = net.rules.handover
    for number in range(net.rules.stations * net.rules.owners):
        freight = sol.freight[number]
        freight.villages, freight.pool = 0, NONE
        freight.delivery = freight.pickup = freight.loaded_delivery = freight.loaded_pickup = 0.0


@kernel
def _size_up(net: Network, sol: Solution, work: Work) -> None:
    """The least that the loaded villages need. They may be one district only; the others are then not seen."""
    dial, totals, delivery, pickup = work.dial, sol.totals[0], 0.0, 0.0
    dial.villages = 0
    for number in range(totals.route_slots):
        route = sol.routes[number]
        dial.villages += route.size
        delivery += route.delivery
        pickup += route.pickup
    totals.spare_capacity -= delivery + pickup
    dial.fewest_vans = math.ceil(max(delivery, pickup) / net.vans.capacity - 1e-7)
    dial.fewest_trucks = math.ceil(max(delivery, pickup) / net.trucks.capacity - 1e-7)
    dial.safe_spare = SAFE_ROOM * (delivery + pickup)
    truckloads = (1 + SAFE_ROOM) * max(delivery, pickup) / net.trucks.capacity
    dial.safe_stops = 0 if net.rules.split_trucks else math.ceil(truckloads)


@entry
def load_tour(net: Network, sol: Solution, kept: Solution, work: Work) -> None:
    """Make a whole solution of `work.tour`: insert `work.unrouted` in that order, and mend the trucks."""
    _load_tour(lean(net), lean(sol), lean(kept), lean(work))


@kernel
def _load_tour(net: Network, sol: Solution, kept: Solution, work: Work) -> None:
    dial, rules, totals = work.dial, net.rules, sol.totals[0]
    _clear(net, sol, kept, work)
    station, after = NONE, NONE
    for i in range(dial.tour):
        node = work.tour[i]
        if node < rules.stations:
            station, after = node, NONE
            set_open(net, sol, station, True)
        else:
            attach(net, sol, work, node, start_route(sol, work, station) if after == NONE else after)
            after = node
    refresh_touched(net, sol, work)

    totals.stops = dial.tour_stops
    for i in range(totals.stops):
        stop, row = sol.stops[i], work.tour_stops[i]
        stop.leads, stop.cdc, stop.freight = row[0] != 0, int(row[1]), int(row[2])
        stop.station, stop.delivery, stop.pickup = stop.freight // rules.owners, row[3], row[4]
        sol.freight[stop.freight].pool = 0
    measure_trucks(net, sol)
    load_trucks(net, sol, work)
    if rules.has_windows:
        time_departures(net, sol, work)

    dial.supply_share, dial.full_station = 0.0, 0.5
    for i in range(dial.unrouted):
        insert(net, sol, work, work.unrouted[i], False)
    _size_up(net, sol, work)
    dial.supply_share = 0.5
    supply_stations(net, sol, work, True)
    dial.best_cost = plan_cost(totals) if is_valid(rules, totals) else NEVER
    save_tour(sol, work)
    copy_touched(net, kept, sol, work)
