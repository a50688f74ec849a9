"""The roads that legs follow, for drawing them. This runs inside QGIS, which may have no SciPy."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np

from ..libraries import optional_library
from .network import LENGTH_BITS, Driving

BATCH = 16  # searches that SciPy makes at once
NO_NODE = -1


class Leg(NamedTuple):
    """A drive between two places of the network. No search need look beyond its minutes."""

    start: int
    end: int
    minutes: float


def quickest_paths(driving: Driving, legs: Iterable[Leg]) -> dict[tuple[int, int], list[int]]:
    """The nodes along each leg, by its two places."""
    ordered = sorted(set(legs), key=lambda leg: leg.minutes)
    paths = {}
    search = _by_scipy if optional_library("scipy.sparse.csgraph") else _by_heap
    for leg, predecessors in zip(ordered, search(driving, ordered)):
        path = [int(driving.network.places[leg.end])]
        while (node := int(predecessors[path[-1]])) >= 0:
            path.append(node)
        paths[leg.start, leg.end] = path[::-1]
    return paths


def _by_scipy(driving: Driving, legs: list[Leg]) -> Iterator[Any]:
    from scipy.sparse.csgraph import dijkstra

    for first in range(0, len(legs), BATCH):
        batch = legs[first : first + BATCH]
        limit = (batch[-1].minutes + 1) / driving.minutes_step * LENGTH_BITS
        origins = driving.network.places[[leg.start for leg in batch]]
        yield from dijkstra(driving.graph, indices=origins, limit=limit, return_predecessors=True)[1]


def _by_heap(driving: Driving, legs: list[Leg]) -> Iterator[dict[int, int]]:
    """Dijkstra's search in plain Python. It stops at the end of the leg, and most legs are short."""
    first_arc = np.searchsorted(driving.arcs[0], np.arange(len(driving.network.nodes) + 1)).tolist()
    heads = driving.arcs[1].tolist()
    weights = driving.arcs[2].tolist()
    places = driving.network.places.tolist()
    for leg in legs:
        start, end = places[leg.start], places[leg.end]
        reached, predecessors = {start: 0.0}, {start: NO_NODE, end: NO_NODE}
        heap = [(0.0, start)]
        while heap and heap[0][1] != end:
            weight, node = heapq.heappop(heap)
            if weight > reached[node]:
                continue
            for arc in range(first_arc[node], first_arc[node + 1]):
                if (further := weight + weights[arc]) < reached.get(heads[arc], math.inf):
                    reached[heads[arc]], predecessors[heads[arc]] = further, node
                    heapq.heappush(heap, (further, heads[arc]))
        yield predecessors
