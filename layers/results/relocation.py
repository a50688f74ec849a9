"""Brings results that lie in the profile or in Processing's temporary folder to the project's own. Main thread only."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsDataProvider, QgsProcessingUtils, QgsProject, QgsVectorLayer

from ...runtime.profile import data_folder
from ...solver import PlanningError
from ...solver.language import tr
from ..paths import path_of
from .geopackage import copy_result
from .layer_tree import RESULT_LAYER, layer_source


def is_left_behind(path: Path, project: QgsProject) -> bool:
    """Whether a result would be missing if the project's folder were taken to another computer."""
    homes = (data_folder(), Path(QgsProcessingUtils.tempFolder()))
    is_waiting = any(path.is_relative_to(home) for home in homes) and not path.is_relative_to(project.homePath())
    return is_waiting and path.is_file()


def result_files(project: QgsProject) -> list[Path]:
    return list(dict.fromkeys(Path(path_of(layer)) for layer in _result_layers(project)))


def bring_along(project: QgsProject, source: Path, target: Path) -> None:
    """Copy a result, and turn its layers to the copy. The original stays, for anything else that may use it."""
    layers = [layer for layer in _result_layers(project) if Path(path_of(layer)) == source]
    if any(layer.isEditable() for layer in layers):
        raise PlanningError(tr("Its layers are being edited. End the editing, and save the project again."))
    copy_result(source, target)
    for layer in layers:
        name = layer_source(target, layer.customProperty(RESULT_LAYER))
        subset = layer.subsetString()
        layer.setDataSource(name, layer.name(), "ogr", QgsDataProvider.ProviderOptions())
        layer.setSubsetString(subset)


def _result_layers(project: QgsProject) -> list[QgsVectorLayer]:
    return [layer for layer in project.mapLayers().values() if layer.customProperty(RESULT_LAYER) and path_of(layer)]
