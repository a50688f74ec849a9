"""From a line layer to the solver's road lines."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
)

from ....solver.language import amount, tr
from ....solver.model.problem import Matrix
from ....solver.roads.lines import Lines
from ..positions.line_shapes import KM_A_DEGREE, in_wgs84, is_drawn, line_shapes
from ..positions.outliers import FAR_KM, km_between
from ..sheets.sheet import Sheet
from .road_rules import BARRIER, Road, RoadRules


def read_roads(
    sheet: Sheet,
    rules: RoadRules,
    fallback: QgsCoordinateReferenceSystem,
    transforms: QgsCoordinateTransformContext,
    check_cancel: Callable[[], None],
) -> Lines | None:
    """None if the sheet gets a fault that leaves no roads."""
    drawn = [row for row in sheet.rows if is_drawn(row)]
    if not drawn:
        if sheet.rows:
            sheet.fault(tr("the layer holds no lines. Choose a line layer, or none."))
        return None
    if len(drawn) < len(sheet.rows):
        sheet.note(tr("{count} rows have no line, and were left out.", count=amount(len(sheet.rows) - len(drawn))))
    if (shapes := line_shapes(sheet, drawn, fallback, transforms)) is None:
        return None
    parts, attributes, barriers = [], [], [np.zeros((0, 2))]
    for row, own in shapes:
        check_cancel()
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
    vertices, ends = (in_wgs84(np.concatenate(each), sheet.datum) for each in (parts, barriers))
    sizes = np.array([len(part) for part in parts])
    return Lines(vertices, sizes, direction, speed, level, trucks, ends, private, closed, has_own_speed)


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
