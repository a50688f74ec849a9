"""How full vehicles and lines are by weight and by volume, and which of the two limits binds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from statistics import fmean
from typing import NamedTuple

from ..language import amount, listed, tr, with_and
from ..model.figures import Evaluation, LineFigures, RouteFigures, VehicleFigures
from ..model.problem import Line, Problem, Vehicle

WEIGHT, VOLUME = "weight", "volume"


class Fill(NamedTuple):
    """The per cent of each limit that a peak load takes. It is None without that limit, or without a density."""

    weight: float | None
    volume: float | None

    @classmethod
    def of(cls, load: RouteFigures | LineFigures, limits: Vehicle | Line) -> Fill:
        return cls(
            100 * load.peak_load / limits.capacity if limits.capacity else None,
            100 * load.peak_volume / limits.volume if limits.volume and load.peak_volume else None,
        )

    @classmethod
    def of_days(cls, days: Sequence[VehicleFigures]) -> Fill:
        """The mean of some days of vehicles of one type."""
        by_weight = [100 * day.fill for day in days if day.fill is not None]
        by_volume = [100 * (day.volume_fill or 0) for day in days]
        return cls(fmean(by_weight) if by_weight else None, fmean(by_volume) if any(by_volume) else None)

    @property
    def binds(self) -> str | None:
        """The limit that more of the same freight would reach first."""
        if (self.volume or 0) > (self.weight or 0):
            return VOLUME
        return WEIGHT if self.weight else None

    @property
    def tighter(self) -> float | None:
        """The per cent of the limit that binds."""
        return self.volume if self.binds == VOLUME else self.weight

    @property
    def binding_label(self) -> str | None:
        return {WEIGHT: tr("weight"), VOLUME: tr("volume"), None: None}[self.binds]


def describe_fill(fill: Fill, has_volume: bool) -> str:
    """For a narrow column. Where there are two limits, the unit says which binds."""
    if fill.tighter is None:
        return ""
    pct = round(fill.tighter)
    if not has_volume:
        return f"{pct}%"
    return tr("{pct}% m³", pct=pct) if fill.binds == VOLUME else tr("{pct}% kg", pct=pct)


def has_density(problem: Problem) -> bool:
    return problem.settings.density is not None or any(village.density for village in problem.villages)


def describe_room(problem: Problem, evaluation: Evaluation) -> list[str]:
    """Which limit binds, and what was not given. `problem` holds only the villages that the plan serves."""
    limits: dict[str, Vehicle | Line] = {day.type or tr("Trucks"): day.kind for day in evaluation.truck_days}
    limits |= {day.type or tr("Vans"): day.kind for day in evaluation.van_days}
    limits |= {figures.line.id: figures.line for figures in evaluation.lines}
    unlimited = [name for name, each in limits.items() if each.volume is None]
    if not has_density(problem):
        is_unused = len(unlimited) < len(limits)
        return [tr("Load space was not checked, because the freight has no density.")] if is_unused else []
    m3 = problem.delivery_m3
    lines = [tr("A day's deliveries take {volume} m³.", volume=amount(round(m3, 1) or m3))]
    if bound := list(_bound_by_volume(evaluation)):
        lines.append(tr("Volume binds before weight on {loads}.", loads=with_and(bound)))
    elif len(unlimited) < len(limits):
        lines.append(tr("Weight binds before volume everywhere."))
    if unlimited:
        lines.append(tr("No load space was given for: {names}.", names=listed(unlimited, 5)))
    if problem.settings.density is None and (count := sum(village.density is None for village in problem.villages)):
        lines.append(tr("Villages without a density, whose freight takes no room: {count}.", count=count))
    return lines


def _bound_by_volume(evaluation: Evaluation) -> Iterator[str]:
    def counts(fills: list[Fill]) -> dict[str, int]:
        return {"count": sum(fill.binds == VOLUME for fill in fills), "all": len(fills)}

    vans, trucks = (
        counts([Fill.of(route, day.kind) for day in days for route in day.routes])
        for days in (evaluation.van_days, evaluation.truck_days)
    )
    lines = counts([Fill.of(figures, figures.line) for figures in evaluation.lines])
    if vans["count"]:
        yield tr("{count} of {all} van trips", **vans)
    if trucks["count"]:
        yield tr("{count} of {all} truck trips", **trucks)
    if lines["count"]:
        yield tr("{count} of {all} bus and post lines", **lines)
