"""Says in a few lines why a search has found no valid plan: which limit binds, and what would ease it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from .checks.evaluation import evaluate
from .checks.rules import broken_rules
from .language import listed, tr
from .model.figures import RouteFigures
from .model.plan import Plan
from .model.problem import CANDIDATE, EXCLUDED, Problem

MOST_LIMITS = 4
NAMED_STOPS = 3

Construct = Callable[[Problem], "Plan | None"]  # a quick valid plan, if there is an obvious one


def explain(problem: Problem, attempt: Plan, ended: str, construct: Construct) -> list[str]:
    """`attempt` is the search's best try, and `ended` why the search ended."""
    if ended == "stopped":
        return [tr("The search was stopped before it had found a valid plan.")]
    if not attempt.van_routes:
        return [tr("The exact method found no plan in the time allowed. Allow more, or use the search.")]
    if ended in ("time", "iterations"):
        headline = tr("No plan that keeps every rule was found in the time allowed. Allow more time, or ease a limit.")
    else:
        headline = tr("No plan that keeps every rule was found, and more time is unlikely to help. Ease a limit.")
    return [headline, *_remedies(problem, construct), *_binding_limits(problem, attempt)]


def _remedies(problem: Problem, construct: Construct) -> Iterator[str]:
    """Changes to the choice of stations with which there is a plan."""
    if most := problem.settings.max_stations:
        for count in sorted({most + 1, most + 2, 2 * most, len(problem.stations)}):
            relaxed = replace(problem, settings=replace(problem.settings, max_stations=count))
            if most < count <= len(problem.stations) and (plan := construct(relaxed)):
                yield tr(
                    "The limit of {most} stations binds: with {count} there is a plan. "
                    "Raise “Most stations” (max_stations).",
                    most=most,
                    count=max(len(plan.stations), most + 1),
                )
                break
    if excluded := [station for station in problem.stations if station.status == EXCLUDED]:
        stations = tuple(replace(s, status=CANDIDATE) if s.status == EXCLUDED else s for s in problem.stations)
        plan = construct(replace(problem, stations=stations))
        if used := [station.label for station in excluded if plan and station.id in plan.stations]:
            yield tr("There is a plan if these stations are not excluded: {names}.", names=listed(used))


def _binding_limits(problem: Problem, attempt: Plan) -> Iterator[str]:
    """One example of each limit that the attempt breaks. No one can see its routes, so they go by their stops."""
    evaluation = evaluate(problem, attempt)
    names = {place.id: place.name or place.id for place in problem.stations}
    cdcs, villages = ({place.id: place.name or place.id for place in each} for each in (problem.cdcs, problem.villages))

    def described(route: RouteFigures, homes: dict[str, str], stops: dict[str, str]) -> RouteFigures:
        places = [homes[route.home], *(stops[call.id] for call in route.calls[:NAMED_STOPS])]
        return replace(route, name=" → ".join(places + ["…"] * (len(route.calls) > NAMED_STOPS)))

    trucks = [described(route, cdcs, names) for route in evaluation.trucks]
    vans = [described(route, names, villages) for route in evaluation.vans]
    by_limit = defaultdict(list)
    for fault in broken_rules(problem, evaluation.stations, trucks, vans):
        by_limit[getattr(fault, "limit", "")].append(fault)
    yield tr("The nearest attempt still breaks these:")
    for faults in sorted(by_limit.values(), key=len, reverse=True)[:MOST_LIMITS]:
        yield faults[0] + (" " + tr("… and {n} more.", n=len(faults) - 1) if len(faults) > 1 else "")
