"""What a plan leaves to others, the bus and post lines and the carriers, and how much of that has no limit."""

from __future__ import annotations

from typing import NamedTuple

from ..language import amount, bracketed, listed, tr, with_and
from ..model.figures import Evaluation, LineFigures
from ..model.plan import Plan
from ..model.problem import Problem
from .room import Fill
from .summary import money

LARGE_SHARE = 0.1  # of the freight; from here on, a plan rests on room that nobody has stated


class Unlimited(NamedTuple):
    """The share of the freight that goes where no limit is set, and a warning of that."""

    share: float
    text: str


def describe_lines(problem: Problem, evaluation: Evaluation) -> list[str]:
    """A sentence, where the problem has lines."""
    lines, totals = evaluation.lines, evaluation.totals
    if not lines:
        return [tr("No bus or post line is used, of {count}.", count=len(problem.lines))] if problem.lines else []
    return [
        tr(
            "Villages on bus and post lines: {villages}, on {count} of {all} lines, with {pct} % of the freight, for "
            "¥{cost} a day.",
            villages=amount(sum(len(line.villages) for line in lines)),
            count=len(lines),
            all=len(problem.lines),
            pct=amount(round(100 * sum(line.freight for line in lines) / (totals.freight or 1), 1)),
            cost=money(totals.lines),
        )
    ]


def describe_load(figures: LineFigures) -> str:
    """A line's load in its fuller direction, against its room, such as "210 of 250 kg, 1.15 of 1.2 m³"."""
    line, kg, m3 = figures.line, amount(round(figures.peak_load, 1)), amount(figures.peak_volume)
    if line.capacity is None:
        texts = [tr("{kg} kg", kg=kg)]
    else:
        texts = [tr("{kg} of {limit} kg", kg=kg, limit=amount(line.capacity))]
    if figures.peak_volume and line.volume is None:
        texts.append(tr("{volume} m³", volume=m3))
    elif figures.peak_volume and line.volume is not None:
        texts.append(tr("{volume} of {limit} m³", volume=m3, limit=amount(line.volume)))
    return bracketed(listed(texts), tr("no limit")) if _has_no_limit(figures) else listed(texts)


def _has_no_limit(figures: LineFigures) -> bool:
    """A load space is no limit to freight without a density."""
    return Fill.of(figures, figures.line) == (None, None)


def unlimited_carriage(problem: Problem, plan: Plan, evaluation: Evaluation, parcel_kg: float = 0) -> Unlimited | None:
    """None unless carriers and lines without a limit take a large share."""
    carried, lines = set(plan.by_carrier), [line for line in evaluation.lines if _has_no_limit(line)]
    kg = sum(v.freight for v in problem.villages if v.id in carried) + sum(line.freight for line in lines)
    if not kg or (share := kg / evaluation.totals.freight) < LARGE_SHARE:
        return None
    takers = [tr("the carriers")] if carried else []
    if lines:
        takers.append(bracketed(tr("bus and post lines"), listed((figures.line.id for figures in lines), 3)))
    parcels = tr("{count} parcels", count=amount(round(kg / (parcel_kg or 1))))
    text = tr(
        "No limit is set for {takers}, which take {freight} a day, {pct} % of the freight. The cost, and any subsidy "
        "needed, hold only if they have that much room.",
        takers=with_and(takers),
        freight=parcels if parcel_kg else tr("{kg} kg", kg=amount(round(kg))),
        pct=round(100 * share),
    )
    return Unlimited(share, text)
