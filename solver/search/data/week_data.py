"""The cycle of days as the search sees it. A set of days is a number with a bit for each."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from ...checks.loads import within
from ...checks.reach import Reach
from ...kernel.jit import table
from ...kernel.network import Pattern
from ...model.problem import Indices, Mask
from ...model.weeks import gaps, patterns


class WeekData:
    """Arrays go by village. `visits` is the fewest whose freight a van and a station can hold."""

    def __init__(self, reach: Reach) -> None:
        problem = reach.problem
        self.days = days = problem.settings.days
        even = np.array([_bits(each) for each in patterns(days)], np.int64)
        self.markets = np.array([_bits(village.on_days or ()) for village in problem.villages], np.int64)
        markets, own_market = np.unique(self.markets, return_inverse=True)
        self.patterns = np.concatenate([even, markets])
        sets = [[day for day in range(days) if bits >> day & 1] for bits in range(1 << days)]
        self.gaps = np.array([[gaps(own, days).get(day, 0) for day in range(days)] for own in sets], np.int64)
        self.size = np.array([len(own) for own in sets], np.int64)  # of each set of days
        self._is_even = np.isin(np.arange(len(sets)), even)
        self.can_be_routed = (reach.serves.any(axis=0) & reach.fits_a_truck & ~reach.is_too_heavy) | reach.needs_van
        self.least = np.array([problem.visits_of(village) for village in problem.villages], np.int64)
        has_market = self.markets > 0
        self.visits = np.where(has_market, self.least, np.maximum(self.least, self._visits_for_room(reach)))
        self.end_pattern = np.where(has_market, len(even) + own_market + 1, len(even))
        first = np.where(has_market, self.end_pattern - 1, np.searchsorted(self.size[even], self.visits))
        self.first_pattern = np.where(self.can_be_routed, first, self.end_pattern)
        self.mean_visits = float(self.visits.mean())

    def _visits_for_room(self, reach: Reach) -> Indices:
        longest, usable = np.ones(len(reach.load), np.int64), (reach.by_type & reach.serves).any(axis=1)
        station_kg = np.where(reach.serves, reach.capacity[:, None], 0).max(axis=0)
        for gap in range(2, self.days + 1):
            fits_a_van = (usable & [reach.loads.fit(kind, gap) for kind in reach.problem.vans.vehicles]).any(axis=0)
            longest += fits_a_van & within(gap * reach.load, station_kg)
        return -(-self.days // longest)

    def allows(self, days: Indices) -> Mask:
        """Whether each village may be visited on its set of these."""
        return np.where(self.markets > 0, days == self.markets, self._is_even[days] & (self.size[days] >= self.least))

    def pattern_table(self) -> list[Pattern]:
        return table(Pattern, len(self.patterns), days=self.patterns, visits=self.size[self.patterns])

    def patterns_of(self, village: int) -> Indices:
        """The patterns that a village may have, those with the fewest visits first."""
        return self.patterns[self.first_pattern[village] : self.end_pattern[village]]


def _bits(days: Iterable[int]) -> int:
    return sum(1 << day for day in days)
