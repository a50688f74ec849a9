"""Why a village cannot be served at all, and the value that would fix it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from functools import cache

import numpy as np

from ..language import amount, at_least, listed, sentences, tr
from ..model.lunch import Lunch, of_the_day, worked
from ..model.plan import Unserved
from ..model.problem import Fleet, Mask, Problem, Vehicle, Village
from .causes import Cause, Unservable
from .reach import Overruns, Reach, may_be_at, may_call
from .rules import exceeds


def unservable(problem: Problem, reach: Reach, cut_off: Mapping[str, Cause]) -> tuple[Unserved, ...]:
    return why_unservable(problem, reach, cut_off).rows


def why_unservable(problem: Problem, reach: Reach, cut_off: Mapping[str, Cause]) -> Unservable:
    """A village that has a carrier or a line needs no van."""
    causes, obstacles = {}, _Obstacles(problem, reach)
    for index, village in enumerate(problem.villages):
        out_of_reach = [cut_off[village.id]] if village.id in cut_off else obstacles.of(index)
        beyond_vans = [*_load_faults(problem, reach, index), *out_of_reach] if reach.needs_van[index] else []
        if own := [*_own_faults(problem, village), *beyond_vans]:
            causes[village.id] = own
    return Unservable({village.id: village.label for village in problem.villages}, causes)


def _own_faults(problem: Problem, village: Village) -> Iterator[Cause]:
    """What is wrong with a village wherever it lies."""
    name, (low, likely, high) = village.label, village.pickup
    if not low <= likely <= high:
        text = tr(
            "{name} has pickups of {given} kg, which are not in the order low, likely, high. Try {ordered}.",
            name=name,
            given=" / ".join(map(amount, village.pickup)),
            ordered=" / ".join(map(amount, sorted(village.pickup))),
        )
        yield Cause("pickups", text)
    if village.window and village.window[1] < village.window[0]:
        text = tr(
            "{name} has a time window that ends {minutes} minutes before it starts. Swap or correct its times.",
            name=name,
            minutes=amount(village.window[0] - village.window[1]),
        )
        yield Cause("window", text)
    if village.cdc is not None and all(cdc.id != village.cdc for cdc in problem.cdcs):
        text = tr(
            "{name} belongs to the unknown county centre “{cdc}”. Leave that empty or use one of: {known}.",
            name=name,
            cdc=village.cdc,
            known=tr(", ").join(cdc.id for cdc in problem.cdcs),
        )
        yield Cause(f"unknown centre {village.cdc}", text)
    if village.station is not None and all(station.id != village.station for station in problem.stations):
        values = {"name": name, "station": village.station}
        text = tr("{name} belongs to the unknown station “{station}”. Leave that empty, or correct it.", **values)
        yield Cause(f"unknown station {village.station}", text)
    known = [kind.id for kind in problem.vans.types]
    if village.van_types is not None and (not village.van_types or set(village.van_types) - set(known)):
        text = tr(
            "{name} allows the van types “{given}”. Leave that empty, or use only these: {known}.",
            name=name,
            given=listed(village.van_types),
            known=listed(known) or "—",
        )
        yield Cause("van types", text)


def _load_faults(problem: Problem, reach: Reach, index: int) -> Iterator[Cause]:
    village, loads = problem.villages[index], reach.loads
    name, gap = village.label, int(loads.gap[index])
    named = [kind for kind in problem.vans.vehicles if village.van_types is None or kind.type in village.van_types]
    vans = [kind for kind in named if may_call(kind, village) and kind.count != 0]
    if named and not reach.allows[:, index].any():
        text = tr("{name} has pickups, but no van that may call there returns. Let one of them return.", name=name)
        yield Cause("returns", text)
    elif vans and reach.is_too_heavy[index]:
        cause = _too_large(name, vans, gap * float(loads.kg[index]), gap * float(loads.m3[index]))
        hints = [tr("That is the freight of {days} days, between two of its set days.", days=gap)] * (gap > 1)
        if not problem.settings.split_villages:
            hints.append(tr("Or switch on “Several vans may share a village” (split_villages)."))
        yield cause._replace(text=sentences([cause.text, *hints]))
    trucks = [kind for kind in problem.trucks.vehicles if kind.count != 0]
    if trucks and not reach.fits_a_truck[index]:
        ways = gap * float(loads.delivery[index]), gap * float(loads.pickup[index])
        kg, m3 = max(ways), max(kg * each for kg, each in zip(ways, problem.mixed_m3_per_kg))
        if by_weight := [kind for kind in trucks if not exceeds(kg, kind.capacity)]:
            values = {"name": name, "volume": at_least(m3), "limit": amount(max(k.volume or 0 for k in by_weight))}
            text = tr("{name} needs {volume} m³ but a truck holds {limit} m³. Raise its load space to that.", **values)
            yield Cause("truck volume", text, m3)
        else:
            values = {"name": name, "kg": at_least(kg), "limit": amount(max(k.capacity or 0 for k in trucks))}
            text = tr(
                "{name} needs {kg} kg but a truck carries {limit} kg. Raise truck capacity to at least {kg}.", **values
            )
            yield Cause("truck load", text, kg)


def _too_large(name: str, vans: list[Vehicle], kg: float, m3: float) -> Cause:
    """Names each limit that the largest type breaks. One that carries the weight counts as the largest."""
    van = max(vans, key=lambda kind: (min(kg, math.inf if kind.capacity is None else kind.capacity), kind.volume or 0))
    texts, values = [], {"name": name, "kg": at_least(kg), "limit": amount(van.capacity or 0), "type": van.type or ""}
    if exceeds(kg, van.capacity) and van.type is None:
        texts.append(
            tr("{name} needs {kg} kg but a van carries {limit} kg. Raise van capacity to at least {kg}.", **values)
        )
    elif exceeds(kg, van.capacity):
        texts.append(
            tr(
                "{name} needs {kg} kg, but the largest type that may call, {type}, carries {limit} kg. "
                "Raise its capacity to at least {kg}, or allow a larger type.",
                **values,
            )
        )
    if exceeds(m3, van.volume):
        values |= {"volume": at_least(m3), "limit": amount(van.volume or 0), "van": van.type or tr("a van")}
        texts.append(
            tr(
                "{name} needs {volume} m³ but {van} holds {limit} m³. Raise its load space to at least {volume}.",
                **values,
            )
        )
    need = max(kg / (van.capacity or math.inf), m3 / (van.volume or math.inf)) or kg
    return Cause(f"van load {van.type}", sentences(texts), need)


class _Obstacles:
    def __init__(self, problem: Problem, reach: Reach) -> None:
        self.problem, self.reach = problem, reach
        self.van_overruns, self.truck_overruns = cache(reach.van_overruns), cache(reach.truck_overruns)

    def of(self, index: int) -> Iterator[Cause]:
        """Why no station can serve a village: the rules on who may, then the van's leg, the truck's and the station."""
        problem, reach = self.problem, self.reach
        name = self.problem.villages[index].label
        if reach.serves[:, index].any() or not reach.allows[:, index].any():
            return
        permitted = reach.allowed & ~reach.barred[:, index]
        by_van = permitted & reach.by_van[:, index]
        by_truck = by_van & reach.by_truck[:, index]
        if reach.could_serve[:, index].any() or not (reach.allowed & ~reach.not_its_own[:, index]).any():
            yield self._excluded(index)
        elif not permitted.any():
            yield self._barred(index)
        elif not by_van.any():
            yield self._beyond_vans(index, permitted)
        elif not by_truck.any():
            pairs = np.outer(np.isin(np.arange(reach.free), reach.cdcs_of(index)), by_van)
            kinds = reach.problem.trucks.vehicles
            options = [(k, self.truck_overruns(k), pairs & may_be_at(reach.trucks, k)[:, None]) for k in kinds]
            fix = _least_fix(options, problem.settings.lunch, problem.trucks)
            text = tr(
                "{name} can be served only from stations that its trucks cannot reach. {fix}", name=name, fix=fix.text
            )
            yield Cause(f"trucks {fix.kind}", text, fix.need)
        else:
            largest = problem.stations[int(np.argmax(np.where(by_truck, reach.capacity, -1)))]
            text = tr(
                "{name} needs {kg} kg of station capacity, more than any station in reach has. "
                "Raise the capacity of {station} to at least {kg}.",
                name=name,
                kg=at_least(reach.station_load[index]),
                station=largest.label,
            )
            yield Cause(f"capacity {largest.id}", text, float(reach.station_load[index]))

    def _excluded(self, index: int) -> Cause:
        reach, village = self.reach, self.problem.villages[index]
        is_bound = reach.not_its_own[:, index].any() or village.station == self.problem.stations[0].id
        able = ~reach.not_its_own[:, index] if is_bound else reach.could_serve[:, index]
        nearest = int(np.flatnonzero(able)[reach.van_km[able, index].argmin()])
        values = {"name": village.label, "station": self.problem.stations[nearest].label}
        if is_bound:
            text = tr(
                "{name} belongs to {station}, which is excluded. Make that a candidate, or free the village.", **values
            )
            return Cause(f"bound to {nearest}", text)
        text = tr(
            "{name} could be served by {station}, {km} km away, but that station is excluded. Make it a candidate.",
            km=amount(reach.van_km[nearest, index] / 2),
            **values,
        )
        return Cause(f"excluded {nearest}", text)

    def _barred(self, index: int) -> Cause:
        reach, name = self.reach, self.problem.villages[index].label
        others = np.flatnonzero(reach.allowed & ~reach.not_its_own[:, index] & ~reach.at_other_yard[:, index])
        if not len(others):
            text = tr(
                "{name} has only another centre's yard to be served from. Change its centre or its station.", name=name
            )
            return Cause("yard", text)
        km = reach.vans.km(others, reach.vans.stops[index])
        if np.isinf(km).all():
            text = tr(
                "{name} has no direct leg from a station, which the radius calls for. Remove the radius.", name=name
            )
            return Cause("no leg", text)
        text = tr(
            "{name} is {km} km from {station}, the nearest station that may serve it. "
            "Raise the radius to at least {km}.",
            name=name,
            km=at_least(km.min()),
            station=self.problem.stations[others[km.argmin()]].label,
        )
        return Cause("radius", text, float(km.min()))

    def _beyond_vans(self, index: int, permitted: Mask) -> Cause:
        reach, options = self.reach, []
        for kind, allows, holds in zip(reach.problem.vans.vehicles, reach.allows[:, index], reach.holds[:, index]):
            if allows and (holds or reach.is_too_heavy[index]):
                overruns = Overruns(*(table[:, index] for table in self.van_overruns(kind)))
                options.append((kind, overruns, permitted & may_be_at(reach.vans, kind)))
        village, lunch = self.problem.villages[index], self.problem.settings.lunch
        fix = _least_fix(options, lunch, self.problem.vans, village.window[1] if village.window else 0.0)
        text = tr("{name} is beyond the reach of a van from every station. {fix}", name=village.label, fix=fix.text)
        return Cause(f"vans {fix.kind}", text, fix.need)


def _least_fix(options: list[tuple[Vehicle, Overruns, Mask]], lunch: Lunch, fleet: Fleet, closes: float = 0.0) -> Cause:
    """The least change that lets one of these types make one of the round trips that its mask marks.

    Overruns are on the working clock. `fleet`, and the minute at which the window `closes`, are as they were given.
    """

    def later(limit: float, minutes: float) -> str:
        return at_least(of_the_day(worked(limit, lunch) + minutes, lunch, is_end=True) - limit)

    trips = [
        (kind, Overruns(*values))
        for kind, overruns, mask in options
        for values in zip(*(table[mask].tolist() for table in overruns))
    ]
    if not trips:
        return Cause("no vehicle", tr("No vehicle that may go there is available. Check the types' counts and homes."))
    if not (trips := [(kind, over) for kind, over in trips if math.isfinite(over.minutes)]):
        return Cause("no way", tr("No way leads there and back. Check the roads or the distance matrix."))
    kind, over = min(trips, key=lambda trip: (trip[1].km, trip[1].shift + trip[1].back_by + trip[1].window))
    fixes = [] if kind.type is None else [tr("The type that comes closest is {type}.", type=kind.type)]
    if over.km:
        km = at_least(over.km + (kind.range or 0))
        fixes.append(tr("The round trip is {km} km: raise their range to at least {km}.", km=km))
    if over.shift:
        values = {"hours": at_least(over.minutes / 60), "time": at_least(over.minutes)}
        fixes.append(
            tr("The round trip takes {hours} hours ({time} minutes): raise their shift to at least that.", **values)
        )
    if over.back_by:
        time = later(fleet.vehicle(kind.type).back_by or 0, over.back_by)
        fixes.append(tr("It cannot be back in time: let it be back at least {time} minutes later.", time=time))
    if over.window:
        fixes.append(
            tr(
                "Its window closes {time} minutes before the first van can be there: move its end that much later, "
                "or let vans be late.",
                time=later(closes, over.window),
            )
        )
    limits = (over.km, over.shift, over.back_by, over.window)
    return Cause(f"{kind.type} {[bool(excess) for excess in limits]}", sentences(fixes), sum(limits))
