"""The trucks' own ruin and recreate: which truck calls for which freight, and in what order."""

from __future__ import annotations

import math

from .costs import trip_excess
from .jit import copy_row, kernel
from .journal import touch_station
from .rng import below, uniform
from .routes import set_open
from .state import NEVER, NONE, TINY, Network, Solution, Truck, Work
from .truck_loads import load_trucks, measure_trucks, peak_loads, time_departures, truck_node

MOST_REMOVED = 6  # pieces of freight in one ruin
BLINK = 0.05
LEAST_SPLIT = 0.01  # of a truckload: a stop for less is never worth it


@kernel
def remove_freight(net: Network, sol: Solution, work: Work, freight: int) -> None:
    totals, kept, leads = sol.totals[0], 0, False
    for i in range(totals.stops):
        leads = leads or sol.stops[i].leads
        if sol.stops[i].freight != freight:
            copy_row(sol.stops, kept, sol.stops, i)
            sol.stops[kept].leads, leads = leads, False
            kept += 1
    totals.stops = kept
    touch_station(work, freight // net.rules.owners)
    sol.freight[freight].pool = NONE
    measure_trucks(net, sol)


@kernel
def _sole_truck(net: Network, sol: Solution, station: int, cdc: int) -> int:
    """The stop that a CDC already makes at a station, where it may make only one; otherwise NONE."""
    if not net.rules.split_trucks:
        for i in range(sol.totals[0].stops):
            if sol.stops[i].station == station and sol.stops[i].cdc == cdc:
                return i
    return NONE


@kernel
def _stop_cost(
    net: Network, sol: Solution, work: Work, truck: Truck, cdc: int, position: int, freight: int
) -> tuple[float, float, float]:
    """The cost of a stop for the rest of some freight before stop `position`, and the kg that it would take."""
    fleet, tally, dial = net.trucks, work.tallies[freight], work.dial
    node = truck_node(net, freight // net.rules.owners)
    start = cdc if position == truck.start else truck_node(net, sol.stops[position - 1].station)
    end = cdc if position == truck.end else truck_node(net, sol.stops[position].station)
    if start == end and truck.start < truck.end:  # never between two calls at one station
        return NEVER, 0.0, 0.0
    km = net.truck_km[start][node] + net.truck_km[node][end] - net.truck_km[start][end]
    minutes = net.truck_minutes[start][node] + net.truck_minutes[node][end] - net.truck_minutes[start][end]
    before, after = peak_loads(sol, truck, position)
    cost = fleet.cost_per_km * km + (fleet.fixed_cost if truck.start == truck.end else 0.0)
    cost -= dial.stop_price * trip_excess(net.rules, fleet, max(before, after), truck.km, truck.minutes)
    km, minutes = truck.km + km, truck.minutes + minutes
    peak = max(before + tally.delivery, after + tally.pickup)
    whole = cost + dial.stop_price * trip_excess(net.rules, fleet, peak, km, minutes)

    delivery = min(tally.delivery, max(fleet.capacity - before, 0.0))
    pickup = min(tally.pickup, max(fleet.capacity - after, 0.0))
    loads_left = max(tally.delivery - delivery, tally.pickup - pickup) / fleet.capacity
    has_room = sol.totals[0].stops < net.rules.most_stops
    if net.rules.split_trucks and has_room and loads_left > TINY and delivery + pickup > LEAST_SPLIT * fleet.capacity:
        # The rest may fill spare room elsewhere or need trucks of its own; each ruin guesses anew.
        trips_left = loads_left + dial.supply_share * (math.ceil(loads_left) - loads_left)
        part = cost + dial.stop_price * trip_excess(net.rules, fleet, max(before, after), km, minutes)
        part += trips_left * net.supply_cost[freight]
        if part < whole:
            return part, delivery, pickup
    return whole, tally.delivery, tally.pickup


@kernel
def _add_stop(net: Network, sol: Solution, work: Work, freight: int) -> None:
    """Add the cheapest stop for what is left of some freight."""
    totals, tally, cdcs = sol.totals[0], work.tallies[freight], net.rules.owners - 1
    station, owner = freight // net.rules.owners, freight % net.rules.owners
    spare = sol.trucks[totals.trucks]
    spare.start, spare.end, spare.km, spare.minutes = totals.stops, totals.stops, 0.0, 0.0
    best, chosen, chosen_cdc, leads = (NEVER, 0.0, 0.0), NONE, NONE, False
    for number in range(totals.trucks + cdcs):
        truck = sol.trucks[min(number, totals.trucks)]
        cdc = sol.stops[truck.start].cdc if number < totals.trucks else number - totals.trucks
        if owner != cdc and owner != cdcs:
            continue
        sole = _sole_truck(net, sol, station, cdc)
        for position in range(truck.start, truck.end + 1):
            if sole != NONE and (position != sole or position == truck.end):
                continue
            option = _stop_cost(net, sol, work, truck, cdc, position, freight)
            if chosen == NONE or (option[0] < best[0] and uniform(work.dial) >= work.dial.stop_blink):
                best, chosen, chosen_cdc, leads = option, position, cdc, position == truck.start
    for i in range(totals.stops, chosen, -1):
        copy_row(sol.stops, i, sol.stops, i - 1)
    if leads and chosen < totals.stops:
        sol.stops[chosen + 1].leads = False
    stop = sol.stops[chosen]
    stop.leads, stop.cdc, stop.station, stop.freight = leads, chosen_cdc, station, freight
    stop.delivery, stop.pickup = best[1], best[2]
    tally.delivery -= stop.delivery
    tally.pickup -= stop.pickup
    totals.stops += 1


@kernel
def insert_freight(net: Network, sol: Solution, work: Work, freight: int) -> None:
    tally = work.tallies[freight]
    tally.delivery, tally.pickup = sol.freight[freight].delivery, sol.freight[freight].pickup
    sol.freight[freight].pool = 0  # it has a truck now; `load_trucks` says which
    while True:
        _add_stop(net, sol, work, freight)
        measure_trucks(net, sol)
        if tally.delivery + tally.pickup <= TINY:
            break


@kernel
def _nearest_stop(net: Network, sol: Solution, work: Work, station: int) -> int:
    """Nearest with noise, so that a ruin is local but not always the same."""
    best, nearest = NEVER, 0
    for i in range(sol.totals[0].stops):
        km = net.truck_km[truck_node(net, station)][truck_node(net, sol.stops[i].station)]
        km *= 0.3 + uniform(work.dial)
        if km < best:
            best, nearest = km, i
    return nearest


@kernel
def reroute_trucks(net: Network, sol: Solution, work: Work, station: int) -> None:
    """Remove the freight of stations near `station`, or on the same trucks, and find it trucks again."""
    dial, totals = work.dial, sol.totals[0]
    wanted, count, position = 1 + below(dial, MOST_REMOVED), 0, NONE
    whole_trucks = uniform(dial) < 0.5
    while count < wanted and totals.stops > 0:
        if position == NONE:
            position = _nearest_stop(net, sol, work, station)
        freight, companion = sol.stops[position].freight, NONE
        if whole_trucks and not sol.stops[position].leads:
            companion = sol.stops[position - 1].freight
        elif whole_trucks and position + 1 < totals.stops and not sol.stops[position + 1].leads:
            companion = sol.stops[position + 1].freight
        remove_freight(net, sol, work, freight)
        place = below(dial, count + 1)
        work.unloaded[count], work.unloaded[place] = work.unloaded[place], freight
        count, position = count + 1, NONE
        for i in range(totals.stops):
            if sol.stops[i].freight == companion:
                position = i
    dial.stop_price = dial.truck_price * math.exp(4 * uniform(dial) - 1)
    dial.stop_blink = BLINK if uniform(dial) < 0.7 else 0.4
    dial.supply_share = uniform(dial)
    for i in range(count):
        insert_freight(net, sol, work, work.unloaded[i])


@kernel
def supply_stations(net: Network, sol: Solution, work: Work, rerouted: bool) -> None:
    """After a move: close the stations that it emptied, and bring the trucks in line with the freight."""
    rules, dial, changed = net.rules, work.dial, rerouted
    dial.stop_price, dial.stop_blink = 10 * dial.truck_price, BLINK
    for adding in range(2):  # stops go first, so that their room is there for new ones
        for i in range(dial.touched_stations):
            station = work.touched_stations[i]
            if sol.hubs[station].villages == 0 and not net.sites[station].required:
                set_open(net, sol, station, False)
            for number in range(station * rules.owners, (station + 1) * rules.owners):
                freight = sol.freight[number]
                moved = abs(freight.delivery - freight.loaded_delivery) + abs(freight.pickup - freight.loaded_pickup)
                changed = changed or moved > TINY
                freight.loaded_delivery, freight.loaded_pickup = freight.delivery, freight.pickup
                if freight.villages == 0 and freight.pool != NONE:
                    remove_freight(net, sol, work, number)
                    changed = True
                elif adding and freight.villages > 0 and freight.pool == NONE:
                    insert_freight(net, sol, work, number)
                    changed = True
    if changed:
        load_trucks(net, sol, work)
    if rules.has_windows and (changed or dial.emptied):
        time_departures(net, sol, work)
