"""How long the dock keeps QGIS from answering, in a project with a large county, roads and five scenarios."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np

from scripts.invented_county import invent

from .judged import heading, row
from .roads import DEGREE_KM

SCENARIOS = 5
ROADS_APART = 1.5  # km
PROJECT = "county.qgz"


def large_project(quick: bool) -> None:
    """The project is made in one process and opened in another, so that the memory is that of a day's first use."""
    villages = 500 if quick else 3000
    with tempfile.TemporaryDirectory() as folder:
        _in_new_process(f"_make({folder!r}, {villages})")
        title = f"The dock with {villages:,} villages, roads and {SCENARIOS} scenarios"
        heading(title, "Step", "Longest hold of the main thread, s", "Seconds in all", "Peak MB so far")
        _in_new_process(f"_measure_qgis({folder!r})")
        _in_new_process(f"_measure({folder!r})")


def _in_new_process(call: str) -> None:
    """It ends without Python's cleaning up, in whose order QGIS's objects may crash."""
    script = f"import os; from benchmarks import large_project; large_project.{call}; os._exit(0)"
    subprocess.run([sys.executable, "-c", script], check=True, env={**os.environ, "QT_QPA_PLATFORM": "offscreen"})


def _start_qgis(folder: str) -> Any:
    from qgis.core import QgsApplication

    application = QgsApplication([], True, str(Path(folder, "profile")))
    application.initQgis()
    return application


def _start_dock(folder: str) -> Any:
    application = _start_qgis(folder)
    from qgis.gui import QgsMapCanvas, QgsMessageBar

    from rural_logistics.ui.dock import Dock

    canvas, bar = QgsMapCanvas(), QgsMessageBar()
    dock = Dock(SimpleNamespace(mapCanvas=lambda: canvas, messageBar=lambda: bar))
    dock.application = application
    dock.show()
    return dock


def _longest_hold(dock: Any, step: Callable[[], object]) -> float:
    """The longest time between two turns of the event loop, until the work that the step began has ended.

    It includes the time for which a background thread keeps Python's lock.
    """
    last, longest, idle_turns = time.perf_counter(), 0.0, 0
    step()
    while idle_turns < 5:
        dock.application.processEvents()
        now = time.perf_counter()
        longest = max(longest, now - last)
        last = now
        is_idle = dock.runner.is_free() and not dock.application.taskManager().countActiveTasks()
        idle_turns = idle_turns + 1 if is_idle else 0
        time.sleep(0.005)
    return longest


def _write_layers(folder: str, villages: int) -> list[Path]:
    """The roads are a bent grid over the whole county."""
    problem, random = invent(villages, villages // 25, cdcs=3, windows=0), np.random.default_rng(0)

    def position(x: float, y: float) -> str:
        return f"{109 + x / DEGREE_KM:.6f} {28 + y / DEGREE_KM:.6f}"

    reach = max(max(abs(place.x), abs(place.y)) for place in (*problem.stations, *problem.villages)) + ROADS_APART
    steps = np.arange(-reach, reach + ROADS_APART, ROADS_APART)
    nodes = np.stack(np.meshgrid(steps, steps), axis=-1) + random.uniform(-0.4, 0.4, (len(steps), len(steps), 2))
    lines = (", ".join(position(*node) for node in line) for line in (*nodes, *nodes.swapaxes(0, 1)))
    tables = {
        "cdc": ["wkt,name", *(f"POINT({position(c.x, c.y)}),{c.id}" for c in problem.cdcs)],
        "tds": ["wkt,name,rent", *(f"POINT({position(s.x, s.y)}),{s.id},{s.rent}" for s in problem.stations)],
        "vsp": ["wkt,name,delivery", *(f"POINT({position(v.x, v.y)}),{v.id},{v.delivery}" for v in problem.villages)],
        "roads": ["wkt,name", *(f'"LINESTRING({line})",{number}' for number, line in enumerate(lines))],
    }
    for name, rows in tables.items():
        Path(folder, f"{name}.csv").write_text("\n".join(rows), encoding="utf-8")
    return [Path(folder, f"{name}.csv") for name in tables]


def _make(folder: str, villages: int) -> None:
    """One plan is searched for, and the other scenarios are copies of it."""
    dock = _start_dock(folder)
    from qgis.core import QgsVectorLayer

    dock.project.setFileName(str(Path(folder, PROJECT)))
    for picker, path in zip(dock.data.pickers.values(), _write_layers(folder, villages)):
        layer = QgsVectorLayer(f"{path.as_uri()}?wktField=wkt&crs=EPSG:4326", path.stem, "delimitedtext")
        picker.box.setLayer(dock.project.addMapLayer(layer))
    dock.controls.set_values(dock.controls.values() | {"SECONDS": 10, "TRUCK_RANGE": 1000, "VAN_RANGE": 400})
    _longest_hold(dock, dock.run)
    if (first := dock.results.path) is None:
        sys.exit(dock.results.text.toPlainText())
    for number in range(2, SCENARIOS + 1):
        copy = shutil.copy(first, first.with_name(f"copy {number}.gpkg"))
        _longest_hold(dock, partial(dock.outcomes.open, str(copy)))
    dock.project.write()


def _row(step: str, hold: float, seconds: float) -> None:
    peak_kb = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    row([step, f"{hold:.1f}", f"{seconds:.1f}", int(peak_kb) // 1024])


def _measure_qgis(folder: str) -> None:
    """QGIS itself takes a while to open the scenarios' layers and styles."""
    application = _start_qgis(folder)
    from qgis.core import QgsProject

    started = time.perf_counter()
    QgsProject.instance().read(str(Path(folder, PROJECT)))
    application.processEvents()
    seconds = time.perf_counter() - started
    _row("Reopen the project without the plugin", seconds, seconds)


def _measure(folder: str) -> None:
    dock = _start_dock(folder)
    steps = {
        "Reopen the project": lambda: dock.project.read(str(Path(folder, PROJECT))),
        "Run": dock.run,
        "Switch scenario": lambda: dock.results.scenario.activated.emit(1),
        "Open the Scenarios window": dock.scenarios.present,
    }
    for name, step in steps.items():
        started = time.perf_counter()
        hold = _longest_hold(dock, step)
        _row(name, hold, time.perf_counter() - started)
    if dock.scenarios.list.rowCount() != SCENARIOS + 1 or dock.scenarios.study is None:
        sys.exit(f"The scenarios were not all made and compared. {dock.results.text.toPlainText()}")
