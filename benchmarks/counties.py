"""The counties that are benchmarked: Fenghuang, and made-up ones that each stress something."""

from __future__ import annotations

import csv

from rural_logistics.layers.parsing.cells import clock_minutes
from rural_logistics.solver import Cdc, Pickup, Problem, Station, Village
from rural_logistics.solver.geometry.projection import project
from scripts.invented_county import invent

from .data import data_file

START = 6 * 60  # the plugin's default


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
