"""What a result rests on beside its problem: which figures were never given, its settings, and today's network."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ...solver.formats.documents import Json, Value
from ...solver.language import YUAN
from ...solver.model.figures import Evaluation
from ...solver.model.problem import STATUSES


class KeyFigures(NamedTuple):
    """Of one day, for trucks and vans together."""

    cost: float
    vehicles: float
    km: float
    hours: float

    @classmethod
    def of(cls, evaluation: Evaluation) -> KeyFigures:
        vehicles = sum(len({day.label for day in days}) for days in (evaluation.truck_days, evaluation.van_days))
        return cls(evaluation.totals.cost, vehicles, evaluation.km, evaluation.hours)


class Baseline(NamedTuple):
    """Today's network, as it was priced."""

    figures: KeyFigures
    assumptions: Json
    faults: int


@dataclass(frozen=True)
class Basis:
    """Release 1.0 stored none of this, so its results have the defaults."""

    examples: tuple[str, ...] = ()  # the settings that were still examples, in words
    has_income: bool = True  # the planner gave it
    has_subsidy: bool = True
    settings: Json = field(default_factory=dict)  # the dock's values and fields
    statuses: Mapping[str, str] = field(default_factory=dict)  # of stations, as set on the map
    moved: Mapping[str, str] = field(default_factory=dict)  # the station of each village that was moved there
    today: Baseline | None = None
    origin: str = ""  # a sentence on how it differs from the plan that it was made from
    townships: Mapping[str, str] = field(default_factory=dict)  # of the villages that name one
    currency: str = YUAN
    days_a_year: int = 0  # 0 is the usual number for the plan's week

    def to_json(self) -> Json:
        return vars(self) | {"today": self.today and self.today._asdict()}


def basis_from(root: Value) -> Basis:
    if root.absent:
        return Basis()
    today, settings, statuses = root.get("today"), root.get("settings"), root.get("statuses")
    moved, townships = root.get("moved", {}), root.get("townships", {})
    return Basis(
        tuple(item.text() for item in root.get("examples").items()),
        root.get("has_income").flag(),
        root.get("has_subsidy").flag(),
        {key: settings.get(key).raw for key in settings.keys()},  # noqa: SIM118 - not a dict
        {key: statuses.get(key).one_of(*STATUSES) for key in statuses.keys()},  # noqa: SIM118
        {key: moved.get(key).text() for key in moved.keys()},  # noqa: SIM118
        None if today.absent else _baseline(today),
        root.get("origin").text(),
        {key: townships.get(key).text() for key in townships.keys()},  # noqa: SIM118
        root.get("currency", YUAN).text(),
        root.get("days_a_year", 0).whole(),
    )


def _baseline(value: Value) -> Baseline:
    figures, assumptions = (item.number() for item in value.get("figures").items(4)), value.get("assumptions")
    stored = {key: assumptions.get(key).raw for key in assumptions.keys()}  # noqa: SIM118
    return Baseline(KeyFigures(*figures), stored, value.get("faults").whole())
