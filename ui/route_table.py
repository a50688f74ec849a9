"""The table of a plan's routes. The chosen one is highlighted on the map."""

from __future__ import annotations

from html import escape
from pathlib import Path

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QHeaderView

from ..layers.results.result import Result
from ..solver.language import tr
from ..solver.model.figures import RouteFigures
from ..solver.model.risk import Risk
from ..solver.text.summary import describe_confidence, describe_frequency
from .highlighting import HighlightingTable, RoutesRow

RISK_COLUMN = 7


class _RouteRow(RoutesRow):
    def __init__(self, route: RouteFigures, kind: str, home: str, place: int) -> None:
        numbers = (len(route.calls), route.km, route.peak_load, route.cost, route.profit)
        super().__init__([route.name, home, *(f"{round(number):,}" for number in numbers)], kind, [route])
        self.keys: tuple[object, ...] = (place, home, *numbers)
        self.setToolTip(1, f"<p>{escape(home)}</p>")

    def __lt__(self, other: _RouteRow) -> bool:
        column = self.treeWidget().sortColumn()
        return self.keys[column : column + 1] < other.keys[column : column + 1]  # a truck has no risk

    def show_risk(self, risk: Risk, van: int) -> None:
        overflow = risk.vans[van]
        self.keys += (overflow.probability.value,)
        self.setText(RISK_COLUMN, describe_frequency(overflow))
        if overflow.probability.high:
            self.setToolTip(RISK_COLUMN, f"<p>{escape(describe_confidence(overflow, risk.draws))}</p>")


class RouteTable(HighlightingTable):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setHeaderLabels(
            [tr("Route"), tr("From"), tr("Stops"), tr("km"), tr("Peak kg"), tr("Cost"), tr("Profit"), tr("Overflows")]
        )
        self.setAlternatingRowColors(True)
        self.setToolTip(tr("T is a truck and V a van. Click a route to highlight it; double-click to zoom."))
        self.setSortingEnabled(True)
        self.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        self.header().setSortIndicatorShown(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)

    def show_routes(self, path: Path, result: Result) -> None:
        self.path, risk = path, result.plan.risk
        for kind, routes in (("truck", result.evaluation.trucks), ("van", result.evaluation.vans)):
            for number, route in enumerate(routes):
                home = result.homes[kind][route.home]
                row = _RouteRow(route, kind, home.name or home.id, self.topLevelItemCount())
                if risk and kind == "van":
                    row.show_risk(risk, number)
                self.addTopLevelItem(row)
        chance, modes = risk.total.probability.value if risk else 0, QHeaderView.ResizeMode
        self.setColumnHidden(RISK_COLUMN, not chance)
        # A risk that matters stands where a narrow dock still shows it.
        self.header().moveSection(self.header().visualIndex(RISK_COLUMN), 2 if chance >= 0.01 else RISK_COLUMN)
        self.header().setSectionResizeMode(1, modes.Interactive if chance else modes.Stretch)
        self.header().resizeSection(1, self.fontMetrics().horizontalAdvance("0" * 10))
