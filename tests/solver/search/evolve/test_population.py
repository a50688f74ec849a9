"""Which members of the population become parents."""

from collections import Counter

import numpy as np
import pytest

from rural_logistics.solver.search.evolve.population import Population


def test_the_better_of_two_members_is_picked_three_times_in_four_and_never_as_its_own_mate():
    population, random = Population(), np.random.default_rng(0)
    population.members = best, _ = ["best", "second"]
    assert Counter(population.pick(random) for _ in range(2000))[best] == pytest.approx(1500, abs=80)
    assert {population.pick(random, other_than=best) for _ in range(20)} == {"second"}
