"""The plugin's own folders in the user's QGIS profile."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication


def data_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()) / "rural_logistics"


def packages_folder() -> Path:
    """It holds one folder for each kind of Python that packages were installed for."""
    return data_folder() / "packages"
