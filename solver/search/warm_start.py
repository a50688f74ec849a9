"""From a plan to a start for the kernel. The plan may be for other demands than the county's."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ..model.plan import Plan
from .drafts import Sketch
from .search_data import County


def sketch_of(county: County, plan: Plan) -> Sketch:
    """Trucks keep their routes, and the kernel loads them anew. No village may be listed twice."""
    legs, reach, problem = county.legs, county.reach, county.problem
    routes = [
        np.array([legs.home_node[van.station], *(legs.stop_node[village] for village in van.villages)])
        for van in plan.van_routes
    ]
    freight: dict[int, float] = defaultdict(float)  # kg, both ways together
    for route in routes:
        for village in (route[1:] - county.stations).tolist():
            freight[route[0] * county.owners + reach.owner[village]] += reach.load[village]
    cdcs = {cdc.id: number for number, cdc in enumerate(problem.cdcs)}
    calls = [
        (number, cdcs[truck.cdc], legs.home_node[stop.station], stop)
        for number, truck in enumerate(plan.truck_routes)
        for stop in truck.stops
    ]
    # A plan does not say which trucks have a station's free freight. Where only one may: that with most to spare.
    by_surplus = sorted(calls, key=lambda c: c[3].delivery + c[3].pickup - freight[c[2] * county.owners + c[1]])
    sole = {station: truck for truck, _, station, _ in by_surplus}
    rows, last_truck = [], -1
    for truck, cdc, station, stop in calls:
        for owner in (cdc, reach.free) if problem.settings.split_trucks or sole[station] == truck else (cdc,):
            if freight[station * county.owners + owner] > 0:
                rows.append((truck != last_truck, cdc, station * county.owners + owner, stop.delivery, stop.pickup))
                last_truck = truck
    stops = np.array(rows if len(rows) <= county.network.rules.most_stops else [], float).reshape(-1, 5)
    return Sketch(routes, county.held_open(frozenset(legs.home_node[station] for station in plan.stations)), stops)
