"""The paper's first chapter: what is asked for, once and each year."""

from __future__ import annotations

from collections.abc import Iterator

from ....layers.results.result import Result
from ....layers.results.verdict import describe_proviso, describe_today, objection
from ....solver.language import labelled, sentences, tr, with_and
from ....solver.studies.appraisal.cash_flow import CashFlow
from ....solver.studies.appraisal.wording import describe_return
from ....solver.studies.catalogue import kind_of
from ....solver.text.spending import describe_omissions
from ....solver.text.summary import describe_rate, large_money, money
from ....solver.text.tabular import Cell, Table
from ...layout.blocks import ALERT, Grid, Headline, Section, paragraphs, without_zero_columns
from .. import key_figures
from ..key_figures import Figure, sum_of, yearly
from .funding import newly_spent, programme, running_loss, set_subsidy

MOST_YEARS_ACROSS = 8  # that fit side by side; the chapter on the years has them all


def request(result: Result) -> Section:
    cost = [_cost(result), *describe_omissions(result.problem, result.evaluation), *_saving(result)]
    verdict = _good_verdict(result)
    cautions = [text for text in key_figures.cautions(result) if not (verdict and text.endswith(verdict))]
    asked = [*_programme(result), verdict and labelled(tr("For the operator"), verdict), *_break_even(result)]
    blocks = [
        Headline(key_figures.with_bases(result, _money_figures(result))),
        *paragraphs([*_update(result), *cautions], ALERT),
        *paragraphs([sentences(asked)]),
        *_by_year(result),
        *paragraphs([sentences(cost)]),
    ]
    return Section(tr("Today's network") if result.plan.is_today else tr("What is asked for"), blocks)


def _update(result: Result) -> Iterator[str]:
    """An update's money is the whole network's, and must not pass for a further request."""
    if not result.update:
        return
    texts = [
        tr("This updates an adopted plan. Its yearly sums take the place of that plan's, and are not added to them.")
    ]
    if result.investments:
        sums = {"yearly": large_money(result.spent_once), "yearly_new": large_money(newly_spent(result))}
        texts.append(tr("Of the investments of ¥{yearly}, ¥{yearly_new} is new, if added vehicles are bought.", **sums))
    if result.investments and programme(result):
        texts.append(tr("The study of the years takes all of them to be still to pay."))
    yield sentences(texts)


def _good_verdict(result: Result) -> str:
    """That the programme pays back, if the study has no warning to add. It then stands in the text, not as an alert."""
    if (cash := programme(result)) is None or cash.payback is None:
        return ""
    verdict = kind_of("years").caveat(result.studies["years"])
    return verdict if verdict == describe_return(cash) else ""


def _money_figures(result: Result) -> Iterator[Figure]:
    is_built = bool(result.investments) and not result.plan.is_today
    if cash := programme(result):
        yield from _programme_figures(cash)
    elif is_built and result.update:
        yield tr("Spent once, beyond the adopted plan"), sum_of(newly_spent(result))
    elif is_built:
        yield key_figures.spent_once(result)
    if result.basis.has_income and not cash:
        if is_built and (needed := result.evaluation.totals.subsidy_needed):
            yield tr("Subsidy a year, if the county invests"), sum_of(running_loss(result) * result.days_a_year)
            yield tr("Subsidy a year, if the operator invests"), sum_of(needed * result.days_a_year)
        else:
            yield key_figures.subsidy_needed(result)
    yield key_figures.cost(result)
    if not (result.basis.has_income or cash):
        yield from key_figures.unit_cost(result)
    yield from key_figures.saving(result)


def _programme_figures(cash: CashFlow) -> Iterator[Figure]:
    if cash.grants:
        over_years = tr("Grants up to year {number}", number=len(cash.years))
        yield tr("Grants, paid once") if cash.grants == cash.years[0].grants else over_years, sum_of(cash.grants)
    if cash.subsidy:
        yield tr("Subsidy in year 1"), sum_of(cash.years[0].subsidy)
        yield tr("Public money up to year {number}", number=len(cash.years)), sum_of(cash.public_money)


def _programme(result: Result) -> Iterator[str]:
    if (cash := programme(result)) is None:
        return
    first, last, asked = cash.years[0], len(cash.years), []
    if cash.grants:
        grants = {"yearly": large_money(cash.grants), "yearly_outlay": large_money(cash.outlay)}
        asked.append(tr("grants of ¥{yearly} towards investments of ¥{yearly_outlay}", **grants))
    if cash.subsidy:
        asked.append(tr("a subsidy of ¥{yearly} in all", yearly=large_money(cash.subsidy)))
    yield tr("Up to year {number}, the public is asked for {sums}.", number=last, sums=with_and(asked))
    if cash.grants and cash.outlay > first.outlay:
        yield tr("Of those investments, ¥{yearly} falls in year 1.", yearly=large_money(first.outlay))
    if last > MOST_YEARS_ACROSS:
        yield tr("Year 1 takes ¥{yearly} of the public money.", yearly=large_money(first.grants + first.subsidy))


def _by_year(result: Result) -> Iterator[Grid]:
    """What each year's budget must hold."""
    cash = programme(result)
    if cash is None or not 1 < len(cash.years) <= MOST_YEARS_ACROSS:
        return
    parts = {tr("Grants"): [year.grants for year in cash.years], tr("Subsidy"): [year.subsidy for year in cash.years]}
    parts = {name: sums for name, sums in parts.items() if any(sums)}
    if has_total := len(parts) > 1:
        parts[tr("Total")] = [year.grants + year.subsidy for year in cash.years]
    rows: list[list[Cell]] = [[name, *map(large_money, [*sums, sum(sums)])] for name, sums in parts.items()]
    years = (tr("Year {number}", number=number) for number in range(1, len(cash.years) + 1))
    table = Table("", [tr("Public money, ¥"), *years, tr("Total")], rows)
    yield Grid(without_zero_columns(table), has_total, is_dense=True)


def _break_even(result: Result) -> Iterator[str]:
    """The least that the plan's own year needs. After a programme it is only the yardstick."""
    totals, is_built = result.evaluation.totals, bool(result.investments) and not result.plan.is_today
    cash = programme(result)
    if is_built and result.update and not cash:
        yield tr("The whole network takes ¥{yearly} to build and buy.", yearly=large_money(result.spent_once))
    elif is_built and not cash:
        yield tr("Building and buying take ¥{yearly} once.", yearly=large_money(result.spent_once))
    elif result.investments and result.plan.is_today:
        yield tr(
            "These sums hold ¥{yearly} a year of capital charges, as if all were new. That is no money spent now.",
            yearly=yearly(result, result.capital_charges),
        )
    if not result.basis.has_income:
        yield tr("No full price of carriage has been set, so neither profit nor subsidy is stated.")
        return
    gap = {"yearly": yearly(result, totals.income - totals.cost)}
    if totals.freight and totals.subsidy_needed:
        gap["rate"] = describe_rate(totals.subsidy_needed, totals.freight, result.parcel_kg)
    needed = tr("¥{yearly} a year, or {rate}", **gap) if "rate" in gap else tr("¥{yearly} a year", **gap)
    if not totals.subsidy_needed:
        yield tr("No subsidy is needed: the profit is ¥{yearly} a year.", **gap)
    elif cash and cash.grants:
        yield tr("Without grants and at today's demand, breaking even would need a subsidy of {needed}.", needed=needed)
    elif cash:
        yield tr("At today's demand, breaking even would need a subsidy of {needed}.", needed=needed)
    elif is_built:
        if loss := running_loss(result):
            yield tr(
                "If the county pays that, running needs a subsidy of ¥{yearly} a year.", yearly=yearly(result, loss)
            )
        else:
            yield tr("If the county pays that, running needs no subsidy.")
        yield tr("If the operator pays it, breaking even needs a subsidy of {needed}.", needed=needed)
    else:
        yield tr("Breaking even needs a subsidy of {needed}.", needed=needed)
    yield describe_proviso(result)
    if (subsidy := set_subsidy(result)) and not cash:
        values = {"yearly_subsidy": yearly(result, subsidy), "yearly": yearly(result, totals.profit)}
        if totals.profit >= 0:
            yield tr("At the rates set, the subsidy is ¥{yearly_subsidy} a year, and the profit ¥{yearly}.", **values)
        else:
            yield tr("At the rates set, the subsidy is ¥{yearly_subsidy} a year, and the loss ¥{yearly}.", **values)


def _cost(result: Result) -> str:
    """A sentence that names what the cost holds, since a budget has more: buildings, sorting, management."""
    totals = result.evaluation.totals
    parts = dict.fromkeys(item.words for item in result.cost_items if item.cost)
    return tr(
        "A year of {days} working days costs ¥{yearly} (¥{daily} a day), for {parts} only.",
        days=result.days_a_year,
        yearly=yearly(result, totals.cost),
        daily=money(totals.cost),
        parts=with_and(list(parts) or ["—"]),
    )


def _saving(result: Result) -> Iterator[str]:
    if (today := result.basis.today) is None:
        return
    if found := objection(result, today):
        yield found.text
        return
    was, now = today.figures, result.key_figures
    values = {
        "yearly_today": yearly(result, was.cost),
        "yearly": yearly(result, was.cost - now.cost),
        "pct": f"{100 * abs(was.cost - now.cost) / (was.cost or 1):.1f}",
    }
    if now.cost <= was.cost:
        yield tr("Today's network costs ¥{yearly_today} a year, so the plan saves ¥{yearly} ({pct} %).", **values)
    else:
        yield tr("Today's network costs ¥{yearly_today} a year, so the plan costs ¥{yearly} ({pct} %) more.", **values)
    yield describe_today(result, today)
