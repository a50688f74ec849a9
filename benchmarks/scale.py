"""Time and memory as the problem grows, and start-up. Each run is the plugin's own worker, in a new process."""

from __future__ import annotations

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from rural_logistics import solver
from rural_logistics.solver import Problem
from rural_logistics.solver.formats.plan_file import plan_from_json
from rural_logistics.solver.formats.problem_file import problem_from_json, problem_to_json
from scripts.invented_county import invent

from .counties import with_a_working_day, with_the_whole_service
from .judged import gap, heading, judged_cost, percent, row, solved_cost

KM_PER_DEGREE = 111.0


@dataclass
class Watch:
    """Seconds count from the start of the process."""

    searching: float = 0.0
    first_plan: float = 0.0
    cost: float = 0.0
    peak_mb: int = 0


def peak_mb(process: int) -> int:
    """0 once it has ended. `getrusage` would count the memory of the parent that it was forked from."""
    found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process}/status").read_text())
    return int(found[1]) // 1024 if found else 0


def watch(problem: Problem, seconds: float, **environment: str) -> Watch:
    def on_equator(places: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(replace(place, x=place.x / KM_PER_DEGREE, y=place.y / KM_PER_DEGREE) for place in places)

    cdcs, stations, villages = map(on_equator, (problem.cdcs, problem.stations, problem.villages))
    on_earth = replace(problem, cdcs=cdcs, stations=stations, villages=villages)
    job = json.dumps({"job": "plan", "problem": problem_to_json(on_earth), "options": {"seconds": seconds, "seed": 1}})
    command, seen = (
        [sys.executable, "-Wignore", str(Path(solver.__file__).parent / "worker" / "start_worker.py")],
        Watch(),
    )
    started, pipe = time.monotonic(), subprocess.PIPE
    worker: Any = subprocess.Popen(command, stdin=pipe, stdout=pipe, text=True, env=os.environ | environment)
    print(job, file=worker.stdin, flush=True)
    for answer in map(json.loads, worker.stdout):
        if "error" in answer:
            sys.exit("\n".join(answer["error"]))
        if result := answer.get("result"):
            seen.cost = judged_cost(problem_from_json(result["problem"]), plan_from_json(result["plan"]))
        elif answer["progress"]["stage"] != "compiling":
            seen.peak_mb = max(seen.peak_mb, peak_mb(worker.pid))
            seen.searching = seen.searching or time.monotonic() - started
            if answer["progress"]["best_cost"] is not None:
                seen.first_plan = seen.first_plan or time.monotonic() - started
    worker.wait()
    return seen


def scale(quick: bool) -> None:
    columns = (
        "Villages",
        "Candidates",
        "CDCs",
        "Budget, s",
        "First valid plan, s",
        "Peak MB",
        "Cost",
        "Gap to the longer run",
    )
    watch(invent(20, 3), 0.1)  # so that no time below includes a compile
    heading("Growth, on made-up counties", *columns)
    sizes = [((300, 20, 1), [10]), ((3000, 150, 3), [300, 60]), ((10_000, 500, 5), [60])]
    for size, budgets in [((3000, 150, 3), [10])] if quick else sizes:
        problem, longer = invent(*size, seed=200), 0.0
        for seconds in budgets:
            seen = watch(problem, seconds)
            behind = percent(gap(seen.cost, longer)) if longer else ""
            row([f"{size[0]:,}", *size[1:], seconds, f"{seen.first_plan:.1f}", seen.peak_mb, seen.cost, behind])
            longer = seen.cost


def start_up(quick: bool) -> None:
    heading("Start-up of the worker", "Case", "Seconds until it searches")
    problem = invent(240, 14)
    if not quick:
        with tempfile.TemporaryDirectory() as empty:
            row(["First run, which compiles", f"{watch(problem, 0.2, NUMBA_CACHE_DIR=empty).searching:.1f}"])
    row(["Three later runs", ", ".join(f"{watch(problem, 0.2).searching:.2f}" for _ in range(3))])


def fleet_scale(quick: bool) -> None:
    seconds, county = 15 if quick else 60, invent(3000, 150, 3, seed=200)
    solved_cost(invent(20, 3), 0.1)  # so that no time below includes a compile
    heading(
        "3,000 villages, three van types and three trips", "With", "Budget, s", "First valid plan, s", "Peak MB", "Cost"
    )
    for name, problem in (
        ("Nothing more", with_a_working_day(county)),
        ("100 lines, volume and lunch", with_the_whole_service(county, 100)),
    ):
        seen = watch(problem, seconds)
        row([name, seconds, f"{seen.first_plan:.1f}", seen.peak_mb, seen.cost])
