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
    """Each village goes where it adds the fewest km.

    They are kept together with two of the route's own villages: the most central, and the one farthest from them.
    Alone, they would soon be joined by their old neighbours, and be on their old route under another name.
    """
    own, home = [village for village in route.villages if village not in villages], legs.home_node[route.station]
    nodes, new = (np.array([legs.stop_node[village] for village in each], np.int64) for each in (own, villages))
    anchors, visited = list[str](), list(route.villages)
    if own and not route.kept:
        central, far = (
            legs.km(nodes[:, None], nodes).sum(axis=1).argmin(),
            legs.km(nodes[:, None], new).min(axis=1).argmax(),
        )
        anchors = [*dict.fromkeys((own[central], own[far]))]
    for village in (village for village in villages if village not in route.villages):
        path, node = np.array([home, *map(legs.stop_node.get, visited), home]), legs.stop_node[village]
        added = legs.km(path[:-1], node) + legs.km(node, path[1:]) - np.nan_to_num(legs.km(path[:-1], path[1:]))
        visited.insert(int(added.argmin()), village)
    return replace(route, villages=tuple(visited), kept=(*route.kept, *anchors, *villages))
