"""An OpenStreetMap file as a source, with the fields that GDAL gives its layer `lines`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from pathlib import Path

from qgis.core import (
    QgsExpressionContextUtils,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsLineString,
    QgsMultiLineString,
    QgsPoint,
    QgsProject,
)

from ....runtime.compat import new_field
from ....solver import InputError
from ...parsing.files.osm.extract import Element, Extract, read_osm
from ...positions import degrees
from .sources import Source

OSM_LAYER = "lines"
OWN_FIELDS = ("name", "highway", "waterway", "aerialway", "barrier", "man_made", "railway")
LARGEST_SAMPLED = 2_000_000  # bytes; a sample is taken on the main thread, and needs the whole file


class OsmFeatures:
    """The file's roads, and then its barriers as points. It is read when they are first asked for."""

    def __init__(self, path: Path) -> None:
        self.path, self.error = path, ""
        self.is_small = path.stat().st_size <= LARGEST_SAMPLED
        self.fields = QgsFields()
        for name in ("osm_id", *OWN_FIELDS, "other_tags"):
            self.fields.append(new_field(name, str))

    @cached_property
    def extract(self) -> Extract:
        try:
            return read_osm(self.path)
        except InputError as error:
            self.error = str(error)
            return Extract()

    def getFeatures(self, request: QgsFeatureRequest) -> Iterator[QgsFeature]:
        most = None if request.limit() < 0 else request.limit()
        if most is None or self.is_small:
            for number, element in enumerate(islice((*self.extract.ways, *self.extract.barriers), most), 1):
                yield self._feature(number, element)

    def _feature(self, number: int, element: Element) -> QgsFeature:
        feature, tags = QgsFeature(self.fields, number), element.tags
        others = ",".join(f"{_quoted(key)}=>{_quoted(text)}" for key, text in tags.items() if key not in OWN_FIELDS)
        # An export without any tags is all roads, and an id would mark each as something else.
        feature.setAttributes([element.id if tags else None, *map(tags.get, OWN_FIELDS), others or None])
        if len(element.parts[0]) == 1:
            feature.setGeometry(QgsGeometry(QgsPoint(*element.parts[0][0])))
            return feature
        lines = QgsMultiLineString()
        for part in element.parts:
            lines.addGeometry(QgsLineString([x for x, _ in part], [y for _, y in part]))
        feature.setGeometry(QgsGeometry(lines))
        return feature


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def osm_source(path: Path) -> Source:
    features = OsmFeatures(path)
    source = Source(features, features.fields, degrees(), is_spatial=True, name=OSM_LAYER)
    source.context.appendScope(QgsExpressionContextUtils.globalScope())
    source.context.appendScope(QgsExpressionContextUtils.projectScope(QgsProject.instance()))
    return source
