"""The manual, which comes with the plugin because many planners' computers have no internet."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QImage, QTextCursor, QTextDocument, QTextTable
from qgis.PyQt.QtWidgets import QDialog, QHBoxLayout, QTextBrowser, QVBoxLayout, QWidget

from ..solver.language import is_chinese, tr
from .widgets.basics import button

ROOT = Path(__file__).parents[1]
WIDTH = 860  # pixels


def anchor_of(heading: str) -> str:
    """The anchor that GitHub gives a heading, so that the manual's links work in both places."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


class _Pages(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl) -> Any:
        """Pictures are made to fit the window."""
        image = QImage(name.toLocalFile()) if kind == QTextDocument.ResourceType.ImageResource else QImage()
        if image.isNull():
            return super().loadResource(kind, name)
        return image.scaledToWidth(min(image.width(), WIDTH - 80), Qt.TransformationMode.SmoothTransformation)


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Rural Logistics Planner: help"))
        self.pages, self.history = _Pages(), list[QUrl]()
        self.pages.setOpenLinks(False)
        self.pages.anchorClicked.connect(lambda link: self.open_page(self.history[-1].resolved(link)))
        self.back = button(tr("‹ Back"), tr("The page before."))
        contents, close = (
            button(tr("Contents"), tr("All pages of the manual.")),
            button(tr("Close"), tr("Close this window.")),
        )
        self.back.clicked.connect(self._go_back)
        contents.clicked.connect(
            lambda: self.open_page(QUrl.fromLocalFile(str(ROOT / "README.md")).resolved(QUrl("#manual")))
        )
        close.clicked.connect(self.close)
        buttons, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self.back, contents, close):
            buttons.addWidget(widget)
        buttons.insertStretch(2)
        column.addWidget(self.pages)
        column.addLayout(buttons)
        self.resize(WIDTH, 620)

    def present(self) -> None:
        self.history = []
        self.show()
        self.raise_()
        self.open_page(QUrl.fromLocalFile(str(ROOT / "docs" / ("planning.zh.md" if is_chinese() else "planning.md"))))

    def open_page(self, address: QUrl) -> None:
        if not (address.isLocalFile() and (path := Path(address.toLocalFile())).suffix == ".md" and path.is_file()):
            QDesktopServices.openUrl(address)
            return
        self.history.append(address)
        self.back.setEnabled(len(self.history) > 1)
        self.pages.document().setBaseUrl(address)
        self.pages.setMarkdown(path.read_text(encoding="utf-8"))
        self._pad_tables()
        self._scroll_to(address.fragment())

    def _go_back(self) -> None:
        self.history.pop()
        self.open_page(self.history.pop())

    def _pad_tables(self) -> None:
        """Qt sets a table's text hard against doubled lines."""
        for table in self.pages.document().rootFrame().childFrames():
            if isinstance(table, QTextTable):
                look = table.format()
                look.setCellPadding(4)
                look.setBorderCollapse(True)
                table.setFormat(look)

    def _scroll_to(self, anchor: str) -> None:
        """Qt makes no anchors of headings."""
        block = self.pages.document().begin()
        while anchor and block.isValid():
            if block.blockFormat().headingLevel() and anchor_of(block.text()) == anchor:
                self.pages.moveCursor(QTextCursor.MoveOperation.End)  # so that the heading comes to stand at the top
                self.pages.setTextCursor(QTextCursor(block))
                return
            block = block.next()
