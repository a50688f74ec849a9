"""What is done with results: making and showing one, opening a saved one, studying it, and writing it out."""

from __future__ import annotations

import os
import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, QUrl, pyqtSignal
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QFileDialog

from ..layers.paths import path_of
from ..layers.results.geopackage import add_study, read_result, write_result
from ..layers.results.layer_tree import add_result, bring_forward, edited_villages, remove_result, result_layer
from ..layers.results.relocation import bring_along, is_left_behind, result_files
from ..layers.results.result import Result
from ..report.exports import export, file_filter, targets_of
from ..runtime.feedback import Host
from ..runtime.profile import data_folder
from ..solver import PlanningError, Progress
from ..solver.formats.documents import Json
from ..solver.language import tr
from ..solver.studies.answers import titles
from ..solver.studies.study import COMPARISON, EDIT, Study
from ..workflows import studying
from ..workflows.planning import Outcome, check_targets
from .notices import Notices
from .result_page import ResultPage
from .studies_page import StudiesPage
from .task import Runner

RESULTS = "GeoPackage (*.gpkg)"


class ResultActions(QObject):
    shown = pyqtSignal(bool)  # a result has been added to the project; whether it is a new run's
    failed = pyqtSignal(object)  # a run has

    def __init__(
        self, page: ResultPage, studies: StudiesPage, runner: Runner, notices: Notices, folder: Callable[[], str]
    ) -> None:
        super().__init__(page)
        self.page, self.studies, self.runner, self.notices, self._folder = page, studies, runner, notices, folder
        self.project = QgsProject.instance()
        self.last: Path | None = None  # a failed run does not replace it
        self._alternative: Path | None = None  # the plan of a front that was last loaded
        page.front.chosen.connect(self.choose_from_front)
        page.changed.connect(lambda: studies.show_studies(page.result.studies if page.result else None))
        page.opening.connect(self.open)
        page.exporting.connect(self.export)
        studies.asked.connect(self.study)

    def restore(self, path: Path | None) -> None:
        """Show the result that a project was saved with. Its layers are the project's own affair."""
        self.page.clear()
        self.last, self._alternative = path, None
        with suppress(PlanningError):  # QGIS itself reports the missing layers
            if path:
                self.page.show_result(path, read_result(path))

    def new_file(self, stem: str = "") -> Path:
        folder = Path(self.project.homePath() or data_folder()) / (self._folder() or "plans")
        stem = stem or time.strftime("plan_%Y%m%d_%H%M%S")
        names = (f"{stem}_{number}.gpkg" if number > 1 else f"{stem}.gpkg" for number in count(1))
        return next(folder / name for name in names if not os.path.lexists(folder / name))

    def bring_results_along(self) -> None:
        """As the project is saved: results that were made before it had a folder are copied there."""
        if not self.project.homePath():
            return
        for path in dict.fromkeys([*result_files(self.project), *filter(None, [self.last])]):
            if not is_left_behind(path, self.project) or (target := self.new_file(path.stem)).parent == path.parent:
                continue
            try:
                bring_along(self.project, path, target)
            except PlanningError as error:
                self.notices.warn(
                    tr("The plan {path} was not copied to the project's folder. {why}", path=path, why=error)
                )
                continue
            self.last, self._alternative = (target if each == path else each for each in (self.last, self._alternative))
            if self.page.path == path and self.page.result:
                self.page.show_result(target, self.page.result)

    def make(self, work: Callable[[Host], Outcome], output: Path, can_stop: bool) -> None:
        def done(outcome: Outcome) -> None:
            self._alternative = None
            self._show(outcome.path, outcome.result, is_new=True)
            for trouble in outcome.troubles:
                self.notices.warn(trouble, seconds=0)

        self.runner.start(
            tr("Planning stations and routes"),
            work,
            done,
            self.failed.emit,
            partial(_discard, output),
            can_stop=can_stop,
        )

    def open(self, name: str = "") -> None:
        if name := name or self._ask_for_result(tr("Open a saved result")):
            failed = partial(self.notices.fail, tr("The result was not opened."))
            self.runner.start(
                tr("Loading a plan"), lambda _: read_result(Path(name)), partial(self._show, Path(name)), failed
            )

    def choose_from_front(self, index: int) -> None:
        """Each plan that is looked at gets a file, but only the latest stays in the project."""
        shown, path, transforms = self.page.result, self.page.path, self.project.transformContext()
        if shown is None or path is None or index == shown.plan.place_on_front:
            return
        result = replace(shown, plan=shown.plan.choose(shown.plan.front[index]), studies={})
        output = self.new_file(f"{path.stem.partition('_front')[0]}_front{index + 1}")

        def write(host: Host) -> None:
            host.report(Progress("writing"))
            write_result(output, result, transforms, host.check_cancel)

        def done(_: None) -> None:
            if self._alternative:
                remove_result(self.project, self._alternative)
            self._alternative = output
            self._show(output, result)

        failed = partial(self.notices.fail, tr("The result was not opened."))
        self.runner.start(tr("Loading a plan"), write, done, failed, partial(_discard, output))

    def study(self, kind: str, terms: Json, other: str = "") -> None:
        result, path, transforms = self.page.result, self.page.path, self.project.transformContext()
        if (
            result is None
            or path is None
            or (kind == COMPARISON and not (other := other or self._ask_for_result(titles()[kind])))
        ):
            return
        villages = edited_villages(self.project, path) if kind == EDIT else []
        output = self.new_file(f"{path.stem.partition('_edited')[0]}_edited")

        def work(host: Host) -> tuple[Study, Result | None]:
            if kind == COMPARISON:
                return studying.comparison(result, path, Path(other)), None
            if kind != EDIT:
                return studying.study(result, kind, terms, host), None
            study, edited = studying.price_edits(result, villages, host)
            if edited is None or edited.plan.van_routes == result.plan.van_routes:
                return study, None
            write_result(output, edited, transforms, host.check_cancel)
            return study, edited

        def done(outcome: tuple[Study, Result | None]) -> None:
            study, edited = outcome
            if edited:
                self._show(output, edited)
                return
            self.page.show_result(path, replace(result, studies={**result.studies, kind: study}))
            try:
                if kind != EDIT:  # an experiment that came to nothing does not belong in the plan's report
                    add_study(path, study)
            except PlanningError as error:
                self.notices.warn(str(error))

        failed = partial(self.notices.fail, tr("The study has no answer."))
        self.runner.start(titles()[kind], work, done, failed, partial(_discard, output))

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

    def _ask_for_result(self, title: str) -> str:
        return QFileDialog.getOpenFileName(self.page, title, str((self.last or self.new_file()).parent), RESULTS)[0]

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

    def _show(self, path: Path, result: Result, is_new: bool = False) -> None:
        if result_layer(self.project, path, "villages") is None:
            add_result(self.project, path, result)
        else:
            bring_forward(self.project, path)
        self.last = path
        self.page.show_result(path, result)
        self.shown.emit(is_new)


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
