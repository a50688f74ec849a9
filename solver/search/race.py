"""Decides which sets of stations deserve a longer look (asynchronous successive halving)."""

from __future__ import annotations

from collections import deque

HEATS = 3
MEMORY = 15  # results of a heat that a new one is compared with


class Race:
    """A first routing of new stations is rough, and would always lose to a polished solution.

    So it runs against other results of the same effort, and the best third go on to a longer heat.
    """

    def __init__(self) -> None:
        self._results = [deque[float](maxlen=MEMORY) for _ in range(HEATS - 1)]

    def advances(self, heat: int, behind: float) -> bool:
        if heat >= len(self._results):
            return False
        rivals = self._results[heat]
        rivals.append(behind)
        return sum(rival < behind for rival in rivals) < len(rivals) / 3
