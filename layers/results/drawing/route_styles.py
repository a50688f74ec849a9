"""How routes are drawn: each distinct trip once, in the colour of its vehicle.

The layers have a row for each day on which a trip is driven. The rows of its later days are hairlines that lie hidden
in the line of the first, so that a layer which is filtered in any way still shows all its routes.

Routes on a shared road are shifted whole, because QGIS's offset curves vanish where a line comes back on itself.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from statistics import fmean
from typing import NamedTuple

from qgis.core import (
    QgsExpression,
    QgsLineSymbol,
    QgsProperty,
    QgsRuleBasedRenderer,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from ..result import Result
from ..rounds import Trip, with_days
from .palette import route_colours
from .scales import MOST_TRIPS, arrows_scale, names_scale, rounds_scale
from .styles import INK, LANES, is_one_of, label_rule, route_line, set_labels

ONE_DAY = "rural_logistics_one_day"  # a variable of a layer that the dock has filtered to a day
VAN_MM, TRUCK_MM, HAIR_MM = 0.45, 0.7, 0.1
ARROWS_APART_MM = 70  # along roads, which wind and are driven both ways
MOST_COLOURED = 100  # vans; each symbol adds 10 kB to the project, which QGIS reads on its main thread
MOST_TRUCK_LABELS = 4  # far out


class Van(NamedTuple):
    label: str  # with its days, unless it goes out on all
    station: str
    trips: list[Trip]
    colour: QColor


def vans_of(result: Result, hues: Mapping[str, QColor]) -> list[Van]:
    """Station by station, each van with a shade of its station's hue."""
    fleet, places = defaultdict(list), result.stops["van"]
    for trip in result.trips:
        if trip.kind == "van":
            fleet[trip.first.home, trip.vehicle].append(trip)
    order = {id_: number for number, id_ in enumerate(result.homes["van"])}
    vans = sorted(fleet, key=lambda van: order[van[0]])
    stops = [[places[call.id] for trip in fleet[van] for call in trip.first.calls] for van in vans]
    centres = [(fmean(place.x for place in own), fmean(place.y for place in own)) for own in stops]
    colours = route_colours([hues[station] for station, _ in vans], centres)
    return [
        Van(_van_label(result, van[1], fleet[van]), van[0], fleet[van], colour) for van, colour in zip(vans, colours)
    ]


def _van_label(result: Result, vehicle: str, trips: Iterable[Trip]) -> str:
    days = {day for trip in trips for day in trip.days}
    return vehicle if len(days) == result.days else with_days(vehicle, days, result.days)


def style_trucks(layer: QgsVectorLayer, result: Result) -> None:
    trips = [trip for trip in result.trips if trip.kind == "truck"]
    width = TRUCK_MM if len(trips) <= MOST_TRIPS else VAN_MM
    layer.setRenderer(QgsSingleSymbolRenderer(_once(route_line(INK, width), trips, result)))
    _label_once(layer, trips, result, is_named_far_out=len(trips) <= MOST_TRUCK_LABELS)


def style_vans(layer: QgsVectorLayer, result: Result, hues: Mapping[str, QColor]) -> None:
    """A legend row for each van under its station or, where there are too many to tell apart, for each station."""
    vans, root = vans_of(result, hues), QgsRuleBasedRenderer.Rule(None)
    based = defaultdict[str, list[tuple[Van, int]]](list)
    for van in vans:
        based[van.station].append((van, 1 + len(based[van.station]) % LANES if result.geography.roads else 0))
    for station, own in based.items():
        trips, name = [trip for van, _ in own for trip in van.trips], result.name_of(result.homes["van"][station])
        if len(vans) > MOST_COLOURED:
            root.appendChild(_rule(route_line(own[0][0].colour.name(), VAN_MM), trips, name, result))
            continue
        heading = _rule(None, trips, name, result)
        for van, lane in own:
            heading.appendChild(_rule(route_line(van.colour.name(), VAN_MM, lane), van.trips, van.label, result))
        root.appendChild(heading)
    layer.setRenderer(QgsRuleBasedRenderer(root))
    layer.setMinimumScale(rounds_scale(result))
    layer.setMaximumScale(0)
    layer.setScaleBasedVisibility(bool(layer.minimumScale()))
    _label_once(layer, [trip for van in vans for trip in van.trips], result, is_named_far_out=True)


def _rule(symbol: QgsLineSymbol | None, trips: Sequence[Trip], label: str, result: Result) -> QgsRuleBasedRenderer.Rule:
    where = is_one_of("route", (route.name for trip in trips for route in trip.routes))
    return QgsRuleBasedRenderer.Rule(symbol and _once(symbol, trips, result), filterExp=where, label=label)


def _is_repeat(trips: Iterable[Trip]) -> str:
    """An expression, or nothing if no trip is driven twice."""
    later = [route.name for trip in trips for route in trip.routes[1:]]
    return f"(NOT coalesce(@{ONE_DAY}, false) AND coalesce({is_one_of('route', later)}, false))" if later else ""


def _once(symbol: QgsLineSymbol, trips: Sequence[Trip], result: Result) -> QgsLineSymbol:
    """Where routes are many or wind along roads, arrows also wait until the map is close enough to follow them."""
    (line, arrows), parts, no_arrows = symbol.symbolLayers(), QgsSymbolLayer.Property, []
    if result.geography.roads:
        arrows.setAverageAngleLength(3)
        arrows.setInterval(ARROWS_APART_MM)
    if is_repeat := _is_repeat(trips):
        width = QgsProperty.fromExpression(f"if({is_repeat}, {HAIR_MM}, {line.width()})")
        line.setDataDefinedProperty(parts.PropertyStrokeWidth, width)
        no_arrows.append(is_repeat)
    if scale := arrows_scale(result):
        no_arrows.append(f"coalesce(@map_scale, 0) > {scale:.0f}")
    if no_arrows:
        is_drawn = QgsProperty.fromExpression(f"NOT ({' OR '.join(no_arrows)})")
        arrows.setDataDefinedProperty(parts.PropertyLayerEnabled, is_drawn)
    return symbol


def _label_once(layer: QgsVectorLayer, trips: Sequence[Trip], result: Result, is_named_far_out: bool) -> None:
    """In a week, a vehicle is named on its longest trip far out, and each trip with its days closer in.

    A day's routes go by their vehicles and names, as in the dock. Results of earlier releases lack the field `round`.
    """
    placement = "Horizontal" if result.geography.roads else "Line"  # a slanted label strays from a winding road
    rule = partial(label_rule, points=7.5, colour=INK, priority=5, gap=0.6, placement=placement)
    close, fields = names_scale(result), layer.fields().names()
    if result.days == 1:
        set_labels(layer, rule('"route"', scale=0 if is_named_far_out else close))
        return
    one_day, firsts = f"coalesce(@{ONE_DAY}, false)", is_one_of("route", (trip.first.name for trip in trips))
    pairs = ", ".join(QgsExpression.quotedString(cell) for trip in trips for cell in (trip.first.name, trip.label))
    text = '"round"' if "round" in fields else f'map_get(map({pairs}), "route")'
    rules = [
        rule("""concat("driven_by" || ' · ', "route")""", where=one_day, scale=0 if is_named_far_out else close),
        rule(text, where=f"NOT {one_day} AND {firsts}", scale=close),
    ]
    if is_named_far_out and close:
        longest = {trip.vehicle: trip.first.name for trip in sorted(trips, key=lambda trip: trip.first.km)}
        rules.append(rule('"driven_by"', where=f"NOT {one_day} AND {is_one_of('route', longest.values())}"))
        rules[-1].setMaximumScale(close + 1)
    set_labels(layer, *rules)
