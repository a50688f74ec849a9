"""The fewest stations that reach every village: a set-covering problem."""

from __future__ import annotations

import numpy as np

from ..libraries import optional_library
from ..model.problem import Mask

SECONDS = 3  # for HiGHS; a bound that it has proved by then is still a true one


def greedy_cover(serves: Mask, required: Mask) -> list[int]:
    """Stations that reach every village, the required ones first. `serves` is stations × villages."""
    chosen = np.flatnonzero(required).tolist()
    left = serves.any(axis=0) & ~serves[required].any(axis=0)
    while left.any():
        chosen.append(int(serves[:, left].sum(axis=1).argmax()))
        left &= ~serves[chosen[-1]]
    return chosen


def far_apart(serves: Mask, required: Mask) -> list[int]:
    """Villages of which no two share a station, and none has a required one. Each needs a station of its own."""
    taken, villages = required.copy(), []
    for village in np.argsort(serves.sum(axis=0), kind="stable").tolist():
        if serves[:, village].any() and not (serves[:, village] & taken).any():
            taken |= serves[:, village]
            villages.append(village)
    return villages


def fewest_stations(serves: Mask, required: Mask) -> int:
    """A number of stations, the required ones included, below which some village is out of reach."""
    bound = int(required.sum()) + len(far_apart(serves, required))
    optimize = optional_library("scipy.optimize")
    if not hasattr(optimize, "milp") or bound == len(greedy_cover(serves, required)):
        return bound
    needs = np.unique(serves[:, serves.any(axis=0)], axis=1).T.astype(float)
    solved = optimize.milp(
        np.ones(len(serves)),
        integrality=np.ones(len(serves)),
        bounds=optimize.Bounds(required.astype(float), 1),
        constraints=optimize.LinearConstraint(needs, 1, np.inf),
        options={"time_limit": SECONDS},
    )
    return int(max(bound, np.ceil((solved.mip_dual_bound or 0) - 1e-6)))
