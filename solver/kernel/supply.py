"""Brings the first echelon in line with the second after a move, and the vans' departures in line with the trucks."""

from __future__ import annotations

from .jit import kernel
from .journal import touch_station
from .network import NONE, TINY, Network
from .numbering import station_day
from .state import State
from .stations import set_open, week_at
from .truck_loads import load_trucks
from .truck_stops import insert_freight, remove_freight
from .vans import refresh_van
from .workspace import Work

CAUTION = 10.0  # a stop that is added here is not searched on, so it should break no limit


@kernel
def supply_stations(net: Network, state: State, work: Work, trucks_changed: bool) -> None:
    """Close the stations that a move has emptied, give all freight a truck, and load and time the trucks anew."""
    rules, run, changed = net.rules, work.run, trucks_changed
    run.stop_caution, run.stop_blink = CAUTION, work.tuning.seldom
    for adding in range(2):  # stops are removed first, so that their room is there for new ones
        for i in range(run.touched_stations):
            place = work.touched_stations[i]
            station = state.stations[place].station
            if week_at(net, state, station)[0] == 0 and not net.sites[station].required:
                touch_station(work, station)
                set_open(net, state, station, False)
            for number in range(place * rules.owners, (place + 1) * rules.owners):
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
        place = work.touched_stations[i]
        use = state.stations[place]
        if net.sites[use.station].is_yard:
            work.ready[place] = rules.handling_per_kg * use.delivery
        else:
            work.ready[place] = rules.handover if trucks_changed else use.ready
    stops = totals.stops if trucks_changed else 0
    for i in range(stops):
        place = station_day(net, state.stops[i].station, state.stops[i].day)
        tally = work.tallies[place * rules.owners + state.stops[i].cdc]
        tally.arrival, tally.delivery, work.ready[place] = rules.handover, 0.0, rules.handover
    for i in range(stops):
        stop = state.stops[i]
        place = station_day(net, stop.station, stop.day)
        tally = work.tallies[place * rules.owners + stop.cdc]
        tally.arrival = max(tally.arrival, stop.arrival)
        tally.delivery += stop.delivery
        work.ready[place] = max(work.ready[place], tally.arrival + rules.handling_per_kg * tally.delivery)
    has_moved, touched = False, work.run.touched_stations
    for i in range(touched + stops):
        place = work.touched_stations[i] if i < touched else state.stops[i - touched].freight // rules.owners
        if abs(work.ready[place] - state.stations[place].ready) > TINY:
            touch_station(work, place)
            state.stations[place].ready, has_moved = work.ready[place], True
    for number in range(totals.van_slots if has_moved else 0):
        van = state.vans[number]
        if van.trips > 0 and van.ready != state.stations[station_day(net, van.station, van.day)].ready:
            refresh_van(net, state, work, number)
