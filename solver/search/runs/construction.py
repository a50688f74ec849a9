"""First solutions: starts for a set of stations, and a plain valid solution for when the search has found none."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...checks.covering import greedy_cover
from ...kernel.network import NEVER
from ...kernel.state import NEW_TRUCK
from ...kernel.workspace import DELIVERY, FREIGHT, PICKUP
from ...model.problem import Indices, Matrix
from ..data.search_data import SearchData
from ..data.solution import Route, Solution, Start, Stations, next_van, no_stops
from .annealer import Annealer


def seed_routes(
    data: SearchData, start: Start, stations: list[int], villages: Indices, costs: Matrix, rng: np.random.Generator
) -> None:
    """Add as many vans to each station as its villages will fill, each with one village, and leave the rest unrouted.

    Those first villages lie far apart, those of different days too. A village counts for the station at which `costs`
    is least for it.
    """
    choice, seeds, van = costs.argmin(axis=0), [], next_van(start.routes)
    for number in np.setdiff1d(np.arange(len(stations)), choice):  # a station without a route would close
        spare = np.bincount(choice)[choice] > 1
        choice[np.argmin(np.where(spare, costs[number], np.inf))] = number
    types = np.array([trips.type for trips in {route.van: route for route in start.routes}.values()], np.int64)
    left = data.vans.count - np.bincount(types, minlength=len(data.vans.count)) // data.days
    for number in rng.permutation(len(stations)) if len(left) > 1 else range(len(stations)):
        station, members = stations[number], villages[choice == number]
        km = data.km(station, members) * rng.uniform(0.5, 1, len(members))
        is_daily = data.week.visits[members - data.stations] == data.days
        for kind in _types_to_fill(data, station, members, left, rng):
            days_left = (1 << data.days) - 1
            while days_left and (km >= 0).any():
                suits = data.reach.allows[kind, members - data.stations] & (km >= 0)
                suits &= ~is_daily | is_daily[suits].all()
                farthest = int(np.argmax(np.where(suits, km, -1) if suits.any() else km))
                options = data.week.patterns_of(members[farthest] - data.stations)
                options = options[data.week.size[options] == data.week.size[options[0]]] & days_left
                days = int(options[data.week.size[options].argmax()])
                seeds += [members[farthest]] * (days > 0)
                for day in np.flatnonzero(data.week.gaps[days]).tolist():
                    start.routes.append(Route(station, kind, van, members[farthest : farthest + 1], day))
                    van += 1
                km, days_left = np.minimum(km, data.km(members[farthest], members)), days_left & ~days
                km[farthest] = -1
    start.unrouted = rng.permutation(np.setdiff1d(villages, seeds))


def _types_to_fill(
    data: SearchData, station: int, villages: Indices, left: Matrix, rng: np.random.Generator
) -> Iterator[int]:
    """The types of about as many vans as these villages fill, cheap ones preferred. They are taken from `left`."""
    vans, day_kg = data.vans, _kg_a_day(data)
    kg = max(way[villages - data.stations].sum() for way in (data.reach.delivery, data.reach.pickup))
    stop_cost = vans.running_cost * 2 * data.leg_km / data.mean_kg
    for count in range(len(villages)):
        is_free = (left > 0) & ((vans.home < 0) | (vans.home == station))
        kind = 0
        if len(left) > 1:
            per_kg = vans.fixed_cost / np.minimum(day_kg, max(kg, 1e-9)) + stop_cost + 1e-9
            kind = int(np.argmin(np.where(is_free, per_kg * rng.lognormal(0, 0.15, len(left)), NEVER)))
        if count and (kg <= 0.2 * day_kg[kind] or not is_free[kind]):
            return
        left[kind] -= 1
        kg -= day_kg[kind]
        yield kind


def _kg_a_day(data: SearchData) -> Matrix:
    """About how much a van of each type moves: its capacity, for as many trips as its shift has time for."""
    vans, minutes_per_km = data.vans, data.vans.usual_minutes_per_km
    there_and_back = float(np.median(data.reach.van_km[data.usable].min(axis=0)[data.week.can_be_routed]))
    trip_km = there_and_back + vans.capacity / data.mean_kg * data.leg_km
    trip_minutes = trip_km * minutes_per_km + vans.capacity / data.mean_kg * data.service.mean() + vans.reload
    trips = np.minimum(np.minimum(vans.shift, vans.back_by) / (trip_minutes + 1e-9), vans.range_km / (trip_km + 1e-9))
    return vans.capacity * np.clip(trips, 1, vans.trips)


def plain_solution(data: SearchData, promising: Stations = frozenset()) -> Solution | None:
    """A valid solution by cheapest insertion alone, however poor, or None if that finds none.

    It tries the `promising` stations, and then as many as may be opened. Villages that are hard to place go first.
    """
    annealer, reach = Annealer(data), data.reach
    heaviest_first = np.lexsort((-reach.load, ~reach.needs_van))
    hardest_first = np.lexsort(
        (-reach.load, data.windows[:, 1], reach.serves.sum(axis=0), reach.allows.sum(axis=0), ~reach.needs_van)
    )
    for stations in dict.fromkeys(filter(None, (promising, most_stations(data)))):
        for order in (hardest_first, heaviest_first):
            solution = annealer.price(Start([], stations, unrouted=data.legs.stops[order]))
            if solution.excess and data.problem.settings.split_trucks:
                solution = annealer.price(replace(solution.start(), stops=_shuttles(solution)))
            if not solution.excess:
                return solution
    return None


def _shuttles(solution: Solution) -> Matrix:
    """Truck stops that take all freight straight to its station, in as many of the largest trucks as it fills."""
    data, reach = solution.data, solution.data.reach
    kind = int(np.argmax(np.where(data.trucks.count > 0, data.trucks.capacity, 0)))
    rows = []
    for freight in np.unique(solution.stops[:, FREIGHT]).astype(np.int64).tolist():
        station, owner = freight // data.owners % data.stations, freight % data.owners
        cdc = owner if owner != reach.free else int(reach.truck_km[:, station].argmin())
        kg = solution.stops[solution.stops[:, FREIGHT] == freight][:, [DELIVERY, PICKUP]].sum(axis=0)
        loads = (kg / [data.trucks.most_delivery[kind], data.trucks.most_pickup[kind]]).max()
        rows += [(NEW_TRUCK, cdc, kind, freight, 0, 0)] * max(math.ceil(loads - 1e-9), 1)
    return np.array(rows, float) if 0 < len(rows) <= data.network.rules.most_stops else no_stops()


def most_stations(data: SearchData) -> Stations:
    """Stations that reach every village, and then the roomiest, up to the limit."""
    chosen = greedy_cover(data.reach.covers & data.reach.needs_station, data.required)
    roomiest = [s for s in np.argsort(-data.capacity, kind="stable").tolist() if data.usable[s] and s not in chosen]
    return frozenset(chosen + roomiest[: max(data.most_open - len(chosen), 0)])
