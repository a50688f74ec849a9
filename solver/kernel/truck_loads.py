"""Given the trucks' stops: how far they drive, what each carries, and what they cost."""

from __future__ import annotations

from .fleet_size import count_trucks
from .intrinsics import copy_row
from .jit import kernel
from .journal import touch_station
from .legs import driving, truck_node
from .network import COUNT, FLEET_LIMITS, NONE, TINY, TRUCKS, Network, Rules, VehicleType
from .numbering import station_day
from .pricing import add_excess, finish, overload_of, price_day
from .segments import Load, Peak, join_loads, lasting
from .state import NEW_TRUCK, SAME_TRIP, State, Stop, Truck, TruckTrip
from .workspace import Tally, Work


@kernel
def _drive_leg(net: Network, truck: Truck, start: int, end: int) -> None:
    km = net.truck_km[start][end]
    truck.km += km
    truck.minutes += driving(net.truck_types[truck.type], km, net.truck_minutes[start][end])
    truck.forbidden += km >= net.rules.closed_truck_km


@kernel
def measure_trucks(net: Network, state: State) -> None:
    """Group the stops into trips and trucks, and drive them."""
    totals = state.totals[0]
    totals.trucks = totals.truck_trips = position = 0
    while position < totals.stops:
        first = state.stops[position]
        kind = net.truck_types[first.type]
        if first.begins == NEW_TRUCK or position == 0:
            truck = state.trucks[totals.trucks]
            truck.start, truck.first_trip, truck.cdc, truck.type = position, totals.truck_trips, first.cdc, first.type
            truck.day = first.day
            truck.trips, truck.km = 0, 0.0
            truck.minutes = -kind.reload
            truck.forbidden = 1.0 if kind.home != NONE and kind.home != first.cdc else 0.0
            totals.trucks += 1
        truck = state.trucks[totals.trucks - 1]
        trip = state.truck_trips[totals.truck_trips]
        here, arrival = first.cdc, 0.0
        trip.start, trip.truck, trip.type = position, totals.trucks - 1, first.type
        truck.trips += 1
        truck.minutes += kind.reload
        truck.forbidden += truck.trips > kind.trips
        while position < totals.stops and (position == trip.start or state.stops[position].begins == SAME_TRIP):
            node = truck_node(net, state.stops[position].station)
            if node != here:  # the stops for several owners at one station are one call
                _drive_leg(net, truck, here, node)
                arrival = truck.minutes
                truck.minutes += net.rules.truck_stay
            state.stops[position].arrival, here = arrival, node
            position += 1
        _drive_leg(net, truck, here, first.cdc)
        trip.end = truck.end = position
        totals.truck_trips += 1
    count_trucks(net, state)


@kernel
def load_between(state: State, start: int, end: int, per_kg: tuple[float, float]) -> Load:
    """The load segment of the stops from `start` up to `end`. At one station, all comes off before any goes on."""
    load, delivery, pickup = (0.0, 0.0, 0.0), 0.0, 0.0
    for i in range(start, end):
        stop = state.stops[i]
        delivery, pickup = delivery + per_kg[0] * stop.delivery, pickup + per_kg[1] * stop.pickup
        if i + 1 == end or state.stops[i + 1].station != stop.station:
            load = join_loads(load, (delivery, pickup, max(delivery, pickup)))
            delivery, pickup = 0.0, 0.0
    return load


@kernel
def _peaks(state: State, trip: TruckTrip, position: int, per_kg: tuple[float, float]) -> tuple[float, float]:
    _, pickup_before, peak_before = load_between(state, trip.start, position, per_kg)
    delivery_after, _, peak_after = load_between(state, position, trip.end, per_kg)
    return peak_before + delivery_after, pickup_before + peak_after


@kernel
def peak_loads(net: Network, state: State, trip: TruckTrip, position: int) -> tuple[Peak, Peak]:
    """A trip's peak load up to, and from, the leg that ends at stop `position`."""
    rules, kg, space = net.rules, _peaks(state, trip, position, (1.0, 1.0)), (0.0, 0.0)
    if rules.has_volume:
        space = _peaks(state, trip, position, (rules.delivery_space, rules.pickup_space))
    return (kg[0], space[0]), (kg[1], space[1])


@kernel
def room_left(rules: Rules, kind: VehicleType, before: Peak, after: Peak) -> tuple[float, float]:
    """The kg of deliveries and of pickups that a stop between these two peaks can take on."""
    delivery, pickup = kind.capacity - before[0], kind.capacity - after[0]
    if rules.delivery_space > 0:
        delivery = min(delivery, (kind.space - before[1]) / rules.delivery_space)
    if rules.pickup_space > 0:
        pickup = min(pickup, (kind.space - after[1]) / rules.pickup_space)
    return max(delivery, 0.0), max(pickup, 0.0)


@kernel
def truckloads(rules: Rules, delivery: float, pickup: float) -> float:
    return max(delivery / rules.delivery_truckload, pickup / rules.pickup_truckload)


@kernel
def remove_stop(state: State, position: int) -> None:
    """Take one stop out of the list. If it began a trip or a truck, the next stop does."""
    totals, begins = state.totals[0], state.stops[position].begins
    totals.stops -= 1
    for i in range(position, totals.stops):
        copy_row(state.stops, i, state.stops, i + 1)
    if position < totals.stops:
        state.stops[position].begins = max(state.stops[position].begins, begins)


@kernel
def _take(stop: Stop, tally: Tally, delivery_room: float, pickup_room: float) -> None:
    stop.delivery, stop.pickup = min(tally.delivery, delivery_room), min(tally.pickup, pickup_room)
    stop.pending = False
    tally.delivery -= stop.delivery
    tally.pickup -= stop.pickup
    tally.stops -= 1


@kernel
def _share_freight(net: Network, state: State, work: Work) -> None:
    """Decide what each stop moves. Trips and freight, linked by stops, mostly form a tree, filled from its leaves.

    A freight's last pending stop takes all that is left, and a trip's last pending stop takes all
    that fits. Only where split freight forms a cycle is a stop filled out of turn.
    """
    totals = state.totals[0]
    for i in range(totals.stops):
        work.tallies[state.stops[i].freight].stops = 0
    for i in range(totals.stops):
        stop = state.stops[i]
        tally, freight = work.tallies[stop.freight], state.freight[stop.freight]
        tally.stops += 1
        tally.delivery, tally.pickup = max(freight.delivery, 0.0), max(freight.pickup, 0.0)
        stop.pending, stop.delivery, stop.pickup = True, 0.0, 0.0
    left, stuck = totals.stops, False
    while left > 0:
        left_before = left
        for number in range(totals.truck_trips):
            trip = state.truck_trips[number]
            pending, last = 0, 0
            for i in range(trip.start, trip.end):
                stop, tally = state.stops[i], work.tallies[state.stops[i].freight]
                if stop.pending and tally.stops == 1:
                    _take(stop, tally, tally.delivery, tally.pickup)
                    left -= 1
                elif stop.pending:
                    pending, last = pending + 1, i
            if pending == 1 or (stuck and pending > 0):
                before, after = peak_loads(net, state, trip, last)
                stop, (delivery, pickup) = (
                    state.stops[last],
                    room_left(net.rules, net.truck_types[trip.type], before, after),
                )
                _take(stop, work.tallies[stop.freight], delivery, pickup)
                left, stuck = left - 1, False
        stuck = left == left_before


@kernel
def _remove_idle_stops(net: Network, state: State) -> bool:
    """Remove the stops that move nothing, unless one is the way round a closed leg. Returns whether there were any."""
    stops_before, position = state.totals[0].stops, 0
    while position < state.totals[0].stops:
        stop = state.stops[position]
        freight = state.freight[stop.freight]
        if stop.delivery + stop.pickup <= TINY * min(freight.delivery + freight.pickup, 1.0):
            is_last = position + 1 == state.totals[0].stops or state.stops[position + 1].begins != SAME_TRIP
            start = truck_node(net, state.stops[position - 1].station) if stop.begins == SAME_TRIP else stop.cdc
            end = stop.cdc if is_last else truck_node(net, state.stops[position + 1].station)
            if net.truck_km[start][end] < net.rules.closed_truck_km and freight.delivery + freight.pickup > 0:
                remove_stop(state, position)
                continue
        position += 1
    return state.totals[0].stops < stops_before


@kernel
def _pool_of(state: State, trip: int) -> int:
    while state.truck_trips[trip].pool != trip:
        trip = state.truck_trips[trip].pool
    return trip


@kernel
def _form_pools(net: Network, state: State, work: Work) -> None:
    """Join the trips that split some freight, and sum their spare room for `station_surcharge`."""
    totals = state.totals[0]
    for number in range(totals.truck_trips):
        trip = state.truck_trips[number]
        trip.pool, trip.spare_delivery, trip.spare_pickup = number, 0.0, 0.0
        for i in range(trip.start, trip.end):
            tally = work.tallies[state.stops[i].freight]
            if tally.stops > 0:
                mine, theirs = _pool_of(state, number), _pool_of(state, tally.trip)
                state.truck_trips[max(mine, theirs)].pool = min(mine, theirs)
            tally.stops, tally.trip = 1, number
    for number in range(totals.truck_trips):
        first = _pool_of(state, number)
        trip, pool = state.truck_trips[number], state.truck_trips[first]
        pool.spare_delivery += net.truck_types[trip.type].most_delivery
        pool.spare_pickup += net.truck_types[trip.type].most_pickup
        for i in range(trip.start, trip.end):
            stop = state.stops[i]
            pool.spare_delivery -= stop.delivery
            pool.spare_pickup -= stop.pickup
            if state.freight[stop.freight].pool != first:
                touch_station(work, station_day(net, stop.station, stop.day))
                state.freight[stop.freight].pool = first


@kernel
def _price_trucks(net: Network, state: State) -> None:
    totals, mixed = state.totals[0], (net.rules.delivery_space, net.rules.pickup_space)
    totals.truck_cost = totals.truck_finish = totals.truck_room = totals.truck_space = 0.0
    for limit in range(TRUCKS, TRUCKS + FLEET_LIMITS):
        state.excess[limit] = 0.0
    for number in range(totals.trucks):
        truck, overload = state.trucks[number], 0.0
        kind = net.truck_types[truck.type]
        for trip in range(truck.first_trip, truck.first_trip + truck.trips):
            start, end = state.truck_trips[trip].start, state.truck_trips[trip].end
            space = load_between(state, start, end, mixed)[2] if net.rules.has_volume else 0.0
            overload += overload_of(net.rules, kind, (load_between(state, start, end, (1.0, 1.0))[2], space))
        price = price_day(net.rules, kind, overload, truck.km, lasting(truck.minutes), 0.0, truck.forbidden)
        add_excess(state, TRUCKS, price, 1.0)
        totals.truck_cost += price[0]
        totals.truck_finish += finish(0.0, truck.minutes)
        totals.truck_room += kind.capacity * kind.trips
        totals.truck_space += kind.space * kind.trips
    for number in range(net.rules.truck_types):
        state.excess[TRUCKS + COUNT] += max(state.trucks_used[number] - net.truck_types[number].count, 0)


@kernel
def load_trucks(net: Network, state: State, work: Work) -> None:
    """Load and price the trucks, which must have been measured."""
    _share_freight(net, state, work)
    if _remove_idle_stops(net, state):
        measure_trucks(net, state)
    _form_pools(net, state, work)
    _price_trucks(net, state)
