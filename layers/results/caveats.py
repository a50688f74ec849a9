"""What must be read beside a result's figures, in order of weight. Every view of a result takes it from here.

First come figures that cannot be trusted. Then come missing demand, villages that are not served and a made-up today;
then what a cheaper or unlimited way of serving would change; and then whatever puts 5 % of the answer or more in doubt,
the most first.
"""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...solver.language import amount, labelled, listed, sentences, split_sentences, tr
from ...solver.model.problem import REQUIRED
from ...solver.studies.catalogue import caveat as study_caveat
from ...solver.studies.catalogue import kind_of
from ...solver.text.carriage import Unlimited, unlimited_carriage
from ...solver.text.short_days import underused_vans
from ...solver.text.summary import describe_construction, describe_slow_mode, large_money, money
from .remarks import remarks_on
from .result import LONG_DAY, Result

#: A weight below 1 is the share of the answer that is in doubt. These outrank any such doubt.
WRONG, INCOMPLETE, BETTERED = 4.0, 2.0, 1.0
PREMISE = 0.999  # what the whole plan rests on: always beside the headline, without taking another caveat's place
LEAST_WEIGHT, MOST_FIRST = 0.05, 4  # of the caveats that stand beside the headline
CLOSED_ROAD_WEIGHT = 0.1
SHORT_HAUL = 15  # km of a truck's trip, there and back, that vans could as well drive
SLOW_MODE_WEIGHT = 0.02  # what it loses against the compiled search
_IMPERATIVE = re.compile(
    r"(?i)(?:^|^(?:to|if) [^,]+, )(?:add|check|choose|clear|correct|enter|join|pass|set|tick) |^如需|(?<![申聘邀])请"
)


class Caveat(NamedTuple):
    """`advice` says what the planner can do about it, which a reader of the report has no use for."""

    weight: float
    text: str
    advice: str = ""

    def __str__(self) -> str:
        return sentences([self.text, self.advice])


def caveats(result: Result) -> list[Caveat]:
    """The weightiest first."""
    noted = (_of_note(result.basis.weights[note], note) for note in result.notes if note in result.basis.weights)
    found = [
        *_faults(result),
        *_gaps(result),
        *_findings(result),
        *_unstated_room(result),
        *_limited_trips(result),
        *_short_hauls(result),
        *_stand_ins(result),
        *_guesses(result),
        *noted,
        *_beyond_the_cost(result),
    ]
    return sorted(found, key=lambda caveat: -caveat.weight)


def decisive(result: Result) -> list[Caveat]:
    """The few that could change the decision."""
    weighty = [caveat for caveat in caveats(result) if caveat.weight >= LEAST_WEIGHT]
    premises = sum(caveat.weight == PREMISE for caveat in weighty)
    return weighty[: max(MOST_FIRST + premises, sum(caveat.weight >= PREMISE for caveat in weighty))]


def lesser(result: Result) -> list[Caveat]:
    """Those that weigh enough to stand beside the headline, and found no room there."""
    return [caveat for caveat in caveats(result)[len(decisive(result)) :] if caveat.weight >= LEAST_WEIGHT]


def further(result: Result) -> list[Caveat]:
    """All other caveats, and then the remarks."""
    remarks = (_of_note(0, text) for text in remarks_on(result) if text not in result.basis.weights)
    return [*caveats(result)[len(decisive(result)) :], *remarks]


def _of_note(weight: float, note: str) -> Caveat:
    """A note's last sentence is advice if it tells the planner what to do, or which control would change the matter."""
    *facts, last = split_sentences(note)
    names_a_control = tr("Preview") in last or tr("under Service") in last or re.search(r"”\s?[(（][A-Z_]+[)）]", last)
    is_advice = names_a_control or _IMPERATIVE.search(last)
    return Caveat(weight, sentences(facts), last) if facts and is_advice else Caveat(weight, note)


def all_notes(result: Result) -> list[str]:
    return [*map(str, decisive(result)), *map(str, further(result))]


def describe_coverage(result: Result) -> str:
    """Such as "254 of 301"."""
    served = amount(len(result.served.villages))
    return tr("{served} of {count}", served=served, count=amount(result.village_count)) if result.left_out else served


def describe_examples(result: Result) -> str:
    examples = result.basis.examples
    return tr("Still examples: {names}.", names=tr("; ").join(examples)) if examples else ""


def names_by_reason(result: Result) -> dict[str, list[str]]:
    """The villages that are left out."""
    names = defaultdict(list)
    for village in result.left_out:
        names[village.reason].append(village.name)
    return names


def describe_reasons(result: Result) -> list[str]:
    """A line for each reason that villages are left out. One that begins with its village's name stands alone."""
    return [
        reason if len(names) == 1 and reason.startswith(names[0]) else labelled(listed(names), reason)
        for reason, names in names_by_reason(result).items()
    ]


def _faults(result: Result) -> Iterator[Caveat]:
    yield from (Caveat(WRONG, doubt) for doubt in result.doubts)
    if count := len(result.evaluation.faults):
        yield Caveat(WRONG, tr("Rules that these routes break: {count}. The notes list them.", count=count))
    run = result.plan.run
    if run and run.ended == "constructed":
        yield Caveat(WRONG, describe_construction())
    if run and not run.compiled:
        yield Caveat(SLOW_MODE_WEIGHT, describe_slow_mode())


def _gaps(result: Result) -> Iterator[Caveat]:
    if result.left_out:
        yield Caveat(INCOMPLETE + result.left_out_share, describe_left_out(result))
    if result.plan.is_today and result.basis.made_up != 0:
        yield Caveat(INCOMPLETE, _describe_made_up(result))
    if result.offered_case:
        study, case = result.offered_case
        saving = result.key_figures.cost - case.cost
        stations = [s for s in result.problem.stations if case.plan and s.id in case.plan.stations]
        values = {"study": kind_of(study.kind).title, "yearly": large_money(saving * result.days_a_year)}
        text = tr("The study “{study}” found a plan that costs ¥{yearly} a year less.", **values)
        advice = tr("Open it as a scenario before you adopt this one.")
        if {station.id for station in stations} == set(result.plan.stations):
            yield Caveat(saving / result.key_figures.cost, text, advice)
        else:
            names = tr("It opens {names} instead.", names=listed(map(result.name_of, stations), 5) or "—")
            yield Caveat(BETTERED + saving / result.key_figures.cost, sentences([text, names]), advice)


def _findings(result: Result) -> Iterator[Caveat]:
    """What the result's studies have found that its own figures do not show."""
    for text in filter(None, map(study_caveat, result.studies.values())):
        yield Caveat(PREMISE, text)


def unlimited_of(result: Result) -> Unlimited | None:
    return unlimited_carriage(result.served, result.plan, result.evaluation, result.parcel_kg)


def _unstated_room(result: Result) -> Iterator[Caveat]:
    """Its weight keeps it beside the headline, however many doubts there are, and below what is incomplete."""
    if unlimited := unlimited_of(result):
        advice = tr("Enter them as bus and post lines, each with its capacity.")
        yield Caveat(BETTERED + unlimited.share / 2, unlimited.text, advice)


def _limited_trips(result: Result) -> Iterator[Caveat]:
    """It stays beside the headline if those vans are a real part of the cost, or half of the subsidy needed."""
    vans, totals = underused_vans(result.evaluation), result.evaluation.totals
    days = [day for own in vans.values() for day in own]
    if not any(day.kind.fixed_cost for day in days):
        return
    cost = sum(day.cost for day in days)
    text = tr(
        "Vans that work at most {minutes} minutes a day, because trips are limited: {count}, at ¥{yearly} a year. "
        "Allowing more “Trips a day” may save some of them.",
        minutes=math.ceil(max(day.minutes for day in days) - 1e-6),
        count=len(vans),
        yearly=large_money(cost * result.days_a_year),
    )
    share = cost / totals.cost
    is_decisive = share >= LEAST_WEIGHT or (result.basis.has_income and 0 < totals.subsidy_needed <= 2 * cost)
    yield Caveat(BETTERED + share / 2 if is_decisive else share, text)


def _short_hauls(result: Result) -> Iterator[Caveat]:
    """Trucks that only supply stations at or near their centre, while vans may not leave from the centre itself.

    It stays beside the headline if those trucks and stations are a real part of the cost.
    """
    if any(station.yard_of is not None for station in result.problem.stations):
        return
    trucks = result.evaluation.truck_days
    needed = {day.label for day in trucks if any(route.km > SHORT_HAUL for route in day.routes)}
    if not (days := [day for day in trucks if day.label not in needed]):
        return
    supplied = {call.id for day in days for route in day.routes for call in route.calls}
    stations = [station for station in result.township_stations if station.id in supplied]
    cost = sum(day.cost for day in days) + sum(station.rent for station in stations if station.status != REQUIRED)
    if not cost:
        return
    text = tr(
        "Trucks drive at most {km} km a day to supply {names}, at or near the centre. With the rent, that costs "
        "¥{yearly} a year, some of which vans that leave from the centre itself may save.",
        km=math.ceil(max(day.km for day in days) - 1e-6),
        names=listed(map(result.name_of, stations), 3),
        yearly=large_money(cost * result.days_a_year),
    )
    share = cost / result.evaluation.totals.cost
    advice = tr("To try that, tick “Vans may also leave from the centres” (YARDS).")
    yield Caveat(PREMISE if share >= LEAST_WEIGHT and not result.plan.is_today else share, text, advice)


def describe_left_out(result: Result) -> str:
    left_out = result.left_out
    # A reason that names its village is too particular for a first page.
    unservable = left_out[: len(result.plan.unserved)]
    reasons = Counter(tr("cannot be served") if each.name in each.reason else each.reason for each in unservable)
    reasons.update(each.reason for each in result.basis.unread or ())
    causes = [reason[:1].lower() + reason[1:].rstrip(".。") for reason in reasons]
    if len(causes) > 1:
        causes = [tr("{count} {reason}", count=amount(n), reason=cause) for cause, n in zip(causes, reasons.values())]
    pct = _percent(result.left_out_share)
    if all(village.kg is None for village in left_out):
        freight = tr("freight that is not known")
    elif any(village.kg is None for village in left_out):
        freight = tr("at least {pct} % of the freight", pct=pct)
    else:
        freight = tr("{pct} % of the freight", pct=pct)
    return tr(
        "Villages NOT served: {left_out} of {count} ({reasons}), with {freight}.",
        left_out=amount(len(left_out)),
        count=amount(result.village_count),
        reasons=tr(", ").join(causes),
        freight=freight,
    )


def _percent(share: float) -> str:
    """Rounded up, so that it never reads as none."""
    return f"{math.ceil(1000 * share - 1e-6) / 10:g}"


def _stand_ins(result: Result) -> Iterator[Caveat]:
    """The sites and positions that nobody gave."""
    if sites := [station for station in result.problem.stations if station.id in result.basis.suggested]:
        if result.plan.is_today:
            text = tr("The sites of today's stations were not given, so each was taken to stand at a village.")
        else:
            text = tr("The stations' sites were suggested among the villages, not surveyed.")
        if rent := max(station.rent for station in sites):
            yield Caveat(
                PREMISE, sentences([text, tr("A rent of ¥{rent} a day was assumed for each.", rent=amount(rent))])
            )
        else:
            yield Caveat(PREMISE, sentences([text, tr("No rent was assumed.")]), tr("Enter “Rent a day”."))
    if villages := result.at_townships:
        text = tr(
            "Villages without a position were put at their township: {count} of {villages}, with {pct} % of the "
            "freight. Their routes are probably longer than shown.",
            count=amount(len(villages)),
            villages=amount(result.village_count),
            pct=_percent(result.at_townships_share),
        )
        yield Caveat(PREMISE, text)


def _describe_made_up(result: Result) -> str:
    if result.basis.made_up is None:
        return tr("An earlier release priced this, and did not record how much of it the search made up.")
    return tr(
        "This is an estimate, and not what the county spends: for {count} of {villages} villages, today's route or "
        "days were not given or could not be used, and were made up.",
        count=amount(result.basis.made_up),
        villages=amount(len(result.served.villages)),
    )


def _guesses(result: Result) -> Iterator[Caveat]:
    basis, totals = result.basis, result.evaluation.totals
    advice = tr("Type over them or confirm them under Service.")
    if basis.has_example_vehicles:
        text = tr("Vehicle sizes or costs are still examples, not the county's.")
        share = max((totals.trucks + totals.vans) / (totals.cost or 1), LEAST_WEIGHT)
        yield Caveat(share, text, sentences([describe_examples(result), advice]))
    elif basis.examples:
        yield Caveat(LEAST_WEIGHT, describe_examples(result), advice)
    if result.problem.vans.km is None:
        factor = result.problem.settings.detour
        text = tr("Distances are straight lines × {factor}, not roads.", factor=amount(factor))
        yield Caveat(PREMISE, tr("Distances are straight lines, not roads.") if factor == 1 else text)
    if km := basis.roads.get("closed_km"):
        yield Caveat(
            CLOSED_ROAD_WEIGHT, tr("{km} km of road are taken to stay closed all year.", km=amount(round(km, 1) or km))
        )


def _beyond_the_cost(result: Result) -> Iterator[Caveat]:
    """What the cost holds although nobody is paid it, and what it would take to drive the plan."""
    totals, risk = result.evaluation.totals, result.plan.risk
    cost = totals.cost or 1
    if totals.penalty / cost >= LEAST_WEIGHT:
        text = tr(
            "The cost, and any subsidy needed, hold ¥{yearly} a year of penalties for missed time windows, which may "
            "not be money spent.",
            yearly=large_money(totals.penalty * result.days_a_year),
        )
        yield Caveat(totals.penalty / cost, text)
    if risk and (extra := risk.total.extra_cost.value) / cost >= LEAST_WEIGHT:
        text = tr(
            "In the simulation, vans that overflow add ¥{cost} a day, which the cost leaves out.", cost=money(extra)
        )
        yield Caveat(extra / cost, text, tr("Raise the safety."))
    vehicles = {day.label for _, day in result.vehicles}
    if overlong := {day.label for _, day in result.vehicles if day.kind.shift is None and result.is_overlong(day)}:
        values = {"count": len(overlong), "vehicles": len(vehicles), "hours": LONG_DAY // 60}
        text = tr("Vehicles that work over {hours} hours a day: {count} of {vehicles}.", **values)
        yield Caveat(len(overlong) / len(vehicles), text, tr("Set a shift under Service."))
