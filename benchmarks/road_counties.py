"""The real road networks as input layers. They have no centres or stations, so some of their places stand in."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsFeatureRequest, QgsVectorLayer

from rural_logistics.solver.geometry.clustering import best_clusters, centres

from .data import data_file

STATIONS = 14


def road_county(name: str) -> dict[str, QgsVectorLayer]:
    """The stations are the places nearest to the middles of K-means clusters, and the centre that nearest to all."""
    places, roads = (
        QgsVectorLayer(f"{data_file(f'data/roads/{name}.gpkg')}|layername={layer}") for layer in ("places", "roads")
    )
    features = list(places.getFeatures())
    points = np.array([tuple(feature.geometry().asPoint()) for feature in features])

    def nearest(middles: np.ndarray) -> QgsVectorLayer:
        ids = [features[np.hypot(*(points - middle).T).argmin()].id() for middle in middles]
        return places.materialize(QgsFeatureRequest().setFilterFids(ids))

    stations = nearest(centres(points, best_clusters(points, STATIONS, 0)))
    return {"CDC": nearest(np.median(points, axis=0)[None]), "TDS": stations, "VSP": places, "ROADS": roads}
