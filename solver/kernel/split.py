"""Cuts an order of villages into the cheapest routes that keep it (Beasley's route-first, cluster-second split)."""

from __future__ import annotations

from typing import NamedTuple

from .costs import leg_km, leg_minutes, trip_excess, window_penalty
from .jit import entry, kernel, lean
from .state import NEVER, TINY, Network


class Sequence(NamedTuple):
    villages: list[int]  # those of one station lie together
    homes: list[int]  # the station of each
    departures: list[float]  # for each station
    costs: list[float]  # of serving the first 0, 1, 2 … villages
    starts: list[int]  # and where the last route then starts


@kernel
def _extend(net: Network, sequence: Sequence, start: int, length: int, excess_price: float) -> None:
    """Offer every route that begins with the village at `start`."""
    station = here = sequence.homes[start]
    km = clock = delivery = change = rise = penalty = 0.0
    for end in range(start, length):
        village = sequence.villages[end]
        site, leg = net.sites[village], leg_km(net, here, village)
        km += leg
        clock += leg_minutes(net, here, village, leg)
        delivery += site.delivery
        change += site.pickup - site.delivery
        rise = max(rise, change)
        hopeless = (
            delivery + rise > net.vans.capacity + TINY or km > net.vans.range_km or clock > net.vans.shift_minutes
        )
        if end > start and (hopeless or sequence.homes[end] != station):
            break
        penalty += window_penalty(net.rules, site, sequence.departures[station] + clock)
        clock += site.service
        here, leg = village, leg_km(net, village, station)
        over = trip_excess(net.rules, net.vans, delivery + rise, km + leg, clock + leg_minutes(net, here, station, leg))
        cost = sequence.costs[start] + net.vans.fixed_cost + net.vans.cost_per_km * (km + leg) + penalty
        if cost + excess_price * over < sequence.costs[end + 1]:
            sequence.costs[end + 1], sequence.starts[end + 1] = cost + excess_price * over, start


@entry
def split(net: Network, sequence: Sequence, excess_price: float) -> None:
    length = len(sequence.villages)
    for end in range(length):
        sequence.costs[end + 1] = NEVER
    for start in range(length):
        _extend(lean(net), lean(sequence), start, length, excess_price)
