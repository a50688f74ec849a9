"""Where each row of a sheet is: from geometry or coordinate columns, in a CRS that is declared, given or recognised."""

from __future__ import annotations

import math
from statistics import median

from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsPointXY,
)

from ...runtime import compat
from ...solver.language import tr
from ..parsing.cells import is_empty
from ..parsing.numbers import angle, read_numbers
from ..positions import Point, degrees
from .columns import columns, coordinate_fields
from .sheet import Row, Sheet
from .sheet_reader import read_column

MARGIN = 8  # degrees by which points may lie outside the area that their CRS is meant for
SIX_DEGREE_ZONES, THREE_DEGREE_ZONES = range(13, 24), range(25, 46)  # China's; EPSG numbers them from 4491 and 4513
MERCATOR_CHINA = 15.05e6  # up to this x, a zone prefix could as well be Web Mercator in eastern China


def to_degrees(transform: QgsCoordinateTransform, x: float, y: float) -> Point | None:
    try:
        point = transform.transform(QgsPointXY(x, y))
    except QgsCsException:
        return None
    return (point.x(), point.y()) if abs(point.x()) <= 360 and abs(point.y()) <= 90 else None


def locate(sheet: Sheet, fallback: Crs, transforms: QgsCoordinateTransformContext) -> None:
    """Set each row's `point`. `fallback` is the user's CRS for layers that have none."""
    keys = f"{sheet.role.key}_X", f"{sheet.role.key}_Y"
    if sheet.source.is_spatial and not all(key in sheet.columns for key in keys):
        for row in sheet.rows:
            row.xy = _from_geometry(sheet, row)
    elif sheet.rows:
        _from_columns(sheet, keys)
    if not (placed := [(row, row.xy) for row in sheet.rows if row.xy]):
        return
    real = [xy for _, xy in placed if xy != (0, 0)] or [(0.0, 0.0)]
    is_swapped = choose_crs(sheet, median(x for x, _ in real), median(y for _, y in real), fallback, transforms)
    if not sheet.crs.isValid():
        return
    transform = QgsCoordinateTransform(sheet.crs, degrees(), transforms)
    for row, xy in placed:
        row.xy = xy[::-1] if is_swapped else xy
        row.point = to_degrees(transform, *row.xy)
        if row.point is None and xy == (0, 0):
            fault_at_origin(sheet, row)
        elif row.point is None:
            advice = tr(
                "{place} is not on the Earth in {crs}. Check whether its x and y are swapped or mistyped.",
                place=row.label,
                crs=sheet.crs.userFriendlyIdentifier(),
            )
            sheet.fault(advice, row)


def fault_at_origin(sheet: Sheet, row: Row) -> None:
    sheet.fault(tr("{place} is at 0, 0, which means that its position is missing. Enter it.", place=row.label), row)


def _fault_unplaced(sheet: Sheet, row: Row) -> None:
    sheet.fault(tr("{place} has no position. Give it one, or delete the row.", place=row.label), row)


def _from_geometry(sheet: Sheet, row: Row) -> tuple[float, float] | None:
    geometry = row.feature.geometry()
    if geometry.isEmpty():
        _fault_unplaced(sheet, row)
        return None
    point = geometry.vertexAt(0)
    if geometry.type() == compat.POLYGON:
        inside = geometry.makeValid().pointOnSurface()
        point = point if inside.isEmpty() else inside.vertexAt(0)
    elif geometry.type() != compat.POINT or geometry.constGet().partCount() > 1:
        sheet.fault(tr("{place} is a line or several points. Make it one point.", place=row.label), row)
    if math.isfinite(point.x() + point.y()) and max(abs(point.x()), abs(point.y())) < 1e12:
        return point.x(), point.y()
    _fault_unplaced(sheet, row)
    return None


def _from_columns(sheet: Sheet, keys: tuple[str, str]) -> None:
    axes = sheet.source.axes
    pairs = [axes] if axes and set(axes) <= set(sheet.names) else [*coordinate_fields(sheet.names)]
    if pairs and not all(key in sheet.columns for key in keys):
        fullest = max(pairs, key=lambda pair: sum(not is_empty(cell) for name in pair for cell in sheet.field(name)))
        for column in columns():
            if column.key in keys and column.key not in sheet.columns:
                read_column(sheet, column, fullest[keys.index(column.key)])
        if len(pairs) > 1:
            x, y = (sheet.mapping[key] for key in keys)
            sheet.note(tr("of several pairs of coordinates, “{x}” and “{y}” were used.", x=x, y=y))
    if not all(key in sheet.columns for key in keys):
        sheet.fault(
            tr(
                "the table has no coordinates. Name two columns “longitude” and “latitude”, or choose them under "
                "“More fields”. The fields are: {fields}.",
                fields=", ".join(sheet.names),
            )
        )
        return
    cells = [[row.cells.get(key) for row in sheet.rows] for key in keys]
    for row, *pair in zip(sheet.rows, *(_coordinates(sheet, column) for column in cells)):
        for key, value in zip(keys, pair):
            if value is None and not is_empty(row.cells.get(key)):
                sheet.refuse(row, key, tr("a coordinate, such as 109.5216"))
        if any(is_empty(row.cells.get(key)) for key in keys):
            _fault_unplaced(sheet, row)
        row.xy = None if pair[0] is None or pair[1] is None else (pair[0], pair[1])


def _coordinates(sheet: Sheet, cells: list[object]) -> list[float | None]:
    values = read_numbers(cells, elsewhere=sheet.marks).values
    return [angle(cell) if value is None else value for cell, value in zip(cells, values)]


def choose_crs(sheet: Sheet, x: float, y: float, fallback: Crs, transforms: QgsCoordinateTransformContext) -> bool:
    """Set the sheet's CRS, or a fault, from a typical point. Returns whether x and y are swapped."""
    declared = sheet.source.crs
    if not QgsCoordinateTransform(declared, degrees(), transforms).isValid():  # none, or an "undefined" one
        declared = Crs()
    is_angle = max(abs(x), abs(y)) <= 180
    given = fallback if fallback.isValid() and fallback.isGeographic() == is_angle else Crs()
    for crs in (declared, given, degrees() if is_angle else _by_prefix(x, y) or _by_prefix(y, x) or Crs()):
        fits = [_fits(crs, *point, transforms) for point in ((x, y), (y, x))]
        if crs.isValid() and any(fits):
            sheet.crs, name = crs, crs.userFriendlyIdentifier()
            if crs is not declared and declared.isValid():
                wrong = declared.userFriendlyIdentifier()
                sheet.note(
                    tr("the coordinates do not fit the layer's CRS, {wrong}; {crs} was used.", wrong=wrong, crs=name)
                )
            elif crs is not declared:
                sheet.note(tr("the layer has no coordinate system; {crs} was assumed.", crs=name))
            if not fits[0]:
                sheet.note(tr("x and y are swapped, and were read the other way round."))
            return not fits[0]
    point = f"{x:.10g}, {y:.10g}"
    if declared.isValid() or given.isValid():
        name = (declared if declared.isValid() else given).userFriendlyIdentifier()
        sheet.fault(tr("coordinates such as {point} do not fit {crs}. Set the true CRS.", point=point, crs=name))
    else:
        sheet.fault(
            tr(
                "the layer has no coordinate system, and coordinates such as {point} do not reveal it. "
                "Set the layer's CRS, or “CRS if missing”.",
                point=point,
            )
        )
    return False


def _fits(crs: Crs, x: float, y: float, transforms: QgsCoordinateTransformContext) -> bool:
    if not crs.isValid() or not (point := to_degrees(QgsCoordinateTransform(crs, degrees(), transforms), x, y)):
        return False
    area = crs.bounds()
    if area.isEmpty() or (crs.isGeographic() and crs.authid() != "EPSG:4490"):
        return True
    width = (area.xMaximum() - area.xMinimum()) % 360 or 360
    is_within = (point[0] - area.xMinimum() + MARGIN) % 360 <= width + 2 * MARGIN
    return is_within and area.yMinimum() - MARGIN <= point[1] <= area.yMaximum() + MARGIN


def _by_prefix(x: float, y: float) -> Crs | None:
    """CGCS2000 Gauss-Krüger, from an easting that starts with its zone's number."""
    zone, easting = divmod(int(x), 1_000_000)
    if x > MERCATOR_CHINA and 100_000 < easting < 900_000 and 300_000 < y < 6_000_000:
        for zones, first_code in ((SIX_DEGREE_ZONES, 4491), (THREE_DEGREE_ZONES, 4513)):
            if zone in zones:
                return Crs(f"EPSG:{first_code + zones.index(zone)}")
    return None
