"""A cash flow in the words of a finance officer, who counts years from 1."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...language import amount, bracketed, listed, sentences, tr, with_and
from ...model.figures import SAME_COST
from ...model.keys import CDCS, FLEETS, STATIONS, TRUCKS, VANS
from ...text.summary import large_money
from ..study import NO_SUBSIDY, Study
from ..terms import describe_grants, per_cent
from .cash_flow import CashFlow, Purchase, Year, cost_of_owning

MOST_NAMED = 4  # stations in one list
ONE_PER_CENT = 0.01
LEAST_CAP = 1000  # of a grant, that is taken without a question


def stations_opened(year: Year) -> list[str]:
    return [bought.item.name for bought in year.purchases if bought.item.part == STATIONS and bought.new]


def describe_purchases(year: Year) -> str:
    """All that is built, opened or bought in a year. What costs nothing is named only when it is new."""
    texts = []
    for bought in year.purchases:
        if bought.new and (bought.item.part != CDCS or bought.outlay):
            texts.append(_named(bought, bought.new))
        if bought.replaced and bought.outlay:
            texts.append(bracketed(_named(bought, bought.replaced), tr("replacement")))
    return tr(", ").join(texts)


def _named(bought: Purchase, number: int) -> str:
    item = bought.item
    if item.part in FLEETS:
        return f"{number} × {item.name or (tr('truck') if item.part == TRUCKS else tr('van'))}"
    return tr("centre {name}", name=item.name) if item.part == CDCS else tr("station {name}", name=item.name)


def describe_needs(cash: CashFlow) -> str:
    """One sentence: what the first year needs, and what the later ones add."""
    first, *later = cash.years
    centres = sum(bought.item.part == CDCS and bought.outlay > 0 for bought in first.purchases)
    things = [tr("the county centre") if centres == 1 else tr("the county centres")] if centres else []
    things += [*_stations(stations_opened(first)), *_vehicles([first])]
    now = _with_outlay(things, [first]) or tr("nothing of its own")
    opened = [
        tr("{name} in year {number}", name=name, number=number)
        for number, year in enumerate(later, 2)
        for name in stations_opened(year)
    ]
    things = [*_stations(opened), *_vehicles(later)]
    if any(bought.replaced and bought.outlay for year in later for bought in year.purchases):
        things.append(tr("replacements"))
    if things:
        return tr("Year 1 needs {first}; later years add {later}.", first=now, later=_with_outlay(things, later))
    if later:
        return tr("Year 1 needs {first}; later years need nothing more.", first=now)
    return tr("Year 1 needs {first}.", first=now)


def _stations(names: Sequence[str]) -> list[str]:
    if not names:
        return []
    if len(names) == 1:
        return [tr("one station ({name})", name=names[0])]
    return [tr("{count} stations ({names})", count=len(names), names=listed(names, MOST_NAMED))]


def _vehicles(years: Sequence[Year]) -> Iterator[str]:
    trucks, vans = (
        sum(bought.new for year in years for bought in year.purchases if bought.item.part == part)
        for part in (TRUCKS, VANS)
    )
    if trucks:
        yield tr("one truck") if trucks == 1 else tr("{count} trucks", count=trucks)
    if vans:
        yield tr("one van") if vans == 1 else tr("{count} vans", count=vans)


def _with_outlay(things: Sequence[str], years: Sequence[Year]) -> str:
    if not (outlay := sum(year.outlay for year in years)):
        return with_and(things) if things else ""
    return tr("{things}, for ¥{yearly}", things=with_and(things), yearly=large_money(outlay))


def describe_return(cash: CashFlow) -> str:
    """One sentence on when it pays. Without an income or an investment there is no payback to state."""
    values = {"number": len(cash.years), "npv": _signed(cash.npv)}
    if not cash.has_income:
        return tr(
            "Running costs ¥{yearly} up to the end of year {number}; no payback is stated without your own income.",
            yearly=large_money(sum(year.running for year in cash.years)),
            **values,
        )
    if not cash.has_outlay:
        return tr(
            "No investments were given, so no payback is stated; running alone leaves {sum} by the end of year "
            "{number}.",
            sum=_signed(cash.running_sum[-1]),
            **values,
        )
    if cash.payback is None:
        return tr(
            "It has not paid back by the end of year {number}, when the operator is still ¥{yearly} out of pocket; the "
            "net present value is {npv}.",
            yearly=large_money(-cash.running_sum[-1]),
            **values,
        )
    if cash.funding_need < SAME_COST:
        return tr("With its grants the operator is never out of pocket; the net present value is {npv}.", **values)
    return tr("It pays back in year {payback}; the net present value is {npv}.", payback=cash.payback, **values)


def _signed(money: float) -> str:
    text = tr("¥{yearly}", yearly=large_money(abs(money)))
    return "−" + text if money < -0.5 else text


def describe_basis(study: Study, cash: CashFlow) -> Iterator[str]:
    """The further figures, and what all of them rest on."""
    if cash.has_income:
        yield sentences([*_funding(cash), *describe_lasting_loss(cash)])
    if cash.has_income and cash.has_outlay:
        yield sentences(_value(cash))
    if names := _built_for_the_grant(cash):
        yield tr(
            "The grant and the value that is left at the end exceed the price of {names}. That alone raises the net "
            "present value, so check without grants whether it is needed.",
            names=listed(names, MOST_NAMED),
        )
    yield sentences(_premises(study, cash))


def _built_for_the_grant(cash: CashFlow) -> list[str]:
    """The later stations whose owning costs nothing, by the rules of the cash flow."""
    return [
        _named(bought, 1)
        for age, year in zip(range(len(cash.years) - 1, 0, -1), cash.years[1:])
        for bought in year.purchases
        if bought.item.part == STATIONS and bought.grants and cost_of_owning(bought.item, [1] * age, cash.discount) < 0
    ]


def _funding(cash: CashFlow) -> Iterator[str]:
    if cash.funding_need >= SAME_COST:
        yield tr("The operator must find at most ¥{yearly}.", yearly=large_money(cash.funding_need))
    if cash.grants and cash.subsidy:
        yield tr(
            "The public pays ¥{yearly} in all: ¥{yearly_grants} in grants and ¥{yearly_subsidy} in subsidy.",
            yearly=large_money(cash.public_money),
            yearly_grants=large_money(cash.grants),
            yearly_subsidy=large_money(cash.subsidy),
        )
    elif cash.public_money:
        yield tr("The public pays ¥{yearly} in all.", yearly=large_money(cash.public_money))
    if cash.public_money:
        unaided = tr("Without public money, the net present value would be {npv}.", npv=_signed(cash.unaided_npv))
        yield describe_needless_aid(cash) or unaided


def describe_needless_aid(cash: CashFlow) -> str:
    """A sentence, where the operator would gain without public money, or gets over twice what it needs."""
    if not (cash.has_income and cash.public_money):
        return ""
    if cash.unaided_npv > 0:
        return tr(
            "Even without public money the net present value would be {npv}, so on these figures the operator does not "
            "need it to break even over these years.",
            npv=_signed(cash.unaided_npv),
        )
    if cash.npv <= -cash.unaided_npv:
        return ""
    return tr(
        "In present value the public gives ¥{yearly}, where on these figures ¥{yearly_needed} would let the operator "
        "break even over these years.",
        yearly=large_money(cash.npv - cash.unaided_npv),
        yearly_needed=large_money(-cash.unaided_npv),
    )


def describe_lasting_loss(cash: CashFlow) -> Iterator[str]:
    """A payback misleads where the last year does not cover its running cost, or does so only by the subsidy."""
    last = cash.years[-1]
    if last.flow < -SAME_COST:
        yield tr("In the last year, running still loses ¥{yearly}.", yearly=large_money(-last.flow))
    elif (loss := last.running - last.income) > SAME_COST:
        yield tr("Without the subsidy, running would lose ¥{yearly} in the last year.", yearly=large_money(loss))


def _value(cash: CashFlow) -> Iterator[str]:
    pct, residual = amount(100 * cash.discount), cash.present_residual
    if not residual:
        yield tr("The net present value is at a discount rate of {pct} %.", pct=pct)
    else:
        part = _signed(residual)
        if residual <= cash.npv:
            part = bracketed(part, tr("{share} % of it", share=round(100 * residual / cash.npv)))
        yield tr(
            "What is still owned at the end is then worth {end}. Discounted at {pct} %, that adds {residual} to the "
            "net present value; without that it is {rest}.",
            end=_signed(cash.residual),
            pct=pct,
            residual=part,
            rest=_signed(cash.npv - residual),
        )
    if (irr := cash.irr) is not None:
        yield tr("The internal rate of return is {pct} %.", pct=f"{round(100 * irr, 1) + 0.0:,.1f}".replace("-", "−"))


def question_terms(study: Study) -> Iterator[str]:
    """Asks about each per cent that looks like a fraction, and each cap that looks like ten thousands."""
    growth, taper, grants = (study.terms[key] for key in ("growth", "taper", "grants"))
    suspects = {
        tr("Growth a year"): [growth] if 0 < abs(growth) < ONE_PER_CENT else [],
        tr("Subsidy by year"): [share for share in taper if 0 < share <= ONE_PER_CENT],
        tr("Grants"): [share for share, _ in grants.values() if 0 < share <= ONE_PER_CENT],
    }
    for label, shares in suspects.items():
        if shares:
            yield tr(
                "“{term}” is in per cent, and was read as {read}. If you meant {meant}, enter that and run it again.",
                term=label,
                read=tr(", ").join(map(per_cent, shares)),
                meant=tr(", ").join(per_cent(100 * share) for share in shares),
            )
    if caps := [cap for _, cap in grants.values() if cap and cap < LEAST_CAP]:
        yield tr("A cap under “Grants” is only ¥{cap}. Is that meant? Write the sum in full.", cap=amount(min(caps)))


def _terms(study: Study, cash: CashFlow) -> Iterator[str]:
    if growth := study.terms["growth"]:
        rate = per_cent(abs(growth))
        yield (
            tr("Demand grows by {rate} a year.", rate=rate)
            if growth > 0
            else tr("Demand falls by {rate} a year.", rate=rate)
        )
    else:
        yield tr("Demand stays as it is.")
    if not study.terms.get(NO_SUBSIDY) and any(case.subsidy for case in study.planned):
        taper = study.terms["taper"][: len(cash.years)]
        shares = [
            tr("{rate} in year {number}", rate=per_cent(share), number=n) for n, share in enumerate(taper[:-1], 1)
        ]
        shares.append(tr("{rate} from year {number} on", rate=per_cent(taper[-1]), number=len(taper)))
        yield tr("Of the subsidy rates, the public pays {shares}.", shares=tr(", ").join(shares))
    if grants := study.terms["grants"]:
        yield tr("Grants on new investments: {grants}.", grants=describe_grants(grants))


def _premises(study: Study, cash: CashFlow) -> Iterator[str]:
    yield from _terms(study, cash)
    yield tr(
        "A year has {days} working days. Prices and wages do not rise, and no tax or interest is paid.",
        days=amount(study.figures["days_a_year"]),
    )
    if cash.has_outlay:
        yield tr("All that has an investment is bought new.")
    elif study.terms["grants"]:
        yield tr("Without investments there are no grants.")
    if study.terms.get(NO_SUBSIDY):
        yield tr("No subsidy is counted, since its rates are examples.")
    if penalties := sum(case.penalty for case in study.planned) * study.figures["days_a_year"]:
        yield tr(
            "Running holds ¥{yearly} of penalties for missed time windows, which may not be money spent.",
            yearly=large_money(penalties),
        )
    if study.terms["growth"] and any(case.carriers for case in study.planned):
        yield tr("Carriers are taken to charge in proportion to the freight.")
