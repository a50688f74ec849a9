"""What a result comes to, in the sentences that head it in the dock, in Processing and in the report."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from ...solver.language import amount, bracketed, listed, sentences, tr
from ...solver.model.keys import FLEETS
from ...solver.studies.kind import Kind
from ...solver.studies.running import run_study
from ...solver.studies.study import Study
from ...solver.text.scorecard import co2_of, describe_co2, describe_people, people_of, tonnes_a_year
from ...solver.text.spending import describe_investment, describe_omissions
from ...solver.text.summary import describe_parcels, describe_subsidy, large_money, money
from .basis import Baseline
from .caveats import LEAST_WEIGHT, describe_coverage, unlimited_of
from .likeness import unlike
from .result import Result


def with_basis(result: Result, label: str) -> str:
    """The label of a sum of money, marked if that rests on estimates."""
    return tr("{label} (estimate)", label=label) if result.is_estimate else label


def with_pickups(result: Result, label: str) -> str:
    """The label of a figure by the parcel or the tonne, marked if pickups count among them."""
    return tr("{label}, pickups included", label=label) if result.has_pickups else label


def describe_pickups(result: Result) -> str:
    """What must stand beside freight, and money by the parcel or the weight. It is empty without pickups."""
    if not (result.has_pickups and (freight := result.evaluation.totals.freight)):
        return ""
    delivered = sum(village.delivery for village in result.served.villages)
    return tr(
        "Freight, and money by the parcel or the weight, count deliveries and pickups together; pickups are {pct} %.",
        pct=f"{100 * (1 - delivered / freight):.3g}",
    )


def stated_profit(result: Result) -> float | None:
    """Only from prices that the planner has given."""
    totals, basis = result.evaluation.totals, result.basis
    if not basis.has_income:
        return None
    return totals.profit if basis.has_subsidy else totals.income - totals.cost


def headline(result: Result) -> str:
    totals, profit = result.evaluation.totals, stated_profit(result)
    if profit is None:
        text = tr("Cost ¥{amount} a day", amount=money(totals.cost))
    elif profit >= 0:
        text = tr("Profit ¥{amount} a day", amount=money(profit))
    else:
        text = tr("Loss ¥{amount} a day", amount=money(-profit))
    if profit is not None and result.basis.has_subsidy and totals.subsidy:
        text = tr("{profit}, subsidy included", profit=text)
    if result.left_out:
        text = tr("{money}, for {coverage} villages", money=text, coverage=describe_coverage(result))
    return with_basis(result, text)


def comparisons(result: Result) -> list[str]:
    """With today's network, and with the plan that it was made from."""
    if result.update:
        return [result.basis.origin, *result.describe_update(), *against_today(result)]
    return [*against_today(result), *filter(None, [result.basis.origin])]


def money_lines(result: Result) -> list[str]:
    totals = result.evaluation.totals
    values = {"yearly": large_money(totals.cost * result.days_a_year), "days": result.days_a_year}
    if totals.freight and not result.parcel_kg:
        tonne = money(1000 * totals.cost / totals.freight)
        cost = tr("The cost is ¥{yearly} in a year of {days} days, or ¥{tonne} a tonne.", tonne=tonne, **values)
    else:
        yearly = tr("The cost is ¥{yearly} in a year of {days} days.", **values)
        cost = sentences([yearly, *describe_parcels(totals, result.parcel_kg)])
    investment = sentences(describe_investment(result.problem, result.evaluation, result.plan.is_today))
    costs = [
        sentences([cost, describe_pickups(result), *describe_omissions(result.problem, result.evaluation)]),
        *filter(None, [investment]),
    ]
    if not result.basis.has_income:
        return [
            *costs,
            tr("No profit or subsidy is stated until your own income is entered under Service."),
        ]
    return [sentences([describe_subsidy(totals, result.parcel_kg), describe_proviso(result)]), *costs]


def describe_proviso(result: Result) -> str:
    """What must follow a verdict on the subsidy, where much freight goes without a limit."""
    if (unlimited := unlimited_of(result)) is None:
        return ""
    return tr("That assumes room for {pct} % of the freight where no limit is set.", pct=round(100 * unlimited.share))


def scorecard_lines(result: Result) -> list[str]:
    """People served and CO₂, as far as they were given. Each has today's beside it, where both are whole and alike."""
    people, co2 = describe_people(result.served), describe_co2(result.evaluation, result.days_a_year)
    if (today := result.basis.today) is not None:
        if today.people is not None and people_of(result.served).whole is not None and today.made_up == 0:
            people.append(tr("Today's network serves {count}.", count=amount(round(today.people))))
        if co2:
            co2.append(_todays_co2(result, today))
    return [sentences(texts) for texts in (people, co2) if texts]


def _todays_co2(result: Result, today: Baseline) -> str:
    now, rates = co2_of(result.evaluation).whole, [f"{fleet}.co2_per_km" for fleet in FLEETS]
    has_same_rates = all(today.assumptions.get(key) == result.assumptions[key] for key in rates)
    if now is None or today.co2 is None or not has_same_rates or objection(result, today):
        return tr("It cannot be compared with today's.")
    return tr("Today's vehicles emit {tonnes} t.", tonnes=tonnes_a_year(today.co2, result.days_a_year))


def describe_freight(result: Result) -> str:
    """The freight of a day and of a year, in the planner's own measure."""
    kg, days = result.evaluation.totals.freight, result.days_a_year
    if parcels := result.parcels(kg):
        daily = tr("{count} parcels", count=amount(round(parcels)))
        yearly = tr("{parcels}", parcels=amount(round(parcels * days)))
    else:
        daily = tr("{kg} kg", kg=amount(round(kg)))
        yearly = tr("{tonnes} t", tonnes=amount(round(kg * days / 1000, 0 if kg * days > 1e5 else 1)))
    asides = [tr("estimate")] if result.basis.estimated_share else []
    asides.append(tr("pickups included") if result.has_pickups else tr("deliveries only"))
    label = bracketed(tr("Freight"), listed(asides))
    if days < 365:
        return tr("{freight}: {daily} a working day, {annual} a year.", freight=label, daily=daily, annual=yearly)
    return tr("{freight}: {daily} a day, {annual} a year.", freight=label, daily=daily, annual=yearly)


def study_without_search(result: Result, kind: Kind, terms: Mapping[str, float]) -> Study:
    found = run_study(kind.name, result.problem, result.plan, {"days": result.days_a_year, **terms})
    return for_result(result, kind, found)


def for_result(result: Result, kind: Kind, study: Study) -> Study:
    """The study in the planner's measure. One that judges the subsidy says where that rests on room without a limit."""
    study = study.of_part(len(result.served.villages), len(result.left_out))
    study = kind.for_result(study, result.problem, result.basis.has_income, result.parcel_kg)
    study = study if result.basis.has_subsidy else kind.without_example_subsidy(study)
    unlimited = unlimited_of(result) if kind.rests_on_income else None
    study = kind.with_townships(study, result.basis.townships) if result.basis.townships else study
    return replace(study, notes=(unlimited.text, *study.notes)) if unlimited else study


def offer(result: Result) -> str:
    """The words on the way to the cheaper plan that a study has found, if there is one."""
    if result.offered_case is None:
        return ""
    saving = (result.key_figures.cost - result.offered_case[1].cost) * result.days_a_year
    return tr("Open a plan with the same rules for ¥{yearly} a year less", yearly=large_money(saving))


class Objection(NamedTuple):
    """Why the gap to today's cost is no saving: in a few words for a table, and in full."""

    brief: str
    text: str
    advice: str


def objection(result: Result, today: Baseline) -> Objection | None:
    """None only if today's routes were given, and priced with the same assumptions."""
    if today.made_up is None:
        text = tr("No saving is stated, because an earlier release priced today, and recorded too little to compare.")
        return Objection(tr("not compared"), text, tr("Price today again."))
    labels = unlike(today.assumptions, result.assumptions)
    other = (
        tr("It is not like for like, since today was priced with other settings: {labels}.", labels=listed(labels, 4))
        if labels
        else ""
    )
    brief = tr("not like for like") if labels else tr("today is an estimate")
    if today.made_up:
        text = tr(
            "No saving is stated: today's routes or days were made up for {count} villages.",
            count=amount(today.made_up),
        )
        advice = tr(
            "Choose the fields “Route” and “Visits a week” (VISITS), and set “Days a week”. Then price today again."
        )
        return Objection(brief, text, sentences([other, advice]))
    if labels:
        return Objection(brief, sentences([tr("No saving is stated."), other]), tr("Price today again."))
    return None


def against_today(result: Result) -> list[str]:
    if (today := result.basis.today) is None:
        return []
    if found := objection(result, today):
        return [sentences([found.text, found.advice])]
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
    return [
        sentences([text, tr("Vehicles {vehicles}, km {km}, hours {hours}.", **changes)]),
        describe_today(result, today),
    ]


def notional_saving(result: Result, today: Baseline) -> float:
    """What the plan saves in window penalties, or 0 if that is too little to matter."""
    part, gap = today.penalty - result.evaluation.totals.penalty, today.figures.cost - result.key_figures.cost
    return part if part > LEAST_WEIGHT * abs(gap) else 0.0


def _describe_running_gap(result: Result, today: Baseline) -> str:
    """What stands already is not paid for again, so its charge is no money that a plan could save."""
    saving = (today.figures.cost - today.capital) - (result.key_figures.cost - result.capital_charges)
    yearly = large_money(abs(saving) * result.days_a_year)
    if saving >= 0:
        return tr("In running alone, the plan saves ¥{yearly} a year.", yearly=yearly)
    return tr("In running alone, the plan costs ¥{yearly} a year more.", yearly=yearly)


def describe_today(result: Result, today: Baseline) -> str:
    """What even a today with given routes rests on."""
    texts = []
    if part := notional_saving(result, today):
        spent = today.figures.cost - result.key_figures.cost - part
        yearly = large_money(abs(spent) * result.days_a_year)
        if spent >= 0:
            texts.append(tr("Without window penalties, it saves ¥{yearly} a year.", yearly=yearly))
        else:
            texts.append(tr("Without window penalties, it costs ¥{yearly} a year more.", yearly=yearly))
    texts.append(
        tr("Today's van routes are priced at the plan's rates, with trucks and vehicles chosen as for the plan.")
    )
    if today.capital:
        texts += [tr("Today bears capital charges too, as if all were new."), _describe_running_gap(result, today)]
    if today.faults:
        texts.append(tr("Today's routes break rules that this plan keeps: {count}.", count=today.faults))
    return sentences(texts)
