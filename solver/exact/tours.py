"""Any number of routes from one home, as arcs and the flows along them (the paper's eq. 7 to 11, 14, 16, 18 to 21)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import permutations

from ..model.legs import Legs
from .program import Program, Sum, total

Arc = tuple[int, int]


class Tours:
    """The routes from one home, which call at each stop once at most. Places are numbered as in `legs`."""

    def __init__(self, program: Program, legs: Legs, home: int, stops: list[int]) -> None:
        self.program, self.legs, self.fleet, self.home, self.stops = program, legs, legs.fleet, home, stops
        self.km = {arc: km for arc in permutations([home, *stops], 2) if (km := float(legs.km(*arc))) < math.inf}
        self.drives = {arc: program.choice() for arc in self.km}
        self.calls = {stop: self._into(self.drives, stop) for stop in stops}
        self.vehicles = self._into(self.drives, home)
        self.cost = total(self.drives[arc] * (self.fleet.cost_per_km * km) for arc, km in self.km.items())
        self.cost += self.vehicles * self.fleet.fixed_cost
        for stop in stops:
            program.equal(self.calls[stop], self._out_of(self.drives, stop))
            program.at_most(self.calls[stop], 1)
            program.at_most(self.calls[stop], self.vehicles)
        # Counting the calls rules out rings that never pass the home, even where they would carry nothing.
        self._running_total(dict.fromkeys(self.km, 1.0), len(stops) + 1)
        if self.fleet.range is not None and self.fleet.range < self._longest(self.km):
            self._running_total(self.km, self.fleet.range)

    def carry(self, deliveries: Mapping[int, Sum], pickups: Mapping[int, Sum], most_kg: float) -> None:
        """Deliveries flow from the home and pickups to it. On every arc the two together fit the vehicle."""
        program = self.program
        capacity = min(most_kg, math.inf if self.fleet.capacity is None else self.fleet.capacity)
        to_deliver = {arc: program.amount() for arc in self.km if arc[1] != self.home}
        picked_up = {arc: program.amount() for arc in self.km if arc[0] != self.home}
        for arc, drives in self.drives.items():
            program.at_most(to_deliver.get(arc, Sum()) + picked_up.get(arc, Sum()), drives * capacity)
        for stop in self.stops:
            program.equal(self._into(to_deliver, stop) - self._out_of(to_deliver, stop), deliveries[stop])
            program.equal(self._out_of(picked_up, stop) - self._into(picked_up, stop), pickups[stop])

    def clock(self, stays: Mapping[int, float]) -> tuple[dict[int, Sum], float]:
        """Keep to the shift. Returns the minutes from the home to each stop, 0 without a call, and a bound on them."""
        minutes = {arc: float(self.legs.minutes(*arc)) + stays.get(arc[0], 0.0) for arc in self.km}
        longest = min(self._longest(minutes), math.inf if self.fleet.shift is None else self.fleet.shift)
        return self._running_total(minutes, longest), longest

    def routes(self) -> Iterator[list[int]]:
        """The stops of each route, once the program is solved."""
        driven = [arc for arc, drives in self.drives.items() if self.program.value(drives) > 0.5]
        following = dict(driven)
        for start, first in driven:
            if start == self.home:
                route = [first]
                while following[route[-1]] != self.home:
                    route.append(following[route[-1]])
                yield route

    def _running_total(self, lengths: Mapping[Arc, float], most: float) -> dict[int, Sum]:
        """Something that adds up along a route, and never passes `most`: its value on arrival at each stop."""
        program = self.program
        at_start = {arc: program.amount() for arc in lengths if arc[0] != self.home}
        at_end = {arc: at_start.get(arc, Sum()) + self.drives[arc] * length for arc, length in lengths.items()}
        for arc, drives in self.drives.items():
            program.at_most(at_end[arc], drives * most)
        for stop in self.stops:
            program.equal(self._into(at_end, stop), self._out_of(at_start, stop))
        return {stop: self._into(at_end, stop) for stop in self.stops}

    def _longest(self, lengths: Mapping[Arc, float]) -> float:
        """No route is longer: it leaves each place once at most."""
        places = [self.home, *self.stops]
        return sum(max((length for arc, length in lengths.items() if arc[0] == place), default=0.0) for place in places)

    @staticmethod
    def _into(flows: Mapping[Arc, Sum], place: int) -> Sum:
        return total(flow for arc, flow in flows.items() if arc[1] == place)

    @staticmethod
    def _out_of(flows: Mapping[Arc, Sum], place: int) -> Sum:
        return total(flow for arc, flow in flows.items() if arc[0] == place)
