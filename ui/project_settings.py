"""Keeps the dock's settings in step with the project that is open."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from qgis.core import QgsApplication, QgsMapLayer, QgsProject
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal, pyqtSlot

from ..layers.inputs.declared.columns import TDS, VSP
from ..layers.inputs.declared.options import new_project_values
from ..layers.results.result import Result
from ..solver import PlanningError
from ..solver.formats.documents import Value
from ..solver.language import tr
from ..solver.roads.edits import edits_from_json
from ..workflows.steering import edits_from
from .inputs.sample_loan import SampleLoan
from .inputs.sources import Sources
from .steering.steering_actions import SteeringActions
from .stored import checked_state, has_stored, store, stored
from .widgets.controls import Controls


class ProjectSettings(QObject):
    restored = pyqtSignal()

    def __init__(self, controls: Controls, data: Sources, folder: QgsFileWidget, steering: SteeringActions) -> None:
        super().__init__(data)
        self.controls, self.data, self.folder = controls, data, folder
        self.steering, self.outcomes = steering, steering.outcomes
        self.project, self._storing = QgsProject.instance(), False
        self.sample, self._is_restoring = SampleLoan(data), False
        data.pickers[TDS].chosen.connect(self._forget_statuses)
        data.pickers[VSP].chosen.connect(self._leave_sample)
        for picker in data.pickers.values():
            picker.selection_lost.connect(partial(self._warn_of_selection, picker.role.label))
        for signal in (controls.changed, data.changed, folder.fileChanged, steering.changed):
            signal.connect(self._note_change)
        # Closing a project empties the pickers, which is no change to store; `restore` then stops the timer.
        self._changed = self._deferred(self.store)
        self._new_layers = self._deferred(self._suggest_layers)  # until the pickers, too, have heard of them
        self._results_changed = self._deferred(self.outcomes.follow_project)
        self._project_signals = [
            (self.project.cleared, self.restore),
            (self.project.readProject, self.restore),
            (self.project.writeProject, self._before_saving),
            (self.project.layersWillBeRemoved["QStringList"], data.forget_layers),
            (self.project.layersAdded, self._watch_sources),
            (self.project.layersRemoved, self._layers_changed),
            # Processing, or another program, may have written a result's file again.
            (QgsApplication.taskManager().allTasksFinished, self._look_at_results),
            (QgsApplication.instance().applicationStateChanged, self._look_at_results),
        ]
        self._watch_sources(list(self.project.mapLayers().values()))
        for signal, slot in self._project_signals:
            signal.connect(slot)

    def shut_down(self) -> None:
        for signal, slot in self._project_signals:
            signal.disconnect(slot)
        self._new_layers.stop()
        self._results_changed.stop()
        self._store_if_used()
        self._storing = False

    def store(self) -> None:
        self._changed.stop()
        if self._storing:
            result = self.project.writePath(str(self.outcomes.last)) if self.outcomes.last else ""
            state = {"values": self.controls.values(), "given": sorted(self.controls.given), **self.data.state()}
            state |= self.sample.state()
            state["statuses"] = self.steering.steering.statuses
            state["edits"] = self.steering.waiting()
            state["result_layer"] = self.outcomes.last_layer()
            store(self.project, {**state, "folder": self.folder.filePath(), "result": result})

    def restore(self) -> None:
        """Show the settings of the project that is now open. A run belongs to the project before it."""
        self.outcomes.runner.leave_project()
        self._changed.stop()
        self._storing, self._is_restoring = False, True
        try:
            state, readable = stored(self.project), True
        except PlanningError as error:
            state, readable = {}, False  # and they stay in the project as they are
            warning = tr("This project's settings cannot be read, and changes will not be saved. {why}", why=error)
            self.outcomes.notices.warn(warning)
        self.controls.set_values(state.get("values", new_project_values()), state.get("given", ()))
        self.data.restore(state)
        self.data.suggest_layers()
        self.folder.setFilePath(state.get("folder", ""))
        self.sample.restore(state)
        self.steering.restore_waiting({key: edits_from(Value(raw)) for key, raw in state.get("edits", {}).items()})
        result = Path(self.project.readPath(state["result"])) if state.get("result") else None
        self.outcomes.restore(result, state.get("result_layer", ""))
        self.steering.restore(state.get("statuses", {}))
        self._storing, self._is_restoring = readable, False
        self.restored.emit()

    def restore_from(self, result: Result) -> None:
        """The settings that a result was planned with. The layers stay as they are."""
        try:
            settings = checked_state(Value(result.basis.settings))
        except PlanningError as error:
            self.outcomes.notices.fail(tr("Its settings cannot be read."), error)
            return
        self.controls.set_values(settings.get("values", {}), settings.get("given", ()))
        self.data.set_fields(settings.get("fields", {}))
        self.data.sites.restore(settings, settings.get("fields", {}))
        self.data.roads.set_edits(edits_from_json(settings.get("road_edits")))
        self.steering.restore(result.basis.statuses)
        self.outcomes.notices.succeed(tr("Its settings are restored. The layers are those that were chosen already."))

    def _forget_statuses(self) -> None:
        """Drop the statuses, which were set for other stations."""
        if self._storing and self.steering.steering.statuses:
            self.steering.restore({})

    def _leave_sample(self) -> None:
        if not self._is_restoring:
            self.sample.follow_villages()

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

    def _warn_of_selection(self, label: str) -> None:
        text = tr("{layer}: the features that were selected have changed since. Select them again.", layer=label)
        self.outcomes.notices.warn(text, seconds=0)

    def _watch_sources(self, layers: list[QgsMapLayer]) -> None:
        for layer in layers:
            layer.dataSourceChanged.connect(self._layers_changed)
        self._layers_changed()

    @pyqtSlot()
    def _layers_changed(self) -> None:
        self._new_layers.start()

    def _look_at_results(self) -> None:
        self._results_changed.start()

    def _suggest_layers(self) -> None:
        storing, self._storing = self._storing, False  # a mere suggestion must not mark the project as changed
        try:
            self.data.suggest_layers()
        finally:
            self._storing = storing
        self.outcomes.follow_project()
