"""Snapshots of input layers and files, taken on the main thread and safe to read on any other."""

from __future__ import annotations

import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingFeatureSource,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ...runtime.compat import new_field
from ...solver import InputError
from ...solver.language import tr
from ..parsing.cells import text_of
from ..parsing.shapefile_encoding import Recoding
from ..parsing.table_files import Table, Vocabulary, is_table_file, read_table
from ..paths import path_of
from .columns import Role, is_known_name

GARBLED = "\ufffd"
PREVIEW_ROWS = 20


@dataclass
class Source:
    """One that could not be opened has an `error`, so that it is reported together with the other layers' faults."""

    snapshot: Any = None  # a QgsVectorLayerFeatureSource, a QgsProcessingFeatureSource or a Table
    fields: QgsFields = field(default_factory=QgsFields)
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    context: QgsExpressionContext = field(default_factory=QgsExpressionContext)
    is_spatial: bool = False
    path: str = ""  # of the layer's file, which a result must never replace
    ids: list[int] | None = None
    recoding: Recoding | None = None
    axes: tuple[str, ...] = ()  # the coordinate columns that the user chose when adding a text layer
    error: str = ""

    @classmethod
    def of_layer(cls, layer: QgsVectorLayer, role: Role, selected_only: bool = False, snapshot: Any = None) -> Source:
        """`snapshot` is Processing's view of the layer, which may hold only some of its features."""
        path = path_of(layer)
        if not layer.isValid():
            return cls(path=path, error=_why_unreadable(Path(path or layer.name())))
        if not selected_only and _is_better_read_afresh(layer):
            source = cls.of_file(layer.source() if layer.providerType() == "ogr" else path, role)
            source.crs, source.axes = layer.crs(), _axes_of(layer)
            return source
        recoding = Recoding.of(layer)
        return cls(
            QgsVectorLayerFeatureSource(layer) if snapshot is None else snapshot,
            recoding.fields if recoding else layer.fields(),
            layer.crs(),
            QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer)),
            layer.isSpatial(),
            path,
            layer.selectedFeatureIds() if selected_only and snapshot is None else None,
            recoding,
        )

    @classmethod
    def of_file(cls, name: str, role: Role) -> Source:
        """`name` is a path, perhaps with `|layername=` and a layer or sheet."""
        path, part = Path(name.partition("|")[0]), name.partition("|layername=")[2].partition("|")[0]
        try:
            if is_table_file(path):
                return cls.of_table(read_table(path, Vocabulary(is_known_name, role.suggested), part), str(path))
            layer = _opened(name if "|" in name else _layer_within(path, role))
        except InputError as error:
            return cls(path=str(path), error=str(error))
        source = cls.of_layer(layer, role) if layer.isValid() else cls(error=_why_unreadable(path))
        source.path = str(path)
        return source

    @classmethod
    def of_table(cls, table: Table, path: str = "") -> Source:
        source = cls(table, path=path)
        source.context.appendScope(QgsExpressionContextUtils.globalScope())
        source.context.appendScope(QgsExpressionContextUtils.projectScope(QgsProject.instance()))
        for title in table.header:
            source.fields.append(new_field(title, str))
        return source

    @property
    def table(self) -> Table | None:
        return self.snapshot if isinstance(self.snapshot, Table) else None

    def features(self, most: int = -1) -> list[QgsFeature]:
        """By id: a selection comes in a different order each time, and a run must be repeatable. New ones come last."""
        if self.table:
            return [self._feature(*row) for row in list(self.table.rows.items())[: None if most < 0 else most]]
        request = QgsFeatureRequest() if self.ids is None else QgsFeatureRequest().setFilterFids(self.ids)
        flags = [QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks]
        found = self.snapshot.getFeatures(
            request.setLimit(most), *(flags if isinstance(self.snapshot, QgsProcessingFeatureSource) else [])
        )
        features = sorted(found, key=lambda feature: (feature.id() < 0, abs(feature.id())))
        if self.recoding:
            self.recoding.mend(features)
        return features

    def _feature(self, number: int, cells: list[str]) -> QgsFeature:
        feature, width = QgsFeature(self.fields, number), self.fields.count()
        feature.setAttributes([text_of(cell) or None for cell in (cells + [""] * width)[:width]])
        return feature

    def preview(self) -> QgsVectorLayer:
        """A layer with the true field names and a few rows, for the pickers of fields and expressions."""
        layer = QgsVectorLayer("None", "", "memory")
        if not self.error:
            layer.dataProvider().addAttributes(self.fields.toList())
            layer.updateFields()
            layer.dataProvider().addFeatures(self.features(PREVIEW_ROWS))
        return layer


def _axes_of(layer: QgsVectorLayer) -> tuple[str, ...]:
    query = parse_qs(layer.source().partition("?")[2]) if layer.providerType() == "delimitedtext" else {}
    return (
        () if query.get("useHeader") == ["No"] else tuple(query[key][0] for key in ("xField", "yField") if key in query)
    )


def _is_better_read_afresh(layer: QgsVectorLayer) -> bool:
    """A table that QGIS may have misread, and to which the user has added nothing."""
    is_plain = not (layer.subsetString() or layer.isModified()) and layer.fields() == layer.dataProvider().fields()
    # QGIS drops the rows of a text layer whose coordinates it cannot read, and says so only in its log.
    is_doubtful = not layer.isSpatial() or bool(_axes_of(layer)) or GARBLED in "".join(layer.fields().names())
    return is_table_file(Path(path_of(layer))) and is_plain and is_doubtful


def _opened(uri: str) -> QgsVectorLayer:
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True  # QGIS would ask for a missing CRS, or give it the project's
    return QgsVectorLayer(uri, "", "ogr", options)


def _layer_within(path: Path, role: Role) -> str:
    """A zip or a GeoPackage may hold several layers; the first is not necessarily the one that is meant."""
    if path.suffix.lower() == ".zip" and zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            names = [name for name in archive.namelist() if name.lower().endswith(".shp") and "__MACOSX" not in name]
        uris = {name: f"/vsizip/{path.as_posix()}/{name}" for name in names}
    else:
        layers = QgsProviderRegistry.instance().querySublayers(str(path))
        uris = {
            each.name(): each.uri() for each in layers if each.providerKey() == "ogr" and each.name() != "layer_styles"
        }
    if len(uris) < 2:
        return next(iter(uris.values()), str(path))
    if len(fitting := [name for name in uris if role.suggested([name.rpartition("/")[2]])]) != 1:
        raise InputError(
            tr(
                "{path} holds several layers ({names}). Add the right one to the project, and choose it there.",
                path=path,
                names=", ".join(uris),
            )
        )
    return uris[fitting[0]]


def _why_unreadable(path: Path) -> str:
    if not path.exists():
        return tr("{path} was not found. Choose the layer or file again.", path=path)
    beside = {other.suffix.lower() for other in path.parent.iterdir() if other.stem.lower() == path.stem.lower()}
    if path.suffix.lower() == ".shp" and (lacking := [end for end in (".shx", ".dbf", ".prj") if end not in beside]):
        return tr(
            "{path} is only one part of a shapefile. Ask for its {lacking} files, and put them in the same folder.",
            path=path,
            lacking=", ".join(lacking),
        )
    return tr("QGIS cannot open {path}. Save it again as a GeoPackage, shapefile, CSV or XLSX.", path=path)
