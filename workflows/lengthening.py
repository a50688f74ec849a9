"""A longer search that continues from a result."""

from __future__ import annotations

from dataclasses import replace

from ..layers.results.result import Result
from ..runtime.feedback import Host
from ..solver.language import sentences, tr
from ..solver.model.figures import SAME_COST
from ..solver.solving import LARGEST_SEED
from ..solver.text.summary import describe_changes, money
from .steering import searched_from


def search_longer(result: Result, name: str, least_seconds: float, host: Host) -> Result:
    """For twice as long as the search before, with the next seed. What was pinned or moved holds, and cost cannot rise.

    `name` is what the planner calls `result`.
    """
    run = result.plan.run
    options = {
        "seconds": max(2 * run.seconds if run else 0, least_seconds),
        "seed": (run.seed + 1) % LARGEST_SEED if run else 0,
        "change_little": False,
    }
    longer = searched_from(result, result.problem, result.plan.decisions, options, host)
    if (saving := result.key_figures.cost - longer.key_figures.cost) > SAME_COST:
        gain = tr("Searching longer saved ¥{gap} a day on “{name}”.", gap=money(saving), name=name)
        origin, studies = sentences([gain, describe_changes(result.plan, longer.plan)]), {}
    else:
        origin, studies = tr("Searching longer found nothing cheaper than “{name}”.", name=name), dict(result.studies)
    return replace(longer, studies=studies, basis=replace(result.basis, origin=origin))
