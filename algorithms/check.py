"""`rurallogistics:check`."""

from __future__ import annotations

from qgis.core import (
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFeatureSink,
)

from ..layers.inputs.declared.findings import FAULT
from ..layers.inputs.declared.parameter_names import for_processing, preview_hint
from ..layers.positions import degrees
from ..layers.results.features import diagnosis_layer
from ..layers.results.schema import memory_layer
from ..runtime.feedback import Host
from ..solver.formats.documents import Json
from ..solver.language import tr
from ..workflows.checking import check_data
from .base import Algorithm
from .parameters import input_parameters, read_inputs

FIELDS: dict[str, type] = dict.fromkeys(("level", "layer", "feature", "text"), str)


class CheckAlgorithm(Algorithm):
    def displayName(self) -> str:
        return tr("Check data")

    def shortHelpString(self) -> str:
        return tr(
            "Reads the layers exactly as a plan would, and lists every fault and assumption at once. The log also "
            "shows what was understood: fields, CRS, counts and total kg.\n"
            "Each finding about a place is a point, so you can zoom to it from the attribute table. With roads, "
            "the diagnosis shows disconnected roads and long ways to a road."
        )

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        for parameter in input_parameters():
            self.addParameter(parameter)
        kinds = QgsProcessing.SourceType
        self.addParameter(
            QgsProcessingParameterFeatureSink("OUTPUT", tr("Findings"), kinds.TypeVectorPoint, None, True)
        )
        diagnosis = QgsProcessingParameterFeatureSink(
            "ROAD_CHECK", tr("Road diagnosis"), kinds.TypeVectorLine, None, True, False
        )
        self.addParameter(diagnosis)
        self.addOutput(QgsProcessingOutputNumber("FAULTS", tr("Number of faults")))
        self.addOutput(QgsProcessingOutputNumber("NOTES", tr("Number of notes")))

    def prepareAlgorithm(self, given: Json, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        self.inputs = read_inputs(self, given, context)
        return True

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        check = check_data(self.take("inputs"), host)
        for layer, lines in check.understood.items():
            feedback.pushInfo("\n    ".join([layer, *lines]))
        for finding in check.findings:
            (feedback.reportError if finding.level == FAULT else feedback.pushWarning)(for_processing(str(finding)))
        if hint := preview_hint(map(str, check.findings)):
            feedback.pushInfo(hint)
        feedback.pushInfo(check.verdict)
        rows = (
            (each.point and QgsGeometry.fromPointXY(QgsPointXY(*each.point)), vars(each)) for each in check.findings
        )
        layers = {"OUTPUT": memory_layer("", "Point", FIELDS, rows), "ROAD_CHECK": diagnosis_layer(check.flaws)}
        counts = {"FAULTS": check.faults, "NOTES": len(check.findings) - check.faults}
        return counts | self.fill_sinks(given, context, layers, degrees())
