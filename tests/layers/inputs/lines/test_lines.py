"""Bus and post lines, from the tables and layers that a transport office has."""

import pytest
from counties import faults, layer_of, read, reading_of
from workbook_files import write_workbook

from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.solver import Line

NAMES = ("上河村", "下河村", "新村", "新村", "和平社区", "Upper River", "River", "Saint-Jean")
FIELDS = "id:string name:string 乡镇:string delivery:int"


def villages(names=NAMES, fields=FIELDS):
    rows = [
        ((109.5 + n / 100, 28), f"0{n + 101}", name, "云岭镇" if n < 3 else "松坪乡", 50)
        for n, name in enumerate(names)
    ]
    return layer_of("v", fields, rows)


@pytest.fixture
def given(qgis_app, tmp_path):
    def with_table(text, **more):
        (tmp_path / "lines.csv").write_text(text, encoding="utf-8")
        stations = layer_of("s", "name:string", [((109.5, 28.01), "云岭镇配送站"), ((109.7, 28), "松坪乡配送站")])
        centres = layer_of("c", "name:string", [((109.4, 27.95), "青山县")])
        return {"LINES": tmp_path / "lines.csv", "VSP": villages(), "TDS": stations, "CDC": centres} | more

    return with_table


def numbers(line):
    return [int(village) - 101 for village in line.villages]


def weighty(**given):
    return [f.text for f in reading_of(**given).findings if f.layer == "Bus lines" and f.weight >= 0.05]


@pytest.mark.parametrize(
    "table",
    [
        "线路,起点,途经村,载重(kg),容积(方),固定费用,运价(元/件)\n1路,青山县,上河村、下河村,250,1.2,15,0.4",
        "line,cdc,station,villages,capacity_kg,volume,fixed_cost,cost_per_kg\n1路,青山县,,101;102,250,1.2,15,0.2",
        "line,start,villages,capacity (t),volume (m³),fee,price per parcel\n1路,county seat,0101 0102,0.25,1.2,15,0.4",
        "线路名称,始发站,途经站点,运力,容量(升),固定费用(元/年),运价\n1路,青山汽车站,上河—下河,125件,1200,5475,200元/吨",
        "线路,起点,村名,载重,容积,固定费用,每件运价(元)\n1路,县城,上河村,250,1.2 m³,15,0.4\n,,下河村,,,,",
        "线路,起点,村名,载重,容积,固定费用,每公斤运价\n1路,青山,上河村,250,1200L,15,0.2\n1路,青山,下河村,250,1200L,15,0.2",
        "线路,起点,途经村1,途经村2,途经村3,载重,可装件数,固定费用,单价\n1路,青山县,上河村,下河村,,250,100,15,¥0.4/件",
        "单位：件\n线路,起点,途经村,载重(kg),容积,运费(元/天),每件运费\n1路,青山县,上河村、下河村,250,1.2,15,0.4",
        "客货邮线路表\n线路,起点,途经村,终点,载重,容积,固定费用,运价\n,,,,公斤,m³,元,元/斤\n1路,青山县,上河村,下河村,250,1.2,15,0.1",
    ],
)
def test_each_layout_and_unit_gives_the_same_line(given, table):
    inputs = given(table, values={"PARCEL_KG": 2, "PARCEL_VOLUME": 12})
    (line,) = read(**inputs)[0].lines
    assert (line.id, line.villages, line.cdc, line.station) == ("1路", ("0101", "0102"), "青山县", None)
    assert (line.capacity, line.volume, line.fixed_cost, line.cost_per_kg) == pytest.approx((250, 1.2, 15, 0.2))
    assert weighty(**inputs) == []


@pytest.mark.parametrize(
    ("cell", "passed"),
    [
        *(
            (f"上河村{mark}下河村", [0, 1])
            for mark in ("，", "; ", " ", "\n", "-", "→", "->", "/", "至", "和", "|", "　")
        ),
        ("途经：1.上河村 2.和平村等2个村。", [0, 4]),
        ("云岭镇新村、新村（松坪乡）", [2, 3]),
        ("上河村 新村(0104)", [0, 3]),
        ("upper river - Saint-Jean, River and 上河村", [5, 7, 6, 0]),
        ("上河村口—下河招呼站", [0, 1]),
        ("Lower River, 上河村", [0]),
        ("['0101', '0102', '0101']", [0, 1]),
        ("青山县—云岭镇—上河村", [0]),
    ],
)
def test_villages_are_listed_in_any_usual_way(given, cell, passed):
    assert numbers(read(**given(f'线路,途经村\n1路,"{cell}"'))[0].lines[0]) == passed


def test_a_name_of_two_villages_is_a_fault_that_says_how_to_tell_them_apart(given):
    (fault,) = faults(**given("线路,途经村\n1路,上河村、新村"))
    assert all(words in fault for words in ("1路 (row 2)", "新村 (0103, 云岭镇)", "新村 (0104, 松坪乡)"))
    assert numbers(read(**given("线路,乡镇,村名\n1路,松坪,新村"))[0].lines[0]) == [3]


def test_a_village_with_two_rows_at_one_place_is_passed_as_a_whole(given):
    twins = layer_of("v", "name:string delivery:int", [((109.5, 28), "新村", 50)] * 2)
    problem, notes = read(**given("线路,途经村\n1路,新村", VSP=twins))
    assert problem.lines[0].villages == ("新村 #1", "新村 #2")
    assert any("新村 → 新村 #1 + 新村 #2" in note for note in notes)


def test_namesakes_without_code_or_township_go_by_their_number_whatever_is_filtered(given):
    bare = {"VSP": villages(fields="a:string name:string b:string delivery:int")}
    assert "新村 #1 (near 云岭镇配送站)" in faults(**given("线路,途经村\n1路,新村", **bare))[0]
    inputs = given(
        "线路,途经村\n1路,上河村 新村 #2\n2路,下河村 新村 #1", choices={"VSP": Choices(filter="a <> '0103'")}, **bare
    )
    assert [line.villages for line in read(**inputs)[0].lines] == [("上河村", "新村"), ("下河村",)]


def test_villages_that_are_left_out_break_no_line_and_lend_their_name_to_none(given):
    choices = {"VSP": Choices(filter="乡镇 = '松坪乡'")}
    problem, notes = read(**given("线路,途经村\n1路,上河村、云岭镇新村\n2路,下河村、和平社区", choices=choices))
    assert [(line.id, numbers(line)) for line in problem.lines] == [("2路", [4])]
    assert not any("match no village" in note for note in notes)
    assert "新村 (0103, 云岭镇, left out)" in faults(**given("线路,途经村\n1路,新村", choices=choices))[0]


@pytest.mark.parametrize(
    ("table", "says"),
    [
        ("线路,途经村\n1路,上河村", "one was assumed: 1路 → 青山县"),
        ("线路,途经村\n1路,云岭镇-上河村", "one was assumed: 1路 → 云岭镇配送站"),
        ("线路,途经村\n1路,上河村", "no limit is given for 1路"),
        ("线路,途经村\n1路,上河村", "no fee or price is given for 1路"),
        ("线路,途经村\n1路,上河村、岔路口", "left out: 岔路口 (1路)"),
        ("线路,途经村\n1路,上河村\n2路,", "were not used: 2路"),
        ("线路,途经村,运价(元)\n1路,上河村,1", "was read as a price a kg"),
        ("线路,途经村,载重,日班次\n1路,上河村,100,4", "“日班次” was not used"),
        ("线路,途经村,载重(公斤/班)\n1路,上河村,100", "one run a day was assumed for 1路"),
        ("线路,途经村,每趟载重,班次\n1路,上河村,100,2\n2路,下河村,100,", "one run a day was assumed for 2路"),
        ("线路,途经村,载重,固定费用(元/趟),班次\n1路,上河村,100,5,2", "not multiplied by the runs: “载重”"),
        ("线路,途经村,每班载重,每周班次\n1路,上河村,100,3", "1路 run less than once a day"),
        ("线路,途经村,载重,限带件数,固定费用\n1路,上河村,100,40,5", "were not used: 限带件数"),
        ("线路,途经村,载重\n1路,上河村,0.3", "If these are tonnes"),
        ("线路,途经村,载重,容积\n#1,上河村,90,\n#2,下河村,90,1", "“Spare m³ a day” is empty for #1; no limit"),
        ("线路,途经村,载重\n1路,上河村,0", "take nothing"),
        ("线路,途经村,最多能带\n1路,上河村,100", "not known, and were not used: 最多能带"),
    ],
)
def test_what_is_assumed_shows_beside_the_figures(given, table, says):
    assert any(says in text for text in weighty(**given(table)))


@pytest.mark.parametrize(
    ("table", "says"),
    [
        ("线路,起点,途经村\n1路,火星,上河村", "It must be empty, or one of: 青山县, 云岭镇配送站"),
        ("线路,村名,载重\n1路,上河村,100\n1路,下河村,200", "rows 2 and 3 of line 1路 differ in “Spare kg a day”"),
        ("线路,途经村,每件运价\n1路,上河村,0.5", "Enter “Weight of a parcel”"),
        ("线路,途经村,载重(公斤/座)\n1路,上河村,100", "the unit of “载重(公斤/座)”"),
        ("线路,途经村,载重(公斤/班),班次\n1路,上河村,100,隔日", "has “隔日” for “Runs a day”"),
        ("线路,途经村,载重\n1路,上河村,-5", "1路 (row 2) has “-5”"),
        ("线路,途经村,运费\n1路,上河村,15元/天", "not for a day"),
        ("线路,途经村\n1路,甲、乙", "Choose another field"),
        ("线路,里程\n1路,12", "no field lists the villages"),
        ("途经村,载重\n上河村,12", "no field names the lines"),
    ],
)
def test_what_cannot_be_read_is_a_fault(given, table, says):
    assert any(says in text for text in faults(**given(table)))


def test_a_workbooks_sheet_of_lines_is_found_beside_its_villages(given, tmp_path):
    sheets = {
        "村": [["村名", "经度", "纬度"], ["上河村", 109.5, 28]],
        "表2": [["线路", "起点", "村名"], ["1路", "云岭客运站", "上河村"]],
    }
    problem, _ = read(**given("", LINES=write_workbook(tmp_path / "all.xlsx", sheets)))
    assert problem.lines == (Line("1路", ("0101",), station="云岭镇配送站"),)


@pytest.mark.parametrize(("metres", "passed"), [(300, [1]), (500, [1, 0]), (1100, [2, 1, 0])])
def test_a_drawn_line_passes_the_villages_near_it_in_its_own_order(given, metres, passed):
    shapes = [("LineString(109.51 28.002, 109.5 28.004)", "1路"), ("LineString(109.5 28.004, 109.4 27.95)", "1路")]
    shapes.append(("LineString(109.57 28, 109.7 28)", "2路"))
    layer = layer_of("b", "name:string", shapes, geometry="LineString")
    first, second = read(**given("", LINES=layer, values={"LINE_DISTANCE": metres}))[0].lines
    assert (sorted(numbers(first)), numbers(first)[-1], first.cdc) == (sorted(passed), passed[-1], "青山县")
    assert second.station == "松坪乡配送站"


@pytest.mark.parametrize(
    "table",
    [
        "线路,途经村,日发班次,每班可带货（件）,线路补贴（元/月）,运费（元/件）\n1路,上河村,3,50,912.5,0.4",
        "线路,途经村,班次,每趟载重（吨）,固定费用（元/趟）,补贴（元/件）\n1路,上河村,3班,0.1,10,0.4",
        "线路,途经村,每日班次,载重(公斤/班次),每趟运费,每件运价\n1路,上河村,3,100,10,0.4\n,下河村,,100,,",
        "线路,途经村,班次,载重,固定费用,每件运价\n1路,上河村,3,100公斤/班,10元/趟,0.4",
        "单位：元/趟\n线路,途经村,班次,日载重(kg),固定费用(元),每件运价\n1路,上河村,3,300,10,0.4",
        "line,villages,runs a day,capacity (kg per run),fee_per_trip,price per parcel\n1路,上河村,3,100,10,0.4",
    ],
)
def test_figures_for_one_run_are_multiplied_by_the_runs_a_day(given, table):
    problem, notes = read(**given(table, values={"PARCEL_KG": 2}))
    (line,) = problem.lines
    assert (line.capacity, line.volume, line.fixed_cost, line.cost_per_kg) == pytest.approx((300, None, 30, 0.2))
    assert any("multiplied by the runs a day" in note and "1路 (× 3)" in note for note in notes)


@pytest.mark.parametrize(("formula", "kg"), [("每班限带", 300), ('"每班限带" / 2', 150), ('"每班限带" * "班次"', 300)])
def test_a_chosen_field_or_formula_for_one_run_is_multiplied_once(given, formula, kg):
    inputs = given("线路,途经村,班次,每班限带\n1路,上河村,3,100", expressions={"LINE_CAPACITY": formula})
    assert read(**inputs)[0].lines[0].capacity == kg
