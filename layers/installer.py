"""Installs the solver's packages into a private folder of the profile. QGIS never has that folder on its path."""

from __future__ import annotations

import os
import re
import shutil
import subprocess  # nosec B404
import sys
import sysconfig
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from urllib.parse import quote, urlsplit

from qgis.core import QgsNetworkAccessManager, QgsSettings
from qgis.PyQt.QtNetwork import QNetworkProxy

from ..solver import PlanningError, Progress
from ..solver.language import tr
from .host import Host
from .interpreter import PACKAGES, Python, chosen_python, worker_python
from .profile import packages_folder
from .supervisor import NO_WINDOW, POLL, SCRIPT, run_worker

REQUIREMENTS = Path(__file__).parents[1] / "resources" / "packages.txt"
INDEX_SETTING = "rural_logistics/index"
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

    @classmethod
    def online(cls, index: str) -> Origin:
        """Through QGIS's proxy. Without one, pip follows the system's."""
        manager = QgsNetworkAccessManager.instance()
        proxy, kinds = manager.fallbackProxy(), QNetworkProxy.ProxyType
        if not proxy.hostName() or proxy.type() in (kinds.DefaultProxy, kinds.NoProxy):
            return cls(index=index)
        login = f"{quote(proxy.user(), safe='')}:{quote(proxy.password(), safe='')}@" if proxy.user() else ""
        scheme = "socks5" if proxy.type() == kinds.Socks5Proxy else "http"
        direct = (urlsplit(url).hostname or url for url in manager.noProxyList() if url)
        return cls("", index, f"{scheme}://{login}{proxy.hostName()}:{proxy.port()}", ",".join(direct))

    def environment(self) -> dict[str, str]:
        """Passwords go here and not into arguments, which other users of the computer can read."""
        if self.folder:
            return {"PIP_NO_INDEX": "1"}
        given = {"PIP_INDEX_URL": self.index, "no_proxy": self.not_by_proxy}
        given |= dict.fromkeys(("http_proxy", "https_proxy"), self.proxy)
        return {name.upper() if os.name == "nt" else name: value for name, value in given.items() if value}


def saved_index() -> str:
    return QgsSettings().value(INDEX_SETTING, "") or ""


def installed_tags() -> list[str]:
    return sorted(folder.name for folder in packages_folder().glob("*") if not folder.name.startswith("."))


def is_outdated() -> bool:
    """Whether packages were installed, but only for another Python than QGIS now has."""
    own = f"{sys.implementation.cache_tag}-{sysconfig.get_platform()}"
    return bool(installed_tags()) and own not in installed_tags() and not chosen_python()


def without_passwords(text: str) -> str:
    return re.sub(r"://[^/\s]*@", "://***@", text)


def install(origin: Origin, host: Host) -> None:
    """The packages take their place only after they have compiled the kernel. Until then nothing is changed."""
    if (python := worker_python()) is None:
        raise PlanningError(tr("QGIS's Python was not found. Name a Python under Method, “Solver's Python”."))
    host.report(Progress("installing"))
    home = packages_folder()
    staging = home / f".{os.getpid()}"
    try:
        for leftover in home.glob(".*"):  # of an install that was cut off
            shutil.rmtree(leftover, ignore_errors=True)
        staging.mkdir(parents=True)
        tag = _run(python, [str(SCRIPT), "--tag"], host)[-1]
        _download(python, origin, staging / tag, host)
        trial = replace(python, environment=python.environment | {PACKAGES: str(staging)})
        found = run_worker({"job": "describe", "compile": True}, replace(host, stopped=lambda: False), trial)
        if not found["compiled"]:
            raise PlanningError([tr("The packages do not load on this computer:"), found["versions"]["numba"]])
        host.check_cancel()
        _swap_in(staging / tag, home / tag)
        for other in set(installed_tags()) - {tag}:
            shutil.rmtree(home / other, ignore_errors=True)
    except OSError as error:
        raise PlanningError(tr("The packages cannot be put into {path}: {why}", path=home, why=error)) from None
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def _swap_in(new: Path, target: Path) -> None:
    """A virus scanner may hold the fresh files for a moment. If it holds them for long, the old ones come back."""
    old = new.with_name("old")
    if target.exists():
        target.replace(old)
    for tries_left in range(20, -1, -1):
        try:
            new.replace(target)
            return
        except OSError:
            if not tries_left:
                if old.exists():
                    old.replace(target)
                raise
            time.sleep(0.5)


def _download(python: Python, origin: Origin, target: Path, host: Host) -> None:
    wheels = sorted(Path(origin.folder).glob("*.whl")) if origin.folder else []
    if origin.folder and not wheels:
        raise PlanningError(
            tr("{path} holds no wheels (.whl files). Choose the folder that has them.", path=origin.folder)
        )
    pip = _run(python, ["-c", FIND_PIP], host)[-1]
    if pip == "none" and (pip := next((str(w) for w in wheels if w.name.startswith("pip-")), "none")) == "none":
        raise PlanningError(
            tr("This Python has no pip. Install from a folder of wheels, or add python3-pip to the system.")
        )
    arguments = [*(["-m", "pip"] if pip == "module" else [str(Path(pip, "pip"))]), "install", "--target", str(target)]
    arguments += ["--requirement", str(REQUIREMENTS), "--only-binary", ":all:", "--no-input", "--no-cache-dir"]
    arguments += ["--disable-pip-version-check", "--no-warn-conflicts", "--progress-bar", "off", "--retries", "2"]
    arguments += ["--find-links", origin.folder] if origin.folder else []
    scratch = dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(target.parent))  # so that a cancelled pip leaves nothing
    _run(
        replace(python, environment=python.environment | origin.environment() | scratch | {"PIP_USER": "0"}),
        arguments,
        host,
    )


def _run(python: Python, arguments: list[str], host: Host) -> list[str]:
    """The lines that it prints."""
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("wb") as log:

        def lines() -> list[str]:
            return Path(log.name).read_text("utf-8", "replace").strip().splitlines()

        process = subprocess.Popen(  # noqa: S603  # nosec B603
            [python.path, "-u", "-W", "ignore", *arguments],
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            cwd=folder,
            env=python.environment,
            creationflags=NO_WINDOW,
        )
        try:
            while process.poll() is None:
                host.check_cancel()
                begun = sum(line.startswith(("Collecting", "Processing", "Installing")) for line in lines())
                host.report(Progress("installing", min(begun / (WHEELS + 3), 0.95)))
                time.sleep(2 * POLL)
        finally:
            process.kill()
            process.wait()
        if process.returncode:
            advice = tr(
                "The packages could not be fetched. Check the network, proxy and index, or use a folder of wheels."
            )
            raise PlanningError([advice, *map(without_passwords, lines()[-6:])])
        return lines()
