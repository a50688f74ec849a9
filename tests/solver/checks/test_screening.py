"""Impossible input is explained before solving, and the value that is suggested really fixes it."""

import math
import re
from dataclasses import replace

import numpy as np
import pytest

from rural_logistics.solver import TRUCKS, VANS, Cdc, InputError, Pickup, Settings, Station, Village, evaluate, solve
from rural_logistics.solver.checks.screening import screen
from support import line_problem, needs_highs

GOOD = Village("good", 31, 0, delivery=10)
BAD = [
    Village("1", 32, 0, "瓦场村", delivery=4300),
    Village("far", 330, 0, delivery=1),
    Village("triangle", 32, 0, pickup=Pickup(5, 3, 9)),
    Village("window", 32, 0, window=(200, 140)),
    Village("orphan", 32, 0, cdc="Z"),
]


def messages(problem):
    with pytest.raises(InputError) as caught:
        screen(problem)
    return caught.value.messages


def test_every_offender_is_named_at_once_with_its_fix():
    heavy, far, triangle, window, orphan = messages(line_problem(GOOD, *BAD))
    assert heavy == (
        "Villages: 瓦场村 (1) needs 4,300 kg but a van carries 4,000 kg. Raise van capacity to at least 4,300. "
        "Or switch on “Several vans may share a village” (split_villages)."
    )
    assert re.search("far is beyond .* range to at least 600", far)
    assert "Try 3 / 5 / 9" in triangle
    assert "ends 60 minutes before it starts" in window
    assert re.search("unknown county centre “Z”.*one of: C", orphan)


def test_unservable_villages_can_be_left_out_and_then_earn_nothing():
    problem = line_problem(*BAD, GOOD)
    plan = solve(problem, iterations=100, leave_out_unservable=True)
    assert [row.village for row in plan.unserved] == [village.id for village in BAD]
    assert [route.villages for route in plan.van_routes] == [("good",)]
    assert evaluate(problem, plan).totals.freight == 10


def test_leaving_out_every_village_is_an_error():
    with pytest.raises(InputError, match="No village can be served"):
        screen(line_problem(*BAD), leave_out_unservable=True)


@pytest.mark.parametrize(
    ("fleet", "limit"),
    [
        ("vans", "capacity"),
        ("vans", "range"),
        ("vans", "shift"),
        ("trucks", "capacity"),
        ("trucks", "range"),
        ("trucks", "shift"),
    ],
)
def test_the_suggested_limit_is_enough_and_the_least(fleet, limit):
    base = line_problem(Village("V", 37.123, 3.456, delivery=123.456, service=7), settings=Settings(split_trucks=False))

    def with_limit(value):
        return replace(base, **{fleet: replace(getattr(base, fleet), **{limit: value})})

    pattern = r"\(([\d.]+) minutes\)" if limit == "shift" else r"at least ([\d.]*\d)"
    suggested = float(re.search(pattern, messages(with_limit(1))[-1])[1])
    assert solve(with_limit(suggested), iterations=10).van_routes
    assert messages(with_limit(suggested - 0.011))


def test_too_little_capacity_in_all():
    stations = [Station("S", 30, 0, capacity=15), Station("X", 30, 0, status="excluded")]
    (message,) = messages(line_problem(GOOD, replace(GOOD, id="2"), stations=stations))
    assert re.search(r"need 20 kg .* have 15 kg \(S\). Add at least 5 kg", message)


def test_too_little_capacity_in_one_corner():
    stations = [Station("near", 30, 0, capacity=15), Station("roomy", -30, 0)]
    villages = GOOD, replace(GOOD, id="2"), Village("3", -31, 0, delivery=500)
    (message,) = messages(line_problem(*villages, stations=stations, vans=replace(VANS, range=50)))
    assert re.search(r"2 villages need 20 kg .* have 15 kg \(near\)", message)


def test_one_truck_a_station_may_not_be_enough():
    villages = [Village(str(i), 31, 0, delivery=3000) for i in range(3)]
    (message,) = messages(line_problem(*villages, settings=Settings(split_trucks=False)))
    assert "raise truck capacity to at least 9,000" in message
    assert len(solve(line_problem(*villages), iterations=100).truck_routes) == 2


def test_a_centres_own_freight_must_fit_its_own_trucks():
    villages = [Village(str(i), 31, 0, delivery=3000, cdc="C") for i in range(3)]
    problem = line_problem(*villages, settings=Settings(split_trucks=False), cdcs=(Cdc("C", 0, 0), Cdc("D", 0, 0)))
    assert "raise truck capacity to at least 9,000" in messages(problem)[0]


def test_free_freight_at_a_station_cannot_use_the_trucks_of_two_centres():
    villages = [Village(str(i), 31, 0, delivery=3000) for i in range(3)]
    problem = line_problem(*villages, settings=Settings(split_trucks=False), cdcs=(Cdc("C", 0, 0), Cdc("D", 0, 0)))
    assert "raise truck capacity to at least 9,000" in messages(problem)[0]


def test_no_fault_hides_another():
    (both,) = messages(line_problem(GOOD, Village("V", 330, 0, delivery=4300)))
    assert re.search("van capacity to at least 4,300.*range to at least 600", both)
    short, _ = messages(line_problem(GOOD, replace(BAD[3], delivery=10), stations=[Station("S", 30, 0, capacity=15)]))
    assert "Add at least 5 kg" in short


def test_a_village_that_is_reached_only_through_others_is_served():
    km = np.full((4, 4), np.inf)
    km[[0, 1, 2, 3], [1, 2, 3, 0]] = 1
    villages = [Village(name, 0, 0, delivery=1) for name in "abc"]
    plan = solve(line_problem(*villages, vans=replace(VANS, km=km)), iterations=2000)
    assert [route.villages for route in plan.van_routes] == [("a", "b", "c")]
    km[3, 0] = np.inf
    assert "No way leads there and back" in messages(line_problem(*villages, vans=replace(VANS, km=km)))[-1]


def test_sizes_past_the_limit_are_refused():
    assert "limit is 20,000" in messages(line_problem(*[GOOD] * 20_001))[0]
    assert "more than 2,000 trucks" in messages(line_problem(GOOD, trucks=replace(TRUCKS, capacity=0.001)))[0]


def test_an_excluded_station_that_would_help_is_named():
    stations = [Station("S", 5, 0, capacity=15), Station("beside", 100, 0, status="excluded")]
    far = line_problem(Village("a", 6, 0), Village("b", 101, 0), stations=stations, vans=replace(VANS, range=60))
    assert messages(far) == (
        "Villages: b could be served by beside, 1 km away, but that station is excluded. Make it a candidate.",
    )
    assert messages(line_problem(GOOD, replace(GOOD, id="2"), stations=stations))[0].endswith("excluded: beside.")


@needs_highs
@pytest.mark.parametrize(("sides", "most", "least"), [(3, 1, 2), (5, 2, 3), (6, 2, 3)])
def test_a_limit_on_stations_that_leaves_villages_out_of_reach_is_named(sides, most, least):
    """Stations stand on the corners of a polygon, and each reaches only the villages on its two sides."""

    def around(kind, turn, km):
        angles = [2 * math.pi * (number + turn) / sides for number in range(sides)]
        return [kind(f"{kind.__name__}{n}", km * math.cos(a), km * math.sin(a)) for n, a in enumerate(angles)]

    villages = around(Village, 0.5, 40 * math.cos(math.pi / sides))
    vans = replace(VANS, range=81 * math.sin(math.pi / sides))
    problem = line_problem(*villages, stations=around(Station, 0, 40), vans=vans, settings=Settings(max_stations=most))
    assert f"it takes at least {least} to bring every village within" in messages(problem)[0]
