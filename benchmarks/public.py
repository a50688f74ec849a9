"""The public sets of instances, against their targets: a row for each set."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import mean
from typing import NamedTuple

from rural_logistics.solver import Problem, read_problem, solve

from . import instances
from .data import data_file, targets
from .judged import gap, heading, judged_cost, percent, row


class InstanceSet(NamedTuple):
    read: Callable[[Path], Problem]
    suffix: str
    seconds: int
    has_rival: bool = False


SETS = {
    "nguyen": InstanceSet(read_problem, ".txt", 10),
    "schneider": InstanceSet(instances.schneider, ".json", 20),
    "uchoa": InstanceSet(instances.uchoa, ".vrp", 10, has_rival=True),
    "dethloff": InstanceSet(read_problem, ".vrpspd", 2),
    "gendreau": InstanceSet(instances.gendreau, ".json", 2),
    "duhamel": InstanceSet(instances.duhamel, ".txt", 10),
    "pessoa": InstanceSet(instances.pessoa, ".vrp", 20),
    "solomon": InstanceSet(instances.solomon, ".vrptw", 5),
    "cordeau-laporte": InstanceSet(instances.cordeau_laporte, ".vrp", 20),
    "cordeau-periodic": InstanceSet(instances.cordeau_periodic, ".txt", 30),
}


def public_sets(quick: bool, names: Sequence[str] = tuple(SETS)) -> None:
    heading("Public sets, one seed", "Set", "Instances", "Seconds", "Mean gap", "Worst", "PyVRP's mean gap")
    for name in names:
        (read, suffix, seconds, has_rival), ours, theirs, behind_paper = SETS[name], dict[str, float](), [], 0
        for instance in targets(name)[:: 4 if quick else 1]:
            problem = read(data_file(f"benchmarks/{name}/{instance['instance']}{suffix}"))
            plan, target = solve(problem, seconds=seconds, seed=1), float(instance["target"])
            ours[instance["instance"]] = gap(cost := judged_cost(problem, plan), target)
            behind_paper += cost > float(instance.get("paper_insga2") or "inf")
            if has_rival:
                from .rival import pyvrp_cost  # so that only this table needs PyVRP

                theirs.append(gap(pyvrp_cost(problem, seconds), target))
        worst, rival = max(ours, key=ours.__getitem__), percent(mean(theirs)) if theirs else ""
        label = f"{name} ({behind_paper} above the paper)" if name == "nguyen" else name
        row([label, len(ours), seconds, percent(mean(ours.values())), f"{percent(ours[worst])} ({worst})", rival])
