"""A chart in the dock."""

from __future__ import annotations

import math
from collections.abc import Sequence

from qgis.PyQt.QtCore import Qt, QTimer, pyqtSignal
from qgis.PyQt.QtGui import QMouseEvent, QPixmap, QResizeEvent
from qgis.PyQt.QtWidgets import QLabel, QSizePolicy

from ...report.pictures.figures import Chart, can_draw, describe_lack, render

REACH = 24  # pixels within which a click picks a point
DPI = 96


class ChartView(QLabel):
    """A chart that is drawn only when it is seen, and again when its size has settled."""

    picked = pyqtSignal(int)

    def __init__(self) -> None:
        super().__init__()
        self._chart: Chart | None = None
        self._points: Sequence[tuple[float, float]] = ()
        self.pixels: list[tuple[float, float]] = []
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumSize(200, 130)
        self._settled = QTimer(self)
        self._settled.setSingleShot(True)
        self._settled.setInterval(60)
        self._settled.timeout.connect(self._draw)

    def show_chart(self, chart: Chart, points: Sequence[tuple[float, float]] = ()) -> None:
        """A click near one of the `points` picks it."""
        self._chart, self._points, self.pixels = chart, points, []
        self.setCursor(Qt.CursorShape.PointingHandCursor if points else Qt.CursorShape.ArrowCursor)
        self._settled.start()

    def resizeEvent(self, _event: QResizeEvent) -> None:
        self._settled.start()

    def showEvent(self, _event: object) -> None:
        self._settled.start()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        gaps = [math.dist(pixel, (event.pos().x(), event.pos().y())) for pixel in self.pixels]
        if gaps and min(gaps) <= REACH:
            self.picked.emit(gaps.index(min(gaps)))

    def _draw(self) -> None:
        if self._chart is None or not self.isVisible():
            return
        ratio = self.devicePixelRatioF()
        if not can_draw():
            self.setWordWrap(True)
            self.setText(describe_lack())
            return
        picture = render(self._chart, (self.width() / DPI, self.height() / DPI), DPI * ratio, points=8.5)
        pixmap = QPixmap()
        pixmap.loadFromData(picture.png)
        pixmap.setDevicePixelRatio(ratio)
        self.setPixmap(pixmap)
        self.pixels = [(x / ratio, y / ratio) for x, y in map(picture.to_pixels, self._points)]
