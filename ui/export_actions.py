"""Writes the result that is shown as a report, tables or layers."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog

from ..layers.paths import path_of
from ..layers.results.geopackage import read_result
from ..report.exports import export, file_filter, targets_of
from ..runtime.feedback import Host
from ..solver import PlanningError
from ..solver.language import tr
from ..solver.studies.study import EDIT
from ..workflows.planning import check_targets
from .notices import Notices
from .result_page import ResultPage
from .task import Runner


class ExportActions(QObject):
    def __init__(self, page: ResultPage, runner: Runner, notices: Notices) -> None:
        super().__init__(page)
        self.page, self.runner, self.notices, self.project = page, runner, notices, QgsProject.instance()
        page.exporting.connect(self.export)

    def export(self, formats: dict[str, str], target: Path | None = None) -> None:
        result, path, transforms, title = (
            self.page.result,
            self.page.path,
            self.project.transformContext(),
            self.project.title(),
        )
        if result is None or path is None or not (target := target or self._ask_for_target(path, formats)):
            return
        in_use = [str(path), *map(path_of, self.project.mapLayers().values())]

        def work(host: Host) -> list[Path]:
            check_targets(in_use, *targets_of(target))
            studies = {kind: study for kind, study in result.studies.items() if kind != EDIT}
            with suppress(PlanningError):  # Processing may have added some
                studies |= read_result(path).studies
            return export(replace(result, studies=studies), target, transforms, host, title)

        def done(written: list[Path]) -> None:
            where = written[0] if written[0].suffix in (".pdf", ".html", ".xlsx") else written[0].parent
            action = tr("Show"), partial(QDesktopServices.openUrl, QUrl.fromLocalFile(str(where)))
            self.notices.succeed(tr("Saved as {path}", path=", ".join(each.name for each in written)), action)

        self.runner.start(
            tr("Drawing the report"),
            work,
            done,
            partial(self.notices.fail, tr("Nothing was written.")),
            outlives_project=True,
        )

    def _ask_for_target(self, path: Path, formats: dict[str, str]) -> Path | None:
        suggestion = Path(self.project.homePath() or Path.home()) / path.stem
        name, kind = QFileDialog.getSaveFileName(self.page, tr("Save as"), str(suggestion), file_filter(formats))
        if not name:
            return None
        typed = Path(name)
        whole = typed if typed.suffix.lower() in formats else Path(name + re.findall(r"\*(\.\w+)", kind)[0])
        if targets_of(whole) == [typed]:  # the dialog has asked about replacing this file, but about no other
            return typed
        names = (whole.with_stem(f"{whole.stem}_{number}") if number > 1 else whole for number in count(1))
        return next(each for each in names if not any(map(os.path.lexists, targets_of(each))))
