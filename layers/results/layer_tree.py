"""Results in the QGIS project. Main thread only."""

from __future__ import annotations

import re
from pathlib import Path

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFeature,
    QgsLayerTreeGroup,
    QgsMapLayerLegendUtils,
    QgsProject,
    QgsVectorLayer,
)

from ...solver.formats.documents import Json
from ...solver.language import tr
from ...solver.text.summary import money
from ..paths import path_of
from .features import diagnosis_layer
from .result import Result
from .schema import layer_titles

RESULT_LAYER = "rural_logistics/layer"  # a custom property: the layer's name in its GeoPackage
RESULT_NAME = "rural_logistics/name"  # of the scenario, on its layer of villages
LEGEND_ORDER = "legend/node-order"  # QGIS's own
RESULT_GROUP = "rural_logistics/result"


def layer_source(path: Path, name: str) -> str:
    return f"{path}|layername={name}"


def shown_layers(result: Result) -> dict[str, str]:
    """The file has every layer; those that a plan may leave empty are shown only if it does not."""
    optional = {
        "unserved": result.plan.unserved,
        "clusters": result.plan.clusters,
        "road_check": result.geography.flaws,
        "vehicles": result.problem.fleet_keys,
    }
    return {name: title for name, title in layer_titles().items() if optional.get(name, True)}


def scenarios(project: QgsProject) -> dict[Path, str]:
    """The project's results with their names, the oldest first. One that has no name goes by its file's."""
    layers = [node.layer() for node in project.layerTreeRoot().findLayers()[::-1]]
    own = [layer for layer in layers if layer is not None and layer.customProperty(RESULT_LAYER) == "villages"]
    return {Path(path_of(layer)): layer.customProperty(RESULT_NAME) or Path(path_of(layer)).stem for layer in own}


def name_result(project: QgsProject, path: Path, result: Result, name: str) -> None:
    if (layer := result_layer(project, path, "villages")) is None:
        return
    layer.setCustomProperty(RESULT_NAME, name)
    if (node := project.layerTreeRoot().findLayer(layer.id())) and node.parent().customProperty(RESULT_GROUP):
        node.parent().setName(group_title(name, result))
    project.setDirty(True)


def group_title(name: str, result: Result) -> str:
    title = tr("{name}: cost {cost}", name=name, cost=money(result.evaluation.totals.cost))
    if result.plan.unserved:
        return tr("{title}, {count} NOT served", title=title, count=len(result.plan.unserved))
    return title


def new_group(project: QgsProject, title: str) -> QgsLayerTreeGroup:
    """A group at the top for a new result. Earlier results stay, but are hidden so that they do not show through."""
    bring_forward(project, None)
    group = project.layerTreeRoot().insertGroup(0, title)
    group.setCustomProperty(RESULT_GROUP, True)
    return group


def bring_forward(project: QgsProject, path: Path | None) -> None:
    """Show this result's group, and hide the other results'."""
    for group in project.layerTreeRoot().findGroups():
        if group.customProperty(RESULT_GROUP):
            is_wanted = any(
                node.layer() is not None and Path(path_of(node.layer())) == path for node in group.findLayers()
            )
            group.setItemVisibilityChecked(is_wanted)
            group.setExpanded(is_wanted)


def result_layer(project: QgsProject | None, path: Path, name: str) -> QgsVectorLayer | None:
    layers = project.mapLayers().values() if project else ()
    return next(
        (each for each in layers if each.customProperty(RESULT_LAYER) == name and Path(path_of(each)) == path), None
    )


def edited_villages(project: QgsProject | None, path: Path) -> list[QgsFeature]:
    """The rows of a result's village layer, whatever it is filtered to, with the edits that are not yet saved."""
    shown = result_layer(project, path, "villages")
    rows = {row.id(): row for row in QgsVectorLayer(layer_source(path, "villages"), "", "ogr").getFeatures()}
    if shown is not None and shown.isModified():
        rows |= {row.id(): row for row in shown.getFeatures()}
        return [row for key, row in rows.items() if key not in shown.editBuffer().deletedFeatureIds()]
    return list(rows.values())


def show_diagnosis(project: QgsProject, flaws: list[Json]) -> None:
    show_temporary(project, "check", diagnosis_layer(flaws) if flaws else None, layer_titles()["road_check"])


def show_temporary(project: QgsProject, kind: str, layer: QgsVectorLayer | None, title: str = "") -> None:
    """Put a memory layer on top, in place of the last one of its kind."""
    _remove(project, [each for each in project.mapLayers().values() if each.customProperty(RESULT_LAYER) == kind])
    if layer is not None:
        layer.setName(title)
        layer.setCustomProperty(RESULT_LAYER, kind)
        layer.setCustomProperty("skipMemoryLayersCheck", 1)
        project.layerTreeRoot().insertLayer(0, project.addMapLayer(layer, False))


def _remove(project: QgsProject, layers: list[QgsVectorLayer]) -> None:
    """The map keeps the picture of a removed layer, unless that layer has asked to be drawn again."""
    for layer in layers:
        layer.triggerRepaint()
    project.removeMapLayers([layer.id() for layer in layers])


def remove_result(project: QgsProject, path: Path) -> None:
    """Take a result's layers out of the project, and their group if nothing else is in it. The file stays."""
    own = [layer for layer in project.mapLayers().values() if layer.customProperty(RESULT_LAYER)]
    _remove(project, [layer for layer in own if Path(path_of(layer)) == path])
    root = project.layerTreeRoot()
    for group in root.findGroups():
        if group.customProperty(RESULT_GROUP) and not group.children():
            root.removeChildNode(group)


def add_result(project: QgsProject, path: Path, result: Result) -> dict[str, QgsVectorLayer]:
    group, layers = new_group(project, group_title(path.stem, result)), {}
    for name, title in shown_layers(result).items():
        layer = layers[name] = QgsVectorLayer(layer_source(path, name), title, "ogr")
        layer.setCustomProperty(RESULT_LAYER, name)
        project.addMapLayer(layer, False)
        group.addLayer(layer).setExpanded(name != "villages" and len(result.plan.van_routes) <= 12)
    group.setExpanded(False)  # the layers panel follows only a change
    group.setExpanded(True)
    return layers


def shown_day(project: QgsProject, path: Path) -> int | None:
    """The one day that a result's routes are filtered to, if they are."""
    layer = result_layer(project, path, "van_routes")
    found = None if layer is None else re.fullmatch(r'"day" = (\d)', layer.subsetString())
    return int(found[1]) if found else None


def show_day(project: QgsProject, path: Path, day: int | None) -> None:
    """With None, all days."""
    for name in ("truck_routes", "van_routes"):
        if (layer := result_layer(project, path, name)) is not None:
            layer.setSubsetString("" if day is None else f'"day" = {day}')
            _list_only_drawn(project, layer)


def _list_only_drawn(project: QgsProject, layer: QgsVectorLayer) -> None:
    """In the legend, leave out the routes that the layer's filter hides."""
    node, renderer = project.layerTreeRoot().findLayer(layer), layer.renderer()
    if node is None or not isinstance(renderer, QgsCategorizedSymbolRenderer):
        return
    if layer.subsetString() and renderer.classAttribute() == "route":
        drawn = {feature["route"] for feature in layer.getFeatures()}
        numbers = [number for number, category in enumerate(renderer.categories()) if category.value() in drawn]
        QgsMapLayerLegendUtils.setLegendNodeOrder(node, numbers)
    else:
        node.removeCustomProperty(LEGEND_ORDER)
    layer.legendChanged.emit()
