"""A result's sheets of formulas."""

from __future__ import annotations

from ...layers.results.result import Result
from .cash_sheet import CashSheet
from .cost_sheet import CostSheet
from .outlook import outlook_of
from .sheets import Sheet


def ledger(result: Result) -> list[Sheet]:
    """The costs and, where there are investments or a study of the years, the cash flow."""
    outlook = outlook_of(result)
    costs = CostSheet(result, outlook)
    return [costs.sheet(), *([CashSheet(result, outlook, costs).sheet()] if outlook else [])]
