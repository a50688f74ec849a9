"""The planning problem. Units are km, kg, minutes and money per daily round; `None` is no limit."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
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
USUAL_LIFE = 8  # years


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
    """A county distribution centre. It costs `investment` to build, and lasts `life` years."""

    investment: float = 0.0
    life: int = USUAL_LIFE


@dataclass(frozen=True)
class Station(Place):
    """A candidate township station (TDS). With `yard_of` it is that CDC's own yard, which needs no truck."""

    rent: float = 0.0
    capacity: float | None = None
    status: str = CANDIDATE
    yard_of: str | None = None
    investment: float = 0.0
    life: int = USUAL_LIFE


@dataclass(frozen=True)
class Village(Place):
    """A village service point (VSP). `cdc` binds its freight, both ways, to that CDC's trucks.

    Where they are given, only `station` may serve it, and only `van_types` may call. A van calls on at least `visits`
    days of the cycle, or on all, or just on `on_days`. For `carrier_cost` a day, a carrier would serve it instead.
    Its own `density` and the firms' `shares` of it take the place of the county's.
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
    density: tuple[float, float] | None = None
    on_days: tuple[int, ...] | None = None
    people: float | None = None
    shares: Mapping[str, float] | None = field(default=None, hash=False)

    @property
    def freight(self) -> float:
        """The kg of a day that earn income."""
        return self.delivery + self.pickup.expected


@dataclass(frozen=True)
class Line:
    """A bus or post line that runs anyway, from a `cdc` or a `station`, and has room to spare in each direction."""

    id: str
    villages: tuple[str, ...]
    cdc: str | None = None
    station: str | None = None
    capacity: float | None = None
    volume: float | None = None
    fixed_cost: float = 0.0
    cost_per_kg: float = 0.0


@dataclass(frozen=True)
class Firm:
    """An express firm, its `share` of all freight, and what it spends a day now."""

    id: str
    share: float
    today: float | None = None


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
    volume: float | Inherited | None = FROM_FLEET
    returns: bool | Inherited = FROM_FLEET
    investment: float | Inherited = FROM_FLEET
    life: int | Inherited = FROM_FLEET
    co2_per_km: float | Inherited | None = FROM_FLEET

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
    volume: float | None = None
    returns: bool = True
    investment: float = 0.0
    life: int = USUAL_LIFE
    co2_per_km: float | None = None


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
    volume: float | None = None
    returns: bool = True
    investment: float = 0.0
    life: int = USUAL_LIFE
    co2_per_km: float | None = None

    @cached_property
    def vehicles(self) -> tuple[Vehicle, ...]:
        """One for each type, or the fleet's own if it has none. One that does not return makes one trip."""
        shared = {key: getattr(self, key) for key in VEHICLE_KEYS}
        typed = (Vehicle(t.id, **shared | t.own_values, has_own_speed="speed" in t.own_values) for t in self.types)
        kinds = tuple(typed) or (Vehicle(None, **shared, has_own_speed=False),)
        return tuple(kind if kind.returns else replace(kind, trips=1) for kind in kinds)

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
    `density` is the kg in a m³ of deliveries and of pickups. `discount` is a rate for a year.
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
    density: tuple[float, float] | None = None
    split_villages: bool = False
    truck_stay: float = 0.0
    lunch: tuple[float, float] | None = None
    discount: float = 0.06
    days_a_year: float = 365
    overhead: float = 0.0
    cost_per_kg: float = 0.0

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
    lines: tuple[Line, ...] = ()
    firms: tuple[Firm, ...] = ()

    def visits_of(self, village: Village) -> int:
        """The fewest days of the cycle on which a van must call."""
        return len(village.on_days or ()) or village.visits or self.settings.days

    def m3_per_kg(self, village: Village) -> tuple[float, float]:
        """Of its deliveries and of its pickups. Freight without a density takes no room."""
        density = village.density or self.settings.density
        return (1 / density[0], 1 / density[1]) if density else (0.0, 0.0)

    @cached_property
    def mixed_m3_per_kg(self) -> tuple[float, float]:
        """The same of all the county's freight together, as trucks carry it."""
        kg = np.array([(v.delivery, v.pickup.planned(self.settings.alpha)) for v in self.villages], float).reshape(
            -1, 2
        )
        m3 = kg * np.array([self.m3_per_kg(village) for village in self.villages]).reshape(-1, 2)
        down, up = (m3.sum(axis=0) / np.where(kg.any(axis=0), kg.sum(axis=0), 1)).tolist()
        return down, up

    @property
    def delivery_m3(self) -> float:
        """The room that a day's deliveries take."""
        return sum(village.delivery * self.m3_per_kg(village)[0] for village in self.villages)

    @property
    def with_other_ways(self) -> set[str]:
        """The ids of the villages that have a carrier, or that a line passes, whether or not it has room."""
        carried = {village.id for village in self.villages if village.carrier_cost is not None}
        return carried.union(*(line.villages for line in self.lines))

    def without_villages(self, ids: set[str]) -> Problem:
        kept = [i for i, village in enumerate(self.villages) if village.id not in ids]
        if len(kept) == len(self.villages):
            return self
        lines = (replace(line, villages=tuple(v for v in line.villages if v not in ids)) for line in self.lines)
        return replace(self.with_villages(kept, [self.villages[i] for i in kept]), lines=tuple(lines))

    def with_villages(self, places: Sequence[int], villages: Sequence[Village]) -> Problem:
        """The problem with other villages, each of which has the legs of the one at that place in the list."""
        nodes = [*range(len(self.stations)), *(len(self.stations) + place for place in places)]
        km, minutes = (None if m is None else m[np.ix_(nodes, nodes)] for m in (self.vans.km, self.vans.minutes))
        return replace(self, villages=tuple(villages), vans=replace(self.vans, km=km, minutes=minutes))
