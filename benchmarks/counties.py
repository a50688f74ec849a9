"""The counties that are benchmarked: Fenghuang, and made-up ones that each stress something."""

from __future__ import annotations

import csv
from dataclasses import replace

import numpy as np

from rural_logistics.layers.parsing.cells import clock_minutes
from rural_logistics.solver import Cdc, Line, Pickup, Problem, Station, VehicleType, Village
from rural_logistics.solver.geometry.projection import project
from rural_logistics.solver.model.problem import Place
from scripts.invented_county import invent

from .data import data_file

START = 6 * 60  # the plugin's default


VAN_TYPES = (
    VehicleType("tricycle", capacity=450, range=90, speed=20, fixed_cost=110, cost_per_km=0.15),
    VehicleType("minivan", capacity=900, speed=30, fixed_cost=190, cost_per_km=0.6),
    VehicleType("box van", capacity=1800, speed=27, fixed_cost=300, cost_per_km=1.1),
)


def fenghuang() -> Problem:
    """The problem that the plugin makes of the county's layers, here from its tables, so as not to need QGIS."""

    def rows(name: str) -> list[tuple[str, float, float, list[str]]]:
        with data_file(f"data/fenghuang/csv-gbk-title/{name}.csv").open(encoding="gbk") as file:
            return [(str(i), float(r[-2]), float(r[-1]), r[1:-2]) for i, r in enumerate(list(csv.reader(file))[3:])]

    def village(id_: str, x: float, y: float, cells: list[str]) -> Village:
        earliest, latest = map(clock_minutes, cells[4:])
        window = None if earliest is None or latest is None else (earliest - START, latest - START)
        return Village(id_, x, y, "", float(cells[0]), Pickup(*map(float, cells[1:4])), window)

    cdcs = tuple(Cdc(id_, x, y) for id_, x, y, _ in rows("cdc"))
    stations = tuple(Station(id_, x, y, "", float(kg[0]), float(kg[1])) for id_, x, y, kg in rows("tds"))
    return project(Problem(cdcs, stations, tuple(village(*cells) for cells in rows("vsp"))))[0]


def with_narrow_windows(problem: Problem) -> Problem:
    """Every village has one of 90 minutes, which opens between 09:00 and 14:00."""
    opening = np.random.default_rng(0).integers(180, 480, len(problem.villages)).tolist()
    villages = tuple(replace(village, window=(opens, opens + 90)) for village, opens in zip(problem.villages, opening))
    return replace(problem, villages=villages)


def with_small_vans(problem: Problem) -> Problem:
    """A van serves about five villages, so that the number of vans is much of the cost."""
    return replace(problem, vans=replace(problem.vans, capacity=500, fixed_cost=80))


def with_a_working_day(problem: Problem) -> Problem:
    """Three van types, three trips, a shift of eight hours and six minutes at each village."""
    vans = replace(problem.vans, types=VAN_TYPES, trips=3, reload=20, shift=480)
    trucks = replace(problem.trucks, trips=3, reload=30, shift=480)
    villages = tuple(replace(village, service=6) for village in problem.villages)
    return replace(problem, villages=villages, vans=vans, trucks=trucks)


def with_the_whole_service(problem: Problem, lines: int) -> Problem:
    """A working day with bulky parcels and lunch. Each line passes the villages along a straight way out.

    Two in three start at a centre, and the others at a station.
    """
    problem, random, found = with_a_working_day(problem), np.random.default_rng(0), []
    points = np.array([complex(village.x, village.y) for village in problem.villages])
    for number in range(lines):
        homes: tuple[Place, ...] = problem.cdcs if number % 3 else problem.stations
        home = homes[random.integers(len(homes))]
        along = (points - complex(home.x, home.y)) * np.exp(2j * np.pi * random.random())
        passed = np.flatnonzero((along.real > 0) & (along.real < 35) & (np.abs(along.imag) < 1.2))
        line = Line(f"L{number}", tuple(problem.villages[v].id for v in passed), None, None, 400, 2, 15, 0.05)
        found.append(replace(line, cdc=home.id) if number % 3 else replace(line, station=home.id))
    types = tuple(replace(kind, volume=m3) for kind, m3 in zip(VAN_TYPES, (2, 4.5, 9)))
    return replace(
        problem,
        trucks=replace(problem.trucks, volume=35),
        vans=replace(problem.vans, types=types),
        settings=replace(problem.settings, density=(160, 400), lunch=(360, 420), split_villages=True),
        lines=tuple(found),
    )


def with_villages_as_candidates(problem: Problem) -> Problem:
    """Every village joins the candidates, at the first one's rent. Both fleets must have matrices of km and minutes.

    A truck reaches a village by the vans' roads, from whichever of the given candidates makes that shortest.
    """
    cdcs, stations, villages = len(problem.cdcs), len(problem.stations), problem.villages
    sites = (replace(problem.stations[0], id=f"at {each.id}", x=each.x, y=each.y, name=each.name) for each in villages)
    nodes = np.concatenate([np.arange(stations + len(villages)), stations + np.arange(len(villages))])
    van_legs, truck_legs = {}, {}
    for name in ("km", "minutes"):
        by_van, by_truck = getattr(problem.vans, name), getattr(problem.trucks, name)
        legs = np.pad(by_van, (cdcs, 0))
        legs[:cdcs, cdcs:] = (by_truck[:cdcs, cdcs:, None] + by_van[:stations]).min(axis=1)
        legs[cdcs:, :cdcs] = (by_van[:, :stations, None] + by_truck[cdcs:, :cdcs]).min(axis=1)
        legs[: cdcs + stations, : cdcs + stations] = by_truck
        van_legs[name], truck_legs[name] = by_van[np.ix_(nodes, nodes)], legs
    vans, trucks = replace(problem.vans, **van_legs), replace(problem.trucks, **truck_legs)
    return replace(problem, stations=(*problem.stations, *sites), vans=vans, trucks=trucks)


def awkward() -> dict[str, Problem]:
    """No setting was tuned on these seeds."""
    return {
        "Tight capacities": invent(200, 14, seed=101, capacity_share=1.4),
        "Very unequal rents": invent(240, 20, seed=102, rent_spread=1.0),
        "Clustered, 2 CDCs": invent(250, 16, 2, seed=103, clustered=0.9),
    }


def ordinary() -> Problem:
    """A made-up county of Fenghuang's size."""
    return invent(240, 14, seed=104)


def working_county() -> Problem:
    return with_a_working_day(invent(180, 12, seed=105))
