"""From each year's plan to the cash flow, and from a stored study back to it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from ...checks.evaluation import evaluate
from ...formats.documents import Value
from ...model.figures import Totals
from ...model.keys import CDCS, FLEETS, STATIONS
from ...model.limits import LARGEST
from ...model.plan import Plan
from ...model.problem import Cdc, Problem, Station, Vehicle
from ...text.spending import assets_of
from ..study import NO_PRICES, NO_SUBSIDY, Study, Terms
from ..variants import grown
from .cash_flow import CashFlow, Item, Purchase, Year, grant_for, purchases_of

ACCOUNTS = "accounts"  # the key of a case that holds its `Year`


class Operation(NamedTuple):
    """A year's plan, how many of each item it uses, and its cost a day without capital charges."""

    plan: Plan
    in_use: Mapping[Item, int]
    running: float
    totals: Totals
    is_valid: bool


@dataclass(frozen=True)
class Accounts:
    """The problem of the first year, under the study's terms."""

    problem: Problem
    terms: Terms

    def demand_in(self, year: int) -> float:
        return float((1 + self.terms["growth"]) ** year)

    def problem_in(self, year: int) -> Problem:
        return grown(self.problem, self.demand_in(year))

    @cached_property
    def items(self) -> dict[tuple[str, str], Item]:
        """All that could be built or bought, by part and id."""
        problem, items = self.problem, {}
        sources: dict[str, Sequence[Cdc | Station | Vehicle]] = {CDCS: problem.cdcs, STATIONS: problem.stations}
        for part, own in (sources | {part: getattr(problem, part).vehicles for part in FLEETS}).items():
            for source in own:
                id_, name = [source.type or ""] * 2 if isinstance(source, Vehicle) else (source.id, source.name)
                grant = grant_for(part, source.investment, self.terms["grants"])
                items[part, id_] = Item(part, id_, name or id_, source.investment, source.life, grant)
        return items

    def operation(self, year: int, plan: Plan) -> Operation:
        problem = self.problem_in(year)
        evaluation = evaluate(problem, plan)
        assets, in_use = assets_of(problem, evaluation), {}
        for asset in assets:
            id_ = asset.source.type or "" if isinstance(asset.source, Vehicle) else asset.source.id
            in_use[self.items[asset.part, id_]] = asset.number
        running = evaluation.totals.cost - sum(asset.charge for asset in assets)
        return Operation(plan, in_use, running, evaluation.totals, not evaluation.faults)

    def cash_flow(self, plans: Sequence[Plan]) -> CashFlow:
        """Over as many years as there are plans. What has no investment is listed too, at no outlay."""
        operations = [self.operation(year, plan) for year, plan in enumerate(plans)]
        taper, days = self.terms["taper"], self.problem.settings.days_a_year
        bought = [purchases_of(item, [each.in_use.get(item, 0) for each in operations]) for item in self.items.values()]
        years = (
            Year(
                tuple(purchases[year] for purchases in bought if purchases[year].number),
                income=days * operation.totals.income,
                subsidy=days * operation.totals.subsidy * taper[min(year, len(taper) - 1)],
                running=days * operation.running,
            )
            for year, operation in enumerate(operations)
        )
        return CashFlow(tuple(years), self.problem.settings.discount)


def cash_flow_of(study: Study) -> CashFlow:
    """The cash flow of a stored study, over its years that have a plan."""
    years = (_year(Value(case.own, "cases").get(ACCOUNTS)) for case in study.planned)
    return CashFlow(tuple(years), Value(study.figures, "figures").get("discount").number())


def stated_cash_flow(study: Study) -> CashFlow:
    """The cash flow that people are shown: without an income or a subsidy whose rates are only examples."""
    return without_examples(cash_flow_of(study), study.terms)


def without_examples(cash: CashFlow, terms: Terms) -> CashFlow:
    flags = {"income": NO_PRICES, "subsidy": NO_SUBSIDY}
    unknown: dict[str, Any] = {key: 0.0 for key, flag in flags.items() if terms.get(flag)}
    return replace(cash, years=tuple(year._replace(**unknown) for year in cash.years))


def _year(stored: Value) -> Year:
    money = (stored.get(key).number(-LARGEST) for key in ("income", "subsidy", "running"))
    return Year(tuple(map(_purchase, stored.get("purchases").items())), *money)


def _purchase(stored: Value) -> Purchase:
    part, id_, name = (stored.get(key).text() for key in ("part", "id", "name"))
    investment, grant = (stored.get(key).number() for key in ("investment", "grant"))
    item = Item(part, id_, name, investment, int(stored.get("life").number(1)), grant)
    return Purchase(item, int(stored.get("new").number()), int(stored.get("replaced").number()))
