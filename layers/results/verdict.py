"""What a result comes to, in the sentences that head it in the dock, in Processing and in the report."""

from __future__ import annotations

from ...solver.language import amount, listed, sentences, tr
from ...solver.studies.differences import differences
from ...solver.text.summary import describe_parcels, describe_subsidy, large_money, money
from .basis import Baseline
from .result import Result

#: Assumptions that a plan may choose otherwise than today does, or that do not bear on the cost.
CHOICES = (
    "required",
    "excluded",
    "max_stations",
    "bound",
    "yards",
    "stations",
    "rents",
    "room",
    "radius",
    "correlation",
    "carriers",
    "fares",
)


def headline(result: Result) -> str:
    """The profit only if the planner has given the prices that it rests on."""
    totals, basis = result.evaluation.totals, result.basis
    if not basis.has_income:
        return tr("Cost ¥{amount} a day", amount=money(totals.cost))
    is_subsidised = basis.has_subsidy and totals.subsidy > 0
    profit = totals.profit if is_subsidised else totals.income - totals.cost
    text = (
        tr("Profit ¥{amount} a day", amount=money(profit))
        if profit >= 0
        else tr("Loss ¥{amount} a day", amount=money(-profit))
    )
    return tr("{profit}, subsidy included", profit=text) if is_subsidised else text


def comparisons(result: Result) -> list[str]:
    """With today's network, and with the plan that it was made from."""
    return [*_saving(result), *filter(None, [result.basis.origin])]


def money_lines(result: Result) -> list[str]:
    totals = result.evaluation.totals
    values = {"yearly": large_money(totals.cost * result.days_a_year), "days": result.days_a_year}
    lines = [describe_subsidy(totals)] if result.basis.has_income else []
    if totals.freight and not result.parcel_kg:
        tonne = money(1000 * totals.cost / totals.freight)
        return [
            *lines,
            tr("The cost is ¥{yearly} in a year of {days} days, or ¥{tonne} a tonne.", tonne=tonne, **values),
        ]
    yearly = tr("The cost is ¥{yearly} in a year of {days} days.", **values)
    return [*lines, sentences([yearly, *describe_parcels(totals, result.parcel_kg)])]


def unlike_today(result: Result, today: Baseline) -> list[str]:
    """The assumptions that bear on the cost, and with which today was not priced."""
    own = {
        key: value
        for key, value in result.assumptions.items()
        if key not in CHOICES and not key.endswith((".income", ".subsidy"))
    }
    rents = today.assumptions.get("rent_of", {})
    has_other_rents = any(rents.get(station.id, station.rent) != station.rent for station in result.problem.stations)
    return [*(each.label for each in differences(today.assumptions, own)), *[tr("Rent")] * has_other_rents]


def _saving(result: Result) -> list[str]:
    if (today := result.basis.today) is None:
        return []
    was, now = today.figures, result.key_figures
    values = {"gap": money(abs(was.cost - now.cost)), "pct": f"{100 * abs(was.cost - now.cost) / (was.cost or 1):.0f}"}
    if now.cost <= was.cost:
        text = tr("It saves ¥{gap} a day ({pct} %) against today.", **values)
    else:
        text = tr("It costs ¥{gap} a day ({pct} %) more than today.", **values)
    changes = {
        key: f"{amount(round(getattr(was, key)))} → {amount(round(getattr(now, key)))}"
        for key in ("vehicles", "km", "hours")
    }
    lines = [sentences([text, tr("Vehicles {vehicles}, km {km}, hours {hours}.", **changes)])]
    if unlike := unlike_today(result, today):
        labels = listed(unlike, 4)
        lines.append(
            tr("That is not like for like: today was priced with other {labels}. Price it again.", labels=labels)
        )
    if today.faults:
        lines.append(tr("Today's routes break rules that this plan keeps: {count}.", count=today.faults))
    return lines
