"""How long a prefecture's villages take to read, and the simulation and the studies to run."""

from __future__ import annotations

import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from rural_logistics.solver import Settings, simulate, solve
from rural_logistics.solver.studies.running import run_study

from .counties import ordinary
from .judged import heading, row
from .roads import start_qgis


def _timed(name: str, work: Callable[[], object]) -> None:
    started = time.perf_counter()
    work()
    row([name, f"{time.perf_counter() - started:.2f}"])


def chores(quick: bool) -> None:
    start_qgis()
    from rural_logistics.layers.inputs.declared.columns import roles
    from rural_logistics.layers.inputs.declared.options import defaults
    from rural_logistics.layers.inputs.reader import Inputs, read_inputs
    from rural_logistics.layers.inputs.sheets.opening import open_file

    heading("Reading, simulating and studying", "Work", "Seconds")
    with tempfile.TemporaryDirectory() as folder:
        header = "一览表\n名称,配送量,揽收下限,揽收量,揽收上限,最早时间,最晚时间,经度,纬度\n"
        rows = [
            f"村{i},{i % 90}.5 kg,10,20,{30 + i % 7},8:30,12:00,{109 + i % 100 / 99},{28 + i / 9999}\n"
            for i in range(10_000)
        ]
        sources = {}
        for role, count in zip(roles(), (5, 500, 10_000)):
            path = Path(folder, f"{role.key}.csv")
            path.write_text(header + "".join(rows[:count]), encoding="gbk")
            sources[role.key] = open_file(str(path), role)
        _timed("Open a GBK table of 10,000 villages, on the main thread", lambda: open_file(str(path), role))
        _timed("Read them, in the background", lambda: read_inputs(Inputs(sources, {}, defaults()), lambda: None))
    problem = replace(ordinary(), settings=Settings(alpha=1, correlation=0.5))
    plan = solve(problem, seconds=2)
    _timed("10,000 correlated days of 240 villages at 50 % safety", lambda: simulate(problem, plan))
    if not quick:
        _timed(
            "The growth study of that county, with its budget of 40 s", lambda: run_study("growth", problem, plan, {})
        )
