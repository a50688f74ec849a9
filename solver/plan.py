"""A plan: the decisions alone. `evaluate` derives every figure from them."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class TruckStop:
    station: str
    delivery: float
    pickup: float


@dataclass(frozen=True)
class TruckRoute:
    cdc: str
    stops: tuple[TruckStop, ...]


@dataclass(frozen=True)
class VanRoute:
    station: str
    villages: tuple[str, ...]


@dataclass(frozen=True)
class Unserved:
    """A village that was left out of the problem, and why."""

    village: str
    reason: str


@dataclass(frozen=True)
class Run:
    """How a plan was found. `ended` is "converged", "time", "iterations" or "stopped"."""

    method: str
    seed: int
    threads: int
    iterations: int
    seconds: float
    ended: str
    compiled: bool


@dataclass(frozen=True)
class Plan:
    stations: tuple[str, ...]
    truck_routes: tuple[TruckRoute, ...]
    van_routes: tuple[VanRoute, ...]
    unserved: tuple[Unserved, ...] = ()
    run: Run | None = None
