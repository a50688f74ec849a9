"""A shapefile that QGIS reads in the wrong encoding is read a second time, rightly. The user's layer stays as it is."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from qgis.core import QgsFeature, QgsFeatureRequest, QgsFields, QgsVectorLayer, QgsVectorLayerFeatureSource

from ....runtime.compat import without_geometry
from .encodings import GBK, encoding_of

SAMPLE = 2000  # features
BYTES = "ISO-8859-1"  # gives each byte as one letter
NAME_BYTES = 10
DEFAULTS = ("system", "utf-8", "iso-8859-1", "latin1", "windows-1252", "cp1252", "")  # any other was chosen on purpose


@dataclass
class Recoding:
    encoding: str
    fields: QgsFields  # the layer's, with their true names
    twin: QgsVectorLayerFeatureSource
    origins: dict[int, int]  # from the layer's fields to the file's
    edited: dict[int, set[int]]  # by feature, the fields that hold unsaved edits

    @classmethod
    def of(cls, layer: QgsVectorLayer, chosen: str = "") -> Recoding | None:
        """None where the layer is right as it is. `chosen` is the encoding that the planner says it has."""
        if layer.providerType() != "ogr" or layer.storageType() != "ESRI Shapefile":
            return None
        current = layer.dataProvider().encoding().casefold()
        twin = QgsVectorLayer(layer.source().partition("|subset=")[0], "", "ogr", QgsVectorLayer.LayerOptions(False))
        twin.setProviderEncoding(BYTES)
        encoding = chosen or encoding_of(_texts(twin))
        is_on_purpose = not chosen and encoding == GBK and current not in DEFAULTS
        if not encoding or encoding.casefold() == current or is_on_purpose:
            return None
        twin.setProviderEncoding(encoding)
        fields, origins = QgsFields(), {}
        for index, field in enumerate(layer.fields()):
            if layer.fields().fieldOrigin(index) == twin.fields().fieldOrigin(0):
                origins[index] = layer.fields().fieldOriginIndex(index)
                field.setName(twin.fields()[origins[index]].name())
            fields.append(field)
        if fields.count() < twin.fields().count() and not layer.isModified():  # garbled names had run together
            fields, origins = twin.fields(), {index: index for index in range(twin.fields().count())}
        edits = layer.editBuffer().changedAttributeValues() if layer.editBuffer() else {}
        edited = {feature: set(cells) for feature, cells in edits.items()}
        return cls("GBK" if encoding == GBK else encoding, fields, QgsVectorLayerFeatureSource(twin), origins, edited)

    def mend(self, features: list[QgsFeature]) -> None:
        request = without_geometry(QgsFeatureRequest().setFilterFids([feature.id() for feature in features]))
        truth = {feature.id(): feature.attributes() for feature in self.twin.getFeatures(request)}
        for feature in features:
            cells = (feature.attributes() + [None] * self.fields.count())[: self.fields.count()]
            for index, origin in self.origins.items() if feature.id() in truth else ():
                if index not in self.edited.get(feature.id(), ()):
                    cells[index] = truth[feature.id()][origin]
            feature.setFields(self.fields)
            feature.setAttributes(cells)


def _texts(layer: QgsVectorLayer) -> Iterator[tuple[bytes, bool]]:
    fields = list(layer.fields())
    for field in fields:
        yield field.name().encode(BYTES, "ignore"), len(field.name()) >= NAME_BYTES
    widths = [field.length() for field in fields]
    for feature in layer.getFeatures(without_geometry(QgsFeatureRequest().setLimit(SAMPLE))):
        for cell, width in zip(feature.attributes(), widths):
            if isinstance(cell, str):
                yield cell.encode(BYTES, "ignore"), len(cell) >= width
