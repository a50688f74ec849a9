"""Positions as tables hold them, and as Chinese web maps shift them."""

import pytest
from counties import Log, faults, read
from hypothesis import given
from hypothesis import strategies as st
from qgis import processing
from qgis.core import QgsProcessingException

from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.layers.parsing.datums import BD09, GCJ02, to_wgs84

pytestmark = pytest.mark.usefixtures("qgis_app")
HERE, SHIFTED = (109.5216, 27.9286), "109.5262,27.925175"


@pytest.fixture
def position(tmp_path):
    def of(header, cells, name="v.csv", **more):
        (tmp_path / name).write_text(f"{header},配送量\n{cells},5\n", "utf-8")
        (village,) = read(VSP=tmp_path / name, **more)[0].villages
        return pytest.approx((village.x, village.y), abs=1e-5)

    return of


@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("经度,纬度", "E109°31′17.76″,N27°55′42.96″"),
        ("经度,纬度", "东经109度31分17.76秒,北纬27度55分42.96秒"),
        ("经度,纬度", "109:31:17.76,27-55-42.96"),
        ("经度,纬度", "109º31’17.76”E,27˚ 55' 42.96'' N"),
        ("经度,纬度", "109d31m17.76s,27d 55m 42.96s N"),
        ("经度,纬度", "109°31.296′,27 55.716"),
        ("经度,纬度", "109.5216E,27.9286°"),
        ("经度(度分秒),纬度(度分秒)", "1093117.76,275542.96"),
        ("经度(度分秒),纬度(度分秒)", "109.311776,27.554296"),
        ("lon_deg,lon_min,lon_sec,lat_deg,lat_min,lat_sec", "109,31,17.76,27,55,42.96"),
        ("经度,,,纬度,,,\n度,分,秒,度,分,秒", "109,31,17.76,27,55,42.96"),
        ("经纬度", '"109.5216，27.9286"'),
        ("坐标", "109.5216 27.9286"),
        ("location", '"(27.9286, 109.5216)"'),
        ("位置", "北纬27°55′42.96″ 东经109°31′17.76″"),
        ("latlng", "27.9286;109.5216"),
        ("geom", "SRID=4326;POINT Z(109.5216 27.9286 300)"),
        ("村经度,村纬度,站点经度,站点纬度", "109.5216,27.9286,109,28"),
        ("经度(E),纬度(N)", "109.5216,27.9286"),
        ("X(经度),Y(纬度)", "109.5216,27.9286"),
        ("经度（东经）,纬度（北纬）", "109.31.17.76,27°55′42.96〃"),
        ("高德镇村级配送表，请勿使用百度坐标\n经度E,纬度N", "109.5216,27.9286"),
        ("gd_lng,gd_lat", SHIFTED),
        ("经度,纬度,备注", f"{SHIFTED},高德坐标"),
        ("經度,緯度", "109.5216,27.9286"),
        ("高德经度,高德纬度", SHIFTED),
        ("lng_gcj02,lat_gcj02", SHIFTED),
        ("经纬度(GCJ-02)", f'"{SHIFTED}"'),
        ("经度,纬度,坐标系", f"{SHIFTED},GCJ02"),
        ("坐标来源：腾讯地图\n经度,纬度", SHIFTED),
        ("百度经度,百度纬度,经度_WGS84,纬度_WGS84", "109.53,27.93,109.5216,27.9286"),
        ("GCJ-02,,WGS84,,\n经度,纬度,经度,纬度", f"{SHIFTED},109.5216,27.9286"),
    ],
)
def test_every_spelling_is_the_same_place(position, header, cells):
    assert position(header, cells) == HERE


def test_who_says_which_datum(position):
    assert position("经度,纬度", SHIFTED, values={"COORDINATES": 1}) == HERE
    assert position("经度,纬度", SHIFTED, name="村_火星坐标.csv") == HERE
    assert position("经度(WGS84),纬度(WGS84)", "109.5216,27.9286", values={"COORDINATES": 1}) == HERE
    assert position("高德经度,高德纬度", "109.5216,27.9286", choices={"VSP": Choices(coordinates="WGS84")}) == HERE


def test_baidu_is_shifted_once_more():
    """The pair is the example of the converter coordtransform: BD-09 116.404, 39.915 in GCJ-02."""
    assert to_wgs84((116.404, 39.915), BD09) == pytest.approx(to_wgs84((116.397627, 39.908657), GCJ02), abs=3e-6)


@given(st.floats(-180, 70), st.floats(-80, 80))
def test_nothing_is_shifted_outside_china(x, y):
    assert to_wgs84((x, y), GCJ02) == (x, y)


def test_doubtful_positions_are_said(tmp_path):
    def notes(rows):
        (tmp_path / "v.csv").write_text("lon,lat,delivery\n" + "".join(f"{x},{y},5\n" for x, y in rows))
        return "\n".join(read(VSP=tmp_path / "v.csv")[1])

    assert "whole degrees" in notes([(109, 28), (110, 28)])
    assert "could be minutes and seconds" in notes(
        [(f"109.{30 + i}{11 + 3 * i}7", f"28.0{i % 9}{59 - i}3") for i in range(14)]
    )
    assert "county centres: 县城 (row 1) lies 9" in notes([(110.36, 28.01), (110.37, 28.02)]).lower()
    (tmp_path / "v.csv").write_text("经度(度.分秒),纬度(度.分秒),配送量\n109.7511,27.5542,5\n", "utf-8")
    assert "has “109.7511”" in faults(VSP=tmp_path / "v.csv")[0]


def test_processing_states_choices_and_refuses_wrong_ones(headless, county, tmp_path):
    (tmp_path / "v.csv").write_text("lon,lat,delivery\n109.5,28.01,0.5\n")
    given = {**county, "VSP": str(tmp_path / "v.csv"), "ITERATIONS": 100}
    outputs = processing.run("rurallogistics:plan", given | {"VSP_CHOICES": '{"units": {"delivery": "t/day"}}'})
    assert outputs["INCOME"] == 5 * 500
    for text, says in (
        ("{", "is not JSON"),
        ('{"sheet": "a"}', "has “sheet”"),
        ('{"encoding": "rot13"}', "an encoding"),
    ):
        with pytest.raises(QgsProcessingException, match=says):
            processing.run("rurallogistics:plan", given | {"VSP_CHOICES": text})


@pytest.mark.parametrize("algorithm", ["plan", "check"])
@pytest.mark.parametrize(("kg", "hints"), [(0.5, 1), (500, 0)])
def test_processing_says_once_what_stands_in_for_preview(headless, county, tmp_path, algorithm, kg, hints):
    (tmp_path / "v.csv").write_text(f"lon,lat,delivery\n109.5,28.01,{kg}\n109.52,28.01,{kg}\n109.54,28.01,{kg}\n")
    given, log = {**county, "VSP": str(tmp_path / "v.csv"), "ITERATIONS": 100, "OUTPUT": "TEMPORARY_OUTPUT"}, Log()
    processing.run(f"rurallogistics:{algorithm}", given, feedback=log)
    assert sum("“Copy for Processing”" in line for line in log.lines) == hints


def test_a_refusal_in_processing_says_what_stands_in_for_preview(headless, county, tmp_path):
    (tmp_path / "s.csv").write_text("name,lon,lat,rent\nUp,109.5,28.01,50\nDown,,,50\n")
    with pytest.raises(QgsProcessingException, match=r"(?s)in Preview.*“Copy for Processing”"):
        processing.run("rurallogistics:plan", {**county, "TDS": str(tmp_path / "s.csv")})
