"""What a county's ordinary tables leave unsaid reaches the notes and the paper."""

from dataclasses import replace

import pytest
from counties import read, reading_of
from documents import lines_of, sections_of
from openpyxl import Workbook
from qgis import processing

from rural_logistics.layers.inputs.declared.parameter_names import without_parameters
from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.layers.results.caveats import all_notes
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.layers.results.verdict import money_lines
from rural_logistics.report.content.particulars import PAPER
from rural_logistics.report.layout.blocks import Grid
from rural_logistics.report.layout.typesetting import SetTable
from rural_logistics.solver.text.tabular import Table
from rural_logistics.ui.results.key_figures import key_figures
from rural_logistics.ui.widgets.table_window import TableWindow


@pytest.fixture
def table(qgis_app, tmp_path):
    """Writes rows with | between them. @ stands for a position, or in the header for its fields."""

    def write(text, name="v.csv"):
        header, *rows = text.split("|")
        rows = [row.replace("@", f"{109.51 + n / 97:.4f},{28.01 + n / 93:.4f}") for n, row in enumerate(rows)]
        (tmp_path / name).write_text("\n".join([header.replace("@", "经度,纬度"), *rows]), "utf-8")
        return tmp_path / name

    return write


def noted(words, **given):
    return [finding for finding in reading_of(**given).findings if words in finding.text]


def test_the_paper_says_what_the_table_left_unsaid(headless, table, tmp_path):
    villages = table(
        "乡镇,村名,@,11月派件量(件/月),揽收量(kg),配送频次"
        "|禾库镇,上坪村,@,3000,20,周一、周四|,下坪村,,,3000,20,每天|,中坪村,@,3000,20,每天"
        "|山江镇,黄茅村,@,3000,20,每天|,大坳村,@,3000,20,每天|,县快递物流园,109.5,28,,,"
    )
    given = {"VSP": str(villages), "CDC_POINT": "109.5,28", "MISSING_POSITIONS": 1, "PARCEL_KG": 1, "DAYS": 6}
    given |= {"VAN_VOLUME": 4, "ITERATIONS": 200, "LOAD_LAYERS": False, "OUTPUT": str(tmp_path / "p.gpkg")}
    processing.run("rurallogistics:plan", given)
    result = read_result(tmp_path / "p.gpkg")
    assert list(result.basis.townships.values()) == 3 * ["禾库镇"] + 2 * ["山江镇"]
    assert (result.village_count, result.problem.cdcs[0].name) == (5, "县快递物流园")
    first = "\n".join(lines_of(*sections_of(result, PAPER)[1:3]))
    for words in ("straight lines", "only 30 days", "are peaks", "near the centre", "Freight (pickups included)"):
        assert words in first
    paper = "\n".join(line for section in sections_of(result, PAPER) for line in lines_of(section))
    for words in ("Cost a parcel, pickups included", "at 1 only on set days", "given the township above them"):
        assert words in paper
    assert any("(RENT)" in note for note in result.notes)
    window = TableWindow(None)
    window.show_text("Notes", all_notes(result))
    shown = paper, window.text.toPlainText()
    assert all("“Rent a day”" in text for text in shown)
    assert not any(key in text for key in ("(RENT)", "(DENSITY)", "(YARDS)") for text in shown)
    assert "deliveries and pickups together" in " ".join(money_lines(result))
    assert "cost a parcel, pickups included" in [figure.label for figure in key_figures(result)]
    assert "下坪村 (position not known)" in "\n".join(line for each in sections_of(result) for line in lines_of(each))

    village = replace(result.problem.villages[0], visits=None)
    for field, is_market in (("赶集日", True), ("market_days", True), ("配送日", False)):
        named = replace(result, basis=replace(result.basis, settings={"fields": {"ON_DAYS": field}}))
        assert named.has_markets(village) == is_market


def test_a_township_is_carried_down_from_a_row_that_is_filtered_out(table):
    path = table("乡镇,村名,@,配送量|甲镇,a,@,1|,b,@,1|乙镇,c,@,1|,d,@,1|,e,@,1")
    rows = reading_of(VSP=path, choices={"VSP": Choices(filter="\"村名\" != 'c'")}).sheets["VSP"].rows
    assert [row.township for row in rows] == ["甲镇", "甲镇", "乙镇", "乙镇"]


@pytest.mark.parametrize(
    ("row", "is_village"),
    [
        ("县邮政分拨中心,@,,", False),
        ("电商物流园区（在建）,,,0,0", False),
        ("County Distribution Centre,@,,", False),
        ("物流园社区,@,,", True),
        ("城东物流园,@,30,", True),
        ("城东物流园,@,,800", True),
    ],
)
def test_a_logistics_centre_without_freight_or_people_is_no_village(table, row, is_village):
    problem, notes = read(VSP=table(f"村名,@,配送量,人口|a,@,10,100|b,@,10,100|{row}"))
    assert len(problem.villages) == 2 + is_village
    assert any("not a village" in note for note in notes) != is_village


@pytest.mark.parametrize(
    ("fields", "cells", "days", "is_peak"),
    [
        ("11月配送量(kg/月)", "300", 30, True),
        ("1月1日,1月2日,1月3日", "10,20,30", 3, True),
        ("3月,4月", "300,300", 61, False),
        (",".join(f"{month}月" for month in range(1, 13)), ",".join(12 * ["300"]), None, False),
        ("月均配送量(kg)", "300", None, False),
    ],
)
def test_a_short_base_for_the_year_is_a_weighty_guess(table, fields, cells, days, is_peak):
    found = noted("is scaled from", VSP=table(f"村名,@,{fields}|a,@,{cells}|b,@,{cells}"))
    assert [(f"only {days} days" in each.text, "peaks" in each.text, each.weight > 0.3) for each in found] == (
        [(True, is_peak, True)] if days else []
    )


def test_the_stated_factor_is_the_one_applied_and_a_row_is_named_with_its_sheet(table, tmp_path):
    book = Workbook()
    book.active.title = "11月快递量"
    for row in (["村名", "派件量(件/月)"], ["a", 1000], ["b", 1000], ["合计", 2000]):
        book.active.append(row)
    book.save(tmp_path / "d.xlsx")
    given = {"VSP": table("村名,@|a,@|b,@"), "DEMAND": tmp_path / "d.xlsx", "values": {"PARCEL_KG": 1.2, "DAYS": 6}}
    problem, notes = read(**given)
    assert any(f"multiplied by {problem.villages[0].delivery / 1000:.5f}" in note for note in notes)
    assert any("row 4 of 11月快递量" in note for note in notes)
    assert "sheet_name" not in reading_of(**given).sheets["DEMAND"].listed_fields


def test_an_unmatched_row_names_the_village_that_it_may_mean(table):
    villages = table("乡镇,村名,@|甲镇,李窑村,@|甲镇,王沟村,@|甲镇,上河村,@|乙镇,下河村,@|乙镇,远村,@")
    demand = table("乡镇,村名,配送量|甲镇,李家窑村,5|甲镇,上河村,5|乙镇,下河村,5|乙镇,远村,5|丙镇,外村,5", "d.csv")
    (note,) = noted("match no village", VSP=villages, DEMAND=demand)
    assert "have no row: 李家窑村 (甲镇) → 李窑村 (甲镇). Give them their villages' names" in note.text


@pytest.mark.parametrize(("field", "values"), [("population", {"DELIVERY_RATE": 0.2}), ("delivery", {})])
def test_mostly_empty_demand_is_said_first(table, field, values):
    findings = reading_of(VSP=table(f"name,@,{field}|a,@,24678|b,@,|c,@,|d,@,"), values=values).findings
    assert "missing for 3 of the 4 villages" in max(findings, key=lambda finding: finding.weight).text
    assert not any(words in each.text for each in findings for words in ("typical village", "freight of 4 villages"))


@pytest.mark.parametrize(
    ("fields", "cells", "values", "cost", "words"),
    [
        ("百公里油耗（升）", "12", {}, 0.9, "assumed ¥7.5 a litre"),
        ("油耗(L/100km),油价(元/升)", "10L,8", {}, 0.8, "times “油价(元/升)”"),
        ("fuel_l_100km,fuel_price", "10,1.5", {"CURRENCY": "EUR"}, 0.15, "times “fuel_price”"),
        ("百公里油耗（升）", "12", {"VAN_COST_PER_KM": 2.2}, 2.2, "were not used: 百公里油耗"),
        ("年油费(元)", "9000", {}, 1, "the example's running cost was used"),
        ("百公里电耗(度)", "15", {}, 1, "the example's running cost was used"),
    ],
)
def test_a_ledgers_fuel_is_read_or_said_to_be_unread(table, fields, cells, values, cost, words):
    problem, notes = read(VAN_TYPES=table(f"车型,载重(kg),{fields}|a,900,{cells}", "f.csv"), values=values)
    assert problem.vans.vehicles[0].cost_per_km == pytest.approx(cost)
    assert any(words in note for note in notes)


def test_only_a_parameters_name_is_dropped():
    assert without_parameters("请填写“密度”（DENSITY）。Set “A” (CDC_POINT), or") == "请填写“密度”。Set “A”, or"
    assert without_parameters("Say so under Rules (FREIGHT_DAY).") == "Say so under Rules."
    for own in ("“人口(POPULATION)” is empty.", "“Ash” (NORTH).", "Not used: fee (rent)."):
        assert without_parameters(own) == own


def test_a_long_text_among_numbers_does_not_squeeze_the_other_columns(qgis_app):
    rows = [["Working days a year", "312 days a year", "Sorting begins no sooner than", "12"] for _ in range(5)]
    rows[-1][-1] = ", ".join(8 * ["Express firm (12.5 %)"])
    assert min(SetTable(Grid(Table("", ["a", "b", "c", "d"], rows))).widths) > 20
