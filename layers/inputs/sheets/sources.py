"""Snapshots of input layers and files, taken on the main thread and safe to read on any other."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsProcessingFeatureSource,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)

from ....runtime.compat import new_field
from ....solver.language import tr
from ...parsing.cells import text_of
from ...parsing.files.shapefile_encoding import Recoding
from ...parsing.files.table import Table
from ...paths import path_of
from ..declared.columns import DRAWING_FIELD
from .choices import Choices
from .position_columns import Position, positions_in

SAMPLE_ROWS = 20
PART_FIELD = "sheet_name"  # which several parts that are read together gain
_WKT = re.compile(r"\s*(?:SRID=(\d+);)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)[ ZM]*\(.*)", re.IGNORECASE | re.DOTALL)


@dataclass
class Source:
    """A layer, a table, or several of them that are read together.

    One that could not be opened has an `error`, so that it is reported together with the other layers' faults.
    """

    snapshot: Any = None  # a QgsVectorLayerFeatureSource, a QgsProcessingFeatureSource, a Table, or a list of sources
    fields: QgsFields = field(default_factory=QgsFields)
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    context: QgsExpressionContext = field(default_factory=QgsExpressionContext)
    is_spatial: bool = False
    path: str = ""  # of the layer's file, which a result must never replace
    name: str = ""  # of its sheet, layer or folder
    identity: str = ""  # the same for sources that have the same rows
    ids: list[int] | None = None
    recoding: Recoding | None = None
    axes: tuple[str, ...] = ()  # the coordinate columns that the user chose when adding a text layer
    wkt_field: str = ""  # of a table
    is_drawing: bool = False  # so it may hold lines and labels beside its places
    choices: Choices = field(default_factory=Choices)
    offered: list[str] = field(default_factory=list)  # all the file's sheets, layers or folders
    unused: dict[str, str] = field(default_factory=dict)  # those that are not read, each with the reason
    others: list[Source] = field(default_factory=list)  # and, beside villages, those parts themselves
    error: str = ""
    whole: Source | None = None  # the villages without the layer's filter or selection
    narrowed_by: str = ""  # which of the two it has, in words
    beside: list[Source] = field(default_factory=list)  # the layers of barriers in a file of roads
    shows_hidden: bool = False  # a workbook's hidden rows are read too
    unsought: frozenset[str] = frozenset()  # the columns that are read only if they are chosen

    @classmethod
    def of_layer(
        cls, layer: QgsVectorLayer, choices: Choices, ids: list[int] | None = None, view: Any = None
    ) -> Source:
        """`view` is Processing's, which may hold only some of the layer's features."""
        recoding = Recoding.of(layer, choices.encoding)
        return cls(
            QgsVectorLayerFeatureSource(layer) if view is None else view,
            recoding.fields if recoding else layer.fields(),
            layer.crs(),
            QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer)),
            layer.isSpatial(),
            path_of(layer),
            identity=layer.id() if layer.providerType() == "memory" else layer.source(),
            ids=ids,
            recoding=recoding,
            is_drawing=DRAWING_FIELD in layer.fields().names(),
            choices=choices,
        )

    @classmethod
    def of_table(cls, table: Table) -> Source:
        source = cls(table, name=table.name)
        source.context.appendScope(QgsExpressionContextUtils.globalScope())
        source.context.appendScope(QgsExpressionContextUtils.projectScope(QgsProject.instance()))
        for title in table.header:
            source.fields.append(new_field(title, str))
        for row in list(table.rows.values())[:SAMPLE_ROWS]:
            for title, cell in zip(table.header, row):
                if (wkt := _WKT.match(cell)) and not source.wkt_field:
                    source.wkt_field, source.crs = (
                        title,
                        QgsCoordinateReferenceSystem(f"EPSG:{wkt[1]}" if wkt[1] else ""),
                    )
        source.is_spatial = bool(source.wkt_field)
        return source

    @classmethod
    def together(cls, parts: list[Source]) -> Source:
        """One source with the fields of all the parts, and one more for the name of each row's part."""
        fields = QgsFields()
        for each in (*(each for part in parts for each in part.fields), new_field(PART_FIELD, str)):
            fields.append(each)  # it refuses a name that it has
        return replace(parts[0], snapshot=parts, fields=fields, name=tr(", ").join(part.name for part in parts))

    @property
    def parts(self) -> list[Source]:
        return self.snapshot if isinstance(self.snapshot, list) else [self]

    @property
    def table(self) -> Table | None:
        """The source's table or, of several, the first. They agree in their units."""
        snapshot = self.parts[0].snapshot
        return snapshot if isinstance(snapshot, Table) else None

    def name_of(self, part: Source) -> str:
        """A part has a name only where several are read together."""
        return "" if part is self else part.name

    @cached_property
    def positions(self) -> list[Position]:
        return positions_in(self.fields.names(), self.table.captions if self.table else {})

    def rows(self, most: int = -1) -> Iterator[tuple[Source, int, QgsFeature]]:
        """Each feature, with its part and its number there."""
        for part in self.parts:
            origins = {name: part.fields.indexOf(name) for name in self.fields.names()}
            lacking = {PART_FIELD: part.name}
            for count, feature in enumerate(part._features(most), 1):
                if part is not self:
                    cells = feature.attributes()
                    feature.setFields(self.fields)
                    feature.setAttributes([cells[i] if i >= 0 else lacking.get(name) for name, i in origins.items()])
                yield part, feature.id() if part.table else count, feature

    def _features(self, most: int) -> list[QgsFeature]:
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
        if self.wkt_field and (wkt := _WKT.match(text_of(feature[self.wkt_field] or ""))):
            feature.setGeometry(QgsGeometry.fromWkt(wkt[2]))
        return feature

    def sample_layer(self) -> QgsVectorLayer:
        """A layer with the true field names and a few rows, for the pickers of fields and expressions."""
        layer = QgsVectorLayer("None", "", "memory")
        if not self.error:
            layer.dataProvider().addAttributes(self.fields.toList())
            layer.updateFields()
            features = [feature for _, _, feature in self.rows(SAMPLE_ROWS)]
            for feature in features:
                feature.clearGeometry()
            layer.dataProvider().addFeatures(features)
        return layer


def field_label(name: str) -> str:
    """A field's name as the planner is shown it."""
    return tr("the sheets' names") if name == PART_FIELD else name
