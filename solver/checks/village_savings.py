"""What dropping one village from a plan would save."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from ..model.figures import Evaluation, VehicleFigures
from ..model.legs import Legs
from ..model.plan import Plan
from ..model.problem import PRICED, REQUIRED, Problem
from .driving import Stop, Trip, drive_day
from .evaluation import van_trips, window_penalty
from .village_costs import carrier_costs


def marginal_costs(problem: Problem, plan: Plan, figures: Evaluation) -> dict[str, float]:
    """What dropping each village would save a day, by id. `problem` holds only the villages that the plan serves."""
    savings = _Savings(problem, plan, figures)
    return {village.id: savings.of(village.id) for village in problem.villages} | carrier_costs(problem, plan)


class _Savings:
    """Vans drive past a dropped village. A vehicle, truck stop or station goes only if that leaves it empty."""

    def __init__(self, problem: Problem, plan: Plan, figures: Evaluation) -> None:
        self.problem, self.figures, self.settings = problem, figures, problem.settings
        self.villages, self.stations = {v.id: v for v in problem.villages}, {s.id: s for s in problem.stations}
        self.vans = Legs.of_vans(problem)
        self.trucks = Legs.of_trucks(problem)
        trips = van_trips(problem, plan)
        self.days_of = defaultdict[str, list[tuple[VehicleFigures, list[Trip], float]]](list)
        self.days_out = Counter(day.label for day in figures.van_days + figures.truck_days)
        self.windows = defaultdict[tuple[str, int], list[tuple[float, float, float, int]]](list)
        for day, indices in zip(figures.van_days, plan.van_days):
            own = [trips[index] for index in indices]
            cost = self._running_cost(self.vans, day, own, day.ready)
            for call in (call for route in day.routes for call in route.calls):
                self.days_of[call.id].append((day, own, cost))
                if window := self.villages[call.id].window:
                    self.windows[day.home, day.day].append((call.arrival, *window, indices[0]))
        self.first_trip = {id(day): indices[0] for day, indices in zip(figures.van_days, plan.van_days)}
        self.window_tables = {key: np.array(rows).T for key, rows in self.windows.items()}
        self.truck_days = defaultdict[tuple[str, int], list[VehicleFigures]](list)
        for day in figures.truck_days:
            for station in {call.id for route in day.routes for call in route.calls}:
                self.truck_days[station, day.day].append(day)

    def of(self, village: str) -> float:
        running, emptied = 0.0, Counter[tuple[str, float]]()
        for day, trips, cost in self.days_of[village]:
            sooner, rest = self._sooner(day, trips, village), _without(self.vans, trips, village)
            running += cost - self._running_cost(self.vans, day, rest, day.ready - sooner)
            running += self._saved_by_other_vans(day, sooner)
            emptied[day.label, day.kind.fixed_cost] += not rest
            is_last = self.figures.station_days[day.day][day.home].villages == 1
            for truck in self.truck_days[day.home, day.day] if is_last else ():
                trips = [Trip(r.name, r.home, truck.type, [Stop(c.id, 0, 0) for c in r.calls]) for r in truck.routes]
                rest = _without(self.trucks, trips, day.home)
                now, then = (self._running_cost(self.trucks, truck, each, 0) for each in (trips, rest))
                running += now - then
                emptied[truck.label, truck.kind.fixed_cost] += not rest
        fixed = sum(cost for (label, cost), days in emptied.items() if days == self.days_out[label])
        for station in {self.stations[day.home] for day, _, _ in self.days_of[village]}:
            if self.figures.stations[station.id].villages == 1 and station.status != REQUIRED:
                fixed += station.rent
        return fixed + running / self.settings.days

    def _running_cost(self, legs: Legs, day: VehicleFigures, trips: Sequence[Trip], ready: float) -> float:
        routes = drive_day(legs, day.label, day.kind, trips, ready).routes
        calls = [call for route in routes for call in route.calls if legs is self.vans]
        penalties = sum(window_penalty(self.settings, self.villages[call.id], call) for call in calls)
        return sum(route.vehicle_cost for route in routes) + penalties

    def _sooner(self, day: VehicleFigures, trips: Sequence[Trip], village: str) -> float:
        """The minutes of sorting that its station is spared. They are known where only one centre supplies it."""
        if self.settings.windows != PRICED or len({truck.home for truck in self.truck_days[day.home, day.day]}) > 1:
            return 0.0
        return self.settings.handling * sum(s.delivery for trip in trips for s in trip.stops if s.id == village) / 1000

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


def _without(legs: Legs, trips: Sequence[Trip], place: str) -> list[Trip]:
    """Where the leg past the place cannot be driven, the vehicle still passes through it."""
    rest = []
    for trip in trips:
        stops = [stop for stop in trip.stops if stop.id != place]
        if stops and len(stops) < len(trip.stops) and legs.fleet.km is not None:
            home = legs.home_node[trip.home]
            nodes = np.array([home, *(legs.stop_node[stop.id] for stop in stops), home])
            if np.isinf(legs.km(nodes[:-1], nodes[1:])).any():
                stops = [Stop(place, 0, 0) if stop.id == place else stop for stop in trip.stops]
        if stops:
            rest.append(trip._replace(stops=stops))
    return rest
