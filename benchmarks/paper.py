"""The paper's own comparisons: its Tables 5 and 6, and the fuzzy case of its section 4.

In Table 6 all methods share stage one and the decoder, on one thread. NSGA-II starts from random orders and has plain
elitism. PSO uses random keys with constriction on a ring of neighbours, and starts from INSGA-II's construction.

The paper's fuzzy case does not say what is delivered, so each village also receives its likely pickup, and the
stations' capacities are raised to hold both. Its Table 4 visits node 15 twice and node 25 never.
"""

from __future__ import annotations

import sys
from dataclasses import replace
from itertools import permutations
from statistics import mean, stdev

import numpy as np

from rural_logistics.solver import Insga2, Pickup, Plan, Problem, read_problem, solve
from rural_logistics.solver.budget import Budget, Limits
from rural_logistics.solver.insga2.evolution import Evolution
from rural_logistics.solver.search.data.search_data import SearchData
from rural_logistics.solver.search.plans.from_solution import plan_of
from rural_logistics.solver.text.summary import describe_frequency

from .baselines import PlainNsga2, Swarm
from .data import data_file, targets
from .judged import gap, heading, judged_cost, percent, row, solved_cost


def _instance(name: str) -> Problem:
    return read_problem(data_file(f"benchmarks/nguyen/{name}.txt"))


def _judged_run(problem: Problem, parameters: Insga2) -> tuple[float, Plan]:
    plan = solve(problem, method="insga2", insga2=parameters, seed=1)
    for choice in plan.front:
        judged_cost(problem, choice.plan)
    if any(
        a.operating_cost <= b.operating_cost and a.service_loss <= b.service_loss
        for a, b in permutations(plan.front, 2)
    ):
        sys.exit("A plan on a front dominates another.")
    return judged_cost(problem, plan), plan


def table5(quick: bool) -> None:
    title = "The paper's Table 5, one run each"
    heading(title, "Instance", "GRASP", "MS-ILS", "Paper", "As printed", "Gap", "Improved", "Gap", "Seconds")
    gaps = []
    for instance in targets("nguyen")[:: 24 if quick else 1]:
        problem, parameters = _instance(instance["instance"]), Insga2(generations=20) if quick else Insga2()
        published = [float(instance[f"paper_{method}"]) for method in ("grasp", "ms_ils", "insga2")]
        printed = _judged_run(problem, replace(parameters, improve=False))[0]
        improved, plan = _judged_run(problem, parameters)
        gaps.append((gap(printed, published[-1]), gap(improved, published[-1])))
        seconds = f"{plan.run.seconds:.0f}" if plan.run else ""
        row([instance["instance"], *published, printed, percent(gaps[-1][0]), improved, percent(gaps[-1][1]), seconds])
    print("\nMean gap to the paper: {} as printed, {} improved.".format(*(percent(mean(each)) for each in zip(*gaps))))


def table6(quick: bool) -> None:
    """All get the same number of plans to evaluate, on one thread."""
    runs, parameters = (2, Insga2(20, 10)) if quick else (10, Insga2(100, 50))
    problem, plans = _instance("50-10MN"), parameters.population * (parameters.generations + 1)
    title = f"The paper's Table 6: 50-10MN, {runs} runs of {plans:,} plans each"
    heading(title, "Method", "Best", "Mean", "Standard deviation", "Mean seconds")
    for name, kind, improve in (
        ("NSGA-II", PlainNsga2, False),
        ("PSO", Swarm, False),
        ("INSGA-II as printed", Evolution, False),
        ("INSGA-II improved", Evolution, True),
    ):
        costs, seconds = [], []
        for seed in range(runs):
            budget = Budget(Limits(seconds=3600), lambda: False)
            population, _ = kind(SearchData(problem), replace(parameters, improve=improve), budget, seed, _ignore).run(
                1
            )
            seconds.append(budget.elapsed)
            costs.append(judged_cost(problem, plan_of(min(population, key=lambda one: one.solution.rank).solution)))
        row(
            [
                name,
                min(costs),
                *(float(round(figure)) for figure in (mean(costs), stdev(costs))),
                f"{mean(seconds):.1f}",
            ]
        )


def _ignore(_progress: object) -> None:
    """Nobody watches a benchmark's progress."""


def fuzzy(quick: bool) -> None:
    """Section 4.1 does not say what is delivered; here each village also receives its likely pickup."""
    crisp, random = _instance("25-5MN"), np.random.default_rng(0)
    villages = tuple(
        replace(
            v, pickup=Pickup(max(v.delivery - random.uniform(1, 4), 0), v.delivery, v.delivery + random.uniform(1, 4))
        )
        for v in crisp.villages
    )
    # The instance's capacities are meant for deliveries alone, and pickups count against them too.
    stations = tuple(replace(s, capacity=s.capacity and 2.2 * s.capacity) for s in crisp.stations)
    problem = replace(crisp, villages=villages, stations=stations)
    heading("25-5MN made fuzzy", "Run", "Squared error", "Stations", "Trucks", "Vans", "Cost", "A van overflows")
    paper = Insga2(generations=5) if quick else Insga2()
    runs = {f"K = {k}, as printed": replace(paper, clusters=k, improve=False) for k in (3, 4, 5)} | {"Improved": paper}
    for name, parameters in runs.items():
        cost, plan = _judged_run(problem, parameters)
        if plan.clusters and plan.risk:
            curve = plan.clusters.curve
            error = (
                f"{curve.errors[parameters.clusters - 1]:,.0f}" if parameters.clusters else f"elbow at {curve.elbow}"
            )
            counts = map(len, (plan.stations, plan.truck_routes, plan.van_routes))
            row([name, error, *counts, cost, describe_frequency(plan.risk.total)])
    print(f"\nThe default search: {solved_cost(problem, 1):,.0f}.")
