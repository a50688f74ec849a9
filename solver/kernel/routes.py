"""Van routes: linking villages in and out, and the load segments that make an insertion O(1).

`attach` and `detach` keep links and station loads right. A route's own figures are right again after
`measure_route`, and its van's after `vans.refresh_van`.
"""

from __future__ import annotations

from .jit import kernel
from .journal import touch_route, touch_van
from .legs import driving, leg_km, matrix_minutes
from .network import FREE, NONE, Network, Site
from .pricing import overload_of
from .segments import join_loads, load_of, space_of
from .state import Bulk, Route, State, Visit
from .stations import book_visit
from .workspace import Work

ALL_TYPES = -1  # every bit is set


@kernel
def link(net: Network, state: State, first: int, second: int) -> None:
    start, end = state.visits[first], state.visits[second]
    start.next, end.prev = second, first
    start.leg_km = leg_km(net, start.node, end.node)
    start.leg_minutes = matrix_minutes(net, start.node, end.node)


@kernel
def attach(net: Network, state: State, work: Work, village: int, after: int) -> None:
    number = state.visits[after].route
    route = state.routes[number]
    touch_route(state, work, number)
    touch_van(work, route.van)
    link(net, state, village, state.visits[after].next)
    link(net, state, after, village)
    state.visits[village].route = number
    route.size += 1
    book_visit(net, state, work, net.sites[state.visits[village].site], route, 1)


@kernel
def detach(net: Network, state: State, work: Work, village: int) -> None:
    visit = state.visits[village]
    route = state.routes[visit.route]
    touch_route(state, work, visit.route)
    touch_van(work, route.van)
    link(net, state, visit.prev, visit.next)
    visit.route = NONE
    route.size -= 1
    book_visit(net, state, work, net.sites[visit.site], route, -1)


@kernel
def is_allowed(van_types: int, kind: int) -> bool:
    return van_types >> kind & 1 == 1


@kernel
def is_barred(net: Network, village: int, station: int) -> bool:
    return net.rules.has_restrictions and net.barred[village][station] != 0


@kernel
def measure_route(net: Network, state: State, number: int) -> None:
    """Work out a route's figures, and the load segments before and after each of its legs."""
    route, rules = state.routes[number], net.rules
    kind, depot = net.van_types[route.type], state.visits[route.depot]
    if rules.has_one_way:
        link(net, state, depot.prev, route.depot)
        if not kind.returns:
            state.visits[depot.prev].leg_km = state.visits[depot.prev].leg_minutes = 0.0
    km, minutes = depot.leg_km, driving(kind, depot.leg_km, depot.leg_minutes)
    load = (0.0, 0.0, 0.0)
    forbidden = int(km >= rules.closed_km)
    van_types, village = ALL_TYPES, depot.next
    for _ in range(route.size):
        visit = state.visits[village]
        site = net.sites[visit.site]
        load = join_loads(load, load_of(site))
        visit.delivery_before, visit.pickup_before, visit.peak_before = load
        km += visit.leg_km
        minutes += site.service + driving(kind, visit.leg_km, visit.leg_minutes)
        forbidden += visit.leg_km >= rules.closed_km
        van_types &= site.van_types
        village = visit.next
    route.delivery, route.pickup, route.peak = load
    route.km, route.minutes, route.van_types = km, minutes, van_types
    if rules.has_volume:
        _measure_space(net, state, route)
    route.overload, route.forbidden = overload_of(rules, kind, (route.peak, route.peak_space)), forbidden
    if rules.has_pickups:
        _measure_backwards(net, state, route)
    if rules.has_restrictions or not is_allowed(van_types, route.type):
        route.forbidden += _count_misplaced(net, state, route)


@kernel
def _measure_backwards(net: Network, state: State, route: Route) -> None:
    load, visit = (0.0, 0.0, 0.0), state.visits[state.visits[route.depot].prev]
    for _ in range(route.size):
        _, _, visit.peak_after = load
        load = join_loads(load_of(net.sites[visit.site]), load)
        visit = state.visits[visit.prev]
    _, _, visit.peak_after = load


@kernel
def _measure_space(net: Network, state: State, route: Route) -> None:
    before = after = (0.0, 0.0, 0.0)
    first, last = state.visits[route.depot].next, state.visits[route.depot].prev
    for _ in range(route.size):
        before, bulk = join_loads(before, space_of(net.sites[state.visits[first].site])), state.bulks[first]
        bulk.delivery_before, bulk.pickup_before, bulk.peak_before = before
        _, _, state.bulks[last].peak_after = after
        after = join_loads(space_of(net.sites[state.visits[last].site]), after)
        first, last = state.visits[first].next, state.visits[last].prev
    route.delivery_space, route.pickup_space, route.peak_space = before
    _, _, state.bulks[route.depot].peak_after = after


@kernel
def _count_misplaced(net: Network, state: State, route: Route) -> int:
    """How often a village has a type of van, or a station, that it may not have."""
    count, visit = 0, state.visits[route.depot]
    for _ in range(route.size):
        visit = state.visits[visit.next]
        count += int(not is_allowed(net.sites[visit.node].van_types, route.type))
        count += int(is_barred(net, visit.node, route.station))
    return count


@kernel
def peak_with(route: Route, visit: Visit, site: Site) -> float:
    """The route's peak load with one more village, behind `visit`. Without pickups, `peak_after` stays 0."""
    before = visit.delivery_before, visit.pickup_before, visit.peak_before
    delivery_after = route.delivery - visit.delivery_before
    after = delivery_after, route.pickup - visit.pickup_before, max(visit.peak_after, delivery_after)
    _, _, peak = join_loads(join_loads(before, load_of(site)), after)
    return peak


@kernel
def peak_space_with(route: Route, bulk: Bulk, site: Site) -> float:
    before = bulk.delivery_before, bulk.pickup_before, bulk.peak_before
    after = route.delivery_space - bulk.delivery_before, route.pickup_space - bulk.pickup_before, bulk.peak_after
    _, _, space = join_loads(join_loads(before, space_of(site)), after)
    return space


@kernel
def ends_the_day(net: Network, state: State, visit: int) -> bool:
    """Whether it is the depot of a van that does not return, so that the leg to it is never driven."""
    return visit >= net.rules.first_depot and not net.van_types[state.routes[state.visits[visit].route].type].returns


@kernel
def hold_on(net: Network, state: State, number: int) -> int:
    """How firmly a route is held: as the most firmly held of its villages."""
    hold, visit = FREE, state.routes[number].depot
    for _ in range(state.routes[number].size if net.rules.has_holds else 0):
        visit = state.visits[visit].next
        hold = max(hold, net.holds[visit])
    return hold
