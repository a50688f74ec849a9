"""The assumptions in which two problems differ. Without them, a change of prices would read as a saving."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

from ..language import amount, listed, tr
from ..model.problem import EXCLUDED, HARD, PRICED, REQUIRED, WAIT, Problem
from ..text.labels import assumption_labels, vehicle_labels


class Difference(NamedTuple):
    label: str
    one: str
    other: str


def assumptions_of(problem: Problem) -> dict[str, Any]:
    """All that a planner sets, as plain values that can be stored. Places are summed up."""
    villages, stations, settings, found = problem.villages, problem.stations, problem.settings, dict[str, Any]()
    for name, fleet in (("trucks", problem.trucks), ("vans", problem.vans)):
        found |= {f"{name}.{key}": [getattr(kind, key) for kind in fleet.vehicles] for key in vehicle_labels()}
        found |= {
            f"{name}.types": [kind.id for kind in fleet.types],
            f"{name}.income": fleet.income,
            f"{name}.subsidy": fleet.subsidy,
        }
    has_roads = problem.vans.km is not None
    return found | {
        **{key: value for key, value in vars(settings).items() if key != "alpha"},
        "travel_factor": list(settings.travel_factor),
        "visits": round(sum(map(problem.visits_of, villages)) / len(villages), 2),
        "carriers": sum(village.carrier_cost is not None for village in villages),
        "fares": round(sum(village.carrier_cost or 0 for village in villages), 2),
        "safety": 100 - 50 * settings.alpha,
        "distances": "roads" if has_roads else "straight",
        "detour": 1 if has_roads else settings.detour,
        "stay": round(sum(village.service for village in villages) / len(villages), 2),
        "villages": len(villages),
        "delivery": round(sum(village.delivery for village in villages), 1),
        "pickup": round(sum(village.pickup.expected for village in villages), 1),
        "timed": sum(bool(village.window) for village in villages),
        "cdcs": len(problem.cdcs),
        "stations": len(stations),
        "yards": sum(station.yard_of is not None for station in stations),
        "rents": round(sum(station.rent for station in stations), 2),
        "rent_of": {station.id: station.rent for station in stations},
        "room": None if any(s.capacity is None for s in stations) else math.fsum(s.capacity or 0 for s in stations),
        **{status: [s.name or s.id for s in stations if s.status == status] for status in (REQUIRED, EXCLUDED)},
        "bound": sum(village.station is not None for village in villages),
        "owned": sum(village.cdc is not None for village in villages),
        "restricted": sum(bool(village.van_types) for village in villages),
    }


def differences(one: Mapping[str, Any], other: Mapping[str, Any]) -> tuple[Difference, ...]:
    """Of two sets of assumptions."""
    shown = (
        (label, _shown(one[key]), _shown(other[key]))
        for key, label in assumption_labels().items()
        if key in one and key in other
    )
    return tuple(Difference(*row) for row in shown if row[1] != row[2])


def _shown(value: Any) -> str:
    if isinstance(value, list):
        texts = [*map(_shown, value)]
        return listed(texts[:1] if len(set(texts)) == 1 else texts, 100) or "—"
    if value is None or isinstance(value, bool):
        return {None: tr("no limit"), True: tr("yes"), False: tr("no")}[value]
    words = {"roads": tr("along the roads"), "straight": tr("straight lines"), PRICED: tr("Pay for early or late")}
    words |= {WAIT: tr("Wait if early, pay if late"), HARD: tr("Wait if early, never late")}
    return words.get(value, value) if isinstance(value, str) else amount(value) if value >= 100 else f"{value:.4g}"
