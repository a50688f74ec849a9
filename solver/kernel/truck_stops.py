"""Finding trucks for a station's freight, stop by stop, and taking it off them."""

from __future__ import annotations

import math

from .fleet_size import beyond_count, idle_days_cost, needs_another_truck
from .intrinsics import copy_row
from .jit import kernel
from .journal import touch_station
from .legs import driving, truck_node
from .network import NEVER, NONE, TINY, TRUCKS, Network
from .pricing import Price, excess_cost, overload_of, price_day
from .rng import uniform
from .segments import lasting
from .state import NEW_TRIP, NEW_TRUCK, SAME_TRIP, State, Truck, TruckTrip
from .truck_loads import measure_trucks, peak_loads, remove_stop, room_left, truckloads
from .workspace import Work

Offer = tuple[float, float, float]  # the cost of a stop, and the delivery and pickup that it would take


@kernel
def remove_freight(net: Network, state: State, work: Work, freight: int) -> None:
    for position in range(state.totals[0].stops - 1, -1, -1):
        if state.stops[position].freight == freight:
            remove_stop(state, position)
    touch_station(work, freight // net.rules.owners)
    state.freight[freight].pool = NONE
    measure_trucks(net, state)


@kernel
def _only_stop(net: Network, state: State, station: int, day: int, cdc: int) -> int:
    """The stop that a CDC already makes at a station, where it may make only one; otherwise NONE."""
    if not net.rules.split_trucks:
        for i in range(state.totals[0].stops):
            if state.stops[i].station == station and state.stops[i].day == day and state.stops[i].cdc == cdc:
                return i
    return NONE


@kernel
def _cautious_cost(work: Work, price: Price) -> float:
    return price[0] + work.run.stop_caution * excess_cost(work, TRUCKS, price)


@kernel
def _offer(net: Network, state: State, work: Work, truck: Truck, trip: TruckTrip, position: int, freight: int) -> Offer:
    """A stop for the rest of some freight, or for as much as fits, before stop `position`. The trip may be empty."""
    rules, kind, tally = net.rules, net.truck_types[truck.type], work.tallies[freight]
    node = truck_node(net, state.stations[freight // rules.owners].station)
    is_new = trip.start == trip.end
    start = truck.cdc if position == trip.start else truck_node(net, state.stops[position - 1].station)
    end = truck.cdc if position == trip.end else truck_node(net, state.stops[position].station)
    if start == end and not is_new:  # never between two calls at one station
        return NEVER, 0.0, 0.0
    km, minutes, forbidden = (
        truck.km,
        truck.minutes + (kind.reload if is_new and truck.trips > 0 else 0.0),
        truck.forbidden,
    )
    for origin, target, sign in ((start, node, 1), (node, end, 1), (start, end, -1)):
        leg = net.truck_km[origin][target]
        km += sign * leg
        minutes += sign * driving(kind, leg, net.truck_minutes[origin][target])
        forbidden += sign * (leg >= rules.closed_truck_km)
    minutes += rules.truck_stay * (start != node and end != node)
    before, after = peak_loads(net, state, trip, position)
    overload = max(overload_of(rules, kind, before), overload_of(rules, kind, after))
    now = _cautious_cost(work, price_day(rules, kind, overload, truck.km, lasting(truck.minutes), 0.0, truck.forbidden))
    if truck.trips == 0:
        is_another = needs_another_truck(net, state, truck.cdc, truck.day, truck.type)
        now = -idle_days_cost(net, work, kind, is_another)
        now -= work.run.stop_caution * beyond_count(work, kind, state.trucks_used[truck.type]) * is_another
    space = max(before[1] + rules.delivery_space * tally.delivery, after[1] + rules.pickup_space * tally.pickup)
    with_all = overload_of(rules, kind, (max(before[0] + tally.delivery, after[0] + tally.pickup), space))
    whole = _cautious_cost(work, price_day(rules, kind, with_all, km, lasting(minutes), 0.0, forbidden)) - now

    delivery, pickup = room_left(rules, kind, before, after)
    delivery, pickup = min(tally.delivery, delivery), min(tally.pickup, pickup)
    loads_left = truckloads(rules, tally.delivery - delivery, tally.pickup - pickup)
    is_worthwhile = loads_left > TINY and delivery + pickup > work.tuning.sliver * min(
        kind.most_delivery, kind.most_pickup
    )
    if rules.split_trucks and state.totals[0].stops < rules.most_stops and is_worthwhile:
        # The rest may fill spare room elsewhere or need trucks of its own; each move guesses anew.
        trips_left = loads_left + work.run.supply_share * (math.ceil(loads_left) - loads_left)
        part = _cautious_cost(work, price_day(rules, kind, overload, km, lasting(minutes), 0.0, forbidden)) - now
        part += trips_left * net.supply_cost[freight]
        if part < whole:
            return part, delivery, pickup
    return whole, tally.delivery, tally.pickup


@kernel
def _add_stop(net: Network, state: State, work: Work, freight: int) -> None:
    """Add the cheapest stop for what is left of some freight: on a trip, on a truck's new trip or on a new truck."""
    totals, rules = state.totals[0], net.rules
    tally = work.tallies[freight]
    cdcs = net.rules.owners - 1
    use, owner = state.stations[freight // rules.owners], freight % rules.owners
    station, day = use.station, use.day
    new_truck, new_trip = state.trucks[totals.trucks], state.truck_trips[totals.truck_trips]
    new_truck.start = new_truck.end = totals.stops
    new_truck.day = day
    new_truck.trips, new_truck.km, new_truck.minutes = 0, 0.0, 0.0
    best = (NEVER, 0.0, 0.0)
    chosen, cdc, kind = NONE, NONE, NONE
    begins = NEW_TRUCK
    next_begins = NONE
    for number in range(totals.trucks + cdcs * rules.truck_types):
        if number >= totals.trucks:
            new_truck.cdc, new_truck.type = divmod(number - totals.trucks, rules.truck_types)
            home = net.truck_types[new_truck.type].home
            new_truck.forbidden = 1.0 if home != NONE and home != new_truck.cdc else 0.0
        truck = state.trucks[min(number, totals.trucks)]
        if truck.day != day or (owner != truck.cdc and owner != cdcs):
            continue
        only = _only_stop(net, state, station, day, truck.cdc)
        may_add_trip = truck.trips < net.truck_types[truck.type].trips and only == NONE
        for index in range(truck.trips + int(may_add_trip)):
            if index == truck.trips:
                new_trip.start = new_trip.end = (
                    truck.end if truck.trips == 0 or uniform(work.run) < 0.7 else truck.start
                )
            trip = state.truck_trips[totals.truck_trips if index == truck.trips else truck.first_trip + index]
            for position in range(trip.start, trip.end + 1):
                if only != NONE and (position != only or position == trip.end):
                    continue
                offer = _offer(net, state, work, truck, trip, position, freight)
                if chosen == NONE or (offer[0] < best[0] and uniform(work.run) >= work.run.stop_blink):
                    best, chosen, cdc, kind = offer, position, truck.cdc, truck.type
                    begins = NEW_TRUCK if position == truck.start else NEW_TRIP if position == trip.start else SAME_TRIP
                    # The stop that is pushed back no longer begins what this one now does.
                    is_new_first_trip = position == truck.start < truck.end
                    next_begins = SAME_TRIP if position < trip.end else NEW_TRIP if is_new_first_trip else NONE
    for i in range(totals.stops, chosen, -1):
        copy_row(state.stops, i, state.stops, i - 1)
    if next_begins != NONE:
        state.stops[chosen + 1].begins = next_begins
    stop = state.stops[chosen]
    stop.begins, stop.cdc, stop.type, stop.station, stop.freight = begins, cdc, kind, station, freight
    stop.day, (_, stop.delivery, stop.pickup) = day, best
    tally.delivery -= stop.delivery
    tally.pickup -= stop.pickup
    totals.stops += 1


@kernel
def insert_freight(net: Network, state: State, work: Work, freight: int) -> None:
    tally = work.tallies[freight]
    tally.delivery, tally.pickup = state.freight[freight].delivery, state.freight[freight].pickup
    state.freight[freight].pool = 0  # it has a truck now; `load_trucks` says which
    while True:
        _add_stop(net, state, work, freight)
        measure_trucks(net, state)
        if tally.delivery + tally.pickup <= TINY:
            break
