"""The exact model agrees with trying every plan, and both heuristics reach its optimum."""

from dataclasses import replace

import pytest
from brute_force import cheapest_cost

from rural_logistics.solver import TRUCKS, InputError, Insga2, Station, Village, evaluate, solve
from support import line_problem, mixed_problem, needs_highs, needs_numba, seeds

pytestmark = needs_highs


def cost(problem, **options):
    return evaluate(problem, solve(problem, **options)).totals.cost


def optimum(problem):
    plan = solve(problem, method="exact", seconds=600)
    assert plan.run.ended == "optimal"
    return evaluate(problem, plan).totals.cost


@pytest.mark.parametrize("seed", seeds(4, quick=1))
@pytest.mark.parametrize(("villages", "stations", "cdcs"), [(4, 2, 1), (3, 2, 2)])
def test_the_model_agrees_with_trying_every_plan(seed, villages, stations, cdcs):
    problem = mixed_problem(1000 * stations + 100 * cdcs + seed, villages, stations, cdcs, split=False)
    assert optimum(problem) == pytest.approx(cheapest_cost(problem))


@pytest.mark.parametrize("seed", seeds(4, quick=1))
@pytest.mark.parametrize(
    ("villages", "stations", "split"), [(5, 3, True), (6, 2, False), pytest.param(8, 2, False, marks=pytest.mark.full)]
)
@needs_numba
def test_both_methods_find_the_optimum(seed, villages, stations, split):
    problem = mixed_problem(100 * villages + seed, villages, stations, cdcs=2, split=split)
    best = optimum(problem)
    assert cost(problem, iterations=100_000, threads=2) == pytest.approx(best)
    assert cost(problem, method="insga2", insga2=Insga2(40, 25), seconds=600) == pytest.approx(best)


def test_trucks_share_a_station_that_outgrows_one():
    problem = line_problem(Village("a", 31, 0, delivery=2500), trucks=replace(TRUCKS, capacity=1000))
    assert optimum(problem) == pytest.approx(100 + 3 * (350 + 1.5 * 60) + 200 + 2)


def test_it_proves_that_freight_cannot_be_packed():
    stations = [Station(name, 30, 0, capacity=150) for name in "ST"]
    with pytest.raises(InputError, match="No plan can keep every rule"):
        optimum(line_problem(*(Village(name, 31, 0, delivery=100) for name in "abc"), stations=stations))


def test_a_large_problem_is_refused():
    with pytest.raises(InputError, match="at most 15 villages"):
        optimum(mixed_problem(0, villages=16))
