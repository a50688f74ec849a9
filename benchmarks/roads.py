"""Road matrices: their speed and truth beside QGIS's network analysis, and what ignoring the roads costs."""

from __future__ import annotations

import os
import re
import subprocess
import sys
import time
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from rural_logistics.solver import Cdc, Problem, Station, Village, evaluate, solve
from rural_logistics.solver.geometry.projection import points_of, project
from rural_logistics.solver.roads.diagnosis import on_roads
from rural_logistics.solver.roads.lines import Lines, RoadSettings
from rural_logistics.solver.roads.survey import Survey, survey

from .judged import gap, heading, judged_cost, percent, row

DEGREE_KM = 111.0


@cache
def start_qgis() -> Any:
    from qgis.core import QgsApplication

    application = QgsApplication([], False)
    application.initQgis()
    return application


def _read(name: str) -> tuple[Problem, Lines, Any]:
    """Every village receives 60 kg, and every station costs 250 a day."""
    start_qgis()
    from rural_logistics.layers.inputs.declared.columns import road_role, roles
    from rural_logistics.layers.inputs.declared.options import defaults
    from rural_logistics.layers.inputs.reader import Inputs, read_inputs
    from rural_logistics.layers.inputs.sheets.opening import open_layer

    from .road_counties import road_county

    layers = road_county(name)
    sources = {role.key: open_layer(layers[role.key], role) for role in (*roles(), road_role())}
    reading = read_inputs(Inputs(sources, {"DELIVERY": "60", "RENT": "250"}, defaults()), lambda: None)
    if reading.roads is None:
        sys.exit(f"{name} has no roads")
    return reading.problem, reading.roads, layers["ROADS"]


def _timed_survey(problem: Problem, lines: Lines, settings: RoadSettings) -> tuple[Survey, float]:
    started = time.perf_counter()
    return survey(problem, lines, settings, lambda share: None), time.perf_counter() - started


def _by_qgis(roads: Any, degrees: Any, sources: int) -> tuple[Any, float, float]:
    """The km from the first points to all, and the seconds for the graph and for one source."""
    from qgis.analysis import QgsGraphAnalyzer, QgsGraphBuilder, QgsNetworkDistanceStrategy, QgsVectorLayerDirector
    from qgis.core import (
        QgsCoordinateReferenceSystem,
        QgsCoordinateTransform,
        QgsFeature,
        QgsFeatureRequest,
        QgsGeometry,
        QgsPointXY,
        QgsProject,
    )

    to_layer = QgsCoordinateTransform(QgsCoordinateReferenceSystem("EPSG:4326"), roads.crs(), QgsProject.instance())
    # QGIS does not join lines that cross, so it is given them already cut at their crossings.
    noded, roads = QgsFeature(), roads.materialize(QgsFeatureRequest())
    noded.setGeometry(QgsGeometry.unaryUnion([feature.geometry() for feature in roads.getFeatures()]))
    roads.dataProvider().truncate()
    roads.dataProvider().addFeature(noded)
    started = time.perf_counter()
    director = QgsVectorLayerDirector(roads, -1, "", "", "", QgsVectorLayerDirector.Direction.DirectionBoth)
    director.addStrategy(QgsNetworkDistanceStrategy())
    builder = QgsGraphBuilder(roads.crs(), True, 0.01)
    tied = director.makeGraph(builder, [to_layer.transform(QgsPointXY(*point)) for point in degrees])
    graph = builder.graph()
    vertices = [graph.findVertex(point) for point in tied]
    built = time.perf_counter()
    costs = (QgsGraphAnalyzer.dijkstra(graph, vertex, 0)[1] for vertex in vertices[:sources])
    km = np.array([[metres[vertex] / 1000 for vertex in vertices] for metres in costs])
    return km, built - started, (time.perf_counter() - built) / sources


def road_matrix(quick: bool) -> None:
    problem, lines, layer = _read("phayao")
    depots, villages = len(problem.cdcs) + len(problem.stations), len(problem.villages)
    seconds = _timed_survey(problem, lines, RoadSettings())[1]
    heading(f"Phayao: {len(lines.vertices):,} vertices, {villages} villages", "Matrix by", "Seconds, graph included")
    row(["This plugin, both fleets", seconds])
    if quick:
        return
    # QGIS joins no gaps and counts no access legs, so both are given the spots where the places meet the roads.
    found = _timed_survey(problem, lines, RoadSettings(tolerance_km=0))[0]
    theirs, graph_seconds, source_seconds = _by_qgis(layer, found.snapped.landing[depots:], villages)
    row(["QgsGraphAnalyzer", graph_seconds + villages * source_seconds])
    access = found.snapped.access_km[depots:]
    ours = found.van_km[-villages:, -villages:] - access - access[:, None]
    both = np.isfinite(theirs) & np.isfinite(ours) & (theirs > 1)
    off = np.abs(ours[both] / theirs[both] - 1)
    times, agreeing = (graph_seconds + villages * source_seconds) / seconds, 100 * (off <= 0.005).mean()
    print(f"\n{times:.0f} times as fast. Of {both.sum():,} distances over 1 km, {agreeing:.2f} % agree within 0.5 %.")
    print(f"The median differs by {100 * np.median(off):.4f} %, the worst by {100 * off.max():.2f} %.")


def _grid(points: int, side: int) -> tuple[Problem, Lines]:
    """The hardest kind of network: every vertex is a junction, and the roads have mixed speeds."""
    random = np.random.default_rng(0)
    nodes = (np.stack(np.mgrid[:side, :side], axis=-1) * 0.5 + random.uniform(-0.15, 0.15, (side, side, 2))) / DEGREE_KM
    ends = [(nodes[:-1], nodes[1:]), (nodes[:, :-1], nodes[:, 1:])]
    vertices = np.concatenate([np.stack(pair, axis=2).reshape(-1, 2) for pair in ends])
    count = len(vertices) // 2
    speeds, none = random.choice([15.0, 20, 35, 55], count), np.zeros(count, int)
    spots = random.uniform(0, 0.5 * (side - 1) / DEGREE_KM, (points, 2)).tolist()
    stations = tuple(Station(str(i), *spot) for i, spot in enumerate(spots[1:150]))
    villages = tuple(Village(str(i), *spot) for i, spot in enumerate(spots[150:]))
    return Problem((Cdc("C", *spots[0]),), stations, villages), Lines(vertices, none + 2, none, speeds, none, none == 0)


def _measure_grid(mode: str, points: int, side: int) -> None:
    problem, lines = _grid(points, side)
    seconds = _timed_survey(problem, lines, RoadSettings())[1]
    peak_kb = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    row([mode, f"{len(points_of(problem)):,}", f"{len(lines.sizes):,}", f"{seconds:.1f}", int(peak_kb) // 1024])


def road_scale(quick: bool) -> None:
    heading("A made-up grid of roads", "Mode", "Places", "Segments", "Seconds", "Peak MB")
    size = "500, 100" if quick else "3000, 317"
    for mode, switch in (("Compiled", "0"), ("Slow mode", "1")):  # each in a new process, for its peak memory
        script = f"from benchmarks.roads import _measure_grid; _measure_grid({mode!r}, {size})"
        subprocess.run(
            [sys.executable, "-Wignore", "-c", script], check=True, env={**os.environ, "NUMBA_DISABLE_JIT": switch}
        )


def road_savings(quick: bool) -> None:
    columns = "Straight-line plan, as it claims", "The same on roads", "Routes too long", "Road plan", "Extra cost"
    heading("What planning on straight lines really costs", "Network", *columns)
    for name in ("kargil",) if quick else ("phayao", "kargil"):
        on_earth, lines, _ = _read(name)
        flat = project(on_earth)[0]
        real = on_roads(flat, _timed_survey(on_earth, lines, RoadSettings())[0])
        naive, best = (solve(problem, seconds=1 if quick else 10, seed=1) for problem in (flat, real))
        driven, cost = evaluate(real, replace(naive, risk=None)), judged_cost(real, best)
        too_long = f"{len(driven.faults)} of {len(driven.trucks + driven.vans)}"
        row(
            [
                name.title(),
                judged_cost(flat, naive),
                driven.totals.cost,
                too_long,
                cost,
                percent(gap(driven.totals.cost, cost)),
            ]
        )
