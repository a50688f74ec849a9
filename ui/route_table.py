"""The table of a plan's routes. The chosen one is highlighted on the map."""

from __future__ import annotations

from html import escape
from pathlib import Path

from qgis.core import QgsFeatureRequest, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from ..layers.results.layer_tree import layer_source
from ..layers.results.result import Result
from ..solver.language import tr
from ..solver.model.figures import RouteFigures
from ..solver.model.risk import Risk
from ..solver.text.summary import describe_confidence, describe_frequency

RISK_COLUMN = 7


class _RouteRow(QTreeWidgetItem):
    def __init__(self, route: RouteFigures, layer: str, home: str, place: int) -> None:
        numbers = (len(route.calls), route.km, route.peak_load, route.cost, route.profit)
        super().__init__([route.name, home, *(f"{round(number):,}" for number in numbers)])
        self.layer = layer
        self.keys: tuple[object, ...] = (place, home, *numbers)
        self.setToolTip(1, f"<p>{escape(home)}</p>")
        for column in range(2, len(self.keys)):
            self.setTextAlignment(column, int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter))

    def __lt__(self, other: _RouteRow) -> bool:
        column = self.treeWidget().sortColumn()
        return self.keys[column : column + 1] < other.keys[column : column + 1]  # a truck has no risk

    def show_risk(self, risk: Risk, van: int) -> None:
        overflow = risk.vans[van]
        self.keys += (overflow.probability.value,)
        self.setText(RISK_COLUMN, describe_frequency(overflow))
        if overflow.probability.high:
            self.setToolTip(RISK_COLUMN, f"<p>{escape(describe_confidence(overflow, risk.draws))}</p>")


class RouteTable(QTreeWidget):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self.canvas, self.path = canvas, Path()
        self.highlight: QgsRubberBand | None = None
        self.setHeaderLabels(
            [tr("Route"), tr("From"), tr("Stops"), tr("km"), tr("Peak kg"), tr("Cost"), tr("Profit"), tr("Overflows")]
        )
        self.setRootIsDecorated(False)
        self.setAlternatingRowColors(True)
        self.setToolTip(tr("T is a truck and V a van. Click a route to highlight it; double-click to zoom."))
        self.setSortingEnabled(True)
        self.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        self.header().setSortIndicatorShown(False)
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setStretchLastSection(False)
        self.header().setMinimumSectionSize(self.fontMetrics().horizontalAdvance("000"))
        self.itemSelectionChanged.connect(lambda: self._highlight(zoom=False))
        self.itemDoubleClicked.connect(lambda: self._highlight(zoom=True))

    def clear(self) -> None:
        super().clear()
        self._remove_highlight()

    def show_routes(self, path: Path, result: Result) -> None:
        self.path, risk = path, result.plan.risk
        for kind, routes in (("truck", result.evaluation.trucks), ("van", result.evaluation.vans)):
            for number, route in enumerate(routes):
                home = result.homes[kind][route.home]
                row = _RouteRow(route, f"{kind}_routes", home.name or home.id, self.topLevelItemCount())
                if risk and kind == "van":
                    row.show_risk(risk, number)
                self.addTopLevelItem(row)
        chance, modes = risk.total.probability.value if risk else 0, QHeaderView.ResizeMode
        self.setColumnHidden(RISK_COLUMN, not chance)
        # A risk that matters stands where a narrow dock still shows it.
        self.header().moveSection(self.header().visualIndex(RISK_COLUMN), 2 if chance >= 0.01 else RISK_COLUMN)
        self.header().setSectionResizeMode(1, modes.Interactive if chance else modes.Stretch)
        self.header().resizeSection(1, self.fontMetrics().horizontalAdvance("0" * 10))

    def _highlight(self, zoom: bool) -> None:
        self._remove_highlight()
        for row in self.selectedItems():
            layer = QgsVectorLayer(layer_source(self.path, row.layer), "", "ogr", QgsVectorLayer.LayerOptions(False))
            for route in layer.getFeatures(QgsFeatureRequest().setFilterExpression(f"\"route\" = '{row.text(0)}'")):
                self.highlight = QgsRubberBand(self.canvas)
                self.highlight.setColor(QColor(255, 221, 0, 140))
                self.highlight.setWidth(9)
                self.highlight.setToGeometry(route.geometry(), layer.crs())
                extent = self.highlight.asGeometry().boundingBox()
                if zoom or not self.canvas.extent().intersects(extent):
                    self.canvas.zoomToFeatureExtent(extent)

    def _remove_highlight(self) -> None:
        if self.highlight is not None and not sip.isdeleted(self.highlight):
            self.canvas.scene().removeItem(self.highlight)
        self.highlight = None
