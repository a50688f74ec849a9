"""`rurallogistics:update`, and the dock's way to the same."""

import json
import shutil
from dataclasses import replace

import openpyxl
import pytest
from counties import layer_of, small_county
from documents import words_of
from qgis import processing
from qgis.core import QgsProcessingException, QgsProcessingFeedback

from rural_logistics.layers.inputs.adopted.differences import differences
from rural_logistics.layers.inputs.adopted.memory import stored_values
from rural_logistics.layers.inputs.declared.columns import layer_roles, type_roles
from rural_logistics.layers.inputs.reader import Inputs
from rural_logistics.layers.inputs.sheets.opening import open_layer
from rural_logistics.layers.results.geopackage import read_result, write_result
from rural_logistics.report.content.particulars import CHANGED
from rural_logistics.runtime.feedback import Host
from rural_logistics.solver import InputError
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.roads.edits import RoadEdit, edits_to_json
from rural_logistics.ui.results.result_text import result_html
from rural_logistics.workflows.planning import Request
from rural_logistics.workflows.steering import Steering, tidy
from rural_logistics.workflows.updating import update_plan
from support import ROOT

pytestmark = pytest.mark.usefixtures("headless")
WEEK = {"DAYS": 6, "LEAST_VISITS": 3, "VAN_CAPACITY": 3000, "STAY": 7, "FREIGHT_DAY": 1, "SAFETY": 90, "YARDS": True}
WEEK |= {"LUNCH": "12:00-13:00", "SPLIT_VILLAGES": True, "VAN_INCOME": 0.3, "START_TIME": "07:00", "CURRENCY": "₹"}
HOST = Host(lambda progress: None, lambda: False)


def run(name, path, **given):
    outputs = processing.run(f"rurallogistics:{name}", {"OUTPUT": str(path), "ITERATIONS": 3000, "THREADS": 1} | given)
    return read_result(path), outputs


def villages(numbers, field="delivery", code=None, kg=500):
    rows = [((109.5 + 0.03 * (i % 4), 28 + 0.03 * (i // 4)), f"村{i}", kg, code and code(i)) for i in numbers]
    return layer_of("vsp", f"name:string {field}:double {'code' if code else 'remark'}:string", rows)


def inputs_of(layers, result, **values):
    sources = {
        role.key: open_layer(layers[role.key], role) for role in (*layer_roles(), *type_roles()) if role.key in layers
    }
    return Inputs(sources, {}, stored_values(result) | values)


def test_with_nothing_given_all_comes_from_the_result(tmp_path):
    types = layer_of("t", "id:string capacity:double", [(None, "big", 3000), (None, "small", 1500)], geometry="None")
    old, _ = run("plan", tmp_path / "a.gpkg", **small_county(), **WEEK, VAN_TYPES=types)
    new, outputs = run("update", tmp_path / "b.gpkg", RESULT=str(tmp_path / "a.gpkg"), ITERATIONS=1)
    assert problem_to_json(new.problem) == problem_to_json(old.problem)
    assert (new.start, set(new.notes), new.basis.examples) == (old.start, set(old.notes), old.basis.examples)
    assert (new.basis.settings["fields"], new.geography.crs) == (old.basis.settings["fields"], old.geography.crs)
    assert (outputs["KEPT_SHARE"], outputs["HIRED"], new.basis.currency) == (1, 0, "₹")


def test_settings_act_on_the_stored_places(tmp_path):
    run("plan", tmp_path / "a.gpkg", **small_county(), **WEEK)
    changed = {"DAYS": 5, "LEAST_VISITS": 2, "STAY": 3, "START_TIME": "06:00", "YARDS": False, "RENT": "77"}
    new, _ = run("update", tmp_path / "b.gpkg", RESULT=str(tmp_path / "a.gpkg"), **changed)
    fresh, _ = run("plan", tmp_path / "c.gpkg", **small_county(), **WEEK | changed)
    assert (new.problem.settings, new.problem.stations) == (fresh.problem.settings, fresh.problem.stations)
    for own, wanted in zip(new.problem.villages, fresh.problem.villages):
        assert [own.delivery, *own.pickup] == pytest.approx([wanted.delivery, *wanted.pickup])
        assert replace(own, delivery=wanted.delivery, pickup=wanted.pickup) == wanted
    with pytest.raises(QgsProcessingException, match="“Pickup spread” can act only while the layer is read"):
        run("update", tmp_path / "d.gpkg", RESULT=str(tmp_path / "a.gpkg"), PICKUP_SPREAD=20)


def test_a_demand_table_alone_gives_the_stored_villages_new_freight(tmp_path):
    run("plan", tmp_path / "a.gpkg", **small_county())
    table = layer_of(
        "d", "name:string delivery:double", [(None, f"村{i}", 100 + i) for i in range(12)], geometry="None"
    )
    new, _ = run("update", tmp_path / "b.gpkg", RESULT=str(tmp_path / "a.gpkg"), DEMAND=table)
    assert [village.delivery for village in new.problem.villages] == [100 + i for i in range(12)]
    assert new.problem.villages[0].pickup == (50, 100, 200)


def test_a_new_list_is_read_alike_and_its_changes_are_stored_listed_and_printed(tmp_path):
    given = {"VSP": villages(range(12), "load"), "DELIVERY": '"load" * 2', "VAN_CAPACITY": 3000, "CAPACITY": "7000"}
    old, _ = run("plan", tmp_path / "a.gpkg", **small_county() | given)
    files = {"REPORT": str(tmp_path / "b.xlsx"), "VILLAGE_CHANGES": str(tmp_path / "v.csv")}
    later = villages([13, *range(11, -1, -1)], "load", lambda i: f"4331231{i:02}")
    new, outputs = run("update", tmp_path / "b.gpkg", RESULT=str(tmp_path / "a.gpkg"), VSP=later, **files)
    assert {village.delivery for village in new.problem.villages} == {1000}
    assert (new.plan.stations, new.changes.new, new.changes.gone) == (old.plan.stations, ["433123113"], [])
    assert (outputs["HIRED"], new.changes.hired) == (1, ["Van V5"])
    assert outputs["KEPT_SHARE"] >= 0.75
    assert outputs["COST_CHANGE"] == pytest.approx(new.key_figures.cost - old.key_figures.cost, abs=0.006)
    assert "村13,new," in (tmp_path / "v.csv").read_text("utf-8")
    assert {"Changes for drivers", "Changes for villages"} <= set(openpyxl.load_workbook(files["REPORT"]).sheetnames)
    words = words_of(new, CHANGED)
    assert "These vehicles are new: Van V5." in words
    assert 0 < words.count("What is loaded varies") == len([n for n in new.changes.reprinted if "Van" in n]) < 5
    with pytest.raises(InputError, match="no update"):
        words_of(old, CHANGED)
    tidied = tidy(new, "b", Steering(), HOST)
    assert (tidied.changes.hired, tidied.update.fresh) == (["Van V5"], None)
    assert replace(new, plan=replace(new.plan, van_routes=new.plan.van_routes[1:])).changes is None


def on_roads():
    lines = ("109.51 28, 109.59 28", "109.51 28, 109.51 28.05, 109.59 28.05, 109.59 28", "109.61 28, 109.7 28")
    lines += ("109.49 28, 109.51 28", "109.59 28, 109.61 28", "109.61 28, 109.61 27.99")
    return {
        "CDC": layer_of("c", "name:string", [((109.5, 28), "c")]),
        "TDS": layer_of("s", "name:string", [((109.5, 28.001), "s")]),
        "VSP": layer_of("v", "name:string delivery:double", [((109.6, 28), "v", 5), ((109.7, 28), "w", 50)]),
        "ROADS": layer_of("r", "", [(f"LineString({line})",) for line in lines], geometry="LineString"),
    }


def test_closed_roads_need_no_layer_stay_closed_and_can_be_opened_again(tmp_path):
    old, _ = run("plan", tmp_path / "a.gpkg", **on_roads())
    closures = [RoadEdit("close", ((x, 28.0),)) for x in (109.55, 109.65)]
    edits = json.dumps(edits_to_json(closures))
    closed, outputs = run("update", tmp_path / "b.gpkg", RESULT=str(tmp_path / "a.gpkg"), ROAD_EDITS=edits)
    assert (outputs["NO_LONGER_SERVED"], [row.village for row in closed.plan.unserved]) == (1, ["w"])
    assert "Serving the others costs" in outputs["CHANGES"]
    assert round(closed.problem.vans.km[0, 1]) == 21
    still, _ = run("update", tmp_path / "c.gpkg", RESULT=str(tmp_path / "b.gpkg"))
    assert still.key_figures == closed.key_figures
    opened, _ = run("update", tmp_path / "d.gpkg", RESULT=str(tmp_path / "c.gpkg"), ROAD_EDITS="[]")
    assert (opened.key_figures, opened.changes.village_table().rows[0][:2]) == (old.key_figures, ["w", "served again"])

    earlier = replace(old, geography=replace(old.geography, lines=""), basis=replace(old.basis, roads={}))
    write_result(tmp_path / "e.gpkg", earlier, Inputs({}, {}, {}).transforms, lambda: None)
    from_network, _ = run("update", tmp_path / "f.gpkg", RESULT=str(tmp_path / "e.gpkg"), ROAD_EDITS=edits)
    assert from_network.key_figures == pytest.approx(closed.key_figures, rel=1e-4)


@pytest.mark.parametrize("name", ["version-1", "version-2", "release-1.1-week", "version-3"])
def test_results_of_earlier_releases_are_updated_as_they_were(tmp_path, name):
    shutil.unpack_archive(ROOT / f"tests/stored/{name}.zip", tmp_path)
    old = read_result(tmp_path / "result.gpkg")
    new, _ = run("update", tmp_path / "new.gpkg", RESULT=str(tmp_path / "result.gpkg"), ITERATIONS=1)
    assert new.key_figures.cost == pytest.approx(old.key_figures.cost, rel=2e-3)
    assert (new.problem.settings, new.problem.vans.vehicles) == (old.problem.settings, old.problem.vans.vehicles)
    assert (new.changes.new, new.changes.gone, new.problem.lines) == ([], [], old.problem.lines)


def test_the_dock_learns_in_what_its_inputs_differ(tmp_path):
    layers = on_roads()
    old, _ = run("plan", tmp_path / "a.gpkg", **layers)
    assert differences(inputs_of(layers, old, SEED=5, SECONDS=3.0), old) == []
    assert differences(inputs_of(layers, old, VAN_SHIFT=400.0), old) == ["settings"]
    rows = [((109.7, 28), "w", 51), ((109.6, 28), "v", 5)]
    for key, layer, wanted in (
        ("VSP", layer_of("v", "name:string delivery:double", rows), "freight"),
        ("VSP", layer_of("v", "name:string delivery:double", rows[1:]), "villages"),
        ("VSP", layer_of("v", "name:string", [((109.7, 28), "w")]), "unreadable"),
        ("TDS", layer_of("s", "name:string rent:double", [((109.5, 28.001), "s", 9)]), "stations"),
        ("ROADS", layer_of("r", "", [("LineString(109.5 28, 109.7 28)",)], geometry="LineString"), "roads"),
    ):
        assert differences(inputs_of(layers | {key: layer}, old), old) == [wanted]
    assert differences(replace(inputs_of(layers, old), road_edits=(RoadEdit("close", ((109.55, 28),)),)), old) == [
        "roads"
    ]


def test_a_suggested_station_stays_when_its_village_has_left_the_list(tmp_path):
    layers = {"CDC": small_county()["CDC"], "VSP": villages(range(12), kg=50)}
    old, _ = run("plan", tmp_path / "a.gpkg", **layers)
    (host,) = (station.name for station in old.township_stations)
    layers["VSP"] = villages([i for i in range(12) if f"村{i}" != host], code=lambda i: f"4331231{i:02}", kg=50)
    new = update_plan(Request(inputs_of(layers, old), tmp_path / "b.gpkg"), old, "Adopted", True, HOST).result
    assert ([station.name for station in new.township_stations], new.update.notes) == ([host], ())
    assert new.basis.origin.startswith("11 of 11 villages keep their station, days and van")


def test_nothing_differs_straight_after_an_update(tmp_path):
    layers = on_roads()
    stations = [((109.5, 28.001), "s", None), ((109.7, 28.001), "far", "required")]
    layers["TDS"] = layer_of("s", "name:string status:string", stations)
    layers["VAN_TYPES"] = layer_of("t", "id:string capacity:double", [(None, "big", 3000)], geometry="None")
    layers["DEMAND"] = layer_of("d", "name:string delivery:double", [(None, "v", 7), (None, "w", 9)], geometry="None")
    result, _ = run("plan", tmp_path / "a.gpkg", **layers)
    assert differences(inputs_of(layers, result), result) == []
    closures = tuple(RoadEdit("close", ((x, 28.0),)) for x in (109.56, 109.57, 109.68))
    join = RoadEdit("join", ((109.61, 27.99), (109.59, 28.0)))
    other = layer_of("r", "", [("LineString(109.49 28, 109.62 28)",)], geometry="LineString")
    for number, (edits, more) in enumerate([(closures, {}), ((*closures, join), {}), ((), {"ROADS": other})]):
        inputs = replace(inputs_of(layers | more, result, ITERATIONS=100), road_edits=edits)
        path = update_plan(Request(inputs, tmp_path / f"{number}.gpkg"), result, "a", True, HOST).path
        result = read_result(path)
        assert [row.village for row in result.plan.unserved] == ["w"]
        assert differences(inputs, result) == differences(replace(inputs, road_edits=edits[::-1]), result) == []
        if edits == closures:
            assert "No longer served: w." in result.basis.origin
            assert [edit.split(" (")[0] for edit in result.basis.roads["edits"]] == ["near v", "near w"]


def test_namesakes_are_told_apart_as_on_the_sheets(tmp_path):
    def listed(*townships):
        spots = {"East": (109.6, 28), "West": (109.45, 28), "North": (109.5, 28.1)}
        rows = [(spots[township], "Ban Mai", 50, township) for township in townships]
        return layer_of("v", "name:string delivery:double township:string", rows)

    run("plan", tmp_path / "a.gpkg", **small_county() | {"VSP": listed("East", "West")})
    new, _ = run("update", tmp_path / "b.gpkg", RESULT=str(tmp_path / "a.gpkg"), VSP=listed("North", "West"))
    rows = [row[:2] for row in new.changes.village_table().rows]
    assert rows[:2] == [["Ban Mai (North)", "new"], ["Ban Mai (East)", "gone from the list"]]


def test_today_is_priced_again_from_the_villages_or_else_their_lack_is_named(tmp_path):
    def with_routes(kg):
        rows = [((109.5 + 0.03 * i, 28.01), f"村{i}", kg, "West", route) for i, route in enumerate(["1", "2", "Bus"])]
        return layer_of("v", "name:string delivery:double today_station:string route:string", rows)

    class Log(QgsProcessingFeedback):
        def pushInfo(self, text):
            logged.append(text)

        def pushWarning(self, text):
            logged.append(text)

    line = [(None, "Bus", "West", "村2", 500, 5)]
    layers = {
        "CDC": small_county()["CDC"],
        "TDS": layer_of("t", "name:string rent:int", [((109.52, 28.03), "West", 100)]),
        "LINES": layer_of("l", "name:string start:string villages:string capacity:int fixed_cost:int", line, "None"),
        "WITH_TODAY": True,
        "ITERATIONS": 200,
    }
    old, _ = run("plan", tmp_path / "a.gpkg", **layers, VSP=with_routes(100))
    fresh, _ = run("plan", tmp_path / "b.gpkg", **layers, VSP=with_routes(200))
    given, logged = {"RESULT": str(tmp_path / "a.gpkg"), "ITERATIONS": 200}, []
    new, _ = run("update", tmp_path / "c.gpkg", **given, VSP=with_routes(200))
    assert new.basis.today.figures == pytest.approx(fresh.basis.today.figures)
    assert new.basis.today.assumptions != old.basis.today.assumptions
    assert ") against today." in result_html(tmp_path / "c.gpkg", new, False)
    processing.run("rurallogistics:update", given | {"DELIVERY": '"delivery" * 2'}, feedback=Log())
    assert any(text.startswith("Today was not priced again, since a result keeps") for text in logged)
    assert any("income is entered in the parameters" in text for text in logged)
    assert not any("under Service" in text for text in logged)
