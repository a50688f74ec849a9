"""Drives a fleet's routes, vehicle by vehicle and leg by leg, for `evaluate`."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..language import tr
from ..model.figures import Call, RouteFigures, VehicleFigures
from ..model.legs import Legs
from ..model.problem import Vehicle


class Stop(NamedTuple):
    id: str
    delivery: float
    pickup: float
    service: float = 0.0
    opens: float = -math.inf  # a vehicle that comes earlier waits


class Trip(NamedTuple):
    name: str
    home: str
    type: str | None
    stops: Sequence[Stop]
    departure: float | None = None  # if it is to leave later than it can


def drive_fleet(
    legs: Legs, trips: Sequence[Trip], vehicles: list[list[int]], ready_at: Callable[[str], float], is_truck: bool
) -> tuple[list[RouteFigures], list[VehicleFigures]]:
    """The figures of each trip, in their order, and of each vehicle. `vehicles` lists each one's trips."""
    routes, days, numbers = {}, [], Counter[object]()
    has_names = bool(legs.fleet.types) or any(len(own) > 1 for own in vehicles)
    for own in vehicles:
        first = trips[own[0]]
        kind = legs.fleet.vehicle(first.type)
        numbers[kind.type] += 1
        name = str(numbers[kind.type]) if has_names else first.name
        plain = tr("Truck {name}", name=name) if is_truck else tr("Van {name}", name=name)
        day = VehicleFigures(plain if kind.type is None else f"{kind.type} {name}", kind, [], ready_at(first.home))
        for index in own:
            ready = day.back + kind.reload if day.routes else day.ready
            routes[index] = _drive(legs, kind, trips[index], max(ready, trips[index].departure or 0.0))
            day.routes.append(routes[index])
        _share_cost(day)
        days.append(day)
    return [routes[index] for index in range(len(trips))], days


def _drive(legs: Legs, kind: Vehicle, trip: Trip, departure: float) -> RouteFigures:
    home = legs.home_node[trip.home]
    nodes = np.array([home, *(legs.stop_node[stop.id] for stop in trip.stops), home])
    km, leg_minutes = float(legs.km(nodes[:-1], nodes[1:]).sum()), legs.minutes(nodes[:-1], nodes[1:], kind).tolist()
    load = peak = sum(stop.delivery for stop in trip.stops)
    elapsed, calls = 0.0, []
    for stop, minutes in zip(trip.stops, leg_minutes):
        load += stop.pickup - stop.delivery
        peak, arrival = max(peak, load), departure + elapsed + minutes
        wait = max(stop.opens - arrival, 0.0)
        calls.append(Call(stop.id, max(arrival, stop.opens), stop.delivery, stop.pickup, max(load, 0.0), wait=wait))
        elapsed += minutes + wait + stop.service
    return RouteFigures(
        trip.name, trip.home, calls, departure, km, elapsed + leg_minutes[-1], peak, kind.cost_per_km * km
    )


def _share_cost(day: VehicleFigures) -> None:
    """The trips share what their vehicle costs by the day and by the hour, in proportion to their minutes."""
    standing = day.kind.fixed_cost + (day.kind.cost_per_hour and day.kind.cost_per_hour * day.minutes / 60)
    driven = sum(route.minutes for route in day.routes)
    for route in day.routes:
        route.vehicle_cost += standing * (route.minutes / driven if 0 < driven < math.inf else 1 / len(day.routes))
