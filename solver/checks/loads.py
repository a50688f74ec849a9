"""What each village takes of a vehicle, by weight and by volume."""

from __future__ import annotations

import math

import numpy as np

from ..model.parts import Part
from ..model.problem import Line, Mask, Matrix, Problem, Vehicle
from ..model.weeks import longest_gap
from .rules import TOLERANCE


def within(values: Matrix, limit: Matrix | float | None) -> Mask:
    return np.isfinite(values) if limit is None else values <= limit + TOLERANCE * np.maximum(1.0, limit)


def kg_held(kind: Vehicle | Line, m3_per_kg: float) -> float:
    """How much freight of one density fills it."""
    by_volume = kind.volume / m3_per_kg if kind.volume is not None and m3_per_kg else math.inf
    return min(math.inf if kind.capacity is None else kind.capacity, by_volume)


class Loads:
    """Arrays go by village. `kg` and `m3` are of one day, in the direction in which there is more.

    A visit moves at least `gap` days' freight at some time in the cycle, which is 1 but for market days. A station or
    a line takes all the `siblings` of a part together.
    """

    def __init__(self, problem: Problem) -> None:
        villages = problem.villages
        self.delivery = np.array([village.delivery for village in villages], float)
        self.pickup = np.array([village.pickup.planned(problem.settings.alpha) for village in villages], float)
        down, up = np.array([problem.m3_per_kg(village) for village in villages], float).reshape(-1, 2).T
        self.delivery_m3, self.pickup_m3 = self.delivery * down, self.pickup * up
        self.kg, self.m3 = np.maximum(self.delivery, self.pickup), np.maximum(self.delivery_m3, self.pickup_m3)
        self.gap = np.array([longest_gap(problem, v) if v.on_days else 1 for v in villages], np.int64)
        self.siblings = np.array([v.count if isinstance(v, Part) else 1 for v in villages], np.int64)

    def fit(self, kind: Vehicle | Line, times: Matrix | float) -> Mask:
        """Whether it holds so many times each village's daily freight."""
        return within(times * self.kg, kind.capacity) & within(times * self.m3, kind.volume)

    def parts_for(self, kind: Vehicle) -> Matrix:
        """Into how many parts each village must be cut for this type. It is infinite if the type holds nothing."""
        parts = np.ones(len(self.kg))
        for size, limit in ((self.gap * self.kg, kind.capacity), (self.gap * self.m3, kind.volume)):
            if limit is not None:
                needed = np.ceil(size / limit - 1e-12) if limit else np.full(len(size), math.inf)
                parts = np.maximum(parts, np.where(within(size, limit), 1, needed))
        return parts
