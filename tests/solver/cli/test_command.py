"""`rural-logistics solve`."""

import json
import os
import signal
import subprocess
import sys
from dataclasses import replace

import pytest
from sweeps import sweep

from rural_logistics.solver import Village, evaluate, read_plan, write_problem
from rural_logistics.solver.cli.command import main
from scripts.invented_county import invent
from support import line_problem, mixed_problem


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_problem("good.json", mixed_problem(2))
    write_problem("heavy.json", line_problem(Village("big", 31, 0, delivery=5000), Village("small", 31, 0, delivery=5)))
    return tmp_path


def test_a_plan_is_written_and_summed_up(here, capsys):
    assert main(["solve", "good.json", "--out", "new/plan.json", "--iterations", "500", "--seed", "7"]) == 0
    document = json.loads((here / "new/plan.json").read_text())
    assert (document["format"], document["version"], document["run"]["seed"]) == ("rural-logistics/plan", 1, 7)
    assert f"Cost {document['totals']['cost']:,.2f}" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("heavy.json --out plan.json", "Raise van capacity to at least 5,000"),
        ("absent.json --out plan.json", "Cannot read absent.json"),
        ("good.json --out good.json", "the problem file itself"),
        ("good.json --out .", "is a folder"),
        ("good.json --out good.json/plan.json", "Cannot write"),
        ("good.json --out plan.json --seconds -1", "above 0"),
    ],
)
def test_bad_input_exits_with_2_and_writes_nothing(here, capsys, arguments, message):
    before = {path: path.read_bytes() for path in here.iterdir()}
    assert main(["solve", *arguments.split()]) == 2
    assert message in capsys.readouterr().err
    assert {path: path.read_bytes() for path in here.iterdir()} == before


def test_villages_left_out_are_listed(here, capsys):
    assert main(["solve", "heavy.json", "--out", "plan.json", "--leave-out-unservable"]) == 0
    assert "NOT served: 1" in capsys.readouterr().out
    assert read_plan("plan.json").unserved[0].village == "big"


@pytest.mark.skipif(os.name == "nt", reason="Windows has no pseudo-terminals")
def test_a_terminal_shows_progress_and_ctrl_c_keeps_the_best_plan(here):
    problem = invent(300, 12)
    write_problem("large.json", problem)
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "rural_logistics.solver", "solve", "large.json", "--out", "plan.json"]
    with subprocess.Popen([*command, "--seconds", "300"], stderr=terminal, stdout=subprocess.DEVNULL) as process:
        os.close(terminal)
        shown = b""
        while b"best cost so far" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
    os.close(screen)
    plan = read_plan("plan.json")
    assert (process.returncode, plan.run.ended, evaluate(problem, plan).faults) == (0, "stopped", [])


@pytest.mark.parametrize(
    ("arguments", "files"),
    [
        ("solve good.json --iterations 200 --out a.json", ["a.json"]),
        ("study subsidy good.json plan.json --out a.csv", ["a.csv"]),
        ("compare good.json plan.json good.json plan.json --out a.json", ["a.json"]),
        ("price good.json plan.json plan.json --out a.csv --save b.json", ["a.csv", "b.json"]),
        ("--help", []),
    ],
)
@pytest.mark.parametrize("unbuffered", sweep(["", "1"], quick=[""]))
def test_a_closed_pipe_loses_no_file_and_prints_no_traceback(here, arguments, files, unbuffered):
    main(["solve", "good.json", "--out", "plan.json", "--iterations", "200"])
    ended = run_into_closed_pipe(arguments, "stdout", PYTHONUNBUFFERED=unbuffered)
    assert (ended.returncode, b"Error" in ended.stderr) == (0, False)
    assert all((here / name).stat().st_size for name in files)


def test_bad_input_exits_with_2_though_nobody_reads_why(here):
    assert run_into_closed_pipe("solve heavy.json --out plan.json", "stderr").returncode == 2


def run_into_closed_pipe(arguments, stream, **variables):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        command = [sys.executable, "-m", "rural_logistics.solver", *arguments.split()]
        return subprocess.run(command, env=os.environ | variables, **{"stderr": subprocess.PIPE, stream: pipe})


def test_a_start_is_updated_and_its_changes_are_printed(here, capsys):
    villages = [Village(str(n), 30 + 5 * n, 5, name, delivery=2100) for n, name in enumerate(["Ash", "Birch", "Cedar"])]
    write_problem("old.json", line_problem(*villages))
    write_problem("new.json", line_problem(*(replace(v, id=str(n)) for n, v in enumerate(villages[::2]))))
    assert main(["solve", "old.json", "--out", "a.json", "--iterations", "2000"]) == 0
    update = ["solve", "new.json", "--start", "a.json", "--out", "b.json", "--iterations", "2000"]
    assert main([*update, "--start-problem", "old.json"]) == 0
    printed = capsys.readouterr().out
    assert "2 of 2 villages keep their station, days and van" in printed
    assert "Birch | gone from the list | S | Van V2" in printed
    written = json.loads((here / "b.json").read_text())
    assert (written["version"], [route["name"] for route in written["van_routes"]]) == (1, ["V1", "V3"])
    assert main(update) == 0
    assert "add --start-problem" in capsys.readouterr().out
    assert main(["solve", "new.json", "--out", "b.json", "--free-stations"]) == 2
