"""problem.json, plan.json and benchmark instances."""

import copy
import json
import math
import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rural_logistics.solver import (
    InputError,
    PlanningError,
    evaluate,
    read_plan,
    read_problem,
    solve,
    write_plan,
    write_problem,
)
from rural_logistics.solver.formats.files import replacing
from rural_logistics.solver.formats.problem_file import problem_from_json, problem_to_json
from support import mixed_problem, shared, shared_tool

LEAST = {
    "format": "rural-logistics/problem",
    "version": 1,
    "cdcs": [{"id": "C1", "x": 0.0, "y": 0.0}],
    "stations": [{"id": "S1", "x": 9.0, "y": 4.0}],
    "villages": [{"id": "瓦场村", "x": 11.0, "y": 7.5, "delivery": 120, "pickup": [40, 60, 110]}],
}
FULL = problem_to_json(mixed_problem(3, villages=2, stations=2)) | {"vans": {"km": [[1] * 4] * 4}}


def changed(document, path, value):
    node = document = json.loads(json.dumps(document))
    for key in path[:-1]:
        node = node[key]
    node[path[-1]] = value
    return document


def paths(node, prefix=()):
    keys = node if isinstance(node, dict) else range(len(node)) if isinstance(node, list) else ()
    return [path for key in keys for path in [(*prefix, key), *paths(node[key], (*prefix, key))]]


def test_left_out_keys_take_the_papers_values():
    problem = problem_from_json(LEAST)
    totals = evaluate(problem, solve(problem, iterations=10)).totals
    assert (round(totals.cost, 2), round(totals.profit, 2)) == (587.61, 818.64)


@pytest.mark.parametrize("seed", range(10))
def test_problems_and_plans_survive_their_files(seed, tmp_path):
    problem = mixed_problem(seed)
    plan = solve(problem, iterations=300)
    write_problem(tmp_path / "problem.json", problem)
    write_plan(tmp_path / "plan.json", problem, plan)
    again = read_problem(tmp_path / "problem.json")
    assert (again.villages, again.stations, again.settings) == (problem.villages, problem.stations, problem.settings)
    assert read_plan(tmp_path / "plan.json") == plan
    assert evaluate(again, plan).totals == evaluate(problem, plan).totals


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_windows_encodings(encoding, tmp_path):
    (tmp_path / "p.json").write_text(json.dumps(LEAST, ensure_ascii=False), encoding=encoding)
    assert read_problem(tmp_path / "p.json").villages[0].id == "瓦场村"


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("version",), 4, "Update Rural Logistics Planner"),
        (("format",), "rural-logistics/plan", 'must be "rural-logistics/problem"'),
        (("villages", 1, "delivery"), -1, "V1: villages[1].delivery is -1"),
        (("villages", 1, "delivery"), "12", 'villages[1].delivery is "12"'),
        (("villages", 0, "x"), math.nan, "villages[0].x is NaN"),
        (("villages", 1, "id"), "V0", 'villages[1].id is "V0". It must be unique'),
        (("villages", 0, "pickup"), [1, 2], "villages[0].pickup is a list of 2. It must be a list of 3"),
        (("vans", "km", 2), [1], "vans.km[2] is a list of 1"),
        (("vans", "km", 2, 3), True, "vans.km[2][3] is true"),
        (("vans", "km", 2, 3), 10**400, "vans.km[2][3]"),
        (("settings", "alpha"), 1.5, "a number from 0 to 1"),
        (("stations",), [], "Stations: there are none"),
    ],
)
def test_a_fault_comes_with_its_path(path, value, message):
    with pytest.raises(InputError, match=re.escape(message)):
        problem_from_json(changed(FULL, path, value))


@given(
    st.sampled_from(paths(FULL)),
    st.recursive(
        st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=3),
        lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=2), inner, max_size=2),
        max_leaves=5,
    ),
)
def test_any_value_anywhere_gives_a_valid_plan_or_a_message(path, value):
    try:
        problem = problem_from_json(changed(FULL, path, copy.deepcopy(value)))
        outcome = evaluate(problem, solve(problem, iterations=50, threads=1)).faults == []
    except PlanningError as error:
        outcome = all(error.messages)
    assert outcome


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("p.json", b"[" * 100_000, "nested too deeply"),
        ("p.json", b'{"format": ', "not valid JSON"),
        ("p.json", '{\n"id": "瓦场村"}'.encode("gbk"), "line 2 is not UTF-8"),
        ("p.txt", b"1 1\n750 100\n4000 x", "line 3 holds “x”"),
        ("p.dat", b"2 1\n0 0", "ends before"),
        ("p.txt", b"5 99999999", "the limit is"),
    ],
)
def test_broken_files(name, data, message, tmp_path):
    (tmp_path / name).write_bytes(data)
    with pytest.raises(InputError, match=message):
        read_problem(tmp_path / name)


def test_a_prins_instance(tmp_path):
    (tmp_path / "p.dat").write_text("2 1\n0 0\n3 4\n3 5\n4 5\n70 210\n140\n17 18\n1000\n100 500\n0\n")
    problem = read_problem(tmp_path / "p.dat")
    assert evaluate(problem, solve(problem, iterations=100)).totals.cost == 1000 + (500 + 2000) + (
        100 + 100 + 100 + 142
    )


@pytest.mark.parametrize("name", ["nguyen/50-10MNb.txt", "dethloff/SCA8-3.vrpspd"])
def test_instances_read_as_the_reference_converter_reads_them(name):
    path = shared(f"benchmarks/{name}")
    assert problem_to_json(read_problem(path)) == problem_to_json(
        problem_from_json(shared_tool("to_problem").read(path))
    )


def test_a_plan_that_breaks_a_rule_is_never_written(tmp_path):
    problem = problem_from_json(LEAST)
    with pytest.raises(PlanningError, match="breaks these rules"):
        write_plan(tmp_path / "plan.json", problem, replace(solve(problem, iterations=10), truck_routes=()))
    assert list(tmp_path.iterdir()) == []


def test_a_failed_write_keeps_the_old_file(tmp_path):
    def fill_the_disk():
        with replacing(tmp_path / "plan.json") as draft:
            draft.write_text("half")
            raise OSError(28, "No space left on device")

    (tmp_path / "plan.json").write_text("old")
    with pytest.raises(PlanningError, match="No space left"):
        fill_the_disk()
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
