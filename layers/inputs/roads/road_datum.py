"""Whether roads are in a Chinese web map's shifted coordinates: by what is stated, or else by where the places lie.

An OpenStreetMap file is WGS 84. Where nothing is stated and the places were converted, the roads are put where the
places lie clearly nearer to them. If that does not decide, they follow the places, unless they are projected, are GPX,
or have OpenStreetMap's fields.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ....solver.language import amount, tr
from ....solver.model.problem import Matrix
from ...parsing.cells import text_of
from ...parsing.datums import BD09, DATUMS, GCJ02, WGS84, datums_in, datums_stated, is_in_china, to_wgs84
from ...positions import Point
from ..declared.findings import DOUBTFUL
from ..positions.line_shapes import KM_A_DEGREE
from ..sheets.osm_source import OsmFeatures
from ..sheets.sheet import Sheet

SAMPLE = 60  # places that are measured
ENOUGH = 20  # places, to suspect a shift that nothing hints at
FARTHEST = 0.02  # degrees; a place that is farther from the roads says nothing
CLEARLY_M, CLEARLY_TIMES = 50, 2  # by how much places must lie nearer to the roads, to count as evidence
DATUM_FIELDS = ("ovcoordtype", "坐标系", "坐标类型", "datum")


def settle_datum(sheet: Sheet, parts: list[Matrix], places: Sequence[Sheet], is_from_osm: bool) -> None:
    """Set the sheet's datum, and say what was done. The places are in WGS 84 by now."""
    points = [row.point for each in places for row in each.rows if row.point and is_in_china(row.point)]
    if not points or not is_in_china(tuple(parts[0][0])):
        return
    roads, points = _Steps(parts), points[:: 1 + len(points) // SAMPLE]
    # By the datum that the roads would be in. It is quicker to shift the places the other way than to shift the roads.
    metres = {d: roads.typical_metres([2 * np.array(point) - to_wgs84(point, d) for point in points]) for d in DATUMS}
    of_places = next((each.datum for each in reversed(places) if each.datum), "")
    named = datums_in(f"{Path(sheet.source.path).stem}|{sheet.source.name}")
    hint = named.pop() if len(named) == 1 else ""
    if datum := _stated(sheet):
        if datum != WGS84:
            sheet.note(tr("the roads were converted from {datum} to WGS 84.", datum=datum))
        elif of_places:
            sheet.note(tr("the roads are in WGS 84, so only the places were converted from {datum}.", datum=of_places))
    elif shifted := min(sorted({hint, of_places} & {GCJ02, BD09}), key=metres.__getitem__, default=""):
        is_from_gps = Path(sheet.source.path).suffix.lower() == ".gpx"
        is_surveyed = is_from_osm or is_from_gps or hint == WGS84 or not sheet.crs.isGeographic()
        datum = _by_evidence(sheet, metres, shifted, WGS84 if is_surveyed or not of_places else shifted)
    sheet.datum = "" if datum == WGS84 else datum
    now, best = metres[datum or WGS84], min(metres.values())
    if not (of_places or sheet.datum) and now > CLEARLY_M:  # the places may be the shifted ones
        best = min(best, *(roads.typical_metres([to_wgs84(point, d) for point in points]) for d in (GCJ02, BD09)))
    if _is_clearly_less(best, now) and (len(points) >= ENOUGH or sheet.datum):
        _doubt(sheet, now, best)


def _stated(sheet: Sheet) -> str:
    source = sheet.source
    if source.choices.coordinates:
        return source.choices.coordinates
    if isinstance(source.snapshot, OsmFeatures) or Path(source.path).suffix.lower() in (".osm", ".pbf"):
        return WGS84
    fields = [name for name in sheet.names if name.casefold() in DATUM_FIELDS]
    sheet.used.update(fields)
    cells = {text_of(cell) for name in fields for cell in sheet.field(name)}
    found = datums_in("|".join(cells)) or datums_stated(f"{sheet.title}|{Path(source.path).stem}|{source.name}")
    return found.pop() if len(found) == 1 else ""


def _by_evidence(sheet: Sheet, metres: dict[str, float], shifted: str, likelier: str) -> str:
    values = {"datum": shifted, "converted": amount(round(metres[shifted])), "given": amount(round(metres[WGS84]))}
    is_clear = _is_clearly_less(*sorted((metres[shifted], metres[WGS84])))
    datum = min((shifted, WGS84), key=metres.__getitem__) if is_clear else likelier
    if datum == WGS84:
        text = tr(
            "the roads were not converted from {datum}. Places typically lie {given} m from them, and would lie "
            "{converted} m from converted ones. If that is wrong, choose their coordinates in Preview.",
            **values,
        )
    else:
        text = tr(
            "the roads were converted from {datum} to WGS 84. Places typically lie {converted} m from them, and would "
            "lie {given} m from unconverted ones. If that is wrong, choose their coordinates in Preview.",
            **values,
        )
    sheet.note(text, weight=0.0 if is_clear else DOUBTFUL)
    return datum


def _doubt(sheet: Sheet, metres: float, best: float) -> None:
    text = tr(
        "places typically lie {metres} m from the roads, but only {best} m if one of the two is shifted as GCJ-02 or "
        "BD-09 is. Find out which came from a Chinese web map, and choose its coordinates in Preview.",
        metres=amount(round(metres)),
        best=amount(round(best)),
    )
    sheet.note(text, weight=DOUBTFUL)


def _is_clearly_less(metres: float, other: float) -> bool:
    return other > max(CLEARLY_TIMES * metres, metres + CLEARLY_M)


class _Steps:
    """The roads' straight pieces."""

    def __init__(self, parts: list[Matrix]) -> None:
        self.start, self.end = np.concatenate([p[:-1] for p in parts]), np.concatenate([p[1:] for p in parts])
        self.west, self.south = np.ascontiguousarray(np.minimum(self.start, self.end).T) - FARTHEST
        self.east, self.north = np.ascontiguousarray(np.maximum(self.start, self.end).T) + FARTHEST

    def typical_metres(self, points: Sequence[Point | Matrix]) -> float:
        return 1000 * KM_A_DEGREE * float(np.median([self._degrees_from(*point) for point in points]))

    def _degrees_from(self, x: float, y: float) -> float:
        near = np.flatnonzero((self.west < x) & (x < self.east) & (self.south < y) & (y < self.north))
        scale = math.cos(math.radians(y)), 1.0
        steps, offsets = (self.end[near] - self.start[near]) * scale, ((x, y) - self.start[near]) * scale
        share = np.clip((offsets * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-30), 0, 1)
        return float(np.hypot(*(offsets - share[:, None] * steps).T).min(initial=FARTHEST))
