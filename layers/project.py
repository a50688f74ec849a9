"""Results in the QGIS project. Main thread only."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsLayerTreeGroup, QgsProject, QgsVectorLayer

from ..solver.language import tr
from ..solver.summary import money
from .result import Result
from .sources import path_of
from .tables import layer_titles

RESULT_LAYER = "rural_logistics/layer"  # a custom property: the layer's name in its GeoPackage
RESULT_GROUP = "rural_logistics/result"


def data_folder() -> Path:
    """The plugin's own folder in the user's QGIS profile."""
    return Path(QgsApplication.qgisSettingsDirPath()) / "rural_logistics"


def layer_source(path: Path, name: str) -> str:
    return f"{path}|layername={name}"


def shown_layers(result: Result) -> dict[str, str]:
    """The file has every layer; those that a plan may leave empty are shown only if it does not."""
    optional = {"unserved": result.plan.unserved, "clusters": result.plan.clusters}
    return {name: title for name, title in layer_titles().items() if optional.get(name, True)}


def group_title(path: Path, result: Result) -> str:
    title = tr("{name}: cost {cost}", name=path.stem, cost=money(result.evaluation.totals.cost))
    if result.plan.unserved:
        return tr("{title}, {count} NOT served", title=title, count=len(result.plan.unserved))
    return title


def new_group(project: QgsProject, title: str) -> QgsLayerTreeGroup:
    """A group at the top for a new result. Earlier results stay, but are hidden so that they do not show through."""
    root = project.layerTreeRoot()
    for earlier in root.findGroups():
        if earlier.customProperty(RESULT_GROUP):
            earlier.setItemVisibilityChecked(False)
            earlier.setExpanded(False)
    group = root.insertGroup(0, title)
    group.setCustomProperty(RESULT_GROUP, True)
    return group


def remove_result(project: QgsProject, path: Path) -> None:
    """Take a result's layers out of the project, and their group if nothing else is in it. The file stays."""
    own = [layer for layer in project.mapLayers().values() if layer.customProperty(RESULT_LAYER)]
    project.removeMapLayers([layer.id() for layer in own if Path(path_of(layer)) == path])
    root = project.layerTreeRoot()
    for group in root.findGroups():
        if group.customProperty(RESULT_GROUP) and not group.children():
            root.removeChildNode(group)


def add_result(project: QgsProject, path: Path, result: Result) -> dict[str, QgsVectorLayer]:
    group, layers = new_group(project, group_title(path, result)), {}
    for name, title in shown_layers(result).items():
        layer = layers[name] = QgsVectorLayer(layer_source(path, name), title, "ogr")
        layer.setCustomProperty(RESULT_LAYER, name)
        project.addMapLayer(layer, False)
        group.addLayer(layer).setExpanded(name != "villages" and len(result.plan.van_routes) <= 12)
    group.setExpanded(False)  # the layers panel follows only a change
    group.setExpanded(True)
    return layers
