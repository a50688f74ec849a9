"""Types, trips, hours, windows, yards and the rules on who serves a village."""

from dataclasses import replace

import pytest
from brute_force import cheapest_fleet_cost
from sweeps import sweep

from rural_logistics.solver import (
    TRUCKS,
    VANS,
    InputError,
    Pickup,
    PlanningError,
    Settings,
    Station,
    VehicleType,
    Village,
    evaluate,
    read_plan,
    read_problem,
    simulate,
    solve,
    write_plan,
    write_problem,
)
from rural_logistics.solver.formats.plan_file import plan_to_json
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.studies.catalogue import kind_of
from rural_logistics.solver.studies.kinds.edit import completed_plan
from rural_logistics.solver.studies.running import run_study
from scripts.invented_county import invent
from support import fleet_problem, judge, line_problem, mixed_problem, needs_numba, seeds


def ring(count, **values):
    """Villages 5 km from the station of `line_problem`, east and west by turns."""
    return [Village(f"v{i}", 30 + 5 * (-1) ** i, 0, **{"delivery": 500, **values}) for i in range(count)]


def planned(problem):
    plan = solve(problem, iterations=4000, threads=1)
    assert judge(problem, plan)[1] == []
    return plan, evaluate(problem, plan)


@pytest.mark.parametrize("seed", seeds(80, quick=16))
def test_any_mix_of_keys_gives_a_valid_plan_that_survives_its_files(seed, tmp_path):
    problem = fleet_problem(seed)
    plan = solve(problem, iterations=1500, threads=1)
    totals, faults = judge(problem, plan)
    assert (faults, totals["cost"]) == ([], pytest.approx(evaluate(problem, plan).totals.cost))
    write_problem(tmp_path / "problem.json", problem)
    write_plan(tmp_path / "plan.json", problem, plan)
    assert problem_to_json(read_problem(tmp_path / "problem.json")) == problem_to_json(problem)
    assert read_plan(tmp_path / "plan.json").van_routes == plan.van_routes


@needs_numba
@pytest.mark.parametrize("seed", sweep([1, 3, 4, 5, 7, 9, 10, 11, 13, 14, 15], quick=[11, 13, 14]))
def test_the_search_finds_the_optimum_of_a_tiny_problem(seed):
    """These seeds have few enough plans to try them all."""
    problem = fleet_problem(seed, villages=3, stations=2, cdcs=1, split=False)
    found = evaluate(problem, solve(problem, iterations=40_000, threads=2)).totals.cost
    assert found == pytest.approx(cheapest_fleet_cost(problem))


def test_a_problem_of_the_paper_gives_files_of_version_1():
    problem = mixed_problem(3)
    plan = plan_to_json(problem, solve(problem, iterations=500))
    assert (problem_to_json(problem)["version"], plan["version"]) == (1, 1)
    assert not {"vehicle", "type", "departure"} & {key for route in plan["van_routes"] for key in route}
    assert not {"trips", "types"} & set(problem_to_json(problem)["vans"])


def test_one_van_reloads_and_is_paid_once():
    vans = replace(VANS, capacity=500, trips=None, reload=10, cost_per_hour=60)
    plan, figures = planned(line_problem(*ring(3), vans=vans))
    assert (len(plan.van_routes), len(plan.vans)) == (3, 1)
    assert figures.van_days[0].minutes == pytest.approx(3 * 24 + 2 * 10)
    assert figures.van_days[0].cost == pytest.approx(200 + 30 + 92)


def test_cheap_types_are_used_up_first_and_only_where_they_may_call():
    types = (VehicleType("tricycle", capacity=500, fixed_cost=10, count=2), VehicleType("minivan", capacity=500))
    narrow = Village("cold", 31, 0, delivery=500, van_types=("minivan",))
    plan, _ = planned(line_problem(*ring(3), narrow, vans=replace(VANS, types=types)))
    assert sorted(route.type for route in plan.van_routes) == ["minivan", "minivan", "tricycle", "tricycle"]
    assert next(route.type for route in plan.van_routes if route.villages == ("cold",)) == "minivan"


def test_a_van_leaves_late_rather_than_wait():
    village = Village("a", 35, 0, delivery=1, window=(600, 620))
    _, figures = planned(line_problem(village, vans=replace(VANS, shift=30), settings=Settings(windows="hard")))
    assert (figures.vans[0].departure, figures.van_days[0].minutes) == pytest.approx((588, 24))


def test_a_yard_needs_no_truck():
    yard = Station("Y", 0, 0, yard_of="C")
    plan, figures = planned(line_problem(Village("a", 5, 0, delivery=2000), stations=[yard]))
    assert (plan.truck_routes, figures.vans[0].departure) == ((), pytest.approx(18))


def test_of_plans_that_cost_the_same_the_one_with_even_days_is_taken():
    vans = replace(VANS, capacity=500, trips=5)
    _, figures = planned(line_problem(*ring(6), vans=vans))
    assert [len(day.routes) for day in figures.van_days] == [3, 3]


def test_the_simulation_reckons_each_route_with_its_own_type():
    village = Village("a", 35, 0, pickup=Pickup(0, 100, 200))
    risks = []
    for capacity in (150, 4000):
        problem = line_problem(village, vans=replace(VANS, types=(VehicleType("only", capacity=capacity),)))
        risks.append(simulate(problem, planned(problem)[0]).total.probability.value)
    assert risks == [pytest.approx(1 / 8, abs=0.02), 0]


FAR = Station("T", 90, 0)
IMPOSSIBLE = [
    (line_problem(*ring(4), vans=replace(VANS, capacity=500, count=1)), "At least 3 more"),
    (line_problem(*ring(4), trucks=replace(TRUCKS, capacity=600, count=2)), "Trucks: there are too few"),
    (
        line_problem(*ring(4, service=100), vans=replace(VANS, shift=210, count=2)),
        r"about this many more: 2 × van; or with a shift of 4 h",
    ),
    (
        line_problem(
            *ring(1, van_types=("tricycle",)),
            vans=replace(VANS, types=(VehicleType("tricycle", capacity=300), VehicleType("minivan"))),
        ),
        "tricycle, carries 300 kg. Raise its capacity to at least 500",
    ),
    (
        line_problem(
            *ring(1, van_types=("tricycle",)),
            vans=replace(VANS, types=(VehicleType("tricycle", range=8), VehicleType("minivan"))),
        ),
        "tricycle. The round trip is 10 km: raise their range to at least 10",
    ),
    (line_problem(*ring(1, window=(0, 100)), settings=Settings(windows="hard")), r"closes 36.5 minutes before"),
    (line_problem(*ring(1), vans=replace(VANS, back_by=100)), "be back at least 48.5 minutes later"),
    (line_problem(*ring(1), settings=Settings(radius=3)), "Raise the radius to at least 5"),
    (
        line_problem(*ring(1, station="T"), stations=[Station("S", 30, 0), replace(FAR, status="excluded")]),
        "v0 belongs to T, which is excluded",
    ),
    (
        line_problem(*ring(3, station="T"), stations=[Station("S", 30, 0), replace(FAR, capacity=1000)]),
        r"1,000 kg \(T\). Add at least 500 kg",
    ),
]


@pytest.mark.parametrize(("problem", "fix"), IMPOSSIBLE)
def test_impossible_input_is_explained_with_the_number_that_would_fix_it(problem, fix):
    with pytest.raises((InputError, PlanningError), match=fix):
        solve(problem, iterations=2000, threads=1)


@pytest.mark.parametrize("method", ["insga2", "exact"])
def test_the_papers_methods_refuse_a_new_key_by_name(method):
    with pytest.raises(InputError, match=r"vans\.trips"):
        solve(line_problem(*ring(1), vans=replace(VANS, trips=2)), method=method)


def working_day(problem):
    types = VehicleType("small", capacity=600, fixed_cost=110, count=5), VehicleType("large", capacity=1500)
    return replace(problem, vans=replace(problem.vans, types=types, trips=3, reload=20, shift=480))


@needs_numba
def test_districts_share_the_vehicles_that_there_are():
    problem = working_day(invent(900, 30, seed=5))
    plan = solve(problem, iterations=60_000, threads=2)
    assert judge(problem, plan)[1] == []
    assert len(plan.van_routes) > len(plan.vans)


@needs_numba
@pytest.mark.parametrize("kind", ["growth", "safety", "stations"])
def test_every_study_keeps_to_the_fleet(kind):
    problem = working_day(invent(30, 4, seed=5))
    study = run_study(kind, problem, solve(problem, iterations=3000), {"iterations": 6000})
    assert len(study.planned) > 2
    assert all(
        judge(kind_of(kind).problem_at(problem, study.terms, case.value), case.plan)[1] == [] for case in study.planned
    )


def test_an_edited_plan_keeps_its_vans_and_trips():
    problem = working_day(invent(20, 3, seed=5))
    plan = solve(problem, iterations=1000)
    first = replace(plan.van_routes[0], villages=plan.van_routes[0].villages[::-1])
    edited = completed_plan(problem, replace(plan, van_routes=(first, *plan.van_routes[1:])))
    assert (edited.vans, edited.van_routes[0]) == (plan.vans, first)
