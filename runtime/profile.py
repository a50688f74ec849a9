"""What the user's QGIS profile holds for the plugin: its folders, the solver's Python, and the way to the internet."""

from __future__ import annotations

import os
from pathlib import Path
from urllib.parse import quote, urlsplit

from qgis.core import QgsApplication, QgsNetworkAccessManager, QgsProjUtils, QgsSettings
from qgis.PyQt.QtNetwork import QNetworkProxy

from .installer import Origin
from .interpreter import VARIABLE, Python, find_python

PYTHON_SETTING, INDEX_SETTING = "rural_logistics/python", "rural_logistics/index"


def data_folder() -> Path:
    return Path(QgsApplication.qgisSettingsDirPath()) / "rural_logistics"


def packages_folder() -> Path:
    """The folder that holds one for each kind of Python that packages were installed for."""
    return data_folder() / "packages"


def unsaved_plans_folder() -> Path:
    """Where results wait that have no saved project to lie beside."""
    return data_folder() / "plans"


def chosen_python() -> str:
    """The interpreter that the user has named, if any."""
    return (os.environ.get(VARIABLE) or QgsSettings().value(PYTHON_SETTING, "") or "").strip().strip('"')


def worker_python() -> Python | None:
    """None if QGIS's own cannot be found and the user has named no other."""
    python = find_python(chosen_python(), packages_folder())
    if python is None or python.environment.keys() & {"PROJ_LIB", "PROJ_DATA"}:
        return python
    # A system pyproj does not find its data from a virtual environment.
    return python.with_variables({"PROJ_DATA": os.pathsep.join(QgsProjUtils.searchPaths())})


def saved_index() -> str:
    return QgsSettings().value(INDEX_SETTING, "") or ""


def online_origin(index: str) -> Origin:
    """A package index, through QGIS's proxy. Without one, pip follows the system's."""
    manager = QgsNetworkAccessManager.instance()
    proxy, kinds = manager.fallbackProxy(), QNetworkProxy.ProxyType
    if not proxy.hostName() or proxy.type() in (kinds.DefaultProxy, kinds.NoProxy):
        return Origin(index=index)
    login = f"{quote(proxy.user(), safe='')}:{quote(proxy.password(), safe='')}@" if proxy.user() else ""
    scheme = "socks5" if proxy.type() == kinds.Socks5Proxy else "http"
    direct = (urlsplit(url).hostname or url for url in manager.noProxyList() if url)
    return Origin("", index, f"{scheme}://{login}{proxy.hostName()}:{proxy.port()}", ",".join(direct))
