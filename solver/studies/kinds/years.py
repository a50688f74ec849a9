"""What must be built and bought in each year, and when that pays. A case is a year, counted from 0."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ...checks.evaluation import evaluate
from ...language import amount, sentences, tr
from ...model.plan import Plan
from ...model.problem import Problem
from ...text.spending import describe_omissions
from ...text.summary import large_money
from ...text.tabular import Cell, Table
from ..appraisal.accounts import ACCOUNTS, Accounts, stated_cash_flow
from ..appraisal.candidates import moved_villages, staying_open
from ..appraisal.chart import draw_cash_flow
from ..appraisal.departures import describe_departure, gain_figures
from ..appraisal.look_ahead import LookAhead
from ..appraisal.wording import (
    describe_basis,
    describe_lasting_loss,
    describe_needless_aid,
    describe_needs,
    describe_purchases,
    describe_return,
    question_terms,
)
from ..effort import Effort
from ..kind import FUNDING, Searching
from ..study import NO_PRICES, NO_SUBSIDY, Case, Study
from ..terms import Grants, Percent, Percents, Term, budget_terms

MOST_YEARS = 20
MOVED = "moved"  # the key of a case that counts the villages whose station is not last year's


class Years(Searching):
    name = "years"
    purpose = FUNDING
    rests_on_income = True
    case_keys = (ACCOUNTS, MOVED)

    def __init__(self) -> None:
        self.title = tr("What to build, and when does it pay?")
        self.subject = tr("Investment and payback")
        self.help = tr("Plans each of the coming years, and shows what must be built and bought, and the cash by year.")
        years = tr("How many years to plan. The first has today's demand.")
        growth = tr("By how much deliveries and pickups grow each year. It may be negative.")
        taper = tr(
            "The per cent of the subsidy rates that is paid in each year, as in 100, 67, 33, 0. The last holds on."
        )
        grants = tr(
            "The per cent of each investment that the public pays, and any cap on each, as in station=50,300000; "
            "vehicle=30. The county centre is cdc. Replacements get none."
        )
        self.terms = [
            Term("years", tr("Years"), years, 5, 1, MOST_YEARS),
            Percent("growth", tr("Growth a year"), growth, 0.0, -99, 500, "%"),
            Percents("taper", tr("Subsidy by year"), taper, "100", 0, 100, "%"),
            Grants("grant", tr("Grants"), grants, "", stored_as="grants"),
            *budget_terms(60.0),
        ]

    def problem_of(self, problem: Problem, study: Study, case: Case) -> Problem:
        return Accounts(problem, study.terms).problem_in(int(case.value))

    def name_of(self, study: Study, case: Case) -> str:
        return tr("year {number}", number=int(case.value) + 1)

    def demand_of(self, study: Study, case: Case) -> float:
        return float((1 + study.terms["growth"]) ** case.value)

    def run(self, study: Study, problem: Problem, plan: Plan, effort: Effort) -> Study:
        """The figures are those of the years before the first that has no plan."""
        accounts = Accounts(problem, study.terms)
        search = LookAhead(accounts, plan, effort)
        plans = staying_open(operation.plan for operation in search.run())
        cash = accounts.cash_flow(plans)
        cases = []
        for year, (before, now) in enumerate(zip([plans[0], *plans], plans)):
            own = {ACCOUNTS: cash.years[year].to_json(), MOVED: len(moved_villages(problem, before, now))}
            cases.append(Case.of(year, accounts.problem_in(year), now, with_risk=False, own=own))
        is_other_start = set(plans[0].stations) != set(plan.stations)
        gain = gain_figures(search.candidates, plan, cases, effort) if is_other_start else {}
        if unplanned := range(len(plans), study.terms["years"]):
            reason = search.why_it_ends()
            cases += [Case(year, faults=(reason,)) for year in unplanned]
        last = accounts.problem_in(len(plans) - 1)
        notes = (*study.notes, *describe_omissions(last, evaluate(last, plans[-1])))
        figures = cash.figures | gain | {"days_a_year": problem.settings.days_a_year}
        return replace(study, cases=tuple(cases), figures=figures, notes=notes)

    def for_result(self, study: Study, problem: Problem, has_income: bool, parcel_kg: float) -> Study:
        return study if has_income else replace(study, terms={**study.terms, NO_PRICES: 1})

    def without_example_subsidy(self, study: Study) -> Study:
        return replace(study, terms={**study.terms, NO_SUBSIDY: 1})

    def answer(self, study: Study) -> str:
        cash = stated_cash_flow(study)
        return sentences([*_warnings(study), describe_needs(cash), describe_return(cash), describe_departure(study)])

    def caveat(self, study: Study) -> str:
        """Without an income there is no verdict, but there may be other stations."""
        cash = stated_cash_flow(study)
        verdict = (
            [describe_return(cash), *describe_lasting_loss(cash), describe_needless_aid(cash)]
            if cash.has_income
            else []
        )
        found = sentences([*verdict, describe_departure(study)])
        return sentences([*_warnings(study), found]) if found else ""

    def describe_no_plan(self, study: Study, cases: Sequence[Case]) -> str:
        return tr(
            "Year {number}, with {multiple} times today's demand, has no plan.",
            number=int(cases[0].value) + 1,
            multiple=amount(self.demand_of(study, cases[0])),
        )

    def own_remarks(self, study: Study) -> Iterator[str]:
        return describe_basis(study, stated_cash_flow(study))

    def table(self, study: Study) -> Table:
        cash = stated_cash_flow(study)
        rows: list[dict[str, Cell]] = []
        for case, year, running_sum in zip(study.planned, cash.years, cash.running_sum):
            row: dict[str, Cell] = {
                tr("Year"): int(case.value) + 1,
                tr("Built and bought"): describe_purchases(year),
                tr("Outlay"): year.outlay,
                tr("Grants"): year.grants,
                tr("Flow") if cash.has_income else tr("Flow without income"): year.flow,
                tr("Running sum"): running_sum,
            }
            if cash.has_income:
                row[tr("Income")] = year.income
            rows.append(
                row
                | {
                    tr("Subsidy"): year.subsidy,
                    tr("Cost of running"): year.running,
                    tr("Multiple of demand"): self.demand_of(study, case),
                    tr("Stations"): len(case.stations),
                    tr("Trucks"): int(case.trucks),
                    tr("Vans"): int(case.vans),
                    tr("Villages that change station"): case.own.get(MOVED),
                }
            )
        rows += [{tr("Year"): int(case.value) + 1} for case in study.cases if not case.has_plan]
        return Table.of(self.title, rows)

    def paper_table(self, study: Study) -> Table:
        """The year, its purchases and its money, in the order in which that is added up."""
        table = self.table(study)
        columns = [0, 1, *(table.header.index(text) for text in self.money_headings() if text in table.header)]
        picked = ([row[column] for column in columns] for row in table.rows)
        rows: list[list[Cell]] = [
            [large_money(cell) if isinstance(cell, float) else cell for cell in row] for row in picked
        ]
        return Table(table.title, [table.header[column] for column in columns], rows)

    def sheet_unit(self) -> str:
        return tr("In this table money is in ¥, for the whole of each year.")

    def money_headings(self) -> Sequence[str]:
        return (
            tr("Outlay"),
            tr("Grants"),
            tr("Income"),
            tr("Subsidy"),
            tr("Cost of running"),
            tr("Flow"),
            tr("Flow without income"),
            tr("Running sum"),
        )

    def money_unit(self) -> str:
        return tr("Money is in ¥. Outlay and grants fall at the start of a year, and its flow at the end.")

    def draw(self, study: Study, axes: Any) -> None:
        draw_cash_flow(axes, stated_cash_flow(study))


def _warnings(study: Study) -> Iterator[str]:
    """What must be read before any figure."""
    if len(study.planned) < len(study.cases):
        yield tr("The figures end with year {number}, since the next has no plan.", number=len(study.planned))
    yield from question_terms(study)
