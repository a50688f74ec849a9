"""The chromosome, and how it is crossed and mutated."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..kernel.workspace import FREIGHT
from ..model.problem import Indices, Matrix
from ..search.data.solution import only_stops

TRUCK_MUTATIONS = 0.2  # their share of all mutations


@dataclass(frozen=True, eq=False)
class Genes:
    order: Indices  # of all villages, by node
    homes: Indices  # for each node, its station
    stops: Matrix  # of trucks; freight that has none is inserted where it is cheapest


def crossed(first: Genes, second: Genes, rng: np.random.Generator) -> Genes:
    """Order crossover: a stretch of the first parent stays in place, and the rest follows in the second's order."""
    length = len(first.order)
    start, size = rng.integers(length), rng.integers(1, length + 1)
    kept = first.order[(start + np.arange(size)) % length]
    is_kept = np.zeros(len(first.homes), bool)
    is_kept[kept] = True
    rest = second.order[(start + size + np.arange(length)) % length]
    order = np.concatenate([kept, rest[~is_kept[rest]]])[np.arange(length) - start]
    is_open = np.zeros(len(first.homes), bool)
    is_open[first.homes[first.order]] = True
    return Genes(order, np.where(is_kept | ~is_open[second.homes], first.homes, second.homes), first.stops)


def mutated(genes: Genes, rng: np.random.Generator) -> Genes:
    """Swap two villages of one station, move one, reverse a stretch, or have some freight find new trucks."""
    if rng.random() < TRUCK_MUTATIONS and len(genes.stops):
        freight = np.unique(genes.stops[:, FREIGHT])
        forgotten = rng.choice(freight, rng.integers(1, min(len(freight), 6) + 1), replace=False)
        return replace(genes, stops=only_stops(genes.stops, ~np.isin(genes.stops[:, FREIGHT], forgotten)))
    order, homes = genes.order.copy(), genes.homes[genes.order]
    one = rng.integers(len(order))
    places = np.flatnonzero(homes == homes[one])
    ends = sorted([np.searchsorted(places, one), rng.integers(len(places))])
    stretch, kind = places[ends[0] : ends[1] + 1], rng.integers(3)
    if kind == 0:
        order[stretch[[0, -1]]] = order[stretch[[-1, 0]]]
    elif kind == 1:
        order[stretch] = np.roll(order[stretch], rng.choice([-1, 1]))
    else:
        order[stretch] = order[stretch[::-1]]
    return replace(genes, order=order)
