"""A widget for each declared option, and the rows that are typed for each fleet's types."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.gui import QgsDoubleSpinBox
from qgis.PyQt.QtCore import QObject, QTime, pyqtSignal
from qgis.PyQt.QtWidgets import QCheckBox, QComboBox, QLineEdit, QSizePolicy, QTimeEdit, QWidget

from ...layers.inputs.declared.options import Option, Values
from ...solver.formats.documents import Json

CLOCK = "HH:mm"


class _Number(QgsDoubleSpinBox):
    def textFromValue(self, value: float) -> str:
        """Without trailing zeros: "1.5", not "1.500"."""
        text, point = super().textFromValue(value), self.locale().decimalPoint()
        return text.rstrip("0").rstrip(point) if point in text else text

    def valueFromText(self, text: str) -> float:
        """An emptied box goes back to its special text, such as "not given". No digit counts that is not shown."""
        if self.specialValueText() and not text.removesuffix(self.suffix()).strip():
            return self.minimum()
        return round(super().valueFromText(text), self.decimals())


class Controls(QObject):
    changed = pyqtSignal()

    def __init__(self, parent: QObject, declared: Iterable[Option], tables: Iterable[str] = ()) -> None:
        super().__init__(parent)
        self.options = {option.key: option for option in declared}
        self.widgets = {key: self._widget(option) for key, option in self.options.items()}
        self.given: set[str] = set()  # the options that the user has entered
        self._is_setting = False
        self.tables: dict[str, list[dict[str, str]]] = {role: [] for role in tables}  # each row's cells by key
        self.set_values({})

    def _edited(self, key: str) -> None:
        if not self._is_setting:
            self.given.add(key)
            self.changed.emit()

    def show_units(self, declared: Iterable[Option]) -> None:
        """The same options, declared again in another currency."""
        for option in declared:
            if option.unit != self.options[option.key].unit:
                self.options[option.key] = option
                self.widgets[option.key].setSuffix(f" {option.unit}")

    def values(self) -> Json:
        values = {key: self._value(self.widgets[key], option) for key, option in self.options.items()}
        return values | {role: [dict(row) for row in rows] for role, rows in self.tables.items()}

    def set_values(self, values: Values, given: Iterable[str] | None = None) -> None:
        """An option without a value goes back to its default. `given` replaces the record of what the user entered."""
        self._is_setting, self.given = True, self.given if given is None else set(given)
        self.tables = {role: [dict(row) for row in values.get(role, ())] for role in self.tables}
        for key, widget in self.widgets.items():
            value = values.get(key, self.options[key].default)
            if isinstance(widget, QCheckBox):
                widget.setChecked(value)
            elif isinstance(widget, QComboBox):
                widget.setCurrentIndex(min(int(value), widget.count() - 1))
            elif isinstance(widget, QLineEdit):
                widget.setText(value)
            elif isinstance(widget, QTimeEdit):
                widget.setTime(QTime.fromString(value or "00:00", CLOCK))
            else:
                widget.setValue(value)
        self._is_setting = False
        self.changed.emit()

    @staticmethod
    def _value(widget: QWidget, option: Option) -> Any:
        if isinstance(widget, QCheckBox):
            return widget.isChecked()
        if isinstance(widget, QComboBox):
            return widget.currentIndex()
        if isinstance(widget, QLineEdit):
            return widget.text().strip() or option.default
        if isinstance(widget, QTimeEdit):
            return "" if option.zero and widget.time() == widget.minimumTime() else widget.time().toString(CLOCK)
        return type(option.default)(widget.value())

    def _widget(self, option: Option) -> QWidget:
        def edited() -> None:
            self._edited(option.key)

        if option.choices:
            widget = QComboBox()
            widget.addItems(option.choices)
            widget.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            widget.currentIndexChanged.connect(edited)
        elif isinstance(option.default, bool):
            widget = QCheckBox(option.label)
            widget.toggled.connect(edited)
        elif option.letters:
            widget = QLineEdit()
            widget.setMaxLength(option.letters)
            widget.setPlaceholderText(option.default or option.zero)
            widget.textChanged.connect(edited)
        elif isinstance(option.default, str):
            widget = QTimeEdit()
            widget.setDisplayFormat(CLOCK)
            widget.setSpecialValueText(option.zero)
            widget.timeChanged.connect(edited)
        else:
            widget = _Number()
            widget.setDecimals(option.decimals)
            widget.setRange(option.least, option.most)
            widget.setSingleStep(0.1 if option.decimals > 1 and option.default < 10 else 1)
            widget.setSuffix(f" {option.unit}" if option.unit else "")
            if option.zero:  # QGIS would show an empty text, too, in place of the least value
                widget.setSpecialValueText(option.zero)
            widget.setShowClearButton(False)
            # Left alone, a spin box is as wide as its largest value.
            widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
            widget.setMinimumWidth(widget.fontMetrics().horizontalAdvance("0" * 11))
            widget.valueChanged.connect(edited)
        widget.setObjectName(option.key)
        widget.setToolTip(option.help)
        return widget
