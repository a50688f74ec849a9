"""The foot of the dock: its buttons, and the progress of the work."""

from __future__ import annotations

from qgis.PyQt.QtWidgets import QCheckBox, QHBoxLayout, QProgressBar, QVBoxLayout, QWidget

from ..solver import Progress
from ..solver.language import bracketed, tr
from ..solver.text.summary import describe_progress
from .widgets.basics import button, enclosed, plain_label


class RunBar(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.further = button(
            "", tr("All other settings and fields, in one list. The number counts those that you changed.")
        )
        self.check = button(tr("Check data"), tr("List every fault and assumption, and what was understood."))
        self.run = button(tr("Run"), tr("Choose stations and routes, in the background."), "/mActionStart.svg")
        self.stop = button(tr("Stop and keep"), tr("End the search and keep its best plan."), "/mActionStop.svg")
        self.cancel = button(tr("Cancel"), tr("End the work and change nothing."), "/mTaskCancel.svg")
        self.update_ = button(
            tr("Update this plan"),
            tr("Take the present data and settings into the plan that is shown, and change as little as pays."),
        )
        self.free_stations = QCheckBox(tr("Stations may change"))
        self.free_stations.setToolTip(tr("An update otherwise keeps the plan's stations, and opens no other."))
        updating = QHBoxLayout()
        updating.addWidget(self.free_stations)
        updating.addWidget(self.update_, 1)
        self.updating = enclosed(updating)
        self.status, self.bar = plain_label(), QProgressBar()
        self._is_running = self._is_brief = self._has_plan = False
        self.further.setCheckable(True)
        buttons, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self.further, self.check, self.run, self.stop, self.cancel):
            buttons.addWidget(widget)
        column.setContentsMargins(4, 0, 4, 2)
        column.setSpacing(3)
        for widget in (self.status, self.bar, self.updating):
            column.addWidget(widget)
        column.addLayout(buttons)
        self.show_changed(0)
        self.set_running(False)

    def show_changed(self, count: int) -> None:
        self.further.setText(bracketed(tr("Further settings"), count) if count else tr("Further settings"))

    def set_brief(self, is_brief: bool, has_plan: bool) -> None:
        """A result needs the room more than these buttons do. With a plan to update, a run makes a new one."""
        self._is_brief, self._has_plan = is_brief, has_plan
        self.run.setText(tr("New plan") if has_plan else tr("Run"))
        self.updating.setVisible(has_plan and not (is_brief or self._is_running))
        for widget in (self.further, self.check, self.run):
            widget.setVisible(not (is_brief or self._is_running))

    def set_running(self, running: bool, can_stop: bool = False) -> None:
        self._is_running = running
        idle, busy = (self.further, self.check, self.run), (self.status, self.bar, self.stop, self.cancel)
        for widget in idle if running else busy:  # first: both sets together would widen the dock
            widget.hide()
        for widget in busy if running else ():
            widget.setVisible(can_stop or widget is not self.stop)
        self.set_brief(self._is_brief, self._has_plan)
        self.show_progress(Progress("waiting"))

    def show_progress(self, progress: Progress) -> None:
        self.status.setText(describe_progress(progress))
        self.bar.setRange(0, 100 if progress.share else 0)  # no range: busy, for an unknown time
        self.bar.setValue(round(100 * progress.share))
        self.stop.setEnabled(progress.stage not in ("waiting", "reading", "roads", "today", "writing"))
