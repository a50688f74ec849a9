"""The villages' freight as the search sees it. Volume is measured as space; see `kernel.network`."""

from __future__ import annotations

import numpy as np

from ...checks.reach import Reach
from ...model.problem import Matrix


class FreightData:
    """Arrays go by village. Where nothing has a volume, no freight takes space."""

    def __init__(self, reach: Reach) -> None:
        problem, loads = reach.problem, reach.loads
        self.kg = float(max(loads.delivery.sum(), loads.pickup.sum()))
        m3 = float(max(loads.delivery_m3.sum(), loads.pickup_m3.sum()))
        volumes = (kind.volume for kinds in (problem.trucks.vehicles, problem.vans.vehicles) for kind in kinds)
        is_limited = any(volume is not None for volume in (*volumes, *(line.volume for line in problem.lines)))
        self.space_per_m3 = self.kg / m3 if m3 and is_limited else 0.0
        self.delivery_space, self.pickup_space = (self.space_per_m3 * m3 for m3 in (loads.delivery_m3, loads.pickup_m3))
        #: The space of a kg of deliveries, and of pickups, in a truck.
        self.mixed = tuple(self.space_per_m3 * m3 for m3 in reach.mixed_m3_per_kg)
        #: More than any day can have.
        self.most_kg = problem.settings.days * reach.load.sum() + 1
        self.most_space = problem.settings.days * (self.delivery_space.sum() + self.pickup_space.sum()) + 1

    def capacities(self, limits: list[float | None]) -> Matrix:
        return np.clip([self.most_kg if kg is None else kg for kg in limits], 1e-9, self.most_kg)

    def spaces(self, volumes: list[float | None]) -> Matrix:
        spaces = [self.most_space if m3 is None or not self.space_per_m3 else self.space_per_m3 * m3 for m3 in volumes]
        return np.clip(spaces, 1e-9, self.most_space)
