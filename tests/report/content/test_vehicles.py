"""A plan with types and trips speaks of vehicles, in every table, layer and sheet. The figures are worked by hand."""

from dataclasses import replace

import pytest
from documents import lines_of, sections_of
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from rural_logistics.layers.results.caveats import decisive
from rural_logistics.layers.results.features import result_layers
from rural_logistics.layers.results.result import Geography, Result
from rural_logistics.report.content import result_tables
from rural_logistics.report.content.assumptions import assumptions
from rural_logistics.solver import VANS, Plan, Station, TruckRoute, TruckStop, VanRoute, VehicleType, Village
from support import line_problem

TYPES = (VehicleType("tricycle", capacity=500, fixed_cost=90, back_by=600), VehicleType("minivan", speed=50))
PROBLEM = line_problem(
    Village("a", 35, 0, delivery=400),
    Village("b", 20, 0, delivery=100),
    Village("c", 55, 0, delivery=500),
    vans=replace(VANS, types=TYPES, trips=2, reload=18, cost_per_hour=10),
)
PLAN = Plan(
    ("S",),
    (TruckRoute("C", (TruckStop("S", 1000, 0),)),),
    (
        VanRoute("S", ("a",), "x", "tricycle"),
        VanRoute("S", ("c",), "y", "minivan"),
        VanRoute("S", ("b",), "x", "tricycle"),
    ),
)


@pytest.fixture
def result(qgis_app):
    groups = (PROBLEM.cdcs, PROBLEM.stations, PROBLEM.villages)
    points = (tuple((109 + place.x / 100, 28) for place in places) for places in groups)
    return Result(PROBLEM, PLAN, Geography(QgsCoordinateReferenceSystem("EPSG:4326").toWkt(), *points), 360, ())


def test_the_tables_count_vehicles_and_not_trips(result):
    assert result_tables.summary(result).rows[1:3] == [["Trucks", 1], ["Vans", 2]]
    assert result_tables.fleet(result).rows[1:] == [["S", "tricycle", 1, 2, 30, 135], ["S", "minivan", 1, 1, 50, 260]]
    assert result_tables.vehicles(result).rows[1] == ["tricycle 1", "S", "V1 V3", "08:09", "09:39", 1.5, 30, 50, 135]


def test_the_assumptions_have_each_types_own_values(result):
    rows = assumptions(result).rows
    assert ["tricycle · Back by", None, "16:00", None] in rows
    assert ["Vans · Trips a day", 2, "", None] in rows


def test_the_layers_say_who_drives(result):
    layers = result_layers(result, QgsCoordinateTransformContext())
    routes = [(row["route"], row["driven_by"], row["trip"]) for row in layers["van_routes"].getFeatures()]
    assert routes == [("V1", "tricycle 1", 1), ("V2", "minivan 1", 1), ("V3", "tricycle 1", 2)]
    (station,) = layers["stations"].getFeatures()
    assert (station["vans"], station["types"]) == (2, "1 × tricycle, 1 × minivan")
    assert [(row["trips"], row["back"]) for row in layers["vehicles"].getFeatures()][1:] == [(2, "09:39"), (1, "09:09")]


def test_a_drivers_sheet_is_a_whole_day(result):
    title, _, second, _, *rows, _ = lines_of(sections_of(result)[-2])
    assert title == "tricycle 1"
    assert second == "Trip 2 (V3): Leave S at 08:51 with 100 kg; back at 09:39 after 20 km."
    assert [row.split(" | ")[:4] for row in rows] == [["1", "1", "a", "08:21"], ["2", "2", "b", "09:15"]]


@pytest.mark.parametrize("km", [0, 4])
def test_a_truck_that_hardly_drives_is_pointed_out_with_its_cost(result, km):
    def said(station, *others):
        problem = replace(PROBLEM, stations=(station, *others), trucks=replace(PROBLEM.trucks, fixed_cost=300))
        return [each for each in decisive(replace(result, problem=problem)) if "(YARDS)" in each.advice]

    (caveat,) = said(Station("S", km, 0, rent=100))
    yearly = (300 + 100 + 2 * km * PROBLEM.trucks.cost_per_km) * 365
    assert f"at most {2 * km} km a day to supply S" in caveat.text
    assert f"¥{yearly:,.0f} a year" in caveat.text
    assert not said(Station("S", 10, 0, rent=100))
    assert not said(Station("S", km, 0), Station("yard", 0, 0, yard_of=PROBLEM.cdcs[0].id))
