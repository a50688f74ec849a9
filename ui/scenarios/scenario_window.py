"""The project's results side by side, and the comparison of two of them."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from qgis.core import QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QCloseEvent, QColor
from qgis.PyQt.QtWidgets import QComboBox, QDialog, QHBoxLayout, QLabel, QTableWidgetItem, QVBoxLayout

from ...layers.results.drawing.layer_tree import show_temporary
from ...layers.results.features import moved_layer
from ...layers.results.result import Result
from ...solver.language import sentences, tr
from ...solver.studies import catalogue
from ...solver.studies.catalogue import study_table
from ...solver.studies.study import Study
from ...solver.text.tabular import Table
from ...workflows.studying import compared
from ..outcomes.result_list import ResultList
from ..steering.steering_actions import SteeringActions
from ..widgets.basics import button, paragraphs, plain_label
from ..widgets.table_window import FiguresTable
from .scenario_table import scenario_table

MOVED = "moved"  # the kind of its temporary layer
COMPARED_AT_ONCE = 3000  # days of villages, in both plans; more are compared in the background
UNLIKE, DARK = QColor("#ffe3b3"), QColor("#402a00")


class ScenarioWindow(QDialog):
    restoring = pyqtSignal(object)  # the result whose settings are wanted

    def __init__(self, outcomes: ResultList, steering: SteeringActions) -> None:
        super().__init__(outcomes.page)
        self.setWindowTitle(tr("Scenarios"))
        self.outcomes, self.paths = outcomes, list[Path]()
        self.study: Study | None = None
        self.list, self.other, self.answer, self.table = FiguresTable(), QComboBox(), plain_label(), FiguresTable()
        self.list.setSelectionMode(FiguresTable.SelectionMode.SingleSelection)
        self.list.setToolTip(tr("Click a scenario to show it. Double-click its name to change that."))
        self.other.setToolTip(tr("The villages that change station are ringed on the map."))
        self.other.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.answer.setStyleSheet("font-weight: bold")
        self.open = button(tr("Open…"), tr("Show a saved result, with its studies, without planning again."))
        self.restore = button(
            tr("Restore its settings"), tr("Set the fleet, rules and fields as they were for this scenario.")
        )
        self.remove = button(tr("Remove from the project"), tr("Its file stays."))
        self.keep = button(tr("Add to the report"), tr("Keep this comparison in the chosen scenario, for its report."))
        buttons, against, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for line, widgets in (
            (buttons, (self.open, self.restore, self.remove)),
            (against, (QLabel(tr("Compare it with")), self.other, self.keep)),
        ):
            for widget in widgets:
                line.addWidget(widget)
            line.addStretch()
        for widget in (self.open, self.restore, self.remove, self.keep):
            widget.setAutoDefault(False)
        column.addWidget(self.list, 2)
        column.addLayout(buttons)
        column.addLayout(against)
        column.addWidget(self.answer)
        column.addWidget(self.table, 3)
        self.resize(1000, 600)

        self.list.currentCellChanged.connect(self._choose)
        self.list.itemChanged.connect(self._rename)
        self.other.activated.connect(self._compare)
        self.open.clicked.connect(lambda: outcomes.open())
        self.restore.clicked.connect(lambda: self.restoring.emit(outcomes.page.result))
        self.remove.clicked.connect(lambda: steering.remove_scenario(self.paths[self.list.currentRow()]))
        self.keep.clicked.connect(self._keep)
        outcomes.listed.connect(
            self.refresh, Qt.ConnectionType.QueuedConnection
        )  # a cell may be in the midst of an edit

    def present(self) -> None:
        self.show()
        self.raise_()
        self.refresh()

    def closeEvent(self, event: QCloseEvent) -> None:
        show_temporary(QgsProject.instance(), MOVED, None)
        self.outcomes.shows_all = False
        self.outcomes.list_scenarios()
        event.accept()

    def reject(self) -> None:
        self.close()

    def _result(self, path: Path) -> Result | None:
        entry = self.outcomes.store.entries.get(path)
        return entry.result if entry else None

    def refresh(self) -> None:
        if not self.isVisible():
            return
        if not self.outcomes.runner.is_free():
            self.outcomes.runner.when_free(self.refresh)
            return
        self.outcomes.shows_all = True
        self.outcomes.with_current(self._read_all)

    def _read_all(self) -> None:
        self.outcomes.store.fetch(self.outcomes.names(), tr("Scenarios"), self._fill, self.reject)

    def _fill(self) -> None:
        if not self.isVisible():
            self.outcomes.list_scenarios()
            return
        names, shown, was = self.outcomes.names(), self.outcomes.page.path, self.other.currentData()
        self.paths = list(names)
        results = [(name, self._result(path)) for path, name in names.items()]
        table = scenario_table(results)
        header, rows = table.header, table.rows
        self.list.show_table(table)
        self.list.blockSignals(True)
        for column in range(len(header)):
            self.list.setColumnHidden(column, column > 0 and all(row[column] is None for row in rows))
        for row in range(len(rows)):
            self.list.item(row, 0).setFlags(self.list.item(row, 0).flags() | Qt.ItemFlag.ItemIsEditable)
        for row, path in enumerate(self.paths):
            if (entry := self.outcomes.store.entries.get(path)) and entry.error:
                for column in range(len(header)):
                    self.list.item(row, column).setToolTip(paragraphs(entry.error.messages))
        self.list.setCurrentCell(self.paths.index(shown) if shown in names else -1, 0)
        self.list.blockSignals(False)
        self.other.clear()
        for path in (path for path in self.paths if path != shown):
            self.other.addItem(names[path], str(path))
        self.other.setCurrentIndex(max(self.other.findData(was), 0))
        result = self.outcomes.page.result
        self.restore.setEnabled(bool(result and result.basis.settings))
        self.remove.setEnabled(shown in names)
        self._compare()

    def _choose(self, row: int) -> None:
        if row >= 0 and self.paths[row] != self.outcomes.page.path and self.outcomes.runner.is_free():
            self.outcomes.choose(self.paths[row])

    def _rename(self, item: QTableWidgetItem) -> None:
        self.outcomes.rename(self.paths[item.row()], item.text().strip())

    def _compare(self) -> None:
        outcomes, path = self.outcomes, Path(self.other.currentData() or "")
        shown, other = outcomes.page.result, self._result(path)
        self._show_comparison(None)
        if not (shown and outcomes.page.path and other):
            return
        compare = partial(compared, outcomes.name_of(path), other, outcomes.name_of(outcomes.page.path), shown)

        def done(study: Study) -> None:
            if self.isVisible():
                self._show_comparison(study, moved_layer(other, shown) if study.terms["moved"] else None)

        if sum(len(result.problem.villages) * result.days for result in (shown, other)) <= COMPARED_AT_ONCE:
            done(compare())
        else:
            failed = partial(outcomes.notices.fail, tr("The study has no answer."))
            outcomes.runner.start(tr("Scenarios"), lambda _: compare(), done, failed)

    def _show_comparison(self, study: Study | None, layer: QgsVectorLayer | None = None) -> None:
        self.study = study
        self.keep.setEnabled(self.study is not None)
        self.answer.setText(
            sentences([catalogue.answer(self.study), *catalogue.remarks(self.study)[:2]]) if self.study else ""
        )
        self.table.show_table(study_table(self.study) if self.study else Table("", [], []))
        for row in range(len(self.study.differences) if self.study else 0):
            for column in range(self.table.columnCount()):
                self.table.item(row, column).setBackground(UNLIKE)
                self.table.item(row, column).setForeground(DARK)
        show_temporary(QgsProject.instance(), MOVED, layer, tr("Villages that change station"))

    def _keep(self) -> None:
        if self.study:
            self.outcomes.keep_study(self.study)
