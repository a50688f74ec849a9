"""The search without Numba and scikit-learn, against the compiled one."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from rural_logistics.solver import read_plan, write_problem

from .counties import ordinary
from .judged import gap, heading, judged_cost, percent, row, solved_cost


def slow_mode(quick: bool) -> None:
    """Slow mode uses one core, so two seeds run at once."""
    problem, seconds, compiled_seconds = ordinary(), *((4, 1) if quick else (60, 10))
    heading(
        "Slow mode on a made-up county of 240 villages",
        "Seed",
        f"Slow mode, {seconds} s",
        f"Compiled, {compiled_seconds} s",
        "Gap",
    )
    with tempfile.TemporaryDirectory() as folder:
        for library in ("numba", "sklearn"):
            Path(folder, f"{library}.py").write_text("raise ImportError")
        write_problem(Path(folder, "problem.json"), problem)
        command = [sys.executable, "-m", "rural_logistics.solver", "solve", "problem.json", "--seconds", str(seconds)]
        environment = os.environ | {"PYTHONPATH": os.pathsep.join([folder, os.environ.get("PYTHONPATH", "")])}
        runs = {
            seed: subprocess.Popen(
                [*command, f"--seed={seed}", f"--out={seed}.json"],
                cwd=folder,
                env=environment,
                stdout=subprocess.DEVNULL,
            )
            for seed in (1, 2)
        }
        if any([run.wait() for run in runs.values()]):  # noqa: C419 - waits for all
            sys.exit("Slow mode found no plan.")
        for seed in runs:
            slow, compiled = (
                judged_cost(problem, read_plan(Path(folder, f"{seed}.json"))),
                solved_cost(problem, compiled_seconds, seed),
            )
            row([seed, slow, compiled, percent(gap(slow, compiled))])
