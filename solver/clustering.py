"""Stage one of the paper (section 3.2): K-means on the villages, and a station for each cluster."""

from __future__ import annotations

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import numpy as np

from .model import Indices, Matrix


@cache
def scikit_learn() -> Any:
    """scikit-learn's K-means and the control of its threads, or None. The import takes about a second."""
    try:
        from sklearn.cluster import KMeans
        from threadpoolctl import ThreadpoolController
    except (ImportError, OSError):
        return None
    return KMeans, ThreadpoolController()


@contextmanager
def _quietly() -> Iterator[None]:
    """Villages on one spot leave clusters empty, which both libraries warn of and which does no harm."""
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        yield


def cluster(points: Matrix, count: int, seed: int) -> Indices:
    """The number of each point's cluster."""
    count = min(count, len(np.unique(points, axis=0)))
    with _quietly():
        if libraries := scikit_learn():
            k_means, threads = libraries
            with threads.limit(limits=1):  # the order of parallel sums would change results between runs
                return k_means(count, n_init=1, random_state=seed).fit_predict(points).astype(np.int64)
        from scipy.cluster.vq import kmeans2

        centres = np.random.default_rng(seed).choice(np.unique(points, axis=0), count, replace=False)
        return kmeans2(points, centres, minit="matrix")[1].astype(np.int64)


def stations_for_clusters(labels: Indices, km: Matrix, taken: Sequence[int] = ()) -> list[int]:
    """For each cluster, largest first, the free station with the least total of `km` (stations × villages).

    `taken` stations are open anyway; a cluster whose best station is one of them adds none.
    """
    totals = np.array([np.bincount(labels, row) for row in km]).T
    chosen: list[int] = []
    for label in np.argsort(-np.bincount(labels), kind="stable"):
        free = [s for s in np.argsort(totals[label], kind="stable").tolist() if s not in chosen]
        if free and np.isfinite(totals[label, free[0]]) and (labels == label).any():
            chosen.append(free[0])
    return sorted({*chosen, *taken})
