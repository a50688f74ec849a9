"""Measures between all chosen nodes of a graph: by SciPy, or by the compiled kernel where that repays loading it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from ..model.problem import Indices, Matrix

CELLS = 4_000_000  # sources × nodes between two reports of progress
WORTH_COMPILING = 100_000_000  # sources × arcs; SciPy takes a few seconds for so many


def all_pairs(graph: Any, nodes: Indices, on_progress: Callable[[float], None]) -> Matrix:
    search = _by_kernel if len(nodes) * graph.nnz >= WORTH_COMPILING and _is_compiled() else _by_scipy
    table, step = np.empty((len(nodes), len(nodes))), max(CELLS // graph.shape[0], 1)
    for first in range(0, len(nodes), step):
        on_progress(first / len(nodes))
        table[first : first + step] = search(graph, nodes[first : first + step])[:, nodes]
    return table


def _is_compiled() -> bool:
    """Whether the kernel's search has been compiled, which a graph of one node brings about."""
    from ..kernel import jit

    return jit.prepare(lambda: _by_kernel(csr_matrix((1, 1)), np.zeros(1, np.int64)))


def _by_scipy(graph: Any, sources: Indices) -> Matrix:
    return dijkstra(graph, indices=sources)


def _by_kernel(graph: Any, sources: Indices) -> Matrix:
    from ..kernel.jit import numbers
    from ..kernel.paths import UNREACHED, Graph, Heap, measure_from

    size = graph.shape[0]
    arcs = Graph(numbers(graph.indptr), numbers(graph.indices, np.uint32), numbers(graph.data, float))
    heap = Heap(numbers(np.zeros(size)), numbers(np.zeros(size), float), numbers(np.zeros(size)))
    rows = np.empty((len(sources), size))
    for source, row in zip(sources.tolist(), rows):
        measure_from(source, arcs, heap, row)
    rows[rows == UNREACHED] = np.inf
    return rows
