"""How often villages are visited, in the words of county clerks."""

import pytest
from counties import faults, read

from rural_logistics.layers.parsing.frequencies import read_frequency

WORDINGS = {
    None: "每天|天天|daily|Every day|每天一次|1次/天|一日两班|每周7次|周一至周六|每天（周日除外）|"
    "daily except Sunday|除周日外每天|每月26次|每周六天|twice a day|Mon-Sun",
    1: "1|一周一次|每周一次|周一班|weekly|once a week|每周|每月4次|4 a month|每7天一次|两周一次|monthly|0.5",
    2: "每周两次|1周2次|每周二次|一星期两趟|twice weekly|2x/wk|3天1次|每三天|every third day|隔两天|每月8次|每周2-3次|"
    "two times per week|once every 3 days|8次/月|每周2|每週兩次|每周配送2次|4天一次",
    3: "3.0|3,0|三|三次|3次/周|周三班|周三次|每周不少于3次|每周3次以上|每周三天|3 days a week|隔日|隔日班|隔天一次|"
    "两天一次|两日一班|每2天送1次|1次/2天|every other day|alternate days|每月十二次|一周三|单日|at least 3 a week",
}
NAMED = {
    (2,): "每周三|周三|星期三|礼拜三|每周三一次|每周三 1次|Wednesdays|every Wed|周3|每周三上午|weekly on Wednesday",
    (0, 2, 4): "周一三五|每周一、三、五|一三五|1,3,5|Mon/Wed/Fri|MWF|每周3次（周一、三、五）|周一、三、五各一次",
    (1, 3): "周二、周四|逢周二四|Tue & Thu|twice a week (Tue, Thu)|每周二和每周四",
    (0, 1, 2, 3, 4): "周一至周五|工作日|weekdays|每周一至五|Monday through Friday|周末除外|周一到周五每天一次",
}


def table(tmp_path, header, cells):
    rows = (f'村{n},{109.5 + n / 1000},28,"{cell}"'.replace(";", '","') for n, cell in enumerate(cells))
    (path := tmp_path / "v.csv").write_text("\n".join([f"名称,经度,纬度,{header}", *rows]), "utf-8")
    return path


def visits(tmp_path, header, cells, days=6):
    problem, notes = read(VSP=table(tmp_path, f"配送量,{header}", [f"9;{c}" for c in cells]), values={"DAYS": days})
    return [(village.visits, village.on_days) for village in problem.villages], " ".join(notes)


@pytest.mark.parametrize("count", WORDINGS)
def test_each_wording_of_a_number_of_visits(qgis_app, tmp_path, count):
    cells = WORDINGS[count].split("|")
    assert dict(zip(cells, visits(tmp_path, "配送频次", cells)[0])) == dict.fromkeys(cells, (count, None))


@pytest.mark.parametrize("days", NAMED)
def test_named_days_are_the_only_days(qgis_app, tmp_path, days):
    cells = NAMED[days].split("|")
    found, notes = visits(tmp_path, "每周配送次数", cells)
    assert dict(zip(cells, found)) == dict.fromkeys(cells, (len(days), days))
    assert "only on the days in “每周配送次数”" in notes


@pytest.mark.parametrize(
    ("header", "cell", "count", "said"),
    [
        ("配送频次（次/月）", "8", 2, "8 → 2"),
        ("每月配送次数", "13", 3, "13 → 3"),
        ("visits per month", "2", 1, "at least once a week"),
        ("配送间隔(天)", "2", 3, "2 → 3"),
        ("配送周期", "3天", 2, "3天 → 2"),
        ("配送频次(天/次)", "3", 2, "3 → 2"),
        ("日投递频次", "2", None, "at most once a day"),
        ("每周配送天数", "3", 3, ""),
        ("frequency", "2", 2, "2 → 2"),
        ("配送频次（次/月）", "每周3次", 3, ""),
    ],
)
def test_a_heading_gives_the_unit_of_bare_numbers(qgis_app, tmp_path, header, cell, count, said):
    found, notes = visits(tmp_path, header, [cell])
    assert (found, said in notes, "→" in notes) == ([(count, None)], True, bool(said))


@pytest.mark.parametrize(
    "cell", ["0", "12", "2.5", "按需", "逢三六九", "每月5日", "隔周三", "biweekly", "每周一、二次", "十二"]
)
def test_what_is_unclear_is_refused(qgis_app, tmp_path, cell):
    (fault,) = faults(VSP=table(tmp_path, "配送量,visits", [f"9;{cell}"]), values={"DAYS": 6})
    assert f"has “{cell}” for “Visits a week”" in fault


def test_sunday_needs_a_week_that_has_it(qgis_app, tmp_path):
    assert read_frequency("每周六日").weekdays == (6, 7)
    assert "among the first 6 days" in faults(VSP=table(tmp_path, "配送量,班期", ["9;周日"]), values={"DAYS": 6})[0]
    assert visits(tmp_path, "班期", ["星期天", "隔日"], 7)[0] == [(1, (6,)), (4, None)]


def test_a_week_of_one_day_says_that_it_ignores_the_visits(qgis_app, tmp_path):
    found, notes = visits(tmp_path, "配送频次", ["隔日"], 1)
    assert (found, "“Visits a week” was not used" in notes) == ([(None, None)], True)


@pytest.mark.parametrize(
    ("header", "load"),
    [
        ("配送量(kg/次)", "60"),
        ("每次配送量", "60"),
        ("单次配送重量(吨)", "0.06"),
        ("配送量（件/次）", "30"),
        ("次均配送件数", "30"),
        ("delivery (kg per visit)", "60"),
        ("parcels per visit", "30"),
        ("配送量", "30件/次"),
    ],
)
def test_a_load_for_each_visit_is_spread_over_the_days(qgis_app, tmp_path, header, load):
    path = table(
        tmp_path, f"{header},配送频次", [f"{load};{often}" for often in ("每周2次", "隔日", "周三", "每天", "")]
    )
    problem, notes = read(VSP=path, values={"DAYS": 6, "PARCEL_KG": 2})
    assert [village.delivery for village in problem.villages] == pytest.approx([20, 30, 10, 60, 60])
    assert "1 row does not say how often" in " ".join(notes)
    assert read(VSP=path, values={"PARCEL_KG": 2})[0].villages[0].delivery == pytest.approx(120 / 7)
