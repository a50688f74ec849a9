"""The front that a planner is shown: priced by `evaluate`, and judged on the full simulation."""

from __future__ import annotations

from dataclasses import replace

from ..checks.evaluation import evaluate
from ..checks.simulation import DRAWS, Days
from ..model.plan import TradeOff
from ..model.problem import Problem
from ..search.plans.from_solution import plan_of
from .individuals import Individual
from .ranking import crowded_order, fronts

MOST_PLANS = 40
MOST_VISITS = 12_000  # villages × plans, which bounds the time that this takes


def front_of(problem: Problem, population: list[Individual]) -> tuple[TradeOff, ...]:
    """The front, by rising operating cost. It is empty if no plan is valid."""
    valid = [individual for individual in population if not individual.solution.excess]
    if not valid:
        return ()
    most = min(max(MOST_VISITS // len(problem.villages), 2), MOST_PLANS)
    spread = [valid[index] for index in crowded_order([individual.objectives for individual in valid])[0]]
    cheapest = min(valid, key=lambda individual: individual.solution.cost)
    days, trade_offs = Days(problem, DRAWS, seed=0), []
    for individual in dict.fromkeys([cheapest, *spread[:most]]):
        plan = plan_of(individual.solution)
        evaluation, risk = evaluate(problem, plan), days.risk(plan)
        cost, penalty = evaluation.totals.cost, evaluation.totals.penalty
        figures = (round(value, 4) for value in (cost, cost - penalty, penalty + risk.total.extra_cost.value))
        if not evaluation.faults:
            trade_offs.append(TradeOff(replace(plan, risk=risk), *figures))
    layers = fronts([(choice.operating_cost, choice.service_loss) for choice in trade_offs])
    return tuple(trade_offs[index] for index in layers[0]) if layers else ()
