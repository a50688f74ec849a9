"""Which station can serve which village at all. Shared by the screening and the search."""

from __future__ import annotations

import math

import numpy as np

from ..model.legs import Legs
from ..model.problem import EXCLUDED, REQUIRED, Fleet, Indices, Mask, Matrix, Problem
from .rules import TOLERANCE


class Reach:
    """Tables are stations × villages, but the trucks' round trips are CDCs × stations."""

    def __init__(self, problem: Problem) -> None:
        villages, stations = problem.villages, problem.stations
        self.delivery = np.array([village.delivery for village in villages], dtype=float)
        self.pickup = np.array([village.pickup.planned(problem.settings.alpha) for village in villages], dtype=float)
        self.load = self.delivery + self.pickup
        self.capacity = np.array([math.inf if s.capacity is None else s.capacity for s in stations], dtype=float)
        self.allowed = np.array([station.status != EXCLUDED for station in stations])
        numbers = {cdc.id: number for number, cdc in enumerate(problem.cdcs)}
        # The owner of freight is its CDC's number; the number after the last CDC's means free.
        self.free = len(problem.cdcs)
        self.owner = np.array([self.free if v.cdc is None else numbers.get(v.cdc, self.free) for v in villages])

        self.van_km, self.van_minutes = Legs.of_vans(problem).round_trips()
        self.van_minutes += np.array([village.service for village in villages])
        self.truck_km, self.truck_minutes = Legs.of_trucks(problem).round_trips()
        self.supplied = _drivable(problem.trucks, self.truck_km, self.truck_minutes)
        self.truck_calls = self.supplied.sum(axis=0)
        self.by_van = _drivable(problem.vans, self.van_km, self.van_minutes)
        self.by_type, self.allows = self.by_van[None], np.ones((1, len(villages)), bool)
        self.barred, self.is_yard = np.zeros_like(self.by_van), np.zeros(len(stations), bool)
        self.must_open = np.array([station.status == REQUIRED for station in stations])
        self.by_truck = np.vstack([self.supplied, self.truck_calls > 0])[self.owner].T | (self.load == 0)
        fits = _within(self.load, self.capacity[:, None])
        self.could_serve = self.by_van & self.by_truck & fits  # if it were not excluded
        self.serves = self.allowed[:, None] & self.could_serve

    def cdcs_of(self, village: int) -> list[int]:
        return list(range(self.free)) if self.owner[village] == self.free else [self.owner[village]]


def _within(values: Matrix, limit: Matrix | float | None) -> Mask:
    return np.isfinite(values) if limit is None else values <= limit + TOLERANCE * np.maximum(1.0, limit)


def _drivable(fleet: Fleet, km: Matrix, minutes: Matrix) -> Mask:
    return _within(km, fleet.range) & _within(minutes, fleet.shift)


def stranded_villages(serves: Mask, load: Matrix, capacity: Matrix) -> tuple[Indices, Indices]:
    """Stations and villages such that the villages have no other station and outweigh these.

    Both are empty if there is no such group. The group is the minimum cut of a maximum flow
    from villages to stations (Hall's theorem).
    """
    usable = serves.any(axis=1)
    if not _within(load.sum(), capacity[usable].sum()):
        return np.flatnonzero(usable), np.arange(len(load))
    none = np.arange(0)
    if serves[usable].all() or not load.any():
        return none, none

    from scipy.sparse import bmat, csgraph, csr_matrix  # slow to import, and seldom needed

    packed, kind = np.unique(np.packbits(serves, axis=0).T, axis=0, return_inverse=True)
    kind, links = kind.ravel(), np.unpackbits(packed, axis=1)[:, : len(capacity)]
    scale = 1e9 / load.sum()  # flows are 32-bit; rounding favours the input, so a shortage found is real
    demand = np.floor(np.bincount(kind, load) * scale)
    supply = np.ceil(np.minimum(capacity * (1 + TOLERANCE), load.sum()) * scale)
    graph = bmat(
        [
            [csr_matrix((1, 1)), csr_matrix(demand[None, :]), None, None],
            [None, None, csr_matrix(links).astype(float) * 1.001e9, None],
            [None, None, None, csr_matrix(supply[:, None])],
            [csr_matrix((1, 1)), None, None, None],
        ],
        format="csr",
    ).astype(np.int32)
    solved = csgraph.maximum_flow(graph, 0, graph.shape[0] - 1)
    flow = solved.flow if hasattr(solved, "flow") else solved.residual  # its name before SciPy 1.8
    cut = csgraph.breadth_first_order((graph - flow) > 0, 0, return_predecessors=False) - 1
    kinds = cut[(cut >= 0) & (cut < len(demand))]
    return np.sort(cut[cut >= len(demand)] - len(demand)), np.flatnonzero(np.isin(kind, kinds))
