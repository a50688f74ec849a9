"""What a reviewer reads in the sheets of formulas, and how they look."""

import math
import re
from dataclasses import replace

import openpyxl
import pytest
import service_plan
from qgis import processing
from service_plan import result_of
from spreadsheets import exported, inputs_of, row_of, values_of

from rural_logistics.layers.results.basis import Basis
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.report.writers.workbook import write_workbook
from rural_logistics.runtime import translation
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.text.tabular import Table

OF_EXCEL_2007 = {"SUM", "SUMIF", "SUMPRODUCT", "MAX", "MIN", "IF", "IFERROR", "ISNUMBER", "ROUND", "PMT", "NPV", "IRR"}


@pytest.fixture
def sheets_of(qgis_app, tmp_path):
    return lambda result: values_of(exported(result, tmp_path / "plan.xlsx"))


def labels(rows):
    return [row[0] for row in rows]


def test_the_hand_worked_plan_row_by_row(sheets_of):
    sheets = sheets_of(result_of())
    costs, cash = sheets["Costs"], sheets["Cash flow"]
    worked = {"Trucks · km a day": (60, 2, 120), "mini · vehicles": (1, 100, 100), "Sorting and fees": (1210, 0.1, 121)}
    for label, figures in worked.items():
        assert [row_of(costs, label)[key] for key in ("Quantity", "Price or rate", "¥ a day")] == pytest.approx(figures)
    assert [row_of(costs, label)["¥ a year"] for label in ("Capital charges", "Total cost")] == [48_000, 328_200]
    assert "Routes, stations and fleet do NOT follow" in costs[1][0]
    assert "repeats the plan's own year 5 times" in cash[1][0]
    assert (row_of(cash, "Outlay")["Year 1"], row_of(cash, "Residual value at the end")["All years"]) == (390e3, 150e3)
    assert not [label for label in labels(costs) if re.search("Spare|Carriers|hours|Minutes|Grant", label)]


def test_a_plain_plan_has_no_row_or_column_for_investments(sheets_of, result):
    sheets = sheets_of(result)
    assert (list(sheets), "¥ once" in sheets["Costs"][3]) == (["Costs"], False)
    assert not {"Discount rate", "Spent once", "Capital charges", "Overhead"} & set(labels(sheets["Costs"]))
    assert "also its cash flow" in row_of(sheets["Costs"], "Profit with subsidy")["Note"]
    assert any(label.startswith("Not given, and so left out: buildings") for label in labels(sheets["Costs"]))


@pytest.mark.parametrize("rate", [0, 0.5], ids=["none", "example"])
def test_an_income_that_was_not_set_is_no_zero(sheets_of, rate):
    problem = service_plan.PROBLEM
    fleets = {part: replace(getattr(problem, part), income=rate, subsidy=rate) for part in ("trucks", "vans")}
    sheets = sheets_of(result_of(replace(problem, **fleets), basis=Basis(has_income=False, has_subsidy=not rate)))
    for label in ("Income", "Subsidy needed to break even", "Subsidy at the set rates", "Profit with subsidy"):
        assert {*row_of(sheets["Costs"], label).values()} == {label, "not set", None}
    price = row_of(sheets["Costs"], "Price, all freight")
    assert (price["Price or rate"], "an example: 1 ¥/kg" in price["Note"]) == (None, bool(rate))
    assert row_of(sheets["Cash flow"], "Income")["Year 2"] == "not set"
    assert row_of(sheets["Cash flow"], "Net present value (without income)")["Difference"] == 0


def test_parcels_are_priced_by_the_parcel(sheets_of):
    row = row_of(sheets_of(result_of(parcel_kg=2.0))["Costs"], "Vans · Price, all freight")
    assert [row[key] for key in ("Quantity", "Price or rate", "Unit", "¥ a day")] == [605, 1, "¥/parcel", 605]


def test_only_the_prices_that_are_examples_are_called_so(headless, county, sheets_of, tmp_path):
    given = {"VAN_FIXED_COST": 200, "TRUCK_COST_PER_KM": 1.7, "ITERATIONS": 200, "OUTPUT": str(tmp_path / "a.gpkg")}
    processing.run("rurallogistics:plan", county | given)
    costs = sheets_of(read_result(tmp_path / "a.gpkg"))["Costs"]
    examples = [row[0] for row in costs if "The price is an example" in (row[-1] or "")]
    assert examples == ["Trucks · vehicles", "Vans · km a day"]


@pytest.mark.parametrize("language", ["en", "zh_CN"])
def test_inputs_are_marked_formulas_are_short_and_pages_are_a4(qgis_app, tmp_path, language):
    terms = {"years": 12, "grant": "station=50", "iterations": 50}
    study = run_study("years", service_plan.PROBLEM, service_plan.PLAN, terms)
    translation.install(language)
    try:
        book = openpyxl.load_workbook(exported(result_of(studies={"years": study}), tmp_path / "plan.xlsx"))
    finally:
        translation.uninstall()
    summary, *_, costs, cash = book
    names = ["Summary", "Costs", "Cash flow"] if language == "en" else ["概要", "成本", "现金流量"]
    assert ([sheet.title for sheet in (summary, costs, cash)], book.active) == (names, summary)
    assert summary.cell(summary.max_row - 1, 1).hyperlink.location == f"{costs.title}!A1"
    assert (inputs_of(cash), {cell.data_type for cell in inputs_of(costs)}) == ([], {"n"})
    assert {cell.coordinate for cell in inputs_of(costs)} == {
        str(v.sqref) for v in costs.data_validations.dataValidation
    }
    formulas = [cell.value for sheet in (costs, cash) for row in sheet for cell in row if cell.data_type == "f"]
    formulas = [re.sub('".*?"', "", formula) for formula in formulas]
    assert {name for formula in formulas for name in re.findall(r"(\w+)\(", formula)} <= OF_EXCEL_2007
    assert max(map(len, formulas)) <= 80
    assert (summary.freeze_panes, costs.freeze_panes, cash.freeze_panes) == ("A2", "A5", "B5")
    assert {sheet.page_setup.paperSize for sheet in book} == {9}
    assert (cash.page_setup.fitToWidth, cash.print_title_cols, cash.print_title_rows) == (2, "$A:$A", "$1:$4")


@pytest.mark.parametrize(
    "name", ["=1+1", "@x", "-2", 'a"\x01\x1b<b>&', "_x0041_", "𠮷" * 20_000], ids=lambda n: ascii(n[:9])
)
def test_a_users_text_stays_text_in_every_sheet(qgis_app, tmp_path, name):
    problem, plan = service_plan.PROBLEM, service_plan.PLAN
    mini, hired = problem.vans.types
    problem = replace(
        problem,
        stations=tuple(replace(station, name=name) for station in problem.stations[:1]) + problem.stations[1:],
        vans=replace(problem.vans, types=(replace(mini, id=name), hired)),
    )
    routes = tuple(replace(route, type=name) if route.type == "mini" else route for route in plan.van_routes)
    result = result_of(problem, replace(plan, van_routes=routes), basis=Basis(currency="=Rs"))
    book = openpyxl.load_workbook(exported(result, tmp_path / "plan.xlsx"))
    start = re.sub("[\x01\x1b]", " ", name)[:50]
    cells = [cell for sheet in book for row in sheet for cell in row if isinstance(cell.value, str)]
    named = [cell for cell in cells if cell.value.startswith((start, "=Rs"))]
    assert {"Stations", "Stops", "Vehicles", "Investments", "Costs", "Cash flow"} <= {c.parent.title for c in named}
    assert {cell.data_type for cell in named} == {"s"}
    assert all(cell.quotePrefix for cell in named if cell.value[0] in "=@-")
    assert max(len(cell.value.encode("utf-16-le")) for cell in cells) <= 2 * 32_767


def test_a_number_without_end_is_an_error_cell_and_leaves_the_file_whole(tmp_path):
    write_workbook(tmp_path / "a.xlsx", [Table("A: b?", ["km"], [[math.inf], [2.5]]), Table("a b", ["x"], [[1]])])
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert (book.sheetnames, [*book.active.values]) == (["A b", "a b 2"], [("km",), ("#NUM!",), (2.5,)])


def test_the_working_days_are_no_input_and_a_usual_life_is_not_called_unchecked(sheets_of):
    problem = service_plan.PROBLEM
    costs = sheets_of(result_of(replace(problem, cdcs=(replace(problem.cdcs[0], life=8),))))["Costs"]
    days = row_of(costs, "Working days a year")
    assert (days["Quantity"], days["Price or rate"], "plan again" in days["Note"]) == (300, None, True)
    assert [row[-1] for row in costs if "years of use" in row] == ["This equals the default.", None, None]
