"""Brings places into view, without taking away a view of them that the planner has chosen."""

from __future__ import annotations

from qgis.core import QgsRectangle
from qgis.gui import QgsMapCanvas


def zoom_unless_seen(canvas: QgsMapCanvas, extent: QgsRectangle, least_fill: float) -> None:
    """A view of a part of the extent counts as seeing it. One does not where it has under that share of each side."""
    view = canvas.extent()
    is_small = extent.width() < least_fill * view.width() and extent.height() < least_fill * view.height()
    if is_small or not view.intersects(extent):
        canvas.zoomToFeatureExtent(extent)
