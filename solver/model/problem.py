"""The planning problem. Units are km, kg, minutes and money per daily round; `None` is no limit."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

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
        return self.id if not self.name or self.id.startswith(self.name) else f"{self.name} ({self.id})"


@dataclass(frozen=True)
class Cdc(Place):
    """A county distribution centre."""


@dataclass(frozen=True)
class Station(Place):
    """A candidate township station (TDS)."""

    rent: float = 0.0
    capacity: float | None = None
    status: str = CANDIDATE


@dataclass(frozen=True)
class Village(Place):
    """A village service point (VSP). `cdc` binds its freight, both ways, to that CDC's trucks."""

    delivery: float = 0.0
    pickup: Pickup = Pickup()  # noqa: RUF009 - immutable
    window: tuple[float, float] | None = None
    service: float = 0.0
    cdc: str | None = None


@dataclass(frozen=True)
class Vehicle:
    """All that holds for the vehicles of one type."""

    capacity: float | None
    range: float | None
    shift: float | None
    speed: float
    fixed_cost: float
    cost_per_km: float
    count: int | None = None
    home: str | None = None
    trips: int | None = 1
    reload: float = 0.0
    back_by: float | None = None
    cost_per_hour: float = 0.0
    has_own_speed: bool = False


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

    @property
    def vehicles(self) -> tuple[Vehicle, ...]:
        return (Vehicle(self.capacity, self.range, self.shift, self.speed, self.fixed_cost, self.cost_per_km),)


# The paper's Table 3.
TRUCKS = Fleet(capacity=7500, range=500, speed=45, fixed_cost=350, cost_per_km=1.5, income=3, subsidy=1)
VANS = Fleet(capacity=4000, range=400, speed=25, fixed_cost=200, cost_per_km=1, income=2, subsidy=1.5)


@dataclass(frozen=True)
class Settings:
    """Penalties are per minute, `handover` is a minute of the round and `handling` is minutes per tonne."""

    alpha: float = 0.5
    early_penalty: float = 0.4
    late_penalty: float = 0.8
    handover: float = 120
    handling: float = 9
    split_trucks: bool = True
    detour: float = 1.0
    correlation: float = 0.0
    max_stations: int | None = None

    @property
    def windows(self) -> str:
        return PRICED


@dataclass(frozen=True, eq=False)
class Problem:
    cdcs: tuple[Cdc, ...]
    stations: tuple[Station, ...]
    villages: tuple[Village, ...]
    trucks: Fleet = TRUCKS
    vans: Fleet = VANS
    settings: Settings = Settings()

    def without_villages(self, ids: set[str]) -> Problem:
        kept = [i for i, village in enumerate(self.villages) if village.id not in ids]
        if len(kept) == len(self.villages):
            return self
        nodes = [*range(len(self.stations)), *(len(self.stations) + i for i in kept)]
        km, minutes = (None if m is None else m[np.ix_(nodes, nodes)] for m in (self.vans.km, self.vans.minutes))
        vans = replace(self.vans, km=km, minutes=minutes)
        return replace(self, villages=tuple(self.villages[i] for i in kept), vans=vans)
