"""What a line's attributes mean for trucks and vans, and an account of the lines by their class."""

from __future__ import annotations

import math
from collections import Counter
from typing import Any, NamedTuple

from ....solver import Fleet
from ....solver.language import amount, listed, tr
from ....solver.roads.lines import BOTH_WAYS, BRIDGE, FORWARD, GROUND, MOTORWAY, TUNNEL
from ...parsing.cells import folded, is_empty
from ..declared.options import Values
from ..sheets.sheet import RoadClass, Row, Sheet
from . import road_codes
from .road_codes import CLOSED, PRIVATE

TAGS = {
    "ROAD_CLASS": "highway",
    "ROAD_SPEED": "maxspeed",
    "ROAD_ONEWAY": "oneway",
    "ROAD_BRIDGE": "bridge",
    "ROAD_TUNNEL": "tunnel",
}
OTHER_FIELDS = ("junction", *road_codes.ACCESS_TAGS, "hgv", "maxweight", "route", "ferry", "duration", "layer")
WEIGHT_TAGS = ("maxweight", "maxweight:hgv", "maxweightrating", "maxweightrating:hgv")
OSM_SIGNS = ("osm_id", "other_tags", "waterway", "barrier", "railway")
BARRIER, NO_ROAD, FERRY = "barrier", "no road", "ferry"
LOADED_WEIGHT = 2  # times a truck's capacity, where the planner does not say


class Road(NamedTuple):
    direction: int
    speed: float
    level: int
    is_for_trucks: bool
    is_private: bool
    is_closed: bool
    has_own_speed: bool


class RoadRules:
    """Reads roads' attributes, and counts what it left out or could not understand."""

    def __init__(self, sheet: Sheet, values: Values, trucks: Fleet) -> None:
        self.sheet, self.footways = sheet, values["ROAD_FOOTWAYS"]
        self.speeds = {folded(name): speed for name, speed in sheet.source.choices.speeds.items()}
        heaviest = max(kind.capacity or math.inf for kind in trucks.vehicles)
        self.truck_tonnes = values["ROAD_TRUCK_WEIGHT"] or LOADED_WEIGHT * heaviest / 1000
        self.index = {name.casefold(): number for number, name in enumerate(sheet.names)}
        self.is_osm = "other_tags" in self.index
        # Elsewhere a field called "layer" is the name or number of a layer that was merged into this one.
        self.other_fields = [
            name for name in OTHER_FIELDS if name in self.index and (name != "layer" or "bridge" in self.index)
        ]
        sheet.used.update(
            sheet.names[self.index[name]] for name in (*self.other_fields, "other_tags") if name in self.index
        )
        self.unknown_ways, self.ways, self.counts = Counter[str](), Counter[str](), Counter[str]()
        self.unknown_km: dict[str, float] = {}

    def _tags(self, row: Row) -> dict[str, str]:
        tags: dict[str, Any] = (
            road_codes.tags_of(str(row.attributes[self.index["other_tags"]] or "")) if self.is_osm else {}
        )
        tags |= {name: row.attributes[self.index[name]] for name in self.other_fields}
        tags |= {tag: row.cells[key] for key, tag in TAGS.items() if row.cells.get(key) is not None}
        return {tag: folded(value) for tag, value in tags.items() if not is_empty(value)}

    def of(self, row: Row, km: float) -> Road | str:
        """How a line is driven, or would be if it were not closed. What is no road is `BARRIER` or `NO_ROAD`."""
        tags = self._tags(row)
        name = FERRY if tags.get("route") == FERRY else tags.get("highway", "")
        # GDAL puts rivers and fences among the roads. A line that the planner has just drawn has no tags at all.
        if self.is_osm and not name and any(row.attributes[self.index[n]] for n in OSM_SIGNS if n in self.index):
            self.counts["left out"] += 1
            return NO_ROAD
        entry = self.sheet.road_classes.setdefault(name, RoadClass(self._usual_speed(name)))
        entry.km += km
        if refusal := self._refusal(name, tags):
            self.counts["left out"] += 1
            self.counts["ferries left out"] += name == FERRY and FERRY not in self.speeds
            return refusal
        limit, chosen = _limit(name, tags, km), self.speeds.get(name)
        # A speed that the planner gave a class holds even where the road allows more.
        speed = min(limit or math.inf, chosen or math.inf) if limit or chosen else entry.speed or math.inf
        access = road_codes.access_of(tags)
        road = Road(
            BOTH_WAYS if access == PRIVATE else self._direction(tags),
            speed,
            BRIDGE if name == FERRY else _level(tags),
            self._is_for_trucks(row, tags),
            is_private=access == PRIVATE,
            is_closed=chosen == 0 or access == CLOSED or road_codes.is_set(row.cells.get("ROAD_CLOSED")),
            has_own_speed=speed == limit,
        )
        if road.is_closed:
            self.counts["closed"] += 1
        else:
            self._count_as_used(road, name, tags, km)
        return road

    def _count_as_used(self, road: Road, name: str, tags: dict[str, str], km: float) -> None:
        entry, code = self.sheet.road_classes[name], tags.get("oneway", "")
        entry.used_km += km
        self.counts["used"] += 1
        self.counts["private"] += road.is_private
        self.counts["ferries"] += name == FERRY
        self.counts["too weak"] += self._is_too_weak(tags)
        self.ways[code] += 1
        if code and code not in road_codes.DIRECTIONS:
            self.unknown_ways[code] += 1
        if not road.has_own_speed and name not in self.speeds:
            self.counts["without speed"] += 1
            if entry.speed is None and name:
                self.unknown_km[name] = self.unknown_km.get(name, 0) + km

    def _usual_speed(self, name: str) -> float | None:
        """0 for a class that is not driven, and None for one that is not known."""
        kind = road_codes.kind_of(name)
        if kind in ("closed", "no road") or (kind == "footway" and not self.footways):
            return 0
        return road_codes.FERRY_SPEED if name == FERRY else road_codes.class_speed(name)

    def _refusal(self, name: str, tags: dict[str, str]) -> str:
        """Why a line is no part of the network. A speed of 0 closes a known class of road, and drops any other."""
        usual, chosen = self.sheet.road_classes[name].speed, self.speeds.get(name)
        if chosen:
            return ""
        if usual == 0:
            return NO_ROAD if road_codes.kind_of(name) == "no road" or chosen == 0 else BARRIER
        if chosen == 0 and (usual is None or road_codes.kind_of(name) == "footway"):
            return NO_ROAD
        if name == FERRY:
            takes_cars = road_codes.access_of(tags) or road_codes.class_speed(tags.get(FERRY, ""))
            if not takes_cars or road_codes.kind_of(tags.get(FERRY, "")) == "footway":
                return NO_ROAD
        return ""

    def _is_too_weak(self, tags: dict[str, str]) -> bool:
        limit = min(filter(None, (road_codes.tonnes_of(tags.get(tag, "")) for tag in WEIGHT_TAGS)), default=None)
        return limit is not None and limit < self.truck_tonnes

    def _is_for_trucks(self, row: Row, tags: dict[str, str]) -> bool:
        is_barred = road_codes.access_of(tags, "hgv") == CLOSED or road_codes.is_set(row.cells.get("ROAD_NO_TRUCKS"))
        return not (self._is_too_weak(tags) or is_barred or tags.get("hgv") == PRIVATE)

    def _direction(self, tags: dict[str, str]) -> int:
        if (code := tags.get("oneway", "")) in road_codes.DIRECTIONS:
            return road_codes.DIRECTIONS[code]
        has_directions = self.is_osm or "ROAD_ONEWAY" in self.sheet.columns
        is_implied = tags.get("junction") in road_codes.ROUNDABOUTS or (
            has_directions and tags.get("highway") == "motorway"
        )
        return FORWARD if is_implied else BOTH_WAYS

    def report(self) -> None:
        note, counts = self.sheet.note, {key: amount(count) for key, count in self.counts.items() if count}
        if count := counts.get("left out"):
            note(tr("{count} lines are footways or no roads, and were left out.", count=count))
        if count := counts.get("closed"):
            note(tr("{count} roads are closed, by “Closed”, an access tag or a speed of 0.", count=count))
        if names := [
            name
            for name, each in self.sheet.road_classes.items()
            if road_codes.kind_of(name) == "no road" and not each.used_km
        ]:
            note(tr("these classes are no roads, and were left out: {names}.", names=listed(names)))
        if self.unknown_ways:
            codes = listed((f"“{code[:20]}” × {amount(n)}" for code, n in self.unknown_ways.most_common()), 8)
            note(tr("unknown one-way codes were read as two-way: {codes}.", codes=codes))
        if self.ways["t"] + self.ways["f"] == self.counts["used"] > 0:
            note(tr("every road is one-way, F along its line and T against it. If F means false, use a formula."))
        if count := counts.get("without speed"):
            values = {"count": count, "roads": counts["used"]}
            note(
                tr("{count} of {roads} roads have no usable speed; their class's or the vehicle's was used.", **values)
            )
        if self.unknown_km:
            longest = sorted(self.unknown_km.items(), key=lambda item: -item[1])
            codes = listed((tr("“{name}” {km} km", name=name[:20], km=amount(km)) for name, km in longest), 20)
            note(
                tr(
                    "unknown road classes are driven at the vehicle's speed: {codes}. "
                    "Give each a speed, or close it, in Preview.",
                    codes=codes,
                )
            )
        if lacking := [name for name in self.speeds if name not in self.sheet.road_classes]:
            note(tr("a speed is set for these classes, but no road has them: {names}.", names=listed(lacking)))
        self._report_access(counts)

    def _report_access(self, counts: dict[str, str]) -> None:
        note = self.sheet.note
        if count := counts.get("private"):
            note(
                tr(
                    "{count} roads are private or for access only. "
                    "They are driven only to what lies along or behind them.",
                    count=count,
                )
            )
        if count := counts.get("too weak"):
            note(
                tr(
                    "{count} roads are closed to trucks, taken to weigh {tonnes} t, by their weight limit. "
                    "Set “Weight of a loaded truck” to change that. Vans are not held to such limits.",
                    count=count,
                    tonnes=amount(self.truck_tonnes),
                )
            )
        if count := counts.get("ferries"):
            note(
                tr(
                    "{count} ferries are used like slow roads. Their waiting times and fares are not counted.",
                    count=count,
                )
            )
        if count := counts.get("ferries left out"):
            note(
                tr(
                    "{count} ferries were left out, as they are not known to take cars. "
                    "To use them, give “ferry” a speed in Preview.",
                    count=count,
                )
            )


def _limit(name: str, tags: dict[str, str], km: float) -> float | None:
    """The speed that a line's own fields give it."""
    if name == FERRY and (hours := road_codes.hours_of(tags.get("duration", ""))):
        return max(km / hours, 1.0)
    return road_codes.speed_of(tags.get("maxspeed", ""))


def _level(tags: dict[str, str]) -> int:
    layer = tags.get("layer", "")
    if road_codes.is_set(tags.get("bridge")) or layer in ("1", "2", "3", "4", "5"):
        return BRIDGE
    if tags.get("tunnel") != "building_passage" and (
        road_codes.is_set(tags.get("tunnel")) or layer in ("-1", "-2", "-3")
    ):
        return TUNNEL
    return MOTORWAY if road_codes.kind_of(tags.get("highway", "")) == "motorway" else GROUND
