"""Opens a layer or a file as a source. It runs on the main thread."""

from __future__ import annotations

import zipfile
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import parse_qs

from qgis.core import QgsCoordinateReferenceSystem, QgsProviderRegistry, QgsVectorLayer

from ....runtime import compat
from ....solver import InputError
from ....solver.language import tr
from ....solver.model.limits import MOST_VILLAGES
from ...parsing.files.archives import unpacked
from ...parsing.files.headers import Vocabulary
from ...parsing.files.osm.extract import may_be_unsorted
from ...parsing.files.table_files import KML_FILES, is_table_file, read_tables
from ...paths import path_of
from ...positions import degrees
from ..declared.columns import ROADS, VSP, Role
from ..declared.field_names import is_known_name
from .choices import Choices
from .osm_source import OSM_LAYER, OsmFeatures, osm_source
from .parts import choose
from .position_columns import positions_in
from .sources import SAMPLE_ROWS, Source

GARBLED = "\ufffd"
NO_CHOICES = Choices()
BARRIER_FIELDS = {"barrier", "BARRIER", "路障", "障碍物", "tags", "all_tags"}
WORDS = Vocabulary(is_known_name, lambda names: bool(positions_in(names)))
LAYER_FILES = (".shp", ".gpkg", ".gdb", ".geojson", ".json", ".gpx", ".dxf", ".osm", ".pbf", ".tab", ".gml")


def open_layer(
    layer: QgsVectorLayer, role: Role, selected_only: bool = False, view: Any = None, choices: Choices = NO_CHOICES
) -> Source:
    """`view` is Processing's, which may hold only some of the layer's features."""
    path = path_of(layer)
    if not layer.isValid():
        return Source(path=path, error=_why_unreadable(Path(path or layer.name())))
    if role.key == ROADS and not selected_only and _is_plain_osm(layer):
        return open_file(layer.source(), role, choices)
    if not selected_only and _is_better_read_afresh(layer, choices):
        source = open_file(layer.source() if layer.providerType() == "ogr" else path, role, choices)
        if not (source.error and Path(path).suffix.lower() in KML_FILES):  # GDAL names some folders differently
            source.axes = _axes_of(layer)
            source.crs = layer.crs() if layer.crs().isValid() else source.crs
            return _with_chosen_crs(source)
    source = Source.of_layer(
        layer, choices, layer.selectedFeatureIds() if selected_only and view is None else None, view
    )
    source.identity = "" if selected_only else source.identity
    if role.key == ROADS and layer.providerType() == "ogr":
        source.beside = _barrier_layers(Path(path), layer.source())
    if role.key == VSP and (selected_only or layer.subsetString()):
        source.whole = _whole_of(layer, role, choices)
        source.narrowed_by = tr("not selected") if selected_only else tr("filtered out")
        if selected_only and layer.subsetString():
            source.narrowed_by = tr("filtered out or not selected")
    return _with_chosen_crs(source)


def _whole_of(layer: QgsVectorLayer, role: Role, choices: Choices) -> Source | None:
    """The layer without its filter or selection. It is None if it has too many rows to be one county's."""
    if layer.subsetString():
        layer = layer.clone()
        if not layer.setSubsetString(""):
            return None
    return open_layer(layer, role, choices=choices) if layer.featureCount() <= MOST_VILLAGES else None


def open_file(name: str, role: Role, choices: Choices = NO_CHOICES) -> Source:
    """`name` is a path, perhaps with `|layername=` and a layer or sheet, and then `|subset=` and a filter."""
    name, _, subset = name.partition("|subset=")
    first, *rest = name.split("|")
    path, options = Path(first), {key: value for key, _, value in (option.partition("=") for option in rest)}
    if path.parent.suffix.lower() == ".gdb":  # a file dialog can only choose a file within it
        path = path.parent
    wanted = choices.sheets or tuple(filter(None, [options.pop("layername", "")]))
    parts: list[Source] = []
    try:
        parts = _parts_of(path, role, choices, name if options else "", wanted)
        source, unused = choose(parts, role, () if options or not any(p.name for p in parts) else wanted, str(path))
        source = _filtered(replace(source, choices=choices, unused=unused), subset, choices)
        if role.key == ROADS and not isinstance(source.snapshot, OsmFeatures):  # which has its own barriers
            source.beside = _barrier_layers(path, name) or [p for p in parts if p.name in unused and _holds_barriers(p)]
            source.unused = {n: why for n, why in unused.items() if n not in {each.name for each in source.beside}}
        source.others = [part for part in parts if part.name in unused and role.key == VSP]
    except InputError as error:
        source = Source(error=str(error), choices=choices)
    source.path, source.offered = str(path), [part.name for part in parts if part.name]
    source.identity = f"{path.resolve()}|{source.name}|{subset}"
    return _with_chosen_crs(source)


def _with_chosen_crs(source: Source) -> Source:
    source.crs = QgsCoordinateReferenceSystem(source.choices.crs) if source.choices.crs else source.crs
    return source


def _filtered(source: Source, subset: str, choices: Choices) -> Source:
    """A layer's filter is SQL, which its provider applies. A table's is an expression."""
    if subset and not source.table and not isinstance(source.snapshot, OsmFeatures) and len(source.parts) == 1:
        layer = _opened(source.identity)
        is_county = layer.featureCount() <= MOST_VILLAGES
        if layer.setSubsetString(subset):
            narrowed = replace(Source.of_layer(layer, choices), name=source.name, unused=source.unused)
            return replace(narrowed, whole=source if is_county else None, narrowed_by=tr("filtered out"))
    both = " AND ".join(f"({each})" for each in (subset, choices.filter)) if subset and choices.filter else ""
    return replace(source, choices=replace(choices, filter=both or subset or choices.filter))


def _parts_of(path: Path, role: Role, choices: Choices, uri: str = "", wanted: tuple[str, ...] = ()) -> list[Source]:
    """Everything in a file that could be an input. `uri` names one layer in a way that only GDAL knows."""
    suffix = path.suffix.lower()
    if role.key == ROADS and set(wanted) <= {OSM_LAYER} and may_be_unsorted(path):
        parts = [osm_source(path)]
    elif is_table_file(path):
        parts = [Source.of_table(table) for table in read_tables(path, WORDS, choices.encoding, choices.header)]
        for part in parts if suffix in KML_FILES else ():
            part.crs, part.is_drawing = degrees(), True
    elif suffix == ".zip" and not uri and zipfile.is_zipfile(path):
        parts = _parts_of_zip(path, role, choices)
    else:
        found = QgsProviderRegistry.instance().querySublayers(str(path)) if not uri else []
        uris = {each.name(): each.uri() for each in found if each.providerKey() == "ogr"}
        uris.pop("layer_styles", None)
        if suffix in (".osm", ".pbf") and role.key == ROADS:  # looking into each layer would read the whole file
            uris = {name: uris[name] for name in uris if name in (wanted or ("lines",))}
        layers = {name: _opened(each) for name, each in (uris or {"": uri or str(path)}).items()}
        parts = [replace(Source.of_layer(each, choices), name=name) for name, each in layers.items() if each.isValid()]
    if not parts:
        raise InputError(_why_unreadable(path))
    return parts


def _parts_of_zip(path: Path, role: Role, choices: Choices) -> list[Source]:
    members = unpacked(path)
    readable = {name: file for name, file in members.items() if is_table_file(file) or file.suffix in LAYER_FILES}
    stems, parts = [PurePosixPath(name).stem for name in readable], []
    for (name, file), stem in zip(readable.items(), stems):
        try:
            inside = _parts_of(file, role, choices)
        except InputError as error:
            if file.suffix in (".txt", ".htm", ".html", ".json"):  # a read-me
                continue
            raise InputError(str(error).replace(str(file), f"{path}/{name}")) from None
        label = stem if stems.count(stem) == 1 else name
        is_own = len(readable) == 1 or file.suffix in (".gdb", ".gpkg")
        parts += [
            replace(p, name=label if len(inside) == 1 else p.name if is_own else f"{label} {p.name}") for p in inside
        ]
    return parts


def _is_plain_osm(layer: QgsVectorLayer) -> bool:
    """The lines of an OpenStreetMap file, to which the user has added no field."""
    is_lines = layer.providerType() == "ogr" and layer.geometryType() == compat.LINE
    is_plain = is_lines and "multilinestrings" not in layer.source() and layer.fields() == layer.dataProvider().fields()
    return is_plain and may_be_unsorted(Path(path_of(layer)))


def _barrier_layers(path: Path, own_uri: str) -> list[Source]:
    """The layers of points with barriers that a file of roads has, or that ogr2ogr has put beside it."""
    suffix = path.suffix.lower()
    if suffix == ".pbf":
        uris = {"points": f"{path}|layername=points"}
    elif suffix in (".gpkg", ".gdb", ".sqlite"):
        uris = {each.name(): each.uri() for each in QgsProviderRegistry.instance().querySublayers(str(path))}
    elif "|geometrytype=" in own_uri:  # QGIS has made a layer of each kind of shape
        uris = {"": f"{path}|geometrytype=Point"}
    else:
        uris = {"points": str(path.with_name(f"points{path.suffix}"))} if path.stem == OSM_LAYER else {}
    layers = {name: _opened(uri) for name, uri in uris.items()}
    return [
        replace(Source.of_layer(layer, NO_CHOICES), name=name)
        for name, layer in layers.items()
        if layer.isValid() and layer.geometryType() == compat.POINT and BARRIER_FIELDS & {*layer.fields().names()}
    ]


def _holds_barriers(part: Source) -> bool:
    if BARRIER_FIELDS.isdisjoint(part.fields.names()):
        return False
    return {feature.geometry().type() for _, _, feature in part.rows(SAMPLE_ROWS)} == {compat.POINT}


def _axes_of(layer: QgsVectorLayer) -> tuple[str, ...]:
    query = parse_qs(layer.source().partition("?")[2]) if layer.providerType() == "delimitedtext" else {}
    return (
        () if query.get("useHeader") == ["No"] else tuple(query[key][0] for key in ("xField", "yField") if key in query)
    )


def _is_better_read_afresh(layer: QgsVectorLayer, choices: Choices) -> bool:
    """A table that QGIS may have misread, and to which the user has added nothing."""
    path = Path(path_of(layer))
    is_plain = not (layer.subsetString() or layer.isModified()) and layer.fields() == layer.dataProvider().fields()
    # QGIS drops the rows of a text layer whose coordinates it cannot read, and says so only in its log.
    is_doubtful = not layer.isSpatial() or bool(_axes_of(layer)) or GARBLED in "".join(layer.fields().names())
    is_overruled = bool(choices.encoding or choices.header or choices.sheets)
    return is_table_file(path) and is_plain and (is_doubtful or is_overruled or path.suffix.lower() in KML_FILES)


def _opened(uri: str) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True  # QGIS would ask for a missing CRS, or give it the project's
    return QgsVectorLayer(uri, "", "ogr", options)


def _why_unreadable(path: Path) -> str:
    if not path.exists():
        return tr("{path} was not found. Choose the layer or file again.", path=path)
    beside = {other.suffix.lower() for other in path.parent.iterdir() if other.stem.lower() == path.stem.lower()}
    if path.suffix.lower() == ".shp" and (lacking := [end for end in (".shx", ".dbf", ".prj") if end not in beside]):
        return tr(
            "{path} is only one part of a shapefile. Ask for its {lacking} files, and put them in the same folder.",
            path=path,
            lacking=tr(", ").join(lacking),
        )
    return tr("QGIS cannot open {path}. Save it again as a GeoPackage, shapefile, CSV or XLSX.", path=path)
