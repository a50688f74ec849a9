"""The dock: it gathers its pages' settings into a task, and shows what comes of it."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from html import escape
from itertools import count
from pathlib import Path

from qgis.core import Qgis, QgsProject, QgsVectorLayer
from qgis.gui import QgisInterface, QgsDockWidget, QgsScrollArea
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QFrame, QTabWidget, QVBoxLayout, QWidget

from ..layers.columns import VSP
from ..layers.geopackage import read_result, write_result
from ..layers.planning import Request, make_plan
from ..layers.project import add_result, data_folder, remove_result
from ..layers.result import Result
from ..layers.sample import add_sample, is_sample, sample_values
from ..layers.supervisor import Host
from ..solver import PlanningError, Progress
from ..solver.documents import Json
from ..solver.language import tr
from ..solver.summary import warnings_of
from .controls import Controls
from .data_page import DataPage
from .result_page import ResultPage
from .run_bar import RunBar
from .settings_pages import MethodPage, fleet_page, rules_page
from .stored import has_stored, store, stored
from .task import Runner


class Dock(QgsDockWidget):
    def __init__(self, iface: QgisInterface) -> None:
        super().__init__(tr("Rural Logistics Planner"))
        self.setObjectName("RuralLogisticsDock")
        self.iface, self.project = iface, QgsProject.instance()
        self.runner = Runner(self)
        self._storing = False
        self._last_result: Path | None = None  # a failed run does not replace it
        self._alternative: Path | None = None  # the plan of a front that was last loaded
        self._own_values: Json = {}  # the user's prices, while the sample's stand in their place

        self.controls = Controls(self)
        self.data, self.method, self.results = DataPage(), MethodPage(self.controls), ResultPage(iface.mapCanvas())
        self.bar, self.tabs = RunBar(self.controls), QTabWidget()
        for page, title in (
            (self.data, tr("Data")),
            (fleet_page(self.controls), tr("Fleet")),
            (rules_page(self.controls), tr("Rules")),
            (self.method, tr("Method")),
        ):
            self.tabs.addTab(_scrolling(page), title)
        self.tabs.addTab(self.results, tr("Result"))
        self.setWidget(QWidget())
        column = QVBoxLayout(self.widget())
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(3)
        column.addWidget(self.tabs, 1)
        column.addWidget(self.bar)

        self.bar.sample.clicked.connect(self.load_sample)
        self.bar.run.clicked.connect(self.run)
        self.bar.stop.clicked.connect(self.runner.stop)
        self.bar.cancel.clicked.connect(self.runner.cancel)
        self.runner.busy.connect(self.bar.set_running)
        self.runner.busy.connect(self.results.set_running)
        self.runner.reported.connect(self.bar.show_progress)
        self.results.front.chosen.connect(self.choose_from_front)
        self.data.layers[VSP].layerChanged.connect(self._leave_sample)
        for signal in (self.controls.changed, self.data.changed, self.method.folder.fileChanged):
            signal.connect(self._note_change)
        # Closing a project empties the pickers, which is no change to store; `_restore` then stops the timer.
        self._changed = self._deferred(self._store)
        self._new_layers = self._deferred(self._suggest_layers)  # until the pickers, too, have heard of them
        self._project_signals = [
            (self.project.cleared, self._restore),
            (self.project.readProject, self._restore),
            (self.project.writeProject, self._before_saving),
            (self.project.layersWillBeRemoved["QStringList"], self.data.forget_layers),
            (self.project.layersAdded, self._layers_added),
        ]
        for signal, slot in self._project_signals:
            signal.connect(slot)
        self._restore()

    def shut_down(self) -> None:
        for signal, slot in self._project_signals:
            signal.disconnect(slot)
        self._new_layers.stop()
        self._before_saving()
        self._storing = False
        self.runner.shut_down()
        self.results.clear()

    def load_sample(self) -> None:
        try:
            layers = add_sample(self.project)
        except PlanningError as error:
            self._show_errors(error.messages)
            return
        for role, layer in layers.items():
            self.data.layers[role].setLayer(layer)
            self.data.selected_only[role].setChecked(False)
        values = self.controls.values()
        self._own_values = self._own_values or {key: values[key] for key in sample_values()}
        self.controls.set_values(values | sample_values())
        self.tabs.setCurrentIndex(0)
        self._zoom_to(layers[VSP])

    def run(self) -> None:
        try:
            sources, values = self.data.sources(), self.controls.values()
        except PlanningError as error:
            self._show_errors(error.messages)
            return
        if values["ITERATIONS"]:
            values["SECONDS"] = None
        request = Request(sources, self.data.expressions(), values, self.project.transformContext(), self._new_file())
        self._alternative = None
        self._make(tr("Planning stations and routes"), partial(make_plan, request), request.output)

    def choose_from_front(self, index: int) -> None:
        """Each plan that is looked at gets a file, but only the latest stays in the project."""
        shown, path, transforms = self.results.result, self.results.path, self.project.transformContext()
        if shown is None or path is None or index == shown.plan.place_on_front:
            return
        result = replace(shown, plan=shown.plan.choose(shown.plan.front[index]))
        output = self._new_file(f"{path.stem.partition('_front')[0]}_front{index + 1}")

        def write(host: Host) -> Result:
            host.report(Progress("writing"))
            write_result(output, result, transforms, host.check_cancel)
            return result

        self._make(tr("Loading a plan"), write, output, is_alternative=True)

    def _make(self, title: str, work: Callable[[Host], Result], output: Path, is_alternative: bool = False) -> None:
        def discard() -> None:
            with suppress(OSError):
                output.unlink()

        def done(result: Result) -> None:
            if is_alternative and self._alternative:
                remove_result(self.project, self._alternative)
            self._alternative = output if is_alternative else None
            self._show(output, result)

        self.runner.start(title, work, done, self._show_errors, discard)

    def _show(self, path: Path, result: Result) -> None:
        layers = add_result(self.project, path, result)
        self._last_result = path
        self.results.show_result(path, result)
        self.tabs.setCurrentWidget(self.results)
        self._store()
        self._zoom_to(layers["villages"], unless_seen=True)
        for warning in warnings_of(result.plan):
            self._warn(warning)

    def _show_errors(self, messages: tuple[str, ...]) -> None:
        self.results.show_errors(messages)
        self.tabs.setCurrentWidget(self.results)
        self.setUserVisible(True)

    def _warn(self, text: str) -> None:
        self.iface.messageBar().pushMessage(tr("Rural Logistics Planner"), escape(text), Qgis.MessageLevel.Warning, 15)

    def _zoom_to(self, layer: QgsVectorLayer, unless_seen: bool = False) -> None:
        canvas = self.iface.mapCanvas()
        extent = canvas.mapSettings().layerExtentToOutputExtent(layer, layer.extent())
        if not (unless_seen and canvas.extent().intersects(extent)):
            canvas.zoomToFeatureExtent(extent)

    def _new_file(self, stem: str = "") -> Path:
        home = Path(self.project.homePath() or data_folder())
        folder = home / (self.method.folder.filePath() or "plans")
        stem = stem or time.strftime("plan_%Y%m%d_%H%M%S")
        names = (f"{stem}_{number}.gpkg" if number > 1 else f"{stem}.gpkg" for number in count(1))
        return next(folder / name for name in names if not os.path.lexists(folder / name))

    def _leave_sample(self, layer: QgsVectorLayer | None) -> None:
        """The sample's prices must not slip unnoticed into a real county's plan."""
        if self._storing and self._own_values and not is_sample(layer, VSP):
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
        if self._changed.isActive() or has_stored(self.project):
            self._store()

    def _layers_added(self) -> None:
        self._new_layers.start()

    def _suggest_layers(self) -> None:
        with self._not_storing():  # a mere suggestion must not mark the project as changed
            self.data.suggest_layers()

    @contextmanager
    def _not_storing(self) -> Iterator[None]:
        storing, self._storing = self._storing, False
        try:
            yield
        finally:
            self._storing = storing

    def _store(self) -> None:
        self._changed.stop()
        if self._storing:
            result = self.project.writePath(str(self._last_result)) if self._last_result else ""
            state = {"values": self.controls.values(), "own_values": self._own_values, **self.data.state()}
            store(self.project, {**state, "folder": self.method.folder.filePath(), "result": result})

    def _restore(self) -> None:
        """Show the settings of the project that is now open. A run belongs to the project before it."""
        self.runner.cancel()
        self._changed.stop()
        self._storing = False
        try:
            state, readable = stored(self.project), True
        except PlanningError as error:
            state, readable = {}, False  # and they stay in the project as they are
            self._warn(tr("This project's settings cannot be read, and changes will not be saved. {why}", why=error))
        self.controls.set_values(state.get("values", {}))
        self.data.restore(state)
        self.data.suggest_layers()
        self.method.folder.setFilePath(state.get("folder", ""))
        self._own_values = state.get("own_values", {})
        self.results.clear()
        self._last_result = self._alternative = None
        self.tabs.setCurrentWidget(self.results if state.get("result") else self.tabs.widget(0))
        if state.get("result"):
            path = self._last_result = Path(self.project.readPath(state["result"]))
            with suppress(PlanningError):  # QGIS itself reports the missing layers
                self.results.show_result(path, read_result(path))
        self._storing = readable


def _scrolling(page: QWidget) -> QgsScrollArea:
    area = QgsScrollArea()
    area.setWidget(page)
    area.setWidgetResizable(True)
    area.setMinimumWidth(page.minimumSizeHint().width() + 3 * area.verticalScrollBar().sizeHint().width())
    area.setFrameShape(QFrame.Shape.NoFrame)
    return area
