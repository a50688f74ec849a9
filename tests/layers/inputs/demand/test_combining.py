"""Several rows or columns of one village."""

import pytest
from counties import faults, layer_of, read, reading_of
from workbook_files import write_workbook

from rural_logistics.layers.inputs.declared.options import defaults
from rural_logistics.layers.inputs.places.unread import unread_villages
from rural_logistics.layers.inputs.reader import Inputs
from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.solver.model.keys import beyond_the_paper

PARCEL = {"PARCEL_KG": 2}


def village_of(path):
    """The fields that a result keeps must give the same village again."""
    (village,) = read(VSP=path, values=PARCEL)[0].villages
    fields = reading_of(VSP=path, values=PARCEL).sheets["VSP"].mapping
    assert read(VSP=path, values=PARCEL, expressions=fields)[0].villages == (village,)
    return village


def deliveries(problem):
    return [pytest.approx(village.delivery, rel=1e-4) for village in problem.villages]


@pytest.mark.parametrize(
    ("field", "dates"),
    [
        ("日期", "2025-03-03;2025-03-04"),
        ("统计日期", "2025年3月3日;2025年3月4日"),
        ("派件时间", "2025/3/3 8:30;2025/3/4 9:00"),
        ("日期", "3月3日;3月4日"),
        ("日期", "3.3;3.4"),
        ("日期", "20250303;20250304"),
        ("日期", "45719;45720"),
        ("日期", "2025-03-31;2025-04-01"),
        ("Date", "03/03/2025;04/03/2025"),
        ("date", "3 Mar 2025;4 Mar 2025"),
        ("day", "1;2"),
        ("星期", "周一;周二"),
    ],
)
def test_days_are_averaged_and_a_missing_one_had_no_freight(table, field, dates):
    one, two = dates.split(";")
    problem, notes = read(VSP=table(f"{field},@,配送量(kg)|{one},@上河村,80|{one},@下河村,50|{two},@上河村,100"))
    assert [village.id for village in problem.villages] == ["上河村", "下河村"]
    assert deliveries(problem) == [90, 25]
    assert any("averaged over 2 days" in note and field in note for note in notes)
    assert any("counts as 0" in note for note in notes)


@pytest.mark.parametrize(
    ("text", "kg"),
    [
        ("月份,@,配送量(kg)|2025-01,@上河村,310|2025-02,@上河村,870", 20),
        ("月份,@,月配送量(kg)|2025年1月,@上河村,310|2025年2月,@上河村,870", 20),
        ("日期,@,配送量(kg)|2025-01-01,@上河村,310|2025-02-01,@上河村,870", 20),
        ("年份,月份,@,配送量(kg)|2024,1,@上河村,310|2024,2,@上河村,890", 20),
        ("年,月,日,@,配送量(kg)|2025,1,5,@上河村,10|2025,2,5,@上河村,30", 20),
        ("年份,月份,@,配送量(kg)|2024,1,@上河村,310|2025,1,@上河村,930", 20),
        ("month,@,delivery|Jan,@上河村,310|Feb,@上河村,870", 20),
        ("月份,@,日均配送量|一月,@上河村,59|二月,@上河村,0", 31),
        ("月份,@,配送量(kg)|2025-04,@上河村,600", 20),
        ("季度,@,配送量(kg)|一季度,@上河村,900|二季度,@上河村,2720", 20),
        ("周次,@,配送量(kg)|第1周,@上河村,70|第2周,@上河村,210", 20),
        ("日期,@,周配送量|2025-03-03,@上河村,70|2025-03-10,@上河村,210", 20),
        ("年份,@,年配送量|2023,@上河村,3650|2025,@上河村,7300", 20),
        ("年份,@,配送量|2023,@上河村,3650|2025,@上河村,7300", 20),
        ("年份,@,配送量|2023,@上河村,10|2025,@上河村,20", 20),
        ("@,报表日,配送量|@上河村,2025-03-03,10|@上河村,2025-03-04,30", 20),
        ("@,所属期,配送量|@上河村,202501,310|@上河村,202502,870", 20),
        ("@,快递公司,派件量|@上河村,中通,4|@上河村,全部,10|@上河村,邮政,6", 20),
        ("@,配送量,2024年12月配送量,2025年1月配送量|@上河村,20,310,310", 20),
        ("@,顺心派件量,中通派件量,圆通派件量|@上河村,5,2,3", 20),
        ("快递月报表,,,,|日期,@,配送量(kg)|3月3日,@上河村,10|3月4日,@上河村,30", 20),
        ("@,日期,配送量|@上河村,3月3日,10|,,,3月4日,30|,,,小计,40", 20),
        ("@,日期,配送量|@上河村,3月3日,10|@上河村,3月4日,30|@上河村,合计,40", 20),
        ("@,日期,配送量|@上河村,3月3日,10|上河村委会,109.5201,27.93,3月4日,30|上河村,,,3月5日,20", 20),
        ("编号,@,日期,配送量|1,@上河村,3月3日,10|2,@上河村,3月4日,30", 20),
        ("@,日期,快递公司,派件量|@上河村,3月3日,中通,4|@上河村,3月3日,邮政,6|@上河村,3月4日,中通,10", 20),
        ("@,月份,快递公司,派件量|@上河村,1月,中通,124|@上河村,2月,邮政,168|@上河村,3月,邮政,186", 20),
        ("@,来源,派件量|@上河村,ZTO,4|@上河村,圆通速递,6", 20),
        ("@,品类,配送量|@上河村,快递,5|@上河村,农资,15", 20),
        ("@,运单号,日期,重量(kg)|@上河村,7731001,3月3日,15|@上河村,7731002,3月3日,5|@上河村,7731003,3月4日,20", 20),
        ("@,运单号,日期|@上河村,7731001,3月3日|@上河村,7731002,3月3日|@上河村,7731002,3月3日", 4),
        ("@,1月配送量,2月配送量,合计配送量|@上河村,310,870,1180", 20),
        ("@,2025年1月派件量(件),2025年2月派件量(件)|@上河村,155,435", 20),
        ("各村派件量,,,,,|@,1月,2月,合计|@上河村,155,435,590", 20),
        ("@,2025-03-03,2025-03-04|@上河村,10,30", 20),
        ("@,Jan (kg),Feb (kg)|@上河村,310,870", 20),
        ("@,1月日均配送量,3月日均配送量|@上河村,10,30", 20),
        ("@,中通,兔喜,邮政,邮政编码|@上河村,5,2,3,416200", 20),
        ("@,甲快递派件量,乙快递派件量,顺心派件量|@上河村,5,2,3", 20),
        ("@,中通派件量,圆通派件量,派件量合计|@上河村,7,3,10", 20),
        ("@,配送量,中通,圆通|@上河村,20,1,1", 20),
        ("@,Firm A parcels,Firm B parcels|@上河村,7,3", 20),
        ("@,快递公司,1月派件量,2月派件量|@上河村,中通,100,195|@上河村,邮政,55,240", 20),
    ],
)
def test_each_layout_gives_one_village_with_a_days_freight(table, text, kg):
    assert village_of(table(text)).delivery == pytest.approx(kg, rel=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        "@,进出港,件数|@上河村,进港,10|@上河村,出港,3",
        "@,flow,weight (kg)|@上河村,inbound,20|@上河村,outbound,6",
        "@,日期,类型,业务量|@上河村,3月3日,派件,12|@上河村,3月4日,派件,8|@上河村,3月4日,揽件,6",
        "@,方向,1月件量,2月件量|@上河村,进港,310,280|@上河村,出港,93,84",
        "@,中通派件,中通揽件,邮政派件,邮政揽件|@上河村,6,1,4,2",
        "@,中通,,邮政,|,,,派件量,揽件量,派件量,揽件量|@上河村,6,1,4,2",
    ],
)
def test_directions_part_deliveries_from_pickups(table, text):
    village = village_of(table(text))
    assert (village.delivery, village.pickup.likely) == (20, 6)


@pytest.mark.parametrize(
    ("how", "kg"),
    [("sum", [180, 60]), ("mean", [90, 60]), ("calendar", [45, 15]), ("latest", [100, 0]), ("apart", [80, 60, 100])],
)
def test_the_planner_overrules_how_rows_are_combined(table, how, kg):
    path = table("日期,@,配送量|3月3日,@上河村,80|3月3日,@下河村,60|3月6日,@上河村,100")
    assert deliveries(read(VSP=path, choices={"VSP": Choices(combine=how)})[0]) == kg


def test_a_month_that_a_village_lacks_was_not_reported(table):
    problem, notes = read(VSP=table("月份,@,配送量|1月,@上河村,310|3月,@上河村,930|3月,@下河村,620"))
    assert deliveries(problem) == [20, 20]
    assert any("mean of their others" in note for note in notes)


@pytest.mark.parametrize(
    ("field", "one", "other"),
    [
        ("乡镇", "@新村,云岭镇", "@新村,松坪乡"),
        ("村代码", "@新村,01", "@新村,02"),
        ("备注", "@新村,", "新村,109.7,28.0,"),
    ],
)
def test_villages_of_one_name_stay_apart(table, field, one, other):
    path = table(f"@,{field},日期,配送量|{one},3月3日,10|{other},3月3日,50|{one},3月4日,30|{other},3月4日,70")
    assert deliveries(read(VSP=path)[0]) == [20, 60]


def test_rows_that_differ_in_an_unknown_field_are_added_up_with_a_doubt(table):
    reading = reading_of(VSP=table("@,渠道,配送量|@上河村,甲,1|@上河村,乙,2|@下河村,甲,3|@下河村,乙,4"))
    assert deliveries(reading.problem) == [3, 7]
    assert any("differ in “渠道”" in finding.text and finding.weight for finding in reading.findings)


def test_the_weekdays_of_routes_are_no_dates(table):
    path = table("@,配送量,星期,线路|@上河村,12,周一,1|@上河村,12,周四,1|@下河村,5,周二,2")
    assert deliveries(read(VSP=path)[0])[-1] == 5


def test_a_plain_list_is_left_as_it_is(table):
    path = table("@,日期,快递公司,建站时间,配送量|@上河村,3月3日,中通,2020-01,10|@下河村,3月4日,邮政,2021-05,30")
    problem, _ = read(VSP=path)
    assert (deliveries(problem), problem.firms) == ([10, 30], ())


def test_a_layers_own_dates_keep_their_day():
    rows = [((109.5, 28), "上河村", f"2025-03-0{day}T08:00:00", 10 * day) for day in (3, 5)]
    assert deliveries(read(VSP=layer_of("vsp", "name:string date:datetime delivery:double", rows))[0]) == [40]


def test_a_sheet_for_each_month_may_hold_the_positions_too(tmp_path):
    head = ["村名", "经度", "纬度", "配送量"]
    sheets = {month: [head, ["上河村", 109.52, 27.93, kg]] for month, kg in (("1月", 310), ("2月", 870))}
    assert deliveries(read(VSP=write_workbook(tmp_path / "book.xlsx", sheets))[0]) == [20]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("@,日期,配送量|@上河村,3月3日,1|@上河村,3月4日,1|@上河村,2月30日,1", "“日期” has no date"),
        ("@,日期,firm,配送量|@上河村,3月3日,A,1|@上河村,3月4日,A,1|@上河村,待定,B,1", "“日期” has no date"),
        ("@,方向,配送量|@上河村,进港,1|@上河村,出港,1|@上河村,退回,1", "“方向” does not say which way"),
        ("@,1月配送量,2月配送量|@上河村,1,很多", "has “很多”"),
    ],
)
def test_a_row_that_cannot_be_counted_is_named(table, text, says):
    (fault,) = faults(VSP=table(text))
    assert says in fault
    assert "上河村 (row" in fault


def test_a_week_of_pickups_gives_their_spread_unless_the_planner_sets_one(table):
    path = table("@,日期,配送量,揽收量|" + "|".join(f"@上河村,3月{day}日,50,{10 * day}" for day in range(1, 8)))
    assert read(VSP=path)[0].villages[0].pickup == (10, 40, 70)
    assert read(VSP=path, values={"PICKUP_SPREAD": 25})[0].villages[0].pickup == (30, 40, 50)


def test_a_village_that_is_filtered_out_is_counted_with_its_days_freight(table):
    path = table("@,日期,配送量|@上河村,3月3日,10|@上河村,3月4日,30|@下河村,3月3日,40|@下河村,3月4日,60")
    reading = reading_of(VSP=path, choices={"VSP": Choices(filter="村名 = '上河村'")})
    (unread,) = unread_villages(reading.sheets, defaults(), Inputs({}, {}, {}).transforms, lambda: None)
    assert (unread.name, unread.kg) == ("下河村", 50)


def test_firms_get_shares_that_no_method_refuses(table):
    path = table("@,快递公司,配送量|@上河村,中通,30|@上河村,邮政,10|@下河村,中通快递,60")
    problem, _ = read(VSP=path)
    assert [(firm.id, firm.share) for firm in problem.firms] == [("中通", 0.9), ("邮政", 0.1)]
    assert [village.shares for village in problem.villages] == [{"中通": 0.75, "邮政": 0.25}, {"中通": 1}]
    assert beyond_the_paper(problem) == []


def test_the_smallest_of_many_firms_are_one(table):
    path = table("@,firm,delivery|" + "|".join(f"@上河村,F{kg},{kg}" for kg in range(1, 11)))
    firms = read(VSP=path)[0].firms
    assert [firm.id for firm in firms] == ["F10", "F9", "F8", "F7", "F6", "F5", "F4", "others"]
    assert firms[-1].share == pytest.approx(6 / 55)


@pytest.mark.parametrize(
    "heading",
    [
        "中通派件量,圆通派件量,揽收量(件)",
        "中通揽收量(kg),圆通揽收量(kg),配送量(kg)",
        "ZTO delivery,YTO delivery,pickup",
    ],
)
def test_freight_that_no_column_splits_is_shared_like_the_rest(table, heading):
    problem, notes = read(VSP=table(f"@,{heading}|@上河村,30,10,10|@下河村,10,30,10"), values={"PARCEL_KG": 1})
    assert [firm.share for firm in problem.firms] == pytest.approx([0.5, 0.5])
    assert list(problem.villages[0].shares.values()) == pytest.approx([0.75, 0.25])
    assert any(note.startswith("20.0 % of the freight is not given by firm") for note in notes)


@pytest.mark.parametrize(
    ("own", "second"),
    [
        ("中通配送量(kg),圆通配送量(kg)|@上河村,30,10", "揽收量(kg)|上河村,10"),
        ("揽收量(kg)|@上河村,10", "中通配送量(kg),圆通配送量(kg)|上河村,30,10"),
    ],
)
def test_the_firms_may_be_in_either_table(table, own, second):
    problem, notes = read(VSP=table(f"@,{own}"), DEMAND=table(f"村名,{second}", "demand.csv"))
    assert {firm.id: firm.share for firm in problem.firms} == pytest.approx({"中通": 0.75, "圆通": 0.25})
    assert any(note.startswith("20.0 % of the freight is not given by firm") for note in notes)


def test_the_remainder_of_a_total_is_one_firm_and_that_is_said(table):
    problem, notes = read(VSP=table("@,配送量(kg),中通配送量(kg),圆通配送量(kg)|@上河村,100,50,30"))
    assert {f.id: f.share for f in problem.firms} == pytest.approx({"中通": 0.5, "圆通": 0.3, "others": 0.2})
    assert any("“others” is 20.0 % of the freight: freight of no named firm" in note for note in notes)


def test_the_note_on_units_names_the_column_of_every_firm(table):
    notes = read(VSP=table("@,中通派件量,圆通派件量,邮政配送量(吨)|@上河村,30,10,0.1"), values=PARCEL)[1]
    in_parcels, in_tonnes = (note for note in notes if "multiplied" in note)
    assert "“中通派件量”, “圆通派件量” are in parcels" in in_parcels
    assert "“邮政配送量(吨)” is in" in in_tonnes
