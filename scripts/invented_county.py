"""Made-up counties: rivers that branch into valleys, market towns on them, and villages along them."""

from __future__ import annotations

import math

import numpy as np

from rural_logistics.solver import Cdc, Pickup, Problem, Station, Village
from rural_logistics.solver.model.problem import Matrix

KM2_PER_VILLAGE = 8.0
MORNING, AFTERNOON = (150.0, 360.0), (360.0, 600.0)  # 08:30 to 12:00 and 12:00 to 16:00, if trucks leave at 06:00


def valleys(random: np.random.Generator, sources: Matrix, radius: float, length: float) -> Matrix:
    """Points a km apart along valleys that wind outwards from `sources` and keep their distance."""
    points = sources.copy()
    tips = [(source, turn + random.normal(0, 0.3)) for source in sources for turn in (0.4, 2.0, 3.5, 5.1)]
    while len(points) < length:
        here, heading = tips.pop(0) if tips else (points[random.integers(len(points))], random.uniform(0, math.tau))
        stretch = []
        for step in range(int(random.integers(6, 14))):
            heading += random.normal(0, 0.25)
            here = here + np.array([math.cos(heading), math.sin(heading)])
            if np.hypot(*here) > radius or np.hypot(*(points - here).T).min() < min(0.7 * (step + 1), 2.8):
                break
            stretch.append(here)
        if len(stretch) >= 3:
            points = np.vstack([points, stretch])
            tips += [(stretch[-1], heading + turn) for turn in (-0.6, 0.6)]
        else:
            radius += 0.002  # a crowded county grows, so that this always ends
    return points


def spread_out(random: np.random.Generator, points: Matrix, count: int) -> Matrix:
    """Some of the points, each likely to be far from those before it."""
    chosen = [points[0]]
    km = np.hypot(*(points - points[0]).T)
    while len(chosen) < count:
        chosen.append(points[random.choice(len(points), p=km**4 / (km**4).sum())])
        km = np.minimum(km, np.hypot(*(points - chosen[-1]).T))
    return np.array(chosen)


def invent(
    villages: int,
    stations: int,
    cdcs: int = 1,
    seed: int = 0,
    *,
    rent_spread: float = 0.3,
    capacity_share: float | None = None,
    clustered: float = 0.25,
    windows: float = 1 / 3,
) -> Problem:
    """`capacity_share` is all stations' capacity over all freight; `clustered` the share of villages beside a town."""
    random = np.random.default_rng(seed)
    radius = math.sqrt(villages * KM2_PER_VILLAGE / math.pi)
    turns = np.arange(cdcs) * math.tau / cdcs
    seats = np.column_stack([np.cos(turns), np.sin(turns)]) * (radius / 2 if cdcs > 1 else 0)
    floor = valleys(random, seats, radius, max(1.4 * villages, 3 * stations))
    towns = spread_out(random, floor, stations) + random.normal(0, 0.4, (stations, 2))
    in_town = random.random(villages) < clustered
    points = spread_out(random, floor, villages + 1)[1:] + random.normal(0, 0.45, (villages, 2))
    points[in_town] = towns[random.integers(stations, size=in_town.sum())] + random.normal(0, 1.6, (in_town.sum(), 2))

    delivery = np.minimum(random.lognormal(math.log(72), 0.45, villages) * np.where(in_town, 1.3, 1), 600)
    likely = delivery * random.uniform(0.15, 0.75, villages)
    low, high = likely * random.uniform(0.3, 0.7, villages), likely * random.uniform(1.3, 2.4, villages)
    hours = random.random(villages)
    places = tuple(
        Village(
            f"V{i + 1}",
            x=round(float(points[i, 0]), 3),
            y=round(float(points[i, 1]), 3),
            delivery=round(float(delivery[i]), 1),
            pickup=Pickup(*(float(round(kg[i])) for kg in (low, likely, high))),
            window=None if hours[i] > windows else MORNING if hours[i] < windows * 0.6 else AFTERNOON,
        )
        for i in range(villages)
    )
    load = sum(village.delivery + village.pickup.planned(0.5) for village in places)
    capacity = random.uniform(0.8, 1.2, stations)
    capacity *= 12_000 if capacity_share is None else capacity_share * load / capacity.sum()
    rent = 250 * random.lognormal(0, rent_spread, stations)
    sites = tuple(
        Station(
            f"S{i + 1}",
            x=round(float(towns[i, 0]), 3),
            y=round(float(towns[i, 1]), 3),
            rent=round(float(rent[i]), -1),
            capacity=float(math.ceil(capacity[i] / 100) * 100),
        )
        for i in range(stations)
    )
    return Problem(tuple(Cdc(f"C{i + 1}", *seat.round(3).tolist()) for i, seat in enumerate(seats)), sites, places)
