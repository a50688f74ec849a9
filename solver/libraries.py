"""The libraries that the solver uses: doing without some, and telling which one a failure comes from."""

from __future__ import annotations

import importlib
import os
import re
import sys
import traceback
from functools import cache
from typing import Any

NEEDED = ("numpy", "scipy")
OPTIONAL = ("shapely", "pyproj", "numba", "threadpoolctl", "sklearn")
UNSAFE_IN_QGIS = ("pyproj", "numba", "threadpoolctl", "sklearn")
OLDEST = {"numpy": (1, 20), "scipy": (1, 5), "shapely": (1, 7), "numba": (0, 59), "sklearn": (0, 23)}
WITHOUT = "RURAL_LOGISTICS_WITHOUT"  # in a worker's environment: the libraries that crashed the one before it

_barred = set(os.environ.get(WITHOUT, "").split())


def do_without(*names: str) -> None:
    """From now on, these optional libraries count as absent."""
    _barred.update(names)


def optional_library(name: str) -> Any:
    """The module, or None if it is absent, barred, too old or does not load."""
    return None if _package(name) in _barred else _imported(name)


def _package(module: str) -> str:
    return module.partition(".")[0]


@cache
def _imported(name: str) -> Any:
    try:
        module = importlib.import_module(name)
    except Exception:  # absent, blocked, or built for another NumPy: each fails in its own way
        return None
    return None if _is_too_old(_package(name)) else module


def _is_too_old(package: str) -> bool:
    numbers = re.findall(r"\d+", str(getattr(sys.modules.get(package), "__version__", "")))
    return len(numbers) >= 2 and (int(numbers[0]), int(numbers[1])) < OLDEST.get(package, (0, 0))


def library_at_fault(error: Exception) -> str | None:
    """The library that caused an error by being absent, too old or unable to load, if one did."""
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    loading = [frame.f_globals.get("__name__", "") for frame in frames if frame.f_code.co_name == "<module>"]
    suspects = [*loading, error.name or ""] if isinstance(error, ImportError) else loading
    suspects += [name for name in NEEDED if _is_too_old(name)]
    return next((name for name in map(_package, suspects) if name in NEEDED + OPTIONAL), None)


def why_unusable(error: Exception) -> str:
    """The last line of what a library said when it failed. It is empty if the library is simply not there."""
    lines = [] if isinstance(error, ModuleNotFoundError) else str(error).strip().splitlines() or [type(error).__name__]
    return "".join(lines[-1:])[:300]


def versions() -> dict[str, str]:
    """For a bug report: each library's version and place, or why it does not load."""
    found = {"Python": f"{sys.version.split()[0]} {sys.executable}"}
    for name in NEEDED + OPTIONAL:
        try:
            module = None if name in _barred else importlib.import_module(name)
            found[name] = f"{module.__version__} {module.__file__}" if module else "not used: it would crash"
        except Exception as error:
            found[name] = f"{type(error).__name__}: {error}"
    return found
