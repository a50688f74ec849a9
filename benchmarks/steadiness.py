"""How much seeds differ, and whether a looser limit can make a plan dearer."""

from __future__ import annotations

from dataclasses import replace
from statistics import mean

from rural_logistics.solver import Problem, read_problem, solve
from scripts.invented_county import invent

from .counties import fenghuang, with_a_working_day, with_narrow_windows, with_villages_as_candidates, working_county
from .data import data_file
from .judged import gap, heading, judged_cost, percent, row, solved_cost

FILES = (
    "cases/solver/trike",
    "cases/solver/many",
    "cases/solver/early-stop",
    "benchmarks/fenghuang/fleet",
    "benchmarks/fenghuang/week",
    "benchmarks/fenghuang/service",
    "benchmarks/kargil/week",
)


def steadiness(quick: bool) -> None:
    seconds, seeds = (3, 2) if quick else (30, 5)
    counties = {name.partition("/")[2]: read_problem(data_file(f"{name}.json")) for name in FILES}
    counties["kargil/week, every village a candidate"] = with_villages_as_candidates(counties["kargil/week"])
    counties["Fenghuang, 90-minute windows"] = with_narrow_windows(fenghuang())
    heading(f"{seeds} seeds of {seconds} s", "County", "Best", "Mean", "Worst", "Spread")
    for name, problem in counties.items():
        costs = [solved_cost(problem, seconds, seed) for seed in range(1, seeds + 1)]
        row([name, min(costs), mean(costs), max(costs), f"{gap(max(costs), min(costs)):.2f} %"])


def stated_spread(quick: bool) -> None:
    """The spread that runs state from their own rounds, beside that between seeds. Only small counties finish two."""
    iterations, seeds = (100_000, 2) if quick else (1_000_000, 4)
    heading(f"{seeds} seeds of {iterations:,} iterations", "County", "Runs that state one", "Stated, mean", "Seeds")
    for villages in (20, 35, 50):
        county = invent(villages, 8, seed=400 + villages)
        kinds = {"ordinary": county, "windows": with_narrow_windows(county), "three types": with_a_working_day(county)}
        for kind, problem in kinds.items():
            plans = [solve(problem, iterations=iterations, seed=seed) for seed in range(1, seeds + 1)]
            costs = [judged_cost(problem, plan) for plan in plans]
            stated = [100 * plan.run.spread for plan in plans if plan.run and plan.run.spread is not None]
            cells = f"{mean(stated):.2f} %" if stated else "", f"{gap(max(costs), min(costs)):.2f} %"
            row([f"{villages} villages, {kind}", len(stated), *cells])


def _relaxed(problem: Problem) -> dict[str, Problem]:
    """Each is only a little looser, so that a saving hides no noise."""
    vans, stations = problem.vans, problem.stations
    larger = tuple(
        replace(kind, capacity=1.01 * (kind.capacity or 0))
        for kind in vans.types
        if isinstance(kind.capacity, (int, float))
    )
    roomier = tuple(replace(station, capacity=station.capacity and 1.5 * station.capacity) for station in stations)
    sites = (
        replace(stations[0], id=f"at {village.id}", x=village.x, y=village.y) for village in problem.villages[::30]
    )
    return {
        "Vans carry 1 % more": replace(problem, vans=replace(vans, types=larger)),
        "Stations hold 50 % more": replace(problem, stations=roomier),
        "More candidates": replace(problem, stations=(*stations, *sites)),
        "One more trip a day": replace(problem, vans=replace(vans, trips=(vans.trips or 0) + 1)),
        "A shift 5 minutes longer": replace(problem, vans=replace(vans, shift=(vans.shift or 0) + 5)),
    }


def relaxing(quick: bool) -> None:
    seconds, problem = 3 if quick else 30, working_county()
    heading(f"Looser limits on a made-up county, {seconds} s each", "Limit", "Cost", "Change")
    row(["As given", given := solved_cost(problem, seconds), ""])
    for name, looser in _relaxed(problem).items():
        row([name, cost := solved_cost(looser, seconds), percent(gap(cost, given))])
