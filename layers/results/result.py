"""A finished run: all that is needed to show it again."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ...solver import Plan, Problem
from ...solver.checks.evaluation import evaluate
from ...solver.formats.documents import Json
from ...solver.language import tr
from ...solver.model.figures import Evaluation, VehicleFigures
from ...solver.model.problem import Place
from ...solver.roads.network import Network
from ...solver.studies.study import Study
from ...solver.text.summary import warnings_of
from ..positions import Point

LONG_DAY = 10 * 60  # minutes
NO_DRIVE = 0.2  # km, there and back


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
    parcel_kg: float = 0.0  # where the planner counts parcels

    def parcels(self, kg: float) -> float | None:
        return kg / self.parcel_kg if self.parcel_kg else None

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

    @cached_property
    def vehicles(self) -> list[tuple[str, VehicleFigures]]:
        """Each "truck" and then each "van", with its day."""
        days = (("truck", self.evaluation.truck_days), ("van", self.evaluation.van_days))
        return [(kind, day) for kind, fleet in days for day in fleet]

    @cached_property
    def based(self) -> dict[str, dict[str, list[VehicleFigures]]]:
        """For "truck" and "van", the vehicles of each home that has any."""
        based: dict[str, dict[str, list[VehicleFigures]]] = {"truck": {}, "van": {}}
        for kind, day in self.vehicles:
            based[kind].setdefault(day.home, []).append(day)
        return based

    @cached_property
    def driver_of(self) -> dict[str, VehicleFigures]:
        """By route name."""
        return {route.name: day for _, day in self.vehicles for route in day.routes}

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
        """The notes, a day that no driver would take on, and a truck that is not needed."""
        remarks = []
        unbounded = [day for _, day in self.vehicles if day.kind.shift is None]
        if (longest := max(unbounded, key=lambda day: day.minutes, default=None)) and longest.minutes > LONG_DAY:
            values = {"vehicle": longest.label, "hours": f"{longest.minutes / 60:.1f}"}
            remarks.append(tr("{vehicle} works {hours} hours. To limit that, set a shift under Fleet.", **values))
        if idle := next((day for day in self.evaluation.truck_days if day.km <= NO_DRIVE * len(day.routes)), None):
            remarks.append(
                tr(
                    "{vehicle} is paid for but does not leave its centre. "
                    "To save it, tick “Vans may also leave from the centres” under Rules (YARDS).",
                    vehicle=idle.label,
                )
            )
        return [*remarks, *self.notes]
