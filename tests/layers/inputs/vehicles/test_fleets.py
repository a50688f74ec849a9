"""Tables of vehicle types, yards, and the columns that say who may serve a village."""

import pytest
from counties import faults, layer_of, read, small_county

from rural_logistics.layers.inputs.places.place_names import PlaceNames
from rural_logistics.solver import InputError, Station, VehicleType
from rural_logistics.solver.model.keys import later_keys

TWO_TYPES = "id,capacity\n三轮车,800\nbox van,2000\n"


@pytest.fixture
def table(qgis_app, tmp_path):
    def written(text, encoding="utf-8"):
        (tmp_path / "types.csv").write_bytes(text.encode(encoding))
        return tmp_path / "types.csv"

    return written


def villages(*cells, field="township"):
    rows = [((109.5 + 0.01 * n, 28), f"村{n}", 100, cell) for n, cell in enumerate(cells)]
    return layer_of("vsp", f"name:string delivery:double {field}:string", rows)


def test_a_table_in_chinese_is_read_with_its_units(table):
    text = (
        "配送车辆一览\n车型,数量(辆),载重(吨),固定成本(元/天),每公里成本(元/公里),速度(km/h),班次时长(小时),趟数,最晚返回,驻地,备注\n"
        "三轮车,6,0.4,90,0.2,20,8,不限,18:00,East station,电动\n面包车,,1,,,,,,,,\n合计,6,,,,,,,,,\n"
    )
    problem, notes = read(VAN_TYPES=table(text, "gbk"))
    own = {"speed": 20, "fixed_cost": 90, "cost_per_km": 0.2, "count": 6, "home": "East", "trips": None, "back_by": 720}
    assert problem.vans.types == (VehicleType("三轮车", 400, shift=480, **own), VehicleType("面包车", 1000))
    assert any("not used: 备注" in note for note in notes)
    assert any("“East station” was taken to mean East" in note for note in notes)


def test_a_type_inherits_the_fleets_values(table):
    values = {"VAN_TRIPS": 0, "VAN_COUNT": 4, "VAN_BACK_BY": "17:30", "VAN_COST_PER_HOUR": 12.0, "TRUCK_RELOAD": 30.0}
    problem, _ = read(VAN_TYPES=table(TWO_TYPES), values=values)
    van = problem.vans.vehicle("box van")
    assert (van.capacity, van.trips, van.count, van.back_by, van.cost_per_hour) == (2000, None, 4, 690, 12)
    assert problem.trucks.reload == 30


def test_the_defaults_are_the_papers_model(qgis_app):
    assert later_keys(read()[0]) == []


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("id,count\na,2.5\n", "a (row 2) has “2.5” for “How many”. It must be a whole number"),
        ("id,capacity\na,lots\n", "a (row 2) has “lots” for “Capacity”"),
        ("id,speed\na,0\n", "between 1 and 200 km/h"),
        ("id,back_by\na,5:00\n", "after the trucks leave at 06:00"),
        ("id,home\na,Nowhere\n", "one of: West's <b>, East, Far"),
        ("id,capacity\na,1\nA,2\n", "A (row 3) has the name of an earlier type"),
        ("id,capacity\n,1\n", "row 2 has no name"),
        ("capacity,speed\n1,20\n", "no column names the types"),
    ],
)
def test_a_bad_table_is_refused_with_the_row_and_the_fix(table, text, fault):
    (found,) = faults(VAN_TYPES=table(text), values={"VAN_CAPACITY": 900})
    assert fault in found


def test_a_fleets_back_by_must_be_a_later_time(qgis_app):
    with pytest.raises(InputError, match="Vans: “Back by” is “six”"):
        read(values={"VAN_BACK_BY": "six"})


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("禾库镇", ["1"]),
        ("禾库", ["1"]),
        ("凤凰县禾库镇", ["1"]),
        ("新场镇", ["2"]),
        ("新场乡配送站", ["3"]),
        ("新场", ["2", "3"]),
        ("7", ["007"]),
        ("mill town", ["007"]),
        ("库镇", []),
    ],
)
def test_a_township_finds_its_station(text, meant):
    names = {"1": "禾库镇配送站", "2": "新场镇快递服务站", "3": "新场乡", "007": "Mill Station"}
    places = [Station(code, 0, 0, name) for code, name in names.items()]
    assert [place.id for place in PlaceNames(places).meant_by(text)] == meant


def test_villages_are_bound_only_when_asked_and_what_does_not_match_is_said(qgis_app):
    layer = villages("East Township", "Lakeside", None)
    assert [village.station for village in read(VSP=layer)[0].villages] == [None] * 3
    problem, notes = read(VSP=layer, expressions={"VILLAGE_STATION": "township"})
    assert [village.station for village in problem.villages] == ["East", None, None]
    assert any("East Township → East" in note for note in notes)
    assert any("no station matches “Lakeside”" in note and "村1" in note for note in notes)
    assert "Choose another field" in faults(VSP=villages("Lakeside"), expressions={"VILLAGE_STATION": "township"})[0]


def test_allowed_types_are_read_with_any_separator(table):
    layer = villages("三轮车、Box Van", "box van", "不限", field="van_types")
    problem, _ = read(VSP=layer, VAN_TYPES=table(TWO_TYPES))
    assert [village.van_types for village in problem.villages] == [("三轮车", "box van"), ("box van",), None]
    assert any("have no types" in note for note in read(VSP=layer)[1])
    assert "三轮车, box van" in faults(VSP=villages("boat", field="van_types"), VAN_TYPES=table(TWO_TYPES))[0]


def test_a_station_at_a_centre_becomes_its_yard_and_another_centre_gets_one(qgis_app):
    centres = layer_of("cdc", "name:string", [((109.5801, 28.03), "A"), ((109.4, 27.9), "B")])
    problem, _ = read(**small_county() | {"CDC": centres}, values={"YARDS": True})
    assert [(s.id, s.rent, s.yard_of) for s in problem.stations if s.yard_of] == [
        ("East", 120, "A"),
        ("B yard", 0, "B"),
    ]


@pytest.mark.parametrize("heading", ["co2_per_km", "CO2/km", "emissions per km", "碳排放/公里", "CO2 (kg/km)"])
def test_emissions_by_the_km_are_not_a_length(table, heading):
    problem, _ = read(VAN_TYPES=table(f"id,capacity,{heading}\na,800,0.2\n"))
    assert problem.vans.types[0].co2_per_km == 0.2


def test_every_key_of_a_type_is_read_under_its_own_name(table):
    own = {"capacity": 800, "fixed_cost": 90, "cost_per_km": 0.5, "cost_per_hour": 7, "speed": 20, "range": 150}
    own |= {"shift": 400, "reload": 15, "trips": 2, "count": 3, "volume": 4, "investment": 50000, "life": 6}
    problem, _ = read(VAN_TYPES=table(f"id,{','.join(own)}\na,{','.join(map(str, own.values()))}\n"))
    assert {key: getattr(problem.vans.types[0], key) for key in own} == own
