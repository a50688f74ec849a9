"""The studies of service and of the peak, and the time to work out what each village costs."""

from __future__ import annotations

import time
from dataclasses import replace

from rural_logistics.solver import evaluate, read_problem, solve
from rural_logistics.solver.checks.village_costs import cost_shares
from rural_logistics.solver.checks.village_savings import marginal_costs
from rural_logistics.solver.studies.catalogue import answer
from rural_logistics.solver.studies.running import run_study
from scripts.invented_county import invent

from .counties import with_a_working_day
from .data import data_file
from .judged import heading, judged_cost, row


def week_studies(quick: bool) -> None:
    problem = read_problem(data_file("benchmarks/fenghuang/week.json"))
    plan = solve(problem, seconds=5 if quick else 10)
    heading("Studies of Fenghuang's week", "Seconds", "Answer")
    for kind in ("service", "peak"):
        started = time.perf_counter()
        study = run_study(kind, problem, plan, {"seconds": 5} if quick else {})
        row([f"{time.perf_counter() - started:.0f}", answer(study)])


def village_costs(quick: bool) -> None:
    day = with_a_working_day(invent(600 if quick else 3000, 150, 3, seed=200))
    villages = tuple(replace(village, visits=3 if number % 5 else None) for number, village in enumerate(day.villages))
    heading(f"Shares and marginal costs of {len(villages):,} villages", "Days", "Plan's cost", "Seconds")
    for problem in (day, replace(day, villages=villages, settings=replace(day.settings, days=6))):
        plan = solve(problem, seconds=5 if quick else 20)
        figures, started = evaluate(problem, plan), time.perf_counter()
        cost_shares(problem, plan, figures)
        marginal_costs(problem, plan, figures)
        seconds = time.perf_counter() - started
        row([problem.settings.days, judged_cost(problem, plan), f"{seconds:.1f}"])
