"""How many vehicles are kept, and what one more day out would add to that.

A home keeps as many of a type as go out on its busiest day, and pays for them on the others too. Saving one takes a
change on every busy day, so the search is led there by a *relief*: part of what an idle day costs is let off.
"""

from __future__ import annotations

from .jit import hot, kernel
from .journal import touch_station
from .network import COUNT, VANS, Network, VehicleType
from .numbering import station_day
from .state import State, Van
from .workspace import Work


@kernel
def most_on_other_days(out: list[int], pools: int, pool: int, days: int, day: int) -> int:
    """A pool is one home's vehicles of one type. `out` has a number for each pool, day after day."""
    most = 0
    for other in range(days):
        if other != day:
            most = max(most, out[other * pools + pool])
    return most


@kernel
def _vans_spare(net: Network, state: State, station: int, day: int, kind: int) -> int:
    """How many more go out on the busiest other day than on this one."""
    rules = net.rules
    pools, pool = rules.stations * rules.van_types, station * rules.van_types + kind
    return most_on_other_days(state.vans_out, pools, pool, rules.days, day) - state.vans_out[day * pools + pool]


@kernel
def beyond_count(work: Work, kind: VehicleType, used: int) -> float:
    """The price of one more vehicle of a type of which `used` are in use, if there is none left."""
    return work.prices[kind.fleet + COUNT] if used >= kind.count else 0.0


@kernel
def idle_days_cost(net: Network, work: Work, kind: VehicleType, is_new: bool) -> float:
    """A day out adds the idle days of a new vehicle, or takes one from a vehicle that is kept anyway."""
    days = work.run.idle_share * (net.rules.days - 1) if is_new else -1.0
    return (1 - work.run.relief) * kind.fixed_cost * days


@hot
def cost_of_van_day(net: Network, state: State, work: Work, station: int, day: int, number: int, own: int) -> float:
    """What a day out costs beyond its `Price`. `own` is 1 for one that is counted already, and 0 for one more."""
    if net.rules.days == 1:
        return beyond_count(work, net.van_types[number], state.vans_used[number] - own)
    return _cost_in_a_week(net, state, work, station, day, number, own)


@kernel
def _cost_in_a_week(net: Network, state: State, work: Work, station: int, day: int, number: int, own: int) -> float:
    kind, used = net.van_types[number], state.vans_used[number]
    is_new = _vans_spare(net, state, station, day, number) + own <= 0
    cost = beyond_count(work, kind, state.vans_busy[day * net.rules.van_types + number] - own)
    return cost + idle_days_cost(net, work, kind, is_new) + (beyond_count(work, kind, used - own) if is_new else 0.0)


@kernel
def count_van(net: Network, state: State, work: Work, van: Van, sign: int) -> None:
    """Count a van's day in (`sign` 1) or out (-1). In a week, each day with too many vans out is an excess too."""
    rules, number, change = net.rules, van.booked_type, sign
    kind, used = net.van_types[number], state.vans_used[number]
    if rules.days > 1:
        if _vans_spare(net, state, van.station, van.day, number) + int(sign < 0) > 0:
            change = 0
        place, today = station_day(net, van.station, van.day), van.day * rules.van_types + number
        touch_station(work, place)
        state.vans_out[place * rules.van_types + number] += sign
        state.totals[0].idle_vans += kind.fixed_cost * (change * rules.days - sign)
        busy = state.vans_busy[today]
        state.vans_busy[today] = busy + sign
        state.excess[VANS + COUNT] += max(busy + sign - kind.count, 0) - max(busy - kind.count, 0)
    state.vans_used[number] = used + change
    state.excess[VANS + COUNT] += max(used + change - kind.count, 0) - max(used - kind.count, 0)


@kernel
def needs_another_truck(net: Network, state: State, cdc: int, day: int, kind: int) -> bool:
    rules = net.rules
    pools, pool = (rules.owners - 1) * rules.truck_types, cdc * rules.truck_types + kind
    if rules.days == 1:
        return True
    return state.trucks_out[day * pools + pool] >= most_on_other_days(state.trucks_out, pools, pool, rules.days, day)


@kernel
def count_trucks(net: Network, state: State) -> None:
    rules, totals = net.rules, state.totals[0]
    pools = (rules.owners - 1) * rules.truck_types
    totals.idle_trucks = 0.0
    for kind in range(rules.truck_types):
        state.trucks_used[kind] = 0
    for i in range(rules.days * pools if rules.days > 1 else 0):
        state.trucks_out[i] = 0
    for number in range(totals.trucks):
        truck = state.trucks[number]
        is_new = int(needs_another_truck(net, state, truck.cdc, truck.day, truck.type))
        state.trucks_used[truck.type] += is_new
        if rules.days > 1:
            state.trucks_out[truck.day * pools + truck.cdc * rules.truck_types + truck.type] += 1
            totals.idle_trucks += net.truck_types[truck.type].fixed_cost * (is_new * rules.days - 1)
