"""The plan in tests/service_plan.py in the dock: shown, steered, edited in its table and searched on."""

from dataclasses import replace

import pytest
from counties import wait_for
from qgis.core import QgsCoordinateTransformContext
from qgis.PyQt.QtCore import QUrl
from service_plan import BUS, PLAN, PROBLEM, all_by_line, result_of

from rural_logistics.layers.results.features import result_layers
from rural_logistics.layers.results.geopackage import write_result
from rural_logistics.runtime.feedback import Host
from rural_logistics.solver import InputError
from rural_logistics.ui.scenarios.scenario_table import scenario_table
from rural_logistics.workflows.steering import PIN, TO_ROUTE, TO_STATION, Edit, Steering, searched_from, steered
from rural_logistics.workflows.studying import price_edits

HOST = Host(lambda _: None, lambda: False)


def shown(plugin, result, path):
    write_result(path, result, QgsCoordinateTransformContext(), lambda: None)
    plugin.dock.outcomes.open(str(path))
    wait_for(plugin.dock.runner.is_free)
    return plugin.dock.results


def cells(table):
    rows = map(table.topLevelItem, range(table.topLevelItemCount()))
    return [[row.text(column) for column in range(table.columnCount())] for row in rows]


def edited(**changes):
    """The priced edit, for new cells by village."""
    rows = list(result_layers(result_of(), QgsCoordinateTransformContext())["villages"].getFeatures())
    for row in rows:
        for field, value in changes.get(row["id"], {}).items():
            row[field] = value
    return price_edits(result_of(), rows, HOST)


def test_the_dock_lists_lines_and_fills_only_where_a_plan_has_them(plugin, tmp_path):
    page = shown(plugin, result_of(), tmp_path / "mixed.gpkg")
    assert cells(page.lines) == [[BUS, "Seat", "1", "60", "75% m³"], ["Post", "Ridge", "1", "40", "no limit"]]
    assert [(row[3], row[6]) for row in cells(page.routes)[2:]] == [("20", "67% m³"), ("→ 10", "50% kg")]
    assert all(words in page.text.toPlainText() for words in ("Capital\n160.00", "Stations (2)\n120.00"))
    page.lines.setCurrentItem(page.lines.topLevelItem(0))
    assert page.lines.highlight.asGeometry().boundingBox().xMaximum() == pytest.approx(0.05)
    assert shown(plugin, all_by_line(), tmp_path / "bus.gpkg").details.indexOf(page.lines) > 0

    problem = replace(PROBLEM, lines=(), villages=tuple(replace(v, carrier_cost=9) for v in PROBLEM.villages))
    carried = replace(all_by_line().plan, by_line={}, by_carrier=tuple("ABDEF"))
    shown(
        plugin,
        result_of(replace(problem, settings=replace(problem.settings, density=None)), carried),
        tmp_path / "c.gpkg",
    )
    assert (page.details.indexOf(page.lines), page.routes.isColumnHidden(6)) == (-1, True)


def test_scenarios_have_their_investments_and_say_what_is_partial(qgis_app):
    table = scenario_table([("mixed", result_of()), ("bus", all_by_line()), ("lost", None)])
    assert [row[-5:-1] for row in table.rows] == [
        [390_000, 2, "1,234 (partial)", "10,800 (partial)"],
        [300_000, 5, "1,234 (partial)", None],
        [None] * 4,
    ]


def test_a_split_village_is_not_moved_to_one_route(plugin, tmp_path):
    shown(plugin, result_of(), tmp_path / "mixed.gpkg")
    steering = plugin.dock.steering
    for edit in (Edit(PIN, route=0), Edit(TO_ROUTE, ("A",), 2), Edit(TO_ROUTE, ("E",), 1)):
        steering.edit(edit)
    assert [edit.villages for edit in steering.steering.edits] == [(), ("E",)]
    assert "No one route can take a village that is split: Ash (A)" in plugin.dock.notices.bar.currentItem().text()


@pytest.mark.parametrize(
    ("edit", "riders", "stations"),
    [
        (Edit(PIN, route=0), {"E", "F"}, {"A": {"S"}}),
        (Edit(TO_ROUTE, ("E",), 1), {"F"}, {"E": {"S"}}),
        (Edit(TO_STATION, ("E",), station="S"), {"F"}, {"E": {"S"}}),
        (Edit(TO_STATION, ("A",), station="R"), {"E", "F"}, {"A": {"R"}}),
    ],
)
def test_tidying_keeps_riders_and_parts_and_does_what_was_asked(headless, edit, riders, stations):
    """Long stays at an hourly wage make the lines the cheaper way for E and F."""
    villages = tuple(replace(v, service=120) if v.id in "EF" else v for v in PROBLEM.villages)
    result = result_of(replace(PROBLEM, villages=villages, vans=replace(PROBLEM.vans, cost_per_hour=60)))
    tidied = searched_from(result, *steered(result, Steering(edits=(edit,))), {"iterations": 1500}, HOST)
    assert (tidied.evaluation.faults, tidied.plan.parts) == ([], {"A": 3})
    assert set(tidied.plan.riders) - {"D"} == riders
    for village, homes in stations.items():
        assert {route.home for route in tidied.evaluation.vans for call in route.calls if call.id == village} == homes


def test_the_table_moves_villages_on_and_off_lines_and_keeps_the_parts(headless):
    assert edited()[1].plan.decisions == PLAN
    plan = edited(F={"route": "V2", "stop": 1})[1].plan
    assert (plan.van_routes[1].villages, plan.riders, plan.stations) == (("F", "A#1", "B"), {"E": BUS}, ("S",))
    plan = edited(D={"line": "Spare"})[1].plan
    assert (len(plan.van_routes), plan.riders["D"], plan.parts) == (2, "Spare", {"A": 3})
    study, result = edited(D={"line": BUS})
    assert (result, "its capacity is 100 kg" in study.cases[0].faults[0]) == (None, True)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"A": {"route": "V2"}}, "Ash is split among several trips"),
        ({"A": {"line": "Spare"}}, "Ash is split among several trips"),
        ({"D": {"line": "Tram"}}, "Dale has the unknown line “Tram”"),
        ({"E": {"line": None}}, "Elm has no route"),
        ({"E": {"line": "Spare", "route": "V1"}}, "Elm has both a new route and a new line"),
    ],
)
def test_the_table_refuses_by_name_what_it_cannot_mean(qgis_app, changes, words):
    with pytest.raises(InputError, match=words):
        edited(**changes)


def test_the_summary_leads_to_the_worst_served_and_the_report_window_to_wall_maps(plugin, tmp_path):
    page, dialog = shown(plugin, result_of(), tmp_path / "mixed.gpkg"), plugin.dock.exports.dialog
    assert 'href="worst"' in page.text.toHtml()
    page.text.anchorClicked.emit(QUrl("worst"))
    assert [page.window_.table.item(0, column).text() for column in range(2)] == ["Birch", "Latest arrival"]
    page.report.click()
    assert dialog.paper.isHidden()
    dialog.contents.setCurrentIndex(dialog.contents.findData("wall"))
    assert not dialog.paper.isHidden()
    dialog.paper.setCurrentText("A2")
    plugin.dock.exports.write_report(tmp_path / "wall.pdf")
    wait_for(plugin.dock.runner.is_free)
    assert b"/MediaBox [0 0 1684" in (tmp_path / "wall.pdf").read_bytes()
