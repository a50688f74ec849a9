"""Gives the days' work to vehicles, so that a driver sees the same places again where that can be."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple


class Duty(NamedTuple):
    """One vehicle's day."""

    pool: tuple[int, int]  # its home and type
    day: int
    places: set[int]


def roster(duties: Sequence[Duty]) -> list[int]:
    """For each duty, the number of its vehicle. A pool gets no more vehicles than its busiest day needs."""
    vehicles = dict[int, int]()
    seen = list[Counter[int]]()
    pools = defaultdict[tuple[int, int], list[int]](list)
    order = sorted(range(len(duties)), key=lambda index: (duties[index].pool, duties[index].day))
    for (pool, _), group in groupby(order, key=lambda index: (duties[index].pool, duties[index].day)):
        today, free = list(group), set(pools[pool])
        pairs = [
            (-sum(seen[vehicle][place] for place in duties[i].places), i, vehicle) for i in today for vehicle in free
        ]
        for _, index, vehicle in sorted(pairs):
            if index not in vehicles and vehicle in free:
                vehicles[index] = vehicle
                free.remove(vehicle)
        for index in today:
            if index not in vehicles:
                vehicles[index] = len(seen)
                pools[pool].append(len(seen))
                seen.append(Counter())
            seen[vehicles[index]].update(duties[index].places)
    return [vehicles[index] for index in range(len(duties))]
