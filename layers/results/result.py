"""A finished run: all that is needed to show it again."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ...solver import Plan, Problem
from ...solver.checks.evaluation import evaluate
from ...solver.formats.documents import Json
from ...solver.language import tr
from ...solver.model.figures import Evaluation
from ...solver.model.problem import Place
from ...solver.roads.network import Network
from ...solver.studies.study import Study
from ...solver.text.summary import warnings_of
from ..positions import Point

LONG_DAY = 10 * 60  # minutes


@dataclass(frozen=True)
class Geography:
    """Longitude and latitude of the problem's places, in its order, and the WKT of the CRS to draw them in."""

    crs: str
    cdcs: tuple[Point, ...]
    stations: tuple[Point, ...]
    villages: tuple[Point, ...]
    roads: Network | None = None
    flaws: tuple[Json, ...] = ()  # of the roads; see `Diagnosis`

    @classmethod
    def of(cls, on_earth: Problem, crs: str) -> Geography:
        groups = (on_earth.cdcs, on_earth.stations, on_earth.villages)
        cdcs, stations, villages = (tuple((place.x, place.y) for place in places) for places in groups)
        return cls(crs, cdcs, stations, villages)


@dataclass(frozen=True)
class Result:
    """`problem` still holds the villages that the plan leaves out."""

    problem: Problem
    plan: Plan
    geography: Geography
    start: float  # the minute of the day at which the trucks leave
    notes: tuple[str, ...]  # what was assumed about the input
    studies: Mapping[str, Study] = field(default_factory=dict)  # by kind

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.problem, self.plan)

    @cached_property
    def served(self) -> Problem:
        return self.problem.without_villages({row.village for row in self.plan.unserved})

    @cached_property
    def homes(self) -> dict[str, dict[str, Place]]:
        """For "truck" and "van" routes, their starting places by id."""
        return {"truck": {c.id: c for c in self.problem.cdcs}, "van": {s.id: s for s in self.problem.stations}}

    @cached_property
    def stops(self) -> dict[str, dict[str, Place]]:
        """Likewise, the places that they call at."""
        return {"truck": self.homes["van"], "van": {village.id: village for village in self.problem.villages}}

    @property
    def doubts(self) -> list[str]:
        """Why none of its figures can be trusted, if that is so."""
        if self.geography.roads is None or not self.geography.roads.is_misjoined:
            return []
        return [
            tr(
                "Plan this again: release 1.0 made it on a computer where it measured roads wrongly, "
                "so its distances, times and costs cannot be trusted."
            )
        ]

    @property
    def alerts(self) -> list[str]:
        """What must be read before any figure."""
        return [*self.doubts, *warnings_of(self.plan)]

    @property
    def warnings(self) -> list[str]:
        return [*self.alerts, *self.remarks]

    @property
    def remarks(self) -> list[str]:
        """The notes, and a route that no driver would take on."""
        fleets = ((self.problem.trucks, self.evaluation.trucks), (self.problem.vans, self.evaluation.vans))
        unbounded = [route for fleet, routes in fleets if fleet.shift is None for route in routes]
        longest = max(unbounded, key=lambda route: route.minutes, default=None)
        if longest is None or longest.minutes <= LONG_DAY:
            return list(self.notes)
        hours = f"{longest.minutes / 60:.1f}"
        return [
            tr(
                "Route {name} takes {hours} hours. To limit that, set a shift under Fleet.",
                name=longest.name,
                hours=hours,
            ),
            *self.notes,
        ]
