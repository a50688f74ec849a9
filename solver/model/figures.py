"""What `evaluate` returns: every figure that a planner sees."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass
class Call:
    """One stop of a route. `arrival` is in minutes after the trucks leave."""

    id: str
    arrival: float
    delivery: float
    pickup: float
    load_after: float
    early: float = 0.0
    late: float = 0.0


@dataclass
class RouteFigures:
    """One truck or van. `freight`, `rent`, `income` and `subsidy` are its shares of the totals."""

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

    @property
    def cost(self) -> float:
        return self.vehicle_cost + self.penalty + self.rent

    @property
    def profit(self) -> float:
        return self.income + self.subsidy - self.cost


@dataclass
class StationFigures:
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


@dataclass(frozen=True)
class Totals:
    rent: float
    trucks: float
    vans: float
    penalty: float
    freight: float
    income: float
    subsidy: float

    @property
    def cost(self) -> float:
        return self.rent + self.trucks + self.vans + self.penalty

    @property
    def profit(self) -> float:
        return self.income + self.subsidy - self.cost

    @property
    def subsidy_needed(self) -> float:
        """The least subsidy a day at which the firm breaks even."""
        return max(self.cost - self.income, 0.0)


@dataclass(frozen=True)
class Evaluation:
    """`faults` names every rule that the plan breaks; a valid plan has none."""

    totals: Totals
    stations: dict[str, StationFigures]
    trucks: list[RouteFigures]
    vans: list[RouteFigures]
    faults: list[str]
