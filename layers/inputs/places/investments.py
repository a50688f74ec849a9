"""What centres, stations and vehicles cost to build or buy, and how long they last."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from ....solver import Cdc, Fleet, Problem, Station
from ....solver.language import amount, listed, tr
from ....solver.model.keys import LONGEST_LIFE
from ....solver.model.problem import REQUIRED, USUAL_LIFE
from ...parsing.cells import is_empty
from ...parsing.numbers import read_numbers
from ...parsing.vocabulary import pattern_of, plain, words
from ..declared.columns import CDC, TDS, VSP, investment_keys
from ..declared.findings import ASSUMED, DOUBTFUL, LIKELY_WRONG
from ..sheets.quantities import amounts
from ..sheets.sheet import Sheet

Site = TypeVar("Site", Cdc, Station)

LEAST_INVESTMENT = 500  # anything cheaper was probably given in 万元
LEAST_DISCOUNT = 0.005  # anything lower was probably given as a fraction
MOST_CO2 = 5  # kg a km; anything more was probably given in grams
_YEARS = re.compile(r"(.*?) ?(?:年|years?|yrs?|y|a|ans?|anos?)?")
_MONTHS = re.compile(r"月|month")


def lives(sheet: Sheet, key: str) -> list[int | None]:
    """The whole years in each cell, and None where it has none."""
    if key not in sheet.columns:
        return [None] * len(sheet.rows)
    a_year = 12 if _MONTHS.search(plain(sheet.mapping[key])) else 1
    found: list[int | None] = []
    for row in sheet.rows:
        text = plain(row.cells.get(key))
        digits = _YEARS.sub(r"\1", text)
        number = read_numbers([digits]).values[0] or 0.0
        years = number / a_year if digits == text else number
        is_whole = years.is_integer() and 1 <= years <= LONGEST_LIFE
        found.append(int(years) if is_whole else None)
        if not (is_whole or is_empty(text) or text == "0"):
            sheet.refuse(row, key, tr("empty, or a whole number of years from 1 to {most}", most=LONGEST_LIFE))
    return found


def with_investments(sheet: Sheet, sites: Sequence[Site]) -> tuple[Site, ...]:
    """`sites` are those of the sheet's rows."""
    key, life_key = investment_keys(sheet.role.key)
    sums = amounts(sheet, key, tr("no investment"))
    if not any(sums):
        return tuple(sites)
    years = lives(sheet, life_key)
    if ageless := [site.label for site, cost, life in zip(sites, sums, years) if cost and not life]:
        text = tr(
            "no years of use are given for {names}, so the investment was spread over {years}.",
            names=listed(ageless, 3),
            years=USUAL_LIFE,
        )
        sheet.note_on_money(text, weight=ASSUMED)
    return tuple(
        replace(site, investment=cost, life=life or USUAL_LIFE) if cost else site
        for site, cost, life in zip(sites, sums, years)
    )


def check_investments(sheets: Mapping[str, Sheet], problem: Problem) -> None:
    """Note the money and emissions that can be planned with, but are probably not meant."""
    sites: tuple[Cdc | Station, ...] = (*problem.cdcs, *problem.stations)
    fleets = ((tr("Trucks"), problem.trucks), (tr("Vans"), problem.vans))
    vehicles = [(each.type or name, each) for name, fleet in fleets for each in fleet.vehicles]
    sums = [(site.label, site.investment) for site in sites] + [(name, each.investment) for name, each in vehicles]
    if small := [(name, cost) for name, cost in sums if 0 < cost < LEAST_INVESTMENT]:
        text = tr(
            "The investment in {names} is only ¥{sum}. If it is in tens of thousands, enter it in full, "
            "or name that unit in the table.",
            names=listed((name for name, _ in small), 3),
            sum=listed((amount(cost) for _, cost in small[:3]), 3),
        )
        sheets[CDC].caveat_on_money(text, LIKELY_WRONG)
    if any(cost for _, cost in sums) and 0 < problem.settings.discount < LEAST_DISCOUNT:
        text = tr(
            "The discount rate is only {pct} %. For six per cent, enter 6.", pct=f"{100 * problem.settings.discount:g}"
        )
        sheets[CDC].caveat_on_money(text, LIKELY_WRONG)
    if dirty := [name for name, each in vehicles if (each.co2_per_km or 0) > MOST_CO2]:
        text = tr(
            "{names} would emit over {kg} kg of CO₂ a km. If that is in grams, divide it by 1,000.",
            names=listed(dirty),
            kg=MOST_CO2,
        )
        sheets[VSP].caveat_on_money(text, DOUBTFUL)
    _note_existing(sheets[TDS], problem.stations)
    for _, fleet in fleets:
        _note_inherited_price(sheets[VSP], fleet)


def _note_inherited_price(sheet: Sheet, fleet: Fleet) -> None:
    """A type that is one-way, or named as hired, is seldom bought."""
    hired = [
        kind.id
        for kind, vehicle in zip(fleet.types, fleet.vehicles)
        if "investment" not in kind.own_values
        and kind.count != 0
        and (not vehicle.returns or re.search(pattern_of(words("hired")), plain(kind.id)))
    ]
    if hired and fleet.investment:
        text = tr(
            "These types have no purchase price of their own, so each vehicle was counted as bought for the fleet's "
            "¥{sum}: {names}. For one that is hired, enter 0.",
            sum=amount(fleet.investment),
            names=listed(hired, 4),
        )
        sheet.caveat_on_money(text, ASSUMED)


def _note_existing(sheet: Sheet, stations: Sequence[Station]) -> None:
    standing = [
        station.label
        for row, station in zip(sheet.rows, stations)
        if station.investment
        and (station.status == REQUIRED or plain(row.cells.get("STATUS")) in words("statuses", "in use"))
    ]
    if standing:
        text = tr(
            "these are required or in use, yet have an investment, which was counted: {names}. "
            "For a station that exists, leave it empty.",
            names=listed(standing, 5),
        )
        sheet.note_on_money(text, weight=DOUBTFUL)
