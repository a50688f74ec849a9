"""Moves of long stretches, which removing a few villages at a time cannot make."""

from __future__ import annotations

from .costs import leg_km
from .jit import kernel
from .rng import below, uniform
from .routes import attach, detach, start_route
from .state import NEVER, NONE, Network, Solution, Work


@kernel
def move_run(net: Network, sol: Solution, work: Work, first: int, count: int, after: int, reverse: bool) -> None:
    """Move `count` consecutive villages, from `first` on, behind the visit `after`."""
    village = first
    for _ in range(count):
        following = sol.visits[village].next
        detach(net, sol, work, village)
        attach(net, sol, work, village, after)
        if not reverse:
            after = village
        village = following


@kernel
def _position(sol: Solution, village: int) -> int:
    """1 for the first village of a route."""
    depot, position = sol.routes[sol.visits[village].route].depot, 0
    while village != depot:
        village = sol.visits[village].prev
        position += 1
    return position


@kernel
def _rewiring_km(net: Network, sol: Solution, one: int, other: int, crossed: bool) -> float:
    """Roughly the km added by cutting the legs after two visits and joining the loose ends anew."""
    a, b = sol.visits[one], sol.visits[other]
    after_a, after_b = sol.visits[a.next].node, sol.visits[b.next].node
    if crossed:
        return leg_km(net, a.node, b.node) + leg_km(net, after_a, after_b) - a.leg_km - b.leg_km
    return leg_km(net, a.node, after_b) + leg_km(net, b.node, after_a) - a.leg_km - b.leg_km


@kernel
def rewire(net: Network, sol: Solution, work: Work, village: int, allowance: float) -> bool:
    """Join a village to a neighbour by reversing a stretch (2-opt) or swapping two routes' ends (2-opt*)."""
    dial, one = work.dial, village
    for _ in range(dial.neighbours):
        other = net.near[village][below(dial, dial.neighbours)]
        if other == village or sol.visits[other].route == NONE:
            continue
        same_route = sol.visits[other].route == sol.visits[village].route
        crossed = same_route or uniform(dial) < 0.5
        one = village
        if not crossed:
            other = sol.visits[other].prev
        elif uniform(dial) < 0.5:
            one, other = sol.visits[village].prev, sol.visits[other].prev
        if sol.visits[one].next == other or sol.visits[other].next == one:
            continue
        if net.vans.cost_per_km * _rewiring_km(net, sol, one, other, crossed) < allowance:
            _exchange(net, sol, work, one, other, crossed)
            return True
    return False


@kernel
def _exchange(net: Network, sol: Solution, work: Work, one: int, other: int, crossed: bool) -> None:
    mine, theirs = sol.routes[sol.visits[one].route], sol.routes[sol.visits[other].route]
    my_head, their_head = _position(sol, one), _position(sol, other)
    if mine.depot == theirs.depot:
        start = one if my_head < their_head else other
        move_run(net, sol, work, sol.visits[start].next, abs(my_head - their_head), start, crossed)
        return
    my_tail, my_next = mine.size - my_head, sol.visits[one].next
    if crossed:
        move_run(net, sol, work, sol.visits[theirs.depot].next, their_head, one, crossed)
        move_run(net, sol, work, my_next, my_tail, theirs.depot, crossed)
    else:
        move_run(net, sol, work, sol.visits[other].next, theirs.size - their_head, one, crossed)
        move_run(net, sol, work, my_next, my_tail, other, crossed)


@kernel
def best_entry(net: Network, sol: Solution, number: int, station: int) -> tuple[float, int]:
    """The least km that `station` adds to a route's ring of villages, and the village that then comes first."""
    route, best, first = sol.routes[number], NEVER, NONE
    last, village = sol.visits[route.depot].prev, sol.visits[route.depot].next
    for _ in range(route.size):
        km = leg_km(net, last, station) + leg_km(net, station, village) - leg_km(net, last, village)
        if km < best:
            best, first = km, village
        last, village = village, sol.visits[village].next
    return best, first


@kernel
def hand_over(net: Network, sol: Solution, work: Work, first: int, station: int, reverse: bool) -> None:
    """Drive the ring of villages that `first` is on from another station, or from another starting point."""
    route = sol.routes[sol.visits[first].route]
    head = _position(sol, first) - 1
    depot = start_route(sol, work, station)
    move_run(net, sol, work, first, route.size - head, depot, reverse)
    move_run(net, sol, work, sol.visits[route.depot].next, head, depot if reverse else sol.visits[depot].prev, reverse)


@kernel
def rehome(net: Network, sol: Solution, work: Work, village: int) -> None:
    """Give a village's route to one of the nearest open stations, which may be its own, in either direction."""
    dial, chosen = work.dial, NONE
    for i in range(net.rules.stations):
        station = net.near_stations[village][i]
        if sol.hubs[station].open:
            chosen = station
            if uniform(dial) < 0.5:
                break
    first = best_entry(net, sol, sol.visits[village].route, chosen)[1] if uniform(dial) < 0.7 else village
    hand_over(net, sol, work, first, chosen, uniform(dial) < 0.5)
