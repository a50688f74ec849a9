"""The foot of the dock: safety, time budget, the buttons and the progress."""

from __future__ import annotations

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QGridLayout, QHBoxLayout, QLabel, QProgressBar, QPushButton, QVBoxLayout, QWidget

from ..layers.options import MAIN, alpha_of
from ..solver import Progress
from ..solver.language import tr
from ..solver.summary import describe_progress
from .controls import Controls


def _button(text: str, icon: str, tip: str) -> QPushButton:
    button = QPushButton(QgsApplication.getThemeIcon(icon), text)
    button.setToolTip(tip)
    return button


class RunBar(QWidget):
    def __init__(self, controls: Controls) -> None:
        super().__init__()
        self.sample = _button(tr("Load sample county"), "/mActionAddOgrLayer.svg", tr("Add a made-up county to try."))
        self.run = _button(tr("Run"), "/mActionStart.svg", tr("Choose stations and routes, in the background."))
        self.stop = _button(tr("Stop and keep"), "/mActionStop.svg", tr("End the search and keep its best plan."))
        self.cancel = _button(tr("Cancel"), "/mTaskCancel.svg", tr("End the search and change nothing."))
        self.status, self.bar, self.settings = QLabel(), QProgressBar(), QWidget()
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.status.setWordWrap(True)

        alpha, grid = QLabel(), QGridLayout(self.settings)
        grid.setContentsMargins(0, 0, 0, 0)
        for row, (option, widget) in enumerate(controls.of_group(MAIN)):
            grid.addWidget(QLabel(option.label), row, 0)
            grid.addWidget(widget, row, 1)
        grid.addWidget(alpha, 0, 2)
        grid.setColumnStretch(1, 1)
        grid.setVerticalSpacing(2)
        alpha.setToolTip(tr("The paper's confidence level. A higher α leaves less room."))
        safety = controls.widgets["SAFETY"]
        safety.setSingleStep(5)
        safety.valueChanged.connect(lambda percent: alpha.setText(f"α = {alpha_of(percent):.2f}"))
        safety.valueChanged.emit(safety.value())

        buttons, column = QHBoxLayout(), QVBoxLayout(self)
        for button in (self.sample, self.run, self.stop, self.cancel):
            buttons.addWidget(button)
        column.setContentsMargins(4, 0, 4, 2)
        column.setSpacing(3)
        for widget in (self.settings, self.status, self.bar):
            column.addWidget(widget)
        column.addLayout(buttons)
        self.set_running(False)

    def set_running(self, running: bool) -> None:
        for widget in (self.settings, self.sample, self.run):
            widget.setVisible(not running)
        for widget in (self.status, self.bar, self.stop, self.cancel):
            widget.setVisible(running)
        self.show_progress(Progress("reading"))

    def show_progress(self, progress: Progress) -> None:
        self.status.setText(describe_progress(progress))
        self.bar.setRange(0, 100 if progress.share else 0)  # no range: busy, for an unknown time
        self.bar.setValue(round(100 * progress.share))
        self.stop.setEnabled(progress.stage not in ("reading", "writing"))
