"""The parts of a village must all have one station, or all one carrier. Each pair that does not is an excess."""

from __future__ import annotations

from .jit import kernel
from .network import NONE, Network, Site
from .numbering import visit_on
from .state import State


@kernel
def parts_elsewhere(net: Network, state: State, site: Site, station: int, carrier: int) -> int:
    """The visits and rides of this village's other parts that lack this station or carrier, of which one is NONE."""
    count = 0
    for node in range(site.first_part, site.end_part):
        if node == site.node:
            continue
        count += state.carried[node] != NONE and net.rides[state.carried[node]].carrier != carrier
        for day in range(net.rules.days):
            route = state.visits[visit_on(net, node, day)].route
            count += route != NONE and state.routes[route].station != station
    return count
