"""Writes the layers of resources/sample: a made-up hill county. Its names and position mean nothing.

Its vehicles and prices are in values.json there, which is written by hand.
"""

from __future__ import annotations

import json
import math
from collections.abc import Iterable
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyproj

from rural_logistics.solver.formats.documents import Json
from rural_logistics.solver.model.problem import Matrix

from .sample_roads import Hills, Point

FOLDER = Path(__file__).resolve().parents[1] / "resources" / "sample"
PLANE = pyproj.Proj(proj="aeqd", lon_0=108.03, lat_0=30.02, ellps="WGS84", units="km")
SEED, VILLAGES, KM_APART, LOOPS = 3, 108, 2.0, 7
PARCELS_A_HEAD = 0.06  # delivered to a village each day, or 22 a year
TODAYS_STOPS = 7  # the most on one of today's routes


class Town(NamedTuple):
    """A township's seat. One without an `investment` has a station today, in rented rooms."""

    name: str
    chinese: str
    point: Point
    rent: int  # a day, with the wage of whoever sorts there
    investment: int = 0


CENTRE = (0.0, 0.0)
TOWNS = (
    Town("Stone Bridge", "石桥镇", (-15, 1), 170),
    Town("Twin Rivers", "双河镇", (-19, 5), 70, 180_000),
    Town("Maple Gate", "枫香乡", (-21, 11), 150),
    Town("Cloud Ridge", "云岭镇", (-1, 15), 110),
    Town("Tea Hill", "茶山乡", (6, 17), 150),
    Town("Crane Market", "白鹤镇", (15, 4), 170),
    Town("Jade Spring", "玉泉镇", (20, 7), 70, 160_000),
    Town("Pine Flat", "松坪镇", (12, -14), 110),
    Town("Riverside", "临江镇", (-8, -13), 170),
    Town("Bamboo Gate", "楠竹乡", (-12, -16), 70, 150_000),
)
#: The valleys that have a main road, and the class of that road.
VALLEYS: tuple[tuple[str, tuple[Point, ...]], ...] = (
    ("primary", ((-28, 2), (-19, 5), (-15, 1), (-7, -2), CENTRE, (5, -2), (15, 4), (20, 7), (28, 6))),
    ("secondary", (CENTRE, (2, 7), (-1, 15), (-4, 23))),
    ("secondary", ((5, -2), (7, -9), (12, -14), (19, -20))),
    ("tertiary", ((-19, 5), (-21, 11), (-17, 15))),
    ("tertiary", ((-1, 15), (6, 17), (10, 20))),
    ("tertiary", ((-7, -2), (-6, -8), (-8, -13), (-12, -16), (-18, -17))),
    ("tertiary", ((20, 7), (20, 13))),
    ("tertiary", ((-12, -16), (-7, -20))),
    ("tertiary", ((7, -18), (12, -14), (18, -11))),
)
#: The roads over the ridges between two valleys.
PASSES = (((10, 20), (15, 15), (20, 13)), ((-7, -20), (1, -17), (7, -18)), ((-18, -17), (-22, -9), (-19, -4), (-15, 1)))
#: The side valleys that a bus goes up, from the main road to the valley's head. Their villages are small.
BUS_VALLEYS: dict[str, tuple[Point, ...]] = {
    "Bus 1": ((2, 7), (-4, 5), (-10, 9)),
    "Bus 2": ((7, -9), (14, -5), (24, -5)),
}
BUS_STARTS = {"Bus 1": "County centre", "Bus 2": "Pine Flat"}
SPEEDS = {"primary": 50, "secondary": 40, "tertiary": 32, "unclassified": 25, "residential": 20}

FIRST = "Bamboo Pine Willow Peach Plum Maple Lotus Tea Cedar Crane Stone Cloud Mill Spring Tiger Reed Jade"
FIRST_ZH = "楠竹 青松 杨柳 桃花 梅子 枫香 莲花 茶园 杉木 白鹤 石板 白云 水碾 清泉 老虎 芦花 玉屏"
ENDS, ENDS_ZH = "Creek Rock Hollow Ford Terrace Grove Bend Well Slope", "溪村 岩村 坳村 渡村 坪村 林村 湾村 井村 坡村"
#: The Chinese of the fields' names and of the cells that are no place's name.
WORDS = {
    "name": "名称",
    "township": "所属乡镇",
    "population": "常住人口",
    "delivery (parcels)": "派件量（件）",
    "pickup_low (parcels)": "揽收下限（件）",
    "pickup_likely (parcels)": "揽收量（件）",
    "pickup_high (parcels)": "揽收上限（件）",
    "current_station": "现状站点",
    "current_route": "现状线路",
    "stop": "停靠顺序",
    "rent": "日租金",
    "capacity (kg)": "日处理能力（公斤）",
    "investment": "建设投资（元）",
    "life": "使用年限",
    "line": "线路",
    "start": "起点",
    "villages": "途经村",
    "spare_capacity (kg)": "可用载重（公斤）",
    "fixed_cost": "日固定费用",
    "cost_per_kg": "每公斤运价",
    "highway": "道路等级",
    "speed": "车速",
    "primary": "国道",
    "secondary": "省道",
    "tertiary": "县道",
    "unclassified": "乡道",
    "residential": "村道",
    "County centre": "县物流中心",
    "Bus 1": "城乡公交1路",
    "Bus 2": "城乡公交2路",
}


def _build_main_roads(hills: Hills) -> None:
    side_roads = (("unclassified", points) for points in (*BUS_VALLEYS.values(), *PASSES))
    for road_class, points in (*VALLEYS, *side_roads):
        for here, there in zip(points, points[1:]):
            hills.build(hills.node_at(here), [hills.node_at(there)], road_class, reuse=0.8)


def _settle(random: np.random.Generator, hills: Hills, towns: list[int], bus_stops: list[int]) -> list[int]:
    """The villages' nodes. Most lie low in a valley and near a town, and each gets a road."""
    km_from_town = np.min([np.hypot(*(hills.points - hills.points[town]).T) for town in towns], axis=0)
    appeal = np.exp(-hills.km_from_valley / 2 - (km_from_town / 5) ** 2) * (km_from_town > 1.4) * (km_from_town < 6.5)
    villages = [hills.node_at(points[-1]) for road_class, points in VALLEYS if road_class == "tertiary"]
    for node in [*villages, *bus_stops]:
        appeal[np.hypot(*(hills.points - hills.points[node]).T) < (5 if node in bus_stops else KM_APART)] = 0
    while len(villages) + len(bus_stops) < VILLAGES:
        villages.append(int(random.choice(len(appeal), p=appeal / appeal.sum())))
        appeal[np.hypot(*(hills.points - hills.points[villages[-1]]).T) < KM_APART] = 0
    for node in sorted(villages, key=hills.km_from_valley.__getitem__):
        hills.build(node, hills.nodes_on_roads(), "residential")
    return [*villages, *bus_stops]


def _close_loops(hills: Hills, villages: list[int]) -> None:
    """Links the neighbours whose way by road is longest for their distance."""
    points = hills.points[villages]
    apart = np.hypot(*(points[:, None] - points).T) + np.eye(len(points))
    for _ in range(LOOPS):
        detours = hills.km_by_road(villages, villages) / apart * (apart < 3.2)
        here, there = np.unravel_index(detours.argmax(), detours.shape)
        hills.build(villages[here], [villages[there]], "unclassified", reuse=1)


def _demand(random: np.random.Generator, usual_people: float) -> Json:
    people = int(usual_people * random.lognormal(0, 0.3))
    delivery = people * PARCELS_A_HEAD * random.lognormal(0, 0.15)
    pickup = delivery * (
        random.uniform(0.5, 0.8) if random.random() < 0.15 else random.uniform(0.1, 0.25)
    )  # tea, fruit
    return {
        "population": people,
        "delivery (parcels)": round(delivery),
        "pickup_low (parcels)": round(pickup * random.uniform(0.4, 0.7)),
        "pickup_likely (parcels)": round(pickup),
        "pickup_high (parcels)": math.ceil(pickup * random.uniform(1.4, 2.0)),
    }


def _todays_routes(hills: Hills, station: int, villages: list[int]) -> list[list[int]]:
    """One township's routes. A driver takes the nearest village next, and the round is cut into equal parts."""
    order, left = [station], list(villages)
    while left:
        order.append(left.pop(int(hills.km_by_road(order[-1:], left).argmin())))
    return [part.tolist() for part in np.array_split(order[1:], math.ceil(len(villages) / TODAYS_STOPS))]


def _villages(random: np.random.Generator, hills: Hills, nodes: list[int], small: list[int]) -> dict[int, Json]:
    """Each village's cells, by its node. Today a township without a station is served from the nearest with one."""
    seats = [hills.node_at(town.point) for town in TOWNS]
    names = random.permutation([" ".join(words) for words in product(FIRST.split(), ENDS.split())]).tolist()
    km, rows, count = hills.km_by_road(seats, nodes), {}, 0
    existing = [index for index, town in enumerate(TOWNS) if not town.investment]
    for index, town in enumerate(TOWNS):
        station = existing[hills.km_by_road([seats[index]], [seats[other] for other in existing]).argmin()]
        own = {node: far for node, far, nearest in zip(nodes, km[index], km.argmin(axis=0)) if nearest == index}
        for route in _todays_routes(hills, seats[station], list(own)):
            count += 1
            for stop, node in enumerate(route, 1):
                demand = _demand(random, 550 if node in small else 1900 * math.exp(-own[node] / 14))
                today = {"current_station": TOWNS[station].name, "current_route": f"Route {count}", "stop": stop}
                rows[node] = {"name": names.pop(), "township": town.name, **demand, **today}
    return rows


def _station(town: Town) -> Json:
    return {
        "name": town.name,
        "rent": town.rent,
        "capacity (kg)": 6000 if town.investment else 4500,
        "investment": town.investment,
        "life": 15,
    }


def _line(name: str, villages: Iterable[str]) -> Json:
    room = {"spare_capacity (kg)": 250, "fixed_cost": 10, "cost_per_kg": 0.12}
    return {"line": name, "start": BUS_STARTS[name], "villages": ", ".join(villages), **room}


def _write(role: str, rows: Iterable[tuple[Matrix, Json]]) -> None:
    """Each row is a point or a line in km, and its cells."""
    lines = []
    for shape, cells in rows:
        degrees = np.round(PLANE(*shape.T, inverse=True), 5).T.tolist()
        geometry = {"type": "Point" if shape.ndim == 1 else "LineString", "coordinates": degrees}
        lines.append(json.dumps({"type": "Feature", "properties": cells, "geometry": geometry}, separators=(",", ":")))
    head = '{"type": "FeatureCollection", "description": "Made-up data. No such county exists.", "features": [\n'
    (FOLDER / f"{role}.geojson").write_text(head + ",\n".join(lines) + "\n]}\n", encoding="utf-8")


def _write_chinese(villages: Iterable[Json]) -> None:
    parts = dict(zip(f"{FIRST} {ENDS}".split(), f"{FIRST_ZH} {ENDS_ZH}".split()))
    words = WORDS | {town.name: town.chinese for town in TOWNS}
    for cells in villages:
        words[cells["name"]] = "".join(parts[word] for word in cells["name"].split())
        words[cells["current_route"]] = f"{cells['current_route'].split()[1]}号邮路"
    (FOLDER / "chinese.json").write_text(json.dumps(words, ensure_ascii=False, indent=0) + "\n", encoding="utf-8")


def main() -> None:
    random = np.random.default_rng(SEED)
    hills = Hills(random, [*(points for _, points in VALLEYS), *BUS_VALLEYS.values()])
    _build_main_roads(hills)
    centre, seats = hills.node_at(CENTRE), [hills.node_at(town.point) for town in TOWNS]
    starts = {"County centre": centre} | {town.name: seat for town, seat in zip(TOWNS, seats)}
    ways = {
        name: hills.way(starts[BUS_STARTS[name]], hills.node_at(valley[-1])) for name, valley in BUS_VALLEYS.items()
    }
    stops = {name: way[::-5][:4][::-1] for name, way in ways.items()}
    all_stops = [node for own in stops.values() for node in own]
    nodes = _settle(random, hills, seats, all_stops)
    _close_loops(hills, [node for node in nodes if node not in all_stops])
    villages = _villages(random, hills, nodes, all_stops)
    roads = hills.stretches([centre, *seats, *nodes])

    _write("cdc", [(hills.points[centre], {"name": "County centre", "investment": 2_400_000, "life": 20})])
    _write("tds", [(hills.points[node], _station(town)) for node, town in zip(seats, TOWNS)])
    _write("vsp", [(hills.points[node], cells) for node, cells in villages.items()])
    _write("roads", [(hills.curve(own), {"highway": kind, "speed": SPEEDS[kind]}) for kind, own in roads])
    _write(
        "lines", [(hills.curve(ways[name]), _line(name, (villages[v]["name"] for v in stops[name]))) for name in ways]
    )
    _write_chinese(villages.values())


if __name__ == "__main__":
    main()
