"""K-means, NSGA-II's ranking, and the fronts that INSGA-II returns."""

import json
import math
from dataclasses import replace
from functools import cache
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rural_logistics.solver import (
    InputError,
    Insga2,
    Station,
    Village,
    evaluate,
    read_plan,
    simulate,
    solve,
    write_plan,
    write_problem,
)
from rural_logistics.solver.cli.command import main
from rural_logistics.solver.geometry.clustering import error_curve, stations_for_clusters
from rural_logistics.solver.insga2.ranking import crowding, diverse_order, fronts
from scripts.invented_county import invent
from support import judge, line_problem, mixed_problem, seeds

SHORT = Insga2(population=12, generations=5)
POINTS = st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6)), min_size=1, max_size=30)


def beats(one, other):
    """Dominates or equals."""
    return one[0] <= other[0] and one[1] <= other[1]


@given(POINTS)
def test_no_point_beats_one_of_its_front_and_each_is_beaten_from_the_front_before(points):
    layers = fronts(points)
    assert sorted(index for layer in layers for index in layer) == list(range(len(points)))
    assert not any(beats(points[a], points[b]) for layer in layers for a, b in permutations(layer, 2))
    for better, worse in zip(layers, layers[1:]):
        assert all(any(beats(points[a], points[b]) for a in better) for b in worse)


def test_crowding_is_the_distance_between_neighbours():
    assert crowding([(0, 10), (1, 6), (3, 5), (4, 0)]) == pytest.approx(
        [math.inf, 3 / 4 + 5 / 10, 3 / 4 + 6 / 10, math.inf]
    )


def test_the_elite_keeps_places_for_later_fronts_and_none_for_copies():
    best, second = [(i, 9 - i) for i in range(10)], [(i + 1, 10 - i) for i in range(10)]
    survivors = diverse_order(best + second + best, 10)[:10]
    assert (sum(index < 10 for index in survivors), max(survivors) < 20) == (7, True)
    assert {0, 9} <= set(survivors)


@pytest.mark.parametrize("groups", [2, 3, 5, 7])
def test_the_elbow_finds_groups_that_stand_apart(groups):
    random, turns = np.random.default_rng(groups), np.arange(groups) * math.tau / groups
    points = np.repeat(40 * np.column_stack([np.cos(turns), np.sin(turns)]), 25, axis=0)
    assert error_curve(points + random.normal(0, 1.5, points.shape), 0, lambda: False).elbow == groups


def test_the_larger_cluster_chooses_first_unless_a_station_is_required():
    km = np.array([[1, 1, 1], [2, 2, 5], [9, 9, 8.0]])
    assert stations_for_clusters(np.array([0, 0, 1]), km) == {0: 0, 1: 1}
    assert stations_for_clusters(np.array([0, 0, 1]), km, required=[2]) == {0: 0, 1: 2}


@cache
def solved(seed):
    problem = mixed_problem(seed)
    return problem, solve(problem, method="insga2", insga2=replace(SHORT, improve=seed % 3 > 0), seed=seed)


@pytest.mark.parametrize("seed", seeds(45, quick=6))
def test_a_front_holds_valid_plans_none_of_which_dominates_and_the_cheapest_is_returned(seed):
    problem, plan = solved(seed)
    points = []
    for choice in plan.front:
        totals = evaluate(problem, choice.plan).totals
        points.append((choice.operating_cost, choice.service_loss))
        overflow = simulate(problem, choice.plan).total.extra_cost.value
        assert points[-1] == pytest.approx((totals.cost - totals.penalty, totals.penalty + overflow), abs=1e-3)
        assert evaluate(problem, plan).totals.cost <= totals.cost + 1e-3
    assert plan.place_on_front is not None
    assert not any(beats(one, other) for one, other in permutations(points, 2))


@pytest.mark.parametrize("seed", seeds(45, quick=6))
def test_the_independent_judge_accepts_every_plan_of_a_front(seed):
    problem, plan = solved(seed)
    for choice in plan.front:
        totals, faults = judge(problem, choice.plan)
        assert (faults, totals["cost"]) == ([], pytest.approx(choice.cost, abs=1e-3))


def test_as_printed_it_ignores_rent_and_improved_it_does_not():
    stations = [Station("dear", 30, 0, rent=5000), Station("cheap", 33, 0, rent=10)]
    problem = line_problem(*(Village(str(i), 30, i - 2, delivery=10) for i in range(5)), stations=stations)
    for improve, expected in ((False, ("dear",)), (True, ("cheap",))):
        assert solve(problem, method="insga2", insga2=replace(SHORT, improve=improve, clusters=1)).stations == expected


def test_a_run_repeats_on_any_number_of_threads_and_survives_its_file(tmp_path):
    problem = invent(40, 5)
    one, two = (solve(problem, method="insga2", insga2=SHORT, threads=threads, seconds=600) for threads in (1, 2))
    assert replace(one, run=None) == replace(two, run=None)
    assert len(one.front) > 1
    write_plan(tmp_path / "plan.json", problem, one)
    assert read_plan(tmp_path / "plan.json") == one


def test_the_command_takes_its_parameters_and_refuses_them_for_another_method(tmp_path, capsys):
    write_problem(tmp_path / "problem.json", invent(30, 5))
    command = ["solve", str(tmp_path / "problem.json"), "--out", str(tmp_path / "plan.json"), "--clusters", "2"]
    assert main(command) == 2
    assert "Add --method insga2" in capsys.readouterr().err
    assert main([*command, "--method", "insga2", "--population", "10", "--generations", "3", "--as-printed"]) == 0
    plan = json.loads((tmp_path / "plan.json").read_text())
    assert (len(plan["clusters"]["groups"]), plan["run"]["iterations"]) == (2, 40)


@pytest.mark.parametrize("bad", [{"population": 1}, {"generations": 0}, {"mutation": math.nan}, {"clusters": 0}])
def test_senseless_parameters_are_refused(bad):
    with pytest.raises(InputError, match="must be"):
        Insga2(**bad)
