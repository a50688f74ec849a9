"""The files that layers come from."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProviderRegistry, QgsVectorLayer


def path_of(layer: QgsVectorLayer) -> str:
    return QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path") or ""


def resolved(path: str | Path) -> Path:
    """A layer's source may be an address, or on a drive that is not ready."""
    try:
        return Path(path).resolve()
    except (OSError, ValueError):
        return Path(path)
