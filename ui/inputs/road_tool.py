"""Closes, slows and joins roads by clicks on the map, and marks where that was done."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from qgis.core import QgsCoordinateTransform, QgsPointXY, QgsProject, QgsVectorLayer
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QPointF
from qgis.PyQt.QtWidgets import QMenu

from ...layers.inputs.declared.columns import ROADS
from ...layers.inputs.roads.road_clicks import gap_at, road_at
from ...layers.positions import Point, degrees
from ...layers.results.drawing.layer_tree import result_layer, role_of
from ...solver.language import tr
from ...solver.roads.edits import CLOSE, JOIN, SLOW, RoadEdit
from ..results.result_page import ResultPage
from ..widgets.base_map import as_drawn, as_true
from ..widgets.click_tool import REACH, ClickTool
from ..widgets.map_marks import ICONS, MapMarks
from ..widgets.notices import Notices
from .sources import Sources

SLOW_SPEEDS = (5, 10, 20, 30)  # km/h
GAP_SCALE = 10_000
MARKS = {CLOSE: (ICONS.ICON_X, "#c00000"), SLOW: (ICONS.ICON_DIAMOND, "#e69f00"), JOIN: (ICONS.ICON_CROSS, "#007a3d")}


class RoadTool:
    def __init__(self, canvas: QgsMapCanvas, data: Sources, page: ResultPage, notices: Notices) -> None:
        self.canvas, self.data, self.page, self.notices = canvas, data, page, notices
        self.roads, self.menu, self._marks = data.roads, QMenu(page), MapMarks(canvas)
        self.tool, self._is_shown = ClickTool(canvas, self.roads.switch), False
        self.tool.clicked.connect(self._click)
        self.roads.changed.connect(self._mark)
        page.changed.connect(self._follow_scenario)

    def set_shown(self, is_shown: bool) -> None:
        self._is_shown = is_shown
        self._mark()
        if not is_shown:
            self.roads.switch.setChecked(False)

    def shut_down(self) -> None:
        self.set_shown(False)
        self.tool.deleteLater()

    def go_to_gap(self, point: Point) -> None:
        """The planner is to see whether the road goes through, before a click joins it."""
        self.canvas.setCenter(self._on_map(point))
        self.canvas.zoomScale(GAP_SCALE)
        self.notices.warn(tr("Click the gap in the red ring to join it. Then update the plan, or make a new one."))

    def _follow_scenario(self) -> None:
        if self.page.result:
            self.roads.follow_scenario(self.page.result.basis.settings)

    def _mark(self) -> None:
        self._marks.clear()
        for edit in self.roads.edits if self._is_shown else ():
            (point,) = as_drawn(self.canvas, [edit.points[0]])
            self._marks.add_points([(point.x(), point.y())], *MARKS[edit.kind], pixels=16, width=3)

    def _of_result(self, name: str) -> list[QgsVectorLayer]:
        layer = result_layer(QgsProject.instance(), self.page.path, name) if self.page.path else None
        return [] if layer is None else [layer]

    def _road_layers(self) -> list[QgsVectorLayer]:
        own = self.data.pickers[ROADS].box.currentLayer()
        return [*self._of_result("road_network"), *([] if own is None else [own])]

    def _diagnoses(self) -> list[QgsVectorLayer]:
        checked = (layer for layer in QgsProject.instance().mapLayers().values() if role_of(layer) == "check")
        return [*checked, *self._of_result("road_check")]

    def _on_map(self, point: Point) -> QgsPointXY:
        to_map = QgsCoordinateTransform(degrees(), self.canvas.mapSettings().destinationCrs(), QgsProject.instance())
        return to_map.transform(as_drawn(self.canvas, [point])[0])

    def _true(self, point: Point) -> Point:
        return as_true(self.canvas, QgsPointXY(*point))

    def _edits_near(self, click: QgsPointXY, reach: float) -> Iterator[RoadEdit]:
        for edit in self.roads.edits:
            if self._on_map(edit.points[0]).distance(click) <= reach:
                yield edit

    def _click(self, _: Point, pixel: QPointF) -> None:
        click = self.tool.toMapCoordinates(pixel.toPoint())
        where = click, self.canvas.mapSettings().destinationCrs(), REACH * self.canvas.mapUnitsPerPixel()
        if edit := next(self._edits_near(click, where[2]), None):
            self.roads.remove(edit)
        elif gap := next(filter(None, (gap_at(layer, *where) for layer in self._diagnoses())), None):
            self.roads.add(replace(gap, points=tuple(map(self._true, gap.points))))
        elif point := next(filter(None, (road_at(layer, *where) for layer in self._road_layers())), None):
            self._offer(self._true(point), pixel)
        elif not self._road_layers():
            self.notices.warn(tr("The roads are drawn with the first plan. Press Run, and then click a road."))

    def _offer(self, point: Point, pixel: QPointF) -> None:
        self.menu.clear()
        self.menu.addAction(tr("Close this road"), partial(self.roads.add, RoadEdit(CLOSE, (point,))))
        for speed in SLOW_SPEEDS:
            text = tr("Slow it to {speed} km/h", speed=speed)
            self.menu.addAction(text, partial(self.roads.add, RoadEdit(SLOW, (point,), speed)))
        self.menu.popup(self.canvas.mapToGlobal(pixel.toPoint()))
