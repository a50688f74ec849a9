"""The days of a cycle by name. One of five days or more is a week, and begins on Monday."""

from __future__ import annotations

from collections.abc import Sequence

from ..language import listed, tr
from ..model.limits import SHORTEST_WEEK


def day_name(day: int, days: int) -> str:
    if days < SHORTEST_WEEK:
        return tr("Day {number}", number=day + 1)
    return (tr("Mon"), tr("Tue"), tr("Wed"), tr("Thu"), tr("Fri"), tr("Sat"), tr("Sun"))[day]


def day_names(chosen: Sequence[int], days: int) -> str:
    if len(set(chosen)) < days:
        return listed(day_name(day, days) for day in sorted(set(chosen)))
    if SHORTEST_WEEK <= days < 7:
        return tr("{first} to {last}", first=day_name(0, days), last=day_name(days - 1, days))
    return tr("Daily")
