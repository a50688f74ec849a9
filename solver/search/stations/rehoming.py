"""Which change of stations suits a solution's routes as they are.

Each van's villages are taken as one customer of a facility location problem, after Prins, Prodhon, Ruiz, Soriano and
Wolfler Calvo. Near a good solution this ranks sets far better than an estimate that knows no routes.
"""

from __future__ import annotations

import numpy as np

from ...kernel.network import NEVER
from ...model.problem import Indices, Matrix
from ..data.solution import Solution, Stations
from .estimate import Estimate


def joining_km(solution: Solution, stations: Indices) -> tuple[Matrix, Matrix]:
    """The length of each van's rings of villages; and, vans × stations, what joining them to a station adds."""
    km, villages = solution.data.km, solution.villages
    firsts = np.flatnonzero(np.diff(solution.route_numbers, prepend=-1))
    before = np.roll(villages, 1)
    before[firsts] = villages[np.roll(firsts, -1) - 1]
    ring = km(before, villages)
    added = km(before[:, None], stations) + km(stations, villages[:, None]) - ring[:, None]
    return solution.sum_by_van(ring), np.add.reduceat(np.minimum.reduceat(added, firsts), solution.first_routes)


def van_costs(solution: Solution) -> Matrix:
    """Vans × stations: the cost of a van's day from a station, and of bringing its freight there."""
    data, vans = solution.data, solution.data.vans
    villages = solution.villages - solution.data.stations
    rings, joining = joining_km(solution, np.arange(data.stations))
    km, kinds = rings[:, None] + joining, np.array([[trips[0].type] for trips in solution.vans])
    supply = data.supply_cost.T[data.reach.owner[villages]] * data.truck_share[villages, None]
    more_vans = np.maximum(km - vans.range_km[kinds], 0) / np.maximum(km.min(axis=1, keepdims=True), 1e-9)
    costs = solution.sum_by_van(supply) + vans.running_cost[kinds] * km + more_vans * vans.fixed_cost[kinds]
    return np.minimum(costs / data.days, NEVER)


def changes(solution: Solution, estimate: Estimate) -> dict[Stations, float]:
    """Neighbouring sets, each with what it would add to the cost.

    One station is opened, closed or replaced; or one takes the place of two, or two of one. Where room is tight,
    those last cannot be reached by single changes, since the set in between has too little or far too much.
    """
    data = solution.data
    costs = van_costs(solution)
    stations, opening = solution.stations, estimate.opening
    closed = np.array([station for station in np.flatnonzero(data.usable) if station not in stations], np.int64)
    now = costs[:, sorted(stations)].min(axis=1).sum() + opening[sorted(stations)].sum()

    def with_one_more(rest: Stations, count: int) -> list[tuple[float, Stations]]:
        nearest = costs[:, sorted(rest)].min(axis=1, initial=NEVER)
        added = np.minimum(nearest[:, None], costs[:, closed]).sum(axis=0) + opening[closed]
        added += opening[sorted(rest)].sum() - now
        best = (number for number in np.argsort(added, kind="stable")[: count + 1] if closed[number] not in rest)
        return [(added[number], rest | {int(closed[number])}) for number in best][:count]

    free = sorted(stations - data.required_stations)
    few = data.parameters.pair_partners if len(free) <= data.parameters.swap_partners else 0  # among more it is slow
    found = with_one_more(stations, data.parameters.swap_partners)
    for station in free:
        if rest := stations - {station}:
            found.append((costs[:, sorted(rest)].min(axis=1).sum() + opening[sorted(rest)].sum() - now, rest))
        found += (swaps := with_one_more(rest, data.parameters.swap_partners))
        for _, swapped in swaps[:few]:
            found += with_one_more(swapped, few)
        for partner in [other for other in estimate.partners[station] if other in free][:few]:
            found += with_one_more(rest - {partner}, 2 * few)
    return {other: float(added) for added, other in found}
