"""Checks of the numbers that a caller passes to a function."""

from __future__ import annotations

import math
from numbers import Real
from typing import Any

import numpy as np


def is_number(value: Any, least: float, most: float = math.inf) -> bool:
    """Whether an argument is a finite number within these ends."""
    return isinstance(value, (Real, np.number)) and math.isfinite(value) and least <= float(value) <= most


def is_whole(value: Any, least: float, most: float = math.inf) -> bool:
    return is_number(value, least, most) and value % 1 == 0
