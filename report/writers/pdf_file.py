"""Sections as the A4 pages of a PDF."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import QBuffer, QIODevice, QMarginsF, QPointF, QRectF
from qgis.PyQt.QtGui import QColor, QImage, QPageLayout, QPageSize, QPainter, QPdfWriter, QPen

from ...solver.language import tr
from ..layout.blocks import HEIGHT_MM, MARGIN_MM, WIDTH_MM, Section, tight
from ..layout.pagination import Box, Strip, paginate
from ..layout.typesetting import DOTS_A_MM, LABEL, MM_A_POINT, PADDING_MM, RULE, Ruler, styles

FOOTER_MM = 6  # below the text


def pdf(sections: Sequence[Section]) -> bytes:
    data = QBuffer()
    data.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(data)
    writer.setResolution(round(DOTS_A_MM * 25.4))
    writer.setTitle(sections[0].title)
    writer.setCreator("Rural Logistics Planner")
    writer.setPageLayout(QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Portrait, QMarginsF()))
    pages, painter = paginate(sections, HEIGHT_MM), QPainter(writer)
    try:
        for number, page in enumerate(pages, 1):
            if number > 1:
                writer.newPage()
            for top, strip in page.strips:
                _draw(painter, strip, top)
            footer = tight(tr("Page {number} of {pages}", number=number, pages=len(pages)))
            _draw(painter, Strip(5, [Box(0, WIDTH_MM, [footer], Ruler(styles()[LABEL]), 0)]), HEIGHT_MM + FOOTER_MM)
    finally:
        painter.end()
    return bytes(data.data())


def _area(left: float, top: float, width: float, height: float) -> QRectF:
    return QRectF(*(DOTS_A_MM * mm for mm in (MARGIN_MM + left, MARGIN_MM + top, width, height)))


def _draw(painter: QPainter, strip: Strip, top: float) -> None:
    if strip.shade:
        painter.fillRect(_area(0, top, WIDTH_MM, strip.height), QColor(strip.shade))
    if strip.picture:
        painter.drawImage(_area(0, top, WIDTH_MM, strip.height), QImage.fromData(strip.picture.draw(strip.height)))
    for box in strip.boxes:
        area = _area(box.left, top, box.width, strip.height)
        if strip.is_ruled:
            painter.setPen(QPen(QColor(RULE), 0.15 * DOTS_A_MM))
            painter.drawRect(area)
            area.adjust(PADDING_MM * DOTS_A_MM, 0, -PADDING_MM * DOTS_A_MM, 0)
        _draw_lines(painter, box, area)


def _draw_lines(painter: QPainter, box: Box, area: QRectF) -> None:
    """Midway between the top and the bottom."""
    painter.setPen(QColor("black"))
    painter.setFont(box.ruler.font)
    leading, metrics = box.ruler.style.leading * MM_A_POINT * DOTS_A_MM, box.ruler.metrics
    baseline = area.center().y() - leading * (len(box.lines) - 1) / 2 + 0.36 * box.ruler.font.pixelSize()
    for number, line in enumerate(box.lines):
        left = area.left() + (area.width() - metrics.horizontalAdvance(line)) * (box.side + 1) / 2
        painter.drawText(QPointF(left, baseline + number * leading), line)
