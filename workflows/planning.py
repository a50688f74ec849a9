"""The one path from layers to a stored result. It runs off the main thread and never touches the project."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ..layers.inputs.adopted.memory import READING, reading_to_json
from ..layers.inputs.declared.columns import TDS, TYPE_TABLES, VSP
from ..layers.inputs.declared.examples import basis_of
from ..layers.inputs.declared.findings import DOUBTFUL, FAULT, NOTE, texts
from ..layers.inputs.declared.option_values import map_datum_of, road_settings_of, search_of, start_of
from ..layers.inputs.declared.options import Values
from ..layers.inputs.places.unread import unread_villages
from ..layers.inputs.reader import Inputs, Reading, read_inputs
from ..layers.inputs.roads.road_assumptions import road_assumptions
from ..layers.inputs.sample import describe_sample_in, made_up_county
from ..layers.inputs.sheets.sheet import SUGGESTED
from ..layers.inputs.sites.stored import marks_to_json, with_sites_of
from ..layers.inputs.today.routes import made_up_villages, read_todays_routes, with_todays_station
from ..layers.parsing.cells import is_empty
from ..layers.paths import resolved
from ..layers.results.basis import Baseline, Basis
from ..layers.results.caveats import PREMISE
from ..layers.results.geopackage import check_replaceable, read_result, write_result
from ..layers.results.namesakes import labels_on_earth
from ..layers.results.result import Geography, Result
from ..runtime.feedback import Host
from ..runtime.profile import data_folder, unsaved_plans_folder
from ..runtime.supervisor import run_worker
from ..solver import InputError, Plan, PlanningError, Problem, Progress, read_plan, write_problem
from ..solver.errors import WriteError
from ..solver.formats.documents import Json
from ..solver.formats.files import check_writable, save_somewhere
from ..solver.formats.packing import pack, unpack
from ..solver.formats.plan_file import plan_from_json, routes_to_json, save_plan
from ..solver.formats.problem_file import problem_from_json, problem_to_json
from ..solver.language import currency, tr, use_currency
from ..solver.model.limits import check_size
from ..solver.roads.edits import RoadEdit, edits_from_json, edits_to_json
from ..solver.roads.lines import Lines
from ..solver.roads.network import Network
from ..solver.text.summary import describe_changes
from ..solver.today import GIVEN_SECONDS
from .refusals import explained_by
from .steering import without_other_lines

SMALLEST_RESULT = 500_000  # bytes
Reader = Callable[[Inputs, Callable[[], None], bool], Reading]  # as `read_inputs` is


@dataclass(frozen=True)
class Request:
    """`is_today` asks for the price of what the county does now. `today` is that price, for a plan to be set beside.

    `notes` say what the run lacks that the planner would expect it to have.
    """

    inputs: Inputs
    output: Path
    problem_json: Path | None = None
    plan_json: Path | None = None
    is_today: bool = False
    today: Baseline | None = None
    start: Plan | None = None
    moved: Mapping[str, str] = field(default_factory=dict)  # villages, to the stations that they must keep
    change_little: bool = True
    notes: tuple[str, ...] = ()
    today_weights: Mapping[str, float] = field(default_factory=dict)  # the caveats of a today that is no scenario


class Outcome(NamedTuple):
    """`troubles` say which files could not be written where they were asked for, and where they are instead."""

    result: Result
    path: Path
    troubles: list[str]


def make_plan(request: Request, host: Host) -> Outcome:
    """Raises `PlanningError` with a message for the planner, or `CancelledError`."""
    begin(request, host)
    request = with_today(request, host)
    return stored(_planned(request, host), request, host)


def with_today(request: Request, host: Host, read: Reader = read_inputs) -> Request:
    """The request with a fresh price of today's network, if its settings ask for one, and with that price's caveats.

    One that Stop has cut short is dropped, since it would be too dear, and the saving too large.
    """
    values = request.inputs.values
    if request.is_today or not values["WITH_TODAY"]:
        return request

    def report(progress: Progress) -> None:
        host.report(Progress("compiling" if progress.stage == "compiling" else "today"))

    brief = replace(request.inputs, values={**values, "SECONDS": None if values["ITERATIONS"] else GIVEN_SECONDS})
    try:
        today = _planned(Request(brief, request.output, is_today=True), replace(host, report=report), read)
    except PlanningError as error:
        text = tr("“Price today with every plan” is ticked, but today has no price. {why}", why=error.messages[0])
        return replace(request, notes=(*request.notes, text))
    return request if host.stopped() else replace(request, today=today.baseline, today_weights=today.basis.weights)


def _planned(request: Request, host: Host, read: Reader = read_inputs) -> Result:
    inputs, values = request.inputs, request.inputs.values
    if request.is_today:
        fields = inputs.sources[VSP].fields.names()
        inputs = replace(inputs, expressions=with_todays_station(inputs.expressions, fields), statuses={}, struck=())
    elif request.start:
        inputs = replace(
            inputs, kept={**dict.fromkeys([*request.start.stations, *request.moved.values()]), **inputs.kept}
        )
    reading = read(inputs, host.check_cancel, request.is_today)
    on_earth, job = reading.problem, dict[str, Any](job="plan", options=search_of(values))
    made_up = set[str]()
    if request.is_today:
        on_earth, job["today"], job["riders"] = read_todays_routes(reading.sheets, on_earth)
        made_up = made_up_villages(reading.sheets[VSP], on_earth, job["today"]) - job["riders"].keys()
    elif request.start:
        on_earth = with_moves(on_earth, request.moved)
        job["start"], job["options"]["change_little"] = routes_to_json(request.start), request.change_little
    result = result_of(request, reading, on_earth, answer_to(job, request, reading, on_earth, host), host)
    return replace(result, basis=replace(result.basis, made_up=len(made_up & result.plan.villages)))


def begin(request: Request, host: Host) -> None:
    """Refuses files that cannot be written, before any time is spent."""
    inputs = request.inputs
    use_currency(inputs.values["CURRENCY"])
    check_targets(
        [source.path for source in inputs.sources.values()], request.output, request.problem_json, request.plan_json
    )
    check_replaceable(request.output)
    host.report(Progress("reading"))


def with_moves(problem: Problem, moved: Mapping[str, str]) -> Problem:
    """The problem with each village that was moved to one of its stations bound to that."""
    known = {station.id for station in problem.stations}
    moved = {village: station for village, station in moved.items() if station in known}
    villages = (replace(v, station=moved[v.id], carrier_cost=None) if v.id in moved else v for v in problem.villages)
    return without_other_lines(replace(problem, villages=tuple(villages)), moved)


def answer_to(job: Json, request: Request, reading: Reading, on_earth: Problem, host: Host) -> Json:
    """The worker's answer to a job for this problem, unless the reading has faults."""
    inputs, values = request.inputs, request.inputs.values
    with explained_by(reading):
        if faults := texts(reading.findings, FAULT):
            raise InputError(faults)
        check_size(len(on_earth.cdcs), len(on_earth.stations), len(on_earth.villages))
        host.report(Progress("starting"))
        places = places_job(on_earth, reading.roads, values, inputs.road_edits)
        return run_worker(job | places | labels_job(on_earth, reading), host) | {
            "lines": places["roads"]["lines"] if places["roads"] else ""
        }


def result_of(request: Request, reading: Reading, on_earth: Problem, answer: Json, host: Host) -> Result:
    plan, values = plan_from_json(answer["plan"]), request.inputs.values
    plan = replace(plan, unserved=tuple(replace(row, reason=reading.renamed(row.reason)) for row in plan.unserved))
    crs = reading.sheets[VSP].crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
    roads = answer["network"] and Network(**unpack(answer["network"]))
    geography = replace(Geography.of(on_earth, crs), roads=roads, flaws=tuple(answer["flaws"]), lines=answer["lines"])
    basis, weights = _basis(request, reading, plan, answer, host), dict(request.today_weights)
    if made_up := describe_sample_in(request.inputs.sources):
        weights[made_up] = PREMISE
    # How the sample's own tables were read is news to nobody, and Check data still has it.
    findings = [finding for finding in reading.findings if finding.weight or made_up != made_up_county()]
    notes = (*request.notes, *texts(findings, NOTE), *map(reading.renamed, answer["notes"]))
    result = Result(
        problem_from_json(answer["problem"], packed=True),
        plan,
        geography.drawn_for(map_datum_of(values)),
        start_of(values),
        (*notes, *(note for note in weights if note not in notes)),
        parcel_kg=values["PARCEL_KG"],
        basis=replace(basis, weights={**weights, **basis.weights}),
    )
    if result.evaluation.faults and not request.is_today:
        raise PlanningError([tr("The solver returned a plan that breaks these rules:"), *result.evaluation.faults])
    return result


def _basis(request: Request, reading: Reading, plan: Plan, answer: Json, host: Host) -> Basis:
    inputs, villages = request.inputs, reading.sheets[VSP]
    has_stays = "SERVICE" in villages.columns and not any(is_empty(row.cells.get("SERVICE")) for row in villages.rows)
    fields = {key: text for sheet in reading.sheets.values() for key, text in sheet.mapping.items() if key.isupper()}
    fields.pop("VILLAGE_STATION" if request.is_today else "", None)
    types = {key: reading.sheets[key].types if key in reading.sheets else [] for key in TYPE_TABLES}
    values = {key: value for key, value in inputs.values.items() if value is not None} | types
    edits = {"road_edits": edits_to_json(inputs.road_edits)} if inputs.road_edits else {}
    weights = {str(finding): finding.weight for finding in reading.findings if finding.weight}
    weights |= {reading.renamed(note): weight for note, weight in answer["weights"].items()}
    return replace(
        basis_of(reading.problem, inputs.values, inputs.given, reading.roads is not None, has_stays),
        settings={
            "values": values,
            "fields": fields,
            "given": sorted(inputs.given),
            **marks_to_json(inputs),
            **edits,
            READING: reading_to_json(inputs, reading),
        },
        statuses={} if request.is_today else dict(inputs.statuses),
        moved=dict(request.moved),
        townships=reading.townships,
        currency=currency(),
        days_a_year=inputs.values["DAYS_A_YEAR"],
        today=None if request.is_today else request.today,
        origin=describe_changes(request.start, plan) if request.start else "",
        unread=unread_villages(reading.sheets, inputs.values, inputs.transforms, host.check_cancel),
        estimated_share=villages.estimated_share,
        suggested=tuple(row.id for row in reading.sheets[TDS].rows if row.origin == SUGGESTED),
        at_townships=tuple(row.id for row in villages.rows if row.stands_in),
        weights=dict.fromkeys(request.notes, DOUBTFUL) | weights,
        roads=road_assumptions(reading.roads, inputs.values) | {"edits": answer["edits"]} if reading.roads else {},
    )


def starting_from(request: Request, path: Path) -> Request:
    """The request with a plan file or a result as its start. A result brings all that was set on its map."""
    if path.suffix.lower() != ".gpkg":
        return replace(request, start=read_plan(path))
    result = read_result(path)
    inputs = replace(with_sites_of(request.inputs, result), statuses=result.basis.statuses)
    inputs = replace(inputs, road_edits=inputs.road_edits or edits_from_json(result.basis.settings.get("road_edits")))
    return replace(request, inputs=inputs, start=result.plan, moved=result.basis.moved, today=result.baseline)


def store_result(result: Result, output: Path, transforms: QgsCoordinateTransformContext, host: Host) -> Outcome:
    """At `output` or, if it cannot be written there, somewhere else."""
    host.report(Progress("writing", 1.0))
    saved = save_somewhere(
        output, lambda path: write_result(path, result, transforms, host.check_cancel), [unsaved_plans_folder()]
    )
    return Outcome(result, saved.path, [saved.trouble] if saved.trouble else [])


def stored(result: Result, request: Request, host: Host) -> Outcome:
    saved, spare = store_result(result, request.output, request.inputs.transforms, host), [unsaved_plans_folder()]
    troubles = list(saved.troubles)
    try:
        if request.problem_json:
            troubles.append(
                save_somewhere(request.problem_json, partial(write_problem, problem=result.served), spare)[1]
            )
        if request.plan_json:
            write = partial(save_plan, problem=result.problem, plan=result.plan)
            troubles.append(save_somewhere(request.plan_json, write, spare).trouble)
    except WriteError as error:
        troubles += [str(error), tr("The plan itself is saved as {path}.", path=saved.path)]
    return Outcome(result, saved.path, [text for text in troubles if text])


def places_job(on_earth: Problem, lines: Lines | None, values: Values, edits: Sequence[RoadEdit] = ()) -> Json:
    """What the worker needs to measure distances."""
    settings = road_settings_of(values, edits)
    roads = lines and {"lines": pack(vars(lines)), "settings": settings, "cache": str(data_folder() / "roads")}
    return {"problem": problem_to_json(on_earth), "roads": roads}


def labels_job(on_earth: Problem, reading: Reading) -> Json:
    """What the worker needs for its notes on the roads to call namesakes as the sheets do."""
    return {"labels": labels_on_earth(on_earth, reading.townships)} if reading.roads else {}


def check_targets(inputs: Iterable[str | Path | None], *targets: Path | None) -> None:
    taken = [resolved(path) for path in inputs if path]
    for target in filter(None, targets):
        if resolved(target) in taken:
            raise InputError(
                tr("{path} holds an input or another output of this run. Choose another name.", path=target)
            )
        taken.append(resolved(target))
        check_writable(target, SMALLEST_RESULT)
