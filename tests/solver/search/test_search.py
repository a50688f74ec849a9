"""The search returns valid plans, optimal ones where that can be checked, and the same one each time."""

import json
import math
import os
import subprocess
import sys
from dataclasses import replace
from functools import cache

import pytest
from brute_force import cheapest_cost
from sweeps import sweep

from rural_logistics.solver import (
    InputError,
    NoPlanError,
    Station,
    Village,
    evaluate,
    read_plan,
    read_problem,
    solve,
    write_problem,
)
from scripts.invented_county import invent
from support import judge, line_problem, mixed_problem, needs_numba, seeds, shared

SEEDS = seeds(150, quick=40)


@cache
def solved(seed):
    problem, progress = mixed_problem(seed), []
    return problem, solve(problem, iterations=4000, seed=seed, threads=2, on_progress=progress.append), progress


@pytest.mark.parametrize("seed", SEEDS)
def test_mixed_problems_get_valid_plans_that_cost_what_the_kernel_said(seed):
    problem, plan, progress = solved(seed)
    evaluation = evaluate(problem, plan)
    assert evaluation.faults == []
    assert progress[-1].best_cost == pytest.approx(evaluation.totals.cost, rel=1e-9)
    assert sum(r.profit for r in evaluation.trucks + evaluation.vans) == pytest.approx(evaluation.totals.profit)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_independent_judge_agrees(seed):
    problem, plan, _ = solved(seed)
    totals, faults = judge(problem, plan)
    assert faults == []
    assert totals["cost"] == pytest.approx(evaluate(problem, plan).totals.cost, rel=1e-12)


@pytest.mark.parametrize("seed", seeds(8, quick=1))
@pytest.mark.parametrize(("villages", "stations", "cdcs"), [(5, 1, 1), (4, 2, 1), (3, 3, 1), (3, 2, 2)])
@needs_numba
def test_tiny_problems_are_solved_to_the_optimum(seed, villages, stations, cdcs):
    problem = mixed_problem(1000 * stations + 100 * cdcs + seed, villages, stations, cdcs, split=False)
    plan = solve(problem, iterations=100_000, threads=2)
    assert evaluate(problem, plan).totals.cost == pytest.approx(cheapest_cost(problem))


@pytest.mark.parametrize(("name", "target"), [("5N", 80370), ("5Nb", 64562), ("5MN", 78947), ("5MNb", 64438)])
@needs_numba
def test_the_small_nguyen_instances_reach_their_targets(name, target):
    problem = read_problem(shared(f"benchmarks/nguyen/25-{name}.txt"))
    assert evaluate(problem, solve(problem, iterations=60_000, threads=2)).totals.cost == target


@pytest.mark.parametrize(
    ("threads", "villages", "iterations"),
    [
        *((threads, 60, 60_000) for threads in (1, 3)),
        (3, 850, 15_000),
        *(pytest.param(threads, 1300, 60_000, marks=pytest.mark.full) for threads in (1, 3)),
    ],
)
@needs_numba
def test_the_same_seed_iterations_and_threads_give_the_same_plan(threads, villages, iterations):
    problem = invent(villages, villages // 20, cdcs=2, capacity_share=3)
    first, again = (solve(problem, iterations=iterations, threads=threads, seed=5) for _ in range(2))
    assert replace(first, run=None) == replace(again, run=None)
    one, other = (solve(problem, iterations=300, threads=threads, seed=seed) for seed in (5, 6))  # before both converge
    assert one.van_routes != other.van_routes


def without_capacities(problem):
    return replace(problem, stations=tuple(replace(station, capacity=None) for station in problem.stations))


@pytest.mark.parametrize("villages", sweep([240, 900], quick=[240]))
@pytest.mark.parametrize("truck_kg", [7500, 2500])
@pytest.mark.parametrize("bound", [False, True])
@needs_numba
def test_unshared_trucks_limit_a_station_that_has_no_capacity(villages, truck_kg, bound):
    problem = without_capacities(invent(villages, villages // 15, cdcs=3, seed=5))

    def owned(village):
        nearest = min(problem.cdcs, key=lambda cdc: math.dist((cdc.x, cdc.y), (village.x, village.y)))
        return replace(village, cdc=nearest.id if bound else None)

    problem = replace(
        problem,
        villages=tuple(map(owned, problem.villages)),
        trucks=replace(problem.trucks, capacity=truck_kg),
        settings=replace(problem.settings, split_trucks=False),
    )
    assert evaluate(problem, solve(problem, iterations=30_000, threads=2)).faults == []


@pytest.mark.parametrize("shift", sweep([None, 300], quick=[300]))
@needs_numba
def test_lifting_the_stations_capacities_does_not_make_a_prefecture_dearer(shift):
    """A few huge stations save rent, but their vans leave late and spend their shift on the way."""
    problem = invent(1200, 60, cdcs=3, seed=5)
    problem = replace(problem, vans=replace(problem.vans, shift=shift))
    limited, free = (
        evaluate(each, solve(each, iterations=60_000, threads=2)).totals.cost
        for each in (problem, without_capacities(problem))
    )
    assert free <= 1.02 * limited


@needs_numba
def test_a_county_with_windows_is_not_planned_dearer_than_it_has_been():
    """Runs of fixed iterations repeat exactly, so the ceiling lies only 1 % above the mean that they gave."""
    county = invent(120, 8, seed=11, windows=0)
    villages = (replace(v, window=(150 + 37 * n % 240, 210 + 37 * n % 240)) for n, v in enumerate(county.villages))
    problem = replace(county, villages=tuple(villages))
    costs = [
        evaluate(problem, solve(problem, iterations=40_000, threads=2, seed=seed)).totals.cost for seed in range(4)
    ]
    assert sum(costs) / 4 < 2623


@needs_numba
def test_a_small_problem_ends_by_itself_unless_told_not_to():
    problem = mixed_problem(1, villages=6)
    assert solve(problem, seconds=600).run.ended == "converged"
    assert solve(problem, iterations=200_000, stop_early=False).run.ended == "iterations"


def test_stopping_keeps_the_best_plan_so_far():
    problem, costs = invent(200, 10), []

    def on_progress(progress):
        costs.extend([progress.best_cost] if progress.best_cost else [])

    plan = solve(problem, seconds=600, on_progress=on_progress, should_stop=lambda: len(costs) > 5)
    assert plan.run.ended == "stopped"
    assert costs == sorted(costs, reverse=True)
    assert evaluate(problem, plan).totals.cost == pytest.approx(costs[-1])


def test_freight_that_cannot_be_packed_gives_no_plan_and_says_where_it_sticks():
    stations = [Station(name, 30, 0, capacity=150) for name in "ST"]
    villages = [Village(name, 31, 0, delivery=100) for name in "abc"]
    with pytest.raises(NoPlanError, match="handles 200 kg; its capacity is 150"):
        solve(line_problem(*villages, stations=stations), iterations=5000)


@pytest.mark.parametrize(
    "bad", [{"seconds": 0}, {"seconds": float("nan")}, {"iterations": 0}, {"threads": 0}, {"seed": -1}, {"method": "x"}]
)
def test_senseless_arguments_are_refused(bad):
    with pytest.raises(InputError, match="must be"):
        solve(mixed_problem(0), **bad)


@pytest.mark.parametrize("count", sweep([2, 6], quick=[2]))
def test_without_numba_and_scikit_learn_the_same_kernel_runs_interpreted(tmp_path, count):
    for library in ("numba", "sklearn"):
        (tmp_path / f"{library}.py").write_text("raise ImportError")
    for seed in range(count):
        write_problem(tmp_path / f"{seed}.json", mixed_problem(seed))
    script = """
import sys
from rural_logistics.solver.cli.command import main
for seed in range(int(sys.argv[1])):
    main(["solve", f"{seed}.json", "--out", f"plan{seed}.json", "--iterations", "1200"])
"""
    environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
    command = [sys.executable, "-c", script, str(count)]
    run = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert run.stdout.count("Slow mode") == count, run.stderr
    for seed in range(count):
        assert evaluate(mixed_problem(seed), read_plan(tmp_path / f"plan{seed}.json")).faults == []
        assert json.loads((tmp_path / f"plan{seed}.json").read_text())["run"]["compiled"] is False
