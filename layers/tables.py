"""The result layers: their fields, declared once, and their rows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Optional

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsGeometry,
    QgsLineString,
    QgsLineSymbol,
    QgsMultiLineString,
    QgsPointXY,
    QgsVectorLayer,
)

from ..solver.documents import Json
from ..solver.figures import RouteFigures
from ..solver.language import tr
from ..solver.model import Place
from ..solver.roads.network import Network
from ..solver.summary import describe_frequency
from .cells import clock_text
from .compat import new_field
from .findings import Point
from .placing import degrees
from .result import Result
from .styles import apply_styles, style_flaws
from .tracks import Track, tracks_of

Rows = Iterable[tuple[Optional[QgsGeometry], Mapping[str, Any]]]


def layer_titles() -> dict[str, str]:
    """The layers of a result GeoPackage, from the top of the map down."""
    return {
        "unserved": tr("Villages NOT served"),
        "cdcs": tr("County centres"),
        "stations": tr("Stations"),
        "villages": tr("Villages"),
        "truck_routes": tr("Truck routes"),
        "van_routes": tr("Van routes"),
        "clusters": tr("K-means clusters"),
        "road_check": tr("Road diagnosis"),
    }


def _fields() -> dict[str, tuple[type, str]]:
    """Every field's type and alias. No name is longer than a shapefile's ten letters."""
    return {
        "id": (str, tr("Code")),
        "name": (str, tr("Name")),
        "open": (bool, tr("Open")),
        "status": (str, tr("Status")),
        "reason": (str, tr("Reason")),
        "cdc": (str, tr("County centre")),
        "station": (str, tr("Station")),
        "route": (str, tr("Route")),
        "stop": (int, tr("Stop number")),
        "stops": (int, tr("Stops")),
        "villages": (int, tr("Villages")),
        "vans": (int, tr("Vans")),
        "trucks": (int, tr("Trucks")),
        "delivery": (float, tr("Delivery, kg")),
        "pickup": (float, tr("Planned pickup, kg")),
        "load": (float, tr("Load, kg")),
        "capacity": (float, tr("Capacity, kg")),
        "use_pct": (float, tr("Use of capacity, %")),
        "load_after": (float, tr("Load after the stop, kg")),
        "peak_load": (float, tr("Peak load, kg")),
        "departure": (str, tr("Departure")),
        "arrival": (str, tr("Arrival")),
        "minute": (float, tr("Arrival, minutes after the trucks leave")),
        "early": (float, tr("Minutes early")),
        "late": (float, tr("Minutes late")),
        "km": (float, tr("Length, km")),
        "minutes": (float, tr("Duration, minutes")),
        "vehicle": (float, tr("Vehicle cost")),
        "penalty": (float, tr("Window penalties")),
        "rent": (float, tr("Rent")),
        "cost": (float, tr("Cost")),
        "income": (float, tr("Income")),
        "subsidy": (float, tr("Subsidy")),
        "profit": (float, tr("Profit")),
        "overflows": (str, tr("Overflows")),
        "risk": (float, tr("Chance of overflow a day")),
        "risk_low": (float, tr("Chance of overflow, at least")),
        "risk_high": (float, tr("Chance of overflow, at most")),
        "extra_km": (float, tr("Expected extra km")),
        "extra_low": (float, tr("Expected extra km, at least")),
        "extra_high": (float, tr("Expected extra km, at most")),
        "extra_cost": (float, tr("Expected extra cost")),
        "kind": (str, tr("Kind")),
        "cluster": (int, tr("Cluster")),
    }


_ROUTE = "stops departure km minutes peak_load vehicle penalty rent cost income subsidy profit"
_RISK = "overflows risk risk_low risk_high extra_km extra_low extra_high extra_cost"
LAYOUT = {
    "unserved": ("Point", "id name reason"),
    "cdcs": ("Point", "id name trucks"),
    "stations": ("Point", "id name open status rent villages vans delivery pickup load capacity use_pct departure"),
    "villages": ("Point", "id name station route stop arrival minute delivery pickup load_after early late"),
    "truck_routes": ("LineString", f"route cdc {_ROUTE}"),
    "van_routes": ("LineString", f"route station {_ROUTE} {_RISK}"),
    "clusters": ("Polygon", "cluster station villages"),
    "road_check": ("MultiLineString", "kind name km"),
}


class Positions:
    """Where each place is, by id, in the coordinate system of the result."""

    def __init__(self, result: Result, transforms: QgsCoordinateTransformContext) -> None:
        problem, geography = result.problem, result.geography
        self.crs = QgsCoordinateReferenceSystem.fromWkt(geography.crs)
        self.transform = QgsCoordinateTransform(degrees(), self.crs, transforms)
        self.cdcs = self._by_id(problem.cdcs, geography.cdcs)
        self.stations = self._by_id(problem.stations, geography.stations)
        self.villages = self._by_id(problem.villages, geography.villages)

    def _by_id(self, places: Iterable[Place], points: Iterable[Point]) -> dict[str, QgsPointXY]:
        return {place.id: self.transform.transform(QgsPointXY(*point)) for place, point in zip(places, points)}


def memory_layer(name: str, geometry: str, fields: Mapping[str, type], rows: Rows) -> QgsVectorLayer:
    layer = QgsVectorLayer(geometry, name, "memory")
    layer.dataProvider().addAttributes([new_field(field, kind) for field, kind in fields.items()])
    layer.updateFields()
    features = []
    for shape, cells in rows:
        feature = QgsFeature(layer.fields())
        feature.setAttributes([cells.get(field) for field in fields])
        if shape is not None:
            feature.setGeometry(shape)
        features.append(feature)
    layer.dataProvider().addFeatures(features)
    return layer


def result_layers(result: Result, transforms: QgsCoordinateTransformContext) -> dict[str, QgsVectorLayer]:
    """Styled memory layers, by their names in the GeoPackage."""
    evaluation, positions, tracks = result.evaluation, Positions(result, transforms), tracks_of(result)
    rows: dict[str, Rows] = {
        "unserved": _unserved(result, positions),
        "cdcs": _cdcs(result, positions),
        "stations": _stations(result, positions),
        "villages": _villages(result, positions),
        "truck_routes": _routes(result, evaluation.trucks, tracks, positions),
        "van_routes": _with_risk(result, _routes(result, evaluation.vans, tracks, positions)),
        "clusters": _clusters(result, positions),
        "road_check": _flaws(result.geography.flaws, positions.transform),
    }
    layers = {name: _declared_layer(name, rows[name], positions.crs) for name in LAYOUT}
    apply_styles(layers, result, {name: track.lane for name, track in tracks.items()})
    return layers


def diagnosis_layer(flaws: Iterable[Json]) -> QgsVectorLayer:
    """The layer `road_check` by itself, for when there is no plan."""
    layer = _declared_layer("road_check", _flaws(flaws, QgsCoordinateTransform()), degrees())
    style_flaws(layer)
    return layer


def road_layer(network: Network, positions: Positions) -> QgsVectorLayer:
    """The roads as a pale backdrop."""
    breaks = np.flatnonzero(network.start[1:] != network.end[:-1]) + 1
    chains = zip(np.split(network.start, breaks), np.split(network.end, breaks))
    lines = (_line(network.nodes[np.append(starts, ends[-1])].tolist(), positions.transform) for starts, ends in chains)
    layer = memory_layer("", "LineString", {}, ((QgsGeometry(line), {}) for line in lines))
    layer.setCrs(positions.crs)
    layer.renderer().setSymbol(QgsLineSymbol.createSimple({"color": "#dcdcdc", "width": "0.15"}))
    return layer


def _declared_layer(name: str, rows: Rows, crs: QgsCoordinateReferenceSystem) -> QgsVectorLayer:
    (geometry, fields), declared = LAYOUT[name], _fields()
    layer = memory_layer(name, geometry, {field: declared[field][0] for field in fields.split()}, _rounded(rows))
    layer.setCrs(crs)
    for index, field in enumerate(fields.split()):
        layer.setFieldAlias(index, declared[field][1])
    return layer


def _rounded(rows: Rows) -> Rows:
    """To four decimals: easy to read, and a hundred rows still sum to the total within a cent."""
    for shape, cells in rows:
        yield shape, {key: round(value, 4) if isinstance(value, float) else value for key, value in cells.items()}


def _place(place: Place, points: Mapping[str, QgsPointXY], **cells: Any) -> tuple[QgsGeometry, dict[str, Any]]:
    return QgsGeometry.fromPointXY(points[place.id]), {**cells, "id": place.id, "name": place.name or place.id}


def _unserved(result: Result, positions: Positions) -> Rows:
    villages = {village.id: village for village in result.problem.villages}
    return (_place(villages[row.village], positions.villages, reason=row.reason) for row in result.plan.unserved)


def _cdcs(result: Result, positions: Positions) -> Rows:
    for cdc in result.problem.cdcs:
        yield _place(cdc, positions.cdcs, trucks=sum(route.cdc == cdc.id for route in result.plan.truck_routes))


def _stations(result: Result, positions: Positions) -> Rows:
    for station in result.problem.stations:
        figures = result.evaluation.stations[station.id]
        cells = vars(station) | vars(figures) | {"load": figures.load}
        cells["use_pct"] = 100 * figures.load / station.capacity if station.capacity else None
        cells["departure"] = clock_text(result.start + figures.departure) if figures.vans else None
        yield _place(station, positions.stations, **cells)


def _villages(result: Result, positions: Positions) -> Rows:
    villages = {village.id: village for village in result.problem.villages}
    for route in result.evaluation.vans:
        for stop, call in enumerate(route.calls, 1):
            cells = vars(call) | {"station": route.home, "route": route.name, "stop": stop, "minute": call.arrival}
            cells["arrival"] = clock_text(result.start + call.arrival)
            yield _place(villages[call.id], positions.villages, **cells)


def _line(points: Iterable[Point], transform: QgsCoordinateTransform) -> QgsLineString:
    line = QgsLineString(*map(list, zip(*points)))
    line.transform(transform)
    return line


def _flaws(flaws: Iterable[Json], transform: QgsCoordinateTransform) -> Rows:
    for flaw in flaws:
        lines = QgsMultiLineString()
        for points in flaw["lines"]:
            lines.addGeometry(_line(points, transform))
        yield QgsGeometry(lines), flaw


def _routes(result: Result, routes: list[RouteFigures], tracks: Mapping[str, Track], positions: Positions) -> Rows:
    for route in routes:
        cells = vars(route) | {"route": route.name, "cdc": route.home, "station": route.home, "stops": len(route.calls)}
        cells |= {"vehicle": route.vehicle_cost, "cost": route.cost, "profit": route.profit}
        cells["departure"] = clock_text(result.start + route.departure)
        yield QgsGeometry(_line(tracks[route.name].points.tolist(), positions.transform)), cells


def _with_risk(result: Result, vans: Rows) -> Rows:
    for number, (line, cells) in enumerate(vans):
        risk: dict[str, Any] = {}
        if result.plan.risk:
            overflow = result.plan.risk.vans[number]
            values = (describe_frequency(overflow), *overflow.probability, *overflow.extra_km, overflow.extra_cost[0])
            risk = dict(zip(_RISK.split(), values))
        yield line, {**cells, **risk}


def _clusters(result: Result, positions: Positions) -> Rows:
    groups = result.plan.clusters.groups if result.plan.clusters else ()
    for number, group in enumerate(groups, 1):
        points = [positions.villages[village] for village in group.villages]
        cells = {"cluster": number, "station": group.station, "villages": len(points)}
        yield outline(points, positions.villages.values()), cells


def outline(points: list[QgsPointXY], among: Iterable[QgsPointXY]) -> QgsGeometry:
    """A polygon around the points, even if they lie in a line; its margin suits the spread of those `among`."""
    box = QgsGeometry.fromMultiPointXY(list(among)).boundingBox()
    return QgsGeometry.fromMultiPointXY(points).convexHull().buffer(0.008 * max(box.width(), box.height()) or 1e-4, 4)
