"""Every declared key changes the problem, survives a file and shows in a comparison."""

from dataclasses import replace

import numpy as np
import pytest

from rural_logistics.solver import (
    TRUCKS,
    VANS,
    Cdc,
    Firm,
    InputError,
    Line,
    Pickup,
    Plan,
    Settings,
    TruckRoute,
    TruckStop,
    VanRoute,
    VehicleType,
    Village,
    evaluate,
    read_problem,
    solve,
    write_problem,
)
from rural_logistics.solver.formats.problem_file import problem_from_json, problem_to_json
from rural_logistics.solver.model.figures import Totals, cost_parts
from rural_logistics.solver.model.keys import LISTS, Kind, beyond_the_paper, keys, version_for
from rural_logistics.solver.studies.differences import assumptions_of, differences
from support import line_problem

PROBLEM = line_problem(Village("A", 35, 0, delivery=10))
#: For the keys whose kind does not say what they may hold.
OWN_VALUES = {"trucks.home": "C", "stations.yard_of": "C", "villages.cdc": "C", "villages.pickup": Pickup(1, 2, 3)}
OWN_VALUES |= {"lines.villages": (), "lines.cdc": "C", "firms.share": 1.0, "settings.days_a_year": 312}
BY_KIND = {
    Kind.TEXT: "Other",
    Kind.ID: "S",
    Kind.IDS: ("small",),
    Kind.INTERVAL: (100.0, 200.0),
    Kind.TRIANGLE: (1.0, 1.5, 2.0),
    Kind.MATRIX: np.array([[0, 7.0], [8, 0]]),
    Kind.TYPES: (VehicleType("small", capacity=500.0),),
    Kind.PAIR: (160.0, 400.0),
    Kind.DAYS: (0, 2),
    Kind.SHARES: {"F": 1.0},
    Kind.WHOLE: 2,
    Kind.COUNT: 2,
}
each_key = pytest.mark.parametrize("key", keys(), ids=lambda key: key.path)


def record_of(problem, key):
    part = getattr(problem, key.part)
    return part[0] if key.part in LISTS else part


def other_value(key):
    if key.kind is Kind.FLAG:
        return not key.default
    if key.kind is Kind.CHOICE:
        return next(choice for choice in key.choices if choice != key.default)
    return OWN_VALUES.get(key.path, BY_KIND.get(key.kind, 0.75))


def before(key):
    """The problem with what the key depends on."""
    if key.name == "minutes":
        return replace(PROBLEM, trucks=replace(TRUCKS, km=np.ones((2, 2))), vans=replace(VANS, km=np.ones((2, 2))))
    if key.part == "lines":
        return replace(PROBLEM, lines=(Line("L", ("A",), **{"station": "S"} if key.name == "cdc" else {"cdc": "C"}),))
    if key.part == "firms" or key.name == "shares":
        return replace(PROBLEM, firms=(Firm("F", 0.9995),))
    if key.name in ("life", "discount", "days_a_year"):
        return replace(PROBLEM, cdcs=(Cdc("C", 0, 0, investment=1000),))
    return replace(PROBLEM, settings=Settings(days=3)) if key.name in ("visits", "on_days") else PROBLEM


def after(key):
    record = replace(record_of(before(key), key), **{key.name: other_value(key)})
    if key.path in ("lines.cdc", "lines.station"):
        record = replace(record, **{"cdc" if key.name == "station" else "station": None})
    return replace(before(key), **{key.part: (record,) if key.part in LISTS else record})


@each_key
def test_it_survives_a_file_of_its_version(key, tmp_path):
    write_problem(tmp_path / "problem.json", after(key))
    read = read_problem(tmp_path / "problem.json")
    assert not np.array_equal(getattr(record_of(before(key), key), key.name), other_value(key))
    assert np.array_equal(getattr(record_of(read, key), key.name), other_value(key))
    assert version_for(read) == key.since


@each_key
def test_a_value_of_another_kind_is_refused_by_name(key):
    document = problem_to_json(before(key))
    (document[key.part][0] if key.part in LISTS else document[key.part])[key.name] = {"not": {}}
    with pytest.raises(InputError, match=rf"{key.part}(\[0\])?\.{key.name}(\.not)? is an object"):
        problem_from_json(document | {"version": key.since})


@pytest.mark.parametrize("key", [key for key in keys() if key.name != "name"], ids=lambda key: key.path)
def test_it_shows_in_a_comparison(key):
    found = {each.label: each for each in differences(assumptions_of(before(key)), assumptions_of(after(key)))}
    assert found[key.full_label].one != found[key.full_label].other


@pytest.mark.parametrize("key", [key for key in keys() if key.since > 1 and key.changes_plan], ids=lambda key: key.path)
def test_the_papers_methods_refuse_a_later_key_by_name(key):
    problem = after(key)
    if key.name == "split_villages":  # it is refused only where a village must be cut
        assert solve(problem, method="insga2", iterations=50).parts == {}
        problem = replace(problem, vans=replace(VANS, capacity=6))
    with pytest.raises(InputError, match=key.path):
        solve(problem, method="insga2")


@pytest.mark.parametrize("key", [key for key in keys() if not key.changes_plan], ids=lambda key: key.path)
def test_a_key_that_changes_no_plan_changes_no_cost_but_the_overhead(key):
    plan = Plan(("S",), (TruckRoute("C", (TruckStop("S", 10, 0),)),), (VanRoute("S", ("A",)),))
    totals = evaluate(after(key), plan).totals
    assert totals.cost - totals.overhead == pytest.approx(750, abs=1e-9)
    assert not beyond_the_paper(after(key))


def test_every_field_of_the_totals_is_a_part_of_the_cost_or_no_cost():
    names = set(Totals.__dataclass_fields__)
    assert names - {part.name for part in cost_parts()} == {"freight", "income", "subsidy"}
    assert (
        Totals(**{name: 2.0**power for power, name in enumerate(Totals.__dataclass_fields__)}).cost
        == 1 + 2 + 4 + 8 + 128 + 256 + 512
    )


@pytest.mark.parametrize("key", [key for key in keys() if key.since > 1], ids=lambda key: key.path)
def test_a_file_of_an_earlier_version_is_read_as_its_release_read_it(key):
    document = problem_to_json(before(key))
    (document[key.part][0] if key.part in LISTS else document[key.part])[key.name] = {"not": "that"}
    assert version_for(problem_from_json(document | {"version": key.since - 1})) < key.since
