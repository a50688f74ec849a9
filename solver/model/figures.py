"""What `evaluate` returns: every figure that a planner sees."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ..language import tr
from .problem import Line, Vehicle

SAME_COST = 0.005  # less than shows in any figure


@dataclass
class Call:
    """One stop of a route. `arrival` is when it is served, on the working clock, and after any `wait`."""

    id: str
    arrival: float
    delivery: float
    pickup: float
    load_after: float
    early: float = 0.0
    late: float = 0.0
    wait: float = 0.0
    volume_after: float = 0.0


@dataclass
class RouteFigures:
    """One trip of a truck or van. `freight`, `rent`, `income` and `subsidy` are its shares of the totals.

    `vehicle_cost` is that of its km, and its share by time of its vehicle's fixed and hourly cost.
    Money and `freight` are parts of the average day's, so a trip that is driven once in six days has a sixth of its
    own.
    """

    name: str
    home: str
    calls: list[Call]
    departure: float
    km: float
    minutes: float
    peak_load: float
    vehicle_cost: float
    penalty: float = 0.0
    freight: float = 0.0
    rent: float = 0.0
    income: float = 0.0
    subsidy: float = 0.0
    day: int = 0
    peak_volume: float = 0.0

    @property
    def cost(self) -> float:
        return self.vehicle_cost + self.penalty + self.rent

    @property
    def profit(self) -> float:
        return self.income + self.subsidy - self.cost


@dataclass
class VehicleFigures:
    """One truck's or van's day. `label` is what a planner calls it, and `ready` when it could first have left."""

    label: str
    kind: Vehicle
    routes: list[RouteFigures]
    ready: float

    @property
    def type(self) -> str | None:
        return self.kind.type

    @property
    def day(self) -> int:
        return self.routes[0].day

    @property
    def home(self) -> str:
        return self.routes[0].home

    @property
    def departure(self) -> float:
        return self.routes[0].departure

    @property
    def back(self) -> float:
        return self.routes[-1].departure + self.routes[-1].minutes

    @property
    def minutes(self) -> float:
        """From its first departure to its last return."""
        return self.back - self.departure

    @property
    def km(self) -> float:
        return sum(route.km for route in self.routes)

    @property
    def cost(self) -> float:
        return sum(route.vehicle_cost for route in self.routes)

    @property
    def fill(self) -> float | None:
        """The mean of its trips' peak loads, as a share of its capacity."""
        capacity = self.kind.capacity
        return sum(route.peak_load for route in self.routes) / len(self.routes) / capacity if capacity else None

    @property
    def volume_fill(self) -> float | None:
        """The same by volume. It is None too where its freight has no density."""
        m3 = sum(route.peak_volume for route in self.routes) / len(self.routes)
        return m3 / self.kind.volume if self.kind.volume and m3 else None


@dataclass
class LineFigures:
    """A line that carries something: the kg and m³ that it has room for each day, and its villages' `freight`.

    `cost` is what it is paid, and `rent` its share of that of its station.
    """

    line: Line
    villages: tuple[str, ...]
    delivery: float
    pickup: float
    delivery_volume: float
    pickup_volume: float
    freight: float
    rent: float = 0.0

    @property
    def cost(self) -> float:
        return self.line.fixed_cost + self.line.cost_per_kg * self.freight

    @property
    def peak_load(self) -> float:
        return max(self.delivery, self.pickup)

    @property
    def peak_volume(self) -> float:
        return max(self.delivery_volume, self.pickup_volume)


@dataclass
class StationFigures:
    """`departure` is the minute from which its vans may leave. `vans` counts vehicles, not trips.

    `villages` and the kg include what its lines carry. Those of a whole cycle have the kg of the average day, and the
    latest departure.
    """

    id: str
    open: bool
    departure: float
    villages: int = 0
    vans: int = 0
    delivery: float = 0.0
    pickup: float = 0.0

    @property
    def load(self) -> float:
        return self.delivery + self.pickup


class CostPart(NamedTuple):
    """`name` is its field of `Totals`, and `group` that of a study's `Case`. `words` name it in a sentence."""

    name: str
    group: str
    label: str
    words: str
    is_optional: bool = False  # it is shown only if it is paid


def cost_parts() -> list[CostPart]:
    """All that the cost is made of."""
    return [
        CostPart("rent", "rent", tr("Rent"), tr("rents")),
        CostPart("trucks", "vehicles", tr("Truck cost"), tr("vehicles")),
        CostPart("vans", "vehicles", tr("Van cost"), tr("vehicles")),
        CostPart("penalty", "penalty", tr("Window penalties"), tr("window penalties")),
        CostPart("carriers", "carriers", tr("Carriers"), tr("carriers"), is_optional=True),
        CostPart("lines", "lines", tr("Bus and post lines"), tr("bus and post lines"), is_optional=True),
        CostPart("overhead", "overhead", tr("Overhead"), tr("overhead"), is_optional=True),
    ]


@dataclass(frozen=True)
class Totals:
    """Capital charges are inside `rent`, `trucks` and `vans`. `overhead` has the centres', and the cost by the kg."""

    rent: float
    trucks: float
    vans: float
    penalty: float
    freight: float
    income: float
    subsidy: float
    carriers: float = 0.0
    lines: float = 0.0
    overhead: float = 0.0

    @property
    def parts(self) -> dict[CostPart, float]:
        """The parts of the cost that are shown, each with its money."""
        amounts = {part: getattr(self, part.name) for part in cost_parts()}
        return {part: amount for part, amount in amounts.items() if amount or not part.is_optional}

    @cached_property
    def cost(self) -> float:
        return sum(self.parts.values())

    @property
    def profit(self) -> float:
        return self.income + self.subsidy - self.cost

    @property
    def subsidy_needed(self) -> float:
        """The least subsidy a day at which the firm breaks even."""
        return max(self.cost - self.income, 0.0)


@dataclass(frozen=True)
class Evaluation:
    """`trucks` and `vans` follow the plan's routes. `faults` names every rule that it breaks; a valid plan has none.

    Its figures are those of the `lowered` problem: times are on the working clock, a vehicle's fixed cost holds its
    capital charge, and a call at a part of a village has that part's id.
    """

    totals: Totals
    stations: dict[str, StationFigures]
    trucks: list[RouteFigures]
    vans: list[RouteFigures]
    faults: list[str]
    truck_days: list[VehicleFigures] = field(default_factory=list)
    van_days: list[VehicleFigures] = field(default_factory=list)
    station_days: list[dict[str, StationFigures]] = field(default_factory=list)  # for each day of the cycle
    lines: list[LineFigures] = field(default_factory=list)

    @property
    def days(self) -> int:
        return max(len(self.station_days), 1)

    @property
    def km(self) -> float:
        """The km of all vehicles on the average day."""
        return sum(route.km for route in self.trucks + self.vans) / self.days

    @property
    def hours(self) -> float:
        return sum(day.minutes for day in self.truck_days + self.van_days) / 60 / self.days
