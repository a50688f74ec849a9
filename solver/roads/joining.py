"""Joins lines where drivers can turn: at shared vertices, at crossings, and across small gaps.

A bridge or tunnel joins only at its ends, and where a ramp ends on it. A motorway joins only at shared vertices.

A line's end is joined to a road within the tolerance if that road is otherwise cut off from it, or if it is a dead end
that heads for that road. It is never joined sideways to a road that it already reaches, so a hairpin keeps its length.
The gap that a closed road or a footbridge leaves is not joined.
"""

from __future__ import annotations

import numpy as np

from ..model.problem import Indices, Mask, Matrix
from .lines import GROUND, MOTORWAY, TUNNEL, Lines
from .network import pair_keys
from .segments import Index, Segments, Spots, components, firsts, spot_keys

LINK = -1  # the `line` of a segment that bridges a gap
AHEAD = 0.5  # the cosine of the widest angle at which a road still heads for another
TOUCHING_KM = 0.002  # a gap so small is a slip of the pen, in whichever direction it lies


def joined(lines: Lines, km: Matrix, tolerance_km: float) -> Segments:
    """`km` are the lines' vertices on the plane."""
    roads = _by_shared_vertices(lines, km)
    if not len(roads.start):
        return roads
    index, level = Index(roads, np.arange(len(roads.start))), lines.level[roads.line]
    one, other = _crossings(roads, index)
    arms = np.bincount(np.append(roads.start, roads.end), minlength=len(roads.nodes))
    meet = np.logical_and(*((level[s.segment] == GROUND) | _is_at_dead_end(roads, s, arms) for s in (one, other)))
    passing = set(zip(roads.line[one.segment[~meet]].tolist(), roads.line[other.segment[~meet]].tolist()))
    one, other = one.only(meet), other.only(meet)
    crossings = Spots(*map(np.concatenate, zip(one, other)))
    starts = np.append(roads.start, roads.start[one.segment])
    piece = components(len(roads.nodes), starts, np.append(roads.end, roads.start[other.segment]))
    gaps = _Gaps(roads, level != GROUND, piece, passing, arms)
    ends, targets = gaps.closed(index, tolerance_km, crossings, lines.barriers)
    roads, nodes = roads.cut(Spots(*map(np.concatenate, zip(one, ends, other, targets))))
    start, end = nodes.reshape(2, -1)
    return roads.with_links(start[start != end], end[start != end], LINK)


def _by_shared_vertices(lines: Lines, km: Matrix) -> Segments:
    line = np.repeat(np.arange(len(lines.sizes)), lines.sizes)
    is_last = line != np.append(line[1:], -1)
    is_tip, level = is_last | np.roll(is_last, 1), lines.level[line]
    spot = np.unique(spot_keys(km), return_inverse=True)[1]
    # Amid a bridge, a shared vertex is a junction only with a road that ends there, as a ramp does.
    is_aloft = (level != GROUND) & (level != MOTORWAY) & ~is_tip
    arms_below = np.bincount(spot, np.where(is_tip, 1, 2) * ~is_aloft)[spot]
    storey = np.where(is_aloft & (arms_below != 1), level, GROUND) - TUNNEL
    _, first, node = np.unique(pair_keys(spot, storey), return_index=True, return_inverse=True)
    starts = np.flatnonzero(~is_last & (node != np.roll(node, -1)))
    return Segments(np.column_stack([km, lines.vertices])[first], node[starts], node[starts + 1], line[starts])


def _is_at_dead_end(roads: Segments, spots: Spots, arms: Indices) -> Mask:
    """A bridge that ends on a road does not cross it."""
    km = roads.km[spots.segment]
    at_start = (arms[roads.start[spots.segment]] == 1) & (spots.share * km <= TOUCHING_KM)
    at_end = (arms[roads.end[spots.segment]] == 1) & ((1 - spots.share) * km <= TOUCHING_KM)
    return at_start | at_end


def _cross(one: Matrix, other: Matrix) -> Matrix:
    return one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]


def _crossings(roads: Segments, index: Index) -> tuple[Spots, Spots]:
    """A line that crosses itself is a spiral, and is left alone."""
    one, other = index.pairs()
    ends = roads.start, roads.end
    apart = np.logical_and.reduce([a[one] != b[other] for a in ends for b in ends])
    one, other = one[apart], other[apart]
    along_one, along_other = roads.vectors(one), roads.vectors(other)
    between = roads.nodes[roads.start[other], :2] - roads.nodes[roads.start[one], :2]
    with np.errstate(divide="ignore", invalid="ignore"):
        shares = np.array([_cross(between, along_other), _cross(between, along_one)]) / _cross(along_one, along_other)
        crosses = (np.abs(shares - 0.5) <= 0.5 + 1e-9).all(axis=0)
    shares = np.clip(shares[:, crosses], 0, 1)
    return Spots(one[crosses], shares[0]), Spots(other[crosses], shares[1])


class _Gaps:
    """A line's end is joined to what is cut off from it, and a dead end also to the road that it heads for.

    It is never joined sideways to a road that it already reaches: that is the next leg of a hairpin.
    """

    def __init__(
        self, roads: Segments, is_aloft: Mask, piece: Indices, passing: set[tuple[int, int]], arms: Indices
    ) -> None:
        self.roads, self.is_aloft, self.piece, self.passing = roads, is_aloft, piece, passing
        self.arms = arms
        self.is_on_bridge = np.zeros(len(roads.nodes), bool)
        self.is_on_bridge[np.append(roads.start[is_aloft], roads.end[is_aloft])] = True
        self._merged: dict[int, int] = {}

    def closed(self, index: Index, tolerance_km: float, crossings: Spots, barriers: Matrix) -> tuple[Spots, Spots]:
        """What a footbridge or steps leave behind is no gap."""
        roads, line = self.roads, self.roads.line
        lasts = np.flatnonzero(line != np.append(line[1:], -1))
        ends = Spots(np.concatenate([[0], lasts[:-1] + 1, lasts]), np.repeat([0.0, 1.0], len(lasts)))
        ends = ends.only(~np.isin(roads.nodes[self._node(ends), 2:] @ (1, 1j), barriers @ (1, 1j)))
        ends = ends.only((self.arms[self._node(ends)] == 1) | ~self.is_on_bridge[self._node(ends)])
        number, targets, km = index.within(roads.at(ends)[:, :2], tolerance_km)
        is_tip = (targets.share % 1 == 0) & (self.arms[self._node(targets)] == 1)
        is_other = line[targets.segment] != line[ends.segment[number]]
        closes_ring = is_tip & (self._node(targets) != self._node(ends)[number])
        is_open = (km <= tolerance_km) & (is_other | closes_ring) & (is_tip | ~self.is_aloft[targets.segment])
        chosen = np.flatnonzero(is_open)[firsts(pair_keys(number, line[targets.segment])[is_open], km[is_open])]
        chosen = chosen[np.argsort(km[chosen], kind="stable")]
        ends, targets, km = ends.only(number[chosen]), targets.only(chosen), km[chosen]
        heads_for = self._heads_for(ends, targets, km) & (self._km_from_junction(ends, crossings) > tolerance_km)
        touches = self._is_dead(ends) & (km <= TOUCHING_KM)
        accepted = self._accepted(ends, targets, heads_for | touches, is_tip[chosen])
        return ends.only(accepted), targets.only(accepted)

    def _node(self, spots: Spots) -> Indices:
        return np.where(spots.share < 0.5, self.roads.start[spots.segment], self.roads.end[spots.segment])

    def _heads_for(self, ends: Spots, targets: Spots, km: Matrix) -> Mask:
        heading = self.roads.vectors(ends.segment) * (2 * ends.share - 1)[:, None]
        onward = (heading * (self.roads.at(targets) - self.roads.at(ends))[:, :2]).sum(axis=1)
        return self._is_dead(ends) & (onward >= AHEAD * km * np.hypot(*heading.T))

    def _is_dead(self, ends: Spots) -> Mask:
        return self.arms[self._node(ends)] == 1

    def _km_from_junction(self, ends: Spots, crossings: Spots) -> Matrix:
        """Along each end's own line. A short stub is an overshoot or a driveway, and heads for nothing."""
        roads, km = self.roads, self.roads.km
        forks = [np.flatnonzero(self.arms[nodes] > 2) for nodes in (roads.start, roads.end)]
        segment = np.concatenate([crossings.segment, *forks])
        share = np.concatenate([crossings.share, np.zeros(len(forks[0])), np.ones(len(forks[1]))])
        before = np.cumsum(km) - km
        first, last = np.full(roads.line.max() + 1, np.inf), np.full(roads.line.max() + 1, -np.inf)
        np.minimum.at(first, roads.line[segment], before[segment] + share * km[segment])
        np.maximum.at(last, roads.line[segment], before[segment] + share * km[segment])
        own, at = roads.line[ends.segment], before[ends.segment] + ends.share * km[ends.segment]
        return np.where(ends.share == 0, first[own] - at, at - last[own])

    def _accepted(self, ends: Spots, targets: Spots, heads_for: Mask, is_tip: Mask) -> Indices:
        """The gaps come narrowest first. A dead end does not reach over the first road that it meets."""
        line, node = self.roads.line, self._node(ends)
        columns = (node, self.piece[node], self.piece[self._node(targets)], line[ends.segment], line[targets.segment])
        accepted, has_met = [], set()
        possible = np.flatnonzero(heads_for | (columns[1] != columns[2]))
        rows = zip(*(column[possible].tolist() for column in (*columns, heads_for, is_tip)))
        for number, (end, own_piece, its_piece, own_line, its_line, is_ahead, is_end) in zip(possible, rows):
            own_piece, its_piece = self._root(own_piece), self._root(its_piece)
            is_passing = (own_line, its_line) in self.passing or (its_line, own_line) in self.passing
            if not is_passing and (own_piece != its_piece or (is_ahead and (is_end or end not in has_met))):
                accepted.append(number)
                self._merged[own_piece] = its_piece
                has_met.add(end if is_ahead else None)
        return np.array(accepted, np.int64)

    def _root(self, piece: int) -> int:
        merged = self._merged
        while merged.setdefault(piece, piece) != piece:
            merged[piece] = piece = merged.setdefault(merged[piece], merged[piece])
        return piece
