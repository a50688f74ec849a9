"""Snapshots of input layers, taken on the main thread and safe to read on any other."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
)


@dataclass
class Source:
    features: Any  # a QgsVectorLayerFeatureSource or a QgsProcessingFeatureSource
    fields: QgsFields
    crs: QgsCoordinateReferenceSystem
    context: QgsExpressionContext
    path: str = ""  # of the layer's file, which a result must never replace
    ids: list[int] | None = None

    @classmethod
    def of_layer(cls, layer: QgsVectorLayer, selected_only: bool = False) -> Source:
        context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
        ids = layer.selectedFeatureIds() if selected_only else None
        return cls(QgsVectorLayerFeatureSource(layer), layer.fields(), layer.crs(), context, path_of(layer), ids)

    def __iter__(self) -> Iterator[QgsFeature]:
        request = QgsFeatureRequest() if self.ids is None else QgsFeatureRequest().setFilterFids(self.ids)
        if isinstance(self.features, QgsProcessingFeatureSource):
            found = self.features.getFeatures(request, QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)
        else:
            found = self.features.getFeatures(request)
        # A selection comes in a different order each time, and a run must be repeatable.
        return iter(sorted(found, key=QgsFeature.id))


def path_of(layer: QgsVectorLayer) -> str:
    return QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path") or ""
