"""An update keeps stations, vans and names, and says what it could not keep."""

import math
from dataclasses import replace

import numpy as np
import pytest

from rural_logistics.solver import InputError, Pickup, Station, Village, evaluate, read_plan, solve
from rural_logistics.solver.formats.plan_file import save_plan
from rural_logistics.solver.model.plan import Plan, TruckRoute, TruckStop, VanRoute
from rural_logistics.solver.model.problem import EXCLUDED, VANS
from rural_logistics.solver.updating.changes import Changes, describe_fresh
from rural_logistics.solver.updating.standing import standing_of
from rural_logistics.solver.updating.update import update
from support import judge, line_problem, seeds, service_problem

NEAR, FAR = Station("S", 30, 0, rent=100), Station("F", 60, 0, rent=100)


def updated(problem, adopted, **options):
    found = update(problem, adopted, **{"iterations": 6000, "threads": 1} | options)
    assert (
        judge(
            found.problem.without_villages({row.village for row in found.plan.unserved}),
            replace(found.plan, unserved=()),
        )[1]
        == []
    )
    return found


def changes_of(old, adopted, found):
    pairs = (old, adopted), (found.problem, found.plan)
    return Changes(*(standing_of(problem, plan, evaluate(problem, plan)) for problem, plan in pairs))


def three_vans(**changes):
    """Each village fills most of a van."""
    villages = [Village(name, 30 + 5 * n, 5, delivery=2100) for n, name in enumerate("abc")]
    routes = tuple(VanRoute("S", (name,)) for name in "abc")
    adopted = Plan(("S",), (TruckRoute("C", (TruckStop("S", 6300, 0),)),), routes)
    return line_problem(*villages, stations=(NEAR, FAR), **changes), adopted


def names(problem, plan):
    return {route.calls[0].id: route.name for route in evaluate(problem, plan).vans}


def test_a_van_that_is_gone_leaves_a_gap_and_a_new_one_gets_a_new_number(tmp_path):
    old, adopted = three_vans()
    problem = old.without_villages({"b"})
    found = updated(problem, adopted)
    save_plan(tmp_path / "plan.json", problem, found.plan)
    assert names(problem, read_plan(tmp_path / "plan.json")) == {"a": "V1", "c": "V3"}
    changes = changes_of(old, adopted, found)
    assert (changes.withdrawn, changes.hired, changes.gone, changes.kept) == (["Van V2"], [], ["b"], ["a", "c"])
    again = updated(old, found.plan)
    assert names(old, again.plan) == {"a": "V1", "c": "V3", "b": "V4"}
    assert changes_of(problem, found.plan, again).hired == ["Van V4"]


def test_stations_stay_unless_asked_and_the_fresh_plan_says_what_that_costs():
    old, adopted = three_vans()
    problem = replace(old, stations=(replace(NEAR, rent=5000), FAR))
    found = updated(problem, adopted)
    assert (found.plan.stations, found.fresh.stations, found.notes) == (("S",), ("F",), ())
    assert found.problem.stations == problem.stations
    assert updated(problem, adopted, keep_stations=False).plan.stations == ("F",)


def test_another_station_opens_only_where_there_is_no_plan_without_it():
    old, adopted = three_vans()
    found = updated(replace(old, stations=(replace(NEAR, capacity=4500), FAR, Station("G", 61, 0))), adopted)
    assert len(found.plan.stations) == 2
    assert "S" in found.plan.stations
    assert found.notes[0].startswith("No valid plan was found with the adopted stations alone, so these open: ")
    excluded = updated(replace(old, stations=(replace(NEAR, status=EXCLUDED), FAR)), adopted)
    assert (excluded.plan.stations, set(names(old, excluded.plan).values())) == (("F",), {"V1", "V2", "V3"})


def test_a_station_that_no_truck_reaches_closes():
    old, adopted = three_vans()
    km = np.array([[0, math.inf, 60], [math.inf, 0, math.inf], [60, math.inf, 0]])
    found = updated(replace(old, trucks=replace(old.trucks, km=km)), adopted)
    assert found.plan.stations == ("F",)
    assert found.notes[0] == "These stations close, because no truck can reach them any more: S."


def test_counted_vans_are_hired_where_they_must_be_but_not_by_the_command():
    old, adopted = three_vans(vans=replace(VANS, count=3))
    problem = replace(old, villages=(*old.villages, Village("d", 31, 3, delivery=2100)))
    found = updated(problem, adopted)
    assert (found.problem.vans.count, changes_of(old, adopted, found).hired) == (4, ["Truck T2", "Van V4"])
    assert found.notes[0].endswith("so it counts on more: Vans: 3 → 4.")
    with pytest.raises(Exception, match="too few vehicles"):
        update(problem, adopted, may_ease=False, iterations=3000, threads=1)


def test_a_pin_outlasts_a_village_that_is_gone_and_is_freed_only_if_it_cannot_be_driven():
    old = line_problem(*(Village(name, 30 + n, 5, delivery=1300) for n, name in enumerate("abc")))
    trucks = (TruckRoute("C", (TruckStop("S", 3900, 0),)),)
    adopted = Plan(("S",), trucks, (VanRoute("S", ("c", "a", "b"), pinned=True),))
    (route,) = updated(old.without_villages({"a"}), adopted).plan.van_routes
    assert (route.villages, route.pinned) == (("c", "b"), True)
    heavier = replace(old, villages=tuple(replace(v, delivery=1400) for v in old.villages))
    assert updated(heavier, adopted).notes == (
        "These could not stay on the routes to which they were pinned or moved: a, b, c.",
    )
    with pytest.raises(InputError, match="Unpin it"):
        update(heavier, adopted, may_ease=False, iterations=3000, threads=1)


def test_freight_that_is_no_longer_carried_does_not_pass_for_a_saving():
    old, adopted = three_vans()
    problem = replace(old, villages=(*old.villages[:2], replace(old.villages[2], y=900)))
    changes = changes_of(old, adopted, updated(problem, adopted, leave_out_unservable=True))
    assert changes.now.cost < changes.before.cost
    more = changes.now.cost - changes.before.shares["a"] - changes.before.shares["b"]
    assert "no longer served: 1, with 2,100 kg a day" in changes.summary("old")
    assert changes.summary("old").endswith(f"Serving the others costs ¥{more:,.2f} a day more than it did.")
    assert changes.village_table().rows[0][:2] == ["c", "no longer served"]


def test_a_small_saving_is_not_to_be_trusted():
    assert describe_fresh(1000, 995).startswith("A fresh plan would save ¥5.00 a day (0.5 %), which is too little")
    assert describe_fresh(1000, 950).startswith("A fresh plan would save ¥50.00 a day (5.0 %). That search was short")


@pytest.mark.parametrize("seed", seeds(40, 4))
def test_any_plan_can_be_updated(seed):
    """With lines, carriers, parts, market days, lunch, types and trips, and at times another length of the week."""
    problem, random = service_problem(seed, villages=12), np.random.default_rng(seed)
    old = problem.without_villages({problem.villages[0].id})
    lighter = (
        replace(v, delivery=0.9 * v.delivery, pickup=Pickup(*(0.9 * kg for kg in v.pickup))) for v in old.villages
    )
    old = replace(old, villages=tuple(lighter))
    if seed % 3 == 0:
        daily = tuple(replace(v, visits=None, on_days=None) for v in old.villages)
        old = replace(old, villages=daily, settings=replace(old.settings, days=int(random.integers(1, 8))))
    adopted = solve(old, iterations=4000, threads=1, leave_out_unservable=True)
    found = updated(problem.without_villages({problem.villages[1].id}), adopted, leave_out_unservable=True)
    changes, figures = changes_of(old, adopted, found), evaluate(found.problem, found.plan)
    assert set(found.plan.stations) == set(adopted.stations) or found.notes
    assert {driver.label for driver in changes.now.drivers} == {d.label for d in figures.truck_days + figures.van_days}
    assert not found.fresh or evaluate(found.problem, found.fresh).totals.cost < figures.totals.cost
    listed = {row[0]: set(row[1].split(", ")) for row in changes.village_table().rows}
    moved = {name for name, what in listed.items() if what & {"station", "days", "vehicle"}}
    assert moved == {changes.name("villages", v) for v in changes.common if v not in changes.kept}
    same = changes_of(found.problem, found.plan, found)
    assert (same.reprinted, same.village_table().rows) == ([], [])
