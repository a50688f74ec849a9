"""The lines of the plan in tests/service_plan.py, in exported files and on maps."""

from dataclasses import replace

import pytest
from osgeo import ogr
from qgis.core import QgsCoordinateTransformContext, QgsFeatureRequest, QgsProject
from service_plan import PLAN, PROBLEM, result_of

from rural_logistics.layers.results.features import result_layers
from rural_logistics.layers.results.geopackage import write_result
from rural_logistics.report.content.particulars import Heading
from rural_logistics.report.exports import export
from rural_logistics.report.writers.print_layout import add_layout
from rural_logistics.runtime.feedback import Host
from rural_logistics.solver import TruckRoute, TruckStop

pytestmark = pytest.mark.usefixtures("qgis_app")
TRANSFORMS, HOST = QgsCoordinateTransformContext(), Host(lambda progress: None, lambda: False)


@pytest.mark.parametrize("suffix", [".csv", ".shp", ".geojson"])
def test_the_lines_in_use_have_a_file_that_never_outlives_them(tmp_path, suffix):
    def count(result):
        export(result, tmp_path / f"plan{suffix}", TRANSFORMS, HOST)
        if not (path := tmp_path / f"plan_lines_used{suffix}").exists():
            return None
        if suffix == ".csv":
            return len(path.read_text(encoding="utf-8").splitlines()[1:])
        source = ogr.Open(str(path))
        return source.GetLayer().GetFeatureCount()

    villages = tuple(replace(village, carrier_cost=1) for village in PROBLEM.villages)
    without = result_of(
        replace(PROBLEM, villages=villages),
        replace(PLAN, by_line={}, by_carrier=("E", "F"), truck_routes=(TruckRoute("C", (TruckStop("S", 1050, 40),)),)),
    )
    assert [count(each) for each in (without, result_of(), without)] == [None, 2, 0]


def test_the_print_layouts_legend_has_one_key_for_the_villages_on_lines(tmp_path):
    project, path = QgsProject(), tmp_path / "plan.gpkg"
    write_result(path, result_of(), TRANSFORMS, lambda: None)
    model = add_layout(project, path, result_of(), Heading()).itemById("legend").model()
    node = next(node for node in model.rootGroup().findLayers() if node.layer().name() == "Villages")
    assert [key.data(0) for key in model.layerLegendNodes(node)] == ["Villages", "By bus or post line"]


def test_a_fuller_lines_label_outranks_an_emptier_ones():
    lines = (PROBLEM.lines[0], replace(PROBLEM.lines[1], capacity=400))
    layer = result_layers(result_of(replace(PROBLEM, lines=lines)), TRANSFORMS)["lines_used"]
    ranked = sorted(
        (rule.settings().priority, row["line"])
        for rule in layer.labeling().rootRule().children()
        for row in layer.getFeatures(QgsFeatureRequest().setFilterExpression(rule.filterExpression()))
    )
    assert ranked == [(4, "Post"), (8, lines[0].id)]
