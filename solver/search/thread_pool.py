"""Runs coolings on several threads, and hands back results in the order they were asked for."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from dataclasses import replace
from typing import Generic, TypeVar

from ..budget import Budget
from ..kernel.jit import is_compiled
from .annealer import Annealer, Cooling
from .drafts import Draft, Sketch
from .search_data import County

Tag = TypeVar("Tag")

HEARTBEAT = 0.1  # seconds
COMPILED_PACE, INTERPRETED_PACE = 70_000, 1_500  # iterations a second on one thread; they only size the population


class Crew(Generic[Tag]):
    """Because of that order, what the search decides never depends on which thread was faster."""

    def __init__(self, county: County, threads: int, budget: Budget, on_wait: Callable[[], None]) -> None:
        self.threads = threads if is_compiled() else 1  # interpreted, threads would only take turns
        self.budget, self._on_wait = budget, on_wait
        self._county, self._local, self._dismissed = county, threading.local(), False
        self._pool = ThreadPoolExecutor(self.threads, thread_name_prefix="annealer")
        self._jobs: deque[tuple[Future[tuple[Draft, int]], int, Tag]] = deque()

    def __len__(self) -> int:
        return len(self._jobs)

    def tags(self) -> list[Tag]:
        return [tag for _, _, tag in self._jobs]

    def expected_iterations(self) -> float:
        """How many the rest of the budget should allow."""
        pace = COMPILED_PACE if is_compiled() else INTERPRETED_PACE
        whole = self.budget.limits.iterations or self.budget.seconds * pace * self.threads
        return whole * (1 - self.budget.share)

    def _unpromised(self) -> float:
        promised = self.budget.iterations + sum(iterations for _, iterations, _ in self._jobs)
        return (self.budget.limits.iterations or float("inf")) - promised

    def has_budget(self) -> bool:
        return self._unpromised() > 0

    def submit(self, sketch: Sketch, cooling: Cooling, seed: int, tag: Tag) -> None:
        """A cooling is shortened to what is left of an iteration budget."""
        cooling = replace(cooling, iterations=int(max(min(cooling.iterations, self._unpromised()), 0)))
        self._jobs.append((self._pool.submit(self._run, sketch, cooling, seed), cooling.iterations, tag))

    def collect(self) -> tuple[Draft, Tag]:
        job, _, tag = self._jobs.popleft()
        while not wait([job], HEARTBEAT).done:
            self._on_wait()
        draft, iterations = job.result()
        self.budget.iterations += iterations
        return draft, tag

    def dismiss(self) -> None:
        self._dismissed = True
        self._pool.shutdown(cancel_futures=True)

    def _run(self, sketch: Sketch, cooling: Cooling, seed: int) -> tuple[Draft, int]:
        if not hasattr(self._local, "annealer"):
            self._local.annealer = Annealer(self._county)
        return self._local.annealer.run(sketch, cooling, seed, lambda: self._dismissed or self.budget.interrupted())
