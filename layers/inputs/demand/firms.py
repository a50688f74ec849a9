"""The firms' shares of the county's freight and of each village's. They change no plan."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ....solver import Firm, Problem, Village
from ....solver.language import listed, tr
from ....solver.model.limits import MOST_TOGETHER
from ..declared.freight_names import DELIVERY, PICKUP, firm_key
from ..sheets.sheet import Sheet

OTHERS = "others"  # the entry of the vocabulary's firms that is no one firm
LEAST_SAID = 0.0005  # a smaller share of the freight would be written as 0.0 %


def with_firms(sheet: Sheet, problem: Problem) -> Problem:
    """Freight that is not split by firm is shared as the village's split freight is, or else as the county's.

    The smallest firms, and what is left over beside the named ones, count as one.
    """
    own = [_split_freight(sheet.firm_kg.get(row, {}), village) for row, village in zip(sheet.rows, problem.villages)]
    totals = defaultdict[str, float](float)
    for village, split in zip(problem.villages, own):
        for firm, kg in split.items():
            totals[firm] += kg / sum(split.values()) * _freight(village)
    named = sorted((firm for firm in totals if firm and firm_key(firm) != OTHERS), key=lambda firm: -totals[firm])
    if len(totals) < 2 or not named:
        return problem
    kept = named if len(named) == len(totals) <= MOST_TOGETHER else named[: MOST_TOGETHER - 1]
    villages = tuple(replace(v, shares=_shares(kg, kept) or None) for v, kg in zip(problem.villages, own))
    county = _shares(totals, kept)
    firms = tuple(Firm(name, county[name]) for name in (*kept, tr("others")) if name in county)
    unsplit = 1 - sum(kg for split in own for kg in split.values()) / sum(map(_freight, villages))
    rest = [*named[len(kept) :], *([tr("freight of no named firm")] if len(named) < len(totals) else [])]
    sheet.firm_notes = list(_describe(unsplit, rest, county.get(tr("others"), 0.0)))
    for text in sheet.firm_notes:
        sheet.caveat(text, 0.0)
    return replace(problem, villages=villages, firms=firms)


def _freight(village: Village) -> float:
    return village.delivery + village.pickup.likely


def _split_freight(parts: Mapping[tuple[str, str], float], village: Village) -> dict[str, float]:
    """A village's kg by firm, of those directions in which a firm is named."""
    split = defaultdict[str, float](float)
    for key, whole in ((DELIVERY, village.delivery), (PICKUP, village.pickup.likely)):
        by_firm = {firm: kg for (column, firm), kg in parts.items() if column == key and kg > 0}
        for firm, kg in by_firm.items() if whole > 0 and any(by_firm) else ():
            split[firm] += whole * kg / sum(by_firm.values())
    return split


def _describe(unsplit: float, rest: Sequence[str], rest_share: float) -> Iterator[str]:
    """`unsplit` is the share of the freight that was shared out, and `rest` what the others consist of."""
    if unsplit >= LEAST_SAID:
        yield tr(
            "{pct} % of the freight is not given by firm. It was shared among the firms as the rest of each "
            "village's freight is, or else as the county's.",
            pct=f"{100 * unsplit:.1f}",
        )
    if rest:
        yield tr(
            "“{others}” is {pct} % of the freight: {names}. The study of joint delivery treats it as one firm with one "
            "network of its own, so the saving differs if it is several firms, or belongs to the named ones.",
            others=tr("others"),
            pct=f"{100 * rest_share:.1f}",
            names=listed(rest),
        )


def _shares(kg: dict[str, float], kept: list[str]) -> dict[str, float]:
    sums = defaultdict[str, float](float)
    for firm, own in kg.items():
        sums[firm if firm in kept else tr("others")] += own
    return {firm: own / sum(sums.values()) for firm, own in sums.items()}
