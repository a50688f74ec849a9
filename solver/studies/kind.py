"""What a kind of study declares. A kind sets its texts and terms in `__init__`, so that they follow the language."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from ..language import amount, sentences, tr
from ..model.problem import Problem
from ..text.summary import money
from ..text.tabular import Cell, Table
from .study import Case, Study
from .tables import figures


@dataclass(frozen=True)
class Term:
    """A value that a study is given, of the type of its default. `name` is its flag and, in capitals, its parameter."""

    name: str
    label: str
    help: str
    default: float
    least: float = 0
    most: float = 1
    unit: str = ""
    zero: str = ""  # what 0 stands for, where it is not a quantity
    is_advanced: bool = False  # the dock does not show it, and the study stores it only if it is set


class Kind:
    name: str  # in files, and in the command
    algorithm = ""  # its id in Processing, if that is not its name
    first_version = 1  # of the file format
    title: str  # the question, in the dock
    subject: str  # the heading, in a paper
    help: str
    terms: Sequence[Term] = ()
    searches = False
    takes_other = False  # it is given a second plan, and has no `run`
    takes_edits = False  # it is given edited routes, has no `run`, and is kept only with the edited plan
    rests_on_income = False
    is_in_every_report = False  # of the whole result, once the planner has given the prices

    run: Callable[..., Study]  # (study, problem, plan, effort) completes a study that has only its base and terms
    answer: Callable[..., str]  # (study)
    table: Callable[..., Table]  # (study)
    draw: Callable[..., None]  # (study, axes) draws its chart on a matplotlib Axes

    def remarks(self, study: Study) -> Iterable[str]:
        """Why a case has no plan, which rules it breaks, and what the reader should not miss."""
        return ()

    def for_result(self, study: Study, problem: Problem, has_income: bool, parcel_kg: float) -> Study:
        """The study with what a result in QGIS knows, and a plan's file does not."""
        return study

    def paper_table(self, study: Study) -> Table:
        return self.table(study)

    def money_unit(self) -> str:
        return tr("Money is in ¥ a day.")


class Replanning(Kind):
    """A study that searches for a plan at each of several values. Any of its cases can become a scenario."""

    searches = True
    value_label: str
    columns: str  # the keys in `figures` that its table shows
    scales_demand = False  # a case's value is a multiple of the demand
    setting = ""  # the option that takes a case's value in its scenario

    problem_at: Callable[..., Problem]  # (problem, terms, value) gives the problem of a case
    case_name: Callable[[str], str]  # from its value, names a case as a scenario
    no_plan: Callable[[str], str]  # from its value, says that a case has no plan

    def table_cases(self, study: Study) -> list[Case]:
        return list(study.cases)

    def table(self, study: Study) -> Table:
        known = figures(study)
        shown = [known[key] for key in self.columns.split() if key in known]
        rows: list[list[Cell]] = []
        for case in self.table_cases(study):
            value = float(case.value) if self.scales_demand or case.value % 1 else int(case.value)
            rows.append([value, *(read(case) if case.has_plan else None for _, read in shown)])
        return Table(self.title, [self.value_label, *(label for label, _ in shown)], rows)

    def paper_table(self, study: Study) -> Table:
        """A case without a plan has a remark instead of a blank row."""
        table = self.table(study)
        rows = [row for row, case in zip(table.rows, self.table_cases(study)) if case.has_plan]
        return replace(table, rows=rows) if study.planned else table

    def remarks(self, study: Study) -> Iterator[str]:
        yield from (sentences([self.no_plan(amount(case.value)), *case.faults]) for case in study.cases if case.faults)
        yield from self.own_remarks(study)

    def rivals(self, study: Study) -> list[Case]:
        return [case for case in study.planned if case.value == study.base.value]

    def own_remarks(self, study: Study) -> Iterator[str]:
        """Says so if one of the plan's rivals is cheaper."""
        again = min(self.rivals(study), key=lambda case: case.cost, default=study.base)
        if again.cost < study.base.cost * (1 - 1e-4):
            gap = money(study.base.cost - again.cost)
            yield tr("The study searched on from the plan, and found one that is ¥{saving} a day cheaper.", saving=gap)


class OfDemand(Replanning):
    """A study whose values are multiples of today's demand."""

    scales_demand = True

    def __init__(self) -> None:
        self.value_label = tr("Multiple of demand")
        self.case_name = lambda value: tr("demand × {value}", value=value)
        self.no_plan = lambda value: tr("There is no plan for {value} times today's demand.", value=value)

    def carrier_remarks(self, study: Study) -> Iterator[str]:
        if any(case.carriers for case in study.planned):
            yield tr("Carriers are taken to charge in proportion to the freight.")


def budget_terms() -> list[Term]:
    steps = tr("Search this many steps, whatever the time budget, so that a run can be repeated exactly.")
    return [
        Term("seconds", tr("Time budget"), tr("For all the study's cases together."), 40.0, 0.1, 86400, tr("s")),
        Term("iterations", tr("Iterations"), steps, 0, 0, 10**9, zero=tr("by time"), is_advanced=True),
    ]
