"""The rows of the result layers.

A vehicle's trips share its fixed and hourly cost, and its capital charge, by their minutes. A station's vans and lines
share its rent by their freight, and all vans share that of a required station that stands idle. What a fleet's rates
earn is shared among its routes by their loads, freight from a yard included.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsLineString,
    QgsMarkerSymbol,
    QgsMultiLineString,
    QgsPointXY,
    QgsVectorLayer,
)

from ...solver.checks.village_costs import freight_of
from ...solver.checks.village_savings import marginal_costs
from ...solver.formats.documents import Json
from ...solver.model.capital import capital_charge, has_investments
from ...solver.model.changes import changed_station
from ...solver.model.figures import RouteFigures, VehicleFigures
from ...solver.model.problem import Cdc, Matrix, Place, Station
from ...solver.text.carriage import describe_load
from ...solver.text.room import Fill
from ...solver.text.summary import counted, describe_frequency
from ..parsing.datums import WGS84, from_wgs84
from ..positions import Point, degrees
from . import schema
from .bus_lines import links_of, riders_of
from .costs import stations_of
from .drawing.areas import station_areas
from .drawing.backdrop import road_tiles
from .drawing.plan_style import apply_styles
from .drawing.styles import ALARM, style_flaws
from .result import Result
from .route_lines import Track, tracks_of
from .schema import LAYOUT, RISK_FIELDS, Rows, declared_layer, memory_layer
from .timetables import timetables_of, visits_of


class Positions:
    """Where each place is, by id, in the coordinate system and the datum of the result."""

    def __init__(self, result: Result, transforms: QgsCoordinateTransformContext) -> None:
        problem, geography = result.problem, result.geography
        self.crs, self.datum = QgsCoordinateReferenceSystem.fromWkt(geography.crs), geography.datum
        self.transform = QgsCoordinateTransform(degrees(), self.crs, transforms)
        self.cdcs = self._by_id(problem.cdcs, geography.cdcs)
        self.stations = self._by_id(problem.stations, geography.stations)
        self.villages = self._by_id(problem.villages, geography.villages)

    def _by_id(self, places: Iterable[Place], points: Sequence[Point]) -> dict[str, QgsPointXY]:
        return {place.id: point for place, point in zip(places, self.points(points))}

    def points(self, points: Sequence[Point]) -> list[QgsPointXY]:
        """From true longitude and latitude."""
        return [self.transform.transform(QgsPointXY(*point)) for point in from_wgs84(points, self.datum).tolist()]

    def line(self, points: Sequence[Point] | Matrix) -> QgsLineString:
        return _line(points, self.transform, self.datum)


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
        "lines_used": _lines_used(result, positions),
        "clusters": _clusters(result, positions),
        "road_check": _flaws(result.geography.flaws, positions.transform, positions.datum),
        "road_network": _roads(result, positions),
        "station_areas": _areas(result, positions),
        "vehicles": _vehicles(result),
    }
    extras = _extras(result)
    layers = {}
    for name in LAYOUT:
        own = ((shape, {**cells, "datum": positions.datum}) for shape, cells in rows[name])
        layers[name] = declared_layer(name, own, positions.crs, result.parcel_kg, extras)
        if notice := result.geography.shift_notice:
            about = layers[name].metadata()
            about.setAbstract(notice)
            layers[name].setMetadata(about)
    apply_styles(layers, result)
    return layers


def _extras(result: Result) -> set[str]:
    has = {
        schema.VOLUME: result.has_volume,
        schema.LINES: result.problem.lines,
        schema.PARTS: result.plan.parts,
        schema.ONE_WAY: result.has_one_way_vans,
        schema.CAPITAL: has_investments(result.problem),
        schema.PEOPLE: any(village.people is not None for village in result.served.villages),
        schema.CO2: any(day.kind.co2_per_km is not None for _, day in result.vehicles),
        schema.SHIFTED: result.geography.datum != WGS84,
    }
    return {extra for extra, is_there in has.items() if is_there}


def diagnosis_layer(flaws: Iterable[Json], datum: str = WGS84) -> QgsVectorLayer:
    """The layer `road_check` by itself, for when there is no plan."""
    layer = declared_layer("road_check", _flaws(flaws, QgsCoordinateTransform(), datum), degrees())
    style_flaws(layer)
    return layer


def moved_layer(old: Result, new: Result) -> QgsVectorLayer:
    """The villages that two results serve from different stations."""
    points = dict(zip(new.stops["van"], new.geography.on_map(new.geography.villages).tolist()))
    rows = [
        (
            QgsGeometry.fromPointXY(QgsPointXY(*points[id_])),
            {
                "name": new.label_of(new.stops["van"][id_]),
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


def _roads(result: Result, positions: Positions) -> Rows:
    for lines in road_tiles(result.geography):
        shape = QgsMultiLineString()
        shifted = np.split(
            result.geography.on_map(np.vstack(lines)), np.cumsum([len(line) for line in lines[:-1]], dtype=int)
        )
        for points in shifted:
            shape.addGeometry(QgsLineString(*points.T.tolist()))
        shape.transform(positions.transform)
        yield QgsGeometry(shape), {}


def _areas(result: Result, positions: Positions) -> Rows:
    for id_, area in station_areas(result):
        area.transform(positions.transform)
        yield (
            area,
            vars(result.evaluation.stations[id_]) | {"station": id_, "name": result.name_of(result.homes["van"][id_])},
        )


def _place(place: Place, points: Mapping[str, QgsPointXY], **cells: Any) -> tuple[QgsGeometry, dict[str, Any]]:
    return QgsGeometry.fromPointXY(points[place.id]), {**cells, "id": place.id, "name": place.name or place.id}


def _unserved(result: Result, positions: Positions) -> Rows:
    villages = {village.id: village for village in result.problem.villages}
    yield from (_place(villages[row.village], positions.villages, reason=row.reason) for row in result.plan.unserved)
    for village in result.basis.unread or ():
        if village.point:
            (point,) = positions.points([village.point])
            yield QgsGeometry.fromPointXY(point), {"id": village.name, "name": village.name, "reason": village.reason}


def _cdcs(result: Result, positions: Positions) -> Rows:
    for cdc in result.problem.cdcs:
        trucks = result.based["truck"].get(cdc.id, [])
        cells = {"trucks": len({day.label for day in trucks}), "types": counted(trucks) or None}
        yield _place(cdc, positions.cdcs, **cells, **_investment(result, cdc))


def _investment(result: Result, place: Cdc | Station) -> dict[str, float]:
    return {"investment": place.investment, "capital": capital_charge(place, result.problem.settings)}


def _stations(result: Result, positions: Positions) -> Rows:
    for station in result.problem.stations:
        figures = result.evaluation.stations[station.id]
        cells = vars(station) | vars(figures) | {"load": figures.load} | _investment(result, station)
        cells["lines"] = sum(each.line.station == station.id for each in result.evaluation.lines)
        cells["use_pct"] = result.use_of(station)
        vans = result.based["van"].get(station.id, [])
        cells["departure"] = result.clock(min(van.departure for van in vans)) if vans else None
        cells["types"] = counted(vans) or None
        yield _place(station, positions.stations, **cells)


def _villages(result: Result, positions: Positions) -> Rows:
    """A village has the route and stop of its first visit, and the kg of one day."""
    problem, plan, visits, kg = result.served, result.plan, visits_of(result), freight_of(result.served)
    savings, shares = marginal_costs(problem, plan, result.by_parts), result.cost_shares
    riders, stations, timetables = plan.riders, stations_of(result), timetables_of(result)
    villages, carried = {village.id: village for village in problem.villages}, set(plan.by_carrier)
    for village in map(villages.__getitem__, dict.fromkeys([*visits, *riders, *plan.by_carrier])):
        own, cells = visits.get(village.id, []), dict[str, Any]()
        for route, stop, call in own[:1]:
            cells = vars(call) | {"route": route.name, "stop": stop, "arrival": result.clock(call.arrival)}
            cells["minute"] = result.minute_of_day(call.arrival) - result.start
            cells |= {"driven_by": result.driver_of[route.name].label, **_day(result, route.day)}
        pickup, (down, up) = village.pickup.planned(problem.settings.alpha), problem.m3_per_kg(village)
        cells |= {
            "delivery": village.delivery,
            "pickup": pickup,
            "m3_in": village.delivery * down,
            "m3_up": pickup * up,
        }
        cells |= {"station": stations.get(village.id), "line": riders.get(village.id), "carrier": village.id in carried}
        cells |= {"visits": len({visit.route.day for visit in own}), "parts": plan.parts.get(village.id, 1)}
        cells["timetable"] = None if village.id in carried else timetables[village.id]
        cells |= {"township": result.basis.townships.get(village.id), "people": village.people}
        cells |= {"cost_share": shares[village.id], "marginal_cost": savings[village.id]}
        cells["cost_kg"] = shares[village.id] / kg[village.id] if kg[village.id] else None
        yield _place(village, positions.villages, **cells)


def _day(result: Result, day: int) -> dict[str, Any]:
    return {"day": day, "day_name": result.day_name(day)}


def _line(points: Sequence[Point] | Matrix, transform: QgsCoordinateTransform, datum: str) -> QgsLineString:
    line = QgsLineString(*from_wgs84(points, datum).T.tolist())
    line.transform(transform)
    return line


def _flaws(flaws: Iterable[Json], transform: QgsCoordinateTransform, datum: str) -> Rows:
    for flaw in flaws:
        lines = QgsMultiLineString()
        for points in flaw["lines"]:
            lines.addGeometry(_line(points, transform, datum))
        yield QgsGeometry(lines), flaw


def _routes(result: Result, routes: list[RouteFigures], tracks: Mapping[str, Track], positions: Positions) -> Rows:
    rounds = {route.name: trip.label for trip in result.trips for route in trip.routes}
    for route in routes:
        cells = vars(route) | {"route": route.name, "cdc": route.home, "station": route.home, "stops": len(route.calls)}
        cells |= {"cost": route.cost, "profit": route.profit, "round": rounds[route.name]}
        day = result.driver_of[route.name]
        cells |= {
            "driven_by": day.label,
            "type": day.type,
            "trip": day.routes.index(route) + 1,
            **_day(result, day.day),
        }
        cells["departure"] = result.clock(route.departure)
        running = result.running_routes[route.name]
        cells |= {"vehicle": running.vehicle_cost, "rent": running.rent, "capital": route.cost - running.cost}
        cells |= {"peak_m3": route.peak_volume, **_fill(result.fill_of(route))}
        cells |= {"returns": day.kind.returns, "co2": _co2(day, route.km)}
        yield QgsGeometry(positions.line(tracks[route.name].points)), cells


def _fill(fill: Fill) -> dict[str, Any]:
    return {"fill_pct": fill.weight, "volume_pct": fill.volume, "binds": fill.binds}


def _co2(day: VehicleFigures, km: float) -> float | None:
    return None if day.kind.co2_per_km is None else day.kind.co2_per_km * km


def _lines_used(result: Result, positions: Positions) -> Rows:
    links = links_of(result)
    for figures, running in zip(result.evaluation.lines, result.running.lines):
        line, shape = figures.line, QgsMultiLineString()
        for points in links[line.id]:
            shape.addGeometry(positions.line(points))
        cells = vars(line) | {"line": line.id, "villages": len(figures.villages), "riders": riders_of(result, figures)}
        cells |= {"delivery": figures.delivery, "pickup": figures.pickup, "room": describe_load(figures)}
        cells |= {"peak_load": figures.peak_load, "peak_m3": figures.peak_volume, **_fill(Fill.of(figures, line))}
        cells |= {"fare": figures.cost, "rent": running.rent, "capital": figures.rent - running.rent}
        yield QgsGeometry(shape), cells | {"cost": figures.cost + figures.rent}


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
        cells |= {"departure": result.clock(day.departure), "ends": result.clock(day.back, is_end=True)}
        cells |= {"returns": day.kind.returns, "back": cells["ends"] if day.kind.returns else None}
        cells |= {"stops": sum(len(route.calls) for route in day.routes), "hours": day.minutes / 60, "km": day.km}
        cells |= {"cost": day.cost, "capital": day.cost - result.running_cost(day), "co2": _co2(day, day.km)}
        yield None, cells | _fill(Fill.of_days([day]))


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
