"""A week that release 1.1 planned and studied in its dock, for an invented county. The figures are those it showed."""

import json
import shutil

import docx
import pytest
from counties import rows_of, wait_for
from qgis import processing
from qgis.core import QgsCoordinateTransformContext

from rural_logistics.layers.results.features import result_layers
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.report.content.particulars import Heading, stored_heading
from rural_logistics.runtime.compat import plain
from rural_logistics.solver import evaluate, read_plan, read_problem
from support import ROOT, judged_files

COST, COST_TODAY = 903.01, 1009.55


@pytest.fixture
def folder(tmp_path):
    shutil.unpack_archive(ROOT / "tests/stored/release-1.1-week.zip", tmp_path)
    return tmp_path


@pytest.fixture
def dock(plugin, project, folder):
    assert project.read(str(folder / "project.qgz"))
    wait_for(plugin.dock.runner.is_free)
    assert plugin.dock.notices.bar.items() == []
    return plugin.dock


def test_the_files_hold_the_week_and_its_carrier(folder):
    problem, plan = read_problem(folder / "problem.json"), read_plan(folder / "plan.json")
    evaluation = evaluate(problem, plan)
    assert (evaluation.faults, evaluation.totals.cost) == ([], pytest.approx(COST, abs=0.005))
    assert [problem.visits_of(village) for village in problem.villages] == [6, 3, 3, 3] * 3
    assert (plan.by_carrier, {route.day for route in plan.van_routes}) == (("村11",), set(range(6)))
    documents = [json.loads((folder / name).read_text("utf-8")) for name in ("problem.json", "plan.json")]
    assert judged_files(*documents) == ({"cost": pytest.approx(COST, abs=0.005)}, [])
    assert documents[1]["run"]["spread"] == 0.02116
    assert plan.run.spread is None  # that was an estimate, and not what rounds had shown


def test_the_result_has_its_currency_today_and_studies(qgis_app, folder):
    result, today = read_result(folder / "result.gpkg"), read_result(folder / "today.gpkg")
    assert result.plan == read_plan(folder / "plan.json")
    assert (result.basis.currency, result.days_a_year, today.plan.is_today) == ("€", 300, True)
    assert [result.basis.today.figures.cost, today.key_figures.cost] == pytest.approx([COST_TODAY] * 2, abs=0.005)
    assert {kind: [round(case.cost) for case in study.cases] for kind, study in result.studies.items()} == {
        "service": [884, 896, 904, 912, 920],
        "peak": [903, 912, 1109, 1110],
        "comparison": [903],
    }


@pytest.mark.parametrize("name", ["stations", "villages", "truck_routes", "van_routes", "vehicles"])
def test_the_layers_are_made_again_as_they_were_stored(qgis_app, folder, name):
    layer = result_layers(read_result(folder / "result.gpkg"), QgsCoordinateTransformContext())[name]
    stored = rows_of(folder / "result.gpkg", name)
    assert layer.featureCount() == len(stored) > 0
    for row, feature in zip(stored, layer.getFeatures()):
        for field in row.keys() - {"fid"}:
            assert plain(feature[field]) == pytest.approx(row[field], abs=1e-3), field


def test_the_project_has_its_settings_scenarios_and_heading(dock, project, folder):
    values = dock.controls.values()
    keys = ("DAYS", "LEAST_VISITS", "DAILY_ABOVE_KG", "CURRENCY", "DAYS_A_YEAR", "SAFETY", "VAN_CAPACITY")
    assert [values[key] for key in keys] == [6, 3, 200, "€", 300, 60, 1500]
    assert dock.data.pickers["ROADS"].file == str(folder / "roads.csv")
    assert dock.outcomes.names() == {folder / "today.gpkg": "Today", folder / "result.gpkg": "Plan 1"}
    assert {layer.isValid() for layer in project.mapLayers().values()} == {True}
    assert stored_heading(project) == Heading("每周配送方案", "青禾县", "青禾县交通运输局", "2026-03-02")
    text = dock.results.text.toPlainText()
    assert ("Cost €903.01 a day" in text, "Another run could differ" in text) == (True, False)


def test_its_report_has_the_heading_the_currency_and_every_study(dock, folder):
    given = {"RESULT": str(folder / "result.gpkg"), "OUTPUT": str(folder / "report.docx"), "CONTENTS": 3}
    processing.run("rurallogistics:report", given)
    text = "\n".join(paragraph.text for paragraph in docx.Document(folder / "report.docx").paragraphs)
    for words in (
        "每周配送方案",
        "青禾县交通运输局 · 2026-03-02",
        "With 6 visits a week it costs €920 a day",
        "cope up to 1.8 times",
        "€106.54 a day less than “Today”",
    ):
        assert words in text
    assert "¥" not in text
