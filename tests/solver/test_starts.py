"""Searching from a given plan, and pricing today's network."""

import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rural_logistics.solver import (
    InputError,
    NoPlanError,
    Plan,
    VanRoute,
    evaluate,
    read_plan,
    solve,
    write_plan,
    write_problem,
)
from rural_logistics.solver.cli.command import main
from rural_logistics.solver.model.changes import changed_route, routes_of
from rural_logistics.solver.today import GivenRoute, price_today, without_own_stations
from scripts.invented_county import invent
from support import fleet_problem, judge, needs_numba

pytestmark = needs_numba


@pytest.fixture(scope="module")
def county():
    problem = invent(120, 8, seed=7)
    problem = replace(problem, vans=replace(problem.vans, capacity=1500))
    return problem, solve(problem, iterations=120_000, threads=1)


def valid_cost(problem, plan):
    totals, faults = judge(problem, plan)
    assert faults == []
    return totals["cost"]


def with_routes(plan, changes):
    return replace(
        plan, van_routes=tuple(replace(route, **changes.get(n, {})) for n, route in enumerate(plan.van_routes))
    )


@settings(max_examples=25)
@given(st.integers(0, 10**6), st.booleans())
def test_pinned_routes_and_kept_villages_hold_under_every_rule(seed, change_little):
    problem = fleet_problem(seed)
    try:
        first = solve(problem, iterations=60, threads=1)
    except (InputError, NoPlanError):
        return
    last = first.van_routes[-1]
    start = with_routes(first, {len(first.van_routes) - 1: {"kept": last.villages[::2]}, 0: {"pinned": True}})
    plan = solve(problem, start=start, change_little=change_little, iterations=4000, threads=1)
    assert valid_cost(problem, plan) <= evaluate(problem, start).totals.cost + 0.01
    (pinned,) = (route for route in plan.van_routes if route.pinned)
    assert (pinned.station, pinned.villages) == (first.van_routes[0].station, first.van_routes[0].villages)
    assert any(
        set(last.villages[::2]) <= set(route.villages) and route.station == last.station for route in plan.van_routes
    )


def test_an_overload_is_repaired_and_little_else_changes(county):
    problem, plan = county
    loads = [route.peak_load for route in evaluate(problem, plan).vans]
    full = loads.index(max(loads))
    other = next(n for n in range(len(loads)) if n != full)
    moved, target = plan.van_routes[other].villages[:2], plan.van_routes[full].villages
    start = with_routes(
        plan,
        {
            full: {"villages": (*target, *moved), "kept": (target[0], *moved)},
            other: {"villages": plan.van_routes[other].villages[2:]},
        },
    )
    assert any("carries" in fault for fault in evaluate(problem, start).faults)
    tidied = solve(problem, start=start, iterations=100_000, threads=1)
    valid_cost(problem, tidied)
    assert any({target[0], *moved} <= set(route.villages) for route in tidied.van_routes)
    assert len(changed_route(routes_of(start), routes_of(tidied))) <= 18


def test_a_poor_start_is_improved_and_an_excluded_station_is_replaced(county):
    problem, plan = county
    singles = Plan(plan.stations, (), tuple(VanRoute(r.station, (v,)) for r in plan.van_routes for v in r.villages[1:]))
    assert valid_cost(problem, solve(problem, start=singles, iterations=150_000, threads=1)) < 1.08 * valid_cost(
        problem, plan
    )
    closed = replace(
        problem, stations=tuple(replace(s, status="excluded") if s.id in plan.stations else s for s in problem.stations)
    )
    valid_cost(closed, solve(closed, start=plan, iterations=30_000, threads=1))


def test_what_cannot_be_kept_is_named(county):
    problem, plan = county
    everything = tuple(village.id for village in problem.villages)
    for start, says in (
        (
            Plan((), (), (VanRoute(plan.stations[0], everything, pinned=True),)),
            "V1 is pinned, but cannot be driven.*carries",
        ),
        (Plan((), (), (VanRoute(plan.stations[0], (everything[0], "nowhere"), pinned=True),)), "nowhere is missing"),
        (Plan((), (), (VanRoute(plan.stations[0], ("nowhere",)),)), "has none of these villages"),
    ):
        with pytest.raises(InputError, match=says):
            solve(problem, start=start, iterations=10)
    with pytest.raises(InputError, match="Only the search"):
        solve(problem, start=plan, method="insga2")
    with pytest.raises(NoPlanError, match="keeps what is pinned or moved"):
        solve(problem, start=Plan((), (), (VanRoute(plan.stations[0], everything, kept=everything),)), iterations=500)


def test_the_command_starts_from_a_file_of_version_1(county, tmp_path, capsys):
    problem, plan = county
    write_problem(tmp_path / "problem.json", problem)
    write_plan(tmp_path / "start.json", problem, with_routes(plan, {1: {"pinned": True}}))
    files = [
        str(tmp_path / "problem.json"),
        "--start",
        str(tmp_path / "start.json"),
        "--out",
        str(tmp_path / "plan.json"),
    ]
    assert main(["solve", *files, "--iterations", "3000", "--change-freely"]) == 0
    assert json.loads((tmp_path / "plan.json").read_text())["version"] == 1
    assert [route.villages for route in read_plan(tmp_path / "plan.json").van_routes if route.pinned] == [
        plan.van_routes[1].villages
    ]
    assert "villages are on another route" in capsys.readouterr().out


def as_today(problem, plan):
    homes = {village: route.station for route in plan.van_routes for village in route.villages}
    return replace(problem, villages=tuple(replace(v, station=homes[v.id]) for v in problem.villages))


def test_today_is_completed_to_what_a_plan_of_those_routes_costs(county):
    problem, plan = county
    routes = [
        GivenRoute(r.station, r.villages if n % 2 else sorted(r.villages), bool(n % 2))
        for n, r in enumerate(plan.van_routes[1:])
    ]
    today = price_today(as_today(problem, plan), routes, iterations=20_000, threads=1)
    assert (today.is_today, valid_cost(problem, today)) == (True, pytest.approx(valid_cost(problem, plan), rel=0.002))
    assert {route.villages for route in routes if route.is_ordered} <= {route.villages for route in today.van_routes}


@pytest.mark.parametrize(
    ("vans", "room", "says"),
    [
        ({"capacity": 900}, None, "the capacity is 900 kg"),
        ({"shift": 30}, None, "the shift is 30"),
        ({"count": 2}, None, "there are 2"),
        ({}, 100, "its capacity is 100 kg"),
    ],
)
def test_today_lists_the_rules_that_it_breaks_and_keeps_its_routes(county, vans, room, says):
    problem, plan = county
    problem = replace(
        problem, vans=replace(problem.vans, **vans), stations=tuple(replace(s, capacity=room) for s in problem.stations)
    )
    routes = [GivenRoute(route.station, route.villages, True) for route in plan.van_routes]
    today = price_today(as_today(problem, plan), routes, iterations=3000, threads=1)
    figures = evaluate(without_own_stations(problem), today)
    assert figures.faults
    assert all(says in fault for fault in figures.faults)
    assert sorted(route.villages for route in today.van_routes) == sorted(route.villages for route in plan.van_routes)
    assert figures.totals.vans == pytest.approx(evaluate(problem, plan).totals.vans)
