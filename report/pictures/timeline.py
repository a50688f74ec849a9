"""The day as a timeline with a bar for each vehicle, for the dock and the report."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import partial

from qgis.PyQt.QtCore import QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QPainter, QPen

from ...layers.parsing.cells import clock_text
from ...layers.results.palette import station_hues
from ...layers.results.result import Result
from ...layers.results.styles import INK
from ...layers.results.timetables import Duty
from ...solver.language import sentences, tr
from ...solver.model.figures import VehicleFigures
from ..layout.blocks import REMARK, WIDTH_MM, Block, Picture, paragraphs
from ..layout.fonts import qt_font
from .maps import MM, blank_image, png_of

ROW_MM, AXIS_MM, LABELS_MM = 5.2, 6, 58
BARS_A_PICTURE = 12  # a page break can come only between pictures
HOUR_STEPS = (1, 2, 3, 4, 6, 12, 24)
CENTRED, LEFT = Qt.AlignmentFlag.AlignCenter, Qt.AlignmentFlag.AlignVCenter


class Timeline:
    """All bars share one axis of whole hours. A van has its station's colour on the map."""

    def __init__(self, result: Result, with_minutes: bool = True) -> None:
        self.result, self.with_minutes = result, with_minutes
        leaves = result.minute_of_day(min((day.departure for _, day in result.vehicles), default=0))
        is_back = result.minute_of_day(max((day.back for _, day in result.vehicles), default=0))
        self.first = math.floor(leaves / 60)
        self.last = max(math.ceil(is_back / 60), self.first + 1)
        self.hues = station_hues([station for station in result.problem.stations if station.id in result.plan.stations])

    def _x(self, area: QRectF, minute: float) -> float:
        """For a minute after the trucks leave."""
        return self._x_of_hour(area, self.result.minute_of_day(minute) / 60)

    def _x_of_hour(self, area: QRectF, hour: float) -> float:
        return area.left() + area.width() * (hour - self.first) / (self.last - self.first)

    def _hours(self, painter: QPainter, area: QRectF) -> list[tuple[int, float]]:
        """As many as can be labelled, each with its x."""
        needed = (
            painter.fontMetrics().horizontalAdvance("00:00 0" if self.with_minutes else "0000")
            * (self.last - self.first)
            / max(area.width(), 1)
        )
        step = next((step for step in HOUR_STEPS if step >= needed), 24 * math.ceil(needed / 24))
        hours = range(self.first + -self.first % step, self.last + 1, step)
        return [(hour, self._x_of_hour(area, hour)) for hour in hours]

    def draw_axis(self, painter: QPainter, area: QRectF) -> None:
        for hour, x in self._hours(painter, area):
            text = clock_text(60 * hour) if self.with_minutes else str(hour % 24)
            painter.drawText(QRectF(x - 200, area.top(), 400, area.height()), CENTRED, text)

    def draw_day(self, painter: QPainter, area: QRectF, kind: str, day: VehicleFigures) -> None:
        """A block for each trip, a thin line while it reloads, and a pale part while it waits for a window."""
        painter.save()
        painter.setPen(QPen(QColor(128, 128, 128, 70), 1))
        for _, x in self._hours(painter, area):
            painter.drawLine(QPointF(x, area.top()), QPointF(x, area.bottom()))

        def block(start: float, end: float, height: float) -> QRectF:
            left, top = self._x(area, start), area.center().y() - height * area.height() / 2
            return QRectF(left, top, max(self._x(area, end) - left - 1, 1), height * area.height())

        colour = QColor("#555555") if kind == "truck" else self.hues[day.home]
        painter.fillRect(block(day.departure, day.back, 0.1), colour)
        painter.setPen(QColor("white" if colour.lightness() < 110 else INK))
        for route in day.routes:
            bar = block(route.departure, route.departure + route.minutes, 0.76)
            painter.fillRect(bar, colour)
            for call in route.calls:
                if call.wait:
                    painter.fillRect(block(call.arrival - call.wait, call.arrival, 0.76), QColor(255, 255, 255, 150))
            if painter.fontMetrics().horizontalAdvance(route.name + " ") < bar.width():
                painter.drawText(bar.adjusted(0, -area.height(), 0, area.height()), CENTRED, route.name)
        painter.restore()

    def blocks(self, duties: Sequence[Duty], remark: str = "") -> list[Block]:
        """For a document: pictures of about the same number of bars, and their key."""
        size, pictures = math.ceil(len(duties) / math.ceil(len(duties) / BARS_A_PICTURE)), []
        for part in (duties[first : first + size] for first in range(0, len(duties), size)):
            height_mm = AXIS_MM + ROW_MM * len(part)
            pictures.append(Picture(tr("The working day"), partial(self._picture, part), height_mm, height_mm))
        key = tr("A block is a trip. A thin line is reloading, and a pale part is waiting for a time window.")
        return [*pictures, *paragraphs([sentences([remark, key])], REMARK)]

    def _picture(self, vehicles: Sequence[Duty], height_mm: float) -> bytes:
        image = blank_image(height_mm)
        left = (LABELS_MM + 22 * any(duty.label != duty.day.label for duty in vehicles)) * MM
        painter, width, edges = QPainter(image), (WIDTH_MM - 7) * MM - left, (0, LABELS_MM / 2 * MM, left)
        try:
            painter.setPen(QColor(INK))
            painter.setFont(qt_font(8))
            self.draw_axis(painter, QRectF(left, 0, width, AXIS_MM * MM))
            for number, (kind, day, label) in enumerate(vehicles):
                top, home = (AXIS_MM + ROW_MM * number) * MM, self.result.homes[kind][day.home]
                is_first = number == 0 or vehicles[number - 1][0] != kind or vehicles[number - 1][1].home != day.home
                texts = (
                    (0, (home.name or home.id) if is_first else "", QFont.Weight.Bold),
                    (1, label, QFont.Weight.Normal),
                )
                for column, text, weight in texts:
                    painter.setFont(qt_font(8, weight))
                    room = edges[column + 1] - edges[column] - MM
                    shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, round(room))
                    painter.drawText(QRectF(edges[column], top, room + MM, ROW_MM * MM), LEFT, shown)
                self.draw_day(painter, QRectF(left, top, width, ROW_MM * MM), kind, day)
        finally:
            painter.end()
        return png_of(image)
