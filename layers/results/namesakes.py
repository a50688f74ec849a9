"""Names by which a driver or a planner can tell places apart, where several have the same."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial

from ...solver.language import bracketed, tr
from ...solver.model.problem import Place, Problem
from ..parsing.cells import folded

NEIGHBOURS = 3  # a place is not called after one that is farther off than so many others


def distinct_names(
    places: Sequence[Place], townships: Mapping[str, str], around: Sequence[Place] = ()
) -> dict[str, str]:
    """By id, a name that no other of these places has.

    A name that repeats gets its township, or else a neighbour, or else its code. `townships` go by id. The
    neighbour is one of the places `around` or, without those, of these.
    """
    groups, others = _by_name(places), _by_name(around or places)
    landmarks = [group[0] for group in others.values() if len(group) == 1 and group[0].name]
    names = {}
    for group in groups.values():
        asides = _asides(group, townships, landmarks) if len(group) > 1 else {group[0].id: ""}
        for place in group:
            name, aside = place.name or place.id, asides.get(place.id)
            names[place.id] = place.label if aside is None else bracketed(name, aside) if aside else name
    uses = Counter(map(folded, names.values()))  # the input may itself have a name such as "Newtown (East)"
    return {place.id: names[place.id] if uses[folded(names[place.id])] == 1 else place.label for place in places}


def labels_on_earth(on_earth: Problem, townships: Mapping[str, str]) -> list[str]:
    """The distinct names of the centres, stations and villages of a problem in longitude and latitude."""
    groups = on_earth.cdcs, on_earth.stations, on_earth.villages
    east = math.cos(math.radians(on_earth.villages[0].y)) if on_earth.villages else 1.0
    cdcs, stations, villages = ([replace(place, x=east * place.x) for place in group] for group in groups)
    names = (
        distinct_names(cdcs, {}, villages),
        distinct_names(stations, {}, villages),
        distinct_names(villages, townships),
    )
    return [own[place.id] for own, group in zip(names, groups) for place in group]


def renaming(places: Sequence[Place], names: Mapping[str, str]) -> Callable[[str], str]:
    """What puts each place's name of `names` into a text, where that has an id such as "Newtown #2"."""
    numbered = {place.id for place in places if place.name and place.id.startswith(f"{place.name} #")}
    if not numbered:
        return str
    # The other names are matched too, or "Town #2" would be found in "New Town #2".
    ids = sorted({place.id for place in places if " #" in place.id}, key=len, reverse=True)
    pattern = re.compile(rf"(?:{'|'.join(map(re.escape, ids))})(?!\d)")
    return partial(pattern.sub, lambda found: names[found[0]] if found[0] in numbered else found[0])


def renaming_on_earth(on_earth: Problem, townships: Mapping[str, str]) -> Callable[[str], str]:
    """The `renaming` of the villages of a problem in longitude and latitude."""
    villages = on_earth.villages
    if not any(" #" in village.id for village in villages):
        return str
    names = labels_on_earth(replace(on_earth, cdcs=(), stations=()), townships)
    return renaming(villages, dict(zip((village.id for village in villages), names)))


def _by_name(places: Sequence[Place]) -> dict[str, list[Place]]:
    groups = defaultdict(list)
    for place in places:
        groups[folded(place.name or place.id)].append(place)
    return groups


def _asides(group: Sequence[Place], townships: Mapping[str, str], landmarks: Sequence[Place]) -> dict[str, str]:
    """What tells each of some namesakes from the others, for those that anything but a code does."""
    uses, asides = Counter(folded(townships.get(place.id, "")) for place in group), {}
    for place in group:
        township = townships.get(place.id, "")
        if township and uses[folded(township)] == 1:
            asides[place.id] = township
        elif place.name and (neighbour := _own_neighbour(place, group, landmarks)):
            asides[place.id] = tr("near {name}", name=neighbour.name)
    return asides


def _own_neighbour(place: Place, group: Sequence[Place], landmarks: Sequence[Place]) -> Place | None:
    """One of its nearest landmarks, from which each of its namesakes lies at least twice as far."""
    others = (each for each in landmarks if folded(each.name) != folded(place.name))
    for landmark in sorted(others, key=lambda each: _km(each, place))[:NEIGHBOURS]:
        if all(_km(landmark, other) > 2 * _km(landmark, place) for other in group if other is not place):
            return landmark
    return None


def _km(one: Place, other: Place) -> float:
    return math.hypot(one.x - other.x, one.y - other.y)
