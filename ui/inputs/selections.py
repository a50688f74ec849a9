"""A layer's selection as the project stores it, which QGIS itself does not."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Sequence
from typing import NamedTuple

from qgis.core import QgsFeatureRequest, QgsVectorLayer

from ...runtime.compat import plain
from ...solver.formats.documents import Value

CHECKED = 200  # features, spread over a selection that has more


class Selection(NamedTuple):
    """Features are numbered anew when rows are sorted or deleted, and `digest` shows if that has happened."""

    ids: Sequence[int]
    digest: str


def selection_from(value: Value) -> Selection:
    ids, digest = value.items(2)
    return Selection([id_.whole() for id_ in ids.items()], digest.text())


def selection_of(layer: QgsVectorLayer) -> Selection:
    """Features that are not yet saved have negative numbers, which they will not keep."""
    ids = sorted(layer.selectedFeatureIds())
    saved = [id_ for id_ in ids if id_ >= 0]
    return Selection(saved, _digest(layer, saved) if saved == ids else "")


def select_again(layer: QgsVectorLayer, selection: Selection) -> bool:
    """False, with nothing selected, if the features are not those that they were."""
    if _digest(layer, selection.ids) != selection.digest:
        return False
    layer.selectByIds(list(selection.ids))
    return True


def _digest(layer: QgsVectorLayer, ids: Sequence[int]) -> str:
    """A digest of the features' shapes or, where they have none, their cells."""
    request = QgsFeatureRequest().setFilterFids(list(ids[:: math.ceil(len(ids) / CHECKED) or 1]))
    texts = (
        row.geometry().asWkt(6) if row.hasGeometry() else repr([plain(cell) for cell in row.attributes()])
        for row in layer.getFeatures(request)
    )
    return hashlib.sha256("\n".join(sorted(texts)).encode(errors="replace")).hexdigest()[:16]
