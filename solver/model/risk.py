"""What `simulate` returns: how often vans overflow and what that costs, and what else may not hold."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple


class Interval(NamedTuple):
    """An estimate, and the ends of its 95 % confidence interval."""

    value: float = 0.0
    low: float = 0.0
    high: float = 0.0


@dataclass(frozen=True)
class Overflow:
    """For one day. All zero, intervals included, means that even the highest pickups fit."""

    probability: Interval = Interval()  # noqa: RUF009 - immutable
    extra_km: Interval = Interval()  # noqa: RUF009
    extra_cost: Interval = Interval()  # noqa: RUF009


@dataclass(frozen=True)
class Strain:
    """The chance that a limit is passed somewhere on a day, and by how much on the average day.

    See `Overflow` for zero.
    """

    probability: Interval = Interval()  # noqa: RUF009
    amount: Interval = Interval()  # noqa: RUF009


STRAINS = ("stations", "trucks", "late", "overtime", "lines")


@dataclass(frozen=True)
class Risk:
    """`vans` follow the plan's van routes. The probability in `total` is that at least one van overflows.

    A strain is None where it was not simulated: by release 1.0, or without a travel factor or a line in use.
    """

    draws: int
    total: Overflow
    vans: tuple[Overflow, ...]
    stations: Strain | None = None  # kg beyond their capacities
    trucks: Strain | None = None  # kg of pickups left at the stations
    late: Strain | None = None  # villages served after their windows
    overtime: Strain | None = None  # minutes beyond shifts and times to be back
    lines: Strain | None = None  # kg of pickups for which lines have no room

    def agrees_with(self, other: Risk) -> bool:
        """Whether both could be samples of the same plan: no estimate lies far outside the other's interval."""
        pairs = [*zip((self.total, *self.vans), (other.total, *other.vans))]
        strains = [(getattr(self, name), getattr(other, name)) for name in STRAINS]
        pairs += [(one, another) for one, another in strains if one and another]
        return len(self.vans) == len(other.vans) and all(
            abs(mine.value - theirs.value) <= (mine.high - mine.low) + (theirs.high - theirs.low)
            for one, another in pairs
            for mine, theirs in zip(vars(one).values(), vars(another).values())
        )
