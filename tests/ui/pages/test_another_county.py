"""The results and layers of one county are not pushed on a planner who has turned to another."""

import pytest
from counties import layer_of, wait_for

from rural_logistics.report.pictures.ground import ground_layers
from rural_logistics.ui.scenarios.scenario_table import scenario_table


def choose(planner, path, lon, count=6):
    """Every county has the same names."""
    rows = (f"V{n},{lon + 0.03 * n},{28 + 0.02 * (n % 2)},200,V0,A\n" for n in range(count))
    path.write_text("name,lon,lat,delivery,station,route\n" + "".join(rows))
    planner.turn_to(1)
    planner.open_file("VSP", path)
    planner.type_centre("V0")


@pytest.mark.parametrize(("lon", "count", "is_same"), [(109.5, 14, True), (109.505, 4, True), (110, 6, False)])
def test_only_a_plan_of_largely_the_same_villages_is_offered(planner, tmp_path, lon, count, is_same):
    dock = planner.dock
    choose(planner, tmp_path / "first.csv", 109.5)
    planner.press(dock.bar.run)
    choose(planner, tmp_path / "second.csv", lon, count)
    assert (dock.bar.update_.isVisible(), dock.bar.run.text()) == (is_same, "New plan" if is_same else "Run")
    planner.turn_to(3)
    wait_for(lambda: not dock.drift.is_stale)
    assert ("Update this plan" in dock.results.banner.text()) == is_same
    dock.controls.widgets["LUNCH"].setText("sometime")
    planner.turn_to(1)
    planner.press(dock.bar.run)
    text = dock.results.text.toPlainText()
    assert ("No plan was made" in text, "The plan before it" in text) == (True, is_same)
    assert list(dock.outcomes.names().values()) == ["Plan 1"]


def test_today_and_the_base_map_are_those_of_the_plans_own_county(planner, project, tmp_path):
    dock = planner.dock
    dock.load_sample()
    for name, lon in (("near", 109.5), ("far", 112)):
        project.addMapLayer(layer_of(name, "", [(f"LineString({lon} 28, {lon + 0.1} 28.1)",)], geometry="LineString"))
    todays = []
    for lon in (109.5, 112):
        choose(planner, tmp_path / f"{lon}.csv", lon)
        dock.run(is_today=True)
        planner.wait()
        todays.append(dock.results.result)
    for lon, today, ground in ((109.5, todays[0].baseline.figures, ["near"]), (105, None, [])):
        choose(planner, tmp_path / f"again{lon}.csv", lon)
        planner.press(dock.bar.run)
        plan = dock.results.result
        assert (plan.basis.today and plan.basis.today.figures) == today
        assert [layer.name() for layer in ground_layers(project, plan)] == ground
    assert scenario_table([("Today", todays[0]), ("Plan", plan)]).rows[1][4] is None
