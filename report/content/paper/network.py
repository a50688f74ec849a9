"""The chapter on what is built and bought: investments, stations, vehicles, and room on bus and post lines."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from ....layers.results.costs import stations_of
from ....layers.results.result import LONG_DAY, Result
from ....layers.results.verdict import describe_pickups
from ....solver.language import amount, listed, sentences, tr
from ....solver.model.problem import Station
from ....solver.text.carriage import describe_lines
from ....solver.text.room import describe_room
from ....solver.text.spending import assets_of
from ....solver.text.summary import describe_one_way
from ....solver.text.tabular import Table
from ...layout.blocks import REMARK, SUBHEADING, Block, Grid, Section, paragraphs
from ..investment_tables import stated_investments
from . import tables


def network(result: Result) -> Iterator[Section]:
    yield Section(tr("What is in use") if result.plan.is_today else tr("What is built and bought"))
    if result.investments:
        yield Section(tr("What is spent once"), list(_investments(result)), SUBHEADING)
    if result.plan.stations:
        yield Section(tr("The stations"), list(_stations(result)), SUBHEADING)
    if result.vehicles:
        yield Section(tr("Vehicles and their day"), list(_vehicles(result)), SUBHEADING)
    if result.problem.lines:
        yield Section(tr("Bus and post lines"), list(_lines(result)), SUBHEADING)


def _summed(table: Table) -> Grid:
    """Its last row is the total, which a single row does not need."""
    has_total = len(table.rows) > 2
    return Grid(table if has_total else replace(table, rows=table.rows[:1]), has_total, is_dense=True)


def _investments(result: Result) -> Iterator[Block]:
    yield _summed(stated_investments(result))
    remarks = [
        tr(
            "A capital charge is the equal yearly payment that repays an investment, with interest, over its years of "
            "use. Do not add the investment to a cost that holds its charge."
        )
    ]
    used = (asset.source for asset in assets_of(result.problem, result.evaluation) if not asset.investment)
    if standing := [result.name_of(each) for each in used if isinstance(each, Station)]:
        remarks.append(tr("No investment was given for these stations: {names}.", names=listed(standing)))
    yield from paragraphs([sentences(remarks)], REMARK)


def _stations(result: Result) -> Iterator[Block]:
    use = tr("Use of capacity is that of the busiest day, with the room that is kept for uncertain pickups.")
    table = tables.stations(result)
    has_use = tr("Use of capacity, %") in table.header
    yield _summed(table)
    remarks = [use if has_use else "", describe_pickups(result)]
    if others := len(result.served.villages) - len(stations_of(result)):
        remarks.append(
            tr("Villages that need no station, since a line or a carrier serves them: {count}.", count=others)
        )
    yield from paragraphs([sentences(remarks)], REMARK)


def _vehicles(result: Result) -> Iterator[Block]:
    days = [day for _, day in result.vehicles]
    longest, overlong = max(days, key=lambda day: day.minutes), {day.label for day in days if result.is_overlong(day)}
    times = {
        "first": result.clock(min(day.departure for day in days)),
        "last": result.clock(max(day.back for day in days), is_end=True),
        "hours": f"{longest.minutes / 60:.1f}",
    }
    hours = tr(
        "The first vehicle leaves at {first} and the last is back at {last}. The longest day is {hours} hours.", **times
    )
    if result.has_one_way_vans:
        hours = tr(
            "The first vehicle leaves at {first} and the last is done at {last}. The longest day is {hours} hours.",
            **times,
        )
    lunch = tr("Lunch, {times}, counts towards no hours.", times=result.lunch) if result.lunch else ""
    warning = tr(
        "Vehicles that work longer than their shift or, without one, than {hours} hours: {count}.",
        count=len(overlong),
        hours=LONG_DAY // 60,
    )
    of_the_day = [hours, lunch, warning if overlong else ""]
    of_the_day += describe_one_way(result.evaluation)
    yield from paragraphs(map(sentences, (of_the_day, _room(result))))
    table = tables.fleet(result)
    yield _summed(table)
    if tr("Fill by volume, %") in table.header:
        fill = tr("Fill is the mean of a vehicle's peak loads, as a share of its payload or its load space.")
        yield from paragraphs([fill], REMARK)
    elif tr("Fill, %") in table.header or tr("Fill by weight, %") in table.header:
        yield from paragraphs([tr("Fill is the mean of a vehicle's peak loads, as a share of its capacity.")], REMARK)


def _room(result: Result) -> list[str]:
    texts = describe_room(result.served, result.evaluation)
    if result.is_volume_notional:
        litres = amount(1000 * result.parcel_kg * result.problem.m3_per_kg(result.problem.villages[0])[0])
        scale = tr(
            "Room was given in parcels, so these m³ are only a scale, of {litres} litres a parcel.", litres=litres
        )
        texts.insert(1, scale)
    return texts


def _lines(result: Result) -> Iterator[Block]:
    evaluation, riders = result.evaluation, result.plan.riders
    texts = describe_lines(result.problem, evaluation)
    if timed := sum(village.window is not None for village in result.served.villages if village.id in riders):
        texts.append(tr("Time windows do not apply on a line. Villages that ride and have one: {count}.", count=timed))
    room = [] if result.vehicles else _room(result)
    yield from paragraphs([sentences([*texts, *room])])
    if evaluation.lines:
        yield _summed(tables.lines(result))
        remark = tr("A line is taken to run on every working day. Its load is that of its fuller direction.")
        yield from paragraphs([remark], REMARK)
