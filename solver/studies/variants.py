"""The problem of each case of a study that plans again."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from ..model.problem import Pickup, Problem
from .study import GROWTH, SAFETY


def grown(problem: Problem, multiple: float) -> Problem:
    villages = (
        replace(v, delivery=v.delivery * multiple, pickup=Pickup(*(kg * multiple for kg in v.pickup)))
        for v in problem.villages
    )
    return replace(problem, villages=tuple(villages))


def variant(problem: Problem, kind: str, terms: Mapping[str, float], value: float) -> Problem:
    """`value` is the multiple of demand, the safety in per cent, or the number of stations."""
    if kind == SAFETY:
        return replace(problem, settings=replace(problem.settings, alpha=round(2 - value / 50, 10)))
    if kind != GROWTH:
        return replace(problem, settings=replace(problem.settings, max_stations=int(value)))
    if terms["unlimited"]:
        trucks, vans = (fleet.for_every_type(capacity=None) for fleet in (problem.trucks, problem.vans))
        problem = replace(problem, trucks=trucks, vans=vans)
    return grown(problem, value)
