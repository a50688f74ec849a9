"""Stage one of the paper (section 3.2): K-means on the villages, the elbow, and a station for each cluster."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache

import numpy as np

from ..libraries import optional_library
from ..model.plan import Curve
from ..model.problem import Indices, Matrix

MOST_RESTARTS = 10
RESTART_POINTS = 3000  # restarts × points; more points than this are clustered once
CURVE_POINTS = 20  # values of K


@cache
def scikit_learn() -> Callable[[Matrix, int, int], Indices] | None:
    """scikit-learn's K-means on one thread, or None if it does not work here. The import takes about a second."""
    clustering, threads = optional_library("sklearn.cluster"), optional_library("threadpoolctl")
    if not (clustering and threads):
        return None

    def k_means(points: Matrix, count: int, seed: int) -> Indices:
        with limit(limits=1):  # the order of parallel sums would change results between runs
            return clustering.KMeans(count, n_init=1, random_state=seed).fit_predict(points)

    try:
        is_recent = hasattr(threads, "ThreadpoolController")
        limit = threads.ThreadpoolController().limit if is_recent else threads.threadpool_limits
        with _quietly():
            k_means(np.eye(3), 2, 0)
    except Exception:  # old versions fail on a newer BLAS, each in its own way
        return None
    return k_means


@contextmanager
def _quietly() -> Iterator[None]:
    """Villages on one spot leave clusters empty, which both libraries warn of and which does no harm."""
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        yield


def cluster(points: Matrix, count: int, seed: int, roughly: bool = False) -> Indices:
    """The number of each point's cluster. No cluster is empty, so there may be fewer than `count`.

    `roughly` takes SciPy's K-means from random starts, which spares the import of scikit-learn.
    """
    spots = np.unique(points, axis=0)
    count = min(count, len(spots))
    with _quietly():
        if not roughly and (k_means := scikit_learn()):
            labels = k_means(points, count, seed)
        else:
            from scipy.cluster.vq import kmeans2

            starts = np.random.default_rng(seed).choice(spots, count, replace=False)
            labels = kmeans2(points, starts, 30, minit="matrix")[1]
    return np.unique(labels, return_inverse=True)[1].astype(np.int64)


def centres(points: Matrix, labels: Indices) -> Matrix:
    return np.column_stack([np.bincount(labels, axis) / np.bincount(labels) for axis in points.T])


def squared_error(points: Matrix, labels: Indices) -> float:
    return float(((points - centres(points, labels)[labels]) ** 2).sum())


def best_clusters(points: Matrix, count: int, seed: int) -> Indices:
    """The best of several starts."""
    seeds = np.random.default_rng([seed, count]).integers(2**31, size=MOST_RESTARTS).tolist()
    tries = (cluster(points, count, own) for own in seeds[: max(RESTART_POINTS // len(points), 1)])
    return min(tries, key=lambda labels: squared_error(points, labels))


def error_curve(points: Matrix, seed: int, interrupted: Callable[[], bool]) -> Curve:
    """From one cluster to a few more than √points, or as far as it gets before it is interrupted."""
    most = min(max(round(1.3 * math.sqrt(len(points))), 10), max(len(np.unique(points, axis=0)) // 2, 1))
    counts = np.arange(1, most + 1) if most <= CURVE_POINTS else np.unique(np.geomspace(1, most, CURVE_POINTS).round())
    errors: dict[int, float] = {}
    for count in map(int, counts):
        if errors and interrupted():
            break
        errors[count] = squared_error(points, best_clusters(points, count, seed))
    return Curve(tuple(errors), tuple(errors.values()))


def stations_for_clusters(labels: Indices, km: Matrix, required: Sequence[int] = ()) -> dict[int, int]:
    """For each cluster, largest first, the free station with the least total of `km` (stations × villages).

    `required` stations are paid for anyway, so each first takes the cluster that is nearest to it on average.
    A cluster gets none when no station at a finite distance is left.
    """
    sizes = np.bincount(labels)
    mean_km = np.array([np.bincount(labels, row) for row in km]).T / sizes[:, None]
    chosen: dict[int, int] = {}
    nearest_first = sorted(
        (mean_km[label, station], label, station) for label in range(len(sizes)) for station in required
    )
    for distance, label, station in nearest_first:
        if label not in chosen and station not in chosen.values() and np.isfinite(distance):
            chosen[label] = station
    for label in np.argsort(-sizes, kind="stable").tolist():
        mean_km[label, list(chosen.values())] = np.inf
        if label not in chosen and np.isfinite(mean_km[label].min()):
            chosen[label] = int(mean_km[label].argmin())
    return chosen
