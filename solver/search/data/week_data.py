"""The cycle of days as the search sees it. A set of days is a number with a bit for each."""

from __future__ import annotations

import numpy as np

from ...checks.loads import within
from ...checks.reach import Reach
from ...kernel.jit import table
from ...kernel.network import Pattern
from ...model.problem import Indices
from ...model.weeks import gaps, patterns


class WeekData:
    """Arrays go by village. `visits` is the fewest whose freight a van and a station can hold."""

    def __init__(self, reach: Reach) -> None:
        problem = reach.problem
        self.days = days = problem.settings.days
        self.patterns = np.array([sum(1 << day for day in each) for each in patterns(days)], np.int64)
        sets = [[day for day in range(days) if bits >> day & 1] for bits in range(1 << days)]
        self.gaps = np.array([[gaps(own, days).get(day, 0) for day in range(days)] for own in sets], np.int64)
        self.size = np.array([len(own) for own in sets], np.int64)  # of each set of days
        self.is_pattern = np.isin(np.arange(len(sets)), self.patterns)
        self.can_be_routed = (reach.serves.any(axis=0) & reach.fits_a_truck & ~reach.is_too_heavy) | ~reach.has_carrier
        self.least = np.array([problem.visits_of(village) for village in problem.villages], np.int64)
        self.visits = np.maximum(self.least, self._visits_for_room(reach))
        self.first_pattern = np.where(
            self.can_be_routed, np.searchsorted(self.size[self.patterns], self.visits), len(self.patterns)
        )
        self.mean_visits = float(self.visits.mean())

    def _visits_for_room(self, reach: Reach) -> Indices:
        kinds = reach.problem.vans.vehicles
        capacity = np.array([np.inf if kind.capacity is None else kind.capacity for kind in kinds])
        van_kg = np.where((reach.by_type & reach.serves).any(axis=1), capacity[:, None], 0).max(axis=0)
        station_kg = np.where(reach.serves, reach.capacity[:, None], 0).max(axis=0)
        longest = np.ones(len(van_kg), np.int64)
        for gap in range(2, self.days + 1):
            fits_a_van = within(gap * np.maximum(reach.delivery, reach.pickup), van_kg)
            longest += fits_a_van & within(gap * reach.load, station_kg)
        return -(-self.days // longest)

    def pattern_table(self) -> list[Pattern]:
        return table(Pattern, len(self.patterns), days=self.patterns, visits=self.size[self.patterns])

    def patterns_of(self, village: int) -> Indices:
        """The patterns that give a village its fewest visits."""
        return self.patterns[self.size[self.patterns] == self.visits[village]]
