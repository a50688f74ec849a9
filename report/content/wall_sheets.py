"""What stands on the wall maps beside the map itself. None of it is money."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cmp_to_key
from typing import NamedTuple

from qgis.PyQt.QtCore import QCollator, QLocale

from ...layers.results.costs import stations_of
from ...layers.results.result import Result
from ...layers.results.rounds import short_days
from ...layers.results.timetables import Visit, visits_of
from ...solver.language import tr
from ...solver.text.tabular import Cell, Table
from .key_figures import alerts_of
from .particulars import Heading

ONE_ROW = 60  # minutes by which a van's arrivals at a village may differ, and still share a row


class WallSheet(NamedTuple):
    """The county's sheet has no station, and no rows in its table."""

    station: str | None
    title: str
    byline: str
    table: Table
    notes: list[str]


def wall_sheets(result: Result, heading: Heading) -> Iterator[WallSheet]:
    """The county's, and then one for each open station."""
    title, notes = heading.full_title, alerts_of(result)
    if result.vehicles and not result.geography.roads:
        notes.append(tr("Lines go straight from stop to stop, and are not roads."))
    yield WallSheet(None, title, heading.byline(title), Table("", [], []), notes)
    for id_, station in result.homes["van"].items():
        if id_ in result.plan.stations:
            own = tr("{station}: villages and vans", station=result.name_of(station))
            yield WallSheet(id_, own, tr(" · ").join([title, heading.byline(title)]), _villages(result, id_), notes)


def _villages(result: Result, station: str) -> Table:
    """In the order of the alphabet, or of pinyin. A village has a row for each van and time of day, or for its line."""

    def minute(visit: Visit) -> float:
        return result.minute_of_day(visit.call.arrival)

    rows: list[list[Cell]] = []
    visits, riders = visits_of(result), result.plan.riders
    for village in (village for village, own in stations_of(result).items() if own == station):
        name, by_van = result.name_of(result.stops["van"][village]), defaultdict[str, list[list[Visit]]](list)
        for visit in sorted(visits.get(village, ()), key=minute):
            groups = by_van[result.driver_of[visit.route.name].label]
            if not groups or minute(visit) - minute(groups[-1][0]) > ONE_ROW:
                groups.append([])
            groups[-1].append(visit)
        calls = [(van, own) for van, groups in by_van.items() for own in groups]
        for van, own in sorted(calls, key=lambda call: min(visit.route.day for visit in call[1])):
            days = short_days([visit.route.day for visit in own], result.days)
            rows.append([name, days, van, result.span(visit.call.arrival for visit in own)])
        if village in riders:
            rows.append([name, None, tr("By line {line}", line=riders[village]), None])
    collator = QCollator(QLocale(tr("en")))
    in_order = cmp_to_key(collator.compare)
    rows.sort(key=lambda row: in_order(str(row[0]).casefold()))
    return Table("", [tr("Village"), tr("Days"), tr("Van"), tr("Due at")], rows)
