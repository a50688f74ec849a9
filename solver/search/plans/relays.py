"""Trucks that must pass through stations where they have no freight, because the direct leg cannot be driven.

The kernel stops a truck only for freight. So it is given the shortest way round in place of each closed leg, and the
stations on those ways are written into its plan afterwards.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...model.legs import Legs
from ...model.plan import Plan, TruckRoute, TruckStop
from ...model.problem import EXCLUDED, Problem


class Relays:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.legs = problem, Legs.of_trucks(problem)
        starts, ends = self.legs.nodes[:, None], self.legs.nodes
        self.km = np.array(self.legs.km(starts, ends), float)
        self.minutes = np.array(self.legs.minutes(starts, ends), float)
        self.via = np.full(self.km.shape, -1)  # for a closed leg, a station on the way round it
        closed, homes, stay = np.isinf(self.km), self.legs.homes, problem.settings.truck_stay
        for node, station in zip(self.legs.stops.tolist(), problem.stations) if closed.any() else ():
            if station.status != EXCLUDED and station.yard_of is None:
                km = self.km[:, [node]] + self.km[[node]]
                shorter = closed & (km < self.km)
                self.minutes[shorter] = (self.minutes[:, [node]] + stay + self.minutes[[node]])[shorter]
                self.km[shorter], self.via[shorter] = km[shorter], node
        #: Whether there is a way round any closed leg.
        self.are_possible = bool((self.via >= 0).any())
        has_round_trip = np.isfinite(self.km[homes] + self.km[:, homes].T)
        #: Whether a truck cannot drive straight to some station and back, but can by way of others.
        self.may_be_needed = bool((has_round_trip & ((self.via[homes] >= 0) | (self.via[:, homes].T >= 0))).any())

    def opened(self) -> Problem:
        """The problem in which trucks may drive round closed legs."""
        is_timed = self.problem.trucks.minutes is not None or self.problem.settings.truck_stay
        minutes = self.minutes / self.legs.travel_factor if is_timed else None
        return replace(self.problem, trucks=replace(self.problem.trucks, km=self.km, minutes=minutes))

    def written_out(self, plan: Plan) -> Plan:
        """A plan of `opened` as one of the problem itself. The stations that trucks pass through are opened."""
        routes = tuple(replace(route, stops=tuple(self._stops(route))) for route in plan.truck_routes)
        used = {*plan.stations, *(stop.station for route in routes for stop in route.stops)}
        return replace(plan, stations=tuple(s.id for s in self.problem.stations if s.id in used), truck_routes=routes)

    def _stops(self, route: TruckRoute) -> Iterator[TruckStop]:
        here = home = self.legs.home_node[route.cdc]
        for stop in route.stops:
            node = self.legs.stop_node[stop.station]
            yield from (*self._between(here, node), stop)
            here = node
        yield from self._between(here, home)

    def _between(self, start: int, end: int) -> Iterator[TruckStop]:
        if start != end and (node := int(self.via[start, end])) >= 0:
            yield from self._between(start, node)
            yield TruckStop(self.problem.stations[node - len(self.legs.homes)].id, 0.0, 0.0)
            yield from self._between(node, end)
