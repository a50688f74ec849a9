"""Each study as a title and a plain answer: the same in the dock, the report, Processing and the command."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..language import amount, at_least, listed, sentences, tr
from ..model.figures import SAME_COST
from ..text.summary import describe_chance, describe_rate, large_money, money, roughly
from .study import (
    COMPARISON,
    COPES,
    EDIT,
    GROWTH,
    HOLDS_FROM,
    NO_PRICES,
    NOISE,
    PARCEL_KG,
    PEAK,
    SAFETY,
    SAME_ROUTES,
    SERVICE,
    STATIONS,
    SUBSIDY,
    Case,
    Study,
)

SMALL_GAP = 0.01  # of the cost; in the benchmarks, two seeds often end so far apart
RARELY = 1 / 20  # the most frequent overflows that a recommended safety may have


def titles() -> dict[str, str]:
    return {
        SUBSIDY: tr("How much subsidy?"),
        GROWTH: tr("When can the subsidy end?"),
        SAFETY: tr("How much safety?"),
        STATIONS: tr("How many stations?"),
        SERVICE: tr("How often?"),
        PEAK: tr("Will it hold at a peak?"),
        COMPARISON: tr("Two plans side by side"),
        EDIT: tr("The price of an edited plan"),
    }


def least_subsidy(case: Case, margin_pct: float = 0) -> float:
    """A day, for a profit of that share of the cost."""
    return max(case.cost * (1 + margin_pct / 100) - case.income, 0.0)


def break_even(study: Study) -> Case | None:
    """The least multiple of demand from which on no case makes a loss without subsidy."""
    last_loss = max((case.value for case in study.planned if case.income < case.cost), default=0)
    least = study.terms.get(HOLDS_FROM, 0)
    return next((case for case in study.planned if case.value > last_loss and case.value >= least), None)


def answer(study: Study) -> str:
    if study.kind == SUBSIDY:
        return _subsidy(study)
    if study.kind in (COMPARISON, EDIT):
        return _comparison(study)
    if not study.planned:
        return tr("No case of this study has a plan.")
    if study.kind == GROWTH:
        texts = [_growth(study), *_relapse(study)]
        return sentences(reversed(texts) if study.base.income >= study.base.cost else texts)
    return {SAFETY: _safety, STATIONS: _stations, SERVICE: _service, PEAK: _peak}[study.kind](study)


def remarks(study: Study) -> list[str]:
    """Why a case has no plan, which rules it breaks, and what the reader should not miss."""
    return [*study.notes, *_findings(study)]


def describe_no_plan(study: Study, case: Case) -> str:
    value = amount(case.value)
    return {
        SAFETY: tr("There is no plan with a safety of {value} %.", value=value),
        STATIONS: tr("There is no plan with the number of stations at {value}.", value=value),
        SERVICE: tr("There is no plan with {value} visits a week.", value=value),
    }.get(study.kind, tr("There is no plan for {value} times today's demand.", value=value))


def _findings(study: Study) -> list[str]:
    if study.kind in (COMPARISON, EDIT):
        other, faults = study.cases[0], [*study.base.faults, *study.cases[0].faults]
        differs = other.has_plan and not faults and not math.isclose(other.freight, study.base.freight)
        return faults + (
            [tr("The two plans do not move the same freight, so compare their costs with care.")] if differs else []
        )
    lines = [sentences([describe_no_plan(study, case), *case.faults]) for case in study.cases if case.faults]
    profits = [case.income - case.cost for case in study.planned]
    if study.kind == GROWTH and profits != sorted(profits):
        lines.append(tr("Profit dips where demand calls for one more vehicle or station."))
    if study.kind == GROWTH:
        lines += _growth_remarks(study)
    if study.kind == STATIONS and any(case.idle for case in study.cases):
        lines.append(tr("An idle station serves no village, and only adds its rent."))
    if study.kind in (GROWTH, PEAK) and any(case.carriers for case in study.planned):
        lines.append(tr("Carriers are taken to charge in proportion to the freight."))
    if study.kind == PEAK:
        return [
            *lines,
            tr(
                "Vehicles may move between stations, and hired ones are priced like the county's own. The limit is "
                "that of the best plan found, in steps of a tenth."
            ),
        ]
    if study.kind == SERVICE:
        return [
            *lines,
            tr(
                "The wait is how much longer a parcel lies at the station or in the village than with a daily van. "
                "Demand is taken not to fall with the service."
            ),
        ]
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
        "rate": describe_rate(needed, base.freight, study.terms.get(PARCEL_KG, 0)),
        "day": money(needed),
        "yearly": large_money(needed * study.terms["days"]),
        "days": amount(study.terms["days"]),
        "goal": tr("earn a margin of {pct} %", pct=amount(margin)) if margin else tr("break even"),
    }
    return tr(
        "To {goal} the firm needs {rate} on all freight; that costs the government "
        "¥{day} a day and ¥{yearly} in a year of {days} days.",
        **values,
    )


def _growth(study: Study) -> str:
    case, top = break_even(study), amount(study.planned[-1].value)
    if case is None and not study.cases[-1].has_plan:
        return tr(
            "At {multiple} times today's demand the firm makes a loss without subsidy; for much more there is no plan.",
            multiple=top,
        )
    if case is None:
        return tr("Even at {multiple} times today's demand the firm makes a loss without subsidy.", multiple=top)
    if case.value <= 1:
        return tr("The firm is profitable without subsidy at today's demand, so the subsidy can end now.")
    if not (growth := study.terms["growth"]):
        return tr("The firm needs no subsidy from {multiple} times today's demand.", multiple=amount(case.value))
    return tr(
        "The firm needs no subsidy from {multiple} times today's demand; at {pct} % growth a year, "
        "that is from {year}.",
        multiple=amount(case.value),
        pct=amount(growth),
        year=int(study.terms["year"]) + math.ceil(math.log(case.value) / math.log1p(growth / 100) - 1e-9),
    )


def _relapse(study: Study) -> list[str]:
    """That a first profit does not last, if it does not."""
    first = next((case for case in study.planned if case.income >= case.cost), None)
    loss = first and next(
        (case for case in study.planned if case.value > first.value and case.income < case.cost), None
    )
    if not (first and loss):
        return []
    values = {"first": amount(first.value), "multiple": at_least(loss.value)}
    if first.value <= 1:
        return [
            tr(
                "The firm is profitable without subsidy today, but only just: at {multiple} times today's demand it "
                "needs more vehicles or stations, and makes a loss.",
                **values,
            )
        ]
    return [
        tr(
            "It first breaks even at {first} times today's demand, but at {multiple} it needs more vehicles or "
            "stations, and makes a loss again.",
            **values,
        )
    ]


def _growth_remarks(study: Study) -> Iterator[str]:
    if HOLDS_FROM not in study.terms:
        yield tr("Release 1.0 made this study, and did not look for losses between its rows. Run it again.")
    elif break_even(study):
        yield tr(
            "From there on, a profitable plan was found for every demand up to {top} times today's. "
            "A loss is that of the best plan found, so a longer study may give a lower multiple.",
            top=amount(study.planned[-1].value),
        )


def _safety(study: Study) -> str:
    def total(case: Case) -> tuple[float, float]:
        return round(case.cost + case.overflow_cost, 2), -case.value

    cases = [*study.planned, study.base]
    dependable = [case for case in cases if case.overflow <= RARELY]
    own = tr(
        "This plan, at {own} %, costs ¥{cost} a day (chance of an overflow: {often}).",
        own=amount(study.base.value),
        cost=money(study.base.cost),
        often=describe_chance(study.base.overflow),
    )
    if not dependable:
        return sentences([tr("At every safety that has a plan, the chance of an overflow is over 5 % a day."), own])
    best = min(dependable, key=total)
    choice = tr(
        "Of the plans whose chance of an overflow is at most 5 % a day, the cheapest has {best} % safety: ¥{cost} "
        "a day (chance of an overflow: {often}).",
        best=amount(best.value),
        cost=money(best.cost),
        often=describe_chance(best.overflow),
    )
    return sentences([choice, own])


def _stations(study: Study) -> str:
    best, cases = min(study.planned, key=lambda case: case.cost), {case.value: case for case in study.cases}

    def beside(case: Case) -> str:
        values = {"count": amount(case.value), "more": money(case.cost - best.cost), "idle": len(case.idle)}
        if not case.has_plan:
            return tr("With {count} there is no plan.", **values)
        if case.idle:
            return tr("With {count}, of which {idle} idle, it is ¥{more} more.", **values)
        return tr("With {count} it is ¥{more} more.", **values)

    sides = [beside(cases[count]) for count in (best.value - 1, best.value + 1) if count in cases]
    if best.idle:
        sides.insert(0, tr("Idle among them: {names}.", names=listed(best.idle)))
    first = tr(
        "Of the numbers tried, the cheapest is {count}, at ¥{cost} a day.",
        count=amount(best.value),
        cost=money(best.cost),
    )
    return sentences([first, *sides])


def _service(study: Study) -> str:
    """Beside the most frequent service, it names the best one that makes two thirds of the saving that can be had."""
    *fewer, most = study.planned
    first = tr(
        "With {visits} visits a week it costs ¥{cost} a day.", visits=amount(most.value), cost=amount(round(most.cost))
    )
    cheaper = [case for case in fewer if case.cost < 0.99 * most.cost]
    if not cheaper:
        return sentences([first, tr("Fewer visits save less than 1 %.")])
    cheapest = min(case.cost for case in cheaper)
    case = max(
        (case for case in cheaper if most.cost - case.cost >= 2 / 3 * (most.cost - cheapest)),
        key=lambda case: case.value,
    )
    text = tr(
        "With {visits} it costs ¥{cost}, or {pct} % less, and a parcel waits {wait} days longer on average.",
        visits=amount(case.value),
        cost=amount(round(case.cost)),
        pct=round(100 - 100 * case.cost / most.cost),
        wait=f"{case.wait - most.wait:.1f}",
    )
    if study.terms.get(NO_PRICES) or not least_subsidy(most):
        return sentences([first, text])
    subsidies = {"old": amount(round(least_subsidy(most))), "new": amount(round(least_subsidy(case)))}
    return sentences([first, text, tr("The subsidy needed falls from ¥{old} to ¥{new} a day.", **subsidies)])


def _peak(study: Study) -> str:
    same, copes, target = (study.terms[key] for key in (SAME_ROUTES, COPES, "multiple"))
    if copes > same and same <= 1:
        text = tr(
            "These routes have no room to spare. With new ones, the same stations and vehicles cope up to {copes} "
            "times today's demand.",
            copes=amount(copes),
        )
    elif copes > same:
        text = tr(
            "These routes hold up to {same} times today's demand. With new routes, the same stations and vehicles "
            "cope up to {copes} times.",
            same=amount(same),
            copes=amount(copes),
        )
    elif copes > 1:
        text = tr("These stations and vehicles cope up to {copes} times today's demand.", copes=amount(copes))
    else:
        text = tr("These stations and vehicles cope with today's demand, but not with a tenth more.")
    beyond = [case for case in study.cases if case.value > copes]
    if beyond and beyond[0].has_plan:
        lacking = {
            tr("vans"): beyond[0].hired_vans,
            tr("trucks"): beyond[0].hired_trucks,
            tr("station capacity"): beyond[0].station_overload,
        }
        text = sentences(
            [text, tr("First to run out: {things}.", things=listed(name for name, lack in lacking.items() if lack))]
        )
    case = next((case for case in beyond if case.value == target), None)
    if case is None:
        return sentences([text, tr("At {multiple} times, nothing must be hired.", multiple=amount(target))])
    if not case.has_plan:
        return sentences([text, tr("At {multiple} times, hiring vehicles is not enough.", multiple=amount(target))])
    hires = {"multiple": amount(target), "vans": amount(case.hired_vans), "trucks": amount(case.hired_trucks)}
    text = sentences([text, tr("To hire at {multiple} times: vans {vans}, trucks {trucks}.", **hires)])
    if case.station_overload:
        text = sentences(
            [text, tr("The stations then need room for {kg} kg more.", kg=amount(math.ceil(case.station_overload)))]
        )
    return text


def _comparison(study: Study) -> str:
    base, other = study.base, study.cases[0]
    if not (base.has_plan and other.has_plan):
        return tr("The plan cannot be priced.")
    values = {"other": other.name, "base": base.name, "gap": money(abs(other.cost - base.cost))}
    if abs(other.cost - base.cost) < 0.005:
        text = tr("“{other}” costs the same as “{base}”.", **values)
    elif other.cost > base.cost:
        text = tr("“{other}” costs ¥{gap} a day more than “{base}”.", **values)
    else:
        text = tr("“{other}” costs ¥{gap} a day less than “{base}”.", **values)
    gap = abs(other.cost - base.cost)
    if SAME_COST <= gap < (noise := study.terms.get(NOISE, 0)):
        chance = tr("That may be chance: rounds of one search ended ¥{noise} apart.", noise=roughly(noise))
        text = sentences([text, chance])
    elif study.kind == COMPARISON and SAME_COST <= gap < SMALL_GAP * base.cost:
        text = sentences([text, tr("That is under 1 %: search longer on both before you rely on it.")])
    if study.differences:
        labels = listed((each.label for each in study.differences), 6)
        text = sentences([tr("Their assumptions differ: {labels}.", labels=labels), text])
    if broken := len(base.faults) + len(other.faults):
        return sentences([text, tr("Broken rules: {count}. It cannot be driven as it is.", count=broken)])
    return sentences([text, tr("Villages with another station: {count}.", count=int(study.terms["moved"]))])
