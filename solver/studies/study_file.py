"""A study's file format."""

from __future__ import annotations

from dataclasses import fields
from typing import Any

from ..formats.documents import Json, Value, versioned
from ..formats.plan_file import routes_from_json, routes_to_json
from .catalogue import CATALOGUE, kind_of
from .differences import Difference
from .study import Case, Study

FORMAT, VERSION = "rural-logistics/study", 3
#: Those that release 1.0 did not write.
LATER_FIGURES = (
    "hours",
    "carriers",
    "wait",
    "hired_trucks",
    "hired_vans",
    "station_overload",
    "lines",
    "overhead",
    "capital",
)


def study_to_json(study: Study) -> Json:
    kind = kind_of(study.kind)
    return {
        "format": FORMAT,
        "version": max(kind.first_version, *map(_version_for, (study.base, *study.cases))),
        "kind": study.kind,
        "terms": dict(study.terms),
        "notes": list(study.notes),
        "differences": [*map(list, study.differences)],
        "base": case_to_json(study.base),
        "cases": [case_to_json(case, kind.searches) for case in study.cases],
    }


def _version_for(case: Case) -> int:
    """An earlier release would leave the later parts out of the cost."""
    is_later = case.lines or case.overhead or (case.plan and (case.plan.by_line or case.plan.parts))
    return 3 if is_later else 2 if case.carriers else 1


def case_to_json(case: Case, with_plan: bool = False) -> Json:
    figures = {
        key: list(value) if isinstance(value, tuple) else value for key, value in vars(case).items() if key != "plan"
    }
    return figures | {"cost": case.cost} | ({"plan": routes_to_json(case.plan)} if with_plan and case.plan else {})


def study_from_json(document: Any) -> Study:
    root = versioned(document, FORMAT, VERSION)
    terms = root.get("terms").entries(Value.number)
    cases = tuple(map(case_from_json, root.get("cases").items()))
    notes = tuple(note.text() for note in root.get("notes").items())
    unlike = tuple(Difference(*(cell.text() for cell in row.items(3))) for row in root.get("differences", []).items())
    return Study(root.get("kind").one_of(*CATALOGUE), case_from_json(root.get("base")), cases, terms, notes, unlike)


def case_from_json(value: Value) -> Case:
    faults, stations = (tuple(item.text() for item in value.get(key).items()) for key in ("faults", "stations"))
    figures: Json = {
        f.name: value.get(f.name).number() for f in fields(Case) if f.type == "float" and f.name not in LATER_FIGURES
    }
    figures |= {key: value.get(key, 0).number() for key in LATER_FIGURES}
    figures["plan"] = None if value.get("plan").absent else routes_from_json(value.get("plan").raw)
    idle = tuple(item.text() for item in value.get("idle", []).items())
    return Case(name=value.get("name").text(), idle=idle, faults=faults, stations=stations, **figures)
