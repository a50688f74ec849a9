"""The grid of vehicles: a column for each, and a line for each of their figures."""

from __future__ import annotations

from html import escape
from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo, QFontMetrics, QKeyEvent
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from ...layers.inputs.declared.columns import VAN_TYPES
from ...layers.inputs.declared.options import Option
from ...solver import InputError
from ...solver.language import tr
from .cells import IN_PARCELS, KIND, LINES, NAME, entered, is_derived, option_key, shown
from .fleets import Fleets, Vehicle, kinds

ROLE = Qt.ItemDataRole
ROOT = QModelIndex()
LOWEST_LINE = 20  # pixels
PADDING = 8  # pixels that a cell keeps free beside its text
SMALLEST_TYPE = 0.8  # of the usual size; a text that needs less widens the columns instead
NARROWEST, WIDEST = 7, 16  # digits that a column is at least as wide as, and is widened to at most
GREY, FAULTY = QColor("#8c8c8c"), QColor("#ffd0c4")


class FleetModel(QAbstractTableModel):
    refused = pyqtSignal(str)  # why what was typed was not taken

    def __init__(self, fleets: Fleets) -> None:
        super().__init__(fleets)
        self.fleets, self.vehicles = fleets, fleets.vehicles
        fleets.changed.connect(self._follow)

    def _follow(self) -> None:
        if len(self.vehicles) != len(self.fleets.vehicles):
            self.beginResetModel()
            self.vehicles = self.fleets.vehicles
            self.endResetModel()
        self.vehicles = self.fleets.vehicles
        self.dataChanged.emit(self.index(0, 0), self.index(len(LINES) - 1, len(self.vehicles) - 1))
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(LINES) - 1)

    def rowCount(self, _parent: QModelIndex = ROOT) -> int:
        return len(LINES)

    def columnCount(self, _parent: QModelIndex = ROOT) -> int:
        return len(self.vehicles)

    def _option(self, line: str, role: str = VAN_TYPES) -> Option | None:
        return self.fleets.controls.options.get(option_key(role, line))

    def _label(self, line: str) -> str:
        option = self._option(line)
        return option.label if option else {NAME: tr("Name"), KIND: tr("Truck or van"), "home": tr("Home")}[line]

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = ROLE.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Vertical:
            return None
        line, option = LINES[section], self._option(LINES[section])
        if role == ROLE.DisplayRole:
            unit = tr("h") if line == "shift" else option.unit if option and line != "life" else ""
            return tr("{label}, {unit}", label=self._label(line), unit=unit) if unit else self._label(line)
        return _help(line, option) if role == ROLE.ToolTipRole else None

    def _at(self, index: QModelIndex) -> tuple[Vehicle, str, str]:
        """A cell's vehicle, its line, and that line's key."""
        line = LINES[index.row()]
        return self.vehicles[index.column()], line, IN_PARCELS.get(line, line)

    def _text(self, vehicle: Vehicle, line: str, key: str) -> str:
        if line == KIND:
            return kinds()[vehicle.role]
        return shown(line, vehicle.cells.get(key, ""), self.fleets.controls.widgets["PARCEL_KG"].value())

    def data(self, index: QModelIndex, role: int = ROLE.DisplayRole) -> Any:
        vehicle, line, key = self._at(index)
        is_unnamed = line == NAME and not vehicle.name
        if role == ROLE.DisplayRole and is_unnamed:
            return "?" if vehicle.is_from_file else tr("unnamed")
        if role in (ROLE.DisplayRole, ROLE.EditRole):
            return self._text(vehicle, line, key)
        if role == ROLE.FontRole:
            font = QFont()
            font.setItalic(key in vehicle.examples)
            font.setBold((line == NAME and not is_unnamed) or self.fleets.is_amended(vehicle, key))
            return font
        if role == ROLE.ForegroundRole:
            return GREY if is_unnamed or is_derived(line, vehicle.cells.get(key, "")) else None
        if role == ROLE.BackgroundRole:
            return FAULTY if line == "capacity" and key not in vehicle.cells else None
        if role == ROLE.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignCenter
        return self._tip(vehicle, line, key) if role == ROLE.ToolTipRole else None

    def _tip(self, vehicle: Vehicle, line: str, key: str) -> str:
        if line == NAME and vehicle.name:
            return f"<qt>{escape(vehicle.name)}</qt>"
        if key in vehicle.examples:
            return tr("An example. Type this county's figure over it.")
        if self.fleets.is_amended(vehicle, key):
            return tr("Typed over the file's figure. Delete it to go back to the file's.")
        return _help(line, self._option(line))

    def flags(self, index: QModelIndex) -> Any:
        vehicle, line, _ = self._at(index)
        if line == KIND:
            is_editable = self.fleets.can_move(vehicle)
        elif vehicle.is_from_file and (line == NAME or not vehicle.name):
            is_editable = False
        else:
            is_editable = line != "returns" or vehicle.role == VAN_TYPES
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsEditable if is_editable else flags

    def setData(self, index: QModelIndex, value: Any, role: int = ROLE.EditRole) -> bool:
        if role != ROLE.EditRole or not self.flags(index) & Qt.ItemFlag.ItemIsEditable:
            return False
        (vehicle, line, key), text = self._at(index), " ".join(str(value).split())
        if line == KIND:
            if text in kinds() and text != vehicle.role:
                self.fleets.move(vehicle, text)
            return True
        try:
            cell = entered(line, text, self._option(line, vehicle.role), self.fleets.controls.values())
        except InputError as wanted:
            words = {"setting": self._label(line), "text": text, "wanted": wanted}
            self.refused.emit(tr("“{setting}” cannot be “{text}”. It must be {wanted}.", **words))
            return False
        self.fleets.edit(vehicle, key, cell)
        return True


def _help(line: str, option: Option | None) -> str:
    own = {
        NAME: tr("A fleet of one kind of vehicle needs no name."),
        KIND: tr("Trucks go from the centre to the stations, and vans from there to the villages."),
        "count": tr("The most vehicles of this kind in the whole county."),
        "capacity_parcels": tr("The same capacity in parcels. Type either; the other follows, in grey."),
        "home": tr("The only station, or for trucks centre, that has them."),
    }
    return own.get(line) or (option.help if option else "")


def _shrunk(font: QFont, text: str, room: int) -> QFont:
    """The largest font in which the text fits, or else the smallest that is allowed."""
    usual, fitted = QFontInfo(font).pixelSize(), QFont(font)
    for pixels in range(usual - 1, int(SMALLEST_TYPE * usual) - 1, -1):
        if QFontMetrics(fitted).horizontalAdvance(text) <= room:
            break
        fitted.setPixelSize(pixels)
    return fitted


class _Editors(QStyledItemDelegate):
    """Only what was typed counts, so that a look into a cell does not confirm an example."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: QModelIndex) -> None:
        super().initStyleOption(option, index)
        option.font = _shrunk(option.font, option.text, self.parent().columnWidth(index.column()) - PADDING)
        option.fontMetrics = QFontMetrics(option.font)

    def createEditor(self, parent: QWidget, _option: QStyleOptionViewItem, index: QModelIndex) -> QWidget:
        choices = {KIND: kinds(), "returns": {"yes": tr("yes"), "no": tr("no")}}.get(LINES[index.row()])
        if choices is None:
            return QLineEdit(parent)
        box = QComboBox(parent)
        for value, label in choices.items():
            box.addItem(label, value)
        box.activated.connect(lambda: self._choose(box))
        return box

    def _choose(self, box: QComboBox) -> None:
        self.commitData.emit(box)
        if box.isVisible():  # a change of the columns has closed it
            self.closeEditor.emit(box)

    def setEditorData(self, editor: QWidget, index: QModelIndex) -> None:
        if isinstance(editor, QComboBox):
            editor.setCurrentText(index.data(ROLE.EditRole))
        elif not editor.isModified():
            editor.setText(index.data(ROLE.EditRole))
            editor.selectAll()

    def setModelData(self, editor: QWidget, model: QAbstractTableModel, index: QModelIndex) -> None:
        if isinstance(editor, QComboBox):
            if editor.currentText() != index.data(ROLE.EditRole):
                model.setData(index, editor.currentData())
        elif editor.isModified():
            editor.setModified(False)
            model.setData(index, editor.text())


class FleetGrid(QTableView):
    """It is as high as the lines that it shows. One click opens a cell, and Tab goes down a vehicle's column."""

    def __init__(self, model: FleetModel) -> None:
        super().__init__()
        self.setModel(model)
        self.setItemDelegate(_Editors(self))
        self.setAccessibleName(tr("Vehicles"))
        self.setWordWrap(False)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        vehicles, lines = self.horizontalHeader(), self.verticalHeader()
        vehicles.hide()
        vehicles.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        lines.setMinimumSectionSize(1)
        lines.setDefaultSectionSize(max(self.fontMetrics().height(), LOWEST_LINE))
        lines.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        lines.setSectionsClickable(False)
        lines.setHighlightSections(False)
        self.horizontalScrollBar().rangeChanged.connect(self._fit)
        self.clicked.connect(self._open)
        model.dataChanged.connect(self._widen)

    def show_lines(self, wanted: set[str]) -> None:
        for row, line in enumerate(LINES):
            self.setRowHidden(row, line not in wanted)
        self._widen()
        self.updateGeometries()
        self._fit()

    def _widen(self) -> None:
        """Columns are wide enough for every name and figure in the smallest type."""
        model, digit = self.model(), self.fontMetrics().horizontalAdvance("0")
        widths = [NARROWEST * digit]
        for row in (row for row in range(model.rowCount()) if not self.isRowHidden(row)):
            for cell in (model.index(row, column) for column in range(model.columnCount())):
                font = _shrunk(cell.data(ROLE.FontRole).resolve(self.font()), cell.data(), room=0)
                widths.append(QFontMetrics(font).horizontalAdvance(cell.data()) + PADDING)
        self.horizontalHeader().setMinimumSectionSize(min(max(widths), WIDEST * digit))

    def _fit(self) -> None:
        bar = self.horizontalScrollBar()
        below = bar.sizeHint().height() if bar.maximum() else 0
        self.setFixedHeight(self.verticalHeader().length() + below + 2 * self.frameWidth())

    def _open(self, index: QModelIndex) -> None:
        if index.flags() & Qt.ItemFlag.ItemIsEditable and self.state() != QTableView.State.EditingState:
            self.edit(index)

    def moveCursor(self, action: QTableView.CursorAction, modifiers: Any) -> QModelIndex:
        moves = QTableView.CursorAction
        step = {moves.MoveNext: 1, moves.MovePrevious: -1}.get(action)
        if step is None or not self.currentIndex().isValid():
            return super().moveCursor(action, modifiers)
        model = self.model()
        rows = [row for row in range(model.rowCount()) if not self.isRowHidden(row)]
        cells = [model.index(row, column) for column in range(model.columnCount()) for row in rows][::step]
        after = cells[cells.index(self.currentIndex()) + 1 :] if self.currentIndex() in cells else []
        return next((cell for cell in after if cell.flags() & Qt.ItemFlag.ItemIsEditable), QModelIndex())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete and self.currentIndex().isValid():
            self.model().setData(self.currentIndex(), "")
        else:
            super().keyPressEvent(event)
