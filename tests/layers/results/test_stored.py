"""What a release has stored still opens. The files in tests/stored are never written again."""

import json
import zipfile

import pytest
from qgis.core import QgsApplication, QgsCoordinateTransformContext

from rural_logistics.layers.results.features import result_layers
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.solver import evaluate, read_plan, read_problem
from rural_logistics.solver.studies import catalogue
from rural_logistics.solver.studies.catalogue import study_table
from support import ROOT


@pytest.fixture(params=sorted((ROOT / "tests" / "stored").glob("version-[12].zip")), ids=lambda path: path.stem)
def folder(request, tmp_path):
    with zipfile.ZipFile(request.param) as archive:
        archive.extractall(tmp_path)
    return tmp_path


def version(folder):
    return json.loads((folder / "problem.json").read_text("utf-8"))["version"]


def test_the_problem_and_plan_cost_what_they_did(folder):
    plan, totals = read_plan(folder / "plan.json"), json.loads((folder / "plan.json").read_text("utf-8"))["totals"]
    evaluation = evaluate(read_problem(folder / "problem.json"), plan)
    assert (evaluation.faults, evaluation.totals.cost) == ([], pytest.approx(totals["cost"], abs=1e-3))
    assert all((plan.risk, plan.run))
    assert all((plan.front, plan.clusters)) if version(folder) == 1 else any(route.pinned for route in plan.van_routes)


def test_the_result_has_its_roads_and_studies(qgis_app, folder):
    result = read_result(folder / "result.gpkg")
    assert result.plan == read_plan(folder / "plan.json")
    assert sorted(result.studies) == ["comparison", "growth", "safety", "stations", "subsidy"]
    assert all(catalogue.answer(study) and study_table(study).rows for study in result.studies.values())
    vans = result_layers(result, QgsCoordinateTransformContext())["van_routes"].getFeatures()
    assert all(van.geometry().constGet().numPoints() > van["stops"] + 2 for van in vans)


def test_the_project_has_its_settings_and_its_result(plugin, project, folder):
    assert project.read(str(folder / "project.qgz"))
    QgsApplication.processEvents()
    dock = plugin.dock
    assert (dock.controls.values()["SAFETY"], dock.controls.values()["METHOD"]) == (60, 2 - version(folder))
    assert (dock.data.pickers["VSP"].file, dock.data.expressions()["RENT"]) == (str(folder / "vsp.csv"), "100")
    assert dock.results.path == folder / "result.gpkg"
    if version(folder) == 1:  # what the dock has since begun to start from is not added
        assert (dock.controls.values()["STAY"], dock.controls.values()["VAN_INCOME"] > 0) == (0, True)
    else:
        assert (len(dock.controls.values()["VAN_TYPES"]), dock.data.pickers["VSP"].choices.units) == (
            2,
            {"n": "parcels/day"},
        )
        assert (next(iter(dock.outcomes.names().values())), dock.results.result.parcel_kg) == ("Today", 2)
        assert all((dock.steering.steering.statuses, dock.results.result.basis.today))
