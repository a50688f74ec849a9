"""Where each row of a sheet is: from geometry or coordinate columns, in a CRS that is declared, given or recognised.

Gauss-Krüger zones 13 and 14 look like Web Mercator, and are not guessed. Swapped axes are put right where only one
order fits the CRS.

The datum is the first that is named by: the choice in the preview, the coordinate columns' names, a column of datums,
the setting, and then the title, a footnote or the file's name. Of two pairs of columns, the one in WGS 84 is taken.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from pathlib import Path
from statistics import median

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem as Crs
from qgis.core import (
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsPointXY,
)

from ....runtime import compat
from ....solver.language import amount, listed, tr
from ...parsing.cells import text_of
from ...parsing.datums import WGS84, datums_in, datums_stated, is_in_china, to_wgs84
from ...parsing.vocabulary import plain
from ...positions import Point, degrees
from ..declared.columns import VSP
from ..sheets.sheet import Row, Sheet
from .coordinate_cells import fault_unplaced, read_coordinate_cells

MARGIN = 8  # degrees by which points may lie outside the area that their CRS is meant for
SIX_DEGREE_ZONES, THREE_DEGREE_ZONES = range(13, 24), range(25, 46)  # China's; EPSG numbers them from 4491 and 4513
FILLER_DEGREES = 2  # from every other village
MERCATOR_CHINA = 15.05e6  # up to this x, a zone prefix could as well be Web Mercator in eastern China


def to_degrees(transform: QgsCoordinateTransform, x: float, y: float) -> Point | None:
    try:
        point = transform.transform(QgsPointXY(x, y))
    except QgsCsException:
        return None
    return (point.x(), point.y()) if abs(point.x()) <= 360 and abs(point.y()) <= 90 else None


def locate(sheet: Sheet, fallback: Crs, transforms: QgsCoordinateTransformContext, datum: str = "") -> None:
    """Set each row's `point`. `fallback` is the user's CRS for layers that have none, and `datum` that for all."""
    source, named = sheet.source, ""
    is_chosen = all(f"{sheet.role.key}_{axis}" in sheet.columns for axis in "XY")
    has_pair = bool(source.wkt_field) and not source.is_drawing and any(p.x != p.y for p in source.positions)
    if source.is_spatial and not (is_chosen or has_pair):
        sheet.used.add(source.wkt_field)
        for row in sheet.rows:
            row.xy = _from_geometry(sheet, row)
    elif sheet.rows:
        named = read_coordinate_cells(sheet)
    if not (placed := [(row, row.xy) for row in sheet.rows if row.xy]):
        return
    real = [xy for _, xy in placed if not _may_be_a_filler(xy)] or [max(xy for _, xy in placed)]
    is_swapped = choose_crs(sheet, median(x for x, _ in real), median(y for _, y in real), fallback, transforms)
    if not sheet.crs.isValid():
        return
    transform = QgsCoordinateTransform(sheet.crs, degrees(), transforms)
    for row, xy in placed:
        row.xy = xy[::-1] if is_swapped else xy
        row.point = to_degrees(transform, *row.xy)
    if sheet.role.key == VSP:
        _drop_fillers(sheet, [row for row, xy in placed if _may_be_a_filler(xy)])
    for row, xy in placed:
        if row in sheet.unplaced:
            continue
        if row.point is None and xy == (0, 0):
            fault_at_origin(sheet, row)
        elif row.point is None:
            advice = tr(
                "{place} is not on the Earth in {crs}. Check whether its x and y are swapped or mistyped.",
                place=row.label,
                crs=sheet.crs.userFriendlyIdentifier(),
            )
            sheet.fault(advice, row)
    _convert_datums(sheet, named, datum)


def _may_be_a_filler(xy: tuple[float, float]) -> bool:
    """Whether it looks like what programs and clerks write for no position: a 0, or -1 or 9999 twice."""
    return 0 in xy or (xy[0] == xy[1] and float(xy[0]).is_integer())


def _drop_fillers(sheet: Sheet, suspects: list[Row]) -> None:
    """Those that lie among the other villages are meant, as on the equator or in a local system."""
    others = np.array([row.point for row in set(sheet.rows) - set(suspects) if row.point])
    are_all_zero = all(row.xy == (0, 0) for row in suspects)
    for row in suspects:
        if row.point and len(others):
            is_filler = np.abs(others - row.point).max(axis=1).min() > FILLER_DEGREES
        else:
            is_filler = row.point is None or are_all_zero
        if is_filler:
            row.xy = row.point = None
            fault_unplaced(sheet, row)


def _convert_datums(sheet: Sheet, of_columns: str, of_all: str) -> None:
    """The planner's choice for this layer comes first, then its columns' names, then `COORDINATES`, then the rest."""
    remarks = "|".join(row.text for row in sheet.left_out if not row.feature.hasGeometry())
    around = datums_stated(f"{sheet.title}|{remarks[:2000]}") or datums_stated(
        f"{Path(sheet.source.path).stem}|{sheet.source.name}"
    )
    chosen, own = sheet.source.choices.coordinates, _datum_cells(sheet)
    if len(around) > 1 and not (chosen or of_columns or of_all or any(own)):
        advice = tr(
            "the file names both {names}, so its positions were not converted. Choose in Preview.",
            names=listed(sorted(around)),
        )
        sheet.note(advice)
    common, counts = of_all or (min(around) if len(around) == 1 else WGS84), Counter[str]()
    for row, stated in zip(sheet.rows, own):
        if row.point and is_in_china(row.point):
            datum = chosen or of_columns or stated or common
            counts[datum] += 1
            row.point = to_wgs84(row.point, datum)
    for datum, count in counts.items():
        if datum != WGS84:
            sheet.datum = datum
            sheet.note(tr("{count} positions were converted from {datum} to WGS 84.", count=amount(count), datum=datum))
        elif of_all and not chosen:
            sheet.note(
                tr("the file calls its positions WGS 84, so they were not converted from {datum}.", datum=of_all)
            )
    if (chosen or common) != WGS84 and not counts and any(row.point for row in sheet.rows):
        sheet.note(
            tr("its positions lie outside China, so they were not converted from {datum}.", datum=chosen or common)
        )


def _datum_cells(sheet: Sheet) -> list[str]:
    """What a column such as 坐标系, or Ovital's OvCoordType, says of each row."""
    for name in sheet.names:
        is_own = re.search(r"坐标(系|类型|来源)|coord.*(type|sys)|datum|^[cs]rs$", plain(name))
        if is_own or plain(name) in ("备注", "说明", "remark", "remarks", "note", "notes"):
            found = [(datums_in if is_own else datums_stated)(text_of(cell)) for cell in sheet.field(name)]
            if any(found):
                sheet.used.add(name)
                return [each.pop() if len(each) == 1 else "" for each in found]
    return [""] * len(sheet.rows)


def fault_at_origin(sheet: Sheet, row: Row) -> None:
    sheet.fault(tr("{place} is at 0, 0, which means that its position is missing. Enter it.", place=row.label), row)


def _from_geometry(sheet: Sheet, row: Row) -> tuple[float, float] | None:
    geometry = row.feature.geometry()
    if geometry.isEmpty():
        fault_unplaced(sheet, row)
        return None
    point = geometry.vertexAt(0)
    if geometry.type() == compat.POLYGON:
        inside = geometry.makeValid().pointOnSurface()
        point = point if inside.isEmpty() else inside.vertexAt(0)
    elif geometry.type() != compat.POINT or geometry.constGet().partCount() > 1:
        sheet.fault(tr("{place} is a line or several points. Make it one point.", place=row.label), row)
    if math.isfinite(point.x() + point.y()) and max(abs(point.x()), abs(point.y())) < 1e12:
        return point.x(), point.y()
    fault_unplaced(sheet, row)
    return None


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
