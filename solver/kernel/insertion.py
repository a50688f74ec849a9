"""What it would cost to put a village in a place, and the search for the cheapest place."""

from __future__ import annotations

from .costs import excess, leg_km, leg_minutes, trip_excess, window_penalty
from .jit import hot, kernel
from .rng import uniform
from .routes import start_route
from .state import NEVER, NONE, TINY, Dial, Network, Route, Site, Solution, Visit, Work

BLINK = 0.01  # the chance of overlooking a position
GOOD_ENOUGH = 2.0  # in `Dial.leg_cost`: so cheap a place beside a neighbour ends the search for a better one
NEW_ROUTE_STATIONS = 3  # how many of the nearest open stations may send a new van


@kernel
def station_surcharge(net: Network, sol: Solution, dial: Dial, site: Site, station: int) -> float:
    """The price of serving a village from a station, apart from the van. The trucks' part is an estimate."""
    rules, hub = net.rules, sol.hubs[station]
    load = site.delivery + site.pickup
    cost = dial.station_price * (excess(rules, hub.load + load - net.sites[station].capacity) - hub.excess)
    if load == 0:
        return cost
    number = station * rules.owners + site.owner
    freight = sol.freight[number]
    if freight.pool != NONE:
        pool = sol.trucks[freight.pool]
        now = max(-pool.spare_delivery, -pool.spare_pickup)
        then = max(site.delivery - pool.spare_delivery, site.pickup - pool.spare_pickup)
        return cost + dial.truck_price * (excess(rules, then) - excess(rules, now))
    if net.supply_cost[number] >= NEVER:
        return cost + dial.truck_price * net.trucks.capacity
    if not rules.split_trucks:  # no truck has come for this freight yet, but one will have to carry it all
        now = max(freight.delivery, freight.pickup) - net.trucks.capacity
        then = max(freight.delivery + site.delivery, freight.pickup + site.pickup) - net.trucks.capacity
        cost += dial.truck_price * (excess(rules, then) - excess(rules, now))
    return cost + (dial.supply_share * net.supply_cost[number] if freight.villages == 0 else 0.0)


@kernel
def _delay_penalty(net: Network, sol: Solution, route: Route, before: Visit, delay: float) -> float:
    """How much the window penalties of the visits after `before` grow when they are delayed."""
    if 0 <= delay <= before.delay_slack:
        return before.delay_rate * delay
    departure, change = sol.hubs[route.station].departure, 0.0
    village = before.next
    while village != route.depot:
        visit, site = sol.visits[village], net.sites[village]
        if site.closes < NEVER:
            arrival = departure + visit.leaves - site.service
            change += window_penalty(net.rules, site, arrival + delay) - window_penalty(net.rules, site, arrival)
        village = visit.next
    return change


@hot
def _consider(
    net: Network, sol: Solution, dial: Dial, village: int, after: int, best: tuple[float, int]
) -> tuple[float, int]:
    """The better of `best` and inserting behind the visit `after`, as (cost, visit). Cheap terms come first."""
    before, site = sol.visits[after], net.sites[village]
    if before.tried == dial.insertions:
        return best
    before.tried = dial.insertions
    route, following = sol.routes[before.route], sol.visits[before.next].node
    km_in, km_out = leg_km(net, before.node, village), leg_km(net, village, following)
    detour = km_in + km_out - before.leg_km
    cost = net.vans.cost_per_km * detour
    if cost - route.penalty >= best[0]:
        return best

    minutes_in = leg_minutes(net, before.node, village, km_in)
    delay = minutes_in + site.service + leg_minutes(net, village, following, km_out) - before.leg_minutes
    peak = route.delivery + max(before.rise_before + site.delivery, before.rise_after + site.pickup)
    over = trip_excess(net.rules, net.vans, peak, route.km + detour, route.minutes + delay)
    cost += dial.van_price * (over - route.excess)
    if cost - route.penalty >= best[0]:
        return best

    cost += station_surcharge(net, sol, dial, site, route.station)
    if net.rules.has_windows:
        cost += window_penalty(net.rules, site, sol.hubs[route.station].departure + before.leaves + minutes_in)
        if cost + before.delay_rate * delay >= best[0]:  # penalties are convex, so this is a lower bound
            return best
        cost += _delay_penalty(net, sol, route, before, delay)
    return (cost, after) if cost < best[0] and uniform(dial) >= BLINK else best


@kernel
def _beside_neighbours(net: Network, sol: Solution, work: Work, village: int) -> tuple[float, int]:
    """The best place next to a near village, or at an end of a route that this move has touched."""
    dial, best = work.dial, (NEVER, NONE)
    for i in range(dial.neighbours + dial.touched_routes):
        if i < dial.neighbours:
            visit = net.near[village][i]
            if sol.visits[visit].route == NONE:
                continue
        else:
            route = sol.routes[work.touched_routes[i - dial.neighbours]]
            if route.size == 0:
                continue
            visit = route.depot
        best = _consider(net, sol, dial, village, visit, best)
        best = _consider(net, sol, dial, village, sol.visits[visit].prev, best)
    return best


@kernel
def _new_route(net: Network, sol: Solution, dial: Dial, village: int) -> tuple[float, int, float]:
    """The cost and station of the best van for this village alone, and the km to the farthest station tried."""
    site, best, chosen, km_out, tried = net.sites[village], 4 * NEVER, NONE, 0.0, 0.0
    for i in range(net.rules.stations):
        station = net.near_stations[village][i]
        if not sol.hubs[station].open:
            continue
        km_out, km_back = leg_km(net, station, village), leg_km(net, village, station)
        minutes_out = leg_minutes(net, station, village, km_out)
        minutes = minutes_out + site.service + leg_minutes(net, village, station, km_back)
        surcharge = station_surcharge(net, sol, dial, site, station)
        surcharge += dial.van_price * trip_excess(net.rules, net.vans, 0.0, km_out + km_back, minutes)
        cost = net.vans.fixed_cost + net.vans.cost_per_km * (km_out + km_back) + surcharge
        cost += window_penalty(net.rules, site, sol.hubs[station].departure + minutes_out)
        if cost < best:
            best, chosen = cost, station
        tried += 1.0 if surcharge == 0 else dial.full_station
        if tried >= NEW_ROUTE_STATIONS:
            break
    return best, chosen, km_out


@kernel
def _in_routes_with_room(
    net: Network, sol: Solution, dial: Dial, village: int, station_km: float, best: tuple[float, int]
) -> tuple[float, int]:
    """Improve on `best` anywhere in the routes that have room and start within `station_km`."""
    site = net.sites[village]
    for number in range(sol.totals[0].route_slots):
        route = sol.routes[number]
        if (
            route.size == 0
            or max(route.delivery + site.delivery, route.pickup + site.pickup) > net.vans.capacity + TINY
        ):
            continue
        if leg_km(net, route.station, village) > station_km:
            continue
        if station_surcharge(net, sol, dial, site, route.station) - route.penalty >= best[0]:
            continue
        visit = route.depot
        for _ in range(route.size + 1):
            best = _consider(net, sol, dial, village, visit, best)
            visit = sol.visits[visit].next
    return best


@kernel
def cheapest_insertion(net: Network, sol: Solution, work: Work, village: int, alone: bool) -> int:
    """The visit behind which a village should go. It may be the depot of a new route; with `alone` it is."""
    dial = work.dial
    dial.insertions += 1
    best = (NEVER, NONE) if alone else _beside_neighbours(net, sol, work, village)
    if best[0] < GOOD_ENOUGH * dial.leg_cost:
        return best[1]
    cost, station, station_km = _new_route(net, sol, dial, village)
    if cost < best[0] or best[1] == NONE:
        best = (cost, NONE)
    if not alone:
        best = _in_routes_with_room(net, sol, dial, village, station_km, best)
    return start_route(sol, work, station) if best[1] == NONE else best[1]
