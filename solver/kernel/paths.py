"""Dijkstra's search on a binary heap, for road graphs on which SciPy's Fibonacci heap would take a minute."""

from __future__ import annotations

from typing import NamedTuple

from .jit import entry, hot

UNREACHED = 1e300  # the kernel is compiled without infinities


class Graph(NamedTuple):
    first: list[int]  # for each node, and one more: where its arcs begin
    heads: list[int]
    weights: list[float]


class Heap(NamedTuple):
    nodes: list[int]
    keys: list[float]
    slots: list[int]  # for each node: where it is in `nodes`


@hot
def _put(heap: Heap, slot: int, node: int, key: float) -> None:
    heap.nodes[slot], heap.keys[slot], heap.slots[node] = node, key, slot


@hot
def _rise(heap: Heap, slot: int, node: int, key: float) -> None:
    while slot > 0:
        parent = (slot - 1) >> 1
        if heap.keys[parent] <= key:
            break
        _put(heap, slot, heap.nodes[parent], heap.keys[parent])
        slot = parent
    _put(heap, slot, node, key)


@hot
def _drop_first(heap: Heap, last: int) -> None:
    """The hole sinks to the bottom, and the node in the `last` slot rises from there."""
    slot, child = 0, 1
    while child < last:
        child += (child + 1 < last) & (heap.keys[child + 1] < heap.keys[child])
        _put(heap, slot, heap.nodes[child], heap.keys[child])
        slot, child = child, 2 * child + 1
    _rise(heap, slot, heap.nodes[last], heap.keys[last])


@entry
def measure_from(source: int, graph: Graph, heap: Heap, distance: list[float]) -> None:
    for node in range(len(distance)):
        distance[node] = UNREACHED
    distance[source], size = 0.0, 1
    _put(heap, 0, source, 0.0)
    while size:
        node, here = heap.nodes[0], heap.keys[0]
        size -= 1
        _drop_first(heap, size)
        for arc in range(graph.first[node], graph.first[node + 1]):
            head, there = graph.heads[arc], here + graph.weights[arc]
            if there < distance[head]:
                if distance[head] == UNREACHED:
                    heap.slots[head] = size
                    size += 1
                distance[head] = there
                _rise(heap, heap.slots[head], head, there)
