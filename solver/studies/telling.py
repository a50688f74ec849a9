"""Each study as a title and a plain answer: the same in the dock, the report, Processing and the command."""

from __future__ import annotations

import math

from ..language import amount, tr
from ..summary import describe_chance, money, rate_for
from .study import COMPARISON, EDIT, GROWTH, SAFETY, STATIONS, SUBSIDY, Case, Study


def titles() -> dict[str, str]:
    return {
        SUBSIDY: tr("How much subsidy?"),
        GROWTH: tr("When can the subsidy end?"),
        SAFETY: tr("How much safety?"),
        STATIONS: tr("How many stations?"),
        COMPARISON: tr("Two plans side by side"),
        EDIT: tr("The price of an edited plan"),
    }


def least_subsidy(case: Case, margin_pct: float = 0) -> float:
    """A day, for a profit of that share of the cost."""
    return max(case.cost * (1 + margin_pct / 100) - case.income, 0.0)


def break_even(study: Study) -> Case | None:
    """The least multiple of demand from which on no case makes a loss without subsidy."""
    last_loss = max((case.value for case in study.planned if case.income < case.cost), default=0)
    return next((case for case in study.planned if case.value > last_loss), None)


def answer(study: Study) -> str:
    if study.kind == SUBSIDY:
        return _subsidy(study)
    if study.kind in (COMPARISON, EDIT):
        return _comparison(study)
    if not study.planned:
        return tr("No case of this study has a plan.")
    return {GROWTH: _growth, SAFETY: _safety, STATIONS: _stations}[study.kind](study)


def remarks(study: Study) -> list[str]:
    """Why a case has no plan, which rules it breaks, and what the reader should not miss."""
    return [*study.notes, *_findings(study)]


def _findings(study: Study) -> list[str]:
    if study.kind in (COMPARISON, EDIT):
        other, faults = study.cases[0], [*study.base.faults, *study.cases[0].faults]
        differs = other.stations and not faults and not math.isclose(other.freight, study.base.freight)
        return faults + (
            [tr("The two plans do not move the same freight, so compare their costs with care.")] if differs else []
        )
    lines = [
        tr("No plan at {value}. {why}", value=amount(case.value), why=" ".join(case.faults))
        for case in study.cases
        if case.faults
    ]
    profits = [case.income - case.cost for case in study.planned]
    if study.kind == GROWTH and profits != sorted(profits):
        lines.append(tr("Profit dips where demand calls for one more vehicle or station."))
    if study.terms.get("unlimited"):
        return [tr("Vehicles have no capacity limit in this study, as in the paper."), *lines]
    again = next((case for case in study.planned if case.value == study.base.value), study.base)
    if again.cost < study.base.cost * (1 - 1e-4):
        saving = money(study.base.cost - again.cost)
        lines.append(
            tr("The study searched on from the plan, and found one that is ¥{saving} a day cheaper.", saving=saving)
        )
    return lines


def _subsidy(study: Study) -> str:
    base, margin = study.base, study.terms["margin"]
    if not (needed := least_subsidy(base, margin)):
        return tr(
            "No subsidy is needed: without one the profit is ¥{profit} a day.", profit=money(base.income - base.cost)
        )
    if not base.freight:
        return tr("Breaking even needs a subsidy of ¥{needed} a day.", needed=money(least_subsidy(base)))
    values = {
        "rate": f"{rate_for(needed, base.freight):g}",
        "day": money(needed),
        "year": amount(round(needed * study.terms["days"])),
        "goal": tr("earn a margin of {pct} %", pct=amount(margin)) if margin else tr("break even"),
    }
    return tr(
        "To {goal} the firm needs ¥{rate} a kg, on either leg or shared between them; that costs the government "
        "¥{day} a day and ¥{year} a year.",
        **values,
    )


def _growth(study: Study) -> str:
    case, growth = break_even(study), study.terms["growth"]
    losses = [each.value for each in study.planned if each.income < each.cost]
    if losses and losses[0] > 1 >= study.planned[0].value:
        return tr(
            "The firm is profitable without subsidy today, but only just: at {multiple} times today's demand it needs "
            "more vehicles or stations, and makes a loss.",
            multiple=amount(losses[0]),
        )
    if case is None and not study.cases[-1].stations:
        return tr(
            "Up to {multiple} times today's demand the firm makes a loss without subsidy; for more there is no plan.",
            multiple=amount(study.planned[-1].value),
        )
    if case is None:
        return tr(
            "Even at {multiple} times today's demand the firm makes a loss without subsidy.",
            multiple=amount(study.planned[-1].value),
        )
    if case.value <= 1:
        return tr("The firm is profitable without subsidy at today's demand, so the subsidy can end now.")
    if not growth:
        return tr("The firm needs no subsidy from {multiple} times today's demand.", multiple=amount(case.value))
    return tr(
        "The firm needs no subsidy from {multiple} times today's demand; at {pct} % growth a year, "
        "that is from {year}.",
        multiple=amount(case.value),
        pct=amount(growth),
        year=int(study.terms["year"]) + math.ceil(math.log(case.value) / math.log1p(growth / 100) - 1e-9),
    )


def _safety(study: Study) -> str:
    least, most = study.planned[0], study.planned[-1]
    best = min(study.planned, key=lambda case: (round(case.cost + case.overflow_cost, 2), -case.value))
    return tr(
        "Cost and overflow trips together are least at {best} % safety (overflows: {often}); "
        "{most} % costs ¥{more} a day more than {least} %.",
        best=amount(best.value),
        often=describe_chance(best.overflow),
        most=amount(most.value),
        more=money(most.cost - least.cost),
        least=amount(least.value),
    )


def _stations(study: Study) -> str:
    best, costs = min(study.planned, key=lambda case: case.cost), {case.value: case.cost for case in study.planned}
    tried = {case.value for case in study.cases}
    sides = [
        tr("With {count} it is ¥{more} more.", count=amount(count), more=money(costs[count] - best.cost))
        if count in costs
        else tr("With {count} there is no plan.", count=amount(count))
        for count in (best.value - 1, best.value + 1)
        if count in tried
    ]
    first = tr(
        "Of the numbers tried, the cheapest is {count}, at ¥{cost} a day.",
        count=amount(best.value),
        cost=money(best.cost),
    )
    return " ".join([first, *sides])


def _comparison(study: Study) -> str:
    base, other = study.base, study.cases[0]
    if not (base.stations and other.stations):
        return tr("The plan cannot be priced.")
    values = {"other": other.name, "base": base.name, "gap": money(abs(other.cost - base.cost))}
    if abs(other.cost - base.cost) < 0.005:
        text = tr("“{other}” costs the same as “{base}”.", **values)
    elif other.cost > base.cost:
        text = tr("“{other}” costs ¥{gap} a day more than “{base}”.", **values)
    else:
        text = tr("“{other}” costs ¥{gap} a day less than “{base}”.", **values)
    if broken := len(base.faults) + len(other.faults):
        return text + " " + tr("Broken rules: {count}. It cannot be driven as it is.", count=broken)
    return text + " " + tr("Villages with another station: {count}.", count=int(study.terms["moved"]))
