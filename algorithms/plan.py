"""`rurallogistics:plan`."""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFileDestination,
)

from ..layers.columns import roles
from ..layers.planning import Request, make_plan
from ..layers.project import layer_source
from ..layers.sources import path_of
from ..layers.supervisor import Host
from ..layers.tables import layer_titles
from ..solver.documents import Json
from ..solver.language import tr
from ..solver.summary import summary_lines
from .base import Algorithm
from .loading import load_on_completion
from .parameters import input_parameters, read_expressions, read_source, read_values


def _figures() -> dict[str, str]:
    return {
        "cost": tr("Cost a day"),
        "income": tr("Income a day"),
        "subsidy": tr("Subsidy a day"),
        "profit": tr("Profit a day"),
        "subsidy_needed": tr("Subsidy a day needed to break even"),
    }


class PlanAlgorithm(Algorithm):
    def name(self) -> str:
        return "plan"

    def displayName(self) -> str:
        return tr("Plan stations and routes")

    def tags(self) -> list[str]:
        return tr("logistics,routing,location,vehicle,delivery,pickup,subsidy").split(",")

    def shortHelpString(self) -> str:
        return tr(
            "Chooses which township stations to open, and routes trucks from the county centres to them and vans "
            "from them to every village, at the least cost a day.\n"
            "Only the three layers are needed. Fields for delivery, pickups, rent and capacity are found by their "
            "names; vehicles and prices are under the advanced parameters.\n"
            "The GeoPackage holds styled layers of stations, villages, truck routes and van routes."
        )

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        for parameter in input_parameters():
            self.addParameter(parameter)
        self.addParameter(QgsProcessingParameterBoolean("LOAD_LAYERS", tr("Add the result to the project"), True))
        self.addParameter(
            QgsProcessingParameterFileDestination("OUTPUT", tr("Result"), "GeoPackage (*.gpkg)", None, True, True)
        )
        for key, label in (("PROBLEM_JSON", tr("Problem file")), ("PLAN_JSON", tr("Plan file"))):
            self.addParameter(QgsProcessingParameterFileDestination(key, label, "JSON (*.json)", None, True, False))
        for name, title in layer_titles().items():
            self.addOutput(QgsProcessingOutputVectorLayer(name.upper(), title))
        for name, title in _figures().items():
            self.addOutput(QgsProcessingOutputNumber(name.upper(), title))
        self.addOutput(QgsProcessingOutputNumber("UNSERVED_COUNT", tr("Number of villages not served")))

    def prepareAlgorithm(self, given: Json, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        """Runs on the main thread, where layers may be touched."""
        wanted = {**given, "OUTPUT": given.get("OUTPUT") or "TEMPORARY_OUTPUT"}
        files = {
            key: self.parameterAsFileOutput(wanted, key, context) if wanted.get(key) else ""
            for key in ("OUTPUT", "PROBLEM_JSON", "PLAN_JSON")
        }
        output = Path(files["OUTPUT"])
        output = output if output.suffix.lower() == ".gpkg" else output.with_name(output.name + ".gpkg")
        self.request = Request(
            sources={role.key: read_source(self, given, role.key, context) for role in roles()},
            expressions=read_expressions(self, given, context),
            values=read_values(self, given, context),
            transforms=context.transformContext(),
            output=output,
            problem_json=Path(files["PROBLEM_JSON"]) if files["PROBLEM_JSON"] else None,
            plan_json=Path(files["PLAN_JSON"]) if files["PLAN_JSON"] else None,
        )
        loaded = context.project().mapLayers().values() if context.project() else ()
        if any(Path(path_of(layer)).resolve() == output.resolve() for layer in loaded):
            raise QgsProcessingException(
                tr("{path} is in use in this project. Remove its layers, or choose another name.", path=output)
            )
        return True

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        request = self.request
        del self.request  # it holds the input files open
        result = make_plan(request, host)
        for line in summary_lines(result.plan, result.evaluation):
            feedback.pushInfo(line)
        for warning in (*result.warnings, *(row.reason for row in result.plan.unserved)):
            feedback.pushWarning(warning)
        if context.project() and self.parameterAsBoolean(given, "LOAD_LAYERS", context):
            load_on_completion(context, request.output, result)
        files = {"OUTPUT": request.output, "PROBLEM_JSON": request.problem_json, "PLAN_JSON": request.plan_json}
        return {
            **{key: str(path) for key, path in files.items() if path},
            **{name.upper(): layer_source(request.output, name) for name in layer_titles()},
            **{name.upper(): round(getattr(result.evaluation.totals, name), 2) for name in _figures()},
            "UNSERVED_COUNT": len(result.plan.unserved),
        }
