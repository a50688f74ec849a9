"""Van routes: linking villages in and out, and the figures that make an insertion O(1).

`attach` and `detach` keep links and station loads right. A route's own figures are right
again after `refresh_route`.
"""

from __future__ import annotations

from .costs import excess, leg_km, leg_minutes, trip_excess, window_penalty
from .jit import kernel
from .journal import touch_route, touch_station
from .state import NEVER, NONE, Network, Route, Solution, Work


@kernel
def link(net: Network, sol: Solution, first: int, second: int) -> None:
    start, end = sol.visits[first], sol.visits[second]
    start.next, end.prev = second, first
    start.leg_km = leg_km(net, start.node, end.node)
    start.leg_minutes = leg_minutes(net, start.node, end.node, start.leg_km)


@kernel
def set_open(net: Network, sol: Solution, station: int, is_open: bool) -> None:
    change = int(is_open) - int(sol.hubs[station].open)
    sol.hubs[station].open = is_open
    sol.totals[0].rent += change * net.sites[station].rent
    sol.totals[0].spare_capacity += change * net.sites[station].capacity


@kernel
def book(net: Network, sol: Solution, work: Work, village: int, station: int, sign: int) -> None:
    """Add a village's freight to a station (`sign` 1), or take it away (-1)."""
    site, hub = net.sites[village], sol.hubs[station]
    touch_station(work, station)
    hub.villages += sign
    hub.load += sign * (site.delivery + site.pickup)
    over = excess(net.rules, hub.load - net.sites[station].capacity)
    sol.totals[0].station_excess += over - hub.excess
    hub.excess = over
    if hub.villages == 0:
        work.dial.emptied = True
    if site.delivery + site.pickup == 0:
        return
    freight = sol.freight[station * net.rules.owners + site.owner]
    freight.villages += sign
    freight.delivery += sign * site.delivery
    freight.pickup += sign * site.pickup
    if freight.villages == 0:
        work.dial.emptied = True
    if freight.pool != NONE:
        sol.trucks[freight.pool].spare_delivery -= sign * site.delivery
        sol.trucks[freight.pool].spare_pickup -= sign * site.pickup


@kernel
def attach(net: Network, sol: Solution, work: Work, village: int, after: int) -> None:
    route = sol.visits[after].route
    touch_route(sol, work, route)
    link(net, sol, village, sol.visits[after].next)
    link(net, sol, after, village)
    sol.visits[village].route = route
    sol.routes[route].size += 1
    book(net, sol, work, village, sol.routes[route].station, 1)


@kernel
def detach(net: Network, sol: Solution, work: Work, village: int) -> None:
    visit = sol.visits[village]
    route = visit.route
    touch_route(sol, work, route)
    link(net, sol, visit.prev, visit.next)
    visit.route = NONE
    sol.routes[route].size -= 1
    book(net, sol, work, village, sol.routes[route].station, -1)


@kernel
def start_route(sol: Solution, work: Work, station: int) -> int:
    """An empty route from `station`; returns its depot visit."""
    totals, number = sol.totals[0], 0
    while number < totals.route_slots and sol.routes[number].size > 0:
        number += 1
    totals.route_slots = max(totals.route_slots, number + 1)
    touch_route(sol, work, number)
    route = sol.routes[number]
    route.station = sol.visits[route.depot].node = station
    return route.depot


@kernel
def refresh_route(net: Network, sol: Solution, number: int) -> None:
    route, totals = sol.routes[number], sol.totals[0]
    depot = sol.visits[route.depot]
    km, clock = depot.leg_km, depot.leg_minutes
    delivery = pickup = rise = 0.0
    village = depot.next
    for _ in range(route.size):
        visit, site = sol.visits[village], net.sites[village]
        delivery += site.delivery
        pickup += site.pickup
        rise = max(rise, pickup - delivery)
        visit.rise_before = rise
        visit.leaves = clock + site.service
        km += visit.leg_km
        clock = visit.leaves + visit.leg_minutes
        village = visit.next
    route.delivery, route.pickup = delivery, pickup

    cost = penalty = over = 0.0
    if route.size > 0:
        cost = net.vans.fixed_cost + net.vans.cost_per_km * km
        over = trip_excess(net.rules, net.vans, delivery + rise, km, clock)
        if net.rules.has_pickups or net.rules.has_windows:
            penalty = _look_back(net, sol, route)
    totals.van_cost += cost - route.cost
    totals.penalty += penalty - route.penalty
    totals.van_excess += over - route.excess
    totals.vans += int(route.size > 0) - int(route.counted)
    route.km, route.minutes, route.cost, route.penalty, route.excess = km, clock, cost, penalty, over
    route.counted, route.departure = route.size > 0, sol.hubs[route.station].departure


@kernel
def _look_back(net: Network, sol: Solution, route: Route) -> float:
    """Fill in what each leg must know of the rest of its route; returns the window penalty."""
    rules, departure = net.rules, sol.hubs[route.station].departure
    change = rise = route.pickup - route.delivery
    penalty, rate, slack = 0.0, 0.0, NEVER
    visit = sol.visits[sol.visits[route.depot].prev]
    for _ in range(route.size):
        visit.rise_after, visit.delay_rate, visit.delay_slack = rise, rate, slack
        site = net.sites[visit.node]
        change -= site.pickup - site.delivery
        rise = max(rise, change)
        if site.closes < NEVER:
            arrival = departure + visit.leaves - site.service
            penalty += window_penalty(rules, site, arrival)
            if arrival < site.opens:
                rate -= rules.early_penalty
                slack = min(slack, site.opens - arrival)
            elif arrival < site.closes:
                slack = min(slack, site.closes - arrival)
            else:
                rate += rules.late_penalty
        visit = sol.visits[visit.prev]
    visit.rise_after, visit.delay_rate, visit.delay_slack = rise, rate, slack
    return penalty


@kernel
def refresh_touched(net: Network, sol: Solution, work: Work) -> None:
    for i in range(work.dial.touched_routes):
        refresh_route(net, sol, work.touched_routes[i])
