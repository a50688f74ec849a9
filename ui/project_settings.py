"""Keeps the dock's settings in step with the project that is open."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from qgis.core import QgsProject
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..layers.inputs.columns import VSP
from ..layers.inputs.sample import is_sample, sample_values
from ..solver import PlanningError
from ..solver.formats.documents import Json
from ..solver.language import tr
from .controls import Controls
from .data_page import DataPage
from .result_actions import ResultActions
from .stored import has_stored, store, stored


class ProjectSettings(QObject):
    restored = pyqtSignal()

    def __init__(self, controls: Controls, data: DataPage, folder: QgsFileWidget, outcomes: ResultActions) -> None:
        super().__init__(data)
        self.controls, self.data, self.folder, self.outcomes = controls, data, folder, outcomes
        self.project, self._storing = QgsProject.instance(), False
        self._own_values: Json = {}  # the user's prices, while the sample's stand in their place
        data.pickers[VSP].chosen.connect(self._leave_sample)
        for signal in (controls.changed, data.changed, folder.fileChanged):
            signal.connect(self._note_change)
        # Closing a project empties the pickers, which is no change to store; `restore` then stops the timer.
        self._changed = self._deferred(self.store)
        self._new_layers = self._deferred(self._suggest_layers)  # until the pickers, too, have heard of them
        self._project_signals = [
            (self.project.cleared, self.restore),
            (self.project.readProject, self.restore),
            (self.project.writeProject, self._before_saving),
            (self.project.layersWillBeRemoved["QStringList"], data.forget_layers),
            (self.project.layersAdded, self._layers_added),
        ]
        for signal, slot in self._project_signals:
            signal.connect(slot)

    def shut_down(self) -> None:
        for signal, slot in self._project_signals:
            signal.disconnect(slot)
        self._new_layers.stop()
        self._store_if_used()
        self._storing = False

    def store(self) -> None:
        self._changed.stop()
        if self._storing:
            result = self.project.writePath(str(self.outcomes.last)) if self.outcomes.last else ""
            state = {"values": self.controls.values(), "own_values": self._own_values, **self.data.state()}
            store(self.project, {**state, "folder": self.folder.filePath(), "result": result})

    def restore(self) -> None:
        """Show the settings of the project that is now open. A run belongs to the project before it."""
        self.outcomes.runner.leave_project()
        self._changed.stop()
        self._storing = False
        try:
            state, readable = stored(self.project), True
        except PlanningError as error:
            state, readable = {}, False  # and they stay in the project as they are
            warning = tr("This project's settings cannot be read, and changes will not be saved. {why}", why=error)
            self.outcomes.notices.warn(warning)
        self.controls.set_values(state.get("values", {}))
        self.data.restore(state)
        self.data.suggest_layers()
        self.folder.setFilePath(state.get("folder", ""))
        self._own_values = state.get("own_values", {})
        self.outcomes.restore(Path(self.project.readPath(state["result"])) if state.get("result") else None)
        self._storing = readable
        self.restored.emit()

    def use_sample_values(self) -> None:
        values = self.controls.values()
        self._own_values = {key: values[key] for key in sample_values()} | self._own_values
        self.controls.set_values(values | sample_values())

    def _leave_sample(self) -> None:
        """The sample's prices must not slip unnoticed into a real county's plan."""
        if self._storing and self._own_values and not is_sample(self.data.pickers[VSP].box.currentLayer(), VSP):
            values, own, self._own_values = self.controls.values(), self._own_values, {}
            self.controls.set_values(
                values | {k: own[k] for k, v in sample_values().items() if values[k] == v and k in own}
            )

    def _deferred(self, action: Callable[[], None]) -> QTimer:
        timer = QTimer(self)
        timer.setSingleShot(True)
        timer.timeout.connect(action)
        return timer

    def _note_change(self) -> None:
        if self._storing:
            self._changed.start()

    def _before_saving(self) -> None:
        """Paths are relative to the project file, which may be moving. A project that never used the dock stays so."""
        self.outcomes.bring_results_along()  # QGIS writes the layers' paths only after this signal
        self._store_if_used()

    def _store_if_used(self) -> None:
        if self._changed.isActive() or has_stored(self.project):
            self.store()

    def _layers_added(self) -> None:
        self._new_layers.start()

    def _suggest_layers(self) -> None:
        storing, self._storing = self._storing, False  # a mere suggestion must not mark the project as changed
        try:
            self.data.suggest_layers()
        finally:
            self._storing = storing
