"""How much of a plan changes when one village is moved and the rest is tidied."""

from __future__ import annotations

from dataclasses import replace
from statistics import mean

import numpy as np

from rural_logistics.solver import Plan, Problem, read_problem, solve
from rural_logistics.solver.model.changes import changed_route, routes_of
from rural_logistics.solver.model.legs import Legs
from rural_logistics.solver.model.moves import moved_to_route

from .counties import fenghuang
from .data import data_file
from .judged import gap, heading, judged_cost, percent, row

SECONDS = 4.5  # as the dock gives such a county


def _one_moved(problem: Problem, plan: Plan, random: np.random.Generator) -> Plan:
    """A village goes to the route of one of its five nearest villages on other routes."""
    legs, route_of = Legs.of_vans(problem), {v: n for n, route in enumerate(plan.van_routes) for v in route.villages}
    village = problem.villages[random.integers(len(problem.villages))].id
    others = [other for other in route_of if route_of[other] != route_of[village]]
    others.sort(key=lambda other: float(legs.km(legs.stop_node[village], legs.stop_node[other])))
    return replace(
        plan, van_routes=moved_to_route(legs, plan.van_routes, [village], route_of[others[random.integers(5)]])
    )


def fenghuang_tidying(quick: bool) -> None:
    moves, random = 2 if quick else 8, np.random.default_rng(0)
    title = f"Tidying Fenghuang after one moved village, {moves} times"
    heading(title, "Fleet", "Stay on their routes, mean", "Fewest", "Cost against the plan, mean", "Seconds, mean")
    fleet = read_problem(data_file("benchmarks/fenghuang/fleet.json"))
    for name, problem in (("The paper's", fenghuang()), ("Three types, three trips", fleet)):
        plan = solve(problem, seconds=10, seed=1)
        tidied = [solve(problem, start=_one_moved(problem, plan, random), seconds=SECONDS) for _ in range(moves)]
        stay = [1 - len(changed_route(routes_of(plan), routes_of(each))) / len(problem.villages) for each in tidied]
        dearer = mean(gap(judged_cost(problem, each), judged_cost(problem, plan)) for each in tidied)
        row(
            [
                name,
                f"{mean(stay):.1%}",
                f"{min(stay):.1%}",
                percent(dearer),
                mean(each.run.seconds for each in tidied if each.run),
            ]
        )
