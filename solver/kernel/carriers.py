"""Handing a village to a line or to its own carrier, and taking it back."""

from __future__ import annotations

from .jit import kernel
from .network import FORBIDDEN, LINE_LOAD, NEVER, NONE, VANS, Network, Site
from .parts import parts_elsewhere
from .pricing import excess_of
from .state import State
from .stations import book_freight, freight_surcharge, set_open
from .workspace import Work

LAST_RESORT = NEVER / 100  # dearer than any van, but still taken by a village that has no other way


@kernel
def _overload_with(net: Network, state: State, number: int, site: Site, sign: int) -> float:
    carrier, use = net.carriers[number], state.carriers[number]
    kg = max(use.delivery + sign * site.delivery, use.pickup + sign * site.pickup)
    space = max(use.delivery_space + sign * site.delivery_space, use.pickup_space + sign * site.pickup_space)
    return excess_of(max(kg - carrier.capacity, space - carrier.space), net.rules.least_kg)


@kernel
def book_ride(net: Network, state: State, work: Work, number: int, sign: int) -> None:
    """Put a village on a ride (`sign` 1), which opens the line's station, or take it off (-1)."""
    ride = net.rides[number]
    site, carrier, use = net.sites[ride.village], net.carriers[ride.carrier], state.carriers[ride.carrier]
    is_only_rider = use.villages == int(sign < 0)
    state.totals[0].carriers += sign * (ride.cost + carrier.fixed_cost * is_only_rider)
    overload = _overload_with(net, state, ride.carrier, site, sign)
    state.excess[LINE_LOAD] += overload - use.overload
    use.villages, use.overload = use.villages + sign, overload
    use.delivery += sign * site.delivery
    use.pickup += sign * site.pickup
    use.delivery_space += sign * site.delivery_space
    use.pickup_space += sign * site.pickup_space
    state.excess[VANS + FORBIDDEN] += sign * parts_elsewhere(net, state, site, NONE, ride.carrier)
    if carrier.station != NONE:
        set_open(net, state, carrier.station, True)
        for day in range(net.rules.days):
            book_freight(net, state, work, site, carrier.station, day, sign)
    state.carried[ride.village] = number if sign > 0 else NONE
    work.touched_villages[work.run.touched_villages] = ride.village
    work.run.touched_villages += 1


@kernel
def cheapest_ride(net: Network, state: State, work: Work, site: Site, has_no_van: bool) -> tuple[float, int]:
    """The cost of a village's best ride, and that ride or NONE. Only for a village without a van is a station opened.

    The line that a move fills is spared what it costs to open: no single village would pay for that.
    """
    run, best, chosen = work.run, NEVER, NONE
    for number in range(site.first_ride, site.end_ride):
        ride = net.rides[number]
        carrier, use = net.carriers[ride.carrier], state.carriers[ride.carrier]
        cost, opening = ride.cost * run.carrier_markup, carrier.fixed_cost * (use.villages == 0)
        if carrier.station != NONE and not state.stations[carrier.station].open:
            if not has_no_van:
                continue
            opening += net.sites[carrier.station].rent
            cost += LAST_RESORT * (state.totals[0].open_stations >= net.rules.most_open)
        cost += run.line_bias if ride.carrier == run.line else opening
        cost += work.prices[LINE_LOAD] * (_overload_with(net, state, ride.carrier, site, 1) - use.overload)
        cost += work.prices[VANS + FORBIDDEN] * parts_elsewhere(net, state, site, NONE, ride.carrier)
        for day in range(net.rules.days if carrier.station != NONE else 0):
            cost += freight_surcharge(net, state, work, site, carrier.station, day)
        if cost < best:
            best, chosen = cost, number
    return best, chosen
