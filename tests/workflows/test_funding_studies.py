"""From a county's workbook to the studies of joint delivery and coverage, in Processing."""

import pytest
from documents import words_of
from osgeo import ogr
from qgis import processing
from qgis.core import QgsProcessingException
from workbook_files import write_workbook

from rural_logistics.layers.results.caveats import decisive
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.report.writers import workbook
from rural_logistics.solver import InputError
from rural_logistics.solver.studies.catalogue import study_sheet
from rural_logistics.workflows.studying import case_as_result

HEAD = ["村名", "乡镇", "经度", "纬度", "人口"]
VILLAGES = [
    (["上坪村", "禾库镇", 109.50, 28.00, 2000], {"中通": 60, "邮政": 20}),
    (["下坪村", "禾库镇", 109.52, 28.01, 1500], {"中通": 50, "邮政": 20}),
    (["黄茅村", "禾库镇", 109.51, 28.03, 1100], {"中通": 40, "邮政": 0}),
    (["孤村", "山江镇", 109.95, 28.30, 200], {"中通": 0, "邮政": 10}),
]
WIDE = {"各村": [[*HEAD, "中通配送量", "邮政配送量"], *([*row, *kg.values()] for row, kg in VILLAGES)]}
LONG = {"各村": [[*HEAD, "快递公司", "配送量"], *([*row, *own] for row, kg in VILLAGES for own in kg.items())]}
SHEETS = {f: [[*HEAD, "配送量"], *([*row, kg[f]] for row, kg in VILLAGES)] for f in ("中通", "邮政")}
PLAIN = {"各村": [[*HEAD, "配送量"], *([*row, sum(kg.values())] for row, kg in VILLAGES)]}


@pytest.fixture
def planned(headless, tmp_path):
    def plan(sheets, **given):
        book, path = write_workbook(tmp_path / "county.xlsx", sheets), tmp_path / "plan.gpkg"
        usual = {"VSP": str(book), "CDC_POINT": "109.45,28", "RENT": "120", "TRUCK_INCOME": 0.1, "VAN_INCOME": 0.1}
        processing.run("rurallogistics:plan", {**usual, "ITERATIONS": 300, "OUTPUT": str(path), **given})
        return path

    return plan


def studied(kind, path, **terms):
    given = {"RESULT": str(path), "ITERATIONS": 12_000, "OUTPUT": "TEMPORARY_OUTPUT", **terms}
    answer = processing.run(f"rurallogistics:{kind}", given)["ANSWER"]
    result = read_result(path)
    return answer, result, result.studies[kind]


@pytest.mark.parametrize("sheets", [WIDE, LONG, SHEETS], ids=["columns", "rows", "sheets"])
def test_the_firms_of_a_workbook_reach_the_study_the_paper_and_a_scenario(planned, sheets):
    answer, result, study = studied("joint", planned(sheets))
    assert [(case.own["firms"], case.freight, case.villages) for case in study.cases] == [
        (["中通"], pytest.approx(150), 3),
        (["邮政"], pytest.approx(50), 3),
        (["中通", "邮政"], pytest.approx(200), 4),
    ]
    assert answer.startswith("Together the 2 firms cost")
    assert answer in words_of(result)
    alone = case_as_result(result, "plan", study, study.cases[0])
    assert (alone.key_figures.cost, alone.evaluation.faults) == (pytest.approx(study.cases[0].cost), [])
    assert [(firm.id, firm.share) for firm in alone.problem.firms] == [("中通", 1)]
    assert (len(alone.problem.villages), alone.left_out) == (3, [])
    assert "中通 alone" in words_of(alone)


def test_the_verdict_of_the_years_stands_beside_the_plan_and_on_its_sheet(planned, tmp_path):
    answer, result, study = studied("years", planned(PLAIN), YEARS=2, TAPER="100,50", ITERATIONS=500)
    assert any("“Investment and payback”: No investments were given" in each.text for each in decisive(result))
    workbook.write_workbook(tmp_path / "study.xlsx", [study_sheet(study)])
    book = ogr.Open(str(tmp_path / "study.xlsx"))
    rows = [feature.items() for feature in book.GetLayer(0)]
    notes = [row["Answer, terms and notes"] for row in rows]
    assert notes[0] == answer
    assert "Subsidy by year: 100 %, 50 %" in notes[1]
    assert "money is in ¥" in notes[2]
    assert rows[0]["Income, ¥"] == pytest.approx(result.evaluation.totals.income * result.days_a_year)


def test_the_study_says_that_pickups_in_one_column_were_shared_among_the_firms(planned):
    rows = [[*HEAD, "中通配送量(kg)", "邮政配送量(kg)", "揽收量(kg)"], *([*row, 30, 10, 10] for row, _ in VILLAGES)]
    answer, result, study = studied("joint", planned({"各村": rows}))
    assert answer.startswith("Together the 2 firms cost")
    assert study.notes[0].startswith("20.0 % of the freight is not given by firm.")
    assert study.notes[0] in words_of(result)


def test_without_firms_it_says_what_it_needs(planned):
    with pytest.raises(QgsProcessingException, match="a column for each firm"):
        studied("joint", planned(PLAIN))


def test_a_group_whose_plan_was_not_kept_says_so(planned):
    firms = ["中通", "邮政", "圆通", "申通", "韵达", "顺丰"]
    rows = [[*HEAD, "快递公司", "配送量"], *([*row, firm, 10] for row, _ in VILLAGES for firm in firms)]
    _, result, study = studied("joint", planned({"各村": rows}))
    with pytest.raises(InputError, match="Only the cost of this group was kept"):
        case_as_result(result, "plan", study, study.cases[6])


def test_coverage_names_the_township_in_the_results_own_year_and_keeps_the_village_on_the_map(planned):
    path = planned(PLAIN, DAYS_A_YEAR=300)
    totals = read_result(path).evaluation.totals
    answer, result, study = studied("coverage", path, BUDGET=f"{290 * (totals.cost - totals.income):,.0f}")
    assert study.cases[0].own["deficit"] == pytest.approx(300 * (totals.cost - totals.income), abs=0.01)
    assert "leaves out 1 of 4 villages, with about 200 people (hit most: 山江镇)." in answer
    assert answer in words_of(result)
    scenario = case_as_result(result, "plan", study, study.cases[study.figures["chosen"]])
    assert [village.name for village in scenario.left_out] == ["孤村"]
    assert "NOT served: 1 of 4 (left out to lower the deficit)" in words_of(scenario)
    assert "山江镇" not in studied("coverage", path, ALWAYS="孤村")[0]
