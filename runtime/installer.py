"""Installs the solver's packages into a private folder of the profile. QGIS never has that folder on its path.

Before the download, a package of a few kB shows whether this Python can load such packages at all. Nothing takes effect
until all has worked. pip ignores an http:// index, unless its host is in pip's own setting `trusted-host`.
"""

from __future__ import annotations

import os
import re
import shutil
import sys
import sysconfig
from dataclasses import dataclass, replace
from pathlib import Path

from ..solver import PlanningError, Progress
from ..solver.formats.files import replace_patiently
from ..solver.language import tr
from .feedback import Host
from .interpreter import PACKAGES, Output, Python
from .worker_process import SCRIPT, ask_worker

REQUIREMENTS = Path(__file__).parents[1] / "resources" / "packages.txt"
# A download of a few kB with machine code in it. If that cannot load, neither could the 150 MB.
TRIAL_PACKAGE, TRIAL_MODULE = "markupsafe", "markupsafe._speedups"
LOAD_TRIAL = "import importlib, sys; sys.path.insert(0, sys.argv[1]); importlib.import_module(sys.argv[2])"
SIGNATURE_FAULTS = re.compile("Team ID|code signature|library validation", re.IGNORECASE)
# What pip prints, always in English.
IGNORED_INDEX = re.compile(r"located at (\S+) is not a trusted or secure host")
NETWORK_FAULTS = re.compile("Retrying|Could not fetch URL|connection broken|timed out|HTTP error", re.IGNORECASE)
NO_WHEEL = re.compile(r"No matching distribution found for ([\w.-]+)|ResolutionImpossible")
PATIENCE = 10  # seconds for which a virus scanner may hold fresh files
WHEELS = 12  # about as many as the requirements come to; it only paces the progress bar
# Python has pip as a module, or at least carries a wheel of it for making virtual environments.
FIND_PIP = """
import glob, importlib.util, os, sysconfig
homes = [os.path.join(sysconfig.get_path("stdlib"), "ensurepip", "_bundled"), "/usr/share/python-wheels"]
wheels = [wheel for home in homes for wheel in glob.glob(os.path.join(glob.escape(home), "pip-*.whl"))]
print("module" if importlib.util.find_spec("pip") else wheels[0] if wheels else "none")
"""


@dataclass(frozen=True)
class Origin:
    """A folder of wheels, or else a package index, which is pip's own if none is given."""

    folder: str = ""
    index: str = ""
    proxy: str = ""
    not_by_proxy: str = ""

    def environment(self) -> dict[str, str]:
        """Passwords go here and not into arguments, which other users of the computer can read."""
        if self.folder:
            return {"PIP_NO_INDEX": "1"}
        given = {"PIP_INDEX_URL": self.index, "no_proxy": self.not_by_proxy}
        given |= dict.fromkeys(("http_proxy", "https_proxy"), self.proxy)
        return {name.upper() if os.name == "nt" else name: value for name, value in given.items() if value}


def installed_tags(home: Path) -> list[str]:
    return sorted(folder.name for folder in home.glob("*") if not folder.name.startswith("."))


def is_outdated(home: Path) -> bool:
    """Whether packages were installed, but only for another Python than this one."""
    tags = installed_tags(home)
    return bool(tags) and f"{sys.implementation.cache_tag}-{sysconfig.get_platform()}" not in tags


def without_passwords(text: str) -> str:
    return re.sub(r"://[^/\s]*@", "://***@", text)


def install(python: Python | None, home: Path, origin: Origin, host: Host) -> None:
    """The packages take their place in `home` only after they have compiled the kernel. Until then nothing changes."""
    if python is None:
        raise PlanningError(tr("QGIS's Python was not found. Name a Python under Further settings, “Solver's Python”."))
    host.report(Progress("installing"))
    staging = home / f".{os.getpid()}"
    try:
        for leftover in home.glob(".*"):  # of an install that was cut off
            shutil.rmtree(leftover, ignore_errors=True)
        staging.mkdir(parents=True, exist_ok=True)
        tag = _succeeded(python.run([str(SCRIPT), "--tag"], host))[-1]
        pip = _Pip(python, origin, staging, host)
        index_answers = not origin.folder and _try_machine_code(python, pip, staging / "trial", host)
        if (output := pip.install(staging / tag, "--requirement", str(REQUIREMENTS))).has_failed:
            raise _failure(_advice("\n".join(output.lines), origin, index_answers, tag), output)
        _try_compiling(python.with_variables({PACKAGES: str(staging)}), host)
        host.check_cancel()
        _swap_in(staging / tag, home / tag)
        for other in set(installed_tags(home)) - {tag}:
            shutil.rmtree(home / other, ignore_errors=True)
    except OSError as error:
        raise PlanningError(tr("The packages cannot be put into {path}: {why}", path=home, why=error)) from None
    finally:
        shutil.rmtree(staging, ignore_errors=True)


class _Pip:
    def __init__(self, python: Python, origin: Origin, scratch: Path, host: Host) -> None:
        wheels = sorted(Path(origin.folder).glob("*.whl")) if origin.folder else []
        if origin.folder and not wheels:
            raise PlanningError(
                tr("{path} holds no wheels (.whl files). Choose the folder that has them.", path=origin.folder)
            )
        pip = _succeeded(python.run(["-c", FIND_PIP], host))[-1]
        if pip == "none" and (pip := next((str(w) for w in wheels if w.name.startswith("pip-")), "none")) == "none":
            raise PlanningError(
                tr("This Python has no pip. Install from a folder of wheels, or add python3-pip to the system.")
            )
        self._command = [*(["-m", "pip"] if pip == "module" else [str(Path(pip, "pip"))]), "install"]
        self._command += ["--only-binary", ":all:", "--no-input", "--no-cache-dir", "--retries", "2"]
        self._command += ["--disable-pip-version-check", "--no-warn-conflicts", "--progress-bar", "off"]
        self._command += ["--find-links", str(Path(origin.folder).absolute())] if origin.folder else []
        temporary = dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(scratch))  # so that a cancelled pip leaves nothing
        self._python, self._host = python.with_variables(origin.environment() | temporary | {"PIP_USER": "0"}), host

    def install(self, target: Path, *wanted: str) -> Output:
        return self._python.run([*self._command, "--target", str(target), *wanted], self._host, self._show_progress)

    def _show_progress(self, lines: list[str]) -> None:
        begun = sum(line.startswith(("Collecting", "Processing", "Installing")) for line in lines)
        self._host.report(Progress("installing", min(begun / (WHEELS + 3), 0.95)))


def _succeeded(output: Output) -> list[str]:
    if output.has_failed:
        raise _failure(
            tr("The solver's Python did not run. Name another under Further settings, “Solver's Python”."), output
        )
    return output.lines


def _failure(advice: str, output: Output) -> PlanningError:
    return PlanningError([advice, *map(without_passwords, output.lines[-6:])])


def _advice(said: str, origin: Origin, index_answers: bool, tag: str) -> str:
    """Why pip failed. It says the same of a missing wheel as of a wrong address, unless the index has answered."""
    if ignored := IGNORED_INDEX.search(said):
        return tr(
            "The package index at {host} was ignored, because an http:// address is not secure. "
            "Give its https:// address, or use a folder of wheels.",
            host=ignored[1],
        )
    if missing := NO_WHEEL.search(said):
        values = {"name": missing[1] or tr("Numba or what it needs"), "python": tag}
        if origin.folder:
            return tr(
                "The folder has no wheel of {name} for this Python ({python}). Fetch the wheels for it.", **values
            )
        if index_answers and not NETWORK_FAULTS.search(said):
            return tr(
                "No ready-made package of {name} was found for this Python ({python}), though the network works. "
                "Install an older Python from python.org, and name it under Further settings, "
                "“Solver's Python”. If you use a mirror, try another. Slow mode still works.",
                **values,
            )
    if origin.folder:
        return tr("The wheels in the folder could not be installed.")
    return tr("The packages could not be fetched. Check the network, proxy and index, or use a folder of wheels.")


def _try_machine_code(python: Python, pip: _Pip, folder: Path, host: Host) -> bool:
    """Whether the index gave the trial package. One that lacks it proves nothing, so the install then goes on."""
    if pip.install(folder, TRIAL_PACKAGE).has_failed:
        return False
    loaded = python.run(["-c", LOAD_TRIAL, str(folder), TRIAL_MODULE], host)
    if loaded.has_failed:
        raise _refusal("".join(loaded.lines[-1:]))
    return True


def _try_compiling(python: Python, host: Host) -> None:
    answer = ask_worker({"job": "describe", "compile": True}, replace(host, stopped=lambda: False), python) or {}
    if "result" not in answer:
        raise _refusal(answer.get("why") or answer.get("missing") or "\n".join(answer.get("error", [])))
    if not answer["result"]["compiled"]:
        raise _refusal(answer["result"]["versions"]["numba"])


def _refusal(why: str) -> PlanningError:
    if SIGNATURE_FAULTS.search(why):
        advice = tr(
            "macOS lets this QGIS load only packages that its makers have signed. Install Python from python.org, "
            "name it under Further settings, “Solver's Python”, and install the packages again."
        )
    else:
        advice = tr(
            "A security policy may forbid programs in your profile. Ask your administrator, or name another Python "
            "under Further settings, “Solver's Python”."
        )
    return PlanningError([tr("The packages do not load on this computer:"), why, advice])


def _swap_in(new: Path, target: Path) -> None:
    """If the new packages cannot be moved into place, the old ones come back."""
    old = new.with_name("old")
    if target.exists():
        replace_patiently(target, old, PATIENCE)
    try:
        replace_patiently(new, target, PATIENCE)
    except OSError:
        if old.exists():
            old.replace(target)
        raise
