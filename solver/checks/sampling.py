"""Random days, and estimates from them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache

import numpy as np

from ..libraries import optional_library
from ..model.parts import whole_of
from ..model.problem import Mask, Matrix, Problem
from ..model.risk import Interval

MOST_KEPT = 10_000_000  # pickups that are remembered rather than drawn again
Z_95 = 1.959964


class Sample:
    """A ring of days. Each village has its own stream of random numbers, whichever van calls there.

    Its parts share that stream.
    """

    def __init__(self, problem: Problem, draws: int, seed: int) -> None:
        self.problem, self.draws, self.seed = problem, draws, seed
        wholes: dict[str, int] = {}
        self._streams = [wholes.setdefault(whole_of(village), len(wholes) + 1) for village in problem.villages]
        self._daily = lru_cache(MOST_KEPT // draws)(self._draw)

    def pickups(self, village: int, gap: int = 1) -> Matrix:
        """For each day, what the village has sent on it and on the `gap` − 1 days before."""
        daily = self._daily(village)
        return sum((np.roll(daily, before) for before in range(1, gap)), daily)

    @cached_property
    def travel_factors(self) -> Matrix:
        return _triangular(
            np.random.default_rng([self.seed, 0, 1]).random(self.draws), self.problem.settings.travel_factor
        )

    def _draw(self, village: int) -> Matrix:
        """A Gaussian copula with one common factor links villages."""
        dice = np.random.default_rng([self.seed, self._streams[village]])
        correlation = self.problem.settings.correlation
        if correlation:
            own = dice.standard_normal(self.draws)
            level = _normal_cdf(math.sqrt(correlation) * self._harvest + math.sqrt(1 - correlation) * own)
        else:
            level = dice.random(self.draws)
        return _triangular(level, self.problem.villages[village].pickup)

    @cached_property
    def _harvest(self) -> Matrix:
        return np.random.default_rng([self.seed, 0]).standard_normal(self.draws)


def _triangular(level: Matrix, triangle: Sequence[float]) -> Matrix:
    """The inverse of the triangular distribution."""
    low, likely, high = triangle
    span = high - low
    rising = level * span < likely - low
    from_end = np.sqrt(span * np.where(rising, level * (likely - low), (1 - level) * (high - likely)))
    return np.where(rising, low + from_end, high - from_end)


def _normal_cdf(values: Matrix) -> Matrix:
    """Comparisons and reports are made inside QGIS, which may have no SciPy."""
    if special := optional_library("scipy.special"):
        return special.ndtr(values)
    return np.array([math.erfc(value) for value in (-values / math.sqrt(2)).tolist()]) / 2


def mean(values: Matrix) -> Interval:
    """The mean of a value for each draw, or of a row of them for each day of the cycle."""
    values = np.atleast_2d(values).mean(axis=0)
    middle = float(values.mean())
    margin = Z_95 * float(values.std(ddof=1)) / math.sqrt(len(values))
    return _rounded(middle, max(middle - margin, 0.0), middle + margin)


def proportion(is_hit: Mask) -> Interval:
    """Wilson's interval, which stays honest when nothing was ever seen. Rows are as for `mean`."""
    draws, share = is_hit.shape[-1], float(is_hit.mean())
    middle, scale = share * draws + Z_95**2 / 2, draws + Z_95**2
    margin = Z_95 * math.sqrt(draws * share * (1 - share) + Z_95**2 / 4)
    low, high = max((middle - margin) / scale, 0.0), min((middle + margin) / scale, 1.0)
    return _rounded(share, min(low, share), max(high, share))


def _rounded(*ends: float) -> Interval:
    return Interval(*(float(f"{end:.6g}") for end in ends))
