"""What a kind of study declares. A kind sets its texts and terms in `__init__`, so that they follow the language."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from ..language import amount, listed, sentences, tr
from ..model.plan import Plan
from ..model.problem import Problem
from ..text.summary import money
from ..text.tabular import Cell, Table
from .study import Case, Study
from .tables import figures
from .terms import Term

#: What a planner wants of a study. The dock lists them in this order.
FUNDING, DESIGN, TESTING = "funding", "design", "testing"


def purposes() -> dict[str, str]:
    return {FUNDING: tr("Ask for the money"), DESIGN: tr("Shape the network"), TESTING: tr("Test the plan")}


class Kind:
    name: str  # in files, and in the command
    algorithm = ""  # its id in Processing, if that is not its name
    first_version = 1  # of the file format
    purpose = TESTING
    title: str  # the question, in the dock
    subject: str  # the heading, in a paper
    help: str
    terms: Sequence[Term] = ()
    case_keys: Sequence[str] = ()  # those of a case's `own`, which stand beside its figures in the file
    searches = False
    can_stop = False  # what it has found when it is stopped is worth keeping
    needs_risk = True  # its cases are simulated, or released files have promised their risk
    draws_map = False  # the study then has `places`, and its picture more room
    takes_other = False  # it is given a second plan, and has no `run`
    takes_edits = False  # it is given edited routes, has no `run`, and is kept only with the edited plan
    rests_on_income = False
    is_in_every_report = False  # of the whole result, once the planner has given the prices

    run: Callable[..., Study]  # (study, problem, plan, effort) completes a study that has only its base and terms
    answer: Callable[..., str]  # (study)
    table: Callable[..., Table]  # (study)
    draw: Callable[..., None]  # (study, axes) draws its chart on a matplotlib Axes

    def lack(self, problem: Problem, plan: Plan, has_income: bool) -> str:
        """What the study needs that these data lack, as a sentence; empty if it can be run."""
        return ""

    def remarks(self, study: Study) -> Iterable[str]:
        """Why a case has no plan, which rules it breaks, and what the reader should not miss."""
        return ()

    def caveat(self, study: Study) -> str:
        """What the study has found that must be read beside the plan's own figures; empty if nothing."""
        return ""

    def for_result(self, study: Study, problem: Problem, has_income: bool, parcel_kg: float) -> Study:
        """The study with what a result in QGIS knows, and a plan's file does not."""
        return study

    def without_example_subsidy(self, study: Study) -> Study:
        """The study of a result whose subsidy rates are not the planner's."""
        return study

    def with_townships(self, study: Study, townships: Mapping[str, str]) -> Study:
        """The study of a result that knows the township of some of its villages."""
        return study

    def has_figures(self, study: Study) -> bool:
        """Whether it got far enough for a paper to show its chart or its table."""
        return True

    def paper_table(self, study: Study) -> Table:
        return self.table(study)

    def money_unit(self) -> str:
        return tr("Money is in ¥ a day.")

    def sheet_unit(self) -> str:
        """The unit of `table`. `money_unit` is that of `paper_table`, which in Chinese may be in ten thousands."""
        return tr("In this table money is in ¥ a day, unless its heading names another unit or period.")

    def money_headings(self) -> Sequence[str]:
        """The headings of `table` that are of money and name no unit. The workbook adds it."""
        return ()


class Searching(Kind):
    """A study whose cases have plans, each for a problem of its own. Any of them can become a scenario."""

    searches = True
    can_stop = True
    first_version = 3
    needs_risk = False
    setting = ""  # the option that takes a case's value in its scenario
    why_left_out = ""  # if given, a scenario shows the villages that its problem lacks as not served, for this reason

    def problem_of(self, problem: Problem, study: Study, case: Case) -> Problem:
        """The problem that the case's plan is for, from the one that was studied. It may have fewer villages."""
        raise NotImplementedError

    def name_of(self, study: Study, case: Case) -> str:
        """A few words that name the case, in its scenario's name and in remarks."""
        raise NotImplementedError

    def demand_of(self, study: Study, case: Case) -> float:
        """The multiple of today's demand that the case is for."""
        return 1.0

    def describe_no_scenario(self, study: Study, case: Case) -> str:
        """Why a case without a stored plan, or without a village, cannot become a scenario."""
        return tr("This case has no stored plan. Run the study again.")

    def table_cases(self, study: Study) -> list[Case]:
        """The case of each row of the table."""
        return list(study.cases)

    def remarks(self, study: Study) -> Iterator[str]:
        """The cases that lack a plan for the same reason share a line."""
        for reason in dict.fromkeys(case.faults[0] for case in study.cases if case.faults):
            cases = [case for case in study.cases if case.faults[:1] == (reason,)]
            yield sentences([self.describe_no_plan(study, cases), reason])
        yield from self.own_remarks(study)

    def describe_no_plan(self, study: Study, cases: Sequence[Case]) -> str:
        return tr("No plan for: {cases}.", cases=listed(self.name_of(study, case) for case in cases))

    def own_remarks(self, study: Study) -> Iterator[str]:
        yield from ()


class Replanning(Searching):
    """A study that searches for a plan at each of several values of one number."""

    first_version = 1
    needs_risk = True
    value_label: str
    columns: str  # the keys in `figures` that its table shows
    scales_demand = False  # a case's value is a multiple of the demand

    problem_at: Callable[..., Problem]  # (problem, terms, value) gives the problem of a case
    case_name: Callable[[str], str]  # from its value, names a case as a scenario
    no_plan: Callable[[str], str]  # from its value, says that a case has no plan

    def problem_of(self, problem: Problem, study: Study, case: Case) -> Problem:
        return self.problem_at(problem, study.terms, case.value)

    def name_of(self, study: Study, case: Case) -> str:
        return self.case_name(amount(case.value))

    def demand_of(self, study: Study, case: Case) -> float:
        return case.value if self.scales_demand else 1.0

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

    def describe_no_plan(self, study: Study, cases: Sequence[Case]) -> str:
        return self.no_plan(listed(amount(case.value) for case in cases))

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
