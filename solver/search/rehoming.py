"""Which change of stations suits a solution's routes as they are.

Each van's villages are taken as one customer of a facility location problem, after Prins, Prodhon, Ruiz, Soriano and
Wolfler Calvo. Near a good solution this ranks sets far better than an estimate that knows no routes.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..kernel.network import NEVER
from ..model.problem import Matrix
from .solution import Solution, Stations


def van_costs(solution: Solution) -> Matrix:
    """Vans × stations: the cost of joining a van's rings of villages to a station, and of bringing its freight."""
    data, homes = solution.data, np.arange(solution.data.stations)[:, None]
    costs, supply = np.zeros((len(solution.vans), data.stations)), data.supply_cost / data.truckload
    for row, trips in zip(costs, solution.vans):
        kind, km = trips[0].type, np.zeros(data.stations)
        for route in trips:
            before, villages = np.roll(route.villages, 1), route.villages - data.stations
            ring = data.km(before, route.villages)
            km += ring.sum() + (data.km(before, homes) + data.km(homes, route.villages) - ring).min(axis=1)
            row += supply[:, data.reach.owner[villages]] @ data.bulk[villages]
        too_far = np.maximum(km - data.vans.range_km[kind], 0)  # such km take another van
        row += data.vans.running_cost[kind] * km + too_far * data.vans.fixed_cost[kind] / max(km.min(), 1e-9)
    return np.minimum(costs / data.days, NEVER)


def changes(solution: Solution, opening: Matrix) -> Iterator[tuple[float, Stations]]:
    """The sets in which one station is opened, closed or replaced, each with what it would add to the cost."""
    data, costs, stations = solution.data, van_costs(solution), solution.stations
    closed = [station for station in np.flatnonzero(data.usable).tolist() if station not in stations]
    now = costs[:, sorted(stations)].min(axis=1).sum()
    for dropped in (None, *sorted(stations - data.required_stations)):
        rest = stations - {dropped}
        nearest = costs[:, sorted(rest)].min(axis=1, initial=NEVER)
        saved = now + (0 if dropped is None else opening[dropped])
        if dropped is not None and rest:
            yield nearest.sum() - saved, rest
        added = np.minimum(nearest[:, None], costs[:, closed]).sum(axis=0) + opening[closed] - saved
        for number in np.argsort(added, kind="stable")[: data.parameters.swap_partners].tolist():
            yield added[number], rest | {closed[number]}
