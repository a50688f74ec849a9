"""A finished run: all that is needed to show it again."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ...solver import Plan, Problem
from ...solver.checks.evaluation import evaluate
from ...solver.checks.village_costs import cost_shares
from ...solver.formats.documents import Json
from ...solver.language import bracketed, listed, tr
from ...solver.model.figures import Evaluation, VehicleFigures
from ...solver.model.limits import SHORTEST_WEEK
from ...solver.model.problem import CANDIDATE, EXCLUDED, REQUIRED, Place, Station
from ...solver.model.weeks import usual_year
from ...solver.roads.network import Network
from ...solver.studies.differences import assumptions_of
from ...solver.studies.study import Study
from ...solver.text.days import day_name
from ...solver.text.summary import warnings_of
from ..positions import Point
from .basis import Baseline, Basis, KeyFigures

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
    basis: Basis = field(default_factory=Basis)

    def parcels(self, kg: float) -> float | None:
        return kg / self.parcel_kg if self.parcel_kg else None

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.problem, self.plan)

    @cached_property
    def served(self) -> Problem:
        return self.problem.without_villages({row.village for row in self.plan.unserved})

    @cached_property
    def key_figures(self) -> KeyFigures:
        return KeyFigures.of(self.evaluation)

    @cached_property
    def assumptions(self) -> Json:
        return assumptions_of(self.served)

    @property
    def baseline(self) -> Baseline | None:
        """Today's network, for the plans that follow from this one."""
        if self.plan.is_today:
            return Baseline(self.key_figures, self.assumptions, len(self.evaluation.faults))
        return self.basis.today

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
        """Each day of each "truck", and then of each "van"."""
        days = (("truck", self.evaluation.truck_days), ("van", self.evaluation.van_days))
        return [(kind, day) for kind, fleet in days for day in fleet]

    @cached_property
    def based(self) -> dict[str, dict[str, list[VehicleFigures]]]:
        """For "truck" and "van", the days of the vehicles of each home that has any."""
        based: dict[str, dict[str, list[VehicleFigures]]] = {"truck": {}, "van": {}}
        for kind, day in self.vehicles:
            based[kind].setdefault(day.home, []).append(day)
        return based

    @cached_property
    def driver_of(self) -> dict[str, VehicleFigures]:
        """By route name."""
        return {route.name: day for _, day in self.vehicles for route in day.routes}

    @cached_property
    def cost_shares(self) -> dict[str, float]:
        return cost_shares(self.served, self.plan, self.evaluation)

    @cached_property
    def _namesakes(self) -> Counter[tuple[type, str]]:
        problem = self.problem
        return Counter((type(place), place.name) for place in (*problem.cdcs, *problem.stations, *problem.villages))

    def name_of(self, place: Place) -> str:
        """With its code only where another of its kind has the same name."""
        return place.name if place.name and self._namesakes[type(place), place.name] == 1 else place.label

    def use_of(self, station: Station) -> float | None:
        """The per cent of its capacity that its busiest day takes."""
        load = max(day[station.id].load for day in self.evaluation.station_days)
        return 100 * load / station.capacity if station.capacity else None

    @property
    def days(self) -> int:
        return self.problem.settings.days

    @property
    def is_week(self) -> bool:
        return self.days >= SHORTEST_WEEK

    @property
    def days_a_year(self) -> int:
        return self.basis.days_a_year or usual_year(self.days)

    def day_name(self, day: int) -> str | None:
        """None in a plan of one day."""
        return day_name(day, self.days) if self.days > 1 else None

    def on_day(self, name: str, day: int) -> str:
        """In a week, the name of a route or vehicle with its day."""
        return f"{name} · {day_name(day, self.days)}" if self.days > 1 else name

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
        count = len(self.evaluation.faults)
        broken = [tr("Rules that these routes break: {count}. The notes list them.", count=count)] if count else []
        return [*self.doubts, *warnings_of(self.plan), *broken]

    @property
    def caveats(self) -> list[str]:
        """Which of its figures the planner never gave."""
        basis, lines = self.basis, []
        if basis.examples:
            lines.append(tr("Still examples, and not your figures: {names}.", names=tr("; ").join(basis.examples)))
        if not basis.has_income:
            lines.append(tr("No profit or subsidy is stated until your own income is entered under Fleet."))
        return lines

    @property
    def warnings(self) -> list[str]:
        return [*self.alerts, *self.caveats, *self.remarks]

    @property
    def remarks(self) -> list[str]:
        """Broken rules, days that no driver would take on, a truck that is not needed, and the notes."""
        remarks = [*map(str, self.evaluation.faults), *self._long_days(), *self.steering]
        driving = {day.label for day in self.evaluation.truck_days if day.km > NO_DRIVE * len(day.routes)}
        if idle := next((day for day in self.evaluation.truck_days if day.label not in driving), None):
            remarks.append(
                tr(
                    "{vehicle} is paid for but does not leave its centre. "
                    "To save it, tick “Vans may also leave from the centres” under Rules (YARDS).",
                    vehicle=idle.label,
                )
            )
        return [*remarks, *self.notes]

    def is_overlong(self, day: VehicleFigures) -> bool:
        """Longer than its shift or, without one, than a driver would work."""
        return day.minutes > (day.kind.shift or LONG_DAY) + 0.01

    def _long_days(self) -> Iterator[str]:
        days = [day for _, day in self.vehicles if day.kind.shift is None and self.is_overlong(day)]
        for day in sorted(days, key=lambda day: -day.minutes):
            values = {"vehicle": self.on_day(day.label, day.day), "hours": f"{day.minutes / 60:.1f}"}
            yield tr("{vehicle} works {hours} hours. To limit that, set a shift under Fleet.", **values)

    @cached_property
    def steering(self) -> list[str]:
        """What the planner has set on the map."""
        return list(self._steering())

    def _steering(self) -> Iterator[str]:
        stations, statuses = self.homes["van"], self.basis.statuses
        words = {REQUIRED: tr("required"), EXCLUDED: tr("excluded"), CANDIDATE: tr("free")}
        if names := [bracketed(stations[id_].label, words[statuses[id_]]) for id_ in statuses if id_ in stations]:
            yield tr("Stations set on the map: {names}.", names=listed(names, 40))
        moved = [(v, s) for v, s in self.basis.moved.items() if v in self.stops["van"] and s in stations]
        if names := [
            bracketed(self.stops["van"][village].label, stations[station].label) for village, station in moved
        ]:
            yield tr("Villages moved to a station: {names}.", names=listed(names, 40))
        routes = list(zip(self.evaluation.vans, self.plan.van_routes))
        if names := [figures.name for figures, route in routes if route.pinned]:
            yield tr("Pinned routes: {names}.", names=listed(names, 40))
        if names := [
            bracketed(self.stops["van"][v].label, figures.name) for figures, route in routes for v in route.kept
        ]:
            yield tr("Villages kept on their route: {names}.", names=listed(names, 40))
