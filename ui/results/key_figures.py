"""The few figures on which a result opens."""

from __future__ import annotations

from typing import NamedTuple

from ...layers.results.result import Result
from ...layers.results.verdict import with_pickups
from ...solver.language import amount, is_chinese, tr
from ...solver.text.summary import describe_stations, large_money, money


class Figure(NamedTuple):
    value: str
    label: str
    is_money: bool = False
    mend: str = ""  # the setting without which there is no value


def _yearly(label: str, sum_: float) -> Figure:
    return Figure(tr("¥{yearly}", yearly=large_money(sum_)), label, True)


def key_figures(result: Result) -> list[Figure]:
    totals, days, plan = result.evaluation.totals, result.days_a_year, result.plan
    figures = [_yearly(tr("cost a year ({days} days)", days=days), totals.cost * days)]
    if result.basis.has_income:
        figures.append(_yearly(tr("subsidy needed a year"), totals.subsidy_needed * days))
    else:
        price = "VAN_INCOME_PER_PARCEL" if result.parcel_kg else "VAN_INCOME"
        figures.append(Figure("?", tr("subsidy: enter the income"), True, price))
    if totals.freight:
        label, units = (tr("cost a parcel"), result.parcel_kg) if result.parcel_kg else (tr("cost a tonne"), 1000)
        figures.append(
            Figure(tr("¥{sum}", sum=money(totals.cost * units / totals.freight)), with_pickups(result, label), True)
        )
    if result.spent_once and not plan.is_today:
        figures.append(_yearly(tr("invested once; the cost repays it"), result.spent_once))
    is_one = len(result.township_stations) == 1 and not result.yards and not is_chinese()
    stations = tr("station") if is_one else tr("stations")
    every = amount(result.village_count)
    vehicles = [len({day.label for day in own}) for own in (result.evaluation.truck_days, result.evaluation.van_days)]
    return [
        *figures,
        Figure(
            amount(len(result.served.villages)),
            tr("of {count} villages", count=every) if result.left_out else tr("villages"),
        ),
        Figure(describe_stations(len(result.township_stations), len(result.yards)), stations),
        Figure(" + ".join(map(amount, vehicles)), tr("trucks + vans")),
    ]
