"""A study's outcome, and its file format."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields
from typing import Any

from ..checks.evaluation import evaluate
from ..checks.simulation import simulate
from ..formats.documents import Json, Value, versioned
from ..model.plan import Plan
from ..model.problem import Problem

FORMAT, VERSION = "rural-logistics/study", 1
KINDS = SUBSIDY, GROWTH, SAFETY, STATIONS, COMPARISON, EDIT = (
    "subsidy",
    "growth",
    "safety",
    "stations",
    "comparison",
    "edit",
)
# A term of a growth study: the multiple below which it has not shown a profit throughout. Release 1.0 did not look.
HOLDS_FROM = "holds_from"


@dataclass(frozen=True)
class Case:
    """One plan's figures, at one `value` of what the study varies. Without `stations` there was no plan."""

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

    @property
    def cost(self) -> float:
        return self.rent + self.vehicles + self.penalty

    @classmethod
    def of(cls, value: float, problem: Problem, plan: Plan, name: str = "") -> Case:
        """The risk is simulated afresh: the one in a plan's file may be that of another problem, or of other routes."""
        evaluation, risk = evaluate(problem, plan), simulate(problem, plan).total
        totals = evaluation.totals
        figures = {
            "villages": sum(len(route.villages) for route in plan.van_routes),
            "trucks": len(plan.trucks),
            "vans": len(plan.vans),
            "km": sum(route.km for route in evaluation.trucks + evaluation.vans),
            "vehicles": totals.trucks + totals.vans,
            **{key: getattr(totals, key) for key in ("rent", "penalty", "freight", "income", "subsidy")},
            "overflow": risk.probability.value,
            "overflow_cost": risk.extra_cost.value,
        }
        if figures["km"] == float("inf"):  # a leg that cannot be driven has no price
            return cls(value, name, tuple(evaluation.faults))
        opened = [station for station in problem.stations if station.id in plan.stations]
        idle = tuple(station.label for station in opened if not evaluation.stations[station.id].villages)
        return cls(value, name, tuple(evaluation.faults), tuple(s.label for s in opened), idle=idle, **figures)


@dataclass(frozen=True)
class Study:
    """`base` is the plan that was studied; `terms` are the numbers that the study was given."""

    kind: str
    base: Case
    cases: tuple[Case, ...] = ()
    terms: Mapping[str, float] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    @property
    def planned(self) -> list[Case]:
        return [case for case in self.cases if case.stations]


def study_to_json(study: Study) -> Json:
    def case(figures: Case) -> Json:
        return asdict(figures) | {
            "faults": list(figures.faults),
            "stations": list(figures.stations),
            "idle": list(figures.idle),
            "cost": figures.cost,
        }

    cases = {"base": case(study.base), "cases": [*map(case, study.cases)]}
    return {
        "format": FORMAT,
        "version": VERSION,
        "kind": study.kind,
        "terms": dict(study.terms),
        "notes": list(study.notes),
        **cases,
    }


def study_from_json(document: Any) -> Study:
    root = versioned(document, FORMAT, VERSION)
    terms = {key: root.get("terms").get(key).number() for key in root.get("terms").keys()}  # noqa: SIM118
    cases = tuple(map(_case, root.get("cases").items()))
    notes = tuple(note.text() for note in root.get("notes").items())
    return Study(root.get("kind").one_of(*KINDS), _case(root.get("base")), cases, terms, notes)


def _case(value: Value) -> Case:
    faults, stations = (tuple(item.text() for item in value.get(key).items()) for key in ("faults", "stations"))
    figures = {each.name: value.get(each.name).number() for each in fields(Case) if each.type == "float"}
    idle = tuple(item.text() for item in value.get("idle", []).items())
    return Case(name=value.get("name").text(), idle=idle, faults=faults, stations=stations, **figures)
