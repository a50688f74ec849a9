"""From a plan to a start for the kernel. The plan may be for other demands than the county's."""

from __future__ import annotations

import numpy as np

from ..plan import Plan
from .county import County
from .drafts import Sketch


def sketch_of(county: County, plan: Plan) -> Sketch:
    """Trucks keep their routes, and the kernel loads them anew. No village may be listed twice."""
    legs, reach, problem = county.legs, county.reach, county.problem
    routes = [
        np.array([legs.home_node[van.station], *(legs.stop_node[village] for village in van.villages)])
        for van in plan.van_routes
    ]
    freight = {
        route[0] * county.owners + reach.owner[village]
        for route in routes
        for village in route[1:] - county.stations
        if reach.load[village] > 0
    }
    cdcs = {cdc.id: number for number, cdc in enumerate(problem.cdcs)}
    calls = [
        (number, cdcs[truck.cdc], legs.home_node[stop.station], stop)
        for number, truck in enumerate(plan.truck_routes)
        for stop in truck.stops
    ]
    # A plan does not say which truck has a station's free freight: those with none of their own, or else the first.
    with_free = {call[:3] for call in calls if call[2] * county.owners + call[1] not in freight}
    rows, last_truck = [], -1
    for truck, cdc, station, stop in calls:
        if all(other[2] != station for other in with_free):
            with_free.add((truck, cdc, station))
        for owner in (cdc, reach.free) if (truck, cdc, station) in with_free else (cdc,):
            if station * county.owners + owner in freight:
                rows.append((truck != last_truck, cdc, station * county.owners + owner, stop.delivery, stop.pickup))
                last_truck = truck
    stops = np.array(rows if len(rows) <= county.network.rules.most_stops else [], float).reshape(-1, 5)
    return Sketch(routes, county.held_open(frozenset(legs.home_node[station] for station in plan.stations)), stops)
