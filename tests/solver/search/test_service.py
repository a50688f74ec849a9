"""Volume, lines, parts, market days, unloading, lunch, one-way vans and investments, in the search."""

from dataclasses import replace

import numpy as np
import pytest
from brute_force import cheapest_line_cost
from sweeps import sweep

from benchmarks.counties import with_the_whole_service
from rural_logistics.solver import (
    TRUCKS,
    VANS,
    Cdc,
    InputError,
    Line,
    NoPlanError,
    Pickup,
    Settings,
    Station,
    VehicleType,
    Village,
    evaluate,
    read_plan,
    read_problem,
    solve,
    write_plan,
    write_problem,
)
from rural_logistics.solver.checks.village_costs import cost_shares
from rural_logistics.solver.checks.village_savings import marginal_costs
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.kernel.parameters import PARAMETERS
from rural_logistics.solver.model.weeks import visiting_days
from rural_logistics.solver.studies.kinds.edit import completed_plan
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study_file import study_from_json, study_to_json
from rural_logistics.solver.today import GivenRoute, price_today
from scripts.invented_county import invent
from support import line_problem, mixed_problem, needs_highs, needs_numba, planned, seeds, service_problem

YARD = Station("Y", 0, 0, yard_of="C")
SPLITTING = Settings(split_villages=True)


@pytest.mark.parametrize("seed", seeds(200, quick=14))
def test_any_mix_of_keys_gives_a_valid_plan_that_survives_its_files(seed, tmp_path):
    problem = service_problem(seed)
    plan, figures = planned(problem, 1500)
    write_problem(tmp_path / "problem.json", problem)
    write_plan(tmp_path / "plan.json", problem, plan)
    assert problem_to_json(read_problem(tmp_path / "problem.json")) == problem_to_json(problem)
    assert read_plan(tmp_path / "plan.json") == plan
    shares, ids = cost_shares(problem, plan, figures), {village.id for village in problem.villages}
    assert (set(shares), sum(shares.values())) == (ids, pytest.approx(figures.totals.cost))
    assert set(marginal_costs(problem, plan, figures)) == ids


@pytest.mark.parametrize("seed", seeds(60, quick=6))
def test_a_plan_can_be_tidied_priced_as_an_edit_and_priced_as_today(seed):
    problem = service_problem(seed, villages=8)
    plan, figures = planned(problem, 600)
    pinned = replace(plan, van_routes=tuple(replace(r, pinned=n == 0) for n, r in enumerate(plan.van_routes)))
    assert planned(problem, 300, start=pinned)[1].totals.cost <= figures.totals.cost + 1e-6
    edited = evaluate(problem, completed_plan(problem, plan))
    assert edited.faults == []
    assert edited.totals.cost <= figures.totals.cost + 0.01
    if homes := {plan.whole(village): route.station for route in plan.van_routes for village in route.villages}:
        villages = tuple(replace(village, station=homes.get(village.id)) for village in problem.villages)
        today = price_today(replace(problem, villages=villages), [], iterations=600, threads=1)
        assert today.villages == plan.villages
        assert {today.whole(v): r.station for r in today.van_routes for v in r.villages}.items() >= homes.items()


@needs_numba
@pytest.mark.parametrize("seed", seeds(24, quick=1))
@pytest.mark.parametrize("kind", ["stations", "safety", "growth", "service", "peak", "subsidy"])
def test_each_study_prices_its_cases_whole(kind, seed):
    problem = service_problem(seed + 100, villages=7, stations=2)
    plan, figures = planned(problem, 600)
    if kind == "peak" and not plan.van_routes:
        with pytest.raises(InputError, match="no vans to study"):
            run_study(kind, problem, plan, {"iterations": 2000})
        return
    study = run_study(kind, problem, plan, {"iterations": 2000, "up_to": 2})
    assert study.base.cost == pytest.approx(figures.totals.cost)
    assert study.planned or kind == "subsidy"
    assert not [fault for case in study.planned for fault in case.faults]
    assert study_from_json(study_to_json(study)) == study


@needs_numba
@pytest.mark.parametrize("seed", sweep(range(80), quick=range(2)))
def test_the_search_finds_the_best_tiny_plan_with_lines(seed):
    paper, mixed = (
        make(seed, villages=3 + (seed >= 60), stations=2, cdcs=1, split=False)
        for make in (mixed_problem, service_problem)
    )
    random = np.random.default_rng(seed)
    lines = tuple(
        Line(
            name,
            tuple(village.id for village in paper.villages if random.random() < 0.7),
            **home,
            capacity=random.uniform(500, 2500),
            volume=random.uniform(3, 15),
            fixed_cost=random.uniform(0, 200),
            cost_per_kg=random.uniform(0, 0.15),
        )
        for name, home in (("bus", {"cdc": "C0"}), ("post", {"station": "S0"}), ("van", {"station": "S1"}))
    )
    villages = tuple(replace(v, carrier_cost=m.carrier_cost) for v, m in zip(paper.villages, mixed.villages))
    settings = replace(paper.settings, density=(160, 400), truck_stay=10, lunch=(200, 260))
    problem = replace(paper, villages=villages, vans=replace(paper.vans, volume=8), lines=lines, settings=settings)
    found = evaluate(problem, solve(problem, iterations=30_000, threads=2)).totals.cost
    assert found == pytest.approx(cheapest_line_cost(problem))


@needs_numba
def test_districts_share_the_room_on_lines(monkeypatch):
    monkeypatch.setattr(PARAMETERS, "districts_from", 40)
    problem = with_the_whole_service(invent(120, 12, cdcs=2, seed=3), lines=20)
    figures = planned(problem, 30_000)[1]
    assert max(line.peak_volume / line.line.volume for line in figures.lines) > 0.8
    assert figures.totals.cost < planned(replace(problem, lines=()), 30_000)[1].totals.cost


def test_parcels_fill_a_van_by_volume_and_produce_by_weight():
    villages = [Village(name, 31, 0, delivery=300) for name in "ab"]
    problem = line_problem(
        *villages, vans=replace(VANS, capacity=1000, volume=3), settings=Settings(density=(150, 500))
    )
    assert len(planned(problem)[0].van_routes) == 2
    dense = replace(problem, villages=(villages[0], replace(villages[1], density=(300, 500))))
    assert [route.peak_volume for route in planned(dense)[1].vans] == pytest.approx([3])


def test_trucks_carry_the_mixed_freight():
    villages = Village("a", 31, 0, delivery=600, density=(100, 100)), Village("b", 31, 0, delivery=600)
    figures = planned(line_problem(*villages, trucks=replace(TRUCKS, volume=4), settings=Settings(density=(600, 600))))[
        1
    ]
    assert sorted(route.peak_volume for route in figures.trucks) == pytest.approx([3, 4])


def test_a_station_opens_only_to_feed_a_line():
    stations = Station("S", 30, 0, rent=100), Station("far", 60, 0, rent=10)
    villages = Village("a", 31, 0, delivery=50, station="S"), Village("b", 400, 0, delivery=50)
    problem = line_problem(*villages, stations=stations, lines=(Line("post", ("b",), station="far", fixed_cost=5),))
    plan, figures = planned(problem)
    assert (plan.by_line, figures.stations["far"].load) == ({"post": ("b",)}, 50)


def test_a_line_opens_for_villages_of_which_none_would_pay_for_it():
    villages = [Village(f"{x}", x, 0, delivery=10) for x in range(40, 100, 10)]
    line = Line("bus", tuple(village.id for village in villages), cdc="C", fixed_cost=100)
    assert planned(line_problem(Village("near", 30, 0, delivery=9), *villages, lines=(line,)))[0].by_line == {
        "bus": line.villages
    }


def test_a_full_line_is_named_where_there_is_no_plan():
    villages = [Village(name, 400, 0, delivery=60) for name in "ab"]
    with pytest.raises(NoPlanError, match="Line bus carries 120 kg; its capacity is 100 kg"):
        solve(line_problem(*villages, lines=(Line("bus", ("a", "b"), cdc="C", capacity=100),)), iterations=500)


def test_too_little_load_space_is_named_with_its_fix():
    problem = line_problem(
        Village("a", 31, 0, delivery=800), vans=replace(VANS, volume=4), settings=Settings(density=(160, 400))
    )
    with pytest.raises(InputError, match="a needs 5 m³ but a van holds 4 m³"):
        solve(problem)
    with pytest.raises(InputError, match=r"capacity to at least 800\. a needs 5 m³"):
        solve(replace(problem, vans=replace(problem.vans, capacity=700)))
    crowd = replace(problem, villages=tuple(Village(name, 31, 0, delivery=480) for name in "abc"))
    with pytest.raises(InputError, match="3 villages need 9 m³, and all 2 can move 8 m³"):
        solve(replace(crowd, vans=replace(crowd.vans, count=2)))


def test_the_parts_of_a_village_share_a_station():
    """Each station has room for the seat alone, or for one small village and a part."""
    stations = [Station(name, x, 0, capacity=9000, status="required") for name, x in (("S", 30), ("T", 32))]
    villages = (
        Village("seat", 31, 0, delivery=9000),
        Village("a", 29, 0, delivery=500),
        Village("b", 33, 0, delivery=500),
    )
    plan, figures = planned(line_problem(*villages, stations=stations, settings=SPLITTING))
    assert plan.parts == {"seat": 3}
    assert sorted(station.load for station in figures.stations.values()) == [1000, 9000]


def test_a_village_that_no_van_holds_is_not_cut_if_its_carrier_is_cheaper():
    for price, parts in ((150, {}), (3000, {"seat": 2})):
        seat = Village("seat", 31, 0, delivery=5000, carrier_cost=price)
        assert planned(line_problem(seat, Village("a", 30, 1, delivery=10), settings=SPLITTING))[0].parts == parts


def test_a_village_is_cut_for_the_type_that_gets_there():
    types = VehicleType("large", range=10), VehicleType("small", capacity=1000)
    problem = line_problem(Village("a", 50, 0, delivery=2500), vans=replace(VANS, types=types), settings=SPLITTING)
    assert planned(problem)[0].parts == {"a": 3}


def test_a_part_may_not_take_another_villages_id():
    problem = line_problem(Village("a", 31, 0, delivery=5000), Village("a#2", 31, 0), settings=SPLITTING)
    with pytest.raises(InputError, match="another village has the id a#2"):
        solve(problem)


@needs_numba
def test_growth_finds_plans_beyond_what_one_van_holds():
    problem = line_problem(Village("seat", 31, 0, delivery=3000), Village("a", 33, 0, delivery=300), settings=SPLITTING)
    study = run_study("growth", problem, planned(problem)[0], {"iterations": 3000, "up_to": 3})
    assert (study.cases[-1].value, study.cases[-1].plan.parts) == (3, {"seat": 3})


def test_a_van_calls_on_market_days_only_and_brings_all_since_the_last():
    villages = Village("a", 31, 0, delivery=100, on_days=(0, 1), visits=6), Village("b", 32, 0, delivery=10, visits=2)
    plan, figures = planned(line_problem(*villages, settings=Settings(days=6)))
    assert visiting_days(plan)["a"] == [0, 1]
    assert [call.delivery for route in figures.vans for call in route.calls if call.id == "a"] == [500, 100]


def test_a_one_way_van_pays_no_way_back_and_takes_no_pickup():
    villages = [Village(f"{x}", x, 0, delivery=10) for x in (20, 10, 300)]
    types = VehicleType("hired", returns=False, trips=3), VehicleType("own", fixed_cost=1000)
    problem = line_problem(*villages, stations=[YARD], vans=replace(VANS, types=types))
    plan, figures = planned(problem)
    assert ([route.villages for route in plan.van_routes], figures.km) == ([("10", "20", "300")], 300)
    sender = replace(problem, villages=(*villages[:2], Village("farm", 5, 0, pickup=Pickup(1, 2, 3))))
    assert [route.type for route in planned(sender)[0].van_routes] == ["own"]
    with pytest.raises(InputError, match="farm has pickups, but no van that may call there returns"):
        solve(replace(sender, vans=replace(VANS, returns=False)))


def test_lunch_stops_the_clock_and_unloading_lengthens_a_trucks_day():
    village = Village("a", 55, 0, delivery=100, window=(300, 310))
    settings = Settings(handover=0, handling=0, windows="hard", lunch=(200, 290), truck_stay=15)
    plan, figures = planned(line_problem(village, vans=replace(VANS, shift=120), settings=settings))
    assert (plan.van_routes[0].departure, figures.vans[0].minutes, figures.trucks[0].minutes) == pytest.approx(
        (150, 120, 95)
    )


@pytest.mark.parametrize(("back_by", "later"), [(150, 138), (200, 88)])
def test_the_advice_to_be_back_later_counts_lunch_and_works(back_by, later):
    settings = Settings(handling=0, lunch=(150, 270))
    problem = line_problem(Village("a", 40, 0, delivery=1), vans=replace(VANS, back_by=back_by), settings=settings)
    with pytest.raises(InputError, match=f"at least {later} minutes later"):
        solve(problem)
    assert planned(replace(problem, vans=replace(VANS, back_by=back_by + later)), 100)[0].van_routes


def test_the_search_weighs_building_against_driving():
    stations = Station("new", 40, 0, investment=200_000, life=10), Station("old", 30, 0)
    problem = line_problem(Village("a", 40, 0, delivery=100), stations=stations, vans=replace(VANS, cost_per_km=5))
    assert planned(problem)[0].stations == ("old",)  # 74.45 a day against 70 of driving
    plan, figures = planned(replace(problem, settings=Settings(discount=0)))
    assert (plan.stations, figures.totals.rent) == (("new",), pytest.approx(20_000 / 365))


@pytest.mark.parametrize("method", ["insga2", pytest.param("exact", marks=needs_highs)])
def test_the_papers_methods_take_the_keys_that_change_no_plan(method):
    problem = line_problem(
        Village("a", 35, 0, delivery=10, people=500), settings=Settings(overhead=7, cost_per_kg=0.1, discount=0)
    )
    problem = replace(problem, cdcs=(Cdc("C", 0, 0, investment=7300, life=10),), vans=replace(VANS, co2_per_km=0.2))
    assert planned(problem, 200, method=method)[1].totals.cost == pytest.approx(750 + 7 + 1 + 2)


def test_today_keeps_its_villages_off_the_lines():
    villages = Village("a", 31, 0, delivery=700, station="S"), Village("b", 32, 0, delivery=10)
    settings = Settings(density=(100, 100), lunch=(100, 160))
    problem = line_problem(
        *villages, vans=replace(VANS, volume=5), settings=settings, lines=(Line("bus", ("a", "b"), cdc="C"),)
    )
    today = price_today(problem, [GivenRoute("S", ["a"], True)], iterations=500, threads=1)
    assert today.by_line == {"bus": ("b",)}
    assert evaluate(problem, today).faults == ["Route V1 carries 7 m³; the load space is 5 m³."]


@pytest.mark.parametrize("start", [{"cdc": "C"}, {"station": "S"}])
@pytest.mark.parametrize("days", [1, 6])
@pytest.mark.parametrize("routes", [[GivenRoute("S", ["a"], True)], []])
def test_todays_riders_stay_on_their_line_however_dear_or_full_it_is(start, days, routes):
    villages = Village("a", 31, 0, delivery=70, station="S"), Village("b", 32, 0, delivery=10, carrier_cost=0)
    lines = Line("bus", ("a", "b"), capacity=4, fixed_cost=900, **start), Line("free", ("b",), cdc="C")
    problem = line_problem(*villages, settings=Settings(days=days), lines=lines)
    today = price_today(problem, routes, {"b": "bus"}, iterations=300, threads=1)
    assert (today.by_line, today.by_carrier) == ({"bus": ("b",)}, ())
    assert evaluate(problem, today).faults == ["Line bus carries 10 kg; its capacity is 4 kg."]


@pytest.mark.parametrize("start", [{"cdc": "C"}, {"station": "S"}])
def test_a_today_may_have_only_riders_but_none_that_its_line_does_not_pass(start):
    problem = line_problem(Village("a", 31, 0, delivery=5000), lines=(Line("bus", ("a",), **start),))
    problem = replace(problem, settings=Settings(split_villages=True))
    today = price_today(problem, [], {"a": "bus"}, iterations=300, threads=1)
    assert (today.by_line, today.van_routes, evaluate(problem, today).faults) == ({"bus": ("a",)}, (), [])
    assert today.stations == (("S",) if "station" in start else ())
    with pytest.raises(InputError, match="a may not use line post"):
        price_today(problem, [], {"a": "post"})
