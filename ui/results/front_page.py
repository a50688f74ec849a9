"""INSGA-II's front, from which another plan can be chosen."""

from __future__ import annotations

from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QVBoxLayout, QWidget

from ...report.pictures import charts
from ...solver import Plan
from ...solver.language import tr
from ...solver.text.summary import money
from ..widgets.chart_view import ChartView


class FrontPage(QWidget):
    chosen = pyqtSignal(int)

    def __init__(self) -> None:
        super().__init__()
        self.chart, self.choices = ChartView(), QComboBox()
        self.setToolTip(
            tr(
                "Each point is a plan; click one to load it. Operating cost is rent and vehicles. Service loss is "
                "window penalties and the expected cost of overflows."
            )
        )
        self.choices.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.chart.picked.connect(self.chosen)
        self.choices.activated.connect(self.chosen)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(1)
        column.addWidget(self.chart, 1)
        column.addWidget(self.choices)

    def show_front(self, plan: Plan) -> None:
        points = [(choice.operating_cost, choice.service_loss) for choice in plan.front]
        self.chart.show_chart(charts.front(plan.front, plan.place_on_front), points)
        self.choices.clear()
        for number, (cost, loss) in enumerate(points, 1):
            self.choices.addItem(
                tr("{number}: operating cost {cost}, loss {loss}", number=number, cost=money(cost), loss=money(loss))
            )
        self.choices.setCurrentIndex(-1 if plan.place_on_front is None else plan.place_on_front)
