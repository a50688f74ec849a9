"""The first page of the decision paper: what to build and buy, and what that costs in a year."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..layers.results.result import Result
from ..layers.results.verdict import unlike_today
from ..solver.language import amount, bracketed, listed, sentences, tr
from ..solver.model.figures import VehicleFigures
from ..solver.text.summary import counted, describe_slow_mode, large_money, money, rate_for
from .blocks import ALERT, Block, Headline, paragraphs, tight

MOST_NAMED = 10  # stations


def decision(result: Result) -> list[Block]:
    texts = [_network(result), sentences([_cost(result), *_saving(result)]), sentences(_subsidy(result))]
    return [Headline(key_figures(result)), *paragraphs(texts), *paragraphs(cautions(result), ALERT)]


def alerts_of(result: Result) -> list[str]:
    """Slow mode makes no figure wrong, so it is left to the annex."""
    return [text for text in result.alerts if text != describe_slow_mode()]


def cautions(result: Result) -> list[str]:
    """What must be read beside the key figures."""
    found = alerts_of(result)
    if result.basis.examples:
        names = tr("; ").join(result.basis.examples)
        found.append(tr("Still examples, to be checked against the county's figures: {names}.", names=names))
    return found


def key_figures(result: Result) -> list[tuple[str, str]]:
    """Each as a label and a value."""

    def yearly(daily: float) -> str:
        return tr("¥{yearly}", yearly=large_money(daily * result.days_a_year))

    totals, plan, today = result.evaluation.totals, result.plan, result.basis.today
    figures = [
        (tr("Stations"), tr("{stations}", stations=len(plan.stations))),
        (tr("Vehicles"), tr("{vehicles}", vehicles=len(plan.trucks) + len(plan.vans))),
        (tr("Cost a year"), yearly(totals.cost)),
    ]
    if result.basis.has_income:
        figures.append(
            (tr("Subsidy needed a year"), yearly(totals.subsidy_needed) if totals.subsidy_needed else tr("none"))
        )
    elif parcels := result.parcels(totals.freight):
        figures.append((tr("Cost a parcel"), tr("¥{amount}", amount=money(totals.cost / parcels))))
    elif totals.freight:
        figures.append((tr("Cost a tonne"), tr("¥{amount}", amount=money(1000 * totals.cost / totals.freight))))
    if today and not unlike_today(result, today):
        saving = today.figures.cost - totals.cost
        figures.append((tr("Saved a year") if saving >= 0 else tr("More a year"), yearly(abs(saving))))
    return [(label, tight(value)) for label, value in figures]


def _fleet(text: str, days: Sequence[VehicleFigures]) -> str:
    return bracketed(text, types) if (types := counted(days)) else text


def _network(result: Result) -> str:
    plan, evaluation = result.plan, result.evaluation
    names = [result.name_of(station) for station in result.problem.stations if station.id in plan.stations]
    stations = {"count": len(names), "candidates": len(result.problem.stations), "names": listed(names, MOST_NAMED)}
    trucks = tr("one truck") if len(plan.trucks) == 1 else tr("{count} trucks", count=len(plan.trucks))
    vans = tr("one van") if len(plan.vans) == 1 else tr("{count} vans", count=len(plan.vans))
    vehicles = {"trucks": _fleet(trucks, evaluation.truck_days), "vans": _fleet(vans, evaluation.van_days)}
    freight = tr("{kg} kg", kg=amount(round(evaluation.totals.freight)))
    if parcels := result.parcels(evaluation.totals.freight):
        freight = bracketed(freight, tr("{count} parcels", count=amount(round(parcels))))
    villages = amount(len(result.served.villages))
    if plan.is_today:
        opened = tr("Today, {count} stations are in use: {names}.", **stations)
    elif names:
        opened = tr("Open {count} of the {candidates} candidate stations: {names}.", **stations)
    else:
        opened = tr("Open no station.")
    fleet = tr("The fleet is {trucks} and {vans}.", **vehicles)
    served = tr("{villages} villages are served, with {freight} of freight a day.", villages=villages, freight=freight)
    return sentences([opened, fleet, served])


def _cost(result: Result) -> str:
    totals = result.evaluation.totals
    cost = tr(
        "In a year of {days} working days it costs ¥{yearly}, which is ¥{daily} a day.",
        days=result.days_a_year,
        yearly=large_money(totals.cost * result.days_a_year),
        daily=money(totals.cost),
    )
    if parcels := result.parcels(totals.freight):
        return sentences([cost, tr("A parcel costs ¥{amount}.", amount=money(totals.cost / parcels))])
    tonne = tr("A tonne costs ¥{amount}.", amount=money(1000 * totals.cost / totals.freight)) if totals.freight else ""
    return sentences([cost, tonne])


def _saving(result: Result) -> Iterator[str]:
    if (today := result.basis.today) is None:
        return
    was, now = today.figures, result.key_figures
    values = {
        "yearly_today": large_money(was.cost * result.days_a_year),
        "yearly": large_money(abs(was.cost - now.cost) * result.days_a_year),
        "pct": f"{100 * abs(was.cost - now.cost) / (was.cost or 1):.1f}",
    }
    if now.cost <= was.cost:
        yield tr("Today's network costs ¥{yearly_today} a year, so the plan saves ¥{yearly} ({pct} %).", **values)
    else:
        yield tr("Today's network costs ¥{yearly_today} a year, so the plan costs ¥{yearly} ({pct} %) more.", **values)
    yield tr(
        "It has {vehicles} vehicles against {old_vehicles} today, and drives {km} km a day against {old_km}.",
        **{key: amount(round(getattr(now, key))) for key in ("vehicles", "km")},
        **{f"old_{key}": amount(round(getattr(was, key))) for key in ("vehicles", "km")},
    )
    if unlike := unlike_today(result, today):
        yield tr(
            "The comparison is only a guide, because the two differ in these assumptions: {labels}.",
            labels=listed(unlike, 4),
        )
    if today.faults:
        yield tr("Today's routes break rules that this plan keeps: {count}.", count=today.faults)


def _subsidy(result: Result) -> Iterator[str]:
    def figures(daily: float) -> dict[str, str]:
        return {"yearly": large_money(abs(daily) * result.days_a_year), "daily": money(abs(daily))}

    totals = result.evaluation.totals
    if not result.basis.has_income:
        yield tr("No price of carriage has been set, so neither profit nor subsidy is stated.")
        return
    yield tr("The income is ¥{yearly} a year.", **figures(totals.income))
    if totals.subsidy_needed:
        yield tr(
            "Breaking even needs a subsidy of ¥{yearly} a year, or ¥{daily} a day.", **figures(totals.subsidy_needed)
        )
        if totals.freight:
            yield _rate(result)
    else:
        yield tr("No subsidy is needed: the profit is ¥{yearly} a year.", **figures(totals.income - totals.cost))
    if result.basis.has_subsidy and totals.subsidy:
        values = {"yearly_subsidy": figures(totals.subsidy)["yearly"], **figures(totals.profit)}
        if totals.profit >= 0:
            yield tr(
                "At the rates set, the subsidy is ¥{yearly_subsidy} a year, and the profit ¥{yearly} (¥{daily} a day).",
                **values,
            )
        else:
            yield tr(
                "At the rates set, the subsidy is ¥{yearly_subsidy} a year, and the loss ¥{yearly} (¥{daily} a day).",
                **values,
            )


def _rate(result: Result) -> str:
    totals = result.evaluation.totals
    if parcels := result.parcels(totals.freight):
        return tr("That is ¥{rate} a parcel.", rate=f"{rate_for(totals.subsidy_needed, parcels):g}")
    return tr("That is ¥{rate} a kg.", rate=f"{rate_for(totals.subsidy_needed, totals.freight):g}")
