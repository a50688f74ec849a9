"""Draws over the map what the planner has set: kept and excluded stations, moves, and pinned routes."""

from __future__ import annotations

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...layers.results.drawing.styles import ALARM, INK
from ...layers.results.result import Result
from ...solver.model.problem import EXCLUDED, REQUIRED
from ...workflows.steering import Steering, steered
from ..widgets.map_marks import ICONS, MapMarks


class SteeringMarks(MapMarks):
    def show(self, result: Result | None, steering: Steering) -> None:
        self.clear()
        if result is None:
            return
        geography = result.geography
        stations = dict(zip(result.homes["van"], geography.on_map(geography.stations).tolist()))
        villages = dict(zip(result.stops["van"], geography.on_map(geography.villages).tolist()))
        for status, icon, colour in ((REQUIRED, ICONS.ICON_BOX, INK), (EXCLUDED, ICONS.ICON_X, ALARM)):
            self.add_points(
                [point for id_, point in stations.items() if steering.statuses.get(id_) == status], icon, colour, 22
            )
        problem, plan = steered(result, steering) if steering.edits else (result.problem, result.plan)
        paths = []
        for route in plan.van_routes:
            way_back = [stations[route.station]] if problem.vans.vehicle(route.type).returns else []
            paths.append([stations[route.station], *(villages[plan.whole(v)] for v in route.villages), *way_back])
        self.add_lines([path for path, route in zip(paths, plan.van_routes) if route.pinned], QColor(0, 0, 0, 45), 9)
        # A route that has been changed is sketched as it now runs, and a village that changes station is tied to it.
        planned, moved = (
            {route.villages for route in result.plan.van_routes},
            {v for e in steering.edits for v in e.villages},
        )
        sketches = [path for path, route in zip(paths, plan.van_routes) if route.villages not in planned and route.kept]
        sketches += [[villages[v.id], stations[v.station]] for v in problem.villages if v.id in moved and v.station]
        held = {*result.basis.moved, *(plan.whole(village) for route in plan.van_routes for village in route.kept)}
        self.add_lines(sketches, QColor(INK), 2, Qt.PenStyle.DashLine)
        self.add_points(
            [villages[village] for village in sorted((moved | held) & villages.keys())], ICONS.ICON_BOX, INK, 11
        )
