"""From longitude and latitude to km on a local plane."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

import numpy as np

from .language import amount, tr
from .model import Matrix, Place, Problem

P = TypeVar("P", bound=Place)

# The projection stretches a length at distance r from its centre by at most r² / 6R²; this is 0.1 %.
TRUE_WITHIN_KM = 490


class Plane:
    """Azimuthal equidistant about the middle of some WGS 84 points. Never use it inside QGIS: pyproj can crash it."""

    def __init__(self, degrees: Matrix) -> None:
        import pyproj

        longitude, latitude = degrees.T
        east = (longitude - longitude[0] + 180) % 360 - 180  # so that a county may straddle the date line
        middle = longitude[0] + (east.min() + east.max()) / 2, (latitude.min() + latitude.max()) / 2
        lon_0, lat_0 = (round(float(angle), 3) for angle in middle)
        self._projection = pyproj.Proj(proj="aeqd", lon_0=lon_0, lat_0=lat_0, ellps="WGS84")

    def km(self, degrees: Matrix) -> Matrix:
        return np.round(np.column_stack(self._projection(*degrees.T)) / 1000, 6)

    def degrees(self, km: Matrix) -> Matrix:
        return np.column_stack(self._projection(*(1000 * km.T), inverse=True))


def points_of(problem: Problem) -> Matrix:
    """CDCs, then stations, then villages."""
    return np.array([(place.x, place.y) for place in (*problem.cdcs, *problem.stations, *problem.villages)])


def project(problem: Problem) -> tuple[Problem, list[str]]:
    """Take x and y as longitude and latitude, and put them on the places' `Plane`. Also returns warnings."""
    points = Plane(points_of(problem)).km(points_of(problem))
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
