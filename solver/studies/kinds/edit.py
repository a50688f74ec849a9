"""The price of a plan that somebody has changed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ...checks.evaluation import evaluate, known_and_lowered
from ...checks.simulation import simulate
from ...language import tr
from ...model.lowering import lowered
from ...model.plan import Plan
from ...model.problem import PRICED, REQUIRED, Problem
from ...model.weeks import keeps_its_days, visiting_days
from ...solving import Report, warmed_up
from ..study import Study
from ..variants import repriced
from .comparison import Comparison, compare


class Edit(Comparison):
    name = "edit"
    algorithm = "price"
    takes_other = False
    takes_edits = True

    def __init__(self) -> None:
        self.title = self.subject = tr("The price of an edited plan")
        self.help = tr(
            "In the result's Villages layer, change a village's Route or Stop number; then price the edits. "
            "Every broken rule is named. A valid plan becomes a new result."
        )


def priced_edit(problem: Problem, plan: Plan, edited: Plan) -> Study:
    """The gap is exact, so the spread of the search's rounds is left out."""
    study = compare((tr("As planned"), problem, plan), (tr("As edited"), problem, edited))
    return replace(study, kind=Edit.name, terms={"moved": study.terms["moved"]})


def completed_plan(problem: Problem, edited: Plan, report: Report = lambda progress: None) -> Plan:
    """The edited van routes with the stations that they use, and trucks that carry their freight. It may break rules.

    Trucks keep their routes, less the stops that are no longer needed and plus any that are new. A station that they
    pass through stays open. Vans that wait for windows are given their best departures again.
    """
    served = problem.without_villages({row.village for row in edited.unserved})
    known_and_lowered(problem, edited)
    vans = tuple(route for route in edited.van_routes if route.villages)
    plan = replace(edited.decisions, van_routes=vans, unserved=edited.unserved, run=edited.run)
    plan = _with_its_stations(problem, plan)
    waits = problem.settings.windows != PRICED
    if (waits or evaluate(problem, plan).faults) and vans and _has_whole_weeks(*lowered(problem, plan)):
        warmed_up(report)
        options = [_with_its_stations(problem, option) for option in _supplied(served, plan)]
        plan = min(options, key=lambda option: _rank(problem, option, edited))
    return plan if evaluate(problem, plan).faults else replace(plan, risk=simulate(problem, plan))


def _with_its_stations(problem: Problem, plan: Plan) -> Plan:
    """The plan with the stations open that are required, have vans or riders, or that a truck passes empty."""
    stops = (stop for route in plan.truck_routes for stop in route.stops)
    used = {route.station for route in plan.van_routes} | {s.station for s in stops if not s.delivery + s.pickup}
    used |= {line.station or "" for line in problem.lines if plan.by_line.get(line.id)}
    return replace(plan, stations=tuple(s.id for s in problem.stations if s.id in used or s.status == REQUIRED))


def _supplied(problem: Problem, plan: Plan) -> Iterator[Plan]:
    """The plan with the kernel's departures, with its own trucks and with the kernel's, which may have to relay."""
    from ...search.plans.relays import Relays  # it loads Numba

    priced = list(repriced(problem, [plan]))
    if (relays := Relays(problem)).are_possible:
        priced += map(relays.written_out, repriced(relays.opened(), [plan]))
    for each in priced:
        departures = {(route.day, route.villages): route.departure for route in each.van_routes}
        vans = tuple(replace(route, departure=departures.get((route.day, route.villages))) for route in plan.van_routes)
        yield replace(plan, van_routes=vans, truck_routes=each.truck_routes)
        yield replace(plan, van_routes=vans)


def _rank(problem: Problem, option: Plan, edited: Plan) -> tuple[int, bool, float]:
    """The fewest faults come first, then the edited plan's own trucks if they break no rule, and then the cheapest."""
    evaluation = evaluate(problem, option)
    keeps_trucks = option.truck_routes == edited.truck_routes
    return len(evaluation.faults), keeps_trucks == bool(evaluation.faults), evaluation.totals.cost


def _has_whole_weeks(problem: Problem, plan: Plan) -> bool:
    """Whether the kernel would take the van routes as they are."""
    visited = visiting_days(plan)
    homes = {(v, route.station) for route in plan.van_routes for v in route.villages}
    return len(homes) == len(visited) and all(
        keeps_its_days(problem, village, days) for village in problem.villages if (days := visited.get(village.id))
    )
