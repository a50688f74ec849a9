"""Which assumption matters most: each is lowered and raised in turn, and the county is planned again."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from ...language import amount, listed, sentences, tr, with_and
from ...model.plan import Plan
from ...model.problem import Problem
from ...text.summary import large_money
from ...text.tabular import Cell, Table
from ..drawing import BLUE, FAINT, INK, ORANGE, legend_above
from ..effort import Effort
from ..kind import TESTING, Searching
from ..precision import (
    describe_absence,
    describe_margin,
    describe_other_routes,
    describe_other_stations,
    has_settled,
    margin_of,
)
from ..study import NO_PRICES, STOPPED, Case, Study
from ..terms import Percent, budget_terms
from ..weighing.varied_plans import (
    DEMAND,
    FACTORS,
    FIRST,
    FUEL,
    INCOME,
    STATIONS,
    TIME,
    VEHICLES,
    Variant,
    VariedPlans,
    varied,
)

NAMED = 3  # cases in one sentence


class Sensitivity(Searching):
    name = "sensitivity"
    purpose = TESTING
    case_keys = ("factor", "times", "kept_cost")

    def __init__(self) -> None:
        self.title = tr("Which assumption matters most?")
        self.subject = tr("What the figures depend on")
        self.help = tr(
            "Lowers and raises demand, costs, times and income, one at a time, and plans again. It shows how far "
            "each moves the deficit, and whether the stations stay the right ones."
        )
        change = tr("By how much each assumption is lowered and raised.")
        self.terms = [Percent("change", tr("Change each by"), change, 20.0, 0.1, 95, "%"), *budget_terms(60.0)]

    def run(self, study: Study, problem: Problem, plan: Plan, effort: Effort) -> Study:
        """A case's `kept_cost` is that of its cheapest plan with the first case's stations, if one was found."""
        multiples = [round(1 + sign * study.terms["change"], 12) for sign in (-1, 1)]
        variants = [Variant(factor, times) for factor in FACTORS for times in multiples]
        plans = VariedPlans(problem, plan, [variant for variant in variants if variant.factor != INCOME], effort)
        plans.search()
        first, *others = cases = [plans.case(variant, number) for number, variant in enumerate([FIRST, *variants])]
        days = problem.settings.days_a_year
        deficit = (first.cost - first.income) * days
        swing: dict[str, list[float | None]] = {factor: [] for factor in FACTORS}
        for case in others:
            swing[case.own["factor"]].append((case.cost - case.income) * days - deficit if case.plan else None)
        figures = {
            "deficit": deficit,
            "swing": swing,
            "open_in": dict(Counter(station for case in cases if case.plan for station in case.plan.stations)),
            "margin": margin_of([case for case in cases if case.own["factor"] != INCOME], effort, plans.last_gain),
            "days_a_year": days,
        }
        return replace(study, cases=tuple(cases), figures=figures)

    def for_result(self, study: Study, problem: Problem, has_income: bool, parcel_kg: float) -> Study:
        """Without the planner's own income the study speaks of cost, since an example's would outweigh all else."""
        return study if has_income else replace(study, terms={**study.terms, NO_PRICES: 1})

    def problem_of(self, problem: Problem, study: Study, case: Case) -> Problem:
        return varied(problem, case.own["factor"], case.own["times"])

    def name_of(self, study: Study, case: Case) -> str:
        if case.own["factor"] is None:
            return tr("the cheapest plan")
        return tr("{factor} {change} %", factor=_labels()[case.own["factor"]], change=_signed(case.own["times"] - 1))

    def demand_of(self, study: Study, case: Case) -> float:
        return case.own["times"] if case.own["factor"] == DEMAND else 1.0

    def answer(self, study: Study) -> str:
        """A study that was stopped has not come to the searches that keep the stations."""
        stations = "" if study.terms.get(STOPPED) else self._describe_stations(study)
        return sentences([describe_other_stations(study), _describe_leader(study), stations])

    def _describe_stations(self, study: Study) -> str:
        _, *cases = self.table_cases(study)
        if lacking := [self.name_of(study, case) for case in cases if not case.has_plan]:
            return tr("No plan was found for {cases}.", cases=listed(lacking, NAMED))
        if failing := [self.name_of(study, case) for case in cases if case.own["kept_cost"] is None]:
            return tr("No plan that keeps the same stations was found for {cases}.", cases=listed(failing, NAMED))
        worst = max(cases, key=lambda case: case.own["kept_cost"] - case.cost)
        if (regret := worst.own["kept_cost"] - worst.cost) < study.figures["margin"]:
            if has_settled(study):
                return tr("The choice of stations holds in every case: no others would save enough to tell.")
            return tr("No other stations were clearly cheaper in any case, but the searches were too short to be sure.")
        return tr(
            "Other stations would be cheaper in some cases, by up to ¥{yearly} a year ({case}).",
            yearly=large_money(regret * study.figures["days_a_year"]),
            case=self.name_of(study, worst),
        )

    def remarks(self, study: Study) -> Iterator[str]:
        if study.terms.get(NO_PRICES):
            yield tr("No income was entered, so the study shows the cost in place of the deficit.")
        yield from super().remarks(study)

    def own_remarks(self, study: Study) -> Iterator[str]:
        yield from describe_other_routes(study)
        cases = [case for case in self.table_cases(study) if case.has_plan]
        counts = Counter(station for case in cases for station in case.stations)
        if own := [tr("{name} in {count}", name=name, count=counts[name]) for name in study.cases[0].stations]:
            yield tr(
                "Of the {count} plans, each station is open in so many: {stations}.",
                count=len(cases),
                stations=listed(own),
            )
        yield describe_margin(study)

    def table_cases(self, study: Study) -> list[Case]:
        return [study.cases[0], *(case for bar in _bars(study) for case in bar.cases)]

    def table(self, study: Study) -> Table:
        days, rows = study.figures["days_a_year"], []
        for case in self.table_cases(study):
            kept = case.own["kept_cost"]
            row: dict[str, Cell] = {
                tr("Cost a day"): case.cost,
                tr("Cost a year") if study.terms.get(NO_PRICES) else tr("Deficit a year"): _yearly(study, case),
                tr("Change a year"): _yearly(study, case) - _yearly(study, study.cases[0]),
                tr("Extra a year for the same stations"): describe_absence(study)
                if kept is None
                else (kept - case.cost) * days,
                tr("Trucks"): int(case.trucks),
                tr("Vans"): int(case.vans),
                tr("Open stations"): tr(", ").join(case.stations),
            }
            rows.append({tr("Case"): self.name_of(study, case)} | (row if case.has_plan else {}))
        return Table.of(self.title, rows)

    def paper_table(self, study: Study) -> Table:
        """With a year's money as the paper writes it, and the stations only counted."""
        whole, rows = self.table(study), list[list[Cell]]()
        for case, (name, _, *yearly, trucks, vans, _) in zip(self.table_cases(study), whole.rows):
            sums = (large_money(cell) if isinstance(cell, float) else cell for cell in yearly)
            rows.append([name, *sums, len(case.stations) if case.has_plan else None, trucks, vans])
        return Table(self.title, [whole.header[0], *whole.header[2:5], tr("Stations"), *whole.header[5:7]], rows)

    def money_headings(self) -> Sequence[str]:
        return (
            tr("Cost a day"),
            tr("Cost a year"),
            tr("Deficit a year"),
            tr("Change a year"),
            tr("Extra a year for the same stations"),
        )

    def money_unit(self) -> str:
        return tr("Money is in ¥ a year.")

    def draw(self, study: Study, axes: Any) -> None:
        """A tornado chart: the widest bar is on top, and a grey band shows what is too small to trust."""
        bars, change = _bars(study), study.terms["change"]
        for side, (colour, sign) in enumerate(((BLUE, -1), (ORANGE, 1))):
            swings, rows = [bar.swings[side] for bar in bars], [row + 0.2 * sign for row in range(len(bars))]
            label = tr("{change} %", change=_signed(sign * change))
            axes.barh(rows, [swing or 0 for swing in swings], 0.4, color=colour, label=label)
            for row, swing in zip(rows, swings):
                text = describe_absence(study) if swing is None else _signed_money(swing)
                offset, end = (-2, "right") if swing and swing < 0 else (2, "left")
                axes.annotate(
                    text, (swing or 0, row), (offset, 0), textcoords="offset points", ha=end, va="center", fontsize=7
                )
        margin = study.figures["margin"] * study.figures["days_a_year"]
        axes.barh(
            0, 2 * margin, 4 * len(bars), -margin, color=FAINT, alpha=0.5, zorder=0, label=tr("Too small to trust")
        )
        axes.axvline(0, color=INK, linewidth=0.8)
        reach = (1.9 if axes.figure.get_figwidth() < 5 else 1.3) * max(
            margin, *(abs(swing or 0) for bar in bars for swing in bar.swings)
        ) or 1
        of_cost = study.terms.get(NO_PRICES)
        axes.set_xlabel(tr("Change in the cost, ¥ a year") if of_cost else tr("Change in the deficit, ¥ a year"))
        axes.set(xlim=(-reach, reach), ylim=(len(bars) - 0.5, -0.5), xticks=[], yticks=range(len(bars)))
        axes.set_yticklabels([_labels()[bar.factor] for bar in bars])
        axes.grid(False)
        legend_above(axes)


def _labels() -> dict[str, str]:
    return {
        DEMAND: tr("demand"),
        VEHICLES: tr("vehicles and drivers"),
        FUEL: tr("cost by the km"),
        STATIONS: tr("cost of stations"),
        TIME: tr("driving and stop times"),
        INCOME: tr("income by the kg"),
    }


def _signed(share: float) -> str:
    return ("−" if share < 0 else "+") + amount(abs(100 * share))


def _signed_money(value: float) -> str:
    return ("−" if value < 0 else "+") + large_money(abs(value))


def _yearly(study: Study, case: Case) -> float:
    """The case's deficit, or its cost where no income was entered."""
    return (case.cost - (0 if study.terms.get(NO_PRICES) else case.income)) * study.figures["days_a_year"]


class _Bar(NamedTuple):
    factor: str
    cases: list[Case]  # the low one and the high one
    swings: list[float | None]

    @property
    def reach(self) -> float:
        """How far it moves the figure on average. One side stands for both where the other has no plan."""
        known = [abs(swing) for swing in self.swings if swing is not None]
        return sum(known) / len(known) if known else 0.0


def _bars(study: Study) -> list[_Bar]:
    """The factors, from the one that matters most."""
    first, bars = _yearly(study, study.cases[0]), []
    for factor in FACTORS:
        cases = [case for case in study.cases if case.own["factor"] == factor]
        if factor != INCOME or not study.terms.get(NO_PRICES):
            bars.append(_Bar(factor, cases, [_yearly(study, c) - first if c.has_plan else None for c in cases]))
    return sorted(bars, key=lambda bar: -bar.reach)


def _describe_leader(study: Study) -> str:
    bars, margin = _bars(study), study.figures["margin"] * study.figures["days_a_year"]
    now, pct = _yearly(study, study.cases[0]), amount(100 * study.terms["change"])
    if study.terms.get(NO_PRICES):
        figure = tr("the cost of ¥{yearly} a year", yearly=large_money(now))
    elif now < 0:
        figure = tr("the profit of ¥{yearly} a year before subsidy", yearly=large_money(-now))
    else:
        figure = tr("the deficit of ¥{yearly} a year", yearly=large_money(now))
    if bars[0].reach <= margin:
        return tr("No change of {pct} % moves {figure} by enough to tell.", pct=pct, figure=figure)
    leaders = [bar for bar in bars if bar.reach > bars[0].reach - margin]
    values = {
        "factors": with_and([_labels()[bar.factor] for bar in leaders]),
        "yearly": large_money(max(abs(swing or 0) for bar in leaders for swing in bar.swings)),
    }
    if len(leaders) > 1:
        return tr(
            "What matters most, about equally, is {factors}: {pct} % more or less of one moves {figure} by up to "
            "¥{yearly}.",
            pct=pct,
            figure=figure,
            **values,
        )
    return tr(
        "What matters most is {factors}: {pct} % more or less moves {figure} by up to ¥{yearly}.",
        pct=pct,
        figure=figure,
        **values,
    )
