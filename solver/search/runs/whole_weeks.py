"""Mends a start that an operator has put together day by day, so that each village has one station and pattern."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...kernel.network import FREE, NONE
from ...model.problem import Indices, Mask
from ..data.search_data import SearchData
from ..data.solution import Route, Start, villages_of


class Weeks(NamedTuple):
    """`patterns` and `homes` go by node, and are 0 and NONE for a village that has no visit."""

    start: Start
    patterns: Indices
    homes: Indices
    missing: Indices  # the visits that patterns have and routes lack


def with_whole_weeks(data: SearchData, start: Start) -> Weeks:
    """Where routes disagree, the van with the highest number is right. A village that has a visit is not unrouted."""
    routes = sorted(start.routes, key=lambda route: route.van)
    villages, sizes = villages_of(routes), [len(route.villages) for route in routes]
    stations, days = np.repeat(np.array([(r.station, r.day) for r in routes], np.int64).reshape(-1, 2), sizes, 0).T
    order = np.arange(len(villages))
    latest, homes = np.full((data.days, data.nodes), NONE, np.int64), np.full(data.nodes, NONE, np.int64)
    homes[villages] = stations  # of several assignments to one place, NumPy keeps the last
    at_home = stations == homes[villages]
    latest[days[at_home], villages[at_home]] = order[at_home]
    patterns = (1 << np.arange(data.days, dtype=np.int64)) @ (latest != NONE)
    week, own = data.week, patterns[data.stations :]
    for village in np.flatnonzero((own > 0) & ~week.allows(own)).tolist():
        node = data.stations + village
        patterns[node] = _nearest_pattern(data, node, latest[:, node])
    is_due = week.gaps[patterns].T > 0
    is_kept = (latest[days, villages] == order) & is_due[days, villages]
    if not is_kept.all():
        routes = _only(routes, np.split(is_kept, np.cumsum(sizes)))
    start = start.with_only(patterns[start.carried] == 0)
    loose = start.unrouted[(patterns[start.unrouted] == 0) & ~np.isin(start.unrouted, start.carried)]
    unrouted = loose[np.sort(np.unique(loose, return_index=True)[1])]
    mended = replace(start, routes=routes, held_open=start.stations, unrouted=unrouted)
    return Weeks(mended, patterns, homes, np.flatnonzero(is_due & (latest == NONE)))


def _nearest_pattern(data: SearchData, node: int, latest: Indices) -> int:
    """The pattern that keeps the visits which the planner holds, then that of the newest van, then most others."""
    patterns = data.week.patterns_of(node - data.stations)
    worth = (latest != NONE) + 10 * (latest == latest.max()) + 100 * (data.holds[:, node] != FREE)
    scores = (data.week.gaps[patterns] > 0) @ worth - 20 * data.week.size[patterns]
    return int(patterns[scores.argmax()])


def _only(routes: list[Route], are_kept: list[Mask]) -> list[Route]:
    return [route._replace(villages=route.villages[kept]) for route, kept in zip(routes, are_kept) if kept.any()]
