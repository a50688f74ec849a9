"""What is done with results: making, naming and choosing them, opening a saved one, and studying it."""

from __future__ import annotations

import os
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path

from qgis.core import QgsProject
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QFileDialog

from ..layers.results.basis import Baseline
from ..layers.results.geopackage import add_study, read_result, write_result
from ..layers.results.layer_tree import (
    add_result,
    bring_forward,
    edited_villages,
    name_result,
    remove_result,
    result_layer,
    scenarios,
)
from ..layers.results.relocation import bring_along, is_left_behind, result_files
from ..layers.results.result import Result
from ..runtime.feedback import Host
from ..runtime.profile import data_folder
from ..solver import PlanningError, Progress
from ..solver.formats.documents import Json
from ..solver.language import amount, tr
from ..solver.studies.answers import titles
from ..solver.studies.study import EDIT, SAFETY, SERVICE, STATIONS, Case, Study
from ..workflows import studying
from ..workflows.lengthening import search_longer
from ..workflows.planning import Outcome, store_result
from .notices import Notices
from .result_page import ResultPage
from .studies_page import StudiesPage
from .task import Runner

RESULTS = "GeoPackage (*.gpkg)"


class ResultActions(QObject):
    shown = pyqtSignal(bool)  # a result has been added to the project; whether it is a new run's
    failed = pyqtSignal(object)  # a run has
    relocated = pyqtSignal(object, object)  # a result's file, and the copy that has taken its place
    listed = pyqtSignal()  # the scenarios, their names, or the one that is shown, have changed

    def __init__(
        self, page: ResultPage, studies: StudiesPage, runner: Runner, notices: Notices, folder: Callable[[], str]
    ) -> None:
        super().__init__(page)
        self.page, self.studies, self.runner, self.notices, self._folder = page, studies, runner, notices, folder
        self.project = QgsProject.instance()
        self.last: Path | None = None  # a failed run does not replace it
        self._alternative: Path | None = None  # the plan of a front that was last loaded
        self._read: dict[Path, Result] = {}  # the scenarios that have been read
        page.front.chosen.connect(self.choose_from_front)
        page.changed.connect(lambda: studies.show_studies_of(page.result))
        page.scenario.activated.connect(lambda index: self.choose(Path(page.scenario.itemData(index))))
        studies.asked.connect(self.study)
        studies.opening.connect(self.open_case)

    def restore(self, path: Path | None) -> None:
        """Show the result that a project was saved with. Its layers are the project's own affair."""
        self.page.clear()
        self.last, self._alternative, self._read = path, None, {}
        with suppress(PlanningError):  # QGIS itself reports the missing layers
            if path:
                self.page.show_result(path, self.result_at(path))
        self.list_scenarios()

    def names(self) -> dict[Path, str]:
        return scenarios(self.project)

    def name_of(self, path: Path) -> str:
        return self.names().get(path, path.stem)

    def free_name(self, name: str, first: int = 0) -> str:
        """The name, numbered from `first` on, or only if it is taken."""
        taken = set(self.names().values())
        return next(each for n in count(first or 1) if (each := f"{name} {n}" if first or n > 1 else name) not in taken)

    def result_at(self, path: Path) -> Result:
        if path not in self._read:
            self._read[path] = read_result(path)
        return self._read[path]

    def today(self) -> Baseline | None:
        """The latest price of today's network in the project."""
        for path in reversed(self.names()):
            with suppress(PlanningError):
                if self.result_at(path).plan.is_today:
                    return self.result_at(path).baseline
        return None

    def list_scenarios(self) -> None:
        """Processing, too, adds results to the project, and the user may remove them."""
        names, box = self.names(), self.page.scenario
        self._read = {path: result for path, result in self._read.items() if path in names or path == self.page.path}
        listed = {str(path): name for path, name in names.items()}
        is_same = listed == {box.itemData(index): box.itemText(index) for index in range(box.count())}
        if not is_same or box.currentIndex() != box.findData(str(self.page.path)):
            box.clear()
            for path, name in listed.items():
                box.addItem(name, path)
            box.setCurrentIndex(box.findData(str(self.page.path)))
            self.listed.emit()
        box.setEnabled(bool(names) and self.runner.is_free())

    def choose(self, path: Path) -> None:
        try:
            self._show(path, self.result_at(path))
        except PlanningError as error:
            self.notices.fail(tr("The result was not opened."), error)
        self.listed.emit()

    def rename(self, path: Path, name: str) -> None:
        with suppress(PlanningError):
            name_result(self.project, path, self.result_at(path), name or self.name_of(path))
        self.list_scenarios()
        self.listed.emit()

    def remove(self, path: Path) -> None:
        """The latest of the others takes its place."""
        remove_result(self.project, path)
        if path == self.page.path:
            self.last = None
            self.page.clear()
            for other in list(self.names())[-1:]:
                self.choose(other)
        self.list_scenarios()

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
            self.relocated.emit(path, target)
            if self.page.path == path and self.page.result:
                self.page.show_result(target, self.page.result)
        self.list_scenarios()

    def make(self, work: Callable[[Host], Outcome], output: Path, name: str, can_stop: bool) -> None:
        def done(outcome: Outcome) -> None:
            self._alternative = None
            self._show(outcome.path, outcome.result, name, is_new=True)
            for trouble in outcome.troubles:
                self.notices.warn(trouble, seconds=0)

        self.runner.start(
            tr("Plan stations and routes"),
            work,
            done,
            self.failed.emit,
            partial(_discard, output),
            can_stop=can_stop,
        )

    def derive(
        self,
        work: Callable[[Host], Result],
        title: str,
        name: str,
        before_showing: Callable[[Path], None] = lambda path: None,
        can_stop: bool = False,
    ) -> None:
        """Make a scenario called `name` of the result that `work` returns."""
        output, transforms = self.new_file(), self.project.transformContext()

        def write(host: Host) -> Outcome:
            return store_result(work(host), output, transforms, host)

        def done(outcome: Outcome) -> None:
            before_showing(outcome.path)
            self._show(outcome.path, outcome.result, name, is_new=True)
            for trouble in outcome.troubles:
                self.notices.warn(trouble, seconds=0)

        self.runner.start(title, write, done, self.failed.emit, partial(_discard, output), can_stop=can_stop)

    def search_longer(self, least_seconds: float) -> None:
        if (result := self.page.result) and self.page.path:
            name = self.name_of(self.page.path)
            title = self.free_name(tr("{name}, longer", name=name.partition(tr("{name}, longer", name=""))[0]))
            self.derive(partial(search_longer, result, name, least_seconds), tr("Search longer"), title, can_stop=True)

    def open_case(self, study: Study, case: Case) -> None:
        if (result := self.page.result) and self.page.path:
            name, value = self.name_of(self.page.path), amount(case.value)
            labels = {SAFETY: tr("safety {value} %", value=value), STATIONS: tr("{value} stations", value=value)}
            labels[SERVICE] = tr("{value} visits a week", value=value)
            label = labels.get(study.kind, tr("demand × {value}", value=value))
            title = self.free_name(tr("{name}, {case}", name=name, case=label))
            self.derive(lambda _: studying.case_as_result(result, name, study, case), tr("Load a plan"), title)

    def keep_study(self, study: Study) -> None:
        if (result := self.page.result) is None or (path := self.page.path) is None:
            return
        self._read[path] = replace(result, studies={**result.studies, study.kind: study})
        self.page.show_result(path, self._read[path])
        try:
            if study.kind != EDIT:  # an experiment that came to nothing does not belong in the plan's report
                add_study(path, study)
        except PlanningError as error:
            self.notices.warn(str(error))

    def open(self, name: str = "") -> None:
        if name := name or self._ask_for_result(tr("Open a saved result")):
            failed = partial(self.notices.fail, tr("The result was not opened."))
            self.runner.start(
                tr("Load a plan"), lambda _: read_result(Path(name)), partial(self._show, Path(name)), failed
            )

    def choose_from_front(self, index: int) -> None:
        """Each plan that is looked at gets a file, but only the latest stays in the project."""
        shown, path, transforms = self.page.result, self.page.path, self.project.transformContext()
        if shown is None or path is None or index == shown.plan.place_on_front:
            return
        result = replace(shown, plan=shown.plan.choose(shown.plan.front[index]), studies={})
        name = tr("Trade-off {number}", number=index + 1)
        output = self.new_file(f"{path.stem.partition('_front')[0]}_front{index + 1}")

        def write(host: Host) -> None:
            host.report(Progress("writing"))
            write_result(output, result, transforms, host.check_cancel)

        def done(_: None) -> None:
            if self._alternative:
                remove_result(self.project, self._alternative)
            self._alternative = output
            self._show(output, result, self.free_name(name))

        failed = partial(self.notices.fail, tr("The result was not opened."))
        self.runner.start(tr("Load a plan"), write, done, failed, partial(_discard, output))

    def study(self, kind: str, terms: Json) -> None:
        result, path, transforms = self.page.result, self.page.path, self.project.transformContext()
        if result is None or path is None:
            return
        villages = edited_villages(self.project, path) if kind == EDIT else []
        output = self.new_file(f"{path.stem.partition('_edited')[0]}_edited")

        def work(host: Host) -> tuple[Study, Result | None]:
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
                self._show(output, edited, self.free_name(tr("{name}, edited", name=self.name_of(path))))
            else:
                self.keep_study(study)

        failed = partial(self.notices.fail, tr("The study has no answer."))
        self.runner.start(titles()[kind], work, done, failed, partial(_discard, output))

    def _ask_for_result(self, title: str) -> str:
        return QFileDialog.getOpenFileName(self.page, title, str((self.last or self.new_file()).parent), RESULTS)[0]

    def _show(self, path: Path, result: Result, name: str = "", is_new: bool = False) -> None:
        if result_layer(self.project, path, "villages") is None:
            add_result(self.project, path, result)
        else:
            bring_forward(self.project, path)
        if name:
            name_result(self.project, path, result, name)
        self.last, self._read[path] = path, result
        self.page.show_result(path, result)
        self.list_scenarios()
        self.shown.emit(is_new)


def _discard(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
