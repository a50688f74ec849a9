"""The finished road graph with the places on it. A result keeps it, so that any route can be drawn later."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..model import Indices, Mask, Matrix
from .lines import BACKWARD, FORWARD

# One number holds an arc's time in its high bits and its length in the low ones. Sums of such whole numbers are
# exact, so one search finds the quickest path, the shorter of equally quick ones, and the length of that very path.
LENGTH_BITS = 2**26
MINUTES_PER_KM_STEP = 3.0  # leaves room for 10 km/h on the longest path
OFF_ROAD = -1  # the node of a place that no road reaches
BATCH = 16  # searches


@dataclass(frozen=True, eq=False)
class Network:
    """`nodes` are longitude and latitude. `places` are the nodes of CDCs, then stations, then villages."""

    nodes: Matrix
    places: Indices
    start: Indices
    end: Indices
    km: Matrix
    speed: Matrix
    direction: Indices
    trucks: Mask


def arcs(start: Indices, end: Indices, direction: Indices, is_open: Mask) -> tuple[Indices, Indices, Indices]:
    """From where, to where, and along which segment."""
    along, against = (np.flatnonzero(is_open & (direction != barred)) for barred in (BACKWARD, FORWARD))
    return np.append(start[along], end[against]), np.append(end[along], start[against]), np.append(along, against)


def least_arcs(size: int, tails: Indices, heads: Indices, weights: Matrix) -> Any:
    """A sparse matrix of the lightest arc between any two nodes. SciPy would add parallel arcs up."""
    from scipy.sparse import csr_matrix

    key = tails.astype(np.int64) * size + heads
    order = np.argsort(key)
    starts = np.flatnonzero(np.diff(key[order], prepend=-1))
    tails, heads = np.divmod(key[order[starts]], size)
    weights, moves = np.minimum.reduceat(weights[order], starts) if len(starts) else weights, tails != heads
    return csr_matrix((weights[moves], (tails[moves].astype(np.int32), heads[moves].astype(np.int32))), (size, size))


class Driving:
    """The network as one fleet drives it."""

    def __init__(self, network: Network, top_speed: float, is_truck: bool) -> None:
        self.network = network
        span_km = 112 * float(np.hypot(*np.ptp(network.nodes, axis=0)))
        self.km_step = max(min(float(network.km.sum()), 30 * span_km), 1.0) / (LENGTH_BITS / 2)
        self.minutes_step = MINUTES_PER_KM_STEP * self.km_step
        minutes = 60 * network.km / np.minimum(network.speed, top_speed)
        weights = _whole(minutes / self.minutes_step) * LENGTH_BITS + np.maximum(_whole(network.km / self.km_step), 1)
        tails, heads, segment = arcs(network.start, network.end, network.direction, network.trucks | (not is_truck))
        self.graph = least_arcs(len(network.nodes), tails, heads, weights[segment])

    def km_and_minutes(self, weights: Matrix) -> tuple[Matrix, Matrix]:
        time = np.floor(weights / LENGTH_BITS)
        with np.errstate(invalid="ignore"):
            km = np.where(np.isinf(weights), np.inf, (weights - time * LENGTH_BITS) * self.km_step)
        return km, time * self.minutes_step

    def paths(self, legs: Iterable[tuple[int, int, float]]) -> dict[tuple[int, int], list[int]]:
        """The nodes along legs, each given as two places and its minutes, beyond which no search need go."""
        from scipy.sparse.csgraph import dijkstra

        places, found = self.network.places, {}
        ordered = sorted(set(legs), key=lambda leg: leg[2])
        for first in range(0, len(ordered), BATCH):
            batch = ordered[first : first + BATCH]
            limit = (batch[-1][2] + 1) / self.minutes_step * LENGTH_BITS
            origins = places[[leg[0] for leg in batch]]
            trees = dijkstra(self.graph, indices=origins, limit=limit, return_predecessors=True)[1]
            for (start, end, _), before in zip(batch, trees):
                path = [int(places[end])]
                while (node := int(before[path[-1]])) >= 0:
                    path.append(node)
                found[start, end] = path[::-1]
        return found


def _whole(values: Matrix) -> Matrix:
    """Rounded so that errors cancel along a line, and do not add up."""
    return np.diff(np.round(np.cumsum(values)), prepend=0)
