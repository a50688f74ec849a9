"""The shapes of lines that are drawn, and which places lie near them."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ....solver.model.problem import Matrix, Place
from ..positions.line_shapes import KM_A_DEGREE, in_wgs84, is_drawn, line_shapes
from ..sheets.sheet import Row, Sheet

STRETCH = 64  # segments that are measured together, against only the places around them


def drawn_lines(
    sheet: Sheet, fallback: QgsCoordinateReferenceSystem, transforms: QgsCoordinateTransformContext
) -> dict[Row, list[Matrix]]:
    """The parts of each row that has some, in longitude and latitude."""
    drawn = [row for row in sheet.rows if is_drawn(row)]
    shapes = line_shapes(sheet, drawn, fallback, transforms) if drawn else None
    return {row: [in_wgs84(part, sheet.datum) for part in parts] for row, parts in shapes or () if parts}


def points_of(places: Sequence[Place]) -> Matrix:
    return np.array([(place.x, place.y) for place in places], float).reshape(-1, 2)


def passed(parts: Sequence[Matrix], points: Matrix, km: float) -> list[int]:
    """The indices of the points within so many km of the parts, in the order in which the line reaches them."""
    found: list[int] = []
    for part in parts:
        for first in range(0, len(part) - 1, STRETCH):
            vertices = part[first : first + STRETCH + 1]
            scale = KM_A_DEGREE * np.array([math.cos(math.radians(vertices[:, 1].mean())), 1])
            vertices, spots = vertices * scale, points * scale
            is_around = (spots >= vertices.min(axis=0) - km) & (spots <= vertices.max(axis=0) + km)
            around = np.flatnonzero(is_around.all(axis=1))
            steps, offsets = np.diff(vertices, axis=0), spots[around, None] - vertices[:-1]
            shares = np.clip((offsets * steps).sum(axis=2) / np.maximum((steps**2).sum(axis=1), 1e-18), 0, 1)
            gaps = np.linalg.norm(offsets - shares[:, :, None] * steps, axis=2)
            nearest, each = gaps.argmin(axis=1), np.arange(len(around))
            order = np.argsort(nearest + shares[each, nearest], kind="stable")
            found += around[order][gaps[each, nearest][order] <= km].tolist()
    return list(dict.fromkeys(found))
