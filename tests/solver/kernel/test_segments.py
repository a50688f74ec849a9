"""Segments, however they are bracketed, say what driving the stops one by one does."""

from functools import reduce

from hypothesis import given
from hypothesis import strategies as st

from rural_logistics.solver.kernel.segments import join_loads, join_times

SMALL = st.integers(0, 12)


@given(st.lists(st.tuples(SMALL, SMALL), min_size=2, max_size=7), st.integers(1, 6))
def test_joined_loads_have_the_peak_of_the_whole_route(stops, cut):
    aboard = [sum(off for off, _ in stops[i:]) + sum(on for _, on in stops[:i]) for i in range(len(stops) + 1)]
    loads, cut = [(off, on, max(off, on)) for off, on in stops], min(cut, len(stops) - 1)
    joined = join_loads(reduce(join_loads, loads[:cut]), reduce(join_loads, loads[cut:]))
    assert joined == (aboard[0], aboard[-1], max(aboard))


def driven(stops, start):
    """The time warp and the minutes of a van that reaches the first stop at `start`. Each leg takes 3 minutes."""
    clock, warp = start - 3, 0
    for service, opens, width in stops:
        clock = max(clock + 3, opens)
        late = max(clock - opens - width, 0)
        clock, warp = clock - late + service, warp + late
    return warp, clock + warp - start


@given(st.lists(st.tuples(SMALL, st.integers(0, 60), SMALL), min_size=2, max_size=6), st.integers(1, 5))
def test_joined_times_are_those_of_the_best_starts(stops, cut):
    def joined(times):
        return reduce(lambda first, second: join_times(first, 3, second), times)

    times, cut = [(service, 0, opens, opens + width) for service, opens, width in stops], min(cut, len(stops) - 1)
    minutes, warp, earliest, latest = joined([joined(times[:cut]), joined(times[cut:])])
    outcomes = {start: driven(stops, start) for start in range(80)}
    best = [start for start, outcome in outcomes.items() if outcome == min(outcomes.values())]
    assert ((warp, minutes), earliest, latest) == (min(outcomes.values()), best[0], best[-1])
