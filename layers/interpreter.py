"""Finds the Python that runs the worker."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

from qgis.core import QgsProjUtils, QgsSettings

from ..solver import PlanningError
from ..solver.language import tr

VARIABLE, SETTING = "RURAL_LOGISTICS_PYTHON", "rural_logistics/python"


def chosen_python() -> str:
    """The interpreter that the user has named, if any."""
    return (os.environ.get(VARIABLE) or QgsSettings().value(SETTING, "") or "").strip().strip('"')


def own_python(executable: Path, prefix: Path, version: tuple[int, int]) -> Path | None:
    """QGIS's own interpreter. On Windows and macOS, `sys.executable` is QGIS itself."""
    names = (f"python{version[0]}.{version[1]}", "python3", "python.exe", "python3.exe", "python")
    folders = (prefix, prefix / "bin", executable.parent, executable.parent / "bin")
    candidates = [executable] if executable.name.lower().startswith("python") else []
    candidates += [folder / name for folder in folders for name in names]
    return next((path for path in candidates if path.is_file()), None)


def worker_python() -> tuple[str, dict[str, str]]:
    """The interpreter, and the environment to start it in."""
    environment = {**os.environ, "PYTHONIOENCODING": "utf-8", "OPENBLAS_NUM_THREADS": "1"}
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
        return found, environment
    if own := own_python(Path(sys.executable), Path(sys.exec_prefix), sys.version_info[:2]):
        return str(own), environment
    raise PlanningError(tr("QGIS's Python was not found. Name a Python under Method, “Solver's Python”."))
