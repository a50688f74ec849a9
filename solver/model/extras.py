"""A problem in which vehicles beyond the counts can be had, at such a cost that only those needed are."""

from __future__ import annotations

from dataclasses import replace

from .problem import Fleet, Problem, VehicleType

EXTRA = "\0extra"  # ends the id of a type of vehicles beyond the count


def with_extras(problem: Problem) -> Problem:
    """A fleet without types gets one whose id is empty."""
    villages = (
        v if v.van_types is None else replace(v, van_types=(*v.van_types, *(kind + EXTRA for kind in v.van_types)))
        for v in problem.villages
    )
    return replace(
        problem, villages=tuple(villages), trucks=_with_twins(problem.trucks), vans=_with_twins(problem.vans)
    )


def _with_twins(fleet: Fleet) -> Fleet:
    """Each type that is counted gets a twin that is not."""
    types = fleet.types or (VehicleType(""),)
    premium = 5 * max(
        kind.fixed_cost + 100 * kind.cost_per_km + 8 * kind.cost_per_hour + kind.investment / 365 + 1
        for kind in fleet.vehicles
    )
    extras = (
        replace(own, id=own.id + EXTRA, count=None, fixed_cost=premium + 5 * kind.fixed_cost)
        for own, kind in zip(types, fleet.vehicles)
        if kind.count is not None
    )
    return replace(fleet, types=(*types, *extras))
