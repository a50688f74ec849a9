"""Points and lines that are drawn over the map, and taken away together."""

from __future__ import annotations

from qgis.core import QgsGeometry, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...layers.positions import Point, degrees
from ...runtime.compat import LINE, POINT

ICONS = QgsRubberBand.IconType


class MapMarks:
    """Positions are in longitude and latitude, as the base map has them."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        self.canvas, self.bands = canvas, list[QgsRubberBand]()

    def clear(self) -> None:
        for band in self.bands:
            if not sip.isdeleted(band):
                self.canvas.scene().removeItem(band)
        self.bands = []

    def add_points(
        self, points: list[Point], icon: QgsRubberBand.IconType, colour: str, pixels: int, width: int = 2
    ) -> None:
        if points:
            band = self._band(
                POINT, QgsGeometry.fromMultiPointXY([QgsPointXY(*point) for point in points]), QColor(colour), width
            )
            band.setIcon(icon)
            band.setIconSize(pixels)

    def add_lines(
        self, paths: list[list[Point]], colour: QColor, pixels: int, style: Qt.PenStyle = Qt.PenStyle.SolidLine
    ) -> None:
        if paths:
            lines = QgsGeometry.fromMultiPolylineXY([[QgsPointXY(*point) for point in path] for path in paths])
            self._band(LINE, lines, colour, pixels).setLineStyle(style)

    def _band(self, kind: object, shape: QgsGeometry, colour: QColor, pixels: int) -> QgsRubberBand:
        band = QgsRubberBand(self.canvas, kind)
        band.setStrokeColor(colour)
        band.setWidth(pixels)
        band.setToGeometry(shape, degrees())
        self.bands.append(band)
        return band
