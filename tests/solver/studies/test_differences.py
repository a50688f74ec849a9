"""Two problems that differ in anything show it, even where their sums agree."""

import json
from dataclasses import fields, replace

import numpy as np
import pytest

from rural_logistics.solver import Cdc, Firm, Fleet, Line, Settings, Station, Village
from rural_logistics.solver.model.keys import keys
from rural_logistics.solver.studies.differences import assumptions_of, differences
from support import line_problem

A, B = Village("A", 35, 0, delivery=10, window=(100, 200)), Village("B", 40, 0, delivery=30, window=(300, 400))
PROBLEM = line_problem(A, B)


def labels(one, other):
    stored = json.loads(json.dumps(assumptions_of(one)))
    return [each.label for each in differences(stored, assumptions_of(other))]


def test_lines_without_a_limit_do_not_read_as_lines_without_room():
    one, other = (replace(PROBLEM, lines=(Line("L", ("A",), cdc="C", volume=m3),)) for m3 in (None, 2))
    assert differences(assumptions_of(one), assumptions_of(other)) == (
        ("Load space of the lines", "no limit", "2 (in all)"),
    )


def test_every_field_of_a_problem_is_a_key():
    parts = {
        "cdcs": Cdc,
        "stations": Station,
        "villages": Village,
        "trucks": Fleet,
        "vans": Fleet,
        "settings": Settings,
        "lines": Line,
        "firms": Firm,
    }
    own = {f"{part}.{field.name}" for part, kind in parts.items() for field in fields(kind)}
    assert own - {"trucks.returns"} == {key.path for key in keys()}


@pytest.mark.parametrize(("key", "label"), [("delivery", "Delivery"), ("window", "Villages with a time window")])
def test_values_that_change_places(key, label):
    swapped = replace(A, **{key: getattr(B, key)}), replace(B, **{key: getattr(A, key)})
    assert labels(PROBLEM, replace(PROBLEM, villages=swapped)) == [label]


def test_one_leg_of_a_matrix_counts_but_the_order_of_places_does_not():
    km = np.array([[0, 5, 10], [5, 0, 6], [10, 6, 0.0]])
    problem = replace(PROBLEM, vans=replace(PROBLEM.vans, km=km))
    turned = replace(problem, villages=(B, A), vans=replace(problem.vans, km=km[np.ix_([0, 2, 1], [0, 2, 1])]))
    closed = replace(problem, vans=replace(problem.vans, km=np.where(km == 6, np.inf, km)))
    assert (labels(problem, turned), labels(problem, closed)) == ([], ["Vans · Distances"])


def test_another_candidate_is_no_other_rent():
    more = replace(PROBLEM, stations=(*PROBLEM.stations, Station("T", 1, 1, rent=50)))
    dearer = replace(more, stations=(replace(more.stations[0], rent=101), more.stations[1]))
    assert (labels(PROBLEM, more), labels(PROBLEM, dearer)) == (["Candidate stations"], ["Candidate stations", "Rent"])
