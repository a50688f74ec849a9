"""Ruin: remove strings of adjacent villages from neighbouring routes (SISR; Christiaens and Vanden Berghe)."""

from __future__ import annotations

from .jit import kernel
from .rng import below, uniform
from .routes import detach, refresh_route
from .state import NONE, Network, Solution, Work

REMOVALS = 10  # villages in the mean ruin
LONGEST_STRING = 10.0
SPLIT_CHANCE = 0.5  # that a string spares a run of villages in its middle
SPARE_MORE = 0.9  # the chance of sparing one more


@kernel
def remove_strings(net: Network, sol: Solution, work: Work, seed: int) -> None:
    dial, rules = work.dial, net.rules
    longest = min(LONGEST_STRING, dial.villages / sol.totals[0].vans)
    strings = 1 + int(uniform(dial) * (4 * REMOVALS / (1 + longest) - 1))
    dial.ruins, dial.unrouted = dial.ruins + 1, 0
    for i in range(rules.near):
        village = net.near[seed][i]
        number = sol.visits[village].route
        if number == NONE or work.ruined[number] == dial.ruins:
            continue
        work.ruined[number] = dial.ruins
        length = 1 + int(uniform(dial) * min(float(sol.routes[number].size), longest + 1))
        _remove_string(net, sol, work, village, length)
        refresh_route(net, sol, number)
        strings -= 1
        if strings <= 0:
            break


@kernel
def _remove_string(net: Network, sol: Solution, work: Work, village: int, length: int) -> None:
    """Remove `length` villages from a stretch of the route that includes `village`."""
    dial, route = work.dial, sol.routes[sol.visits[village].route]
    spared = 0
    if 1 < length < route.size and uniform(dial) < SPLIT_CHANCE:
        spared = 1
        while length + spared < route.size and uniform(dial) < SPARE_MORE:
            spared += 1
    spare_from = 1 + below(dial, length - 1)

    # The ring is read as if the depot were not there, so a string can take both ends of a route.
    for _ in range(below(dial, length + spared)):
        village = sol.visits[village].prev
        if village == route.depot:
            village = sol.visits[village].prev
    for i in range(length + spared):
        if village == route.depot:
            village = sol.visits[village].next
        following = sol.visits[village].next
        if not spare_from <= i < spare_from + spared:
            detach(net, sol, work, village)
            work.unrouted[dial.unrouted] = village
            dial.unrouted += 1
        village = following
