"""The assumptions on volume, lines, lunch, investments, people and firms. Only those that are in use are listed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...layers.results.result import Result
from ...solver.language import amount, bracketed, listed, tr
from ...solver.model.capital import has_investments
from ...solver.model.keys import CDCS, FIRMS, LINES, SETTINGS, STATIONS, VANS, VILLAGES, Key, Kind, keys
from ...solver.model.problem import VEHICLE_KEYS, Vehicle
from ...solver.text.summary import between

SINCE = 3  # the version of the files that brought these keys


class Assumption(NamedTuple):
    """It has a number with its unit, or else only a text."""

    label: str
    number: float | None
    text: str
    span: tuple[float, ...] = ()  # the least and the most, where the text states them

    @property
    def shown(self) -> str:
        return self.text if self.number is None else _with_unit(exact(self.number), self.text)


def exact(value: float) -> str:
    return f"{round(value, 4):,.12g}"


def _with_unit(figure: str, unit: str) -> str:
    if unit == "%":
        return tr("{pct} %", pct=figure)
    return tr("¥{amount}", amount=figure) if unit == tr("¥") else f"{figure} {unit}".strip()


def _keys(part: str) -> list[Key]:
    return [key for key in keys(part) if key.since == SINCE]


def _is_used(key: Key, record: Any) -> bool:
    """A life counts only where there is an investment, and then even as the default."""
    return bool(record.investment) if key.name == "life" else getattr(record, key.name) != key.default


def vehicle_assumptions(kind: Vehicle) -> Iterator[tuple[Key, Assumption]]:
    for key in (key for key in _keys(VANS) if key.name in VEHICLE_KEYS and _is_used(key, kind)):
        value = getattr(kind, key.name)
        yield key, Assumption(key.label, None, tr("no")) if value is False else Assumption(key.label, value, key.unit)


def service_assumptions(result: Result) -> Iterator[Assumption]:
    """All but the vehicles' own."""
    problem = result.problem
    yield from _settings(result)
    for part in (CDCS, STATIONS, LINES):
        for key in _keys(part):
            if values := [getattr(each, key.name) for each in getattr(problem, part) if _is_used(key, each)]:
                yield _of_records(key, values)
    for key in _keys(VILLAGES):
        if values := [getattr(village, key.name) for village in result.served.villages if _is_used(key, village)]:
            yield Assumption(key.label, sum(values) if key.name == "people" else len(values), "")
    labels = {key.name: key.label for key in _keys(FIRMS)}
    if problem.firms:
        shares = (bracketed(firm.id, tr("{pct} %", pct=amount(100 * firm.share))) for firm in problem.firms)
        yield Assumption(labels["id"], None, listed(shares))
    if spent := [
        bracketed(f.id, tr("¥{amount}", amount=amount(f.today))) for f in problem.firms if f.today is not None
    ]:
        yield Assumption(bracketed(labels["today"], tr("¥/day")), None, listed(spent))


def _settings(result: Result) -> Iterator[Assumption]:
    """The days of a year are stated for every plan, and so not here."""
    settings, declared = result.problem.settings, {key.name: key for key in _keys(SETTINGS)}
    if settings.density:
        for label, density in zip((tr("Density of deliveries"), tr("Density of pickups")), settings.density):
            yield Assumption(
                bracketed(label, tr("only a scale")) if result.is_volume_notional else label,
                density,
                declared["density"].unit,
            )
    if result.plan.parts:
        yield Assumption(declared["split_villages"].label, None, tr("yes"))
    if result.lunch:
        yield Assumption(declared["lunch"].label, None, result.lunch)
    if has_investments(result.problem):
        yield Assumption(declared["discount"].label, 100 * settings.discount, "%")
    for key in (declared[name] for name in ("truck_stay", "overhead", "cost_per_kg")):
        if _is_used(key, settings):
            yield Assumption(key.label, getattr(settings, key.name), key.unit)


def _of_records(key: Key, values: Sequence[Any]) -> Assumption:
    """Numbers by their span, and all else by how many have it."""
    if key.kind is Kind.IDS:
        return Assumption(key.label, len(set().union(*values)), "")
    if key.kind in (Kind.TEXT, Kind.ID):
        return Assumption(key.label, len(values), "")
    label = bracketed(key.label, tr("each")) if len(values) > 1 else key.label
    if min(values) == max(values):
        return Assumption(label, values[0], key.unit)
    return Assumption(
        label, None, _with_unit(between(exact(min(values)), exact(max(values))), key.unit), (min(values), max(values))
    )
