"""The report's sections as one HTML file, or as A4 pages of a PDF."""

from __future__ import annotations

import base64
import math
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from qgis.PyQt.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF, Qt, QUrl
from qgis.PyQt.QtGui import QColor, QImage, QPageLayout, QPageSize, QPainter, QPdfWriter, QTextDocument

from ..solver.language import tr
from ..solver.text.tabular import Table, shown
from .fonts import FAMILIES, qt_font
from .maps import WIDTH_MM
from .pages import Section

TEMPLATE = Path(__file__).parents[1] / "resources" / "templates" / "report.html"
CSS_DPI = 96
MARGIN_MM, HEIGHT_MM = 15, 265


def _alignments(table: Table) -> list[str]:
    def is_number(cell: object) -> bool:
        return isinstance(cell, (int, float)) or bool(re.fullmatch(r"[\d,]+\.\d", str(cell)))

    columns = [[cell for cell in column if cell is not None] for column in zip(*table.rows)]
    return ["right" if 2 * sum(map(is_number, column)) >= len(column) else "left" for column in columns]


def _html(
    sections: Sequence[Section], first: Section, source: Callable[[bytes], str], dpi: int, on_screen: bool
) -> str:
    from jinja2 import Environment

    template = Environment(autoescape=True, trim_blocks=True).from_string(TEMPLATE.read_text(encoding="utf-8"))
    helpers = {
        "source": source,
        "pixels": lambda mm: math.floor(mm * dpi / 25.4),
        "alignments": _alignments,
        "shown": shown,
    }
    facts = {
        "title": first.title,
        "language": tr("en"),
        "fonts": ", ".join(["system-ui", *FAMILIES]),
        "width_mm": WIDTH_MM,
    }
    return template.render(sections=sections, first=first, on_screen=on_screen, **helpers, **facts)


def html(sections: Sequence[Section]) -> bytes:
    def embedded(png: bytes) -> str:
        return "data:image/png;base64," + base64.b64encode(png).decode()

    return _html(sections, sections[0], embedded, CSS_DPI, on_screen=True).encode()


def pdf(sections: Sequence[Section], check_cancel: Callable[[], None]) -> bytes:
    """A section that would not fit the rest of a page starts a new one; only a longer one is split."""
    data = QBuffer()
    data.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(data)
    dpi = QImage(1, 1, QImage.Format.Format_RGB32).logicalDpiY()  # the screen's: rich text counts pixels in it
    writer.setResolution(dpi)
    writer.setTitle(sections[0].title)
    writer.setCreator("Rural Logistics Planner")
    paper, margins = QPageSize(QPageSize.PageSizeId.A4), QMarginsF(MARGIN_MM, MARGIN_MM, MARGIN_MM - 1, 0)
    writer.setPageLayout(QPageLayout(paper, QPageLayout.Orientation.Portrait, margins, QPageLayout.Unit.Millimeter))
    width, height = (math.floor(mm * dpi / 25.4) for mm in (WIDTH_MM, HEIGHT_MM))

    placed, page, top = [], -1, float(height)  # each piece: its page, where on it, its document, and which part of that
    for section in sections:
        check_cancel()
        document = _laid_out(section, sections[0], writer, width)
        if section.new_page or top + document.size().height() > height:
            page, top = page + (top > 0), 0.0
        used = document.size().height()
        if used > height:
            document.setPageSize(QSizeF(width, height))
            used = document.documentLayout().blockBoundingRect(document.lastBlock()).bottom()
        for part in range(document.pageCount()):
            placed.append((page + part, top, document, part))
        page, top = page + document.pageCount() - 1, top + used - height * (document.pageCount() - 1) + dpi / 7

    painter, current = QPainter(writer), -1
    try:
        for number, top, document, part in placed:
            check_cancel()
            if number != current:
                if current >= 0:
                    writer.newPage()
                current = number
                painter.setFont(qt_font(8))
                painter.setPen(QColor("#595959"))
                footer = tr("Page {number} of {pages}", number=number + 1, pages=page + 1)
                painter.drawText(QRectF(0, height + dpi / 8, width, dpi / 4), Qt.AlignmentFlag.AlignCenter, footer)
            painter.save()
            painter.translate(0, top - part * height)
            document.drawContents(painter, QRectF(0, part * height, width + 2, height))
            painter.restore()
    finally:
        painter.end()
    return bytes(data.data())


def _laid_out(section: Section, first: Section, writer: QPdfWriter, width: int) -> QTextDocument:
    document = QTextDocument()
    document.documentLayout().setPaintDevice(writer)
    document.setDefaultFont(qt_font(10))
    document.setUseDesignMetrics(True)
    document.setDocumentMargin(0)
    document.setHtml(_html([section], first, lambda _: "picture", writer.resolution(), on_screen=False))
    kind = QTextDocument.ResourceType.ImageResource
    document.addResource(getattr(kind, "value", kind), QUrl("picture"), QImage.fromData(section.picture))
    document.setTextWidth(width)
    return document
