"""What the report's maps are drawn on: the boundaries, roads and base maps that are visible in the project."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Sequence

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsMapLayer,
    QgsMapRendererParallelJob,
    QgsMapSettings,
    QgsProject,
    QgsRectangle,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtGui import QImage

from ...layers.inputs.sample import SAMPLE_ROLES, is_sample, made_up_county
from ...layers.positions import degrees
from ...layers.results.drawing.layer_tree import role_of
from ...layers.results.result import Result
from ...layers.results.schema import LAYOUT
from ...solver.language import listed, tr
from .framing import lies_on_earth

PATIENCE = 30  # seconds for one map; a base map's server may be out of reach
LEAST_MARGIN = 0.1  # degrees around a plan, within which a layer may show on its maps


def _shape_of(layer: QgsMapLayer) -> str:
    return QgsWkbTypes.geometryDisplayString(layer.geometryType()) if isinstance(layer, QgsVectorLayer) else ""


def ground_layers(project: QgsProject | None, result: Result | None = None) -> list[QgsMapLayer]:
    """From the top down. Points are left out, since the plan draws its own, and so are results and other counties."""
    if project is None:
        return []
    root = project.layerTreeRoot()
    return [
        layer
        for layer in root.layerOrder()
        if layer.isValid() and layer.isSpatial() and root.findLayer(layer.id()).isVisible()
        if _shape_of(layer) != "Point" and not role_of(layer)
        if not re.search(rf"\|layername=({'|'.join(name for name in LAYOUT if '_' in name)})\b", layer.source())
        if result is None or not _is_of_other_county(layer, result, project)
    ]


def _is_of_other_county(layer: QgsMapLayer, result: Result, project: QgsProject) -> bool:
    """Whether it is the sample's under a real county's plan, or lies too far from the plan to show on its maps."""
    if any(is_sample(layer, role) for role in SAMPLE_ROLES) and made_up_county() not in result.notes:
        return True
    if not isinstance(layer, QgsVectorLayer) or not lies_on_earth(layer.crs()):
        return False
    lons, lats = zip(*result.geography.cdcs, *result.geography.stations, *result.geography.villages)
    county = QgsRectangle(min(lons), min(lats), max(lons), max(lats))
    county.grow(max(county.width(), county.height(), LEAST_MARGIN))
    try:
        return (
            not QgsCoordinateTransform(degrees(), layer.crs(), project)
            .transformBoundingBox(county)
            .intersects(layer.extent())
        )
    except QgsCsException:
        return False


def placed(layers: Sequence[QgsMapLayer]) -> list[QgsMapLayer]:
    """Those that can be drawn on a printed map, whose coordinate system is not the project's."""
    return [layer for layer in layers if lies_on_earth(layer.crs())]


def describe_unplaced(layers: Sequence[QgsMapLayer]) -> list[str]:
    """A sentence, if there are any."""
    names = [layer.name() for layer in layers if not lies_on_earth(layer.crs())]
    text = tr(
        "These layers have no usable coordinate system, and were left off the maps: {names}. Set one in their "
        "properties.",
        names=listed(names),
    )
    return [text] if names else []


class Ground:
    """Copies of the project's layers. They are made on the main thread, and can then be drawn on any other."""

    def __init__(self, layers: Sequence[QgsMapLayer] = ()) -> None:
        self.troubles = describe_unplaced(layers)
        layers = placed(layers)
        self.layers = [layer.clone() for layer in layers]
        self.credits = [text for layer in layers for text in layer.metadata().rights() or [layer.attribution()] if text]

    @property
    def has_lines(self) -> bool:
        return any(_shape_of(layer) == "Line" for layer in self.layers)

    def picture(self, view: QgsMapSettings, check_cancel: Callable[[], None]) -> QImage | None:
        """A layer that fails is named in `troubles`, and is not tried again."""
        if not self.layers:
            return None
        own = QgsMapSettings(view)
        own.setLayers(self.layers)
        job, loop, deadline = QgsMapRendererParallelJob(own), QEventLoop(), time.monotonic() + PATIENCE
        tick = QTimer()
        tick.timeout.connect(loop.quit)
        job.finished.connect(loop.quit)
        tick.start(200)
        job.start()
        try:
            while job.isActive() and time.monotonic() < deadline:
                loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
                check_cancel()
        finally:
            is_late = job.isActive()
            job.cancel()
        failed = {error.layerID for error in job.errors()}
        if is_late:
            failed |= {each.id() for each in self.layers if not _shape_of(each)} or {each.id() for each in self.layers}
        if names := [layer.name() for layer in self.layers if layer.id() in failed]:
            self.troubles.append(tr("These layers could not be drawn, or took too long: {names}.", names=listed(names)))
            self.layers = [layer for layer in self.layers if layer.id() not in failed]
        return self.picture(view, check_cancel) if is_late else job.renderedImage()
