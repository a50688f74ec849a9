"""A result's trucks and vans, with their days, rounds and trips."""

from __future__ import annotations

from functools import cached_property

from ....solver.model.figures import RouteFigures, VehicleFigures
from ....solver.model.keys import names_vehicles
from ....solver.text.room import Fill
from ..rounds import Round, Trip, rounds_of, trips_of
from .stored import Stored

LONG_DAY = 10 * 60  # minutes


class Vehicles(Stored):
    @cached_property
    def vehicles(self) -> list[tuple[str, VehicleFigures]]:
        """Each day of each "truck", and then of each "van"."""
        days = (("truck", self.evaluation.truck_days), ("van", self.evaluation.van_days))
        return [(kind, day) for kind, fleet in days for day in fleet]

    @cached_property
    def rounds(self) -> list[Round]:
        """Each round once: those of the trucks, and then those of the vans."""
        return rounds_of(self.vehicles, self.days)

    @cached_property
    def trips(self) -> list[Trip]:
        """Each vehicle's distinct trips, in the same order."""
        return trips_of(self.vehicles, self.days)

    @cached_property
    def has_vehicles(self) -> bool:
        """Whether its tables tell vehicles from routes."""
        return names_vehicles(self.problem)

    @cached_property
    def based(self) -> dict[str, dict[str, list[VehicleFigures]]]:
        """For "truck" and "van", the days of the vehicles of each home that has any."""
        based: dict[str, dict[str, list[VehicleFigures]]] = {"truck": {}, "van": {}}
        for kind, day in self.vehicles:
            based[kind].setdefault(day.home, []).append(day)
        return based

    @cached_property
    def driver_of(self) -> dict[str, VehicleFigures]:
        """By route name."""
        return {route.name: day for _, day in self.vehicles for route in day.routes}

    @cached_property
    def has_one_way_vans(self) -> bool:
        return not all(day.kind.returns for day in self.evaluation.van_days)

    def fill_of(self, route: RouteFigures) -> Fill:
        return Fill.of(route, self.driver_of[route.name].kind)

    def is_overlong(self, day: VehicleFigures) -> bool:
        """Longer than its shift or, without one, than a driver would work."""
        return day.minutes > (day.kind.shift or LONG_DAY) + 0.01
