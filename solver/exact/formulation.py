"""Stations, both echelons and the clock between them, as one program.

It is the paper's program, with flows of load and time along arcs, and these corrections:

- Capacities use the top of the α-cut. Equations 29 to 33 swap the cut's ends in places.
- A station's departure is a true maximum, and arrival times are equations. As mere bounds they would let vans wait, and
  dodge early penalties.
- With split trucks, a centre may call at a station once more than all the freight would fill trucks. The program is
  exact within that limit.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..checks.reach import Reach
from ..errors import InputError
from ..language import tr
from ..model.legs import Legs
from ..model.plan import Plan, TruckRoute, TruckStop, VanRoute
from ..model.problem import REQUIRED, Matrix, Problem
from .program import Program, Sum, total
from .tours import Tours

MOST_VILLAGES = 15
MOST_STATIONS = 6
MOST_CDCS = 3
MOST_CALLS = 6


def cheapest_plan(problem: Problem, seconds: float) -> tuple[Plan, str]:
    """The plan, and "optimal" or, if the time did not allow a proof, "time". The plan is then perhaps empty."""
    model = _Model(problem)
    ended = model.program.minimise(model.cost, seconds)
    if ended == "infeasible":
        raise InputError(tr("No plan can keep every rule. Raise a capacity, range or shift, or add a station."))
    return (Plan((), (), ()), "time") if ended == "unsolved" else (model.plan(), ended)


@dataclass
class _Trucks:
    """Trucks of one CDC, of which one at most calls at a station. Amounts go by the station's number."""

    cdc: int
    tours: Tours
    deliveries: dict[int, Sum]
    pickups: dict[int, Sum]


class _Model:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.reach, self.program = problem, Reach(problem), Program()
        self.stations: list[int] = np.flatnonzero(self.reach.allowed).tolist()
        self.cdcs, self.first_village = range(len(problem.cdcs)), len(problem.stations)
        calls = self._calls()
        sizes = len(problem.villages), len(self.stations), len(problem.cdcs), calls
        if any(size > most for size, most in zip(sizes, (MOST_VILLAGES, MOST_STATIONS, MOST_CDCS, MOST_CALLS))):
            raise InputError(
                tr(
                    "The exact method takes at most {villages} villages, {stations} stations, {cdcs} centres and "
                    "{loads} truckloads. Use the search.",
                    villages=MOST_VILLAGES,
                    stations=MOST_STATIONS,
                    cdcs=MOST_CDCS,
                    loads=MOST_CALLS - 1,
                )
            )
        self.is_open = {station: self.program.choice() for station in self.stations}
        self.vans = {station: self._vans(station) for station in self.stations}
        self.trucks = [self._trucks(cdc) for cdc in self.cdcs for _ in range(calls)]
        self._serve_every_village()
        self._supply_stations()
        self.cost = total(self.is_open[station] * problem.stations[station].rent for station in self.stations)
        self.cost += total(tours.cost for tours in (*self.vans.values(), *(trucks.tours for trucks in self.trucks)))
        self.cost += self._penalties()

    def _vehicles_needed(self, capacity: float | None) -> int:
        kg = max(self.reach.delivery.sum(), self.reach.pickup.sum())
        return math.ceil(kg / capacity - 1e-7) if capacity else int(kg > 0)

    def _calls(self) -> int:
        """How many trucks of one CDC may call at one station: one more than all the freight would fill."""
        return self._vehicles_needed(self.problem.trucks.capacity) + 1 if self.problem.settings.split_trucks else 1

    def _vans(self, station: int) -> Tours:
        villages = np.flatnonzero(self.reach.serves[station]).tolist()
        tours = Tours(self.program, Legs.of_vans(self.problem), station, [self.first_village + v for v in villages])
        deliveries, pickups = (
            {stop: calls * kg[stop - self.first_village] for stop, calls in tours.calls.items()}
            for kg in (self.reach.delivery, self.reach.pickup)
        )
        tours.carry(deliveries, pickups, self.reach.load.sum())
        return tours

    def _trucks(self, cdc: int) -> _Trucks:
        nodes = {station: len(self.cdcs) + station for station in self.stations}
        tours = Tours(self.program, Legs.of_trucks(self.problem), cdc, list(nodes.values()))
        deliveries, pickups = ({station: self.program.amount() for station in nodes} for _ in range(2))
        to_deliver, to_pick_up = ({nodes[s]: kg[s] for s in nodes} for kg in (deliveries, pickups))
        tours.carry(to_deliver, to_pick_up, self.reach.load.sum())
        # A truck calls only where it moves something, unless closed legs may force it to pass through.
        kg = np.append(self.reach.load[self.reach.load > 0], 0.01 * (self.problem.trucks.capacity or math.inf))
        least = min(kg.min(), 1.0) if len(tours.km) == len(nodes) * (len(nodes) + 1) else 0.0
        for station, node in nodes.items():
            self.program.at_most(tours.calls[node], self.is_open[station])
            self.program.at_most(tours.calls[node] * least, deliveries[station] + pickups[station])
        return _Trucks(cdc, tours, deliveries, pickups)

    def _through(self, station: int, kg: Matrix) -> Sum:
        """The sum of `kg` over the villages that a station serves (eq. 12, 13)."""
        return total(calls * kg[stop - self.first_village] for stop, calls in self.vans[station].calls.items())

    def _serve_every_village(self) -> None:
        program = self.program
        for village in range(len(self.problem.villages)):
            program.equal(total(vans.calls.get(self.first_village + village, 0) for vans in self.vans.values()), 1)
        for station, vans in self.vans.items():
            for calls in vans.calls.values():
                program.at_most(calls, self.is_open[station])
            program.at_most(self.problem.stations[station].status == REQUIRED, self.is_open[station])
            room = min(self.reach.capacity[station], self.reach.load.sum())
            program.at_most(self._through(station, self.reach.load), self.is_open[station] * room)  # eq. 17
        program.at_most(total(self.is_open.values()), self.problem.settings.max_stations or len(self.stations))
        # Implied by the rest, but they spare the solver most of its branching.
        all_vans = total(vans.vehicles for vans in self.vans.values())
        program.at_most(self._vehicles_needed(self.problem.vans.capacity), all_vans)
        trucks = total(trucks.tours.vehicles for trucks in self.trucks)
        program.at_most(self._vehicles_needed(self.problem.trucks.capacity), trucks)

    def _supply_stations(self) -> None:
        """Each CDC moves the freight that is bound to it, and the CDCs share the free freight."""
        program, reach = self.program, self.reach
        for station in self.stations:
            takes_free = [program.choice() if not self.problem.settings.split_trucks else total([1]) for _ in self.cdcs]
            if not self.problem.settings.split_trucks:
                program.equal(total(takes_free), 1)
            for kg, way in ((reach.delivery, "deliveries"), (reach.pickup, "pickups")):
                free = [program.amount() for _ in self.cdcs]
                program.equal(total(free), self._through(station, kg * (reach.owner == reach.free)))
                for cdc in self.cdcs:
                    moved = total(getattr(trucks, way)[station] for trucks in self.trucks if trucks.cdc == cdc)
                    program.equal(moved, free[cdc] + self._through(station, kg * (reach.owner == cdc)))
                    program.at_most(free[cdc], takes_free[cdc] * kg.sum())
            for stop, calls in self.vans[station].calls.items():  # implied too
                village = stop - self.first_village
                if reach.load[village] > 0:
                    able = (trucks for trucks in self.trucks if trucks.cdc in reach.cdcs_of(village))
                    program.at_most(calls, total(trucks.tours.calls[len(self.cdcs) + station] for trucks in able))

    def _penalties(self) -> Sum:
        """Eq. 5. Vans never wait, so every time is an equation and not a mere bound."""
        problem, program, settings = self.problem, self.program, self.problem.settings
        windows = {self.first_village + i: v.window for i, v in enumerate(problem.villages) if v.window}
        stays = {self.first_village + i: village.service for i, village in enumerate(problem.villages)}
        timed = bool(windows) or problem.trucks.shift is not None
        truck_clocks = [trucks.tours.clock({}) for trucks in self.trucks if timed]
        timed = bool(windows) or problem.vans.shift is not None
        van_clocks = {station: vans.clock(stays)[0] for station, vans in self.vans.items() if timed}
        if not windows:
            return Sum()
        latest = max(settings.handover, *(longest for _, longest in truck_clocks))
        latest += settings.handling * self.reach.delivery.sum() / 1000
        arrivals = [at for at, _ in truck_clocks]
        leaves = {station: self._departure(station, arrivals, latest) for station in self.stations}
        penalty = Sum()
        for stop, (opens, closes) in windows.items():
            departure, early, late = program.amount(latest), program.amount(), program.amount()
            for station, vans in self.vans.items():
                slack = (total([1]) - vans.calls.get(stop, 0)) * (latest - settings.handover)
                program.at_most(departure - leaves[station], slack)
                program.at_most(leaves[station] - departure, slack)
            arrival = departure + total(clock.get(stop, 0) for clock in van_clocks.values())
            program.at_most(opens, arrival + early)
            program.at_most(arrival - late, closes)
            penalty += early * settings.early_penalty + late * settings.late_penalty
        return penalty

    def _departure(self, station: int, arrivals: list[dict[int, Sum]], latest: float) -> Sum:
        """Eq. 15, as a true maximum: otherwise vans would dodge early penalties by leaving late."""
        program, settings, times = self.program, self.problem.settings, []
        for cdc in self.cdcs:
            own = [(trucks, at) for trucks, at in zip(self.trucks, arrivals) if trucks.cdc == cdc]
            handling = total(trucks.deliveries[station] for trucks, _ in own) * (settings.handling / 1000)
            times += [handling + settings.handover, *(handling + at[len(self.cdcs) + station] for _, at in own)]
        departure, is_last = program.amount(latest), [program.choice() for _ in times]
        program.equal(total(is_last), 1)
        for time, last in zip(times, is_last):
            program.at_most(time, departure)
            program.at_most(departure, time + (total([1]) - last) * latest)
        return departure

    def plan(self) -> Plan:
        problem, value = self.problem, self.program.value

        def stop(trucks: _Trucks, station: int) -> TruckStop:
            kg = (max(round(value(way[station]), 8), 0.0) for way in (trucks.deliveries, trucks.pickups))
            return TruckStop(problem.stations[station].id, *kg)

        truck_routes = tuple(
            TruckRoute(problem.cdcs[trucks.cdc].id, tuple(stop(trucks, node - len(self.cdcs)) for node in route))
            for trucks in self.trucks
            for route in trucks.tours.routes()
        )
        van_routes = tuple(
            VanRoute(problem.stations[station].id, tuple(problem.villages[v - self.first_village].id for v in route))
            for station, vans in self.vans.items()
            for route in vans.routes()
        )
        used = {route.station for route in van_routes} | {s.station for route in truck_routes for s in route.stops}
        opened = (station.id for station in problem.stations if station.id in used or station.status == REQUIRED)
        return Plan(tuple(opened), truck_routes, van_routes)
