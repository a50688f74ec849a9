"""The dock, driven through a real task and a real worker process."""

import json
import os
import signal

import pytest
from counties import RESULT_LAYERS, rows_of, wait_for, workers
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QPoint, Qt
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAbstractButton, QAbstractSpinBox, QScrollArea

from rural_logistics.layers.geopackage import read_result


@pytest.fixture
def dock(plugin):
    return plugin.dock


def run(dock):
    QgsApplication.processEvents()
    dock.bar.run.click()
    wait_for(lambda: dock.runner.task is None)
    return dock.results.text.toPlainText()


def start_long_run(dock, until="best cost so far"):
    dock.bar.sample.click()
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


def test_the_sample_gives_a_result_in_two_clicks_and_its_subsidy_decides(dock, project):
    dock.bar.sample.click()
    dock.controls.widgets["ITERATIONS"].setValue(100_000)
    assert "Profit ¥" in run(dock)
    totals = read_result(dock.results.path).evaluation.totals
    assert totals.income < totals.cost < totals.income + totals.subsidy
    assert [node.name() for node in project.layerTreeRoot().children()[0].children()] == RESULT_LAYERS
    assert dock.tabs.currentWidget() is dock.results
    assert workers() == []


def test_layers_and_fields_are_preselected_by_name(dock, county):
    wait_for(dock.data.layers["VSP"].currentLayer)
    assert {role: box.currentLayer() for role, box in dock.data.layers.items()} == county
    assert (dock.data.expressions()["PICKUP_LIKELY"], dock.data.expressions()["SERVICE"]) == ("pick_mid", "NULL")


def test_a_picker_keeps_its_fields_when_reselected_and_empties_when_its_layer_goes(dock, county, project):
    wait_for(dock.data.layers["VSP"].currentLayer)
    dock.data.fields["DELIVERY"].setExpression("42")
    dock.data.layers["VSP"].activated.emit(dock.data.layers["VSP"].currentIndex())
    assert dock.data.expressions()["DELIVERY"] == "42"
    project.removeMapLayer(county["TDS"].id())
    assert (dock.data.layers["TDS"].currentLayer(), dock.data.expressions()["RENT"]) == (None, "NULL")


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
    dock.data.selected_only["VSP"].setChecked(True)
    run(dock)
    assert [len(rows_of(path, "villages")) for path in (first, dock.results.path)] == [12, 3]
    assert [group.isVisible() for group in project.layerTreeRoot().findGroups()] == [True, False]
    QgsApplication.processEvents()
    assert dock.data.layers["VSP"].count() == 1 + 3  # no result layer is offered as an input


def test_stop_keeps_the_best_plan(dock):
    start_long_run(dock)
    dock.bar.stop.click()
    wait_for(lambda: dock.runner.task is None)
    assert "was stopped" in dock.results.text.toPlainText()
    assert len(rows_of(dock.results.path, "villages")) == 150
    assert workers() == []


def test_cancel_leaves_the_project_untouched(dock, project, tmp_path):
    start_long_run(dock)
    before = contents(project, tmp_path)
    dock.bar.cancel.click()
    wait_for(lambda: dock.runner.task is None)
    assert contents(project, tmp_path) == before
    assert workers() == []


@pytest.mark.parametrize(("button", "says"), [("stop", "stopped before it had found"), ("cancel", "Press Run")])
def test_a_first_compile_is_announced_and_can_be_interrupted(dock, tmp_path, monkeypatch, button, says):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "空 cache"))
    start_long_run(dock, until="Compiling")
    getattr(dock.bar, button).click()
    wait_for(lambda: dock.runner.task is None)
    assert says in dock.results.text.toPlainText()
    assert workers() == []
    assert not list(tmp_path.rglob("anneal*.nbc"))  # it did not wait for the compiler to finish


def test_a_killed_worker_gives_a_message_and_the_next_run_works(dock, project, tmp_path):
    start_long_run(dock)
    before = contents(project, tmp_path)
    os.kill(workers()[0], signal.SIGKILL)
    wait_for(lambda: dock.runner.task is None)
    assert "ended unexpectedly (exit code -9" in dock.results.text.toPlainText()
    assert contents(project, tmp_path) == before
    dock.controls.widgets["ITERATIONS"].setValue(5000)
    assert "Stations (" in run(dock)


def test_unloading_ends_the_worker(plugin, project, tmp_path):
    start_long_run(plugin.dock)
    before = contents(project, tmp_path)
    plugin.unload()
    assert workers() == []
    wait_for(lambda: QgsApplication.taskManager().countActiveTasks() == 0)
    assert contents(project, tmp_path) == before
    assert QgsApplication.processingRegistry().providerById("rurallogistics") is None


def test_a_run_does_not_land_in_the_next_project(dock, project):
    start_long_run(dock)
    project.clear()
    wait_for(lambda: dock.runner.task is None)
    assert (project.count(), workers()) == (0, [])


def test_impossible_input_is_explained_or_left_out(dock, county):
    dock.controls.widgets["VAN_CAPACITY"].setValue(595)
    text = run(dock)
    assert ("No plan was made" in text, "村10 needs 600 kg" in text, "村11 needs 610 kg" in text) == (True, True, True)
    dock.controls.widgets["LEAVE_OUT_UNSERVABLE"].setChecked(True)
    assert run(dock).strip().startswith("Villages NOT served: 2")
    assert [row["name"] for row in rows_of(dock.results.path, "unserved")] == ["村10", "村11"]


def test_missing_layers_and_a_wrong_python_are_named(dock, project, monkeypatch):
    assert "Villages (VSP): choose a layer" in run(dock)
    dock.bar.sample.click()
    monkeypatch.setenv("RURAL_LOGISTICS_PYTHON", "/no/such/python")
    assert "/no/such/python, which is not a program" in run(dock)


def test_settings_and_the_result_come_back_with_the_project(dock, project, tmp_path):
    dock.bar.sample.click()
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


def test_the_samples_prices_do_not_follow_the_user_to_a_real_county(dock, county):
    dock.controls.widgets["VAN_INCOME"].setValue(0.7)
    before = dock.controls.values()
    dock.bar.sample.click()
    assert dock.controls.values() != before
    dock.data.layers["VSP"].setLayer(county["VSP"])
    assert dock.controls.values() == before


def test_the_common_case_needs_no_scrolling_on_a_small_screen(dock):
    """QGIS leaves a dock about 560 of the 768 pixels."""
    dock.setFloating(True)
    dock.resize(360, 560)
    dock.show()
    for index in range(4):
        dock.tabs.setCurrentIndex(index)
        for _ in range(5):  # a group folds itself when first shown, and each layout above it follows in turn
            QgsApplication.processEvents()
        page = dock.tabs.currentWidget()
        assert isinstance(page, QScrollArea)
        assert (page.verticalScrollBar().maximum(), page.horizontalScrollBar().maximum()) == (0, 0)
    assert dock.width() < 1366 / 3
    assert dock.height() == 560
    assert all(
        widget.toolTip() for widget in dock.bar.findChildren((QAbstractButton, QAbstractSpinBox)) if widget.isVisible()
    )


def test_a_click_on_the_front_loads_that_plan_in_place_of_the_last_one_clicked(dock, project):
    dock.bar.sample.click()
    dock.controls.set_values({"METHOD": 1, "POPULATION": 20, "GENERATIONS": 8, "CLUSTERS": 3, "SAFETY": 50})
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
        wait_for(lambda: dock.runner.task is None)
        routes = rows_of(dock.results.path, "van_routes") + rows_of(dock.results.path, "truck_routes")
        assert sum(route["cost"] for route in routes) == pytest.approx(first.plan.front[index].cost, abs=0.01)
        assert read_result(dock.results.path).plan.place_on_front == page.choices.currentIndex() == index
    assert len(project.layerTreeRoot().findGroups()) == 3  # the sample, the run, and one alternative


def test_risk_is_told_in_words_in_the_dock_and_on_the_layer(dock, county):
    wait_for(dock.data.layers["VSP"].currentLayer)
    dock.data.fields["PICKUP_HIGH"].setExpression("2000")
    dock.controls.set_values({"SAFETY": 50, "CORRELATION": 0.5})
    assert "A van overflows about" in run(dock)
    vans, table = rows_of(dock.results.path, "van_routes"), dock.results.routes
    assert all(0 < van["risk_low"] < van["risk"] < van["risk_high"] and van["extra_km"] > 0 for van in vans)
    shown = {table.topLevelItem(i).text(0): table.topLevelItem(i).text(7) for i in range(table.topLevelItemCount())}
    assert all(shown[van["route"]] == van["overflows"] != "never" for van in vans)
    assert dock.results.result.problem.settings.correlation == 0.5
