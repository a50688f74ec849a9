"""The figures of a case that a study's table can show."""

from __future__ import annotations

import math
from collections.abc import Callable

from ..language import tr
from ..text.tabular import Cell, Rough, rough
from .study import NO_PRICES, Case, Study

PRICED = ("income", "own", "profit", "needed")


def figures(study: Study) -> dict[str, tuple[str, Callable[[Case], Cell]]]:
    """Each figure's label, and how it is read from a case. Without the planner's prices, none rests on prices."""
    cases = (study.base, *study.cases)
    has_capital = any(case.capital for case in cases)

    def with_capital(label: str) -> str:
        return tr("{label}, with capital charges", label=label) if has_capital else label

    overhead = tr("Overhead, sorting and any county centre's building") if has_capital else tr("Overhead and sorting")
    known: dict[str, tuple[str, Callable[[Case], Cell]]] = {
        "count": (tr("Stations"), lambda case: len(case.stations)),
        "villages": (tr("Villages"), lambda case: int(case.villages)),
        "trucks": (tr("Trucks"), lambda case: int(case.trucks)),
        "vans": (tr("Vans"), lambda case: int(case.vans)),
        "km": (tr("km a day"), lambda case: Rough(case.km)),
        "hours": (tr("Hours"), lambda case: rough(case.hours or None)),
        "rent": (with_capital(tr("Rent")), lambda case: case.rent),
        "vehicles": (with_capital(tr("Vehicle cost")), lambda case: case.vehicles),
        "penalty": (tr("Window penalties"), lambda case: case.penalty),
        "carriers": (tr("Carriers"), lambda case: case.carriers),
        "lines": (tr("Bus and post lines"), lambda case: case.lines),
        "overhead": (with_capital(overhead), lambda case: case.overhead),
        "cost": (tr("Cost"), lambda case: case.cost),
        "income": (tr("Income"), lambda case: case.income),
        "own": (tr("Profit without subsidy"), lambda case: case.income - case.cost),
        "profit": (tr("Profit with subsidy"), lambda case: case.income + case.subsidy - case.cost),
        "risk": (tr("Days with an overflow, %"), lambda case: 100 * case.overflow),
        "extra": (tr("Expected extra cost"), lambda case: case.overflow_cost),
        "names": (tr("Open stations"), _names),
        "idle": (tr("Idle stations"), lambda case: len(case.idle)),
        "wait": (tr("Mean wait, days"), lambda case: case.wait),
        "needed": (tr("Subsidy needed"), Case.least_subsidy),
        "hired_trucks": (tr("Trucks to hire"), lambda case: int(case.hired_trucks)),
        "hired_vans": (tr("Vans to hire"), lambda case: int(case.hired_vans)),
        "overload": (tr("Station capacity lacking, kg"), lambda case: math.ceil(case.station_overload)),
    }
    hidden = [key for key in ("lines", "overhead") if not any(getattr(case, key) for case in cases)]
    hidden += PRICED if study.terms.get(NO_PRICES) else ()
    return {key: figure for key, figure in known.items() if key not in hidden}


def _names(case: Case) -> str:
    return tr(", ").join(tr("{name} (idle)", name=name) if name in case.idle else name for name in case.stations)
