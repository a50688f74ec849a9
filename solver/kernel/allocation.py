"""What it costs at least to allocate groups of villages to a set of stations of limited capacity."""

from __future__ import annotations

from typing import NamedTuple

from .intrinsics import lean
from .jit import Record, entry, kernel
from .network import NEVER

CHOICES = 4  # open stations that a group may be allocated to
ROUNDS = 25


class Option(Record):
    """One station's cost of serving one group."""

    station: int
    cost: float


class Multiplier(Record):
    """The Lagrange multiplier of a station's capacity, a charge per kg. It rises while the station is overfull."""

    open: bool
    capacity: float
    per_kg: float
    step: float
    load: float
    was_full: bool


class Allocation(NamedTuple):
    options: list[list[Option]]  # for each group, all stations, cheapest first
    choices: list[list[Option]]  # scratch: the first `CHOICES` of them that are open
    loads: list[float]
    multipliers: list[Multiplier]


@kernel
def _allocate(allocation: Allocation, groups: int, stations: list[int], count: int) -> float:
    """Send each group where it is cheapest with the multipliers. The result is a Lagrangian lower bound."""
    bound = 0.0
    for i in range(count):
        multiplier = allocation.multipliers[stations[i]]
        multiplier.load = 0.0
        bound -= multiplier.per_kg * multiplier.capacity
    for group in range(groups):
        best, chosen = NEVER, 0
        load = allocation.loads[group]
        for i in range(min(CHOICES, count)):
            option = allocation.choices[group][i]
            cost = option.cost + allocation.multipliers[option.station].per_kg * load
            if cost < best:
                best, chosen = cost, option.station
        allocation.multipliers[chosen].load += load
        bound += best
    return bound


@entry
def allocation_cost(allocation: Allocation, stations: list[int], first_step: float, highest: float) -> float:
    """The best bound met while the multipliers are adjusted by steps, from `first_step` on and up to `highest`."""
    groups, count = len(allocation.loads), len(stations)
    best = 0.0
    tables = lean(allocation)
    for station in stations:
        multiplier = tables.multipliers[station]
        multiplier.open, multiplier.per_kg = True, 0.0
        multiplier.step = first_step
        multiplier.was_full = True
    for group in range(groups):
        found = i = 0
        while found < min(CHOICES, count):
            option, choice = tables.options[group][i], tables.choices[group][found]
            if tables.multipliers[option.station].open:
                choice.station, choice.cost = option.station, option.cost
                found += 1
            i += 1
    for _ in range(ROUNDS):
        best = max(best, _allocate(tables, groups, stations, count))
        moving = False
        for station in stations:
            multiplier = tables.multipliers[station]
            full = multiplier.load > multiplier.capacity
            if full or multiplier.per_kg > 0:
                multiplier.step *= 1.3 if full == multiplier.was_full else 0.5
                multiplier.per_kg = min(
                    max(multiplier.per_kg + (multiplier.step if full else -multiplier.step), 0.0), highest
                )
                multiplier.was_full, moving = full, True
        if not moving:
            break
    for station in stations:
        tables.multipliers[station].open = False
    return best
