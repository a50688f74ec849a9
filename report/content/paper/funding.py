"""The sums that a plan can ask the public for, which the first page and the chapter on who pays both state.

The subsidy needed holds the capital charges. Whoever pays for the investments too would pay for them twice, so a
request is either the investments and the loss in running, or the subsidy needed alone.
"""

from __future__ import annotations

from collections import Counter

from ....layers.results.result import Result
from ....solver.model.keys import STATIONS, TRUCKS, VANS
from ....solver.model.problem import Vehicle
from ....solver.studies.appraisal.accounts import stated_cash_flow
from ....solver.studies.appraisal.cash_flow import CashFlow
from ....solver.text.spending import Asset
from ....solver.updating.standing import TRUCK


def running_profit(result: Result) -> float:
    """A day's income less its cost without capital charges."""
    totals = result.evaluation.totals
    return totals.income - totals.cost + result.capital_charges


def running_loss(result: Result) -> float:
    return max(-running_profit(result), 0.0)


def set_subsidy(result: Result) -> float:
    """A day's subsidy at the rates that the planner has set; 0 if they are examples."""
    return result.evaluation.totals.subsidy if result.basis.has_income and result.basis.has_subsidy else 0.0


def programme(result: Result) -> CashFlow | None:
    """The cash flow of the study of the years, if that was run with grants or a subsidy: they are then the request."""
    study = result.studies.get("years")
    if study is None or not study.planned or result.plan.is_today:
        return None
    cash = stated_cash_flow(study)
    return cash if cash.public_money else None


def newly_spent(result: Result) -> float:
    """What must still be spent once. For an update, that is only what the adopted plan did not have."""
    if not result.update:
        return result.spent_once
    adopted = result.update.adopted
    owned = Counter((TRUCKS if driver.kind == TRUCK else VANS, driver.type) for driver in adopted.drivers)

    def added(asset: Asset) -> int:
        if isinstance(asset.source, Vehicle):
            return max(asset.number - owned[asset.part, asset.source.type], 0)
        return asset.part == STATIONS and asset.source.id not in adopted.stations

    return sum((added(asset) * asset.source.investment for asset in result.investments), 0.0)
