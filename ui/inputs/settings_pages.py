"""The pages for vehicles and prices, for rules, and for the method."""

from __future__ import annotations

import os
from collections.abc import Callable

from qgis.core import QgsSettings
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QCheckBox,
    QFormLayout,
    QGridLayout,
    QGroupBox,
    QHBoxLayout,
    QLabel,
    QVBoxLayout,
    QWidget,
)

from ...layers.inputs.declared.columns import type_roles
from ...layers.inputs.declared.examples import LOCAL_FIGURES, PRICES, example_keys
from ...layers.inputs.declared.option_values import year_of
from ...layers.inputs.declared.options import (
    BY_THE_PARCEL,
    FLEETS,
    METHOD,
    PARCELS,
    SEARCH,
    SLOW_DAYS,
    TRAVEL_FACTORS,
    Option,
    options,
)
from ...runtime import interpreter, profile
from ...solver.language import bracketed, in_currency, labelled, tr
from ...solver.model.keys import ACCOUNTS, RULES, WEEK, WORKING_DAY
from ...solver.solving import METHODS
from ..widgets.basics import button, enclosed, folded_group, new_form, plain_label, show_row
from ..widgets.controls import Controls

RARE_RULES = (
    "HANDOVER",
    "HANDLING",
    "EARLY_PENALTY",
    "LATE_PENALTY",
    "CORRELATION",
    "SPLIT_TRUCKS",
    "SPLIT_VILLAGES",
    "LUNCH",
    "TRUCK_STAY",
)


def _fleet_grid(controls: Controls, is_shown: Callable[[Option], bool]) -> QGridLayout:
    """Trucks beside vans, and then what only vans have."""
    grid, rows = QGridLayout(), dict[str, int]()
    grid.setVerticalSpacing(2)
    for column, (fleet, title) in enumerate((("TRUCK", tr("Trucks")), ("VAN", tr("Vans"))), 1):
        heading = QLabel(title)
        heading.setStyleSheet("font-weight: bold")
        grid.addWidget(heading, 0, column, Qt.AlignmentFlag.AlignHCenter)
        grid.setColumnStretch(column, 1)
        shown = [option for key, option in controls.options.items() if key.startswith(f"{fleet}_") and is_shown(option)]
        for option in shown:
            widget = controls.widgets[option.key]
            if isinstance(widget, QCheckBox):
                widget.setText(labelled(title, option.label))
                grid.addWidget(widget, grid.rowCount(), 0, 1, 3)
                continue
            row = rows.setdefault(option.key.removeprefix(fleet), len(rows) + 1)
            grid.addWidget(widget, row, column)
            if column == 1:
                grid.addWidget(QLabel(option.label), row, 0)
    return grid


def fleet_page(controls: Controls) -> QWidget:
    """A folded group says in its title when it holds something that changes the plan."""
    page = QWidget()
    column = QVBoxLayout(page)
    column.setSpacing(1)
    column.setContentsMargins(8, 3, 8, 3)
    column.addLayout(_fleet_grid(controls, lambda option: option.group in FLEETS and option.since == 1))
    stay_and_detour = QHBoxLayout()
    for (option, widget), label in zip(controls.of_group(WORKING_DAY), (tr("Stay"), tr("Detour"))):
        stay_and_detour.addWidget(QLabel(label))
        stay_and_detour.addWidget(widget, 1)
        widget.setMinimumWidth(widget.fontMetrics().horizontalAdvance("0" * 8))
        widget.setAccessibleName(option.label)
    column.addLayout(stay_and_detour)
    legend = plain_label(tr("Figures in italics are examples. Type over them, or confirm them."))
    column.addWidget(legend)
    parcels = QGroupBox(tr("By the parcel"))
    parcels.setLayout(_fleet_grid(controls, lambda option: option.group == PARCELS))
    column.addWidget(parcels)
    working_day = _fleet_grid(controls, lambda option: option.group in FLEETS and option.since > 1)
    tip = tr("How many vehicles there are, their trips and hours, their load space, and what they cost to buy.")
    day = folded_group("", tip, working_day)
    groups = {}
    for role in type_roles():
        inside = QVBoxLayout()
        inside.addWidget(controls.tables[role.key])
        groups[role] = folded_group("", tr("For a fleet of more than one kind of vehicle."), inside)
    for group in (day, *groups.values()):
        column.addWidget(group)

    def retitle() -> None:
        values = controls.values()
        by_parcel = {
            f"{fleet}_{name.upper()}": values[f"{fleet}_{key}"]
            for fleet in FLEETS
            for name, key in BY_THE_PARCEL.items()
        }
        parcels.setVisible(bool(values["PARCEL_KG"] or any(by_parcel.values())))
        for key, value in by_parcel.items():
            controls.widgets[key].setEnabled(not value)
        for fleet in FLEETS:
            controls.widgets[f"{fleet}_VOLUME"].setEnabled(not values[f"{fleet}_VOLUME_PARCELS"])
        examples = example_keys(values, controls.given)
        for key in LOCAL_FIGURES:
            font = controls.widgets[key].font()
            font.setItalic(key in examples)
            controls.widgets[key].setFont(font)
        for widget in (legend, confirming):
            widget.setVisible(any(not key.endswith(("_INCOME", "_SUBSIDY")) for key in examples))
        own = [option for option in controls.options.values() if option.group in FLEETS and option.since > 1]
        is_used = any(values[option.key] != option.default for option in own)
        day.setTitle(tr("Trips, hours, space, purchase: in use") if is_used else tr("Trips, hours, space, purchase"))
        for role, group in groups.items():
            group.setTitle(bracketed(role.label, len(values[role.key])) if values[role.key] else role.label)

    def reset() -> None:
        others = {
            key for key, option in controls.options.items() if option.group not in (*FLEETS, PARCELS, WORKING_DAY)
        }
        controls.set_values(
            {key: value for key, value in controls.values().items() if key in others}, controls.given & others
        )

    def confirm() -> None:
        """A price of 0 has not been entered, and the paper's own are no county's."""
        prices = {f"{fleet}_{price.upper()}" for fleet in FLEETS for price in PRICES}
        controls.set_values(controls.values(), controls.given | (set(LOCAL_FIGURES) - prices))

    confirming = button(
        tr("Confirm examples"), tr("The examples here and under Rules fit this county. Prices must be typed.")
    )
    resetting = button(tr("The paper's values"), tr("The vehicles and prices of Lu and others (2024), Table 3."))
    buttons = QHBoxLayout()
    for widget, action in ((confirming, confirm), (resetting, reset)):
        widget.clicked.connect(action)
        buttons.addWidget(widget)
    column.addLayout(buttons)
    controls.changed.connect(retitle)
    retitle()
    column.addStretch()
    return page


def _form(controls: Controls, group: str) -> QFormLayout:
    form = new_form()
    controls.fill(form, group)
    return form


def _week_group(controls: Controls) -> QWidget:
    form = _form(controls, WEEK)
    group = folded_group("", tr("Visit small villages on only some days."), form)

    def follow() -> None:
        values = controls.values()
        has_week = values["DAYS"] > 1
        group.setTitle(tr("Week: {days} days", days=values["DAYS"]) if has_week else tr("Week: none, every day alike"))
        controls.widgets["LEAST_VISITS"].setEnabled(has_week)
        for key, is_usual in (
            ("DAILY_ABOVE_KG", not values["PARCEL_KG"]),
            ("DAILY_ABOVE_PARCELS", values["PARCEL_KG"]),
        ):
            for widget in (controls.widgets[key], form.labelForField(controls.widgets[key])):
                widget.setHidden(not (is_usual or values[key]) or group.isCollapsed())
                widget.setEnabled(has_week and values["LEAST_VISITS"] > 0)

    controls.changed.connect(follow)
    group.collapsedStateChanged.connect(follow)
    follow()
    return group


def _slow_days_group(controls: Controls) -> QWidget:
    group = folded_group("", tr("For rain, snow and traffic."), _form(controls, SLOW_DAYS))

    def retitle() -> None:
        is_used = any(controls.widgets[key].value() != 1 for key in TRAVEL_FACTORS)
        group.setTitle(tr("Slow days: in use") if is_used else tr("Slow days"))

    controls.changed.connect(retitle)
    retitle()
    return group


def _accounts_group(controls: Controls) -> QWidget:
    form, inside, sign = _form(controls, ACCOUNTS), QVBoxLayout(), controls.widgets["CURRENCY"]
    inside.addWidget(enclosed(form))
    group = folded_group("", tr("Overhead, fees, interest, the currency and the working year."), inside)

    def retitle() -> None:
        values = controls.values()
        show_row(form, controls.widgets["COST_PER_PARCEL"], bool(values["PARCEL_KG"] or values["COST_PER_PARCEL"]))
        controls.widgets["COST_PER_KG"].setEnabled(not values["COST_PER_PARCEL"])
        own = {"sign": values["CURRENCY"].replace("&", "&&"), "days": year_of(values)}
        if values["OVERHEAD"]:
            group.setTitle(tr("Money: {sign}, {days} days, with overhead", **own))
        elif values["COST_PER_KG"] or values["COST_PER_PARCEL"]:
            group.setTitle(tr("Money: {sign}, {days} days, fees only", **own))
        else:
            group.setTitle(tr("Money: {sign}, {days} days, no overhead", **own))

    def show_units(text: str) -> None:
        with in_currency(text):
            controls.show_units(options())

    sign.textChanged.connect(show_units)
    controls.changed.connect(retitle)
    retitle()
    return group


def _handling_group(controls: Controls, form: QFormLayout) -> QWidget:
    group = folded_group("", tr("Lunch, unloading, shared loads, and the paper's rates."), form)

    def retitle(lunch: str) -> None:
        if lunch.strip():
            group.setTitle(tr("Lunch {times}, handling, penalties", times=lunch.strip().replace("&", "&&")))
        else:
            group.setTitle(tr("Lunch, handling and penalties"))

    controls.widgets["LUNCH"].textChanged.connect(retitle)
    retitle(controls.widgets["LUNCH"].text())
    return group


def rules_page(controls: Controls) -> QWidget:
    """Lunch, unloading and the paper's rates for handling and for missed windows are folded away."""
    page, forms = QWidget(), {is_rare: new_form() for is_rare in (False, True)}
    for option, widget in sorted(controls.of_group(RULES), key=lambda each: each[0].key not in ("LUNCH", "TRUCK_STAY")):
        forms[option.key in RARE_RULES].addRow(*([widget] if isinstance(widget, QCheckBox) else [option.label, widget]))
    column = QVBoxLayout(page)
    column.addLayout(forms[False])
    column.addWidget(_week_group(controls))
    column.addWidget(_slow_days_group(controls))
    column.addWidget(_accounts_group(controls))
    column.addWidget(_handling_group(controls, forms[True]))
    column.addStretch()
    return page


class MethodPage(QWidget):
    def __init__(self, controls: Controls) -> None:
        super().__init__()
        page = QVBoxLayout(self)
        forms = {group: _form(controls, group) for group in (METHOD, SEARCH)}

        def enable_parameters(chosen: int) -> None:
            for option, widget in controls.of_group(METHOD):
                widget.setEnabled(option.key == "METHOD" or METHODS[chosen] == "insga2")

        controls.widgets["METHOD"].currentIndexChanged.connect(enable_parameters)
        enable_parameters(controls.widgets["METHOD"].currentIndex())

        self.folder = QgsFileWidget()
        self.folder.setStorageMode(QgsFileWidget.StorageMode.GetDirectory)
        self.folder.lineEdit().setPlaceholderText(tr("beside the project"))
        self.folder.setToolTip(tr("Each run writes a new GeoPackage here. For an unsaved project: your QGIS profile."))
        forms[SEARCH].addRow(tr("Results folder"), self.folder)

        # This names a program to run, so it belongs to the user's profile and never to a project file.
        python = QgsFileWidget()
        python.setFilePath(profile.chosen_python())
        python.setEnabled(not os.environ.get(interpreter.VARIABLE))
        python.lineEdit().setPlaceholderText(tr("QGIS's own"))
        python.setToolTip(tr("The Python that runs the search. One with Numba and scikit-learn is far faster."))
        python.fileChanged.connect(lambda path: QgsSettings().setValue(profile.PYTHON_SETTING, path))
        forms[SEARCH].addRow(tr("Solver's Python"), python)

        self.install = button(tr("Install solver packages"), tr("Leave slow mode. It needs no administrator rights."))
        self.diagnostics = button(
            tr("Copy diagnostics"), tr("Put versions and paths on the clipboard, for a bug report.")
        )
        page.addLayout(forms[METHOD])
        page.addWidget(
            folded_group(
                tr("Search and files"), tr("Seed, threads, the results folder and the solver's Python."), forms[SEARCH]
            )
        )
        page.addWidget(self.install)
        page.addWidget(self.diagnostics)
        page.addStretch()
