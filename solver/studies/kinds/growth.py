"""The growth study: from which multiple of today's demand no subsidy is needed.

Cost rises in steps, as one more vehicle or station is needed, so a profit at two multiples says nothing of those
between them. But a plan stays valid for any smaller demand, and for a larger one until something is full. So each
plan shows a profit over a whole stretch of multiples, and the study searches where no plan does yet, from the top down.
"""

from __future__ import annotations

import datetime
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ...checks.evaluation import evaluate
from ...language import amount, at_least, sentences, tr
from ...model.plan import Plan
from ...model.problem import Mask, Matrix, Problem
from ..drawing import BLUE, INK, legend_above, mark, plain_numbers
from ..effort import Effort
from ..kind import FUNDING, OfDemand
from ..study import Case, Study, Terms
from ..sweep import Sweep
from ..terms import Term, budget_terms
from ..variants import grown, reloaded

ROWS = 7  # evenly spread multiples
FIRST_SHARE = 0.3  # of the budget, for those
STEPS = 1000  # at which profit is worked out, from one whole multiple to the next
FARTHEST = 10.0  # unless the planner asks for more
ATTEMPTS = 4  # searches, each longer than the last, before a loss is believed
KNOTS = 5  # where windows or prices by the kg make a plan's cost vary with demand, it is priced at so many multiples
# A term: the multiple below which the study has not shown a profit throughout. Release 1.0 did not look.
HOLDS_FROM = "holds_from"


class Growth(OfDemand):
    name = "growth"
    purpose = FUNDING
    columns = "count trucks vans cost income own"
    rests_on_income = True

    def __init__(self) -> None:
        super().__init__()
        self.title = tr("When can the subsidy end?")
        self.subject = tr("When the subsidy can end")
        self.help = tr("Plans again for larger demands, and finds when the operator is profitable without a subsidy.")
        up_to = tr("The largest multiple of today's demand to plan for.")
        growth = tr("By how much deliveries and pickups grow each year.")
        unlimited = tr("As in the paper. Stations keep their capacity.")
        self.terms = [
            Term("up_to", tr("Up to multiple"), up_to, 0.0, 0, 100, "×", tr("automatic")),
            Term("growth", tr("Growth a year"), growth, 10.0, 0, 500, "%"),
            Term("year", tr("This year"), tr("The year of today's demand."), datetime.date.today().year, 1900, 2200),
            Term("unlimited", tr("Vehicles have no capacity limit"), unlimited, False),
            *budget_terms(),
        ]

    def problem_at(self, problem: Problem, terms: Terms, value: float) -> Problem:
        if terms["unlimited"]:
            trucks, vans = (
                fleet.for_every_type(capacity=None, volume=None) for fleet in (problem.trucks, problem.vans)
            )
            problem = replace(problem, trucks=trucks, vans=vans)
        return grown(problem, value)

    def run(self, study: Study, problem: Problem, plan: Plan, effort: Effort) -> Study:
        """The cases are evenly spread multiples, and those at which loss and profit change places."""
        top = max(study.terms["up_to"], 1.0) if study.terms["up_to"] else _far_enough(study.base)
        sweep = Sweep(partial(self.problem_at, problem, study.terms), plan, effort)
        rows = np.linspace(1, top, ROWS).round(2).tolist()
        curve = _Curve(study.base.income, top, sweep)
        sweep.run(sorted(set(rows)), until=FIRST_SHARE)
        curve.close_gaps()
        rows += curve.turning_points()
        for multiple in rows:
            if cheapest := curve.cheapest_at(multiple):
                sweep.offer(multiple, cheapest)
        return study.completed(1.0, sweep.cases(rows), **{HOLDS_FROM: curve.holds_from()})

    def answer(self, study: Study) -> str:
        texts = [_end_of_subsidy(study), *_relapse(study)]
        return sentences(reversed(texts) if study.base.income >= study.base.cost else texts)

    def remarks(self, study: Study) -> Iterator[str]:
        if study.terms.get("unlimited"):
            yield tr("Vehicles have no capacity limit in this study, as in the paper.")
        yield from super().remarks(study)

    def own_remarks(self, study: Study) -> Iterator[str]:
        profits = [case.income - case.cost for case in study.planned]
        if profits != sorted(profits):
            yield tr("Profit dips where demand calls for one more vehicle or station.")
        if HOLDS_FROM not in study.terms:
            yield tr("Release 1.0 made this study, and did not look for losses between its rows. Run it again.")
        elif _break_even(study):
            yield tr(
                "From there on, a profitable plan was found for every demand up to {top} times today's. "
                "A loss is that of the best plan found, so a longer study may give a lower multiple.",
                top=amount(study.planned[-1].value),
            )
        yield from self.carrier_remarks(study)
        if not study.terms.get("unlimited"):
            yield from super().own_remarks(study)

    def draw(self, study: Study, axes: Any) -> None:
        """The paper's Figure 6."""
        profits = [case.income - case.cost for case in study.planned]
        axes.plot([case.value for case in study.planned], profits, "o-", color=BLUE, markersize=4)
        axes.axhline(0, color=INK, linewidth=0.8)
        if (even := _break_even(study)) and even.value > 1:
            mark(axes, even.value, even.income - even.cost, tr("Break-even"))
            legend_above(axes)
        axes.set(xlabel=self.value_label, ylabel=tr("Profit without subsidy,\n¥ a day"))
        plain_numbers(axes.yaxis)


def _break_even(study: Study) -> Case | None:
    """The least multiple of demand from which on no case makes a loss without subsidy."""
    last_loss = max((case.value for case in study.planned if case.income < case.cost), default=0)
    least = study.terms.get(HOLDS_FROM, 0)
    return next((case for case in study.planned if case.value > last_loss and case.value >= least), None)


def _end_of_subsidy(study: Study) -> str:
    case = _break_even(study)
    top = amount(study.planned[-1].value)
    if case is None and not study.cases[-1].has_plan:
        return tr(
            "At {multiple} times today's demand the operator makes a loss without subsidy; for much more there is "
            "no plan.",
            multiple=top,
        )
    if case is None:
        return tr("Even at {multiple} times today's demand the operator makes a loss without subsidy.", multiple=top)
    if case.value <= 1:
        return tr("The operator is profitable without subsidy at today's demand, so the subsidy can end now.")
    if not (growth := study.terms["growth"]):
        return tr("The operator needs no subsidy from {multiple} times today's demand.", multiple=amount(case.value))
    return tr(
        "The operator needs no subsidy from {multiple} times today's demand; at {pct} % growth a year, "
        "that is from {year}.",
        multiple=amount(case.value),
        pct=amount(growth),
        year=int(study.terms["year"]) + math.ceil(math.log(case.value) / math.log1p(growth / 100) - 1e-9),
    )


def _relapse(study: Study) -> Iterator[str]:
    """Says so if a first profit does not last."""
    first = next((case.value for case in study.planned if case.income >= case.cost), math.inf)
    loss = next((case.value for case in study.planned if case.value > first and case.income < case.cost), None)
    if loss and first <= 1:
        yield tr(
            "The operator is profitable without subsidy today, but only just: at {multiple} times today's demand it "
            "needs more vehicles or stations, and makes a loss.",
            multiple=at_least(loss),
        )
    elif loss:
        yield tr(
            "It first breaks even at {first} times today's demand, but at {multiple} it needs more vehicles or "
            "stations, and makes a loss again.",
            first=amount(first),
            multiple=at_least(loss),
        )


def _far_enough(base: Case) -> float:
    """Cost grows with demand too, so the last loss lies well beyond cost over income."""
    beyond_today = min(max(5 * (base.cost / max(base.income, 1e-9) - 1), 1.5), FARTHEST - 1)
    return round(1 + 0.3 * math.ceil(beyond_today / 0.3), 2)


class Stretch(NamedTuple):
    """A plan, the multiple that it was made for, and its cost at each multiple; infinite where it does not fit."""

    plan: Plan
    multiple: float
    costs: Matrix


class _Curve:
    """The least known cost at every thousandth of a multiple."""

    def __init__(self, income: float, top: float, sweep: Sweep) -> None:
        self.income, self.sweep = income, sweep
        self.multiples = np.arange(STEPS, round(STEPS * round(top, 2)) + 1) / STEPS
        self.is_hundredth = np.arange(len(self.multiples)) % (STEPS // 100) == 0
        self.stretches: dict[Plan, Stretch] = {}
        self.costs = np.full(len(self.multiples), math.inf)
        self._add(sweep.first_plan, 1.0)

    def close_gaps(self) -> None:
        """Search at the highest multiple that shows no profit, until that loss is believed or the budget ends."""
        attempts = Counter[float]()
        while self.sweep.effort.share < 1 or not attempts:
            self._take_new_plans()
            if (multiple := self._highest_gap()) is None or attempts[multiple] >= ATTEMPTS:
                return
            self.sweep.search(multiple, min(0.015 * 2.5 ** attempts[multiple], 1 - self.sweep.effort.share))
            attempts[multiple] += 1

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
            evaluation = evaluate(self.sweep.problem_at(other), reloaded(plan, other / multiple))
            return math.inf if evaluation.faults else evaluation.totals.cost

        own = round(STEPS * (multiple - 1))
        fits, too_much = own, len(self.multiples)
        step = 1
        while too_much - fits > 1:  # most plans are nearly full, so the first steps are small
            trial = min(fits + step, (fits + too_much) // 2)
            if cost_at(trial) < math.inf:
                fits = trial
                step *= 8
            else:
                too_much = trial
        costs = np.full(len(self.multiples), math.inf)
        problem = self.sweep.problem_at(1)
        is_by_the_kg = plan.by_carrier or plan.by_line or problem.settings.cost_per_kg
        if is_by_the_kg or any(village.window for village in problem.villages):
            knots = sorted({*np.linspace(0, fits, KNOTS).round().astype(int).tolist(), own, max(own - STEPS // 10, 0)})
            costs[:too_much] = np.interp(np.arange(too_much), knots, [cost_at(knot) for knot in knots])
        else:
            costs[:too_much] = cost_at(own)
        self.stretches[plan] = Stretch(plan, multiple, costs)
        self.costs = np.fmin(self.costs, costs)
