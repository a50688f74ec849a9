"""Makes annealing runs on several threads, and hands back their results in the order in which they were asked for."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

from ..budget import Budget
from ..kernel.jit import is_compiled
from ..kernel.network import Network
from .annealer import Annealer, Cooling
from .search_data import SearchData
from .solution import Solution, Start

Tag = TypeVar("Tag")

REPORT_SECONDS = 0.1  # between two calls of `on_wait`


class _Job(NamedTuple):
    result: Future[tuple[Solution, int]]
    iterations: int


class ThreadPool(Generic[Tag]):
    """Because of that order, what the search decides never depends on which thread was faster."""

    def __init__(self, data: SearchData, threads: int, budget: Budget, on_wait: Callable[[], None]) -> None:
        self.threads = threads if is_compiled() else 1  # interpreted, threads would only take turns
        self.budget, self._on_wait = budget, on_wait
        self.tags: deque[Tag] = deque()  # of the runs whose results have not been collected
        self._data, self._local, self._is_closed = data, threading.local(), False
        self._executor = ThreadPoolExecutor(self.threads, thread_name_prefix="annealer")
        self._jobs: deque[_Job] = deque()

    def __len__(self) -> int:
        return len(self._jobs)

    def expected_iterations(self) -> float:
        """How many the rest of the budget should allow."""
        pace = self._data.parameters.compiled_pace if is_compiled() else self._data.parameters.interpreted_pace
        return (self.budget.limits.iterations or self.budget.seconds * pace * self.threads) * (1 - self.budget.share)

    def _iterations_left(self) -> float:
        """Those of an iteration budget that no run has used or been given."""
        taken = self.budget.iterations + sum(job.iterations for job in self._jobs)
        return (self.budget.limits.iterations or float("inf")) - taken

    def has_budget(self) -> bool:
        return self._iterations_left() > 0

    def submit(self, start: Start, cooling: Cooling, seed: int, tag: Tag, net: Network | None = None) -> None:
        """The run is shortened to what is left of an iteration budget. Its result comes back with `tag`."""
        cooling = replace(cooling, iterations=int(max(min(cooling.iterations, self._iterations_left()), 0)))
        self._jobs.append(_Job(self._executor.submit(self._run, start, cooling, seed, net), cooling.iterations))
        self.tags.append(tag)

    def collect(self) -> tuple[Solution, Tag]:
        """Wait for the oldest run."""
        job = self._jobs.popleft()
        while not wait([job.result], REPORT_SECONDS).done:
            self._on_wait()
        solution, iterations = job.result.result()
        self.budget.iterations += iterations
        return solution, self.tags.popleft()

    def close(self) -> None:
        self._is_closed = True
        self._executor.shutdown(cancel_futures=True)

    def _run(self, start: Start, cooling: Cooling, seed: int, net: Network | None) -> tuple[Solution, int]:
        if not hasattr(self._local, "annealer"):
            self._local.annealer = Annealer(self._data)
        return self._local.annealer.run(start, cooling, seed, lambda: self._is_closed or self.budget.interrupted(), net)
