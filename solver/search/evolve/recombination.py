"""Recombines the vans' days of many solutions by set partitioning, on the HiGHS solver that comes with SciPy.

It is exact only about the vans. Trucks are taken to stay as they are, with the room that they have, so what it gives is
a start for a short run.

It needs SciPy 1.10, and is not used for a week or in districts. HiGHS gets only the few hundred columns that its linear
relaxation favours, since on a thousand it often finds no solution in a second. Its answer is checked, since it at times
calls one optimal that leaves villages out.
"""

from __future__ import annotations

import math
import time
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...budget import Budget
from ...highs import milp_heeds_options
from ...kernel.state import SAME_TRIP
from ...kernel.workspace import BEGINS, FREIGHT, READY, TRUCK_TYPE, TYPE, VAN_COST
from ...libraries import optional_library
from ...model.figures import SAME_COST
from ...model.problem import Indices, Matrix
from ..data.search_data import SearchData
from ..data.solution import Solution, Start, villages_of


@dataclass
class Column:
    """The day of the van with that `number` in `source`. `merit` is the cost of the best solution that has it."""

    cost: float
    merit: float
    station: int
    ready: float
    source: Solution
    number: int


class RoutePool:
    def __init__(self, data: SearchData) -> None:
        self.data, self.parameters = data, data.parameters
        #: In a week, the days of a village would tie the columns together.
        self.is_usable = data.days == 1 and milp_heeds_options() and optional_library("scipy.optimize") is not None
        self._columns: dict[tuple[int, int, int], Column] = {}
        self._like_minutes = self.parameters.like_minutes if data.network.rules.is_timed else math.inf
        self._unread: list[Solution] = []
        self._size = float(self.parameters.partition_columns)
        self._codes = np.random.default_rng(0).integers(2**48, size=data.nodes, dtype=np.int64)

    def note(self, solution: Solution) -> None:
        if self.is_usable and not solution.excess:
            self._unread.append(solution)

    def recombined(self, best: Solution, budget: Budget) -> Start | None:
        """A start with the stations of `best` and cheaper vans, if the pool holds one."""
        for solution in self._unread:
            if solution.cost < best.cost * (1 + self.parameters.pool_margin):
                self._read(solution)
        self._unread = []
        own = self._read(best)
        columns = [*own, *self._rivals(best, own)]
        if len(columns) == len(own) or (chosen := self._partition(best, columns, len(own), budget)) is None:
            return None
        start, new = best.start(), [columns[number] for number in chosen if number >= len(own)]
        days = (columns[number].source.vans[columns[number].number] for number in chosen)
        start.routes = [route._replace(van=van) for van, trips in enumerate(days) for route in trips]
        start.focus = villages_of(route for column in new for route in column.source.vans[column.number])
        return start

    def _read(self, solution: Solution) -> list[Column]:
        """Add its vans, and return their columns. A sum of random codes stands for a station and a set of villages."""
        columns = []
        headers = solution.headers[solution.first_routes]
        places = np.flatnonzero(solution.tour < self.data.stations)[solution.first_routes]
        codes, stations = np.add.reduceat(self._codes[solution.tour], places).tolist(), solution.tour[places].tolist()
        for number, (kind, ready, cost) in enumerate(headers[:, [TYPE, READY, VAN_COST]].tolist()):
            key = codes[number], int(kind), int(ready // self._like_minutes)
            found = Column(cost, solution.cost, stations[number], ready, solution, number)
            known = self._columns.setdefault(key, found)
            found.merit = known.merit = min(known.merit, solution.cost)
            self._columns[key] = found if cost < known.cost else known
            columns.append(found)
        return columns

    def _rivals(self, best: Solution, own: list[Column]) -> list[Column]:
        """Columns that could replace `own`, the best solutions' first. They must leave at about the same time."""
        ready = {column.station: column.ready for column in own}
        slack = self._like_minutes
        fitting = (c for c in self._columns.values() if c.station in ready and abs(c.ready - ready[c.station]) <= slack)
        return sorted(fitting, key=lambda column: column.merit)[: int(3 * self._size) + len(own)]

    def _partition(self, best: Solution, columns: list[Column], own: int, budget: Budget) -> list[int] | None:
        """HiGHS is quick only on a few hundred columns, so the linear relaxation first picks the likeliest."""
        from scipy.optimize import Bounds, LinearConstraint, linprog, milp

        costs, (cover, wanted) = np.array([column.cost for column in columns]), self._cover(best, columns)
        use, room = self._resources(best, columns, cover)
        relaxed = linprog(costs, use, room, cover, wanted, method="highs")
        if relaxed.status or (gap := costs[:own].sum() - relaxed.fun) < SAME_COST:
            return None
        doubt = relaxed.lower.marginals / gap + 0.15 * np.arange(len(columns)) / len(columns)
        kept = np.union1d(np.arange(own), np.argsort(doubt, kind="stable")[: int(self._size) + own])
        options: dict[str, float] = {"mip_rel_gap": 1e-5, "node_limit": 100}
        if not budget.limits.iterations:  # a run that must repeat cannot go by the clock
            options["time_limit"] = min(0.02 * budget.seconds, 0.7)
        rows = [LinearConstraint(cover[:, kept], wanted, wanted), LinearConstraint(use[:, kept], -np.inf, room)]
        began = time.monotonic()
        outcome = milp(costs[kept], constraints=rows, integrality=1, bounds=Bounds(0, 1), options=options)
        if "time_limit" in options:
            self._adapt_size((time.monotonic() - began) / options["time_limit"], len(columns))
        if outcome.x is None or outcome.fun > costs[:own].sum() - SAME_COST:
            return None
        chosen = kept[outcome.x > 0.5]
        # HiGHS at times returns an answer that breaks its constraints. Without some villages it would beat every plan.
        return chosen.tolist() if np.array_equal(cover[:, chosen] @ np.ones(len(chosen)), wanted) else None

    def _adapt_size(self, share_of_limit: float, offered: int) -> None:
        """The time rises steeply with the columns, and where it does so differs from problem to problem."""
        factor = 0.65 if share_of_limit > 0.9 else 1.25 if share_of_limit < 0.25 and offered > self._size else 1
        self._size = max(self._size * factor, 50)

    def _cover(self, best: Solution, columns: list[Column]) -> tuple[Any, Matrix]:
        """Villages × columns, and how often each village is to be served: never, if a carrier has it."""
        from scipy.sparse import csc_matrix

        data = self.data
        villages = [villages_of(column.source.vans[column.number]) - data.stations for column in columns]
        ends = np.cumsum([0, *map(len, villages)]).astype(np.int32)
        rows = np.concatenate(villages).astype(np.int32)
        cover = csc_matrix((np.ones(ends[-1]), rows, ends), (data.villages, len(columns)))
        return cover, np.bincount(best.villages - data.stations, minlength=data.villages).astype(float)

    def _resources(self, best: Solution, columns: list[Column], cover: Any) -> tuple[Matrix, Matrix]:
        """What each column takes of the stations, the trucks and the counts of vans; and how much there is of each."""
        data, reach = self.data, self.data.reach
        homes: Indices = np.array([column.station for column in columns])
        types = np.array([column.source.vans[column.number][0].type for column in columns])
        load, *ways = (cover.T @ kg for kg in (reach.load, reach.delivery, reach.pickup))
        limits = [(load * (homes == station), reach.capacity[station]) for station in sorted(best.stations)]
        limits += [(1.0 * (types == kind), count) for kind, count in enumerate(data.vans.count)]
        trips = best.stops[best.stops[:, BEGINS] > SAME_TRIP]
        for group in map(sorted, dict.fromkeys(best.linked_by_trucks.values())):
            calling = trips[np.isin(data.station_of(trips[:, FREIGHT]), group), TRUCK_TYPE].astype(np.int64)
            rooms = (data.trucks.most_delivery, data.trucks.most_pickup) if len(calling) else ()
            limits += [(kg * np.isin(homes, group), room[calling].sum()) for kg, room in zip(ways, rooms)]
        # The relaxation is much tighter if it cannot save a part of a van.
        fewest = data.fewest_vans(best.villages)
        limits = [(-np.ones(len(columns)), -fewest), *(limit for limit in limits if limit[0].sum() > limit[1])]
        return np.array([use for use, _ in limits]), np.array([room for _, room in limits]) + 1e-6
