"""Makes annealing runs on several threads."""

from __future__ import annotations

import heapq
import threading
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

from ...budget import Budget
from ...kernel.jit import is_compiled, numbers
from ...kernel.network import Network
from ..data.search_data import SearchData
from ..data.solution import Solution, Start
from .annealer import Annealer, Cooling

Tag = TypeVar("Tag")

REPORT_SECONDS = 0.1  # between two calls of `on_wait`


class _Job(NamedTuple):
    result: Future[tuple[Solution, int]]
    iterations: int
    due: int  # when it would end, in iterations, if every one took the same time


class ThreadPool(Generic[Tag]):
    """A short run's result does not wait for a long one's.

    With an iteration budget, results come in the order in which they are due, so that what the search decides never
    depends on which thread was faster.
    """

    def __init__(self, data: SearchData, threads: int, budget: Budget, on_wait: Callable[[], None]) -> None:
        self.threads = threads if is_compiled() else 1  # interpreted, threads would only take turns
        self.pace = data.parameters.pace / (1 if is_compiled() else data.parameters.slowdown)
        self.budget, self._on_wait = budget, on_wait
        self.tags: list[Tag] = []  # of the runs whose results have not been collected
        self._data = data
        self._local = threading.local()
        self._stop = numbers([0])  # the kernel watches it, and so never waits for the interpreter's lock
        self._executor = ThreadPoolExecutor(self.threads, thread_name_prefix="annealer")
        self._jobs: list[_Job] = []
        self._now, self._free_at = 0, [0] * self.threads  # on the clock of `due`

    def __len__(self) -> int:
        return len(self._jobs)

    def expected_iterations(self) -> float:
        """How many the rest of the budget should allow."""
        whole = self.budget.limits.iterations or self.budget.seconds * self.pace * self.threads
        return whole * (1 - self.budget.share)

    def _iterations_left(self) -> float:
        """The part of an iteration budget that no run has used or been given."""
        taken = self.budget.iterations + sum(job.iterations for job in self._jobs)
        return (self.budget.limits.iterations or float("inf")) - taken

    def has_budget(self) -> bool:
        return self._iterations_left() > 0

    def submit(self, start: Start, cooling: Cooling, seed: int, tag: Tag, net: Network | None = None) -> None:
        """The run is shortened to what is left of an iteration budget. Its result comes back with `tag`."""
        cooling = replace(cooling, iterations=int(max(min(cooling.iterations, self._iterations_left()), 0)))
        due = max(min(self._free_at), self._now) + cooling.iterations
        heapq.heapreplace(self._free_at, due)
        self._jobs.append(_Job(self._executor.submit(self._run, start, cooling, seed, net), cooling.iterations, due))
        self.tags.append(tag)

    def collect(self) -> tuple[Solution, Tag, int]:
        """Wait for the next run to end. Returns its result, its tag and the iterations that it took."""
        awaited = [min(self._jobs, key=lambda job: job.due)] if self.budget.limits.iterations else self._jobs
        while not (done := wait([job.result for job in awaited], self._patience(), FIRST_COMPLETED).done):
            self._on_wait()
        number = next(number for number, job in enumerate(self._jobs) if job.result in done)
        job = self._jobs.pop(number)
        self._now = job.due
        solution, iterations = job.result.result()
        self.budget.iterations += iterations
        return solution, self.tags.pop(number), iterations

    def _patience(self) -> float:
        """The seconds to wait before the next look at the budget. If that is at an end, all runs are told to stop."""
        self._stop[0] = int(self.budget.interrupted())
        return REPORT_SECONDS if self._stop[0] else min(self.budget.seconds - self.budget.elapsed, REPORT_SECONDS)

    def close(self) -> None:
        self._stop[0] = 1
        self._executor.shutdown(cancel_futures=True)

    def _run(self, start: Start, cooling: Cooling, seed: int, net: Network | None) -> tuple[Solution, int]:
        if not hasattr(self._local, "annealer"):
            self._local.annealer = Annealer(self._data, self._stop)
        return self._local.annealer.run(start, cooling, seed, net)
