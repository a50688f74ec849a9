"""Says in a few lines why a search has found no valid plan: which limit binds, and what would ease it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from .checks.evaluation import evaluate
from .checks.rules import broken_rules
from .language import tr
from .model.lowering import lowered
from .model.plan import Plan
from .model.problem import Problem
from .remedies import QuickPlan, fleet_remedies, station_remedies

MOST_LIMITS = 4
NAMED_STOPS = 3


def explain(problem: Problem, attempt: Plan, ended: str, quick_plan: QuickPlan) -> list[str]:
    """`attempt` is the search's best try, and `ended` why the search ended."""
    if ended == "stopped":
        return [tr("The search was stopped before it had found a valid plan.")]
    if not attempt.villages:
        return [tr("The exact method found no plan in the time allowed. Allow more, or use the search.")]
    if ended in ("time", "iterations"):
        headline = tr("No plan that keeps every rule was found in the time allowed. Allow more time, or ease a limit.")
    else:
        headline = tr("No plan that keeps every rule was found, and more time is unlikely to help. Ease a limit.")
    remedies = [*fleet_remedies(problem, quick_plan), *station_remedies(problem, quick_plan)]
    return [headline, *remedies, *_binding_limits(problem, attempt)]


def _binding_limits(problem: Problem, attempt: Plan) -> Iterator[str]:
    """One example of each limit that the attempt breaks. No one can see its routes, so they go by their stops."""
    problem, attempt = lowered(problem, attempt)
    evaluation = evaluate(problem, attempt)
    names = {place.id: place.name or place.id for place in problem.stations}
    cdcs, villages = ({place.id: place.name or place.id for place in each} for each in (problem.cdcs, problem.villages))

    for routes, homes, stops in ((evaluation.trucks, cdcs, names), (evaluation.vans, names, villages)):
        for route in routes:
            places = [homes[route.home], *(stops[call.id] for call in route.calls[:NAMED_STOPS])]
            route.name = " → ".join([*places, "…"] if len(route.calls) > NAMED_STOPS else places)
    by_limit = defaultdict(list)
    for fault in broken_rules(problem, attempt, evaluation):
        by_limit[getattr(fault, "limit", "")].append(fault)
    yield tr("The nearest attempt still breaks these:")
    for faults in sorted(by_limit.values(), key=len, reverse=True)[:MOST_LIMITS]:
        yield faults[0] + (" " + tr("… and {n} more.", n=len(faults) - 1) if len(faults) > 1 else "")
