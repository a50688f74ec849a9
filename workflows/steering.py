"""What a planner changes in a result, and the short search that tidies the rest.

Villages that are moved to a route stay with up to two of its own: the one farthest from them, and the most central.
Villages that are moved to a station are bound to it, and may ride only its lines. A split village moves to a station
with all its parts, and no single route can take it.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..layers.results.result import Result
from ..runtime.feedback import Host
from ..runtime.supervisor import run_worker
from ..solver import Plan, Problem, Progress
from ..solver.formats.documents import Json, Value
from ..solver.formats.plan_file import plan_from_json, routes_to_json
from ..solver.formats.problem_file import problem_to_json
from ..solver.language import listed, sentences, tr
from ..solver.model.legs import Legs
from ..solver.model.moves import moved_to_route, released
from ..solver.model.parts import part_ids
from ..solver.text.summary import describe_changes, money

TO_ROUTE, TO_STATION, RELEASE, PIN, UNPIN = "to route", "to station", "release", "pin", "unpin"
SECONDS, SECONDS_A_VILLAGE = 4.0, 0.002  # of the search


class Edit(NamedTuple):
    kind: str
    villages: tuple[str, ...] = ()
    route: int = -1  # its index among the result's van routes
    station: str = ""


def edits_from(value: Value) -> tuple[Edit, ...]:
    """As JSON has stored them. Raises `InputError` if they are damaged."""
    return tuple(
        Edit(
            kind.one_of(TO_ROUTE, TO_STATION, RELEASE, PIN, UNPIN),
            tuple(village.text() for village in villages.items()),
            route.whole(-1),
            station.text(),
        )
        for kind, villages, route, station in (edit.items(4) for edit in value.items())
    )


def fits(edit: Edit, result: Result) -> bool:
    """Whether the result has the villages, and the route or station, that an edit names."""
    if edit.kind == TO_STATION and edit.station not in result.homes["van"]:
        return False
    if edit.kind in (TO_ROUTE, PIN, UNPIN) and not 0 <= edit.route < len(result.plan.van_routes):
        return False
    return all(village in result.stops["van"] for village in edit.villages) and not refusal(edit, result)


def refusal(edit: Edit, result: Result) -> str:
    """Why an edit cannot be made, if that is so."""
    split = [result.label_of(result.stops["van"][village]) for village in edit.villages if village in result.plan.parts]
    if edit.kind != TO_ROUTE or not split:
        return ""
    return tr("No one route can take a village that is split: {names}. Move it to a station.", names=listed(split))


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
    legs, parts = Legs.of_vans(result.problem), result.plan.parts
    legs.stop_node |= {part: legs.stop_node[whole] for whole in parts for part in part_ids(whole, parts[whole])}
    for edit in steering.edits:
        if edit.kind in (PIN, UNPIN):
            routes[edit.route] = replace(routes[edit.route], pinned=edit.kind == PIN)
            continue
        if edit.kind == TO_ROUTE:
            routes = list(moved_to_route(legs, routes, edit.villages, edit.route))
        else:
            stay = {n for n, route in enumerate(routes) if edit.kind == RELEASE or route.station == edit.station}
            calls = [part for village in edit.villages for part in part_ids(village, parts.get(village, 1))]
            routes = released(routes, calls, stay.__contains__)
        station = routes[edit.route].station if edit.kind == TO_ROUTE else edit.station or None
        homes |= {village: station for village in edit.villages if edit.kind != TO_ROUTE or homes[village]}
    stations = tuple(replace(s, status=steering.statuses.get(s.id, s.status)) for s in result.problem.stations)
    moved = {village for edit in steering.edits if edit.kind in (TO_ROUTE, TO_STATION) for village in edit.villages}
    villages = tuple(
        replace(v, station=homes[v.id], carrier_cost=None if v.id in moved and homes[v.id] else v.carrier_cost)
        for v in result.problem.villages
    )
    carried = tuple(village for village in result.plan.by_carrier if village not in moved)
    riding = {line: tuple(v for v in own if v not in moved) for line, own in result.plan.by_line.items()}
    start = replace(
        result.plan.decisions,
        van_routes=tuple(route for route in routes if route.villages),
        by_carrier=carried,
        by_line={line: own for line, own in riding.items() if own},
    )
    problem = replace(result.problem, stations=stations, villages=villages)
    return without_other_lines(problem, {village: homes[village] for village in moved}), start


def without_other_lines(problem: Problem, moved: Mapping[str, str | None]) -> Problem:
    """Villages that were moved to a station leave the lines that start elsewhere, even those from a centre."""
    lines = (
        replace(line, villages=tuple(v for v in line.villages if moved.get(v) in (None, line.station)))
        for line in problem.lines
    )
    return replace(problem, lines=tuple(lines))


def searched_from(result: Result, problem: Problem, start: Plan, options: Json, host: Host) -> Result:
    """The result with this problem, and the plan that a search from `start` finds. `options` are those of `solve`."""
    served = problem.without_villages({row.village for row in result.plan.unserved})
    host.report(Progress("starting"))
    job = {"job": "tidy", "problem": problem_to_json(served, packed=True), "start": routes_to_json(start)}
    plan = plan_from_json(run_worker(job | {"options": options}, host)["plan"])
    return replace(result, problem=problem, plan=replace(plan, unserved=result.plan.unserved), studies={})


def tidy(result: Result, name: str, steering: Steering, host: Host) -> Result:
    """`name` is what the planner calls `result`."""
    problem, start = steered(result, steering)
    tidied = searched_from(
        result, problem, start, {"seconds": SECONDS + SECONDS_A_VILLAGE * len(result.served.villages)}, host
    )
    gap = tidied.key_figures.cost - result.key_figures.cost
    if gap >= 0:
        price = tr("The changes to “{name}” cost ¥{gap} a day.", name=name, gap=money(gap))
    else:
        price = tr("With the changes, it costs ¥{gap} a day less than “{name}”.", name=name, gap=money(-gap))
    origin = sentences([price, describe_changes(result.plan, tidied.plan)])
    statuses = {**result.basis.statuses, **steering.statuses}
    moved = {
        *result.basis.moved,
        *(village for edit in steering.edits if edit.kind == TO_STATION for village in edit.villages),
    }
    homes = {village.id: village.station for village in problem.villages if village.id in moved and village.station}
    update = result.update and result.update.passed_to(tidied.plan)
    basis = replace(result.basis, statuses=statuses, moved=homes, today=result.baseline, origin=origin, update=update)
    return replace(tidied, basis=basis)
