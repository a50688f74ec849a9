"""Fixtures that run the real plugin in real QGIS. Without QGIS these tests fail; they never skip."""

import os
from functools import cache

import pytest
from counties import small_county
from qgis.core import QgsProject
from qgis.gui import QgsMessageBar

from rural_logistics import classFactory


@pytest.fixture
def project(qgis_app, tmp_path):
    project = QgsProject.instance()
    project.clear()
    project.setPresetHomePath(str(tmp_path))
    yield project
    project.clear()


@pytest.fixture
def plugin(qgis_iface, qgis_processing, project, monkeypatch):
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
    layers = small_county()
    project.addMapLayers(list(layers.values()))
    return layers
