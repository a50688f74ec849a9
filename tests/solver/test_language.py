"""How lists read in a sentence."""

import pytest

from rural_logistics.solver.language import listed


@pytest.mark.parametrize(("names", "text"), [("ab", "a, b"), ("abc", "a, b, c"), ("abcd", "a, b and 2 more")])
def test_a_list_counts_what_it_leaves_out_but_never_a_single_name(names, text):
    assert listed(names, 2) == text
