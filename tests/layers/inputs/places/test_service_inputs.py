"""Volume, market days, lunch, one-way vans and investments, from a planner's words into the problem's."""

import pytest
from counties import faults, layer_of, read, reading_of

from rural_logistics.layers.inputs.declared.field_names import fields_for
from rural_logistics.solver import InputError
from rural_logistics.solver.model.keys import version_for

pytestmark = pytest.mark.usefixtures("qgis_app")


@pytest.fixture
def table(tmp_path):
    def write(header, *rows, placed=True):
        lines = [f"名称,{header}" + (",经度,纬度" if placed else "")]
        lines += [f"地{n},{row}" + (f",109.5{n}1,28.01" if placed else "") for n, row in enumerate(rows)]
        (path := tmp_path / f"{len(list(tmp_path.iterdir()))}.csv").write_text("\n".join(lines), encoding="utf-8")
        return path

    return write


def says(words, least_weight=0.05, **given):
    return any(words in f.text and f.weight >= least_weight for f in reading_of(**given).findings)


@pytest.mark.parametrize(
    ("values", "density", "volume"),
    [
        ({"PARCEL_KG": 2, "PARCEL_VOLUME": 12.5, "VAN_VOLUME": 4}, (160, 160), 4),
        ({"PARCEL_KG": 2, "PARCEL_VOLUME": 0.0125, "PARCEL_VOLUME_UNIT": 1, "VAN_VOLUME_PARCELS": 320}, (160, 160), 4),
        ({"PARCEL_KG": 2, "DENSITY": 160, "PICKUP_DENSITY": 400, "VAN_VOLUME_PARCELS": 320}, (160, 400), 4),
        ({"PARCEL_KG": 2, "VAN_VOLUME_PARCELS": 320}, (200, 200), 3.2),
    ],
)
def test_room_is_given_in_litres_m3_or_parcels_and_the_kg_still_hold(values, density, volume):
    problem, notes = read(values=values)
    assert (*problem.settings.density, problem.vans.volume, problem.vans.capacity) == pytest.approx(
        (*density, volume, 4000)
    )
    assert any("as bulky as deliveries" in note for note in notes) == ("PICKUP_DENSITY" not in values)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"VAN_VOLUME": 4}, "Load space has no effect"),
        ({"DENSITY": 160}, "density has no effect"),
        ({"PARCEL_KG": 2, "PARCEL_VOLUME": 0.0125, "VAN_VOLUME": 4}, "160000 kg/m³"),
        ({"DENSITY": 160, "VAN_VOLUME": 4000}, "If it is in litres"),
        ({"VAN_INVESTMENT": 6}, "tens of thousands"),
        ({"VAN_INVESTMENT": 60_000, "DISCOUNT": 0.06}, "enter 6"),
        ({"VAN_CO2_PER_KM": 180}, "in grams"),
    ],
)
def test_a_figure_without_effect_or_in_a_wrong_unit_shows_beside_the_result(values, words):
    assert says(words, values=values)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"PARCEL_KG": 2, "VAN_VOLUME_PARCELS": 320, "TRUCK_VOLUME": 18}, "PARCEL_VOLUME"),
        ({"VAN_VOLUME_PARCELS": 320}, "PARCEL_KG"),
        ({"PARCEL_VOLUME": 12}, "PARCEL_KG"),
        ({"COST_PER_PARCEL": 0.5}, "PARCEL_KG"),
        *(({"LUNCH": text}, "“Lunch” is") for text in ("12:00", "13:00-12:00", "5:00-7:00", "12:00-11:00", "noon")),
    ],
)
def test_options_that_cannot_be_converted_are_refused(values, words):
    with pytest.raises(InputError, match=words):
        reading_of(values=values)


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("体积(方)", "0.5"),
        ("配送体积", "500升"),
        ("delivery_m3", "0.5"),
        ("volume (m³/week)", "3.5"),
        ("密度(吨/立方米)", "0.2"),
        ("density_kg_m3", "200"),
    ],
)
def test_a_village_has_its_own_density(table, header, cell):
    villages = table(f"配送量,{header}", f"100,{cell}", "100,")
    problem, _ = read(VSP=villages, values={"DENSITY": 160, "PICKUP_DENSITY": 400})
    assert [v.density for v in problem.villages] == [pytest.approx((200, 400)), None]
    assert says("the others' mean of 200", VSP=villages)


def test_days_of_rest_raise_a_villages_volume_with_its_kg(table):
    problem, _ = read(VSP=table("配送量,体积", "100,0.5"), values={"DAYS": 6, "FREIGHT_DAY": 1})
    assert problem.villages[0].density == pytest.approx((200, 200))


def test_fields_that_only_sound_like_the_new_ones_change_nothing(table):
    villages = table("delivery,volume,density,户数,delivery_d,赶集时间", "100,250,80,300,90,8:00-12:00")
    stations = table("constructi,投资", "2019,县财政")
    problem, _ = read(VSP=villages, TDS=stations, values={"DAYS_A_YEAR": 300, "DAYS": 6})
    assert (version_for(problem), problem.settings.days_a_year) == (2, 365)


def test_a_word_of_the_lines_table_takes_no_name_from_the_other_layers():
    cut_short = (("VSP_NAME", "服务点"), ("ROUTE", "线路名"), ("fixed_cost", "固定费"))
    assert all(fields_for(key, [field]) for key, field in cut_short)


def test_options_are_converted_and_a_problem_of_version_3_has_the_results_year():
    values = {"START_TIME": "07:30", "LUNCH": "12点至1点半", "DISCOUNT": 4.5, "COST_PER_PARCEL": 0.5, "PARCEL_KG": 2}
    settings = read(values=values | {"DAYS": 6})[0].settings
    assert (settings.lunch, settings.discount, settings.cost_per_kg, settings.days_a_year) == (
        (270, 360),
        0.045,
        0.25,
        312,
    )


@pytest.mark.parametrize(
    ("cell", "days"),
    [
        *(
            (text, (0, 3))
            for text in (
                "周一、周四",
                "星期一和星期四",
                "每周一、四",
                "逢周一四",
                "Mon,Thu",
                "thursday & Monday",
                "1,4",
                "周1 周4",
            )
        ),
        ("周一至周三", (0, 1, 2)),
        ("Sat-Mon", (0, 5, 6)),
        ("周日", (6,)),
        ("每天", None),
    ],
)
def test_market_days_count_from_monday(table, cell, days):
    problem, _ = read(VSP=table("配送量,赶集日", f'100,"{cell}"'), values={"DAYS": 7, "LEAST_VISITS": 3})
    assert (problem.villages[0].on_days, problem.villages[0].visits) == (days, None if days else 3)


@pytest.mark.parametrize(
    ("cell", "days", "words"),
    [
        *((text, 7, "Lunar") for text in ("逢三六九", "一四七", "农历1、6", "3,8", "初二", "逢1、4、7", "每月5日")),
        ("14", 7, "days of the week"),
        ("隔周一", 7, "days of the week"),
        ("周日", 6, "first 6 days"),
        ("周一", 3, "no week"),
    ],
)
def test_days_that_fit_no_week_are_refused(table, cell, days, words):
    (fault,) = faults(VSP=table("配送量,赶集日", f'100,"{cell}"'), values={"DAYS": days})
    assert "地0 (row 2)" in fault
    assert words in fault


def test_market_days_without_a_week_stop_no_run(table):
    villages = table("配送量,赶集日", "100,逢三六九")
    assert read(VSP=villages)[0].villages[0].on_days is None
    assert says("“Market days” was not used", VSP=villages)


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("投资(万元),使用年限(年)", "12,10"),
        ("投资(万元),折旧年限", "12万,10年"),
        ("建设成本,使用年限(月)", "12万,120"),
        ("investment,life", "120000,10 years"),
    ],
)
def test_an_investment_is_spent_once_in_any_unit(table, header, cells):
    problem, _ = read(TDS=table(header, cells, ","), CDC=table(header, cells))
    assert [(site.investment, site.life) for site in (*problem.cdcs, *problem.stations)] == [
        (120_000, 10),
        (120_000, 10),
        (0, 8),
    ]


def test_doubtful_investments_are_noted_and_unreadable_ones_refused(table):
    stations = table("投资,状态", "12万元,已建", "12万元,拟建")
    assert says("yet have an investment, which was counted: 地0.", TDS=stations)
    assert says("spread over 8", TDS=stations)
    assert len(faults(TDS=table("投资,使用年限", "2万元/年,10", "5万元,7.5"))) == 2


def test_people_are_counted_and_never_stop_a_run(table):
    problem, notes = read(VSP=table("配送量,人口(万人)", "100,0.2", "100,不详"))
    assert [village.people for village in problem.villages] == [2000, None]
    assert any("no number of people in 1 of 2" in note for note in notes)
    assert read(VSP=table("配送量,人口(户)", "100,300"))[0].villages[0].people is None


def test_emissions_are_read_under_the_name_of_their_key(table):
    types = table("capacity,co2_per_km", "1000,0.2", placed=False)
    assert read(VAN_TYPES=types)[0].vans.vehicles[0].co2_per_km == 0.2


def test_a_table_of_types_gives_room_returns_price_and_emissions(table):
    header = "载重,容量(m³),是否返回,购置价(万元),使用年限,碳排放(克/公里)"
    types = table(header, "1000,4,否,6,10,180", "400,1500升,是,8000元,5年,0", placed=False)
    vans = read(VAN_TYPES=types, values={"DENSITY": 160})[0].vans.vehicles
    assert [(v.capacity, v.volume, v.returns, v.investment, v.life, v.co2_per_km) for v in vans] == [
        (1000, 4, False, 60_000, 10, pytest.approx(0.18)),
        (400, 1.5, True, 8000, 5, 0),
    ]
    assert says("were not used: 是否返回", 0, TRUCK_TYPES=types)


def test_room_in_parcels_is_restored_in_parcels():
    types = layer_of("t", "id:string 可装件数:int", [(None, "Minivan", 300)], geometry="None")
    sheet = reading_of(VAN_TYPES=types, values={"PARCEL_KG": 2}).sheets["VAN_TYPES"]
    assert sheet.types == [{"id": "Minivan", "volume": "300 parcels"}]


def test_goods_with_a_unit_are_the_delivery_unless_another_field_is():
    assert fields_for("DELIVERY", ["快递", "日均快递（件）", "日均派件量（件）"]) == [
        "日均派件量（件）",
        "日均快递（件）",
    ]


def test_a_one_way_type_says_how_few_villages_it_can_serve(table):
    types, villages = table("是否返回", "是", "否", placed=False), table("配送量,揽收量", "9,0", "9,1", "9,2")
    assert says("One-way vans (地1) can serve only 1 of 3 villages", 0, VAN_TYPES=types, VSP=villages)
    assert not says("One-way vans", 0, VAN_TYPES=types, VSP=table("配送量", "9"))


def test_a_hired_or_one_way_type_that_inherits_a_purchase_price_is_noted(tmp_path):
    rows = "车型,是否返回,购置价\n面包车,,\n租用车,,\n顺路车,否,\nHired,否,0\nCurrent,,"
    (types := tmp_path / "types.csv").write_text(rows, encoding="utf-8")
    assert says("the fleet's ¥60,000: 租用车, 顺路车. For", VAN_TYPES=types, values={"VAN_INVESTMENT": 60_000})
    assert not says("no purchase price", 0, VAN_TYPES=types)
