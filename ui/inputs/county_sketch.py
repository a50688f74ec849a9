"""Draws the county's places over the map before there is a plan. A table that is read from a file has no layer."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from qgis.core import QgsCoordinateTransform, QgsCsException, QgsProject, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QStackedWidget, QWidget

from ...layers.positions import degrees
from ...layers.results.drawing.styles import INK
from ...workflows.county import County, Place
from ..widgets.base_map import as_drawn
from ..widgets.zooming import zoom_unless_seen

VILLAGE, CANDIDATE, CENTRE = "#6f7f8f", "#0072b2", "#d55e00"
MOST_NAMES = 150  # on the screen at once; of more villages than this, none is named
LEAST_FILL = 0.22  # of the map's width or height, by the villages with a margin for their names


class CountySketch(QgsMapCanvasItem):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.canvas, self.county = canvas, County()
        self._seen: dict[str, list[tuple[QPointF, Place]]] = {}  # by colour
        self._box = QRectF()
        self.hide()

    def show_county(self, county: County) -> None:
        self.county = county
        self.updatePosition()

    def to_map(self) -> QgsCoordinateTransform:
        if not self.canvas.mapSettings().destinationCrs().isValid():
            self.canvas.setDestinationCrs(degrees())
        return QgsCoordinateTransform(degrees(), self.canvas.mapSettings().destinationCrs(), QgsProject.instance())

    def zoom_unless_seen(self) -> None:
        """An empty map has an extent too, in which a whole county may be a dot."""
        self._leave_welcome_page()
        extent, transform = QgsRectangle(), self.to_map()
        extent.setMinimal()
        for place in self.county.villages:
            with suppress(QgsCsException):
                extent.combineExtentWith(*transform.transform(place.lon, place.lat))
        if extent.width() >= 0:
            extent.scale(1.1)  # for the names
            zoom_unless_seen(self.canvas, extent, LEAST_FILL)

    def _leave_welcome_page(self) -> None:
        """QGIS keeps that page over the map until a layer is added, and has no call that takes it away."""
        page: QWidget = self.canvas
        while (parent := page.parentWidget()) is not None:
            if isinstance(parent, QStackedWidget):
                parent.setCurrentWidget(page)
            page = parent

    def place_at(self, pixel: QPointF, reach: float, *colours: str) -> Place | None:
        """The nearest place of these kinds, if one is within so many pixels."""
        near = [((at - pixel).manhattanLength(), place) for each in colours for at, place in self._seen.get(each, ())]
        distance, place = min(near, default=(reach + 1, None))
        return place if distance <= reach else None

    def boundingRect(self) -> QRectF:
        return self._box

    def updatePosition(self) -> None:
        self.prepareGeometryChange()
        self.setPos(0, 0)
        self._box = QRectF(0, 0, self.canvas.width(), self.canvas.height())
        kinds = {VILLAGE: self.county.villages, CANDIDATE: self.county.candidates, CENTRE: self.county.centres}
        self._seen = {colour: self._on_screen(places) for colour, places in kinds.items() if places}
        self.update()

    def _on_screen(self, places: Sequence[Place]) -> list[tuple[QPointF, Place]]:
        transform, seen = self.to_map(), []
        for place, point in zip(places, as_drawn(self.canvas, [(place.lon, place.lat) for place in places])):
            with suppress(QgsCsException):
                if self._box.contains(at := self.toCanvasCoordinates(transform.transform(point))):
                    seen.append((at, place))
        return seen

    def paint(self, painter: QPainter, *_: object) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        shapes = {
            VILLAGE: Qt.PenCapStyle.RoundCap,
            CANDIDATE: Qt.PenCapStyle.SquareCap,
            CENTRE: Qt.PenCapStyle.RoundCap,
        }
        for colour, size in ((VILLAGE, 5), (CANDIDATE, 9), (CENTRE, 15)):
            points = QPolygonF([at for at, _ in self._seen.get(colour, ())])
            for ink, width in (("white", size + 2), (colour, size)):
                painter.setPen(QPen(QColor(ink), width, Qt.PenStyle.SolidLine, shapes[colour]))
                painter.drawPoints(points)
            if colour == VILLAGE:  # names may cover villages, but no candidate
                self._write_names(painter)

    def _write_names(self, painter: QPainter) -> None:
        """The weightiest first, and none over another."""
        taken: list[QRectF] = []
        for colour in (CENTRE, CANDIDATE, VILLAGE):
            font, places = QFont(self.canvas.font()), self._seen.get(colour, [])
            font.setBold(colour != VILLAGE)
            for at, place in places if len(places) <= MOST_NAMES else ():
                corner = at + QPointF(9, 4)
                box = QFontMetricsF(font).boundingRect(place.name).translated(corner)
                if not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    letters = QPainterPath()
                    letters.addText(corner, font, place.name)
                    painter.strokePath(letters, QPen(QColor("white"), 3))
                    painter.fillPath(letters, QColor(VILLAGE if colour == VILLAGE else INK))
