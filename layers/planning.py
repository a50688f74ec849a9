"""The one path from layers to a stored result. It runs off the main thread and never touches the project."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransformContext

from ..solver import InputError, PlanningError, Progress, write_plan, write_problem
from ..solver.files import check_writable
from ..solver.language import tr
from ..solver.plan_file import plan_from_json
from ..solver.problem_file import problem_from_json, problem_to_json
from .columns import VSP, roles
from .geopackage import check_replaceable, write_result
from .options import Values, search_of, start_of
from .reader import build_problem
from .result import Geography, Result
from .sheet import read_sheet
from .sources import Source
from .supervisor import Host, run_worker


@dataclass(frozen=True)
class Request:
    """`sources` go by role, `expressions` by column and `values` by option."""

    sources: Mapping[str, Source]
    expressions: Mapping[str, str]
    values: Values
    transforms: QgsCoordinateTransformContext
    output: Path
    problem_json: Path | None = None
    plan_json: Path | None = None


def make_plan(request: Request, host: Host) -> Result:
    """Raises `PlanningError` with a message for the planner, or `CancelledError`."""
    _check_targets(request)
    host.report(Progress("reading"))
    sheets = {
        role.key: read_sheet(
            role, request.sources[role.key], request.expressions, request.transforms, host.check_cancel
        )
        for role in roles()
    }
    on_earth, notes = build_problem(sheets, request.values)

    host.report(Progress("starting"))
    answer = run_worker(
        {"job": "plan", "problem": problem_to_json(on_earth), "options": search_of(request.values)}, host
    )
    problem, plan = problem_from_json(answer["problem"]), plan_from_json(answer["plan"])
    crs = request.sources[VSP].crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED)
    result = Result(problem, plan, Geography.of(on_earth, crs), start_of(request.values), (*notes, *answer["notes"]))
    if result.evaluation.faults:
        raise PlanningError([tr("The solver returned a plan that breaks these rules:"), *result.evaluation.faults])

    host.report(Progress("writing", 1.0))
    write_result(request.output, result, request.transforms, host.check_cancel)
    if request.problem_json:
        write_problem(request.problem_json, result.served)
    if request.plan_json:
        write_plan(request.plan_json, problem, plan)
    return result


def _check_targets(request: Request) -> None:
    taken = [Path(source.path).resolve() for source in request.sources.values() if source.path]
    for target in filter(None, (request.output, request.problem_json, request.plan_json)):
        if target.resolve() in taken:
            raise InputError(
                tr("{path} holds an input or another output of this run. Choose another name.", path=target)
            )
        taken.append(target.resolve())
        check_writable(target)
    check_replaceable(request.output)
