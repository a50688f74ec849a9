"""The years of a cash flow: those that were studied, or else the plan's own year again and again."""

from __future__ import annotations

from typing import NamedTuple

from ...layers.results.result import Result
from ...solver.checks.evaluation import evaluate
from ...solver.language import sentences, tr
from ...solver.studies.appraisal.accounts import Accounts, stated_cash_flow, without_examples
from ...solver.studies.appraisal.cash_flow import CashFlow
from ...solver.studies.catalogue import kind_of
from ...solver.studies.kinds.years import Years
from ...solver.studies.study import NO_PRICES, NO_SUBSIDY, Study, Terms
from ...solver.studies.terms import per_cent
from .quantities import Key, quantities


class Outlook(NamedTuple):
    """`stated` is the cash flow at the plan's own prices. `origin` says where the years come from."""

    years: list[dict[Key, float]]
    terms: Terms
    stated: CashFlow
    origin: str
    notes: tuple[str, ...] = ()
    is_studied: bool = False


def outlook_of(result: Result) -> Outlook | None:
    """None where nothing was studied or invested, since each year's cash flow is then the year's profit."""
    if (study := result.studies.get(Years.name)) and study.planned:
        return _studied(result, study)
    return _repeated(result) if result.investments else None


def _studied(result: Result, study: Study) -> Outlook:
    accounts = Accounts(result.served, study.terms)
    years = [
        quantities(result, case.plan, evaluate(accounts.problem_in(year), case.plan), accounts.demand_in(year))
        for year, case in enumerate(study.planned)
        if case.plan
    ]
    origin = [
        tr(
            "Each year has its own plan, from the study “{study}”, and demand changes by {rate} a year.",
            study=kind_of(study.kind).subject,
            rate=per_cent(study.terms["growth"]),
        )
    ]
    if len(years) < len(study.cases):
        origin.append(tr("The figures end with year {number}, since the next has no plan.", number=len(years)))
    return Outlook(years, study.terms, stated_cash_flow(study), sentences(origin), study.notes, is_studied=True)


def _repeated(result: Result) -> Outlook:
    """For as many years as the study plans unless told otherwise, so that the two can be compared."""
    kind, basis = Years(), result.basis
    count = int(next(term.default for term in kind.terms if term.name == "years"))
    terms = {"growth": 0.0, "taper": [1.0], "grants": {}}
    stated = Accounts(result.problem, terms).cash_flow([result.plan] * count)
    stated = without_examples(stated, {NO_PRICES: not basis.has_income, NO_SUBSIDY: not basis.has_subsidy})
    origin = tr(
        "This is no forecast: it repeats the plan's own year {count} times, without growth or grants. The study "
        "“{study}” plans each year.",
        count=count,
        study=kind.subject,
    )
    return Outlook([quantities(result, result.plan, result.by_parts)] * count, terms, stated, origin)
