"""How the tables of a week are numbered. In a cycle of one day, each of these numbers is just that of the node."""

from __future__ import annotations

from .jit import kernel
from .network import Network


@kernel
def visit_on(net: Network, node: int, day: int) -> int:
    return day * net.rules.nodes + node


@kernel
def station_day(net: Network, station: int, day: int) -> int:
    return day * net.rules.stations + station


@kernel
def site_after(net: Network, village: int, gap: int) -> int:
    """The row of `Network.sites` that has the village's freight of `gap` days."""
    return (gap - 1) * net.rules.nodes + village
