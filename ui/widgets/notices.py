"""Messages in QGIS's message bar. Users' text is escaped here."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from html import escape

from qgis.core import Qgis
from qgis.gui import QgisInterface, QgsMessageBarItem
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QMessageBox, QPushButton, QWidget

from ...solver import PlanningError
from ...solver.language import tr

Action = tuple[str, Callable[[], object]]  # a button's text, and what it does
SECONDS = 15


class Notices:
    def __init__(self, iface: QgisInterface, parent: QWidget) -> None:
        self.bar, self.box = iface.messageBar(), QMessageBox(parent)
        self.box.setIcon(QMessageBox.Icon.Warning)
        self.box.setTextFormat(Qt.TextFormat.PlainText)
        self.box.setWindowTitle(tr("Rural Logistics Planner"))
        self.box.addButton(tr("Close"), QMessageBox.ButtonRole.RejectRole)
        self.question: QMessageBox | None = None
        self._with_buttons: list[QgsMessageBarItem] = []

    def warn(self, text: str, action: Action | None = None, seconds: int = SECONDS) -> None:
        """With 0 seconds it stays until it is closed."""
        self._push(text, Qgis.MessageLevel.Warning, action, seconds)

    def succeed(self, text: str, action: Action | None = None) -> None:
        self._push(text, Qgis.MessageLevel.Success, action, SECONDS)

    def fail(self, headline: str, error: PlanningError) -> None:
        """For work that has no page of its own to explain a failure on."""
        brief = "\n".join(text[:400] for text in error.messages[:12])
        self.box.setText(f"{headline}\n\n{brief}")
        self.box.setDetailedText("" if brief == str(error) else str(error))
        self.box.open()

    def ask(self, text: str, *actions: Action) -> None:
        """Before something is lost. Cancel, the default answer, does nothing."""
        self.drop_question()
        box = self.question = QMessageBox(self.box.parentWidget())
        box.setIcon(QMessageBox.Icon.Question)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setWindowTitle(tr("Rural Logistics Planner"))
        box.setText(text)
        for label, action in actions:
            box.addButton(label, QMessageBox.ButtonRole.AcceptRole).clicked.connect(lambda _, act=action: act())
        box.setDefaultButton(box.addButton(tr("Cancel"), QMessageBox.ButtonRole.RejectRole))
        box.setModal(True)
        box.show()

    def drop_question(self) -> None:
        if self.question is not None:
            self.question.hide()
            self.question.deleteLater()
            self.question = None

    def withdraw(self) -> None:
        """Take away the messages whose buttons would call a plugin that is gone."""
        while self._with_buttons:
            if not sip.isdeleted(item := self._with_buttons.pop()):
                with suppress(RuntimeError):
                    self.bar.popWidget(item)

    def _push(self, text: str, level: Qgis.MessageLevel, action: Action | None, seconds: int) -> None:
        title = tr("Rural Logistics Planner")
        if action is None:
            self.bar.pushMessage(title, escape(text), level, seconds)
            return
        self.withdraw()
        button = QPushButton(action[0])
        button.clicked.connect(lambda: action[1]())
        item = self.bar.createMessage(title, escape(text))
        item.layout().addWidget(button)
        self._with_buttons.append(self.bar.pushWidget(item, level, 2 * seconds))
