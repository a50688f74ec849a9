"""Rural Logistics Planner. This folder is both the QGIS plugin and the Python package."""

from __future__ import annotations

import sys
from typing import Any

__version__ = "1.2.0"

# QGIS unloads only the modules that an import names, and not the packages above them. After Install from ZIP,
# those would still hand out the earlier release's modules.
for _stale in [name for name in list(sys.modules) if name.startswith(f"{__name__}.")]:
    del sys.modules[_stale]


def classFactory(iface: Any) -> Any:
    from .plugin import Plugin  # imported late, so that the solver loads without QGIS

    return Plugin(iface)
