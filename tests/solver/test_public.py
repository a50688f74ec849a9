"""Objects made in Python get the checks that files get, and a key that is nearly right is pointed out."""

import json
import math
import re
from dataclasses import replace

import numpy as np
import pytest

from rural_logistics.solver import (
    VANS,
    InputError,
    InputWarning,
    Insga2,
    Pickup,
    Plan,
    Settings,
    Station,
    TruckRoute,
    TruckStop,
    VanRoute,
    Village,
    evaluate,
    read_plan,
    read_problem,
    simulate,
    solve,
    write_plan,
    write_problem,
)
from rural_logistics.solver.formats.problem_file import problem_to_json
from support import line_problem

VILLAGE = Village("a", 31, 0, delivery=100, pickup=Pickup(0, 50, 150))
PLAN = Plan(("S",), (TruckRoute("C", (TruckStop("S", 100, 100),)),), (VanRoute("S", ("a",)),))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"stations": (Station("S", 30, 0, status="Excluded"),)}, 'stations[0].status is "Excluded"'),
        ({"stations": (Station("S", 30, 0), Station("S", 9, 0))}, "must be unique"),
        ({"villages": (replace(VILLAGE, window=(math.nan, 5)),)}, "villages[0].window[0] is NaN"),
        ({"villages": (replace(VILLAGE, delivery="9"),)}, 'villages[0].delivery is "9"'),
        ({"settings": Settings(alpha=75)}, "settings.alpha is 75. It must be a number from 0 to 1"),
        ({"vans": replace(VANS, speed=0)}, "vans.speed is 0"),
        ({"vans": replace(VANS, km=np.ones((3, 3)))}, "vans.km is a list of 3. It must be a list of 2"),
        ({"vans": replace(VANS, km=np.array([[0, math.nan], [1, 0]]))}, "vans.km[0][1] is NaN"),
        ({"vans": replace(VANS, km=np.array([[0, 1], [-1, 0]]))}, "vans.km[1][0] is -1"),
        ({"vans": None}, "vans is null"),
    ],
)
def test_every_way_in_refuses_what_a_file_is_refused_for(change, message, tmp_path):
    problem = replace(line_problem(VILLAGE), **change)
    for use in (
        lambda: solve(problem, iterations=1),
        lambda: evaluate(problem, PLAN),
        lambda: simulate(problem, PLAN),
        lambda: write_problem(tmp_path / "a.json", problem),
        lambda: write_plan(tmp_path / "b.json", problem, PLAN),
    ):
        with pytest.raises(InputError, match=re.escape(message)):
            use()


def test_numpys_numbers_lists_and_infinity_are_as_good_as_a_files():
    village = Village(np.str_("a"), np.float32(31), np.int64(0), "", np.int32(100), [0, 50, 150], np.array([0, 900]))
    problem = line_problem(
        stations=[Station("S", 30, 0, rent=100, capacity=math.inf)],
        vans=replace(VANS, km=np.array([[0, 1], [1, 0]])),
        settings=Settings(split_trucks=np.True_, max_stations=0),
    )
    problem = replace(problem, villages=[village])
    assert evaluate(problem, solve(problem, iterations=1e2, seed=np.int64(1))).totals.cost == 742


def test_a_plan_with_a_load_that_is_no_number_is_not_called_valid():
    with pytest.raises(InputError, match=r"stops\[0\].delivery is NaN"):
        evaluate(
            line_problem(VILLAGE), replace(PLAN, truck_routes=(TruckRoute("C", (TruckStop("S", math.nan, 100),)),))
        )


@pytest.mark.parametrize("bad", [{"population": 10.5}, {"generations": math.nan}, {"mutation": "0.4"}])
def test_the_parameters_of_insga2_must_be_such_numbers(bad):
    with pytest.raises(InputError, match="must be"):
        Insga2(**bad)


def test_a_plan_is_not_written_with_the_risk_of_another_problem(tmp_path):
    small = line_problem(VILLAGE, vans=replace(VANS, capacity=100))
    plan = solve(small, iterations=10)
    write_plan(tmp_path / "plan.json", line_problem(VILLAGE), plan)
    assert plan.risk.total.probability.value > 0.1
    assert read_plan(tmp_path / "plan.json").risk.total.probability.high == 0


def test_a_key_that_is_nearly_a_known_one_gets_a_warning(tmp_path):
    document = problem_to_json(line_problem(VILLAGE)) | {"vans": {"capacty": 90}, "author": "county"}
    document["villages"][0] |= {"township": "x", "Window": document["villages"][0].pop("window"), "pickup_2": 1}
    (tmp_path / "problem.json").write_text(json.dumps(document))
    with pytest.warns(InputWarning) as caught:
        read_problem(tmp_path / "problem.json")
    assert [re.findall("“(.*?)”", str(each.message)) for each in caught] == [
        ["villages.Window", "window"],
        ["vans.capacty", "capacity"],
    ]
