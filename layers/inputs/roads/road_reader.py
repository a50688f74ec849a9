"""From a line layer to the solver's road lines."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
)

from ....solver import Fleet
from ....solver.language import amount, tr
from ....solver.model.problem import Matrix
from ....solver.roads.lines import Lines
from ...parsing.files.osm.extract import may_be_unsorted
from ..declared.findings import ASSUMED, DOUBTFUL, LIKELY_WRONG
from ..declared.options import Values
from ..positions.line_shapes import KM_A_DEGREE, in_wgs84, is_drawn, line_shapes
from ..positions.outliers import FAR_KM, km_between
from ..sheets.osm_source import OsmFeatures
from ..sheets.sheet import Sheet
from .barriers import Barriers
from .road_datum import settle_datum
from .road_limits import Limits
from .road_rules import BARRIER, Road, RoadRules


def read_roads(
    sheet: Sheet,
    places: Sequence[Sheet],
    values: Values,
    trucks: Fleet,
    fallback: QgsCoordinateReferenceSystem,
    transforms: QgsCoordinateTransformContext,
    check_cancel: Callable[[], None],
) -> Lines | None:
    """None if the sheet gets a fault that leaves no roads."""
    _check_osm_file(sheet)
    drawn = [row for row in sheet.rows if is_drawn(row)]
    if not drawn:
        if sheet.rows:
            sheet.fault(tr("the layer holds no lines. Choose a line layer, or none."))
        return None
    rules = RoadRules(sheet, values, Limits(values, trucks))
    if count := sum(not is_drawn(row) and "barrier" not in rules.fields.of(row.attributes) for row in sheet.rows):
        sheet.note(tr("{count} rows have no line, and were left out.", count=amount(count)))
    if (shapes := line_shapes(sheet, drawn, fallback, transforms)) is None:
        return None
    barriers = Barriers(sheet, rules.limits, transforms)
    stretches: list[tuple[Matrix, Road]] = []
    footway_ends = [np.zeros((0, 2))]
    for row, own in shapes:
        check_cancel()
        road = rules.of(row, sum(map(length_km, own)))
        if road == BARRIER:
            footway_ends += [part[[0, -1]] for part in own]
        elif isinstance(road, Road):
            stretches += [stretch for part in own for stretch in barriers.split(part, road)]
    rules.report()
    barriers.report()
    if all(road.is_closed for _, road in stretches):
        sheet.fault(tr("no road is left that a van may drive. Check “Closed” and the road classes."))
        return None
    parts = [part for part, _ in stretches]
    settle_datum(sheet, parts, places, rules.is_osm or "osm_id" in rules.index)
    direction, speed, level, for_trucks, *marks = map(np.array, zip(*(road for _, road in stretches)))
    vertices, ends = (in_wgs84(np.concatenate(each), sheet.datum) for each in (parts, footway_ends))
    sizes = np.array([len(part) for part in parts])
    return Lines(vertices, sizes, direction, speed, level, for_trucks, ends, *marks)


def _check_osm_file(sheet: Sheet) -> None:
    """Say what an export lacks. Only the selected features of a layer, or one with added fields, are QGIS's reading."""
    snapshot, path = sheet.source.snapshot, Path(sheet.source.path)
    if not isinstance(snapshot, OsmFeatures):
        if snapshot is not None and may_be_unsorted(path):
            text = tr(
                "QGIS has read this OpenStreetMap file, and drops roads from one that is not sorted. "
                "Use the layer without a selection or added fields, or choose the file itself."
            )
            sheet.note(text, weight=DOUBTFUL)
        return
    extract = snapshot.extract
    if snapshot.error:
        sheet.remarks.clear()  # which would call it empty
        sheet.fault(snapshot.error)
    elif "error" in extract.remark:
        sheet.fault(tr("the export broke off ({why}). Export it again, or a smaller area.", why=extract.remark[:200]))
    elif extract.incomplete:
        text = tr(
            "{count} roads are lacking in whole or in part, as the file does not hold their nodes. "
            "Export them with their nodes, or with “out geom”.",
            count=amount(extract.incomplete),
        )
        if extract.ways:
            sheet.note(text, weight=min(max(extract.incomplete / len(extract.ways), ASSUMED), LIKELY_WRONG))
        else:
            sheet.remarks.clear()
            sheet.fault(text)
    elif extract.ways and not extract.has_nodes:
        sheet.note(tr("the export holds no nodes, so gates and other barriers are not known."))


def length_km(vertices: Matrix) -> float:
    steps = vertices[1:] - vertices[:-1]
    return KM_A_DEGREE * float(np.hypot(steps[:, 0] * math.cos(math.radians(vertices[0, 1])), steps[:, 1]).sum())


def check_near(sheet: Sheet, lines: Lines, point: tuple[float, float]) -> None:
    if (km := km_between(lines.vertices, point).min()) > FAR_KM:
        advice = tr(
            "Check that it is the right layer, and that its CRS is really {crs}.",
            crs=sheet.crs.userFriendlyIdentifier(),
        )
        sheet.fault(tr("the layer lies {km} km from the other layers. {fix}", km=amount(round(km)), fix=advice))
