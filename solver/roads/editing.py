"""Applies a planner's edits to the joined roads. What an edit changes becomes a line with attributes of its own.

Each point means the nearest road within 100 m; an edit that finds none is not made, and is among the first notes. A
closure takes the other half of a divided road too. A join is a straight two-way link, as slow as the slower of its two
roads.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..model.problem import Indices, Mask, Matrix
from .edits import CLOSE, EDIT_REACH_KM, JOIN, RoadEdit
from .joining import LINK
from .lines import BOTH_WAYS, BRIDGE, Lines
from .network import PAIR_BASE, pair_keys
from .segments import Index, Segments, components, firsts, unit_vectors

TWIN_KM = 0.005  # a line that runs this near to another is the same road, drawn twice
CARRIAGEWAY_KM = 0.04  # a one-way road that runs this near to another, against it, is its other half
PARALLEL = 0.9  # a cosine
CLOSED_IN_DATA, BARRIER = -1, -2  # in `Marks.by`


class Marks(NamedTuple):
    """Segments to draw, each with its two ends in longitude and latitude, and the number of the edit that it shows."""

    ends: Matrix
    km: Matrix
    by: Indices

    @classmethod
    def of(cls, roads: Segments, segments: Any, by: Any) -> Marks:
        segments = np.asarray(segments)
        kept = np.unique(_pair_keys(roads)[segments], return_index=True)[1]  # a road may be drawn twice
        segments, by = segments[kept], (np.zeros(len(segments), np.int64) + by)[kept]
        ends = np.stack([roads.nodes[roads.start[segments], 2:], roads.nodes[roads.end[segments], 2:]], 1)
        return cls(ends, roads.km[segments], by)


def edited(
    roads: Segments, lines: Lines, edits: Sequence[RoadEdit], edit_km: Sequence[Matrix]
) -> tuple[Segments, Lines, Marks]:
    """`edit_km` are each edit's points on the plane. An edit that lies on no road changes and marks nothing."""
    closed = np.flatnonzero(np.append(lines.closed, False)[roads.line])
    marks = [Marks.of(roads, closed, np.where(lines.is_barrier[roads.line[closed]], BARRIER, CLOSED_IN_DATA))]
    changes = [number for number, edit in enumerate(edits) if edit.kind != JOIN]
    # Stretches are found before any gap is joined, so that one edit does not alter what another means.
    stretches = _Stretches(roads, lines) if changes else None
    for number in changes:
        if stretches and len(segments := stretches.at(edit_km[number])):
            roads, lines = _changed(roads, lines, segments, edits[number])
            marks.append(Marks.of(roads, segments, number))
    for number, edit in enumerate(edits):
        if edit.kind == JOIN and (found := _with_link(roads, lines, edit_km[number])):
            roads, lines = found
            marks.append(Marks.of(roads, [-1], number))
    return roads, lines, Marks(*map(np.concatenate, zip(*marks)))


def _with_lines(lines: Lines, like: Indices, **changes: Any) -> Lines:
    """Add lines with the attributes of `like`, but for `changes`. `LINK` stands for an open two-way road."""
    link = {"direction": BOTH_WAYS, "speed": np.inf, "level": BRIDGE, "trucks": True}
    arrays = {}
    for name, array in lines.attributes.items():
        more = np.where(like == LINK, link.get(name, False), array[like])
        more[:] = changes.get(name, more)
        arrays[name] = np.append(array, more.astype(array.dtype))
    return replace(lines, **arrays)


def _changed(roads: Segments, lines: Lines, segments: Indices, edit: RoadEdit) -> tuple[Segments, Lines]:
    like, number = np.unique(roads.line[segments], return_inverse=True)
    line = roads.line.copy()
    line[segments] = len(lines.speed) + number
    if edit.kind == CLOSE:
        return replace(roads, line=line), _with_lines(lines, like, closed=True, is_barrier=False)
    speed = np.minimum(np.append(lines.speed, np.inf)[like], edit.speed or np.inf)
    return replace(roads, line=line), _with_lines(replace(lines, speed=lines.speed.astype(float)), like, speed=speed)


def _with_link(roads: Segments, lines: Lines, points: Matrix) -> tuple[Segments, Lines] | None:
    """The link is as slow as the slower of its two roads. No place is put on it."""
    spots, km = Index(roads, np.flatnonzero(roads.line != LINK)).nearest(points)
    if km.max() > EDIT_REACH_KM:
        return None
    speed = lines.speed[roads.line[spots.segment]].min()
    roads, (start, end) = roads.cut(spots)
    if start == end:
        return None
    linked = roads.with_links(np.array([start]), np.array([end]), len(lines.speed))
    return linked, _with_lines(lines, np.array([LINK]), speed=speed)


class _Stretches:
    """The roads from one junction or end to the next, however many lines that takes."""

    def __init__(self, roads: Segments, lines: Lines) -> None:
        self.roads, self.direction = roads, np.append(lines.direction, BOTH_WAYS)[roads.line]
        self.index = Index(roads, np.arange(len(roads.line)))
        # Segments between the same two nodes are one road that was drawn twice.
        pairs, pair = np.unique(_pair_keys(roads), return_inverse=True)
        ends, size = np.concatenate(np.divmod(pairs, PAIR_BASE)), len(roads.nodes)
        is_passed: Mask = np.bincount(ends, minlength=size)[ends] == 2
        own = size + np.tile(np.arange(len(pairs)), 2)
        self.stretch = components(size + len(pairs), own[is_passed], ends[is_passed])[size + pair]

    def at(self, point: Matrix) -> Indices:
        """The segments of the stretch at a point, and of any that is the same road."""
        spot, km = self.index.nearest(point)
        if km[0] > EDIT_REACH_KM:
            return np.zeros(0, np.int64)
        here, own = self.roads.at(spot)[:, :2], int(spot.segment[0])
        _, spots, km = self.index.within(here, CARRIAGEWAY_KM)
        nearest = firsts(self.stretch[spots.segment], km)
        spots, km = spots.only(nearest), km[nearest]
        along = unit_vectors(self.roads.vectors([own]))[0]
        cosine = unit_vectors(self.roads.vectors(spots.segment)) @ along
        is_abreast = np.abs(unit_vectors(self.roads.at(spots)[:, :2] - here) @ along) < 1 - PARALLEL**2
        is_other_half = (cosine * self.direction[spots.segment] * self.direction[own] < 0) & (km <= CARRIAGEWAY_KM)
        is_inner = (spots.share > 0) & (spots.share < 1)
        is_same = is_abreast & (np.abs(cosine) > PARALLEL) & (is_other_half | ((km <= TWIN_KM) & is_inner))
        return np.flatnonzero(np.isin(self.stretch, self.stretch[[own, *spots.segment[is_same]]]))


def _pair_keys(roads: Segments) -> Indices:
    return pair_keys(np.minimum(roads.start, roads.end), np.maximum(roads.start, roads.end))
