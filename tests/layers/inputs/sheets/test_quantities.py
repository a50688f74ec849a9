"""Units, periods and parcels, names in other languages, and figures that cannot be meant."""

import pytest
from counties import faults, read, rows_of
from qgis import processing

from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.report.content import result_tables
from rural_logistics.report.content.paper import tables as paper_tables

pytestmark = pytest.mark.usefixtures("qgis_app")
MONTH = 365 / 12


@pytest.fixture
def table(tmp_path):
    def write(header, *cells, title=""):
        rows = "".join(f"村{i},109.5{i},28.01,{cell}\n" for i, cell in enumerate(cells, 1))
        (tmp_path / "t.csv").write_text(f"{title}\n名称,经度,纬度,{header}\n{rows}", "utf-8")
        return tmp_path / "t.csv"

    return write


@pytest.mark.parametrize(
    ("title", "header", "cell", "kg"),
    [
        ("", "年配送量(吨)", "36.5", 100),
        ("", "配送量（吨/年）", "36.5", 100),
        ("", "2025年配送量（吨）", "36.5", 100),
        ("", "2025年日均配送量", "100", 100),
        ("", "全年日均配送量", "100", 100),
        ("", "配送量(2025年)", "100", 100),
        ("", "配送量(月)", "365", 12),
        ("", "配送量_月", "365", 12),
        ("", "12月份配送量", "365", 12),
        ("", "1-6月配送量", "365", 2),
        ("", "近30天配送量", "300", 10),
        ("", "每周配送量 kg", "70", 10),
        ("", "配送量(估算)", "70", 70),
        ("", "月均投遞量（公噸）", "0.365", 12),
        ("", "monthly_delivery_t", "0.365", 12),
        ("", "Delivery (kg per week)", "70", 10),
        ("", "Livraison annuelle (tonnes)", "3.65", 10),
        ("", "配送量（吨/月）", "365公斤", 12),
        ("", "配送量（吨/月）", "0.1/天", 100),
        ("", "配送量", "每月365公斤", 12),
        ("单位：吨/年", "配送量", "36.5", 100),
        ("单位：吨/年", "日配送量", "0.1", 100),
        ("各村月配送量（吨）", "配送量", "0.365", 12),
        ("日照市周口镇万年乡2025年3月5日", "配送量", "100", 100),
        ("", "2024年6月配送量(kg)", "365", 12),
        ("", "上半年配送量(公斤,含邮件)", "365", 2),
        ("", "第一季度配送量", "365", 4),
        ("2024年上半年配送量统计表", "配送量", "365", 2),
        ("村级配送月报表（单位：件）", "配送量", "365", 24),
        ("", "配送量,计量单位", "0.365,吨/月", 12),
        ("", "派件量(件),派件重量(kg)", "50,70", 70),
        ("", "2023年日均配送量,2024年日均配送量", "50,70", 70),
        ("", "配送量", "365\n注：配送量单位为公斤/月。", 12),
        ("", "派件量", "50", 100),
        ("", "投递量", "50", 100),
        ("", "派件量（公斤）", "50", 50),
        ("单位：公斤", "日均件数", "50", 100),
        ("单位：万件", "年派件量", "3.65", 200),
        ("", "配送量", "50件", 100),
        ("", "配送量（件/月）", "365", 24),
    ],
)
def test_a_unit_and_a_period_from_the_cell_the_header_or_the_title(table, title, header, cell, kg):
    problem, _ = read(VSP=table(header, cell, title=title), values={"PARCEL_KG": 2})
    assert problem.villages[0].delivery == pytest.approx(kg)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("租金（元/月）", "3650元"), ("月租金", "¥3650"), ("年租金（万元）", "4.38"), ("年租金", "4.38万")],
)
def test_rents(table, header, cell):
    assert read(TDS=table(header, cell))[0].stations[0].rent == pytest.approx(120)


@pytest.mark.parametrize(("header", "cell"), [("派件量", "50"), ("配送量", "50件"), ("配送量,揽件量", "5,5")])
def test_parcels_are_never_taken_for_kg(table, header, cell):
    (fault,) = faults(VSP=table(header, cell))
    assert "Weight of a parcel" in fault


def test_the_planner_overrules_a_unit_also_of_a_formula(table):
    path, choices = table("配送量(箱),b", "365,1"), Choices(units={"配送量(箱)": "parcels/month", "b + 1": "t/day"})
    problem, _ = read(
        VSP=path, choices={"VSP": choices}, values={"PARCEL_KG": 3}, expressions={"PICKUP_LIKELY": "b + 1"}
    )
    assert (problem.villages[0].delivery, problem.villages[0].pickup.likely) == pytest.approx((36, 2000))


@pytest.mark.parametrize(
    ("header", "cells", "says"),
    [
        ("配送量", ["0.08", "0.12"], "If these are tonnes"),
        ("配送量", ["0", "0"], "every delivery and pickup is 0"),
        ("配送量", ["31000", "45000"], "for a month or a year"),
        ("配送量(2025年)", ["50"], "was read as a day's figure"),
        ("配送量,时段,揽收", ["5,上午,是"], "“时段” was not used"),
        ("投递量", ["50"], "If it counts parcels"),
        ("配送量,配送量", ["5,6"], "looks like a second “配送量”"),
        ("配送量,年配送量", ["5,6"], "“年配送量” was not used, though it looks like “Delivery, kg”"),
        ("配送量,营业时间", ["5,8:00-17:00"], "looks like a time window"),
        ("配送量,站点经度,站点纬度", ["5,109.1,28.1"], "“经度” and “纬度” were used, and not: 站点经度, 站点纬度"),
    ],
)
def test_what_looks_wrong_is_said(table, header, cells, says):
    assert says in "\n".join(read(VSP=table(header, *cells))[1])


def test_a_plain_table_gets_no_such_note(table):
    notes = read(VSP=table("配送量,揽收下限,揽收量,揽收上限,备注,人口", "50,1,2,3,好,800", "60,1,2,3,,900"))[1]
    assert [note for note in notes if note.startswith("Villages") and "WGS 84 was assumed" not in note] == []


def test_a_column_that_is_all_empty_or_all_unreadable_stops_the_run(table):
    assert "is empty in every row" in faults(VSP=table("配送量", "", ""))[0]
    assert "set “Rent a day” (RENT) to NULL" in faults(TDS=table("租金", "面议", "待定"))[-1]


def test_rents_of_thousands_and_statuses(table):
    problem, notes = read(TDS=table("租金,状态", "3000,已建", "3600,停业", "3000,必选"))
    assert [station.status for station in problem.stations] == ["candidate", "excluded", "required"]
    assert all(
        says in "\n".join(notes)
        for says in ("a typical rent is 3,000 a day", "marked 已建 are candidates", "停业 were excluded")
    )


@pytest.mark.parametrize("header", ["时间窗", "服务时间", "Créneau"])
@pytest.mark.parametrize(
    "cell", ["08:00-17:00", "8点至下午5点", "8:00～12:00、14:00～17:00", "8h-17h", "8:00 AM to 5:00 PM", "8:00-5:00"]
)
def test_a_window_in_one_column(table, header, cell):
    problem, _ = read(VSP=table(f"配送量,{header}", f"5,{cell}", "5,全天"))
    assert [(v.window, v.service) for v in problem.villages] == [((120, 660), 0), (None, 0)]


@pytest.mark.parametrize(
    ("header", "cell", "values", "kg"),
    [
        ("年配送量(吨)", "31.2", {"DAYS": 6}, 100),
        ("配送量", "每月2600公斤", {"DAYS": 6}, 100),
        ("每周配送量", "500", {"DAYS": 5}, 100),
        ("每周配送量", "700", {"DAYS": 2}, 100),
        ("日配送量", "100", {"DAYS": 6}, 100),
        ("年配送量(吨)", "30", {"DAYS_A_YEAR": 300}, 100),
    ],
)
def test_a_longer_period_is_spread_over_its_working_days(table, header, cell, values, kg):
    assert read(VSP=table(header, cell), values=values)[0].villages[0].delivery == pytest.approx(kg)


def test_a_plan_by_the_parcel(headless, county, table, tmp_path):
    prices = {"VAN_INCOME_PER_PARCEL": 1.5, "TRUCK_INCOME_PER_PARCEL": 0.5, "VAN_CAPACITY_PARCELS": 100}
    given = {**county, **prices, "VSP": str(table("派件量", "80", "70")), "PARCEL_KG": 2.5, "ITERATIONS": 300}
    outputs = processing.run("rurallogistics:plan", given | {"OUTPUT": str(tmp_path / "p.gpkg")})
    result = read_result(tmp_path / "p.gpkg")
    assert (outputs["INCOME"], len(result.plan.van_routes), result.problem.vans.capacity) == (300, 2, 250)
    assert sorted((row["delivery"], row["parcels_in"]) for row in rows_of(tmp_path / "p.gpkg", "villages")) == [
        (175, 70),
        (200, 80),
    ]
    assert ["Freight, parcels", 150, None] in result_tables.summary(result).rows
    assert paper_tables.costs(result).rows[-1][-1] == pytest.approx(outputs["COST"] / 150, abs=1e-3)


@pytest.mark.parametrize("cell", ["下午2:00-5:00", "2-5 PM", "周一至周五 14.00-17.00", "de 14h à 17h"])
def test_the_afternoon_holds_for_both_ends(table, cell):
    assert read(VSP=table("配送量,时间窗", f"5,{cell}"))[0].villages[0].window == (480, 660)


def test_a_dated_title_is_questioned_and_words_stand_for_numbers(table):
    assert "was read as a day's figure" in "".join(read(VSP=table("配送量", "5", title="2024年6月村级配送量统计表"))[1])
    stations = read(TDS=table("月租,容量", "自有,不限", "约3650块,2吨"))[0].stations
    assert [(round(station.rent), station.capacity) for station in stations] == [(0, None), (120, 2000)]


@pytest.mark.parametrize(
    ("header", "kg"),
    [("kg per day", 70), ("公斤/天", 70), ("kg_per_day", 70), ("(kg/d)", 70), ("Daily kg", 70), ("吨/周", 10_000)],
)
def test_a_heading_that_is_only_a_rate_is_the_delivery(table, header, kg):
    problem, notes = read(VSP=table(header, "70"))
    assert problem.villages[0].delivery == pytest.approx(kg)
    assert any("does not say which way the freight goes" in note for note in notes)
    assert read(VSP=table(f"{header},配送量", "70,5"))[0].villages[0].delivery == 5


@pytest.mark.parametrize(
    ("title", "days"),
    [
        ("2024年6月村级配送量统计表", 30),
        ("各村快递业务量（二月份）", 28),
        ("Freight by village March 2024", 31),
        ("2024年第一季度配送量", 91),
        ("2024年1-6月配送量汇总表", 182.5),
        ("2024年6月各村日均配送量", 1),
        ("各村配送量（截至2024年6月）", 1),
        ("2024年6月3日配送量", 1),
        ("2024年6月村级站点名单", 1),
    ],
)
def test_freight_is_that_of_the_months_in_its_title(table, title, days):
    problem, notes = read(VSP=table("配送量(kg),揽收量(kg)", "6000,10", title=title))
    (village,) = problem.villages
    assert (village.delivery, village.pickup.likely) == pytest.approx((6000 / days, 10 / days))
    assert any("which the table is named for" in note for note in notes) == (days > 1)
