"""Moves that change which van drives a route: they swap trips, empty a van, or change its type."""

from __future__ import annotations

from .jit import kernel
from .network import FREE, NONE, Network
from .rng import below, uniform
from .route_moves import van_with_a_spare_trip
from .routes import hold_on, measure_route
from .ruin import remove_visit
from .state import State
from .van_types import could_be, set_type
from .vans import add_trip, drop_trip
from .workspace import Work


@kernel
def swap_trips(state: State, work: Work, trip: int) -> bool:
    """Let a route change places with another of its station, of the same van or another. False if there is none."""
    route, slots = state.routes[trip], state.totals[0].route_slots
    offset = below(work.run, slots)
    for i in range(slots):
        number = (offset + i) % slots
        other = state.routes[number]
        if number != trip and other.van != NONE and other.station == route.station and other.day == route.day:
            own_van, own_earlier = route.van, route.prev_trip
            drop_trip(state, work, trip)
            add_trip(state, work, trip, other.van, other.prev_trip)
            drop_trip(state, work, number)
            add_trip(state, work, number, own_van, trip if own_earlier == number else own_earlier)
            return True
    return False


@kernel
def empty_van(net: Network, state: State, work: Work, number: int) -> None:
    """Hand each of a van's trips to another van of its station. Where none can take one, its villages are removed."""
    van = state.vans[number]
    trip = van.first_trip
    while trip != NONE:
        route = state.routes[trip]
        taker = van_with_a_spare_trip(net, state, work, van.station, van.day, number)
        following = route.next_trip
        if taker == NONE:
            for _ in range(route.size):
                remove_visit(net, state, work, state.visits[route.depot].next)
        else:
            drop_trip(state, work, trip)
            add_trip(state, work, trip, taker, state.vans[taker].last_trip)
            state.vans[taker].minutes += route.minutes  # enough of a refresh to spread the trips
        trip = following


@kernel
def change_type(net: Network, state: State, work: Work, number: int) -> bool:
    """Give a van another type at random. If none of that is left, a van that has it takes this one's in exchange.

    In a week, one like it follows on each other day. Villages that no longer fit are removed. Returns False if the type
    that was drawn is not allowed.
    """
    run, own = work.run, state.vans[number].type
    kind = (own + 1 + below(run, net.rules.van_types - 1)) % net.rules.van_types
    if not could_be(net, state.vans[number], kind):
        return False
    station, own_day = state.vans[number].station, state.vans[number].day
    is_exchange = state.vans_used[kind] >= net.van_types[kind].count or uniform(run) < 0.3
    partner = _any_van(net, state, work, NONE, own_day, kind, own) if is_exchange else NONE
    other_station = NONE if partner == NONE else state.vans[partner].station
    is_all_week = net.rules.days > 1 and uniform(run) < 0.7
    for day in range(net.rules.days):
        one, other = number, partner
        if day != own_day:
            one = _any_van(net, state, work, station, day, own, kind) if is_all_week else NONE
            other = (
                _any_van(net, state, work, other_station, day, kind, own) if is_all_week and partner != NONE else NONE
            )
        for van, new_type in ((one, kind), (other, own)):
            if van != NONE:
                set_type(net, state, work, van, new_type)
                _shed_overload(net, state, work, van)
    return True


@kernel
def _any_van(net: Network, state: State, work: Work, station: int, day: int, kind: int, new_type: int) -> int:
    """A van of `kind` that could be of `new_type`, at `station` or with NONE at any. NONE if there is none."""
    slots = state.totals[0].van_slots
    offset = below(work.run, slots)
    for i in range(slots):
        van = state.vans[(offset + i) % slots]
        is_there = van.trips > 0 and van.day == day and (station == NONE or station == van.station)
        if is_there and van.type == kind and could_be(net, van, new_type):
            return (offset + i) % slots
    return NONE


@kernel
def _shed_overload(net: Network, state: State, work: Work, van: int) -> None:
    """Remove a string of villages from each of a van's routes that is overloaded, until it no longer is."""
    trip = state.vans[van].first_trip
    while trip != NONE:
        route = state.routes[trip]
        village = state.visits[route.depot].next
        for _ in range(below(work.run, route.size)):
            village = state.visits[village].next
        while route.overload > 0 and hold_on(net, state, trip) == FREE:
            village = state.visits[village].next if village == route.depot else village
            following = state.visits[village].next
            remove_visit(net, state, work, village)
            measure_route(net, state, trip)
            village = following
        trip = route.next_trip
