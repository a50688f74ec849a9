"""Writes the result that is shown as a report, a print layout, tables or layers."""

from __future__ import annotations

import os
import re
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from qgis.core import QgsProject
from qgis.gui import QgisInterface
from qgis.PyQt.QtCore import QObject, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog

from ...layers.paths import path_of, project_folder
from ...report.content.particulars import CHANGED, DRIVERS, WALL, Heading, store_heading, stored_heading
from ...report.exports import (
    ReportOptions,
    document_formats,
    export,
    export_formats,
    file_filter,
    report_formats,
    targets_of,
)
from ...report.pictures.ground import Ground, describe_unplaced, ground_layers
from ...report.writers.print_layout import add_layout
from ...runtime.feedback import Host
from ...solver import PlanningError
from ...solver.language import tr
from ...solver.studies.catalogue import kind_of
from ...workflows.planning import check_targets
from .report_dialog import ReportDialog
from .result_list import ResultList


class ExportActions(QObject):
    def __init__(self, iface: QgisInterface, outcomes: ResultList) -> None:
        super().__init__(page := outcomes.page)
        self.iface, self.outcomes = iface, outcomes
        self.page, self.runner, self.notices = page, outcomes.runner, outcomes.notices
        self.project, self.dialog = QgsProject.instance(), ReportDialog(page)
        page.report.clicked.connect(self.ask_for_report)
        page.export.clicked.connect(lambda: self.export(export_formats()))
        page.changed.connect(self.dialog.reject)
        self.dialog.save.clicked.connect(lambda: self.write_report())
        self.dialog.to_layout.clicked.connect(self.open_layout)

    def ask_for_report(self) -> None:
        try:
            heading = stored_heading(self.project)
        except PlanningError as error:
            heading = Heading()
            self.notices.warn(str(error))
        result = self.page.result
        ground = [layer.name() for layer in ground_layers(self.project, result)]
        self.dialog.ask(heading, self.project.title(), ground, bool(result and result.update))

    def _accepted_heading(self) -> Heading:
        self.dialog.accept()
        store_heading(self.project, self.dialog.heading())
        return self.dialog.heading().or_titled(self.project.title())

    def write_report(self, target: Path | None = None) -> None:
        heading, contents = self._accepted_heading(), self.dialog.contents.currentData()
        ground = Ground(ground_layers(self.project, self.page.result) if self.dialog.ground.isChecked() else [])
        title = heading.full_title
        stems = {DRIVERS: tr("{title}, driver sheets", title=title), WALL: tr("{title}, wall maps", title=title)}
        stems[CHANGED] = stems[DRIVERS]
        options = ReportOptions(heading, contents, ground, self.dialog.paper.currentText())
        self.export(document_formats(contents), target, options, stems.get(contents, title))

    def open_layout(self) -> None:
        self.outcomes.with_current(partial(self._open_layout, self._accepted_heading()))

    def _open_layout(self, heading: Heading) -> None:
        if self.page.result and self.page.path:
            self.iface.openLayoutDesigner(add_layout(self.project, self.page.path, self.page.result, heading))
            for trouble in describe_unplaced(ground_layers(self.project)):
                self.notices.warn(trouble, seconds=0)

    def export(
        self, formats: dict[str, str], target: Path | None = None, options: ReportOptions | None = None, stem: str = ""
    ) -> None:
        if self.page.path and (target := target or self._ask_for_target(stem or self.page.path.stem, formats)):
            self.outcomes.with_current(partial(self._write, target, options))

    def _write(self, target: Path, options: ReportOptions | None) -> None:
        result, path, transforms = self.page.result, self.page.path, self.project.transformContext()
        if result is None or path is None:
            return
        in_use = [str(path), *map(path_of, self.project.mapLayers().values())]

        def work(host: Host) -> list[Path]:
            check_targets(in_use, *targets_of(target))
            studies = {kind: study for kind, study in result.studies.items() if not kind_of(kind).takes_edits}
            return export(replace(result, studies=studies), target, transforms, host, options)

        def done(written: list[Path]) -> None:
            where = written[0] if written[0].suffix in report_formats() else written[0].parent
            action = tr("Show"), partial(QDesktopServices.openUrl, QUrl.fromLocalFile(str(where)))
            self.notices.succeed(tr("Saved as {path}", path=", ".join(each.name for each in written)), action)
            for trouble in options.ground.troubles if options else ():
                self.notices.warn(trouble, seconds=0)

        self.runner.start(
            tr("Write the report") if options else tr("Export tables and layers"),
            work,
            done,
            partial(self.notices.fail, tr("Nothing was written.")),
            outlives_project=True,
        )

    def _ask_for_target(self, stem: str, formats: dict[str, str]) -> Path | None:
        suggestion = (project_folder(self.project) or Path.home()) / re.sub(r'[\\/:*?"<>|]', " ", stem)[:80].strip()
        name, kind = QFileDialog.getSaveFileName(self.page, tr("Save as"), str(suggestion), file_filter(formats))
        if not name:
            return None
        typed = Path(name)
        whole = typed if typed.suffix.lower() in formats else Path(name + re.findall(r"\*(\.\w+)", kind)[0])
        if targets_of(whole) == [typed]:  # the dialog has asked about replacing this file, but about no other
            return typed
        names = (whole.with_stem(f"{whole.stem}_{number}") if number > 1 else whole for number in count(1))
        return next(each for each in names if not any(map(os.path.lexists, targets_of(each))))
