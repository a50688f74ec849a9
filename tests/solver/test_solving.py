"""What `solve` gives where the search alone falls short: a plain plan, a way round closed legs, or the reason."""

from dataclasses import replace

import numpy as np
import pytest

from rural_logistics.solver import (
    TRUCKS,
    VANS,
    Cdc,
    InputError,
    NoPlanError,
    Pickup,
    Problem,
    Settings,
    Station,
    Village,
    evaluate,
    solve,
)
from rural_logistics.solver.model.keys import keys
from rural_logistics.solver.text.summary import warnings_of
from scripts.invented_county import invent
from support import judge, line_problem, mixed_problem, needs_highs, needs_numba

CLOSED = np.inf


@pytest.mark.parametrize("method", ["search", "insga2"])
@pytest.mark.parametrize("budget", [{"seconds": 1e-6}, {"iterations": 1}])
def test_the_shortest_budget_gives_a_valid_plan(method, budget):
    county = invent(150, 12, capacity_share=1.3)
    problem = replace(county, vans=replace(VANS, capacity=900, shift=200))
    plan = solve(problem, method=method, **budget)
    assert judge(problem, plan)[1] == []
    assert any("only put together" in text for text in warnings_of(plan)) == (plan.run.ended == "constructed")


def test_hundreds_of_small_trucks_get_a_valid_plan_at_once():
    county = invent(20, 4, windows=0)
    problem = replace(county, trucks=replace(TRUCKS, capacity=9.7))
    assert judge(problem, solve(problem, seconds=1e-6))[1] == []


@needs_highs
def test_the_exact_method_gives_a_plain_plan_if_it_has_no_time():
    assert solve(mixed_problem(801, 14, 5, 1), method="exact", seconds=1e-6).run.ended == "constructed"


def ring(*kg):
    """Trucks can drive only one way round, through every station. Each has a village that no other can serve."""
    size = len(kg) + 1
    km = np.where(np.roll(np.eye(size), 1, axis=1), 50.0, CLOSED)
    stations = tuple(Station(f"S{i}", 50 * i, 0, rent=10) for i in range(len(kg)))
    villages = tuple(Village(f"V{i}", 50 * i, 1, delivery=each) for i, each in enumerate(kg) if each)
    return Problem((Cdc("C", 0, 0),), stations, villages, replace(TRUCKS, km=km), replace(VANS, range=10))


@pytest.mark.parametrize("kg", [(100, 100, 100), (0, 100, 0), (4000, 4000, 4000)])
def test_trucks_pass_through_other_stations_where_legs_are_closed(kg):
    problem = ring(*kg)
    plan = solve(problem, iterations=4000)
    assert judge(problem, plan)[1] == []
    assert {tuple(stop.station for stop in route.stops) for route in plan.truck_routes} == {("S0", "S1", "S2")}


@needs_numba
@pytest.mark.parametrize("seed", range(3))
def test_villages_that_have_legs_only_to_a_few_neighbours_get_a_plan(seed):
    """Some valid routes are laid out first. Beside their legs, only those to the three nearest places are open."""
    county = invent(60, 5, seed=seed, windows=0)
    xy = np.array([(place.x, place.y) for place in county.stations + county.villages])
    km = np.hypot(*(xy[:, None] - xy).T)
    is_open = km <= np.sort(km, axis=1)[:, [3]]
    for number, villages in enumerate(np.split(5 + np.argsort(xy[5:, 0]), 12)):
        stops = [number % 5, *villages]
        is_open[stops, np.roll(stops, 1)] = True
    problem = replace(county, vans=replace(VANS, capacity=900, km=np.where(is_open | is_open.T, km, CLOSED)))
    assert judge(problem, solve(problem, iterations=150_000, threads=2))[1] == []


def unpackable(**changes):
    """Two stations have room for three villages in all, but each only for one."""
    stations = [Station("S", 30, 0, capacity=150), Station("T", 30, 0, capacity=150), changes.pop("third")]
    return line_problem(*(Village(name, 31, 0, delivery=100) for name in "abc"), stations=stations, **changes)


def refusal(problem, **budget):
    with pytest.raises(NoPlanError) as caught:
        solve(problem, **budget)
    assert len(caught.value.messages) <= 5
    return str(caught.value)


def test_no_plan_names_the_limit_on_stations_and_asks_for_time_only_if_it_ran_out():
    problem = unpackable(third=Station("U", 30, 0, capacity=150), settings=Settings(max_stations=2))
    message = refusal(problem, seconds=600)
    assert "The limit of 2 stations binds: with 3 there is a plan" in message
    assert ("Allow more time" in message, "Allow more time" in refusal(problem, iterations=50)) == (False, True)


def test_no_plan_names_an_excluded_station_that_would_help():
    problem = unpackable(third=Station("U", 30, 0, status="excluded"))
    assert "There is a plan if these stations are not excluded: U." in refusal(problem, iterations=500)


def test_no_plan_calls_a_route_by_its_stops():
    km = np.array([[0, 1, CLOSED], [CLOSED, 0, 1], [1, CLOSED, 0]])
    problem = line_problem(*(Village(name, 0, 0, delivery=3000) for name in "ab"), vans=replace(VANS, km=km))
    assert "Route S → a has a leg that cannot be driven. … and 1 more." in refusal(problem, iterations=500)


def along_one_road(seed):
    """The stations lie on the way to the last one, so calling at them costs a truck nothing, out or back."""
    random = np.random.default_rng(seed)
    stations = [Station(f"S{i}", 30 * (i + 1), 0) for i in range(4)]
    villages = [
        Village(f"V{i}", 30 * (i % 4 + 1), 1, delivery=random.uniform(300, 1500), pickup=Pickup(50, 50, 50))
        for i in range(12)
    ]
    return line_problem(*villages, stations=stations, vans=replace(VANS, range=20), settings=Settings(handover=0))


@pytest.mark.parametrize("seed", range(8))
def test_a_truck_never_calls_where_it_moves_nothing(seed):
    problem = replace(along_one_road(seed), trucks=replace(TRUCKS, capacity=2500))
    stops = [stop for route in solve(problem, iterations=3000, seed=seed).truck_routes for stop in route.stops]
    assert [stop for stop in stops if not stop.delivery + stop.pickup] == []


@pytest.mark.parametrize("method", ["search", pytest.param("exact", marks=needs_highs)])
@pytest.mark.parametrize("seed", range(4))
def test_between_plans_of_equal_cost_the_one_that_ends_earlier_is_taken(seed, method):
    problem = along_one_road(seed)
    problem = replace(problem, villages=problem.villages[:4], trucks=replace(TRUCKS, capacity=None))
    plan = solve(problem, iterations=3000, seed=seed, method=method)
    assert [stop.station for stop in plan.truck_routes[0].stops] == ["S0", "S1", "S2", "S3"]
    assert evaluate(problem, plan).vans[0].departure < 60


def test_what_the_paper_lacks_is_named_as_in_the_dock():
    later = [key for key in keys() if key.since > 1]
    assert len({str(key).partition(" (")[0] for key in later}) == len(later) == 59
    problem = line_problem(Village("a", 1, 0, delivery=1))
    with pytest.raises(InputError, match=r"do without: Vans · Trips a day \(vans.trips\)"):
        solve(replace(problem, vans=replace(problem.vans, trips=2)), method="insga2")
