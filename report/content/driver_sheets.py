"""What is handed out: a page for each vehicle's day, and the times at which villages can expect a van."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ...layers.results.result import Result
from ...layers.results.timetables import Duty, describe_unloading, duties_of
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
    without_columns,
    without_empty_columns,
)
from ..pictures.maps import Maps
from . import result_tables
from .decision import alerts_of

LONG_ROUTE = 26  # stops; more are listed in two columns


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
    if kind == "truck" and (stay := result.problem.settings.truck_stay):
        trips.append(tr("The truck stays {minutes} minutes at each stop.", minutes=amount(stay)))
    if result.lunch_in(day) is not None:
        trips.append(tr("Stop for lunch, {times}, wherever you are. The times allow for it.", times=result.lunch))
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
            rows.append([trip if len(day.routes) > 1 else None, len(rows) + 1, result.name_at(name, call), *row[2:]])
    if (lunch := result.lunch_in(day)) is not None:
        arrivals = (result.minute_of_day(call.arrival) for route in day.routes for call in route.calls)
        before = sum(arrival < result.minute_of_day(lunch) for arrival in arrivals)
        rows.insert(before, [None, None, tr("Lunch"), result.lunch, *[None] * (len(header) - 4)])
    if len(rows) <= LONG_ROUTE:
        return without_empty_columns(Table("", header, rows))
    left_out = {
        tr("Load after the stop, kg"),
        tr("Load after the stop, m³"),
        *([tr("kg off"), tr("kg on")] if result.parcel_kg else []),
    }
    return in_two_columns(without_empty_columns(without_columns(Table("", header, rows), left_out)))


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
