"""Shrinks a graph to little more than its places, keeping every distance, and then measures them all."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ..model.problem import Indices, Matrix
from .network import sparse_graph
from .searches import all_pairs

MOST_NEIGHBOURS = 20  # a node with more would leave more shortcuts behind than it saves
SEARCHES_A_NEIGHBOUR = 150  # the fewer searches there are to make, the less shrinking pays
LEAST_GAIN = 0.03  # of the nodes; after a round that removes fewer, busier nodes may go
ARCS = 5000  # checked for detours at once; so few that their pairs stay in the processor's cache


def distances(graph: Any, nodes: Indices, on_progress: Callable[[float], None]) -> Matrix:
    """Between all `nodes`, which may repeat."""
    kept, column = np.unique(nodes, return_inverse=True)
    dice, most = np.random.default_rng(0), 3
    while most <= min(4 + len(kept) // SEARCHES_A_NEIGHBOUR, MOST_NEIGHBOURS):
        size = graph.shape[0]
        graph, kept = _bypass(graph, kept, most, dice)
        graph = _without_detours(graph) if most > 3 else graph
        most += 1 + most // 8 if graph.shape[0] > (1 - LEAST_GAIN) * size else 0
        on_progress(0.0)
    return all_pairs(graph, kept, on_progress)[np.ix_(column, column)]


def _onward(graph: Any, arcs: Indices) -> tuple[Indices, Indices]:
    """Every pair of one of these arcs and an arc that goes on from it."""
    first, counts = graph.indptr[graph.indices[arcs]], np.diff(graph.indptr)[graph.indices[arcs]]
    before = np.cumsum(counts, dtype=np.int64) - counts
    return np.repeat(arcs, counts), np.repeat(first - before, counts) + np.arange(counts.sum(dtype=np.int64))


def _without_detours(graph: Any) -> Any:
    """Drop each arc that two others beat. Most shortcuts are such, and would keep their nodes from being removed."""
    listed, numbers, is_beaten = graph.tocoo(), graph.copy(), np.zeros(graph.nnz + 1, bool)
    numbers.data, weights = np.arange(1, graph.nnz + 1), np.append(0, listed.data)  # arc 0 stands for none
    for arcs in np.array_split(np.arange(graph.nnz), 1 + graph.nnz // ARCS):
        one, other = _onward(graph, arcs)
        if len(one):
            direct = np.asarray(numbers[listed.row[one], listed.col[other]]).ravel()
            is_beaten[direct[listed.data[one] + listed.data[other] <= weights[direct]]] = True
    stays = ~is_beaten[1:]
    return sparse_graph(graph.shape[0], listed.row[stays], listed.col[stays], listed.data[stays])


def _bypass(graph: Any, kept: Indices, most: int, dice: np.random.Generator) -> tuple[Any, Indices]:
    """Remove nodes with few neighbours, no two of them adjacent, and link each way in with each way out."""
    size, listed = graph.shape[0], graph.tocoo()
    tails, heads, weights = listed.row, listed.col, listed.data
    ways_out = np.diff(graph.indptr).astype(np.int64)
    busyness = np.sqrt(ways_out * np.bincount(heads, minlength=size))
    busyness[kept] = np.inf
    rank, goes = busyness + dice.random(size), np.zeros(size, bool)
    free = busyness <= most
    for _ in range(3):  # each pass takes the nodes that outrank all their free neighbours
        wins, rivals = free.copy(), free[tails] & free[heads]
        wins[np.where(rank[tails[rivals]] < rank[heads[rivals]], heads[rivals], tails[rivals])] = False
        goes |= wins
        free &= ~wins
        free[heads[wins[tails]]] = free[tails[wins[heads]]] = False
    into = np.flatnonzero(goes[heads])
    (into, out) = _onward(graph, into)
    stays = ~(goes[tails] | goes[heads])
    number = np.cumsum(~goes) - 1
    smaller = sparse_graph(
        int((~goes).sum()),
        number[np.append(tails[stays], tails[into])],
        number[np.append(heads[stays], heads[out])],
        np.append(weights[stays], weights[into] + weights[out]),
    )
    return smaller, number[kept]
