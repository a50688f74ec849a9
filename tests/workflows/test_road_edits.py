"""A gap from Check data to a click, and an edit from Processing to the result, the paper and a comparison."""

import json
from dataclasses import replace

import pytest
from counties import layer_of, rows_of
from qgis import processing
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsPointXY, QgsProject, QgsVectorLayer

from rural_logistics.layers.inputs.roads.road_clicks import gap_at, road_at
from rural_logistics.layers.positions import degrees
from rural_logistics.layers.results.caveats import decisive
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.layers.results.likeness import all_differences
from rural_logistics.report.content.paper.premises import _roads
from rural_logistics.solver.roads.edits import edits_from_json, edits_to_json

pytestmark = pytest.mark.usefixtures("headless")
LINES = ("109.5 28, 109.55 28", "109.5506 28, 109.6 28", "109.5 28, 109.5 28.05, 109.6 28.05, 109.6 28")


def county():
    return {
        "CDC": layer_of("c", "name:string", [((109.5, 28), "c")]),
        "TDS": layer_of("s", "name:string", [((109.5, 28.001), "s")]),
        "VSP": layer_of("v", "name:string delivery:double", [((109.6, 28), "v", 5)]),
        "ROADS": layer_of("r", "", [(f"LineString({line})",) for line in LINES], geometry="LineString"),
    }


def planned(path, *edits, **more):
    given = {"OUTPUT": str(path), "ITERATIONS": 100, "ROAD_EDITS": json.dumps(edits_to_json(edits))}
    processing.run("rurallogistics:plan", county() | given | more)
    return read_result(path)


def test_a_gap_is_found_clicked_joined_stored_and_stated(tmp_path):
    findings = processing.run("rurallogistics:check", county() | {"OUTPUT": "memory:"})["OUTPUT"]
    assert "a gap of 59 m" in next(findings.getFeatures())["text"]
    before = planned(tmp_path / "a.gpkg")
    assert any("a gap of 59 m" in caveat.text for caveat in decisive(before))

    crs, layer = QgsCoordinateReferenceSystem("EPSG:3857"), QgsVectorLayer(f"{tmp_path}/a.gpkg|layername=road_check")
    click = QgsCoordinateTransform(degrees(), crs, QgsProject.instance()).transform(QgsPointXY(109.5503, 28.001))
    assert gap_at(layer, click, crs, 100) is None
    assert road_at(county()["ROADS"], QgsPointXY(click.x() - 500, click.y()), crs, 200)[1] == pytest.approx(28)
    join = replace(gap_at(layer, click, crs, 200), name="Ford")
    assert sorted(join.points) == [(109.55, 28), (109.5506, 28)]

    after = planned(tmp_path / "b.gpkg", join)
    assert [round(each.problem.vans.km[0, 1]) for each in (before, after)] == [21, 10]
    assert edits_from_json(after.basis.settings["road_edits"]) == (join,)
    assert [(row["kind"], row["name"]) for row in rows_of(tmp_path / "b.gpkg", "road_check")] == [("joined", "Ford")]
    stated = "Roads changed on the map", "Ford: a gap of 59 m is joined"
    assert stated in _roads(after)
    assert list(map(tuple, all_differences(before.assumptions, after.assumptions))) == [(stated[0], "—", stated[1])]

    renamed = planned(tmp_path / "c.gpkg", replace(join, name="Bridge"))
    assert all_differences(after.assumptions, renamed.assumptions) == ()
    without_roads = planned(tmp_path / "d.gpkg", join, ROADS=None)
    assert any("but no layer is chosen" in caveat.text for caveat in decisive(without_roads))
