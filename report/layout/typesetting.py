"""The sizes of type, and text and tables broken into lines. All formats share them, so their pages come out alike."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from qgis.PyQt.QtGui import QFont, QFontMetricsF, QTextLayout, QTextOption

from ...solver.language import is_chinese, tr
from ...solver.text.tabular import as_text
from .blocks import ALERT, BODY, BYLINE, CHAPTER, LINE, PART, REMARK, SUBHEADING, TITLE, WIDTH_MM, Grid, Headline, tight
from .fonts import qt_font

DOTS_A_MM = 20  # the resolution at which text is measured, and a PDF is drawn
MM_A_POINT = 25.4 / 72
CELL, DENSE_CELL, COLUMN_HEADING, LABEL, FIGURE = "cell", "dense", "column", "label", "figure"
PADDING_MM = 1.2  # on each side of a cell's text
SHADE, ALERT_SHADE, RULE = "#e9edf1", "#ffe9c2", "#9aa3ab"


class Style(NamedTuple):
    """All in points. `leading` is the height of a line; `before` and `after` are the spaces around a paragraph."""

    size: float
    leading: float
    before: float = 0
    after: float = 0
    is_bold: bool = False
    is_centred: bool = False
    indent: float = 0  # of the first line


def styles() -> dict[str, Style]:
    body = Style(12, 19, 0, 2, indent=24) if is_chinese() else Style(10.5, 14.5, 0, 5)
    return {
        TITLE: Style(20, 28, 0, 4, is_bold=True, is_centred=True),
        BYLINE: Style(body.size, body.leading, 0, 4, is_centred=True),
        CHAPTER: Style(14, 20, 10, 4, is_bold=True),
        PART: Style(14, 20, 10, 4, is_bold=True),
        SUBHEADING: Style(body.size, body.leading, 7, 2, is_bold=True),
        BODY: body,
        LINE: Style(10, 14.5, 0, 2),
        ALERT: Style(10, 15, 2, 4),
        REMARK: Style(9, 12.5, 0, 4),
        CELL: Style(9, 12, 2, 2),
        DENSE_CELL: Style(8.5, 11, 1, 1),
        COLUMN_HEADING: Style(8.5, 11, 2, 2, is_bold=True, is_centred=True),
        LABEL: Style(9, 12, 4, 0, is_centred=True),
        FIGURE: Style(14, 20, 0, 4, is_bold=True, is_centred=True),
    }


class Ruler:
    """Measures text of one style, in mm."""

    def __init__(self, style: Style) -> None:
        self.style = style
        self.font = qt_font(style.size, QFont.Weight.Bold if style.is_bold else QFont.Weight.Normal)
        self.font.setPixelSize(round(style.size * MM_A_POINT * DOTS_A_MM))
        self.font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        self.metrics = QFontMetricsF(self.font)

    def width(self, text: str) -> float:
        return max(self.metrics.horizontalAdvance(line) for line in text.split("\n")) / DOTS_A_MM

    def height(self, lines: int) -> float:
        return (self.style.before + lines * self.style.leading + self.style.after) * MM_A_POINT

    def lines(self, text: str, width: float) -> list[str]:
        return [line for part in printable(text).split("\n") for line in self._broken(part, width)]

    def _broken(self, text: str, width: float) -> list[str]:
        indent = self.style.indent * MM_A_POINT
        if self.width(text) <= width - indent:
            return [text]
        # A number keeps its per cent sign. It keeps its minus too, for which a letter of that width stands in.
        layout = QTextLayout(re.sub(r"−(?=\D)", "N", text.replace(" %", "\u00a0%")), self.font)
        option, lines = QTextOption(), list[str]()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        units = text.encode("utf-16-le")  # Qt counts in these, and a rare character takes two
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth((width if lines else width - indent) * DOTS_A_MM)
            start = 2 * line.textStart()
            lines.append(units[start : start + 2 * line.textLength()].decode("utf-16-le").rstrip(" "))
        layout.endLayout()
        return lines


def printable(text: str) -> str:
    """Without the characters that XML cannot hold."""
    return re.sub("[\x00-\x09\x0b-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)


def headline_widths(headline: Headline) -> list[float]:
    """Equal, unless a figure or a word of its label would then be broken."""
    label, figure = (Ruler(styles()[style]) for style in (LABEL, FIGURE))
    least = [
        2 * PADDING_MM + 0.3 + max(figure.width(value), *(min(label.width(word), 20) for word in text.split()))
        for text, value in headline.figures
    ]
    if sum(least) > WIDTH_MM:
        return [width * WIDTH_MM / sum(least) for width in least]
    narrow, room = sorted(least), float(WIDTH_MM)
    while narrow[-1] > room / len(narrow):  # the wide ones get what they need, and the others share the rest
        room -= narrow.pop()
    return [max(width, room / len(narrow)) for width in least]


class SetTable:
    """A table's cells as text, and its columns' widths in mm. A column of numbers is set to the right."""

    def __init__(self, grid: Grid) -> None:
        header, *rows = as_text(grid.table)
        self.header = [tight(text).replace("（", "\n（") if len(header) > 4 else tight(text) for text in header]
        self.rows = [[*map(printable, row)] for row in rows]
        self.has_total, self.style = grid.has_total, DENSE_CELL if grid.is_dense else CELL
        columns = [[cell for cell in column if cell not in (None, "")] for column in zip(*grid.table.rows)]
        self.is_numeric = [2 * sum(map(is_figure, column)) > len(column) for column in columns]
        self.widths = self._widths()

    def _widths(self) -> list[float]:
        """As far as the page allows, it leaves unbroken: numbers, most texts, all texts, and then the headings."""
        heading, cell = Ruler(styles()[COLUMN_HEADING]), Ruler(styles()[self.style]._replace(is_bold=self.has_total))
        sizes = [sorted(cell.width(text) + 0.3 for text in column) for column in zip(*self.rows)]
        cells, most = [column[-1] for column in sizes], [column[len(column) * 4 // 5] for column in sizes]
        words = [min(max(map(heading.width, text.split() or [""])) + 0.3, 24) for text in self.header]
        figures = [
            max((cell.width(text) + 0.3 for text in column if is_figure(text)), default=0) for column in zip(*self.rows)
        ]
        least = [max(word, figure, min(text, 14)) for word, figure, text in zip(words, figures, cells)]
        unbroken = [*map(max, least, cells)]
        whole = [max(width, heading.width(text) + 0.3) for width, text in zip(unbroken, self.header)]
        room = WIDTH_MM - 2 * PADDING_MM * len(cells)
        steps = [least, [*map(max, least, most)], unbroken, whole]
        if sum(least) > room:
            steps = [[width * room / sum(least) for width in least]]
        widths = steps[0]
        for wanted in (*steps[1:], [width + room for width in whole]):
            widths = _widened(widths, wanted, room)
        return [width + 2 * PADDING_MM for width in widths]


def is_figure(cell: object) -> bool:
    return isinstance(cell, (int, float)) or cell == tr("no limit") or bool(re.fullmatch(r"-?[\d,.:]+", str(cell)))


def _widened(widths: Sequence[float], wanted: Sequence[float], room: float) -> list[float]:
    """The spare room is shared equally, but no column gets more than it wants."""
    result, spare = list(widths), max(room - sum(widths), 0)
    for done, column in enumerate(sorted(range(len(widths)), key=lambda column: wanted[column] - widths[column])):
        more = min(max(wanted[column] - widths[column], 0), spare / (len(widths) - done))
        result[column], spare = result[column] + more, spare - more
    return result
