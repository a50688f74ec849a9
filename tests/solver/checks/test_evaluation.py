"""`evaluate` against figures worked out by hand."""

import json
from dataclasses import asdict, replace

import numpy as np
import pytest

from rural_logistics.solver import (
    TRUCKS,
    VANS,
    Cdc,
    InputError,
    Pickup,
    Plan,
    Problem,
    Settings,
    Station,
    TruckRoute,
    TruckStop,
    VanRoute,
    Village,
    evaluate,
)
from rural_logistics.solver.formats.problem_file import problem_to_json
from scripts.judge import judge
from support import line_problem

A = Village("A", 35, 0, delivery=1000, pickup=Pickup(100, 200, 600), window=(160, 200), service=10)
B = Village("B", 40, 0, delivery=1000, pickup=Pickup(2000, 2000, 2000), window=(100, 150))
PROBLEM = line_problem(A, B)
TRUCK = TruckRoute("C", (TruckStop("S", 2000, 2400),))
PLAN = Plan(("S",), (TRUCK,), (VanRoute("S", ("A", "B")),))


def test_times_loads_and_money():
    evaluation = evaluate(PROBLEM, PLAN)
    (van,) = evaluation.vans
    assert evaluation.faults == []
    assert van.departure == 120 + 2 * 9  # the truck is there at minute 40, before the handover
    assert [(c.arrival, c.early, c.late, c.load_after) for c in van.calls] == [(150, 10, 0, 1400), (172, 0, 22, 2400)]
    assert (van.km, van.minutes, van.peak_load) == (20, 58, 2400)
    totals = evaluation.totals
    assert (totals.rent, totals.trucks, totals.vans) == (100, 350 + 90, 220)
    assert totals.penalty == pytest.approx(0.4 * 10 + 0.8 * 22)
    assert (totals.freight, totals.income, totals.subsidy) == (4275, 5 * 4275, 2.5 * 4275)
    assert totals.profit == pytest.approx(7.5 * 4275 - 781.6)
    assert totals.subsidy_needed == 0


def test_vans_wait_for_a_truck_that_comes_after_the_handover():
    assert evaluate(replace(PROBLEM, settings=Settings(handover=10)), PLAN).vans[0].departure == 40 + 18


def test_routes_sum_to_the_totals_even_with_an_idle_station():
    idle = Station("I", 0, 5, rent=70, status="required")
    plan = Plan(("S", "I"), (TRUCK,), (VanRoute("S", ("A",)), VanRoute("S", ("B",))))
    evaluation = evaluate(replace(PROBLEM, stations=(*PROBLEM.stations, idle)), plan)
    assert [van.rent for van in evaluation.vans] == pytest.approx([170 * 1275 / 4275, 170 * 3000 / 4275])
    for figure in ("cost", "income", "subsidy", "profit"):
        rows = sum(getattr(route, figure) for route in evaluation.trucks + evaluation.vans)
        assert rows == pytest.approx(getattr(evaluation.totals, figure))


HALF = TruckRoute("C", (TruckStop("S", 1000, 1200),))
BLOCKED = np.array([[0, 1, 1], [1, 0, np.inf], [1, 1, 0]])


BROKEN = [
    ({}, {"van_routes": (VanRoute("S", ("A",)),)}, "B is visited 0 times"),
    ({}, {"van_routes": (VanRoute("S", ("A", "B", "A")),)}, "A is visited 2 times"),
    ({}, {"van_routes": (*PLAN.van_routes, VanRoute("S", ()))}, "V2 has no stops"),
    ({}, {"stations": ()}, "is not open"),
    ({}, {"truck_routes": (HALF,)}, "Trucks move 1,000 kg for station S where its vans need 2,000"),
    ({"vans": replace(VANS, capacity=2900)}, {"van_routes": (VanRoute("S", ("B", "A")),)}, "carries 3,000 kg"),
    ({"vans": replace(VANS, range=19)}, {}, "V1 is 20 km long"),
    ({"vans": replace(VANS, shift=57)}, {}, "V1 lasts 58 minutes"),
    ({"vans": replace(VANS, km=BLOCKED)}, {}, "cannot be driven"),
    ({"trucks": replace(TRUCKS, capacity=2399)}, {}, "T1 carries 2,400 kg"),
    ({"stations": (Station("S", 30, 0, capacity=4399),)}, {}, "handles 4,400 kg"),
    ({"stations": (Station("S", 30, 0, status="excluded"),)}, {}, "is excluded"),
    (
        {"stations": (*PROBLEM.stations, Station("T", 0, 0)), "settings": Settings(max_stations=1)},
        {"stations": ("S", "T")},
        "2 stations are open; the limit is 1",
    ),
    ({"settings": Settings(split_trucks=False)}, {"truck_routes": (HALF, HALF)}, "Several trucks share"),
    ({"cdcs": (Cdc("C", 0, 0), Cdc("D", 0, 0)), "villages": (replace(A, cdc="D"), B)}, {}, "Freight of D"),
]


@pytest.mark.parametrize(("problem", "plan", "fault"), BROKEN)
def test_each_broken_rule_is_named(problem, plan, fault):
    assert fault in "\n".join(evaluate(replace(PROBLEM, **problem), replace(PLAN, **plan)).faults)


@pytest.mark.parametrize(("problem", "plan"), [case[:2] for case in BROKEN if "no stops" not in case[2]])
def test_the_judge_of_the_tests_finds_each_too(problem, plan):
    routes = json.loads(json.dumps(asdict(replace(PLAN, **plan))))
    assert judge(problem_to_json(PROBLEM), json.loads(json.dumps(asdict(PLAN)))).faults == []
    assert judge(problem_to_json(replace(PROBLEM, **problem)), routes).faults


def test_a_plan_for_another_problem_is_refused():
    with pytest.raises(InputError, match="names B, which is not in the problem"):
        evaluate(line_problem(A), PLAN)


def test_one_trip_too_many_and_a_late_return_are_faults():
    cdc, station = Cdc("C", 0, 0), Station("S", 0, 0)
    villages = Village("a", 25, 0, delivery=1), Village("b", 25, 0, delivery=1)
    trips = tuple(VanRoute("S", (village.id,), "one") for village in villages)
    plan = Plan(("S",), (TruckRoute("C", (TruckStop("S", 2, 0),)),), trips)

    def faults(**vans):
        return evaluate(
            Problem((cdc,), (station,), villages, vans=replace(VANS, **vans), settings=Settings(handling=0)), plan
        ).faults

    assert faults(trips=2, back_by=360) == []
    assert faults(trips=1) == ["Van 1 makes 2 trips; the limit is 1."]
    assert faults(trips=2, back_by=350) == ["Route V1 + V2 ends 10 minutes after its vehicle must be back."]
