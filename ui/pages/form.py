"""All that a planner can enter: a row for each control, in the sections of the list of further settings."""

from __future__ import annotations

import os
from collections import defaultdict

from qgis.core import QgsSettings
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QWidget

from ...layers.inputs.declared.columns import (
    CDC,
    ESTIMATE,
    LINES,
    MAIN,
    ROADS,
    TDS,
    TODAY,
    TYPE_TABLES,
    VSP,
    centre_label,
)
from ...layers.inputs.declared.examples import LOCAL_FIGURES, PRICES, example_keys
from ...layers.inputs.declared.options import (
    BULK,
    FLEETS,
    MAP,
    METHOD,
    PARCELS,
    READING,
    SEARCH,
    SLOW_DAYS,
    Option,
    crs_help,
    new_project_values,
    options,
)
from ...runtime import interpreter, profile
from ...solver.language import bracketed, in_currency, tr
from ...solver.model.keys import ACCOUNTS, RULES, WEEK, WORKING_DAY
from ..inputs.sites import PERIOD
from ..inputs.sources import Sources
from ..widgets.basics import button
from .relevance import BY_THE_PARCEL, idle_settings
from .rows import Row

#: The keys of the rows that are no option, column or layer.
CRS, PRICE_TODAY, FOLDER, PYTHON, INSTALL = "CRS", "PRICE_TODAY", "FOLDER", "PYTHON", "INSTALL"
WITHOUT_LAYER = "SUGGESTED_"  # before a column's key, for the one figure that takes its place
CENTRE, SUGGESTED_RENT = "CDC_POINT", f"{WITHOUT_LAYER}RENT"
EDIT_CANDIDATES, EDIT_ROADS = "EDIT_CANDIDATES", "ROAD_EDITS"
#: The sections of what does not belong with the others of its group.
SECTION_OF = {
    "PARCEL_KG": ESTIMATE,
    "FREIGHT_DAY": ESTIMATE,
    "SAFETY": ESTIMATE,
    "CORRELATION": ESTIMATE,
    "DETOUR": ROADS,
    "START_TIME": WEEK,
    "LUNCH": WEEK,
}
MERGED = {LINES: ROADS, BULK: ESTIMATE, WORKING_DAY: WEEK, SLOW_DAYS: WEEK, SEARCH: METHOD, MAIN: METHOD}
MERGED[MAP] = READING
MERGED |= dict.fromkeys((*FLEETS, PARCELS), ACCOUNTS)


def is_of_vehicles(option: Option) -> bool:
    """Whether the table of vehicles has it."""
    return option.group in (*FLEETS, PARCELS) and not any(price.upper() in option.key for price in PRICES)


def _price_labels() -> dict[str, str]:
    """Each names its unit, which a box that reads "not given" does not show."""
    vans = {
        "VAN_INCOME": tr("Income per kg"),
        "VAN_INCOME_PER_PARCEL": tr("Income per parcel"),
        "VAN_SUBSIDY": tr("Subsidy per kg"),
        "VAN_SUBSIDY_PER_PARCEL": tr("Subsidy per parcel"),
    }
    return vans | {key.replace("VAN", "TRUCK"): bracketed(label, tr("added for trucks")) for key, label in vans.items()}


class Form(QObject):
    changed = pyqtSignal()

    def __init__(self, data: Sources) -> None:
        super().__init__(data)
        self.data, self.controls = data, data.controls
        self.rows: dict[str, Row] = {}
        self.sections: dict[str, list[str]] = defaultdict(list)  # the rows' keys, by the section's title
        self.idle: dict[str, str] = {}
        self._titles = {
            READING: tr("Places"),
            ESTIMATE: tr("Freight"),
            ROADS: tr("Roads and buses"),
            WEEK: tr("Days and hours"),
            RULES: tr("Rules"),
            ACCOUNTS: tr("Money"),
            TODAY: tr("Today's network"),
            METHOD: tr("Method and files"),
        }
        self.sections.update({title: [] for title in self._titles.values()})
        self._add_inputs()
        self._add_options()
        self._add_fields()
        self._add_tools()
        self.controls.widgets["CURRENCY"].textChanged.connect(self._show_units)
        self._due = QTimer(self)  # one change often brings many signals
        self._due.setSingleShot(True)
        self._due.timeout.connect(self.follow)
        for signal in (data.changed, self.controls.changed):
            signal.connect(self._due.start)
        self.follow()

    def add(self, group: str, key: str, label: str, field: QWidget, has_own_label: bool = False) -> None:
        self.rows[key] = Row(label, field, has_own_label)
        self.sections[self._titles.get(group, group)].append(key)

    def _add_inputs(self) -> None:
        for key, picker in self.data.pickers.items():
            if key not in TYPE_TABLES:
                group = ROADS if key in (ROADS, LINES) else READING if key in (CDC, TDS, VSP) else ESTIMATE
                self.add(group, key, picker.role.label, picker, has_own_label=True)
        sites = self.data.sites
        self.add(READING, CENTRE, centre_label(), sites.chooser, has_own_label=True)
        for key, option in sites.figures.options.items():
            if key != PERIOD:
                field = sites.rent if key == "RENT" else sites.figures.widgets[key]
                self.add(READING, WITHOUT_LAYER + key, option.label, field)
        self.add(READING, EDIT_CANDIDATES, sites.edit.text(), sites.edit)
        self.add(ROADS, EDIT_ROADS, self.data.roads.switch.text(), self.data.roads.switch)
        self.add(READING, CRS, tr("CRS if missing"), self.data.crs)
        self.rows[CRS].setToolTip(crs_help())  # QGIS replaces the picker's own

    def _add_options(self) -> None:
        """An amount by the parcel stands below the same by the kg."""
        declared = {key: option for key, option in self.controls.options.items() if not is_of_vehicles(option)}
        keys = sorted(
            (key for key in declared if key not in BY_THE_PARCEL.values()), key=lambda key: key != "PARCEL_KG"
        )
        prices = _price_labels()
        labels = prices | {
            key: tr("{label}, {unit}", label=declared[key].label, unit=declared[key].unit)
            for key in ("DAILY_ABOVE_KG", "DAILY_ABOVE_PARCELS")
        }
        for key in keys:
            group = SECTION_OF.get(key) or MERGED.get(declared[key].group, declared[key].group)
            for each in filter(None, (key, BY_THE_PARCEL.get(key))):
                label = labels.get(each, declared[each].label)
                self.add(group if group in self._titles else RULES, each, label, self.controls.widgets[each])
        self.controls.widgets["DAYS"].setSpecialValueText(tr("every day alike"))
        for key in prices:
            self.controls.widgets[key].setSpecialValueText(tr("not given"))

    def _add_fields(self) -> None:
        for column in self.data.columns:
            if column.role not in TYPE_TABLES:
                own = tr("Fields: {layer}", layer=self.data.pickers[column.role].role.short)
                self.add(
                    TODAY if column.group == TODAY else own, column.key, column.label, self.data.fields[column.key]
                )

    def _add_tools(self) -> None:
        self.today = button(
            tr("Price today"), tr("Price what the county does now. Later plans state their saving against it.")
        )
        self.folder = QgsFileWidget()
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.folder.lineEdit().setPlaceholderText(tr("beside the project"))
        self.folder.setToolTip(tr("Each run writes a new GeoPackage here. For an unsaved project: your QGIS profile."))

        # This names a program to run, so it belongs to the user's profile and never to a project file.
        python = QgsFileWidget()
        python.setFilePath(profile.chosen_python())
        python.setEnabled(not os.environ.get(interpreter.VARIABLE))
        python.lineEdit().setPlaceholderText(tr("QGIS's own"))
        python.setToolTip(tr("The Python that runs the search. One with Numba and scikit-learn is far faster."))
        python.fileChanged.connect(lambda path: QgsSettings().setValue(profile.PYTHON_SETTING, path))

        self.install = button(tr("Install solver packages"), tr("Leave slow mode. It needs no administrator rights."))
        self.diagnostics = button(
            tr("Copy diagnostics"), tr("Put versions and paths on the clipboard, for a bug report.")
        )
        self.paper = button(tr("The paper's values"), tr("The vehicles and prices of Lu and others (2024), Table 3."))
        self.paper.clicked.connect(self._use_the_papers_values)
        self.add(TODAY, PRICE_TODAY, self.today.text(), self.today)
        self.add(METHOD, FOLDER, tr("Results folder"), self.folder)
        self.add(METHOD, PYTHON, tr("Solver's Python"), python)
        for key, widget in (("PAPER", self.paper), (INSTALL, self.install), ("DIAGNOSTICS", self.diagnostics)):
            self.add(METHOD, key, widget.text(), widget)

    def _use_the_papers_values(self) -> None:
        controls, reset = self.controls, (*FLEETS, PARCELS, WORKING_DAY)
        others = {key for key, option in controls.options.items() if option.group not in reset}
        kept = {key: value for key, value in controls.values().items() if key in others}
        controls.set_values(kept, controls.given & others)

    def _show_units(self, currency: str) -> None:
        with in_currency(currency):
            self.controls.show_units(options())
            self.data.sites.show_units()

    def changed_settings(self) -> set[str]:
        """Those that apply, and differ from a new project's."""
        values, usual = self.controls.values(), new_project_values()
        keys = {key for key, option in self.controls.options.items() if values[key] != usual.get(key, option.default)}
        keys |= {key for key in self.data.fields if self.data.is_own_field(key)}
        keys |= {CRS} if self.data.crs.crs().isValid() else set()
        keys |= {WITHOUT_LAYER + key for key, value in self.data.sites.figures.values().items() if value}
        keys |= {FOLDER} if self.folder.filePath() else set()
        return (keys & self.rows.keys()) - self.idle.keys()

    def examples(self) -> list[str]:
        """The figures that apply and are still examples. A price of 0 has not been entered, and is none."""
        values = self.controls.values()
        keys = example_keys(values, self.controls.given) - self.idle.keys()
        return [key for key in LOCAL_FIGURES if key in keys and (values[key] or key not in BY_THE_PARCEL)]

    def follow(self) -> None:
        self.idle = idle_settings(self.data, self.controls.values())
        if not self.data.has(ROADS):
            self.idle[EDIT_ROADS] = ROADS
        if self.data.has(CDC):
            self.idle[CENTRE] = CDC
        for key, option in self.data.sites.figures.options.items():
            if self.data.has(option.group):
                self.idle[WITHOUT_LAYER + key] = key
            else:
                self.idle[key] = WITHOUT_LAYER + key
        if not self.data.has(VSP):
            self.idle |= dict.fromkeys((PRICE_TODAY, EDIT_CANDIDATES, CENTRE), VSP)
        examples = self.examples()
        for key in LOCAL_FIGURES:
            font = self.controls.widgets[key].font()
            font.setItalic(key in examples)
            self.controls.widgets[key].setFont(font)
        self.changed.emit()
