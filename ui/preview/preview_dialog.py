"""The preview: an input as it was understood, where each guess can be overruled."""

from __future__ import annotations

import json
from dataclasses import replace
from functools import partial
from html import escape
from typing import Any

from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QModelIndex, QPoint, Qt, QTimer
from qgis.PyQt.QtGui import QCloseEvent
from qgis.PyQt.QtWidgets import (
    QApplication,
    QDialog,
    QHBoxLayout,
    QMenu,
    QSplitter,
    QTabBar,
    QTableView,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ...layers.inputs.declared.columns import LINES, PLACES, ROADS, TYPE_TABLES, VSP, Column, columns
from ...layers.inputs.declared.findings import FAULT
from ...layers.inputs.declared.parameter_names import without_parameters
from ...layers.inputs.positions.coordinate_cells import angle_units
from ...layers.inputs.reader import Reading, read_inputs
from ...layers.inputs.sheets.choices import Choices
from ...layers.inputs.sheets.column_units import offered_units
from ...layers.inputs.sheets.sheet import Row
from ...layers.inputs.sheets.sources import Source
from ...layers.inputs.vehicles.type_columns import type_columns
from ...solver import PlanningError
from ...solver.language import amount, tr
from ...workflows.checking import describe_lines, describe_totals
from ..inputs.sources import Sources
from ..widgets.basics import ALERT, button, paragraphs, plain_label
from .preview_choices import ChoicesBar, ClassTable
from .preview_map import PreviewMap
from .preview_table import PreviewModel

MOST_FINDINGS = 30  # Check data lists them all
WIDEST_COLUMN = 200  # pixels


class PreviewDialog(QDialog):
    def __init__(self, data: Sources, canvas: QgsMapCanvas, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Preview"))
        self.data, self.model = data, PreviewModel()
        self.keys: list[str] = []  # the role of each tab
        self.tabs, self.bar, self.table, self.classes = QTabBar(), ChoicesBar(), QTableView(), ClassTable()
        self.map, self.totals, self.findings, self.menu = PreviewMap(canvas), plain_label(), QTextBrowser(), QMenu(self)
        self.table.setModel(self.model)
        self.table.setWordWrap(False)
        self.table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.table.horizontalHeader().setResizeContentsPrecision(30)
        self.table.horizontalHeader().setHighlightSections(False)
        self.totals.setStyleSheet("font-weight: bold")
        self.reset = button(tr("Guess again"), tr("Forget the choices that were made for this layer."))
        self.copy = button(tr("Copy for Processing"), tr("Put these choices on the clipboard, for “how to read”."))
        self._lay_out()

        self._due = QTimer(self)  # one change often brings several signals
        self._due.setSingleShot(True)
        self._due.timeout.connect(self.read)
        for signal in (data.changed, data.controls.changed, self.tabs.currentChanged):
            signal.connect(self._read_soon)
        for source in (self.bar, self.classes):
            source.chosen.connect(self.choose)
        self.model.ticked.connect(self._tick)
        self.table.horizontalHeader().sectionClicked.connect(self.open_menu)
        self.table.clicked.connect(self._point_out)
        self.reset.clicked.connect(self._reset)
        self.copy.clicked.connect(self._copy)
        self._mirror_parcel_weight()

    def _lay_out(self) -> None:
        close = button(tr("Close"), tr("The choices are already in use, and are saved with the project."))
        close.clicked.connect(self.close)
        beside, below, buttons = QSplitter(), QSplitter(Qt.Orientation.Vertical), QHBoxLayout()
        for widget, share in ((self.table, 3), (self.classes, 2), (self.map, 1)):
            beside.addWidget(widget)
            beside.setStretchFactor(beside.count() - 1, share)
        beside.setSizes([720, 420, 260])
        below.addWidget(beside)
        below.addWidget(self.findings)
        below.setSizes([400, 110])
        buttons.addWidget(self.totals, 1)
        for widget in (self.reset, self.copy, close):
            widget.setAutoDefault(False)  # Enter ends a filter, and must not press one of these
            buttons.addWidget(widget)
        column = QVBoxLayout(self)
        hint = plain_label(tr("Click a column's heading to change its role or unit. Untick a row to leave it out."))
        for widget in (self.tabs, self.bar, hint, below):
            column.addWidget(widget, int(widget is below))
        column.addLayout(buttons)
        self.resize(1000, 640)

    def _mirror_parcel_weight(self) -> None:
        own, original = self.bar.parcel, self.data.controls.widgets["PARCEL_KG"]
        own.setDecimals(original.decimals())
        own.setRange(original.minimum(), original.maximum())
        own.setSuffix(original.suffix())
        own.setSpecialValueText(original.specialValueText())
        own.setToolTip(original.toolTip())
        own.valueChanged.connect(original.setValue)
        original.valueChanged.connect(own.setValue)

    @property
    def role(self) -> str:
        return self.keys[self.tabs.currentIndex()]

    @property
    def choices(self) -> Choices:
        return self.data.pickers[self.role].choices

    def show_role(self, role: str) -> None:
        self._show_tabs(role)
        self.show()
        self.raise_()
        self.read()

    def _show_tabs(self, role: str) -> None:
        """One for each input that is chosen, and for the role that is looked at."""
        keys = [key for key, picker in self.data.pickers.items() if picker.is_chosen or key == role]
        self.tabs.blockSignals(True)
        if keys != self.keys:
            self.keys = keys
            while self.tabs.count():
                self.tabs.removeTab(0)
            for key in keys:
                self.tabs.addTab(self.data.pickers[key].role.short)
        self.tabs.setCurrentIndex(keys.index(role))
        self.tabs.blockSignals(False)

    def _columns(self) -> list[Column]:
        """The roles that a field of this input can have."""
        if self.role in TYPE_TABLES:
            return type_columns(self.role)
        return [column for column in columns() if column.role == self.role]

    def closeEvent(self, event: QCloseEvent) -> None:
        """Let go of the files, which Windows could not replace otherwise."""
        self._due.stop()
        self.model.show_sheet(None)
        self.map.clear()
        event.accept()

    def reject(self) -> None:
        self.close()

    def choose(self, values: dict[str, Any]) -> None:
        self.data.pickers[self.role].set_choices(replace(self.choices, **values))
        self._read_soon()

    def _read_soon(self) -> None:
        if self.isVisible():
            self._due.start()

    def read(self) -> None:
        self._show_tabs(self.role)
        QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            inputs = self.data.inputs_of({*self.keys} - {ROADS} | {self.role})
            needed = (VSP, self.role) if self.role in (LINES, *TYPE_TABLES) else (*PLACES, self.role)
            lacking = {key: Source(error=tr("no layer is chosen.")) for key in needed}
            self._show(read_inputs(replace(inputs, sources={**lacking, **inputs.sources}), lambda: None))
        except PlanningError as error:
            self.findings.setHtml(ALERT.format(paragraphs([*map(without_parameters, error.messages)])))
        finally:
            self._due.stop()
            QApplication.restoreOverrideCursor()

    def _show(self, reading: Reading) -> None:
        sheet, is_roads = reading.sheets[self.role], self.role == ROADS
        bars = self.table.horizontalScrollBar(), self.table.verticalScrollBar()
        scrolled = [bar.value() for bar in bars]
        self.model.show_sheet(sheet)
        self.table.resizeColumnsToContents()
        for column in range(self.model.columnCount()):
            self.table.setColumnWidth(column, min(self.table.columnWidth(column), WIDEST_COLUMN))
        for bar, value in zip(bars, scrolled):
            bar.setValue(value)
        self.bar.show_sheet(sheet)
        self.classes.show_sheet(sheet)
        self.classes.setVisible(is_roads)
        self.map.setVisible(self.role in PLACES)
        self.map.show_places(reading.sheets, self.role)
        counts = tr(
            "Rows read: {count}. Left out: {others}.",
            count=amount(len(sheet.rows) + len(sheet.merged)),
            others=amount(len(sheet.left_out)),
        )
        is_sound = not any(finding.level == FAULT and not finding.feature for finding in sheet.findings)
        self.totals.setText("   ".join([counts, *(describe_totals(reading, self.role) if is_sound else ())]))
        faults, notes = (
            [without_parameters(f.text) for f in sheet.findings if (f.level == FAULT) == wanted]
            for wanted in (True, False)
        )
        shown = ALERT.format(f"<b>{escape(tr('To mend before planning:'))}</b>{paragraphs(faults, MOST_FINDINGS)}")
        lines = paragraphs(list(describe_lines(reading.problem))) if self.role == LINES and not faults else ""
        self.findings.setHtml((shown if faults else "") + paragraphs(notes, MOST_FINDINGS) + lines)

    def open_menu(self, section: int) -> None:
        """The roles that a field can have and, for the one that it has, the units."""
        if (sheet := self.model.sheet) is None or section == 0:
            return
        name, own = sheet.names[section - 1], self._columns()
        keys, axes = (
            [key for key, text in sheet.mapping.items() if text == name],
            [f"{self.role}_{axis}" for axis in "XY"],
        )
        self.menu.clear()
        for column in (column for column in own if column.key in keys):
            units = angle_units() if column.key in axes else offered_units(column)
            if units and not self.menu.actions():
                inner = self.menu.addMenu(tr("Unit"))
                for unit, label in {"": tr("automatic"), **units}.items():
                    _add_choice(
                        inner, label, unit == self.choices.units.get(name, ""), partial(self._set_unit, name, unit)
                    )
                self.menu.addSeparator()
        offered = {tr("not used"): [], **{column.label: [column.key] for column in own}}
        offered |= {tr("Both coordinates"): axes} if self.role in PLACES else {}
        for label, wanted in offered.items():
            _add_choice(self.menu, label, wanted == keys, partial(self._set_role, name, wanted))
        header = self.table.horizontalHeader()
        self.menu.popup(header.mapToGlobal(QPoint(header.sectionViewportPosition(section), header.height())))

    def _set_role(self, name: str, keys: list[str]) -> None:
        if self.role in TYPE_TABLES:
            self._set_type_role(name, keys)
            return
        for column in self._columns():
            picker = self.data.fields[column.key]
            if column.key in keys or picker.currentText() == name:
                picker.setField(name if column.key in keys else "")
        self.data.changed.emit()

    def _set_type_role(self, name: str, keys: list[str]) -> None:
        """A table of vehicles has no pickers of fields, so its roles are among its choices."""
        mapping = self.model.sheet.mapping if self.model.sheet else {}
        chosen = {key.partition(" ")[0]: "" for key, field in mapping.items() if field == name} | dict.fromkeys(
            keys, name
        )
        chosen = {"id" if key == f"{self.role}_NAME" else key: field for key, field in chosen.items()}
        self.choose({"columns": {**self.choices.columns, **chosen}})

    def _set_unit(self, name: str, unit: str) -> None:
        self.choose({"units": {key: text for key, text in {**self.choices.units, name: unit}.items() if text}})

    def _tick(self, row: Row, is_read: bool) -> None:
        keep, leave_out = (
            [text for text in texts if text != row.text] for texts in (self.choices.keep, self.choices.leave_out)
        )
        is_undoing = row.text in (self.choices.leave_out if is_read else self.choices.keep)
        (keep if is_read else leave_out).extend([] if is_undoing else [row.text])
        self.choose({"keep": tuple(keep), "leave_out": tuple(leave_out)})

    def _point_out(self, index: QModelIndex) -> None:
        if (row := self.model.lines[index.row()].row) and row.point:
            self.map.point_out(row.point)

    def _reset(self) -> None:
        self.data.forget_fields(self.role)
        self.choose(vars(Choices(figures=self.choices.figures)))

    def _copy(self) -> None:
        QApplication.clipboard().setText(json.dumps(self.choices.to_json(), ensure_ascii=False))


def _add_choice(menu: QMenu, label: str, is_chosen: bool, action: partial[None]) -> None:
    entry = menu.addAction(label)
    entry.setCheckable(True)
    entry.setChecked(is_chosen)
    entry.triggered.connect(lambda: action())
