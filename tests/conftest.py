"""Fixtures that run the real plugin in real QGIS. Without QGIS, tests that use them fail; they never skip."""

import os
from functools import cache

import pytest
from hypothesis import settings

from rural_logistics import classFactory

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("PROJ_DATA", "/usr/share/proj")  # Debian's pyproj does not find it from a virtual environment
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


@pytest.fixture
def project(qgis_app, tmp_path):
    from qgis.core import QgsProject

    project = QgsProject.instance()
    project.clear()
    project.setPresetHomePath(str(tmp_path))
    yield project
    project.clear()


@pytest.fixture
def plugin(qgis_iface, qgis_processing, project, monkeypatch):
    from qgis.gui import QgsMessageBar

    for lacking in ("addPluginToVectorMenu", "removePluginVectorMenu", "removeDockWidget"):
        monkeypatch.setattr(qgis_iface, lacking, lambda *_: None, raising=False)
    monkeypatch.setattr(qgis_iface, "messageBar", cache(QgsMessageBar))
    monkeypatch.delitem(os.environ, "RURAL_LOGISTICS_PYTHON", raising=False)
    plugin = classFactory(qgis_iface)
    plugin.initGui()
    yield plugin
    plugin.unload()


@pytest.fixture
def county(project):
    from counties import small_county

    layers = small_county()
    project.addMapLayers(list(layers.values()))
    return layers
