"""The road graph, on drawings whose distances can be worked out by hand. Their units are metres."""

import math
from dataclasses import replace

import numpy as np
import pytest
import scipy.sparse
from scipy.sparse import random as random_matrix
from scipy.sparse.csgraph import dijkstra

from rural_logistics.solver import Cdc, InputError, Problem, Station, Village
from rural_logistics.solver.roads import paths, searches
from rural_logistics.solver.roads import survey as surveying
from rural_logistics.solver.roads.diagnosis import diagnose
from rural_logistics.solver.roads.lines import Lines, RoadSettings
from rural_logistics.solver.roads.network import Driving
from rural_logistics.solver.roads.shortcuts import distances
from support import needs_numba

METRES_PER_DEGREE = np.array([111_319.49, 110_574.28])  # on the equator
PLAIN = {"direction": 0, "speed": math.inf, "level": 0, "trucks": True}


def road(*points, **attributes):
    return np.array(points) / METRES_PER_DEGREE, PLAIN | attributes


def inputs(roads, places, settings):
    """The first place is the CDC; the second is the station; it and the rest are villages too."""
    spots = (np.array(places) / METRES_PER_DEGREE).tolist()
    villages = tuple(Village(f"V{i}", *spot) for i, spot in enumerate(spots))
    problem = Problem((Cdc("C", *spots[0]),), (Station("S", *spots[1]),), villages)
    attributes = (np.array([each[key] for _, each in roads]) for key in PLAIN)
    lines = Lines(np.concatenate([line for line, _ in roads]), np.array([len(line) for line, _ in roads]), *attributes)
    return problem, lines, RoadSettings(**settings)


def surveyed(roads, *places, **settings):
    return surveying.survey(*inputs(roads, places, settings), lambda share: None)


def metres(roads, *places, **settings):
    return (1000 * surveyed(roads, *places, **settings).van_km[1:, 1:]).round()


CROSSED = [road((-1000, 0), (1000, 0)), road((1000, 0), (1000, 2000), (0, 2000), (0, 1000))]


@pytest.mark.parametrize(
    ("third", "expected"),
    [
        (road((0, 1000), (0, -1000)), 2000),
        (road((0, 1000), (0, 0)), 2000),
        (road((0, 1000), (0, 15)), 2000),
        (road((0, 1000), (0, -10)), 2000),
        (road((0, 1000), (0, -0.5), level=1), 2000),
        (road((0, 1000), (0, 40)), 6000),
        (road((0, 1000), (0, -1000), level=1), 6000),
        (road((0, 1000), (0, -10), level=-1), 6000),
    ],
)
def test_lines_join_where_they_cross_touch_or_stop_short_but_not_bridges_and_tunnels(third, expected):
    assert metres([*CROSSED, third], (-1000, 0), (0, 1000))[0, 1] == expected


def test_a_short_bridge_joins_nothing_below_even_at_a_shared_vertex():
    above = [road((0, 1000), (0, 10)), road((0, 10), (0, 0), (0, -10), level=1), road((0, -10), (0, -900))]
    below = road((-3000, 0), (0, 0), (3000, 0))
    assert metres([*above, below], (-3000, 0), (3000, 0), (0, 1000), reach_km=0.1)[0].tolist() == [0, 6000, math.inf]


@pytest.mark.parametrize("is_split", [False, True])
def test_a_hairpin_is_not_cut_short(is_split):
    out, back = [(-500, 0), (1000, 0), (1000, 10)], [(1000, 10), (0, 10)]
    roads = [road(*out), road(*back)] if is_split else [road(*out, *back[1:])]
    assert metres(roads, (0, 0), (0, 10))[0, 1] == 2010


@pytest.mark.parametrize("stub", [road((500, -300), (500, 3)), road((500, 0), (500, 4))])
def test_an_overshoot_or_a_driveway_does_not_reach_for_the_next_leg_of_a_hairpin(stub):
    assert metres([road((0, 0), (500, 0), (1000, 0), (1000, 20), (0, 20)), stub], (0, 0), (0, 20))[0, 1] == 2020


def test_what_a_closed_bridge_leaves_is_no_gap():
    ring = [road((-10, 0), (-500, 0), (-500, 500), (0, 500)), road((0, 500), (500, 500), (500, 0), (10, 0))]
    problem, lines, settings = inputs(ring, [(-100, 0), (100, 0)], {})
    closed = replace(lines, barriers=road((-10, 0), (10, 0))[0])
    km = [surveying.survey(problem, each, settings, lambda share: None).van_km[1, 2] for each in (lines, closed)]
    assert km == pytest.approx([0.2, 2.8], abs=1e-3)


def test_a_village_does_not_turn_onto_a_motorway():
    roads = [road((0, 0), (1000, 0), level=2), road((1000, 0), (1000, 100), (0, 100), (0, 0))]
    assert metres(roads, (0, 100), (400, 20))[0, 1] == 480


def test_four_roads_that_all_stop_short_of_one_junction_are_joined():
    arms = [road((-3, 2), (-1000, 2)), road((-3, 4), (-3, 1000)), road((9, -2), (1000, -2)), road((9, -4), (9, -1000))]
    assert metres(arms, (-1000, 2), (1000, -2), (-3, 1000), (9, -1000), reach_km=0.1).max() < 2020


def test_one_way_roads_make_the_matrix_asymmetric():
    ring = [road((0, 0), (100, 0), direction=1), road((0, 0), (0, 500), (100, 500), (100, 0), direction=-1)]
    assert metres(ring, (20, 0), (80, 0)).tolist() == [[0, 60], [1140, 0]]


def test_the_quickest_path_is_taken_and_measured_and_each_fleet_has_its_own():
    roads = [road((0, 0), (1000, 0), speed=15), road((0, 0), (0, 500), (1000, 500), (1000, 0), speed=90)]
    found = surveyed(roads, (0, 0), (1000, 0))
    assert (found.truck_km[0, 1], found.truck_minutes[0, 1]) == pytest.approx((2, 2 * 60 / 45), abs=1e-3)
    assert (found.van_km[1, 2], found.van_minutes[1, 2]) == pytest.approx((1, 4), abs=1e-3)
    leg = paths.Leg(0, 1, found.truck_minutes[0, 1])
    assert len(paths.quickest_paths(Driving(found.snapped.network, 45, True), [leg])[0, 1]) == 6


def test_places_on_a_vertex_an_edge_or_one_spot():
    found = metres([road((0, 0), (500, 0), (1000, 0))], (500, 0), (100, 30), (300, -40), (300, -40), (300, 10))
    assert found[1].tolist() == [430, 0, 270, 270, 240]
    assert (found[2, 3], found[2, 4]) == (0, 50)


def test_a_stray_fragment_and_a_one_way_trap_are_passed_over_and_shown():
    roads = [road((0, 0), (5000, 0)), road((900, 600), (1100, 600)), road((3000, 0), (3000, 300), direction=1)]
    places = (0, 0), (5000, 0), (1000, 610), (3000, 300), (0, 9000), (1000, 800)
    assert metres(roads, *places)[0, 2:4].tolist() == [1610, 3300]
    problem, lines, settings = inputs(roads, places, {"reach_km": 0.7})
    found = diagnose(problem, surveying.survey(problem, lines, settings, lambda share: None), settings)
    assert [(flaw["kind"], round(flaw["km"], 2)) for flaw in found.flaws] == [
        ("access", 0.61),
        ("cut_off", 9),
        ("cut_off", 0.8),
        ("one_way", 0.3),
        ("apart", 0.2),
    ]
    assert "V4 is 9 km from" in found.cut_off["V4"].text
    assert "V5 is cut off" in found.cut_off["V5"].text


def test_a_road_closed_to_trucks_is_not_bypassed_by_an_access_leg():
    found = surveyed([road((0, 0), (3000, 0)), road((3000, 0), (3000, 800), trucks=False)], (0, 0), (3000, 800))
    assert (found.truck_km[0, 1], found.van_km[1, 2]) == (math.inf, pytest.approx(3.8, abs=1e-3))


def test_roads_that_lead_nowhere_and_back_are_refused():
    with pytest.raises(InputError, match="no road can be driven there and back"):
        surveyed([road((0, 0), (100, 0), direction=1)], (0, 0), (100, 0))


@pytest.mark.parametrize("seed", range(10))
def test_shortcuts_keep_every_distance(seed):
    graph = (random_matrix(300, 300, 0.008, "csr", random_state=seed) * 1000).ceil()
    nodes = np.random.default_rng(seed).integers(300, size=25)
    assert np.array_equal(distances(graph, nodes, lambda share: None), dijkstra(graph, indices=nodes)[:, nodes])


@needs_numba
@pytest.mark.parametrize("density", [0, 0.004, 0.02, 0.5])
@pytest.mark.parametrize("seed", range(3))
def test_the_compiled_searches_agree_with_scipy(seed, density, monkeypatch):
    graph = (random_matrix(300, 300, density, "csr", random_state=seed) * 20).ceil()
    nodes = np.random.default_rng(seed).permutation(300)[:100]
    monkeypatch.setattr(searches, "WORTH_COMPILING", 0)
    monkeypatch.setattr(searches, "CELLS", 9000)
    monkeypatch.delattr(searches, "dijkstra")
    table = searches.all_pairs(graph, nodes, lambda share: None)
    assert np.array_equal(table, dijkstra(graph, indices=nodes)[:, nodes])


def test_a_survey_is_reused_until_roads_places_or_speeds_change(tmp_path):
    problem, lines, settings = inputs(CROSSED, [(0, 0), (1000, 500)], {})

    def is_measured(problem, lines=lines, settings=settings):
        shares = []
        assert surveying.remembered_survey(tmp_path, problem, lines, settings, shares.append).van_km[0, 1] > 1
        return bool(shares)

    assert [is_measured(each) for each in (problem, replace(problem, vans=replace(problem.vans, fixed_cost=1)))] == [
        True,
        False,
    ]
    assert is_measured(replace(problem, vans=replace(problem.vans, speed=30)))
    assert is_measured(problem, lines=replace(lines, speed=np.array([10.0, 10.0])))
    assert is_measured(problem, settings=RoadSettings(tolerance_km=0))
    for file in tmp_path.iterdir():
        file.write_bytes(b"PK damaged")
    assert is_measured(problem)


def grid_of_roads():
    """Many lines that cross without shared vertices, and stubs that stop short of them."""
    across = [road((-50, y), (2050, y + 30)) for y in range(0, 2000, 250)]
    down = [road((x, -50), (x + 30, 2050)) for x in range(0, 2000, 250)]
    stubs = [road((x + 100, 140), (x + 100, 245)) for x in range(0, 1750, 250)]
    return across + down + stubs, [(100 + 250 * i, 150 + 260 * (i * 3 % 7)) for i in range(7)]


def test_whole_numbers_of_32_bits_change_no_distance(monkeypatch):
    """NumPy 1 on Windows makes such by default."""
    roads, places = grid_of_roads()
    expected = surveyed(roads, *places)

    def narrowed(make):
        def made(*arguments, **options):
            array = make(*arguments, **options)
            is_default = (
                array.dtype == np.int64 and "dtype" not in options and not any(a is np.int64 for a in arguments)
            )
            return array.astype(np.int32) if is_default else array

        return made

    for name in ("arange", "array", "full"):
        monkeypatch.setattr(np, name, narrowed(getattr(np, name)))
    found = surveyed(roads, *places)
    assert np.array_equal(found.van_km, expected.van_km)
    assert not found.snapped.network.is_misjoined


def test_scipy_is_never_given_repeated_arcs(monkeypatch):
    """Version 1.13.0 keeps them, and its search for components then never ends."""
    given, original = [], scipy.sparse.csr_matrix.__init__

    def recording(self, data, *more, **options):
        if isinstance(data, tuple) and len(data) == 2 and isinstance(data[1], tuple):
            given.append(list(zip(*(np.asarray(ends).tolist() for ends in data[1]))))
        original(self, data, *more, **options)

    monkeypatch.setattr(scipy.sparse.csr_matrix, "__init__", recording)
    surveyed([*CROSSED, *CROSSED], (0, 0), (1000, 500))
    assert given
    assert [arcs for arcs in given if len(set(arcs)) < len(arcs)] == []


def test_paths_are_the_same_without_scipy(monkeypatch):
    found = surveyed(*grid_of_roads()[:1], *grid_of_roads()[1])
    driving = Driving(found.snapped.network, 25, is_truck=False)
    legs = [paths.Leg(a + 1, b + 1, found.van_minutes[a, b]) for a in range(8) for b in range(8)]
    expected = paths.quickest_paths(driving, legs)
    monkeypatch.setattr(paths, "optional_library", lambda name: None)
    assert paths.quickest_paths(driving, legs) == expected


def test_matrices_that_other_code_has_cached_are_not_reused(tmp_path, monkeypatch):
    problem, lines, settings = inputs(CROSSED, [(0, 0), (1000, 500)], {})
    surveying.remembered_survey(tmp_path, problem, lines, settings, lambda share: None)
    monkeypatch.setattr(surveying, "__file__", str(tmp_path / "survey.py"))
    shares = []
    surveying.remembered_survey(tmp_path, problem, lines, settings, shares.append)
    assert shares
