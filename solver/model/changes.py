"""Which routes of one plan are those of another, and which villages have changed route."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence

from .plan import Plan

Routes = Sequence[tuple[Hashable, Sequence[Hashable]]]  # each as its station and its villages


def routes_of(plan: Plan) -> Routes:
    return [(route.station, route.villages) for route in plan.van_routes]


def counterparts(old: Routes, new: Routes) -> dict[int, int]:
    """For each new route that has one, the old route of its station that it shares most villages with. None has two."""
    was = {village: number for number, (_, villages) in enumerate(old) for village in villages}
    shared = Counter((n, was[village]) for n, (_, villages) in enumerate(new) for village in villages if village in was)
    found, taken = dict[int, int](), set[int]()
    for (number, earlier), _ in shared.most_common():
        if number not in found and earlier not in taken and new[number][0] == old[earlier][0]:
            found[number] = earlier
            taken.add(earlier)
    return found


def changed_route(old: Routes, new: Routes) -> list[Hashable]:
    """The villages that had a route and now have another."""
    was, same = {village: number for number, (_, own) in enumerate(old) for village in own}, counterparts(old, new)
    return [v for number, (_, own) in enumerate(new) for v in own if v in was and same.get(number) != was[v]]


def changed_station(old: Plan, new: Plan) -> dict[str, tuple[str, str]]:
    """The villages that both plans serve from different stations, each with its old and its new one."""
    was, now = (
        {village: route.station for route in plan.van_routes for village in route.villages} for plan in (old, new)
    )
    return {
        village: (station, now[village]) for village, station in was.items() if now.get(village, station) != station
    }
