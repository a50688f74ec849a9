"""The trucks' own moves: ruin and recreate of their stops, turning a trip round, and changing a truck's type."""

from __future__ import annotations

import math

from .intrinsics import copy_row
from .jit import kernel
from .legs import truck_node
from .network import NEVER, NONE, Network
from .rng import below, uniform
from .state import SAME_TRIP, State
from .truck_loads import measure_trucks
from .truck_stops import insert_freight, remove_freight
from .workspace import Work


@kernel
def _nearest_stop(net: Network, state: State, work: Work, station: int) -> int:
    """Nearest with noise, so that a ruin is local but not always the same."""
    best, nearest = NEVER, 0
    for i in range(state.totals[0].stops):
        km = net.truck_km[truck_node(net, station)][truck_node(net, state.stops[i].station)]
        km = (km + 0.01) * (0.3 + uniform(work.run))
        if km < best:
            best, nearest = km, i
    return nearest


@kernel
def reroute_trucks(net: Network, state: State, work: Work, station: int) -> None:
    """Remove the freight of stations near `station`, or on the same trips, and find it trucks again."""
    run, totals = work.run, state.totals[0]
    wanted = 1 + below(run, work.tuning.most_freight_removed)
    count, position = 0, NONE
    whole_trips = uniform(run) < 0.5
    while count < wanted and totals.stops > 0:
        if position == NONE:
            position = _nearest_stop(net, state, work, station)
        freight, companion = state.stops[position].freight, NONE
        if whole_trips and state.stops[position].begins == SAME_TRIP:
            companion = state.stops[position - 1].freight
        elif whole_trips and position + 1 < totals.stops and state.stops[position + 1].begins == SAME_TRIP:
            companion = state.stops[position + 1].freight
        remove_freight(net, state, work, freight)
        place = below(run, count + 1)
        work.unloaded[count], work.unloaded[place] = work.unloaded[place], freight
        count, position = count + 1, NONE
        for i in range(totals.stops):
            if state.stops[i].freight == companion:
                position = i
    run.stop_caution = math.exp(4 * uniform(run) - 1)
    run.stop_blink = work.tuning.seldom if uniform(run) < 0.7 else 0.4
    run.supply_share = uniform(run)
    for i in range(count):
        insert_freight(net, state, work, work.unloaded[i])


@kernel
def vary_truck(net: Network, state: State, work: Work, station: int) -> None:
    """Turn round a trip that calls near `station` or, where there are several types, give its truck another."""
    totals = state.totals[0]
    position, number = _nearest_stop(net, state, work, station), 0
    while state.truck_trips[number].end <= position:
        number += 1
    trip = state.truck_trips[number]
    if net.rules.truck_types > 1 and uniform(work.run) < 0.7:
        truck = state.trucks[trip.truck]
        kind = (truck.type + 1 + below(work.run, net.rules.truck_types - 1)) % net.rules.truck_types
        changed_days = 0  # in a week, one like it follows on each other day
        for number in range(trip.truck, trip.truck + (totals.trucks if net.rules.days > 1 else 1)):
            other = state.trucks[number % totals.trucks]
            if other.cdc == truck.cdc and other.type == truck.type and changed_days >> other.day & 1 == 0:
                changed_days |= 1 << other.day
                for i in range(other.start, other.end):
                    state.stops[i].type = kind
    else:
        begins = state.stops[trip.start].begins
        state.stops[trip.start].begins = SAME_TRIP
        for i in range((trip.end - trip.start) // 2):  # the row behind the last stop is free
            copy_row(state.stops, totals.stops, state.stops, trip.start + i)
            copy_row(state.stops, trip.start + i, state.stops, trip.end - 1 - i)
            copy_row(state.stops, trip.end - 1 - i, state.stops, totals.stops)
        state.stops[trip.start].begins = begins
    measure_trucks(net, state)
