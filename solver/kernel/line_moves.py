"""A ruin along a bus or post line. A line reaches far beyond a village's neighbours, and pays only as a whole."""

from __future__ import annotations

from .carriers import LAST_RESORT
from .jit import kernel
from .network import NONE, Network
from .rng import below, uniform
from .ruin import recall, remove_visit
from .state import State
from .visit_days import any_visit
from .workspace import ITS_STATION, Work


@kernel
def ruin_line(net: Network, state: State, work: Work, village: int) -> bool:
    """Empty one of a village's lines, or remove some villages that it passes so that they may get on it.

    Returns False if the village has no line. Routes are not refreshed.
    """
    run, tuning, site = work.run, work.tuning, net.sites[village]
    if site.first_ride == site.end_ride:
        return False
    number = net.rides[site.first_ride + below(run, site.end_ride - site.first_ride)].carrier
    line, riders = net.carriers[number], state.carriers[number].villages
    if line.first_village == line.end_village:
        return False
    is_emptied = riders > 0 and uniform(run) < tuning.often * min(tuning.mean_removed / riders, 1.0)
    share = 3 * tuning.mean_removed * uniform(run) / (line.end_village - line.first_village)
    run.line, run.scope = number, ITS_STATION
    run.line_bias = LAST_RESORT if is_emptied else -tuning.discount * run.leg_cost * uniform(run) ** 2
    for i in range(line.first_village, line.end_village):
        other = net.passed[i]
        ride = state.carried[other]
        if is_emptied:
            if ride != NONE and net.rides[ride].carrier == number:
                recall(net, state, work, other)
        elif uniform(run) < share:
            visit = any_visit(net, state, work, other)
            if ride != NONE:
                recall(net, state, work, other)
            elif state.visits[visit].route != NONE:
                remove_visit(net, state, work, visit)
    return True
