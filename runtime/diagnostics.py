"""Versions and paths for a bug report. It is in English, for whoever maintains the plugin."""

from __future__ import annotations

import platform
import sys

from osgeo import gdal
from qgis.core import Qgis, QgsApplication
from qgis.PyQt.QtCore import PYQT_VERSION_STR, qVersion

from .. import __version__
from ..solver import PlanningError
from .feedback import Host
from .installer import installed_tags, without_passwords
from .profile import chosen_python, data_folder, packages_folder, saved_index
from .supervisor import run_worker
from .worker_process import SCRIPT


def diagnostics(host: Host) -> str:
    facts = {
        "Rural Logistics Planner": f"{__version__} {SCRIPT.parents[1]}",
        "QGIS": f"{Qgis.QGIS_VERSION}, Qt {qVersion()}, PyQt {PYQT_VERSION_STR}, GDAL {gdal.__version__}",
        "System": f"{platform.platform()}, locale {QgsApplication.locale()}",
        "QGIS's Python": f"{sys.version.split()[0]}, executable {sys.executable}, prefix {sys.exec_prefix}",
        "Chosen Python": chosen_python() or "none",
        "Profile folder": data_folder(),
        "Installed packages": ", ".join(installed_tags(packages_folder())) or "none",
        "Package index": saved_index() or "default",
    }
    try:
        facts |= {f"Solver's {name}": text for name, text in run_worker({"job": "describe"}, host)["versions"].items()}
    except PlanningError as error:
        facts["Solver"] = error
    return without_passwords("\n".join(f"{name}: {value}" for name, value in facts.items()))
