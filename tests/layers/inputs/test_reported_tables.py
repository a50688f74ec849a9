"""Tables on which release 1.1 went wrong. They are not part of the project, so these tests need its data folder."""

import json
import re
from functools import reduce

import pytest
from counties import Log
from qgis import processing
from sweeps import sweep

from rural_logistics.solver import read_problem
from support import SHARED, shared

CASES = sorted(path.name for path in (SHARED / "cases" / "tables").glob("*")) or ["none"]
PROSE = {"parameters", "kind", "right", "now", "or_says"}
#: The costs that a case states only in its prose.
COSTS = {"today-ditto": pytest.approx(1040, abs=0.5), "today-route-in-one-cell": pytest.approx(1042.67, abs=0.01)}


def value_at(document, path):
    """A key that the file leaves out has no value."""
    return reduce(lambda part, key: part[int(key)] if key.isdigit() else part.get(key), path.split("."), document)


def found_in(path, expected):
    """What the problem file has for each key of the case."""
    problem, document = read_problem(path), json.loads(path.read_text("utf-8"))
    villages = {"count": len(problem.villages), "total_delivery_kg": sum(v.delivery for v in problem.villages)}
    readers = {
        "villages": lambda keys: pytest.approx({key: villages[key] for key in keys}, rel=1e-3),
        "problem": lambda keys: pytest.approx({key: value_at(document, key) for key in keys}, rel=1e-3),
        "km_station_to_third_village": lambda _: pytest.approx(problem.vans.km[0, len(problem.stations) + 2], abs=0.02),
    }
    return {key: readers[key](value) for key, value in expected.items()}


@pytest.mark.parametrize("name", sweep(CASES, quick=[*CASES[::3], *COSTS]))
def test_each_gives_its_full_reading(headless, tmp_path, name):
    """No case may stop. A message stands in for the reading only where the case states no values."""
    folder, log = shared(f"cases/tables/{name}"), Log()
    case = json.loads((folder / "expect.json").read_text("utf-8"))
    files = {path.name: str(path) for path in folder.iterdir()}
    given = {key: files.get(value, value) for key, value in case["parameters"].items()}
    given |= {"OUTPUT": str(tmp_path / "plan.gpkg"), "PROBLEM_JSON": str(tmp_path / "problem.json"), "ITERATIONS": 300}
    outputs = processing.run(f"rurallogistics:{given.pop('algorithm', 'plan')}", given, feedback=log)
    expected = {key: value for key, value in case.items() if key not in PROSE}
    assert found_in(tmp_path / "problem.json", expected) == expected
    if not expected:
        assert re.search(case["or_says"], "\n".join(log.lines))
    if name in COSTS:
        assert outputs["COST"] == COSTS[name]
