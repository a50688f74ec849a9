"""Days share a driver's sheet only if it would say the same of each."""

import pytest

from rural_logistics.layers.results.result import Geography, Result
from rural_logistics.layers.results.timetables import duties_of
from rural_logistics.solver import Cdc, Pickup, Problem, Settings, Station, Village, solve


@pytest.mark.parametrize(("visits", "sheets"), [(6, 1), (4, 2)])
def test_days_whose_pickups_differ_have_sheets_of_their_own(visits, sheets):
    """With four visits in six days, some collect one day's parcels and some two days'."""
    village = Village("V", 2, 0, delivery=0, pickup=Pickup(50, 50, 50), visits=visits)
    problem = Problem((Cdc("C", 0, 0),), (Station("S", 1, 0),), (village,), settings=Settings(days=6))
    result = Result(problem, solve(problem, iterations=200), Geography.of(problem, ""), 360, ())
    assert len([duty for duty in duties_of(result) if duty.kind == "van"]) == sheets
