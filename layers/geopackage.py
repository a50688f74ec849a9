"""A result as one GeoPackage: its layers, their styles, and the problem and plan that they show."""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Callable, Mapping
from contextlib import closing
from pathlib import Path

from qgis.core import QgsCoordinateTransformContext, QgsVectorFileWriter, QgsVectorLayer
from qgis.PyQt.QtXml import QDomDocument

from ..solver import InputError
from ..solver.documents import Value, versioned
from ..solver.files import replacing
from ..solver.language import tr
from ..solver.plan_file import plan_from_json, plan_to_json
from ..solver.problem_file import problem_from_json, problem_to_json
from .result import Geography, Point, Result
from .tables import memory_layer, result_layers

FORMAT, VERSION = "rural-logistics/result", 1


def check_replaceable(path: Path) -> None:
    """A database that is open elsewhere keeps a journal beside it, which would corrupt a new file of that name."""
    if not any(path.with_name(path.name + suffix).exists() for suffix in ("-wal", "-journal")):
        return
    try:
        with closing(sqlite3.connect(path, timeout=0)) as database:
            database.execute("PRAGMA journal_mode = DELETE")  # clears a journal that a crash has left
    except sqlite3.Error:
        raise InputError(
            tr("{path} is open in QGIS or another program. Remove its layers, or choose another name.", path=path)
        ) from None


def write_result(
    path: Path, result: Result, transforms: QgsCoordinateTransformContext, check_cancel: Callable[[], None]
) -> None:
    """`path` ends up either whole or as it was."""
    layers = result_layers(result, transforms)
    document = {
        "format": FORMAT,
        "version": VERSION,
        "problem": problem_to_json(result.problem),
        "plan": plan_to_json(result.problem, result.plan),
        "geography": vars(result.geography),
        "start": result.start,
        "notes": result.notes,
    }
    record = memory_layer("rural_logistics", "None", {"result": str}, [(None, {"result": json.dumps(document)})])
    with replacing(path) as draft:
        for layer in (*layers.values(), _styles_of(layers), record):
            check_cancel()
            _write_layer(draft, layer)
        check_cancel()
        check_replaceable(path)


def read_result(path: Path) -> Result:
    try:
        with closing(sqlite3.connect(f"{path.absolute().as_uri()}?mode=ro", uri=True)) as database:
            document = json.loads(database.execute("SELECT result FROM rural_logistics").fetchone()[0])
    except (sqlite3.Error, TypeError, ValueError):
        raise InputError(tr("{path} is missing, or is not a result of Rural Logistics Planner.", path=path)) from None
    root = versioned(document, FORMAT, VERSION)
    problem, geography = problem_from_json(root.get("problem").raw), root.get("geography")
    points = (_points(geography.get(key), len(getattr(problem, key))) for key in ("cdcs", "stations", "villages"))
    return Result(
        problem,
        plan_from_json(root.get("plan").raw),
        Geography(geography.get("crs").text(), *points),
        root.get("start").number(),
        tuple(note.text() for note in root.get("notes").items()),
    )


def _points(value: Value, count: int) -> tuple[Point, ...]:
    return tuple((x.number(-360, 360), y.number(-90, 90)) for x, y in (point.items(2) for point in value.items(count)))


def _write_layer(path: Path, layer: QgsVectorLayer) -> None:
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.layerName, options.fileEncoding = "GPKG", layer.name(), "UTF-8"
    if path.exists():
        options.actionOnExistingFile = QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
    outcome = QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), QgsCoordinateTransformContext(), options)
    if outcome[0] != QgsVectorFileWriter.WriterError.NoError:
        raise OSError(outcome[1])


def _styles_of(layers: Mapping[str, QgsVectorLayer]) -> QgsVectorLayer:
    """The table from which QGIS loads a layer's default style.

    `saveStyleToDatabase` would write it too, but leaves the file open, and Windows cannot rename an open file.
    """
    texts = "f_table_catalog f_table_schema f_table_name f_geometry_column styleName styleQML styleSLD"
    fields: dict[str, type] = dict.fromkeys([*texts.split(), "description", "owner", "ui", "update_time"], str)
    rows = []
    for name, layer in layers.items():
        style = QDomDocument()
        layer.exportNamedStyle(style)
        cells = {"f_table_name": name, "f_geometry_column": "geom", "styleName": name, "styleQML": style.toString()}
        rows.append((None, {**dict.fromkeys(fields, ""), **cells, "useAsDefault": True}))
    return memory_layer("layer_styles", "None", {**fields, "useAsDefault": bool}, rows)
