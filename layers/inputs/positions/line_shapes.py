"""The vertices of a line layer's features, in longitude and latitude."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsLineString,
)

from ....runtime import compat
from ....solver.language import tr
from ....solver.model.problem import Matrix
from ...parsing.datums import to_wgs84
from ...positions import degrees
from ..sheets.sheet import Row, Sheet
from .coordinates import choose_crs

KM_A_DEGREE = 111.2
WKB_HEADER = 9  # bytes before a line's coordinates


def is_drawn(row: Row) -> bool:
    return row.feature.geometry().type() == compat.LINE and not row.feature.geometry().isEmpty()


def line_shapes(
    sheet: Sheet,
    drawn: Sequence[Row],
    fallback: QgsCoordinateReferenceSystem,
    transforms: QgsCoordinateTransformContext,
) -> Iterator[tuple[Row, list[Matrix]]] | None:
    """Each row with its parts, still in the sheet's datum. None if the sheet gets a fault for its CRS."""
    sheet.used.add(sheet.source.wkt_field)
    typical = [row.feature.geometry().vertexAt(0) for row in drawn[:: 1 + len(drawn) // 100]]
    x, y = np.median([(point.x(), point.y()) for point in typical], axis=0).tolist()
    is_swapped = choose_crs(sheet, x, y, fallback, transforms)
    if not sheet.crs.isValid():
        return None
    transform, sheet.datum = QgsCoordinateTransform(sheet.crs, degrees(), transforms), sheet.source.choices.coordinates
    return ((row, list(_parts(sheet, row, transform, is_swapped))) for row in drawn)


def in_wgs84(vertices: Matrix, datum: str) -> Matrix:
    return np.array([to_wgs84(point, datum) for point in vertices.tolist()]).reshape(-1, 2) if datum else vertices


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
