"""Makes new results in the background: a run, a study, or a plan that is derived from the one that is shown."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...layers.results.drawing.layer_tree import (
    edited_villages,
    remove_result,
    result_layers_of,
)
from ...layers.results.geopackage import write_result
from ...layers.results.result import Result
from ...runtime.feedback import Host
from ...solver import PlanningError, Progress
from ...solver.formats.documents import Json
from ...solver.language import tr
from ...solver.studies.catalogue import kind_of, searching_kind
from ...solver.studies.study import Case, Study
from ...workflows import studying
from ...workflows.lengthening import search_longer
from ...workflows.planning import Outcome, Request, make_plan, store_result
from ...workflows.updating import fresh_result, update_plan
from .result_files import discard, new_file
from .result_list import ResultList
from .result_store import latest_today, prepared


class ResultMaker(QObject):
    failed = pyqtSignal(object)  # a run has

    def __init__(self, outcomes: ResultList) -> None:
        super().__init__(outcomes)
        self.outcomes, self.page, self.project = outcomes, outcomes.page, outcomes.project
        self.runner, self.notices = outcomes.runner, outcomes.notices
        self._alternative: Path | None = None  # the plan of a front that was last loaded
        outcomes.relocated.connect(self._follow_file)
        outcomes.restoring.connect(self._leave_front)
        self.page.front.chosen.connect(self.choose_from_front)
        self.page.improving.connect(self.open_cheaper)
        self.page.refreshing.connect(self.open_fresh)
        self.page.studies.improving.connect(self.open_cheaper)
        self.page.studies.asked.connect(self.study)
        self.page.studies.opening.connect(self.open_case)

    def _follow_file(self, old: Path, new: Path) -> None:
        if self._alternative == old:
            self._alternative = new

    def _leave_front(self, *_: object) -> None:
        self._alternative = None

    def make(self, request: Request, name: str, can_stop: bool) -> None:
        """A plan is set beside the latest price of today's network in the project."""
        names = {} if request.is_today else self.outcomes.names()
        read = self.outcomes.store.current()

        def work(host: Host) -> Outcome:
            today, troubles = latest_today(names, read, request.inputs, host)
            outcome = make_plan(replace(request, today=today), host)
            return outcome._replace(troubles=[*outcome.troubles, *troubles])

        self._add(work, tr("Plan stations and routes"), name, self._leave_front, can_stop)

    def update(self, request: Request, keep_stations: bool) -> None:
        if (result := self.page.result) and self.page.path and not self.outcomes.is_replaced():
            name = self.outcomes.name_of(self.page.path)
            stem = name.partition(tr("{name}, updated", name=""))[0]
            title = self.outcomes.free_name(tr("{name}, updated", name=stem))
            work = partial(update_plan, request, result, name, keep_stations)
            self._add(work, tr("Update this plan"), title, self._leave_front, can_stop=True)

    def derive(
        self,
        work: Callable[[Host], Result],
        title: str,
        name: str,
        before_showing: Callable[[Path], None] = lambda path: None,
        can_stop: bool = False,
    ) -> None:
        """Make a scenario called `name` of the result that `work` makes from the one that is shown."""
        output, transforms = new_file(self.outcomes.folder()), self.project.transformContext()
        if not self.outcomes.is_replaced():
            self._add(
                lambda host: store_result(work(host), output, transforms, host), title, name, before_showing, can_stop
            )

    def _add(
        self,
        work: Callable[[Host], Outcome],
        title: str,
        name: str,
        before_showing: Callable[[Path], None],
        can_stop: bool,
    ) -> None:
        held = self.outcomes.store.matrices()

        def prepare(host: Host) -> Outcome:
            outcome = work(host)
            return outcome._replace(result=prepared(outcome.result, held))

        def done(outcome: Outcome) -> None:
            before_showing(outcome.path)
            self.outcomes.show_written(outcome, name, is_new=True)

        self.runner.start(title, prepare, done, self.failed.emit, discard, can_stop=can_stop)

    def search_longer(self, least_seconds: float) -> None:
        if (result := self.page.result) and self.page.path:
            name = self.outcomes.name_of(self.page.path)
            title = self.outcomes.free_name(tr("{name}, longer", name=name.partition(tr("{name}, longer", name=""))[0]))
            self.derive(partial(search_longer, result, name, least_seconds), tr("Search longer"), title, can_stop=True)

    def open_case(self, study: Study, case: Case) -> None:
        if (result := self.page.result) and self.page.path:
            name = self.outcomes.name_of(self.page.path)
            label = searching_kind(study.kind).name_of(study, case)
            title = self.outcomes.free_name(tr("{name}, {case}", name=name, case=label))
            self.derive(lambda _: studying.case_as_result(result, name, study, case), tr("Load a plan"), title)

    def open_cheaper(self) -> None:
        if (result := self.page.result) and self.page.path and self.runner.is_free():
            name = self.outcomes.name_of(self.page.path)
            title = self.outcomes.free_name(tr("{name}, cheaper", name=name))
            self.derive(lambda _: studying.cheaper_result(result, name) or result, tr("Load a plan"), title)

    def open_fresh(self) -> None:
        if (result := self.page.result) and self.page.path and self.runner.is_free():
            name = self.outcomes.name_of(self.page.path)
            title = self.outcomes.free_name(tr("{name}, afresh", name=name))
            self.derive(lambda _: fresh_result(result, name) or result, tr("Load a plan"), title)

    def choose_from_front(self, index: int) -> None:
        """Each plan that is looked at gets a file, but only the latest, and any with edits, stay in the project."""
        shown, path, transforms = self.page.result, self.page.path, self.project.transformContext()
        if shown is None or path is None or index == shown.plan.place_on_front or self.outcomes.is_replaced():
            return
        result = replace(shown, plan=shown.plan.choose(shown.plan.front[index]), studies={})
        name = tr("Trade-off {number}", number=index + 1)
        output = new_file(self.outcomes.folder(), f"{path.stem.partition('_front')[0]}_front{index + 1}")

        def write(host: Host) -> Outcome:
            host.report(Progress("writing"))
            write_result(output, result, transforms, host.check_cancel)
            return Outcome(prepared(result, []), output, [])

        def done(outcome: Outcome) -> None:
            if (last := self._alternative) and not any(x.isModified() for x in result_layers_of(self.project, last)):
                remove_result(self.project, last)
            self._alternative = output
            self.outcomes.show_written(outcome, self.outcomes.free_name(name))

        failed = partial(self.notices.fail, tr("The result was not opened."))
        self.runner.start(tr("Load a plan"), write, done, failed, discard)

    def keep_shown(self) -> None:
        """If it is a plan of a front, it no longer makes way for the next one that is looked at."""
        if self._alternative == self.page.path:
            self._alternative = None

    def study(self, name: str, terms: Json) -> None:
        kind = kind_of(name)
        result, path, transforms = self.page.result, self.page.path, self.project.transformContext()
        if result is None or path is None or self.outcomes.is_replaced():
            return
        failed = partial(self.notices.fail, tr("The study has no answer."))
        try:
            villages = edited_villages(self.project, path) if kind.takes_edits else []
        except PlanningError as error:
            failed(error)
            return
        output = new_file(self.outcomes.folder(), f"{path.stem.partition('_edited')[0]}_edited")

        def work(host: Host) -> tuple[Study, Outcome | None]:
            if not kind.takes_edits:
                return studying.study(result, name, terms, host), None
            study, edited = studying.price_edits(result, villages, host)
            if edited is None or (edited.plan.van_routes, edited.plan.riders) == (
                result.plan.van_routes,
                result.plan.riders,
            ):
                return study, None
            write_result(output, edited, transforms, host.check_cancel)
            return study, Outcome(prepared(edited, []), output, [])

        def done(answer: tuple[Study, Outcome | None]) -> None:
            study, edited = answer
            if edited:
                self.outcomes.show_written(
                    edited, self.outcomes.free_name(tr("{name}, edited", name=self.outcomes.name_of(path)))
                )
            else:
                self.outcomes.keep_study(study)

        self.runner.start(
            kind.title, work, done, failed, lambda answer: discard(answer and answer[1]), can_stop=kind.can_stop
        )
