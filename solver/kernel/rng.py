"""Random numbers that are the same compiled and interpreted, and belong to one run alone."""

from __future__ import annotations

from .jit import kernel
from .state import Dial


@kernel
def uniform(dial: Dial) -> float:
    """In [0, 1). Marsaglia's multiply-with-carry generator, whose state fits a signed 64-bit integer."""
    dial.random_state = 2083801278 * (dial.random_state & 0xFFFFFFFF) + (dial.random_state >> 32)
    return (dial.random_state & 0xFFFFFFFF) / 4294967296.0


@kernel
def below(dial: Dial, limit: int) -> int:
    return int(uniform(dial) * limit)
