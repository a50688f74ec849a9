"""The van routes that a county drives today, from the route and stop fields of its villages.

In a week, a route is driven as often as its villages' visits say, and daily where those are empty. Routes either take
turns or go on the same days, whichever is cheaper.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from ....solver import Problem, Village
from ....solver.language import amount, listed, tr
from ....solver.today import GivenRoute
from ...parsing.cells import folded, is_empty
from ...parsing.numbers import read_numbers
from ..declared.columns import LINES, UNUSED, VSP, today_columns
from ..declared.findings import DOUBTFUL
from ..places.visits import is_daily
from ..sheets.sheet import Sheet
from ..sheets.visit_rates import frequencies
from .riders import read_riders


def with_todays_station(expressions: Mapping[str, str], fields: list[str]) -> dict[str, str]:
    """The expressions, with today's station as each village's own."""
    given = expressions.get("TODAY_STATION") or expressions.get("VILLAGE_STATION", "")
    return {**expressions, "VILLAGE_STATION": given.strip() or today_columns()[0].detect(fields) or UNUSED}


def read_todays_routes(
    sheets: Mapping[str, Sheet], problem: Problem
) -> tuple[Problem, list[GivenRoute], dict[str, str]]:
    """Routes of one name at two stations are two routes. A village without a station takes that of its route.

    It also returns the villages that ride a line, each with its line, whose station they take.
    """
    sheet = sheets[VSP]
    riders = read_riders(sheet, sheets[LINES], problem) if LINES in sheets else {}
    starts = {line.id: line.station for line in problem.lines}
    placed = (replace(v, station=starts[riders[v.id]]) if v.id in riders else v for v in problem.villages)
    problem = replace(problem, villages=tuple(placed))
    if len(riders) < len(sheet.rows) and "VILLAGE_STATION" not in sheet.columns:
        sheet.fault(
            tr(
                "no field holds today's station. Choose one. The fields are: {fields}.",
                fields=sheet.listed_fields,
            )
        )
    names = [
        "" if village.id in riders or is_empty(row.cells.get("ROUTE")) else folded(row.cells["ROUTE"])
        for row, village in zip(sheet.rows, problem.villages)
    ]
    stops, homes = read_numbers([row.cells.get("STOP") for row in sheet.rows]), defaultdict[str, set[str]](set)
    for index in stops.unreadable + stops.ambiguous:
        sheet.refuse(sheet.rows[index], "STOP", tr("a number, 0 or more"))
    for name, village in zip(names, problem.villages):
        homes[name] |= {village.station} if name and village.station else set()
    villages = tuple(
        replace(village, station=min(homes[name])) if not village.station and len(homes[name]) == 1 else village
        for name, village in zip(names, problem.villages)
    )
    calls = defaultdict(list)
    for name, village, stop in zip(names, villages, stops.values):
        if name and village.station:
            calls[village.station, name].append((stop, village.id))
    routes = [
        GivenRoute(station, [village for _, village in sorted(own, key=lambda call: call[0] or 0)], _is_ordered(own))
        for (station, _), own in calls.items()
    ]
    if homeless := sorted({name for name, village in zip(names, villages) if name and not village.station}):
        sheet.note(
            tr(
                "these routes have villages whose station is not known, which the search routed: {names}.",
                names=listed(homeless),
            )
        )
    if any(village.visits or village.on_days for village in villages if village.id not in riders):
        sheet.note(tr("each of today's routes was taken to be driven as often as its villages have visits."))
    in_use = {village.station for village in villages}
    if built := [station.label for station in problem.stations if station.investment and station.id in in_use]:
        text = tr(
            "These stations serve villages today, yet have an investment, which today's cost includes: {names}. "
            "A station that exists needs none.",
            names=listed(built, 5),
        )
        sheet.caveat(text, DOUBTFUL)
    by_van = [village for village in villages if village.id not in riders]
    _note_what_is_given(sheet, by_van, routes)
    return replace(problem, villages=villages), routes, riders


def made_up_villages(sheet: Sheet, problem: Problem, routes: list[GivenRoute]) -> set[str]:
    """The villages without a given route, or whose days a rule has set, or whose own days could not be used."""
    routed = {village for route in routes for village in route.villages}
    made_up = {village.id for village in problem.villages} - routed
    stated = frequencies(sheet)
    for row, village in zip(sheet.rows, problem.villages):
        is_by_rule = row not in stated and village.visits is not None
        is_unused = row in stated and problem.settings.days == 1 and not is_daily(stated[row])
        if is_by_rule or is_unused:
            made_up.add(village.id)
    return made_up


def _is_ordered(calls: list[tuple[float | None, str]]) -> bool:
    """Whether each has a number of its own."""
    return len({stop for stop, _ in calls} - {None}) == len(calls)


def _note_what_is_given(sheet: Sheet, by_van: list[Village], routes: list[GivenRoute]) -> None:
    """The villages that ride a line have a note of their own."""
    if not by_van:
        return
    fields = listed({sheet.mapping[key]: None for key in ("VILLAGE_STATION", "ROUTE", "STOP") if key in sheet.mapping})
    sheet.note(
        tr(
            "today's network was read from {fields}. Of {count} villages, {stations} have a station, {routes} a route "
            "and {stops} a place on it. The search chose the rest, the vehicles and the trucks' routes.",
            fields=fields or "—",
            count=amount(len(by_van)),
            stations=amount(sum(bool(village.station) for village in by_van)),
            routes=amount(sum(len(route.villages) for route in routes)),
            stops=amount(sum(len(route.villages) for route in routes if route.is_ordered)),
        )
    )
