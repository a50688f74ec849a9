from dataclasses import replace

from rural_logistics.solver import Pickup, Settings, VanRoute, Village
from rural_logistics.solver.model.route_days import likely_weeks, on_the_heaviest_visit
from support import line_problem

VILLAGES = [
    Village(name, 35, 0, delivery=10, pickup=Pickup(1, 2, 3), visits=n) for name, n in zip("ABCD", (3, 3, 6, 2))
]
PROBLEM = line_problem(*VILLAGES, settings=Settings(days=6))


def days_of(week, village):
    return [route.day for route in week if village in route.villages]


def test_routes_take_turns_or_go_on_the_same_days():
    in_turns, together = likely_weeks(PROBLEM, [VanRoute("S", ("A",)), VanRoute("S", ("B",))])
    assert [days_of(week, village) for week in (in_turns, together) for village in "AB"] == [
        [0, 2, 4],
        [1, 3, 5],
        [0, 2, 4],
        [0, 2, 4],
    ]


def test_a_route_passes_a_village_on_only_some_of_its_days():
    (week,) = likely_weeks(PROBLEM, [VanRoute("S", ("D", "C"))])
    assert (days_of(week, "C"), days_of(week, "D"), week[0].villages) == ([0, 1, 2, 3, 4, 5], [0, 3], ("D", "C"))


def test_the_heaviest_visit_has_the_freight_of_the_longest_gap():
    loaded = on_the_heaviest_visit(replace(PROBLEM, settings=Settings(days=7)))
    assert [(v.delivery, v.pickup.high) for v in loaded.villages] == [(30, 9), (30, 9), (20, 6), (40, 12)]
