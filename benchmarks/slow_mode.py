"""The search without Numba and scikit-learn, against the compiled one."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from rural_logistics.solver import Problem, read_plan, read_problem, write_problem

from .counties import awkward, fenghuang, ordinary, working_county
from .data import data_file
from .judged import gap, heading, judged_cost, percent, row, solved_cost


def slow_mode(quick: bool) -> None:
    counties = {"Ordinary": ordinary(), "Three types and trips": working_county(), **awkward()}
    _compare("made-up counties", dict(list(counties.items())[:4]), quick)


def real_slow_mode(quick: bool) -> None:
    files = ("benchmarks/fenghuang/fleet", "cases/solver/trike", "cases/solver/early-stop")
    counties = {name.partition("/")[2]: read_problem(data_file(f"{name}.json")) for name in files}
    _compare("real positions", {"Fenghuang": fenghuang(), **counties}, quick)


def _compare(title: str, counties: dict[str, Problem], quick: bool) -> None:
    """Slow mode uses one core, so two counties run at once."""
    seconds, compiled_seconds = (4, 1) if quick else (60, 10)
    heading(f"Slow mode on {title}", "County", f"Slow mode, {seconds} s", f"Compiled, {compiled_seconds} s", "Gap")
    for first in range(0, len(counties), 2):
        names = list(counties)[first : first + 2]
        for name, slow in zip(names, _slow_costs([counties[name] for name in names], seconds)):
            compiled = solved_cost(counties[name], compiled_seconds)
            row([name, slow, compiled, percent(gap(slow, compiled))])


def _slow_costs(problems: list[Problem], seconds: float) -> list[float]:
    with tempfile.TemporaryDirectory() as folder:
        for library in ("numba", "sklearn"):
            Path(folder, f"{library}.py").write_text("raise ImportError")
        environment = os.environ | {"PYTHONPATH": os.pathsep.join([folder, os.environ.get("PYTHONPATH", "")])}
        runs, command = (
            [],
            [sys.executable, "-m", "rural_logistics.solver", "solve", f"--seconds={seconds}", "--seed=1"],
        )
        for number, problem in enumerate(problems):
            write_problem(Path(folder, f"{number}.json"), problem)
            files = [f"{number}.json", f"--out={number}.plan.json"]
            runs.append(subprocess.Popen([*command, *files], cwd=folder, env=environment, stdout=subprocess.DEVNULL))
        if any([run.wait() for run in runs]):  # noqa: C419 - waits for all
            sys.exit("Slow mode found no plan.")
        return [
            judged_cost(each, read_plan(Path(folder, f"{number}.plan.json"))) for number, each in enumerate(problems)
        ]
