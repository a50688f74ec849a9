"""Fenghuang's week, the studies of service and of the peak, and the time to work out what each village costs."""

from __future__ import annotations

import time
from dataclasses import replace

from rural_logistics.solver import evaluate, read_problem, solve
from rural_logistics.solver.checks.village_costs import cost_shares
from rural_logistics.solver.checks.village_savings import marginal_costs
from rural_logistics.solver.studies.answers import answer
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study import PEAK, SERVICE
from scripts.invented_county import invent

from .data import data_file
from .fleets import with_a_working_day
from .judged import gap, heading, judged_cost, row


def fenghuang_week(quick: bool) -> None:
    seconds, seeds = (5, 2) if quick else (30, 5)
    problem = read_problem(data_file("benchmarks/fenghuang/week.json"))
    plans = [solve(problem, seconds=seconds, seed=seed) for seed in range(1, seeds + 1)]
    costs = [judged_cost(problem, plan) for plan in plans]
    heading(f"Fenghuang's week, {seeds} seeds of {seconds} s", "Best", "Worst", "Spread", "Vans")
    row([min(costs), max(costs), f"{gap(max(costs), min(costs)):.2f} %", max(len(plan.vans) for plan in plans)])
    heading("Its studies", "Seed", "Seconds", "Answer")
    for kind in (SERVICE, PEAK):
        for seed in (1, 2):
            started = time.perf_counter()
            study = run_study(kind, problem, plans[0], {"seconds": 5} if quick else {}, seed=seed)
            row([seed, f"{time.perf_counter() - started:.0f}", answer(study)])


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
