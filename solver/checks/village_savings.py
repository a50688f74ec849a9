"""What dropping one village from a plan would save.

Its vans drive past it, and all else stays. A vehicle, a truck's stop, a line or a station is saved only if nothing is
left for it.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence

import numpy as np

from ..model.figures import Evaluation, VehicleFigures
from ..model.legs import Legs
from ..model.lowering import lowered
from ..model.parts import part_ids, whole_of
from ..model.plan import Plan
from ..model.problem import PRICED, REQUIRED, Problem, Vehicle
from .driving import Stop, Trip, drive_day
from .evaluation import van_trips, window_penalty
from .village_costs import carrier_costs


def marginal_costs(problem: Problem, plan: Plan, figures: Evaluation) -> dict[str, float]:
    """What dropping each village would save a day, by id. `problem` holds only the villages that the plan serves."""
    savings, carried = _Savings(*lowered(problem, plan), figures), carrier_costs(problem, plan)
    return {
        village.id: (
            carried[village.id] if village.id in carried else savings.of(village.id, plan.parts.get(village.id, 1))
        )
        + problem.settings.cost_per_kg * village.freight
        for village in problem.villages
    }


class _Savings:
    """Vans drive past a dropped village. A vehicle, truck stop or station goes only if that leaves it empty."""

    def __init__(self, problem: Problem, plan: Plan, figures: Evaluation) -> None:
        self.problem, self.figures, self.settings = problem, figures, problem.settings
        self.villages, self.stations = {v.id: v for v in problem.villages}, {s.id: s for s in problem.stations}
        self.vans = Legs.of_vans(problem)
        self.trucks = Legs.of_trucks(problem)
        trips = van_trips(problem, plan)
        self.days_of = defaultdict[str, dict[int, tuple[VehicleFigures, list[Trip], float]]](dict)
        self.line_of = {village: line for line in figures.lines for village in line.villages}
        self.days_out = Counter(day.label for day in figures.van_days + figures.truck_days)
        self.windows = defaultdict[tuple[str, int], list[tuple[float, float, float, int]]](list)
        for day, indices in zip(figures.van_days, plan.van_days):
            own = [trips[index] for index in indices]
            cost = self._running_cost(self.vans, day, own, day.ready)
            for call in (call for route in day.routes for call in route.calls):
                self.days_of[whole_of(self.villages[call.id])][id(day)] = day, own, cost
                if window := self.villages[call.id].window:
                    self.windows[day.home, day.day].append((call.arrival, *window, indices[0]))
        self.first_trip = {id(day): indices[0] for day, indices in zip(figures.van_days, plan.van_days)}
        self.window_tables = {key: np.array(rows).T for key, rows in self.windows.items()}
        self.truck_days = defaultdict[tuple[str, int], list[VehicleFigures]](list)
        for day in figures.truck_days:
            for station in {call.id for route in day.routes for call in route.calls}:
                self.truck_days[station, day.day].append(day)

    def of(self, village: str, parts: int) -> float:
        ids, running, fixed, emptied = part_ids(village, parts), 0.0, 0.0, Counter[tuple[str, float]]()
        dropped = Counter[tuple[str, int]]()  # the calls that each station loses on each day
        for day, trips, cost in self.days_of[village].values():
            sooner, rest = self._sooner(day, trips, ids), _without(self.vans, day.kind, trips, ids)
            running += cost - self._running_cost(self.vans, day, rest, day.ready - sooner)
            running += self._saved_by_other_vans(day, sooner)
            emptied[day.label, day.kind.fixed_cost] += not rest
            dropped[day.home, day.day] += sum(stop.id in ids for trip in trips for stop in trip.stops)
        if figures := self.line_of.get(village):
            line = figures.line
            fixed += line.cost_per_kg * self.villages[village].freight + line.fixed_cost * (len(figures.villages) == 1)
            dropped.update((line.station, day) for day in range(self.settings.days) if line.station is not None)
        for (station, number), calls in dropped.items():
            is_last = self.figures.station_days[number][station].villages == calls
            for truck in self.truck_days[station, number] if is_last else ():
                stay = self.settings.truck_stay
                trips = [
                    Trip(r.name, r.home, truck.type, [Stop(c.id, 0, 0, stay) for c in r.calls]) for r in truck.routes
                ]
                rest = _without(self.trucks, truck.kind, trips, [station])
                now, then = (self._running_cost(self.trucks, truck, each, 0) for each in (trips, rest))
                running += now - then
                emptied[truck.label, truck.kind.fixed_cost] += not rest
        fixed += sum(cost for (label, cost), days in emptied.items() if days == self.days_out[label])
        for own in {self.stations[station] for station, _ in dropped}:
            if self.figures.stations[own.id].villages == parts and own.status != REQUIRED:
                fixed += own.rent
        return fixed + running / self.settings.days

    def _running_cost(self, legs: Legs, day: VehicleFigures, trips: Sequence[Trip], ready: float) -> float:
        routes = drive_day(legs, day.label, day.kind, trips, ready).routes
        calls = [call for route in routes for call in route.calls if legs is self.vans]
        penalties = sum(window_penalty(self.settings, self.villages[call.id], call) for call in calls)
        return sum(route.vehicle_cost for route in routes) + penalties

    def _sooner(self, day: VehicleFigures, trips: Sequence[Trip], ids: Collection[str]) -> float:
        """The minutes of sorting that its station is spared. They are known where only one centre supplies it."""
        if self.settings.windows != PRICED or len({truck.home for truck in self.truck_days[day.home, day.day]}) > 1:
            return 0.0
        return self.settings.handling * sum(s.delivery for trip in trips for s in trip.stops if s.id in ids) / 1000

    def _saved_by_other_vans(self, day: VehicleFigures, sooner: float) -> float:
        if not sooner or (table := self.window_tables.get((day.home, day.day))) is None:
            return 0.0
        arrivals, opens, closes, _ = table[:, table[3] != self.first_trip[id(day)]]
        early, late = self.settings.early_penalty, self.settings.late_penalty
        now, then = (
            early * np.maximum(opens - at, 0).sum() + late * np.maximum(at - closes, 0).sum()
            for at in (arrivals, arrivals - sooner)
        )
        return float(now - then)


def _without(legs: Legs, kind: Vehicle, trips: Sequence[Trip], ids: Collection[str]) -> list[Trip]:
    """Where the leg past the place cannot be driven, the vehicle still passes through it."""
    rest = []
    for trip in trips:
        stops = [stop for stop in trip.stops if stop.id not in ids]
        if stops and len(stops) < len(trip.stops) and legs.fleet.km is not None:
            nodes = legs.path(trip.home, [stop.id for stop in stops], kind)
            if np.isinf(legs.km(nodes[:-1], nodes[1:])).any():
                stops = [Stop(stop.id, 0, 0) if stop.id in ids else stop for stop in trip.stops]
        if stops:
            rest.append(trip._replace(stops=stops))
    return rest
