"""The studies, on problems whose answers are known."""

import json
from dataclasses import replace
from functools import cache

import pytest
from sweeps import sweep

from rural_logistics.solver import (
    TRUCKS,
    VANS,
    InputError,
    Insga2,
    NoPlanError,
    Pickup,
    Plan,
    Settings,
    Station,
    TruckRoute,
    TruckStop,
    VanRoute,
    Village,
    evaluate,
    solve,
    write_plan,
    write_problem,
)
from rural_logistics.solver.budget import Budget, Limits
from rural_logistics.solver.cli.command import main
from rural_logistics.solver.search.data.search_data import SearchData
from rural_logistics.solver.search.evolve.evolution import Search
from rural_logistics.solver.search.plans.from_solution import plan_of
from rural_logistics.solver.studies import catalogue
from rural_logistics.solver.studies.catalogue import remarks, study_table
from rural_logistics.solver.studies.kinds.comparison import compare
from rural_logistics.solver.studies.kinds.edit import completed_plan
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study import Case, Study
from rural_logistics.solver.studies.study_file import study_from_json, study_to_json
from scripts.invented_county import invent
from support import line_problem, mixed_problem, needs_highs, needs_numba, seeds

BRIEF = {"iterations": 6000}


@cache
def poor_county():
    """It costs 100 + 440 + 202 a day, whatever the demand, and earns 500."""
    problem = line_problem(
        Village("a", 31, 0, delivery=1000), trucks=replace(TRUCKS, income=0.3), vans=replace(VANS, income=0.2)
    )
    return problem, solve(problem, iterations=100)


@cache
def county():
    problem = invent(40, 6, seed=3)
    problem = replace(
        problem,
        vans=replace(VANS, capacity=700),
        villages=tuple(replace(v, window=None, pickup=Pickup(*(2 * kg for kg in v.pickup))) for v in problem.villages),
    )
    return problem, solve(problem, iterations=50_000)


def test_the_least_subsidy_is_exact():
    assert "needs ¥0.242 a kg" in catalogue.answer(run_study("subsidy", *poor_county(), {}))
    answer = catalogue.answer(run_study("subsidy", *poor_county(), {"margin": 10, "days": 300}))
    assert "¥316.20 a day and ¥94,860 in a year of 300 days" in answer
    assert catalogue.answer(run_study("subsidy", *county(), {})).startswith("No subsidy is needed")


def test_growth_finds_the_multiple_and_the_year_and_keeps_capacities_unless_told():
    study = run_study("growth", *poor_county(), {"iterations": 6000, "up_to": 7, "year": 2030})
    assert "from 1.49 times today's demand; at 10 % growth a year, that is from 2035" in catalogue.answer(study)
    assert "Raise van capacity" in study.cases[-1].faults[-1]
    unlimited = run_study("growth", *poor_county(), {"iterations": 6000, "up_to": 7, "unlimited": True})
    assert unlimited.cases[-1].cost == pytest.approx(742)
    assert study_from_json(json.loads(json.dumps(study_to_json(study)))) == study


def test_a_break_even_just_short_of_a_capacity_is_found():
    problem, plan = poor_county()
    study = run_study(
        "growth", replace(problem, vans=replace(problem.vans, capacity=1600)), plan, {"up_to": 7, **BRIEF}
    )
    assert "from 1.49 times" in catalogue.answer(study)


def test_a_firm_that_is_profitable_today_is_not_said_to_need_a_subsidy():
    problem, plan = poor_county()
    problem = replace(problem, trucks=replace(problem.trucks, capacity=1000, income=0.6))
    answer = catalogue.answer(run_study("growth", problem, plan, BRIEF))
    assert "profitable without subsidy today, but only just: at 1.01 times" in answer
    assert "needs no subsidy from 2.03 times" in answer  # a third truck comes at 2, and costs 1,622 in all


@pytest.mark.parametrize("terms", [{"up_to": 2.2}, {"up_to": 3.9}, {"up_to": 2.9, "iterations": 1500}])
def test_a_loss_between_the_rows_is_found_whatever_the_rows_are(terms):
    """A second truck is needed above 1.8 times the demand. It costs 1,182 in all, which 1.847 times the income pays."""
    problem, plan = poor_county()
    problem = replace(problem, trucks=replace(problem.trucks, capacity=1800, income=0.44))
    answer = catalogue.answer(run_study("growth", problem, plan, BRIEF | terms))
    assert "needs no subsidy from 1.85 times" in answer
    assert "first breaks even at 1.16 times today's demand, but at 1.81 it needs more" in answer


def test_a_growth_study_of_release_1_says_that_it_should_be_run_again():
    study = run_study("growth", *poor_county(), {"iterations": 1500})
    old = replace(study, terms={key: value for key, value in study.terms.items() if key != "holds_from"})
    assert ["Run it again" in " ".join(catalogue.remarks(each)) for each in (study, old)] == [False, True]


def test_a_comparison_simulates_each_plan_on_its_own_problem():
    small = line_problem(Village("a", 31, 0, pickup=Pickup(0, 50, 150)), vans=replace(VANS, capacity=100))
    plan = solve(small, iterations=10)
    study = compare(("small", small, plan), ("big", replace(small, vans=VANS), plan))
    assert (study.base.overflow, study.cases[0].overflow) == (pytest.approx(1 / 6, abs=0.02), 0)


def safety_study():
    def case(percent, cost, overflow):
        return Case(percent, stations=("S",), vehicles=cost, overflow=overflow, overflow_cost=10 * overflow)

    cases = (case(60, 900, 0.998), case(75, 950, 0.3), case(80, 1000, 0.04), case(100, 1200, 0))
    return Study("safety", case(75, 960, 0.1), cases)


def test_the_safety_that_is_recommended_is_the_cheapest_at_which_vans_seldom_overflow():
    assert "the cheapest has 80 % safety: ¥1,000.00 a day" in catalogue.answer(safety_study())


def test_the_safety_study_gives_this_plan_its_own_risk():
    assert "This plan, at 75 %, costs ¥960.00 a day (chance of an overflow: about 10 %)" in catalogue.answer(
        safety_study()
    )
    assert [row[4:] for row in study_table(safety_study()).rows if row[0] == 75] == [
        [960, 10, 1, "This plan"],
        [950, 30, 3, None],
    ]


@pytest.mark.parametrize("kind", ["growth", "safety"])
def test_curves_never_fall_however_short_the_search(kind):
    study = run_study(kind, *county(), {"iterations": 3000})
    costs = [case.cost for case in study.planned]
    assert len(costs) > 4
    assert all(low <= high + 1e-6 for low, high in zip(costs, costs[1:]))
    assert next(case for case in study.cases if case.value == study.base.value).cost <= study.base.cost + 1e-6
    assert kind == "growth" or study.cases[0].overflow > study.cases[-1].overflow == 0


def test_each_number_of_stations_gets_its_cheapest_plan():
    stations = [Station(f"S{i}", 30, 40 * i, rent=100 + i, capacity=250) for i in range(4)]
    problem = line_problem(*(Village(f"V{i}", 30, 40 * i + 1, delivery=100) for i in range(3)), stations=stations)
    study = run_study("stations", problem, solve(problem, iterations=5000), {"iterations": 6000})
    assert [len(case.stations) for case in study.cases] == [0, 2, 3, 4]
    assert "call for at least 2" in study.cases[0].faults[0]
    assert remarks(study)[0].endswith("call for at least 2.")
    assert study.cases[3].cost == pytest.approx(study.cases[2].cost + 103)
    assert study_table(study).rows[3][-2:] == ["S0, S1, S2 (idle), S3 (idle)", 2]
    assert "With 1 there is no plan" in catalogue.answer(study)


def test_a_station_that_trucks_pass_through_is_not_idle():
    stations = [Station("S", 30, 0), Station("relay", 15, 0), Station("unused", 0, 9)]
    problem = line_problem(Village("a", 31, 0, delivery=100), stations=stations)
    truck = TruckRoute("C", (TruckStop("relay", 0, 0), TruckStop("S", 100, 0)))
    case = Case.of(3, problem, Plan(("S", "relay", "unused"), (truck,), (VanRoute("S", ("a",)),)))
    assert (case.faults, case.idle) == ((), ("unused",))


@pytest.mark.parametrize("kind", ["growth", "peak"])
def test_a_carriers_price_grows_with_the_freight(kind):
    problem = line_problem(Village("a", 31, 0, delivery=100), Village("far", 90, 0, delivery=10, carrier_cost=7))
    study = run_study(kind, problem, solve(problem, iterations=500), BRIEF)
    assert len(study.planned) > 1
    assert [case.carriers for case in study.planned] == pytest.approx([7 * case.value for case in study.planned])


def test_a_study_by_seconds_stores_no_iterations_and_can_be_stopped():
    assert "iterations" not in run_study("safety", *poor_county(), {"seconds": 0.1}).terms
    with pytest.raises(NoPlanError, match="stopped"):
        run_study("peak", *poor_county(), {"seconds": 1000}, should_stop=lambda: True)


@needs_highs
@pytest.mark.parametrize("seed", sweep(range(3), quick=[0]))
@needs_numba
def test_every_method_keeps_to_the_most_stations(seed):
    problem = invent(6, 4, seed=seed, clustered=1, windows=0)
    stations = tuple(replace(s, status="candidate", rent=0.001 * s.rent, capacity=None) for s in problem.stations)
    problem = replace(
        problem,
        stations=stations,
        trucks=replace(TRUCKS, fixed_cost=0, cost_per_km=0.01),
        vans=replace(VANS, fixed_cost=0, capacity=400),
        settings=Settings(max_stations=1),
    )
    assert len(solve(replace(problem, settings=Settings()), iterations=5000).stations) > 1
    plans = [
        solve(problem, method="exact"),
        solve(problem, iterations=20_000),
        solve(problem, method="insga2", insga2=Insga2(20, 20)),
    ]
    assert [evaluate(problem, plan).totals.cost for plan in plans] == pytest.approx(
        [evaluate(problem, plans[0]).totals.cost] * 3
    )
    assert [len(plan.stations) for plan in plans] == [1, 1, 1]


@needs_numba
def test_a_prefecture_keeps_to_the_most_stations():
    problem = replace(invent(900, 40, capacity_share=12), settings=Settings(max_stations=5))
    assert len(solve(problem, iterations=60_000).stations) <= 5


@pytest.mark.parametrize("seed", seeds(30, quick=12))
def test_trucks_follow_an_edit_and_an_unedited_plan_keeps_its_price(seed):
    problem = mixed_problem(seed, villages=8)
    plan = solve(problem, iterations=1000)
    assert evaluate(problem, completed_plan(problem, plan)).totals.cost == pytest.approx(
        evaluate(problem, plan).totals.cost
    )
    first, *rest = plan.van_routes
    moved = (replace(first, villages=first.villages[1:]), *rest, VanRoute(problem.stations[-1].id, first.villages[:1]))
    faults = evaluate(problem, completed_plan(problem, replace(plan, van_routes=moved))).faults
    assert not [fault for fault in faults if "Trucks" in fault or "trucks" in fault or "visited" in fault]


def test_free_freight_is_shared_out_again_beside_bound_freight():
    villages = [
        Village("bound", 31, 0, delivery=100, cdc="C"),
        *(Village(f"V{i}", 32, i, delivery=2000) for i in range(5)),
    ]
    problem = line_problem(*villages)
    plan = solve(problem, iterations=2000)
    unloaded = tuple(replace(t, stops=tuple(replace(s, delivery=0) for s in t.stops)) for t in plan.truck_routes)
    assert evaluate(problem, completed_plan(problem, replace(plan, truck_routes=unloaded))).faults == []


@needs_numba
def test_districts_keep_to_an_exact_number_of_stations():
    problem = replace(invent(820, 24, capacity_share=8, windows=0), settings=Settings(max_stations=20))
    budget = Budget(Limits(iterations=250_000), lambda: False)
    solution = Search(SearchData(problem, to_the_limit=True), budget, 0, 2, lambda progress: None).run()[0]
    assert (len(solution.stations), evaluate(problem, plan_of(solution)).totals.cost) == (
        20,
        pytest.approx(solution.cost),
    )


def test_terms_are_checked():
    with pytest.raises(InputError, match="“Days a year” must be from 1 to 366"):
        run_study("subsidy", *poor_county(), {"days": float("nan")})


def test_the_commands(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    problem, plan = county()
    write_problem("problem.json", problem)
    write_plan("plan.json", problem, plan)
    assert main(["study", "safety", "problem.json", "plan.json", "--iterations", "2000", "--out", "safety.csv"]) == 0
    assert (tmp_path / "safety.csv").read_text("utf-8-sig").startswith('"Safety, %",Stations')
    assert main(["compare", "problem.json", "plan.json", "problem.json", "plan.json"]) == 0
    assert "costs the same as" in capsys.readouterr().out
    edited = json.loads((tmp_path / "plan.json").read_text())
    edited["van_routes"][0]["villages"] += edited["van_routes"].pop()["villages"]
    (tmp_path / "edited.json").write_text(json.dumps(edited))
    assert main(["price", "problem.json", "plan.json", "edited.json", "--save", "new.json"]) == 2
    assert ("Route V1 carries" in capsys.readouterr().out, (tmp_path / "new.json").exists()) == (True, False)
    assert main(["study", "subsidy", "problem.json", "plan.json", "--out", "plan.json"]) == 2
