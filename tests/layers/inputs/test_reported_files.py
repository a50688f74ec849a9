"""Files on which release 1.0 went wrong. They are not part of the project, so these tests need its data folder."""

import json

import pytest
from counties import reading_of, rows_of
from qgis import processing
from qgis.core import QgsCoordinateTransform, QgsProcessingException, QgsProject, QgsVectorLayer

from rural_logistics.layers.inputs.declared.findings import FAULT, texts
from rural_logistics.layers.positions import degrees
from rural_logistics.solver import read_problem
from support import SHARED, shared

CASES = sorted(path.name for path in (SHARED / "cases" / "files").glob("*")) or ["none"]
STOPS = {
    "formulas-in-xlsx": "saved without their results",
    "parcel-count-chosen": "is in parcels/day",
    "parcels-in-header-advice": "is in 件/month|is in parcels/month",
}
LAYERS = ("CDC", "TDS", "VSP", "ROADS")


def case(name):
    folder = shared(f"cases/files/{name}")
    expected = json.loads((folder / "expect.json").read_text("utf-8"))
    given = {key: f"{folder}/{value}" if key in LAYERS else str(value) for key, value in expected["parameters"].items()}
    return given, expected


@pytest.mark.parametrize("name", CASES)
def test_each_is_read_rightly(qgis_app, name):
    given, expected = case(name)
    reading = reading_of(given, **{key: given[key] for key in LAYERS if key in given})
    problem, faults = reading.problem, "\n".join(texts(reading.findings, FAULT))
    if name in STOPS:
        assert any(part in faults for part in STOPS[name].split("|"))
        return
    first = problem.villages[0]
    found = {
        "count": len(problem.villages),
        "total_delivery_kg": pytest.approx(sum(village.delivery for village in problem.villages), rel=1e-3),
        "lonlat": pytest.approx([first.x, first.y], abs=2e-5),
        "first_name": first.name,
        "cdcs": len(problem.cdcs),
        "stations": len(problem.stations),
        "rents": pytest.approx([station.rent for station in problem.stations], rel=1e-3),
        "villages_with_cdc": sum(bool(village.cdc) for village in problem.villages),
        "villages_with_window": sum(bool(village.window) for village in problem.villages),
    }
    wanted = {key: value for key, value in (expected | expected["villages"]).items() if key in found}
    assert (faults, {key: found[key] for key in wanted}) == ("", wanted)
    assert any("from the nearest village" in f.text for f in reading.findings) == (name == "wrong-zone-centre-north")


def planned(name, tmp_path):
    outputs = {"OUTPUT": str(tmp_path / "plan.gpkg"), "PROBLEM_JSON": str(tmp_path / "problem.json")}
    processing.run("rurallogistics:plan", case(name)[0] | outputs | {"ITERATIONS": 300})
    return read_problem(tmp_path / "problem.json")


@pytest.mark.parametrize("name", ["dxf-river-driven", "osm-motorcar-no", "osm-private"])
def test_what_is_no_through_road_is_not_driven(headless, tmp_path, name):
    problem = planned(name, tmp_path)
    assert problem.vans.km[0, len(problem.stations) + 2] == pytest.approx(10.46, abs=0.02)


def test_a_ferry_is_used(headless, tmp_path):
    assert len(planned("ferry-left-out", tmp_path).villages) == len(rows_of(tmp_path / "plan.gpkg", "villages")) == 4


def test_two_networks_are_called_so(headless, tmp_path):
    with pytest.raises(QgsProcessingException, match="Plan the two networks separately"):
        planned("two-networks", tmp_path)


def test_a_result_in_feet_lies_where_its_villages_do(headless, tmp_path):
    planned("result-crs-in-feet", tmp_path)
    layer = QgsVectorLayer(f"{tmp_path / 'plan.gpkg'}|layername=villages")
    (first,) = (row for row in layer.getFeatures() if row["name"] == "青竹村")
    point = QgsCoordinateTransform(layer.crs(), degrees(), QgsProject.instance()).transform(first.geometry().asPoint())
    assert ([point.x(), point.y()], "foot" in layer.crs().toWkt()) == (pytest.approx([109.6, 27.9], abs=1e-5), True)
