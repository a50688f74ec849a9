"""Full stations, full trucks and slow days. A triangle from 0 to 200 that peaks at 100 passes 150 one time in eight."""

from dataclasses import replace

import pytest

from rural_logistics.solver import (
    TRUCKS,
    VANS,
    Pickup,
    Plan,
    Settings,
    Station,
    TruckRoute,
    TruckStop,
    VanRoute,
    Village,
    evaluate,
    simulate,
)
from rural_logistics.solver.model.risk import Strain
from rural_logistics.solver.text.summary import describe_strains
from support import line_problem

SENDER = Village("a", 55, 0, pickup=Pickup(0, 100, 200))


def risk(problem, pickups=(150,)):
    plan = Plan(("S",), tuple(TruckRoute("C", (TruckStop("S", 0, kg),)) for kg in pickups), (VanRoute("S", ("a",)),))
    assert evaluate(problem, plan).faults == []
    return simulate(problem, plan)


def test_a_station_overflows_as_often_as_the_triangle_says():
    found = risk(line_problem(SENDER, stations=[Station("S", 30, 0, capacity=150)]))
    assert (found.stations.probability.value, found.stations.amount.value) == pytest.approx(
        (1 / 8, 50 / 3 / 8), rel=0.1
    )
    assert (found.trucks, found.late) == (Strain(), None)
    assert describe_strains(found)[0].startswith(
        "The chance that a station is over its capacity is about 13 % a day, by about 1"
    )


def test_trucks_leave_pickups_behind_only_when_all_that_call_are_full():
    assert risk(line_problem(SENDER, trucks=replace(TRUCKS, capacity=150))).trucks.probability.value == pytest.approx(
        1 / 8, rel=0.1
    )
    assert risk(line_problem(SENDER, trucks=replace(TRUCKS, capacity=100)), (100, 50)).trucks == Strain()


def test_a_slow_day_delays_the_truck_and_so_the_van():
    """At the planned factor of 1.5, the van arrives at minute 150 and works for 180."""
    settings = Settings(travel_factor=(0.01, 1, 2), handover=0)
    problem = line_problem(replace(SENDER, window=(0, 150)), vans=replace(VANS, shift=180), settings=settings)
    found = risk(problem)
    assert (found.late.probability.value, found.overtime.probability.value) == pytest.approx((1 / 8, 1 / 8), rel=0.1)
    assert found.overtime.amount.value == pytest.approx(120 * 0.5 / 3 / 8, rel=0.1)
    roomy = risk(replace(problem, villages=(replace(SENDER, window=(0, 201)),), vans=replace(VANS, shift=241)))
    assert (roomy.late, roomy.overtime) == (Strain(), Strain())


def test_the_pickups_of_two_days_even_out():
    """The sum of two such triangles passes 300 one time in 24, and the van goes out on one day in two."""
    problem = line_problem(replace(SENDER, visits=1), vans=replace(VANS, capacity=300), settings=Settings(days=2))
    found = risk(problem, (300,))
    assert (found.vans[0].probability.value, found.total.probability.value) == pytest.approx((1 / 24, 1 / 48), rel=0.15)
