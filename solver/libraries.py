"""Libraries that the solver can do without."""

from __future__ import annotations

import importlib
import sys
from functools import cache
from typing import Any

LIBRARIES = ("numpy", "scipy", "shapely", "pyproj", "numba", "sklearn")

_inside_qgis = False


def stay_inside_qgis() -> None:
    """For solving in QGIS's own process, which Numba and pyproj can crash: from now on, load none of these."""
    global _inside_qgis
    _inside_qgis = True


def optional_library(name: str) -> Any:
    """The module, or None."""
    return None if _inside_qgis else _imported(name)


@cache
def _imported(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except Exception:  # absent, blocked, or built for another NumPy: each fails in its own way
        return None


def versions() -> dict[str, str]:
    """For a bug report: each library's version and place, or why it does not load."""
    found = {"Python": f"{sys.version.split()[0]} {sys.executable}"}
    for name in ("numpy", "scipy", "shapely") if _inside_qgis else LIBRARIES:
        try:
            module = importlib.import_module(name)
            found[name] = f"{module.__version__} {module.__file__}"
        except Exception as error:
            found[name] = f"{type(error).__name__}: {error}"
    return found
