"""Every headline carries its basis, from the county's file to the first page."""

from dataclasses import replace
from pathlib import Path

import pytest
from counties import Log, layer_of, rows_of
from documents import lines_of, sections_of, words_of
from qgis import processing
from qgis.core import QgsProcessingException
from workbook_files import write_workbook

from rural_logistics.layers.results.basis import Baseline
from rural_logistics.layers.results.caveats import decisive
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.layers.results.likeness import unlike
from rural_logistics.layers.results.verdict import comparisons, headline, money_lines, offer
from rural_logistics.report.content import result_tables
from rural_logistics.report.content.particulars import PAPER
from rural_logistics.solver import Plan, Station, TruckRoute, TruckStop, VanRoute, solve
from rural_logistics.solver.model.weeks import repeated, visiting_days
from rural_logistics.solver.studies import catalogue
from rural_logistics.solver.studies.catalogue import kind_of, study_table
from rural_logistics.solver.studies.precision import describe_other_routes, describe_other_stations
from rural_logistics.solver.studies.study import Case, Study
from rural_logistics.ui.scenarios.scenario_table import scenario_table
from rural_logistics.workflows.studying import case_as_result, cheaper_result, compared

OWN = {
    f"{fleet}_{key}": value
    for fleet in ("TRUCK", "VAN")
    for key, value in {"CAPACITY": 3000, "FIXED_COST": 100, "COST_PER_KM": 1}.items()
}


@pytest.fixture
def run(headless, tmp_path):
    """Plans six villages of 100 to 600 kg, in two townships with a route each."""
    villages = [((109.5 + 0.02 * i, 28.0), f"村{i}", 100 * (i + 1), "甲乙"[i > 2], i // 3, 3, 1000) for i in range(6)]
    layers = {
        "CDC": layer_of("cdc", "name:string", [((109.45, 28.0), "县城")]),
        "TDS": layer_of("tds", "name:string rent:double", [((109.51, 28.0), "甲", 100), ((109.59, 28.0), "乙", 100)]),
        "VSP": layer_of("vsp", "name:string delivery:double town:string line:int times:int people:int", villages),
    }

    def run(algorithm="plan", **given):
        log, path = Log(), tmp_path / f"{len(list(tmp_path.glob('*.gpkg')))}.gpkg"
        given = {**layers, **OWN, "ITERATIONS": 300, "LOAD_LAYERS": False, "OUTPUT": str(path), **given}
        outputs = processing.run(f"rurallogistics:{algorithm}", given, feedback=log)
        return read_result(path), outputs | {"log": "\n".join(log.lines)}

    return run


def first_page(result):
    return lines_of(*sections_of(result, PAPER)[1:3])[1:]


def road(speed=40):
    return layer_of("roads", "speed:int", [("LineString(109.4 28, 109.7 28)", speed)], geometry="LineString")


def test_villages_that_are_filtered_out_are_counted_wherever_the_cost_is_shown(run):
    result, outputs = run(VSP_CHOICES='{"filter": "delivery < 500"}')
    sentence = "Villages NOT served: 2 of 6 (filtered out), with 52.4 % of the freight."
    assert (outputs["LEFT_OUT_COUNT"], outputs["UNSERVED_COUNT"], outputs["CAVEATS"].splitlines()[0]) == (
        2,
        0,
        sentence,
    )
    assert (first_page(result)[2], "Villages served | 4 of 6" in first_page(result)) == (sentence, True)
    assert headline(result).endswith("a day, for 4 of 6 villages")
    assert f"{headline(result)}\nWARNING: {sentence}" in outputs["log"]
    assert "4 of the 6 villages are served, or 66.7 %." in words_of(result, PAPER)
    (row,) = scenario_table([("few", result)]).rows
    assert [row[1], *row[11:]] == ["4 of 6", 4000, sentence]  # the people of the villages that are served
    assert [row["name"] for row in rows_of(outputs["OUTPUT"], "unserved")] == ["村4", "村5"]
    assert result_tables.unserved(result).rows == [["村4", "filtered out", 500], ["村5", "filtered out", 600]]
    assert sentence in compared("few", result, "few too", result).notes[0]
    assert "It is not recorded whether" in words_of(replace(result, basis=replace(result.basis, unread=None)), PAPER)


def test_estimated_demand_marks_the_money_and_outweighs_lesser_notes(run):
    result, _ = run(DELIVERY="NULL", POPULATION="people", DELIVERY_RATE=0.1)
    assert decisive(result)[0].text.startswith("The freight of 6 villages is estimated from “people”")
    page = "\n".join(first_page(result))
    assert ("Cost a year (estimate)" in page, "Freight (estimate, deliveries only): 600 kg a day" in page) == (
        True,
        True,
    )


def test_only_a_today_whose_routes_are_given_and_priced_alike_gives_a_saving(run):
    week = {"DAYS": 6, "VISITS": "times", "ROADS": road()}
    given, outputs = run("today", VILLAGE_STATION="town", ROUTE="line", **week)
    assert {len(days) for days in visiting_days(given.plan).values()} == {3}
    assert {frozenset(route.villages) for route in given.plan.van_routes} == {
        frozenset(("村0", "村1", "村2")),
        frozenset(("村3", "村4", "村5")),
    }
    plan, _ = run(TODAY=outputs["OUTPUT"], **week)
    assert comparisons(plan)[0].startswith(f"It saves ¥{given.key_figures.cost - plan.key_figures.cost:,.2f} a day")
    assert any(line.startswith("Saved a year") for line in first_page(plan))
    assert "Road speeds | 40 km/h, mean 40" in words_of(plan, PAPER)

    slower, _ = run(TODAY=outputs["OUTPUT"], **week | {"ROADS": road(20)})
    assert "not like for like, since today was priced with other settings: Mean road speed." in comparisons(slower)[0]

    invented, _ = run("today", VILLAGE_STATION="town", **week)
    assert decisive(invented)[0].text.startswith("This is an estimate, and not what the county spends")
    for today, brief in (
        (invented.baseline, "today is an estimate"),
        (given.baseline._replace(made_up=None), "not compared"),
    ):
        against = replace(plan, basis=replace(plan.basis, today=today))
        assert not any("Saved a year" in line or "plan saves" in line for line in first_page(against))
        assert scenario_table([("plan", against)]).rows[0][4] == brief


@pytest.mark.parametrize(("choice", "tonnes", "is_decisive"), [(0, "1,310 t", True), (1, "1,533 t", False)])
def test_a_six_day_week_says_what_the_years_freight_comes_to(run, choice, tonnes, is_decisive):
    result, outputs = run(DAYS=6, FREIGHT_DAY=choice, DELIVERY="delivery * 2")
    assert f"a working day, {tonnes} a year." in "\n".join(first_page(result))
    assert ("14.5 % too low" in outputs["CAVEATS"]) == is_decisive


def test_prices_by_the_parcel_get_a_break_even_by_the_parcel_and_the_log_owns_up_to_profit(run, tmp_path):
    prices = {"PARCEL_KG": 2, "TRUCK_INCOME": 0, "VAN_INCOME_PER_PARCEL": 0.1}
    result, outputs = run(**prices)
    rate = f"¥{outputs['SUBSIDY_NEEDED'] / 1050:.2f}"[:-1]
    answer = processing.run("rurallogistics:subsidy", {"RESULT": outputs["OUTPUT"]})["ANSWER"]
    for text in (money_lines(result)[0], answer):
        assert (rate in text, "a parcel" in text, "a kg" in text) == (True, True, False)
    assert "Subsidy a parcel" in study_table(read_result(Path(outputs["OUTPUT"])).studies["subsidy"]).header
    assert f"The outputs SUBSIDY and PROFIT ({outputs['PROFIT']:,.2f}) include example rates" in outputs["log"]
    assert "Price for all freight | 0.1 ¥/parcel" in words_of(result, PAPER)


def test_a_yard_is_no_township_station(run):
    result, outputs = run(YARDS=True)
    assert "Stations | 0 + a yard" in first_page(result)
    assert (
        "No township station is open. Vans leave from the county centre's own yard at 县城." in first_page(result)[-1]
    )
    assert ("Stations: 0 + a yard." in outputs["log"], result_tables.summary(result).rows[0]) == (
        True,
        ["Open stations", 0, None],
    )


def test_a_study_that_finds_a_cheaper_plan_offers_it_and_one_that_only_relaxes_a_rule_does_not(run, tmp_path):
    result, _ = run()
    everyone = tuple(village.id for village in result.problem.villages)
    dear = Plan(
        ("甲", "乙"),
        (TruckRoute("县城", (TruckStop("甲", 2100, 0),)),),
        (VanRoute("甲", everyone),),
        run=result.plan.run,
    )
    study = Study("stations", Case.of(2, result.problem, dear), (Case.of(1, result.problem, result.plan),))
    studied = replace(result, plan=dear, studies={"stations": study})
    assert decisive(studied)[0].text.startswith("The study “How many stations?” found a plan that costs ¥36,")
    assert "the cheapest that was found" not in words_of(studied, PAPER)
    gap = studied.key_figures.cost - result.key_figures.cost
    assert f"found one that is ¥{gap:,.2f} a day cheaper" in catalogue.remarks(study)[-1]
    assert cheaper_result(studied, "Plan 1").key_figures.cost == pytest.approx(result.key_figures.cost)

    free = replace(result.problem, stations=tuple(Station(s.id, s.x, s.y) for s in result.problem.stations))
    other = replace(study, cases=(Case.of(1, free, result.plan),))
    assert replace(result, studies={"stations": other}).cheaper_case is None
    overloaded = replace(result.problem, vans=replace(result.problem.vans, capacity=2000))
    assert replace(studied, problem=overloaded).cheaper_case is None


def test_a_case_of_how_often_keeps_the_years_rent_and_labels_a_trips_money(run):
    result, _ = run()
    terms = {"week": 6, "keep_daily": 0}
    case = Case.of(6, kind_of("service").problem_at(result.problem, terms, 6), repeated(result.plan.decisions, 1, 6))
    opened = case_as_result(result, "Plan 1", Study("service", case, (case,), terms), case)
    assert opened.evaluation.totals.rent * opened.days_a_year == 36_500
    assert "Cost, part of the average day (÷ 6)" in result_tables.routes(opened).header
    exported = result_tables.for_file(opened, result_tables.routes(opened))
    assert ("Cost" in exported.header, exported.rows[0][-1]) == (True, "Each sum, part of the average day (÷ 6)")


def test_a_comparison_claims_no_spread_that_was_not_observed():
    one, other = (Case(0, name, stations=("S",), rent=rent) for name, rent in (("A", 1000), ("B", 1050)))
    stored_by_1_1, observed = (
        Study("comparison", one, (other,), {"moved": 0, key: 300}) for key in ("noise", "rounds_apart")
    )
    assert ["may be chance" in catalogue.answer(study) for study in (stored_by_1_1, observed)] == [False, True]


def test_window_penalties_are_no_money_saved(run):
    plan, _ = run()
    dearer = plan.key_figures._replace(cost=plan.key_figures.cost + 100)
    page = first_page(replace(plan, basis=replace(plan.basis, today=Baseline(dearer, plan.assumptions, 0, penalty=90))))
    assert "Saved a year | ¥3,650" in page
    assert "Without window penalties, it saves ¥3,650 a year." in page[page.index("What it buys") - 1]


def test_a_study_on_example_prices_says_so_first(run):
    _, outputs = run()
    answer = processing.run("rurallogistics:subsidy", {"RESULT": outputs["OUTPUT"]})["ANSWER"]
    assert answer.startswith("This rests on example prices, not the county's. No subsidy is needed")


def test_the_years_count_only_the_income_and_subsidy_that_were_given(run, tmp_path):
    def studied(**prices):
        path = run(VAN_INVESTMENT=50_000, **prices)[1]["OUTPUT"]
        terms = {"YEARS": 2, "GROWTH": -10, "TAPER": "100,50", "GRANT": "vehicle=40", "ITERATIONS": 500}
        outputs = processing.run("rurallogistics:years", {"RESULT": path, "OUTPUT": str(tmp_path / "a.html"), **terms})
        table = study_table(read_result(Path(path)).studies["years"])
        return outputs["ANSWER"], dict(zip(table.header, zip(*table.rows)))

    answer, columns = studied()
    assert answer.startswith("Year 1 needs")
    assert answer.endswith("no payback is stated without your own income.")
    assert (columns["Subsidy"], columns["Grants"]) == ((0, 0), (20_000, 0))
    assert "Money is in ¥. Outlay" in (tmp_path / "a.html").read_text("utf-8")
    answer, columns = studied(TRUCK_INCOME=0.5, VAN_INCOME=0.5)
    assert "It pays back in year 1" in answer
    assert columns["Subsidy"] == (0, 0)
    columns = studied(TRUCK_INCOME=0.5, VAN_INCOME=0.5, TRUCK_SUBSIDY=0.1, VAN_SUBSIDY=0.1)[1]
    assert columns["Subsidy"] == pytest.approx((0.2 * 2100 * 365, 0.1 * 1890 * 365))


def test_a_hidden_row_is_a_village_left_out_whose_freight_grows_with_the_rest(run, tmp_path):
    rows = [["名称", "经度", "纬度", "配送量"], *([f"村{i}", 109.5 + 0.02 * i, 28, 100 * (i + 1)] for i in range(4))]
    result, _ = run(VSP=str(write_workbook(tmp_path / "村.xlsx", {"村": rows}, hidden_rows=[2])))
    assert result_tables.unserved(result).rows == [["村1", "hidden", 200]]
    grown = kind_of("growth").problem_at(result.problem, {"unlimited": 0}, 2)
    case = Case.of(2, grown, solve(grown, iterations=200))
    doubled = case_as_result(result, "Plan 1", Study("growth", case, (case,), {"unlimited": 0}), case)
    assert result_tables.unserved(doubled).rows == [["村1", "hidden", 400]]


@pytest.mark.parametrize(
    ("visits", "made_up"),
    [({"DAYS": 6, "VISITS": "times"}, 0), ({"DAYS": 6, "LEAST_VISITS": 2}, 6), ({"VISITS": "times"}, 6)],
)
def test_todays_days_are_made_up_if_a_rule_set_them_or_the_countys_own_were_not_used(run, visits, made_up):
    today, _ = run("today", VILLAGE_STATION="town", ROUTE="line", **visits)
    assert today.baseline.made_up == made_up


def test_other_roads_with_the_same_length_and_speed_are_not_like_for_like(run):
    result, _ = run(ROADS=road())
    other = replace(result, basis=replace(result.basis, roads={**result.basis.roads, "digest": "other"}))
    assert unlike(result.assumptions, other.assumptions) == ["Roads"]


def test_a_planners_own_rules_for_the_stations_keep_a_saving_like_for_like(run):
    result, _ = run()
    stations = tuple(replace(station, status="required") for station in result.problem.stations)
    problem = replace(result.problem, stations=stations, settings=replace(result.problem.settings, max_stations=2))
    assert unlike(result.assumptions, replace(result, problem=problem).assumptions) == []


@pytest.mark.parametrize(
    "cells",
    [
        {"VILLAGE_STATION": "town", "ROUTE": "if(line = 1, '城乡 1路', 7)"},
        {"VILLAGE_STATION": "if(line = 1, '城乡1路', town)", "ROUTE": "if(line = 1, NULL, 7)"},
    ],
)
def test_a_village_that_names_a_line_rides_it_today(run, cells):
    def lines(passed):
        fields = "线路:string 线路编号:int 起点:string 途经村:string 载重:int 固定费用:int"
        return layer_of("b", fields, [(None, "城乡1路", 7, "县城", passed, 1000, 900)], geometry="None")

    today, _ = run("today", LINES=lines("村2、村3、村4、村5"), **cells)
    assert (today.plan.by_line, today.plan.stations) == ({"城乡1路": ("村3", "村4", "村5")}, ("甲",))
    assert (today.baseline.made_up, len(today.plan.vans)) == (0, 1)
    assert today.evaluation.faults == ["Line 城乡1路 carries 1,500 kg; its capacity is 1,000 kg."]
    notes = " ".join(today.notes)
    assert "riding it today, from its own start: 城乡1路 (村3, 村4, 村5)" in notes
    assert "no station matches" not in notes
    assert ("leaves out these stations" in notes) == (cells["VILLAGE_STATION"] == "town")
    with pytest.raises(QgsProcessingException, match="城乡1路, but it does not pass them: 村5"):
        run("today", LINES=lines("村3、村4"), **cells)


@pytest.mark.parametrize(("rent", "is_told"), [(0.1, False), (50, True)])
def test_a_saving_of_next_to_nothing_is_no_finding_but_a_script_still_gets_its_plan(run, rent, is_told):
    result, _ = run()
    problem = replace(result.problem, stations=(*result.problem.stations, Station("idle", 0, 0, rent=rent)))
    dear = replace(result.plan, stations=(*result.plan.stations, "idle"))
    cases = (Case.of(1, problem, result.plan),)
    study = Study("stations", Case.of(2, problem, dear), cases)
    studied = replace(result, problem=problem, plan=dear, studies={"stations": study})
    assert (bool(offer(studied)), cheaper_result(studied, "Plan 1").plan.stations) == (is_told, result.plan.stations)
    other = replace(study, figures={"days_a_year": 365})
    same = replace(other, base=replace(study.base, stations=cases[0].stations))
    (remark,) = describe_other_routes(same)  # which explains a difference in the figures even where it is no finding
    assert ("a year less" in describe_other_stations(other), "a year less" in remark) == (is_told, is_told)
