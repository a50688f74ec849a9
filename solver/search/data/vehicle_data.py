"""One fleet as the kernel sees it: its legs, its types, and the base prices of its limits."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ...kernel.jit import table
from ...kernel.network import NEVER, NONE, VehicleType
from ...model.legs import Legs
from ...model.problem import Matrix
from .freight_data import FreightData

MANY = 1_000_000  # vehicles or trips, where there is no limit


class Typical(NamedTuple):
    """The mean of a fleet's types. It only sets scales, and sizes first guesses."""

    capacity: float
    range_km: float
    shift: float
    minutes_per_km: float
    fixed_cost: float
    cost_per_km: float  # with the hourly cost of driving it
    trips: float


class VehicleData:
    """Arrays go by type. `km` and `minutes` are None where the kernel does without them.

    `capacity` is the kg of the county's usual freight that a type holds, by its weight `kg` and by its `space`.
    """

    def __init__(self, legs: Legs, fleet: int, freight: FreightData, tabled: bool) -> None:
        self.fleet, self.vehicles = fleet, legs.fleet.vehicles
        self.km: Matrix | None = None
        self.minutes: Matrix | None = None
        self.closed_km = NEVER
        if tabled or legs.fleet.km is not None:
            self._tabulate(legs)

        def column(name: str, unlimited: float = 0.0) -> Matrix:
            values = (getattr(vehicle, name) for vehicle in self.vehicles)
            return np.array([unlimited if value is None else value for value in values], float)

        self.kg = freight.capacities([vehicle.capacity for vehicle in self.vehicles])
        self.space = freight.spaces([vehicle.volume for vehicle in self.vehicles])
        has_space = self.space < freight.most_space
        self.capacity = np.where(has_space, np.minimum(self.kg, self.space), self.kg)
        self.most_delivery, self.most_pickup = (
            np.where(has_space, np.minimum(self.kg, self.space / max(per_kg, 1e-30)), self.kg)
            for per_kg in freight.mixed
        )
        self.returns = column("returns") > 0
        self.range_km, self.shift, self.back_by = (column(name, NEVER) for name in ("range", "shift", "back_by"))
        self.fixed_cost, self.cost_per_km, self.reload = (column(n) for n in ("fixed_cost", "cost_per_km", "reload"))
        self.cost_per_minute = column("cost_per_hour") / 60
        self.trips, self.count = (np.minimum(column(name, MANY), MANY) for name in ("trips", "count"))
        self.home = np.array([legs.home_node.get(vehicle.home or "", NONE) for vehicle in self.vehicles])
        self.minutes_per_km = self.usual_minutes_per_km = legs.travel_factor * 60 / column("speed")
        if self.km is not None and self.minutes is not None:
            self.minutes_per_km = self.minutes_per_km * column("has_own_speed")
            in_matrix = self.minutes.sum() / max(self.km[self.km < self.closed_km].sum(), 1e-9)
            self.usual_minutes_per_km = np.maximum(self.minutes_per_km, in_matrix)
        self.running_cost = self.cost_per_km + self.cost_per_minute * self.usual_minutes_per_km  # a km
        self.typical = self._typical()

    def _tabulate(self, legs: Legs) -> None:
        """A leg that cannot be driven is given a length a little beyond all others, by which the kernel knows it."""
        self.km = km = np.array(legs.km(legs.nodes[:, None], legs.nodes), float)
        np.fill_diagonal(km, 0)
        closed = np.isinf(km)
        if closed.any():
            km[closed] = self.closed_km = 1.1 * float(km[~closed].max()) + 1
        if legs.fleet.minutes is not None:
            self.minutes = np.where(closed, 0.0, legs.travel_factor * legs.fleet.minutes)
            np.fill_diagonal(self.minutes, 0)

    def _typical(self) -> Typical:
        weights = np.minimum(self.count, 20) + 1e-9

        def mean(values: Matrix) -> float:
            """A limit that some types lack is that of the others."""
            has = values < NEVER
            return float(np.average(values[has], weights=weights[has])) if has.any() else NEVER

        columns = (self.capacity, self.range_km, self.shift, self.usual_minutes_per_km, self.fixed_cost)
        return Typical(*map(mean, (*columns, self.running_cost, np.minimum(self.trips, 5))))

    def types(self, counts: Sequence[float] | None = None, capacity: Any = None) -> list[VehicleType]:
        """The kernel's table, perhaps with other counts or capacities."""
        names = [name for name in VehicleType.__annotations__ if name not in ("count", "capacity")]
        return table(
            VehicleType,
            len(self.vehicles),
            count=self.count if counts is None else counts,
            capacity=self.kg if capacity is None else capacity,
            **{name: getattr(self, name) for name in names},
        )
