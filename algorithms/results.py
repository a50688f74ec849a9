"""The algorithms that start from a saved result: the studies, the report, the layout and the exports."""

from __future__ import annotations

import threading
from dataclasses import replace
from pathlib import Path

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputNumber,
    QgsProcessingOutputString,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
)

from ..layers.inputs.declared.parameter_names import for_processing
from ..layers.paths import path_of
from ..layers.results.caveats import decisive
from ..layers.results.drawing.layer_tree import edited_villages
from ..layers.results.geopackage import add_study, read_result, write_result
from ..layers.results.result import Result
from ..report.content.study_sections import whole_study
from ..report.exports import ReportOptions, export, export_formats, file_filter, report_formats, targets_of
from ..report.pictures.ground import describe_unplaced, ground_layers
from ..report.writers.html_file import html
from ..report.writers.print_layout import add_layout
from ..runtime.feedback import Host
from ..solver import InputError, PlanningError
from ..solver.formats.documents import Json
from ..solver.formats.files import replacing
from ..solver.language import tr, use_currency
from ..solver.studies.catalogue import answer, kind_of, remarks, study_table
from ..solver.text.tabular import as_text, write_csv
from ..workflows import studying
from ..workflows.planning import check_targets
from ..workflows.study_options import term_option
from .base import Algorithm
from .parameters import described, option_parameter, read_values
from .reporting import heading_parameters, read_heading, read_report_options, report_parameters

RESULTS = "GeoPackage (*.gpkg)"


class _OfResult(Algorithm):
    def add_result(self, key: str, label: str) -> None:
        parameter = QgsProcessingParameterFile(key, label, fileFilter=RESULTS)
        self.addParameter(described(parameter, tr("The GeoPackage that a plan wrote.")))


class StudyAlgorithm(_OfResult):
    def __init__(self, unloading: threading.Event, kind: str) -> None:
        super().__init__(unloading, kind)
        self.declared = kind_of(kind)

    def name(self) -> str:
        return self.declared.algorithm or self.kind

    def displayName(self) -> str:
        return self.declared.title

    def group(self) -> str:
        return tr("Studies")

    def groupId(self) -> str:
        return "studies"

    def shortHelpString(self) -> str:
        return self.declared.help

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        self.add_result("RESULT", tr("Result"))
        if self.declared.takes_other:
            self.add_result("OTHER", tr("Other result"))
        for term in self.declared.terms:
            parameter = option_parameter(term_option(term, self.kind))
            self.addParameter(described(parameter, term.help, not term.is_advanced))
        if not self.declared.takes_edits:  # that goes into the edited result
            keep = QgsProcessingParameterBoolean("KEEP", tr("Keep the study in the result, for its report"), True)
            self.addParameter(keep)
        self._add_file("OUTPUT", tr("Answer and chart"), "HTML (*.html)", by_default=True)
        self._add_file("TABLE", tr("Table"), "CSV (*.csv)")
        self.addOutput(QgsProcessingOutputString("ANSWER", tr("Answer")))
        if self.declared.searches:
            self._add_file("CHEAPER", tr("Cheaper plan, if the study finds one"), RESULTS)
        if self.declared.takes_edits:
            self._add_file("EDITED", tr("Edited result"), RESULTS)
            self.addOutput(QgsProcessingOutputNumber("FAULTS", tr("Number of faults")))

    def _add_file(self, key: str, label: str, file_filter: str, by_default: bool = False) -> None:
        self.addParameter(QgsProcessingParameterFileDestination(key, label, file_filter, None, True, by_default))

    def prepareAlgorithm(self, given: Json, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        self.path = Path(self.parameterAsFile(given, "RESULT", context))
        self.in_use = [path_of(layer) for layer in context.project().mapLayers().values()] if context.project() else []
        try:
            self.villages = edited_villages(context.project(), self.path) if self.declared.takes_edits else []
        except PlanningError as error:
            raise QgsProcessingException(str(error)) from None
        return True

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        result = read_result(self.path)
        files = self.files(given, context, "OUTPUT", "TABLE", "EDITED", "CHEAPER")
        other = Path(self.parameterAsFile(given, "OTHER", context)) if self.declared.takes_other else self.path
        check_targets([self.path, other, *self.in_use], *files.values())
        use_currency(result.basis.currency)

        def write_if_any(key: str, new: Result | None) -> None:
            if new and key in files:
                write_result(files[key], new, context.transformContext(), host.check_cancel)
            else:
                files.pop(key, None)

        outputs: Json = {}
        if self.declared.takes_other:
            study = studying.comparison(result, self.path, other)
        elif self.declared.takes_edits:
            study, edited = studying.price_edits(result, self.villages, host)
            outputs["FAULTS"] = len(study.cases[0].faults)
            write_if_any("EDITED", edited)
        else:
            values = read_values(self, given, context, [term_option(term, self.kind) for term in self.declared.terms])
            terms = {key.lower(): value for key, value in values.items() if given.get(key) is not None}
            study = studying.study(result, self.kind, terms, host)
            result = replace(result, studies={study.kind: study})
            if "CHEAPER" in files:
                write_if_any("CHEAPER", studying.cheaper_result(result, self.path.stem))
        table = study_table(study)
        for line in (*map(" | ".join, as_text(table)), answer(study)):
            feedback.pushInfo(for_processing(line))
        basis = [] if self.declared.takes_other else [caveat.text for caveat in decisive(result)]
        for remark in dict.fromkeys([*basis, *remarks(study)]):
            feedback.pushWarning(for_processing(remark))
        if not self.declared.takes_edits and self.parameterAsBoolean(given, "KEEP", context):
            try:
                add_study(self.path, study)
            except PlanningError as error:
                feedback.pushWarning(str(error))
        if "OUTPUT" in files:
            with replacing(files["OUTPUT"]) as draft:
                draft.write_bytes(html([whole_study(study)]))
        if "TABLE" in files:
            with replacing(files["TABLE"]) as draft:
                write_csv(draft, table)
        return outputs | {"ANSWER": answer(study)} | {key: str(path) for key, path in files.items()}


class ExportAlgorithm(_OfResult):
    """Writes the report or the exports; its kind is "report" or "export"."""

    def displayName(self) -> str:
        return tr("Write the report") if self.kind == "report" else tr("Export tables and layers")

    def shortHelpString(self) -> str:
        if self.kind == "report":
            return tr(
                "Writes a decision paper, the driver sheets, or both with every route. The file's ending chooses "
                "Word, PDF, one self-contained web page, or an Excel workbook of all the tables. Wall maps are a PDF."
            )
        return tr(
            "Writes a result's tables or layers. The file's ending chooses the format. CSV, shapefile and GeoJSON "
            "get one file for each table, named after the file that you give. A zip gets a small GPX and KML of "
            "each round, for drivers' phones."
        )

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        self.add_result("RESULT", tr("Result"))
        if self.kind == "report":
            for parameter in report_parameters():
                self.addParameter(parameter)
        formats = report_formats() if self.kind == "report" else export_formats()
        self.addParameter(QgsProcessingParameterFileDestination("OUTPUT", tr("File"), file_filter(formats)))

    def prepareAlgorithm(self, given: Json, context: QgsProcessingContext, _: QgsProcessingFeedback) -> bool:
        self.in_use = [path_of(layer) for layer in context.project().mapLayers().values()] if context.project() else []
        self.options = read_report_options(self, given, context) if self.kind == "report" else ReportOptions()
        return True

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        path = Path(self.parameterAsFile(given, "RESULT", context))
        target = self.files(given, context, "OUTPUT")["OUTPUT"]
        check_targets([path, *self.in_use], *targets_of(target))
        result = read_result(path)
        use_currency(result.basis.currency)
        for caveat in decisive(result):
            feedback.pushWarning(for_processing(str(caveat)))
        options = self.take("options")
        written = export(result, target, context.transformContext(), host, options)
        for trouble in options.ground.troubles:
            feedback.pushWarning(trouble)
        for each in written:
            feedback.pushInfo(tr("Saved as {path}", path=each))
        return {"OUTPUT": str(written[0])}


class LayoutAlgorithm(_OfResult):
    def displayName(self) -> str:
        return tr("Make a print layout")

    def shortHelpString(self) -> str:
        return tr("Adds a layout to the project, with the result's map, a legend, a scale bar and the key figures.")

    def flags(self) -> QgsProcessingAlgorithm.Flags:
        return super().flags() | QgsProcessingAlgorithm.Flag.FlagNoThreading  # it changes the project

    def initAlgorithm(self, _configuration: Json | None = None) -> None:
        self.add_result("RESULT", tr("Result"))
        for parameter in heading_parameters():
            self.addParameter(parameter)
        self.addOutput(QgsProcessingOutputString("LAYOUT", tr("Name of the layout")))

    def work(self, given: Json, context: QgsProcessingContext, feedback: QgsProcessingFeedback, host: Host) -> Json:
        if context.project() is None:
            raise InputError(tr("A layout needs a project. Open one, or pass --project_path."))
        path = Path(self.parameterAsFile(given, "RESULT", context))
        layout = add_layout(context.project(), path, read_result(path), read_heading(self, given, context))
        for trouble in describe_unplaced(ground_layers(context.project())):
            feedback.pushWarning(trouble)
        return {"LAYOUT": layout.name()}
