"""The dock, driven through a real task and a real worker process."""

import gc
import json
import os
import re
import signal
from pathlib import Path

import docx
import pytest
from counties import RESULT_LAYERS, choose_invented, rows_of, wait_for, workers
from qgis.core import QgsApplication, QgsCoordinateTransform, QgsProject
from qgis.PyQt.QtCore import QEvent, QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAbstractSpinBox, QCheckBox, QComboBox, QPushButton

from rural_logistics.layers.inputs.sample import made_up_county
from rural_logistics.layers.positions import degrees
from rural_logistics.layers.results.caveats import caveats
from rural_logistics.layers.results.drawing.layer_tree import remove_result, result_layer
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.ui.results.studies_page import OFFERED


@pytest.fixture
def dock(plugin):
    return plugin.dock


def run(dock):
    QgsApplication.processEvents()
    dock.bar.run.click()
    finish(dock)
    return dock.results.text.toPlainText()


def start_long_run(dock, until="best cost so far"):
    choose_invented(dock, 150)
    dock.controls.widgets["SECONDS"].setValue(3000)
    dock.bar.run.click()
    wait_for(lambda: until in dock.bar.status.text())
    assert len(workers()) == 1


def contents(project, folder):
    return (
        set(project.mapLayers()),
        [node.name() for node in project.layerTreeRoot().children()],
        list(folder.rglob("*.gpkg")),
    )


@pytest.mark.cold_worker
def test_the_sample_gives_a_result_in_two_clicks_and_its_subsidy_decides(dock, project):
    dock.county.sample.click()
    dock.controls.widgets["ITERATIONS"].setValue(30_000)
    text = run(dock)
    assert ("Profit ¥" in text, "It saves ¥" in text) == (True, True)
    totals = read_result(dock.results.path).evaluation.totals
    assert totals.income < totals.cost < totals.income + totals.subsidy
    assert [caveat.text for caveat in caveats(dock.results.result)] == [made_up_county()]
    assert {*RESULT_LAYERS, "Vehicles"} < {node.name() for node in project.layerTreeRoot().children()[0].children()}
    assert dock.steps.page is dock.results
    assert workers() == []


def test_layers_and_fields_are_preselected_by_name(dock, county):
    wait_for(dock.data.pickers["VSP"].box.currentLayer)
    assert {role: dock.data.pickers[role].box.currentLayer() for role in county} == county
    assert (dock.data.expressions()["PICKUP_LIKELY"], dock.data.expressions()["SERVICE"]) == ("pick_mid", "NULL")


def test_a_picker_keeps_its_fields_when_reselected_and_empties_when_its_layer_goes(dock, county, project):
    wait_for(dock.data.pickers["VSP"].box.currentLayer)
    dock.data.fields["DELIVERY"].setExpression("42")
    dock.data.pickers["VSP"].box.activated.emit(dock.data.pickers["VSP"].box.currentIndex())
    assert dock.data.expressions()["DELIVERY"] == "42"
    project.removeMapLayer(county["TDS"].id())
    assert (dock.data.pickers["TDS"].box.currentLayer(), dock.data.expressions()["RENT"]) == (None, "NULL")


def test_a_row_highlights_its_route_and_names_stay_text(dock, county):
    run(dock)
    table = dock.results.routes
    row = next(
        table.topLevelItem(i) for i in range(table.topLevelItemCount()) if "West" in table.topLevelItem(i).text(1)
    )
    table.setCurrentItem(row)
    assert row.text(1) == "West's <b>"
    assert table.highlight.numberOfVertices() == int(row.text(2)) + 2
    table.clearSelection()
    assert table.highlight is None


def test_each_run_has_a_file_and_a_group_of_its_own(dock, county, project, tmp_path):
    run(dock)
    first = dock.results.path
    county["VSP"].selectByIds([1, 2, 3])
    dock.data.pickers["VSP"].selected_only.setChecked(True)
    run(dock)
    assert [len(rows_of(path, "villages")) for path in (first, dock.results.path)] == [12, 3]
    assert [group.isVisible() for group in project.layerTreeRoot().findGroups()] == [True, False]
    QgsApplication.processEvents()
    assert dock.data.pickers["VSP"].box.count() == 1 + 3  # no result layer is offered as an input


@pytest.mark.cold_worker
def test_stop_keeps_the_best_plan(dock):
    start_long_run(dock)
    dock.bar.stop.click()
    finish(dock)
    assert "was stopped" in dock.results.text.toPlainText()
    assert len(rows_of(dock.results.path, "villages")) == 150
    assert workers() == []


@pytest.mark.cold_worker
def test_cancel_leaves_the_project_untouched(dock, project, tmp_path):
    start_long_run(dock)
    before = contents(project, tmp_path)
    dock.bar.cancel.click()
    finish(dock)
    assert contents(project, tmp_path) == before
    assert workers() == []


@pytest.mark.parametrize(("button", "says"), [("stop", "stopped before it had found"), ("cancel", "Press Run")])
@pytest.mark.cold_worker
def test_a_first_compile_is_announced_and_can_be_interrupted(dock, tmp_path, monkeypatch, button, says):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "空 cache"))
    start_long_run(dock, until="Compiling")
    getattr(dock.bar, button).click()
    finish(dock)
    assert says in (dock.results.text.toPlainText() or dock.results.text.placeholderText())
    assert workers() == []
    assert not list(tmp_path.rglob("anneal*.nbc"))  # it did not wait for the compiler to finish


@pytest.mark.cold_worker
def test_a_killed_worker_gives_a_message_and_the_next_run_works(dock, project, tmp_path):
    start_long_run(dock)
    before = contents(project, tmp_path)
    os.kill(workers()[0], signal.SIGKILL)
    finish(dock)
    assert "ended unexpectedly (exit code -9" in dock.results.text.toPlainText()
    assert contents(project, tmp_path) == before
    dock.controls.widgets["ITERATIONS"].setValue(5000)
    assert "Stations (" in run(dock)


@pytest.mark.cold_worker
def test_unloading_ends_the_worker(plugin, project, tmp_path):
    start_long_run(plugin.dock)
    before = contents(project, tmp_path)
    plugin.unload()
    assert workers() == []
    wait_for(lambda: QgsApplication.taskManager().countActiveTasks() == 0)
    assert contents(project, tmp_path) == before
    assert QgsApplication.processingRegistry().providerById("rurallogistics") is None


@pytest.mark.cold_worker
def test_a_run_does_not_land_in_the_next_project(dock, project):
    start_long_run(dock)
    project.clear()
    finish(dock)
    assert (project.count(), workers()) == (0, [])


def test_impossible_input_is_explained_or_left_out(dock, county):
    dock.controls.widgets["VAN_CAPACITY"].setValue(595)
    dock.controls.widgets["SPLIT_VILLAGES"].setChecked(False)
    text = run(dock)
    assert ("No plan was made" in text, "村10 needs 600 kg" in text, "村11 needs 610 kg" in text) == (True, True, True)
    dock.controls.widgets["LEAVE_OUT_UNSERVABLE"].setChecked(True)
    headline, opening = run(dock).strip().partition("▾ Less")[0].split("\n", 1)
    assert ("for 10 of 12 villages" in headline, "Villages NOT served: 2 of 12" in opening) == (True, True)
    assert [row["name"] for row in rows_of(dock.results.path, "unserved")] == ["村10", "村11"]


@pytest.mark.cold_worker
def test_missing_layers_and_a_wrong_python_are_named(dock, project, monkeypatch):
    assert "Choose a layer or a file for “Villages (VSP)”" in run(dock)
    choose_invented(dock, 10)
    monkeypatch.setenv("RURAL_LOGISTICS_PYTHON", "/no/such/python")
    assert "/no/such/python, which is not a program" in run(dock)


def test_settings_and_the_result_come_back_with_the_project(dock, project, tmp_path):
    choose_invented(dock, 20)
    dock.controls.set_values({"SAFETY": 90, "START_TIME": "07:15", "SPLIT_TRUCKS": False, "ITERATIONS": 5000})
    dock.data.fields["DELIVERY"].setExpression('"delivery" / 2')
    dock.data.fields["RENT"].setField("")
    shown, state = run(dock), (dock.controls.values(), dock.data.state())
    assert project.write(str(tmp_path / "county.qgz"))
    project.clear()
    QgsApplication.processEvents()
    assert (dock.controls.values()["SAFETY"], dock.results.path, project.isDirty()) == (75, None, False)
    assert project.read(str(tmp_path / "county.qgz"))
    QgsApplication.processEvents()
    assert (dock.controls.values(), dock.data.state()) == state
    assert dock.results.text.toPlainText() == shown


def test_settings_of_a_later_version_are_not_overwritten(dock, project, tmp_path):
    later, other = json.dumps({"format": "rural-logistics/settings", "version": 99}), QgsProject()
    other.writeEntry("rural_logistics", "settings", later)
    other.write(str(tmp_path / "later.qgs"))
    project.read(str(tmp_path / "later.qgs"))
    dock.controls.widgets["SAFETY"].setValue(60)
    project.write()
    assert project.readEntry("rural_logistics", "settings")[0] == later


def test_a_click_on_the_front_loads_that_plan_in_place_of_the_last_one_clicked(dock, project):
    choose_invented(dock)
    dock.controls.set_values({"METHOD": 1, "POPULATION_SIZE": 20, "GENERATIONS": 8, "CLUSTERS": 3, "HANDOVER": 280})
    assert "INSGA-II ran all its generations" in run(dock)
    first, page = dock.results.result, dock.results.front
    assert len(rows_of(dock.results.path, "clusters")) == 3
    dock.setFloating(True)
    dock.resize(500, 900)
    dock.show()
    dock.results.details.setCurrentWidget(page)
    others = [index for index in range(len(first.plan.front)) if index != first.plan.place_on_front]
    for index in (others[0], others[-1]):
        x, y = wait_for(lambda: page.chart.pixels)[index]
        QTest.mouseClick(page.chart, Qt.MouseButton.LeftButton, pos=QPoint(round(x), round(y)))
        finish(dock)
        routes = rows_of(dock.results.path, "van_routes") + rows_of(dock.results.path, "truck_routes")
        assert sum(route["cost"] for route in routes) == pytest.approx(first.plan.front[index].cost, abs=0.01)
        assert read_result(dock.results.path).plan.place_on_front == page.choices.currentIndex() == index
    assert len(project.layerTreeRoot().findGroups()) == 2  # the run, and one alternative


def test_risk_is_told_in_the_dock_and_on_the_layer(dock, county):
    wait_for(dock.data.pickers["VSP"].box.currentLayer)
    dock.data.fields["PICKUP_HIGH"].setExpression("2000")
    dock.controls.set_values({"SAFETY": 50, "CORRELATION": 0.5})
    assert "The chance that a van overflows on a day is about" in run(dock)
    vans, table = rows_of(dock.results.path, "van_routes"), dock.results.routes
    assert all(0 < van["risk_low"] < van["risk"] < van["risk_high"] and van["extra_km"] > 0 for van in vans)
    shown = {table.topLevelItem(i).text(0): table.topLevelItem(i).text(5) for i in range(table.topLevelItemCount())}
    assert all(shown[van["route"]] == van["overflows"] != "0 %" for van in vans)
    assert dock.results.result.problem.settings.correlation == 0.5


def finish(dock):
    wait_for(dock.runner.is_free)
    assert not dock.notices.box.text(), dock.notices.box.detailedText()


def test_a_file_is_chosen_checked_planned_and_remembered(dock, county, project, qgis_iface, tmp_path):
    path = tmp_path / "村.csv"
    path.write_bytes("一览表\n\n名称,人口,经度,纬度\n甲,900,109.5,28\n乙,很多,109.6,28.1\n".encode("gbk"))
    wait_for(dock.data.pickers["VSP"].box.currentLayer)
    dock.data.pickers["VSP"].set_file(str(path))
    dock.controls.widgets["DELIVERY_RATE"].setValue(0.1)
    assert dock.data.expressions()["POPULATION"] == "人口"
    dock.bar.check.click()
    finish(dock)
    dialog = dock.check_dialog
    assert "Deliveries: 90 kg a day" in dialog.understood.toPlainText()
    dialog.list.setCurrentItem(dialog.list.topLevelItem(0))
    assert "乙 (row 5) has “很多”" in dialog.detail.text()
    centre = QgsCoordinateTransform(
        qgis_iface.mapCanvas().mapSettings().destinationCrs(), degrees(), project
    ).transform(qgis_iface.mapCanvas().center())
    assert tuple(centre) == pytest.approx((109.6, 28.1))
    path.write_bytes(path.read_bytes().replace("很多".encode("gbk"), b"800"))
    assert "The freight of 2 villages is estimated from" in run(dock)
    QgsApplication.processEvents()
    assert project.write(str(tmp_path / "county.qgz"))
    project.clear()
    assert dock.data.pickers["VSP"].file == ""
    project.read(str(tmp_path / "county.qgz"))
    QgsApplication.processEvents()
    assert (dock.data.pickers["VSP"].file, dock.data.expressions()["POPULATION"]) == (str(path), "人口")


def test_a_saved_result_reopens_with_its_studies_and_is_reported(dock, county, project, tmp_path):
    dock.controls.widgets["VAN_INCOME"].setValue(2)
    run(dock)
    path = dock.results.path
    dock.studies.run.click()
    finish(dock)
    answer = dock.studies.answer.text()
    assert answer.startswith("No subsidy is needed")
    project.clear()
    assert not dock.studies.run.isEnabled()
    dock.outcomes.open(str(path))
    finish(dock)
    assert (dock.studies.answer.text(), project.count()) == (answer, 6)
    for _ in range(4):  # objects that are made and deleted on a task's thread are a hazard that shows only now and then
        dock.exports.export({}, tmp_path / "report.pdf")
        finish(dock)
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")
    gc.collect()
    assert [button.text() for button in dock.notices.bar.currentItem().findChildren(QPushButton)] == ["Show"]


def test_search_longer_continues_from_the_result(dock, county):
    assert not dock.results.longer.isEnabled()
    run(dock)
    first = dock.results.result
    dock.controls.widgets["SECONDS"].setValue(0.5)
    dock.results.longer.click()
    finish(dock)
    longer = dock.results.result
    assert list(dock.outcomes.names().values()) == ["Plan 1", "Plan 1, longer"]
    assert (longer.plan.run.seed, longer.key_figures.cost <= first.key_figures.cost) == (1, True)
    text = dock.results.text.toPlainText()
    assert ("Searching longer" in text, "independent rounds" in text) == (True, False)  # a start is no fresh round


def test_the_reports_heading_is_entered_once(dock, county, project, tmp_path, qgis_iface, monkeypatch):
    dock.controls.widgets["CURRENCY"].setText("₹")
    assert dock.controls.widgets["VAN_FIXED_COST"].text() == "200 ₹/day"
    run(dock)
    assert dock.results.text.toPlainText().startswith("Cost ₹")
    dock.results.report.click()
    dialog = dock.exports.dialog
    dialog.fields["county"].setText("Kargil")
    assert dialog.fields["title"].placeholderText() == "Rural logistics plan for Kargil"
    dock.exports.write_report(tmp_path / "paper.docx")
    finish(dock)
    assert docx.Document(tmp_path / "paper.docx").paragraphs[0].text == "Rural logistics plan for Kargil"
    project.write(str(tmp_path / "county.qgz"))
    project.clear()
    dialog.fields["county"].clear()
    project.read(str(tmp_path / "county.qgz"))
    dock.results.report.click()
    opened = []
    monkeypatch.setattr(qgis_iface, "openLayoutDesigner", opened.append, raising=False)
    dialog.to_layout.click()
    assert [layout.name() for layout in opened] == ["Rural logistics plan for Kargil"]
    assert "Cost a year (estimate): ₹" in opened[0].itemById("figures").currentText()


def test_an_unsaved_edit_is_priced_and_becomes_a_result_of_its_own(dock, county, project):
    run(dock)
    first, villages = dock.results.result, result_layer(project, dock.results.path, "villages")
    order = first.plan.van_routes[0].villages
    villages.startEditing()
    villages.changeAttributeValue(3, villages.fields().indexOf("stop"), 1)
    dock.studies.kinds.setCurrentIndex(OFFERED.index("edit"))
    dock.studies.run.click()
    finish(dock)
    villages.rollBack()
    assert read_result(dock.results.path).plan.van_routes[0].villages == (order[2], *order[:2], *order[3:])
    assert "a day more than “As planned”" in dock.studies.answer.text()


def test_a_number_at_its_least_value_still_shows(dock):
    dock.controls.widgets["SAFETY"].setValue(50)
    assert [dock.controls.widgets[key].text() for key in ("SAFETY", "SEED", "THREADS")] == ["50 %", "0", "all cores"]


def test_every_control_has_a_tooltip_and_every_algorithm_its_help(dock):
    def is_explained(widget):
        return widget is not dock and (widget.toolTip() or is_explained(widget.parentWidget()))

    controls = dock.widget().findChildren((QPushButton, QCheckBox, QAbstractSpinBox, QComboBox))
    assert [widget for widget in controls if not is_explained(widget)] == []
    algorithms = QgsApplication.processingRegistry().providerById("rurallogistics").algorithms()
    assert (len(algorithms), all(len(each.shortHelpString()) > 40 for each in algorithms)) == (21, True)


@pytest.mark.full
@pytest.mark.cold_worker
def test_twenty_runs_in_a_row_leave_no_process_and_no_growth(dock, county, project):
    def held():
        gc.collect()
        kb = re.search(r"VmRSS:\s*(\d+)", Path("/proc/self/status").read_text())[1]
        return int(kb) // 1024, len(list(Path("/proc/self/fd").iterdir()))

    dock.controls.widgets["ITERATIONS"].setValue(200)
    for number in range(20):
        assert "Cost ¥" in run(dock)
        remove_result(project, dock.results.path)
        QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        assert workers() == []
        if number == 4:  # caches are warm by now
            mb, files = held()
    assert (held()[0] - mb < 30, held()[1] - files < 10) == (True, True), (held(), mb, files)
