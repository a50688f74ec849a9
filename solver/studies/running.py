"""Runs a study of one plan."""

from __future__ import annotations

from collections.abc import Callable

from ..errors import InputError
from ..language import amount, tr
from ..model.plan import Plan
from ..model.problem import Problem
from ..model.weeks import usual_year
from ..solving import Report, warmed_up
from ..text.summary import describe_slow_mode
from .catalogue import kind_of
from .effort import Effort
from .kind import Kind
from .study import Case, Study, Terms


def run_study(
    name: str,
    problem: Problem,
    plan: Plan,
    given: Terms,
    report: Report = lambda progress: None,
    should_stop: Callable[[], bool] = lambda: False,
) -> Study:
    """The villages that the plan leaves out stay out."""
    kind = kind_of(name)
    terms = _checked_terms(kind, {"days": usual_year(problem.settings.days), **given})
    base = Case.of(0, problem, plan)
    if base.faults:
        raise InputError([tr("The plan breaks these rules, so it cannot be studied:"), *base.faults])
    notes = (describe_slow_mode(),) if kind.searches and not warmed_up(report) else ()
    problem = problem.without_villages({row.village for row in plan.unserved})
    return kind.run(Study(name, base, (), terms, notes), problem, plan.decisions, Effort(terms, report, should_stop))


def _checked_terms(kind: Kind, given: Terms) -> Terms:
    terms = {}
    for term in kind.terms:
        value = float(given.get(term.name, term.default))
        if not term.least <= value <= term.most:
            limits = {"least": amount(term.least), "most": amount(term.most)}
            raise InputError(tr("“{term}” must be from {least} to {most}.", term=term.label, **limits))
        if value or not term.is_advanced:
            terms[term.name] = value
    return terms
