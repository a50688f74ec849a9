"""Which station can serve which village at all. Shared by the screening and the search."""

from __future__ import annotations

import math
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from ..model.legs import Legs
from ..model.limits import MOST_PARTS
from ..model.lunch import without_lunch
from ..model.problem import EXCLUDED, HARD, PRICED, REQUIRED, Indices, Mask, Matrix, Problem, Vehicle, Village
from .loads import Loads, kg_held, within
from .rules import TOLERANCE, may_ride


class Overruns(NamedTuple):
    """By how much even the shortest route through a stop breaks each limit of one type. Tables are homes × stops."""

    km: Matrix
    shift: Matrix
    back_by: Matrix
    window: Matrix
    minutes_out: Matrix
    minutes: Matrix

    @property
    def is_drivable(self) -> Mask:
        return np.isfinite(self.minutes) & (self.km + self.shift + self.back_by + self.window == 0)


class Reach:
    """Tables are stations × villages, but the trucks' are CDCs × stations. `by_type` has one for each type of van.

    Loads are those of one day, the least that a visit can move. If the problem has only some of the villages of a
    `whole` one, vans may still drive by way of the others. A village that may be cut counts as held by a van
    that holds one of its `parts`.
    """

    def __init__(self, problem: Problem, whole: Problem | None = None) -> None:
        self.problem = problem = without_lunch(problem)
        villages, stations = problem.villages, problem.stations
        self.loads = Loads(problem)
        self.delivery, self.pickup = self.loads.delivery, self.loads.pickup
        self.load = self.delivery + self.pickup
        self.station_load = self.load * self.loads.gap * self.loads.siblings  # on the day of its heaviest visit
        self.has_carrier = np.array([village.carrier_cost is not None for village in villages], bool)
        self.capacity = np.array([math.inf if s.capacity is None else s.capacity for s in stations], dtype=float)
        self.allowed = np.array([station.status != EXCLUDED for station in stations])
        self.is_yard = np.array([station.yard_of is not None for station in stations])
        numbers: dict[str | None, int] = {cdc.id: number for number, cdc in enumerate(problem.cdcs)}
        # The owner of freight is its CDC's number; the number after the last CDC's means free.
        self.free = len(problem.cdcs)
        self.owner = np.array([numbers.get(village.cdc, self.free) for village in villages], np.int64)
        self.vans = Legs.of_vans(whole).only_to(v.id for v in villages) if whole else Legs.of_vans(problem)
        self.trucks, self.mixed_m3_per_kg = Legs.of_trucks(problem), (whole or problem).mixed_m3_per_kg
        self._reach_by_truck()
        self._restrict()
        supplied = self.by_truck & within(self.station_load, self.capacity[:, None]) & ~self.barred
        self._reach_by_van(self.allowed[:, None] & supplied)
        self.could_serve = self.by_van & supplied  # if it were not excluded
        self.serves = self.allowed[:, None] & self.could_serve
        self._reach_by_line()
        self.needs_van = ~self.has_carrier & ~self.rides.any(axis=0)
        self.needs_truck = ~self.serves[self.is_yard].any(axis=0)
        self.must_open = np.array([station.status == REQUIRED for station in problem.stations])
        self.must_open[self._own_station[(self._own_station >= 0) & self.needs_van]] = True
        self.must_open &= self.allowed

    def _reach_by_truck(self) -> None:
        self.truck_km = self.trucks.round_trip_km()
        self.supplied = np.zeros(self.truck_km.shape, bool)
        self.truck_minutes = np.full(self.truck_km.shape, math.inf)
        arrival = np.full(len(self.capacity), math.inf)
        for kind in self.problem.trucks.vehicles:
            overruns = self.truck_overruns(kind)
            drivable = overruns.is_drivable & may_be_at(self.trucks, kind)[:, None] & ~self.is_yard
            self.supplied |= drivable
            self.truck_minutes = np.minimum(self.truck_minutes, overruns.minutes)
            arrival = np.minimum(arrival, np.where(drivable, overruns.minutes_out, math.inf).min(axis=0))
        self.truck_calls = self.supplied.sum(axis=0)
        by_owner = np.vstack([self.supplied, self.truck_calls > 0])[self.owner].T
        self.by_truck = by_owner | (self.load == 0) | self.is_yard[:, None]
        self._truck_arrival = np.where(np.isfinite(arrival), arrival, 0.0)

    def _restrict(self) -> None:
        """Which stations and which types the problem's own rules keep from each village."""
        problem = self.problem
        stations = self.vans.homes[:, None]
        radius = self.problem.settings.radius
        own = np.array([-1 if v.station is None else self.vans.home_node.get(v.station, -1) for v in problem.villages])
        yard_of = np.array([self.trucks.home_node.get(s.yard_of or "", self.free) for s in problem.stations])[:, None]
        self._own_station = own
        self.not_its_own = (own >= 0) & (own != stations)
        self.at_other_yard = self.is_yard[:, None] & (self.owner != self.free) & (self.owner != yard_of)
        self.barred = self.not_its_own | self.at_other_yard
        if radius is not None:
            self.barred |= ~within(self.vans.km(stations, self.vans.stops), radius)
        self.allows = np.array([[may_call(kind, v) for v in problem.villages] for kind in problem.vans.vehicles], bool)

    def _reach_by_van(self, permitted: Mask) -> None:
        kinds = self.problem.vans.vehicles
        self.van_km = self.vans.round_trip_km()
        self._way_out = self.van_km
        if not all(kind.returns for kind in kinds):
            self._way_out = self.vans.one_way_km()
            self.van_km = np.where(np.isfinite(self.van_km), self.van_km, 2 * self._way_out)
        self.by_type = np.array([self.van_overruns(k).is_drivable & may_be_at(self.vans, k)[:, None] for k in kinds])
        self.by_type &= self.allows[:, None]
        self.parts = self._parts((self.by_type & permitted).any(axis=1))
        self.holds = np.array([self.loads.fit(kind, self.loads.gap / self.parts) for kind in kinds], bool)
        exists = np.array([[kind.count != 0] for kind in kinds])
        self.is_too_heavy = ~(self.allows & self.holds & exists).any(axis=0)
        # A village that no allowed type can carry is refused for that alone, and not also as out of reach.
        self.by_type &= (self.holds | self.is_too_heavy)[:, None]
        self.by_van = self.by_type.any(axis=0)

    def _parts(self, gets_there: Mask) -> Indices:
        """The fewest parts that a type which gets there holds; if possible, one that can make as many trips."""
        kinds = self.problem.vans.vehicles
        if not self.problem.settings.split_villages:
            return np.ones(len(self.load), np.int64)
        may_go = np.where(gets_there.any(axis=0), gets_there, self.allows)
        parts = np.where(may_go, [self.loads.parts_for(kind) for kind in kinds], math.inf)
        trips = np.array([[(kind.count or math.inf) * (kind.trips or math.inf)] for kind in kinds])
        with_enough = np.where(parts <= trips, parts, math.inf).min(axis=0)
        fewest = np.where(with_enough <= MOST_PARTS, with_enough, parts.min(axis=0))
        return np.where(fewest <= MOST_PARTS, fewest, 1).astype(np.int64)

    def _reach_by_line(self) -> None:
        """`rides` is lines × villages, and `line_station` is -1 for a line from a CDC."""
        problem, loads = self.problem, self.loads
        stations = (-1 if line.station is None else self.vans.home_node[line.station] for line in problem.lines)
        self.line_station = np.array([*stations], np.int64)
        self.rides = np.zeros((len(problem.lines), len(self.load)), bool)
        numbers = {village.id: number for number, village in enumerate(problem.villages) if problem.lines}
        for rides, line, station in zip(self.rides, problem.lines, self.line_station.tolist()):
            rides[[numbers[v] for v in line.villages if may_ride(problem, problem.villages[numbers[v]], line)]] = True
            rides &= loads.fit(line, loads.siblings)
            if station >= 0:
                has_room = within(self.load * loads.siblings, self.capacity[station])
                rides &= self.allowed[station] & self.by_truck[station] & has_room

    @cached_property
    def needs_station(self) -> Mask:
        return ~self.has_carrier & ~self.rides[self.line_station < 0].any(axis=0)

    @cached_property
    def covers(self) -> Mask:
        """Whether a station can serve a village, by van or by line."""
        covers = self.serves & ~self.is_too_heavy
        for rides, station in zip(self.rides, self.line_station.tolist()):
            covers[station] |= rides & (station >= 0)
        return covers

    def truckloads(self, kind: Vehicle) -> tuple[float, float]:
        """The kg of deliveries, and of pickups, that fill a truck."""
        down, up = self.mixed_m3_per_kg
        return kg_held(kind, down), kg_held(kind, up)

    def volume_of(self, villages: Mask, by_truck: bool) -> float:
        """Their daily m³, in the direction in which there is more."""
        down, up = self.mixed_m3_per_kg
        ways = (down * self.delivery, up * self.pickup) if by_truck else (self.loads.delivery_m3, self.loads.pickup_m3)
        return float(max(way[villages].sum() for way in ways))

    @cached_property
    def fits_a_truck(self) -> Mask:
        """Whether trucks can move a village's freight, or need not."""
        fits, times = ~self.needs_truck, self.loads.gap * self.loads.siblings
        for delivery, pickup in (self.truckloads(kind) for kind in self.problem.trucks.vehicles if kind.count != 0):
            fits = fits | (within(times * self.delivery, delivery) & within(times * self.pickup, pickup))
            fits |= self.problem.settings.split_trucks and min(delivery, pickup) > 0
        return fits

    def truck_overruns(self, kind: Vehicle) -> Overruns:
        stay = self.problem.settings.truck_stay
        return _overruns(self.trucks, kind, self.truck_km, ready=0.0, service=stay, opens=-math.inf, closes=math.inf)

    def van_overruns(self, kind: Vehicle) -> Overruns:
        """The overruns of a van that serves one village, and leaves as soon as its freight could be sorted."""
        settings, villages = self.problem.settings, self.problem.villages
        opens, closes = np.array([v.window or (-math.inf, math.inf) for v in villages], float).reshape(-1, 2).T
        sorted_from = np.maximum(settings.handover, self._truck_arrival[:, None] * (self.load > 0))
        ready = np.where(self.is_yard[:, None], 0.0, sorted_from) + settings.handling * self.delivery / 1000
        return _overruns(
            self.vans,
            kind,
            self.van_km if kind.returns else self._way_out,
            ready=ready,
            service=np.array([village.service for village in villages], float),
            opens=-math.inf if settings.windows == PRICED else opens,
            closes=closes if settings.windows == HARD else math.inf,
        )

    def cdcs_of(self, village: int) -> list[int]:
        return list(range(self.free)) if self.owner[village] == self.free else [self.owner[village]]


def may_call(kind: Vehicle, village: Village) -> bool:
    return (village.van_types is None or kind.type in village.van_types) and (kind.returns or not village.pickup.high)


def needed_parts(problem: Problem) -> dict[str, int]:
    """The villages that no van holds, each with its number of parts, where the problem lets them be cut."""
    if not problem.settings.split_villages:
        return {}
    loads = Loads(problem)
    fits_all = np.all([loads.fit(kind, loads.gap) for kind in problem.vans.vehicles], axis=0)
    large = problem.without_villages({village.id for village, fits in zip(problem.villages, fits_all) if fits})
    parts = Reach(large, problem).parts.tolist() if large.villages else []
    return {village.id: count for village, count in zip(large.villages, parts) if count > 1}


def may_be_at(legs: Legs, kind: Vehicle) -> Mask:
    """The homes that may have vehicles of this type."""
    return np.array([kind.count != 0 and kind.home in (None, home) for home in legs.home_node], bool)


def _overruns(legs: Legs, kind: Vehicle, km: Matrix, **times: Matrix | float) -> Overruns:
    """`times` are when the vehicle is `ready`, the `service` at the stop, and when its window `opens` and `closes`."""

    def beyond(values: Matrix, limit: Matrix | float | None) -> Matrix:
        if limit is None or np.all(limit == math.inf):
            return np.zeros((1, 1))
        with np.errstate(invalid="ignore"):
            return np.where(within(values, limit), 0.0, values - limit)

    def late(out: Matrix, back: Matrix) -> tuple[Matrix, Matrix, Matrix]:
        served, rest = np.maximum(times["ready"] + out, times["opens"]), times["service"] + back
        return beyond(out + rest, kind.shift), beyond(served + rest, kind.back_by), beyond(served, times["closes"])

    minutes = partial(legs.minutes, vehicle=kind)
    out, back = legs.there_and_back(minutes, lambda *ways: sum(late(*ways)) > 0, kind.returns)
    overruns = np.broadcast_arrays(beyond(km, kind.range), *late(out, back), out, out + times["service"] + back)
    return Overruns(*overruns)


def stranded_villages(serves: Mask, load: Matrix, capacity: Matrix) -> tuple[Indices, Indices]:
    """Stations and villages such that the villages have no other station and outweigh these.

    Both are empty if there is no such group. The group is the minimum cut of a maximum flow
    from villages to stations (Hall's theorem).
    """
    usable = serves.any(axis=1)
    if not within(load.sum(), capacity[usable].sum()):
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
