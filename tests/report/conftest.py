"""A plan whose figures were worked out by hand."""

from dataclasses import replace

import pytest
from qgis.core import QgsCoordinateReferenceSystem

from rural_logistics.layers.results.result import Geography, Result
from rural_logistics.solver import TRUCKS, VANS, Pickup, Plan, Station, TruckRoute, TruckStop, VanRoute, Village
from support import line_problem

A = Village("A", 35, 0, delivery=1000, pickup=Pickup(100, 200, 600), window=(160, 200), service=10)
B = Village("B", 40, 0, delivery=1000, pickup=Pickup(2000, 2000, 2000), window=(100, 150))
PROBLEM = line_problem(
    A,
    B,
    stations=[Station("S", 30, 0, rent=100, capacity=8000)],
    trucks=replace(TRUCKS, income=0.04, subsidy=0.02),
    vans=replace(VANS, income=0.08, subsidy=0.06),
)
PLAN = Plan(("S",), (TruckRoute("C", (TruckStop("S", 2000, 2400),)),), (VanRoute("S", ("A", "B")),))


@pytest.fixture
def result(qgis_app):
    """It costs 781.60 a day and earns 513. Trucks leave at 06:30."""
    places = ((0, 0),), ((0.27, 0),), ((0.31, 0), (0.36, 0.01))
    return Result(PROBLEM, PLAN, Geography(QgsCoordinateReferenceSystem("EPSG:4326").toWkt(), *places), 390, ())
