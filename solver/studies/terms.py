"""What each study can be given, declared once for the command, the dock and Processing."""

from __future__ import annotations

import datetime
from collections.abc import Mapping
from dataclasses import dataclass

from ..errors import InputError
from ..language import amount, tr
from .study import GROWTH, PEAK, SAFETY, SERVICE, STATIONS, SUBSIDY


@dataclass(frozen=True)
class Term:
    """Its type is its default's. `name` is its flag and, in capitals, its Processing parameter."""

    name: str
    kinds: tuple[str, ...]
    label: str
    help: str
    default: float
    least: float = 0
    most: float = 1
    unit: str = ""
    zero: str = ""


def terms_of(kind: str) -> list[Term]:
    margin, days = (
        tr("Profit as a share of cost. At 0 the firm just breaks even."),
        tr("On which the firm drives. If it is not given, they are the plan's own."),
    )
    multiple, automatic = tr("The largest multiple of today's demand to plan for."), tr("automatic")
    growth, year = tr("By how much deliveries and pickups grow each year."), tr("The year of today's demand.")
    unlimited, seconds = tr("As in the paper. Stations keep their capacity."), tr("For all the study's cases together.")
    stations = tr("The largest number of stations to plan with.")
    week = tr("On which vans may drive. Automatic is the plan's own week, or six days.")
    daily = tr("Villages that this plan's week must visit daily stay so. Otherwise all get the same service.")
    peak = tr("The multiple of today's demand for which vehicles are to be hired.")
    terms = [
        Term("margin", (SUBSIDY,), tr("Target margin"), margin, 0.0, 0, 500, "%"),
        Term("days", (SUBSIDY,), tr("Days a year"), days, 365, 1, 366),
        Term("up_to", (GROWTH,), tr("Up to multiple"), multiple, 0.0, 0, 100, "×", automatic),
        Term("growth", (GROWTH,), tr("Growth a year"), growth, 10.0, 0, 500, "%"),
        Term("year", (GROWTH,), tr("This year"), year, datetime.date.today().year, 1900, 2200),
        Term("unlimited", (GROWTH,), tr("Vehicles have no capacity limit"), unlimited, False),
        Term("most", (STATIONS,), tr("Up to stations"), stations, 0, 0, 1000, "", automatic),
        Term("week", (SERVICE,), tr("Days a week"), week, 0, 0, 7, "", automatic),
        Term("keep_daily", (SERVICE,), tr("Keep the daily villages daily"), daily, False),
        Term("multiple", (PEAK,), tr("Peak demand"), peak, 2.0, 1, 20, "×"),
        Term(
            "seconds", (GROWTH, SAFETY, STATIONS, SERVICE, PEAK), tr("Time budget"), seconds, 40.0, 0.1, 86400, tr("s")
        ),
    ]
    return [term for term in terms if kind in term.kinds]


def completed(kind: str, given: Mapping[str, float]) -> dict[str, float]:
    """All of a study's terms, checked."""
    terms = {}
    for term in terms_of(kind):
        terms[term.name] = float(given.get(term.name, term.default))
        if not term.least <= terms[term.name] <= term.most:
            limits = {"least": amount(term.least), "most": amount(term.most)}
            raise InputError(tr("“{term}” must be from {least} to {most}.", term=term.label, **limits))
    return terms
