"""The dock shows the plan that the file and the map hold, and loses nothing that the planner has done."""

import json
import shutil
import sqlite3
import threading
import time
from contextlib import closing
from pathlib import Path

import pytest
from counties import choose_invented, layer_of, rows_of, wait_for
from qgis import processing
from qgis.core import QgsApplication, QgsDataProvider, QgsVectorLayer
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtXml import QDomDocument
from sweeps import sweep

from rural_logistics.layers.paths import path_of
from rural_logistics.layers.results import geopackage
from rural_logistics.layers.results.drawing.layer_tree import add_result, remove_result, result_layer
from rural_logistics.layers.results.geopackage import read_result, write_layer
from rural_logistics.ui.results.studies_page import OFFERED
from rural_logistics.ui.scenarios import scenario_window
from rural_logistics.workflows import planning
from rural_logistics.workflows.steering import PIN, TO_STATION, Edit
from support import ROOT


@pytest.fixture
def dock(plugin, county):
    wait_for(plugin.dock.data.pickers["VSP"].box.currentLayer)
    plugin.dock.controls.widgets["ITERATIONS"].setValue(200)
    return plugin.dock


def settle(dock):
    for _ in range(3):
        wait_for(dock.runner.is_free)


def run(dock, is_today=False):
    if is_today:
        dock.data.fields["TODAY_STATION"].setExpression("'East'")
    dock.run(is_today)
    settle(dock)
    assert "No plan was made" not in dock.results.text.toPlainText()
    return dock.results.path


def switch(dock, path):
    dock.results.scenario.activated.emit(dock.results.scenario.findData(str(path)))
    settle(dock)


def reopen(dock, file, meanwhile=lambda: None):
    settle(dock)
    assert dock.project.write(str(file))
    dock.project.clear()
    meanwhile()
    dock.project.read(str(file))
    settle(dock)


def said(dock):
    return "\n".join(item.text() for item in dock.notices.bar.items())


def answer(dock, text):
    next(button for button in dock.notices.question.buttons() if button.text().startswith(text)).click()
    settle(dock)


def on_disk(project, layer, path):
    write_layer(path, layer)
    return project.addMapLayer(QgsVectorLayer(f"{path}|layername={layer.name()}", "mine", "ogr"))


def paste_style(source, target):
    style = QDomDocument()
    source.exportNamedStyle(style)
    assert target.importNamedStyle(style)[0]


def repair(layer, old, new):
    layer.setDataSource(
        layer.source().replace(str(old), str(new)), layer.name(), "ogr", QgsDataProvider.ProviderOptions()
    )


def drawn(project):
    nodes = project.layerTreeRoot().findLayers()
    return {Path(path_of(node.layer())) for node in nodes if node.isVisible() and node.name() == "Van routes"}


def move(node, parent):
    """As dragging in the layers panel does."""
    parent.insertChildNode(0, node.clone())
    node.parent().removeChildNode(node)


def plan_again(county, path, **more):
    given = {**county, "ITERATIONS": 200, "VAN_CAPACITY": 1300, "OUTPUT": str(path), "LOAD_LAYERS": False}
    return processing.run("rurallogistics:plan", given | more)["COST"]


def test_an_export_gives_the_plan_that_processing_has_written_over_the_old_one(dock, county, project, tmp_path):
    path = run(dock)
    dock.steering.edit(Edit(PIN, route=0))
    remove_result(project, path)
    settle(dock)
    cost = plan_again(county, path)
    dock.exports.export({}, tmp_path / "out.kml")
    settle(dock)
    assert dock.results.result.key_figures.cost == pytest.approx(cost, abs=0.01)
    assert ("V6" in (tmp_path / "out.kml").read_text("utf-8"), dock.steering.steering.edits) == (True, ())


def test_dock_and_map_follow_a_file_that_another_program_has_replaced(dock, county, project, tmp_path):
    path = run(dock)
    cost = plan_again(county, tmp_path / "other.gpkg")
    (tmp_path / "other.gpkg").replace(path)
    QgsApplication.instance().applicationStateChanged.emit(Qt.ApplicationState.ApplicationActive)
    settle(dock)
    assert dock.results.result.key_figures.cost == pytest.approx(cost, abs=0.01)
    routes = result_layer(project, path, "van_routes")
    assert (
        len(list(routes.getFeatures()))
        == len([key for key in routes.renderer().legendSymbolItems() if key.symbol()])
        == 6
    )
    assert ("has been written again" in said(dock), list(dock.outcomes.names().values())) == (True, ["Plan 1"])


def test_no_study_is_made_of_a_plan_that_its_file_no_longer_holds(dock, county, project):
    path = run(dock)
    remove_result(project, path)
    settle(dock)
    plan_again(county, path)
    dock.studies.run.click()
    settle(dock)
    assert (read_result(path).studies, len(dock.results.result.plan.van_routes)) == ({}, 6)


def test_cancel_leaves_a_file_that_this_run_did_not_write(dock, monkeypatch):
    def write_as_another_qgis(inputs, output, *_):
        output.parent.mkdir(exist_ok=True)
        output.write_text("another's")
        written.append(output)
        wait.wait(60)

    written, wait = [], threading.Event()
    monkeypatch.setattr(planning, "check_targets", write_as_another_qgis)
    dock.run()
    wait_for(lambda: written)
    dock.runner.cancel()
    wait.set()
    settle(dock)
    assert written[0].read_text() == "another's"


def test_cancel_deletes_the_file_of_a_run_that_it_came_too_late_for(dock, monkeypatch, tmp_path):
    def store_and_wait(*arguments):
        written.append(store_result(*arguments))
        wait.wait(60)
        return written[0]

    written, wait, store_result = [], threading.Event(), planning.store_result
    monkeypatch.setattr(planning, "store_result", store_and_wait)
    dock.run()
    wait_for(lambda: written)
    dock.runner.cancel()
    wait.set()
    settle(dock)
    assert (written[0].path.exists(), dock.results.path) == (False, None)


def test_runs_that_start_in_the_same_second_aim_at_different_files(dock, monkeypatch):
    monkeypatch.setattr(time, "strftime", lambda *_: "plan_now")
    first = run(dock)
    remove_result(dock.project, first)
    first.unlink()  # as it is for another QGIS, while this one searches
    assert run(dock) != first


def test_a_project_in_a_geopackage_keeps_its_results_beside_that_file(dock, county, project, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    project.setPresetHomePath("")
    unsaved = run(dock)
    (home := tmp_path / "县").mkdir()
    write_layer(home / "county.gpkg", county["CDC"])
    uri = f"geopackage:{home / 'county.gpkg'}?projectName=county"
    assert project.write(uri)
    latest = run(dock)
    assert (list(dock.outcomes.names()), latest.parent) == ([home / "plans" / unsaved.name, latest], home / "plans")
    reopen(dock, uri)
    assert (dock.results.path, (tmp_path / "geopackage:").exists()) == (latest, False)
    unsaved.unlink()


def test_a_pasted_style_neither_makes_a_result_nor_unmakes_or_renames_one(dock, county, project, tmp_path):
    first, second = run(dock), run(dock)
    mine = on_disk(project, layer_of("villages", "name:string", [((109, 28), "甲")]), tmp_path / "mine.gpkg")
    paste_style(result_layer(project, first, "villages"), result_layer(project, second, "villages"))
    for layer in (mine, county["VSP"]):
        paste_style(result_layer(project, first, "villages"), layer)
    paste_style(county["CDC"], result_layer(project, first, "villages"))
    project.addMapLayer(layer_of("another", "", []))
    settle(dock)
    assert dock.outcomes.names() == {first: "Plan 1", second: "Plan 2"}
    assert dock.data.pickers["VSP"].box.currentLayer() is county["VSP"]


def test_a_layer_with_the_style_of_the_cost_map_is_not_removed_with_it(dock, county, project):
    run(dock)
    before = set(project.mapLayers())
    dock.results.details.setCurrentWidget(dock.results.costs)
    (costs,) = set(project.mapLayers()) - before
    paste_style(project.mapLayer(costs), county["VSP"])
    dock.results.details.setCurrentWidget(dock.results.routes)
    assert set(project.mapLayers()) == before


def test_the_scenarios_of_an_earlier_release_outlast_a_pasted_style(plugin, project, tmp_path):
    shutil.unpack_archive(ROOT / "tests/stored/version-2.zip", tmp_path)
    project.read(str(tmp_path / "project.qgz"))
    names = plugin.dock.outcomes.names()
    for path in names:
        paste_style(layer_of("plain", "", []), result_layer(project, path, "villages"))
    assert (plugin.dock.outcomes.names(), "Today" in names.values()) == (names, True)


@pytest.mark.parametrize("how", sweep(["nested", "ungrouped", "merged"], quick=["merged"]))
def test_the_map_shows_the_chosen_scenario_wherever_its_layers_were_moved(dock, project, how):
    first, second = run(dock), run(dock)
    root = project.layerTreeRoot()
    newer, older = root.findGroups()
    if how == "nested":
        archive = root.addGroup("Archive")
        move(older, archive.addGroup("2025"))
        move(newer, archive)
        archive.setItemVisibilityChecked(False)
    else:
        for node in older.findLayers():
            move(node, root if how == "ungrouped" else newer)
    for path in (first, second, first):
        switch(dock, path)
        assert (dock.results.path, drawn(project)) == (path, {path})
    for path in (first, second):
        dock.outcomes.remove(path)
    assert [root.findGroup(group) for group in ("Plan 1", "Plan 2")] == [None, None]
    assert how != "nested" or [node.name() for node in archive.children()] == ["2025"]


def test_the_dock_follows_the_map_to_a_result_that_processing_adds(dock, county, project, tmp_path):
    run(dock)
    plan_again(county, path := tmp_path / "added.gpkg")
    add_result(project, path, read_result(path))
    settle(dock)
    assert {dock.results.path} == drawn(project) == {path}


@pytest.mark.parametrize("is_saved", [False, True])
def test_a_renamed_field_is_named_when_edits_are_priced_and_when_steering(dock, project, is_saved):
    villages = result_layer(project, run(dock), "villages")
    villages.startEditing()
    for name in ("id", "stop"):
        assert villages.renameAttribute(villages.fields().indexOf(name), f"my_{name}")
    assert not is_saved or villages.commitChanges()
    dock.studies.kinds.setCurrentIndex(OFFERED.index("edit"))
    dock.studies.run.click()
    settle(dock)
    assert "Villages: these fields of the result have been renamed or deleted: id, stop." in dock.notices.box.text()
    dock.results.steering.toggle.click()
    villages.selectAll()
    assert (dock.steering.tool.layer_named("villages"), "renamed or deleted: id." in said(dock)) == (None, True)
    villages.rollBack()


def test_a_renamed_field_is_named_when_a_route_is_clicked(dock, project):
    routes = result_layer(project, run(dock), "van_routes")
    routes.startEditing()
    routes.renameAttribute(routes.fields().indexOf("route"), "线路")
    assert routes.commitChanges()
    table = dock.results.routes
    table.setCurrentItem(table.topLevelItem(table.topLevelItemCount() - 1))
    assert "Van routes: these fields of the result have been renamed or deleted: route." in said(dock)


def test_a_result_of_a_newer_format_says_so_when_the_project_opens(dock, tmp_path):
    def make_newer():
        with closing(sqlite3.connect(path)) as database, database:
            document = json.loads(database.execute("SELECT result FROM rural_logistics").fetchone()[0])
            database.execute("UPDATE rural_logistics SET result = ?", (json.dumps(document | {"version": 99}),))

    path = run(dock)
    reopen(dock, tmp_path / "county.qgz", make_newer)
    assert ("“Plan 1” cannot be shown" in said(dock), "Update Rural Logistics Planner" in said(dock)) == (True, True)
    dock.scenarios.present()
    assert "Update Rural Logistics Planner" in dock.scenarios.list.item(0, 1).toolTip()


def test_a_run_says_that_todays_file_is_missing(dock, project, county, tmp_path):
    for role, layer in county.items():
        dock.data.pickers[role].box.setLayer(on_disk(project, layer, tmp_path / f"{role}.gpkg"))
    today = run(dock, is_today=True)
    run(dock)
    reopen(dock, tmp_path / "county.qgz")
    run(dock)
    assert (dock.results.result.basis.today is None, said(dock)) == (False, "")
    reopen(dock, tmp_path / "county.qgz", today.unlink)
    run(dock)
    assert (dock.results.result.basis.today, "“Today” cannot be read" in said(dock)) == (None, True)


def test_a_result_is_followed_to_where_its_layers_were_repaired(dock, project, tmp_path):
    old, new = run(dock), tmp_path / "moved.gpkg"
    dock.steering.edit(Edit(PIN, route=0))
    reopen(dock, tmp_path / "county.qgz", lambda: old.rename(new))
    assert (dock.results.result, "“Plan 1” cannot be shown" in said(dock)) == (None, True)
    for layer in project.mapLayers().values():
        if Path(path_of(layer)) == old:
            repair(layer, old, new)
    settle(dock)
    assert (dock.results.path, dock.results.scenario.currentText()) == (new, "Plan 1")
    assert dock.steering.steering.edits == (Edit(PIN, route=0),)


def test_a_result_is_followed_if_its_layers_were_repaired_while_the_project_opened(dock, project, tmp_path):
    def repair_all(layers):
        for layer in layers:
            if Path(path_of(layer)) == old:
                repair(layer, old, new)

    old, new = run(dock), tmp_path / "moved.gpkg"
    project.layersAdded.connect(repair_all)
    reopen(dock, tmp_path / "county.qgz", lambda: old.rename(new))
    project.layersAdded.disconnect(repair_all)
    assert (dock.results.path, said(dock)) == (new, "")


def test_an_input_layer_that_is_repaired_has_its_fields_and_selection_again(dock, county, project, tmp_path):
    old, new, picker = tmp_path / "vsp.gpkg", tmp_path / "moved.gpkg", dock.data.pickers["VSP"]
    picker.box.setLayer(on_disk(project, county["VSP"], old))
    picker.box.currentLayer().selectByIds([2, 3])
    picker.selected_only.setChecked(True)
    dock.data.fields["DELIVERY"].setExpression('"delivery" / 2')
    fields = dock.data.expressions()
    reopen(dock, tmp_path / "county.qgz", lambda: old.rename(new))
    reopen(dock, tmp_path / "county.qgz")  # saved while it was missing
    repair(picker.box.currentLayer(), old, new)
    settle(dock)
    assert (dock.data.expressions(), sorted(picker.box.currentLayer().selectedFeatureIds())) == (fields, [2, 3])


def test_steering_waits_with_its_scenario_and_in_the_saved_project(dock, tmp_path):
    first, second = run(dock), run(dock)
    edits = (Edit(PIN, route=0), Edit(TO_STATION, ("村1", "村2"), station="Far"))
    for edit in edits:
        dock.steering.edit(edit)
    switch(dock, first)
    assert dock.steering.steering.edits == ()
    reopen(dock, tmp_path / "county.qgz")
    switch(dock, second)
    assert dock.steering.steering.edits == edits
    reopen(dock, tmp_path / "county.qgz")
    dock.scenarios.restoring.emit(dock.results.result)
    assert "Changes not yet in the plan: 2" in dock.results.steering.hint.text()
    dock.results.steering.undo.click()
    assert dock.steering.steering.edits == edits[:1]
    dock.results.steering.tidy.click()
    settle(dock)
    assert any(route.pinned for route in dock.results.result.plan.van_routes)
    switch(dock, second)
    assert dock.steering.steering.edits == ()


def test_a_centre_that_was_chosen_by_selection_comes_back_unless_it_is_another_now(dock, project, tmp_path):
    def write_towns(*order):
        file.unlink(missing_ok=True)
        write_layer(file, layer_of("towns", "name:string", [towns[number] for number in order]))

    towns, file = [((109.3, 28), "甲"), ((109.4, 27.95), "县城"), ((109.5, 28), "乙")], tmp_path / "towns.gpkg"
    write_towns(0, 1, 2)
    picker = dock.data.pickers["CDC"]
    picker.box.setLayer(project.addMapLayer(QgsVectorLayer(f"{file}|layername=towns", "towns", "ogr")))
    picker.selected_only.setChecked(True)
    settle(dock)
    picker.box.currentLayer().selectByIds([2])
    reopen(dock, tmp_path / "county.qgz")
    assert [row["name"] for row in picker.box.currentLayer().getSelectedFeatures()] == ["县城"]
    assert not project.isDirty()
    reopen(dock, tmp_path / "county.qgz", lambda: write_towns(1, 0, 2))
    assert (picker.box.currentLayer().selectedFeatureCount(), "Select them again" in said(dock)) == (0, True)


@pytest.mark.parametrize(
    ("reply", "is_listed", "stop"), [("Cancel", True, None), ("Save", False, 77), ("Discard", False, None)]
)
def test_removing_a_scenario_asks_about_its_unsaved_edits(dock, project, reply, is_listed, stop):
    villages = result_layer(project, path := run(dock), "villages")
    villages.startEditing()
    villages.changeAttributeValue(1, villages.fields().indexOf("stop"), 77)
    dock.scenarios.present()
    dock.scenarios.remove.click()
    assert path in dock.outcomes.names()
    answer(dock, reply)
    saved = rows_of(path, "villages")[0]["stop"]
    assert (path in dock.outcomes.names(), saved if saved == 77 else None) == (is_listed, stop)


def test_undoing_a_tidying_and_removing_a_steered_scenario_ask_too(dock, project):
    first = run(dock)
    dock.steering.edit(Edit(PIN, route=0))
    dock.results.steering.tidy.click()
    settle(dock)
    villages = result_layer(project, tidied := dock.results.path, "villages")
    villages.startEditing()
    villages.changeAttributeValue(1, villages.fields().indexOf("stop"), 77)
    dock.results.steering.undo.click()
    assert dock.results.path == tidied
    answer(dock, "Discard")
    assert (dock.results.path, dock.steering.steering.edits) == (first, (Edit(PIN, route=0),))
    dock.scenarios.present()
    dock.scenarios.remove.click()
    assert "Changes not yet in the plan: 1" in dock.notices.question.text()
    answer(dock, "Discard")
    assert (dock.outcomes.names(), dock.steering.waiting()) == ({}, {})


@pytest.fixture
def large_results(dock, project, tmp_path, monkeypatch):
    """Three scenarios with roads, in files that are padded to be large, and the threads that then read a plan."""
    lines = [(f"LineString(109.4 27.95, 109.4 {y}, 109.9 {y})",) for y in (28, 28.03, 28.06, 28.4)]
    dock.data.pickers["ROADS"].box.setLayer(project.addMapLayer(layer_of("r", "", lines, geometry="LineString")))
    for role in ("CDC", "TDS", "VSP", "ROADS"):
        picker = dock.data.pickers[role]
        picker.box.setLayer(on_disk(project, picker.box.currentLayer(), tmp_path / f"{role}.gpkg"))
    paths, threads, original = [run(dock) for _ in range(3)], [], geopackage.plan_from_json

    def pad():
        for path in paths:
            with closing(sqlite3.connect(path)) as database, database:
                database.execute("CREATE TABLE padding AS SELECT zeroblob(20000000)")

    monkeypatch.setattr(
        geopackage, "plan_from_json", lambda raw: threads.append(threading.current_thread()) or original(raw)
    )
    reopen(dock, tmp_path / "county.qgz", pad)
    return paths, threads


def test_large_results_are_never_read_on_the_main_thread_and_share_their_matrices(dock, large_results, monkeypatch):
    paths, threads = large_results
    compared = scenario_window.compared
    monkeypatch.setattr(scenario_window, "COMPARED_AT_ONCE", 10, raising=False)
    monkeypatch.setattr(
        scenario_window, "compared", lambda *both: threads.append(threading.current_thread()) or compared(*both)
    )
    assert (dock.results.path, len(threads)) == (paths[2], 1)
    shown = dock.results.result
    switch(dock, paths[0])
    assert (dock.results.path, dock.results.result.problem.vans.km is shown.problem.vans.km) == (paths[0], True)
    run(dock)
    dock.scenarios.present()
    settle(dock)
    assert (dock.scenarios.list.rowCount(), dock.scenarios.study is None) == (4, False)
    assert threading.main_thread() not in threads


def test_a_result_that_is_being_read_does_not_land_in_the_next_project(dock, project, large_results, tmp_path):
    project.read(str(tmp_path / "county.qgz"))
    project.clear()
    settle(dock)
    assert (dock.results.path, project.count()) == (None, 0)
    for _ in range(2):  # the second time, the first reading has not yet ended
        project.read(str(tmp_path / "county.qgz"))
    settle(dock)
    assert dock.results.path == large_results[0][2]


def test_a_plan_of_the_front_that_was_steered_stays_when_the_next_is_chosen(dock):
    choose_invented(dock)
    dock.controls.set_values({"METHOD": 1, "POPULATION_SIZE": 20, "GENERATIONS": 8, "CLUSTERS": 3, "HANDOVER": 280})
    run(dock)
    plan = dock.results.result.plan
    others = [index for index in range(len(plan.front)) if index != plan.place_on_front]
    for index in (others[0], others[-1]):
        dock.results.front.chosen.emit(index)
        settle(dock)
        dock.steering.edit(Edit(PIN, route=0))
    assert len(dock.outcomes.names()) == 3
