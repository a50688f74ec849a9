"""Runs coolings on several threads, and hands back results in the order they were asked for."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Generic, TypeVar

from ..budget import Budget
from .annealer import Annealer, Cooling
from .county import County
from .drafts import Draft, Sketch

Tag = TypeVar("Tag")

HEARTBEAT = 0.1  # seconds


class Crew(Generic[Tag]):
    """Because of that order, what the search decides never depends on which thread was faster."""

    def __init__(self, county: County, threads: int, budget: Budget, on_wait: Callable[[], None]) -> None:
        self.threads, self.budget, self._on_wait = threads, budget, on_wait
        self._county, self._local, self._dismissed = county, threading.local(), False
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="annealer")
        self._jobs: deque[tuple[Future[tuple[Draft, int]], Tag]] = deque()

    def __len__(self) -> int:
        return len(self._jobs)

    def submit(self, sketch: Sketch, cooling: Cooling, seed: int, tag: Tag) -> None:
        self._jobs.append((self._pool.submit(self._run, sketch, cooling, seed), tag))

    def collect(self) -> tuple[Draft, Tag]:
        job, tag = self._jobs.popleft()
        while not wait([job], HEARTBEAT).done:
            self._on_wait()
        draft, iterations = job.result()
        self.budget.iterations += max(iterations, 1)
        return draft, tag

    def dismiss(self) -> None:
        self._dismissed = True
        self._pool.shutdown(cancel_futures=True)

    def _run(self, sketch: Sketch, cooling: Cooling, seed: int) -> tuple[Draft, int]:
        if not hasattr(self._local, "annealer"):
            self._local.annealer = Annealer(self._county)
        return self._local.annealer.run(sketch, cooling, seed, lambda: self._dismissed or self.budget.interrupted())
