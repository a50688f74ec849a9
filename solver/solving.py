"""`solve`: the one way from a problem to a checked plan."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace

from .budget import Budget, Limits, Progress
from .errors import InputError, NoPlanError
from .evaluation import evaluate
from .language import tr
from .model import Problem
from .plan import Plan, Run
from .screening import screen

METHODS = ("search",)
MOST_THREADS = 64
LARGEST_SEED = 2**31 - 1


def solve(
    problem: Problem,
    *,
    seconds: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    method: str = "search",
    stop_early: bool = True,
    leave_out_unservable: bool = False,
    on_progress: Callable[[Progress], None] = lambda progress: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Plan:
    """The cheapest valid plan found within the limits; 30 seconds if none is given.

    The same problem, `seed`, `iterations` and `threads` give the same plan. Once `should_stop`
    returns true, the best plan so far is returned. Raises `InputError` for input that no plan can
    satisfy, and `NoPlanError` if the search ends without a valid plan.
    """
    limits = Limits(seconds, iterations, stop_early)
    threads = min(_cores(), MOST_THREADS) if threads is None else threads
    if not 1 <= threads <= MOST_THREADS:
        raise InputError(tr("The number of threads must be from 1 to {most}.", most=MOST_THREADS))
    if not 0 <= seed <= LARGEST_SEED:
        raise InputError(tr("The seed must be a whole number from 0 to {most}.", most=LARGEST_SEED))
    if method not in METHODS:
        raise InputError(tr("The method must be one of: {methods}.", methods=", ".join(METHODS)))
    problem, unserved = screen(problem, leave_out_unservable)

    # Imported only now: Numba takes a while to load, and must never be loaded by merely reading a plan.
    from .kernel.jit import COMPILED
    from .search.county import County
    from .search.evolution import Search
    from .search.warm_up import warm_up

    warm_up(lambda: on_progress(Progress("compiling")))
    budget = Budget(limits, should_stop)
    on_progress(Progress("locating"))
    draft, ended = Search(County(problem), budget, seed, threads, on_progress).run()
    run = Run(method, seed, threads, budget.iterations, round(budget.elapsed, 2), ended, COMPILED)
    plan = replace(draft.plan(), unserved=unserved, run=run)
    if faults := evaluate(problem, plan).faults:
        if ended == "stopped":
            raise NoPlanError(tr("The search was stopped before it had found a valid plan."))
        advice = tr("No plan that keeps every rule was found. Allow more time, or ease what the best attempt breaks:")
        raise NoPlanError([advice, *faults])
    return plan


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
