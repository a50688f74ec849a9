"""The simulation, against cases that have a closed form."""

import math
from dataclasses import replace

import pytest

from rural_logistics.solver import VANS, InputError, Pickup, Plan, Settings, VanRoute, Village, simulate
from rural_logistics.solver.model.risk import Interval, Overflow
from rural_logistics.solver.text.summary import describe_frequency
from support import line_problem

DRAWS = 500_000


def risk_of(*villages, capacity, routes=None, correlation=0.0, **options):
    vans = replace(VANS, capacity=capacity, cost_per_km=2)
    problem = line_problem(*villages, vans=vans, settings=Settings(correlation=correlation))
    routes = routes or [[village.id for village in villages]]
    plan = Plan(("S",), (), tuple(VanRoute("S", tuple(route)) for route in routes))
    return simulate(problem, plan, **{"draws": DRAWS, **options})


def covers(interval, value):
    """Within twice the interval's reach: four standard errors."""
    return abs(interval.value - value) <= interval.high - interval.low < 0.03 * max(value, 0.2)


def village(name, km, pickup, delivery=0):
    return Village(name, 30 + km, 0, delivery=delivery, pickup=Pickup(*pickup))


@pytest.mark.parametrize(("capacity", "chance"), [(80, 20**2 / (80 * 60)), (50, 50**2 / (80 * 60))])
def test_one_village_overflows_as_often_as_its_triangle_says(capacity, chance):
    total = risk_of(village("a", 7, (20, 40, 100)), capacity=capacity).total
    assert covers(total.probability, chance)
    assert covers(total.extra_km, 14 * chance)
    assert total.extra_cost.value == pytest.approx(2 * total.extra_km.value, rel=1e-5)


def test_two_villages_follow_the_irwin_hall_distribution():
    """A symmetric triangle is the sum of two uniform numbers, so these are the sum of four."""
    total = risk_of(village("a", 1, (0, 50, 100)), village("b", 5, (0, 50, 100)), capacity=150).total
    assert covers(total.probability, 1 / 24)
    assert covers(total.extra_km, 10 / 24)


def test_fully_correlated_villages_act_as_one():
    pair = village("a", 1, (0, 50, 100)), village("b", 5, (0, 50, 100))
    assert covers(risk_of(*pair, capacity=150, correlation=1).total.probability, 1 / 8)


@pytest.mark.parametrize("correlation", [0, 0.3, 0.8])
def test_two_vans_overflow_together_as_sheppards_formula_says(correlation):
    pair = village("a", 1, (0, 50, 100)), village("b", 5, (0, 50, 100))
    risk = risk_of(*pair, capacity=50, routes=["a", "b"], correlation=correlation)
    assert all(covers(van.probability, 0.5) for van in risk.vans)
    assert covers(risk.total.probability, 3 / 4 - math.asin(correlation) / math.tau)


def test_deliveries_on_board_take_room_and_a_large_pickup_takes_several_trips():
    total = risk_of(village("a", 3, (250,) * 3), village("b", 9, (0,) * 3, delivery=40), capacity=100).total
    assert total.extra_km == Interval(24, 24, 24)  # room for 60 kg: four trips of 6 km, and 10 kg stay on board


def test_what_always_fits_has_no_risk_and_what_was_never_seen_has_some():
    assert risk_of(village("a", 1, (0, 50, 100)), capacity=100).total == Overflow()
    assert risk_of(village("a", 1, (0, 50, 100)), capacity=None).total == Overflow()
    chance = risk_of(village("a", 1, (0, 50, 100)), capacity=99.99, draws=1000).total.probability
    assert (chance.value, chance.high) == (0, pytest.approx(3.84 / 1003.84, rel=1e-3))


def test_a_village_meets_the_same_days_in_every_plan():
    places = village("a", 1, (0, 50, 100)), village("b", 5, (0, 30, 90))
    one, other = (risk_of(*places, capacity=60, routes=routes, draws=500) for routes in (["a", "b"], ["b", "a"]))
    assert one.vans == other.vans[::-1]
    assert one != risk_of(*places, capacity=60, routes=["a", "b"], draws=500, seed=1)


def test_the_interval_holds_the_truth_about_95_times_in_100():
    runs = [risk_of(village("a", 1, (0, 50, 100)), capacity=75, draws=400, seed=seed) for seed in range(400)]
    assert 368 <= sum(run.total.probability.low <= 1 / 8 <= run.total.probability.high for run in runs) <= 392


@pytest.mark.parametrize(
    ("chance", "words"),
    [
        ((0, 0, 0), "0 %"),
        ((0, 0, 0.0004), "under 0.1 %"),
        ((0.0001, 0, 0.0006), "under 0.1 %"),
        ((0.0251, 0.02, 0.03), "about 2.5 %"),
        ((0.62, 0.6, 0.64), "about 62 %"),
        ((0.995, 0.99, 1), "over 99 %"),
    ],
)
def test_a_chance_in_a_planners_words(chance, words):
    assert describe_frequency(Overflow(Interval(*chance))) == words


def test_an_unknown_village_is_named():
    with pytest.raises(InputError, match="z"):
        risk_of(village("a", 1, (0, 1, 2)), capacity=5, routes=["az"])
