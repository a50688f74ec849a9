"""Given the trucks' stops: what each carries, what they cost, and when each station's vans leave."""

from __future__ import annotations

from .costs import trip_excess
from .jit import kernel
from .journal import touch_route, touch_station
from .routes import refresh_route
from .state import TINY, Network, Solution, Stop, Tally, Truck, Work


@kernel
def truck_node(net: Network, station: int) -> int:
    return net.rules.owners - 1 + station


@kernel
def measure_trucks(net: Network, sol: Solution) -> None:
    """Group the stops into trucks and drive them."""
    totals = sol.totals[0]
    totals.trucks, totals.truck_cost = 0, 0.0
    position = 0
    while position < totals.stops:
        truck, cdc = sol.trucks[totals.trucks], sol.stops[position].cdc
        truck.start, truck.km, truck.minutes = position, 0.0, 0.0
        here = cdc
        while position < totals.stops and (position == truck.start or not sol.stops[position].leads):
            node = truck_node(net, sol.stops[position].station)
            truck.km += net.truck_km[here][node]
            truck.minutes += net.truck_minutes[here][node]
            sol.stops[position].arrival = truck.minutes
            here = node
            position += 1
        truck.end = position
        truck.km += net.truck_km[here][cdc]
        truck.minutes += net.truck_minutes[here][cdc]
        totals.trucks += 1
        totals.truck_cost += net.trucks.fixed_cost + net.trucks.cost_per_km * truck.km


@kernel
def peak_loads(sol: Solution, truck: Truck, position: int) -> tuple[float, float]:
    """A truck's peak load up to, and from, the leg that ends at stop `position`."""
    delivery = change = before = 0.0
    for i in range(truck.start, position):
        delivery += sol.stops[i].delivery
        change += sol.stops[i].pickup - sol.stops[i].delivery
        before = max(before, change)
    after = change
    for i in range(position, truck.end):
        delivery += sol.stops[i].delivery
        change += sol.stops[i].pickup - sol.stops[i].delivery
        after = max(after, change)
    return delivery + before, delivery + after


@kernel
def _take(stop: Stop, tally: Tally, delivery_room: float, pickup_room: float) -> None:
    stop.delivery, stop.pickup = min(tally.delivery, max(delivery_room, 0.0)), min(tally.pickup, max(pickup_room, 0.0))
    stop.pending = False
    tally.delivery -= stop.delivery
    tally.pickup -= stop.pickup
    tally.stops -= 1


@kernel
def _share_freight(net: Network, sol: Solution, work: Work) -> None:
    """Fill the stops from the leaves inwards.

    A freight's last pending stop takes all that is left, and a truck's last pending stop takes all
    that fits. Only where split freight forms a cycle is a stop filled out of turn.
    """
    totals = sol.totals[0]
    for i in range(totals.stops):
        work.tallies[sol.stops[i].freight].stops = 0
    for i in range(totals.stops):
        stop = sol.stops[i]
        tally, freight = work.tallies[stop.freight], sol.freight[stop.freight]
        tally.stops += 1
        tally.delivery, tally.pickup = max(freight.delivery, 0.0), max(freight.pickup, 0.0)
        stop.pending, stop.delivery, stop.pickup = True, 0.0, 0.0
    left, stuck = totals.stops, False
    while left > 0:
        left_before = left
        for number in range(totals.trucks):
            truck, pending, last = sol.trucks[number], 0, 0
            for i in range(truck.start, truck.end):
                stop, tally = sol.stops[i], work.tallies[sol.stops[i].freight]
                if stop.pending and tally.stops == 1:
                    _take(stop, tally, tally.delivery, tally.pickup)
                    left -= 1
                elif stop.pending:
                    pending, last = pending + 1, i
            if pending == 1 or (stuck and pending > 0):
                before, after = peak_loads(sol, truck, last)
                stop, capacity = sol.stops[last], net.trucks.capacity
                _take(stop, work.tallies[stop.freight], capacity - before, capacity - after)
                left, stuck = left - 1, False
        stuck = left == left_before


@kernel
def _pool_of(sol: Solution, truck: int) -> int:
    while sol.trucks[truck].pool != truck:
        truck = sol.trucks[truck].pool
    return truck


@kernel
def _form_pools(net: Network, sol: Solution, work: Work) -> None:
    """Join the trucks that split some freight, and sum their spare room for `station_surcharge`."""
    totals = sol.totals[0]
    for number in range(totals.trucks):
        truck = sol.trucks[number]
        truck.pool, truck.spare_delivery, truck.spare_pickup = number, 0.0, 0.0
        for i in range(truck.start, truck.end):
            tally = work.tallies[sol.stops[i].freight]
            if tally.stops > 0:
                mine, theirs = _pool_of(sol, number), _pool_of(sol, tally.truck)
                sol.trucks[max(mine, theirs)].pool = min(mine, theirs)
            tally.stops, tally.truck = 1, number
    for number in range(totals.trucks):
        first = _pool_of(sol, number)
        truck, pool = sol.trucks[number], sol.trucks[first]
        pool.spare_delivery += net.trucks.capacity
        pool.spare_pickup += net.trucks.capacity
        for i in range(truck.start, truck.end):
            stop = sol.stops[i]
            pool.spare_delivery -= stop.delivery
            pool.spare_pickup -= stop.pickup
            if sol.freight[stop.freight].pool != first:
                touch_station(work, stop.station)
                sol.freight[stop.freight].pool = first


@kernel
def load_trucks(net: Network, sol: Solution, work: Work) -> None:
    _share_freight(net, sol, work)
    _form_pools(net, sol, work)
    totals = sol.totals[0]
    totals.truck_excess = 0.0
    for number in range(totals.trucks):
        truck = sol.trucks[number]
        peak = peak_loads(sol, truck, truck.start)[1]
        totals.truck_excess += trip_excess(net.rules, net.trucks, peak, truck.km, truck.minutes)


@kernel
def time_departures(net: Network, sol: Solution, work: Work) -> None:
    """Set each station's departure (eq. 15), and reprice the windows of the routes whose departure moved."""
    rules, totals = net.rules, sol.totals[0]
    for i in range(totals.stops):
        stop = sol.stops[i]
        tally = work.tallies[stop.station * rules.owners + stop.cdc]
        tally.arrival, tally.delivery = rules.handover, 0.0
        work.departures[stop.station] = rules.handover
    for i in range(work.dial.touched_stations):
        work.departures[work.touched_stations[i]] = rules.handover
    for i in range(totals.stops):
        stop = sol.stops[i]
        tally = work.tallies[stop.station * rules.owners + stop.cdc]
        tally.arrival = max(tally.arrival, stop.arrival)
        tally.delivery += stop.delivery
        handled = tally.arrival + rules.handling_per_kg * tally.delivery
        work.departures[stop.station] = max(work.departures[stop.station], handled)
    for number in range(totals.route_slots):
        route = sol.routes[number]
        hub = sol.hubs[route.station]
        if route.size > 0 and (hub.load > TINY or work.is_touched[route.station]):
            if abs(work.departures[route.station] - hub.departure) > TINY:
                touch_station(work, route.station)
                hub.departure = work.departures[route.station]
            if abs(route.departure - hub.departure) > 0:
                touch_route(sol, work, number)
                refresh_route(net, sol, number)
