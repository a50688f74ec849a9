"""What the HiGHS solver that comes with SciPy can be trusted with."""

from __future__ import annotations

import re

import scipy


def milp_heeds_options() -> bool:
    """Whether `milp` keeps to a limit of nodes and to a gap, and returns the best that it has when time runs out.

    SciPy 1.9.0 and 1.9.1 do none of these, and 1.9.3 still ignores the gap. Older ones have no `milp`.
    """
    return tuple(map(int, re.findall(r"\d+", scipy.__version__)[:2])) >= (1, 10)
