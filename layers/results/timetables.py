"""When a van calls at each village, and which days of a vehicle are alike."""

from __future__ import annotations

from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

from ...solver.language import tr
from ...solver.model.figures import Call, RouteFigures, VehicleFigures
from ...solver.text.days import day_names
from ..parsing.cells import clock_text
from .result import Result

ABOUT = 20  # minutes by which visits may differ and still be stated as one time


class Visit(NamedTuple):
    route: RouteFigures
    stop: int  # from 1
    call: Call


class Duty(NamedTuple):
    """A day of a "truck" or a "van", and all the days on which it drives just the same."""

    kind: str
    day: VehicleFigures
    label: str


def visits_of(result: Result) -> dict[str, list[Visit]]:
    """By village, in the order of the days."""
    visits = defaultdict(list)
    for route in sorted(result.evaluation.vans, key=lambda route: route.day):
        for stop, call in enumerate(route.calls, 1):
            visits[call.id].append(Visit(route, stop, call))
    return dict(visits)


def timetable(result: Result, visits: list[Visit]) -> str:
    """Such as "Mon, Wed, Fri, about 10:20"."""

    def roughly(minute: float) -> str:
        return clock_text(10 * round(result.minute_of_day(minute) / 10))

    groups: list[list[Visit]] = []
    for visit in sorted(visits, key=lambda visit: visit.call.arrival):
        if groups and visit.call.arrival - groups[-1][0].call.arrival <= ABOUT:
            groups[-1].append(visit)
        else:
            groups.append([visit])
    return tr("; ").join(
        tr(
            "{days}, about {time}",
            days=day_names([visit.route.day for visit in group], result.days),
            time=roughly(fmean(visit.call.arrival for visit in group)),
        )
        for group in sorted(groups, key=lambda group: min(visit.route.day for visit in group))
    )


def _as_driven(route: RouteFigures) -> tuple[object, ...]:
    """All that a driver's sheet says of a trip."""
    calls = tuple(
        (call.id, round(call.arrival), *(round(kg, 2) for kg in (call.delivery, call.pickup, call.load_after)))
        for call in route.calls
    )
    return route.home, round(route.departure), round(route.departure + route.minutes), round(route.km, 1), calls


def duties_of(result: Result) -> list[Duty]:
    alike = defaultdict(list)
    for kind, day in result.vehicles:
        alike[kind, day.label, tuple(map(_as_driven, day.routes))].append(day)
    return [
        Duty(kind, days[0], f"{label} · {day_names([d.day for d in days], result.days)}" if result.days > 1 else label)
        for (kind, label, _), days in alike.items()
    ]
