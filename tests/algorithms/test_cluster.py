"""`rurallogistics:cluster`."""

from pathlib import Path

import pytest
from counties import layer_of
from qgis import processing

pytestmark = pytest.mark.usefixtures("headless")

VALLEYS = [(109.0, 28.0), (109.5, 28.1), (109.2, 28.5)]
AROUND = [(0, 0), (0.01, 0), (-0.01, 0), (0, 0.01), (0, -0.01), (0.01, 0.01), (-0.01, -0.01)]


@pytest.fixture
def villages(qgis_app):
    rows = [((x + dx, y + dy), f"{v}-{i}", 50) for v, (x, y) in enumerate(VALLEYS) for i, (dx, dy) in enumerate(AROUND)]
    return layer_of("villages", "name:string delivery:double", rows)


def cluster(**given):
    outputs = dict.fromkeys(("SITES", "VILLAGES", "OUTLINES", "CURVE", "CHART"), "TEMPORARY_OUTPUT")
    return processing.run("rurallogistics:cluster", {**outputs, **given})


def test_the_middle_of_each_valley_is_suggested_and_can_be_planned_with(villages):
    outputs = cluster(VSP=villages)
    assert (outputs["K"], outputs["ELBOW"]) == (3, 3)
    assert sorted(outputs["SITES"].uniqueValues(1)) == ["0-0", "1-0", "2-0"]
    assert all(row["site"] == row["name"][0] + "-0" for row in outputs["VILLAGES"].getFeatures())
    assert (outputs["OUTLINES"].featureCount(), outputs["CURVE"].featureCount()) == (3, 10)
    assert "data:image/png" in Path(outputs["CHART"]).read_text()
    given = {"CDC": layer_of("cdc", "", [((109.2, 28.2),)]), "TDS": outputs["SITES"], "VSP": villages}
    assert processing.run("rurallogistics:plan", {**given, "ITERATIONS": 500})["UNSERVED_COUNT"] == 0


def test_candidates_are_given_out_once_and_excluded_ones_never(villages):
    rows = [(VALLEYS[0], "shut", "excluded"), ((109.05, 28.0), "west", None), ((109.3, 28.3), "middle", None)]
    outputs = cluster(VSP=villages, TDS=layer_of("tds", "name:string status:string", rows), CLUSTERS=4)
    assert (outputs["K"], sorted(row["name"] for row in outputs["SITES"].getFeatures())) == (4, ["middle", "west"])
