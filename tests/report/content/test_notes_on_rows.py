"""A figure in the workbook that is not used, not set or not in the planner's unit says so on its own row."""

from dataclasses import replace

import openpyxl
import pytest
from service_plan import HIRED, MINI, PLAN, PROBLEM, result_of
from spreadsheets import exported

from rural_logistics.layers.results.basis import Basis
from rural_logistics.report.content.assumptions import assumptions
from rural_logistics.report.content.result_tables import summary
from rural_logistics.solver.studies.running import run_study

pytestmark = pytest.mark.usefixtures("qgis_app")


def notes_of(table):
    return {row[0]: row[-1] for row in table.rows if row[-1]} if table.header[-1] == "Note" else {}


def test_a_fleets_value_says_which_types_use_it():
    problem = replace(PROBLEM, vans=replace(PROBLEM.vans, types=(replace(MINI, range=300), HIRED)))
    assert notes_of(assumptions(result_of(problem))) == {
        "Vans · Capacity": "Not used: each type below has its own.",
        "Vans · Fixed cost": "Not used: each type below has its own.",
        "Vans · Range": "Only for hired.",
    }


@pytest.mark.parametrize(("post", "of_lines"), [(0.1, "0.15"), (0.2, "0.15 to 0.3")])
def test_every_price_by_the_kg_is_also_given_by_the_parcel(post, of_lines):
    lines = (PROBLEM.lines[0], replace(PROBLEM.lines[1], cost_per_kg=post))
    problem = replace(PROBLEM, vans=replace(PROBLEM.vans, income=0.3), lines=lines)
    notes = notes_of(assumptions(result_of(problem, parcel_kg=1.5, basis=Basis(has_subsidy=False))))
    assert notes["Vans · Price, all freight"] == "That is 0.45 ¥/parcel."
    assert notes["Vans · Subsidy, all freight"] == "That is 2.25 ¥/parcel. The price is an example, not the county's."
    assert notes["Sorting and fees"] == "That is 0.15 ¥/parcel."
    assert notes["Price of the lines (each)"] == f"That is {of_lines} ¥/parcel."


@pytest.mark.parametrize(("rate", "how"), [(0, "counted as 0."), (0.5, "an example is used.")])
def test_the_summary_says_on_each_row_what_was_not_set(rate, how):
    fleets = {part: replace(getattr(PROBLEM, part), income=rate, subsidy=rate) for part in ("trucks", "vans")}
    result = result_of(replace(PROBLEM, **fleets), basis=Basis(has_income=False, has_subsidy=not rate))
    price, subsidy = f"Price not set: {how}", f"Subsidy not set: {how}"
    assert notes_of(summary(result)) == {
        "Income": price,
        "Subsidy": subsidy,
        "Profit without subsidy": price,
        "Profit with subsidy": f"{price} {subsidy}",
        "Subsidy needed to break even": price,
    }
    assert summary(result_of()).header == ["Item", "A day"]


def test_a_new_studys_sheet_has_its_subject_and_a_released_one_keeps_its_question(tmp_path):
    terms = {"years": {"years": 2, "iterations": 20}, "subsidy": {}}
    studies = {kind: run_study(kind, PROBLEM, PLAN, given) for kind, given in terms.items()}
    names = openpyxl.load_workbook(exported(result_of(studies=studies), tmp_path / "plan.xlsx")).sheetnames
    assert {"Investment and payback", "How much subsidy"} < set(names)
