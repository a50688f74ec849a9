"""The working clock, which stands still during lunch. All planning is done on it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Optional

from .plan import Plan
from .problem import Fleet, Problem

Lunch = Optional[tuple[float, float]]

HAIR = 1e-6  # minutes, of rounding


def worked(minute: float, lunch: Lunch) -> float:
    """A minute of the day on the working clock."""
    return minute if lunch is None or minute <= lunch[0] else max(lunch[0], minute - (lunch[1] - lunch[0]))


def of_the_day(minute: float, lunch: Lunch, is_end: bool = False) -> float:
    """The reverse. At the minute at which the clock stands, work ends before lunch and begins after it."""
    is_before = lunch is None or minute < lunch[0] + (HAIR if is_end else -HAIR)
    return minute if lunch is None or is_before else max(minute, lunch[0]) + lunch[1] - lunch[0]


def without_lunch(problem: Problem) -> Problem:
    """The problem with every stated minute on the working clock."""
    if (lunch := problem.settings.lunch) is None:
        return problem

    def on_the_clock(fleet: Fleet) -> Fleet:
        limits = [kind.back_by and worked(kind.back_by, lunch) for kind in fleet.vehicles]
        types = tuple(replace(kind, back_by=limit) for kind, limit in zip(fleet.types, limits))
        return replace(fleet, back_by=fleet.back_by and worked(fleet.back_by, lunch), types=types)

    villages = (
        replace(v, window=(worked(v.window[0], lunch), worked(v.window[1], lunch))) if v.window else v
        for v in problem.villages
    )
    return replace(
        problem,
        villages=tuple(villages),
        trucks=on_the_clock(problem.trucks),
        vans=on_the_clock(problem.vans),
        settings=replace(problem.settings, lunch=None, handover=worked(problem.settings.handover, lunch)),
    )


def with_departures(plan: Plan, mapped: Callable[[float, Lunch], float], lunch: Lunch) -> Plan:
    """The plan with its departures on the other clock, by `worked` or `of_the_day`."""
    if lunch is None:
        return plan
    routes = (r if r.departure is None else replace(r, departure=mapped(r.departure, lunch)) for r in plan.van_routes)
    return replace(plan, van_routes=tuple(routes))
