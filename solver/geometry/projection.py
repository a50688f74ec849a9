"""From longitude and latitude to km on a local plane.

The plane is azimuthal equidistant about the places' middle. Lengths on it agree with the ellipsoid within 0.1 % up to
490 km from there, and a wider area gets a warning.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ..language import amount, tr
from ..libraries import optional_library
from ..model.problem import Matrix, Place, Problem

P = TypeVar("P", bound=Place)

# The projection stretches a length at distance r from its centre by at most r² / 6R²; this is 0.1 %.
TRUE_WITHIN_KM = 490
EQUATOR_KM, ECCENTRICITY_SQUARED = 6378.137, 0.00669437999014  # WGS 84


class Plane:
    """Azimuthal equidistant about the middle of some WGS 84 points."""

    def __init__(self, degrees: Matrix) -> None:
        longitude, latitude = degrees.T
        east = (longitude - longitude[0] + 180) % 360 - 180  # so that a county may straddle the date line
        # A few mistyped points must not pull the middle away from the rest.
        middle = np.quantile([longitude[0] + east, latitude], [0.05, 0.95], axis=1).mean(axis=0)
        self.middle = round(float(middle[0]), 3), round(float(middle[1]), 3)

    def km(self, degrees: Matrix) -> Matrix:
        if pyproj := optional_library("pyproj"):
            with suppress(Exception):  # as when it cannot find its data, or finds that of another version
                plane = pyproj.Proj(proj="aeqd", lon_0=self.middle[0], lat_0=self.middle[1], ellps="WGS84")
                return np.round(np.column_stack(plane(*degrees.T)) / 1000, 6)
        return np.round(self._without_pyproj(degrees), 6)

    def _without_pyproj(self, degrees: Matrix) -> Matrix:
        """Each point's bearing in the tangent plane, and its chord bent to an arc. It is within 1 m at 150 km."""
        east, north = np.radians(np.vstack([self.middle, degrees]) - (self.middle[0], 0)).T
        normal = EQUATOR_KM / np.sqrt(1 - ECCENTRICITY_SQUARED * np.sin(north) ** 2)
        in_space = normal * np.array(
            [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), (1 - ECCENTRICITY_SQUARED) * np.sin(north)]
        )
        x, y, z = chord = in_space[:, 1:] - in_space[:, :1]
        bearing = np.arctan2(y, z * np.cos(north[0]) - x * np.sin(north[0]))
        km = 2 * normal[0] * np.arcsin(np.minimum(np.linalg.norm(chord, axis=0) / (2 * normal[0]), 1))
        return np.column_stack([km * np.sin(bearing), km * np.cos(bearing)])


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
