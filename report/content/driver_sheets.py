"""What is handed out: a page for each round, and the times at which villages can expect a van."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import TypeVar

from ...layers.results.result import Result
from ...layers.results.rounds import Round, short_days
from ...layers.results.timetables import describe_unloading, trip_name
from ...solver.language import amount, bracketed, labelled, tr
from ...solver.model.figures import RouteFigures, VehicleFigures
from ...solver.text.tabular import Cell, Table, as_text
from ..layout.blocks import (
    ALERT,
    LINE,
    PART,
    REMARK,
    Grid,
    Picture,
    Section,
    in_two_columns,
    paragraphs,
    tight,
    without_columns,
)
from ..pictures.maps import Maps
from . import result_tables
from .key_figures import alerts_of

LONG_ROUTE = 26  # stops; more are listed in two columns
MOST_COLUMNS = 11  # that fit across a page
ROOMY = 9  # columns that leave room for the load after each stop

T = TypeVar("T", bound=Hashable)


def handout(result: Result, maps: Maps) -> Iterator[Section]:
    """As a document of their own."""
    title = tr("Map of the stations and routes")
    remarks = [*paragraphs(alerts_of(result), ALERT), *paragraphs([describe_unloading(result)], LINE)]
    yield Section(title, [*remarks, Picture(title, maps.overview, 80, 240)], PART)
    yield from sheets(result, maps)
    yield replace(timetables(result, PART), new_page=True)


def timetables(result: Result, style: str) -> Section:
    table = result_tables.timetables(result)
    rows: list[list[Cell]] = [[*row[:2], tight(str(row[2]))] for row in table.rows]
    lunch = tr("No van calls during lunch, {times}.", times=result.lunch) if result.lunch and result.plan.vans else ""
    grid = Grid(in_two_columns(Table("", table.header, rows), across=True), is_dense=True)
    return Section(table.title, [*paragraphs([lunch], LINE), grid], style)


def sheets(result: Result, maps: Maps, vehicles: Collection[str] | None = None) -> Iterator[Section]:
    """Those of all vehicles, or of the ones with these labels."""
    return (_sheet(result, each, maps) for each in result.rounds if vehicles is None or each.vehicle in vehicles)


def by_days(round_: Round, values: Iterable[T]) -> list[tuple[str, T]]:
    """Takes a value for each day of a round, and gives each once, after its days. One that all share has no days."""
    days = defaultdict(list)
    for day, value in zip(round_.days, values):
        days[value].append(day)
    return [(short_days(own, round_.cycle) if len(days) > 1 else "", value) for value, own in days.items()]


def describe_trips(result: Result, round_: Round) -> list[list[str]]:
    """For each trip a sentence, or several where its times or load differ by day."""
    trips = []
    for number, routes in enumerate(zip(*(day.routes for day in round_.driven)), 1):
        name = trip_name(result, number, routes[0]) if len(round_.trips) > 1 else ""
        texts = by_days(round_, (_describe_trip(result, round_.kind, route) for route in routes))
        labels = (tr(" · ").join(filter(None, [name, days])) for days, _ in texts)
        trips.append([labelled(label, text) if label else text for label, (_, text) in zip(labels, texts)])
    return trips


def _sheet(result: Result, round_: Round, maps: Maps) -> Section:
    kind, lines = round_.kind, [text for texts in describe_trips(result, round_) for text in texts]
    if kind == "truck":
        remark = tr(
            "The truck loads the pickups that the vans brought in on the round before. The figures are the "
            "room kept for them."
        )
    else:
        remark = tr("What is loaded varies from day to day. The figures are the room kept for it.")
    if kind == "truck" and (stay := result.problem.settings.truck_stay):
        lines.append(tr("The truck stays {minutes} minutes at each stop.", minutes=amount(stay)))
    for days, has_lunch in by_days(round_, (result.lunch_in(day) is not None for day in round_.driven)):
        lunch = tr("Stop for lunch, {times}, wherever you are. The times allow for it.", times=result.lunch)
        lines += [labelled(days, lunch) if days else lunch] if has_lunch else []
    blocks = [
        *paragraphs(lines, LINE),
        *(Grid(table, is_dense=True) for table in _stop_tables(result, round_)),
        *paragraphs([remark], REMARK),
        Picture(round_.label, partial(maps.day, kind, round_.driven[0]), 55, 215),
    ]
    return Section(round_.label, blocks, PART, new_page=True)


def _stop_tables(result: Result, round_: Round) -> list[Table]:
    """One table, unless the days differ in more columns than fit. A long or wide list has no room for the load."""
    places = {_stops_before_lunch(result, day) for day in round_.driven}
    lunch_after = places.pop() if len(places) == 1 else None
    days = [_stops(result, round_.kind, day, lunch_after) for day in round_.driven]
    is_alike = all(as_text(table) == as_text(days[0]) for table in days)
    is_long, tables = len(days[0].rows) > LONG_ROUTE, _side_by_side(round_, days)
    if is_long or (not is_alike and sum(len(table.header) for table in tables) > ROOMY):
        left_out = {tr("Load after the stop, kg"), tr("Load after the stop, m³")}
        left_out |= {tr("kg off"), tr("kg on")} if result.parcel_kg else set()
        tables = _side_by_side(round_, [without_columns(table, left_out) for table in days])
    return [in_two_columns(each) for each in tables] if is_long and is_alike else tables


def _side_by_side(round_: Round, days: list[Table]) -> list[Table]:
    """The tables of a round's days as one: a column that differs is there once for each set of days that are alike."""
    printed = [tuple(zip(*as_text(table)[1:])) for table in days]  # by day and column
    used = [n for n in range(len(days[0].header)) if any(any(columns[n]) for columns in printed)]
    varying = [n for n in used if len({columns[n] for columns in printed}) > 1]
    shared = [n for n in used if n not in varying]
    alike = [(names, days[printed.index(columns)]) for names, columns in by_days(round_, printed)]
    most = max((MOST_COLUMNS - len(shared)) // max(len(varying), 1), 1)
    step = math.ceil(len(alike) / math.ceil(len(alike) / most))
    tables = []
    for first in range(0, len(alike), step):
        columns = [(days[0].header[n], days[0], n) for n in shared]
        for names, table in alike[first : first + step]:
            columns += [(f"{names}\n{table.header[n]}", table, n) for n in varying]
        rows = [[table.rows[row][n] for _, table, n in columns] for row in range(len(days[0].rows))]
        tables.append(Table("", [heading for heading, *_ in columns], rows))
    return tables


def _stops_before_lunch(result: Result, day: VehicleFigures) -> int | None:
    if (lunch := result.lunch_in(day)) is None:
        return None
    arrivals = (result.minute_of_day(call.arrival) for route in day.routes for call in route.calls)
    return sum(arrival < result.minute_of_day(lunch) for arrival in arrivals)


def _stops(result: Result, kind: str, day: VehicleFigures, lunch_after: int | None) -> Table:
    """Stops are numbered right through the day, as on its map."""
    header, rows = [tr("Trip"), *result_tables.stops_of(result, kind, day.routes[0]).header], list[list[Cell]]()
    for trip, route in enumerate(day.routes, 1):
        for row, call in zip(result_tables.stops_of(result, kind, route).rows, route.calls):
            name = result.name_at(result.name_of(result.stops[kind][call.id]), call)
            name = (
                bracketed(name, tr("position not known")) if kind == "van" and call.id in result.at_townships else name
            )
            rows.append([trip if len(day.routes) > 1 else None, len(rows) + 1, name, *row[2:]])
    if lunch_after is not None:
        rows.insert(lunch_after, [None, None, tr("Lunch"), result.lunch, *[None] * (len(header) - 4)])
    return Table("", header, rows)


def _describe_trip(result: Result, kind: str, route: RouteFigures) -> str:
    kg = sum(call.delivery for call in route.calls)
    values = {
        "home": result.name_of(result.homes[kind][route.home]),
        "leaves": result.clock(route.departure),
        "kg": amount(round(kg, int(kg < 10))),
        "returns": result.clock(route.departure + route.minutes, is_end=True),
        "km": amount(round(route.km, int(route.km < 10))),
    }
    if result.driver_of[route.name].kind.returns:
        return tr("Leave {home} at {leaves} with {kg} kg; back at {returns} after {km} km.", **values)
    return tr(
        "Leave {home} at {leaves} with {kg} kg; the day ends in {village} at {ends} after {km} km.",
        village=result_tables.last_village(result, route),
        ends=values["returns"],
        **values,
    )
