"""What is handed out: a page for each vehicle's day, and the times at which villages can expect a van."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ...layers.results.result import Result
from ...layers.results.timetables import Duty, duties_of
from ...solver.language import amount, labelled, tr
from ...solver.model.figures import RouteFigures
from ...solver.text.tabular import Cell, Table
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
    without_empty_columns,
)
from ..pictures.maps import Maps
from . import result_tables
from .decision import alerts_of

LONG_ROUTE = 26  # stops; more are listed in two columns


def handout(result: Result, maps: Maps) -> Iterator[Section]:
    """As a document of their own."""
    title = tr("Map of the stations and routes")
    yield Section(title, [*paragraphs(alerts_of(result), ALERT), Picture(title, maps.overview, 80, 240)], PART)
    yield from sheets(result, maps)
    yield replace(timetables(result, PART), new_page=True)


def timetables(result: Result, style: str) -> Section:
    table = result_tables.timetables(result)
    rows: list[list[Cell]] = [[*row[:2], tight(str(row[2]))] for row in table.rows]
    return Section(
        table.title, [Grid(in_two_columns(Table("", table.header, rows), across=True), is_dense=True)], style
    )


def sheets(result: Result, maps: Maps) -> Iterator[Section]:
    """Days that a vehicle drives alike share one."""
    return (_sheet(result, duty, maps) for duty in duties_of(result))


def _sheet(result: Result, duty: Duty, maps: Maps) -> Section:
    kind, day, label = duty
    trips = [_describe_trip(result, kind, route) for route in day.routes]
    if len(trips) > 1:
        names = (tr("Trip {number} ({route})", number=n, route=route.name) for n, route in enumerate(day.routes, 1))
        trips = [*map(labelled, names, trips)]
    if kind == "truck":
        remark = tr(
            "The truck loads the pickups that the vans brought in on the round before. The figures are the "
            "room kept for them."
        )
    else:
        remark = tr("What is loaded varies from day to day. The figures are the room kept for it.")
    blocks = [
        *paragraphs(trips, LINE),
        Grid(_stops(result, duty), is_dense=True),
        *paragraphs([remark], REMARK),
        Picture(label, partial(maps.day, kind, day), 55, 215),
    ]
    return Section(label, blocks, PART, new_page=True)


def _stops(result: Result, duty: Duty) -> Table:
    """Stops are numbered right through the day, as on its map. A long list has no room for the load."""
    kind, day, _ = duty
    header, rows = [tr("Trip"), *result_tables.stops_of(result, kind, day.routes[0]).header], list[list[Cell]]()
    for trip, route in enumerate(day.routes, 1):
        for row, call in zip(result_tables.stops_of(result, kind, route).rows, route.calls):
            name = result.stops[kind][call.id].name or call.id  # a driver goes by names; codes would double the lines
            rows.append([trip if len(day.routes) > 1 else None, len(rows) + 1, name, *row[2:]])
    if len(rows) <= LONG_ROUTE:
        return without_empty_columns(Table("", header, rows))
    left_out = {tr("Load after the stop, kg"), *([tr("kg off"), tr("kg on")] if result.parcel_kg else [])}
    kept = [column for column, text in enumerate(header) if text not in left_out]
    table = Table("", [header[column] for column in kept], [[row[column] for column in kept] for row in rows])
    return in_two_columns(without_empty_columns(table))


def _describe_trip(result: Result, kind: str, route: RouteFigures) -> str:
    leaves, returns = (result.clock(route.departure + minutes) for minutes in (0, route.minutes))
    kg = sum(call.delivery for call in route.calls)
    return tr(
        "Leave {home} at {leaves} with {kg} kg; back at {returns} after {km} km.",
        home=result.name_of(result.homes[kind][route.home]),
        leaves=leaves,
        kg=amount(round(kg, int(kg < 10))),
        returns=returns,
        km=amount(round(route.km, int(route.km < 10))),
    )
