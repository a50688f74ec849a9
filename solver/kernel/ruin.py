"""Ruin: remove strings of adjacent villages from neighbouring routes (SISR; Christiaens and Vanden Berghe)."""

from __future__ import annotations

from .jit import kernel
from .network import FREE, NONE, PINNED, Network
from .rng import below, uniform
from .routes import detach
from .state import State
from .vans import refresh_route
from .workspace import Work


@kernel
def remove_village(net: Network, state: State, work: Work, village: int) -> None:
    """One that the planner holds stays."""
    if net.sites[village].hold != FREE:
        return
    detach(net, state, work, village)
    work.unrouted[work.run.unrouted] = village
    work.run.unrouted += 1


@kernel
def remove_strings(net: Network, state: State, work: Work, seed: int) -> None:
    """Take one string from each of the first few routes that are met among the villages nearest to `seed`."""
    run, tuning = work.run, work.tuning
    longest = min(tuning.longest_string, run.villages / max(state.totals[0].routes, 1))
    strings = 1 + int(uniform(run) * (4 * tuning.mean_removed / (1 + longest) - 1))
    run.ruins += 1
    for i in range(net.rules.near):
        village = net.near[seed][i]
        number = state.visits[village].route
        if number == NONE or work.ruined[number] == run.ruins or net.sites[village].hold == PINNED:
            continue
        work.ruined[number] = run.ruins
        length = 1 + int(uniform(run) * min(float(state.routes[number].size), longest + 1))
        _remove_string(net, state, work, village, length)
        refresh_route(net, state, work, number)
        strings -= 1
        if strings <= 0:
            break


@kernel
def _remove_string(net: Network, state: State, work: Work, village: int, length: int) -> None:
    """Remove `length` villages from a stretch of the route that includes `village`. Some in its middle may stay."""
    run, route = work.run, state.routes[state.visits[village].route]
    spared = 0
    if 1 < length < route.size and uniform(run) < work.tuning.split_string:
        spared = 1
        while length + spared < route.size and uniform(run) < work.tuning.spare_another:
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
            remove_village(net, state, work, village)
        village = following
