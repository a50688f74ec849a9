"""The studies whose answers are differences from the cheapest plan."""

import json
from dataclasses import replace
from functools import cache

import pytest

from rural_logistics.solver import VANS, Cdc, Line, Problem, Station, Village, evaluate, solve
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.studies.catalogue import answer, kind_of, remarks, study_table
from rural_logistics.solver.studies.improvements import cheaper_case
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study_file import study_from_json, study_to_json
from scripts.invented_county import invent
from study_cases import first_remark, random_differences
from support import judge, seeds, shared, shared_tool

BOTH = pytest.mark.parametrize("name", ["sites", "sensitivity"])


def yards(*stations, **vans):
    """One village 10 km east of the centre. Its stations are yards, so a plan costs a rent and one van's day."""
    village = Village("v", 10, 0, delivery=100)
    sites = tuple(replace(station, yard_of="C") for station in stations)
    problem = Problem((Cdc("C", 0, 0),), sites, (village,), vans=replace(VANS, **vans))
    return problem, solve(problem, iterations=200)


@cache
def county():
    problem = replace(invent(12, 4, seed=3), vans=replace(VANS, capacity=700))
    return problem, solve(problem, iterations=2000)


@BOTH
@pytest.mark.parametrize("seed", seeds(40, 1))
def test_the_judge_accepts_it_with_any_of_the_models_keys(name, seed, monkeypatch):
    monkeypatch.syspath_prepend(shared("tools"))
    problem, study = random_differences(name, seed)
    document = json.loads(json.dumps(study_to_json(study, problem)))
    assert shared_tool("check_study").check(problem_to_json(problem), document)[1] == []
    assert study_from_json(document) == study
    assert study.cases[0].cost <= study.base.cost
    for case in study.planned:
        assert judge(kind_of(name).problem_of(problem, study, case), case.plan)[0]["cost"] == pytest.approx(case.cost)
    assert answer(study).endswith(".")
    assert len(study_table(study).rows) == len(study.cases)
    assert kind_of(name).paper_table(study).header


def test_each_site_is_worth_what_can_be_worked_by_hand():
    near, dear, tied = Station("near", 8, 0, rent=50), Station("dear", 5, 0, rent=80), Station("tied", 8, 0, rent=51)
    problem, plan = yards(near, dear, tied, Station("far", 900, 0), Station("out", 10, 0, status="excluded"))
    study = run_study("sites", problem, plan, {"iterations": 2000})
    assert study.figures["worth"] == {"near": pytest.approx(1), "tied": pytest.approx(1), "dear": 36, "far": None}
    assert answer(study) == (
        "Doing without near would cost under ¥927 a year more, which is too close to call. "
        "Of the closed sites, using tied would cost under ¥927 a year more, which is too close to call. "
        "Clearly dearer a year: dear by ¥13,140."
    )
    rounded = replace(study, figures={**study.figures, "margin": 35.9999})
    assert study_table(rounded).rows[3][4] == "too close to call"
    assert first_remark(study) == "No plan for: with far. No village can be served from there."
    assert study_table(study).rows[3][:4] == ["with dear", 290, 36, 36 * 365]


def test_a_site_is_named_with_its_township():
    problem, plan = yards(Station("S1", 10, 0, "王坡村", rent=5), Station("河洛镇", 5, 0, "李沟村", rent=80))
    study = kind_of("sites").with_townships(run_study("sites", problem, plan, {"iterations": 500}), {"v": "芝田镇"})
    assert [row[0] for row in study_table(study).rows[1:]] == ["without 王坡村 (芝田镇)", "with 李沟村 (河洛镇)"]
    assert "王坡村 (芝田镇)" in answer(study)


def test_a_closed_site_must_serve_even_where_a_line_or_a_carrier_would_be_cheaper():
    problem, _ = yards(Station("S", 8, 0, rent=50))
    villages = (replace(problem.villages[0], carrier_cost=20),)
    problem = replace(problem, villages=villages, lines=(Line("bus", ("v",), cdc="C", fixed_cost=10),))
    study = run_study("sites", problem, solve(problem, iterations=200), {"iterations": 2000})
    assert study.figures["worth"] == {"S": 254 - 10}


def test_a_site_that_no_plan_can_spare_says_why_in_one_line():
    problem, _ = county()
    only = replace(problem.stations[0], capacity=None)
    problem = replace(problem, stations=(only, *(replace(s, capacity=0.01) for s in problem.stations[1:])))
    study = run_study("sites", problem, solve(problem, iterations=500), {"iterations": 1000})
    assert set(study.figures["worth"].values()) == {None}
    assert answer(study).startswith(f"No plan was found that does without {only.name or only.id}.")
    assert "12 villages cannot be served. One of them: " in first_remark(study)
    assert len(first_remark(study)) < 400


def test_of_many_candidates_the_open_and_the_promising_are_studied():
    problem, plan = yards(*(Station(f"S{n}", 10 - n, 0, rent=10 + n) for n in reversed(range(1, 41))))
    study = run_study("sites", problem, plan, {"iterations": 2000})
    assert study.figures["worth"] == {f"S{n}": pytest.approx(3 * max(n - 1, 1)) for n in range(1, 31)}
    assert "not studied: 10." in remarks(study)[-1]


def test_without_candidates_nothing_is_searched():
    shares = []
    study = run_study("sites", *yards(Station("S", 8, 0, status="required")), {}, lambda now: shares.append(now.share))
    assert (study.figures["worth"], max(shares)) == ({}, 0)
    assert "no candidate site to weigh" in answer(study)


@BOTH
def test_a_cheaper_plan_becomes_the_first_case_and_is_offered(name):
    problem, _ = yards(Station("near", 8, 0, rent=50), Station("dear", 5, 0, rent=80))
    dear = solve(replace(problem, stations=problem.stations[1:]), iterations=200)
    study = run_study(name, problem, dear, {"iterations": 20_000})
    assert study.cases[0].plan.stations == ("near",)
    assert cheaper_case(problem, dear, evaluate(problem, dear).totals.cost, [study])[1].cost == 254
    assert "with other stations, for ¥13,140 a year less" in answer(study)


@BOTH
def test_short_searches_widen_what_is_too_small_to_trust(name):
    study = run_study(name, *county(), {"iterations": 2000})
    assert study.figures["margin"] > 0.02 * study.cases[0].cost
    assert any("had not settled" in remark for remark in remarks(study))


def test_each_swing_is_what_can_be_worked_by_hand():
    """The van costs 200 and 4 km, the rent is 50, and 100 kg earn 3 + 0.5 each."""
    study = run_study(
        "sensitivity", *yards(Station("S", 8, 0, rent=50), income=0.5), {"iterations": 2000, "change": 10}
    )
    daily = {"demand": -35, "vehicles": 20, "fuel": 0.4, "stations": 5, "time": 0, "income": -35}
    assert study.figures["swing"] == {key: pytest.approx([-365 * up, 365 * up]) for key, up in daily.items()}
    assert (study.figures["deficit"], study.figures["open_in"]) == (pytest.approx(-96 * 365), {"S": 13})
    assert answer(study).startswith(
        "What matters most, about equally, is demand and income by the kg: 10 % more or less of one moves the profit "
        "of ¥35,040 a year before subsidy by up to ¥12,775. The choice of stations holds"
    )


def test_without_the_planners_income_the_cost_is_shown():
    problem, plan = yards(Station("S", 8, 0, rent=50))
    study = run_study("sensitivity", problem, plan, {"iterations": 2000})
    study = kind_of("sensitivity").for_result(study, problem, False, 0)
    assert "is vehicles and drivers: 20 % more or less moves the cost of ¥92,710 a year by up to ¥14,600" in answer(
        study
    )
    assert not any("income" in row[0] for row in study_table(study).rows)


def test_it_says_what_keeping_the_stations_would_cost_and_where_they_fail():
    stations = Station("near", 10, 0, rent=100), Station("far", -42, 0)
    study = run_study("sensitivity", *yards(*stations), {"iterations": 40_000})
    assert answer(study).endswith("by up to ¥6,132 a year (cost by the km −20 %).")  # 100 against 0.8 × 104
    full = replace(stations[0], capacity=110)
    study = run_study("sensitivity", *yards(full, stations[1]), {"iterations": 40_000})
    assert answer(study).endswith("No plan that keeps the same stations was found for demand +20 %.")
    study = run_study("sensitivity", *yards(full), {"iterations": 40_000})
    assert answer(study).endswith("No plan was found for demand +20 %.")
    assert study.figures["swing"]["demand"][1] is None


@pytest.mark.parametrize("name", ["sites", "sensitivity", "safety", "stations", "service", "growth"])
def test_a_stopped_study_keeps_what_it_has_and_says_so(name):
    shares = []
    study = run_study(
        name,
        *county(),
        {"iterations": 20_000},
        lambda progress: shares.append(progress.share),
        lambda: max(shares, default=0) > 0.1,
    )
    assert len([share for share in shares if 0.1 < share < 1]) == 1
    assert study.planned
    assert answer(study).startswith("The study was stopped early")


@BOTH
def test_a_case_that_a_stopped_study_never_came_to_is_not_called_impossible(name):
    study = run_study(name, *county(), {}, should_stop=lambda: True)
    assert len(study.planned) < len(study.cases)
    assert "no plan" not in f"{answer(study)} {study_table(study).rows}".lower()
