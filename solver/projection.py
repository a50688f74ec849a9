"""From longitude and latitude to km on a local plane."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

import numpy as np

from .language import amount, tr
from .model import Place, Problem

P = TypeVar("P", bound=Place)

# The projection stretches a length at distance r from its centre by at most r² / 6R²; this is 0.1 %.
TRUE_WITHIN_KM = 490


def project(problem: Problem) -> tuple[Problem, list[str]]:
    """Take x and y as WGS 84 degrees and project them, azimuthal equidistant about their middle.

    Also returns warnings. Never call this inside QGIS: pyproj can crash its task threads.
    """
    import pyproj

    places = (*problem.cdcs, *problem.stations, *problem.villages)
    longitude, latitude = np.array([(place.x, place.y) for place in places]).T
    east = (longitude - longitude[0] + 180) % 360 - 180  # so that a county may straddle the date line
    middle = round(longitude[0] + (east.min() + east.max()) / 2, 3), round((latitude.min() + latitude.max()) / 2, 3)
    plane = pyproj.Proj(proj="aeqd", lon_0=float(middle[0]), lat_0=float(middle[1]), ellps="WGS84")
    points = np.round(np.column_stack(plane(longitude, latitude)) / 1000, 6)
    coordinates = iter(points.tolist())

    def moved(group: tuple[P, ...]) -> tuple[P, ...]:
        return tuple(replace(place, x=x, y=y) for place, (x, y) in zip(group, coordinates))

    projected = replace(
        problem, cdcs=moved(problem.cdcs), stations=moved(problem.stations), villages=moved(problem.villages)
    )
    radius = float(np.hypot(*points.T).max())
    if radius <= TRUE_WITHIN_KM:
        return projected, []
    warning = tr("The places span {km} km, so lengths may be off by more than 0.1 %.", km=amount(round(2 * radius)))
    return projected, [warning]
