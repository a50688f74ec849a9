"""Random numbers that are the same compiled and interpreted, and belong to one run alone."""

from __future__ import annotations

from .jit import kernel
from .workspace import Run


@kernel
def uniform(run: Run) -> float:
    """A number from 0 up to 1, by Marsaglia's multiply-with-carry generator, whose state fits 63 bits."""
    run.random_state = 2083801278 * (run.random_state & 0xFFFFFFFF) + (run.random_state >> 32)
    return (run.random_state & 0xFFFFFFFF) / 4294967296.0


@kernel
def below(run: Run, limit: int) -> int:
    return int(uniform(run) * limit)
