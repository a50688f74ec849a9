"""The planning problem. Units are km, kg, minutes and money per daily round; `None` is no limit."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from enum import Enum
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..language import bracketed

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import TypeAlias

    Matrix: TypeAlias = NDArray[np.float64]
    Indices: TypeAlias = NDArray[np.int64]
    Mask: TypeAlias = NDArray[np.bool_]
else:  # some QGIS installers ship a NumPy from before NDArray
    Matrix = Indices = Mask = np.ndarray

CANDIDATE, REQUIRED, EXCLUDED = STATUSES = ("candidate", "required", "excluded")
PRICED, WAIT, HARD = WINDOW_RULES = ("priced", "wait", "hard")


class Pickup(NamedTuple):
    """A triangular fuzzy number of kg."""

    low: float = 0.0
    likely: float = 0.0
    high: float = 0.0

    def planned(self, alpha: float) -> float:
        """The kg that every capacity leaves room for: the top of the α-cut (eq. 28)."""
        return (1 - alpha) * self.high + alpha * self.likely

    @property
    def expected(self) -> float:
        """The kg that earn income: the credibility mean."""
        return (self.low + 2 * self.likely + self.high) / 4


@dataclass(frozen=True)
class Place:
    id: str
    x: float
    y: float
    name: str = ""

    @property
    def label(self) -> str:
        """How a message names the place. Names repeat, so the id comes too."""
        return self.id if not self.name or self.id.startswith(self.name) else bracketed(self.name, self.id)


@dataclass(frozen=True)
class Cdc(Place):
    """A county distribution centre."""


@dataclass(frozen=True)
class Station(Place):
    """A candidate township station (TDS). With `yard_of` it is that CDC's own yard, which needs no truck."""

    rent: float = 0.0
    capacity: float | None = None
    status: str = CANDIDATE
    yard_of: str | None = None


@dataclass(frozen=True)
class Village(Place):
    """A village service point (VSP). `cdc` binds its freight, both ways, to that CDC's trucks.

    Where they are given, only `station` may serve it, and only `van_types` may call. A van calls on at least `visits`
    days of the cycle, or on all. For `carrier_cost` a day, a carrier would serve it instead.
    """

    delivery: float = 0.0
    pickup: Pickup = Pickup()  # noqa: RUF009 - immutable
    window: tuple[float, float] | None = None
    service: float = 0.0
    cdc: str | None = None
    station: str | None = None
    van_types: tuple[str, ...] | None = None
    visits: int | None = None
    carrier_cost: float | None = None


class Inherited(Enum):
    """Marks a value that a type leaves to its fleet. `None` could not, since it means no limit."""

    FROM_FLEET = "from the fleet"


FROM_FLEET = Inherited.FROM_FLEET


@dataclass(frozen=True)
class VehicleType:
    """One of a fleet's types. What it is not given, it takes from the fleet."""

    id: str
    capacity: float | Inherited | None = FROM_FLEET
    range: float | Inherited | None = FROM_FLEET
    shift: float | Inherited | None = FROM_FLEET
    speed: float | Inherited = FROM_FLEET
    fixed_cost: float | Inherited = FROM_FLEET
    cost_per_km: float | Inherited = FROM_FLEET
    count: int | Inherited | None = FROM_FLEET
    home: str | Inherited | None = FROM_FLEET
    trips: int | Inherited | None = FROM_FLEET
    reload: float | Inherited = FROM_FLEET
    back_by: float | Inherited | None = FROM_FLEET
    cost_per_hour: float | Inherited = FROM_FLEET

    @property
    def own_values(self) -> dict[str, Any]:
        return {key: value for key in VEHICLE_KEYS if (value := getattr(self, key)) is not FROM_FLEET}


VEHICLE_KEYS = tuple(each.name for each in fields(VehicleType))[1:]


@dataclass(frozen=True)
class Vehicle:
    """All that holds for the vehicles of one type, inherited or not. `type` is None in a fleet without types."""

    type: str | None
    capacity: float | None
    range: float | None
    shift: float | None
    speed: float
    fixed_cost: float
    cost_per_km: float
    count: int | None
    home: str | None
    trips: int | None
    reload: float
    back_by: float | None
    cost_per_hour: float
    has_own_speed: bool


@dataclass(frozen=True, eq=False)
class Fleet:
    """One echelon's vehicles. `income` and `subsidy` are per kg.

    The optional matrices list homes, then stops; infinity is a leg that cannot be driven.
    """

    capacity: float | None
    range: float | None
    speed: float
    fixed_cost: float
    cost_per_km: float
    income: float
    subsidy: float
    shift: float | None = None
    km: Matrix | None = field(default=None, repr=False)
    minutes: Matrix | None = field(default=None, repr=False)
    count: int | None = None
    home: str | None = None
    trips: int | None = 1
    reload: float = 0.0
    back_by: float | None = None
    cost_per_hour: float = 0.0
    types: tuple[VehicleType, ...] = ()

    @cached_property
    def vehicles(self) -> tuple[Vehicle, ...]:
        """One for each type, or the fleet's own if it has none."""
        shared = {key: getattr(self, key) for key in VEHICLE_KEYS}
        typed = (Vehicle(t.id, **shared | t.own_values, has_own_speed="speed" in t.own_values) for t in self.types)
        return tuple(typed) or (Vehicle(None, **shared, has_own_speed=False),)

    def vehicle(self, type_id: str | None) -> Vehicle:
        return next(each for each in self.vehicles if each.type in (None, type_id))

    def for_every_type(self, **values: Any) -> Fleet:
        """The fleet with these values, which no type overrules."""
        inherited: dict[str, Any] = dict.fromkeys(values, FROM_FLEET)
        return replace(self, **values, types=tuple(replace(each, **inherited) for each in self.types))


# The paper's Table 3.
TRUCKS = Fleet(capacity=7500, range=500, speed=45, fixed_cost=350, cost_per_km=1.5, income=3, subsidy=1)
VANS = Fleet(capacity=4000, range=400, speed=25, fixed_cost=200, cost_per_km=1, income=2, subsidy=1.5)


@dataclass(frozen=True)
class Settings:
    """Penalties are per minute, `handover` is a minute of the round and `handling` is minutes per tonne.

    `days` is the length of the cycle. `travel_factor` is a triangle of how much longer than stated driving takes.
    """

    alpha: float = 0.5
    early_penalty: float = 0.4
    late_penalty: float = 0.8
    handover: float = 120
    handling: float = 9
    split_trucks: bool = True
    detour: float = 1.0
    correlation: float = 0.0
    max_stations: int | None = None
    windows: str = PRICED
    radius: float | None = None
    days: int = 1
    travel_factor: tuple[float, float, float] = (1.0, 1.0, 1.0)

    @property
    def planned_travel_factor(self) -> float:
        _, likely, high = self.travel_factor
        return likely + (1 - self.alpha) * (high - likely)


@dataclass(frozen=True, eq=False)
class Problem:
    cdcs: tuple[Cdc, ...]
    stations: tuple[Station, ...]
    villages: tuple[Village, ...]
    trucks: Fleet = TRUCKS
    vans: Fleet = VANS
    settings: Settings = Settings()

    def visits_of(self, village: Village) -> int:
        """The fewest days of the cycle on which a van must call."""
        return village.visits or self.settings.days

    def without_villages(self, ids: set[str]) -> Problem:
        kept = [i for i, village in enumerate(self.villages) if village.id not in ids]
        if len(kept) == len(self.villages):
            return self
        nodes = [*range(len(self.stations)), *(len(self.stations) + i for i in kept)]
        km, minutes = (None if m is None else m[np.ix_(nodes, nodes)] for m in (self.vans.km, self.vans.minutes))
        vans = replace(self.vans, km=km, minutes=minutes)
        return replace(self, villages=tuple(self.villages[i] for i in kept), vans=vans)
