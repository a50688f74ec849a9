"""What each part of the search is worth: it is switched off in turn, and the runs are paired by problem and seed.

Budgets are iterations on one thread, so a run repeats exactly, however busy the machine is.

Changes are chosen on the half `tuning`, and reported on the other. The runs are too short for the ladder, which pays on
larger problems.
"""

from __future__ import annotations

import argparse
import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import fields, replace
from functools import cache
from statistics import mean, stdev
from typing import NamedTuple

from rural_logistics.solver import Problem
from rural_logistics.solver.budget import Budget, Limits
from rural_logistics.solver.kernel.parameters import PARAMETERS, Parameters
from rural_logistics.solver.search.evolve.catalogue import Counters, Operator, Repertoire
from rural_logistics.solver.search.planning import Planner
from rural_logistics.solver.search.warm_up import warm_up
from scripts.invented_county import invent

from .counties import with_a_working_day, with_narrow_windows, with_small_vans
from .data import data_file
from .judged import gap, heading, judged_cost, percent, row
from .public import SETS

#: Changes are chosen on the first half, and reported on the second.
HALVES = ("tuning", "reporting")
COUNTIES: dict[str, Callable[[int], Problem]] = {
    "ordinary": lambda seed: invent(200, 14, seed=seed),
    "tight capacities": lambda seed: invent(150, 14, seed=seed + 1, capacity_share=1.4),
    "many candidates": lambda seed: invent(180, 50, 2, seed=seed + 2, rent_spread=0.6),
    "small vans": lambda seed: with_small_vans(invent(160, 12, seed=seed + 3)),
    "working day": lambda seed: with_a_working_day(invent(130, 12, seed=seed + 4)),
    "narrow windows": lambda seed: with_narrow_windows(invent(120, 10, seed=seed + 5)),
}
INSTANCES = {
    "schneider": ("200-15-1a", "200-15-1c"),
    "pessoa": ("X153-FSMFD", "X172-HVRP"),
    "duhamel": ("HVRP_DLP_81", "HVRP_DLP_82"),
    "cordeau-laporte": ("PR03", "PR07"),
}


class Case(NamedTuple):
    name: str
    half: int
    seed: int
    iterations: int


class Outcome(NamedTuple):
    cost: float
    counters: dict[str, Counters]


@cache
def problem_of(name: str, half: int) -> Problem:
    if name in COUNTIES:
        return COUNTIES[name](200 + 100 * half)
    return SETS[name].read(data_file(f"benchmarks/{name}/{INSTANCES[name][half]}{SETS[name].suffix}"))


def outcome_of(case: Case, variant: str = "") -> Outcome:
    problem, (parameters, repertoire) = problem_of(case.name, case.half), changed(variant)
    planner = Planner(case.seed, 1, lambda _: None, parameters=parameters, repertoire=repertoire)
    plan, _ = planner.plan(problem, Budget(Limits(iterations=case.iterations, stop_early=False), lambda: False))
    counters = {operator.name if operator else "starts": each for operator, each in repertoire.counters.items()}
    return Outcome(judged_cost(problem, plan), counters)


def changed(variant: str) -> tuple[Parameters, Repertoire]:
    """A variant lists operators to switch off and parameters to set, such as `REHEAT,CROSS,hot=2`."""
    parameters, repertoire, names = PARAMETERS, Repertoire(), {field.name for field in fields(Parameters)}
    for change in filter(None, variant.split(",")):
        name, _, value = change.partition("=")
        if change in Operator.__members__:
            repertoire.switched_off |= {Operator[change]}
        elif name in names and isinstance(default := getattr(parameters, name), (int, float)):
            number = float(value)
            typed = int(number) if isinstance(default, int) and number.is_integer() else number
            parameters = replace(parameters, **{name: typed})  # type: ignore[arg-type]
        else:
            raise ValueError(f"{change} is neither an operator nor a parameter with a number")
    return parameters, repertoire


def paired(usual: Mapping[Case, float], other: Mapping[Case, float]) -> tuple[float, float]:
    """The mean change of the cost in %, and its standard error."""
    changes = [gap(cost, usual[case]) for case, cost in other.items()]
    error = stdev(changes) / math.sqrt(len(changes)) if len(changes) > 1 else math.nan
    return mean(changes or [math.nan]), error


def _costs_with(variant: str, usual: Mapping[Case, Outcome], pool: Executor) -> dict[Case, float]:
    """An operator that never ran in a case cannot matter there, so such a case is left out."""
    cases = [case for case in usual if variant not in Operator.__members__ or variant in usual[case].counters]
    outcomes = pool.map(outcome_of, cases, [variant] * len(cases))
    return {case: outcome.cost for case, outcome in zip(cases, outcomes)}


def _print_counters(outcomes: Mapping[Case, Outcome]) -> None:
    heading("Operators", "Operator", "Runs", "Share of iterations", "New bests")
    by_name = defaultdict(list)
    for outcome in outcomes.values():
        for name, counters in outcome.counters.items():
            by_name[name].append(counters)
    whole = sum(case.iterations for case in outcomes)
    for name, found in sorted(by_name.items()):
        share = sum(each.iterations for each in found) / whole
        row([name, sum(each.runs for each in found), f"{100 * share:.1f} %", sum(each.new_bests for each in found)])


def ablation(cases: list[Case], variants: list[str]) -> None:
    """Without `variants`, each operator that ran is switched off in turn."""
    with ProcessPoolExecutor() as pool:
        usual = dict(zip(cases, pool.map(outcome_of, cases)))
        _print_counters(usual)
        ran = [name for name in Operator.__members__ if any(name in outcome.counters for outcome in usual.values())]
        costs = {case: outcome.cost for case, outcome in usual.items()}
        names = list(dict.fromkeys(case.name for case in cases))
        heading("Change of the cost", "Variant", "Pairs", "Mean", "Standard error", *names)
        for variant in variants or ran:
            other = _costs_with(variant, usual, pool)
            change, error = paired(costs, other)
            of_each = ({case: cost for case, cost in other.items() if case.name == name} for name in names)
            by_problem = [percent(paired(costs, own)[0]) if own else "" for own in of_each]
            row([variant, len(other), percent(change), f"{error:.3f} %", *by_problem])


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.ablation", description=__doc__)
    parser.add_argument("variants", nargs="*", help=changed.__doc__)
    parser.add_argument("--half", choices=HALVES, default=HALVES[0])
    parser.add_argument("--problems", nargs="+", choices=[*COUNTIES, *INSTANCES], default=[*COUNTIES, *INSTANCES])
    parser.add_argument("--seeds", type=int, default=2)
    parser.add_argument("--iterations", type=int, default=500_000)
    given = parser.parse_args()
    half = HALVES.index(given.half)
    try:
        for variant in given.variants:
            changed(variant)
    except ValueError as error:
        parser.error(str(error))
    for name in given.problems:
        problem_of(name, half)  # a missing file ends the run now, and not in a worker
    warm_up(lambda: None)
    seeds = range(1, given.seeds + 1)
    ablation([Case(name, half, seed, given.iterations) for name in given.problems for seed in seeds], given.variants)


if __name__ == "__main__":
    main()
