"""A round for a county: a population that is crossed and varied until it converges.

Early on the population is wide and many children try other stations. As the round runs out it
narrows, and most children are crosses.
"""

from __future__ import annotations

import math
from collections import Counter
from dataclasses import replace
from functools import cached_property

import numpy as np

from .drafts import Draft, Sketch
from .estimate import Stations
from .population import Population
from .rounds import FIRST_EFFORT, HOT, Birth, Round

MOST_STARTS, LARGEST_POPULATION = 24, 16
SPACING = 0.25  # the least difference between members at first, in a county of up to 200 villages
LUCK = 0.008  # how much cheaper, as a share, a set of stations may turn out when it is routed afresh


class Generations(Round):
    @cached_property
    def population(self) -> Population:
        return Population()

    @cached_property
    def cheapest(self) -> dict[Stations, float]:
        """For each set of stations that has had a valid solution."""
        return {}

    @cached_property
    def restarts(self) -> Counter[Stations]:
        return Counter()

    @cached_property
    def size(self) -> int:
        """As many as the round's budget can bring to converge."""
        return int(np.clip(self.total_effort / max(1.5 * self.county.villages, 100), 2, LARGEST_POPULATION))

    def starts(self) -> int:
        return int(np.clip(self.total_effort / (20 * FIRST_EFFORT), 3, MOST_STARTS))

    def start(self, sketch: Sketch) -> None:
        self.submit(sketch, FIRST_EFFORT, HOT, Birth(heat=0))

    def admit(self, draft: Draft, birth: Birth) -> Draft:
        if self._has_a_van_too_many(draft, birth) and self.share < 0.9 and self.crew.has_budget():
            self.submit(replace(self.breeder.save_van(draft), focus=None), FIRST_EFFORT, HOT, Birth(draft, heat=0))
        else:
            self.judge(draft, birth, self.best or draft)
        if not draft.excess:
            self.cheapest[draft.stations] = min(draft.cost, self.cheapest.get(draft.stations, math.inf))
        left = 1 - self.share
        size = min(self.size, 2 + round((self.size - 1) * left**0.7))
        spacing = SPACING * min(1, 200 / self.county.villages) * left
        self.population.add(draft, size, spacing, per_set=2 + int(self.size * self.share))
        return self.population.best

    def breed(self, best: Draft) -> bool:
        parent, breeder, locator, left = self.population.pick(self.random), self.breeder, self.locator, 1 - self.share
        how = self.choose(
            {
                "relocate": 3.0 * left**2 + 0.1,
                "rebuild": 1.0 * (left + 0.2),
                "restart": 3.0 * max(left - 0.4, 0) * bool(self.cheapest),
                "save_van": 0.5,
                "reheat": 1.0,
                "retime": 1.5 * self.county.network.rules.has_windows * min(20 / self.county.villages, 1),
                "cross": 4.0 * (len(self.population) > 1),
            }
        )
        if how == "relocate" and (stations := locator.variation(parent.stations, more=bool(parent.excess))):
            sketch = breeder.relocate(parent, stations)
            self.submit(sketch, FIRST_EFFORT, self.some_temperature(), Birth(parent, sketch.focus, heat=0))
            return True
        if how == "restart":
            self._restart()
            return True
        if how == "rebuild":
            charges = locator.any_estimate(parent.stations).charges(parent.stations)
            sketch = breeder.rebuild(parent, locator.neighbours(parent.stations), charges)
        elif how == "save_van":
            sketch = breeder.save_van(parent)
        elif how == "retime":
            self.submit(breeder.retime(parent), FIRST_EFFORT, self.some_temperature() / 4, Birth(parent))
            return True
        elif how == "cross":
            sketch = breeder.cross(parent, self.population.pick(self.random, other_than=parent))
        else:
            sketch = breeder.reheat(parent)
        self.submit(sketch, FIRST_EFFORT * 2.0**self.share, self.some_temperature(), Birth(parent))
        return True

    def _restart(self) -> None:
        """One unlucky start must not rule out a set that has been cheap, or that the estimate says should be."""
        promise = self.cheapest.__getitem__ if self.random.random() < 0.4 else self.locator.estimate
        stations = min(self.cheapest, key=lambda each: promise(each) * (1 + LUCK * math.log1p(self.restarts[each])))
        self.restarts[stations] += 1
        self.start(self.breeder.build(stations, self.locator.any_estimate(stations).charges(stations)))

    def _has_a_van_too_many(self, draft: Draft, birth: Birth) -> bool:
        """Such a start would lose its race by that van's cost, whatever its stations are worth."""
        is_fresh = birth.heat == 0 and birth.parent is None
        return is_fresh and self.best is not None and len(draft.routes) == len(self.best.routes) + 1
