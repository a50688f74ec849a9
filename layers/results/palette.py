"""One hue for each station, and shades of it for its routes."""

from __future__ import annotations

import math
from collections.abc import Sequence

from qgis.PyQt.QtGui import QColor

from ...solver import Station

# Okabe and Ito's colours, which colour-blind readers can tell apart. Their yellow is too pale for a line.
HUES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
SHADES = (100, 215, 58, 145, 76)  # for QColor.darker


def station_hues(stations: Sequence[Station]) -> dict[str, QColor]:
    """Where hues must repeat, each station takes the one whose nearest use is farthest away."""
    users: dict[str, list[Station]] = {hue: [] for hue in HUES}
    hues = {}
    for station in sorted(stations, key=lambda station: (station.x, station.y)):
        gaps = {
            hue: min((math.hypot(other.x - station.x, other.y - station.y) for other in others), default=math.inf)
            for hue, others in users.items()
        }
        hue = max(gaps, key=gaps.__getitem__)
        users[hue].append(station)
        hues[station.id] = QColor(hue)
    return hues


def shade(hue: QColor, route: int) -> QColor:
    return hue.darker(SHADES[route % len(SHADES)])
