"""Versions and paths for a bug report. It is in English, for whoever maintains the plugin."""

from __future__ import annotations

import platform
import sys

from osgeo import gdal
from qgis.core import Qgis, QgsApplication
from qgis.PyQt.QtCore import PYQT_VERSION_STR, qVersion

from .. import __version__
from ..solver import PlanningError
from .host import Host
from .installer import installed_tags, saved_index, without_passwords
from .interpreter import chosen_python
from .profile import data_folder
from .supervisor import SCRIPT, run_worker


def diagnostics(host: Host) -> str:
    facts = {
        "Rural Logistics Planner": f"{__version__} {SCRIPT.parents[1]}",
        "QGIS": f"{Qgis.QGIS_VERSION}, Qt {qVersion()}, PyQt {PYQT_VERSION_STR}, GDAL {gdal.__version__}",
        "System": f"{platform.platform()}, locale {QgsApplication.locale()}",
        "QGIS's Python": f"{sys.version.split()[0]}, executable {sys.executable}, prefix {sys.exec_prefix}",
        "Chosen Python": chosen_python() or "none",
        "Profile folder": data_folder(),
        "Installed packages": ", ".join(installed_tags()) or "none",
        "Package index": saved_index() or "default",
    }
    try:
        facts |= {f"Solver's {name}": text for name, text in run_worker({"job": "describe"}, host)["versions"].items()}
    except PlanningError as error:
        facts["Solver"] = error
    return without_passwords("\n".join(f"{name}: {value}" for name, value in facts.items()))
