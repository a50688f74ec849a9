"""Finds the Python that runs the worker, and runs it. It needs no QGIS.

The layouts come from OSGeo4W's `python3` package script (which the standalone installer shares), QGIS's
`platform/macos/python.in`, and conda-forge's QGIS recipe. That of the older macOS bundle comes from QGIS's issue
tracker.
"""

from __future__ import annotations

import os
import shutil
import subprocess  # nosec B404
import sys
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, NamedTuple

from ..solver import PlanningError
from ..solver.language import tr
from .feedback import Host

VARIABLE = "RURAL_LOGISTICS_PYTHON"
PACKAGES = "RURAL_LOGISTICS_PACKAGES"  # read by the start script
OWN_PATHS = ("PYTHONHOME", "PYTHONPATH")  # QGIS's own interpreters need these, which would break any other
IDENTITY = ("PYTHONEXECUTABLE", "__PYVENV_LAUNCHER__")  # these make any interpreter take itself for QGIS's
POLL = 0.05  # seconds
NO_WINDOW = getattr(subprocess, "CREATE_NO_WINDOW", 0)


class Output(NamedTuple):
    has_failed: bool
    lines: list[str]


@dataclass(frozen=True)
class Python:
    path: str
    environment: dict[str, str]

    def with_variables(self, variables: Mapping[str, str]) -> Python:
        return replace(self, environment={**self.environment, **variables})

    def run(self, arguments: list[str], host: Host, watch: Callable[[list[str]], None] = lambda lines: None) -> Output:
        """Run it to its end, unless the host cancels. `watch` is shown the lines that it has printed so far.

        They come through a pipe: on Windows, a log file cannot be removed while a cancelled program still holds it.
        """
        process = subprocess.Popen(  # noqa: S603  # nosec B603
            [self.path, "-u", "-W", "ignore", *arguments],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=Path(__file__).parents[1] / "resources",  # it holds no module that could shadow a library
            env=self.environment,
            creationflags=NO_WINDOW,
        )
        lines: list[str] = []
        reader = threading.Thread(target=_read_lines, args=(process.stdout, lines), daemon=True)
        reader.start()
        try:
            while process.poll() is None:
                host.check_cancel()
                watch(list(lines))
                time.sleep(2 * POLL)
            reader.join(5)
        finally:
            process.kill()
            process.wait()
        return Output(process.returncode != 0, list(lines))


def _read_lines(pipe: IO[bytes], lines: list[str]) -> None:
    with suppress(OSError), pipe:
        for line in pipe:
            if text := line.decode("utf-8", "replace").strip():
                lines.append(text)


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


def find_python(chosen: str, packages: Path) -> Python | None:
    """The interpreter that the user has `chosen`, or else QGIS's own, or None if that cannot be found."""
    environment = {**os.environ, "PYTHONIOENCODING": "utf-8", "OPENBLAS_NUM_THREADS": "1", PACKAGES: str(packages)}
    if chosen:
        if not (found := shutil.which(chosen)):
            raise PlanningError(
                tr(
                    "The solver's Python is set to {path}, which is not a program. Correct {variable} or the setting.",
                    path=chosen,
                    variable=VARIABLE,
                )
            )
        path = Path(found).absolute()
        is_own = any(path.is_relative_to(own) for own in (sys.prefix, Path(sys.executable).parent))
        harmful = IDENTITY if is_own else IDENTITY + OWN_PATHS
        return Python(str(path), {name: value for name, value in environment.items() if name not in harmful})
    if own := own_python(Path(sys.executable or "qgis"), Path(sys.exec_prefix), sys.version_info[:2]):
        path, more = unwrapped(own, sys.version_info[:2])
        return Python(str(path), environment | more)
    return None
