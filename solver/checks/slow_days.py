"""How often slow driving makes a van late for a window, or a day longer than its shift.

One travel factor is drawn for each day. Trucks arrive later, so vans leave later, and none leaves before its planned
departure. The time of a trip to unload an overflow is not counted as overtime.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..model.figures import Evaluation, VehicleFigures
from ..model.legs import Legs
from ..model.plan import Plan
from ..model.problem import PRICED, Matrix, Problem
from ..model.risk import Strain
from .sampling import Sample, mean, proportion

LEVELS = 201  # evenly spread travel factors at which the plan is driven; draws in between are interpolated
SLACK = 1e-4  # minutes


def slow_days(problem: Problem, plan: Plan, figures: Evaluation, sample: Sample) -> tuple[Strain | None, Strain | None]:
    """The villages that are served late, and the minutes of overtime. One factor holds for a whole day."""
    low, _, high = problem.settings.travel_factor
    if low == high or figures.km == np.inf:
        return None, None
    factors = np.linspace(low, high, LEVELS)
    driving, drawn = _Driving(problem, factors), np.sort(sample.travel_factors)
    late, overtime = np.zeros((2, figures.days, len(drawn)))
    vans = zip(figures.van_days, (plan.van_routes[trips[0]].departure for trips in plan.van_days))
    days = [*((day, None) for day in figures.truck_days), *vans]
    is_ever_late = is_ever_over = False
    for number, (day, departure) in enumerate(days):
        delays, beyond = driving.drive(day, departure, is_truck=number < len(figures.truck_days))
        for minutes in delays:
            late[day.day] += np.interp(drawn, factors, minutes) > SLACK
        minutes = np.interp(drawn, factors, beyond)
        overtime[day.day] += np.where(minutes > SLACK, minutes, 0.0)
        is_ever_late, is_ever_over = is_ever_late or bool(delays), is_ever_over or beyond.max() > SLACK
    return (
        Strain(proportion(late > 0), mean(late)) if is_ever_late else Strain(),
        Strain(proportion(overtime > 0), mean(overtime)) if is_ever_over else Strain(),
    )


class _Driving:
    """Every time is an array, with a value for each factor. Trucks must be driven before vans."""

    def __init__(self, problem: Problem, factors: Matrix) -> None:
        self.settings = problem.settings
        self.pace = factors / problem.settings.planned_travel_factor
        self.trucks, self.vans = Legs.of_trucks(problem), Legs.of_vans(problem)
        self.villages = {village.id: village for village in problem.villages}
        #: By station and day, and then by CDC: the last arrival, and the kg delivered.
        self.supplies = defaultdict[tuple[str, int], dict[str, tuple[Matrix, float]]](dict)

    def drive(self, day: VehicleFigures, departure: float | None, is_truck: bool) -> tuple[list[Matrix], Matrix]:
        """The minutes late at each village where it can be, and those beyond its shift or its time to be back."""
        legs = self.trucks if is_truck else self.vans
        kind = day.kind
        delays = []
        start = np.zeros(len(self.pace))
        if not is_truck:
            start = np.max([*self._ready(day), start + (departure or 0)], axis=0)
        clock = start - kind.reload
        for route in day.routes:
            nodes = legs.path(day.home, [call.id for call in route.calls], kind)
            minutes, clock = legs.minutes(nodes[:-1], nodes[1:], kind).tolist(), clock + kind.reload
            for call, leg in zip(route.calls, minutes):
                clock = clock + leg * self.pace
                if is_truck:
                    arrived, kg = self.supplies[call.id, day.day].get(day.home, (clock, 0.0))
                    self.supplies[call.id, day.day][day.home] = np.maximum(arrived, clock), kg + call.delivery
                    clock = clock + self.settings.truck_stay
                    continue
                village = self.villages[call.id]
                if village.window and self.settings.windows != PRICED:
                    clock = np.maximum(clock, village.window[0])
                if village.window and clock[-1] > village.window[1] + SLACK:
                    delays.append(clock - village.window[1])
                clock = clock + village.service
            clock = clock + sum(minutes[len(route.calls) :]) * self.pace
        limits = ((clock - start, kind.shift), (clock, kind.back_by))
        return delays, np.max([0 * clock - 1e6, *(used - limit for used, limit in limits if limit is not None)], axis=0)

    def _ready(self, day: VehicleFigures) -> Iterator[Matrix]:
        supplies = self.supplies[day.home, day.day].values()
        for arrived, kg in supplies:
            yield np.maximum(arrived, self.settings.handover) + self.settings.handling * kg / 1000
        if not supplies:
            yield np.full(len(self.pace), day.ready)
