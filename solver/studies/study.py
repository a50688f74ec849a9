"""A study's outcome, and its file format."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any

from ..checks.evaluation import evaluate
from ..checks.simulation import simulate
from ..formats.documents import Json, Value, versioned
from ..formats.plan_file import routes_from_json, routes_to_json
from ..model.plan import Plan
from ..model.problem import Problem
from ..model.weeks import mean_wait
from .differences import Difference

FORMAT, VERSION = "rural-logistics/study", 2
KINDS = SUBSIDY, GROWTH, SAFETY, STATIONS, SERVICE, PEAK, COMPARISON, EDIT = (
    "subsidy",
    "growth",
    "safety",
    "stations",
    "service",
    "peak",
    "comparison",
    "edit",
)
SWEEPS = (GROWTH, SAFETY, STATIONS, SERVICE, PEAK)  # they plan again for each case
# A term of a growth study: the multiple below which it has not shown a profit throughout. Release 1.0 did not look.
HOLDS_FROM = "holds_from"
SAME_ROUTES, COPES = "same_routes", "copes"  # terms of a study of the peak: the multiples that it has found
LATER_FIGURES = ("hours", "carriers", "wait", "hired_trucks", "hired_vans", "station_overload")  # than release 1.0
# A term of a comparison: the money a day by which the rounds of either search ended apart. Release 1.1 stored an
# estimate as "noise", which is not read.
NOISE = "rounds_apart"
PARCEL_KG = "parcel_kg"  # a term of a subsidy study, where the planner counts parcels
NO_PRICES = "no_prices"  # a term of a comparison: the prices of either plan were never entered


@dataclass(frozen=True)
class Case:
    """One plan's figures, at one `value` of what the study varies. There may be no plan for it."""

    value: float
    name: str = ""
    faults: tuple[str, ...] = ()
    stations: tuple[str, ...] = ()  # their labels
    villages: float = 0
    trucks: float = 0
    vans: float = 0
    km: float = 0.0
    rent: float = 0.0
    vehicles: float = 0.0
    penalty: float = 0.0
    freight: float = 0.0
    income: float = 0.0
    subsidy: float = 0.0
    overflow: float = 0.0  # its chance on any day
    overflow_cost: float = 0.0
    idle: tuple[str, ...] = ()  # the open stations that serve no village
    hours: float = 0.0  # of all vehicles; release 1.0 did not count them
    plan: Plan | None = field(default=None, compare=False, repr=False)  # its routes; nor did it keep these
    carriers: float = 0.0
    wait: float = 0.0  # days; see `mean_wait`
    hired_trucks: float = 0  # at a peak, beyond those of the plan
    hired_vans: float = 0
    station_overload: float = 0.0  # and the kg of capacity that its stations lack

    @property
    def has_plan(self) -> bool:
        """One that leaves every village to carriers has no station."""
        return bool(self.stations or self.villages)

    @property
    def cost(self) -> float:
        return self.rent + self.vehicles + self.penalty + self.carriers

    @classmethod
    def of(cls, value: float, problem: Problem, plan: Plan, name: str = "") -> Case:
        """The risk is simulated afresh: the one in a plan's file may be that of another problem, or of other routes."""
        evaluation, risk = evaluate(problem, plan), simulate(problem, plan).total
        totals = evaluation.totals
        figures = {
            "villages": len(plan.villages),
            "trucks": len(plan.trucks),
            "vans": len(plan.vans),
            "km": evaluation.km,
            "hours": evaluation.hours,
            "wait": mean_wait(problem, plan),
            "vehicles": totals.trucks + totals.vans,
            **{key: getattr(totals, key) for key in ("rent", "penalty", "carriers", "freight", "income", "subsidy")},
            "overflow": risk.probability.value,
            "overflow_cost": risk.extra_cost.value,
        }
        if figures["km"] == float("inf"):  # a leg that cannot be driven has no price
            return cls(value, name, tuple(evaluation.faults))
        opened = [station for station in problem.stations if station.id in plan.stations]
        idle = tuple(station.label for station in opened if not evaluation.stations[station.id].villages)
        routes, labels = plan.decisions, tuple(s.label for s in opened)
        return cls(value, name, tuple(map(str, evaluation.faults)), labels, idle=idle, plan=routes, **figures)


@dataclass(frozen=True)
class Study:
    """`base` is the plan that was studied; `terms` are the numbers that the study was given."""

    kind: str
    base: Case
    cases: tuple[Case, ...] = ()
    terms: Mapping[str, float] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    differences: tuple[Difference, ...] = ()  # between the assumptions of two plans that are compared

    @property
    def planned(self) -> list[Case]:
        return [case for case in self.cases if case.has_plan]


def study_to_json(study: Study) -> Json:
    is_sweep = study.kind in SWEEPS
    is_new = study.kind in (SERVICE, PEAK) or any(case.carriers for case in (study.base, *study.cases))
    cases = {"base": case_to_json(study.base), "cases": [case_to_json(case, is_sweep) for case in study.cases]}
    return {
        "format": FORMAT,
        "version": 2 if is_new else 1,
        "kind": study.kind,
        "terms": dict(study.terms),
        "notes": list(study.notes),
        "differences": [*map(list, study.differences)],
        **cases,
    }


def case_to_json(case: Case, with_plan: bool = False) -> Json:
    figures = {
        key: list(value) if isinstance(value, tuple) else value for key, value in vars(case).items() if key != "plan"
    }
    return figures | {"cost": case.cost} | ({"plan": routes_to_json(case.plan)} if with_plan and case.plan else {})


def study_from_json(document: Any) -> Study:
    root = versioned(document, FORMAT, VERSION)
    terms = {key: root.get("terms").get(key).number() for key in root.get("terms").keys()}  # noqa: SIM118
    cases = tuple(map(case_from_json, root.get("cases").items()))
    notes = tuple(note.text() for note in root.get("notes").items())
    unlike = tuple(Difference(*(cell.text() for cell in row.items(3))) for row in root.get("differences", []).items())
    return Study(root.get("kind").one_of(*KINDS), case_from_json(root.get("base")), cases, terms, notes, unlike)


def case_from_json(value: Value) -> Case:
    faults, stations = (tuple(item.text() for item in value.get(key).items()) for key in ("faults", "stations"))
    figures: Json = {
        f.name: value.get(f.name).number() for f in fields(Case) if f.type == "float" and f.name not in LATER_FIGURES
    }
    figures |= {key: value.get(key, 0).number() for key in LATER_FIGURES}
    figures["plan"] = None if value.get("plan").absent else routes_from_json(value.get("plan").raw)
    idle = tuple(item.text() for item in value.get("idle", []).items())
    return Case(name=value.get("name").text(), idle=idle, faults=faults, stations=stations, **figures)
