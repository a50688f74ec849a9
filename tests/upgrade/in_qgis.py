"""Run by a real QGIS with `--code`: uses an earlier release, installs this one over it, and writes down what it saw."""

import json
import os
import sys
import time
import traceback
from pathlib import Path

import pyplugin_installer
import qgis.utils
from qgis import processing
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QDockWidget

NAME = "rural_logistics"
FOLDER = Path(os.environ["UPGRADE_FOLDER"])
seen = {"errors": []}


def note_error(kind, error, trace, *_, **__):
    """In place of QGIS's dialog, which would wait for a click."""
    seen["errors"].append("".join(traceback.format_exception(kind, error, trace)))


def install_and_use(release):
    pyplugin_installer.instance().installFromZipFile(str(FOLDER / f"{release}.zip"))
    dock = qgis.utils.plugins[NAME].dock
    (dock.method if release == "old" else dock.form).folder.setFilePath(str(FOLDER))
    dock.load_sample()
    dock.controls.widgets["ITERATIONS"].setValue(2000)
    earlier = dock.results.path
    dock.bar.run.click()
    while not dock.runner.is_free():
        time.sleep(0.01)
        QgsApplication.processEvents()
    seen[f"{release} plan"] = dock.results.path not in (None, earlier)
    sample = Path(qgis.utils.home_plugin_path, NAME, "resources", "sample")
    layers = {role: str(sample / f"{role.lower()}.geojson") for role in ("CDC", "TDS", "VSP")}
    files = {"OUTPUT": str(FOLDER / f"{release}.gpkg"), "REPORT": str(FOLDER / f"{release}.html")}
    processing.run("rurallogistics:plan", {**layers, **files, "ITERATIONS": 2000, "PARCEL_KG": 1.2})


def own_modules():
    return {name: module for name, module in sys.modules.items() if name.partition(".")[0] == NAME}


def upgrade():
    sys.excepthook = qgis.utils.showException = note_error
    try:
        install_and_use("old")
        old = own_modules()
        install_and_use("new")
        processing.run(
            "rurallogistics:report", {"RESULT": str(FOLDER / "old.gpkg"), "OUTPUT": str(FOLDER / "old.docx")}
        )
        seen["stale"] = sorted(name for name, module in own_modules().items() if module is old.get(name))
        seen["docks"] = len(qgis.utils.iface.mainWindow().findChildren(QDockWidget, "RuralLogisticsDock"))
    except Exception:
        note_error(*sys.exc_info())
    (FOLDER / "seen.json").write_text(json.dumps(seen))
    os._exit(0)  # QGIS would ask whether to save the project


QTimer.singleShot(0, upgrade)
