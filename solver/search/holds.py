"""Routes that the planner has pinned, and villages that are kept on a route. The kernel never parts them."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .search_data import SearchData
from .solution import Route, Start, next_van, villages_of, without_villages


def with_holds(data: SearchData, start: Start) -> Start:
    """A start in which whatever an operator has taken apart is together again, on a van of its own."""
    for held in data.held:
        villages = np.array([data.legs.stop_node[village] for village in held.held], np.int64)
        station, is_held = data.legs.home_node[held.station], np.zeros(len(data.legs.nodes), bool)
        is_held[villages] = True
        own = next(
            (route for route in start.routes if route.station == station and villages[0] in route.villages), None
        )
        if own and (
            np.array_equal(own.villages, villages) if held.pinned else is_held[own.villages].sum() == len(villages)
        ):
            continue
        if is_held[villages_of(start.routes)].any() or is_held[start.unrouted].any():  # a district holds only some
            kind = data.problem.vans.vehicles.index(data.problem.vans.vehicle(held.type))
            routes = [*without_villages(start.routes, is_held), Route(station, kind, next_van(start.routes), villages)]
            start = replace(
                start, routes=routes, unrouted=start.unrouted[~is_held[start.unrouted]], held_open=start.stations
            )
    return start
