"""The length and time of a leg."""

from __future__ import annotations

import math

from .jit import kernel
from .network import Network, VehicleType


@kernel
def leg_km(net: Network, start: int, end: int) -> float:
    if net.rules.has_km:
        return net.km[start][end]
    east, north = net.sites[start].x - net.sites[end].x, net.sites[start].y - net.sites[end].y
    return math.sqrt(east * east + north * north)


@kernel
def matrix_minutes(net: Network, start: int, end: int) -> float:
    return net.minutes[start][end] if net.rules.has_minutes else 0.0


@kernel
def driving(kind: VehicleType, km: float, minutes_in_matrix: float) -> float:
    """The minutes that a vehicle of this type takes for a leg."""
    return max(km * kind.minutes_per_km, minutes_in_matrix)


@kernel
def truck_node(net: Network, station: int) -> int:
    return net.rules.owners - 1 + station
