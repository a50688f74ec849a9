"""The rows of the result layers."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsLineString,
    QgsLineSymbol,
    QgsMarkerSymbol,
    QgsMultiLineString,
    QgsPointXY,
    QgsVectorLayer,
)

from ...solver.checks.village_costs import freight_of
from ...solver.checks.village_savings import marginal_costs
from ...solver.formats.documents import Json
from ...solver.model.changes import changed_station
from ...solver.model.figures import RouteFigures
from ...solver.model.problem import Place
from ...solver.roads.network import Network
from ...solver.text.summary import counted, describe_frequency
from ..positions import Point, degrees
from .result import Result
from .route_lines import Track, tracks_of
from .schema import LAYOUT, RISK_FIELDS, Rows, declared_layer, memory_layer
from .styles import ALARM, apply_styles, style_flaws
from .timetables import timetable, visits_of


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
        "vehicles": _vehicles(result),
    }
    layers = {name: declared_layer(name, rows[name], positions.crs, result.parcel_kg) for name in LAYOUT}
    apply_styles(layers, result, {name: track.lane for name, track in tracks.items()})
    return layers


def diagnosis_layer(flaws: Iterable[Json]) -> QgsVectorLayer:
    """The layer `road_check` by itself, for when there is no plan."""
    layer = declared_layer("road_check", _flaws(flaws, QgsCoordinateTransform()), degrees())
    style_flaws(layer)
    return layer


def moved_layer(old: Result, new: Result) -> QgsVectorLayer:
    """The villages that two results serve from different stations."""
    points = {village.id: point for village, point in zip(new.problem.villages, new.geography.villages)}
    rows = [
        (
            QgsGeometry.fromPointXY(QgsPointXY(*points[id_])),
            {
                "name": new.stops["van"][id_].label,
                "from": old.homes["van"][was].label,
                "to": new.homes["van"][now].label,
            },
        )
        for id_, (was, now) in changed_station(old.plan, new.plan).items()
    ]
    layer = memory_layer("", "Point?crs=EPSG:4326", dict.fromkeys(("name", "from", "to"), str), rows)
    ring = {
        "name": "circle",
        "size": "3.6",
        "style": "no",
        "color": "0,0,0,0",
        "outline_color": ALARM,
        "outline_width": "0.5",
    }
    layer.renderer().setSymbol(QgsMarkerSymbol.createSimple(ring))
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


def _place(place: Place, points: Mapping[str, QgsPointXY], **cells: Any) -> tuple[QgsGeometry, dict[str, Any]]:
    return QgsGeometry.fromPointXY(points[place.id]), {**cells, "id": place.id, "name": place.name or place.id}


def _unserved(result: Result, positions: Positions) -> Rows:
    villages = {village.id: village for village in result.problem.villages}
    yield from (_place(villages[row.village], positions.villages, reason=row.reason) for row in result.plan.unserved)
    for village in result.basis.unread or ():
        if village.point:
            point = positions.transform.transform(QgsPointXY(*village.point))
            yield QgsGeometry.fromPointXY(point), {"id": village.name, "name": village.name, "reason": village.reason}


def _cdcs(result: Result, positions: Positions) -> Rows:
    for cdc in result.problem.cdcs:
        trucks = result.based["truck"].get(cdc.id, [])
        yield _place(cdc, positions.cdcs, trucks=len({day.label for day in trucks}), types=counted(trucks) or None)


def _stations(result: Result, positions: Positions) -> Rows:
    for station in result.problem.stations:
        figures = result.evaluation.stations[station.id]
        cells = vars(station) | vars(figures) | {"load": figures.load}
        cells["use_pct"] = result.use_of(station)
        vans = result.based["van"].get(station.id, [])
        cells["departure"] = result.clock(min(van.departure for van in vans)) if vans else None
        cells["types"] = counted(vans) or None
        yield _place(station, positions.stations, **cells)


def _villages(result: Result, positions: Positions) -> Rows:
    """A village has the route and stop of its first visit, and the kg of one day."""
    problem, visits, kg = result.served, visits_of(result), freight_of(result.served)
    savings, shares = marginal_costs(problem, result.plan, result.evaluation), result.cost_shares
    villages, order = {v.id: v for v in problem.villages}, [*visits, *result.plan.by_carrier]
    for village in map(villages.__getitem__, order):
        own, cells = visits.get(village.id, []), dict[str, Any]()
        for route, stop, call in own[:1]:
            cells = vars(call) | {"station": route.home, "route": route.name, "stop": stop, "minute": call.arrival}
            cells |= {"arrival": result.clock(call.arrival), "timetable": timetable(result, own)}
            cells |= {"driven_by": result.driver_of[route.name].label, **_day(result, route.day)}
        cells |= {"delivery": village.delivery, "pickup": village.pickup.planned(problem.settings.alpha)}
        cells |= {"visits": len(own), "carrier": not own, "township": result.basis.townships.get(village.id)}
        cells |= {"cost_share": shares[village.id], "marginal_cost": savings[village.id]}
        cells["cost_kg"] = shares[village.id] / kg[village.id] if kg[village.id] else None
        yield _place(village, positions.villages, **cells)


def _day(result: Result, day: int) -> dict[str, Any]:
    return {"day": day, "day_name": result.day_name(day)}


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
        day = result.driver_of[route.name]
        cells |= {
            "driven_by": day.label,
            "type": day.type,
            "trip": day.routes.index(route) + 1,
            **_day(result, day.day),
        }
        cells["departure"] = result.clock(route.departure)
        yield QgsGeometry(_line(tracks[route.name].points.tolist(), positions.transform)), cells


def _vehicles(result: Result) -> Rows:
    for kind, day in result.vehicles:
        cells: dict[str, Any] = {
            "name": day.label,
            "kind": kind,
            "type": day.type,
            "home": day.home,
            **_day(result, day.day),
        }
        cells |= {"trips": len(day.routes), "routes": " ".join(route.name for route in day.routes)}
        cells |= {"departure": result.clock(day.departure), "back": result.clock(day.back)}
        cells |= {"stops": sum(len(route.calls) for route in day.routes), "hours": day.minutes / 60, "km": day.km}
        yield None, cells | {"fill_pct": None if day.fill is None else 100 * day.fill, "cost": day.cost}


def _with_risk(result: Result, vans: Rows) -> Rows:
    for number, (line, cells) in enumerate(vans):
        risk: dict[str, Any] = {}
        if result.plan.risk:
            overflow = result.plan.risk.vans[number]
            values = (describe_frequency(overflow), *overflow.probability, *overflow.extra_km, overflow.extra_cost[0])
            risk = dict(zip(RISK_FIELDS.split(), values))
        yield line, {**cells, **risk, "pinned": result.plan.van_routes[number].pinned}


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
