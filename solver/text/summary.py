"""A search's progress and a plan's outcome in words, the same in the dock, in Processing and on a terminal."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

from ..budget import Progress
from ..language import amount, is_chinese, listed, sentences, tr
from ..model.changes import changed_route, routes_of
from ..model.figures import Evaluation, Totals, VehicleFigures
from ..model.plan import Plan, Run
from ..model.risk import Overflow, Risk, Strain


def money(value: float) -> str:
    return f"{round(value, 2) + 0.0:,.2f}"  # the sum turns -0.0 into 0.0


def large_money(value: float) -> str:
    """For a year's sums. In Chinese they are in units of 10,000, so texts call them `{yearly…}` and add 万."""
    return money(value / 10_000) if is_chinese() else f"{round(value):,}"


def large_number(value: float) -> float:
    """A year's sum for a table or a chart, in the units of `large_money`."""
    return value / 10_000 if is_chinese() else round(value)


def describe_progress(progress: Progress) -> str:
    stage = {
        "waiting": tr("Working"),
        "reading": tr("Reading the layers"),
        "starting": tr("Starting the solver"),
        "compiling": tr("Compiling the solver for this computer. This happens once and takes up to a minute"),
        "installing": tr("Fetching and unpacking the solver packages"),
        "roads": tr("Measuring the roads"),
        "today": tr("Pricing today's network"),
        "studying": tr("Planning each case of the study"),
        "reporting": tr("Drawing the report"),
        "locating": tr("Choosing stations"),
        "routing": tr("Routing trucks and vans"),
        "explaining": tr("No plan was found. Looking for a change that would give one"),
        "writing": tr("Writing the result"),
    }[progress.stage]
    if progress.best_cost is None:
        return stage + "…"
    return tr("{stage}: best cost so far {cost}", stage=stage, cost=money(progress.best_cost))


def rate_for(subsidy: float, freight: float) -> float:
    """For a kg, both legs together. It is rounded up, so that it is really enough."""
    return math.ceil(1e4 * subsidy / freight - 1e-9) / 1e4 if freight else 0.0


def describe_rate(subsidy: float, freight: float, parcel_kg: float) -> str:
    """By the parcel, where the planner counts parcels."""
    if parcel_kg:
        return tr("¥{rate} a parcel", rate=f"{rate_for(subsidy, freight / parcel_kg):g}")
    return tr("¥{rate} a kg", rate=f"{rate_for(subsidy, freight):g}")


def describe_subsidy(totals: Totals, parcel_kg: float = 0.0) -> str:
    if not totals.subsidy_needed:
        profit = money(totals.income - totals.cost)
        return tr("No subsidy is needed: without one the profit is ¥{profit} a day.", profit=profit)
    if not totals.freight:
        return tr("Breaking even needs a subsidy of ¥{needed} a day.", needed=money(totals.subsidy_needed))
    return tr(
        "Breaking even needs a subsidy of ¥{needed} a day, or {rate}.",
        needed=money(totals.subsidy_needed),
        rate=describe_rate(totals.subsidy_needed, totals.freight, parcel_kg),
    )


def describe_parcels(totals: Totals, parcel_kg: float) -> list[str]:
    """A line, where the planner counts parcels."""
    if not (parcel_kg and totals.freight):
        return []
    count = totals.freight / parcel_kg
    values = {"count": amount(round(count)), "kg": f"{parcel_kg:g}", "cost": money(totals.cost / count)}
    return [tr("{count} parcels a day, of {kg} kg each, cost ¥{cost} a parcel.", **values)]


def describe_frequency(overflow: Overflow | Strain) -> str:
    """The chance of it on a day. Only what cannot happen at all is 0 %."""
    return describe_chance(overflow.probability.value) if overflow.probability.high else tr("0 %")


def describe_chance(chance: float) -> str:
    """Every risk is in per cent, so that the smaller always reads as the smaller. A simulation knows two figures."""
    if chance < 0.001:
        return tr("under 0.1 %")
    if chance > 0.99:
        return tr("over 99 %")
    return tr("about {pct} %", pct=f"{round(100 * chance, 1 if chance < 0.1 else None):g}")


def describe_risk(risk: Risk, has_pickups: bool = True) -> str:
    total = risk.total
    if not total.probability.high:
        return tr("No van can overflow, even with the highest pickups.") if has_pickups else tr("No van can overflow.")
    if not total.probability.value:
        return tr("No van overflowed in {days} simulated days.", days=amount(risk.draws))
    return tr(
        "The chance that a van overflows on a day is {often}. Unloading trips average {km} km and ¥{cost} a day, "
        "not counted in the cost.",
        often=describe_frequency(total),
        km=f"{total.extra_km.value:,.1f}",
        cost=money(total.extra_cost.value),
    )


def describe_strains(risk: Risk) -> list[str]:
    """What else was simulated. One line lists what never happened."""
    lines, unseen = [], []
    for key, name in (
        ("stations", tr("full stations")),
        ("trucks", tr("full trucks")),
        ("late", tr("late arrivals")),
        ("overtime", tr("overtime")),
        ("lines", tr("full bus and post lines")),
    ):
        if (strain := getattr(risk, key)) and strain.probability.value:
            lines.append(_describe_strain(key, strain))
        elif strain:
            unseen.append(name)
    lines += [tr("Never seen in the simulation: {things}.", things=listed(unseen))] if unseen else []
    if risk.stations and not risk.late:
        lines.append(tr("Slow days were not simulated, because no travel factor is set."))
    return lines


def _describe_strain(key: str, strain: Strain) -> str:
    values = {
        "often": describe_frequency(strain),
        "n": amount(max(round(strain.amount.value / strain.probability.value), 1)),
    }
    return {
        "stations": tr("The chance that a station is over its capacity is {often} a day, by about {n} kg.", **values),
        "trucks": tr("The chance that trucks leave pickups behind is {often} a day, about {n} kg.", **values),
        "late": tr("The chance that vans are late is {often} a day, at about {n} of the villages.", **values),
        "overtime": tr("The chance of overtime is {often} a day, about {n} minutes in all.", **values),
        "lines": tr("The chance that lines leave pickups behind is {often} a day, about {n} kg.", **values),
    }[key]


def describe_confidence(overflow: Overflow, draws: int) -> str:
    chance, km, cost = overflow.probability, overflow.extra_km, overflow.extra_cost
    return tr(
        "From {days} simulated days, with 95 % confidence: an overflow on {chance} of days, {km} extra km and "
        "¥{cost} in extra cost a day.",
        days=amount(draws),
        chance=between(*(tr("{pct} %", pct=amount(100 * end)) for end in (chance.low, chance.high))),
        km=between(amount(km.low), amount(km.high)),
        cost=between(amount(cost.low), amount(cost.high)),
    )


def between(low: str, high: str) -> str:
    return low if low == high else tr("{low} to {high}", low=low, high=high)


def describe_ending(run: Run) -> str:
    seconds = f"{run.seconds:,.1f}"
    if run.ended == "converged":
        return tr("The search ended after {seconds} s, when more time was unlikely to help.", seconds=seconds)
    if run.ended == "generations":
        return tr("INSGA-II ran all its generations in {seconds} s.", seconds=seconds)
    if run.ended == "optimal":
        return tr("It took {seconds} s to prove that no plan is cheaper.", seconds=seconds)
    if run.ended == "constructed":
        return tr("The search ended after {seconds} s.", seconds=seconds)
    if run.ended == "stopped":
        return tr("The search was stopped after {seconds} s; this is the best plan it had.", seconds=seconds)
    return tr("The search used its whole budget, in {seconds} s.", seconds=seconds)


def describe_settling(run: Run | None) -> list[str]:
    """A line, if the search ran independent rounds."""
    if run is None or run.spread is None:
        return []
    pct = f"{max(math.ceil(1000 * run.spread - 1e-6), 1) / 10:.1f}"
    return [
        tr("{rounds} independent rounds of the search ended within {pct} % of each other.", rounds=run.rounds, pct=pct)
    ]


def roughly(value: float) -> str:
    """To two significant figures."""
    return amount(float(f"{value:.2g}"))


def describe_changes(start: Plan, plan: Plan) -> str:
    before, after = start.villages, plan.villages
    moved = len({plan.whole(str(village)) for village in changed_route(routes_of(start), routes_of(plan))})
    text = tr("{count} of {villages} villages are on another route than before.", count=moved, villages=len(after))
    if before == after:
        return text
    counts = {"added": len(after - before), "dropped": len(before - after)}
    return sentences([text, tr("New villages: {added}. No longer planned: {dropped}.", **counts)])


def describe_slow_mode() -> str:
    return tr(
        "Slow mode: the solver packages are not installed or do not work here, so the search tried far fewer plans."
    )


def describe_construction() -> str:
    return tr(
        "The search found no valid plan in time. This one was only put together, and may cost far more than need be."
    )


def warnings_of(plan: Plan) -> list[str]:
    warnings = []
    if plan.unserved:
        warnings.append(
            tr("Villages NOT served: {count}. All figures leave out their freight.", count=len(plan.unserved))
        )
    if plan.run and plan.run.ended == "constructed":
        warnings.append(describe_construction())
    if plan.run and not plan.run.compiled:
        warnings.append(describe_slow_mode())
    return warnings


def counted(days: Iterable[VehicleFigures]) -> str:
    """Such as "2 × tricycle, 1 × minivan". It is empty for a fleet without types."""
    counts = Counter({day.label: day.type for day in days if day.type is not None}.values())
    return tr(", ").join(tr("{count} × {type}", count=count, type=name) for name, count in counts.items())


def describe_fleet(evaluation: Evaluation) -> list[str]:
    """The types and the trips, where there is more to say than how many vehicles there are."""
    lines = []
    if types := counted([*evaluation.van_days, *evaluation.truck_days]):
        lines.append(tr("By type: {types}.", types=types))
    trips = {"vans": len(evaluation.vans), "trucks": len(evaluation.trucks)}
    if evaluation.days > 1:
        lines.append(tr("Trips in {days} days: {trucks} by truck and {vans} by van.", days=evaluation.days, **trips))
    elif any(len(day.routes) > 1 for day in (*evaluation.van_days, *evaluation.truck_days)):
        lines.append(tr("Trips a day: {trucks} by truck and {vans} by van.", **trips))
    return lines + describe_one_way(evaluation)


def describe_one_way(evaluation: Evaluation) -> list[str]:
    if not (vans := {day.label for day in evaluation.van_days if not day.kind.returns}):
        return []
    return [tr("Vans that end their day at their last village, with no way back counted: {count}.", count=len(vans))]


def days_visited(plan: Plan) -> dict[str, int]:
    """For each whole village that vans serve, on how many days one calls."""
    days = defaultdict(set)
    for route in plan.van_routes:
        for village in route.villages:
            days[plan.whole(village)].add(route.day)
    return {village: len(own) for village, own in days.items()}


def describe_service(plan: Plan, evaluation: Evaluation) -> list[str]:
    """How often vans call, where that is not every day, which villages are split, and what is left to carriers."""
    lines, visits = [], Counter(days_visited(plan).values())
    if evaluation.days > 1 and visits:
        parts = (tr("{villages} on {visits}", villages=visits[count], visits=count) for count in sorted(visits)[::-1])
        lines.append(
            tr(
                "Villages visited: {parts} of the {days} days. Money is for the average day.",
                parts=listed(parts),
                days=evaluation.days,
            )
        )
    if split := sum(count > 1 for count in plan.parts.values()):
        lines.append(tr("Villages that are split among several trips: {count}.", count=split))
    if plan.by_carrier:
        values = {"count": len(plan.by_carrier), "cost": money(evaluation.totals.carriers)}
        lines.append(tr("Villages left to carriers: {count}, for ¥{cost} a day.", **values))
    return lines


def describe_stations(count: int, yards: int) -> str:
    """A centre's own yard is no township station."""
    if yards > 1:
        return tr("{count} + {yards} yards", count=count, yards=yards)
    return tr("{count} + a yard", count=count) if yards else str(count)
