"""Access tags, weight limits, ferries and classes, and the distances that follow from them."""

import numpy as np
import pytest
from counties import layer_of, reading_of

from rural_logistics.layers.inputs.sheets.choices import Choices
from rural_logistics.solver.roads.lines import RoadSettings
from rural_logistics.solver.roads.survey import survey

pytestmark = pytest.mark.usefixtures("qgis_app")
AROUND = "LineString(109.5 28, 109.5 28.05, 109.6 28.05, 109.6 28)"
ACROSS = "LineString(109.5 28, 109.55 28, 109.6 28)"
LONG, SHORT = 20.9, 9.8  # km


def km_with(tags, highway="tertiary", **more):
    """From the centre to the station by truck, and by van from there to the centre's village and to one between."""
    other = ",".join(f'"{key}"=>"{value}"' for key, value in (tag.split("=") for tag in tags.split()))
    rows = [(AROUND, "1", "tertiary", ""), (ACROSS, "2", highway, other)]
    reading = reading_of(
        CDC=layer_of("c", "name:string", [((109.5, 28), "c")]),
        TDS=layer_of("s", "name:string", [((109.6, 28), "s")]),
        VSP=layer_of("v", "delivery:double", [((109.5, 28), 5), ((109.58, 28.0001), 5)]),
        ROADS=layer_of("r", "osm_id:string highway:string other_tags:string", rows, geometry="LineString"),
        **more,
    )
    found = survey(reading.problem, reading.roads, RoadSettings(), lambda _: None)
    notes = "\n".join(finding.text for finding in reading.sheets["ROADS"].findings)
    return np.round([found.truck_km[0, 1], *found.van_km[0, 1:]], 1).tolist(), found.van_minutes[0, 1], notes


@pytest.mark.parametrize(
    ("tags", "truck", "van"),
    [
        ("", SHORT, SHORT),
        ("vehicle=no", LONG, LONG),
        ("access=no motorcar=yes", SHORT, SHORT),
        ("access=yes motor_vehicle=agricultural", LONG, LONG),
        ("vehicle=yes motor_vehicle=yes motorcar=no", LONG, LONG),
        ("access=private motor_vehicle=yes hgv=no", LONG, SHORT),
        ("access=destination", LONG, LONG),
        ("maxweight=3.5", LONG, SHORT),
        ("maxweight=40t", SHORT, SHORT),
    ],
)
def test_the_most_specific_tag_decides(tags, truck, van):
    assert km_with(tags)[0][:2] == [truck, van]


def test_a_private_road_still_leads_to_its_own_village_from_the_nearer_end():
    assert km_with("access=private")[0] == [LONG, LONG, 2.0]


def test_the_planner_says_what_a_truck_weighs():
    assert km_with("maxweight=10", values={"ROAD_TRUCK_WEIGHT": 9})[0][0] == SHORT


@pytest.mark.parametrize("highway", ["busway", "raceway", "planned", "razed", "河流"])
def test_ways_that_are_no_roads(highway):
    assert km_with("", highway)[0][1] == LONG


def test_a_ferry_takes_its_time_and_must_take_cars():
    km, minutes, _ = km_with("route=ferry motorcar=yes duration=00:25", None)
    assert (km[1], minutes) == (SHORT, pytest.approx(25, abs=0.2))
    km, _, notes = km_with("route=ferry", None)
    assert (km[1], "give “ferry” a speed" in notes) == (LONG, True)
    assert km_with("route=ferry", None, choices={"ROADS": Choices(speeds={"ferry": 30})})[0][1] == SHORT


def test_any_other_class_is_listed_with_its_km_and_takes_the_planners_speed():
    assert "“420301” 9.82 km" in km_with("", "420301")[2]
    assert km_with("", "420301", choices={"ROADS": Choices(speeds={"420301": 20})})[1] == pytest.approx(29.5, abs=0.1)
    assert km_with("", "420301", choices={"ROADS": Choices(speeds={"420301": 0})})[0][1] == LONG


@pytest.mark.parametrize(
    ("tags", "highway", "more"),
    [
        ("", "tertiary", {"expressions": {"ROAD_CLOSED": "osm_id = '2'"}}),
        ("access=no", "tertiary", {}),
        ("", "track", {"choices": {"ROADS": Choices(speeds={"track": 0})}}),
    ],
)
def test_a_closure_of_any_kind_cuts_off_the_village_on_the_road(tags, highway, more):
    km, _, notes = km_with(tags, highway, **more)
    assert km == [LONG, LONG, np.inf]
    assert "1 road is closed" in notes


@pytest.mark.parametrize("highway", ["footway", "steps", "河流"])
def test_what_is_never_driven_is_no_closure(highway):
    assert km_with("access=no", highway)[0] == [LONG, LONG, 2.0]


@pytest.mark.parametrize(
    ("tags", "truck", "van", "note"),
    [
        ("smoothness=impassable", LONG, LONG, "tagged impassable"),
        ("impassable=yes", LONG, LONG, "tagged impassable"),
        ("maxwidth=1.5", LONG, LONG, "“Width of a van”, 1.9 m"),
        ("width=2,2m", LONG, SHORT, "“Width of a truck”, 2.5 m"),
        ("maxheight=180cm", LONG, LONG, "“Height of a van”"),
        ("maxheight=9'6", LONG, SHORT, "“Height of a truck”"),
        ("maxheight=default width=0", SHORT, SHORT, ""),
        ("hgv=destination", LONG, SHORT, "no way through for trucks"),
    ],
)
def test_what_is_impassable_narrow_or_low_is_closed_with_its_reason(tags, truck, van, note):
    km, _, notes = km_with(tags)
    assert (km[:2], note in notes) == ([truck, van], True)


def test_the_planner_says_how_large_the_vehicles_are():
    assert km_with("maxheight=3", values={"ROAD_TRUCK_HEIGHT": 2.8})[0][0] == SHORT
    assert km_with("maxwidth=1.5", values={"ROAD_VAN_WIDTH": 0})[0][:2] == [LONG, SHORT]


def lines_with(fields, *rows):
    return reading_of(ROADS=layer_of("r", fields, [(ACROSS, *row) for row in rows], geometry="LineString")).roads


def test_trucks_reach_a_station_on_a_road_that_is_no_way_through_for_them():
    reading = reading_of(
        CDC=layer_of("c", "name:string", [((109.5, 28.05), "c")]),
        TDS=layer_of("s", "name:string", [((109.52, 28), "s")]),
        ROADS=layer_of("r", "hgv:string", [(AROUND, None), (ACROSS, "destination")], geometry="LineString"),
    )
    found = survey(reading.problem, reading.roads, RoadSettings(), lambda _: None)
    assert [found.truck_km[0, 1], found.truck_km[1, 0]] == pytest.approx([7.5, 7.5], abs=0.05)


def test_a_limit_is_a_ceiling_a_surface_slows_and_a_driven_speed_holds():
    rows = [("track", 80, None), ("primary", 40, "asphalt"), ("primary", 80, "gravel"), ("primary", None, "mud")]
    assert lines_with("highway:string maxspeed:integer surface:string", *rows).speed.tolist() == [15, 40, 30, 10]
    assert lines_with("highway:string speed:integer surface:string", *rows).speed.tolist() == [80, 40, 80, 10]
    rows = [("县道", 60, "水泥"), ("县道", 60, "土路")]
    assert lines_with("道路等级:string 限速:integer 路面类型:string", *rows).speed.tolist() == [35, 20]


def test_a_width_field_counts_unless_it_is_a_pens():
    assert lines_with("路面宽度:double", [4.5], [3.5], [2.2]).trucks.tolist() == [True, True, False]
    assert not lines_with("width:double", [1], [1], [2]).closed.any()
