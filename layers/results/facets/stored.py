"""What is stored of a run, and the evaluation from which all its figures come."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ....solver import Plan, Problem
from ....solver.checks.evaluation import evaluate
from ....solver.model.figures import Evaluation
from ....solver.model.limits import SHORTEST_WEEK
from ....solver.model.problem import Place
from ....solver.studies.study import Study
from ..basis import Basis
from ..whole_villages import with_whole_villages
from .geography import Geography


@dataclass(frozen=True)
class Stored:
    """`problem` still holds the villages that the plan leaves out."""

    problem: Problem
    plan: Plan
    geography: Geography
    start: float  # the minute of the day at which the trucks leave
    notes: tuple[str, ...]  # what was assumed about the input
    studies: Mapping[str, Study] = field(default_factory=dict)  # by kind
    parcel_kg: float = 0.0  # where the planner counts parcels
    basis: Basis = field(default_factory=Basis)

    @cached_property
    def by_parts(self) -> Evaluation:
        """The figures as the solver's checks take them, with each part of a split village by itself."""
        return evaluate(self.problem, self.plan)

    @cached_property
    def evaluation(self) -> Evaluation:
        return with_whole_villages(self.by_parts, self.plan)

    @cached_property
    def served(self) -> Problem:
        return self.problem.without_villages({row.village for row in self.plan.unserved})

    @cached_property
    def homes(self) -> dict[str, dict[str, Place]]:
        """For "truck" and "van" routes, their starting places by id."""
        return {"truck": {c.id: c for c in self.problem.cdcs}, "van": {s.id: s for s in self.problem.stations}}

    @cached_property
    def stops(self) -> dict[str, dict[str, Place]]:
        """For "truck" and "van" routes, the places that they call at by id."""
        return {"truck": self.homes["van"], "van": {village.id: village for village in self.problem.villages}}

    @property
    def days(self) -> int:
        return self.problem.settings.days

    @property
    def is_week(self) -> bool:
        return self.days >= SHORTEST_WEEK
