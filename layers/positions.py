"""Positions on the Earth, as all layers pass them around."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

Point = tuple[float, float]  # longitude and latitude


def degrees() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")
