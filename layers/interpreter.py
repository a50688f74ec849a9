"""Finds the Python that runs the worker."""

from __future__ import annotations

import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsProjUtils, QgsSettings

from ..solver import PlanningError
from ..solver.language import tr
from .profile import packages_folder

VARIABLE, SETTING = "RURAL_LOGISTICS_PYTHON", "rural_logistics/python"
PACKAGES = "RURAL_LOGISTICS_PACKAGES"  # read by the start script


@dataclass(frozen=True)
class Python:
    path: str
    environment: dict[str, str]


def chosen_python() -> str:
    """The interpreter that the user has named, if any."""
    return (os.environ.get(VARIABLE) or QgsSettings().value(SETTING, "") or "").strip().strip('"')


def own_python(executable: Path, prefix: Path, version: tuple[int, int]) -> Path | None:
    """QGIS's own interpreter. On Windows and macOS, `sys.executable` is QGIS itself.

    On Linux it is the first python3 on the path, which may be any other Python.
    """
    versioned = f"python{version[0]}.{version[1]}"
    contents = next((folder for folder in reversed(executable.parents) if folder.name == "Contents"), executable.parent)
    candidates = [
        *([executable] if executable.name.lower().startswith("python") and executable.is_relative_to(prefix) else []),
        prefix / "python.exe",  # OSGeo4W, the standalone installer and conda on Windows
        contents / "MacOS" / "python",  # the vcpkg bundle's wrapper, which sets PYTHONHOME
        contents / "MacOS" / "bin" / versioned,  # the earlier bundle of QGIS-Mac-Packager
        contents / "MacOS" / "bin" / "python3",
        prefix / "bin" / versioned,  # Linux, and conda elsewhere
        prefix / "bin" / "python3",
        prefix / "tools" / "python3" / versioned,  # a vcpkg build
        *(executable.with_name(name) for name in ("python3.exe", "python.exe", versioned)),
    ]
    return next((path for path in candidates if path.is_file()), None)


def unwrapped(python: Path, version: tuple[int, int]) -> tuple[Path, dict[str, str]]:
    """Some releases of the macOS wrapper fail on a path with a space, so do what it does."""
    real, home = python.with_name(f"python{version[0]}.{version[1]}"), python.parent.with_name("Frameworks")
    if python.parent.name == "MacOS" and real.is_file() and home.is_dir():
        return real, {"PYTHONHOME": str(home)}
    return python, {}


def worker_python() -> Python | None:
    """None if QGIS's own cannot be found and the user has named no other."""
    environment = {
        **os.environ,
        "PYTHONIOENCODING": "utf-8",
        "OPENBLAS_NUM_THREADS": "1",
        PACKAGES: str(packages_folder()),
    }
    if "PROJ_LIB" not in environment:  # a system pyproj does not find its data from a virtual environment
        environment.setdefault("PROJ_DATA", os.pathsep.join(QgsProjUtils.searchPaths()))
    if chosen := chosen_python():
        if not (found := shutil.which(chosen)):
            raise PlanningError(
                tr(
                    "The solver's Python is set to {path}, which is not a program. Correct {variable} or the setting.",
                    path=chosen,
                    variable=VARIABLE,
                )
            )
        # QGIS's own interpreters need its paths, which would break any other.
        if not any(Path(found).absolute().is_relative_to(own) for own in (sys.prefix, Path(sys.executable).parent)):
            environment.pop("PYTHONHOME", None)
            environment.pop("PYTHONPATH", None)
        return Python(found, environment)
    if own := own_python(Path(sys.executable or "qgis"), Path(sys.exec_prefix), sys.version_info[:2]):
        path, more = unwrapped(own, sys.version_info[:2])
        return Python(str(path), environment | more)
    return None
