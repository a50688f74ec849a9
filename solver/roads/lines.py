"""Roads as they come from a layer, and the settings for using them."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from ..model.problem import Indices, Mask, Matrix

FORWARD, BOTH_WAYS, BACKWARD = 1, 0, -1
BRIDGE, GROUND, TUNNEL, MOTORWAY = 1, 0, -1, 2  # only roads on the ground are joined where they merely meet


@dataclass(frozen=True, eq=False)
class Lines:
    """`vertices` are those of one line after another. The other arrays have an entry for each line."""

    vertices: Matrix  # longitude and latitude
    sizes: Indices
    direction: Indices
    speed: Matrix  # km/h; infinity where only the vehicle limits it
    level: Indices
    trucks: Mask
    barriers: Matrix = field(default_factory=lambda: np.zeros((0, 2)))  # the ends of footways and the like
    private: Mask = field(default_factory=lambda: np.zeros(0, bool))  # no way through; empty if none is
    closed: Mask = field(default_factory=lambda: np.zeros(0, bool))  # joined and met by places, but not driven
    has_own_speed: Mask = field(default_factory=lambda: np.zeros(0, bool))  # read from a field, not from the class


@dataclass(frozen=True)
class RoadSettings:
    tolerance_km: float = 0.025  # the widest gap that is joined
    reach_km: float = 5.0  # the longest access leg
