"""What a line's attributes mean for trucks and vans, and an account of the lines by their class."""

from __future__ import annotations

import math
import re
from collections import Counter
from statistics import median
from typing import NamedTuple

from ....solver.language import amount, listed, tr
from ....solver.roads.lines import BOTH_WAYS, BRIDGE, FORWARD, GROUND, MOTORWAY, TUNNEL
from ...parsing.cells import folded, is_empty
from ..declared.findings import ASSUMED
from ..declared.options import Values
from ..sheets.sheet import RoadClass, Row, Sheet
from . import road_codes
from .road_limits import BY_ACCESS, IMPASSABLE, LOW, NARROW, WEAK, Limits, metres_of, surface_speed
from .road_tags import TagFields

TAGS = {
    "ROAD_CLASS": "highway",
    "ROAD_SPEED": "maxspeed",
    "ROAD_ONEWAY": "oneway",
    "ROAD_BRIDGE": "bridge",
    "ROAD_TUNNEL": "tunnel",
}
OSM_SIGNS = ("osm_id", "@id", "other_tags", "all_tags", "tags", "waterway", "barrier", "railway")
SPEED_TAGS = ("maxspeed", "maxspeed:forward", "maxspeed:backward")
BARRIER, NO_ROAD, FERRY = "barrier", "no road", "ferry"
BY_PLANNER = "planner"  # a reason for a closure
USUAL_WIDTH = 2.5  # m; if most roads are narrower, the field holds something else, such as the width of a pen


class Road(NamedTuple):
    direction: int
    speed: float
    level: int
    is_for_trucks: bool
    is_private: bool
    is_closed: bool
    has_own_speed: bool
    is_private_to_trucks: bool
    is_rough: bool
    is_barrier: bool = False


class RoadRules:
    """Reads roads' attributes, and counts what it left out or could not understand."""

    def __init__(self, sheet: Sheet, values: Values, limits: Limits) -> None:
        self.sheet, self.footways, self.limits = sheet, values["ROAD_FOOTWAYS"], limits
        self.speeds = {folded(name): speed for name, speed in sheet.source.choices.speeds.items()}
        self.index = {name.casefold(): number for number, name in enumerate(sheet.names)}
        self.signs = [self.index[name] for name in OSM_SIGNS if name in self.index]
        self.fields = TagFields(sheet.names)
        has_lists = not self.index.keys().isdisjoint(("other_tags", "all_tags"))
        if "tags" in self.index:  # elsewhere, a field of that name holds keywords
            has_lists = has_lists or any("highway" in self.fields.of(row.attributes) for row in sheet.rows)
        self.is_osm = has_lists or ("highway" in self.index and bool(self.signs))
        if not self.is_osm and "highway" not in self.index:
            self._doubt_widths()
        # A limit is a ceiling. Any other field or formula is the speed that is driven.
        source = folded(sheet.mapping.get("ROAD_SPEED", "maxspeed"))
        self.has_limits = bool(re.fullmatch(r"[\w :/()]*(max_? ?speed|limit|限速|最高)[\w :/()]*", source))
        sheet.used.update(sheet.names[number] for number in (*self.fields.own, *self.fields.lists))
        self.unknown_ways, self.ways, self.counts = Counter[str](), Counter[str](), Counter[str]()
        self.unknown_km: dict[str, float] = {}

    def _doubt_widths(self) -> None:
        for number in [number for number, tag in self.fields.own.items() if tag == "width"]:
            widths = [width for row in self.sheet.rows if (width := metres_of(folded(row.attributes[number])))]
            if widths and median(widths) < USUAL_WIDTH:
                del self.fields.own[number]
                text = tr(
                    "“{field}” is too small to be the roads' width in metres, and was not used.",
                    field=self.sheet.names[number],
                )
                self.sheet.note(text)

    def _tags(self, row: Row) -> dict[str, str]:
        tags = self.fields.of(row.attributes)
        tags |= {tag: folded(cell) for key, tag in TAGS.items() if not is_empty(cell := row.cells.get(key))}
        if "highway" not in tags and row.part and (name := road_codes.class_in(row.part)):
            tags["highway"] = name
        return tags

    def of(self, row: Row, km: float) -> Road | str:
        """How a line is driven, or would be if it were not closed. What is no road is `BARRIER` or `NO_ROAD`."""
        tags = self._tags(row)
        name = FERRY if tags.get("route") == FERRY else tags.get("highway", "")
        # GDAL puts rivers and fences among the roads. A line that the planner has just drawn has no tags at all.
        if self.is_osm and not name and any(row.attributes[number] for number in self.signs):
            self.counts["left out"] += 1
            return NO_ROAD
        entry = self.sheet.road_classes.setdefault(name, RoadClass(self._usual_speed(name)))
        entry.km += km
        if refusal := self._refusal(name, tags):
            self.counts["left out"] += 1
            self.counts["ferries left out"] += name == FERRY and FERRY not in self.speeds
            return refusal
        self.counts["cut short"] += self.fields.is_cut_short(row.attributes)
        passage, own = self.limits.on_road(tags), _own_speed(name, tags, km)
        is_shut = self.speeds.get(name) == 0 or road_codes.is_set(row.cells.get("ROAD_CLOSED"))
        closed = BY_PLANNER if is_shut else passage.closed
        on_good_road, on_its_surface = self._speeds(name, tags, own)
        road = Road(
            BOTH_WAYS if passage.is_private else self._direction(tags),
            on_its_surface,
            BRIDGE if name == FERRY else _level(tags),
            not (passage.no_trucks or road_codes.is_set(row.cells.get("ROAD_NO_TRUCKS"))),
            is_private=passage.is_private,
            is_closed=bool(closed),
            has_own_speed=on_its_surface == own,
            is_private_to_trucks=passage.is_private_to_trucks,
            is_rough=on_its_surface < on_good_road,
        )
        if closed:
            self.counts[f"closed {closed}"] += 1
        else:
            self._count_as_used(road, name, tags, km, own)
            self.counts[f"no trucks {passage.no_trucks}"] += 1
        return road

    def _speeds(self, name: str, tags: dict[str, str], own: float | None) -> tuple[float, float]:
        """Without and with regard to the surface. The planner's speed for a class holds where a road allows more."""
        chosen = self.speeds.get(name) or math.inf
        if own and (name == FERRY or not self.has_limits):
            return min(own, chosen), min(own, chosen)
        usual = self.speeds.get(name) or self.sheet.road_classes[name].speed or math.inf
        speed = min(usual, own or math.inf)
        return speed, min(speed, surface_speed(tags))

    def _count_as_used(self, road: Road, name: str, tags: dict[str, str], km: float, own: float | None) -> None:
        entry, code = self.sheet.road_classes[name], tags.get("oneway", "")
        entry.used_km += km
        self.counts["used"] += 1
        self.counts["private"] += road.is_private
        self.counts["private to trucks"] += road.is_private_to_trucks and road.is_for_trucks
        self.counts["rough"] += road.is_rough
        self.counts["ferries"] += name == FERRY
        self.counts["below limit"] += bool(own and self.has_limits and road.speed < own)
        self.ways[code] += 1
        if code and code not in road_codes.DIRECTIONS:
            self.unknown_ways[code] += 1
        if not own and name not in self.speeds:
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
            note(tr("{count} lines were left out as footways or no roads.", count=count))
        self._report_closures(counts)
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
        self._report_speeds(counts)
        self._report_access(counts)

    def _report_closures(self, counts: dict[str, str]) -> None:
        note = self.sheet.note
        if shut := self.counts[f"closed {BY_PLANNER}"] + self.counts[f"closed {BY_ACCESS}"]:
            note(tr("{count} roads are closed, by “Closed”, an access tag or a speed of 0.", count=amount(shut)))
        if count := counts.get(f"closed {IMPASSABLE}"):
            note(tr("{count} roads are closed, as they are tagged impassable.", count=count))
        (van_width, van_height), (truck_width, truck_height) = self.limits.van, self.limits.truck
        for key, text, metres, setting in (
            (f"closed {NARROW}", _too_small_for_all, van_width, tr("Width of a van")),
            (f"closed {LOW}", _too_small_for_all, van_height, tr("Height of a van")),
            (f"no trucks {NARROW}", _too_small_for_trucks, truck_width, tr("Width of a truck")),
            (f"no trucks {LOW}", _too_small_for_trucks, truck_height, tr("Height of a truck")),
        ):
            if count := counts.get(key):
                note(text(count, setting, amount(metres)))
        if count := counts.get(f"no trucks {BY_ACCESS}"):
            note(tr("{count} roads are closed to trucks by an access tag.", count=count))
        if count := counts.get("cut short"):
            text_ = tr(
                "the tags of {count} roads were cut short, as a shapefile does, so a closure or limit may be lacking. "
                "Use the OpenStreetMap file or a GeoPackage.",
                count=count,
            )
            note(text_, weight=ASSUMED)

    def _report_speeds(self, counts: dict[str, str]) -> None:
        if count := counts.get("below limit"):
            self.sheet.note(
                tr(
                    "a speed limit is only a ceiling: {count} roads are driven more slowly, as their class or surface "
                    "allows. The classes' speeds can be changed in Preview.",
                    count=count,
                )
            )
        if count := counts.get("rough"):
            self.sheet.note(tr("{count} roads are slowed by their surface, grade or smoothness.", count=count))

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
        if count := counts.get(f"no trucks {WEAK}"):
            note(
                tr(
                    "{count} roads are closed to trucks, taken to weigh {tonnes} t, by their weight limit. "
                    "Set “Weight of a loaded truck” to change that. Vans are not held to such limits.",
                    count=count,
                    tonnes=amount(self.limits.truck_tonnes),
                )
            )
        if count := counts.get("private to trucks"):
            note(tr("{count} roads are no way through for trucks, which use them only for access.", count=count))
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


def _too_small_for_all(count: str, setting: str, metres: str) -> str:
    return tr(
        "{count} roads are closed, as they allow less than “{setting}”, {metres} m.",
        count=count,
        setting=setting,
        metres=metres,
    )


def _too_small_for_trucks(count: str, setting: str, metres: str) -> str:
    return tr(
        "{count} roads are closed to trucks, as they allow less than “{setting}”, {metres} m.",
        count=count,
        setting=setting,
        metres=metres,
    )


def _own_speed(name: str, tags: dict[str, str], km: float) -> float | None:
    """The speed that a line's own fields give it."""
    if name == FERRY and (hours := road_codes.hours_of(tags.get("duration", ""))):
        return max(km / hours, 1.0)
    return min(filter(None, (road_codes.speed_of(tags[tag]) for tag in SPEED_TAGS if tag in tags)), default=None)


def _level(tags: dict[str, str]) -> int:
    layer = tags.get("layer", "")
    if road_codes.is_set(tags.get("bridge")) or layer in ("1", "2", "3", "4", "5"):
        return BRIDGE
    if tags.get("tunnel") != "building_passage" and (
        road_codes.is_set(tags.get("tunnel")) or layer in ("-1", "-2", "-3")
    ):
        return TUNNEL
    return MOTORWAY if road_codes.kind_of(tags.get("highway", "")) == "motorway" else GROUND
