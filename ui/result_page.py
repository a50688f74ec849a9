"""The page that shows a run's outcome: the money and the routes, or what went wrong."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from pathlib import Path

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFrame, QSplitter, QTabWidget, QTextBrowser

from ..layers.result import Result
from ..report import charts
from ..solver.language import amount, tr
from ..solver.summary import describe_confidence, describe_ending, describe_risk, describe_subsidy, money, warnings_of
from .chart_view import ChartView
from .front_page import FrontPage
from .route_table import RouteTable

ALERT = '<table width="100%" cellpadding="4" bgcolor="#ffe3b3"><tr><td style="color: #402a00">{}</td></tr></table>'
MOST_MESSAGES = 2000  # more would freeze the text box


class ResultPage(QSplitter):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self.path: Path | None = None
        self.result: Result | None = None
        self.text, self.details = QTextBrowser(), QTabWidget()
        self.text.setFrameShape(QFrame.Shape.NoFrame)
        self.text.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.routes, self.front, self.curve = RouteTable(canvas), FrontPage(), ChartView()
        self.curve.setToolTip(tr("K-means makes as many clusters as the elbow suggests. Set another K under Method."))
        for page, title in ((self.routes, tr("Routes")), (self.front, tr("Trade-off")), (self.curve, tr("Clusters"))):
            self.details.addTab(page, title)
        self.details.setDocumentMode(True)
        self.addWidget(self.text)
        self.addWidget(self.details)
        self.setChildrenCollapsible(False)
        self.clear()

    def clear(self) -> None:
        self.path = self.result = None
        self.routes.clear()
        self.details.hide()
        self.text.clear()
        self.set_running(False)

    def set_running(self, running: bool) -> None:
        self.front.setEnabled(not running)
        self.text.setPlaceholderText(tr("The plan will appear here.") if running else tr("Press Run to make a plan."))

    def show_errors(self, messages: Sequence[str]) -> None:
        self.clear()
        self.text.setHtml(ALERT.format(f"<b>{escape(tr('No plan was made.'))}</b>") + _paragraphs(messages))

    def show_result(self, path: Path, result: Result) -> None:
        is_first = self.result is None
        self.clear()
        self.path, self.result, plan = path, result, result.plan
        self.text.setHtml(_summary(path, result))
        self.routes.show_routes(path, result)
        self.front.show_front(plan)
        if plan.clusters:
            self.curve.show_chart(charts.error_curve(plan.clusters.curve, len(plan.clusters.groups)))
        self.details.tabBar().setVisible(bool(plan.front and plan.clusters))
        if not (plan.front and plan.clusters):
            self.details.setCurrentWidget(self.routes)
        self.details.show()
        if is_first:
            self.setSizes([1000, 1000])


def _paragraphs(messages: Sequence[str]) -> str:
    shown = [*messages[:MOST_MESSAGES]]
    if len(messages) > MOST_MESSAGES:
        shown.append(tr("… and {n} more.", n=len(messages) - MOST_MESSAGES))
    return "".join(f'<p style="margin: 4px 0; white-space: pre-wrap">{escape(message)}</p>' for message in shown)


def _summary(path: Path, result: Result) -> str:
    totals, plan, risk = result.evaluation.totals, result.plan, result.plan.risk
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
        *([describe_confidence(risk.total, risk.draws)] if risk and risk.total.probability.high else []),
        *([describe_ending(plan.run)] if plan.run else []),
        tr("Saved as {path}", path=path),
    ]
    return (
        "".join(ALERT.format(f"<b>{escape(warning)}</b>") for warning in warnings_of(plan))
        + f'<h3 style="margin: 2px 0">{escape(headline)}</h3>{_paragraphs([describe_subsidy(totals)])}'
        + f'<table width="100%" cellspacing="1">{rows}</table>'
        + _paragraphs([describe_risk(risk)] if risk else [])
        + (ALERT.format(_paragraphs(result.notes)) if result.notes else "")
        + _paragraphs(details)
    )
