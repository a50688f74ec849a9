"""The growth study: from which multiple of today's demand no subsidy is needed.

Cost rises in steps, as one more vehicle or station is needed, so a profit at two multiples says nothing of those
between them. But a plan stays valid for any smaller demand, and for a larger one until something is full. So each
plan shows a profit over a whole stretch of multiples, and the study searches where no plan does yet, from the top down.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from ..checks.evaluation import evaluate
from ..model.plan import Plan
from ..model.problem import Mask, Matrix, Problem
from .study import GROWTH, Case
from .sweep import Sweep
from .variants import grown, reloaded, variant

ROWS = 7  # evenly spread multiples
FIRST_SHARE = 0.3  # of the time, for those
STEPS = 1000  # at which profit is worked out, from one whole multiple to the next
FARTHEST = 10.0  # unless the planner asks for more
ATTEMPTS = 4  # searches, each longer than the last, before a loss is believed
KNOTS = 5  # where windows or carriers make a plan's cost vary with demand, it is priced at so many multiples


class Stretch(NamedTuple):
    """A plan, the multiple that it was made for, and its cost at each multiple; infinite where it does not fit."""

    plan: Plan
    multiple: float
    costs: Matrix


def growth_cases(
    problem: Problem, base: Case, terms: Mapping[str, float], new_sweep: Callable[..., Sweep]
) -> tuple[tuple[Case, ...], float]:
    """Even rows with cases where loss and profit change places, and the multiple from which no loss is left."""
    problem = variant(problem, GROWTH, terms, 1)
    top = max(terms["up_to"], 1.0) if terms["up_to"] else _far_enough(base)
    sweep, rows = new_sweep(lambda multiple: grown(problem, multiple)), np.linspace(1, top, ROWS).round(2).tolist()
    curve = _Curve(problem, base.income, top, sweep)
    sweep.run(sorted(set(rows)), until=FIRST_SHARE)
    curve.close_gaps()
    rows += curve.turning_points()
    for multiple in rows:
        if plan := curve.cheapest_at(multiple):
            sweep.offer(multiple, plan)
    return sweep.cases(rows), curve.holds_from()


def _far_enough(base: Case) -> float:
    """Cost grows with demand too, so the last loss lies well beyond cost over income."""
    return round(
        1 + 0.3 * math.ceil(min(max(5 * (base.cost / max(base.income, 1e-9) - 1), 1.5), FARTHEST - 1) / 0.3), 2
    )


class _Curve:
    """The least known cost at every thousandth of a multiple."""

    def __init__(self, problem: Problem, income: float, top: float, sweep: Sweep) -> None:
        self.problem, self.income, self.sweep = problem, income, sweep
        self.multiples = np.arange(STEPS, round(STEPS * round(top, 2)) + 1) / STEPS
        self.is_hundredth = np.arange(len(self.multiples)) % (STEPS // 100) == 0
        self.stretches: dict[Plan, Stretch] = {}
        self.costs = np.full(len(self.multiples), math.inf)
        self._add(sweep.first_plan, 1.0)

    def close_gaps(self) -> None:
        """Search at the highest multiple that shows no profit, until that loss is believed or the time is up."""
        attempts, searches = Counter[float](), 0
        while self.sweep.share < 1 or not searches:
            self._take_new_plans()
            if (multiple := self._highest_gap()) is None or attempts[multiple] >= ATTEMPTS:
                return
            self.sweep.search(multiple, min(0.015 * 2.5 ** attempts[multiple], 1 - self.sweep.share))
            attempts[multiple] += 1
            searches += 1

    def turning_points(self) -> list[float]:
        """The last loss and the next hundredth; before them, the first profit and the first loss after that."""
        self._take_new_plans()
        losing = self._losing()
        if not losing.any():
            return []
        last = int(np.flatnonzero(losing)[-1])
        beyond = np.flatnonzero(self.is_hundredth & (np.arange(len(losing)) > last) & np.isfinite(self.costs))
        points = [self._plain(losing, -1), *beyond[:1]]
        if len(early := np.flatnonzero(~losing[:last] & self.is_hundredth[:last])):
            points += [early[0], self._plain(losing & (np.arange(len(losing)) > early[0]), 0)]
        return self.multiples[points].tolist()

    def holds_from(self) -> float:
        return float(self.multiples[self._losing()].max(initial=0) + 0.5 / STEPS)

    def cheapest_at(self, multiple: float) -> Plan | None:
        at = round(STEPS * (multiple - 1))
        best = min(self.stretches.values(), key=lambda stretch: stretch.costs[at], default=None)
        return reloaded(best.plan, multiple / best.multiple) if best and best.costs[at] < math.inf else None

    def _plain(self, among: Mask, end: int) -> int:
        """The first or last of these multiples or, if that is close by, the nearest of them with only two decimals."""
        found = np.flatnonzero(among)
        plain = found[self.is_hundredth[found] & (np.abs(found - found[end]) < STEPS // 100)]
        return int((plain if len(plain) else found)[end])

    def _losing(self) -> Mask:
        return np.isfinite(self.costs) & (self.costs > self.multiples * self.income)

    def _highest_gap(self) -> float | None:
        """The last loss. But above the last plan, what the capacities allow is halved first, unless it cannot pay."""
        planned = int(np.isfinite(self.costs).sum())
        refused = [multiple for multiple in self.sweep.faults if multiple not in self.sweep.plans]
        highest = self.multiples[planned - 1]
        ceiling = min((multiple for multiple in refused if multiple > highest), default=highest)
        if ceiling - highest > 0.015 and self.costs[planned - 1] < ceiling * self.income:
            return round((highest + ceiling) / 2, 2)
        losing = np.flatnonzero(self._losing())
        return float(self.multiples[losing[-1]]) if len(losing) else None

    def _take_new_plans(self) -> None:
        for multiple, (_, plan) in self.sweep.plans.items():
            if plan not in self.stretches:
                self._add(plan, multiple)

    def _add(self, plan: Plan, multiple: float) -> None:
        def cost_at(index: int) -> float:
            other = float(self.multiples[index])
            evaluation = evaluate(grown(self.problem, other), reloaded(plan, other / multiple))
            return math.inf if evaluation.faults else evaluation.totals.cost

        own = round(STEPS * (multiple - 1))
        fits, too_much, step = own, len(self.multiples), 1
        while too_much - fits > 1:  # most plans are nearly full, so the first steps are small
            trial = min(fits + step, (fits + too_much) // 2)
            fits, too_much, step = (trial, too_much, 8 * step) if cost_at(trial) < math.inf else (fits, trial, step)
        costs = np.full(len(self.multiples), math.inf)
        if plan.by_carrier or any(village.window for village in self.problem.villages):
            knots = sorted({*np.linspace(0, fits, KNOTS).round().astype(int).tolist(), own, max(own - STEPS // 10, 0)})
            costs[:too_much] = np.interp(np.arange(too_much), knots, [cost_at(knot) for knot in knots])
        else:
            costs[:too_much] = cost_at(own)
        self.stretches[plan] = Stretch(plan, multiple, costs)
        self.costs = np.fmin(self.costs, costs)
