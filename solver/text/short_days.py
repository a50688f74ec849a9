"""The vans that are paid for a day and work little of it, because no other van may make one more trip."""

from __future__ import annotations

from collections import defaultdict

from ..checks.rules import exceeds
from ..model.figures import Evaluation, VehicleFigures

USUAL_SHIFT = 8 * 60  # minutes, of a van that has none
SMALL_PART = 0.25  # of a shift


def underused_vans(evaluation: Evaluation) -> dict[str, list[VehicleFigures]]:
    """The days of each, by its label. On all of them, another van of its station would have time for its work."""
    found = {}
    for home in dict.fromkeys(day.home for day in evaluation.van_days):
        vans = defaultdict[str, dict[int, VehicleFigures]](dict)
        for day in (day for day in evaluation.van_days if day.home == home):
            vans[day.label][day.day] = day
        for label, own in vans.items():
            if not all(day.minutes <= SMALL_PART * _shift(day) for day in own.values()):
                continue
            others = [other for name, other in vans.items() if name != label]
            is_limited = any(_could_add(other[n], day) for n, day in own.items() for other in others if n in other)
            if is_limited and all(
                any(n not in other or _could_add(other[n], day) for other in others) for n, day in own.items()
            ):
                found[label] = list(own.values())
    return found


def _shift(day: VehicleFigures) -> float:
    return day.kind.shift or USUAL_SHIFT


def _could_add(day: VehicleFigures, other: VehicleFigures) -> bool:
    """Whether a van has the room, range and time for another's day as well, and lacks only the trips."""
    kind, more = day.kind, day.kind.reload + other.minutes
    needs = [(day.minutes + more, _shift(day)), (day.back + more, kind.back_by), (day.km + other.km, kind.range)]
    needs += [(route.peak_load, kind.capacity) for route in other.routes]
    needs += [(route.peak_volume, kind.volume) for route in other.routes]
    lacks_trips = kind.returns and exceeds(len(day.routes) + len(other.routes), kind.trips)
    return lacks_trips and not any(exceeds(*need) for need in needs)
