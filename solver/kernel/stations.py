"""What the stations handle, and what it would cost one to take on another village."""

from __future__ import annotations

from .jit import hot, kernel
from .journal import touch_station
from .network import FORBIDDEN, LOAD, NEVER, NONE, STATION_LOAD, TRUCKS, VANS, Network, Site
from .numbering import station_day
from .parts import parts_elsewhere
from .pricing import excess_of
from .state import Route, State
from .workspace import Work


@kernel
def set_open(net: Network, state: State, station: int, is_open: bool) -> None:
    change = int(is_open) - int(state.stations[station].open)
    state.stations[station].open = is_open
    state.totals[0].open_stations += change
    state.totals[0].rent += change * net.sites[station].rent
    state.totals[0].spare_capacity += change * net.sites[station].capacity


@kernel
def week_at(net: Network, state: State, station: int) -> tuple[int, float]:
    """A station's visits and its load, on all days together."""
    visits, load = 0, 0.0
    for day in range(net.rules.days):
        use = state.stations[station_day(net, station, day)]
        visits, load = visits + use.villages, load + use.load
    return visits, load


@hot
def book_visit(net: Network, state: State, work: Work, site: Site, route: Route, sign: int) -> None:
    """Add a visit to its route's station (`sign` 1), or take it away (-1)."""
    book_freight(net, state, work, site, route.station, route.day, sign)
    if net.rules.has_parts:
        state.excess[VANS + FORBIDDEN] += sign * parts_elsewhere(net, state, site, route.station, NONE)


@kernel
def book_freight(net: Network, state: State, work: Work, site: Site, station: int, day: int, sign: int) -> None:
    place = station_day(net, station, day)
    use = state.stations[place]
    touch_station(work, place)
    use.villages += sign
    use.delivery += sign * site.delivery
    use.load += sign * (site.delivery + site.pickup)
    overload = excess_of(use.load - net.sites[station].capacity, net.rules.least_kg)
    state.excess[STATION_LOAD] += overload - use.overload
    use.overload = overload
    if use.villages == 0:
        work.run.emptied = True
    if site.delivery + site.pickup == 0 or net.sites[station].is_yard:
        return
    freight = state.freight[place * net.rules.owners + site.owner]
    freight.villages += sign
    freight.delivery += sign * site.delivery
    freight.pickup += sign * site.pickup
    if freight.villages == 0:
        work.run.emptied = True
    if freight.pool != NONE:
        state.truck_trips[freight.pool].spare_delivery -= sign * site.delivery
        state.truck_trips[freight.pool].spare_pickup -= sign * site.pickup


@kernel
def station_surcharge(net: Network, state: State, work: Work, site: Site, station: int, day: int) -> float:
    """The price of a visit from a station, apart from the van."""
    cost = freight_surcharge(net, state, work, site, station, day)
    if net.rules.has_parts:
        cost += work.prices[VANS + FORBIDDEN] * parts_elsewhere(net, state, site, station, NONE)
    return cost


@hot
def freight_surcharge(net: Network, state: State, work: Work, site: Site, station: int, day: int) -> float:
    """The price of moving a village's freight through a station. The trucks' part is an estimate."""
    place = station_day(net, station, day)
    rules, use, load = net.rules, state.stations[place], site.delivery + site.pickup
    overload = excess_of(use.load + load - net.sites[station].capacity, rules.least_kg)
    cost = work.prices[STATION_LOAD] * (overload - use.overload)
    if load == 0 or net.sites[station].is_yard:
        return cost
    number, truck_price = place * rules.owners + site.owner, work.prices[TRUCKS + LOAD]
    freight = state.freight[number]
    if freight.pool != NONE:
        pool = state.truck_trips[freight.pool]
        now = max(-pool.spare_delivery, -pool.spare_pickup)
        then = max(site.delivery - pool.spare_delivery, site.pickup - pool.spare_pickup)
        return cost + truck_price * (excess_of(then, rules.least_kg) - excess_of(now, rules.least_kg))
    if net.supply_cost[number] >= NEVER:
        return cost + truck_price * min(rules.delivery_truckload, rules.pickup_truckload)
    if not rules.split_trucks:  # no truck has come for this freight yet, but one will have to carry it all
        delivery, pickup = freight.delivery - rules.delivery_truckload, freight.pickup - rules.pickup_truckload
        now, then = max(delivery, pickup), max(delivery + site.delivery, pickup + site.pickup)
        cost += truck_price * (excess_of(then, rules.least_kg) - excess_of(now, rules.least_kg))
    return cost + (work.run.supply_share * net.supply_cost[number] if freight.villages == 0 else 0.0)
