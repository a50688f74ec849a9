"""Writes resources/sample: a made-up county of 150 villages. Its names and position mean nothing."""

from __future__ import annotations

import json
from itertools import product
from pathlib import Path

import numpy as np
import pyproj

from rural_logistics.solver import Village
from rural_logistics.solver.formats.documents import Json
from rural_logistics.solver.model.problem import Place

from .invented_county import invent

FOLDER = Path(__file__).resolve().parents[1] / "resources" / "sample"
PLANE = pyproj.Proj(proj="aeqd", lon_0=108.03, lat_0=30.02, ellps="WGS84", units="km")
FIRST = "Bamboo Pine Willow Peach Plum Maple Lotus Tea Cedar Crane Stone Cloud Mill Spring Tiger Reed Jade"
VILLAGE_ENDS, TOWN_ENDS = "Creek Ridge Hollow Ford Terrace Grove Bend Well Slope", "Market Bridge Gate"
FIRST_ZH = "楠竹 青松 杨柳 桃花 梅子 枫香 莲花 茶园 杉木 白鹤 石板 白云 水碾 清泉 老虎 芦花 玉屏"
ENDS_ZH = "溪村 岭村 坳村 渡村 坪村 林村 湾村 井村 坡村 场镇 桥镇 关乡"
CHINESE = dict(zip(f"{FIRST} {VILLAGE_ENDS} {TOWN_ENDS}".split(), f"{FIRST_ZH} {ENDS_ZH}".split()))
STAY = 8  # minutes at each village
# With these, income alone leaves a loss and the subsidy turns it into a profit.
VALUES = {
    "TRUCK_INCOME": 0.04,
    "VAN_INCOME": 0.06,
    "TRUCK_SUBSIDY": 0.02,
    "VAN_SUBSIDY": 0.04,
    "TRUCK_SHIFT": 480,
    "TRUCK_TRIPS": 2,
    "TRUCK_RELOAD": 30,
    "VAN_SHIFT": 480,
    "VAN_TRIPS": 3,
    "VAN_RELOAD": 20,
    "VAN_TYPES": [
        {"id": "Tricycle", "count": "6", "capacity": "500", "fixed_cost": "90", "cost_per_km": "0.2", "range": "90"},
        {"id": "Minivan", "capacity": "1200", "fixed_cost": "200", "cost_per_km": "0.8", "speed": "30"},
    ],
    "WINDOWS": 1,
    "DETOUR": 1.3,
}


def _names(random: np.random.Generator, ends: str) -> list[str]:
    return random.permutation([" ".join(words) for words in product(FIRST.split(), ends.split())]).tolist()


def _named(name: str) -> Json:
    return {"name": name, "name_zh": "".join(CHINESE[word] for word in name.split())}


def _write(role: str, rows: list[tuple[Place, Json]]) -> None:
    lines = []
    for place, properties in rows:
        point = {"type": "Point", "coordinates": np.round(PLANE(place.x, place.y, inverse=True), 6).tolist()}
        lines.append(json.dumps({"type": "Feature", "properties": properties, "geometry": point}, ensure_ascii=False))
    head = '{"type": "FeatureCollection", "description": "Made-up data. No such county exists.", "features": [\n'
    (FOLDER / f"{role}.geojson").write_text(head + ",\n".join(lines) + "\n]}\n", encoding="utf-8")


def _village(village: Village, name: str) -> Json:
    earliest, latest = ("08:00", "12:00") if village.window else (None, None)  # these have a morning market
    pickups = dict(zip(("pickup_low", "pickup_likely", "pickup_high"), village.pickup))
    return {
        **_named(name),
        "delivery": village.delivery,
        **pickups,
        "earliest": earliest,
        "latest": latest,
        "service": STAY,
    }


def main() -> None:
    county, random = invent(150, 10, seed=7, capacity_share=4.0, clustered=0.2, windows=0.2), np.random.default_rng(7)
    FOLDER.mkdir(parents=True, exist_ok=True)
    _write("cdc", [(county.cdcs[0], {"name": "County centre", "name_zh": "县物流中心"})])
    towns = zip(county.stations, _names(random, TOWN_ENDS))
    _write("tds", [(s, {**_named(name), "rent": s.rent, "capacity": s.capacity}) for s, name in towns])
    _write("vsp", [(v, _village(v, name)) for v, name in zip(county.villages, _names(random, VILLAGE_ENDS))])
    (FOLDER / "values.json").write_text(json.dumps(VALUES, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
