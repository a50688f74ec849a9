"""A vehicle's day, priced by hand; and the numbers of the kinds of excess."""

from types import SimpleNamespace

import pytest

from rural_logistics.solver import Village
from rural_logistics.solver.kernel import network
from rural_logistics.solver.kernel.network import FLEET_LIMITS, LIMITS, STATION_LOAD, TRUCKS, VANS
from rural_logistics.solver.kernel.pricing import price_day
from rural_logistics.solver.kernel.segments import join_times
from rural_logistics.solver.search.data.search_data import SearchData
from support import line_problem

VAN = {"fixed_cost": 100, "cost_per_km": 2, "cost_per_minute": 0.5, "range_km": 50, "shift": 200, "back_by": 1000}
#: Ten minutes at a village whose window is 300 to 310, 20 on the road, 70 of waiting, and ten more from minute 410 on.
DAY = join_times((10, 0, 300, 310), 20, (10, 0, 410, 500))


def priced(ready=0, km=40, is_hard=False, **changes):
    rules = SimpleNamespace(has_hard_windows=is_hard, least_km=0.1, least_minutes=0.01)
    return price_day(rules, SimpleNamespace(**VAN | changes), 7, km, DAY, ready, 3)


def test_a_day_pays_for_its_van_its_km_and_its_minutes_with_their_waiting():
    assert priced() == (100 + 80 + 55, 7, 0, 0, 3)


@pytest.mark.parametrize(
    ("changes", "over_km", "overtime"),
    [
        ({"km": 60}, 10.1, 0),
        ({"shift": 100}, 0, 10.01),
        ({"back_by": 400}, 0, 20.01),
        ({"back_by": 400, "ready": 330}, 0, 40.01),
        ({"ready": 330, "is_hard": True}, 0, 20.01),
    ],
    ids=["range", "waiting counts for the shift", "waiting for the first window", "a late start", "a missed window"],
)
def test_each_limit_has_its_excess(changes, over_km, overtime):
    assert priced(**changes)[2:4] == pytest.approx((over_km, overtime))


def test_every_kind_of_excess_has_a_number_and_a_price_of_its_own():
    kinds = [getattr(network, name) for name in ("LOAD", "RANGE", "TIME", "FORBIDDEN", "COUNT")]
    numbers = [*(fleet + kind for fleet in (VANS, TRUCKS) for kind in kinds), STATION_LOAD, network.LINE_LOAD]
    assert (sorted(numbers), len(kinds)) == (list(range(LIMITS)), FLEET_LIMITS)
    prices = SearchData(line_problem(Village("a", 35, 0, delivery=100))).base_prices
    assert (prices > 0).all()
    assert prices[STATION_LOAD] == prices[VANS + network.LOAD]
