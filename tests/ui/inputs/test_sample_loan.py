"""Trying the sample costs a planner nothing, and nothing of it stays in a real county's plan."""

import json

import pytest
from counties import layer_of
from qgis.core import QgsApplication, QgsVectorLayer

from rural_logistics.layers.inputs.sample import SAMPLE, SAMPLE_ROLES
from rural_logistics.layers.paths import path_of
from rural_logistics.layers.positions import Mark
from rural_logistics.runtime.profile import data_folder
from rural_logistics.solver.roads.edits import edits_from_json
from rural_logistics.ui.stored import ENTRY


@pytest.fixture
def dock(plugin):
    return plugin.dock


def chosen(dock):
    return {role for role in dock.data.pickers if dock.data.has(role)}


def reopen(project, path):
    assert project.write(str(path))
    project.clear()
    assert project.read(str(path))
    QgsApplication.processEvents()


def choose_own_villages(dock):
    villages = layer_of("mine", "name:string delivery:double", [((109.5, 28), "甲", 5)])
    dock.data.pickers["VSP"].box.setLayer(dock.project.addMapLayer(villages))


def test_nothing_of_the_sample_follows_to_a_real_county(dock):
    before = dock.controls.values(), set(dock.controls.given)
    dock.county.sample.click()
    assert (chosen(dock), dock.controls.values()["WITH_TODAY"]) == (set(SAMPLE_ROLES), True)
    dock.data.roads.set_edits(edits_from_json([{"kind": "close", "points": [[108.03, 30.02]]}]))
    choose_own_villages(dock)
    assert (dock.controls.values(), dock.controls.given) == before
    assert (chosen(dock), dock.data.roads.edits, dock.data.last_layers) == ({"VSP"}, (), {})


@pytest.mark.parametrize("is_reopened", [False, True])
def test_own_layers_fields_marks_and_settings_come_back(dock, project, tmp_path, is_reopened):
    (tmp_path / "sites.csv").write_text("name,lon,lat,price\nA,109.5,28,7\n")
    dock.data.pickers["TDS"].set_file(str(tmp_path / "sites.csv"))
    dock.data.fields["RENT"].setField("price")
    dock.data.sites.set_centre(Mark(109.4, 28, "Seat"))
    dock.controls.set_values(dock.controls.values() | {"VAN_TYPES": [{"id": "Ours", "capacity": "700"}]})
    dock.controls.widgets["VAN_INCOME"].setValue(0.7)
    before = dock.controls.values(), set(dock.controls.given), dock.data.sites.state()
    for _ in range(2):
        dock.load_sample()
    assert (dock.data.pickers["TDS"].file, dock.controls.values()["VAN_INCOME"], project.count()) == ("", 0, 5)
    if is_reopened:
        (tmp_path / "elsewhere").mkdir()
        reopen(project, tmp_path / "elsewhere" / "county.qgz")
    choose_own_villages(dock)
    assert (dock.controls.values(), dock.controls.given, dock.data.sites.state()) == before
    assert (dock.data.pickers["TDS"].file, dock.data.field_of("RENT")) == (str(tmp_path / "sites.csv"), "price")


def test_only_what_was_typed_over_the_sample_stays(dock):
    dock.county.sample.click()
    tricycle, minivan = dock.controls.values()["VAN_TYPES"]
    types = [tricycle, minivan | {"id": "Ours", "capacity": "800"}, {"id": "Bicycle", "life": "5"}]
    dock.controls.set_values(dock.controls.values() | {"VAN_TYPES": types, "TRUCK_FIXED_COST": 275})
    choose_own_villages(dock)
    values = dock.controls.values()
    assert values["VAN_TYPES"] == [{"id": "Ours", "capacity": "800"}, {"id": "Bicycle", "life": "5"}]
    assert (values["TRUCK_FIXED_COST"], values["TRUCK_INVESTMENT"], dock.controls.given) == (
        275,
        0,
        {"TRUCK_FIXED_COST"},
    )


def test_an_earlier_edition_stays_whole_and_is_not_mixed_with_this_one(dock, project, tmp_path):
    folder = data_folder() / "sample" / "3" / "en"
    folder.mkdir(parents=True, exist_ok=True)
    layers = {}
    for role in ("CDC", "TDS", "VSP"):
        path = folder / f"{role.lower()}.geojson"
        path.write_bytes((SAMPLE / path.name).read_bytes())
        layers[role] = project.addMapLayer(QgsVectorLayer(str(path), role, "ogr")).id()
    state = {"layers": layers, "values": {"VAN_INCOME": 0.06}, "own_values": {"VAN_INCOME": 0.7}}
    project.writeEntry(*ENTRY, json.dumps({"format": "rural-logistics/settings", "version": 2, **state}))
    dock.settings.restore()
    reopen(project, tmp_path / "old.qgz")
    assert (chosen(dock), dock.controls.values()["VAN_INCOME"]) == (set(layers), 0.06)
    dock.load_sample()
    assert [role for role in layers if str(folder) in path_of(dock.data.pickers[role].box.currentLayer())] == []
    choose_own_villages(dock)
    assert (chosen(dock), dock.controls.values()["VAN_INCOME"]) == ({"VSP"}, 0.7)
