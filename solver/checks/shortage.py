"""Simple bounds which prove that there are too few vehicles."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from ..language import amount, at_least, listed, tr
from ..model.problem import Mask, Problem, Vehicle
from .reach import Reach
from .rules import exceeds


def fleet_shortages(problem: Problem, reach: Reach) -> Iterator[str]:
    """The fleets that are too small. Each set of van types is checked against the villages that depend on it."""
    usable = (reach.by_type & reach.serves).any(axis=1)  # types × villages
    groups = [np.ones(len(usable), bool), *np.unique(usable, axis=1).T[:200]]
    for types in sorted(groups, key=lambda types: -types.sum()):
        vans = [kind for kind, is_in in zip(problem.vans.vehicles, types) if is_in]
        if message := _shortage(problem, reach, vans, ~usable[~types].any(axis=0), is_van=True):
            yield message
            break
    if message := _shortage(problem, reach, problem.trucks.vehicles, reach.needs_truck, is_van=False):
        yield message


def _in_all(kinds: Sequence[Vehicle], *keys: str) -> float:
    """The sum over all vehicles of the product of these values. `None` is no limit."""
    rows = ([getattr(kind, key) for key in ("count", *keys)] for kind in kinds)
    return sum(0 if 0 in row else math.inf if None in row else math.prod(row) for row in rows)


def _shortage(problem: Problem, reach: Reach, kinds: Sequence[Vehicle], villages: Mask, is_van: bool) -> str:
    names = listed(kind.type for kind in kinds if kind.type is not None)
    fleet = (tr("Vans") if is_van else tr("Trucks")) + (f" ({names})" if names else "")
    kg = max(reach.delivery[villages].sum(), reach.pickup[villages].sum())
    room = _in_all(kinds, "capacity", "trips")
    values = {"fleet": fleet, "count": amount(_in_all(kinds)), "villages": amount(villages.sum())}
    if exceeds(kg, room):
        largest = max(kinds, key=lambda kind: (kind.capacity or 0) * (kind.trips or 1))
        return tr(
            "{fleet}: there are too few. {villages} villages need {kg} kg, and all {count} can move {room} kg "
            "in a day. At least {more} more are needed, or more trips.",
            kg=at_least(kg),
            room=amount(room),
            more=math.ceil((kg - room) / ((largest.capacity or kg) * (largest.trips or 1)) - 1e-9),
            **values,
        )
    m3 = reach.volume_of(villages, by_truck=not is_van)
    if exceeds(m3, space := _in_all(kinds, "volume", "trips")):
        return tr(
            "{fleet}: there are too few. {villages} villages need {volume} m³, and all {count} can move {room} m³ "
            "in a day. At least {more} more are needed, or more trips.",
            volume=at_least(m3),
            room=amount(space),
            more=math.ceil((m3 - space) / max((kind.volume or m3) * (kind.trips or 1) for kind in kinds) - 1e-9),
            **values,
        )
    visited = [village for village, is_in in zip(problem.villages, villages) if is_in and is_van]
    stays = sum(village.service * problem.visits_of(village) for village in visited) / problem.settings.days
    if exceeds(stays, minutes := _in_all(kinds, "shift")):
        return tr(
            "{fleet}: there are too few. The stays at {villages} villages alone take {hours} hours, and all {count} "
            "work {shifts}. At least {more} more are needed, or longer shifts.",
            hours=at_least(stays / 60),
            shifts=amount(minutes / 60),
            more=math.ceil((stays - minutes) / (max(kind.shift or 0 for kind in kinds) or stays) - 1e-9),
            **values,
        )
    return ""
