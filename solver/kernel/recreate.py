"""Recreate: put removed villages back, one by one, each in its cheapest place."""

from __future__ import annotations

from .costs import leg_km, objective
from .insertion import cheapest_insertion
from .jit import kernel
from .rng import below, uniform
from .routes import attach, refresh_route
from .state import Network, Solution, Work

FAR_CHANCE = 0.02  # of looking past any number of full stations
NEW_VAN_CHANCE = 0.02  # greed alone never starts a van that pays only once it has several villages


@kernel
def _sort_unrouted(net: Network, work: Work, station: int) -> None:
    """At random, heaviest first, farthest from `station` or nearest to it first, in the proportions 4 : 4 : 2 : 1."""
    dial = work.dial
    order = below(dial, 11)
    for i in range(dial.unrouted):
        village = work.unrouted[i]
        site = net.sites[village]
        if order < 4:
            key = uniform(dial)
        elif order < 8:
            key = -max(site.delivery, site.pickup)
        else:
            key = leg_km(net, station, village) * (-1 if order < 10 else 1)
        place = i
        while place > 0 and work.keys[place - 1] > key:
            work.keys[place], work.unrouted[place] = work.keys[place - 1], work.unrouted[place - 1]
            place -= 1
        work.keys[place], work.unrouted[place] = key, village


@kernel
def insert(net: Network, sol: Solution, work: Work, village: int, alone: bool) -> None:
    after = cheapest_insertion(net, sol, work, village, alone)
    attach(net, sol, work, village, after)
    refresh_route(net, sol, sol.visits[village].route)


@kernel
def recreate(net: Network, sol: Solution, work: Work, station: int, hopeless: float) -> bool:
    """Reinsert all removed villages, unless the objective passes `hopeless` first."""
    dial = work.dial
    _sort_unrouted(net, work, station)
    dial.supply_share = uniform(dial)
    dial.full_station = 0.0 if uniform(dial) < FAR_CHANCE else 0.5
    new_van = uniform(dial) < NEW_VAN_CHANCE
    for i in range(dial.unrouted):
        insert(net, sol, work, work.unrouted[i], new_van and i == 0)
        if objective(sol.totals[0], dial) > hopeless and not dial.emptied:
            return False
    return True
