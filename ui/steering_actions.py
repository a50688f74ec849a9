"""Steering a result on the map: the menu of a click, the changes that wait, tidying, and undo."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QPoint, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QMenu

from ..layers.results.layer_tree import result_layer
from ..layers.results.result import Result
from ..solver.language import tr
from ..solver.model.problem import CANDIDATE, EXCLUDED, REQUIRED
from ..workflows.steering import PIN, RELEASE, TO_ROUTE, TO_STATION, UNPIN, Edit, Steering, tidy
from .result_actions import ResultActions
from .steering_marks import SteeringMarks
from .steering_tool import SteeringTool

MOST_ROUTES = 4  # under the pointer, that a menu offers


class _Step(NamedTuple):
    """What an undo goes back to. `made` is the result that a tidying has added since."""

    path: Path | None
    steering: Steering
    made: Path | None = None


class SteeringActions(QObject):
    changed = pyqtSignal()  # the statuses, which are saved with the project

    def __init__(self, canvas: QgsMapCanvas, outcomes: ResultActions) -> None:
        super().__init__(outcomes)
        self.canvas, self.outcomes, self.page, self.bar = canvas, outcomes, outcomes.page, outcomes.page.steering
        self.steering, self.history, self._path = Steering(), list[_Step](), self.page.path
        self.tool, self.marks, self.menu = SteeringTool(canvas, self._layer), SteeringMarks(canvas), QMenu(self.page)
        self._watched: QgsVectorLayer | None = None
        self.tool.picked.connect(self.offer)
        self.tool.deactivated.connect(self._end_steering)
        self.bar.toggle.toggled.connect(self._set_tool)
        self.bar.tidy.clicked.connect(self.tidy)
        self.bar.undo.clicked.connect(self.undo)
        outcomes.relocated.connect(self._follow_file)
        self.page.changed.connect(self._follow_result)
        self.page.routes.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.page.routes.customContextMenuRequested.connect(self._offer_row)

    def restore(self, statuses: Mapping[str, str]) -> None:
        self.steering, self.history = Steering(dict(statuses)), []
        self._show()
        self.changed.emit()

    def shut_down(self) -> None:
        self.bar.toggle.setChecked(False)
        self._watch(None)
        self.marks.clear()

    def _layer(self, name: str) -> QgsVectorLayer | None:
        return result_layer(QgsProject.instance(), self.page.path, name) if self.page.path else None

    def _selected(self) -> tuple[str, ...]:
        layer, known = self._layer("villages"), self.page.result.stops["van"] if self.page.result else {}
        return (
            ()
            if layer is None
            else tuple(sorted(row["id"] for row in layer.getSelectedFeatures() if row["id"] in known))
        )

    def _set_tool(self, is_on: bool) -> None:
        if is_on:
            self.canvas.setMapTool(self.tool)
        else:
            self.canvas.unsetMapTool(self.tool)
        self._show()

    def _end_steering(self) -> None:
        self.bar.toggle.blockSignals(True)
        self.bar.toggle.setChecked(False)
        self.bar.toggle.blockSignals(False)
        self._show()

    def _follow_file(self, old: Path, new: Path) -> None:
        def now(path: Path | None) -> Path | None:
            return new if path == old else path

        self._path, self.history = now(self._path), [_Step(now(s.path), s.steering, now(s.made)) for s in self.history]

    def _follow_result(self) -> None:
        """Moves and pins belong to the result that they were made on."""
        if self.page.path and self.page.path != self._path:
            self._path, self.steering = self.page.path, replace(self.steering, edits=())
            self.history = (
                self.history if self.history and self._path in (self.history[-1].made, self.history[-1].path) else []
            )
        self._show()

    def _watch(self, villages: QgsVectorLayer | None) -> None:
        if villages is not self._watched:
            if self._watched is not None and not sip.isdeleted(self._watched):
                self._watched.selectionChanged.disconnect(self._show)
            if villages is not None:
                villages.selectionChanged.connect(self._show)
            self._watched = villages

    def _show(self) -> None:
        self._watch(self._layer("villages") if self.bar.toggle.isChecked() else None)
        result = self.page.result
        changes = len(self.steering.edits) + len(self.steering.changed_stations(result)) if result else 0
        self.bar.show_state(
            changes, len(self._selected()) if self.bar.toggle.isChecked() else 0, bool(self.history and result)
        )
        self.marks.show(result, self.steering)

    def _offer_row(self, point: QPoint) -> None:
        if (row := self.page.routes.itemAt(point)) and row.kind == "van":
            self.offer([], [row.routes[0].name], self.page.routes.viewport().mapToGlobal(point))

    def offer(self, stations: list[str], routes: list[str], point: QPoint) -> None:
        """A menu for the station or the routes that were clicked."""
        if (result := self.page.result) is None or not self.outcomes.runner.is_free():
            return
        self.menu.clear()
        villages, numbers = (
            self._selected(),
            {route.name: number for number, route in enumerate(result.evaluation.vans)},
        )
        for station in (station for station in result.problem.stations if station.id in stations):
            self.menu.addSection(station.label.replace("&", "&&"))
            if villages:
                move = tr("Move the {count} selected villages here", count=len(villages))
                self.menu.addAction(move, partial(self.edit, Edit(TO_STATION, villages, station=station.id)))
            for status, text in (
                (REQUIRED, tr("Keep it open")),
                (EXCLUDED, tr("Exclude it")),
                (CANDIDATE, tr("Leave it to the plan")),
            ):
                action = self.menu.addAction(text, partial(self.set_status, station.id, status))
                action.setCheckable(True)
                action.setChecked(status == self.steering.statuses.get(station.id, station.status))
        for name in [name for name in routes if name in numbers][:MOST_ROUTES]:
            if villages:
                move = tr("Move the {count} selected villages to {route}", count=len(villages), route=name)
                self.menu.addAction(move, partial(self.edit, Edit(TO_ROUTE, villages, numbers[name])))
            is_pinned = self._is_pinned(result, numbers[name])
            text = tr("Unpin {route}", route=name) if is_pinned else tr("Pin {route} as it is", route=name)
            self.menu.addAction(text, partial(self.edit, Edit(UNPIN if is_pinned else PIN, route=numbers[name])))
        if villages and not (stations or routes):
            self.menu.addAction(
                tr("Leave the selected villages to the plan"), partial(self.edit, Edit(RELEASE, villages))
            )
            self.menu.addAction(tr("Select none"), self._select_none)
        self.menu.popup(point)

    def _is_pinned(self, result: Result, route: int) -> bool:
        kinds = [edit.kind for edit in self.steering.edits if edit.route == route and edit.kind in (PIN, UNPIN)]
        return kinds[-1] == PIN if kinds else result.plan.van_routes[route].pinned

    def _select_none(self) -> None:
        if (layer := self._layer("villages")) is not None:
            layer.removeSelection()

    def set_status(self, station: str, status: str) -> None:
        self._go_to(replace(self.steering, statuses={**self.steering.statuses, station: status}))

    def edit(self, edit: Edit) -> None:
        if edit.villages:
            self._select_none()
        self._go_to(replace(self.steering, edits=(*self.steering.edits, edit)))

    def _go_to(self, steering: Steering) -> None:
        self.history.append(_Step(self.page.path, self.steering))
        self.steering = steering
        self._show()
        self.changed.emit()

    def tidy(self) -> None:
        result, path, steering = self.page.result, self.page.path, self.steering
        if result is None or path is None:
            return
        name = self.outcomes.name_of(path)

        def remember(made: Path) -> None:
            self.history.append(_Step(path, steering, made))

        title = self.outcomes.free_name(tr("{name}, tidied", name=name.partition(tr("{name}, tidied", name=""))[0]))
        self.outcomes.derive(partial(tidy, result, name, steering), tr("Tidy the rest"), title, remember, can_stop=True)

    def undo(self) -> None:
        """A tidied plan leaves the project, but its file stays."""
        step, earlier = self.history[-1], self.history[:-1]
        if step.made and step.path:
            self.outcomes.remove(step.made)
            self.outcomes.choose(step.path)
        self.steering, self.history = step.steering, earlier
        self._show()
        self.changed.emit()
