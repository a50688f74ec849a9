"""Moves that change which van drives a route: they swap trips, empty a van, or change its type."""

from __future__ import annotations

from .jit import kernel
from .network import FREE, NONE, Network
from .rng import below, uniform
from .route_moves import van_with_a_spare_trip
from .routes import hold_on, measure_route
from .ruin import remove_village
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
        if number != trip and other.van != NONE and other.station == route.station:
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
        route, taker = state.routes[trip], van_with_a_spare_trip(net, state, work, van.station, number)
        following = route.next_trip
        if taker == NONE:
            for _ in range(route.size):
                remove_village(net, state, work, state.visits[route.depot].next)
        else:
            drop_trip(state, work, trip)
            add_trip(state, work, trip, taker, state.vans[taker].last_trip)
            state.vans[taker].minutes += route.minutes  # enough of a refresh to spread the trips
        trip = following


@kernel
def change_type(net: Network, state: State, work: Work, number: int) -> bool:
    """Give a van another type at random. If none of that is left, a van that has it takes this one's in exchange.

    Villages that no longer fit are removed. Returns False if the type that was drawn is not allowed.
    """
    run, own, slots = work.run, state.vans[number].type, state.totals[0].van_slots
    kind = (own + 1 + below(run, net.rules.van_types - 1)) % net.rules.van_types
    if not could_be(net, state.vans[number], kind):
        return False
    partner = NONE
    if state.vans_used[kind] >= net.van_types[kind].count or uniform(run) < 0.3:
        offset = below(run, slots)
        for i in range(slots):
            other = state.vans[(offset + i) % slots]
            if other.trips > 0 and other.type == kind and could_be(net, other, own):
                partner = (offset + i) % slots
    for van, new_type in ((number, kind), (partner, own)):
        if van != NONE:
            set_type(net, state, work, van, new_type)
            _shed_overload(net, state, work, van)
    return True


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
            remove_village(net, state, work, village)
            measure_route(net, state, trip)
            village = following
        trip = route.next_trip
