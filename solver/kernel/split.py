"""Cuts an order of villages into the cheapest routes that keep it (Beasley's route-first, cluster-second split)."""

from __future__ import annotations

from typing import NamedTuple

from .intrinsics import lean
from .jit import entry, kernel
from .legs import driving, leg_km, matrix_minutes
from .network import NEVER, VANS, Network
from .pricing import PRICED_KINDS, overload_of, price_day, window_penalty
from .segments import join_loads, lasting, load_of


class Sequence(NamedTuple):
    villages: list[int]  # those of one station lie together
    homes: list[int]  # the station of each
    departures: list[float]  # for each station
    costs: list[float]  # of serving the first 0, 1, 2 … villages
    starts: list[int]  # and where the last route then starts


@kernel
def _extend(net: Network, sequence: Sequence, start: int, length: int, caution: float) -> None:
    """Offer every route that begins with the village at `start`."""
    rules, kind = net.rules, net.van_types[0]
    station = here = sequence.homes[start]
    load = (0.0, 0.0, 0.0)
    km, minutes, penalty, closed_legs = 0.0, 0.0, 0.0, 0.0
    for end in range(start, length):
        village = sequence.villages[end]
        site, leg = net.sites[village], leg_km(net, here, village)
        km, closed_legs = km + leg, closed_legs + (leg >= rules.closed_km)
        minutes += driving(kind, leg, matrix_minutes(net, here, village))
        load = join_loads(load, load_of(site))
        _, _, peak = load
        overload = overload_of(rules, kind, (peak, 0.0))
        if end > start and (
            overload > 0 or km > kind.range_km or minutes > kind.shift or sequence.homes[end] != station
        ):
            break
        penalty += window_penalty(rules, site, sequence.departures[station] + minutes)
        minutes += site.service
        here, leg = village, leg_km(net, village, station)
        time = lasting(minutes + driving(kind, leg, matrix_minutes(net, here, station)))
        price = price_day(rules, kind, overload, km + leg, time, 0.0, closed_legs + (leg >= rules.closed_km))
        cost = sequence.costs[start] + price[0] + penalty
        for i, excess in enumerate(price[1:]):
            cost += caution * net.limits[VANS + PRICED_KINDS[i]].base_price * excess
        if cost < sequence.costs[end + 1]:
            sequence.costs[end + 1], sequence.starts[end + 1] = cost, start


@entry
def split(net: Network, sequence: Sequence, caution: float) -> None:
    """Cut the sequence into the cheapest routes of the paper's model. Excess costs `caution` times its base price."""
    length = len(sequence.villages)
    for end in range(length):
        sequence.costs[end + 1] = NEVER
    for start in range(length):
        _extend(lean(net), lean(sequence), start, length, caution)
