"""A result as files to hand on. The suffix chooses the format, and a failure leaves earlier files as they were."""

from __future__ import annotations

import re
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsCoordinateTransformContext

from ..layers.geopackage import check_replaceable, write_layer, write_result
from ..layers.host import Host
from ..layers.result import Result
from ..layers.tables import result_layers
from ..solver import InputError, Progress
from ..solver.files import replacing, replacing_several
from ..solver.language import tr
from ..solver.studies import telling
from ..solver.tabular import Cell, Table, write_csv
from . import content, documents
from .pages import sections

LAYERS = ("stations", "villages", "truck_routes", "van_routes")
DRIVERS = {".shp": "ESRI Shapefile", ".geojson": "GeoJSON", ".kml": "KML", ".gpx": "GPX"}


def report_formats() -> dict[str, str]:
    return {".pdf": tr("Report, PDF"), ".html": tr("Report, web page"), ".xlsx": tr("Excel workbook")}


def export_formats() -> dict[str, str]:
    return {
        ".xlsx": tr("Excel workbook"),
        ".csv": tr("CSV tables"),
        ".gpkg": "GeoPackage",
        ".shp": "Shapefile",
        ".geojson": "GeoJSON",
        ".kml": "KML",
        ".gpx": "GPX",
    }


def file_filter(formats: dict[str, str]) -> str:
    return ";;".join(f"{name} (*{suffix})" for suffix, name in formats.items())


def targets_of(path: Path) -> list[Path]:
    """The files that an export to `path` may write. Some formats hold one table only."""
    suffix = path.suffix.lower()
    if suffix not in (known := report_formats() | export_formats()):
        raise InputError(tr("{path} must end in one of: {suffixes}.", path=path, suffixes=", ".join(known)))
    parts = {".csv": ("summary", "stations", "routes", "stops", "assumptions"), ".shp": LAYERS, ".geojson": LAYERS}
    return [path.with_name(f"{path.stem}_{part}{suffix}") for part in parts.get(suffix, ())] or [path]


def export(
    result: Result, path: Path, transforms: QgsCoordinateTransformContext, host: Host, title: str = ""
) -> list[Path]:
    suffix, targets = path.suffix.lower(), targets_of(path)
    host.report(Progress("reporting"))
    if suffix in (".html", ".pdf"):
        parts = sections(result, title, transforms, host)
        data = documents.html(parts) if suffix == ".html" else documents.pdf(parts, host.check_cancel)
        with replacing(path) as draft:
            draft.write_bytes(data)
    elif suffix == ".gpkg":
        check_replaceable(path)
        write_result(path, result, transforms, host.check_cancel)
    else:
        with replacing_several(path.parent) as folder, _gdal_errors():
            drafts = [folder / target.name for target in targets]
            if suffix == ".xlsx":
                _write_workbook(drafts[0], [*_tables(result), *_further_tables(result)])
            elif suffix == ".csv":
                for draft, table in zip(drafts, _tables(result)):
                    write_csv(draft, table)
            else:
                _write_layers(drafts, result, transforms)
            host.check_cancel()
    return targets


def _tables(result: Result) -> list[Table]:
    return [
        table(result)
        for table in (content.summary, content.stations, content.routes, content.stops, content.assumptions)
    ]


def _further_tables(result: Result) -> list[Table]:
    notes = Table(tr("Notes"), [tr("Warnings and notes on the data")], [[text] for text in result.warnings])
    tables = [content.risk(result), content.unserved(result), notes, *map(telling.table, result.studies.values())]
    return [table for table in tables if table.rows]


@contextmanager
def _gdal_errors() -> Iterator[None]:
    """GDAL reports a failed write by an exception or only to a handler, as other plugins have set it."""
    failures: list[str] = []
    gdal.PushErrorHandler(lambda level, _, text: failures.append(text) if level >= gdal.CE_Failure else None)
    try:
        yield
    except RuntimeError as error:
        failures.append(str(error))
    finally:
        gdal.PopErrorHandler()
    if failures:
        raise OSError(failures[0])


def _write_workbook(path: Path, tables: list[Table]) -> None:
    """It is made in memory, because GDAL does not always notice a full disk when it closes a zip."""
    name = f"/vsimem/{path.parent.parent.name}.xlsx"
    book = ogr.GetDriverByName("XLSX").CreateDataSource(name)
    for table in tables:
        sheet = book.CreateLayer(re.sub(r"[\\/?*:\[\]？]", "", table.title)[:31], geom_type=ogr.wkbNone)
        is_text = [any(isinstance(cell, str) for cell in column) for column in zip(*table.rows)]
        if any(text and isinstance(cell, (int, float)) for row in table.rows for text, cell in zip(is_text, row)):
            table = _without_mixed_rows(table)
            is_text = [any(isinstance(cell, str) for cell in column) for column in zip(*table.rows)]
        for title, text in zip(table.header, is_text):
            sheet.CreateField(ogr.FieldDefn(_printable(title), ogr.OFTString if text else ogr.OFTReal))
        for row in table.rows:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for index, cell in enumerate(row):
                if cell is not None:
                    feature.SetField(index, _printable(cell) if isinstance(cell, str) else round(float(cell), 4))
            sheet.CreateFeature(feature)
    book = sheet = None
    path.write_bytes(_taken_from_memory(name))
    if not zipfile.is_zipfile(path):
        raise OSError(gdal.GetLastErrorMsg())


def _without_mixed_rows(table: Table) -> Table:
    """A column has one type, and numbers must stay numbers: a row of text goes whole into the first column."""
    rows: list[list[Cell]] = [
        [" | ".join(map(str, filter(None, row))), *[None] * (len(row) - 1)]
        if any(isinstance(c, str) for c in row[1:])
        else row
        for row in table.rows
    ]
    return Table(table.title, table.header, rows)


def _printable(text: str) -> str:
    """XML cannot hold control characters."""
    return re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", " ", text)


def _taken_from_memory(name: str) -> bytes:
    file = gdal.VSIFOpenL(name, "rb")
    try:
        return bytes(gdal.VSIFReadL(1, gdal.VSIStatL(name).size, file))
    finally:
        gdal.VSIFCloseL(file)
        gdal.Unlink(name)


def _write_layers(paths: list[Path], result: Result, transforms: QgsCoordinateTransformContext) -> None:
    """From a fresh copy: the planner may have edited the layers in the result's own file."""
    suffix, layers = paths[0].suffix.lower(), result_layers(result, transforms)
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder, "layers.gpkg")
        for name in LAYERS:
            write_layer(copy, layers[name])
        if suffix == ".shp":
            runs = [(path, [name, "-lco", "ENCODING=UTF-8", "-lco", "RESIZE=YES"]) for path, name in zip(paths, LAYERS)]
        elif suffix == ".geojson":
            runs = [(path, [name, "-lco", "RFC7946=YES"]) for path, name in zip(paths, LAYERS)]
        else:
            runs = [(paths[0], [])]
        for path, arguments in runs:
            if arguments:
                gdal.VectorTranslate(str(path), str(copy), options=["-f", DRIVERS[suffix], *arguments])
            else:
                _write_for_navigation(path, copy)
    expected = [layers[name].featureCount() for name in LAYERS]
    if len(paths) > 1 and [_count_features(path) for path in paths] != expected:
        raise OSError(tr("it was written only in part"))


def _count_features(path: Path) -> int:
    source = ogr.Open(str(path))
    return sum(feature.GetGeometryRef() is not None for feature in source.GetLayer()) if source else -1


def _write_for_navigation(path: Path, copy: Path) -> None:
    """KML or GPX, for a phone or a satnav: open stations, villages and routes in one file, each with a name."""
    suffix, name = path.suffix.lower(), f"/vsimem/{path.parent.parent.name}{path.suffix}"
    queries = {
        "stations": "SELECT geom, name, 'TDS' AS remark FROM stations WHERE open",
        "villages": "SELECT geom, name, route || '-' || stop || ' ' || arrival AS remark FROM villages",
        "truck_routes": "SELECT geom, route AS name, round(km, 1) || ' km' AS remark FROM truck_routes",
        "van_routes": "SELECT geom, route AS name, round(km, 1) || ' km' AS remark FROM van_routes",
    }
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
    path.write_bytes(_taken_from_memory(name))
