"""Everyone who is left out of the problem is counted, however it happened, and nobody else is."""

import pytest
from counties import layer_of, reading_of, small_county
from qgis.core import QgsCoordinateTransformContext as Transforms

from rural_logistics.layers.inputs.declared.columns import roles
from rural_logistics.layers.inputs.declared.options import defaults
from rural_logistics.layers.inputs.places.unread import unread_villages
from rural_logistics.layers.inputs.reader import Inputs, read_inputs
from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.layers.inputs.sheets.opening import open_file, open_layer
from rural_logistics.layers.results.geopackage import write_layer

TABLE = (
    "名称,经度,纬度,配送量,县\n甲村,109.5,28,10,云县\n乙村,,,30,云县\n"
    "丙村,109.52,28,,云县\n丁村,110.5,28,70,邻县\n合计,,,110,\n"
)


def unread(reading):
    return [village[:3] for village in unread_villages(reading.sheets, defaults(), Transforms(), lambda: None)]


def with_source(source):
    others = {role.key: open_layer(small_county()[role.key], role) for role in roles()[:2]}
    return read_inputs(Inputs(others | {"VSP": source}, {}, defaults()), lambda: None)


@pytest.fixture
def villages(qgis_app):
    return layer_of(
        "vsp", "name:string delivery:double", [((109.5 + i / 100, 28), "同名村", 10 * i) for i in (1, 2, 3)]
    )


def test_a_filter_counts_villages_but_no_total_and_no_other_county(qgis_app, tmp_path):
    (tmp_path / "v.csv").write_text(TABLE, "utf-8")
    reading = reading_of(VSP=tmp_path / "v.csv", choices={"VSP": Choices(filter="名称 = '甲村'")})
    assert unread(reading) == [("乙村", "filtered out", 30), ("丙村", "filtered out", None)]


def test_an_unticked_row(qgis_app, tmp_path):
    (tmp_path / "v.csv").write_text(TABLE, "utf-8")
    reading = reading_of(VSP=tmp_path / "v.csv", choices={"VSP": Choices(leave_out=("乙村|30|云县",))})
    assert unread(reading) == [("乙村", "unticked in Preview", 30)]


def test_a_layers_own_filter(villages):
    villages.setSubsetString("delivery != 20")
    assert unread(reading_of(VSP=villages)) == [("同名村", "filtered out", 20)]
    assert villages.subsetString() == "delivery != 20"


def test_a_selection(villages):
    villages.selectByExpression("delivery > 15")
    assert unread(with_source(open_layer(villages, roles()[2], True))) == [("同名村", "not selected", 10)]


def test_a_subset_of_a_file(villages, tmp_path):
    write_layer(tmp_path / "v.gpkg", villages)
    source = open_file(f"{tmp_path / 'v.gpkg'}|subset=delivery < 30", roles()[2])
    assert unread(with_source(source)) == [("同名村", "filtered out", 30)]


@pytest.mark.parametrize("kinds", [("县级", "乡镇", "村级"), ("1", "2", "3")])
def test_the_centres_and_stations_of_the_same_file_are_no_villages(qgis_app, tmp_path, kinds):
    rows = [f"P{i},109.5{i},28,10,{kinds[min(i, 2)]}" for i in range(5)]
    (tmp_path / "all.csv").write_text("\n".join(["name,lon,lat,delivery,k", *rows]), "utf-8")
    choices = {key: Choices(filter=f"k = '{kind}' and name != 'P4'") for key, kind in zip(("CDC", "TDS", "VSP"), kinds)}
    reading = reading_of(choices=choices, **dict.fromkeys(choices, tmp_path / "all.csv"))
    assert unread(reading) == [("P4", "filtered out", 10)]


@pytest.mark.parametrize(
    ("header", "cell", "kg"),
    [
        ("配送量", "312", 365),
        ("年配送量", "31200", 100),
        ("配送量", "312公斤/年", 1),
        ("工作日配送量(公斤)", "312", 312),
    ],
)
def test_only_freight_by_the_calendar_day_is_raised_for_days_of_rest(qgis_app, tmp_path, header, cell, kg):
    (tmp_path / "v.csv").write_text(f"名称,经度,纬度,{header}\n甲村,109.5,28,{cell}\n", "utf-8")
    reading = reading_of({"DELIVERY": header}, {"DAYS": 6, "FREIGHT_DAY": 1}, VSP=tmp_path / "v.csv")
    assert (reading.problem.villages[0].delivery, reading.problem.stations[0].capacity) == (pytest.approx(kg), 6000)


def test_another_years_row_of_a_village_is_no_other_village(qgis_app, tmp_path):
    rows = [f"{name},109.5{i},28,{year - 2000},{year}" for year in (2024, 2025) for i, name in enumerate("甲乙")]
    (tmp_path / "v.csv").write_text("\n".join(["name,lon,lat,delivery,year", *rows]), "utf-8")
    reading = reading_of(VSP=tmp_path / "v.csv", choices={"VSP": Choices(filter="year = 2025 and name = '甲'")})
    assert unread(reading) == [("乙", "filtered out", 25)]
