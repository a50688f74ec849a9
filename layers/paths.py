"""The files that layers come from, and the folder of a project."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import QgsProject, QgsProviderRegistry, QgsVectorLayer


def path_of(layer: QgsVectorLayer) -> str:
    return QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path") or ""


def project_folder(project: QgsProject) -> Path | None:
    """None if the project is not yet saved, or is saved on a database server.

    `homePath` alone will not do: for a project in a GeoPackage, it begins with "geopackage:".
    """
    storage = project.projectStorage()
    file = storage.filePath(project.fileName()) if storage else project.absoluteFilePath()
    preset = Path(project.presetHomePath())
    if preset.is_absolute():
        return preset
    return Path(os.path.normpath(Path(file).absolute().parent / preset)) if file else None


def resolved(path: str | Path) -> Path:
    """A layer's source may be an address, or on a drive that is not ready."""
    try:
        return Path(path).resolve()
    except (OSError, ValueError):
        return Path(path)
