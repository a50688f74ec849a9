"""The chapter on how sure the figures are: the search, the prices, the pickups, and what the data leave in doubt."""

from __future__ import annotations

from collections.abc import Iterator

from ....layers.results.caveats import describe_examples, lesser
from ....layers.results.result import Result
from ....solver.language import sentences, tr
from ....solver.text.summary import describe_risk, describe_settling, describe_strains
from ...layout.blocks import ALERT, Section, paragraphs
from ..key_figures import as_stated, cautions, yearly


def certainty(result: Result) -> Section:
    """A doubt that the first page has stated is not stated again."""
    doubts = as_stated(result, lesser(result))
    if (examples := describe_examples(result)) not in (*cautions(result), *doubts):
        doubts.append(examples)
    texts = [sentences([*_search(result), *_prices(result)]), sentences(_risks(result))]
    return Section(tr("How sure that is"), [*paragraphs(texts), *paragraphs(doubts, ALERT)])


def _search(result: Result) -> Iterator[str]:
    run = result.plan.run
    if result.update:
        yield tr("The plan keeps close to the adopted one, and so need not be the cheapest.")
        yield from result.describe_update()[:1] if result.update.was_sought else ()
    elif result.cheaper_case:
        saving = result.key_figures.cost - result.cheaper_case[1].cost
        if saving < result.key_figures.cost / 100:
            yield tr("The plan is not proved the cheapest there is, but no study found one that is even 1 % cheaper.")
        else:
            yield tr(
                "The plan is not the cheapest there is: a study found one for ¥{yearly} a year less.",
                yearly=yearly(result, saving),
            )
    elif run and run.ended != "optimal" and not result.plan.is_today:
        yield tr("The plan is the cheapest that was found, and is not proved the cheapest there is.")
    yield from describe_settling(run)
    yield tr("Every figure rests on the assumptions in the annex.")


def _prices(result: Result) -> Iterator[str]:
    """Plain arithmetic, where no study has planned again for other prices."""
    if "sensitivity" in result.studies:
        return
    totals = result.evaluation.totals
    tenths = {"yearly": yearly(result, totals.cost / 10), "yearly_income": yearly(result, totals.income / 10)}
    if result.basis.has_income and totals.income:
        yield tr(
            "With the same routes and freight, costs that are a tenth higher take ¥{yearly} a year more, and prices "
            "that are a tenth lower bring ¥{yearly_income} less.",
            **tenths,
        )


def _risks(result: Result) -> Iterator[str]:
    if (risk := result.plan.risk) and (result.plan.vans or result.evaluation.lines):
        are_certain = all(village.pickup.low == village.pickup.high for village in result.served.villages)
        if result.has_pickups and are_certain:
            yield tr("Pickups were given without a range, so their ups and downs were not tested.")
        elif result.plan.vans:
            yield describe_risk(risk, result.has_pickups)
        yield from describe_strains(risk)
