"""Each study as a table."""

from __future__ import annotations

import math
from collections.abc import Callable

from ..language import tr
from ..text.summary import rate_for
from ..text.tabular import Cell, Rough, Table, rough
from .answers import least_subsidy, titles
from .study import COMPARISON, EDIT, GROWTH, NO_PRICES, PARCEL_KG, PEAK, SAFETY, SERVICE, STATIONS, SUBSIDY, Case, Study


def _figures() -> dict[str, tuple[str, Callable[[Case], Cell]]]:
    return {
        "count": (tr("Stations"), lambda case: len(case.stations)),
        "villages": (tr("Villages"), lambda case: int(case.villages)),
        "trucks": (tr("Trucks"), lambda case: int(case.trucks)),
        "vans": (tr("Vans"), lambda case: int(case.vans)),
        "km": (tr("km a day"), lambda case: Rough(case.km)),
        "hours": (tr("Hours"), lambda case: rough(case.hours or None)),
        "rent": (tr("Rent"), lambda case: case.rent),
        "vehicles": (tr("Vehicle cost"), lambda case: case.vehicles),
        "penalty": (tr("Window penalties"), lambda case: case.penalty),
        "carriers": (tr("Carriers"), lambda case: case.carriers),
        "cost": (tr("Cost"), lambda case: case.cost),
        "income": (tr("Income"), lambda case: case.income),
        "own": (tr("Profit without subsidy"), lambda case: case.income - case.cost),
        "profit": (tr("Profit with subsidy"), lambda case: case.income + case.subsidy - case.cost),
        "risk": (tr("Days with an overflow, %"), lambda case: 100 * case.overflow),
        "extra": (tr("Expected extra cost"), lambda case: case.overflow_cost),
        "names": (tr("Open stations"), _names),
        "idle": (tr("Idle stations"), lambda case: len(case.idle)),
        "wait": (tr("Mean wait, days"), lambda case: case.wait),
        "needed": (tr("Subsidy needed"), least_subsidy),
        "hired_trucks": (tr("Trucks to hire"), lambda case: int(case.hired_trucks)),
        "hired_vans": (tr("Vans to hire"), lambda case: int(case.hired_vans)),
        "overload": (tr("Station capacity lacking, kg"), lambda case: math.ceil(case.station_overload)),
    }


def _names(case: Case) -> str:
    return tr(", ").join(tr("{name} (idle)", name=name) if name in case.idle else name for name in case.stations)


def study_table(study: Study) -> Table:
    figures, base, title = _figures(), study.base, titles()[study.kind]
    if study.kind == SUBSIDY:
        return _subsidy_table(study)
    rows: list[list[Cell]] = []
    if study.kind in (COMPARISON, EDIT):
        rows += [[*difference, None] for difference in study.differences]
        hidden = ["idle", "needed", "hired_trucks", "hired_vans", "overload"]
        hidden += [key for key in ("carriers", "wait") if not (getattr(base, key) or getattr(study.cases[0], key))]
        hidden += ["income", "own", "profit"] if study.terms.get(NO_PRICES) else []
        for label, read in (figure for key, figure in figures.items() if key not in hidden):
            one, other = (read(case) if case.has_plan else None for case in (base, study.cases[0]))
            gap = other - one if isinstance(one, (int, float)) and isinstance(other, (int, float)) else None
            rows.append([label, one, other, rough(gap) if isinstance(one, Rough) else gap])
        return Table(title, [tr("Item"), base.name, study.cases[0].name, tr("Difference")], rows)
    first, keys = {
        GROWTH: (tr("Multiple of demand"), "count trucks vans cost income own"),
        SAFETY: (tr("Safety, %"), "count trucks vans cost risk extra"),
        STATIONS: (tr("Stations"), "trucks vans rent cost names idle"),
        SERVICE: (tr("Visits a week"), "count trucks vans km wait cost" + " needed" * (not study.terms.get(NO_PRICES))),
        PEAK: (tr("Multiple of demand"), "trucks vans hired_trucks hired_vans overload cost"),
    }[study.kind]
    header = [first, *(figures[key][0] for key in keys.split())]
    for case in table_cases(study):
        value = float(case.value) if study.kind in (GROWTH, PEAK) or case.value % 1 else int(case.value)
        rows.append([value, *(figures[key][1](case) if case.has_plan else None for key in keys.split())])
        if study.kind == SAFETY:
            rows[-1].append(tr("This plan") if case is base else None)
    return Table(title, [*header, tr("Note")] if study.kind == SAFETY else header, rows)


def table_cases(study: Study) -> list[Case]:
    """A row each. The study may have found another plan for the planner's own safety. Then both have one."""
    if study.kind != SAFETY:
        return list(study.cases)
    return sorted([study.base, *(case for case in study.cases if case != study.base)], key=lambda case: case.value)


def _subsidy_table(study: Study) -> Table:
    base, margin = study.base, study.terms["margin"]
    subsidies = {tr("No subsidy"): 0.0, tr("Break-even"): least_subsidy(base)}
    if margin:
        subsidies[tr("Target margin")] = least_subsidy(base, margin)
    subsidies[tr("The rates that are set")] = base.subsidy
    parcel_kg = study.terms.get(PARCEL_KG)

    def rate(subsidy: float) -> float:
        return rate_for(subsidy, base.freight / parcel_kg) if parcel_kg else 1000 * rate_for(subsidy, base.freight)

    rows: list[list[Cell]] = [
        [name, rate(day), day, day * study.terms["days"], base.income + day - base.cost]
        for name, day in subsidies.items()
    ]
    header = [
        tr("Item"),
        tr("Subsidy a parcel") if parcel_kg else tr("Subsidy a tonne"),
        tr("Subsidy a day"),
        tr("Subsidy a year"),
        tr("Profit a day"),
    ]
    return Table(titles()[SUBSIDY], header, rows)
