"""Stations, villages, routes and lines as shapefiles, GeoJSON, KML or GPX."""

from __future__ import annotations

import tempfile
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsCoordinateTransformContext, QgsVectorLayer

from ...layers.results.features import result_layers
from ...layers.results.geopackage import write_layer
from ...layers.results.result import Result
from ...solver.language import tr
from ...solver.text.markup import fit_for_xml
from .gdal_files import taken_from_memory

LAYERS = ("stations", "villages", "truck_routes", "van_routes")
LINES_USED = "lines_used"  # which has a file where there is one more path
DRIVERS = {".shp": "ESRI Shapefile", ".geojson": "GeoJSON", ".kml": "KML", ".gpx": "GPX"}


def write_layers(paths: list[Path], result: Result, transforms: QgsCoordinateTransformContext) -> None:
    """From a fresh copy: the planner may have edited the layers in the result's own file."""
    suffix, layers = paths[0].suffix.lower(), result_layers(result, transforms)
    names = [*LAYERS, LINES_USED] if len(paths) > len(LAYERS) else LAYERS
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "layers.gpkg")
        for name in names:
            if suffix in (".kml", ".gpx"):
                _make_fit_for_xml(layers[name])
            write_layer(copy, layers[name])
        if suffix == ".shp":
            runs = [(path, [name, "-lco", "ENCODING=UTF-8", "-lco", "RESIZE=YES"]) for path, name in zip(paths, names)]
        elif suffix == ".geojson":
            runs = [(path, [name, "-lco", "RFC7946=YES"]) for path, name in zip(paths, names)]
        else:
            runs = [(paths[0], [])]
        for path, arguments in runs:
            if arguments:
                gdal.VectorTranslate(str(path), str(copy), options=["-f", DRIVERS[suffix], *arguments])
            else:
                _write_for_navigation(path, copy, has_timetables=bool(result.plan.parts or result.plan.by_line))
    expected = [layers[name].featureCount() for name in names]
    if len(paths) > 1 and [_count_features(path) for path in paths] != expected:
        raise OSError(tr("it was written only in part"))


def _make_fit_for_xml(layer: QgsVectorLayer) -> None:
    texts = {
        row.id(): {index: fit_for_xml(cell) for index, cell in enumerate(row.attributes()) if isinstance(cell, str)}
        for row in layer.getFeatures()
    }
    layer.dataProvider().changeAttributeValues(texts)


def _count_features(path: Path) -> int:
    source = ogr.Open(str(path))
    return sum(feature.GetGeometryRef() is not None for feature in source.GetLayer()) if source else -1


def _write_for_navigation(path: Path, copy: Path, has_timetables: bool) -> None:
    """KML or GPX, for a phone or a satnav: open stations, villages and routes in one file, each with a name."""
    suffix, name = path.suffix.lower(), f"/vsimem/{path.parent.parent.name}{path.suffix}"
    queries = {
        "stations": "SELECT geom, name, 'TDS' AS remark FROM stations WHERE open",
        "villages": "SELECT geom, name, CASE WHEN day_name IS NULL THEN route || '-' || stop || ' ' || arrival "
        "ELSE timetable END AS remark FROM villages",
        "truck_routes": "SELECT geom, route || coalesce(' ' || day_name, '') AS name, "
        "round(km, 1) || ' km' AS remark FROM truck_routes",
        "van_routes": "SELECT geom, route || coalesce(' ' || day_name, '') AS name, "
        "round(km, 1) || ' km' AS remark FROM van_routes",
    }
    if has_timetables:  # one route and time would not be true of a village that is split, or on a line
        queries["villages"] = "SELECT geom, name, timetable AS remark FROM villages"
    target = gdal.GetDriverByName(DRIVERS[suffix]).Create(name, 0, 0, 0, gdal.GDT_Unknown)
    for layer, query in queries.items():
        query = query.replace("remark", "description" if suffix == ".kml" else '"desc"')
        options = ["-sql", query, "-t_srs", "EPSG:4326", "-nlt", "LINESTRING" if layer.endswith("routes") else "POINT"]
        if suffix == ".gpx":
            layer = "tracks" if layer.endswith("routes") else "waypoints"
            options[-1] = options[-1].replace("LINE", "MULTILINE")
        gdal.VectorTranslate(
            target, str(copy), options=[*options, "-nln", layer, *(["-append"] if suffix == ".gpx" else [])]
        )
    target = None
    path.write_bytes(taken_from_memory(name))
