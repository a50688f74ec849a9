"""Mixed fleets, several trips and hard windows: the public sets, Fenghuang, and a prefecture."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path
from statistics import mean

from rural_logistics.solver import Problem, VehicleType, evaluate, read_problem, solve
from scripts.invented_county import invent

from . import fleet_instances
from .data import data_file, targets
from .fleet_rival import with_pyvrp_vans
from .judged import gap, heading, judged_cost, percent, row, solved_cost
from .scale import watch

SETS: dict[str, tuple[Callable[[Path], Problem], str, int]] = {  # the reader, the files' suffix, and the seconds
    "duhamel": (fleet_instances.duhamel, ".txt", 10),
    "solomon": (fleet_instances.solomon, ".vrptw", 5),
    "cordeau-laporte": (fleet_instances.cordeau_laporte, ".vrp", 20),
    "cordeau-periodic": (fleet_instances.cordeau_periodic, ".txt", 30),
}
VAN_TYPES = (
    VehicleType("tricycle", capacity=450, range=90, speed=20, fixed_cost=110, cost_per_km=0.15),
    VehicleType("minivan", capacity=900, speed=30, fixed_cost=190, cost_per_km=0.6),
    VehicleType("box van", capacity=1800, speed=27, fixed_cost=300, cost_per_km=1.1),
)


def fleet_sets(quick: bool) -> None:
    """PyVRP has one thread, so it is given the better of two seeds."""
    heading(
        "Mixed fleets, hard windows and weeks", "Set", "Instances", "Seconds", "Mean gap", "Worst", "PyVRP's mean gap"
    )
    for name, (read, suffix, seconds) in SETS.items():
        ours, theirs = [], []
        for instance in targets(name)[:: 4 if quick else 1]:
            problem = read(data_file(f"benchmarks/{name}/{instance['instance']}{suffix}"))
            plan, target = solve(problem, seconds=seconds, seed=1), float(instance["target"])
            ours.append(gap(judged_cost(problem, plan), target))
            if name == "duhamel":
                theirs.append(gap(judged_cost(problem, with_pyvrp_vans(problem, plan, seconds)), target))
        rival = percent(mean(theirs)) if theirs else ""
        row([name, len(ours), seconds, percent(mean(ours)), percent(max(ours)), rival])


def fenghuang_fleet(quick: bool) -> None:
    seconds, seeds = (5, 2) if quick else (30, 5)
    problem = read_problem(data_file("benchmarks/fenghuang/fleet.json"))
    plans = [solve(problem, seconds=seconds, seed=seed) for seed in range(1, seeds + 1)]
    costs = [judged_cost(problem, plan) for plan in plans]
    rerouted = with_pyvrp_vans(problem, plans[0], seconds)
    ours, theirs = (evaluate(problem, plan).totals.vans for plan in (plans[0], rerouted))
    judged_cost(problem, rerouted)
    title = f"Fenghuang with three van types and three trips, {seeds} seeds of {seconds} s"
    heading(title, "Best", "Worst", "Spread", "Vans of seed 1", f"Routed again by PyVRP {version('pyvrp')}")
    row([min(costs), max(costs), f"{gap(max(costs), min(costs)):.2f} %", ours, theirs])


def with_a_working_day(problem: Problem) -> Problem:
    """Three van types, three trips, a shift of eight hours and six minutes at each village."""
    vans = replace(problem.vans, types=VAN_TYPES, trips=3, reload=20, shift=480)
    trucks = replace(problem.trucks, trips=3, reload=30, shift=480)
    villages = tuple(replace(village, service=6) for village in problem.villages)
    return replace(problem, villages=villages, vans=vans, trucks=trucks)


def fleet_scale(quick: bool) -> None:
    seconds, problem = 15 if quick else 60, with_a_working_day(invent(3000, 150, 3, seed=200))
    solved_cost(invent(20, 3), 0.1)  # so that no time below includes a compile
    heading("3,000 villages, three van types and three trips", "Budget, s", "First valid plan, s", "Peak MB", "Cost")
    seen = watch(problem, seconds)
    row([seconds, f"{seen.first_plan:.1f}", seen.peak_mb, seen.cost])
