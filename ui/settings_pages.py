"""The pages for vehicles and prices, for rules, and for the method."""

from __future__ import annotations

import os

from qgis.core import QgsSettings
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QFormLayout, QGridLayout, QLabel, QVBoxLayout, QWidget

from ..layers.inputs.options import FLEETS, METHOD, RULES, SEARCH
from ..runtime import interpreter, profile
from ..solver.language import tr
from ..solver.solving import METHODS
from .controls import Controls
from .widgets import button, folded_group, new_form


def fleet_page(controls: Controls) -> QWidget:
    page = QWidget()
    grid = QGridLayout(page)
    for column, (group, title) in enumerate((("TRUCK", tr("Trucks")), ("VAN", tr("Vans"))), 1):
        heading = QLabel(title)
        heading.setStyleSheet("font-weight: bold")
        grid.addWidget(heading, 0, column, Qt.AlignmentFlag.AlignHCenter)
        grid.setColumnStretch(column, 1)
        for row, (option, widget) in enumerate(controls.of_group(group), 1):
            grid.addWidget(widget, row, column)
            if column == 1:
                grid.addWidget(QLabel(option.label), row, 0)

    def reset() -> None:
        controls.set_values({k: v for k, v in controls.values().items() if controls.options[k].group not in FLEETS})

    resetting = button(
        tr("Reset to the paper's values"), tr("The vehicles and prices of Lu and others (2024), Table 3.")
    )
    resetting.clicked.connect(reset)
    grid.addWidget(resetting, grid.rowCount(), 1, 1, 2)
    grid.setRowStretch(grid.rowCount(), 1)
    return page


def _form(controls: Controls, group: str) -> QFormLayout:
    form = new_form()
    controls.fill(form, group)
    return form


def rules_page(controls: Controls) -> QWidget:
    page = QWidget()
    page.setLayout(_form(controls, RULES))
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
