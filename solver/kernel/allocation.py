"""What it costs at least to allocate groups of villages to a set of stations of limited capacity."""

from __future__ import annotations

from typing import NamedTuple

from .jit import Record, entry, kernel, lean
from .state import NEVER

CHOICES = 4  # open stations that a group may be allocated to
ROUNDS = 25


class Offer(Record):
    """One station's cost of serving one group."""

    station: int
    cost: float


class Toll(Record):
    """A station's charge per kg. It rises while the station is overfull and falls while it is not."""

    open: bool
    capacity: float
    per_kg: float
    step: float
    load: float
    was_full: bool


class Market(NamedTuple):
    offers: list[list[Offer]]  # for each group, all stations, cheapest first
    choices: list[list[Offer]]  # scratch: the first `CHOICES` of them that are open
    loads: list[float]
    tolls: list[Toll]


@kernel
def _allocate(market: Market, groups: int, stations: list[int], count: int) -> float:
    """Send each group where it is cheapest with tolls. The result is a Lagrangian lower bound."""
    bound = 0.0
    for i in range(count):
        toll = market.tolls[stations[i]]
        toll.load = 0.0
        bound -= toll.per_kg * toll.capacity
    for group in range(groups):
        best, chosen, load = NEVER, 0, market.loads[group]
        for i in range(min(CHOICES, count)):
            offer = market.choices[group][i]
            cost = offer.cost + market.tolls[offer.station].per_kg * load
            if cost < best:
                best, chosen = cost, offer.station
        market.tolls[chosen].load += load
        bound += best
    return bound


@entry
def allocation_cost(market: Market, stations: list[int], first_step: float, highest_toll: float) -> float:
    groups, count, best = len(market.loads), len(stations), 0.0
    tables = lean(market)
    for station in stations:
        toll = tables.tolls[station]
        toll.open, toll.per_kg, toll.step, toll.was_full = True, 0.0, first_step, True
    for group in range(groups):
        found = i = 0
        while found < min(CHOICES, count):
            offer, choice = tables.offers[group][i], tables.choices[group][found]
            if tables.tolls[offer.station].open:
                choice.station, choice.cost = offer.station, offer.cost
                found += 1
            i += 1
    for _ in range(ROUNDS):
        best, moving = max(best, _allocate(tables, groups, stations, count)), False
        for station in stations:
            toll = tables.tolls[station]
            full = toll.load > toll.capacity
            if full or toll.per_kg > 0:
                toll.step *= 1.3 if full == toll.was_full else 0.5
                toll.per_kg = min(max(toll.per_kg + (toll.step if full else -toll.step), 0.0), highest_toll)
                toll.was_full, moving = full, True
        if not moving:
            break
    for station in stations:
        tables.tolls[station].open = False
    return best
