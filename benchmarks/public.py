"""The public instances, against their targets."""

from __future__ import annotations

from statistics import mean

from rural_logistics.solver import read_problem

from .data import data_file, targets
from .judged import gap, heading, percent, row, solved_cost


def nguyen(quick: bool) -> None:
    seconds, seeds = (2, [1]) if quick else (10, [1, 2, 3])
    title = f"Nguyen, {seconds} s, {len(seeds)} seeds"
    heading(title, "Instance", "Target", "Paper", "Best", "Worst", "Mean gap", "In 2 s (1 s for 25 villages)")
    gaps, behind_paper, missed, short_behind = [], 0, 0, 0
    for instance in targets("nguyen")[:: 2 if quick else 1]:
        name, target, paper = instance["instance"], float(instance["target"]), float(instance["paper_insga2"])
        problem = read_problem(data_file(f"benchmarks/nguyen/{name}.txt"))
        costs = [solved_cost(problem, seconds, seed) for seed in seeds]
        short = costs[0] if quick else solved_cost(problem, 1 if len(problem.villages) == 25 else 2)
        gaps.append(gap(mean(costs), target))
        behind_paper += sum(cost > paper for cost in costs)
        missed += sum(cost > target for cost in costs)
        short_behind += short > paper
        row([name, target, paper, min(costs), max(costs), percent(gaps[-1]), short])
    print(
        f"\nMean gap {percent(mean(gaps))}. Runs: {len(gaps) * len(seeds)}; above their target: {missed}; "
        f"above the paper's cost: {behind_paper}. Short runs above the paper's cost: {short_behind}."
    )


def dethloff(quick: bool) -> None:
    heading("Dethloff, 2 s", "Instance", "Target", "Cost", "Gap")
    gaps = []
    for instance in targets("dethloff")[:: 5 if quick else 1]:
        name, target = instance["instance"], float(instance["target"])
        cost = solved_cost(read_problem(data_file(f"benchmarks/dethloff/{name}.vrpspd")), 2)
        gaps.append(gap(cost, target))
        row([name, target, cost, percent(gaps[-1])])
    met = sum(value < 0.002 for value in gaps)  # targets are given to two decimals
    print(f"\nMean gap {percent(mean(gaps))}; {met} of {len(gaps)} targets met.")
