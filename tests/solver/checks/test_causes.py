"""Many villages with one fault make one message."""

import pytest

from rural_logistics.solver import InputError, Village
from rural_logistics.solver.checks.screening import screen
from support import line_problem

HEAVY = [Village(f"V{i}", 31, 0, delivery=4100 + 10 * (i % 7)) for i in range(9)]
OTHERS = [Village("late", 31, 0, delivery=5, window=(90, 60)), Village("fine", 31, 0, delivery=5)]


def test_a_shared_cause_is_given_once_with_the_value_that_serves_all():
    with pytest.raises(InputError) as raised:
        screen(line_problem(*HEAVY, *OTHERS))
    shared, own = raised.value.messages
    assert shared.startswith("Villages: 9 villages have the same fault: V0, V1, V2, V3, V4, V5, V6, V7, V8. ")
    assert shared.endswith("at least 4,160. Or switch on “Several vans may share a village” (split_villages).")
    assert own.startswith("Villages: late has a time window")


def test_each_village_left_out_keeps_its_own_reason():
    unserved = screen(line_problem(*HEAVY, *OTHERS), leave_out_unservable=True)[1]
    assert [row.reason.split()[0] for row in unserved] == [row.village for row in unserved]
    assert len(unserved) == 10
