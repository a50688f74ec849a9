"""The table of operators: how often each is drawn, and what its runs have cost and gained.

The order of the table is part of what a seed means.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum
from typing import NamedTuple

import numpy as np

from ..data.search_data import SearchData


class Situation(NamedTuple):
    data: SearchData
    is_broken: bool  # the best solution breaks a limit
    left: float = 1.0  # the share of the round that is still to come
    has_mates: bool = False  # the population has more than one member
    has_changes: bool = False  # some villages are off their given routes
    has_idle: bool = False  # an open station has no route


class Weights(NamedTuple):
    """An operator's weight in each of the three searches. A search without one does not use the operator."""

    county: Callable[[Situation], float] | None = None
    district: Callable[[Situation], float] | None = None
    tidying: Callable[[Situation], float] | None = None
    due: str = ""  # when a county's schedule calls for one that is never drawn


class Operator(Enum):
    """The order of the rows is part of what a seed means."""

    NEAR_CHANGES = Weights(tidying=lambda now: 6 if now.has_changes else 0)
    ANYWHERE = Weights(tidying=lambda now: 4)
    BACK_TO_GIVEN = Weights(tidying=lambda now: 3 if now.has_changes else 0)
    SAVE_GIVEN_VAN = Weights(tidying=lambda now: 0.7)
    FILL = Weights(tidying=lambda now: 2 if now.has_idle else 0)
    RELOCATE = Weights(
        county=lambda now: (2.5 * now.left**2 + 3.5 * now.left + 0.5) * min((now.data.usable.sum() - 1) / 5, 1),
        district=lambda now: 5 * now.left**3,
        tidying=lambda now: 3 if now.is_broken else 0.5,
    )
    EVERYWHERE = Weights(tidying=lambda now: 0.1)
    LONG_FROM_GIVEN = Weights(due="in tidying, while long runs have had less than their share")
    LONG_FROM_BEST = Weights(due="likewise, in turn with those")
    REPAIR = Weights(county=lambda now: 4 if now.is_broken else 0)
    REHEAT = Weights(county=lambda now: 1, district=lambda now: now.is_broken)
    RETIME = Weights(county=lambda now: 3 * min(20 / now.data.villages, 1) if now.data.network.rules.is_timed else 0)
    CROSS = Weights(county=lambda now: 4 if now.has_mates else 0)
    CLIMB = Weights(district=lambda now: not now.is_broken, due="on each rung of the ladder")
    CLIMB_WITH_FEWER = Weights(district=lambda now: 0.7 * (not now.is_broken), due="likewise, with a van fewer")
    RECOMBINE = Weights(due="at intervals, once there are routes to choose from")


@dataclass
class Counters:
    runs: int = 0
    iterations: int = 0
    new_bests: int = 0

    def note(self, iterations: int, is_new_best: bool) -> None:
        self.runs += 1
        self.iterations += iterations
        self.new_bests += is_new_best


@dataclass
class Repertoire:
    """The operators that a search may use, and what each has done. Fresh and given starts count under None."""

    switched_off: frozenset[Operator] = frozenset()
    counters: defaultdict[Operator | None, Counters] = field(default_factory=lambda: defaultdict(Counters))

    def __contains__(self, operator: Operator) -> bool:
        return operator not in self.switched_off

    def choose(self, dice: np.random.Generator, search: str, now: Situation) -> Operator:
        """An operator of that `search`, which is a field of `Weights`, with a chance in proportion to its weight."""
        weights = {each: weight(now) for each in Operator if each in self and (weight := getattr(each.value, search))}
        shares = np.cumsum(list(weights.values()))
        return list(weights)[int(np.searchsorted(shares, dice.uniform(0, shares[-1])))]
