"""Readers of the public instances that have no trucks to pay for."""

from __future__ import annotations

import json
import math
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from rural_logistics.solver import Cdc, Fleet, Problem, Settings, Station, VehicleType, Village
from rural_logistics.solver.model.problem import HARD, Matrix

BY_THE_KM = Fleet(capacity=None, range=None, speed=60, fixed_cost=0, cost_per_km=1, income=0, subsidy=0)


def schneider(path: Path) -> Problem:
    """A leg costs a hundred times its length, rounded up."""
    file = json.loads(path.read_text("utf-8"))
    stations = tuple(
        Station(f"S{n}", d["x"], d["y"], rent=d["costs"], capacity=d["capacity"]) for n, d in enumerate(file["depots"])
    )
    villages = tuple(Village(f"V{n}", c["x"], c["y"], delivery=c["demand"]) for n, c in enumerate(file["customers"]))
    points = np.array([(place.x, place.y) for place in (*stations, *villages)])
    km = np.ceil(100 * np.linalg.norm(points[:, None] - points, axis=2) - 1e-9)
    problem = _from_one_depot(villages, km=km, capacity=file["vehicle_capacity"], fixed_cost=file["vehicle_costs"])
    return replace(problem, stations=stations, trucks=replace(BY_THE_KM, km=np.zeros((len(stations) + 1,) * 2)))


def uchoa(path: Path) -> Problem:
    """Lengths are rounded to whole numbers."""
    file = Vrplib(path)
    return _from_one_depot(
        tuple(file.villages()), km=np.floor(file.km() + 0.5), capacity=float(file.values["CAPACITY"])
    )


def pessoa(path: Path) -> Problem:
    """The file lists each vehicle, with prices in hundredths. A type with one for each village has no limit."""
    file = Vrplib(path)
    villages, capacities = tuple(file.villages()), file.sections["CAPACITY"]
    fixed_costs = file.sections.get("VEHICLES_FIXED_COST") or [[0.0]] * len(capacities)
    prices = file.sections.get("VEHICLES_UNIT_DISTANCE_COST") or [[100.0]] * len(capacities)
    alike = Counter((kg, a_day / 100, a_km / 100) for (kg,), (a_day,), (a_km,) in zip(capacities, fixed_costs, prices))
    types = tuple(
        VehicleType(str(i), count=n if n < len(villages) else None, capacity=kg, fixed_cost=a_day, cost_per_km=a_km)
        for i, ((kg, a_day, a_km), n) in enumerate(alike.items())
    )
    return _from_one_depot(villages, km=file.km(), types=types)


def gendreau(path: Path) -> Problem:
    """A village has a weight and boxes, of which only the volume counts here. Lengths are not rounded."""
    file = json.loads(path.read_text("utf-8"))

    def volume(box: dict[str, float]) -> float:
        return box.get("Quantity", 1) * math.prod(box[side] / 10 for side in ("Length", "Width", "Height"))

    villages = []
    for node in file["Nodes"][1:]:
        density = node["Demand"] / sum(map(volume, node["Items"]))
        villages.append(Village(str(node["ID"]), 0, 0, delivery=node["Demand"], density=(density, density)))
    points, vans = np.array([(node["X"], node["Y"]) for node in file["Nodes"]]), file["Vehicles"]
    km = np.linalg.norm(points[:, None] - points, axis=2)
    return _from_one_depot(
        tuple(villages), km=km, capacity=vans[0]["Capacity"], volume=volume(vans[0]), count=len(vans)
    )


def duhamel(path: Path) -> Problem:
    """Counts, a line for each type, the depot's number, a matrix of metres, and a line for each village."""
    lines = (line.partition("//")[0].split() for line in path.read_text("latin-1").splitlines())
    head, *rows = [[float(word) for word in words] for words in lines if words]
    villages, kinds = int(head[0]), int(head[1])
    types = tuple(
        VehicleType(str(number), count=int(count), capacity=kg, fixed_cost=a_day, cost_per_km=a_km)
        for number, (count, kg, a_day, a_km) in enumerate(rows[:kinds])
    )
    metres, demands = rows[kinds + 1 :][: villages + 1], rows[kinds + villages + 2 :][:villages]  # one file has more
    places = tuple(Village(f"V{number:.0f}", 0, 0, delivery=kg) for number, kg in demands)
    return _from_one_depot(places, km=np.array(metres) / 1000, types=types)


def solomon(path: Path) -> Problem:
    """As in the LKH-3 distribution, which cuts every distance to one decimal."""
    file = Vrplib(path)
    service = float(file.values["SERVICE_TIME"])
    villages = tuple(replace(village, service=service) for village in file.villages())
    km, capacity = np.floor(10 * file.km()) / 10, float(file.values["CAPACITY"])
    return _from_one_depot(villages, km=km, capacity=capacity, back_by=file.closing_time())


def cordeau_laporte(path: Path) -> Problem:
    """The file lists each vehicle with the nodes that it may visit. Vehicles that are alike become a type."""
    file = Vrplib(path)
    vehicles = zip(file.sections["CAPACITY"], file.sections["VEHICLES_ALLOWED_CLIENTS"])
    alike = Counter((kg, frozenset(nodes)) for (kg,), nodes in vehicles)
    allowed = {VehicleType(str(i), capacity=kg, count=alike[kg, nodes]): nodes for i, (kg, nodes) in enumerate(alike)}
    villages = tuple(
        replace(
            village,
            service=file.sections["SERVICE_TIME"][node - 1][0],
            van_types=tuple(kind.id for kind, nodes in allowed.items() if node in nodes),
        )
        for node, village in enumerate(file.villages(), 2)
    )
    day = {"shift": float(file.values["VEHICLES_MAX_DURATION"]), "back_by": file.closing_time()}
    return _from_one_depot(villages, km=file.km().round(3), types=tuple(allowed), **day)


def cordeau_periodic(path: Path) -> Problem:
    """Demands are for a visit and costs for the cycle, where ours are for a day."""
    head, *rows = [[float(word) for word in line.split()] for line in path.read_text("utf-8").strip().splitlines()]
    count, days = int(head[1]), int(head[3])
    (shift, capacity), places = rows[0], np.array([row[:6] for row in rows[days + 1 :]])
    villages = tuple(
        Village(f"V{number:.0f}", x, y, delivery=kg * visits / days, service=service, visits=int(visits))
        for number, x, y, service, kg, visits in places.tolist()
    )
    points = np.vstack([rows[days][1:3], places[:, 1:3]])
    km = np.linalg.norm(points[:, None] - points, axis=2)
    problem = _from_one_depot(villages, km=km, capacity=capacity, shift=shift, count=count, cost_per_km=days)
    return replace(problem, settings=replace(problem.settings, days=days))


class Vrplib:
    """`values` has the lines with a colon. `sections` has the rows of each section, without their numbers."""

    def __init__(self, path: Path) -> None:
        self.values: dict[str, str] = {}
        self.sections: dict[str, list[list[float]]] = {}
        rows: list[list[float]] = []
        for line in map(str.strip, path.read_text("utf-8").splitlines()):
            key, colon, value = line.partition(":")
            if colon:
                self.values[key.strip()] = value.strip()
            elif line.endswith("_SECTION"):
                rows = self.sections[line.removesuffix("_SECTION")] = []
            else:
                rows.append([float(word) for word in line.split()[1:]])

    def km(self) -> Matrix:
        points = np.array(self.sections["NODE_COORD"])
        return np.linalg.norm(points[:, None] - points, axis=2)

    def closing_time(self) -> float:
        return self.sections["TIME_WINDOW"][0][1]

    def villages(self) -> list[Village]:
        windows = self.sections.get("TIME_WINDOW") or [[]] * len(self.sections["DEMAND"])
        rows = list(zip(self.sections["NODE_COORD"], self.sections["DEMAND"], windows))[1:]
        return [
            Village(f"V{number}", x, y, delivery=kg, window=(ends[0], ends[1]) if ends else None)
            for number, ((x, y), (kg,), ends) in enumerate(rows, 1)
        ]


def _from_one_depot(villages: tuple[Village, ...], **vans: Any) -> Problem:
    settings = Settings(handover=0, handling=0, split_trucks=False)
    if any(village.window for village in villages):
        settings = replace(settings, windows=HARD)
    trucks = replace(BY_THE_KM, km=np.zeros((2, 2)))
    return Problem((Cdc("C", 0, 0),), (Station("S", 0, 0),), villages, trucks, replace(BY_THE_KM, **vans), settings)
