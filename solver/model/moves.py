"""Moves villages between the van routes of a plan, as a planner asks. A route may be left empty, or overloaded."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from .legs import Legs
from .plan import VanRoute


def released(routes: Sequence[VanRoute], villages: Sequence[str], stay_on: Callable[[int], bool]) -> list[VanRoute]:
    """The villages are no longer kept, and leave every route but those whose numbers `stay_on` accepts."""
    return [
        replace(
            route,
            villages=tuple(village for village in route.villages if stay_on(number) or village not in villages),
            kept=tuple(village for village in route.kept if village not in villages),
        )
        for number, route in enumerate(routes)
    ]


def moved_to_route(
    legs: Legs, routes: Sequence[VanRoute], villages: Sequence[str], target: int
) -> tuple[VanRoute, ...]:
    others = released(routes, villages, lambda number: number == target)
    return (*others[:target], _joined(legs, others[target], villages), *others[target + 1 :])


def _joined(legs: Legs, route: VanRoute, villages: Sequence[str]) -> VanRoute:
    """Each village goes where it adds the fewest km, and is kept on the route."""
    home, visited = legs.home_node[route.station], list(route.villages)
    for village in (village for village in villages if village not in route.villages):
        path, node = np.array([home, *map(legs.stop_node.get, visited), home]), legs.stop_node[village]
        added = legs.km(path[:-1], node) + legs.km(node, path[1:]) - np.nan_to_num(legs.km(path[:-1], path[1:]))
        visited.insert(int(added.argmin()), village)
    return replace(route, villages=tuple(visited), kept=(*route.kept, *villages))
