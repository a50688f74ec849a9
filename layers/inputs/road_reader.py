"""From a line layer to the solver's road lines."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsLineString,
)

from ...runtime import compat
from ...solver.language import amount, tr
from ...solver.model.problem import Matrix
from ...solver.roads.lines import BOTH_WAYS, BRIDGE, FORWARD, GROUND, MOTORWAY, TUNNEL, Lines
from ..parsing.cells import folded, is_empty
from ..positions import degrees
from . import road_codes
from .coordinates import choose_crs
from .outliers import FAR_KM, km_between
from .sheet import Row, Sheet

TAGS = {
    "ROAD_CLASS": "highway",
    "ROAD_SPEED": "maxspeed",
    "ROAD_ONEWAY": "oneway",
    "ROAD_BRIDGE": "bridge",
    "ROAD_TUNNEL": "tunnel",
}
OTHER_FIELDS = ("junction", "access", "motor_vehicle", "motor_vehi", "hgv", "layer")
OSM_SIGNS = ("osm_id", "other_tags", "waterway", "barrier", "railway")
CLOSED, NO_ROAD = "closed", "no road"
WKB_HEADER = 9  # bytes before a line's coordinates


def read_roads(
    sheet: Sheet,
    footways: bool,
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
    typical = [row.feature.geometry().vertexAt(0) for row in drawn[:: 1 + len(drawn) // 100]]
    x, y = np.median([(point.x(), point.y()) for point in typical], axis=0).tolist()
    is_swapped = choose_crs(sheet, x, y, fallback, transforms)
    if not sheet.crs.isValid():
        return None
    codes, transform = _Codes(sheet, footways), QgsCoordinateTransform(sheet.crs, degrees(), transforms)
    parts, attributes, barriers = [], [], [np.zeros((0, 2))]
    for row in drawn:
        check_cancel()
        road = codes.of(row)
        for part in _parts(sheet, row, transform, is_swapped) if road != NO_ROAD else ():
            if road == CLOSED:
                barriers.append(part[[0, -1]])
            else:
                parts.append(part)
                attributes.append(road)
    codes.report()
    if not parts:
        sheet.fault(tr("no road is left that a van may drive. Check “Closed” and the road classes."))
        return None
    direction, speed, level, trucks = map(np.array, zip(*attributes))
    sizes = np.array([len(part) for part in parts])
    return Lines(np.concatenate(parts), sizes, direction, speed, level, trucks, np.concatenate(barriers))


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


class _Codes:
    """Reads roads' attributes, and counts what it could not understand."""

    def __init__(self, sheet: Sheet, footways: bool) -> None:
        self.sheet, self.footways = sheet, footways
        self.index = {name.casefold(): number for number, name in enumerate(sheet.names)}
        self.is_osm = "other_tags" in self.index
        # Elsewhere a field called "layer" is the name or number of a layer that was merged into this one.
        self.other_fields = [
            name for name in OTHER_FIELDS if name in self.index and (name != "layer" or "bridge" in self.index)
        ]
        self.unknown_ways, self.unknown_classes, self.ways = Counter[str](), Counter[str](), Counter[str]()
        self.without_speed = self.left_out = self.used = 0

    def _tags(self, row: Row) -> dict[str, str]:
        tags: dict[str, Any] = (
            road_codes.tags_of(str(row.attributes[self.index["other_tags"]] or "")) if self.is_osm else {}
        )
        tags |= {name: row.attributes[self.index[name]] for name in self.other_fields}
        tags |= {tag: row.cells[key] for key, tag in TAGS.items() if row.cells.get(key) is not None}
        return {tag: folded(value) for tag, value in tags.items() if not is_empty(value)}

    def of(self, row: Row) -> tuple[int, float, int, bool] | str:
        """Direction, speed, level and whether trucks may use it; or `CLOSED` or `NO_ROAD`."""
        tags = self._tags(row)
        kind = tags.get("highway", "")
        # GDAL puts rivers and fences among the roads. A line that the planner has just drawn has no tags at all.
        if (
            self.is_osm
            and not kind
            and any(row.attributes[self.index[name]] for name in OSM_SIGNS if name in self.index)
        ):
            self.left_out += 1
            return NO_ROAD
        access = tags.get("motor_vehicle") or tags.get("motor_vehi") or tags.get("access")
        is_barred = access == "no" or road_codes.is_set(row.cells.get("ROAD_CLOSED"))
        if is_barred or kind in road_codes.NEVER_DRIVEN or (kind in road_codes.FOOTWAYS and not self.footways):
            self.left_out += 1
            return CLOSED
        self.used += 1
        trucks = tags.get("hgv") != "no" and not road_codes.is_set(row.cells.get("ROAD_NO_TRUCKS"))
        return self._direction(tags), self._speed(tags), _level(tags), trucks

    def _direction(self, tags: dict[str, str]) -> int:
        code = tags.get("oneway", "")
        self.ways[code] += 1
        if code in road_codes.DIRECTIONS:
            return road_codes.DIRECTIONS[code]
        if code:
            self.unknown_ways[code] += 1
        has_directions = self.is_osm or "ROAD_ONEWAY" in self.sheet.columns
        is_implied = tags.get("junction") in road_codes.ROUNDABOUTS or (
            has_directions and tags.get("highway") == "motorway"
        )
        return FORWARD if is_implied else BOTH_WAYS

    def _speed(self, tags: dict[str, str]) -> float:
        if speed := road_codes.speed_of(tags.get("maxspeed", "")):
            return speed
        self.without_speed += 1
        if (speed := road_codes.class_speed(kind := tags.get("highway", ""))) is None and kind:
            self.unknown_classes[kind] += 1
        return speed or math.inf

    def report(self) -> None:
        note = self.sheet.note
        if self.left_out:
            note(tr("{count} lines are footways, closed or no roads, and were left out.", count=amount(self.left_out)))
        if self.unknown_ways:
            note(tr("unknown one-way codes were read as two-way: {codes}.", codes=_listed(self.unknown_ways)))
        if self.ways["t"] + self.ways["f"] == self.used > 0:
            note(tr("every road is one-way, F along its line and T against it. If F means false, use a formula."))
        if self.without_speed:
            values = {"count": amount(self.without_speed), "roads": amount(self.used)}
            note(
                tr("{count} of {roads} roads have no usable speed; their class's or the vehicle's was used.", **values)
            )
        if self.unknown_classes:
            note(
                tr(
                    "unknown road classes are driven at the vehicle's speed: {codes}.",
                    codes=_listed(self.unknown_classes),
                )
            )


def _level(tags: dict[str, str]) -> int:
    layer = tags.get("layer", "")
    if road_codes.is_set(tags.get("bridge")) or layer in ("1", "2", "3", "4", "5"):
        return BRIDGE
    if tags.get("tunnel") != "building_passage" and (
        road_codes.is_set(tags.get("tunnel")) or layer in ("-1", "-2", "-3")
    ):
        return TUNNEL
    return MOTORWAY if tags.get("highway") in road_codes.MOTORWAYS else GROUND


def _listed(counts: Counter[str]) -> str:
    return ", ".join(f"“{code[:20]}” × {amount(count)}" for code, count in counts.most_common(8))
