"""Brings an adopted plan up to date with other data or settings, and changes as little as pays."""

from __future__ import annotations

from dataclasses import replace

from ..layers.inputs.adopted.completion import read_with_result, stored_roles
from ..layers.inputs.adopted.differences import has_other_edits
from ..layers.inputs.adopted.memory import READING, on_earth, remembered, stored_fields
from ..layers.inputs.declared.columns import CDC, DEMAND, LINES, ROADS, TDS, VSP, columns, layer_roles
from ..layers.inputs.declared.findings import DOUBTFUL, FAULT, LIKELY_WRONG, texts
from ..layers.inputs.declared.option_values import search_of
from ..layers.inputs.reader import Inputs, Reading, read_inputs
from ..layers.inputs.roads.road_assumptions import road_assumptions
from ..layers.inputs.sites.stored import with_sites_of
from ..layers.results.likeness import unlike
from ..layers.results.result import Result
from ..runtime.feedback import Host
from ..solver import InputError, Problem
from ..solver.checks.simulation import simulate
from ..solver.formats.documents import Json
from ..solver.formats.plan_file import routes_from_json, routes_to_json
from ..solver.language import tr
from ..solver.model.keys import STATIONS, VILLAGES
from ..solver.text.summary import money
from ..solver.updating.recognition import Recognition, recognise
from ..solver.updating.record import UpdateRecord, plan_digest
from .planning import Outcome, Request, answer_to, begin, result_of, stored, with_moves, with_today


def update_plan(request: Request, adopted: Result, name: str, keep_stations: bool, host: Host) -> Outcome:
    """The adopted plan, which the planner calls `name`, for the request's inputs. Those must be whole.

    It searches for about ten seconds, whatever their time budget. The errors are those of `make_plan`.
    """
    begin(request, host)
    request = with_today(request, host)
    inputs = replace(request.inputs, kept=with_sites_of(request.inputs, adopted).kept)
    request, reading = replace(request, inputs=inputs), read_inputs(inputs, host.check_cancel)
    reading = replace(reading, problem=_with_lost_sites(reading.problem, adopted, inputs))
    result = _updated(request, reading, adopted, name, {"keep_stations": keep_stations, "seconds": None}, host)
    return stored(result, request, host)


def update_result(request: Request, adopted: Result, name: str, keep_stations: bool, host: Host) -> Outcome:
    """The same for inputs that have only the layers and expressions that have changed. The others are the result's."""
    begin(request, host)
    reading = read_with_result(request.inputs, adopted, host.check_cancel)
    if VSP in request.inputs.sources and not texts(reading.findings, FAULT):
        request = _with_new_today(request, adopted, host)
    known = recognise(on_earth(adopted), reading.problem, in_degrees=True)
    ids = known.ids[STATIONS]
    statuses = {ids[station]: status for station, status in adopted.basis.statuses.items() if station in ids}
    stations = tuple(replace(s, status=statuses.get(s.id, s.status)) for s in reading.problem.stations)
    reading = replace(reading, problem=replace(reading.problem, stations=stations))
    request = replace(request, inputs=replace(request.inputs, statuses=statuses))
    result = _updated(request, reading, adopted, name, {"keep_stations": keep_stations}, host)
    if request.inputs.values["WITH_TODAY"] and VSP not in request.inputs.sources:
        result = _with_note_on_today(result)
    return stored(_with_stored_basis(result, adopted, request.inputs), request, host)


def _with_new_today(request: Request, adopted: Result, host: Host) -> Request:
    """`with_today` for a request that has the villages, and may lack the other layers."""
    inputs = request.inputs
    station = inputs.expressions.get("VILLAGE_STATION") or stored_fields(adopted).get("VILLAGE_STATION", "")
    chosen = {**remembered(adopted, "today", {}).entries(), **inputs.expressions, "VILLAGE_STATION": station}
    own = replace(request, inputs=replace(inputs, expressions=chosen))
    priced = with_today(own, host, lambda given, check, is_today: read_with_result(given, adopted, check, is_today))
    return replace(priced, inputs=inputs)


def _with_note_on_today(result: Result) -> Result:
    """Says why today was not priced again, unless its stored price still holds."""
    if result.basis.today and not unlike(result.basis.today.assumptions, result.assumptions):
        return result
    note = tr(
        "Today was not priced again, since a result keeps today's price but not its stations and routes. "
        "Give “{layer}” (VSP) again, with those fields.",
        layer=next(role.label for role in layer_roles() if role.key == VSP),
    )
    basis = replace(result.basis, weights={**result.basis.weights, note: DOUBTFUL})
    return replace(result, notes=(note, *result.notes), basis=basis)


def fresh_result(result: Result, name: str) -> Result | None:
    """The fresh plan that was found beside the update called `name`, as a result of its own."""
    if result.update is None or result.update.fresh is None:
        return None
    plan = replace(result.update.fresh, unserved=result.plan.unserved, run=result.plan.run)
    fresh = replace(result, plan=replace(plan, risk=simulate(result.problem, plan)), studies={})
    origin = tr(
        "A fresh plan from a short search. It costs ¥{gap} a day less than “{name}”.",
        gap=money(result.key_figures.cost - fresh.key_figures.cost),
        name=name,
    )
    notes = tuple(note for note in result.notes if note not in result.update.notes)
    return replace(fresh, notes=notes, basis=replace(result.basis, origin=origin, update=None))


def _with_lost_sites(problem: Problem, adopted: Result, inputs: Inputs) -> Problem:
    """An adopted station that was suggested stays a candidate when its village is no longer in the list."""
    if TDS in inputs.sources or not (inputs.kept and problem.villages):
        return problem
    old = on_earth(adopted)
    found, taken = recognise(old, problem, in_degrees=True).ids[STATIONS], {s.id for s in problem.stations}
    lost = (s for s in old.stations if s.id in inputs.kept and s.id not in (*found, *taken, *inputs.struck))
    lost_sites = tuple(replace(s, status=inputs.statuses.get(s.id, s.status)) for s in lost)
    return replace(problem, stations=problem.stations + lost_sites)


def _updated(request: Request, reading: Reading, adopted: Result, name: str, own: Json, host: Host) -> Result:
    """`own` are arguments of `update` that go before those of the inputs."""
    if adopted.plan.is_today:
        raise InputError(tr("“{name}” is today's network, and not a plan. Choose a plan to update.", name=name))
    known = recognise(on_earth(adopted), reading.problem, in_degrees=True)
    request = replace(request, moved=_moves(adopted, known), today=request.today or adopted.baseline)
    problem = with_moves(reading.problem, request.moved)
    options = {key: value for key, value in search_of(request.inputs.values).items() if key not in ("method", "insga2")}
    options["leave_out_unservable"] |= bool(adopted.plan.unserved) or _has_other_roads(request, reading, adopted)
    job: Json = {"job": "update", "adopted": routes_to_json(known.renamed(adopted.plan))}
    job["options"] = options | own
    answer = answer_to(job, request, reading, problem, host)
    result = result_of(request, reading, problem, answer, host)
    fresh, notes = (
        answer["fresh"] and routes_from_json(answer["fresh"]),
        tuple(map(reading.renamed, answer["concessions"])),
    )
    before = adopted.standing.renamed(known)
    record = UpdateRecord(name, before, plan_digest(result.plan), known.moved, fresh, True, notes)
    weights = {**result.basis.weights, **dict.fromkeys(notes, LIKELY_WRONG)}
    result = replace(result, notes=(*notes, *result.notes), basis=replace(result.basis, update=record, weights=weights))
    return replace(result, basis=replace(result.basis, origin=result.changes.summary(name) if result.changes else ""))


def _moves(adopted: Result, known: Recognition) -> dict[str, str]:
    villages, stations = known.ids[VILLAGES], known.ids[STATIONS]
    return {villages[v]: stations[s] for v, s in adopted.basis.moved.items() if v in villages and s in stations}


def _has_other_roads(request: Request, reading: Reading, adopted: Result) -> bool:
    """Villages that other roads cut off are an answer, and no fault of the input."""
    if reading.roads is None:
        return False
    if has_other_edits(request.inputs, adopted):
        return True
    is_given = ROADS in request.inputs.sources
    return is_given and road_assumptions(reading.roads, request.inputs.values)["digest"] != adopted.basis.roads.get(
        "digest"
    )


def _with_stored_basis(result: Result, adopted: Result, inputs: Inputs) -> Result:
    """The result with what the adopted one knew of the layers that were not given again."""
    roles, old, basis, geography = stored_roles(inputs, adopted), adopted.basis, result.basis, result.geography
    if VSP in roles:
        share = basis.estimated_share if DEMAND in inputs.sources else old.estimated_share
        basis = replace(basis, unread=old.unread, estimated_share=share, at_townships=old.at_townships)
        geography = replace(geography, crs=adopted.geography.crs).drawn_for(geography.datum)
        roles |= set() if DEMAND in inputs.sources else {DEMAND}
    if TDS in roles:
        basis = replace(basis, suggested=old.suggested)
    if ROADS in roles and old.roads:
        basis = replace(basis, roads=old.roads | {key: basis.roads[key] for key in ("gap_m", "reach_m", "edits")})
    keys = {column.key for column in columns() if column.role in roles}
    fields = {key: text for key, text in stored_fields(result).items() if key not in keys}
    fields |= {key: text for key, text in stored_fields(adopted).items() if key in keys}
    marks = ("added", *(["struck"] if TDS in roles else []), *(["centre"] if CDC in roles else []))
    reading = dict(basis.settings[READING])
    reading["unused"] = sorted({*reading["unused"], *remembered(adopted, "unused", []).raw} - fields.keys())
    reading["choices"] = remembered(adopted, "choices", {}).entries() | reading["choices"]
    reading["firms"] = remembered(adopted, "firms", []).raw if DEMAND in roles else reading["firms"]
    reading["line_names"] = remembered(adopted, "line_names", {}).raw if LINES in roles else reading["line_names"]
    reading["today"] = remembered(adopted, "today", {}).entries() | reading["today"]
    reading["roads"] = remembered(adopted, "roads", "").text() if ROADS in roles else reading["roads"]
    settings = {key: old.settings[key] for key in marks if key in old.settings} | basis.settings
    if not old.settings:  # release 1.0 did not know which were examples
        basis = replace(basis, has_income=old.has_income, has_subsidy=old.has_subsidy)
    return replace(
        result, geography=geography, basis=replace(basis, settings=settings | {"fields": fields, READING: reading})
    )
