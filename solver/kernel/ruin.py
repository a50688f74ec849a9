"""Ruin: remove strings of adjacent villages from neighbouring routes (SISR; Christiaens and Vanden Berghe)."""

from __future__ import annotations

from .carriers import book_ride
from .jit import kernel
from .network import FREE, NONE, PINNED, Network
from .numbering import visit_on
from .rng import below, uniform
from .routes import detach
from .state import State
from .vans import refresh_route
from .visit_days import any_visit
from .workspace import ITS_DAYS, ITS_ROUTE, ITS_STATION, Work


@kernel
def _note_unrouted(work: Work, unrouted: int, village: int, station: int, is_whole: bool) -> None:
    work.unrouted[work.run.unrouted] = unrouted
    work.run.unrouted += 1
    work.homes[village], work.patterns[village] = station, int(not is_whole)


@kernel
def remove_visit(net: Network, state: State, work: Work, visit: int) -> None:
    """Remove a visit that is not held, and the village's other visits too if this move may change its days."""
    if net.holds[visit] != FREE:
        return
    days, scope = net.rules.days, work.run.scope
    village = state.visits[visit].node
    site, station = net.sites[village], state.routes[state.visits[visit].route].station
    has_choice = site.visits < days or site.first_ride < site.end_ride
    is_whole = not site.is_held and (scope == ITS_STATION or (scope == ITS_DAYS and has_choice))
    for day in range(days if is_whole else 1):
        other = visit_on(net, village, day) if is_whole else visit
        if state.visits[other].route != NONE:
            detach(net, state, work, other)
    _note_unrouted(work, village if is_whole else visit, village, station, is_whole)


@kernel
def recall(net: Network, state: State, work: Work, village: int) -> None:
    """Take a village off its line, or back from its carrier."""
    book_ride(net, state, work, state.carried[village], -1)
    _note_unrouted(work, village, village, NONE, True)


@kernel
def remove_strings(net: Network, state: State, work: Work, seed: int) -> None:
    """Take one string from each of the first few routes that are met among the villages nearest to the visit `seed`.

    Villages that a carrier has are taken back on the way. In a week, routes on other days are not refreshed.
    """
    run, tuning, rules = work.run, work.tuning, net.rules
    longest = min(tuning.mean_removed, run.visits / max(state.totals[0].routes, 1))
    strings = 1 + int(uniform(run) * (4 * tuning.mean_removed / (1 + longest) - 1))
    recalls = int(uniform(run) * 2 * tuning.mean_removed) if rules.has_carriers and run.scope != ITS_ROUTE else 0
    centre, day = state.visits[seed].node, seed // rules.nodes
    run.ruins += 1
    for i in range(rules.near):
        village = net.near[centre][i]
        if recalls > 0 and state.carried[village] != NONE:
            site = net.sites[village]
            if site.first_pattern < site.end_pattern or site.end_ride - site.first_ride > 1:
                recall(net, state, work, village)
                recalls -= 1
        visit = visit_on(net, village, day) if run.scope == ITS_ROUTE else any_visit(net, state, work, village)
        number = state.visits[visit].route
        if number == NONE or work.ruined[number] == run.ruins or net.holds[visit] == PINNED:
            continue
        work.ruined[number] = run.ruins
        length = 1 + int(uniform(run) * min(float(state.routes[number].size), longest + 1))
        _remove_string(net, state, work, visit, length)
        refresh_route(net, state, work, number)
        # The parts of a village can change their station only together.
        strings -= not (rules.has_parts and net.sites[centre].first_part <= village < net.sites[centre].end_part)
        if strings <= 0:
            break


@kernel
def _remove_string(net: Network, state: State, work: Work, village: int, length: int) -> None:
    """Remove `length` villages from a stretch of the route that includes `village`. Some in its middle may stay."""
    run, route = work.run, state.routes[state.visits[village].route]
    spared = 0
    if 1 < length < route.size and uniform(run) < work.tuning.split_string:
        spared = 1
        while length + spared < route.size and uniform(run) >= 1 / work.tuning.mean_removed:
            spared += 1
    spare_from = 1 + below(run, length - 1)

    # The ring is read as if the depot were not there, so a string can take both ends of a route.
    for _ in range(below(run, length + spared)):
        village = state.visits[village].prev
        if village == route.depot:
            village = state.visits[village].prev
    for i in range(length + spared):
        if village == route.depot:
            village = state.visits[village].next
        following = state.visits[village].next
        if not spare_from <= i < spare_from + spared:
            remove_visit(net, state, work, village)
        village = following
