"""Shrinks a graph to little more than its places, keeping every distance, and then measures them all."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.sparse.csgraph import dijkstra

from ..model import Indices, Matrix
from .network import least_arcs

MOST_NEIGHBOURS = 14  # a node with more would leave more shortcuts behind than it saves
LEAST_GAIN = 0.03  # of the nodes, for another round to be worth it
CELLS = 4_000_000  # sources × nodes in one call of Dijkstra


def distances(graph: Any, nodes: Indices, on_progress: Callable[[float], None]) -> Matrix:
    """Between all `nodes`, which may repeat."""
    kept, column = np.unique(nodes, return_inverse=True)
    random, most = np.random.default_rng(0), 3
    while most <= MOST_NEIGHBOURS:
        size = graph.shape[0]
        graph, kept = _bypass(graph, kept, most, random)
        most += graph.shape[0] > (1 - LEAST_GAIN) * size
        on_progress(0.0)
    table, step = np.empty((len(kept), len(kept))), max(CELLS // graph.shape[0], 1)
    for first in range(0, len(kept), step):
        on_progress(first / len(kept))
        table[first : first + step] = dijkstra(graph, indices=kept[first : first + step])[:, kept]
    return table[np.ix_(column, column)]


def _bypass(graph: Any, kept: Indices, most: int, random: np.random.Generator) -> tuple[Any, Indices]:
    """Remove nodes with few neighbours, no two of them adjacent, and link each way in with each way out."""
    size, listed = graph.shape[0], graph.tocoo()
    tails, heads, weights = listed.row, listed.col, listed.data
    ways_out = np.diff(graph.indptr)
    busyness = np.sqrt(ways_out * np.bincount(heads, minlength=size))
    busyness[kept] = np.inf
    rank, goes = busyness + random.random(size), np.zeros(size, bool)
    free = busyness <= most
    for _ in range(3):  # each pass takes the nodes that outrank all their free neighbours
        wins, rivals = free.copy(), free[tails] & free[heads]
        wins[np.where(rank[tails[rivals]] < rank[heads[rivals]], heads[rivals], tails[rivals])] = False
        goes |= wins
        free &= ~wins
        free[heads[wins[tails]]] = free[tails[wins[heads]]] = False
    into = np.flatnonzero(goes[heads])
    counts = ways_out[heads[into]]
    out = np.repeat(graph.indptr[heads[into]] - (np.cumsum(counts) - counts), counts) + np.arange(counts.sum())
    into, stays, number = np.repeat(into, counts), ~(goes[tails] | goes[heads]), np.cumsum(~goes) - 1
    smaller = least_arcs(
        int((~goes).sum()),
        number[np.append(tails[stays], tails[into])],
        number[np.append(heads[stays], heads[out])],
        np.append(weights[stays], weights[into] + weights[out]),
    )
    return smaller, number[kept]
