"""The line of each route: along the roads if the result has them, and straight otherwise."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from itertools import count

import numpy as np

from ...solver.model.figures import RouteFigures
from ...solver.model.legs import Legs
from ...solver.model.problem import Matrix
from ...solver.roads.network import Driving
from ...solver.roads.paths import Leg, quickest_paths
from .result import Result

LANES = 6  # more routes than this on one road share a lane


@dataclass(frozen=True, eq=False)
class Track:
    """Routes that share a road have different lanes, and are drawn side by side. Lane 0 is the middle."""

    points: Matrix  # longitude and latitude
    lane: int = 0


def tracks_of(result: Result) -> dict[str, Track]:
    """By route name."""
    problem, geography = result.problem, result.geography
    places, tracks = np.array([*geography.cdcs, *geography.stations, *geography.villages]), dict[str, Track]()
    for routes, legs, first in (
        (result.evaluation.trucks, Legs.of_trucks(problem), 0),
        (result.evaluation.vans, Legs.of_vans(problem), len(problem.cdcs)),
    ):
        ways = {route.name: [first + node for node in _way(result, route, legs)] for route in routes}
        if (network := geography.roads) is None:
            tracks |= {name: Track(places[way]) for name, way in ways.items()}
            continue
        pairs = [pair for way in ways.values() for pair in zip(way, way[1:])]
        driving = Driving(network, legs.fleet.speed, is_truck=not first)
        paths = quickest_paths(
            driving, (Leg(a, b, float(legs.minutes(a - first, b - first)) / legs.travel_factor) for a, b in pairs)
        )
        lanes_taken: dict[tuple[int, int], set[int]] = defaultdict(set)
        drawn: dict[tuple[int, ...], Track] = {}  # a round that is driven on several days has one lane
        for name, way in ways.items():
            if result.days > 1 and tuple(way) in drawn:
                tracks[name] = drawn[tuple(way)]
                continue
            nodes = [network.places[way[0]], *(n for pair in zip(way, way[1:]) for n in paths[pair][1:])]
            steps = {(min(pair), max(pair)) for pair in zip(nodes, nodes[1:])}
            taken = set().union(*(lanes_taken[step] for step in steps))
            lane = next(lane for lane in count() if lane not in taken)
            for step in steps:
                lanes_taken[step].add(lane)
            tracks[name] = drawn[tuple(way)] = Track(network.nodes[nodes if steps else 2 * nodes], 1 + lane % LANES)
    return tracks


def _way(result: Result, route: RouteFigures, legs: Legs) -> list[int]:
    """The nodes of a trip. That of a one-way van ends at its last village."""
    return legs.path(route.home, (call.id for call in route.calls), result.driver_of[route.name].kind).tolist()
