"""What the express firms save by delivering together, and how they could split the cost."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...formats.documents import Json
from ...language import amount, listed, sentences, tr
from ...model.figures import SAME_COST
from ...model.limits import MOST_TOGETHER
from ...model.plan import Plan
from ...model.problem import Problem
from ...text.summary import large_money, large_number
from ...text.tabular import Cell, Rough, Table
from ..drawing import BLUE, GREEN, GREY, legend_above, plain_numbers
from ..effort import Effort
from ..firms.groups import GroupSearch, problem_of_group, with_only_firms
from ..firms.splits import better_alone, shapley
from ..kind import FUNDING, Searching
from ..study import STOPPED, Case, Study
from ..terms import budget_terms
from .subsidy import PARCEL_KG

SPLITS = ("by_freight", "shapley")
MARGIN = 0.02  # the share of its cost by which a firm's or a group's plan may miss what a search of its own finds


class Joint(Searching):
    name = "joint"
    purpose = FUNDING
    case_keys = ("firms", "share", "rough")

    def __init__(self) -> None:
        self.title = tr("What do the firms save together?")
        self.subject = tr("Joint delivery")
        self.help = tr("Plans for each express firm alone and for every group of them, and splits the joint cost.")
        self.terms = budget_terms(90.0)

    def lack(self, problem: Problem, plan: Plan, has_income: bool) -> str:
        if len(problem.firms) < 2:
            return tr(
                "This study needs the freight of at least two express firms. Give the villages a column for each "
                "firm, or a row for each firm, and plan again."
            )
        if len(problem.firms) > MOST_TOGETHER:
            return tr(
                "There are {count} firms, and this study takes at most {most}. Count the smallest ones as one firm.",
                count=len(problem.firms),
                most=MOST_TOGETHER,
            )
        if not any(village.freight for village in problem.villages):
            return tr("The villages have no freight, so there is nothing to share.")
        return ""

    def run(self, study: Study, problem: Problem, plan: Plan, effort: Effort) -> Study:
        cases = GroupSearch(problem, effort, study.base.overhead).run(plan)
        costs = {group: case.cost for group, case in cases.items() if not case.faults}
        everyone, alone = max(cases, key=len), [group for group in cases if len(group) == 1]
        figures: Json = dict.fromkeys(("saving", *SPLITS))
        if everyone in costs:
            freight = sum(cases[group].own["share"] for group in alone)
            figures["by_freight"] = {g[0]: costs[everyone] * cases[g].own["share"] / freight for g in alone}
        if len(costs) == len(cases):
            figures |= {"saving": sum(costs[group] for group in alone) - costs[everyone], "shapley": shapley(costs)}
        figures["better_alone"] = {name: figures[name] and better_alone(costs, figures[name]) for name in SPLITS}
        figures["today"] = {firm.id: firm.today for firm in problem.firms if firm.today is not None}
        figures["days_a_year"] = problem.settings.days_a_year
        return replace(study, cases=tuple(cases.values()), figures=figures)

    def for_result(self, study: Study, problem: Problem, has_income: bool, parcel_kg: float) -> Study:
        return replace(study, terms={**study.terms, PARCEL_KG: parcel_kg})

    def problem_of(self, problem: Problem, study: Study, case: Case) -> Problem:
        group = case.own["firms"]
        own = problem_of_group(problem, group, case.own["share"])
        return own if len(group) == len(problem.firms) else with_only_firms(own, group)

    def name_of(self, study: Study, case: Case) -> str:
        firms = case.own["firms"]
        if len(firms) == 1:
            return tr("{firm} alone", firm=firms[0])
        return tr("All firms together") if len(firms) == len(_alone(study)) else _joined(firms)

    def demand_of(self, study: Study, case: Case) -> float:
        return float(case.own["share"])

    def describe_no_scenario(self, study: Study, case: Case) -> str:
        if not case.villages:
            return tr("This case has no plan.")
        return tr("Only the cost of this group was kept. Open a single firm, or all firms together.")

    def answer(self, study: Study) -> str:
        together, saving = study.cases[-1], study.figures["saving"]
        if together.faults:
            return tr("No plan was found for all firms together.")
        values = {"count": len(_alone(study)), "yearly": _yearly(study, together.cost)}
        if _is_barely_searched(study):
            return sentences([tr("Together the {count} firms cost ¥{yearly} a year.", **values), _describe_too_short()])
        if saving is None:
            return tr(
                "Together the {count} firms cost ¥{yearly} a year. The saving is not known, since a firm has no plan "
                "of its own.",
                **values,
            )
        apart = together.cost + saving
        values |= {"yearly_apart": _yearly(study, apart), "yearly_saving": _yearly(study, saving)}
        if saving <= MARGIN * apart:
            return tr(
                "Together the {count} firms cost ¥{yearly} a year, and apart ¥{yearly_apart}: no saving was found "
                "that is large enough to trust.",
                **values,
            )
        first = tr(
            "Together the {count} firms cost ¥{yearly} a year instead of ¥{yearly_apart}, and save "
            "¥{yearly_saving}, or {pct} %.",
            pct=round(100 * saving / apart),
            **values,
        )
        return sentences([first, _describe_shares(study), _describe_splits(study)])

    def own_remarks(self, study: Study) -> Iterator[str]:
        if _is_barely_searched(study):
            return
        yield tr(
            "“Alone” is a firm's own cheapest network with the same service, not what it spends today. The cost that "
            "a firm adds is the mean over every order of joining, known as the Shapley value."
        )
        yield from _describe_gains(study)
        yield tr(
            "Each cost or share may miss by {pct} %, so a gap within that is not trusted.", pct=amount(100 * MARGIN)
        )
        if rough := [case for case in study.planned if case.own["rough"]]:
            yield tr(
                "The costs of {count} of the {groups} groups are rough, and may be too high. "
                "The split by added cost rests on them. A longer “Search time” helps.",
                count=len(rough),
                groups=len(study.cases),
            )
        together = study.cases[-1]
        if dearer := [c.own["firms"][0] for c in _alone(study) if c.cost > together.cost + SAME_COST and together.plan]:
            yield tr(
                "{names} alone costs more than all firms together, whose routes do not suit less freight.",
                names=listed(dearer),
            )
        yield from _describe_today(study)

    def table_cases(self, study: Study) -> list[Case]:
        alone = _alone(study)
        return [*alone, study.cases[-1], *study.cases[len(alone) : -1]]

    def table(self, study: Study) -> Table:
        days, today, rows = study.figures["days_a_year"], study.figures["today"], []
        is_short, together = _is_barely_searched(study), study.cases[-1]
        unit_kg, *unit_labels = _unit(study)
        yearly_labels = tr("Pays by freight, ¥ a year"), tr("Pays by added cost, ¥ a year")
        for case in self.table_cases(study):
            firms, is_priced = case.own["firms"], not case.faults and (case is together or not is_short)
            row: dict[str, Cell] = {
                tr("Firms"): firms[0] if len(firms) == 1 else self.name_of(study, case),
                tr("Freight, %"): Rough(100 * case.own["share"]),
                tr("Own network, ¥ a year"): large_number(days * case.cost) if is_priced else None,
            }
            paid = [] if is_short else [_paid(study, name, firms) if study.figures[name] else None for name in SPLITS]
            units = together.freight * case.own["share"] / unit_kg
            for label, daily in zip(yearly_labels, paid):
                row[label] = None if daily is None else large_number(days * daily)
            for label, daily in zip(unit_labels, paid):
                row[label] = daily / units if daily is not None and units else None
            if today:
                spent = large_number(days * sum(today[f] for f in firms)) if set(firms) <= set(today) else None
                row[tr("Spends today, ¥ a year")] = spent
            for label, count in ((tr("Stations"), len(case.stations)), (tr("Vans"), int(case.vans))):
                row[label] = count if is_priced else None
            if is_short:
                row[tr("Note")] = None if case is together else tr("search longer")
            elif any(each.own["rough"] for each in study.planned):
                row[tr("Note")] = tr("short search; may cost less") if is_priced and case.own["rough"] else None
            rows.append(row)
        return Table.of(self.title, rows)

    def has_figures(self, study: Study) -> bool:
        return not _is_barely_searched(study)

    def paper_table(self, study: Study) -> Table:
        table = self.table(study)
        return replace(table, rows=table.rows[: len(_alone(study)) + 1])

    def money_unit(self) -> str:
        return tr("Figures by the parcel or the tonne count pickups too.")

    def draw(self, study: Study, axes: Any) -> None:
        if _is_barely_searched(study):
            axes.set_axis_off()
            axes.text(0.5, 0.5, tr("No shares yet: run the study for longer."), ha="center", transform=axes.transAxes)
            return
        alone, days = _alone(study), study.figures["days_a_year"]
        firms = [case.own["firms"][0] for case in alone]
        bars = [([np.nan if case.faults else large_number(days * case.cost) for case in alone], GREY, tr("Alone"))]
        for name, colour, label in zip(SPLITS, (BLUE, GREEN), (tr("Share by freight"), tr("Share by added cost"))):
            if study.figures[name]:
                bars.append(([large_number(days * study.figures[name][firm]) for firm in firms], colour, label))
        width, has_room = 0.84 / len(bars), axes.figure.get_figwidth() > 1.1 * len(firms)
        for number, (costs, colour, label) in enumerate(bars):
            places = np.arange(len(firms)) + width * (number - (len(bars) - 1) / 2)
            axes.bar(places, costs, width, color=colour, label=label)
            for place, cost in zip(places, costs) if has_room else ():
                look = {"textcoords": "offset points", "ha": "center", "fontsize": 7}
                axes.annotate(f"{cost:,.{int(cost < 1000)}f}", (place, cost), (0, 2), **look)
        is_crowded = max(map(len, firms)) * len(firms) > 7 * axes.figure.get_figwidth()
        axes.set_xticks(range(len(firms)))
        slant = {"rotation": 30, "ha": "right"} if is_crowded else {}
        axes.set_xticklabels([firm.replace("$", r"\$") for firm in firms], **slant)
        axes.set_ylabel(tr("Cost, ¥ a year"))
        axes.margins(y=0.12)
        axes.grid(False, axis="x")
        plain_numbers(axes.yaxis)
        legend_above(axes)


def _alone(study: Study) -> list[Case]:
    return [case for case in study.cases if len(case.own["firms"]) == 1]


def _is_barely_searched(study: Study) -> bool:
    """Whether a single firm's search was short, or the study was stopped before every group's was thorough.

    Such a firm or group keeps much of the joint network, which would pass for a large saving and for equal shares.
    """
    cases = study.cases if study.terms.get(STOPPED) else _alone(study)
    return any(case.own["rough"] and not case.faults for case in cases)


def _describe_too_short() -> str:
    return tr(
        "The firms were searched too briefly, alone or in groups, to tell the saving or who pays what. Run the study "
        "again to its end, with a longer “Search time”."
    )


def _unit(study: Study) -> tuple[float, str, str]:
    """The kg of a parcel, or else of a tonne, and the heading of each split in that unit."""
    if parcel_kg := study.terms.get(PARCEL_KG):
        return parcel_kg, tr("By freight, ¥ a parcel"), tr("By added cost, ¥ a parcel")
    return 1000, tr("By freight, ¥ a tonne"), tr("By added cost, ¥ a tonne")


def _joined(firms: Sequence[str]) -> str:
    return " + ".join(firms)


def _yearly(study: Study, daily: float) -> str:
    return large_money(daily * study.figures["days_a_year"])


def _paid(study: Study, split: str, firms: Sequence[str]) -> float:
    return float(sum(study.figures[split][firm] for firm in firms))


def _leavers(study: Study, split: str) -> list[tuple[Case, float]]:
    """The groups that are better off alone, each with its gain a day. Trusted gains come first, the largest leading."""
    groups = {tuple(group) for group in study.figures["better_alone"][split] or ()}
    cases = [case for case in study.cases if tuple(case.own["firms"]) in groups]
    gains = ((case, _paid(study, split, case.own["firms"]) - case.cost) for case in cases)
    return sorted(gains, key=lambda pair: (not _is_trusted(*pair), -pair[1]))


def _is_trusted(case: Case, gain: float) -> bool:
    """A gain is the gap between a share and a cost, and either may miss by the margin."""
    share = case.cost + gain
    return gain >= MARGIN * (share + case.cost)


def _describe_shares(study: Study) -> str:
    shares = study.figures["shapley"]
    each = (tr("{firm} ¥{yearly}", firm=firm, yearly=_yearly(study, daily)) for firm, daily in shares.items())
    return tr("Split by the cost that each firm adds, they pay a year: {shares}.", shares=listed(each, MOST_TOGETHER))


def _describe_splits(study: Study) -> str:
    by_freight, by_shapley = (
        listed((_joined(case.own["firms"]) for case, gain in _leavers(study, split) if _is_trusted(case, gain)), 2)
        for split in SPLITS
    )
    if by_freight and by_shapley:
        return tr(
            "Neither split suits everyone: better off alone are {by_freight} if the cost is split by freight, and "
            "{by_shapley} if by added cost.",
            by_freight=by_freight,
            by_shapley=by_shapley,
        )
    if all(_leavers(study, split) for split in SPLITS) and (by_freight or by_shapley):
        return tr(
            "{split}, {names} would be better off alone. Under the other split, no gain is large enough to trust.",
            split=tr("Split by freight") if by_freight else tr("Split by added cost"),
            names=by_freight or by_shapley,
        )
    if by_freight:
        return tr(
            "Split that way, no firm or group was found better off alone; split by freight, {names} would be.",
            names=by_freight,
        )
    if by_shapley:
        return tr(
            "Split by freight, no firm or group was found better off alone; split by added cost, {names} would be.",
            names=by_shapley,
        )
    if any(_leavers(study, split) for split in SPLITS):
        return tr(
            "Under either split, no firm or group was found to gain enough by leaving for the gain to be trusted."
        )
    if any(case.own["rough"] for case in study.planned):
        return tr("No single firm is better off alone; some groups were searched too briefly to say that of them.")
    return tr("No firm or group is better off alone, whether the cost is split that way or by freight.")


def _describe_gains(study: Study) -> Iterator[str]:
    for split, label in zip(SPLITS, (tr("Split by freight"), tr("Split by added cost"))):
        for case, gain in _leavers(study, split)[:1]:
            values = {"split": label, "names": _joined(case.own["firms"]), "yearly": _yearly(study, gain)}
            if not _is_trusted(case, gain):
                yield tr("{split}, {names} would gain ¥{yearly} a year by leaving, too little to trust.", **values)
            else:
                yield tr("{split}, {names} would gain ¥{yearly} a year by leaving.", **values)


def _describe_today(study: Study) -> Iterator[str]:
    """Names the firms that would pay more, under either split, than they say that they spend."""
    splits = [study.figures[name] for name in SPLITS if study.figures[name]]
    today = study.figures["today"] if splits else {}
    if losers := [firm for firm, spent in today.items() if min(split[firm] for split in splits) > spent]:
        yield tr("Under either split, these firms would pay more than they spend today: {names}.", names=listed(losers))
