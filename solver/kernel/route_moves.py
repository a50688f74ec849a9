"""Moves of long stretches, which removing a few villages at a time cannot make. None refreshes what it changes."""

from __future__ import annotations

from .jit import kernel
from .legs import leg_km
from .network import FREE, KEPT, NEVER, NONE, Network
from .numbering import visit_on
from .rng import below, uniform
from .routes import attach, detach, ends_the_day, hold_on
from .state import State
from .vans import open_route, open_van
from .workspace import Work


@kernel
def _move_stretch(net: Network, state: State, work: Work, first: int, count: int, after: int, reverse: bool) -> None:
    """Move `count` consecutive villages, from `first` on, behind the visit `after`."""
    village = first
    for _ in range(count):
        following = state.visits[village].next
        detach(net, state, work, village)
        attach(net, state, work, village, after)
        if not reverse:
            after = village
        village = following


@kernel
def _position(state: State, village: int) -> int:
    """1 for the first village of a route."""
    depot = state.routes[state.visits[village].route].depot
    position = 0
    while village != depot:
        village = state.visits[village].prev
        position += 1
    return position


@kernel
def _km_between(net: Network, state: State, visits: tuple[int, int]) -> float:
    start, end = visits
    if net.rules.has_one_way and (ends_the_day(net, state, start) or ends_the_day(net, state, end)):
        return 0.0
    return leg_km(net, state.visits[start].node, state.visits[end].node)


@kernel
def _reconnection_km(net: Network, state: State, one: int, other: int, crossed: bool) -> float:
    """Roughly the km added by cutting the legs after two visits and joining the loose ends anew."""
    a, b = state.visits[one], state.visits[other]
    first, second = ((one, other), (a.next, b.next)) if crossed else ((one, b.next), (other, a.next))
    return _km_between(net, state, first) + _km_between(net, state, second) - a.leg_km - b.leg_km


@kernel
def two_opt(net: Network, state: State, work: Work, village: int, allowance: float) -> bool:
    """Join a village to a neighbour by reversing a stretch (2-opt) or swapping two routes' ends (2-opt*).

    Returns False if it finds no such move whose km cost less than `allowance`.
    """
    run, own_route = work.run, state.visits[village].route
    route, node = state.routes[own_route], state.visits[village].node
    cost_per_km = net.van_types[route.type].cost_per_km
    for _ in range(work.tuning.neighbours):
        one = village
        other = visit_on(net, net.near[node][below(run, work.tuning.neighbours)], route.day)
        if other == village or state.visits[other].route == NONE:
            continue
        if net.rules.days > 1 and state.routes[state.visits[other].route].station != route.station:
            continue  # their villages' other visits would stay behind
        hold = max(hold_on(net, state, own_route), hold_on(net, state, state.visits[other].route))
        if hold > (KEPT if state.visits[other].route == own_route else FREE):
            continue
        # Where vans wait for windows, a reversed stretch of another route seldom fits.
        crossed = state.visits[other].route == own_route or uniform(run) < (0.1 if net.rules.waits else 0.5)
        if not crossed:
            other = state.visits[other].prev
        elif uniform(run) < 0.5:
            one, other = state.visits[village].prev, state.visits[other].prev
        if state.visits[one].next == other or state.visits[other].next == one:
            continue
        if cost_per_km * _reconnection_km(net, state, one, other, crossed) < allowance:
            _reconnect(net, state, work, one, other, crossed)
            return True
    return False


@kernel
def _reconnect(net: Network, state: State, work: Work, one: int, other: int, crossed: bool) -> None:
    mine, theirs = state.routes[state.visits[one].route], state.routes[state.visits[other].route]
    my_head, their_head = _position(state, one), _position(state, other)
    if mine.depot == theirs.depot:
        start = one if my_head < their_head else other
        _move_stretch(net, state, work, state.visits[start].next, abs(my_head - their_head), start, crossed)
        return
    my_tail, my_next = mine.size - my_head, state.visits[one].next
    first, count = (theirs.depot, their_head) if crossed else (other, theirs.size - their_head)
    _move_stretch(net, state, work, state.visits[first].next, count, one, crossed)
    _move_stretch(net, state, work, my_next, my_tail, first, crossed)


@kernel
def _best_entry(net: Network, state: State, number: int, station: int) -> int:
    """The village that comes first if `station` joins a route's ring of villages where it adds the fewest km."""
    route, best = state.routes[number], NEVER
    last, village = state.visits[route.depot].prev, state.visits[route.depot].next
    first = village
    for _ in range(route.size):
        start, end = state.visits[last].node, state.visits[village].node
        km = leg_km(net, start, station) + leg_km(net, station, end) - leg_km(net, start, end)
        if km < best:
            best, first = km, village
        last, village = village, state.visits[village].next
    return first


@kernel
def _hand_over(net: Network, state: State, work: Work, first: int, depot: int, reverse: bool) -> None:
    """Move the ring of villages that `first` is on to an empty route, to be driven from `first` on."""
    route = state.routes[state.visits[first].route]
    head = _position(state, first) - 1
    _move_stretch(net, state, work, first, route.size - head, depot, reverse)
    after = depot if reverse else state.visits[depot].prev
    _move_stretch(net, state, work, state.visits[route.depot].next, head, after, reverse)


@kernel
def van_with_a_spare_trip(net: Network, state: State, work: Work, station: int, day: int, other_than: int) -> int:
    """One of a station's vans that may make another trip, or NONE. The shorter its day, the likelier it is chosen."""
    best, chosen = NEVER, NONE
    for number in range(state.totals[0].van_slots):
        van = state.vans[number]
        is_there = van.station == station and van.day == day
        if is_there and number != other_than and 0 < van.trips < net.van_types[van.type].trips:
            minutes = van.minutes * (0.5 + uniform(work.run))
            if minutes < best:
                best, chosen = minutes, number
    return chosen


@kernel
def _is_van_held(net: Network, state: State, van: int) -> bool:
    trip = state.vans[van].first_trip
    while trip != NONE and hold_on(net, state, trip) == FREE:
        trip = state.routes[trip].next_trip
    return trip != NONE


@kernel
def rehome(net: Network, state: State, work: Work, village: int) -> None:
    """Give a village's route to one of the nearest open stations, which may be its own, in either direction.

    It goes to a van that is there, or takes its own van along with all that van's trips. In a week it keeps its
    station.
    """
    run, trip = work.run, state.visits[village].route
    station, day = state.routes[trip].station, state.routes[trip].day
    if net.rules.has_holds and _is_van_held(net, state, state.routes[trip].van):
        return
    for i in range(net.rules.stations if net.rules.days == 1 else 0):
        if state.stations[net.near_stations[village][i]].open:
            station = net.near_stations[village][i]
            if uniform(run) < 0.5:
                break
    own, van, trips = state.routes[trip].van, NONE, 1
    if net.rules.has_trips and uniform(run) < 0.6:
        van = van_with_a_spare_trip(net, state, work, station, day, own)
    if van == NONE and station == state.vans[own].station and uniform(run) < 0.9:
        van = own
    elif van == NONE:
        van = open_van(state, work, station, day, state.vans[own].type)
        if station != state.vans[own].station and uniform(run) < 0.7:
            trip, trips = state.vans[own].first_trip, state.vans[own].trips
    for _ in range(trips):
        is_best = trip != state.visits[village].route or uniform(run) < 0.7
        first = _best_entry(net, state, trip, station) if is_best else village
        earlier = trip if van == own else state.vans[van].last_trip if trips > 1 or uniform(run) < 0.5 else NONE
        _hand_over(net, state, work, first, open_route(state, work, van, earlier), uniform(run) < 0.5)
        trip = state.routes[trip].next_trip
