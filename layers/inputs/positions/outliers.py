"""Positions that are on the Earth but cannot be meant: a layer or a point far from all the rest."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateTransform, QgsCoordinateTransformContext

from ....solver.language import amount, tr
from ...positions import degrees
from ..declared.columns import VSP
from ..declared.findings import DOUBTFUL
from ..sheets.sheet import Row, Sheet
from .coordinates import fault_at_origin, to_degrees

EARTH_KM = 6371.0
FAR_KM = 200  # beyond the places' own spread; the next Gauss-Krüger zone lies farther off than this
TINY_KM = 0.01
REMOTE_KM = 60  # from the nearest of the villages that make up the county
CORE_SPREADS = 3  # those lie within so many median distances of its middle
MOST_REMOTE = 0.2  # of the villages; more are a part of the county


def km_between(points: Any, centre: Any) -> Any:
    (lon, lat), (lon_0, lat_0) = np.radians(points).T, np.radians(centre)
    haversine = np.sin((lat - lat_0) / 2) ** 2 + np.cos(lat) * np.cos(lat_0) * np.sin((lon - lon_0) / 2) ** 2
    return 2 * EARTH_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1)))


def _middle(points: Any) -> Any:
    """The point nearest to the median, so that it is a real place even on the date line."""
    return points[km_between(points, np.median(points, axis=0)).argmin()]


def find_strays(sheets: Sequence[Sheet], truck_range: float | None, transforms: QgsCoordinateTransformContext) -> None:
    """A centre that the trucks' range was raised to reach is no stray."""
    placed = {sheet: np.array(points) for sheet in sheets if (points := [row.point for row in sheet.rows if row.point])}
    if not placed:
        return
    middles = {sheet: _middle(points) for sheet, points in placed.items()}
    spread = max(np.quantile(km_between(points, middles[sheet]), 0.49) for sheet, points in placed.items())
    limit = max(FAR_KM + 5 * spread, min((truck_range or np.inf) / 2, 1000))
    # The county is where most layers are or, if each is elsewhere, most points.
    centre = middles[
        max(placed, key=lambda s: (sum(km_between(m, middles[s]) <= limit for m in middles.values()), len(placed[s])))
    ]
    for sheet, points in placed.items():
        km, rows = km_between(points, centre), [row for row in sheet.rows if row.point]
        transform = QgsCoordinateTransform(sheet.crs, degrees(), transforms)

        def is_swapped(row: Row, transform: QgsCoordinateTransform = transform) -> bool:
            point = row.xy and to_degrees(transform, row.xy[1], row.xy[0])
            return bool(point and km_between(point, centre) <= limit)

        if km.min() > limit and any(row.xy != (0, 0) for row in rows):
            _report_layer(sheet, rows[km.argmin()], km.min(), is_swapped(rows[km.argmin()]))
            continue
        sheet.remote = _remote(rows, points, middles[sheet]) if sheet.role.key == VSP else {}
        for row, distance in zip(rows, km):
            if row.xy == (0, 0) and distance > 5 * spread + 50:
                fault_at_origin(sheet, row)
            elif distance > limit and is_swapped(row):
                sheet.fault(tr("{place} has its x and y swapped. Exchange them.", place=row.label), row)
            elif row in sheet.remote:
                sheet.note(describe_remote(row, sheet.remote[row]), row, DOUBTFUL)
            elif distance > limit:
                sheet.note(describe_remote(row, distance), row)
        if len(np.unique(points, axis=0)) > 2 and km_between(points, middles[sheet]).max() < TINY_KM:
            sheet.fault(tr("all points lie within a few metres. If they are degrees, set the layer's CRS to WGS 84."))


def _remote(rows: Sequence[Row], points: Any, middle: Any) -> dict[Row, float]:
    """The few rows that lie far from the bulk of them, as a mistyped digit puts them, each with the km between."""
    km = km_between(points, middle)
    core_km = CORE_SPREADS * np.median(km)
    core, least = points[km <= core_km], max(REMOTE_KM, core_km)
    gaps = {rows[index]: float(km_between(core, points[index]).min()) for index in np.flatnonzero(km > least)}
    remote = {row: gap for row, gap in gaps.items() if gap > least}
    return remote if len(remote) <= MOST_REMOTE * len(rows) else {}


def describe_remote(row: Row, km: float) -> str:
    return tr("{place} lies {km} km from the others. Check its position.", place=row.label, km=amount(round(km)))


def _report_layer(sheet: Sheet, row: Row, km: float, is_swapped: bool) -> None:
    if is_swapped:
        fix = tr("Its x and y are swapped: exchange the two columns, or use the tool “Swap X and Y coordinates”.")
    else:
        fix = tr(
            "Check that it is the right layer, and that its CRS is really {crs}.",
            crs=sheet.crs.userFriendlyIdentifier(),
        )
    sheet.fault(tr("the layer lies {km} km from the other layers. {fix}", km=amount(round(km)), fix=fix), row)
