"""What a phone shows: the places and lines of one round, or of a whole plan, with their names."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from qgis.core import QgsGeometry, QgsLineString

from ...layers.positions import Point
from ...layers.results.bus_lines import links_of, riders_of, start_of
from ...layers.results.result import Result
from ...layers.results.rounds import Round
from ...layers.results.route_lines import tracks_of
from ...layers.results.timetables import timetables_of, visits_of
from ...solver.language import amount, labelled, sentences, tr
from ...solver.model.figures import RouteFigures
from ...solver.model.problem import Matrix, Place
from .driver_sheets import by_days, describe_trips

TOLERANCE = 4 / 111_320  # degrees; a simplified line stays within 4 m of the road


@dataclass(frozen=True)
class Mark:
    """A place, which has one line of one point, or a way. Points are longitude and latitude."""

    name: str
    remark: str
    lines: Sequence[Matrix]

    @property
    def is_place(self) -> bool:
        return len(self.lines[0]) == 1


@dataclass(frozen=True)
class Itinerary:
    """The marks of one file, by folder."""

    name: str
    remark: str
    folders: dict[str, list[Mark]]


def describe_positions(result: Result) -> str:
    """What a driver must know of the positions and lines."""
    straight = tr("Lines go straight from stop to stop, and are not roads.")
    return sentences([result.geography.shift_notice, "" if result.geography.roads else straight])


class Itineraries:
    def __init__(self, result: Result) -> None:
        self.result, self.tracks = result, tracks_of(result)

    @cached_property
    def _points(self) -> dict[tuple[type, str], Point]:
        problem, geography = self.result.problem, self.result.geography
        places = (*problem.cdcs, *problem.stations, *problem.villages)
        points = (*geography.cdcs, *geography.stations, *geography.villages)
        return {(type(place), place.id): point for place, point in zip(places, points)}

    def _place(self, place: Place, name: str, remark: str) -> Mark:
        return Mark(name, remark, [self.result.geography.on_map([self._points[type(place), place.id]])])

    def _way(self, route: RouteFigures, name: str, remark: str) -> Mark:
        geography, points = self.result.geography, self.tracks[route.name].points
        return Mark(name, remark, [geography.on_map(simplified(points) if geography.roads else points)])

    def of_round(self, round_: Round) -> Itinerary:
        """Its home, its stops numbered as on the driver's sheet, and a line for each trip."""
        result, trips = self.result, describe_trips(self.result, round_)
        home = result.homes[round_.kind][round_.home]
        leaves = result.span(day.departure for day in round_.driven)
        start = self._place(home, tr("Start {name} {time}", name=result.name_of(home), time=leaves), round_.label)
        ways = []
        for number, (route, texts) in enumerate(zip(round_.trips, trips), 1):
            name = tr("{round}, trip {number}", round=round_.label, number=number) if len(trips) > 1 else round_.label
            ways.append(self._way(route, name, "\n".join(texts)))
        remark = "\n".join(filter(None, [*(text for texts in trips for text in texts), describe_positions(result)]))
        return Itinerary(round_.label, remark, {tr("Stops"): [start, *self._stops(round_)], tr("Routes"): ways})

    def _stops(self, round_: Round) -> Iterator[Mark]:
        """A place with several calls has one mark, since one would hide another. Numbers are padded, so names sort."""
        result, at_place = self.result, defaultdict(list)
        stops = list(zip(*([call for route in day.routes for call in route.calls] for day in round_.driven)))
        for number, calls in enumerate(stops, 1):
            at_place[calls[0].id].append((str(number).zfill(len(str(len(stops)))), calls))
        for id_, own in at_place.items():
            place, remarks = result.stops[round_.kind][id_], []
            for _, calls in own:
                texts = (
                    tr(
                        "{time}, {off} kg off, {on} kg on",
                        time=result.name_at(result.clock(call.arrival), call),
                        off=amount(round(call.delivery, 1)),
                        on=amount(round(call.pickup, 1)),
                    )
                    for call in calls
                )
                remarks += [labelled(days, text) if days else text for days, text in by_days(round_, texts)]
            times = ", ".join(result.span(call.arrival for call in calls) for _, calls in own)
            numbers = ", ".join(number for number, _ in own)
            yield self._place(place, f"{numbers} {result.name_of(place)} {times}", "\n".join(remarks))

    def of_plan(self, name: str) -> Itinerary:
        """Folders are named as the result's layers are, and ways as their routes are. Scripts rely on both."""
        result = self.result
        opened = [station for station in result.problem.stations if station.id in result.plan.stations]
        folders = {
            "stations": [self._place(station, result.name_of(station), "TDS") for station in opened],
            "villages": list(self._villages()),
            "truck_routes": list(self._trips("truck")),
            "van_routes": list(self._trips("van")),
            "cdcs": [self._place(cdc, result.name_of(cdc), "CDC") for cdc in result.problem.cdcs],
        }
        lines = {"lines_used": list(self._lines())} if result.evaluation.lines else {}
        return Itinerary(name, describe_positions(result), folders | lines)

    def _villages(self) -> Iterator[Mark]:
        result, visits = self.result, visits_of(self.result)
        for id_, remark in timetables_of(result).items():
            if result.days == 1 and len(visits.get(id_, ())) == 1:
                route, stop, call = visits[id_][0]
                remark = f"{route.name}-{stop} {result.clock(call.arrival)}"
            yield self._place(result.stops["van"][id_], result.name_of(result.stops["van"][id_]), remark)

    def _trips(self, kind: str) -> Iterator[Mark]:
        result = self.result
        for route in result.evaluation.trucks if kind == "truck" else result.evaluation.vans:
            name = " ".join(filter(None, [route.name, result.day_name(route.day)]))
            yield self._way(route, name, f"{route.km:.1f} km")

    def _lines(self) -> Iterator[Mark]:
        result, links = self.result, links_of(self.result)
        for figures in result.evaluation.lines:
            remark = tr(
                "From {start} to {villages}. It is drawn as links, not as its road.",
                start=result.name_of(start_of(result, figures.line)),
                villages=riders_of(result, figures),
            )
            yield Mark(figures.line.id, remark, [result.geography.on_map(link) for link in links[figures.line.id]])


def simplified(points: Matrix) -> Matrix:
    """Each half by itself, because some releases of GEOS move the ends of a line that closes."""
    if len(points) < 5:
        return points
    middle, halves = len(points) // 2, []
    for half in (points[: middle + 1], points[middle:]):
        line = QgsGeometry(QgsLineString(*half.T.tolist())).simplify(TOLERANCE)
        inner = [(vertex.x(), vertex.y()) for vertex in line.vertices()][1:-1]
        halves.append([half[0], *inner])
    return np.array([*halves[0], *halves[1], points[-1]])
