"""From layers to a problem."""

import pytest
from counties import layer_of, small_county
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext, QgsPointXY

from rural_logistics.layers.cells import clock_minutes, clock_text, number
from rural_logistics.layers.columns import roles
from rural_logistics.layers.options import defaults
from rural_logistics.layers.reader import build_problem
from rural_logistics.layers.sheet import read_sheet
from rural_logistics.layers.sources import Source
from rural_logistics.solver import InputError, Settings

HERE = (109.5, 28.0)


def read(expressions=None, values=None, **layers):
    layers = small_county() | layers
    sheets = {
        role.key: read_sheet(
            role, Source.of_layer(layers[role.key]), expressions or {}, QgsCoordinateTransformContext(), lambda: None
        )
        for role in roles()
    }
    return build_problem(sheets, defaults() | (values or {}))


def faults(**given):
    with pytest.raises(InputError) as caught:
        read(**given)
    return caught.value.messages


def test_the_defaults_are_the_papers():
    problem, _ = read()
    assert problem.settings == Settings()
    assert (problem.vans.capacity, problem.vans.shift, problem.trucks.cost_per_km) == (4000, None, 1.5)
    assert (problem.villages[0].window, problem.villages[0].pickup) == ((150, 180), (50, 100, 200))


def test_safety_and_the_start_time():
    problem, _ = read(values={"SAFETY": 100, "START_TIME": "8:00"})
    assert (problem.settings.alpha, problem.villages[0].window) == (0, (30, 60))


def test_each_layer_may_have_its_own_crs():
    problem, _ = read(
        CDC=layer_of("c", "name:string", [((12189484.24, 3248973.79), "C")], "EPSG:3857"),
        TDS=layer_of("t", "name:string", [((352497.02, 3098108.78), "T")], "EPSG:32649"),
    )
    for place in (problem.cdcs[0], problem.stations[0]):
        assert (place.x, place.y) == pytest.approx(HERE, abs=1e-4)


def test_chinese_names_text_numbers_statuses_and_bound_villages():
    problem, _ = read(
        TDS=layer_of(
            "t",
            "名称:string 租金:string 状态:string",
            [(HERE, "甲", " 1,200.50 ", "必选"), (HERE, "乙", "８０", "Excluded")],
        ),
        VSP=layer_of(
            "v", "名称:string 配送量:string 所属中心:string 最晚时间:string", [(HERE, "丙", "12", "县城", "9时30分")]
        ),
    )
    assert [(s.id, s.rent, s.status) for s in problem.stations] == [("甲", 1200.5, "required"), ("乙", 80, "excluded")]
    assert (problem.villages[0].cdc, problem.villages[0].window) == ("县城", (0, 210))


def test_field_names_that_a_shapefile_has_cut_short():
    fields = "delivery_k:double window_sta:string window_end:string service_mi:double"
    (village,) = read(VSP=layer_of("v", fields, [(HERE, 5, "08:00", "09:00", 3)]))[0].villages
    assert (village.delivery, village.window, village.service) == (5, (120, 180), 3)


def test_repeated_and_missing_names_get_unique_ids():
    rows = [(HERE, name, 1) for name in ("新村", "新村 #1", "新村", None)]
    problem, _ = read(VSP=layer_of("v", "name:string delivery:double", rows))
    assert [village.id for village in problem.villages] == ["新村 #2", "新村 #1", "新村 #3", "VSP4"]


def test_empty_cells_are_counted_and_blank_rows_skipped():
    problem, notes = read(
        VSP=layer_of("v", "name:string delivery:double", [(HERE, "a", None), (HERE, "b", 5), (None, None, None)])
    )
    assert [village.delivery for village in problem.villages] == [0, 5]
    assert "Villages: “Delivery, kg” is empty in 1 of 2 rows, such as a (row 1); 0 was used." in notes


def test_a_polygon_stands_for_a_point_inside_it():
    hook = "Polygon((109 28, 110 28, 110 28.1, 109.1 28.1, 109.1 29, 109 29, 109 28))"
    layer = layer_of("v", "delivery:double", [(hook, 1)], geometry="Polygon")
    (village,) = read(VSP=layer)[0].villages
    assert next(layer.getFeatures()).geometry().contains(QgsPointXY(village.x, village.y))


def test_all_faults_of_all_layers_come_at_once():
    rows = [
        ("MultiPoint(109 28)", "a", "lots"),
        (None, "b", "1"),
        ("MultiPoint(109 28, 110 28)", "c", "-1"),
        ("MultiPoint(28 109)", "d", "1"),
    ]
    found = "\n".join(
        faults(
            expressions={"RENT": "price * 2"},
            VSP=layer_of("v", "name:string delivery:string", rows, geometry="MultiPoint"),
        )
    )
    for expected in (
        "Stations: “Rent a day” is set to price * 2, which cannot be used: there is no field price",
        "a (row 1) has “lots”",
        "b (row 2) has no position",
        "c (row 3) is a line or several points",
        "c (row 3) has “-1”",
        "d (row 4) is not on the Earth",
    ):
        assert expected in found


def test_no_delivery_field_and_no_crs():
    assert "no field holds the delivery" in faults(VSP=layer_of("v", "name:string", [(HERE, "a")]))[0]
    lost = layer_of("c", "name:string", [(HERE, "a")])
    lost.setCrs(QgsCoordinateReferenceSystem())
    assert "no coordinate system" in faults(CDC=lost)[0]


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        (" 7.5 ", 7.5),
        ("1,234,567", 1234567),
        ("1e3", 1000),
        (3, 3),
        ("nan", None),
        ("1_0", None),
        ("1,5", None),
        (True, None),
    ],
)
def test_numbers(cell, value):
    assert number(cell) == value


@pytest.mark.parametrize(
    ("cell", "minute"),
    [
        ("8:30", 510),
        ("08:30:30", 510.5),
        ("８：３０", 510),
        ("8点", 480),
        ("24:00", 1440),
        ("8:75", None),
        ("830", None),
    ],
)
def test_times(cell, minute):
    assert clock_minutes(cell) == minute


def test_a_time_on_the_next_day_says_so():
    assert (clock_text(509.6), clock_text(1500)) == ("08:30", "01:00+1")
