"""The cheapest plan for each number of open stations."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...language import amount, listed, sentences, split_sentences, tr
from ...model.plan import Plan
from ...model.problem import EXCLUDED, Problem
from ...text.summary import money
from ..drawing import cost_bars
from ..effort import Effort
from ..kind import DESIGN, Replanning
from ..study import Case, Study, Terms
from ..sweep import Sweep
from ..terms import Term, budget_terms

MOST_COUNTS = 10


class Stations(Replanning):
    name = "stations"
    purpose = DESIGN
    columns = "trucks vans rent cost names idle"
    setting = "MAX_STATIONS"

    def __init__(self) -> None:
        self.title = tr("How many stations?")
        self.subject = tr("The number of stations")
        self.help = tr("Finds the cheapest plan with 1, 2, 3 … stations open.")
        self.value_label = tr("Stations")
        self.case_name = lambda value: tr("{value} stations", value=value)
        self.no_plan = lambda value: tr("There is no plan with the number of stations at {value}.", value=value)
        most = tr("The largest number of stations to plan with.")
        self.terms = [Term("most", tr("Up to stations"), most, 0, 0, 1000, zero=tr("automatic")), *budget_terms()]

    def problem_at(self, problem: Problem, terms: Terms, value: float) -> Problem:
        return replace(problem, settings=replace(problem.settings, max_stations=int(value)))

    def run(self, study: Study, problem: Problem, plan: Plan, effort: Effort) -> Study:
        """Where there are too many numbers, it tries those next to the plan's own and an even spread of the rest."""
        own = len(plan.stations)
        allowed = sum(station.status != EXCLUDED for station in problem.stations)
        most = min(int(study.terms["most"]) or max(own + 3, round(1.3 * own)), allowed)
        spread = np.linspace(1, most, MOST_COUNTS).round().astype(int).tolist()
        sweep = Sweep(partial(self.problem_at, problem, study.terms), plan, effort, to_the_limit=True)
        sweep.run(sorted({own, *spread, *range(max(own - 1, 1), min(own + 1, most) + 1)}))
        return study.completed(own, sweep.exchanged_cases())

    def for_result(self, study: Study, problem: Problem, has_income: bool, parcel_kg: float) -> Study:
        if not any(station.yard_of for station in problem.stations):
            return study
        return replace(study, notes=(*study.notes, tr("In this study a centre's own yard counts as a station.")))

    def remarks(self, study: Study) -> Iterator[str]:
        """The limit is the study's own here, so the advice to raise it is left out."""
        for remark in super().remarks(study):
            yield sentences(part for part in split_sentences(remark) if "max_stations" not in part)

    def answer(self, study: Study) -> str:
        best = min(study.planned, key=lambda case: case.cost)

        def beside(case: Case) -> str:
            values = {"count": amount(case.value), "more": money(case.cost - best.cost), "idle": len(case.idle)}
            if not case.has_plan:
                return tr("With {count} there is no plan.", **values)
            if case.idle:
                return tr("With {count}, of which {idle} idle, it is ¥{more} more.", **values)
            return tr("With {count} it is ¥{more} more.", **values)

        sides = [beside(case) for case in study.cases if abs(case.value - best.value) == 1]
        if best.idle:
            sides.insert(0, tr("Idle among them: {names}.", names=listed(best.idle)))
        cheapest = {"count": amount(best.value), "cost": money(best.cost)}
        return sentences([tr("Of the numbers tried, the cheapest is {count}, at ¥{cost} a day.", **cheapest), *sides])

    def rivals(self, study: Study) -> list[Case]:
        return study.planned

    def own_remarks(self, study: Study) -> Iterator[str]:
        if any(case.idle for case in study.cases):
            yield tr("An idle station serves no village, and only adds its rent.")
        yield from super().own_remarks(study)

    def draw(self, study: Study, axes: Any) -> None:
        names = [f"{case.value:g}" + (f"\n({len(case.idle)})" if case.idle else "") for case in study.planned]
        cost_bars(axes, study.planned, names, 0.7)
        has_idle = any(case.idle for case in study.planned)
        axes.set_xlabel(tr("Open stations (of which idle)") if has_idle else tr("Open stations"))
