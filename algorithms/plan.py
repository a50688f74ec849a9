"""`rurallogistics:plan`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
)

from ..layers.inputs.declared.parameter_names import for_processing, preview_hint
from ..layers.inputs.reader import Inputs
from ..layers.paths import path_of, resolved
from ..layers.results.caveats import decisive, describe_reasons, further
from ..layers.results.drawing.layer_tree import layer_source
from ..layers.results.geopackage import read_result
from ..layers.results.result import Result
from ..layers.results.schema import layer_titles
from ..layers.results.verdict import comparisons, describe_freight, headline, money_lines, scorecard_lines
from ..report.exports import ReportOptions, export, file_filter, report_formats, targets_of
from ..runtime.feedback import Host
from ..solver import InputError, PlanningError
from ..solver.formats.documents import Json
from ..solver.language import listed, tr
from ..solver.text.outcome import summary_lines
from ..solver.text.scorecard import co2_of, people_of
from ..solver.text.summary import money
from ..workflows.planning import Outcome, Request, check_targets, make_plan, starting_from
from .base import Algorithm
from .loading import load_on_completion
from .parameters import described, input_parameters, read_inputs
from .reporting import read_report_options, report_parameters


def _figures() -> dict[str, str]:
    return {
        "cost": tr("Cost a day"),
        "income": tr("Income a day"),
        "subsidy": tr("Subsidy a day"),
        "profit": tr("Profit a day, subsidy included"),
        "subsidy_needed": tr("Subsidy a day needed to break even"),
    }


def _further_figures() -> dict[str, tuple[str, Callable[[Result], float | None]]]:
    """Each output's label, and its value. A partial sum is left empty, since a script would take it for the whole."""
    return {
        "SPENT_ONCE": (tr("Spent once"), lambda result: result.spent_once),
        "CAPITAL_CHARGES": (
            tr("Capital charges a day, which the cost holds"),
            lambda result: round(result.capital_charges, 2),
        ),
        "PEOPLE_SERVED": (tr("People served, if given for all villages"), lambda r: people_of(r.served).whole),
        "CO2": (tr("CO₂ in kg a day, if given for all vehicles"), lambda result: co2_of(result.evaluation).whole),
        "LEFT_OUT_SHARE": (tr("Share of the freight that is not served"), lambda r: round(r.left_out_share, 4)),
        "AT_TOWNSHIP_COUNT": (tr("Number of villages put at their township"), lambda r: len(r.at_townships)),
        "AT_TOWNSHIP_SHARE": (
            tr("Share of the freight of villages put at their township"),
            lambda result: round(result.at_townships_share, 4),
        ),
    }


def _log(result: Result, feedback: QgsProcessingFeedback) -> None:
    feedback.pushInfo(headline(result))
    first, later = [*map(str, decisive(result))], [*map(str, further(result))]
    for caveat in first:
        feedback.pushWarning(for_processing(caveat))
    on_money = [*money_lines(result), describe_freight(result), *scorecard_lines(result)]
    for line in (*comparisons(result), *summary_lines(result.problem, result.plan, result.evaluation, on_money)):
        feedback.pushInfo(for_processing(line))
    for warning in (*_unstated_outputs(result), *later, *describe_reasons(result)):
        feedback.pushWarning(for_processing(warning))
    if hint := preview_hint([*first, *later]):
        feedback.pushInfo(hint)


def _unstated_outputs(result: Result) -> list[str]:
    """The outputs keep their released values, even where the log states none."""
    totals, basis = result.evaluation.totals, result.basis
    names = [] if basis.has_income else ["INCOME", "SUBSIDY_NEEDED"]
    if totals.subsidy and not basis.has_subsidy:
        names.append("SUBSIDY")
    if not names:
        return []
    text = tr(
        "The outputs {names} and PROFIT ({profit}) include example rates of income or subsidy, such as the paper's. "
        "Pass your own for both fleets, or 0.",
        names=listed(names),
        profit=money(totals.profit),
    )
    return [text]


class PlanAlgorithm(Algorithm):
    def displayName(self) -> str:
        return tr("Plan stations and routes")

    def tags(self) -> list[str]:
        return tr("logistics,routing,location,vehicle,delivery,pickup,subsidy").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Chooses which township stations to open, and routes trucks from the county centres to them and vans "
            "from them to every village, at the least cost a day.\n"
            "Only the villages and a centre are needed; without stations, some villages are suggested. "
            "Fields for delivery, pickups, rent and capacity are found by their "
            "names; vehicles and prices are under the advanced parameters. With roads, routes follow them.\n"
            "The GeoPackage holds styled layers of stations, villages, truck routes and van routes, "
            "and a table of vehicles."
        )

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        for parameter in self.input_parameters():
            self.addParameter(parameter)
        self.add_own_parameters()
        for parameter in report_parameters(common=False):
            self.addParameter(parameter)
        self.addParameter(QgsProcessingParameterBoolean("LOAD_LAYERS", tr("Add the result to the project"), True))
        self.addParameter(
            QgsProcessingParameterFileDestination("OUTPUT", tr("Result"), "GeoPackage (*.gpkg)", None, True, True)
        )
        reports = file_filter(report_formats())
        self.addParameter(QgsProcessingParameterFileDestination("REPORT", tr("Report"), reports, None, True, False))
        for key, label in (("PROBLEM_JSON", tr("Problem file")), ("PLAN_JSON", tr("Plan file"))):
            self.addParameter(QgsProcessingParameterFileDestination(key, label, "JSON (*.json)", None, True, False))
        for name, title in layer_titles().items():
            self.addOutput(QgsProcessingOutputVectorLayer(name.upper(), title))
        for name, title in _figures().items():
            self.addOutput(QgsProcessingOutputNumber(name.upper(), title))
        for name, (title, _) in _further_figures().items():
            self.addOutput(QgsProcessingOutputNumber(name, title))
        self.addOutput(QgsProcessingOutputNumber("UNSERVED_COUNT", tr("Number of villages that cannot be served")))
        self.addOutput(QgsProcessingOutputNumber("LEFT_OUT_COUNT", tr("Number of villages not served, for any reason")))
        self.addOutput(QgsProcessingOutputString("CAVEATS", tr("What could change the decision")))

    def input_parameters(self) -> Iterator[QgsProcessingParameterDefinition]:
        return input_parameters()

    def inputs(self, given: Json, context: QgsProcessingContext) -> Inputs:
        """On the main thread."""
        return read_inputs(self, given, context)

    def planned(self, request: Request, given: Json, context: QgsProcessingContext, host: Host) -> Outcome:
        return make_plan(request, host)

    def own_outputs(
        self, result: Result, context: QgsProcessingContext, log: QgsProcessingFeedback, host: Host
    ) -> Json:
        return {"FAULTS": len(result.evaluation.faults)} if result.plan.is_today else {}

    def add_own_parameters(self) -> None:
        files = f"{tr('Result')} (*.gpkg);;{tr('Plan file')} (*.json)"
        start = QgsProcessingParameterFile("START", tr("Start from"), optional=True, fileFilter=files)
        self.addParameter(
            described(start, tr("A result or plan to begin from. Its pinned routes stay as they are."), False)
        )
        little = QgsProcessingParameterBoolean("CHANGE_LITTLE", tr("Change little of that start"), True)
        self.addParameter(
            described(little, tr("Off, the search seeks the cheapest plan, however much changes."), False)
        )
        today = QgsProcessingParameterFile(
            "TODAY", tr("Today's network"), optional=True, fileFilter="GeoPackage (*.gpkg)"
        )
        self.addParameter(
            described(today, tr("A result of “Price today's network”. The saving against it is stated."), False)
        )

    def completed(self, request: Request, given: Json, context: QgsProcessingContext) -> Request:
        """The request with this algorithm's own parameters."""
        start, today = (self.parameterAsFile(given, key, context) for key in ("START", "TODAY"))
        check_targets([today], request.output, request.problem_json, request.plan_json)
        request = starting_from(request, Path(start)) if start else request
        baseline = read_result(Path(today)).baseline if today else request.today
        if today and baseline is None:
            raise InputError(tr("{path} is a plan, and not today's network. Run “Price today's network”.", path=today))
        return replace(request, today=baseline, change_little=self.parameterAsBoolean(given, "CHANGE_LITTLE", context))

    def prepareAlgorithm(self, given: Json, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        """Runs on the main thread, where layers may be touched."""
        wanted = {**given, "OUTPUT": given.get("OUTPUT") or "TEMPORARY_OUTPUT"}
        files = self.outputs = self.files(wanted, context, "OUTPUT", "REPORT", "PROBLEM_JSON", "PLAN_JSON")
        output = files["OUTPUT"]
        output = files["OUTPUT"] = (
            output if output.suffix.lower() == ".gpkg" else output.with_name(output.name + ".gpkg")
        )
        self.request = Request(self.inputs(given, context), output, files.get("PROBLEM_JSON"), files.get("PLAN_JSON"))
        self.report_options = read_report_options(self, given, context) if "REPORT" in files else ReportOptions()
        loaded = context.project().mapLayers().values() if context.project() else ()
        if any(resolved(path_of(layer)) == resolved(output) for layer in loaded):
            raise QgsProcessingException(
                tr("{path} is in use in this project. Remove its layers, or choose another name.", path=output)
            )
        return True

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        request, report = self.completed(self.take("request"), given, context), self.outputs.get("REPORT")
        if report:
            inputs = [source.path for source in request.inputs.sources.values()]
            check_targets([*inputs, request.output, request.problem_json, request.plan_json], *targets_of(report))
        result, _, troubles = self.planned(request, given, context, host)
        _log(result, feedback)
        if troubles:  # a script must not go on to read an older file of the name that it gave
            raise PlanningError(troubles)
        if context.project() and self.parameterAsBoolean(given, "LOAD_LAYERS", context):
            load_on_completion(context, request.output, result)
        if report:
            for trouble in self._write_report(result, report, context, host):
                feedback.pushWarning(trouble)
        return {
            **{key: str(path) for key, path in self.outputs.items()},
            **{name.upper(): layer_source(request.output, name) for name in layer_titles()},
            **{name.upper(): round(getattr(result.evaluation.totals, name), 2) for name in _figures()},
            **{name: value(result) for name, (_, value) in _further_figures().items()},
            "UNSERVED_COUNT": len(result.plan.unserved),
            "LEFT_OUT_COUNT": len(result.left_out),
            "CAVEATS": "\n".join(caveat.text for caveat in decisive(result)),
            **self.own_outputs(result, context, feedback, host),
        }

    def _write_report(self, result: Result, path: Path, context: QgsProcessingContext, host: Host) -> list[str]:
        """Returns what the maps lack."""
        options = self.take("report_options")
        try:
            export(result, path, context.transformContext(), host, options)
        except PlanningError as error:
            kept = tr("The plan itself is saved as {path}.", path=self.outputs["OUTPUT"])
            raise PlanningError([*error.messages, kept]) from None
        return options.ground.troubles
