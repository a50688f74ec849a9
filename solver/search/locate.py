"""Proposes sets of stations. K-means suggests and the estimate refines; only routing decides."""

from __future__ import annotations

import numpy as np

from ..clustering import cluster, stations_for_clusters
from .county import County
from .estimate import Estimate, Stations


def propose(county: County, estimate: Estimate, count: int, seed: int) -> list[Stations]:
    """Up to `count` sets, most promising first; at least one."""
    effort = 200 + 20 * min(county.stations, 150)
    required = frozenset(np.flatnonzero(county.required).tolist())
    everything = frozenset(np.flatnonzero(county.usable).tolist())
    first = estimate.descend(required, effort)
    size = len(first)
    sizes = {min(max(k, 1), len(everything)) for k in (size, size + 1 + size // 8, size - 1 - size // 8)}
    clustered = [_by_k_means(county, k, seed) for k in sorted(sizes)]
    refined = [estimate.descend(stations, effort // 2) for stations in clustered]
    proposals = [*sorted([first, *refined], key=estimate), *clustered, *estimate.cheapest(count)]
    return [stations for stations in dict.fromkeys(proposals) if estimate.possible(stations)][:count] or [everything]


def _by_k_means(county: County, count: int, seed: int) -> Stations:
    legs, reach = county.legs, county.reach
    labels = cluster(np.column_stack([legs.x[legs.stops], legs.y[legs.stops]]), count, seed)
    km = np.minimum(reach.van_km, 2 * county.vans.range_km)
    km[~county.usable] = np.inf
    return frozenset(stations_for_clusters(labels, km, np.flatnonzero(county.required).tolist()))
