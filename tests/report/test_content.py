"""The report's tables, to the last cell, for a plan whose figures were worked out by hand."""

from dataclasses import replace

import pytest
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from rural_logistics.layers.results.features import result_layers
from rural_logistics.layers.results.result import Geography, Result
from rural_logistics.report import content
from rural_logistics.report.pages import sections
from rural_logistics.runtime.feedback import Host
from rural_logistics.solver import TRUCKS, VANS, Pickup, Plan, Station, TruckRoute, TruckStop, VanRoute, Village
from rural_logistics.solver.text.tabular import as_text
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
    """Trucks leave at 06:30."""
    places = ((0, 0),), ((0.27, 0),), ((0.31, 0), (0.36, 0.01))
    return Result(PROBLEM, PLAN, Geography(QgsCoordinateReferenceSystem("EPSG:4326").toWkt(), *places), 390, ())


def lines(table):
    return [" | ".join(row) for row in as_text(table)[1:]]


def test_the_summary(result):
    assert lines(content.summary(result)) == [
        "Open stations | 1",
        "Trucks | 1",
        "Vans | 1",
        "Villages served | 2",
        "Villages NOT served | 0",
        "Freight, kg | 4,275.00",
        "Rent | 100.00",
        "Truck cost | 440.00",
        "Van cost | 220.00",
        "Window penalties | 21.60",
        "Total cost | 781.60",
        "Income | 513.00",
        "Subsidy | 342.00",
        "Profit without subsidy | -268.60",
        "Profit with subsidy | 73.40",
        "Subsidy needed to break even | 268.60",
    ]


def test_costs_stations_and_routes(result):
    assert lines(content.costs(result))[::4] == [
        "Rent | 100.00 | 12.79 | 23.39",
        "Total cost | 781.60 | 100.00 | 182.83",
    ]
    assert lines(content.stations(result)) == ["S | 100.00 | 2 | 1 | 2,000.00 | 2,400.00 | 55.00 | 08:48"]
    assert lines(content.routes(result)) == [
        "T1 | C | 1 | 60.00 | 2,400.00 | 440.00 | -183.50",
        "V1 | S | 2 | 20.00 | 2,400.00 | 341.60 | 256.90",
    ]


def test_stops_have_times_of_day(result):
    assert lines(content.stops(result)) == [
        "T1 | 1 | S | 07:10 |  | 2,000.00 | 2,400.00 | 2,400.00",
        "V1 | 1 | A | 09:00 | 09:10–09:50 | 1,000.00 | 400.00 | 1,400.00",
        "V1 | 2 | B | 09:22 | 08:10–09:00 | 1,000.00 | 2,000.00 | 2,400.00",
    ]


def test_the_first_page_and_a_drivers_sheet(result):
    first, *_, van = sections(result, "", QgsCoordinateTransformContext(), Host(lambda progress: None, lambda: False))
    assert first.figures == [
        ("Cost a day", "¥781.60"),
        ("Profit without subsidy", "−¥268.60"),
        ("Subsidy a day", "¥342.00"),
        ("Profit with subsidy", "¥73.40"),
    ]
    assert first.lead[1] == "Breaking even needs a subsidy of ¥268.60 a day, or ¥0.0629 a kg."
    assert van.lead[0].startswith("Leave S at 08:48 with 2,000 kg; back at 09:46 after 20 km.")


def test_the_layers_have_the_same_times(result):
    layers = result_layers(result, QgsCoordinateTransformContext())
    cells = [(row["arrival"], row["minute"], row["early"], row["late"]) for row in layers["villages"].getFeatures()]
    assert cells == [("09:00", 150, 10, 0), ("09:22", 172, 0, 22)]
    assert [next(layers[name].getFeatures())["departure"] for name in ("stations", "van_routes")] == ["08:48"] * 2
