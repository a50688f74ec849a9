"""Simulated annealing over both echelons at once."""

from __future__ import annotations

import math

from .costs import is_broken, is_valid, objective, plan_cost
from .jit import entry, kernel, lean
from .journal import copy_touched
from .recreate import recreate
from .reshape import rehome, rewire
from .rng import below, uniform
from .routes import refresh_touched
from .ruin import remove_strings
from .state import NEVER, NONE, Dial, Network, Solution, Totals, Work
from .tours import save_tour
from .trucks import reroute_trucks, supply_stations

TRUCK_MOVES, REHOME_MOVES, REWIRE_MOVES = 0.03, 0.05, 0.17  # shares of all moves; the rest only ruin and recreate
TRUCK_RESCUE = 0.1  # the chance that a move which overloads a truck reroutes trucks too
BROKEN_SHARE = 0.35  # of the time that each kind of limit should be broken
HIGHEST_PRICE = 1e7  # in `least_price`


@kernel
def _pick_village(net: Network, sol: Solution, work: Work) -> int:
    """Where the next move starts: in the focus or, now and then, on a route that breaks a limit."""
    dial, totals = work.dial, sol.totals[0]
    if not is_valid(net.rules, totals) and uniform(dial) < 0.2:
        offset = below(dial, totals.route_slots)
        for i in range(totals.route_slots):
            route = sol.routes[(offset + i) % totals.route_slots]
            pool = sol.freight[(route.station + 1) * net.rules.owners - 1].pool
            overloads = pool != NONE and min(sol.trucks[pool].spare_delivery, sol.trucks[pool].spare_pickup) < -1e-6
            if route.size > 0 and (route.excess > 0 or sol.hubs[route.station].excess > 0 or overloads):
                village = sol.visits[route.depot].next
                for _ in range(below(dial, route.size)):
                    village = sol.visits[village].next
                return village
    return work.focus[below(dial, dial.focus)]


@kernel
def _move(net: Network, sol: Solution, work: Work, kept: Totals, threshold: float) -> bool:
    """Change `sol`. False means that the change is unfinished, and not worth finishing."""
    dial, totals = work.dial, sol.totals[0]
    village, kind = _pick_village(net, sol, work), uniform(dial)
    station = sol.routes[sol.visits[village].route].station
    if kind < TRUCK_MOVES:
        reroute_trucks(net, sol, work, station)
        supply_stations(net, sol, work, True)
        return True

    # Insertions only add cost, but reloading trucks and shifting arrivals can still take some off.
    hopeless = threshold + dial.truck_price * kept.truck_excess + min(kept.penalty, 3 * dial.leg_cost)
    ruin = kind >= TRUCK_MOVES + REHOME_MOVES + REWIRE_MOVES
    if not ruin:
        if kind < TRUCK_MOVES + REHOME_MOVES:
            rehome(net, sol, work, village)
        elif not rewire(net, sol, work, village, hopeless - objective(kept, dial) + dial.leg_cost):
            return False
        refresh_touched(net, sol, work)
        ruin = objective(totals, dial) > threshold or uniform(dial) < 0.2
    if ruin:
        remove_strings(net, sol, work, village)
        if not recreate(net, sol, work, station, hopeless):
            return False
    supply_stations(net, sol, work, False)
    if totals.truck_excess > kept.truck_excess and uniform(dial) < TRUCK_RESCUE:
        reroute_trucks(net, sol, work, station)
        supply_stations(net, sol, work, True)
    return True


@kernel
def _saves_too_much(dial: Dial, new: Totals, kept: Totals) -> bool:
    """Saving a vehicle or station is no use if the rest cannot hold the freight, however cheap excess is now.

    A closed station never opens again, so until there is a valid solution to fall back on, some room must be left.
    """
    if dial.best_cost >= NEVER and (
        new.stops < min(kept.stops, dial.safe_stops) or new.spare_capacity < min(kept.spare_capacity, dial.safe_spare)
    ):
        return True
    return (
        new.vans < min(kept.vans, dial.fewest_vans)
        or new.trucks < min(kept.trucks, dial.fewest_trucks)
        or new.stops < min(kept.stops, dial.fewest_trucks)
        or new.spare_capacity < min(kept.spare_capacity, -1e-6)
    )


@kernel
def _adapted(net: Network, dial: Dial, price: float, total_excess: float) -> float:
    step = 1 - BROKEN_SHARE if is_broken(net.rules, total_excess) else -BROKEN_SHARE
    return min(max(price * (1 + dial.price_step * step), dial.least_price), HIGHEST_PRICE * dial.least_price)


@entry
def anneal(net: Network, sol: Solution, kept: Solution, work: Work, iterations: int) -> None:
    """Go on from `kept`, which `sol` equals before and after. The best valid solution ends in `work.tour`.

    Until there is a valid one, `work.tour` holds the latest. Two calls do just what one longer call would.
    """
    _anneal(lean(net), lean(sol), lean(kept), lean(work), iterations)


@kernel
def _anneal(net: Network, sol: Solution, kept: Solution, work: Work, iterations: int) -> None:
    dial, rules, new, old = work.dial, net.rules, sol.totals[0], kept.totals[0]
    for _ in range(iterations):
        threshold = objective(old, dial) - dial.temperature * math.log(1 - uniform(dial))
        if (
            _move(net, sol, work, old, threshold)
            and objective(new, dial) < threshold
            and not _saves_too_much(dial, new, old)
        ):
            # The best is written out only when the search leaves it, not at each step of a descent.
            if is_valid(rules, new) and plan_cost(new) < dial.best_cost * (1 - 1e-12):
                dial.best_cost, dial.best_unsaved = plan_cost(new), True
            elif dial.best_unsaved:
                save_tour(kept, work)
            copy_touched(net, kept, sol, work)
        else:
            copy_touched(net, sol, kept, work)
        dial.temperature *= dial.cooling
        dial.least_price *= dial.hardening
        dial.van_price = _adapted(net, dial, dial.van_price, old.van_excess)
        dial.station_price = _adapted(net, dial, dial.station_price, old.station_excess)
        dial.truck_price = _adapted(net, dial, dial.truck_price, old.truck_excess)
    if dial.best_unsaved or dial.best_cost >= NEVER:
        save_tour(kept, work)
