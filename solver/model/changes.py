"""Which routes of one plan are those of another, and which villages have changed route."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence

from .plan import Plan

Routes = Sequence[tuple[Hashable, Sequence[Hashable]]]  # each as its station and day, and its villages
CARRIER = "carrier"  # in place of a station and day, for the villages that carriers serve; a line goes by its id


def routes_of(plan: Plan) -> Routes:
    by_van = (((route.station, route.day), route.villages) for route in plan.van_routes)
    return [*by_van, (CARRIER, plan.by_carrier), *(((line,), villages) for line, villages in plan.by_line.items())]


def counterparts(old: Routes, new: Routes) -> dict[int, int]:
    """For each new route that has one, the old route of its station and day that it shares most villages with.

    No old route is the counterpart of two.
    """
    was = {(home, village): number for number, (home, villages) in enumerate(old) for village in villages}
    shared = Counter((n, was[home, v]) for n, (home, villages) in enumerate(new) for v in villages if (home, v) in was)
    found, taken = dict[int, int](), set[int]()
    for (number, earlier), _ in shared.most_common():
        if number not in found and earlier not in taken:
            found[number] = earlier
            taken.add(earlier)
    return found


def changed_route(old: Routes, new: Routes) -> list[Hashable]:
    """The villages that had a route and now have another, on any day."""
    was, same = {(number, v) for number, (_, own) in enumerate(old) for v in own}, counterparts(old, new)
    known = {village for _, village in was}
    moved = (v for number, (_, own) in enumerate(new) for v in own if v in known and (same.get(number), v) not in was)
    return list(dict.fromkeys(moved))


def changed_station(old: Plan, new: Plan) -> dict[str, tuple[str, str]]:
    """The villages that both plans serve from different stations, each with its old and its new one."""
    was, now = (
        {plan.whole(village): route.station for route in plan.van_routes for village in route.villages}
        for plan in (old, new)
    )
    return {
        village: (station, now[village]) for village, station in was.items() if now.get(village, station) != station
    }
