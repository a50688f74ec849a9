"""Files that cannot be written or are too large to read: found early, and at the cost of no plan."""

import json
import os
import shutil
import subprocess
import sys
import tracemalloc
from pathlib import Path

import numpy as np
import pytest

from rural_logistics.solver import (
    InputError,
    Village,
    evaluate,
    read_plan,
    read_problem,
    write_problem,
)
from rural_logistics.solver.cli.command import main
from rural_logistics.solver.formats import files, json_reader
from rural_logistics.solver.formats.files import accepts_files, check_writable, replacing
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.model.limits import MOST_FILE_BYTES
from support import line_problem

PROBLEM = line_problem(Village("a", 31, 0, delivery=100))
ILLEGAL = ["a" * 300 + ".json", "a\0.json", *(["a?.json", "a:b.json", "nul.json", "a. /b.json"] * (os.name == "nt"))]


@pytest.mark.parametrize("name", ILLEGAL, ids=lambda name: ascii(name[:9]))
def test_an_illegal_name_is_found_before_the_search(name, tmp_path):
    with pytest.raises(InputError):
        check_writable(tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_a_full_disk_is_found_before_the_search(tmp_path):
    with pytest.raises(InputError, match="No space left"):
        check_writable(tmp_path / "plan.json", 2 * shutil.disk_usage(tmp_path).total)


@pytest.mark.skipif(os.name != "nt", reason="only Windows keeps a file that is being read from being replaced")
def test_a_file_that_a_reader_holds_is_found_before_the_search(tmp_path):
    (tmp_path / "plan.json").touch()
    with (tmp_path / "plan.json").open(), pytest.raises(InputError, match="Close it in other programs"):
        check_writable(tmp_path / "plan.json")


def test_a_folder_that_refuses_files_is_tried_once(tmp_path, monkeypatch):
    tries = []

    def refuse(path, *_):
        tries.append(path)
        raise PermissionError

    monkeypatch.setattr(Path, "open", refuse)
    assert (accepts_files(tmp_path), len(tries)) == (False, 1)


def held(monkeypatch, name, times):
    """As on Windows, where a file that is being read cannot be replaced."""
    refusals, original = iter(range(times)), Path.replace

    def replace(source, target):
        if Path(target).name == name and next(refusals, None) is not None:
            raise PermissionError(13, "Access is denied")
        return original(source, target)

    monkeypatch.setattr(Path, "replace", replace)


def test_a_file_that_is_held_for_a_moment_is_replaced(tmp_path, monkeypatch):
    held(monkeypatch, "plan.json", 2)
    with replacing(tmp_path / "plan.json") as draft:
        draft.write_text("new")
    assert (tmp_path / "plan.json").read_text() == "new"


def test_a_plan_that_cannot_take_its_place_is_kept_under_another_name(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write_problem("problem.json", PROBLEM)
    held(monkeypatch, "plan.json", 1000)
    assert main(["solve", "problem.json", "--out", "plan.json", "--iterations", "10"]) == 2
    (kept,) = tmp_path.glob("plan_*.json")
    assert f"it was saved as {kept} instead" in capsys.readouterr().err
    assert evaluate(PROBLEM, read_plan(kept)).faults == []


def test_a_plan_whose_folder_has_gone_is_kept_in_a_spare_one(tmp_path):
    def write(path):
        with replacing(path) as draft:
            draft.write_text("plan")

    (tmp_path / "drive").touch()
    saved = files.save_somewhere(tmp_path / "drive" / "plan.json", write, [tmp_path / "spare"])
    assert (saved.path.parent, saved.path.read_text()) == (tmp_path / "spare", "plan")


def test_an_oversized_file_is_refused_unread(tmp_path):
    with (tmp_path / "problem.json").open("wb") as file:
        file.truncate(MOST_FILE_BYTES + 1)
    with pytest.raises(InputError, match="larger than the limit of 1,000 MB"):
        read_problem(tmp_path / "problem.json")


def test_only_matrices_may_make_a_file_large_and_they_take_little_memory(tmp_path, monkeypatch):
    monkeypatch.setattr(json_reader, "MOST_PLAIN_BYTES", 100_000)
    km = np.random.default_rng(0).uniform(0, 200, (401, 401)).round(4)
    document = problem_to_json(line_problem(*(Village(f"村{i}", 0, 0) for i in range(400))))
    document["vans"]["km"] = [[None, *row[1:]] for row in km.tolist()]
    (path := tmp_path / "problem.json").write_text(json.dumps(document, ensure_ascii=False), "utf-8")
    tracemalloc.start()
    read = read_problem(path).vans.km
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (np.array_equal(read[:, 1:], km[:, 1:]), np.isinf(read[:, 0]).all()) == (True, True)
    assert peak < 3 * path.stat().st_size
    path.write_text(json.dumps(document | {"villages": 5 * document["villages"]}))
    with pytest.raises(InputError, match=r"more than 0\.1 MB beside its matrices"):
        read_problem(path)


@pytest.mark.parametrize("cell", ["NaN", "-1", "1e999", '"1"', "[1]", "true"])
def test_a_faulty_cell_of_a_matrix_in_a_file_is_named(cell, tmp_path):
    text = json.dumps(problem_to_json(PROBLEM) | {"vans": {"km": "MATRIX"}})
    (tmp_path / "problem.json").write_text(text.replace('"MATRIX"', f"[[0, 1],\n[{cell}, null]]"))
    with pytest.raises(InputError, match=r"vans.km\[1\]\[0\] is"):
        read_problem(tmp_path / "problem.json")


def test_too_little_memory_is_a_message(tmp_path, monkeypatch):
    def exhaust(*_, **__):
        raise MemoryError

    write_problem(tmp_path / "problem.json", PROBLEM)
    monkeypatch.setattr(json, "loads", exhaust)
    with pytest.raises(InputError, match="does not fit into the free memory"):
        read_problem(tmp_path / "problem.json")


@pytest.mark.parametrize(("encoding", "sign"), [("gbk", "￥"), ("ascii", "CNY "), ("utf-8", "¥")])
def test_money_can_be_read_in_any_pipe(encoding, sign, tmp_path):
    write_problem(tmp_path / "problem.json", PROBLEM)
    command = [
        sys.executable,
        "-m",
        "rural_logistics.solver",
        "solve",
        "problem.json",
        "--out",
        "p.json",
        "--iterations=9",
    ]
    environment = {**os.environ, "PYTHONIOENCODING": encoding}
    run = subprocess.run(command, cwd=tmp_path, env=environment, stdin=subprocess.DEVNULL, capture_output=True)
    assert f"a subsidy of {sign}242.00 a day" in run.stdout.decode(encoding)
