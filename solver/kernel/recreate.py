"""Recreate: put removed villages back, one by one, each in its cheapest place."""

from __future__ import annotations

from .carriers import book_ride, cheapest_ride
from .insertion import beside_neighbours, in_routes_with_room
from .jit import hot, kernel
from .legs import leg_km
from .network import FORBIDDEN, NEVER, NONE, VANS, Network
from .new_routes import cheapest_new_trip, cheapest_new_van
from .numbering import visit_on
from .pricing import objective
from .rng import below, uniform
from .routes import attach
from .state import State
from .van_types import choose_type
from .vans import open_route, open_van, refresh_route
from .visit_days import ask_for_week, choose_week
from .workspace import Offer, Work

# The orders in which villages are put back. Each is drawn in proportion to its gap to the one before.
AT_RANDOM, HEAVIEST_FIRST, FARTHEST_FIRST, NEAREST_FIRST, NARROWEST_FIRST, EARLIEST_FIRST = 4, 8, 10, 11, 13, 15


@kernel
def _sort_unrouted(net: Network, state: State, work: Work, station: int) -> None:
    """Far and near are from `station`. The last two orders go by windows, and are used only where vans wait."""
    run = work.run
    order = below(run, EARLIEST_FIRST if net.rules.waits else NEAREST_FIRST)
    for i in range(run.unrouted):
        village = work.unrouted[i]
        site = net.sites[state.visits[village].node]
        if order < AT_RANDOM:
            key = uniform(run)
        elif order < HEAVIEST_FIRST:
            key = -max(site.delivery, site.pickup)
        elif order < NEAREST_FIRST:
            key = leg_km(net, station, site.node) * (-1 if order < FARTHEST_FIRST else 1)
        else:
            key = site.closes - site.opens if order < NARROWEST_FIRST else site.closes
        place = i
        while place > 0 and work.keys[place - 1] > key:
            work.keys[place], work.unrouted[place] = work.keys[place - 1], work.unrouted[place - 1]
            place -= 1
        work.keys[place], work.unrouted[place] = key, village


@kernel
def _draw_biases(net: Network, work: Work) -> None:
    """Some things pay only when several villages do them together: leaving a carrier, a new van, another day."""
    run, tuning = work.run, work.tuning
    if net.rules.has_carriers:
        run.carrier_markup = 1 + 10 * uniform(run) ** 2 if uniform(run) < tuning.often else 1.0
    if net.rules.days > 1:
        run.idle_share = 1.0 if uniform(run) < 0.7 else 0.0
        run.favoured_day = below(run, net.rules.days) if uniform(run) < tuning.often else NONE
        run.day_discount = tuning.discount * run.leg_cost * uniform(run)
        run.adds_visits = uniform(run) < tuning.other_moves  # an insertion cannot see the truck that they save


@hot
def _find_place(net: Network, state: State, work: Work, offer: Offer, alone: bool) -> None:
    """Fill in an offer. With `alone`, it is for a route of its own."""
    work.run.insertions += 1
    offer.cost, offer.after = (NEVER, NONE) if alone else beside_neighbours(net, state, work, offer)
    if offer.cost < work.tuning.good_enough * work.run.leg_cost:
        return
    van_cost, station, offer.type, station_km = cheapest_new_van(net, state, work, offer)
    if van_cost < offer.cost or offer.after == NONE:
        offer.cost, offer.after = van_cost, NONE
    if not alone:
        offer.cost, offer.after = in_routes_with_room(net, state, work, offer, station_km, (offer.cost, offer.after))
    offer.van = offer.trip = NONE
    if net.rules.has_trips:
        offer.cost, offer.van, offer.trip = cheapest_new_trip(net, state, work, offer, station_km, offer.cost)
    offer.after, offer.station = offer.after if offer.van == NONE else NONE, station


@kernel
def insert(net: Network, state: State, work: Work, unrouted: int, alone: bool) -> float:
    """Put a visit, or a village with all its visits, in its cheapest place. Returns the cost that was expected."""
    rules, village, first = net.rules, state.visits[unrouted].node, work.offers[0]
    site, is_whole = net.sites[village], work.patterns[village] == 0
    stations, each, end = 1, int(site.first_pattern < site.end_pattern), 0
    if is_whole and rules.days > 1:
        stations, each, end = ask_for_week(net, state, work, village)
    elif is_whole:
        first.site = village
        first.day, first.station, first.is_taken = 0, NONE, True
    else:
        first.site, first.day = state.visits[unrouted].site, unrouted // rules.nodes
        first.station = work.homes[village]
        first.is_taken, each = True, 1
    for i in range(stations * each):
        _find_place(net, state, work, work.offers[i], alone)
    cost = choose_week(net, work, village, stations, each, end) if end > 0 else first.cost
    # One route always stays, so that there is a station to search from.
    if each == 0 or (is_whole and rules.has_carriers and state.totals[0].routes > 0 and not alone):
        ride_cost, ride = cheapest_ride(net, state, work, site, each == 0)
        if ride != NONE and (each == 0 or ride_cost < cost):
            book_ride(net, state, work, ride, 1)
            return ride_cost
    for i in range(stations * each):
        offer = work.offers[i]
        if not offer.is_taken:
            continue
        visit, after = visit_on(net, village, offer.day), offer.after
        if after == NONE:
            number = open_van(state, work, offer.station, offer.day, offer.type) if offer.van == NONE else offer.van
            after = open_route(state, work, number, offer.trip)
        state.visits[visit].site = offer.site
        attach(net, state, work, visit, after)
        refresh_route(net, state, work, state.visits[visit].route)
        number = state.routes[state.visits[visit].route].van
        van = state.vans[number]
        if rules.van_types > 1 and van.overload + van.over_km + van.overtime + van.forbidden > 0:
            choose_type(net, state, work, number)
    return cost


@kernel
def recreate(net: Network, state: State, work: Work, station: int, hopeless: float, penalty: float) -> bool:
    """Reinsert all removed villages, and return True; or give up once the objective has passed `hopeless`.

    `penalty` is what the windows cost before the ruin.
    """
    run = work.run
    _sort_unrouted(net, state, work, station)
    run.supply_share = uniform(run)
    run.full_station = 0.0 if uniform(run) < work.tuning.seldom else 0.5
    _draw_biases(net, work)
    # Greed alone never starts a route that pays only once it has several villages.
    first_alone = uniform(run) < work.tuning.seldom
    for i in range(run.unrouted):
        insert(net, state, work, work.unrouted[i], first_alone and i == 0)
        # A later insertion may yet bridge a closed leg, or delay the visits that the ruin has made early.
        mendable = work.prices[VANS + FORBIDDEN] * min(state.excess[VANS + FORBIDDEN], run.unrouted - i - 1.0)
        if i + 1 < run.unrouted:
            mendable += run.penalty_share * max(state.totals[0].penalty - penalty, 0.0)
        if objective(state, work) - mendable > hopeless and not run.emptied:
            return False
    return True
