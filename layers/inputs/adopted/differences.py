"""Whether given inputs are still those that a result was planned with."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import fields

from ....solver import InputError, Problem
from ....solver.language import tr
from ....solver.model.keys import CDCS, STATIONS, VILLAGES
from ....solver.model.problem import CANDIDATE, REQUIRED
from ....solver.roads.edits import edits_from_json
from ....solver.updating.recognition import Recognition, recognise
from ....solver.updating.standing import out_of_reach
from ...results.result import Result
from ..declared.columns import ROADS, TDS, TYPE_TABLES, columns
from ..declared.findings import FAULT, texts
from ..declared.options import METHOD, SEARCH, options
from ..reader import Inputs, Reading, read_inputs
from ..roads.road_assumptions import road_assumptions
from ..sites.stored import marks_from
from .memory import on_earth, remembered, stamp_of, stored_fields, stored_types, stored_values

FREIGHT, SETTINGS, ROAD_NETWORK, LINES, UNREADABLE = "freight", "settings", "roads", "lines", "unreadable"
OF_THE_SEARCH = ("SECONDS", "LEAVE_OUT_UNSERVABLE", "WITH_TODAY")  # and the groups of the method and the search
NOT_COMPARED = ("id", "x", "y", "delivery", "pickup", "shares", "status", "yard_of", "station", "cdc")


def difference_labels() -> dict[str, str]:
    """What `differences` can return, each with the word for it in a sentence."""
    return {
        VILLAGES: tr("villages"),
        FREIGHT: tr("freight"),
        STATIONS: tr("centres or stations"),
        LINES: tr("bus and post lines"),
        SETTINGS: tr("settings"),
        ROAD_NETWORK: tr("roads"),
        UNREADABLE: tr("data that cannot be read"),
    }


def differences(inputs: Inputs, result: Result, check_cancel: Callable[[], None] = lambda: None) -> list[str]:
    """The keys of `difference_labels` in which the inputs differ. Statuses that were set on the map do not count.

    It reads the tables, but the roads only if their file has been written to or they have none.
    """
    stored = stored_values(result)
    planning = (o for o in options() if o.group not in (METHOD, SEARCH) and o.key not in OF_THE_SEARCH)
    found = {ROAD_NETWORK if o.group == ROADS else SETTINGS for o in planning if inputs.values[o.key] != stored[o.key]}
    has_roads = ROADS in inputs.sources
    if has_roads != (result.geography.roads is not None) or has_other_edits(inputs, result):
        found.add(ROAD_NETWORK)
    must_read_roads = has_roads and ROAD_NETWORK not in found and _may_have_other_roads(inputs, result)
    try:
        reading = read_inputs(inputs, check_cancel, skips_roads=not must_read_roads)
    except InputError:
        found.add(UNREADABLE)
    else:
        found.update([UNREADABLE] if texts(reading.findings, FAULT) else _in_layers(inputs, reading, result))
    return [key for key in difference_labels() if key in found]


def has_other_edits(inputs: Inputs, result: Result) -> bool:
    """Whether other roads are closed, slowed or joined. The order in which they are listed means nothing."""
    return set(inputs.road_edits) != set(edits_from_json(result.basis.settings.get("road_edits")))


def _may_have_other_roads(inputs: Inputs, result: Result) -> bool:
    stamp, stored = stamp_of(inputs.sources[ROADS]), stored_fields(result)
    given = {c.key: text for c in columns() if c.role == ROADS and (text := inputs.expressions.get(c.key, "").strip())}
    has_same_fields = all(stored.get(key) == text for key, text in given.items())
    has_same_fields &= all(key in given for key in ("ROAD_CLOSED", "ROAD_NO_TRUCKS") if key in stored)
    is_untouched = bool(stamp) and stamp == remembered(result, "roads", "").text() and has_same_fields
    return bool(result.basis.roads) and not is_untouched


def _in_layers(inputs: Inputs, reading: Reading, result: Result) -> Iterator[str]:
    old, new = on_earth(result), reading.problem
    known = recognise(old, new, in_degrees=True)
    if reading.roads and road_assumptions(reading.roads, inputs.values)["digest"] != result.basis.roads["digest"]:
        yield ROAD_NETWORK
    if stored_types(result) != {
        key: rows for key in TYPE_TABLES if key in reading.sheets and (rows := reading.sheets[key].types)
    }:
        yield SETTINGS
    now = {village.id: village for village in new.villages}
    pairs = [
        (village, now[known.ids[VILLAGES][village.id]]) for village in old.villages if village.id in known.ids[VILLAGES]
    ]
    if any(_rounded((a.delivery, *a.pickup)) != _rounded((b.delivery, *b.pickup)) for a, b in pairs):
        yield FREIGHT
    bonds = ((a, b) for a, b in pairs if a.id not in result.basis.moved and not result.plan.is_today)
    freed = _freed(result, known)
    bonds = ((a, b) for a, b in bonds if a.station or b.station not in freed)
    is_rebound = any(b.station and known.ids[STATIONS].get(a.station or "") != b.station for a, b in bonds)
    if known.moved or is_rebound or _differ(old, new, known, VILLAGES, ("carrier_cost",) if result.basis.moved else ()):
        yield VILLAGES
    if _differ(old, new, known, CDCS) or _has_other_stations(inputs, result, old, new, known):
        yield STATIONS
    if _lines(old, known, result) != _lines(new, None, result):
        yield LINES


def _freed(result: Result, known: Recognition) -> set[str]:
    """The new ids of the stations that an update may have freed of their status and villages, for want of a road."""
    return (
        {known.new_id(STATIONS, station) for station in out_of_reach(result.problem)} if result.basis.update else set()
    )


def _has_other_stations(inputs: Inputs, result: Result, old: Problem, new: Problem, known: Recognition) -> bool:
    """Suggested candidates follow from the villages and the roads, so only their marks and figures are compared."""
    if TDS not in inputs.sources and result.basis.suggested:
        figures = [{(s.rent, s.capacity) for s in each.stations if s.yard_of is None} for each in (old, new)]
        return (inputs.added, inputs.struck) != marks_from(result.basis.settings)[1:] or figures[0] != figures[1]
    steered, now = {*inputs.statuses, *result.basis.statuses}, {station.id: station.status for station in new.stations}
    freed = {station for station in _freed(result, known) if now.get(station) == REQUIRED}
    steered |= {s.id for s in old.stations if s.status == CANDIDATE and known.new_id(STATIONS, s.id) in freed}
    return _differ(old, new, known, STATIONS) or any(
        station.status != now[known.ids[STATIONS][station.id]] for station in old.stations if station.id not in steered
    )


def _differ(old: Problem, new: Problem, known: Recognition, part: str, ignored: tuple[str, ...] = ()) -> bool:
    before, now, ids = getattr(old, part), {place.id: place for place in getattr(new, part)}, known.ids[part]
    if not len(before) == len(now) == len(ids):
        return True
    names = [each.name for each in fields(before[0]) if each.name not in (*NOT_COMPARED, *ignored)]
    return any(
        _rounded([a.x, a.y, *(getattr(a, name) for name in names)])
        != _rounded([b.x, b.y, *(getattr(b, name) for name in names)])
        for a, b in ((place, now[ids[place.id]]) for place in before)
    )


def _lines(problem: Problem, known: Recognition | None, result: Result) -> dict[str, object]:
    """Villages that were moved to a station have left some lines, so they are not counted."""
    new_id = (lambda village: known.new_id(VILLAGES, village)) if known else (lambda village: village)
    return {
        line.id: (
            {new_id(village) for village in line.villages if village not in result.basis.moved},
            _rounded((line.capacity, line.volume, line.fixed_cost, line.cost_per_kg)),
        )
        for line in problem.lines
    }


def _rounded(value: object) -> object:
    if isinstance(value, (list, tuple)):
        return [_rounded(item) for item in value]
    return round(value, 5) if isinstance(value, float) else value
