"""The page that shows a run's outcome: the money and the routes, or what went wrong."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from pathlib import Path

from qgis.core import QgsFeatureRequest, QgsVectorLayer
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QFrame, QHeaderView, QSplitter, QTextBrowser, QTreeWidget, QTreeWidgetItem

from ..layers.project import layer_source
from ..layers.result import Result
from ..solver.figures import RouteFigures
from ..solver.language import amount, tr
from ..solver.summary import describe_ending, describe_subsidy, money, warnings_of

ALERT = '<table width="100%" cellpadding="4" bgcolor="#ffe3b3"><tr><td style="color: #402a00">{}</td></tr></table>'
MOST_MESSAGES = 2000  # more would freeze the text box


class _RouteRow(QTreeWidgetItem):
    def __init__(self, route: RouteFigures, layer: str, home: str, place: int) -> None:
        numbers = (len(route.calls), route.km, route.peak_load, route.cost, route.profit)
        super().__init__([route.name, home, *(f"{round(number):,}" for number in numbers)])
        self.layer, self.keys = layer, (place, home, *numbers)
        self.setToolTip(1, f"<p>{escape(home)}</p>")
        for column in range(2, len(self.keys)):
            self.setTextAlignment(column, int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter))

    def __lt__(self, other: _RouteRow) -> bool:
        column = self.treeWidget().sortColumn()
        return bool(self.keys[column] < other.keys[column])  # type: ignore[operator]


class ResultPage(QSplitter):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.canvas = canvas
        self.path: Path | None = None
        self.highlight: QgsRubberBand | None = None
        self.text, self.routes = QTextBrowser(), QTreeWidget()
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.routes.setHeaderLabels(
            [tr("Route"), tr("From"), tr("Stops"), tr("km"), tr("Peak kg"), tr("Cost"), tr("Profit")]
        )
        self.routes.setRootIsDecorated(False)
        self.routes.setAlternatingRowColors(True)
        self.routes.setToolTip(tr("T is a truck and V a van. Click a route to highlight it; double-click to zoom."))
        self.routes.setSortingEnabled(True)
        self.routes.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        header = self.routes.header()
        header.setSortIndicatorShown(False)
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.routes.itemSelectionChanged.connect(lambda: self._highlight(zoom=False))
        self.routes.itemDoubleClicked.connect(lambda: self._highlight(zoom=True))
        self.addWidget(self.text)
        self.addWidget(self.routes)
        self.setChildrenCollapsible(False)
        self.clear()

    def clear(self) -> None:
        self.path = None
        self.routes.clear()
        self.routes.hide()
        self._remove_highlight()
        self.text.setPlainText(tr("Press Run to make a plan."))

    def show_errors(self, messages: Sequence[str]) -> None:
        self.clear()
        self.text.setHtml(ALERT.format(f"<b>{escape(tr('No plan was made.'))}</b>") + _paragraphs(messages))

    def show_result(self, path: Path, result: Result) -> None:
        self.clear()
        self.path = path
        self.text.setHtml(_summary(path, result))
        for kind, routes in (("truck", result.evaluation.trucks), ("van", result.evaluation.vans)):
            for route in routes:
                home, place = result.homes[kind][route.home], self.routes.topLevelItemCount()
                self.routes.addTopLevelItem(_RouteRow(route, f"{kind}_routes", home.name or home.id, place))
        self.routes.show()
        self.setSizes([1100, 900])

    def _highlight(self, zoom: bool) -> None:
        self._remove_highlight()
        for row in self.routes.selectedItems():
            if self.path is None:
                return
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


def _paragraphs(messages: Sequence[str]) -> str:
    shown = [*messages[:MOST_MESSAGES]]
    if len(messages) > MOST_MESSAGES:
        shown.append(tr("… and {n} more.", n=len(messages) - MOST_MESSAGES))
    return "".join(f'<p style="margin: 4px 0; white-space: pre-wrap">{escape(message)}</p>' for message in shown)


def _summary(path: Path, result: Result) -> str:
    totals, plan = result.evaluation.totals, result.plan
    costs = [
        (tr("Stations ({count})", count=len(plan.stations)), totals.rent),
        (tr("Trucks ({count})", count=len(plan.truck_routes)), totals.trucks),
        (tr("Vans ({count})", count=len(plan.van_routes)), totals.vans),
        (tr("Early or late"), totals.penalty),
    ]
    balance = [
        (tr("Income"), totals.income),
        (tr("Subsidy"), totals.subsidy),
        (tr("Cost"), -totals.cost),
        (tr("Profit"), totals.profit),
    ]
    rows = "".join(
        f'<tr><td>{escape(left)}</td><td align="right">{money(cost)}</td><td width="14"></td>'
        f'<td>{escape(right)}</td><td align="right">{money(sum_)}</td></tr>'
        for (left, cost), (right, sum_) in zip(costs, balance)
    )
    headline = (
        tr("Profit ¥{amount} a day", amount=money(totals.profit))
        if totals.profit >= 0
        else tr("Loss ¥{amount} a day", amount=money(-totals.profit))
    )
    details = [
        *(row.reason for row in plan.unserved),
        tr("Freight: {kg} kg a day.", kg=amount(round(totals.freight))),
        *([describe_ending(plan.run)] if plan.run else []),
        tr("Saved as {path}", path=path),
    ]
    return (
        "".join(ALERT.format(f"<b>{escape(warning)}</b>") for warning in warnings_of(plan))
        + f'<h3 style="margin: 2px 0">{escape(headline)}</h3>{_paragraphs([describe_subsidy(totals)])}'
        + f'<table width="100%" cellspacing="1">{rows}</table>'
        + (ALERT.format(_paragraphs(result.notes)) if result.notes else "")
        + _paragraphs(details)
    )
