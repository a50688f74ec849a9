"""The results that the dock has read. Large ones are read in the background, and share their road matrices."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ...layers.inputs.adopted.same_county import is_of_other_county
from ...layers.inputs.declared.columns import ROADS
from ...layers.inputs.reader import Inputs
from ...layers.results.basis import Baseline
from ...layers.results.geopackage import Revision, read_result, read_today, revision_of
from ...layers.results.result import Result
from ...runtime.feedback import Host
from ...solver import PlanningError, Problem, Progress
from ...solver.language import in_currency, tr
from ...solver.model.problem import Matrix
from ...solver.studies.study import Study
from ...workflows.county import survey_county
from ..widgets.task import Runner

READ_AT_ONCE = 4_000_000  # bytes of files, which take less than a second
KEPT_MATRICES = 50_000_000  # bytes that a result may take for itself while nothing shows it


class Entry(NamedTuple):
    """A file as it was read: its result, or why it has none."""

    revision: Revision | None
    result: Result | None
    error: PlanningError | None = None


class ResultStore:
    def __init__(self, runner: Runner) -> None:
        self.runner = runner
        self.entries: dict[Path, Entry] = {}

    def is_outdated(self, path: Path) -> bool:
        """Whether the file has changed since it was read. A result that is held outlasts the loss of its file."""
        return path in self.entries and revision_of(path) not in (None, self.entries[path].revision)

    def written(self, path: Path | None) -> str:
        """What identifies the plan that was read from this file, wherever the file is moved."""
        entry = self.entries.get(path) if path else None
        return entry.revision.written if entry and entry.revision else ""

    def fetch(
        self, paths: Iterable[Path], title: str, done: Callable[[], None], cancelled: Callable[[], None] = lambda: None
    ) -> None:
        """Call `done` once each of these files has a current entry, which may be at once."""
        wanted = [path for path in paths if path not in self.entries or self.is_outdated(path)]
        held = self.matrices()

        def read(host: Host) -> dict[Path, Entry]:
            entries: dict[Path, Entry] = {}
            for path in wanted:
                host.check_cancel()
                host.report(Progress("reading", len(entries) / len(wanted)))
                entries[path] = entry = _read(path, held)
                held.extend(_matrices_of(entry.result))
            return entries

        def keep(entries: dict[Path, Entry]) -> None:
            self.entries |= entries
            done()

        def fail(error: PlanningError) -> None:
            keep({path: Entry(revision_of(path), None, error) for path in wanted})

        if sum(map(_size, wanted)) <= READ_AT_ONCE:
            keep({path: _read(path, held) for path in wanted})
        else:
            self.runner.when_free(lambda: self.runner.start(title, read, keep, fail, lambda _: cancelled()))

    def current(self) -> dict[Path, Result]:
        """The results that need not be read again."""
        return {path: each.result for path, each in self.entries.items() if each.result and not self.is_outdated(path)}

    def forget(self, path: Path) -> None:
        self.entries.pop(path, None)

    def matrices(self) -> list[Matrix]:
        return [matrix for entry in self.entries.values() for matrix in _matrices_of(entry.result)]

    def keep_only(self, listed: Collection[Path], shown: Collection[Path]) -> None:
        """Let go of the results that are not listed, and of those that take much memory and are not shown."""
        entries = self.entries
        needed = {id(matrix) for path in shown if path in entries for matrix in _matrices_of(entries[path].result)}

        def is_small(entry: Entry) -> bool:
            own = (matrix.nbytes for matrix in _matrices_of(entry.result) if id(matrix) not in needed)
            return entry.result is not None and sum(own) <= KEPT_MATRICES

        self.entries = {
            path: entry for path, entry in entries.items() if path in shown or (path in listed and is_small(entry))
        }


def prepared(result: Result, held: Sequence[Matrix]) -> Result:
    """The result with its figures worked out, so that showing it is quick. Matrices equal to `held` ones are those."""
    result = replace(result, problem=_sharing(result.problem, held))
    if result.served is not result.problem:
        vars(result)["served"] = _sharing(result.served, held)
    with in_currency(result.basis.currency):
        for name, member in vars(Result).items():
            if isinstance(member, cached_property):
                getattr(result, name)
    return result


def with_study(result: Result, study: Study) -> Result:
    """The figures that take long to work out, and that no study changes, are kept."""
    studied = replace(result, studies={**result.studies, study.kind: study})
    kept = ("by_parts", "evaluation", "running", "served", "assumptions", "cost_shares")
    vars(studied).update({name: getattr(result, name) for name in kept})
    return studied


def latest_today(
    names: Mapping[Path, str], read: Mapping[Path, Result], inputs: Inputs, host: Host
) -> tuple[Baseline | None, list[str]]:
    """The price of today's network in the inputs' county, and a warning for each later scenario that cannot be read."""
    troubles = []
    places = replace(inputs, sources={role: source for role, source in inputs.sources.items() if role != ROADS})
    villages = cache(lambda: survey_county(places, host).marks)
    for path in reversed(list(names)):
        host.check_cancel()
        if path in read and not read[path].plan.is_today:
            continue
        try:
            today = read[path].baseline if path in read else read_today(path)
            if today and is_of_other_county(read.get(path) or read_result(path), villages()):
                continue
        except PlanningError as error:
            text = tr(
                "The scenario “{name}” cannot be read. If it is today's network, the new plan was not compared with "
                "it. {why}",
                name=names[path],
                why=error,
            )
            troubles.append(text)
            continue
        if today:
            return today, troubles
    return None, troubles


def _sharing(problem: Problem, held: Sequence[Matrix]) -> Problem:
    distinct = {id(matrix): matrix for matrix in held}.values()

    def shared(matrix: Matrix | None) -> Matrix | None:
        return None if matrix is None else next((each for each in distinct if np.array_equal(each, matrix)), matrix)

    return replace(
        problem, vans=replace(problem.vans, km=shared(problem.vans.km), minutes=shared(problem.vans.minutes))
    )


def _matrices_of(result: Result | None) -> list[Matrix]:
    """The vans' only: the trucks' are small."""
    fleets = (result.problem.vans, result.served.vans) if result else ()
    found = {id(matrix): matrix for vans in fleets for matrix in (vans.km, vans.minutes) if matrix is not None}
    return list(found.values())


def _read(path: Path, held: Sequence[Matrix]) -> Entry:
    revision = revision_of(path)  # first, so that a file that changes meanwhile is read again
    try:
        return Entry(revision, prepared(read_result(path), held))
    except PlanningError as error:
        return Entry(revision, None, type(error)(error.messages))  # without the traceback, which holds the file's text


def _size(path: Path) -> int:
    with suppress(OSError, ValueError):
        return path.stat().st_size
    return 0
