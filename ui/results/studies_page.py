"""The page on which a policy question is asked of the result, and answered."""

from __future__ import annotations

from collections.abc import Mapping
from html import escape

from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QPalette
from qgis.PyQt.QtWidgets import QComboBox, QScrollArea, QSizePolicy, QVBoxLayout, QWidget

from ...layers.results.result import Result
from ...layers.results.verdict import offer
from ...report.pictures import charts
from ...solver.language import tr
from ...solver.studies.catalogue import CATALOGUE, answer, kind_of, remarks, searching_kind, study_table
from ...solver.studies.kind import purposes
from ...solver.studies.study import Study
from ...workflows.studying import lack_of
from ..widgets.basics import ALERT, button, guard_against_wheel, linking_label, paragraphs, plain_label
from ..widgets.chart_view import ChartView
from ..widgets.table_window import TableWindow
from ..widgets.term_controls import TermControls

#: The rows of the list: each purpose, and then its studies. Plans are compared under Scenarios.
OFFERED = [
    row
    for purpose in purposes()
    for row in (
        purpose,
        *(name for name, kind in CATALOGUE.items() if kind.purpose == purpose and not kind.takes_other),
    )
]
INDENT, DONE = "    ", "✓ "
CHART_HEIGHT, MAP_HEIGHT = 210, 300  # pixels


class StudiesPage(QWidget):
    """An answer stands above its terms, so that it is seen without scrolling."""

    asked = pyqtSignal(str, dict)  # the kind, and its terms
    opening = pyqtSignal(object, object)  # a study, and the case of it that is to become a scenario
    improving = pyqtSignal()  # the cheaper plan that the study has found is wanted

    def __init__(self) -> None:
        super().__init__()
        self.studies: Mapping[str, Study] | None = None
        self._lacks: dict[str, str] = {}  # what each study needs that the result does not have
        self.kinds, self.help, self.answer = QComboBox(), plain_label(), plain_label()
        self.controls = {name: TermControls(kind_of(name).terms) for name in OFFERED if name in CATALOGUE}
        self._list_kinds()
        self.run = button("", tr("Answer this question for the plan that is shown."))
        self.table = button(tr("Table…"), tr("Show its figures, and open a case as a scenario."))
        self.chart = ChartView()
        self.remarks, self.cheaper, self.lack = linking_label(), linking_label(), linking_label()
        self.cheaper.linkActivated.connect(self.improving)
        self._cheaper_kind = ""  # of the study that has found one
        self.window_ = TableWindow(self)
        self.answer.setStyleSheet("font-weight: bold")
        self.answer.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.chart.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        column = QVBoxLayout(self)
        outcome = self.answer, self.cheaper, self.chart, self.remarks, self.table
        for widget in (self.kinds, *outcome, self.help, self.lack, *self.controls.values(), self.run):
            column.addWidget(widget)
        column.addStretch()
        guard_against_wheel(self)
        self.table.clicked.connect(self._show_table)
        self.kinds.currentIndexChanged.connect(self._show)
        self.run.clicked.connect(self._ask)
        self._show()

    def _list_kinds(self) -> None:
        self.kinds.setToolTip(tr("A study that has been run is kept in the result, and goes into its report."))
        self.kinds.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.kinds.setMaxVisibleItems(len(OFFERED))
        bold = self.font()
        bold.setBold(True)
        for row, name in enumerate(OFFERED):
            self.kinds.addItem(purposes().get(name, ""))
            if name not in CATALOGUE:
                heading = self.kinds.model().item(row)
                heading.setEnabled(False)
                heading.setFont(bold)
                heading.setForeground(self.palette().color(QPalette.ColorGroup.Active, QPalette.ColorRole.Text))
        self._mark_kinds()
        self.choose(next(iter(self.controls)))

    def _mark_kinds(self) -> None:
        """A study that has been run has a tick. One that cannot be run is grey, and says why."""
        grey = self.palette().color(QPalette.ColorGroup.Disabled, QPalette.ColorRole.Text)
        for name in self.controls:
            row, kind, lack = OFFERED.index(name), kind_of(name), self._lacks.get(name)
            self.kinds.setItemText(row, (DONE if name in (self.studies or {}) else INDENT) + kind.title)
            self.kinds.setItemData(row, grey if lack else None, Qt.ItemDataRole.ForegroundRole)
            self.kinds.setItemData(row, paragraphs([lack or kind.help]), Qt.ItemDataRole.ToolTipRole)

    @property
    def kind(self) -> str:
        return OFFERED[self.kinds.currentIndex()]

    def choose(self, name: str) -> None:
        self.kinds.setCurrentIndex(OFFERED.index(name))

    def show_studies_of(self, result: Result | None) -> None:
        before, self.studies = self.studies or {}, result.studies if result else None
        self._cheaper_kind = result.offered_case[0].kind if result and result.offered_case else ""
        self.cheaper.setText(f'<a href="cheaper">{escape(offer(result))}</a>' if result else "")
        self._lacks = {name: lack_of(result, kind_of(name)) for name in self.controls} if result else {}
        if result:
            self._fill_controls(result, before)
        self._mark_kinds()
        self._show()

    def _fill_controls(self, result: Result, shown_before: Mapping[str, Study]) -> None:
        for name, controls in self.controls.items():
            controls.offer_villages(result.served.villages)
            if (study := result.studies.get(name)) is None:
                controls.suggest("days", result.days_a_year)
            elif study is not shown_before.get(name):
                controls.show_terms(study.terms)
                self._scroll_to_top()

    def _scroll_to_top(self) -> None:
        if (viewport := self.parentWidget()) and isinstance(area := viewport.parentWidget(), QScrollArea):
            area.verticalScrollBar().setValue(0)

    def _ask(self) -> None:
        self.asked.emit(self.kind, self.controls[self.kind].values())

    def _show(self) -> None:
        study, kind, lack = (self.studies or {}).get(self.kind), kind_of(self.kind), self._lacks.get(self.kind, "")
        for name, controls in self.controls.items():
            controls.setVisible(name == self.kind and not lack)
        self.help.setText(kind.help if self.studies is not None else tr("Make or open a plan first."))
        self.help.setVisible(study is None or kind.takes_edits)
        self.lack.setText(ALERT.format(paragraphs([lack])) if lack else "")
        self.lack.setVisible(bool(lack))
        again = tr("Run it again") if study else tr("Run the study")
        self.run.setText(tr("Price the edits") if kind.takes_edits else again)
        self.run.setEnabled(self.studies is not None and not lack)
        for widget in (self.answer, self.remarks, self.chart, self.table):
            widget.setVisible(study is not None)
        self.cheaper.setVisible(self._cheaper_kind == self.kind)
        if study:
            self.answer.setText(answer(study))
            self.chart.setFixedHeight(MAP_HEIGHT if kind.draws_map else CHART_HEIGHT)
            self.chart.show_chart(charts.of_study(study))
            texts = remarks(study)
            self.remarks.setText(ALERT.format(paragraphs(texts, 50)) if texts else "")
        self.window_.close()

    def _show_table(self) -> None:
        study = (self.studies or {})[self.kind]

        def open_case(row: int) -> None:
            self.opening.emit(study, searching_kind(study.kind).table_cases(study)[row])

        can_open = kind_of(study.kind).searches
        self.window_.show_table(study_table(study), tr("Open as a scenario"), open_case if can_open else None)
