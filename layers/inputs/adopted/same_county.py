"""Whether a result is of the county whose villages are now given, or of another."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from ....solver.updating.recognition import KM_A_DEGREE, NEARBY_KM, SAME_SPOT_KM, plain_name
from ...positions import Mark
from ...results.result import Result


class _Spot(NamedTuple):
    """A village's plain name, and its position in km."""

    name: str
    x: float
    y: float

    def cell(self, east: int = 0, north: int = 0) -> tuple[float, float]:
        return self.x // SAME_SPOT_KM + east, self.y // SAME_SPOT_KM + north


def villages_of(result: Result) -> list[Mark]:
    return [Mark(*point, village.name) for village, point in zip(result.problem.villages, result.geography.villages)]


def is_of_other_county(result: Result, villages: Sequence[Mark]) -> bool:
    """Whether under half of the shorter list is in the other: on the same spot, or nearby under the same name.

    Without villages nothing is known, and the answer is no. Unlike `recognise`, it is quick enough for the main thread.
    """
    if not villages:
        return False
    km_east = KM_A_DEGREE * math.cos(math.radians(villages[0].lat))
    lists = (
        [_Spot(plain_name(mark.name), km_east * mark.lon, KM_A_DEGREE * mark.lat) for mark in marks]
        for marks in (villages_of(result), villages)
    )
    fewer, more = sorted(lists, key=len)
    cells, namesakes = {spot.cell() for spot in more}, defaultdict(list)
    for spot in (spot for spot in more if spot.name):
        namesakes[spot.name].append(spot)

    def is_in_both(spot: _Spot) -> bool:
        return any(spot.cell(*step) in cells for step in product((-1, 0, 1), repeat=2)) or any(
            math.hypot(spot.x - other.x, spot.y - other.y) <= NEARBY_KM for other in namesakes[spot.name]
        )

    return 2 * sum(map(is_in_both, fewer)) < len(fewer)
