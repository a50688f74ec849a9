"""Gaps that force detours, and roads that are joined, closed or slowed by position. The drawings' units are metres."""

import json
from dataclasses import replace

import numpy as np
import pytest
from road_drawings import METRES_PER_DEGREE, county, lines_of, road

from rural_logistics.solver import InputError
from rural_logistics.solver.roads.diagnosis import diagnose
from rural_logistics.solver.roads.edits import RoadEdit, edits_to_json, parse_edits
from rural_logistics.solver.roads.lines import RoadSettings
from rural_logistics.solver.roads.survey import remembered_survey, survey

AROUND = road((1000, 0), (1000, 9000), (9000, 9000), (9000, 0))
WHOLE = road((0, 0), (1000, 0), (5000, 0), (9000, 0), (12000, 0))
BROKEN = [road((0, 0), (1000, 0), (5000, 0)), road((5060, 0), (9000, 0), (12000, 0))]
BEYOND = county([(10000, 0), (500, 0)])
DIRECT, DETOUR = 9900, 27900


def edit(kind, *points, **more):
    return RoadEdit(kind, tuple(tuple((point / METRES_PER_DEGREE).tolist()) for point in points), **more)


def measured(roads, *edits, problem=BEYOND, footway_ends=()):
    """The metres and minutes from the first station to the first village, and the diagnosis."""
    lines = replace(lines_of(*roads), barriers=np.reshape(footway_ends, (-1, 2)) / METRES_PER_DEGREE)
    settings, first = RoadSettings(edits=edits), len(problem.stations)
    found = survey(problem, lines, settings, lambda share: None)
    return np.round(1000 * found.van_km[0, first]), found.van_minutes[0, first], diagnose(problem, found, settings)


def drawn(found, kind):
    return [round(1000 * flaw["km"]) for flaw in found.flaws if flaw["kind"] == kind]


def test_a_break_is_drawn_and_noted_with_its_detour_until_it_is_joined():
    metres, _, found = measured([*BROKEN, AROUND])
    assert (metres, drawn(found, "gap")) == (DETOUR, [60])
    assert "that to V0 is 28 km instead of 10" in found.notes[0]
    assert found.weights[found.notes[0]] > 0.5
    ends = next(flaw["lines"][0] for flaw in found.flaws if flaw["kind"] == "gap")
    metres, minutes, found = measured([*BROKEN, AROUND], RoadEdit("join", tuple(map(tuple, ends))))
    assert (metres, minutes) == (DIRECT, pytest.approx(29.7, abs=0.01))
    assert (drawn(found, "gap"), drawn(found, "joined")) == ([], [60])


def test_two_breaks_in_one_road_and_an_end_short_of_a_side_are_found():
    roads = [BROKEN[0], road((5060, 0), (7000, 0)), road((7080, 0), (9000, 0), (12000, 0)), AROUND]
    assert sorted(drawn(measured(roads)[2], "gap")) == [60, 80]
    roads = [road((0, 0), (1000, 0), (8960, 0)), road((9000, 0), (9000, -500), (10000, 0)), AROUND]
    assert drawn(measured(roads)[2], "gap") == [40]


def test_a_gap_that_cuts_a_village_off_from_its_road_is_found():
    metres, _, found = measured(BROKEN, problem=county([(11000, 0), (500, 0)]))
    assert (metres, drawn(found, "gap")) == (np.inf, [60])
    assert "cuts off the road to 1 place, such as V0" in found.notes[0]


def test_the_gap_with_more_effect_comes_first():
    south = [road((0, 0), (0, -2000)), road((0, -2030), (0, -4000)), road((0, 0), (-2000, -2000), (0, -4000))]
    problem = county([(10000, 0), (11000, 0), (0, -2100)])
    assert drawn(measured([*BROKEN, AROUND, *south], problem=problem)[2], "gap") == [60, 30]


@pytest.mark.parametrize(
    ("roads", "footway_ends"),
    [
        ([*BROKEN, road((4000, 0), (4000, 300), (6000, 300), (6000, 0))], []),
        ([*BROKEN, AROUND], [(5000, 0), (5060, 0)]),
        ([*BROKEN, AROUND, road((5000, 0), (5060, 0), closed=True)], []),
        ([BROKEN[0], road((3000, 60), (9000, 60), (12000, 0)), AROUND], []),
        ([BROKEN[0], road((5060, -900), (5060, 900), level=1), road((5060, 900), (9000, 0), (12000, 0)), AROUND], []),
    ],
    ids=["short detour", "footbridge", "closure", "parallel", "bridge"],
)
def test_what_is_no_gap(roads, footway_ends):
    assert drawn(measured(roads, footway_ends=footway_ends)[2], "gap") == []


@pytest.mark.parametrize(
    "roads",
    [
        [WHOLE],
        [road((0, 0), (3000, 0)), road((3010, 0), (6000, 0)), road((6000, 0), (12000, 0))],
        [WHOLE, WHOLE],
    ],
    ids=["one line", "three lines", "drawn twice"],
)
def test_a_click_closes_from_junction_to_junction(roads):
    metres, _, found = measured([*roads, AROUND], edit("close", (4000, 30), name="Pass"))
    assert (metres, found.cut_off) == (DETOUR, {})
    assert (drawn(found, "closed"), found.edits) == ([8000], ["Pass: 8 km are closed"])


def test_both_halves_of_a_divided_road_close_but_not_the_road_beside_it():
    halves = [
        road((1000, 0), (9000, 0), direction=1),
        road((9000, 0), (8900, -20), (1100, -20), (1000, 0), direction=1),
    ]
    roads = [road((0, 0), (1000, 0)), *halves, road((9000, 0), (12000, 0)), AROUND]
    assert measured(roads, edit("close", (4000, -20)))[0] == DETOUR
    beside = road((1000, 0), (1100, -20), (8900, -20), (9000, 0))
    assert measured([WHOLE, beside, AROUND], edit("close", (4000, 0)))[0] == DIRECT + 4


def test_neither_the_tolerance_nor_an_access_leg_passes_a_short_closure():
    sides = [road((5000, 0), (5000, 500)), road((5015, 0), (5015, -500))]
    roads = [road((0, 0), (5000, 0)), road((5000, 0), (5015, 0)), road((5015, 0), (12000, 0)), *sides]
    for village in ((5050, 10), (10000, 0)):
        metres, _, found = measured(roads, edit("close", (5007, 0)), problem=county([village, (500, 0)]))
        assert (metres, list(found.cut_off)) == (np.inf, ["V0"])


def test_a_slowed_stretch_takes_longer_and_none_becomes_quicker():
    _, minutes, found = measured([WHOLE, AROUND], edit("slow", (4000, 0), speed=10.5))
    assert (minutes, drawn(found, "slowed")) == (pytest.approx(5.7 + 480 / 10.5, abs=0.01), [8000])
    assert measured([WHOLE, AROUND], edit("slow", (4000, 0), speed=90))[1] == pytest.approx(29.7, abs=0.01)


@pytest.mark.parametrize("lost", [edit("close", (4000, 300)), edit("join", (4000, 0), (4000, 300))])
def test_an_edit_on_no_road_is_a_weighty_note(lost):
    metres, _, found = measured([WHOLE, AROUND], lost)
    assert (metres, "was NOT made" in found.notes[0], found.weights[found.notes[0]]) == (DIRECT, True, 1)


def test_the_cache_tells_edits_apart_and_keeps_gaps(tmp_path):
    lines, joined = lines_of(*BROKEN, AROUND), (edit("join", (5000, 0), (5060, 0)),)
    found = [
        remembered_survey(tmp_path, BEYOND, lines, RoadSettings(edits=e), lambda _: None) for e in ((), joined) * 2
    ]
    assert [(round(1000 * each.van_km[0, 1]), len(each.gaps)) for each in found] == [(DETOUR, 1), (DIRECT, 0)] * 2


def test_edits_as_json():
    edits = edit("join", (0, 0), (5, 5)), edit("slow", (9, 9), speed=10, name="垭口")
    assert parse_edits(json.dumps(edits_to_json(edits)), "E") == edits
    for text, fault in (
        ("[", "E is not JSON"),
        ('[{"kind": "slow", "points": [[1, 2]]}]', "speed is missing"),
        ('[{"kind": "join", "points": [[1, 2]]}]', "points is a list of 1"),
        ('[{"kind": "close", "points": [[28, 109]]}]', "109"),
    ):
        with pytest.raises(InputError, match=fault):
            parse_edits(text, "E")
