"""Lines and carriers as the search sees them. A ride is one way to serve one village without a van."""

from __future__ import annotations

from functools import cached_property

import numpy as np

from ...checks.reach import Reach
from ...kernel.jit import table
from ...kernel.network import NONE, Carrier, Ride
from ...model.problem import Indices, Mask, Matrix
from .freight_data import FreightData


class RideData:
    """`village`, `carrier` and the daily `cost` go by ride. Other arrays go by carrier: each line, and then `own`."""

    def __init__(self, reach: Reach, freight: FreightData) -> None:
        problem, lines = reach.problem, reach.problem.lines
        self.days, self.own, self._first_village = problem.settings.days, len(lines), len(problem.stations)
        villages, self.carrier = np.nonzero(np.vstack([reach.rides, reach.has_carrier]).T)
        self.village = villages + self._first_village
        riders = zip((problem.villages[village] for village in villages.tolist()), self.carrier.tolist())
        self.cost = np.array([v.carrier_cost if n == self.own else lines[n].cost_per_kg * v.freight for v, n in riders])
        self.station = np.append(reach.line_station, NONE)
        self.fixed_cost = np.array([*(line.fixed_cost for line in lines), 0.0])
        self.capacity = freight.capacities([*(line.capacity for line in lines), None])
        self.space = freight.spaces([*(line.volume for line in lines), None])
        by_line = np.argsort(self.carrier, kind="stable")[: np.count_nonzero(self.carrier != self.own)]
        self.passed, self._ends = self.village[by_line], np.searchsorted(self.carrier[by_line], range(self.own + 2))
        self._sizes = np.array([reach.delivery, reach.pickup, freight.delivery_space, freight.pickup_space])[
            :, villages
        ]

    @cached_property
    def numbers(self) -> dict[tuple[int, int], int]:
        """Each ride by its village and its carrier."""
        return {ride: number for number, ride in enumerate(zip(self.village.tolist(), self.carrier.tolist()))}

    def station_of(self, rides: Indices) -> Indices:
        return self.station[self.carrier[rides]]

    def likely(self, has_van: Mask) -> dict[int, float]:
        """A guess at the rides that there is room for, each with its cost and its share of the line's fixed cost.

        Lines are filled with the lightest villages first, after those that have no van. `has_van` goes by village.
        """
        rooms = np.array([self.capacity, self.capacity, self.space, self.space])[:, self.carrier]
        shares, needs_it = (self._sizes / rooms).T, ~has_van[self.village - self._first_village]
        filled, riders, chosen = np.zeros((self.own + 1, len(rooms))), set[int](), []
        for ride in np.lexsort((shares.max(axis=1, initial=0), ~needs_it)).tolist():
            line, village = self.carrier[ride], self.village[ride]
            if (
                line == self.own
                or needs_it[ride]
                or (village not in riders and (filled[line] + shares[ride]).max() <= 1)
            ):
                filled[line] += shares[ride]
                riders |= {village} if line != self.own and self.station[line] == NONE else set()
                chosen.append(ride)
        counts = np.bincount(self.carrier[chosen], minlength=self.own + 1)
        return {n: self.cost[n] + self.fixed_cost[self.carrier[n]] / counts[self.carrier[n]] for n in chosen}

    def ride_table(self) -> list[Ride]:
        return table(Ride, len(self.cost), village=self.village, carrier=self.carrier, cost=self.days * self.cost)

    def carrier_table(self, taken: Indices) -> list[Carrier]:
        """With the room that the `taken` rides leave. A line that has one of those is paid for already."""

        def used(sizes: Matrix) -> Matrix:
            return np.max([np.bincount(self.carrier[taken], way[taken], self.own + 1) for way in sizes], axis=0)

        return table(
            Carrier,
            self.own + 1,
            station=self.station,
            capacity=np.maximum(self.capacity - used(self._sizes[:2]), 0),
            space=np.maximum(self.space - used(self._sizes[2:]), 0),
            fixed_cost=self.days * self.fixed_cost * ~np.isin(np.arange(self.own + 1), self.carrier[taken]),
            first_village=self._ends[:-1],
            end_village=self._ends[1:],
        )
