"""Lines and carriers as the search sees them. A ride is one way to serve one village without a van."""

from __future__ import annotations

import numpy as np

from ...checks.reach import Reach
from ...kernel.jit import table
from ...kernel.network import NONE, Carrier, Ride
from ...model.problem import Indices, Matrix
from .freight_data import FreightData


class RideData:
    """`village`, `carrier` and the daily `cost` go by ride. Other arrays go by carrier: each line, and then `own`."""

    def __init__(self, reach: Reach, freight: FreightData) -> None:
        problem, lines = reach.problem, reach.problem.lines
        self.days, self.own = problem.settings.days, len(lines)
        villages, self.carrier = np.nonzero(np.vstack([reach.rides, reach.has_carrier]).T)
        self.village = villages + len(problem.stations)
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
        self.numbers = {ride: number for number, ride in enumerate(zip(self.village.tolist(), self.carrier.tolist()))}

    def station_of(self, rides: Indices) -> Indices:
        return self.station[self.carrier[rides]]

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
