"""The one path from layers to a stored result. It runs off the main thread and never touches the project."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from qgis.core import QgsCoordinateReferenceSystem

from ..layers.inputs.columns import VSP
from ..layers.inputs.findings import FAULT, NOTE, texts
from ..layers.inputs.option_values import search_of, start_of
from ..layers.inputs.options import Values
from ..layers.inputs.reader import Inputs, read_inputs
from ..layers.paths import resolved
from ..layers.results.geopackage import check_replaceable, write_result
from ..layers.results.result import Geography, Result
from ..runtime.feedback import Host
from ..runtime.profile import data_folder, unsaved_plans_folder
from ..runtime.supervisor import run_worker
from ..solver import InputError, PlanningError, Problem, Progress, write_problem
from ..solver.errors import WriteError
from ..solver.formats.documents import Json
from ..solver.formats.files import check_writable, save_somewhere
from ..solver.formats.packing import pack, unpack
from ..solver.formats.plan_file import plan_from_json, save_plan
from ..solver.formats.problem_file import problem_from_json, problem_to_json
from ..solver.language import tr
from ..solver.model.limits import check_size
from ..solver.roads.lines import Lines
from ..solver.roads.network import Network

SMALLEST_RESULT = 500_000  # bytes


@dataclass(frozen=True)
class Request:
    inputs: Inputs
    output: Path
    problem_json: Path | None = None
    plan_json: Path | None = None


class Outcome(NamedTuple):
    """`troubles` say which files could not be written where they were asked for, and where they are instead."""

    result: Result
    path: Path
    troubles: list[str]


def make_plan(request: Request, host: Host) -> Outcome:
    """Raises `PlanningError` with a message for the planner, or `CancelledError`."""
    inputs, values = request.inputs, request.inputs.values
    check_targets(
        [source.path for source in inputs.sources.values()], request.output, request.problem_json, request.plan_json
    )
    check_replaceable(request.output)
    host.report(Progress("reading"))
    reading = read_inputs(inputs, host.check_cancel)
    if faults := texts(reading.findings, FAULT):
        raise InputError(faults)
    on_earth = reading.problem
    check_size(len(on_earth.cdcs), len(on_earth.stations), len(on_earth.villages))

    host.report(Progress("starting"))
    answer = run_worker(
        {"job": "plan", **places_job(on_earth, reading.roads, values), "options": search_of(values)}, host
    )
    crs = reading.sheets[VSP].crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
    roads = answer["network"] and Network(**unpack(answer["network"]))
    result = Result(
        problem_from_json(answer["problem"], packed=True),
        plan_from_json(answer["plan"]),
        replace(Geography.of(on_earth, crs), roads=roads, flaws=tuple(answer["flaws"])),
        start_of(values),
        (*texts(reading.findings, NOTE), *answer["notes"]),
        parcel_kg=values["PARCEL_KG"],
    )
    if result.evaluation.faults:
        raise PlanningError([tr("The solver returned a plan that breaks these rules:"), *result.evaluation.faults])

    host.report(Progress("writing", 1.0))
    return _stored(result, request, host)


def _stored(result: Result, request: Request, host: Host) -> Outcome:
    spare = [unsaved_plans_folder()]
    saved = save_somewhere(
        request.output, lambda path: write_result(path, result, request.inputs.transforms, host.check_cancel), spare
    )
    troubles = [saved.trouble]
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


def places_job(on_earth: Problem, lines: Lines | None, values: Values) -> Json:
    """What the worker needs to measure distances."""
    settings = {"tolerance_km": values["ROAD_TOLERANCE"] / 1000, "reach_km": values["ROAD_REACH"] / 1000}
    roads = lines and {"lines": pack(vars(lines)), "settings": settings, "cache": str(data_folder() / "roads")}
    return {"problem": problem_to_json(on_earth), "roads": roads}


def check_targets(inputs: Iterable[str | Path | None], *targets: Path | None) -> None:
    taken = [resolved(path) for path in inputs if path]
    for target in filter(None, targets):
        if resolved(target) in taken:
            raise InputError(
                tr("{path} holds an input or another output of this run. Choose another name.", path=target)
            )
        taken.append(resolved(target))
        check_writable(target, SMALLEST_RESULT)
