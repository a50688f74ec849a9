"""The decision paper says what a county office needs, in figures that were worked out by hand."""

from dataclasses import replace

import pytest
from documents import lines_of, sections_of, words_of

from rural_logistics.layers.results.basis import Baseline, Basis, KeyFigures
from rural_logistics.report.content.particulars import DRIVERS, PAPER
from rural_logistics.report.layout.blocks import CHAPTER, PART
from rural_logistics.runtime import translation
from rural_logistics.solver.language import in_currency
from rural_logistics.solver.model.plan import Run, Unserved
from rural_logistics.solver.model.weeks import repeated
from rural_logistics.solver.studies.differences import assumption


def chapter(result, title, contents=PAPER):
    return lines_of(next(section for section in sections_of(result, contents) if section.title == title))[1:]


@pytest.fixture
def chinese(qgis_app):
    translation.install("zh_CN")
    yield
    translation.uninstall()


def test_the_first_page_is_for_a_year(result):
    today = Baseline(KeyFigures(1000, 3, 150, 9), result.assumptions, 0)
    assert chapter(replace(result, basis=Basis(today=today)), "What is asked for") == [
        "Subsidy needed a year | ¥98,039",
        "Cost a year | ¥285,284",
        "Saved a year | ¥79,716",
        "Distances are straight lines, not roads.",
        "Breaking even needs a subsidy of ¥98,039 a year, or ¥0.0629 a kg. At the rates set, the subsidy is ¥124,830 a "
        "year, and the profit ¥26,791.",
        "A year of 365 working days costs ¥285,284 (¥781.60 a day), for rents, vehicles and window penalties only. Not "
        "given, and so left out: buildings, buying vehicles, sorting and management. Today's network costs ¥365,000 a "
        "year, so the plan saves ¥79,716 (21.8 %). Today's van routes are priced at the plan's rates, with trucks and "
        "vehicles chosen as for the plan.",
    ]
    assert chapter(result, "Who pays") == [
        "Senders pay ¥187,245 a year, which is 66 % of the cost. That leaves ¥98,039 a year to be met."
    ]
    assert "a tenth higher take ¥28,528 a year more" in chapter(result, "How sure that is")[0]


def test_the_chapters_are_in_the_order_in_which_a_finance_office_reads(result):
    assert [section.title for section in sections_of(result, PAPER) if section.style in (CHAPTER, PART)] == [
        "What is asked for",
        "What it buys",
        "The map",
        "What is built and bought",
        "What it costs each year",
        "Who pays",
        "How sure that is",
        "Annex 1: The villages",
        "Annex 2: Assumptions",
        "Annex 3: Technical details",
    ]


def test_a_saving_that_is_not_like_for_like_is_no_headline(result):
    today = Baseline(KeyFigures(1000, 3, 150, 9), result.assumptions | {"villages.service": assumption([12, 0])}, 0)
    text = "\n".join(chapter(replace(result, basis=Basis(today=today)), "What is asked for"))
    assert ("Saved a year" in text, "today was priced with other settings: Stay at a village" in text) == (False, True)


def test_the_tables_agree_with_it(result):
    assert chapter(result, "The stations")[1] == "S | 2 | 1 | 4,275 | 55 | 08:48 | 36,500"
    assert chapter(result, "Vehicles and their day")[2:5] == [
        "C | Truck | 1 | 7,500 | 1 | 60 | 1.3 | 32 | 160,600",
        "S | Van | 1 | 4,000 | 1 | 20 | 1.0 | 60 | 80,300",
        "Total |  | 2 |  | 2 | 80 |  |  | 240,900",
    ]
    assert chapter(result, "What it costs each year")[4:6] == [
        "Window penalties | 7,884 | 21.60 | 2.8 | 5.05",
        "Total cost | 285,284 | 781.60 | 100.0 | 182.83",
    ]
    in_townships = replace(result, basis=Basis(townships={"A": "East", "B": "West"}))
    assert chapter(in_townships, "Cost by township")[3] == "Total | 2 | 4,275 | 285,284 | 0.18 | 98,039"


def test_the_service(result):
    assert chapter(result, "What it buys")[:5] == [
        "Villages served | 2",
        "Visits to each | daily",
        "Stations | 1",
        "Vehicles | 2",
        "All 2 villages of the data are served. A van calls at 2 on every working day. That makes 730 visits a year.",
    ]
    assert chapter(result, "Annex 1: The villages") == [
        "The days are the same for all: every working day. "
        "The latest arrival is at 09:22, in B. The farthest village is B, 10 km from its station, S. "
        "Of 2 villages with a time window, 2 are served outside it.",
        "Served from | How many | Villages",
        "S | 2 | A, B",
    ]


def test_a_village_that_is_left_out_is_on_the_first_page_and_has_its_reason(result):
    far = replace(result.problem.villages[0], id="Far")
    result = replace(
        result,
        problem=replace(result.problem, villages=(*result.problem.villages, far)),
        plan=replace(result.plan, unserved=(Unserved("Far", "No road."),)),
        geography=replace(result.geography, villages=(*result.geography.villages, (1, 1))),
    )
    assert chapter(result, "What is asked for")[2] == (
        "Villages NOT served: 1 of 3 (no road), with 23 % of the freight."
    )
    lines = chapter(result, "What it buys")
    assert (lines[0], lines[4].startswith("2 of the 3 villages are served, or 66.7 %.")) == (
        "Villages served | 2 of 3",
        True,
    )
    assert chapter(result, "Villages NOT served")[1:] == ["No road. | 1 | Far"]


def test_the_assumptions_name_the_stay_and_the_required_stations_and_fill_every_row(result):
    stations = (replace(result.problem.stations[0], status="required"),)
    lines = chapter(replace(result, problem=replace(result.problem, stations=stations)), "Annex 2: Assumptions")
    assert lines[0].endswith("These had to stay open: S.")
    assert (
        lines[1]
        == "People served are left out, since no field was read as “People”. CO₂ is left out, since no rates were "
        "given."
    )
    assert lines[4] == "Van | 4,000 | 25 | 200 | 1 | no limit | 400 | 1"
    assert any("Stay at a village | 5 min (mean)" in line for line in lines)
    assert all(cell.strip() for line in lines for cell in line.split("|"))


def test_the_search_is_in_the_annex_and_the_drivers_are_apart(result):
    run = Run("search", 7, 1000, 2, 3.0, "budget", compiled=False)
    result = replace(result, plan=replace(result.plan, run=run), notes=("Roads: odd. Say so in Preview.",))
    body, annex = words_of(result, PAPER).split("Annex 3: Technical details")
    assert [("seed" in text, "Slow mode" in text) for text in (body, annex)] == [(False, False), (True, True)]
    assert annex.endswith("\nRoads: odd.")
    assert "Leave S at" not in body + annex
    sheets = words_of(result, DRIVERS)
    assert ("Leave S at 08:48 with 2,000 kg" in sheets, "¥" in sheets, "S | B | Daily, about 09:20" in sheets) == (
        True,
        False,
        True,
    )
    assert "on the round before" in chapter(result, "Truck T1", DRIVERS)[-1]


@pytest.mark.parametrize(
    ("fact", "advice"),
    [
        ("Roads: a gap of 66 m lengthens the way. ", "If the road does go through, join the gap."),
        ("Bus lines: they pass only those. ", "To go by distance, clear “Villages passed”."),
        ("道路：有断口。", "若该处实际可通行，请接通断口。"),
        ("Villages: 3 have no name. They were checked against their codes.", ""),
        ("村级服务点：3 个村没有名称。已按申请表的编号识别。", ""),
    ],
)
def test_the_paper_has_a_notes_facts_without_its_advice_to_the_planner(result, fact, advice):
    assert words_of(replace(result, notes=(fact + advice,)), PAPER).endswith(f"\n{fact.strip()}")


@pytest.mark.parametrize(
    ("days", "given", "cost"), [(6, 0, "243,859"), (5, 0, "203,216"), (2, 0, "285,284"), (6, 300, "234,480")]
)
def test_a_year_has_the_days_that_are_worked(result, days, given, cost):
    problem = replace(result.problem, settings=replace(result.problem.settings, days=days))
    week = replace(result, problem=problem, plan=repeated(result.plan, 1, days), basis=Basis(days_a_year=given))
    assert chapter(week, "What is asked for")[1] == f"Cost a year | ¥{cost}"
    assert chapter(week, "What it costs each year")[-2].startswith(f"Total cost | {cost} | 781.60")


def test_chinese_counts_a_year_in_ten_thousands(result, chinese):
    lines = chapter(result, "资金申请")
    assert lines[:2] == ["全年所需补贴 | 9.80万元", "全年成本 | 28.53万元"]
    assert lines[4] == (
        "按全年运营365天测算，年成本28.53万元，日均781.60元（仅含站点租金、车辆费用和时段折算损失）。"
        "建设投资、购车投资、分拣费用和管理费用未填写，故未计入。"
    )
    assert chapter(result, "年度成本测算")[0].startswith("项目 | 年成本（万元） | 日均成本（元）")
    with in_currency("卢比"):
        text = words_of(result)
    assert ("28.53万卢比" in text, "元" in text) == (True, False)
