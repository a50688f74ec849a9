"""Rural Logistics Planner. This folder is both the QGIS plugin and the Python package."""

from __future__ import annotations

from typing import Any

__version__ = "1.1.0"


def classFactory(iface: Any) -> Any:
    from .plugin import Plugin  # imported late, so that the solver loads without QGIS

    return Plugin(iface)
