"""Simulated annealing over both echelons at once."""

from __future__ import annotations

import math

from .fleet_moves import change_type, empty_van, swap_trips
from .intrinsics import lean
from .jit import entry, kernel
from .journal import copy_touched
from .line_moves import ruin_line
from .network import FLEET_LIMITS, FORBIDDEN, LIMITS, LOAD, NEVER, NONE, TINY, TRUCKS, VANS, Network
from .numbering import station_day
from .pricing import is_broken, is_valid, objective, tie_broken_cost
from .recreate import recreate
from .rng import below, uniform
from .route_moves import rehome, two_opt
from .ruin import remove_strings
from .state import Route, State, Totals
from .supply import supply_stations
from .transfer import save_solution
from .truck_moves import reroute_trucks, vary_truck
from .van_types import choose_touched_types
from .vans import refresh_touched
from .visit_days import any_visit
from .workspace import ITS_DAYS, ITS_ROUTE, ITS_STATION, Run, Work


@kernel
def _breaks_a_limit(net: Network, state: State, route: Route) -> bool:
    """Whether the route's van, its station or the trucks of that station break a limit."""
    place = station_day(net, route.station, route.day)
    van, pool = state.vans[route.van], state.freight[(place + 1) * net.rules.owners - 1].pool
    if pool != NONE and min(state.truck_trips[pool].spare_delivery, state.truck_trips[pool].spare_pickup) < -1e-6:
        return True
    own = route.overload + route.forbidden + van.over_km + van.overtime + state.stations[place].overload
    return own > 0 or state.vans_used[route.type] > net.van_types[route.type].count


@kernel
def _pick_visit(net: Network, state: State, work: Work) -> int:
    """Where the next move starts: in the focus or, now and then, on a route that breaks a limit."""
    run, slots = work.run, state.totals[0].route_slots
    if uniform(run) < work.tuning.often and not is_valid(net, state):
        offset = below(run, slots)
        for i in range(slots):
            route = state.routes[(offset + i) % slots]
            if route.size > 0 and _breaks_a_limit(net, state, route):
                village = state.visits[route.depot].next
                for _ in range(below(run, route.size)):
                    village = state.visits[village].next
                return village
    return any_visit(net, state, work, work.focus[below(run, run.focus)])


@kernel
def _draw_scope(net: Network, work: Work) -> int:
    if net.rules.days == 1:
        return ITS_STATION
    draw = uniform(work.run)
    if draw < work.tuning.one_day_moves:
        return ITS_ROUTE
    return ITS_STATION if net.rules.stations > 1 and draw > 1 - work.tuning.often else ITS_DAYS


@kernel
def _station_near(net: Network, state: State, visit: int) -> int:
    """The station of the visit's route or, if it has none, the nearest."""
    route = state.visits[visit].route
    return net.near_stations[visit][0] if route == NONE else state.routes[route].station


@kernel
def _change_vans(net: Network, state: State, work: Work, trip: int) -> bool:
    """Make one of the fleet moves that this problem has a use for. Returns False if it could not be made."""
    run, van = work.run, state.routes[trip].van
    if net.rules.van_types > 1 and (not net.rules.has_trips or uniform(run) < 0.4):
        return change_type(net, state, work, van)
    if uniform(run) < 0.8:
        return swap_trips(state, work, trip)
    empty_van(net, state, work, van)
    return True


@kernel
def _move_vans(net: Network, state: State, kept: State, work: Work, village: int, threshold: float) -> bool:
    """Ruin and recreate around a village, at times after a larger move. False means that it was given up halfway."""
    run, tuning, trip = work.run, work.tuning, state.visits[village].route
    station, draw = _station_near(net, state, village), 1.0 if trip == NONE else uniform(run)
    # Insertions only add cost, but reloading trucks and shifting arrivals can still take some off.
    hopeless = threshold + min(run.penalty_share * kept.totals[0].penalty, 3 * run.leg_cost)
    for limit in range(TRUCKS, TRUCKS + FLEET_LIMITS):
        hopeless += work.prices[limit] * kept.excess[limit]
    fleet_moves = tuning.other_moves if net.rules.van_types > 1 or net.rules.has_trips else 0.0
    run.unrouted, run.scope, run.line, ruin = 0, _draw_scope(net, work), NONE, True
    node = state.visits[village].node
    if net.rules.lines > 0 and uniform(run) < 2 * tuning.other_moves and ruin_line(net, state, work, node):
        refresh_touched(net, state, work)
    elif draw < tuning.other_moves + tuning.two_opt_moves + fleet_moves:
        if draw < tuning.other_moves:
            rehome(net, state, work, village)
        elif draw < tuning.other_moves + tuning.two_opt_moves:
            if not two_opt(net, state, work, village, hopeless - objective(kept, work) + run.leg_cost):
                return False
        elif not _change_vans(net, state, work, trip):
            return False
        refresh_touched(net, state, work)
        ruin = run.unrouted > 0 or objective(state, work) > threshold or uniform(run) < tuning.often
    if ruin:
        if run.line == NONE or uniform(run) < 0.5:
            remove_strings(net, state, work, village)
        if net.rules.days > 1 and run.scope != ITS_ROUTE:
            refresh_touched(net, state, work)
        if uniform(run) < tuning.often:
            choose_touched_types(net, state, work)
        if not recreate(net, state, work, station, hopeless, kept.totals[0].penalty):
            return False
    choose_touched_types(net, state, work)
    return True


@kernel
def move(net: Network, state: State, kept: State, work: Work, threshold: float) -> bool:
    """Change `state` by one move. Returns False if it was given up because it could not get below `threshold`."""
    run, village = work.run, _pick_visit(net, state, work)
    station = _station_near(net, state, village)
    if uniform(run) >= work.tuning.other_moves:
        if not _move_vans(net, state, kept, work, village, threshold):
            return False
        supply_stations(net, state, work, False)
        overloads_trucks = state.excess[TRUCKS + LOAD] > kept.excess[TRUCKS + LOAD]
        if not (overloads_trucks and uniform(run) < work.tuning.often):
            return True
    if state.totals[0].stops == 0:
        return False
    is_varied = uniform(run) < (0.4 if net.rules.truck_types > 1 else 0.1)
    if is_varied:
        vary_truck(net, state, work, station)
    if not is_varied or uniform(run) < 0.5:
        reroute_trucks(net, state, work, station)
    supply_stations(net, state, work, True)
    return True


@kernel
def _saves_too_much(run: Run, new: Totals, old: Totals) -> bool:
    """Whether a move has saved a vehicle or a station without which the rest cannot hold the freight.

    Such a saving is of no use, however cheap excess is now. A closed station never opens again, so until there is a
    valid solution to fall back on, some room must be left too.
    """
    has_few_stops = new.stops < min(old.stops, run.safe_stops)
    if run.best_cost >= NEVER and (has_few_stops or new.spare_capacity < min(old.spare_capacity, run.safe_spare)):
        return True
    return (
        new.van_room < min(old.van_room * (1 - 1e-9), run.van_kg)
        or new.truck_room < min(old.truck_room * (1 - 1e-9), run.truck_kg)
        or new.van_space < min(old.van_space * (1 - 1e-9), run.van_space)
        or new.truck_space < min(old.truck_space * (1 - 1e-9), run.truck_space)
        or new.stops < min(old.stops, run.fewest_stops)
        or new.spare_capacity < min(old.spare_capacity, -1e-6)
    )


@kernel
def _strands_a_village(state: State, kept: State) -> bool:
    """Whether a move has closed a station while a van drives where it may not. Only that station might mend this."""
    has_closed_one = state.totals[0].spare_capacity < kept.totals[0].spare_capacity
    return has_closed_one and state.excess[VANS + FORBIDDEN] > 0.5


@kernel
def _adapt_prices(net: Network, kept: State, work: Work) -> None:
    """Raise the price of each limit that is broken and lower the others, so that each is broken part of the time."""
    run, tuning = work.run, work.tuning
    run.price_floor *= run.floor_growth
    for limit in range(LIMITS):
        floor = run.price_floor * net.limits[limit].base_price
        price = work.prices[limit] * (1 + run.price_step * (is_broken(net, kept, limit) - tuning.broken_share))
        work.prices[limit] = min(max(price, floor), tuning.prohibitive_price * floor)


@entry
def anneal(whole_net: Network, whole_state: State, whole_kept: State, whole_work: Work, iterations: int) -> int:
    """Go on from `kept`, which `state` equals before and after. The best valid solution is saved in `work`.

    Until there is a valid one, the latest is. Two calls do just what one longer call would. Returns the
    iterations made, which are fewer if it was told to stop.
    """
    net, state, kept, work = lean(whole_net), lean(whole_state), lean(whole_kept), lean(whole_work)
    run, done = work.run, 0
    while done < iterations and not work.stop[0]:
        done += 1
        run.penalty_share = min(work.tuning.full_penalty * run.leg_cost / (run.temperature + TINY), 1.0)
        threshold = objective(kept, work) - run.temperature * math.log(1 - uniform(run))
        if (
            move(net, state, kept, work, threshold)
            and objective(state, work) < threshold
            and not _saves_too_much(run, state.totals[0], kept.totals[0])
            and not _strands_a_village(state, kept)
        ):
            # The best is written out only when the search leaves it, not at each step of a descent.
            cost = tie_broken_cost(state.totals[0], work)
            if cost < run.best_cost * (1 - 1e-12) and is_valid(net, state):
                run.best_cost, run.best_unsaved = cost, True
            elif run.best_unsaved:
                save_solution(net, kept, work)
            copy_touched(net, kept, state, work)
        else:
            copy_touched(net, state, kept, work)
        run.temperature *= run.cooling
        run.relief *= run.cooling
        _adapt_prices(net, kept, work)
    if run.best_unsaved or run.best_cost >= NEVER:
        save_solution(net, kept, work)
    return done
