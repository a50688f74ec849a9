"""The assumptions in which two problems differ. Without them, a change of prices would read as a saving."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any, NamedTuple

import numpy as np

from ..formats.documents import Json
from ..language import amount, bracketed, listed, tr
from ..model.capital import has_investments
from ..model.keys import CDCS, FLEETS, LINES, LISTS, PLACES, SETTINGS, STATIONS, TRUCKS, VILLAGES, Key, Kind, keys
from ..model.problem import CANDIDATE, VEHICLE_KEYS, Problem

#: By the path of each key, what `assumption` returns.
Assumptions = Mapping[str, Json]
DECIMALS = 6  # to which numbers are compared; that is 0.1 m of a degree
SUMS = (Kind.NUMBER, Kind.LIMIT, Kind.KNOWN)  # a list's values of these kinds are shown as their sum...
MEANS = ("life", "cost_per_kg")  # ...but these as their mean


class Difference(NamedTuple):
    label: str
    one: str
    other: str


def assumption(value: Any, details: Mapping[str, Any] | None = None) -> Json:
    """A plain `value` to show, and the `details` that it sums up. Only details of the same name are compared."""
    return {"value": _plain(value), "details": _plain(details or {})}


def digest(value: Any) -> str:
    """A short text that stands for plain values, or for an array."""
    if isinstance(value, np.ndarray):
        data = np.ascontiguousarray(np.round(value.astype(np.float64), DECIMALS) + 0.0).tobytes()
    else:
        data = json.dumps(_plain(value), sort_keys=True).encode()
    return hashlib.sha256(data).hexdigest()[:16]


def _plain(value: Any) -> Any:
    """As JSON would give it back, with one spelling for each number."""
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(item) for item in value]
    if value is None or isinstance(value, (bool, str)):
        return value
    return round(float(value), DECIMALS) + 0.0


def assumptions_of(problem: Problem) -> dict[str, Json]:
    """Every key of the problem, in a form that is small enough to store. The order of places does not count."""
    villages = tuple(replace(v, visits=None) if v.visits == problem.settings.days else v for v in problem.villages)
    problem, found = replace(problem, villages=villages), {}
    if problem.vans.km is not None and problem.trucks.km is not None:
        problem = replace(problem, settings=replace(problem.settings, detour=1))
    without_effect = ("name",) if has_investments(problem) else ("name", "life", "discount", "days_a_year")
    for key in (key for key in keys() if key.name not in without_effect):
        if key.part in LISTS:
            found[key.path] = _of_places(key, sorted(getattr(problem, key.part), key=lambda place: place.id))
        elif key.part in FLEETS:
            found[key.path] = _of_fleet(key, problem)
        else:
            found[key.path] = assumption(getattr(problem.settings, key.name))
    return found


def _of_fleet(key: Key, problem: Problem) -> Json:
    fleet = getattr(problem, key.part)
    if key.name in VEHICLE_KEYS:
        return assumption([getattr(kind, key.name) for kind in fleet.vehicles])
    if key.kind is Kind.TYPES:
        return assumption([kind.id for kind in fleet.types])
    if key.kind is not Kind.MATRIX:
        return assumption(getattr(fleet, key.name))
    if (matrix := getattr(fleet, key.name)) is None:
        return assumption(False)
    parts = (CDCS, STATIONS) if key.part == TRUCKS else (STATIONS, VILLAGES)
    nodes = [(part, place.id) for part in parts for place in getattr(problem, part)]
    order = sorted(range(len(nodes)), key=nodes.__getitem__)
    rows = [digest(matrix[row, order]) for row in order]
    return assumption(True, {digest(sorted(nodes)): digest(rows)})


def _of_places(key: Key, places: Sequence[Any]) -> Json:
    """Villages are too many to keep one by one, so their values are compared only if the villages are the same."""
    values = {place.id: getattr(place, key.name) for place in places}
    if key.name == "id":
        return assumption(len(values), {"all": digest(list(values))})
    details = {digest(list(values)): digest(values)} if key.part == VILLAGES else values
    given = [value for value in values.values() if value is not None]
    if key.name in ("x", "y"):
        return assumption([], details)
    if key.kind is Kind.CHOICE:
        return assumption(
            [[place.name or place.id, values[place.id]] for place in places if values[place.id] != CANDIDATE], details
        )
    if key.kind is Kind.TRIANGLE:
        return assumption([sum(end) for end in zip(*given)], details)
    if key.name in ("service", "visits"):
        return assumption([round(fmean(given), 2), len(values) - len(given)] if given else None, details)
    if key.name in MEANS:
        return assumption(round(fmean(given), 4) if given else [], details)
    if key.part == LINES and key.kind is Kind.LIMIT and len(given) < len(values):
        return assumption(None, details)
    if key.kind in SUMS:
        return assumption(round(sum(given), 2), details)
    return assumption(len(given), details)


def differences(one: Assumptions, other: Assumptions, *, declared: Sequence[Key] = ()) -> tuple[Difference, ...]:
    """A row for each key that both have, and in which they differ. `declared` takes the place of a problem's keys."""
    rows: dict[str, Difference] = {}
    for key in (key for key in declared or keys() if key.path in one and key.path in other):
        first, second = one[key.path], other[key.path]
        shared = first["details"].keys() & second["details"].keys()
        has_other_details = any(first["details"][name] != second["details"][name] for name in shared)
        # What stations sum to follows from which there are, and that has a row of its own.
        has_other_value = first["value"] != second["value"] and (key.part != STATIONS or key.name == "id")
        if has_other_details or has_other_value:
            texts = [_described(key, each["value"]) for each in (first, second)]
            if texts[0] == texts[1]:
                texts[1] = tr("changed") if texts[1] == "—" else bracketed(texts[1], tr("but not alike in detail"))
            rows.setdefault(key.full_label, Difference(key.full_label, *texts))
    return tuple(rows.values())


def _described(key: Key, value: Any) -> str:
    if key.kind is Kind.MATRIX:
        return tr("along the roads") if value else tr("straight lines")
    if (key.part, key.name) == (SETTINGS, "alpha"):
        return _shown(100 - 50 * value)
    if key.kind is Kind.CHOICE and key.part in PLACES:
        return listed((bracketed(name, key.choices[choice]) for name, choice in value), 100) or "—"
    if key.kind is Kind.CHOICE:
        return key.choices.get(value, value)
    if key.name == "days" and value == 1:
        return tr("no week")
    if key.part in PLACES and key.name in ("service", "visits"):
        mean = bracketed(_shown(value[0]), tr("mean")) if value else tr("daily")
        return tr("{count} daily, the others {mean}", count=_shown(value[1]), mean=mean) if value and value[1] else mean
    if key.part in LISTS and key.name in MEANS and value != []:
        return bracketed(_shown(value), tr("mean"))
    if key.kind in (Kind.KNOWN, Kind.PAIR, Kind.INTERVAL) and key.part not in LISTS:
        return _shown(value, tr("not given"))
    text = f"{_shown(value)} {key.unit}" if key.name in ("rent", "income", "subsidy") else _shown(value)
    is_sum = key.part in LISTS and key.kind in (*SUMS, Kind.TRIANGLE) and value not in ([], None)
    return bracketed(text, tr("in all")) if is_sum else text


def _shown(value: Any, absent: str = "") -> str:
    if isinstance(value, list):
        texts = [_shown(item, absent) for item in value]
        return " / ".join(texts[:1] if len(set(texts)) == 1 else texts) or "—"
    if value is None or isinstance(value, bool):
        return {None: absent or tr("no limit"), True: tr("yes"), False: tr("no")}[value]
    return value if isinstance(value, str) else amount(value) if value >= 100 else f"{value:.4g}"
