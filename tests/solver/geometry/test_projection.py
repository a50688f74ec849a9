"""Lengths on the local plane against lengths on the ellipsoid."""

import math
from itertools import combinations

import numpy as np
import pytest

from rural_logistics.solver import Cdc, Problem, Station, Village
from rural_logistics.solver.geometry.projection import Plane, points_of, project

pyproj = pytest.importorskip("pyproj", reason="it is the reference here, and only the other platforms lack it")


def around(longitude, latitude, km):
    random, geod = np.random.default_rng(0), pyproj.Geod(ellps="WGS84")
    spots = [geod.fwd(longitude, latitude, random.uniform(0, 360), random.uniform(0, km * 1000))[:2] for _ in range(30)]
    villages = tuple(Village(str(i), *spot) for i, spot in enumerate(spots[2:]))
    return Problem((Cdc("C", *spots[0]),), (Station("S", *spots[1]),), villages)


@pytest.mark.parametrize("centre", [(109.6, 27.9), (179.9, -16.5), (25, 69), (0, 0)])
def test_lengths_agree_within_a_thousandth_across_a_prefecture(centre):
    problem = around(*centre, km=300)
    flat, warnings = project(problem)
    pairs = list(zip(*((*p.cdcs, *p.stations, *p.villages) for p in (problem, flat))))
    for (a, flat_a), (b, flat_b) in combinations(pairs, 2):
        true_km = pyproj.Geod(ellps="WGS84").inv(a.x, a.y, b.x, b.y)[2] / 1000
        assert math.hypot(flat_a.x - flat_b.x, flat_a.y - flat_b.y) == pytest.approx(true_km, rel=1e-3)
    assert warnings == []


def test_a_wider_area_comes_with_a_warning():
    assert "may be off" in project(around(100, 30, km=1500))[1][0]


@pytest.mark.parametrize("centre", [(109.6, 27.9), (179.9, -16.5), (25, 69)])
def test_without_pyproj_the_plane_is_the_same_within_a_metre(centre, monkeypatch):
    degrees = points_of(around(*centre, km=150))
    expected = Plane(degrees).km(degrees)
    monkeypatch.setattr("rural_logistics.solver.geometry.projection.optional_library", lambda name: None)
    assert np.abs(Plane(degrees).km(degrees) - expected).max() < 0.001
