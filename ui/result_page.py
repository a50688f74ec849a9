"""The page that shows a run's outcome: the money and the routes, or what went wrong."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from pathlib import Path

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QFrame, QHBoxLayout, QSplitter, QTabWidget, QTextBrowser, QVBoxLayout, QWidget

from ..layers.results.result import Result
from ..report import charts
from ..report.exports import export_formats, report_formats
from ..solver.language import amount, tr
from ..solver.text.summary import (
    describe_confidence,
    describe_ending,
    describe_fleet,
    describe_parcels,
    describe_risk,
    describe_subsidy,
    money,
)
from .chart_view import ChartView
from .front_page import FrontPage
from .route_table import RouteTable
from .vehicle_table import VehicleTable
from .widgets import ALERT, button, paragraphs


class ResultPage(QWidget):
    changed, opening, installing = pyqtSignal(), pyqtSignal(), pyqtSignal()
    exporting = pyqtSignal(object)  # the formats to choose from

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__()
        self.path: Path | None = None
        self.result: Result | None = None
        self.text, self.details, self.splitter = QTextBrowser(), QTabWidget(), QSplitter(Qt.Orientation.Vertical)
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(self.installing)  # the only link there is
        self.routes, self.front, self.curve = RouteTable(canvas), FrontPage(), ChartView()
        self.curve.setToolTip(tr("K-means makes as many clusters as the elbow suggests. Set another K under Method."))
        self.vehicles = VehicleTable(canvas)
        self.details.addTab(self.routes, tr("Routes"))
        self.details.addTab(self.vehicles, tr("Vehicles"))
        self.details.currentChanged.connect(self._clear_selections)
        self.details.setDocumentMode(True)
        self.splitter.addWidget(self.text)
        self.splitter.addWidget(self.details)
        self.splitter.setChildrenCollapsible(False)
        self.open = button(tr("Open…"), tr("Show a saved result, with its studies, without planning again."))
        self.report = button(tr("Report…"), tr("Write the report and the driver sheets. Its title is the project's."))
        self.export = button(tr("Export…"), tr("Write the tables for Excel, or the layers for other programs."))
        self.open.clicked.connect(self.opening)
        self.report.clicked.connect(lambda: self.exporting.emit(report_formats()))
        self.export.clicked.connect(lambda: self.exporting.emit(export_formats()))
        buttons, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (self.open, self.report, self.export):
            buttons.addWidget(widget)
        column.setContentsMargins(2, 2, 2, 2)
        column.setSpacing(2)
        column.addWidget(self.splitter)
        column.addLayout(buttons)
        self.clear()

    def clear(self) -> None:
        self.path = self.result = None
        self.routes.clear()
        self.vehicles.clear()
        self.details.hide()
        self.text.clear()
        self.set_running(False)
        self.changed.emit()

    def _clear_selections(self) -> None:
        self.routes.clearSelection()
        self.vehicles.clearSelection()

    def set_running(self, running: bool) -> None:
        self.open.setEnabled(not running)
        for widget in (self.front, self.report, self.export):
            widget.setEnabled(not running and self.result is not None)
        if self.text.document().isEmpty():
            self.text.setPlaceholderText(
                tr("The plan will appear here.") if running else tr("Press Run to make a plan.")
            )

    def show_errors(self, messages: Sequence[str], offer_packages: bool = False) -> None:
        self.clear()
        headline = ALERT.format(f"<b>{escape(tr('No plan was made.'))}</b>")
        self.text.setHtml(headline + paragraphs(messages) + (_install_link() if offer_packages else ""))

    def show_result(self, path: Path, result: Result) -> None:
        is_first = self.result is None
        self.clear()
        self.path, self.result, plan = path, result, result.plan
        self.text.setHtml(_summary(path, result))
        self.routes.show_routes(path, result)
        self.front.show_front(plan)
        if plan.clusters:
            self.curve.show_chart(charts.error_curve(plan.clusters.curve, len(plan.clusters.groups)))
        self.vehicles.show_vehicles(path, result)
        for page, title in ((self.front, tr("Trade-off")), (self.curve, tr("Clusters"))):
            if not (plan.front and plan.clusters):
                self.details.removeTab(self.details.indexOf(page))
            elif self.details.indexOf(page) < 0:
                self.details.addTab(page, title)
        if not (plan.front and plan.clusters):
            self.details.setCurrentWidget(self.vehicles if result.problem.fleet_keys else self.routes)
        self.details.show()
        if is_first:
            self.splitter.setSizes([1000, 1000])
        self.set_running(False)
        self.changed.emit()


def _install_link() -> str:
    return f'<p style="margin: 2px 0"><a href="install">{escape(tr("Install solver packages"))}</a></p>'


def _summary(path: Path, result: Result) -> str:
    totals, plan, risk = result.evaluation.totals, result.plan, result.plan.risk
    costs = [
        (tr("Stations ({count})", count=len(plan.stations)), totals.rent),
        (tr("Trucks ({count})", count=len(plan.trucks)), totals.trucks),
        (tr("Vans ({count})", count=len(plan.vans)), totals.vans),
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
        *([describe_confidence(risk.total, risk.draws)] if risk and risk.total.probability.value else []),
        *([describe_ending(plan.run)] if plan.run else []),
        tr("Saved as {path}", path=path),
    ]
    return (
        "".join(ALERT.format(f"<b>{escape(warning)}</b>") for warning in result.alerts)
        + (_install_link() if plan.run and not plan.run.compiled else "")
        + f'<h3 style="margin: 2px 0">{escape(headline)}</h3>{paragraphs([describe_subsidy(totals)])}'
        + paragraphs(describe_parcels(totals, result.parcel_kg))
        + f'<table width="100%" cellspacing="1">{rows}</table>'
        + paragraphs([*describe_fleet(result.evaluation), *([describe_risk(risk)] if risk else [])])
        + (ALERT.format(paragraphs(result.remarks)) if result.remarks else "")
        + paragraphs(details)
    )
