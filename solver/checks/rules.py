"""The rules that a plan must keep, each broken one named in a planner's words."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

from ..language import amount, tr
from ..model.figures import Call, RouteFigures, StationFigures
from ..model.plan import Plan
from ..model.problem import EXCLUDED, REQUIRED, Fleet, Problem, Station

TOLERANCE = 1e-7  # relative; room for rounding and nothing else


class Fault(str):
    """A broken rule in words. `limit` says which kind of limit it breaks, where it is one that a planner can ease."""

    limit: str

    def __new__(cls, text: str, limit: str = "") -> Fault:
        fault = super().__new__(cls, text)
        fault.limit = limit
        return fault


def exceeds(value: float, limit: float | None) -> bool:
    return limit is not None and value > limit + TOLERANCE * max(1.0, limit)


def unknown_ids(problem: Problem, plan: Plan) -> list[str]:
    stations = [*plan.stations, *(route.station for route in plan.van_routes)]
    stations += [stop.station for route in plan.truck_routes for stop in route.stops]
    unknown = {route.cdc for route in plan.truck_routes} - {cdc.id for cdc in problem.cdcs}
    unknown |= set(stations) - {station.id for station in problem.stations}
    unknown |= {v for route in plan.van_routes for v in route.villages} - {v.id for v in problem.villages}
    return [tr("The plan names {id}, which is not in the problem.", id=name) for name in sorted(unknown)]


def broken_rules(
    problem: Problem, stations: dict[str, StationFigures], trucks: list[RouteFigures], vans: list[RouteFigures]
) -> list[str]:
    faults, most = [], problem.settings.max_stations
    if most and (opened := sum(station.open for station in stations.values())) > most:
        faults.append(tr("{count} stations are open; the limit is {most}.", count=opened, most=most))
    visits = Counter(call.id for route in vans for call in route.calls)
    for village in problem.villages:
        if visits[village.id] != 1:
            faults.append(tr("{name} is visited {n} times, not once.", name=village.label, n=visits[village.id]))
    for fleet, routes in ((problem.trucks, trucks), (problem.vans, vans)):
        for route in routes:
            faults += _route_faults(fleet, route)

    owner = {village.id: village.cdc for village in problem.villages}
    needed: dict[str, list[tuple[str | None, Call]]] = defaultdict(list)
    moved: dict[str, list[tuple[str, Call]]] = defaultdict(list)
    for route in vans:
        needed[route.home] += [(owner[call.id], call) for call in route.calls]
    for route in trucks:
        for call in route.calls:
            moved[call.id].append((route.home, call))
    for station in problem.stations:
        faults += _station_faults(station, stations[station.id], bool(moved[station.id]))
        faults += _freight_faults(problem, station, needed[station.id], moved[station.id])
    return faults


def _route_faults(fleet: Fleet, route: RouteFigures) -> Iterator[Fault]:
    if not route.calls:
        yield Fault(tr("Route {name} has no stops.", name=route.name))
    if math.isinf(route.km):
        yield Fault(tr("Route {name} has a leg that cannot be driven.", name=route.name), "legs")
        return
    if fleet.capacity is not None and exceeds(route.peak_load, fleet.capacity):
        values = {"name": route.name, "kg": amount(route.peak_load), "limit": amount(fleet.capacity)}
        yield Fault(tr("Route {name} carries {kg} kg; the capacity is {limit} kg.", **values), "capacity")
    if fleet.range is not None and exceeds(route.km, fleet.range):
        values = {"name": route.name, "km": amount(route.km), "limit": amount(fleet.range)}
        yield Fault(tr("Route {name} is {km} km long; the range is {limit} km.", **values), "range")
    if fleet.shift is not None and exceeds(route.minutes, fleet.shift):
        values = {"name": route.name, "time": amount(route.minutes), "limit": amount(fleet.shift)}
        yield Fault(tr("Route {name} lasts {time} minutes; the shift is {limit}.", **values), "shift")


def _station_faults(station: Station, figures: StationFigures, has_trucks: bool) -> Iterator[str]:
    if not figures.open and (figures.vans or has_trucks or station.status == REQUIRED):
        yield tr("Station {name} is used or required, but it is not open.", name=station.label)
    if figures.open and station.status == EXCLUDED:
        yield tr("Station {name} is excluded, but it is open.", name=station.label)
    if station.capacity is not None and exceeds(figures.load, station.capacity):
        values = {"name": station.label, "load": amount(figures.load), "limit": amount(station.capacity)}
        yield Fault(tr("Station {name} handles {load} kg; its capacity is {limit} kg.", **values), "stations")


def _freight_faults(
    problem: Problem, station: Station, needed: list[tuple[str | None, Call]], moved: list[tuple[str, Call]]
) -> Iterator[str]:
    """Trucks must move just what the station's vans do, and bound freight on its own CDC's trucks."""
    free_cdcs = set()
    for way in ("delivery", "pickup"):
        need, carried = (sum(getattr(call, way) for _, call in calls) for calls in (needed, moved))
        if exceeds(need, carried) or exceeds(carried, need) or any(getattr(call, way) < 0 for _, call in moved):
            yield tr(
                "Trucks move {carried} kg for station {name} where its vans need {need} kg.",
                name=station.label,
                carried=amount(carried),
                need=amount(need),
            )
        for cdc in problem.cdcs:
            bound, own = (sum(getattr(c, way) for owner, c in calls if owner == cdc.id) for calls in (needed, moved))
            if exceeds(bound, own):
                yield tr("Freight of {cdc} at station {name} moves on other trucks.", name=station.label, cdc=cdc.label)
            if exceeds(own, bound):
                free_cdcs.add(cdc.id)
    repeated = len(moved) > len({cdc for cdc, _ in moved})
    if not problem.settings.split_trucks and (repeated or len(free_cdcs) > 1):
        yield tr("Several trucks share the freight of station {name}, which is not allowed.", name=station.label)
