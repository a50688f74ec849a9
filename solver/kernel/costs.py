"""Legs, penalties and the objective."""

from __future__ import annotations

import math

from .jit import kernel
from .state import TINY, Dial, Network, Rules, Site, Totals, Vehicles


@kernel
def leg_km(net: Network, start: int, end: int) -> float:
    if net.rules.has_km:
        return net.km[start][end]
    east, north = net.sites[start].x - net.sites[end].x, net.sites[start].y - net.sites[end].y
    return math.sqrt(east * east + north * north)


@kernel
def leg_minutes(net: Network, start: int, end: int, km: float) -> float:
    return net.minutes[start][end] if net.rules.has_minutes else km * net.vans.minutes_per_km


@kernel
def window_penalty(rules: Rules, site: Site, arrival: float) -> float:
    return rules.early_penalty * max(site.opens - arrival, 0.0) + rules.late_penalty * max(arrival - site.closes, 0.0)


@kernel
def excess(rules: Rules, kg_over: float) -> float:
    return kg_over + rules.least_excess if kg_over > TINY else 0.0


@kernel
def trip_excess(rules: Rules, fleet: Vehicles, peak: float, km: float, minutes: float) -> float:
    return excess(
        rules,
        max(peak - fleet.capacity, 0.0)
        + max(km - fleet.range_km, 0.0) * fleet.kg_per_km
        + max(minutes - fleet.shift_minutes, 0.0) * fleet.kg_per_minute,
    )


@kernel
def is_broken(rules: Rules, total_excess: float) -> bool:
    """Running sums drift a little, but a real excess is never below `least_excess`."""
    return total_excess > rules.least_excess / 2


@kernel
def is_valid(rules: Rules, totals: Totals) -> bool:
    return not is_broken(rules, totals.van_excess + totals.station_excess + totals.truck_excess)


@kernel
def plan_cost(totals: Totals) -> float:
    return totals.rent + totals.van_cost + totals.truck_cost + totals.penalty


@kernel
def objective(totals: Totals, dial: Dial) -> float:
    return (
        plan_cost(totals)
        + dial.van_price * totals.van_excess
        + dial.station_price * totals.station_excess
        + dial.truck_price * totals.truck_excess
    )
