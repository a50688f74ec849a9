"""From a line layer to the solver's road lines."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsLineString,
)

from ....runtime import compat
from ....solver.language import amount, tr
from ....solver.model.problem import Matrix
from ....solver.roads.lines import Lines
from ...parsing.datums import to_wgs84
from ...positions import degrees
from ..positions.coordinates import choose_crs
from ..positions.outliers import FAR_KM, km_between
from ..sheets.sheet import Row, Sheet
from .road_rules import BARRIER, Road, RoadRules

KM_A_DEGREE = 111.2
WKB_HEADER = 9  # bytes before a line's coordinates


def read_roads(
    sheet: Sheet,
    rules: RoadRules,
    fallback: QgsCoordinateReferenceSystem,
    transforms: QgsCoordinateTransformContext,
    check_cancel: Callable[[], None],
) -> Lines | None:
    """None if the sheet gets a fault that leaves no roads."""
    drawn = [
        row
        for row in sheet.rows
        if row.feature.geometry().type() == compat.LINE and not row.feature.geometry().isEmpty()
    ]
    if not drawn:
        if sheet.rows:
            sheet.fault(tr("the layer holds no lines. Choose a line layer, or none."))
        return None
    if len(drawn) < len(sheet.rows):
        sheet.note(tr("{count} rows have no line, and were left out.", count=amount(len(sheet.rows) - len(drawn))))
    sheet.used.add(sheet.source.wkt_field)
    typical = [row.feature.geometry().vertexAt(0) for row in drawn[:: 1 + len(drawn) // 100]]
    x, y = np.median([(point.x(), point.y()) for point in typical], axis=0).tolist()
    is_swapped = choose_crs(sheet, x, y, fallback, transforms)
    if not sheet.crs.isValid():
        return None
    transform, sheet.datum = QgsCoordinateTransform(sheet.crs, degrees(), transforms), sheet.source.choices.coordinates
    parts, attributes, barriers = [], [], [np.zeros((0, 2))]
    for row in drawn:
        check_cancel()
        own = list(_parts(sheet, row, transform, is_swapped))
        road = rules.of(row, sum(map(length_km, own)))
        if road == BARRIER:
            barriers += [part[[0, -1]] for part in own]
        elif isinstance(road, Road):
            parts += own
            attributes += [road] * len(own)
    rules.report()
    if all(road.is_closed for road in attributes):
        sheet.fault(tr("no road is left that a van may drive. Check “Closed” and the road classes."))
        return None
    direction, speed, level, trucks, private, closed, has_own_speed = map(np.array, zip(*attributes))
    vertices, ends = (_in_wgs84(np.concatenate(each), sheet.datum) for each in (parts, barriers))
    sizes = np.array([len(part) for part in parts])
    return Lines(vertices, sizes, direction, speed, level, trucks, ends, private, closed, has_own_speed)


def length_km(vertices: Matrix) -> float:
    steps = vertices[1:] - vertices[:-1]
    return KM_A_DEGREE * float(np.hypot(steps[:, 0] * math.cos(math.radians(vertices[0, 1])), steps[:, 1]).sum())


def _in_wgs84(vertices: Matrix, datum: str) -> Matrix:
    return np.array([to_wgs84(point, datum) for point in vertices.tolist()]).reshape(-1, 2) if datum else vertices


def check_near(sheet: Sheet, lines: Lines, point: tuple[float, float]) -> None:
    if (km := km_between(lines.vertices, point).min()) > FAR_KM:
        advice = tr(
            "Check that it is the right layer, and that its CRS is really {crs}.",
            crs=sheet.crs.userFriendlyIdentifier(),
        )
        sheet.fault(tr("the layer lies {km} km from the other layers. {fix}", km=amount(round(km)), fix=advice))


def _parts(sheet: Sheet, row: Row, transform: QgsCoordinateTransform, is_swapped: bool) -> Iterator[Matrix]:
    geometry = row.feature.geometry()
    for part in geometry.constParts():
        line = part.clone() if isinstance(part, QgsLineString) else part.curveToLine()
        line.dropZValue()
        line.dropMValue()
        if is_swapped:
            line.swapXy()
        try:
            line.transform(transform)
            vertices = np.frombuffer(bytes(line.asWkb()), float, offset=WKB_HEADER).reshape(-1, 2)
        except QgsCsException:
            vertices = np.full((1, 2), np.nan)
        if not (np.abs(vertices) <= (360, 90)).all():
            sheet.fault(tr("{place} has a vertex that is not on the Earth. Mend or delete it.", place=row.label), row)
        elif len(vertices) > 1:
            yield vertices
