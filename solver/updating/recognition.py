"""Which places of a new list are those of an old one, whatever their ids, and a plan that calls them by the new ids.

A village is known by its name and position. Failing that, it is known by a code that has stayed, by a name that no
other has, or by its spot alone, and is listed as moved or renamed.
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

from ..model.keys import PLACES
from ..model.plan import Plan
from ..model.problem import Place, Problem

SAME_SPOT_KM = 0.1  # nearer than this, positions differ only by rounding
NEARBY_KM = 3.0
STEADY_SHARE = 0.98  # of the places that are known by name and position must have their old id, for ids to be trusted
SHORTEST_CODE = 6  # letters; a shorter one may be the number of a row
GONE = "\t"  # begins the id of a place that the new list lacks, since another place may now have that id
KM_A_DEGREE = 111.2

Pairs = dict[str, str]  # from old ids to new ones
_Test = Callable[[Place, Place], bool]


@dataclass(frozen=True)
class Recognition:
    """By part, the new id of each old place that is still there. `moved` has the km of villages, by their new ids."""

    ids: Mapping[str, Pairs]
    moved: Mapping[str, float]

    def new_id(self, part: str, old: str) -> str:
        return self.ids[part].get(old, GONE + old)

    def renamed(self, plan: Plan) -> Plan:
        """The plan's decisions, with the new ids. A village that has moved far is off its route, unless it is held."""
        far = {village for village, km in self.moved.items() if km > NEARBY_KM}

        def villages(own: Sequence[str]) -> tuple[str, ...]:
            return tuple(self.new_id("villages", plan.whole(v)) + v[len(plan.whole(v)) :] for v in own)

        vans = (
            replace(
                route,
                station=self.new_id("stations", route.station),
                villages=tuple(v for v in villages(route.villages) if v not in far or v in villages(route.held)),
                kept=villages(route.kept),
            )
            for route in plan.van_routes
        )
        trucks = (
            replace(
                route,
                cdc=self.new_id("cdcs", route.cdc),
                stops=tuple(replace(stop, station=self.new_id("stations", stop.station)) for stop in route.stops),
            )
            for route in plan.truck_routes
        )
        return Plan(
            tuple(self.new_id("stations", station) for station in plan.stations),
            tuple(trucks),
            tuple(vans),
            by_carrier=villages(plan.by_carrier),
            by_line={line: villages(own) for line, own in plan.by_line.items()},
            parts={self.new_id("villages", village): count for village, count in plan.parts.items()},
        )


def only_known(plan: Plan, villages: Collection[str]) -> Plan:
    """The plan with only these villages on its vans' routes. A route may be left empty."""
    routes = (
        replace(
            route,
            villages=tuple(v for v in route.villages if plan.whole(v) in villages),
            kept=tuple(v for v in route.kept if plan.whole(v) in villages),
        )
        for route in plan.van_routes
    )
    return replace(plan, van_routes=tuple(routes)) if not plan.villages.isdisjoint(villages) else plan


def recognise(old: Problem, new: Problem, in_degrees: bool) -> Recognition:
    """Both problems' places are in longitude and latitude, or else on one plane."""
    ids, moved = {}, {}
    for part in PLACES:
        before, now = (_on_plane(getattr(each, part), old, in_degrees) for each in (old, new))
        ids[part] = _pairs(before, now)
        if part == "cdcs" and len(before) == len(now) == 1:  # a county's only centre stays that, wherever it is
            ids[part] = {before[0].id: now[0].id}
        if part == "villages":
            by_id = {place.id: place for place in now}
            apart = {ids[part][p.id]: _km(p, by_id[ids[part][p.id]]) for p in before if p.id in ids[part]}
            moved = {village: km for village, km in apart.items() if km > SAME_SPOT_KM}
    return Recognition(ids, moved)


def plain_name(name: str) -> str:
    """Without what differs from one typist to the next: spaces, case and the width of letters."""
    return re.sub(r"\s", "", unicodedata.normalize("NFKC", name)).casefold()


def _on_plane(places: Sequence[Place], county: Problem, in_degrees: bool) -> list[Place]:
    """The places in km, with plain names. A yard is told from a station that stands at its centre."""
    north = KM_A_DEGREE if in_degrees else 1.0
    east = north * math.cos(math.radians(county.villages[0].y)) if in_degrees else 1.0
    return [
        Place(p.id, east * p.x, north * p.y, plain_name(p.name) + (GONE if getattr(p, "yard_of", None) else ""))
        for p in places
    ]


def _km(one: Place, other: Place) -> float:
    return math.hypot(one.x - other.x, one.y - other.y)


def _pairs(old: Sequence[Place], new: Sequence[Place]) -> Pairs:
    """The surest signs are used first, each on the places that are left."""
    found: Pairs = {}

    def pair(key: Callable[[Place], object], fits: _Test) -> None:
        """Of those with the same key that fit, first those with the same id, and then the nearest."""
        taken, groups = set(found.values()), defaultdict[object, list[Place]](list)
        for place in (place for place in new if place.id not in taken):
            groups[key(place)].append(place)
        offers = [
            (a.id != b.id, _km(a, b), a.id, b.id)
            for a in old
            if a.id not in found
            for b in groups[key(a)]
            if fits(a, b)
        ]
        for *_, one, other in sorted(offers):
            if one not in found and other not in taken:
                found[one] = other
                taken.add(other)

    def is_at_the_spot(one: Place, other: Place) -> bool:
        return _km(one, other) <= SAME_SPOT_KM

    pair(lambda place: place.name, is_at_the_spot)
    are_steady = sum(one == other for one, other in found.items()) >= STEADY_SHARE * len(found)
    names = Counter(place.name for place in old) | Counter(place.name for place in new)
    if are_steady:
        pair(lambda place: place.id, lambda a, b: is_at_the_spot(a, b) or _has_own_code(a, b))
    pair(lambda place: place.name, lambda a, b: bool(a.name) and (names[a.name] == 1 or _km(a, b) <= NEARBY_KM))
    crowded = _sharing_a_spot(old), _sharing_a_spot(new)
    pair(lambda _: None, lambda a, b: is_at_the_spot(a, b) and a.id not in crowded[0] and b.id not in crowded[1])
    return found


def _has_own_code(one: Place, other: Place) -> bool:
    """Whether the id that both have is enough. One that the reader made of a row or a repeated name is not."""
    if re.fullmatch(r"(?:CDC|TDS|VSP)\d+|.* #\d+", one.id):
        return False
    return one.name == other.name or len(one.id) >= SHORTEST_CODE


def _sharing_a_spot(places: Sequence[Place]) -> set[str]:
    """Such as those that were put at their township. Their position does not tell which is which."""
    cells = defaultdict[tuple[int, int], list[Place]](list)
    for place in places:
        cells[int(place.x // SAME_SPOT_KM), int(place.y // SAME_SPOT_KM)].append(place)
    return {
        place.id
        for (x, y), own in cells.items()
        for place in own
        for cell in product((x - 1, x, x + 1), (y - 1, y, y + 1))
        if any(other is not place and _km(place, other) <= SAME_SPOT_KM for other in cells.get(cell, ()))
    }
