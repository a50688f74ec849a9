"""The foot of the dock: safety, time budget, the buttons and the progress."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QVBoxLayout, QWidget

from ..layers.inputs.declared.columns import MAIN
from ..solver import Progress
from ..solver.language import tr
from ..solver.text.summary import describe_progress
from .widgets.basics import button, plain_label
from .widgets.controls import Controls


class RunBar(QWidget):
    def __init__(self, controls: Controls) -> None:
        super().__init__()
        self.sample = button(tr("Load sample county"), tr("Add a made-up county to try."))
        self.check = button(tr("Check data"), tr("List every fault and assumption, and what was understood."))
        self.run = button(tr("Run"), tr("Choose stations and routes, in the background."), "/mActionStart.svg")
        self.stop = button(tr("Stop and keep"), tr("End the search and keep its best plan."), "/mActionStop.svg")
        self.cancel = button(tr("Cancel"), tr("End the work and change nothing."), "/mTaskCancel.svg")
        self.status, self.bar, self.settings = plain_label(), QProgressBar(), QWidget()
        self._is_running = self._is_brief = False

        line = QHBoxLayout(self.settings)
        line.setContentsMargins(0, 0, 0, 0)
        line.setSpacing(4)
        for option, widget in controls.of_group(MAIN):
            line.addWidget(QLabel(option.label))
            line.addWidget(widget, 1)
            widget.setMinimumWidth(widget.fontMetrics().horizontalAdvance("0" * 8))
        controls.widgets["SAFETY"].setSingleStep(5)

        buttons, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self.sample, self.check, self.run, self.stop, self.cancel):
            buttons.addWidget(widget)
        column.setContentsMargins(4, 0, 4, 2)
        column.setSpacing(3)
        for widget in (self.settings, self.status, self.bar):
            column.addWidget(widget)
        column.addLayout(buttons)
        self.set_running(False)

    def set_brief(self, is_brief: bool) -> None:
        """Results need the room more than the settings and their buttons do."""
        self._is_brief = is_brief
        for widget in (self.settings, self.sample, self.check, self.run):
            widget.setVisible(not (is_brief or self._is_running))

    def set_running(self, running: bool, can_stop: bool = False) -> None:
        self._is_running = running
        idle, busy = (self.sample, self.check, self.run), (self.status, self.bar, self.stop, self.cancel)
        for widget in idle if running else busy:  # first: both sets together would widen the dock
            widget.hide()
        for widget in busy if running else idle:
            widget.setVisible(can_stop or widget is not self.stop)
        self.set_brief(self._is_brief)
        self.show_progress(Progress("waiting"))

    def show_progress(self, progress: Progress) -> None:
        self.status.setText(describe_progress(progress))
        self.bar.setRange(0, 100 if progress.share else 0)  # no range: busy, for an unknown time
        self.bar.setValue(round(100 * progress.share))
        self.stop.setEnabled(progress.stage not in ("waiting", "reading", "roads", "writing"))
