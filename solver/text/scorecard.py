"""The people whom a plan serves, and the CO₂ that it emits. Neither changes a plan, and either may be known in part."""

from __future__ import annotations

from typing import NamedTuple

from ..language import amount, listed, sentences, tr
from ..model.figures import Evaluation
from ..model.problem import Problem


class Tally(NamedTuple):
    """A sum, or None if nothing was given for it. `lacking` names what it leaves out."""

    total: float | None
    lacking: tuple[str, ...]

    @property
    def whole(self) -> float | None:
        """The sum, unless it is partial."""
        return None if self.lacking else self.total


def people_of(problem: Problem) -> Tally:
    """`problem` holds only the villages that the plan serves."""
    known = [village.people for village in problem.villages if village.people is not None]
    return Tally(sum(known) if known else None, tuple(v.label for v in problem.villages if v.people is None))


def co2_of(evaluation: Evaluation) -> Tally:
    """The kg that the plan's own vehicles emit on the average day."""
    known, lacking = [], []
    for untyped, days in ((tr("Trucks"), evaluation.truck_days), (tr("Vans"), evaluation.van_days)):
        known += [day.km * day.kind.co2_per_km for day in days if day.kind.co2_per_km is not None]
        lacking += [day.type or untyped for day in days if day.kind.co2_per_km is None]
    return Tally(sum(known) / evaluation.days if known else None, tuple(dict.fromkeys(lacking)))


def describe_people(problem: Problem) -> list[str]:
    total, lacking = people_of(problem)
    if total is None:
        return []
    count = amount(round(total))
    if lacking:
        values = {"count": count, "lacking": amount(len(lacking)), "villages": amount(len(problem.villages))}
        return [tr("People served: at least {count}; none were given for {lacking} of {villages} villages.", **values)]
    return [tr("People served: {count}.", count=count)]


def tonnes_a_year(kg_a_day: float, days_a_year: float) -> str:
    tonnes = kg_a_day * days_a_year / 1000
    return amount(round(tonnes, 1) or tonnes)


def describe_co2(evaluation: Evaluation, days_a_year: float) -> list[str]:
    total, lacking = co2_of(evaluation)
    if total is None:
        return []
    texts = [tr("The vehicles emit {tonnes} t of CO₂ a year.", tonnes=tonnes_a_year(total, days_a_year))]
    if lacking:
        texts.append(tr("That is only a part: no rate was given for {types}.", types=listed(lacking, 5)))
    if evaluation.lines or evaluation.totals.carriers:
        texts.append(tr("What lines and carriers emit is not counted."))
    return [sentences(texts)]
