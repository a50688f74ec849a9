"""Recreate: put removed villages back, one by one, each in its cheapest place."""

from __future__ import annotations

from .insertion import beside_neighbours, in_routes_with_room
from .jit import kernel
from .legs import leg_km
from .network import FORBIDDEN, NEVER, NONE, VANS, Network
from .new_routes import cheapest_new_trip, cheapest_new_van
from .pricing import objective
from .rng import below, uniform
from .routes import attach
from .state import State
from .van_types import choose_type
from .vans import open_route, open_van, refresh_route
from .workspace import Work

# The orders in which villages are put back. Each is drawn in proportion to its gap to the one before.
AT_RANDOM, HEAVIEST_FIRST, FARTHEST_FIRST, NEAREST_FIRST, NARROWEST_FIRST, EARLIEST_FIRST = 4, 8, 10, 11, 13, 15


@kernel
def _sort_unrouted(net: Network, work: Work, station: int) -> None:
    """Far and near are from `station`. The last two orders go by windows, and are used only where vans wait."""
    run = work.run
    order = below(run, EARLIEST_FIRST if net.rules.waits else NEAREST_FIRST)
    for i in range(run.unrouted):
        village = work.unrouted[i]
        site = net.sites[village]
        if order < AT_RANDOM:
            key = uniform(run)
        elif order < HEAVIEST_FIRST:
            key = -max(site.delivery, site.pickup)
        elif order < NEAREST_FIRST:
            key = leg_km(net, station, village) * (-1 if order < FARTHEST_FIRST else 1)
        else:
            key = site.closes - site.opens if order < NARROWEST_FIRST else site.closes
        place = i
        while place > 0 and work.keys[place - 1] > key:
            work.keys[place], work.unrouted[place] = work.keys[place - 1], work.unrouted[place - 1]
            place -= 1
        work.keys[place], work.unrouted[place] = key, village


@kernel
def cheapest_insertion(net: Network, state: State, work: Work, village: int, alone: bool) -> tuple[float, int]:
    """What a village's best place costs, and the visit behind which it is.

    That may be the depot of a route that has just been opened for it; with `alone` it is.
    """
    work.run.insertions += 1
    cost, after = (NEVER, NONE) if alone else beside_neighbours(net, state, work, village)
    if cost < work.tuning.good_enough * work.run.leg_cost:
        return cost, after
    van_cost, station, kind, station_km = cheapest_new_van(net, state, work, village)
    if van_cost < cost or after == NONE:
        cost, after = van_cost, NONE
    if not alone:
        cost, after = in_routes_with_room(net, state, work, village, station_km, (cost, after))
    van = trip = NONE
    if net.rules.has_trips:
        cost, van, trip = cheapest_new_trip(net, state, work, village, station_km, cost)
    if van == NONE and after != NONE:
        return cost, after
    return cost, open_route(state, work, open_van(state, work, station, kind) if van == NONE else van, trip)


@kernel
def insert(net: Network, state: State, work: Work, village: int, alone: bool) -> float:
    """Put a village in its cheapest place, and return what that was expected to cost."""
    cost, after = cheapest_insertion(net, state, work, village, alone)
    attach(net, state, work, village, after)
    refresh_route(net, state, work, state.visits[village].route)
    number = state.routes[state.visits[village].route].van
    van = state.vans[number]
    if net.rules.van_types > 1 and van.overload + van.over_km + van.overtime + van.forbidden > 0:
        choose_type(net, state, work, number)
    return cost


@kernel
def recreate(net: Network, state: State, work: Work, station: int, hopeless: float) -> bool:
    """Reinsert all removed villages, and return True; or give up once the objective has passed `hopeless`."""
    run = work.run
    _sort_unrouted(net, work, station)
    run.supply_share = uniform(run)
    run.full_station = 0.0 if uniform(run) < work.tuning.look_far else 0.5
    # Greed alone never starts a route that pays only once it has several villages.
    first_alone = uniform(run) < work.tuning.force_new_route
    for i in range(run.unrouted):
        insert(net, state, work, work.unrouted[i], first_alone and i == 0)
        # A later insertion may yet bridge a closed leg.
        bridgeable = work.prices[VANS + FORBIDDEN] * min(state.excess[VANS + FORBIDDEN], run.unrouted - i - 1.0)
        if objective(state, work) - bridgeable > hopeless and not run.emptied:
            return False
    return True
