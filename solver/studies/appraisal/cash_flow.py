"""What is bought in each year, what comes in, and what that is worth. Years count from 0, and prices do not rise."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple, Optional

import numpy as np

from ...model.figures import SAME_COST
from ...model.keys import CDCS, STATIONS

Grants = Mapping[str, Sequence[Optional[float]]]  # the share and the cap, for "cdc", "station" and "vehicle"
LEAST_IRR, MOST_IRR = -0.9, 10.0


class Item(NamedTuple):
    """A centre, a station or a type of vehicle. `grant` is paid on each new one, and not on a replacement."""

    part: str  # of the problem
    id: str  # empty for the vehicles of a fleet without types
    name: str
    investment: float
    life: int
    grant: float


class Purchase(NamedTuple):
    """What is bought of an item at the start of a year."""

    item: Item
    new: int
    replaced: int

    @property
    def number(self) -> int:
        return self.new + self.replaced

    @property
    def outlay(self) -> float:
        return self.number * self.item.investment

    @property
    def grants(self) -> float:
        return self.new * self.item.grant

    def value_after(self, years: int) -> float:
        return self.outlay * max(self.item.life - years, 0) / self.item.life


def kind_of_asset(part: str) -> str:
    """The name under which the items of this part of the problem have their grant."""
    return {CDCS: "cdc", STATIONS: "station"}.get(part, "vehicle")


def grant_for(part: str, investment: float, grants: Grants) -> float:
    share, cap = grants.get(kind_of_asset(part), (0.0, None))
    uncapped = (share or 0.0) * investment
    return uncapped if cap is None else min(uncapped, cap)


def purchases_of(item: Item, in_use: Sequence[int]) -> list[Purchase]:
    """One for each year, from the number in use in it. What is owned and idle is neither sold nor replaced."""
    purchases: list[Purchase] = []
    most = 0
    for year, number in enumerate(in_use):
        owned = sum(earlier.number for earlier in purchases[max(year - item.life + 1, 0) :])
        new = max(number - most, 0)
        purchases.append(Purchase(item, new, max(number - owned, 0) - new))
        most += new
    return purchases


def cost_of_owning(item: Item, in_use: Sequence[int], discount: float) -> float:
    """The present value of the item's outlays, less that of its grants and its residual."""
    years = len(in_use)
    return sum(
        (bought.outlay - bought.grants) / (1 + discount) ** year
        - bought.value_after(years - year) / (1 + discount) ** years
        for year, bought in enumerate(purchases_of(item, in_use))
    )


class Year(NamedTuple):
    """Money is a whole year's. `subsidy` is what the taper leaves, and `running` the cost without capital charges."""

    purchases: tuple[Purchase, ...]
    income: float
    subsidy: float
    running: float

    @property
    def outlay(self) -> float:
        return sum((purchase.outlay for purchase in self.purchases), 0.0)

    @property
    def grants(self) -> float:
        return sum((purchase.grants for purchase in self.purchases), 0.0)

    @property
    def flow(self) -> float:
        return self.income + self.subsidy - self.running

    def to_json(self) -> dict[str, Any]:
        purchases = [{**each.item._asdict(), "new": each.new, "replaced": each.replaced} for each in self.purchases]
        return self._asdict() | {"purchases": purchases}


@dataclass(frozen=True)
class CashFlow:
    """Purchases and grants fall at a year's start, its flow at its end, and the residual at the last year's end."""

    years: tuple[Year, ...]
    discount: float

    @property
    def has_income(self) -> bool:
        return any(year.income for year in self.years)

    @property
    def has_outlay(self) -> bool:
        return any(year.outlay for year in self.years)

    @property
    def residual(self) -> float:
        """What all that is owned is still worth, written off evenly over its life."""
        aged = zip(range(len(self.years), 0, -1), self.years)
        return sum((purchase.value_after(age) for age, year in aged for purchase in year.purchases), 0.0)

    @property
    def payments(self) -> list[float]:
        """At the start of each year, and at the end of the last."""
        starts = [*(year.grants - year.outlay for year in self.years), self.residual]
        ends = [0.0, *(year.flow for year in self.years)]
        return [start + end for start, end in zip(starts, ends)]

    @property
    def npv(self) -> float:
        return sum(money / (1 + self.discount) ** year for year, money in enumerate(self.payments))

    @property
    def unaided_npv(self) -> float:
        """The net present value of the same plans without grants and subsidy."""
        aid = ((year.grants + year.subsidy / (1 + self.discount)) for year in self.years)
        return self.npv - sum(money / (1 + self.discount) ** number for number, money in enumerate(aid))

    @property
    def present_residual(self) -> float:
        """The residual's part of the net present value."""
        return self.residual / (1 + self.discount) ** len(self.years)

    @property
    def irr(self) -> float | None:
        """The rate at which the net present value is 0, if there is exactly one within the bounds."""
        roots = np.roots(np.round(self.payments, 6))  # of a polynomial in 1 + rate
        rates = [float(root.real) - 1 for root in roots if not root.imag]
        within = [rate for rate in rates if LEAST_IRR <= rate <= MOST_IRR]
        return within[0] if len(within) == 1 else None

    @property
    def running_sum(self) -> list[float]:
        """The operator's cash at each year's end, without interest."""
        return list(accumulate(year.grants - year.outlay + year.flow for year in self.years))

    @property
    def funding_need(self) -> float:
        after_buying = (cash - year.flow for cash, year in zip(self.running_sum, self.years))
        return max(0.0, -min(*self.running_sum, *after_buying))

    @property
    def payback(self) -> int | None:
        """The number of years after which the operator is never out of pocket at a year's end."""
        last_short = max((year for year, cash in enumerate(self.running_sum, 1) if cash < -SAME_COST), default=0)
        return None if last_short == len(self.years) else last_short + 1

    @property
    def outlay(self) -> float:
        return sum(year.outlay for year in self.years)

    @property
    def grants(self) -> float:
        return sum(year.grants for year in self.years)

    @property
    def subsidy(self) -> float:
        return sum(year.subsidy for year in self.years)

    @property
    def public_money(self) -> float:
        return self.grants + self.subsidy

    @property
    def figures(self) -> dict[str, Any]:
        """As a study's file has them."""
        by_year = {key: [getattr(year, key) for year in self.years] for key in ("outlay", "grants", "flow")}
        whole = ("residual", "npv", "irr", "funding_need", "payback", "public_money", "discount")
        return by_year | {key: getattr(self, key) for key in whole}
