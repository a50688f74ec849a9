"""New starts for the kernel: built afresh, or made by changing or crossing earlier solutions."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable

import numpy as np

from ..model.problem import Indices, Matrix
from .drafts import CDC, FREIGHT, LEADS, Draft, Sketch, no_nodes, without_stops
from .estimate import Charges, Stations
from .search_data import County

FOCUS_NEIGHBOURS = 8  # of each village that a change moves are searched as well


class Breeder:
    def __init__(self, county: County, random: np.random.Generator) -> None:
        self.county, self.random = county, random

    def build(self, stations: Stations, charged: Charges) -> Sketch:
        sketch = Sketch([], self.county.held_open(stations))
        self._seed_routes(sketch, sorted(stations), self.county.legs.stops, charged)
        return sketch

    def relocate(self, parent: Draft, stations: Stations) -> Sketch:
        """Move whole routes to a changed set of stations."""
        county, sketch = self.county, parent.sketch()
        opened, closed = sorted(stations - parent.stations), sorted(parent.stations - stations)
        sketch.required, moved = county.held_open(stations), []
        counts = Counter(route[0] for route in sketch.routes)
        for number, route in enumerate(sketch.routes):
            if parent.excess and counts[route[0]] == 1 and route[0] not in closed:
                continue  # the parent is short of room, so no station may close by losing its last route
            homes = sorted(stations) if route[0] in closed else [route[0], *opened]
            if len(homes) > 1 or route[0] in closed:
                sketch.routes[number] = self._rehomed(route, homes, opened)
            if sketch.routes[number][0] != route[0]:
                counts[route[0]] -= 1
                moved.append(route[1:])
        for station in opened:
            if all(route[0] != station for route in sketch.routes):
                moved.append(self._win_villages(sketch, station))
        sketch.stops = sketch.stops.copy()
        for old, new in zip(closed, opened):
            if self.random.random() < 0.7:  # let the new station's freight ride on the old one's trucks
                sketch.stops[sketch.stops[:, FREIGHT] // county.owners == old, FREIGHT] += (new - old) * county.owners
        return self._focused(sketch, np.concatenate([no_nodes(), *moved]))

    def rebuild(self, parent: Draft, stations: list[int], charged: Charges) -> Sketch:
        """Forget the routes and trucks of a few neighbouring stations."""
        sketch = parent.sketch()
        villages = np.concatenate([no_nodes(), *(route[1:] for route in sketch.routes if route[0] in stations)])
        if not len(villages):
            return sketch
        sketch.routes = [route for route in sketch.routes if route[0] not in stations]
        self._seed_routes(sketch, stations, villages, charged)
        sketch.stops = self._without_trucks(parent, stations)
        return self._focused(sketch, villages)

    def save_van(self, parent: Draft) -> Sketch:
        """Dissolve a lightly loaded route."""
        sketch = parent.sketch()
        if len(sketch.routes) <= max(
            math.ceil(self._vans_filled(parent.tour[parent.tour >= self.county.stations]) - 1e-7), 1
        ):
            return self.reheat(parent)
        loads = [self.county.bulk[route[1:] - self.county.stations].sum() for route in sketch.routes]
        route = sketch.routes.pop(
            int(np.argmin((1 + np.array(loads)) * self.random.exponential(size=len(loads)) ** 0.3))
        )
        sketch.unrouted = self.random.permutation(route[1:])
        return self._focused(sketch, self._around(route[1], 3 * len(route)))

    def reheat(self, parent: Draft) -> Sketch:
        sketch = parent.sketch()
        centre = self.random.choice(parent.tour[parent.tour >= self.county.stations])
        sketch.focus = self._around(centre, int(100 * math.exp(self.random.uniform(-1, 1))))
        return sketch

    def retime(self, parent: Draft) -> Sketch:
        """Turn a truck round, or start it from another CDC.

        Vans then leave at other times, which pays only once their routes have adapted; the kernel would undo it.
        """
        if not parent.trucks:
            return self.reheat(parent)
        county, sketch, trucks = self.county, parent.sketch(), list(parent.trucks)
        number, cdc = self.random.integers(len(trucks)), self.random.integers(county.owners - 1)
        truck = trucks[number] = trucks[number][:: self.random.choice([-1, 1])].copy()
        stations, owners = np.divmod(truck[:, FREIGHT].astype(int), county.owners)
        visited = parent.stops[parent.stops[:, CDC] == cdc, FREIGHT] // county.owners
        may_call = county.problem.settings.split_trucks or not np.isin(stations, visited).any()
        if may_call and (owners == county.reach.free).all():
            truck[:, CDC] = cdc
        truck[:, LEADS] = np.arange(len(truck)) == 0
        sketch.stops = np.concatenate(trucks)
        return self._focused(sketch, parent.tour[np.isin(parent.homes, stations) & (parent.tour >= county.stations)])

    def cross(self, parent: Draft, donor: Draft) -> Sketch:
        """Graft the donor's routes in one region onto the parent, in place of those most like them."""
        county, sketch = self.county, parent.sketch()
        own = {route.tobytes() for route in parent.routes}
        foreign = [route for route in donor.routes if route.tobytes() not in own]
        if not foreign:
            return self.reheat(parent)
        centre = self.random.choice(foreign[self.random.integers(len(foreign))][1:])
        km = county.km(centre, county.legs.nodes)
        foreign.sort(key=lambda route: km[route[1:]].mean())
        grafts = foreign[: 1 + self.random.integers(min(max(len(foreign) * 2 // 3, 1), 12))]
        grafted = np.zeros(len(km), bool)
        grafted[np.concatenate([route[1:] for route in grafts])] = True
        overlap = np.array([grafted[route[1:]].mean() for route in parent.routes])
        replaced = set(np.argsort(-overlap, kind="stable")[: len(grafts)].tolist())
        sketch.routes, loose, changed = [], [no_nodes()], [np.flatnonzero(grafted)]
        for number, route in enumerate(parent.routes):
            if overlap[number] > 0:
                route = route[~grafted[route]]
                changed.append(route[1:])
            if number in replaced and overlap[number] > 0:
                loose.append(route[1:])
            elif len(route) > 1:
                sketch.routes.append(route)
        homes = sorted(parent.stations)
        sketch.routes += [r if r[0] in parent.stations else self._rehomed(r, homes, []) for r in grafts]
        sketch.unrouted = self.random.permutation(np.concatenate(loose))
        if donor.stations == parent.stations and self.random.random() < 0.3:
            sketch.stops = donor.stops
        sketch.focus = np.concatenate(changed)
        return sketch

    def _seed_routes(self, sketch: Sketch, stations: list[int], villages: Indices, charged: Charges) -> None:
        """Start as many routes at each station as its villages will fill, far apart, and leave the rest unrouted."""
        county, seeds = self.county, []
        cost = charged(stations, villages - county.stations)
        choice = cost.argmin(axis=0)
        for number in np.setdiff1d(np.arange(len(stations)), choice):  # a station without a route would close
            spare = np.bincount(choice)[choice] > 1
            choice[np.argmin(np.where(spare, cost[number], np.inf))] = number
        for number, station in enumerate(stations):
            members = villages[choice == number]
            if not len(members):
                continue
            km = county.km(station, members) * self.random.uniform(0.5, 1, len(members))
            for _ in range(min(max(math.ceil(self._vans_filled(members) - 0.2), 1), len(members))):
                farthest = int(np.argmax(km))
                seeds.append(members[farthest])
                sketch.routes.append(np.array([station, members[farthest]]))
                km = np.minimum(km, county.km(members[farthest], members))
                km[farthest] = -1
        sketch.unrouted = self.random.permutation(np.setdiff1d(villages, seeds))

    def _vans_filled(self, villages: Indices) -> float:
        county = self.county
        return (
            max(kg[villages - county.stations].sum() for kg in (county.reach.delivery, county.reach.pickup))
            / county.vans.capacity
        )

    def _rehomed(self, route: Indices, homes: list[int], favoured: list[int]) -> Indices:
        """The same ring of villages, entered from the best of `homes` at the best place."""
        km, ring, stations = self.county.km, route[1:], np.array(homes)[:, None]
        before = np.concatenate([ring[-1:], ring[:-1]])
        added = km(before, stations) + km(stations, ring) - km(before, ring)
        least = added.min(axis=1) * [self.random.uniform(0.3, 1) if home in favoured else 1 for home in homes]
        home = int(least.argmin())
        if homes[home] == route[0]:
            return route
        first = int(added[home].argmin())
        return np.concatenate([[homes[home]], ring[first:], ring[:first]])

    def _win_villages(self, sketch: Sketch, station: int) -> Indices:
        """Give a newly opened station one van's load of the villages that gain most by it."""
        county = self.county
        home = np.full(len(county.legs.nodes), -1)
        for route in sketch.routes:
            home[route[1:]] = route[0]
        villages = np.flatnonzero(home >= 0)
        gain = county.km(home[villages], villages) - 1.5 * county.km(station, villages)
        villages = villages[np.argsort(-gain, kind="stable")]
        room = min(county.vans.capacity, county.capacity[station], county.freight_kg / 2) * self.random.uniform(0.5, 1)
        won = villages[: max(int(np.searchsorted(np.cumsum(county.bulk[villages - county.stations]), room)), 1)][:60]
        home[won] = -2
        sketch.routes = [kept for route in sketch.routes if len(kept := route[home[route] != -2]) > 1]
        sketch.routes.append(np.array([station, *self._nearest_first(station, won)]))
        return won

    def _nearest_first(self, start: int, villages: Indices) -> Iterable[int]:
        left = villages
        while len(left):
            start = left[self.county.km(start, left).argmin()]
            left = left[left != start]
            yield start

    def _without_trucks(self, parent: Draft, stations: list[int]) -> Matrix:
        """The parent's truck stops, less all those for the freight of any truck that calls at these stations."""
        stops = parent.stops
        truck = np.cumsum(stops[:, LEADS])
        calling = np.isin(truck, truck[np.isin(stops[:, FREIGHT] // self.county.owners, stations)])
        return without_stops(stops, stops[calling, FREIGHT])

    def _around(self, centre: int, count: int) -> Indices:
        villages = self.county.legs.stops
        return villages[np.argsort(self.county.km(centre, villages), kind="stable")[:count]]

    def _focused(self, sketch: Sketch, villages: Indices) -> Sketch:
        if len(villages):
            sketch.focus = np.unique(self.county.near[villages - self.county.stations, :FOCUS_NEIGHBOURS])
        return sketch
