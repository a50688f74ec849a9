"""Reads inputs that lack layers, and takes those from a result.

The result's places are read twice as stand-in layers: with its own settings, and with the new inputs. Whatever differs
between the two readings is changed, and all else stays exactly as it was stored. The same holds for the notes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar

from qgis.core import QgsExpression

from ....solver import Fleet, InputError, Line, Problem, Station
from ....solver.formats.documents import Value
from ....solver.language import listed, tr
from ....solver.model.keys import CDCS, STATIONS, VILLAGES, version_for
from ....solver.updating.recognition import Recognition, recognise
from ...parsing.vocabulary import plain
from ...results.result import Result
from ..declared.columns import CDC, DEMAND, LINES, ROADS, TDS, TYPE_TABLES, UNUSED, VSP, columns, layer_roles
from ..declared.findings import ASSUMED, DOUBTFUL, FAULT, NOTE, Finding, texts
from ..declared.option_values import start_of, year_of
from ..declared.options import Values, options
from ..places.time_windows import OPEN_END
from ..reader import Inputs, Reading, read_inputs
from ..sheets.sheet import Sheet
from ..sites.marks import empty_sheet
from ..sites.stored import marks_from
from ..vehicles.typed import typed_source
from .memory import on_earth, remembered, stored_fields, stored_roads, stored_types, stored_values
from .stand_ins import FREIGHT_COLUMNS, centres_layer, has_own_visits, stations_layer, villages_layer

Part = TypeVar("Part")

#: The options that act only while a layer is read, by its role.
READING_OPTIONS = {
    VSP: ("PARCEL_KG", "DELIVERY_RATE", "PICKUP_RATE", "PICKUP_SPREAD", "COORDINATES", "MISSING_POSITIONS"),
    ROADS: ("ROAD_FOOTWAYS", "ROAD_TRUCK_WEIGHT"),
    LINES: ("LINE_DISTANCE",),
}
VISIT_RULES = ("LEAST_VISITS", "DAILY_ABOVE_KG", "DAILY_ABOVE_PARCELS")


def stored_roles(inputs: Inputs, result: Result) -> set[str]:
    """The layers that the inputs lack and the result has."""
    roles = {TDS, VSP, *stored_types(result)} | (set() if inputs.centre else {CDC})
    roles |= {ROADS} if result.geography.roads is not None else set()
    roles |= {LINES} if result.problem.lines else set()
    return roles - inputs.sources.keys()


def read_with_result(
    inputs: Inputs, result: Result, check_cancel: Callable[[], None], is_today: bool = False
) -> Reading:
    """`inputs` have every value, and an expression only where one is given. The result's statuses are not applied."""
    roles, values, old = stored_roles(inputs, result), stored_values(result), on_earth(result)
    if faults := list(_needs_of_layers(inputs, result, values, roles)):
        raise InputError(faults)
    own = Inputs({}, {}, values, inputs.transforms, given=inputs.given)
    before = read_inputs(_with_stand_ins(own, result, values, stored_roles(own, result)), check_cancel)
    inputs = replace(inputs, expressions=_with_stored_fields(inputs, result))
    if is_today:
        inputs = _for_today(inputs, result, roles)
    if TDS not in roles:
        inputs = replace(inputs, added=marks_from(result.basis.settings)[1])
    now = read_inputs(_with_stand_ins(inputs, result, values, roles), check_cancel, is_today)
    if texts(now.findings, FAULT):
        return now
    sheets, shift = dict(now.sheets), result.start - start_of(inputs.values)
    _renew_notes(sheets, before, result, roles - {VSP} if DEMAND in inputs.sources else roles)
    problem = _changed_problem(old, before.problem, now.problem, roles, shift)
    if DEMAND in inputs.sources:
        problem = replace(problem, firms=now.problem.firms)
    problem = _with_new_ids(problem, recognise(old, problem, in_degrees=True), roles, sheets[VSP])
    if version_for(problem) >= 3 and year_of(inputs.values) != year_of(values):
        problem = replace(problem, settings=replace(problem.settings, days_a_year=year_of(inputs.values)))
    _note_losses(sheets, inputs, result, values, roles)
    return Reading(sheets, problem, stored_roads(result) if ROADS in roles else now.roads)


def _for_today(inputs: Inputs, result: Result, roles: set[str]) -> Inputs:
    """The inputs with the fields that were chosen for today's routes, and with the names of the stored lines."""
    chosen = remembered(result, "today", {}).entries(Value.text)
    fields = {key: text for key, text in chosen.items() if key != "TODAY_STATION"}
    names = remembered(result, "line_names", {}).entries(lambda ids: [each.text() for each in ids.items()])
    names = names or {plain(line.id).replace(" ", ""): [line.id] for line in result.problem.lines}
    return replace(inputs, expressions={**fields, **inputs.expressions}, line_names=names if LINES in roles else {})


def _needs_of_layers(inputs: Inputs, result: Result, stored: Values, roles: set[str]) -> Iterator[str]:
    """A setting that is changed must not go unheeded for want of its layer."""
    changed = {key for key in stored if inputs.values[key] != stored[key]}
    changed -= set() if stored["PARCEL_KG"] and DEMAND not in inputs.sources else {"PARCEL_KG"}
    needing = {role: [*keys] for role, keys in READING_OPTIONS.items()}
    needing[VSP] += VISIT_RULES if has_own_visits(result) else ()
    needing[VSP] += ["DAYS"] if stored["DAYS"] == 1 and stored_fields(result).keys() & {"VISITS", "ON_DAYS"} else []
    needing[VSP] += ["STAY"] if "SERVICE" in stored_fields(result) else []
    for role in (role for role in layer_roles() if role.key in roles):
        labels = [
            option.label for option in options() if option.key in changed and option.key in needing.get(role.key, ())
        ]
        if role.key in (ROADS, LINES):
            labels += [c.label for c in columns() if c.role == role.key and inputs.expressions.get(c.key, "").strip()]
        if labels:
            yield tr(
                "{settings} can act only while the layer is read. Give “{layer}” again.",
                settings=listed(f"“{label}”" for label in labels),
                layer=role.label,
            )


def _with_stored_fields(inputs: Inputs, result: Result) -> dict[str, str]:
    """A layer that is given again is read by the same fields and formulas, as far as it has them."""
    unused = dict.fromkeys((item.text() for item in remembered(result, "unused", []).items()), UNUSED)
    stored, expressions = unused | stored_fields(result), {}
    for column in columns():
        text, source = stored.get(column.key, ""), inputs.sources.get(column.role)
        if inputs.expressions.get(column.key, "").strip():
            expressions[column.key] = inputs.expressions[column.key]
        elif source and text and (text == UNUSED or _suits(text, source.fields.names())):
            expressions[column.key] = text
    return expressions


def _suits(text: str, names: Sequence[str]) -> bool:
    formula = QgsExpression(text)
    return text in names or (not formula.hasParserError() and set(formula.referencedColumns()) <= set(names))


def _with_stand_ins(inputs: Inputs, result: Result, stored: Values, roles: set[str]) -> Inputs:
    old, values, layers = on_earth(result), dict(inputs.values), {}
    if CDC in roles:
        layers[CDC] = centres_layer(old.cdcs)
    if TDS in roles:
        keeps_yards = values["YARDS"] and CDC in roles
        layers[TDS] = stations_layer([s for s in old.stations if keeps_yards or not _is_added_yard(s, old)])
    if VSP in roles:
        layers[VSP] = villages_layer(result, old.villages, stored, values["DAYS"])
        values |= {"DELIVERY_RATE": 0.0, "PICKUP_RATE": 0.0}
    expressions = {key: text for layer in layers.values() for key, text in layer.expressions.items()}
    if VSP in roles and DEMAND in inputs.sources:
        expressions["DELIVERY"] = UNUSED
    sources = {key: typed_source(rows) for key, rows in stored_types(result).items() if key in roles}
    sources |= {role: layer.source for role, layer in layers.items()}
    return replace(
        inputs,
        sources={**inputs.sources, **sources},
        expressions=expressions | dict(inputs.expressions),
        values=values,
        road_edits=() if ROADS in roles else inputs.road_edits,
    )


def _is_added_yard(station: Station, problem: Problem) -> bool:
    """Whether the reader made it, and no layer had it."""
    is_free = not station.rent and station.capacity is None and station.id.rstrip("+") == station.name
    return is_free and any((c.id, c.x, c.y) == (station.yard_of, station.x, station.y) for c in problem.cdcs)


def _changed(stored: Part, before: Any, now: Any) -> Part:
    """The stored object, with those of its fields in which the two readings differ."""
    names = (each.name for each in fields(now) if getattr(before, each.name) != getattr(now, each.name))
    return replace(stored, **{name: getattr(now, name) for name in names})  # type: ignore[type-var]


def _changed_problem(old: Problem, before: Problem, now: Problem, roles: set[str], shift: float) -> Problem:
    """`shift` is the minutes by which the trucks leave earlier."""
    parts: dict[str, Any] = {"settings": _changed(old.settings, before.settings, now.settings)}
    for role, part in ((CDC, CDCS), (TDS, STATIONS), (VSP, VILLAGES)):
        if role in roles:
            stored, read = ({place.id: place for place in getattr(each, part)} for each in (old, before))
            parts[part] = tuple(
                _changed(stored[p.id], read[p.id], p) if p.id in stored and p.id in read else p
                for p in getattr(now, part)
            )
    if VSP in roles:
        days, windows = now.settings.days, {village.id: village.window for village in old.villages}
        parts[VILLAGES] = tuple(
            replace(v, window=_shifted(v.window, shift) if v.window == windows.get(v.id) else v.window)
            for v in (replace(v, visits=v.visits if (v.visits or days) < days else None) for v in parts[VILLAGES])
        )
        parts["firms"] = old.firms
    if VSP not in roles or not any(village.density for village in old.villages):
        parts["settings"] = replace(parts["settings"], density=now.settings.density)
    for part in ("trucks", "vans"):
        is_same = _values_of(getattr(before, part)) == _values_of(getattr(now, part))
        parts[part] = getattr(old if is_same else now, part)
    return replace(now, **parts, lines=old.lines if LINES in roles else now.lines)


def _values_of(fleet: Fleet) -> list[object]:
    return [getattr(fleet, each.name) for each in fields(fleet)]


def _shifted(window: tuple[float, float] | None, minutes: float) -> tuple[float, float] | None:
    return window and (window[0] + minutes, window[1] if window[1] == OPEN_END else window[1] + minutes)


def _with_new_ids(problem: Problem, known: Recognition, roles: set[str], sheet: Sheet) -> Problem:
    """Stored villages and lines name places and types, which a new layer may call otherwise, or lack."""
    cdcs, stations, villages = (known.ids[part] for part in (CDCS, STATIONS, VILLAGES))
    if VSP in roles:
        renamed = tuple(
            replace(v, cdc=v.cdc and cdcs.get(v.cdc), station=v.station and stations.get(v.station))
            for v in problem.villages
        )
        if freed := [
            a.label for a, b in zip(problem.villages, renamed) if (a.cdc and not b.cdc) or (a.station and not b.station)
        ]:
            text = tr("The centre or station to which these were bound is gone: {names}.", names=listed(freed))
            sheet.caveat(text, DOUBTFUL)
        problem = replace(problem, villages=renamed)
    if LINES in roles:
        lines: list[Line] = [
            replace(
                line,
                villages=tuple(villages[village] for village in line.villages if village in villages),
                cdc=line.cdc and cdcs[line.cdc],
                station=line.station and stations[line.station],
            )
            for line in problem.lines
            if line.cdc in cdcs or line.station in stations
        ]
        if lost := sorted({line.id for line in problem.lines} - {line.id for line in lines}):
            sheet.caveat(tr("These lines are not used, as their start is gone: {names}.", names=listed(lost)), DOUBTFUL)
        problem = replace(problem, lines=tuple(lines))
    return problem


def _renew_notes(sheets: dict[str, Sheet], before: Reading, result: Result, roles: set[str]) -> None:
    """A stored layer has its old notes, less those that no longer hold, and with those that the new inputs cause."""
    said_before = set(texts(before.findings, NOTE))
    by_role = remembered(result, "notes", {}).entries(lambda own: [note.text() for note in own.items()])
    for role in (role for role in layer_roles() if role.key in roles - sheets.keys()):
        sheets[role.key] = empty_sheet(role)
    for key, sheet in sheets.items():
        now = {str(finding): finding for finding in sheet.findings}
        if key in roles:
            old = by_role.get(key, []) if by_role else _likely_notes(result, sheet, key in TYPE_TABLES)
            old = [*old, *by_role.get(DEMAND, [])] if key == VSP else old
            kept = (note for note in old if note in now or note not in said_before)
            sheet.caveats = [Finding(NOTE, "", note, weight=result.basis.weights.get(note, 0.0)) for note in kept]
            sheet.caveats += [each for text, each in now.items() if text not in said_before and text not in old]
            sheet.remarks = []


def _likely_notes(result: Result, sheet: Sheet, is_of_types: bool) -> list[str]:
    """Earlier releases did not store whose a note is. Most begin with their layer, and the others are on villages."""
    labels = tuple(role.short for role in layer_roles())
    if sheet.role.key == VSP:
        return [n for n in result.notes if n.startswith(sheet.role.short) or not n.startswith(labels)]
    return [] if is_of_types else [note for note in result.notes if note.startswith(sheet.role.short)]


def _note_losses(sheets: Mapping[str, Sheet], inputs: Inputs, result: Result, stored: Values, roles: set[str]) -> None:
    """Say what the adopted plan heeded and this one cannot."""
    sheet, used = sheets[VSP], {key for each in sheets.values() for key in each.mapping}
    lost = [
        f"“{column.label}”"
        for column in columns()
        if column.role in inputs.sources
        and column.key in stored_fields(result).keys() - used
        and not column.key.endswith(("_X", "_Y", "_ID"))
        and inputs.expressions.get(column.key) != UNUSED
    ]
    if lost:
        text = tr(
            "The adopted plan had fields for {columns}, but none was found in the new layers.", columns=listed(lost)
        )
        sheet.caveat(text, DOUBTFUL)
    if year_of(inputs.values) != year_of(stored) and (TDS in roles or (VSP in roles and not stored["FREIGHT_DAY"])):
        text = tr(
            "The year now has {days} working days. Rents and freight that a table gave by the month or year are still "
            "spread over {old}, unless that table is given again.",
            days=year_of(inputs.values),
            old=year_of(stored),
        )
        sheet.caveat(text, ASSUMED)
    if LINES in roles and VSP not in roles:
        sheet.caveat(tr("The lines pass only the villages that they passed before, as their layer was not given."), 0)
    if VSP in roles and any(inputs.expressions.get(key) for key in FREIGHT_COLUMNS):
        sheet.caveat(tr("The freight was computed from that of the adopted plan."), ASSUMED)
