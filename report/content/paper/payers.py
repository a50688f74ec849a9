"""The chapter on who pays: senders, the public and the operator."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ....layers.results.costs import describe_dearest
from ....layers.results.result import Result
from ....solver.language import sentences, tr
from ....solver.model.figures import SAME_COST
from ....solver.studies.appraisal.cash_flow import CashFlow
from ....solver.studies.study import Study
from ....solver.text.scorecard import people_of
from ....solver.text.summary import large_money, money
from ....solver.text.tabular import Cell, Table
from ...layout.blocks import REMARK, Block, Grid, Section, paragraphs, without_zero_columns
from ..key_figures import yearly
from ..study_sections import finding
from .funding import programme, running_loss, running_profit, set_subsidy


def payers(result: Result, studies: Sequence[Study]) -> Iterator[Section]:
    """The subsidy study's table would repeat that of the ways to pay."""
    cash = programme(result)
    has_ways = not cash and bool(result.investments) and result.basis.has_income and not result.plan.is_today
    table = _by_payer(cash) if cash else _ways(result) if has_ways else []
    yield Section(tr("Who pays"), [*paragraphs([sentences([*_shares(result), *describe_dearest(result)])]), *table])
    yield from (finding(result, study, is_brief=has_ways and study.kind == "subsidy") for study in studies)


def _shares(result: Result) -> Iterator[str]:
    totals = result.evaluation.totals
    if not result.basis.has_income:
        yield tr(
            "What senders pay was not given, so the whole cost of ¥{yearly} a year is still to be met.",
            yearly=yearly(result, totals.cost),
        )
        return
    income = {"yearly": yearly(result, totals.income)}
    if not totals.subsidy_needed:
        yield tr("Senders pay ¥{yearly} a year, which covers the cost.", **income)
        return
    pct = min(round(100 * totals.income / totals.cost), 99)  # it never reads as all
    yield tr("Senders pay ¥{yearly} a year, which is {pct} % of the cost.", pct=pct, **income)
    rest = {"yearly": yearly(result, totals.subsidy_needed)}
    if people := people_of(result.served).whole:
        each = money(totals.subsidy_needed * result.days_a_year / people)
        yield tr("That leaves ¥{yearly} a year to be met, or ¥{each} for each person served.", each=each, **rest)
    else:
        yield tr("That leaves ¥{yearly} a year to be met.", **rest)


def _ways(result: Result) -> list[Block]:
    """A row for each way to pay for the plan's own year."""
    totals, once, days = result.evaluation.totals, result.spent_once, result.days_a_year
    own = totals.income - totals.cost
    ways = {
        tr("The county invests"): (once, running_loss(result), 0.0, max(running_profit(result), 0.0)),
        tr("The operator invests"): (0.0, totals.subsidy_needed, once, max(own, 0.0)),
    }
    if subsidy := set_subsidy(result):
        ways[tr("The operator invests, at the subsidy rates that are set")] = (0.0, subsidy, once, totals.profit)
    rows: list[list[Cell]] = [
        [way, *map(large_money, (public, days * subsidy, operator, days * profit))]
        for way, (public, subsidy, operator, profit) in ways.items()
    ]
    header = [tr("Way to pay"), tr("The public, ¥ once"), tr("The public, ¥ a year"), tr("The operator, ¥ once")]
    table = without_zero_columns(Table("", [*header, tr("The operator's profit, ¥ a year")], rows))
    remark = tr(
        "The rows are alternatives. Whoever invests also pays for replacements. Where that is the operator, its profit "
        "is what is left after the capital charges."
    )
    return [Grid(table, is_dense=True), *paragraphs([remark], REMARK)]


def _by_payer(cash: CashFlow) -> list[Block]:
    """All that a programme spends, by where the money comes from."""
    parts = {
        tr("Senders, as income"): sum(year.income for year in cash.years),
        tr("The public, as grants"): cash.grants,
        tr("The public, as subsidy"): cash.subsidy,
        tr("The operator") if cash.has_income else tr("Still to be met"): -cash.running_sum[-1],
    }
    rows: list[list[Cell]] = [[payer, large_money(part)] for payer, part in parts.items() if part]
    rows.append([tr("Outlay and running"), large_money(sum(parts.values()))])
    table = Table("", [tr("Who pays"), tr("Up to year {number}, ¥", number=len(cash.years))], rows)
    remarks = [tr("The sums are those of the study of the years, and are not discounted.")]
    if cash.running_sum[-1] > 0:
        remarks.append(tr("The operator's is negative, because it ends with more cash than it put in."))
    if cash.has_income and cash.funding_need > max(-cash.running_sum[-1], 0) + SAME_COST:
        remarks.append(
            tr("On the way the operator must advance up to ¥{yearly}.", yearly=large_money(cash.funding_need))
        )
    return [Grid(table, has_total=True, is_dense=True), *paragraphs([sentences(remarks)], REMARK)]
