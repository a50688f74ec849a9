"""The benchmark that says what each part of the search is worth."""

from dataclasses import fields

import pytest

from benchmarks.ablation import Case, changed, outcome_of, paired
from rural_logistics.solver.kernel.parameters import PARAMETERS, Parameters
from rural_logistics.solver.search.evolve.catalogue import Operator
from support import needs_numba


def test_a_variant_switches_operators_off_and_sets_parameters():
    parameters, repertoire = changed("CROSS,hot=3,rungs=2")
    assert (parameters.hot, repr(parameters.rungs), repertoire.switched_off) == (3, "2", {Operator.CROSS})
    assert PARAMETERS.hot != 3
    with pytest.raises(ValueError, match="heat=3 is neither"):
        changed("heat=3")


def test_changes_are_paired_by_case():
    usual = {"a": 100, "b": 1000, "left out": 5}
    assert paired(usual, {"b": 1030, "a": 101}) == pytest.approx((2, 1))


@needs_numba
def test_a_case_repeats_exactly_and_a_variant_reaches_the_search():
    case = Case("narrow windows", half=0, seed=1, iterations=20_000)
    usual = outcome_of(case)
    assert outcome_of(case) == usual
    assert ("CROSS" in usual.counters, "CROSS" in outcome_of(case, "CROSS").counters) == (True, False)
    assert outcome_of(case, "mean_removed=4").cost != usual.cost


def test_the_search_has_at_most_fifty_parameters():
    assert len(fields(Parameters)) <= 50
