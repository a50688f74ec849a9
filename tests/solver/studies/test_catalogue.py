"""What holds for every kind of study."""

import itertools
import json
import subprocess
import sys
import time
from types import SimpleNamespace

import pytest

from rural_logistics.solver import budget as budget_module
from rural_logistics.solver import write_plan, write_problem
from rural_logistics.solver.cli.command import main
from rural_logistics.solver.studies import effort
from rural_logistics.solver.studies.catalogue import CATALOGUE, answer, kind_of, study_table
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study_file import study_from_json, study_to_json
from study_cases import ITERATIONS, shared_county, study_of
from support import ROOT, judge

OF_1_0 = ("subsidy", "growth", "safety", "stations", "comparison", "edit")
SEARCHING = [name for name, kind in CATALOGUE.items() if kind.searches]
every_kind = pytest.mark.parametrize("name", CATALOGUE)


def test_every_file_of_a_kind_is_listed():
    files = (ROOT / "solver" / "studies" / "kinds").glob("[a-z]*.py")
    assert sorted(path.stem for path in files) == sorted(CATALOGUE)


def test_the_catalogue_loads_no_search_and_no_charts():
    code = "import sys, rural_logistics.solver.studies.running; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "rural_logistics.solver.studies.kinds.peak" in loaded
    assert {"numba", "matplotlib", "qgis", "rural_logistics.solver.search"} & set(loaded) == set()


@every_kind
def test_it_survives_a_file(name):
    document = json.loads(json.dumps(study_to_json(study_of(name))))
    assert study_from_json(document) == study_of(name)
    assert (document["kind"], document["version"]) == (
        name,
        {**dict.fromkeys(OF_1_0, 1), "service": 2, "peak": 2}.get(name, 3),
    )


@every_kind
def test_it_has_an_answer_and_a_table(name):
    study = study_of(name)
    table = study_table(study)
    assert answer(study).endswith(".")
    assert {len(row) for row in table.rows} == {len(table.header)}


@every_kind
def test_its_command_gives_the_same_study(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_problem("problem.json", shared_county()[0])
    write_plan("plan.json", *shared_county())
    kind, files = kind_of(name), ["problem.json", "plan.json"]
    if kind.takes_other:
        command = [kind.algorithm, *files, *files]
    elif kind.takes_edits:
        command = [kind.algorithm, *files, "plan.json"]
    else:
        command = ["study", name, *files, *([f"--iterations={ITERATIONS}"] if kind.searches else [])]
    assert main([*command, "--out", "study.json"]) == 0
    assert json.loads((tmp_path / "study.json").read_text("utf-8"))["answer"] == answer(study_of(name))


@pytest.mark.parametrize("name", SEARCHING)
def test_each_case_is_a_valid_plan_of_its_own_problem_and_has_a_name(name):
    kind, study = kind_of(name), study_of(name)
    assert len(study.planned) > 1
    for case in study.planned:
        assert judge(kind.problem_of(shared_county()[0], study, case), case.plan)[1] == []
    assert len({kind.name_of(study, case) for case in study.cases}) == len(study.cases)


@pytest.mark.parametrize("name", SEARCHING)
def test_the_same_iterations_give_the_same_study_on_any_clock_and_cores(name, monkeypatch):
    first = study_to_json(study_of(name))
    racing = SimpleNamespace(monotonic=itertools.count(time.monotonic(), 100).__next__)
    for module in (effort, budget_module):
        monkeypatch.setattr(module, "time", racing)
    monkeypatch.setattr(effort, "cores", lambda: 5)
    assert study_to_json(run_study(name, *shared_county(), {"iterations": ITERATIONS})) == first
