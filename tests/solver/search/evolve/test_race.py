"""The best third of a stage go on to a longer run."""

import pytest

from rural_logistics.solver.search.data.parameters import PARAMETERS
from rural_logistics.solver.search.evolve.race import Race


@pytest.mark.parametrize(("gap", "advances"), [(0.5, True), (2.5, True), (3.5, False), (9.0, False)])
def test_only_the_third_with_the_smallest_gaps_advances(gap, advances):
    race = Race(PARAMETERS)
    for rival in range(1, 9):
        race.advances(0, rival)
    assert race.advances(0, gap) == advances


def test_each_stage_has_its_own_rivals_and_the_last_leads_nowhere():
    race = Race(PARAMETERS)
    race.advances(0, 1)
    assert [race.advances(stage, 5) for stage in range(PARAMETERS.stages)] == [False, True, False]
