"""The algorithms that start from a saved result: the studies, the report and the exports."""

from __future__ import annotations

import threading
from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterString,
)

from ..layers.paths import path_of
from ..layers.results.geopackage import add_study, read_result, write_result
from ..layers.results.layer_tree import edited_villages
from ..report import documents
from ..report.exports import export, export_formats, file_filter, report_formats, targets_of
from ..report.pages import study_section
from ..runtime.feedback import Host
from ..solver import PlanningError
from ..solver.formats.documents import Json
from ..solver.formats.files import replacing
from ..solver.language import tr
from ..solver.studies import answers
from ..solver.studies.study import COMPARISON, EDIT
from ..solver.studies.tables import study_table
from ..solver.text.tabular import as_text, write_csv
from ..workflows import studying
from ..workflows.planning import check_targets
from ..workflows.study_options import study_help, study_options
from .base import Algorithm
from .parameters import described, option_parameter, read_values

NAMES = {COMPARISON: "compare", EDIT: "price"}  # the other studies are called as their kind is


class _OfResult(Algorithm):
    def __init__(self, unloading: threading.Event, kind: str) -> None:
        super().__init__(unloading)
        self.kind = kind

    def createInstance(self) -> Algorithm:
        return type(self)(self.unloading, self.kind)

    def name(self) -> str:
        return NAMES.get(self.kind, self.kind)

    def add_result(self, key: str, label: str) -> None:
        parameter = QgsProcessingParameterFile(key, label, fileFilter="GeoPackage (*.gpkg)")
        self.addParameter(described(parameter, tr("The GeoPackage that a plan wrote.")))


class StudyAlgorithm(_OfResult):
    def displayName(self) -> str:
        return answers.titles()[self.kind]

    def group(self) -> str:
        return tr("Studies")

    def groupId(self) -> str:
        return "studies"

    def shortHelpString(self) -> str:
        return study_help(self.kind)

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        self.add_result("RESULT", tr("Result"))
        if self.kind == COMPARISON:
            self.add_result("OTHER", tr("Other result"))
        for option in study_options(self.kind):
            self.addParameter(described(option_parameter(option), option.help))
        if self.kind != EDIT:  # that goes into the edited result
            keep = QgsProcessingParameterBoolean("KEEP", tr("Keep the study in the result, for its report"), True)
            self.addParameter(keep)
        self.addParameter(
            QgsProcessingParameterFileDestination("OUTPUT", tr("Answer and chart"), "HTML (*.html)", None, True)
        )
        self.addParameter(QgsProcessingParameterFileDestination("TABLE", tr("Table"), "CSV (*.csv)", None, True, False))
        self.addOutput(QgsProcessingOutputString("ANSWER", tr("Answer")))
        if self.kind == EDIT:
            edited = QgsProcessingParameterFileDestination(
                "EDITED", tr("Edited result"), "GeoPackage (*.gpkg)", None, True, False
            )
            self.addParameter(edited)
            self.addOutput(QgsProcessingOutputNumber("FAULTS", tr("Number of faults")))

    def prepareAlgorithm(self, given: Json, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        self.path = Path(self.parameterAsFile(given, "RESULT", context))
        self.villages = edited_villages(context.project(), self.path) if self.kind == EDIT else []
        return True

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        result, files = read_result(self.path), self.files(given, context, "OUTPUT", "TABLE", "EDITED")
        other = Path(self.parameterAsFile(given, "OTHER", context)) if self.kind == COMPARISON else self.path
        check_targets([self.path, other], *files.values())
        outputs: Json = {}
        if self.kind == COMPARISON:
            study = studying.comparison(result, self.path, other)
        elif self.kind == EDIT:
            study, edited = studying.price_edits(result, self.villages, host)
            outputs["FAULTS"] = len(study.cases[0].faults)
            if edited and "EDITED" in files:
                write_result(files["EDITED"], edited, context.transformContext(), host.check_cancel)
            else:
                files.pop("EDITED", None)
        else:
            values = read_values(self, given, context, study_options(self.kind))
            study = studying.study(result, self.kind, {key.lower(): value for key, value in values.items()}, host)
        table = study_table(study)
        for line in (*map(" | ".join, as_text(table)), answers.answer(study)):
            feedback.pushInfo(line)
        for remark in answers.remarks(study):
            feedback.pushWarning(remark)
        if self.kind != EDIT and self.parameterAsBoolean(given, "KEEP", context):
            try:
                add_study(self.path, study)
            except PlanningError as error:
                feedback.pushWarning(str(error))
        if "OUTPUT" in files:
            with replacing(files["OUTPUT"]) as draft:
                draft.write_bytes(documents.html([study_section(study)]))
        if "TABLE" in files:
            with replacing(files["TABLE"]) as draft:
                write_csv(draft, table)
        return outputs | {"ANSWER": answers.answer(study)} | {key: str(path) for key, path in files.items()}


class ExportAlgorithm(_OfResult):
    """Its kind is "report" or "export"."""

    def displayName(self) -> str:
        return tr("Write the report") if self.kind == "report" else tr("Export tables and layers")

    def shortHelpString(self) -> str:
        if self.kind == "report":
            return tr(
                "Writes the decision, map, costs, routes, risk, the studies that were run, all assumptions and a sheet "
                "for each driver. The file's ending chooses PDF, one self-contained web page, or an Excel workbook."
            )
        return tr(
            "Writes a result's tables or layers. The file's ending chooses the format. CSV, shapefile and GeoJSON "
            "get one file for each table, named after the file that you give."
        )

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        self.add_result("RESULT", tr("Result"))
        if self.kind == "report":
            title = QgsProcessingParameterString("TITLE", tr("Title"), optional=True)
            self.addParameter(described(title, tr("The heading of the report's first page.")))
        formats = report_formats() if self.kind == "report" else export_formats()
        self.addParameter(QgsProcessingParameterFileDestination("OUTPUT", tr("File"), file_filter(formats)))

    def prepareAlgorithm(self, given: Json, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        self.in_use = [path_of(layer) for layer in context.project().mapLayers().values()] if context.project() else []
        return True

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        path, target = (
            Path(self.parameterAsFile(given, "RESULT", context)),
            self.files(given, context, "OUTPUT")["OUTPUT"],
        )
        check_targets([path, *self.in_use], *targets_of(target))
        result = read_result(path)
        for doubt in result.doubts:
            feedback.pushWarning(doubt)
        written = export(result, target, context.transformContext(), host, str(given.get("TITLE") or ""))
        for each in written:
            feedback.pushInfo(tr("Saved as {path}", path=each))
        return {"OUTPUT": str(written[0])}
