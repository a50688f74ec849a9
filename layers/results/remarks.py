"""What is said of a result beside its caveats: broken rules, long days, and what was set on the map."""

from __future__ import annotations

from collections.abc import Iterator

from ...solver.language import bracketed, listed, tr
from ...solver.model.problem import CANDIDATE, EXCLUDED, REQUIRED
from .result import Result


def remarks_on(result: Result) -> list[str]:
    """Broken rules, days that no driver would take on, and the notes."""
    remarks = [*map(result.renamed, result.evaluation.faults), *_long_days(result), *describe_steering(result)]
    return [*remarks, *result.notes, *filter(None, [result.geography.shift_notice])]


def _long_days(result: Result) -> Iterator[str]:
    days = [day for _, day in result.vehicles if day.kind.shift is None and result.is_overlong(day)]
    for day in sorted(days, key=lambda day: -day.minutes):
        values = {"vehicle": result.on_day(day.label, day.day), "hours": f"{day.minutes / 60:.1f}"}
        yield tr("{vehicle} works {hours} hours. To limit that, set a shift under Service.", **values)


def describe_steering(result: Result) -> Iterator[str]:
    """What the planner has set on the map."""
    stations, statuses = result.homes["van"], result.basis.statuses
    said = {REQUIRED: tr("required"), EXCLUDED: tr("excluded"), CANDIDATE: tr("free")}
    if names := [bracketed(stations[id_].label, said[statuses[id_]]) for id_ in statuses if id_ in stations]:
        yield tr("Stations set on the map: {names}.", names=listed(names, 40))
    moved = [(v, s) for v, s in result.basis.moved.items() if v in result.stops["van"] and s in stations]
    if names := [
        bracketed(result.label_of(result.stops["van"][village]), stations[station].label) for village, station in moved
    ]:
        yield tr("Villages moved to a station: {names}.", names=listed(names, 40))
    routes = list(zip(result.evaluation.vans, result.plan.van_routes))
    if names := [figures.name for figures, route in routes if route.pinned]:
        yield tr("Pinned routes: {names}.", names=listed(names, 40))
    if names := [
        bracketed(result.label_of(result.stops["van"][village]), figures.name)
        for figures, route in routes
        for village in dict.fromkeys(map(result.plan.whole, route.kept))
    ]:
        yield tr("Villages kept on their route: {names}.", names=listed(names, 40))
