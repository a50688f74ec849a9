"""The week, carriers and the travel factor."""

from dataclasses import replace

import numpy as np
import pytest
from brute_force import cheapest_week_cost
from sweeps import sweep

from rural_logistics.solver import (
    TRUCKS,
    VANS,
    InputError,
    Plan,
    Settings,
    Station,
    TruckRoute,
    TruckStop,
    VanRoute,
    Village,
    evaluate,
    read_plan,
    read_problem,
    solve,
    write_plan,
    write_problem,
)
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.kernel.parameters import PARAMETERS
from rural_logistics.solver.model.weeks import mean_wait, patterns, visiting_days
from rural_logistics.solver.search.data import search_data
from rural_logistics.solver.search.data.solution import Route, Start
from rural_logistics.solver.search.runs.annealer import Annealer, Cooling
from rural_logistics.solver.today import GivenRoute, price_today
from scripts.invented_county import invent
from support import line_problem, needs_numba, planned, seeds, shared, week_problem

YARD = Station("Y", 0, 0, yard_of="C")


def weekly(problem, days, visits, **more):
    villages = tuple(replace(v, visits=visits[n % len(visits)], **more) for n, v in enumerate(problem.villages))
    return replace(problem, villages=villages, settings=replace(problem.settings, days=days))


@pytest.mark.parametrize("seed", seeds(60, quick=14))
def test_any_mix_of_keys_gives_a_valid_week_that_survives_its_files(seed, tmp_path):
    problem = week_problem(seed)
    plan, figures = planned(problem, 1500)
    write_problem(tmp_path / "problem.json", problem)
    write_plan(tmp_path / "plan.json", problem, plan)
    assert problem_to_json(read_problem(tmp_path / "problem.json")) == problem_to_json(problem)
    assert read_plan(tmp_path / "plan.json") == plan
    routes = figures.trucks + figures.vans
    assert not routes or sum(route.cost for route in routes) + figures.totals.carriers == pytest.approx(
        figures.totals.cost
    )


@needs_numba
@pytest.mark.parametrize("seed", sweep(range(0, 36, 3), quick=[0, 18, 21, 24]))
def test_the_search_finds_the_best_tiny_week(seed):
    problem = week_problem(seed, villages=3, stations=2, cdcs=1, split=False, days=2 + seed % 4)
    found = evaluate(problem, solve(problem, iterations=40_000, threads=2)).totals.cost
    assert found == pytest.approx(cheapest_week_cost(problem))


def test_visits_are_spread_evenly():
    assert [each for each in patterns(6) if len(each) == 3] == [(0, 2, 4), (1, 3, 5)]
    assert [each for each in patterns(5) if len(each) == 2] == [(0, 2), (0, 3), (1, 3), (1, 4), (2, 4)]


def test_a_week_worked_by_hand():
    """Monday moves three days' freight and Wednesday two. The van is paid on all five days."""
    problem = line_problem(Village("a", 40, 0, delivery=100, visits=2), settings=Settings(days=5))
    trucks = tuple(TruckRoute("C", (TruckStop("S", kg, 0),), "t", day=day) for day, kg in ((0, 300), (2, 200)))
    plan = Plan(("S",), trucks, tuple(VanRoute("S", ("a",), "v", day=day) for day in (0, 2)))
    figures = evaluate(problem, plan)
    assert (figures.faults, [route.peak_load for route in figures.vans]) == ([], [300, 200])
    assert (figures.totals.trucks, figures.totals.vans) == pytest.approx((350 + 2 * 90 / 5, 200 + 2 * 20 / 5))
    assert (figures.km, figures.stations["S"].vans, mean_wait(problem, plan)) == pytest.approx((32, 1, (3 + 1) / 5))


@pytest.mark.parametrize(
    ("routes", "carried", "fault"),
    [
        ([("S", 0)], (), "visited on 1 day, and needs 2"),
        ([("S", 0), ("S", 1)], (), "not evenly spread"),
        ([("S", 0), ("S", 0)], (), "twice on one day"),
        ([("S", 0), ("T", 3)], (), "more than one station"),
        ([("S", 0), ("S", 3)], ("a",), "served again besides"),
        ([], ("b",), "no carrier's price"),
    ],
)
def test_a_broken_week_is_named(routes, carried, fault):
    villages = Village("a", 40, 0, visits=2, carrier_cost=5), Village("b", 40, 0)
    problem = line_problem(*villages, stations=[Station("S", 30, 0), Station("T", 35, 0)], settings=Settings(days=6))
    plan = Plan(("S", "T"), (), tuple(VanRoute(s, ("a",), day=day) for s, day in routes), by_carrier=carried)
    assert any(fault in text for text in evaluate(problem, plan).faults)


def test_one_van_serves_east_and_west_on_alternate_days_and_repeats_its_rounds():
    villages = [Village(f"v{i}", (20 + i) * (-1) ** i, i % 3, delivery=50, visits=3) for i in range(6)]
    plan, _ = planned(line_problem(*villages, stations=[YARD], vans=replace(VANS, range=60), settings=Settings(days=6)))
    assert (len(plan.vans), len({route.villages for route in plan.van_routes})) == (1, 2)
    assert {tuple(days) for days in visiting_days(plan).values()} == {(0, 2, 4), (1, 3, 5)}


def test_rounds_repeat_where_the_cycle_cannot_be_shortened():
    villages = [Village(f"v{i}", 10 + i, i * i % 5, delivery=50) for i in range(6)]
    problem = line_problem(*villages, Village("far", -30, 0, visits=1), stations=[YARD], settings=Settings(days=5))
    plan, _ = planned(problem)
    assert len({route.villages for route in plan.van_routes if "far" not in route.villages}) == 1


def test_a_village_is_visited_more_often_where_its_freight_would_not_fit():
    problem = line_problem(Village("a", 40, 0, delivery=1500, visits=1), settings=Settings(days=6))
    assert len(visiting_days(planned(problem)[0])["a"]) == 3


@needs_numba
@pytest.mark.parametrize("trucks", [None, 1])
@pytest.mark.parametrize(("days", "visits", "kg", "needed"), [(6, 2, 250, 3), (7, 1, 320, 3), (5, 1, 150, 5)])
def test_a_village_is_visited_more_often_where_that_saves_a_truck(days, visits, kg, needed, trucks):
    problem = line_problem(
        Village("a", 31, 0, delivery=100, visits=visits),
        trucks=replace(TRUCKS, capacity=kg, count=trucks),
        settings=Settings(days=days),
    )
    plan, _ = planned(problem)
    assert (len(plan.trucks), len(visiting_days(plan)["a"])) == (1, needed)


@pytest.mark.parametrize("seed", range(3))
def test_a_run_that_is_not_yet_valid_keeps_the_only_station_that_reaches_a_village(seed):
    """Beside its rent and its van, a closed leg on one day of the week looks cheap. Here a truck is lacking too."""
    stations = [Station("S", 30, 0, rent=900), Station("T", 31, 0, rent=900)]
    villages = (Village(name, 30, 1, delivery=10, visits=1) for name in "ab")
    km = np.full((4, 4), np.inf)
    km[[0, 2, 1, 3], [2, 0, 3, 1]] = 1
    problem = line_problem(*villages, stations=stations, vans=replace(VANS, km=km), settings=Settings(days=7))
    data = search_data.SearchData(problem)
    start = Start([Route(station, 0, station, np.array([2 + station], np.int64)) for station in range(2)])
    without_trucks = data.network._replace(truck_types=data.trucks.types([0]))
    solution, _ = Annealer(data).run(start, Cooling(300, 1, 0.1), 2**33 + seed, without_trucks)
    assert solution.stations == {0, 1}


@needs_numba
@pytest.mark.parametrize("seed", range(4))
def test_a_week_on_few_roads_gets_a_plan(seed):
    problem = read_problem(shared("cases/solver/week-sparse-noplan.json"))
    assert planned(problem, 40_000, seed=seed)[1].totals.cost <= 1836.75


@pytest.mark.parametrize(("price", "carried"), [(15, 5), (30, 0)])
def test_a_valley_goes_to_the_carrier_only_if_that_is_cheaper_for_all_of_it(price, carried):
    """Each of its villages adds next to nothing to the others, and all together add 100 km."""
    valley = [Village(f"v{i}", 50, i / 10, delivery=10, carrier_cost=price) for i in range(5)]
    plan, figures = planned(line_problem(Village("near", -1, 0, delivery=10), *valley, stations=[YARD]))
    assert (len(plan.by_carrier), figures.totals.carriers, figures.totals.freight) == (carried, carried * price, 60)


@pytest.mark.parametrize("beyond", [{"x": 900}, {"delivery": 9000}])
def test_a_carrier_takes_what_no_van_can(beyond):
    far = replace(Village("far", 40, 0, delivery=10, carrier_cost=5000), **beyond)
    assert planned(line_problem(Village("a", 35, 0, delivery=10), far))[0].by_carrier == ("far",)
    assert planned(line_problem(far))[0].stations == ()


def test_carriers_make_up_for_too_few_vans_and_too_small_a_station():
    villages = [Village(f"v{i}", 35, i, delivery=500, carrier_cost=900 + i) for i in range(4)]
    for changes in (
        {"vans": replace(VANS, capacity=1000, count=1)},
        {"stations": [Station("S", 30, 0, capacity=1000)]},
    ):
        assert planned(line_problem(*villages, **changes))[0].by_carrier == ("v0", "v1")


def test_plans_leave_time_for_slow_days():
    settings = Settings(travel_factor=(1, 1.2, 1.6), handover=0, handling=0)
    _, figures = planned(
        line_problem(Village("a", 55, 0, delivery=1), trucks=replace(TRUCKS, speed=60), settings=settings)
    )
    assert figures.vans[0].calls[0].arrival == pytest.approx(1.4 * (30 + 60))


@pytest.mark.parametrize(
    ("village", "settings", "fault"),
    [
        ({"visits": 3}, {}, "visits is 3. It must be at most settings.days"),
        ({"visits": 0}, {"days": 6}, "visits is 0"),
        ({"carrier_cost": -1}, {}, "carrier_cost is -1"),
        ({}, {"days": 8}, "days is 8"),
        ({}, {"travel_factor": (1, 2, 1.5)}, "in the order low, likely, high"),
    ],
)
def test_a_week_that_makes_no_sense_is_refused(village, settings, fault):
    with pytest.raises(InputError, match=fault):
        solve(line_problem(Village("a", 40, 0, **village), settings=Settings(**settings)), iterations=1)


@pytest.mark.parametrize("change_little", [True, False])
@pytest.mark.parametrize("seed", seeds(6))
def test_a_pinned_route_keeps_its_day_and_a_moved_village_gets_a_whole_week(seed, change_little):
    problem = weekly(invent(24, 3, seed=seed), 4 + seed % 3, [2, None, 1, 3], carrier_cost=400)
    problem = replace(problem, vans=replace(VANS, capacity=1500))
    first, second, *rest = planned(problem, 1500)[0].van_routes
    other = next(v for route in rest for v in route.villages if v not in first.villages + second.villages)
    rest = [replace(route, villages=tuple(v for v in route.villages if v != other)) for route in rest]
    routes = replace(first, pinned=True), replace(second, villages=(*second.villages, other), kept=(other,)), *rest
    plan, _ = planned(problem, 1500, start=Plan((), (), routes), change_little=change_little)
    assert [(r.day, r.villages) for r in plan.van_routes if r.pinned] == [(first.day, first.villages)]
    assert [(r.day, r.station) for r in plan.van_routes if other in r.kept] == [(second.day, second.station)]


def test_a_moved_village_is_not_tied_to_a_neighbour_whose_week_would_overload_the_van():
    villages = (Village(name, 31, y, delivery=400, visits=1) for y, name in enumerate("ab"))
    start = Plan(("S",), (), (VanRoute("S", ("a", "b"), kept=("b",)),))
    plan, _ = planned(line_problem(*villages, settings=Settings(days=6)), 1500, start=start)
    assert sorted(route.villages for route in plan.van_routes if route.kept) == [("b",)]


def test_a_day_is_a_start_for_a_week_and_a_week_for_a_day():
    day = invent(20, 3, seed=1)
    daily, figures = planned(day)
    week, weekly_figures = planned(weekly(day, 6, [2]), start=daily, change_little=False)
    assert weekly_figures.totals.cost < figures.totals.cost
    assert {route.day for route in planned(day, start=week)[0].van_routes} == {0}


@pytest.mark.parametrize(("visits", "days_driven", "vans"), [(None, 6, 2), (2, 2, 1)])
def test_todays_routes_are_driven_as_often_as_stated_and_no_carrier_takes_their_villages(visits, days_driven, vans):
    a, b = (Village(name, 40, i, delivery=10, visits=2, station="S", carrier_cost=0) for i, name in enumerate("ab"))
    problem = line_problem(replace(a, visits=visits), b, settings=Settings(days=6))
    plan = price_today(problem, [GivenRoute("S", ["a"], True)], iterations=500)
    assert {village: len(days) for village, days in visiting_days(plan).items()} == {"a": days_driven, "b": 2}
    assert len(plan.vans) == vans


@needs_numba
def test_districts_plan_a_week_with_carriers(monkeypatch):
    monkeypatch.setattr(PARAMETERS, "districts_from", 40)
    problem = weekly(invent(150, 12, cdcs=2, capacity_share=2), 5, [2, 3, None], carrier_cost=25)
    plan, _ = planned(problem, 60_000)
    assert 0 < len(plan.by_carrier) < 150
