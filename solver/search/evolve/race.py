"""Decides which sets of stations deserve a longer run (asynchronous successive halving)."""

from __future__ import annotations

from collections import deque

from ..data.parameters import Parameters


class Race:
    """A first routing of new stations is rough, and would always lose to a polished solution.

    So it is compared only with other results of the same effort, and the best third go on to a longer stage.
    """

    def __init__(self, parameters: Parameters) -> None:
        self._gaps = [deque[float](maxlen=parameters.rivals) for _ in range(parameters.stages - 1)]

    def advances(self, stage: int, gap: float) -> bool:
        """Whether a result of this stage goes on to the next. `gap` is how far it is behind the best solution."""
        if stage >= len(self._gaps):
            return False
        rivals = self._gaps[stage]
        rivals.append(gap)
        return sum(rival < gap for rival in rivals) < len(rivals) / 3
