"""What closed roads take out of the network, and which places they shut in.

A place uses an open road that is at most 100 m farther than its own, unless the access leg would only pass a closed
stretch. Its km and minutes then stay at least what they are with every road open, so they can exceed the drawn line's.
No trip becomes quicker by a closure, but its km can fall, where the closed road was the quicker and longer way.

A centre that reaches no village is a fault. Where each side of a closure has a centre, both sides are planned.
"""

from __future__ import annotations

import numpy as np

from ..model.problem import Indices, Mask
from .joining import LINK, TOUCHING_KM
from .network import OFF_ROAD, arcs
from .segments import Index, Segments, Spots, components

ALONGSIDE = 0.2  # of its own length: a link that keeps this near to a closed road runs along it


def closed_segments(roads: Segments, is_closed_line: Mask) -> Mask:
    """The segments of closed lines, and the links that would bridge them as if they were gaps."""
    is_closed = np.isin(roads.line, np.flatnonzero(is_closed_line))
    if is_closed.any() and len(links := np.flatnonzero((roads.line == LINK) & (roads.km > TOUCHING_KM))):
        index = Index(roads, np.flatnonzero(is_closed))
        quarters = (roads.at(Spots(links, np.full(len(links), share)))[:, :2] for share in (0.25, 0.75))
        km_off = np.maximum(*(index.nearest(points)[1] for points in quarters))
        is_closed[links] = km_off < ALONGSIDE * roads.km[links]
    return is_closed


def in_parts_of(roads: Segments, direction: Indices, is_open: Mask, segments: Indices) -> Mask:
    """The open segments that can be reached from one of `segments`, and left for it again."""
    part = _parts(roads, direction, is_open)
    within = is_open & (part[roads.start] == part[roads.end])
    return within & np.isin(part[roads.start], part[roads.start[segments[within[segments]]]])


def shut_in(roads: Segments, direction: Indices, nodes: Indices, cdcs: int, depots: int) -> Mask:
    """The places with no way to a centre and back, and the centres with none to a village. `nodes` go by place."""
    is_on_road = nodes != OFF_ROAD
    if not (is_on_road[:cdcs].all() and is_on_road[depots:].any()):  # the distance to the roads is the fault
        return np.zeros(len(nodes), bool)
    part = np.where(is_on_road, _parts(roads, direction, np.ones(len(roads.line), bool))[nodes], OFF_ROAD)
    return is_on_road & ~np.isin(part, np.intersect1d(part[:cdcs], part[depots:]))


def _parts(roads: Segments, direction: Indices, is_open: Mask) -> Indices:
    return components(len(roads.nodes), *arcs(roads.start, roads.end, direction, is_open)[:2], "strong")
