"""Cost shares and marginal costs, on cases that can be worked by hand."""

from dataclasses import replace

import pytest

from rural_logistics.solver import (
    TRUCKS,
    VANS,
    Plan,
    Settings,
    Station,
    TruckRoute,
    TruckStop,
    VanRoute,
    Village,
    evaluate,
    solve,
)
from rural_logistics.solver.checks.village_costs import cost_shares
from rural_logistics.solver.checks.village_savings import marginal_costs
from scripts.invented_county import invent
from support import line_problem, seeds, week_problem


def both(problem, plan):
    figures = evaluate(problem, plan)
    assert figures.faults == []
    return cost_shares(problem, plan, figures), marginal_costs(problem, plan, figures)


def test_one_van_and_one_truck():
    """The van costs 260. Each village has 200 kg of its empty room, so they weigh 300 × 10 km and 700 × 30 km.

    The truck's 440 and the rent of 100 go by kg, as 1 to 5.
    """
    villages = Village("near", 40, 0, delivery=100), Village("far", 60, 0, delivery=500)
    problem = line_problem(*villages, Village("bus", 0, 9, carrier_cost=7), vans=replace(VANS, capacity=1000))
    plan = Plan(
        ("S",), (TruckRoute("C", (TruckStop("S", 600, 0),)),), (VanRoute("S", ("near", "far")),), by_carrier=("bus",)
    )
    shares, savings = both(problem, plan)
    assert shares == pytest.approx({"near": 260 / 8 + 90, "far": 260 * 7 / 8 + 450, "bus": 7})
    assert savings == pytest.approx({"near": 0, "far": 40, "bus": 7})


def test_a_truck_is_divided_by_kg_and_distance_and_an_idle_station_among_all():
    """The truck drives 120 km for 180. Without its only village, a station saves its rent, its van and its stop."""
    stations = Station("S", 20, 0, rent=10), Station("T", 60, 0, rent=30), Station("I", 0, 5, rent=8, status="required")
    villages = Village("a", 20, 0, delivery=100), Village("b", 60, 0, delivery=100)
    problem = line_problem(*villages, stations=stations, trucks=replace(TRUCKS, fixed_cost=0))
    truck = TruckRoute("C", (TruckStop("S", 100, 0), TruckStop("T", 100, 0)))
    shares, savings = both(problem, Plan(("S", "T", "I"), (truck,), (VanRoute("S", ("a",)), VanRoute("T", ("b",)))))
    assert shares == pytest.approx({"a": 200 + 10 + 45 + 4, "b": 200 + 30 + 135 + 4})
    assert savings == pytest.approx({"a": 200 + 10, "b": 200 + 30 + 120})


def test_in_a_week_a_van_is_saved_only_if_no_day_needs_it():
    villages = Village("a", 10, 0, visits=1), Village("b", -30, 0, visits=1)
    problem = line_problem(*villages, stations=[Station("Y", 0, 0, yard_of="C")], settings=Settings(days=2))
    shares, savings = both(problem, Plan(("Y",), (), (VanRoute("Y", ("a",), "v"), VanRoute("Y", ("b",), "v", day=1))))
    assert (shares, savings) == (pytest.approx({"a": 50 + 10, "b": 150 + 30}), pytest.approx({"a": 10, "b": 30}))


def test_a_marginal_cost_is_what_evaluate_says_without_the_village():
    county = invent(30, 2, seed=4, windows=0.8)
    problem = replace(
        county,
        vans=replace(VANS, capacity=900, trips=2, cost_per_hour=30),
        trucks=replace(TRUCKS, capacity=None),
        settings=Settings(handling=90, max_stations=1),
    )
    plan = solve(problem, iterations=1000)
    figures, savings = evaluate(problem, plan), both(problem, plan)[1]
    assert figures.totals.penalty > 0
    for village in problem.villages:
        vans = (replace(r, villages=tuple(v for v in r.villages if v != village.id)) for r in plan.van_routes)
        ((stop,),) = (route.stops for route in plan.truck_routes)
        truck = replace(plan.truck_routes[0], stops=(replace(stop, delivery=stop.delivery - village.delivery),))
        without = Plan(plan.stations, (truck,), tuple(route for route in vans if route.villages))
        cost = evaluate(problem.without_villages({village.id}), without).totals.cost
        assert savings[village.id] == pytest.approx(figures.totals.cost - cost, abs=1e-6)


@pytest.mark.parametrize("seed", seeds(30))
def test_the_shares_of_any_plan_sum_to_its_cost(seed):
    problem = week_problem(100 + seed)
    plan = solve(problem, iterations=300, threads=1)
    shares, savings = both(problem, plan)
    cost = evaluate(problem, plan).totals.cost
    assert (sum(shares.values()), min(shares.values()) >= 0) == (pytest.approx(cost), True)
    assert all(-cost <= saving <= cost + 1e-6 for saving in savings.values())
