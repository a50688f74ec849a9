"""Plans without any van, where every village has a line or a carrier. The search proper always keeps one route."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...budget import Budget
from ...kernel.parameters import Parameters
from ...model.plan import Plan
from ...model.problem import REQUIRED, Problem
from ...model.weeks import repeated
from ..data.search_data import SearchData
from ..data.solution import Solution, Start
from ..plans.from_solution import plan_of
from ..runs.annealer import Annealer, Cooling


def plan_without_vans(problem: Problem, budget: Budget, seed: int, parameters: Parameters) -> Plan:
    """The best of a few runs that choose lines, their stations and trucks. Every day is then the same.

    They take a small share of the budget's seconds, and none of its iterations.
    """
    if not problem.lines:
        required = tuple(station.id for station in problem.stations if station.status == REQUIRED)
        return Plan(required, (), (), by_carrier=tuple(village.id for village in problem.villages))
    villages = tuple(replace(village, visits=None, on_days=None) for village in problem.villages)
    data = SearchData(
        replace(problem, villages=villages, settings=replace(problem.settings, days=1)), False, parameters
    )
    annealer, network, random = Annealer(data), data.without_vans(), np.random.default_rng(seed)
    found: list[Solution] = []
    seconds = (1 - parameters.short_cycle_share) * budget.seconds
    scale = max(data.rides.cost.mean() + data.rides.fixed_cost.mean(), data.leg_cost) / data.leg_cost
    cooling = Cooling(int(parameters.short_effort * (data.villages + 10)), scale * parameters.hot, parameters.cold)
    while not found or (
        len(found) < parameters.largest_population and budget.elapsed < seconds and not budget.ending()
    ):
        start = Start([], data.required_stations, unrouted=random.permutation(data.legs.stops))
        found.append(annealer.run(start, cooling, int(random.integers(2**32, 2**62)), network)[0])
    return repeated(plan_of(min(found, key=lambda solution: solution.rank)), 1, problem.settings.days)
