"""Brings the first echelon in line with the second after a move, and the vans' departures in line with the trucks."""

from __future__ import annotations

from .jit import kernel
from .journal import touch_station
from .network import NONE, TINY, Network
from .state import State
from .stations import set_open
from .truck_loads import load_trucks
from .truck_stops import insert_freight, remove_freight
from .vans import refresh_van
from .workspace import Work

CAUTION = 10.0  # a stop that is added here is not searched on, so it should break no limit


@kernel
def supply_stations(net: Network, state: State, work: Work, trucks_changed: bool) -> None:
    """Close the stations that a move has emptied, give all freight a truck, and load and time the trucks anew."""
    rules, run, changed = net.rules, work.run, trucks_changed
    run.stop_caution, run.stop_blink = CAUTION, work.tuning.truck_blink
    for adding in range(2):  # stops are removed first, so that their room is there for new ones
        for i in range(run.touched_stations):
            station = work.touched_stations[i]
            if state.stations[station].villages == 0 and not net.sites[station].required:
                set_open(net, state, station, False)
            for number in range(station * rules.owners, (station + 1) * rules.owners):
                freight = state.freight[number]
                moved = abs(freight.delivery - freight.loaded_delivery) + abs(freight.pickup - freight.loaded_pickup)
                changed = changed or moved > TINY
                freight.loaded_delivery, freight.loaded_pickup = freight.delivery, freight.pickup
                if freight.villages == 0 and freight.pool != NONE:
                    remove_freight(net, state, work, number)
                    changed = True
                elif adding and freight.villages > 0 and freight.pool == NONE:
                    insert_freight(net, state, work, number)
                    changed = True
    if changed:
        load_trucks(net, state, work)
    if rules.is_timed:
        time_departures(net, state, work, changed)


@kernel
def time_departures(net: Network, state: State, work: Work, trucks_changed: bool) -> None:
    """Set the minute from which each station's vans may leave (eq. 15), and price anew the vans for which it moves."""
    rules, totals = net.rules, state.totals[0]
    for i in range(work.run.touched_stations):
        station = work.touched_stations[i]
        use = state.stations[station]
        if net.sites[station].is_yard:
            work.ready[station] = rules.handling_per_kg * use.delivery
        else:
            work.ready[station] = rules.handover if trucks_changed else use.ready
    stops = totals.stops if trucks_changed else 0
    for i in range(stops):
        stop = state.stops[i]
        tally = work.tallies[stop.station * rules.owners + stop.cdc]
        tally.arrival, tally.delivery, work.ready[stop.station] = rules.handover, 0.0, rules.handover
    for i in range(stops):
        stop = state.stops[i]
        tally = work.tallies[stop.station * rules.owners + stop.cdc]
        tally.arrival = max(tally.arrival, stop.arrival)
        tally.delivery += stop.delivery
        work.ready[stop.station] = max(work.ready[stop.station], tally.arrival + rules.handling_per_kg * tally.delivery)
    has_moved, touched = False, work.run.touched_stations
    for i in range(touched + stops):
        station = work.touched_stations[i] if i < touched else state.stops[i - touched].station
        if abs(work.ready[station] - state.stations[station].ready) > TINY:
            touch_station(work, station)
            state.stations[station].ready, has_moved = work.ready[station], True
    for number in range(totals.van_slots if has_moved else 0):
        van = state.vans[number]
        if van.trips > 0 and van.ready != state.stations[van.station].ready:
            refresh_van(net, state, work, number)
