"""The made-up sample county."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path

from qgis.core import (
    QgsFeatureRenderer,
    QgsLineSymbol,
    QgsProject,
    QgsProperty,
    QgsSingleSymbolRenderer,
    QgsVectorLayer,
)

from ...runtime.profile import data_folder
from ...solver.formats.documents import Json
from ...solver.formats.files import replacing
from ...solver.language import is_chinese, listed, tr
from ..paths import path_of
from ..results.drawing.styles import GREY, marker, road_line
from .declared.columns import CDC, LINES, ROADS, TDS, VSP, layer_roles
from .sheets.sources import Source

SAMPLE = Path(__file__).parents[2] / "resources" / "sample"
EDITION = "4"  # raised when the layers change, since an earlier copy is never replaced
SAMPLE_ROLES = (CDC, TDS, VSP, LINES, ROADS)  # as they lie on the map, from the top
MARKERS = {CDC: ("star", 5), TDS: ("square", 2.2), VSP: ("circle", 1.6)}
ROAD_MM = {"primary": 0.7, "secondary": 0.5, "tertiary": 0.35}  # lesser roads are as thin as a result's


def _read(name: str) -> Json:
    return json.loads((SAMPLE / name).read_text(encoding="utf-8"))


def sample_values() -> Json:
    """The sample's own fleet, and the prices at which the subsidy decides between loss and profit."""
    values, names = _read("values.json"), {"Tricycle": tr("Tricycle"), "Minivan": tr("Minivan")}
    return values | {"VAN_TYPES": [row | {"id": names[row["id"]]} for row in values["VAN_TYPES"]]}


def _copy_of(role: str) -> Path:
    """Users work on a copy, which survives their edits and the plugin's upgrades."""
    return data_folder() / "sample" / EDITION / tr("en") / f"{role.lower()}.geojson"


def _own_words() -> dict[str, str]:
    """The names of the fields and what their cells say, where the language is not English."""
    return _read("chinese.json") if is_chinese() else {}


def _in_own_language(name: str) -> str:
    layer, words = _read(name), _own_words()

    def own(cell: object) -> object:
        return tr(", ").join(words.get(word, word) for word in cell.split(", ")) if isinstance(cell, str) else cell

    for feature in layer["features"]:
        feature["properties"] = {own(field): own(cell) for field, cell in feature["properties"].items()}
    return json.dumps(layer, ensure_ascii=False)


def _is_copy(path: str | Path | None, role: str) -> bool:
    file = Path(path or "")
    return file.name == _copy_of(role).name and data_folder() / "sample" in file.parents


def is_sample(layer: QgsVectorLayer | None, role: str) -> bool:
    """Whether the layer is the sample's, of any edition."""
    return isinstance(layer, QgsVectorLayer) and _is_copy(path_of(layer), role)


def made_up_county() -> str:
    return tr("This is the sample county. Its places, roads and figures are all made up.")


def describe_sample_in(sources: Mapping[str, Source]) -> str:
    """What a result must say if any of its inputs is the sample's."""
    roles = [role for role in layer_roles() if role.key in sources and _is_copy(sources[role.key].path, role.key)]
    if any(role.key == VSP for role in roles):
        return made_up_county()
    names = listed(f"“{role.label}”" for role in roles)
    return tr("These are still the made-up sample county's: {names}.", names=names) if roles else ""


def _renderer(role: str) -> QgsFeatureRenderer:
    """Grey and thin, so that a plan stands out above it."""
    if role in MARKERS:
        shape, size_mm = MARKERS[role]
        return QgsSingleSymbolRenderer(marker(shape, GREY, size_mm))
    if role == LINES:
        return QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": GREY, "width": "0.3", "line_style": "dot"}))
    symbol, words = road_line(), _own_words()
    widths = " ".join(
        f"""WHEN "{words.get("highway", "highway")}" = '{words.get(kind, kind)}' THEN {mm}"""
        for kind, mm in ROAD_MM.items()
    )
    symbol.setDataDefinedWidth(QgsProperty.fromExpression(f"CASE {widths} END"))
    return QgsSingleSymbolRenderer(symbol)


def add_sample(project: QgsProject) -> dict[str, QgsVectorLayer]:
    """The sample's layers by role. Those that the project has already, of this edition and language, are used again."""
    labels, root = {role.key: role.label for role in layer_roles()}, project.layerTreeRoot()
    loaded = {Path(path_of(layer)): layer for layer in project.mapLayers().values()}
    nodes = [root.findLayer(loaded[path]) for path in map(_copy_of, SAMPLE_ROLES) if path in loaded]
    layers, group = {}, next((node.parent() for node in nodes if node is not None), None)
    for role in SAMPLE_ROLES:
        path = _copy_of(role)
        if (layer := loaded.get(path)) is None:
            if not path.exists():
                with replacing(path) as draft:
                    draft.write_text(_in_own_language(path.name), encoding="utf-8")
            layer = QgsVectorLayer(str(path), tr("Sample: {layer}", layer=labels[role]), "ogr")
            layer.setRenderer(_renderer(role))
            project.addMapLayer(layer, False)
            group = root.insertGroup(0, tr("Sample county (made up)")) if group is None else group
            group.addLayer(layer)
        layers[role] = layer
    return layers
