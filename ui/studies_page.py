"""The page on which a policy question is asked of the result, and answered."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QSizePolicy, QVBoxLayout, QWidget

from ..report import charts
from ..solver.language import tr
from ..solver.studies import answers
from ..solver.studies.study import COMPARISON, EDIT, KINDS, Study
from ..solver.studies.tables import study_table
from ..solver.text.tabular import Table, shown
from ..workflows.study_options import study_help, study_options
from .chart_view import ChartView
from .controls import Controls
from .widgets import ALERT, button, new_form, paragraphs, plain_label


class StudiesPage(QWidget):
    asked = pyqtSignal(str, dict)  # the kind, and its terms

    def __init__(self) -> None:
        super().__init__()
        self.studies: Mapping[str, Study] | None = None
        self.kinds, self.help, self.answer = QComboBox(), plain_label(), plain_label()
        self.kinds.addItems([answers.titles()[kind] for kind in KINDS])
        self.kinds.setToolTip(tr("A study that has been run is kept in the result, and goes into its report."))
        self.controls = {kind: Controls(self, study_options(kind)) for kind in KINDS}
        self.forms = {kind: QWidget() for kind in KINDS}
        for kind, widget in self.forms.items():
            widget.setLayout(new_form())
            widget.layout().setContentsMargins(0, 0, 0, 0)
            self.controls[kind].fill(widget.layout(), kind)
        self.run, self.chart, self.table = (
            button("", tr("Answer this question for the plan under Result.")),
            ChartView(),
            QLabel(),
        )
        self.answer.setStyleSheet("font-weight: bold")
        self.chart.setFixedHeight(210)
        self.chart.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.table.setTextFormat(Qt.TextFormat.RichText)
        self.table.setWordWrap(True)
        self.table.setMinimumWidth(1)
        for label in (self.answer, self.table):
            label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        column = QVBoxLayout(self)
        for widget in (self.kinds, self.help, *self.forms.values(), self.run, self.answer, self.chart, self.table):
            column.addWidget(widget)
        column.addStretch()
        self.kinds.currentIndexChanged.connect(self._show)
        self.run.clicked.connect(self._ask)
        self._show()

    @property
    def kind(self) -> str:
        return KINDS[self.kinds.currentIndex()]

    def show_studies(self, studies: Mapping[str, Study] | None) -> None:
        """None while there is no result to study."""
        self.studies = studies
        self._show()

    def _ask(self) -> None:
        self.asked.emit(self.kind, {key.lower(): value for key, value in self.controls[self.kind].values().items()})

    def _show(self) -> None:
        study = (self.studies or {}).get(self.kind)
        for kind, form in self.forms.items():
            form.setVisible(kind == self.kind)
        self.help.setText(study_help(self.kind) if self.studies is not None else tr("Make or open a plan first."))
        self.help.setVisible(study is None or self.kind == EDIT)
        self.run.setText(
            {COMPARISON: tr("Compare with…"), EDIT: tr("Price the edits")}.get(self.kind, tr("Run the study"))
        )
        self.run.setEnabled(self.studies is not None)
        for widget in (self.answer, self.chart, self.table):
            widget.setVisible(study is not None)
        if study:
            self.answer.setText(answers.answer(study))
            self.chart.show_chart(charts.of_study(study))
            remarks = answers.remarks(study)
            self.table.setText((ALERT.format(paragraphs(remarks[:50])) if remarks else "") + _html(study_table(study)))


def _html(table: Table) -> str:
    def line(tag: str, cells: list[str]) -> str:
        return (
            "<tr>" + "".join(f'<{tag} align="right" valign="bottom">{escape(cell)}</{tag}>' for cell in cells) + "</tr>"
        )

    rows = "".join(line("td", [*map(shown, row)]) for row in table.rows)
    return f'<table width="100%" cellpadding="2" style="font-size: 8pt">{line("th", table.header)}{rows}</table>'
