"""Places that can be reached only by way of others."""

from dataclasses import replace

import numpy as np
import pytest

from rural_logistics.solver import TRUCKS, VANS, InputError, Settings, Station, VanRoute, Village, evaluate, solve
from rural_logistics.solver.studies.kinds.edit import completed_plan
from support import judge, line_problem


def one_way_ring(*villages, count=None, **changes):
    """Vans can drive only from the station to the first village, from each to the next, and from the last back."""
    nodes = np.arange(len(villages) + 1)
    km = np.full((len(nodes), len(nodes)), np.inf)
    km[nodes, nodes] = 0
    km[nodes, np.roll(nodes, -1)] = 1
    return line_problem(*villages, vans=replace(VANS, km=km, count=count), **changes)


def village(name, **values):
    return Village(name, 31, 0, **{"delivery": 10, **values})


@pytest.mark.parametrize("changes", [{}, {"count": 1}, {"settings": Settings(days=3, max_stations=1)}])
@pytest.mark.parametrize("prices", [(None, 50), (50, None), (0, 0, None, 1, 1)])
def test_a_van_calls_at_a_village_with_a_carrier_where_the_way_leads_through_it(prices, changes):
    problem = one_way_ring(*(village(str(n), carrier_cost=price) for n, price in enumerate(prices)), **changes)
    totals, faults = judge(problem, solve(problem, iterations=3000, threads=1))
    assert (totals["cost"], faults) == (pytest.approx(100 + 440 + 200 + len(prices) + 1), [])


def test_a_village_behind_one_that_is_left_out_is_left_out_too():
    problem = one_way_ring(village("near"), village("heavy", delivery=9000), village("behind"), count=2)
    problem.vans.km[1, 0] = 1
    plan = solve(problem, iterations=500, threads=1, leave_out_unservable=True)
    assert (plan.villages, [row.village for row in plan.unserved]) == ({"near"}, ["heavy", "behind"])


def test_a_village_that_must_be_mended_is_not_also_blamed_on_the_stations():
    problem = one_way_ring(village("a"), village("b", delivery=500), stations=[Station("S", 30, 0, capacity=100)])
    with pytest.raises(InputError) as refusal:
        solve(problem, iterations=1)
    assert [message.partition(":")[0] for message in refusal.value.messages] == ["Villages"]


def behind_a_relay(windows):
    """Trucks reach S only through R. Vans can drive anywhere, but R is far from the villages."""
    km = np.array([[0, 2, np.inf], [2, 0, 3], [np.inf, 3, 0]])
    villages = (Village(name, 200, y, delivery=10, window=(200, 900)) for y, name in enumerate("ab"))
    return line_problem(
        *villages,
        stations=[Station("R", 30, 0, rent=10), Station("S", 200, 0)],
        trucks=replace(TRUCKS, km=km),
        settings=Settings(windows=windows),
    )


@pytest.mark.parametrize("windows", ["priced", "wait"])
def test_a_plan_whose_trucks_relay_keeps_its_price(windows):
    problem = behind_a_relay(windows)
    plan = solve(problem, iterations=1000, threads=1)
    again = completed_plan(problem, plan)
    assert (again.stations, again.truck_routes) == (("R", "S"), plan.truck_routes)
    assert judge(problem, again) == ({"cost": pytest.approx(evaluate(problem, plan).totals.cost)}, [])


@pytest.mark.parametrize("windows", ["priced", "wait"])
@pytest.mark.parametrize(
    ("before", "after", "calls"), [("SS", "RS", {"R", "S"}), ("RR", "SS", {"R", "S"}), ("SS", "RR", {"R"})]
)
def test_trucks_follow_an_edit_through_a_relay(windows, before, after, calls):
    problem = behind_a_relay(windows)
    bound = tuple(replace(each, station=home) for each, home in zip(problem.villages, before))
    plan = solve(replace(problem, villages=bound), iterations=1000, threads=1)
    routes = tuple(VanRoute(home, (name,)) for home, name in zip(after, "ab"))
    edited = completed_plan(problem, replace(plan, van_routes=routes))
    assert (set(edited.stations), judge(problem, edited)[1]) == (calls, [])
