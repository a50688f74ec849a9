"""How road data spell direction, speed and access: OpenStreetMap, Geofabrik, and Chinese road classes."""

from __future__ import annotations

import re

from ...solver.roads.lines import BACKWARD, BOTH_WAYS, FORWARD
from ..parsing.cells import folded, is_empty

DIRECTIONS = {
    **dict.fromkeys(("yes", "true", "1", "f", "ft", "是", "单向", "正向"), FORWARD),
    **dict.fromkeys(("-1", "reverse", "t", "tf", "反向"), BACKWARD),
    **dict.fromkeys(("no", "false", "0", "b", "both", "alternating", "否", "双向"), BOTH_WAYS),
}
NO = ("no", "false", "0", "f", "n", "否")
MOTORWAYS = ("motorway", "motorway_link", "高速", "高速公路")
ROUNDABOUTS = ("roundabout", "circular")
FOOTWAYS = ("footway", "path", "pedestrian", "bridleway", "cycleway", "人行道", "步行街", "小路")
NEVER_DRIVEN = (
    "steps",
    "corridor",
    "elevator",
    "platform",
    "via_ferrata",
    "construction",
    "proposed",
    "abandoned",
    "台阶",
)

# km/h, on the low side: these are loaded vehicles in hill country.
_CLASS_SPEEDS = {
    90: "motorway 高速 高速公路",
    70: "trunk 一级公路",
    55: "primary 国道 二级公路",
    45: "secondary 省道",
    35: "tertiary 县道 三级公路",
    25: "unclassified road 乡道 四级公路",
    20: "residential 村道",
    15: "service track living_street 机耕路 等外公路",
    10: " ".join(FOOTWAYS),
}
CLASS_SPEEDS = {name: speed for speed, names in _CLASS_SPEEDS.items() for name in names.split()}

_SPEED = re.compile(r"(\d+(?:\.\d+)?) ?(mph|km/?h|kph)?", re.ASCII)
_TAG = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')


def is_set(value: object) -> bool:
    return not is_empty(value) and folded(value) not in NO


def class_speed(road_class: str) -> int | None:
    return CLASS_SPEEDS.get(re.sub(r"_(link|grade\d)$", "", road_class))


def speed_of(text: str) -> float | None:
    """The lowest of a list such as "90;30". None for zero, and for words such as "none"."""
    found = [_SPEED.fullmatch(part.strip()) for part in re.split(r"[;|]", text)]
    speeds = [float(parts[1]) * (1.609 if parts[2] == "mph" else 1) for parts in found if parts]
    return min(speeds) if speeds and min(speeds) >= 1 else None


def tags_of(other_tags: str) -> dict[str, str]:
    """GDAL lists the OpenStreetMap tags that have no field of their own as "key"=>"value"."""
    return dict(_TAG.findall(other_tags))
