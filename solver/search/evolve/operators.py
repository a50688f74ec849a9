"""The variation operators: each makes a new start, from a set of stations or from one or two parents."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...kernel.state import NEW_TRUCK
from ...kernel.workspace import BEGINS, CDC, DAY, FREIGHT
from ...model.problem import Indices
from ..data.search_data import SearchData
from ..data.solution import (
    Route,
    Solution,
    Start,
    Stations,
    next_van,
    no_nodes,
    villages_of,
    visits_of,
    without_villages,
)
from ..runs.construction import seed_routes
from ..stations.estimate import ServingCosts
from ..stations.rehoming import joining_km

MOST_GRAFTS = 12  # vans
LEAST_FAVOUR = 0.3  # the way to a station that is newly opened counts at least so much
MOST_WON = 60  # villages, by a station that is newly opened


class Operators:
    def __init__(self, data: SearchData, random: np.random.Generator) -> None:
        self.data, self.random = data, random

    def build(self, stations: Stations, costs: ServingCosts) -> Start:
        """Start afresh from these stations."""
        start, opened, villages = Start([], self.data.held_open(stations)), sorted(stations), self.data.routable
        seed_routes(self.data, start, opened, villages, costs(opened, villages - self.data.stations), self.random)
        start.unrouted = np.concatenate([np.setdiff1d(self.data.legs.stops, villages), start.unrouted])
        return start

    def relocate(self, parent: Solution, stations: Stations) -> Start:
        """Move whole vans to a changed set of stations."""
        data, opened, closed = self.data, sorted(stations - parent.stations), sorted(parent.stations - stations)
        loses_line = np.isin(data.rides.station_of(parent.rides), closed)
        start = replace(parent.start().with_only(~loses_line), unrouted=parent.carried[loses_line])
        start.routes, start.held_open, moved = [], data.held_open(stations), [start.unrouted]
        vans_at = Counter(trips[0].station for trips in parent.vans)
        homes = [*opened, *sorted(parent.stations)]
        _, joining = joining_km(parent, np.array(homes, np.int64))
        for van, (trips, row) in enumerate(zip(parent.vans, joining.tolist()), next_van(parent.routes)):
            home = trips[0].station
            km = dict(zip(homes, row))
            is_needed = parent.excess and vans_at[home] == 1  # short of room, no station may lose its last van
            if home in closed:
                trips = self._rehomed(trips, self._best_home(km, sorted(stations), opened))
            elif not is_needed and any(LEAST_FAVOUR * km[station] < km[home] for station in opened):
                trips = self._rehomed(trips, self._best_home(km, [home, *opened], opened))
            if trips[0].station != home:
                vans_at[home] -= 1
                moved.append(villages_of(trips))
                trips = [route._replace(van=van) for route in trips]
            start.routes += trips
        for station in opened:
            if all(route.station != station for route in start.routes):
                moved.append(self._win_villages(start, station))
        start.stops = start.stops.copy()
        for old, new in zip(closed, opened):
            if self.random.random() < 0.7:  # let the new station's freight ride on the old one's trucks
                start.stops[data.station_of(start.stops[:, FREIGHT]) == old, FREIGHT] += (new - old) * data.owners
        return self._focused(self.without_barred(start), np.concatenate(moved))

    def save_van(self, parent: Solution, kind: int | None = None) -> Start:
        """Take a lightly loaded van away, of this type or of any, and leave its villages to the others.

        In a week, one goes on each busiest day.
        """
        data = self.data
        if not parent.may_spare_a_van:
            return self.reheat(parent)
        loads = parent.sum_by_van(data.bulk[parent.villages - data.stations])
        order = np.argsort((1 + loads) * self.random.exponential(size=len(loads)) ** 0.3)
        lightest = [route for route in (parent.vans[number][0] for number in order) if kind in (None, route.type)]
        alike = [route for route in lightest if (route.station, route.type) == (lightest[0].station, lightest[0].type)]
        out = Counter(route.day for route in alike)
        gone = {route.day: route for route in alike[::-1] if out[route.day] == max(out.values())}.values()
        if len(vans := {route.van for route in gone}) == len(parent.vans):
            return self.reheat(parent)
        start = parent.start()
        start.routes = [route for route in parent.routes if route.van not in vans]
        start.unrouted = self.random.permutation(villages_of(route for route in parent.routes if route.van in vans))
        count = 3 * (len(start.unrouted) // len(vans) + 1)
        return self._focused(start, np.concatenate([self._around(route.villages[0], count) for route in gone]))

    def reheat(self, parent: Solution) -> Start:
        """Change nothing, but search one region again."""
        village = self.random.choice(parent.villages)
        return self.reheat_around(parent, village, count=int(100 * math.exp(self.random.uniform(-1, 1))))

    def reheat_around(self, parent: Solution, village: int, count: int) -> Start:
        return replace(parent.start(), focus=self._around(village, count))

    def fill(self, parent: Solution, station: int) -> Start:
        """Give an idle station some villages."""
        start = parent.start()
        return self._focused(start, self._win_villages(start, station))

    def retime(self, parent: Solution) -> Start:
        """Turn a truck's day round, or start it from another CDC.

        Vans then leave at other times, which pays only once their routes have adapted; the kernel would undo it.
        """
        if not parent.trucks:
            return self.reheat(parent)
        data, start, trucks = self.data, parent.start(), list(parent.trucks)
        number, cdc = self.random.integers(len(trucks)), self.random.integers(data.owners - 1)
        truck = trucks[number] = trucks[number].copy()
        if self.random.random() < 0.5:
            begins = [NEW_TRUCK, *truck[:0:-1, BEGINS]]
            truck[:] = truck[::-1].copy()
            truck[:, BEGINS] = begins
        places, owners = np.divmod(truck[:, FREIGHT].astype(np.int64), data.owners)
        stations = places % data.stations
        visited = parent.stops[parent.stops[:, CDC] == cdc, FREIGHT] // data.owners
        may_call = data.problem.settings.split_trucks or not np.isin(places, visited).any()
        if may_call and (owners == data.reach.free).all():
            truck[:, CDC] = cdc
        start.stops = np.concatenate(trucks)
        return self._focused(start, parent.tour[np.isin(parent.homes, stations) & (parent.tour >= data.stations)])

    def cross(self, parent: Solution, donor: Solution) -> Start:
        """Graft the donor's vans in one region onto the parent, in place of those most like them."""
        donated = self._on_like_days(parent, donor)
        if not (numbers := self._grafts(parent, donor, donated)):
            return self.reheat(parent)
        grafts = [donated[number] for number in numbers]
        start, grafted = parent.start(), visits_of(self.data, (route for trips in grafts for route in trips))
        if self.data.days > 1:  # a grafted village takes the donor's days
            grafted |= grafted.any(axis=0) & ~visits_of(self.data, (route for trips in donated for route in trips))
        days = parent.headers[parent.route_numbers, DAY].astype(np.int64)
        overlap = parent.mean_by_van(grafted[days, parent.villages])
        places, replaced = Counter(trips[0].day for trips in grafts), set()
        for number in np.argsort(-overlap, kind="stable").tolist():
            day = parent.vans[number][0].day
            if places[day] > 0:
                replaced.add(number)
            places[day] -= 1
        start.routes, loose, changed = [], [no_nodes()], [np.flatnonzero(grafted.any(axis=0))]
        for number, trips in enumerate(parent.vans):
            if overlap[number] > 0:
                trips = without_villages(trips, grafted)
                changed.append(villages_of(trips))
            if overlap[number] > 0 and number in replaced:
                loose.append(changed[-1])
            else:
                start.routes += trips
        homes = np.array(sorted(parent.stations), np.int64)
        joining = no_nodes() if donor.stations <= parent.stations else joining_km(donor, homes)[1]
        for van, (number, trips) in enumerate(zip(numbers, grafts), next_van(parent.routes)):
            if trips[0].station not in parent.stations:
                trips = self._rehomed(trips, int(homes[joining[number].argmin()]))
            start.routes += [route._replace(van=van) for route in trips]
        start.unrouted = self.random.permutation(np.concatenate(loose))
        if donor.stations == parent.stations and donated is donor.vans and self.random.random() < 0.3:
            start.stops = donor.stops
        start.focus = np.concatenate(changed)
        return self.without_barred(start)

    def _on_like_days(self, parent: Solution, donor: Solution) -> list[list[Route]]:
        """The donor's vans, with its cycle begun on the day that makes it most like the parent's."""
        days = self.data.days
        if days == 1 or self.data.week.markets.any():
            return donor.vans
        own, other = (visits_of(self.data, each.routes) for each in (parent, donor))
        shift = max(range(days), key=lambda shift: np.count_nonzero(own & np.roll(other, shift, axis=0)))
        shifted = [[route._replace(day=(route.day + shift) % days) for route in trips] for trips in donor.vans]
        return shifted if shift else donor.vans

    def _grafts(self, parent: Solution, donor: Solution, donated: list[list[Route]]) -> list[int]:
        """The numbers of some vans of the donor that lie together, and whose routes the parent does not all have."""
        own = {(route.station, route.day, route.villages.tobytes()) for route in parent.routes}
        foreign = [
            number
            for number, trips in enumerate(donated)
            if any((r.station, r.day, r.villages.tobytes()) not in own for r in trips)
        ]
        if not foreign:
            return []
        centre = self.random.choice(villages_of(donated[foreign[self.random.integers(len(foreign))]]))
        foreign.sort(key=donor.mean_by_van(self.data.km(centre, donor.villages)).tolist().__getitem__)
        count = 1 + self.random.integers(min(max(len(foreign) * 2 // 3, 1), MOST_GRAFTS * self.data.days))
        return foreign[:count]

    def _best_home(self, km: dict[int, float], homes: list[int], favoured: list[int]) -> int:
        """The home that adds the fewest `km` to a van's day. Those of a favoured one count for less, by chance."""
        return min(homes, key=lambda home: km[home] * (self.random.uniform(LEAST_FAVOUR, 1) if home in favoured else 1))

    def _rehomed(self, trips: list[Route], home: int) -> list[Route]:
        """A van's trips from `home`. Each keeps its ring of villages, and enters it at the best place."""
        km = self.data.km

        def entered(ring: Indices) -> Indices:
            before = np.roll(ring, 1)
            return np.roll(ring, -int(np.argmin(km(before, home) + km(home, ring) - km(before, ring))))

        return [r if r.station == home else r._replace(station=home, villages=entered(r.villages)) for r in trips]

    def _win_villages(self, start: Start, station: int) -> Indices:
        """Give a newly opened station one van's load of the villages that gain most by it, and return them."""
        data, home = self.data, np.full(len(self.data.legs.nodes), -1)
        for route in start.routes:
            home[route.villages] = route.station
        villages = np.flatnonzero(home >= 0)
        gain = data.km(home[villages], villages) - 1.5 * data.km(station, villages)
        villages = villages[np.lexsort((-gain, data.reach.barred[station, villages - data.stations]))]
        kind = start.routes[self.random.integers(len(start.routes))].type if len(data.vans.count) > 1 else 0
        room = min(data.vans.capacity[kind], data.capacity[station], data.freight_kg / 2) * self.random.uniform(0.5, 1)
        count = int(np.searchsorted(np.cumsum(data.bulk[villages - data.stations]), room))
        won, is_won = villages[: np.clip(count, 1, MOST_WON)], np.zeros(len(home), bool)
        is_won[won] = True
        ring, van = np.array([*self._nearest_first(station, won)], np.int64), next_van(start.routes)
        days = (
            Route(station, kind, van + day, ring[due[ring]], day)
            for day, due in enumerate(visits_of(data, start.routes))
        )
        start.routes = [*without_villages(start.routes, is_won), *(route for route in days if len(route.villages))]
        return won

    def _nearest_first(self, here: int, villages: Indices) -> Iterator[int]:
        left = villages
        while len(left):
            here = left[self.data.km(here, left).argmin()]
            left = left[left != here]
            yield here

    def without_barred(self, start: Start) -> Start:
        """Unroute the villages that have come to a station which may not serve them."""
        data = self.data
        if data.network.rules.has_restrictions:
            is_barred = np.zeros(len(data.legs.nodes), bool)
            for route in start.routes:
                is_barred[route.villages] |= data.reach.barred[route.station, route.villages - data.stations]
            start.held_open = start.stations  # the kernel closes those that stay without a village
            start.routes = without_villages(start.routes, is_barred)
            start.unrouted = np.concatenate([start.unrouted, np.flatnonzero(is_barred)])
        return start

    def _around(self, centre: int, count: int) -> Indices:
        villages = self.data.legs.stops
        return villages[np.argsort(self.data.km(centre, villages), kind="stable")[:count]]

    def _focused(self, start: Start, villages: Indices) -> Start:
        if len(villages):
            near = self.data.near[villages - self.data.stations, : self.data.parameters.neighbours]
            start.focus = np.unique(near)
        return start
