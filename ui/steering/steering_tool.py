"""The map tool that picks a result's stations, villages and routes."""

from __future__ import annotations

from collections.abc import Callable
from typing import Optional

from qgis.core import QgsFeature, QgsFeatureRequest, QgsGeometry, QgsPointXY, QgsRectangle, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsRubberBand
from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from ...runtime.compat import POLYGON

REACH = 7  # pixels from the pointer, and the least length of a drag
LayerNamed = Callable[[str], Optional[QgsVectorLayer]]


class SteeringTool(QgsMapTool):
    """Villages are selected in their layer, so that QGIS's own ways of selecting work as well."""

    picked = pyqtSignal(list, list, QPoint)  # the stations and van routes under the pointer, and where on the screen

    def __init__(self, canvas: QgsMapCanvas, layer_named: LayerNamed) -> None:
        super().__init__(canvas)
        self.layer_named, self._pressed = layer_named, QPoint()
        self._box: QgsRubberBand | None = None
        self.setCursor(Qt.CursorShape.PointingHandCursor)

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        self._pressed = event.pos()

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton and self._is_drag(event):
            self._box = self._box or QgsRubberBand(self.canvas(), POLYGON)
            self._box.setColor(QColor(255, 221, 0, 60))
            self._box.setToGeometry(QgsGeometry.fromRect(self._between(self._pressed, event.pos())), None)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if self._box is not None:
            self.canvas().scene().removeItem(self._box)
            self._box = None
        if (villages := self.layer_named("villages")) is None:
            return
        if self._is_drag(event):
            villages.select([row.id() for row in self._within(villages, self._between(self._pressed, event.pos()))])
            return
        stations, near, routes = (self._at(name, event.pos()) for name in ("stations", "villages", "van_routes"))
        # A station often stands in a village. The right button passes over villages, to the route that calls there.
        if near and not stations and event.button() == Qt.MouseButton.LeftButton:
            (villages.deselect if near[0].id() in villages.selectedFeatureIds() else villages.select)(near[0].id())
        elif stations or routes or villages.selectedFeatureCount():
            names = [] if stations else [row["route"] for row in routes]
            self.picked.emit([row["id"] for row in stations[:1]], names, self.canvas().mapToGlobal(event.pos()))

    def _is_drag(self, event: QgsMapMouseEvent) -> bool:
        return (event.pos() - self._pressed).manhattanLength() > REACH

    def _between(self, one: QPoint, other: QPoint) -> QgsRectangle:
        return QgsRectangle(self.toMapCoordinates(one), self.toMapCoordinates(other))

    def _within(self, layer: QgsVectorLayer, box: QgsRectangle) -> list[QgsFeature]:
        box = self.toLayerCoordinates(layer, box)
        return [row for row in layer.getFeatures(QgsFeatureRequest(box)) if row.geometry().intersects(box)]

    def _at(self, name: str, pixel: QPoint) -> list[QgsFeature]:
        """The nearest first."""
        if (layer := self.layer_named(name)) is None:
            return []
        reach, here = QPoint(REACH, REACH), QgsGeometry.fromPointXY(QgsPointXY(self.toLayerCoordinates(layer, pixel)))
        return sorted(
            self._within(layer, self._between(pixel - reach, pixel + reach)),
            key=lambda row: row.geometry().distance(here),
        )
