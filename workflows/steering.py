"""What a planner changes in a result, and the short search that tidies the rest."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ..layers.results.result import Result
from ..runtime.feedback import Host
from ..runtime.supervisor import run_worker
from ..solver import Plan, Problem, Progress, VanRoute
from ..solver.formats.plan_file import plan_from_json, routes_to_json
from ..solver.formats.problem_file import problem_to_json
from ..solver.language import tr
from ..solver.model.legs import Legs
from ..solver.text.summary import describe_changes, money

TO_ROUTE, TO_STATION, RELEASE, PIN, UNPIN = "to route", "to station", "release", "pin", "unpin"
SECONDS, SECONDS_A_VILLAGE = 4.0, 0.002  # of the search


class Edit(NamedTuple):
    kind: str
    villages: tuple[str, ...] = ()
    route: int = -1  # its index among the result's van routes
    station: str = ""


@dataclass(frozen=True)
class Steering:
    """`statuses` hold for every later run. `edits` are of one result."""

    statuses: Mapping[str, str] = field(default_factory=dict)
    edits: tuple[Edit, ...] = ()

    def changed_stations(self, result: Result) -> list[str]:
        return [s.id for s in result.problem.stations if self.statuses.get(s.id, s.status) != s.status]


def steered(result: Result, steering: Steering) -> tuple[Problem, Plan]:
    """The problem and the plan to start from. That plan may lack villages, and break rules."""
    routes, homes = list(result.plan.van_routes), {village.id: village.station for village in result.problem.villages}
    legs = Legs.of_vans(result.problem)
    for edit in steering.edits:
        if edit.kind in (PIN, UNPIN):
            routes[edit.route] = replace(routes[edit.route], pinned=edit.kind == PIN, kept=())
            continue
        for number, route in enumerate(routes):
            stays = edit.kind == RELEASE or number == edit.route or route.station == edit.station
            visited = tuple(village for village in route.villages if stays or village not in edit.villages)
            routes[number] = replace(
                route, villages=visited, kept=tuple(v for v in route.kept if v not in edit.villages)
            )
        if edit.kind == TO_ROUTE:
            routes[edit.route] = _joined(legs, routes[edit.route], edit.villages)
        station = routes[edit.route].station if edit.kind == TO_ROUTE else edit.station or None
        homes |= {village: station for village in edit.villages if edit.kind != TO_ROUTE or homes[village]}
    stations = tuple(replace(s, status=steering.statuses.get(s.id, s.status)) for s in result.problem.stations)
    villages = tuple(replace(village, station=homes[village.id]) for village in result.problem.villages)
    start = Plan(result.plan.stations, result.plan.truck_routes, tuple(route for route in routes if route.villages))
    return replace(result.problem, stations=stations, villages=villages), start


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


def tidy(result: Result, name: str, steering: Steering, host: Host) -> Result:
    """`name` is what the planner calls `result`."""
    problem, start = steered(result, steering)
    served = problem.without_villages({row.village for row in result.plan.unserved})
    options = {"seconds": SECONDS + SECONDS_A_VILLAGE * len(served.villages)}
    host.report(Progress("starting"))
    job = {
        "job": "tidy",
        "problem": problem_to_json(served, packed=True),
        "start": routes_to_json(start),
        "options": options,
    }
    plan = replace(plan_from_json(run_worker(job, host)["plan"]), unserved=result.plan.unserved)
    tidied = replace(result, problem=problem, plan=plan, studies={})
    gap = tidied.key_figures.cost - result.key_figures.cost
    if gap >= 0:
        price = tr("The changes to “{name}” cost ¥{gap} a day.", name=name, gap=money(gap))
    else:
        price = tr("With the changes, it costs ¥{gap} a day less than “{name}”.", name=name, gap=money(-gap))
    origin = f"{price} {describe_changes(result.plan, plan)}"
    statuses = {**result.basis.statuses, **steering.statuses}
    return replace(tidied, basis=replace(result.basis, statuses=statuses, today=result.baseline, origin=origin))
