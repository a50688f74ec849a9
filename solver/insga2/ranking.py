"""NSGA-II's order of merit, for two objectives that are both minimised: fronts, crowding, and who survives."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Sequence

import numpy as np

Point = tuple[float, float]

FRONT_SHARE = 0.6  # of the places still free, that one front may take before later fronts get some


def fronts(points: Sequence[Point]) -> list[list[int]]:
    """Non-dominated sorting. Each front lists its points by rising first objective.

    Of equal points only the first is on the front; each copy falls to the next.
    """
    layers: list[list[int]] = []
    lowest: list[float] = []  # each front's least second objective so far; it rises from front to front
    for index in sorted(range(len(points)), key=points.__getitem__):
        rank = bisect_right(lowest, points[index][1])
        if rank == len(layers):
            layers.append([])
            lowest.append(math.inf)
        layers[rank].append(index)
        lowest[rank] = points[index][1]
    return layers


def crowding(front: Sequence[Point]) -> list[float]:
    """The distance between each point's neighbours along a sorted front, whose span counts as 1 in each objective."""
    if len(front) < 3:
        return [math.inf] * len(front)
    points = np.array(front)
    between = np.abs(points[2:] - points[:-2]) / np.abs(points[-1] - points[0])
    return [math.inf, *between.sum(axis=1).tolist(), math.inf]


def crowded_order(points: Sequence[Point]) -> list[list[int]]:
    """The fronts, each with its least crowded points first."""
    layers = []
    for front in fronts(points):
        distance = dict(zip(front, crowding([points[index] for index in front])))
        layers.append(sorted(front, key=lambda index: -distance[index]))
    return layers


def diverse_order(points: Sequence[Point], places: int) -> list[int]:
    """The order in which points survive, when no front may take all the places (controlled elitism).

    Copies of a point come last of all.
    """
    first = list({point: index for index, point in reversed(list(enumerate(points)))}.values())
    chosen: list[int] = []
    spare: list[int] = []
    for front in crowded_order([points[index] for index in first]):
        quota = math.ceil(FRONT_SHARE * max(places - len(chosen), 0))
        chosen += [first[index] for index in front[:quota]]
        spare += [first[index] for index in front[quota:]]
    return [*chosen, *spare, *sorted(set(range(len(points))) - set(first))]
