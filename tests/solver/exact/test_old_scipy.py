"""SciPy 1.9.0 and 1.9.1, whose `milp` knows no limit of nodes and no gap, and has no answer when time runs out."""

import pytest
import scipy
import scipy.optimize

from rural_logistics.solver import evaluate, solve
from rural_logistics.solver.search.data.search_data import SearchData
from rural_logistics.solver.search.evolve.recombination import RoutePool
from support import mixed_problem


@pytest.fixture
def options_given(monkeypatch):
    def out_of_time(*_, options, **__):
        given.extend(options)
        return scipy.optimize.OptimizeResult(x=None, fun=None, status=1)

    given = []
    monkeypatch.setattr(scipy, "__version__", "1.9.1")
    monkeypatch.setattr(scipy.optimize, "milp", out_of_time, raising=False)
    return given


def test_the_search_does_not_start_what_it_could_not_stop(options_given):
    assert not RoutePool(SearchData(mixed_problem(801, 14, 5, 1))).is_usable


def test_the_exact_method_still_gives_a_searched_plan_when_time_runs_out(options_given):
    problem = mixed_problem(801, 14, 5, 1)
    plan = solve(problem, method="exact", seconds=1, threads=1)
    assert (plan.run.ended, evaluate(problem, plan).faults, options_given) == ("time", [], ["time_limit"])
