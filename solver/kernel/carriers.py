"""Handing a village to a carrier, and taking it back."""

from __future__ import annotations

from .jit import kernel
from .network import Network
from .state import State
from .workspace import Work


@kernel
def set_carried(net: Network, state: State, work: Work, village: int, is_carried: int) -> None:
    state.totals[0].carriers += (is_carried - state.carried[village]) * net.sites[village].carrier_cost
    state.carried[village] = is_carried
    work.touched_villages[work.run.touched_villages] = village
    work.run.touched_villages += 1
