"""Explains impossible input before any search: every offender, and the value that would fix it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

import numpy as np

from ..errors import InputError
from ..language import amount, at_least, listed, tr
from ..model.limits import MOST_TRUCKS, check_size
from ..model.plan import Unserved
from ..model.problem import REQUIRED, Fleet, Matrix, Problem, Village
from .covering import far_apart, fewest_stations, greedy_cover
from .reach import Reach, stranded_villages
from .rules import exceeds


def screen(
    problem: Problem, leave_out_unservable: bool = False, cut_off: Mapping[str, str] | None = None
) -> tuple[Problem, tuple[Unserved, ...]]:
    """The problem that can be planned, and the villages left out of it. Raises `InputError` otherwise.

    `cut_off` gives, by id, the reason for villages that no road reaches.
    """
    check_size(len(problem.cdcs), len(problem.stations), len(problem.villages))
    reach = Reach(problem)
    if not reach.allowed.any():
        raise InputError(tr("Stations: every station is excluded. Make at least one a candidate."))
    unserved = unservable(problem, reach, cut_off or {})
    faults = [tr("Villages: {reason}", reason=row.reason) for row in unserved]
    rest = problem.without_villages({row.village for row in unserved})
    if not rest.villages:
        raise InputError([tr("No village can be served."), *faults])
    # Unless they are to be left out, faulty villages will be mended, and then need their room too.
    stranded = {village.id for village, served in zip(problem.villages, reach.serves.any(axis=0)) if not served}
    counted = rest if leave_out_unservable else problem.without_villages(stranded)
    shared_faults = list(_capacity_faults(counted, reach if counted is problem else Reach(counted)))
    if shared_faults or (faults and not leave_out_unservable):
        raise InputError(shared_faults + faults)
    return rest, unserved


def unservable(problem: Problem, reach: Reach, cut_off: Mapping[str, str]) -> tuple[Unserved, ...]:
    rows = []
    for index, village in enumerate(problem.villages):
        out_of_reach = [cut_off[village.id]] if village.id in cut_off else _reach_faults(problem, reach, index)
        if reasons := [*_own_faults(problem, village), *out_of_reach]:
            rows.append(Unserved(village.id, " ".join(reasons)))
    return tuple(rows)


def _own_faults(problem: Problem, village: Village) -> Iterator[str]:
    """What is wrong with a village wherever it lies."""
    name, (low, likely, high) = village.label, village.pickup
    if not low <= likely <= high:
        yield tr(
            "{name} has pickups of {given} kg, which are not in the order low, likely, high. Try {ordered}.",
            name=name,
            given=" / ".join(map(amount, village.pickup)),
            ordered=" / ".join(map(amount, sorted(village.pickup))),
        )
    if village.window and village.window[1] < village.window[0]:
        yield tr(
            "{name} has a time window that ends {minutes} minutes before it starts. Swap or correct its times.",
            name=name,
            minutes=amount(village.window[0] - village.window[1]),
        )
    if village.cdc is not None and all(cdc.id != village.cdc for cdc in problem.cdcs):
        yield tr(
            "{name} belongs to the unknown county centre “{cdc}”. Leave that empty or use one of: {known}.",
            name=name,
            cdc=village.cdc,
            known=", ".join(cdc.id for cdc in problem.cdcs),
        )
    kg = max(village.delivery, village.pickup.planned(problem.settings.alpha))
    if exceeds(kg, problem.vans.capacity):
        yield tr(
            "{name} needs {kg} kg but a van carries {limit} kg. Raise van capacity to at least {kg}.",
            name=name,
            kg=at_least(kg),
            limit=amount(problem.vans.capacity or 0),
        )
    if exceeds(kg, problem.trucks.capacity) and not (problem.settings.split_trucks and problem.trucks.capacity):
        yield tr(
            "{name} needs {kg} kg but a truck carries {limit} kg. Raise truck capacity to at least {kg}.",
            name=name,
            kg=at_least(kg),
            limit=amount(problem.trucks.capacity or 0),
        )


def _reach_faults(problem: Problem, reach: Reach, index: int) -> Iterator[str]:
    """Why no station can serve a village, from the van's leg back to the truck's."""
    if reach.serves[:, index].any():
        return
    name, allowed = problem.villages[index].label, reach.allowed
    if reach.could_serve[:, index].any():
        nearest = int(np.argmin(np.where(reach.could_serve[:, index], reach.van_km[:, index], math.inf)))
        yield tr(
            "{name} could be served by {station}, {km} km away, but that station is excluded. Make it a candidate.",
            name=name,
            station=problem.stations[nearest].label,
            km=amount(reach.van_km[nearest, index] / 2),
        )
        return
    by_van = allowed & reach.by_van[:, index]
    by_truck = by_van & reach.by_truck[:, index]
    if not by_van.any():
        km, minutes = reach.van_km[allowed, index], reach.van_minutes[allowed, index]
        fix = _trip_fix(problem.vans, km, minutes)
        yield tr("{name} is beyond the reach of a van from every station. {fix}", name=name, fix=fix)
    elif not by_truck.any():
        trips = np.ix_(np.array(reach.cdcs_of(index)), np.flatnonzero(by_van))
        fix = _trip_fix(problem.trucks, reach.truck_km[trips].ravel(), reach.truck_minutes[trips].ravel())
        yield tr("{name} can be served only from stations that its trucks cannot reach. {fix}", name=name, fix=fix)
    else:
        largest = problem.stations[int(np.argmax(np.where(by_truck, reach.capacity, -1)))]
        yield tr(
            "{name} needs {kg} kg of station capacity, more than any station in reach has. "
            "Raise the capacity of {station} to at least {kg}.",
            name=name,
            kg=at_least(reach.load[index]),
            station=largest.label,
        )


def _trip_fix(fleet: Fleet, km: Matrix, minutes: Matrix) -> str:
    """The least change to a fleet that allows one of these round trips."""
    if np.isinf(km).all():
        return tr("No way leads there and back. Check the roads or the distance matrix.")
    within_range = km <= (math.inf if fleet.range is None else fleet.range)
    trip = int(np.argmin(np.where(within_range, minutes, math.inf)) if within_range.any() else np.argmin(km))
    fixes = []
    if exceeds(km[trip], fleet.range):
        fixes.append(tr("The round trip is {km} km: raise their range to at least {km}.", km=at_least(km[trip])))
    if exceeds(minutes[trip], fleet.shift):
        time = at_least(minutes[trip])
        fixes.append(tr("The round trip takes {time} minutes: raise their shift to at least {time}.", time=time))
    return " ".join(fixes)


def _capacity_faults(problem: Problem, reach: Reach) -> Iterator[str]:
    """Shortages that no single village causes."""
    stations, villages = stranded_villages(reach.serves, reach.load, reach.capacity)
    if len(villages):
        need, have = reach.load[villages].sum(), reach.capacity[stations].sum()
        shortage = tr(
            "Stations: {count} villages need {need} kg of capacity, deliveries and planned pickups together, but the "
            "stations that can serve them have {have} kg ({names}). Add at least {short} kg to them, or a station.",
            count=len(villages),
            need=at_least(need),
            have=amount(have),
            short=at_least(need - have),
            names=listed(problem.stations[s].label for s in stations),
        )
        if len(excluded := np.flatnonzero(~reach.allowed & reach.could_serve[:, villages].any(axis=1))):
            names = listed(problem.stations[s].label for s in excluded)
            shortage += " " + tr("These could serve some of them, but are excluded: {names}.", names=names)
        yield shortage
    elif problem.settings.max_stations:
        yield from _limit_faults(problem, reach, problem.settings.max_stations)
    truck_kg, kg = problem.trucks.capacity, max(reach.delivery.sum(), reach.pickup.sum())
    if not truck_kg:
        return
    if kg > MOST_TRUCKS * truck_kg:
        yield tr(
            "Trucks: {kg} kg would need more than {most} trucks of {limit} kg. Check that the capacity is in kg.",
            kg=amount(kg),
            most=amount(MOST_TRUCKS),
            limit=amount(truck_kg),
        )
    if not problem.settings.split_trucks:
        yield from _unsplit_faults(reach, truck_kg)


def _limit_faults(problem: Problem, reach: Reach, most: int) -> Iterator[str]:
    is_required = np.array([station.status == REQUIRED for station in problem.stations])
    room, required = np.where(reach.serves.any(axis=1), reach.capacity, 0), int(is_required.sum())
    room = room[is_required].sum() + np.cumsum([0, *np.sort(room[~is_required])[::-1]])
    least = required + int(np.argmax([not exceeds(reach.load.sum(), kg) for kg in room]))
    if least > most:
        yield tr(
            "Stations: the limit is {most}, but capacities and required stations call for at least {least}. "
            "Raise “Most stations” (max_stations).",
            most=most,
            least=least,
        )
    elif len(greedy_cover(reach.serves, is_required)) > most < (least := fewest_stations(reach.serves, is_required)):
        yield tr(
            "Stations: the limit is {most}, but it takes at least {least} to bring every village within a van's reach. "
            "Raise “Most stations” (max_stations) to {least}, or let vans go farther.",
            most=most,
            least=least,
        )
        if len(apart := far_apart(reach.serves, is_required)) > 1:
            names = listed(problem.villages[village].label for village in apart)
            yield tr("No two of these villages can share a station: {names}.", names=names)


def _unsplit_faults(reach: Reach, truck_kg: float) -> Iterator[str]:
    """Checks all freight against all centres' calls, and then each owner's against the stations that it reaches."""
    supplied = reach.supplied[:, reach.serves.any(axis=1)]
    possible = [*supplied.sum(axis=1), supplied.any(axis=0).sum()]  # a station's free freight uses one centre
    groups = [(reach.owner >= 0, supplied.sum()), *((reach.owner == owner, n) for owner, n in enumerate(possible))]
    kg, calls = max(
        ((max(reach.delivery[own].sum(), reach.pickup[own].sum()), max(int(n), 1)) for own, n in groups),
        key=lambda group: group[0] / group[1],
    )
    if exceeds(kg, calls * truck_kg):
        yield tr(
            "Trucks: with one truck to a station, {calls} trucks of {limit} kg cannot move {kg} kg. "
            "Let trucks share a station, or raise truck capacity to at least {enough}.",
            calls=calls,
            limit=amount(truck_kg),
            kg=amount(kg),
            enough=at_least(kg / calls),
        )
