"""Calls that worked with release 1.1 give what they gave, whatever else their tables happen to hold."""

import json
from dataclasses import replace

import pytest
from counties import Log
from qgis import processing
from qgis.core import QgsProcessingException

from rural_logistics.layers.inputs.declared.options import options
from rural_logistics.solver import Cdc, Problem, Station, Village, read_plan, write_problem
from rural_logistics.solver.cli.command import main

WEEK = {"DAYS": 6, "LEAST_VISITS": 2}
TABLES = {
    "CDC": ("name,lon,lat", "C,109.4,27.95"),
    "TDS": ("name,lon,lat,rent", "East,109.52,28.03,100"),
    "VSP": ("name,lon,lat,delivery", "Ash,109.5,28.01,200", "Elm,109.53,28.02,300"),
    "VAN_TYPES": ("id,capacity", "a,900"),
}


@pytest.fixture
def run(headless, tmp_path):
    """Returns the problem's file and the log. `more` has further columns by role, each with one cell for all rows."""

    def ran(more=None, algorithm="plan", tables=None, **given):
        for role, (header, *rows) in (TABLES | (tables or {})).items():
            own = (more or {}).get(role, {})
            lines = [",".join([header, *own]), *(",".join([row, *own.values()]) for row in rows)]
            (path := tmp_path / f"{role}.csv").write_text("\n".join(lines), "utf-8")
            given[role] = str(path)
        log, problem = Log(), tmp_path / "problem.json"
        given |= {"OUTPUT": str(tmp_path / "plan.gpkg"), "PROBLEM_JSON": str(problem), "ITERATIONS": 50}
        processing.run(f"rurallogistics:{algorithm}", given, feedback=log)
        return json.loads(problem.read_text("utf-8")), "\n".join(log.lines)

    return ran


def test_fields_that_it_passed_over_change_nothing_and_are_named(run):
    more = {
        "CDC": {"capex": "900000"},
        "TDS": {"投资": "300000"},
        "VSP": {"赶集日": "逢三六九", "体积": "2", "容重": "150"},
        "VAN_TYPES": {"price": "80000", "容积": "4", "返回": "否", "co2": "0.2"},
    }
    problem, log = run(more, **WEEK)
    assert problem == run(**WEEK)[0]
    assert [name for own in more.values() for name in own if f"“{name}” was not read as" not in log] == []
    assert "ALL_FIELDS=true" in log


@pytest.mark.parametrize(
    ("given", "investment"),
    [
        ({"ALL_FIELDS": True}, 300000),
        ({"INVESTMENT": "投资"}, 300000),
        ({"DISCOUNT": 5}, 300000),
        ({"DISCOUNT": 5, "ALL_FIELDS": False}, 0),
    ],
)
def test_a_later_call_finds_them(run, given, investment):
    assert run({"TDS": {"投资": "300000"}}, **given)[0]["stations"][0].get("investment", 0) == investment


def test_people_change_no_plan_and_so_are_always_counted(run):
    assert run({"VSP": {"population": "500"}})[0]["villages"][0]["people"] == 500


def test_a_vague_heading_over_other_things_stops_nothing(run):
    for name, cell in (("frequency", "high"), ("频次", "120")):
        assert run({"VSP": {name: cell}}, **WEEK)[0]["villages"][0]["visits"] == 2
    assert run({"VSP": {"frequency": "3"}}, **WEEK)[0]["villages"][0]["visits"] == 3
    today, _ = run({"VSP": {"branch": "Bank", "township": "East", "order": "urgent"}}, "today")
    assert len(today["villages"]) == 2


def test_a_type_in_the_keys_own_names_takes_the_fleets_capacity(run):
    for table in (("id,count", "a,5"), ("id,capacity,count", "a,,5")):
        problem, log = run(tables={"VAN_TYPES": table})
        assert (problem["vans"]["capacity"], problem["vans"]["types"]) == (4000, [{"id": "a", "count": 5}])
        assert "the fleet's value was used for: Capacity" in log
    with pytest.raises(QgsProcessingException, match="no column gives what the vehicles carry"):
        run(tables={"VAN_TYPES": ("id,count,can take", "a,5,600")})


def test_a_call_that_was_copied_from_its_dialog_has_entered_no_prices(run):
    copied = {option.key: option.default for option in options() if option.since < 3}
    assert "include example rates of income or subsidy" in run(**copied)[1]


@pytest.mark.parametrize(("flags", "stations"), [(["--free-stations"], ("B",)), ([], ("A",))])
def test_a_start_gives_up_a_station_only_if_asked(tmp_path, monkeypatch, flags, stations):
    monkeypatch.chdir(tmp_path)
    cheap, other = Station("A", 30, 0, rent=10), Station("B", 31, 1, rent=100)
    villages = tuple(Village(str(n), 30 + n, 5, delivery=300) for n in range(6))
    for name, first in (("old", cheap), ("new", replace(cheap, rent=5000))):
        write_problem(f"{name}.json", Problem((Cdc("C", 0, 0),), (first, other), villages))
    assert main(["solve", "old.json", "--out", "a.json", "--iterations", "6000"]) == 0
    assert main(["solve", "new.json", "--start", "a.json", "--out", "b.json", "--iterations", "6000", *flags]) == 0
    assert (read_plan("a.json").stations, read_plan("b.json").stations) == (("A",), stations)
