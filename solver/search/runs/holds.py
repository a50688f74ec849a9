"""Routes that the planner has pinned, and villages that are kept on a route. The kernel never parts them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...kernel.network import NONE
from ..data.search_data import SearchData
from ..data.solution import Route, Start, next_van, villages_of, without_villages


def with_holds(data: SearchData, start: Start) -> Start:
    """A start in which whatever an operator has taken apart is together again, on a van of its own."""
    for held in data.held:
        villages = np.array([data.legs.stop_node[village] for village in held.held], np.int64)
        station, is_held = data.legs.home_node[held.station], np.zeros((data.days, data.nodes), bool)
        is_held[held.day, villages] = True
        there = (route for route in start.routes if (route.station, route.day) == (station, held.day))
        own = next((route for route in there if villages[0] in route.villages), None)
        is_whole = own is not None and (
            np.array_equal(own.villages, villages) if held.pinned else np.isin(villages, own.villages).all()
        )
        everyone = np.concatenate([villages_of(start.routes), start.unrouted, start.carried])
        if not is_whole and is_held[held.day, everyone].any():  # a district holds only some
            kind = data.problem.vans.vehicles.index(data.problem.vans.vehicle(held.type))
            route = Route(station, kind, next_van(start.routes), villages, held.day)
            routes = [*without_villages(start.routes, is_held), route]
            unrouted = start.unrouted[~is_held[held.day, start.unrouted]]
            start = replace(start, routes=routes, unrouted=unrouted, held_open=start.stations)
    return _at_held_stations(data, start) if data.held and data.days > 1 else start


def _at_held_stations(data: SearchData, start: Start) -> Start:
    """The start less the visits from other stations that an operator has given a held village."""
    homes = np.full(data.nodes, NONE)
    for held in data.held:
        homes[[data.legs.stop_node[village] for village in held.held]] = data.legs.home_node[held.station]
    routes = (r._replace(villages=r.villages[np.isin(homes[r.villages], (NONE, r.station))]) for r in start.routes)
    return replace(start, routes=[route for route in routes if len(route.villages)], held_open=start.stations)
