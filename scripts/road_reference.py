"""Shows that another Python measures real road networks just as this one does.

`write FOLDER` needs QGIS, and stores each network with its matrices. `check FOLDER` measures them again without it.
"""

from __future__ import annotations

import argparse
import sys
from dataclasses import fields
from pathlib import Path

import numpy as np

from rural_logistics.solver import read_problem, write_problem
from rural_logistics.solver.libraries import do_without
from rural_logistics.solver.roads.lines import Lines, RoadSettings
from rural_logistics.solver.roads.survey import survey

NETWORKS = ("andorra", "kargil")
MATRICES = ("truck_km", "truck_minutes", "van_km", "van_minutes")


def write(folder: Path) -> None:
    from qgis.core import QgsApplication

    from benchmarks.road_counties import road_county
    from rural_logistics.layers.inputs.declared.columns import road_role, roles
    from rural_logistics.layers.inputs.declared.options import defaults
    from rural_logistics.layers.inputs.reader import Inputs, read_inputs
    from rural_logistics.layers.inputs.sheets.opening import open_layer

    application = QgsApplication([], False)
    application.initQgis()
    for name in NETWORKS:
        layers = road_county(name)
        sources = {role.key: open_layer(layers[role.key], role) for role in (*roles(), road_role())}
        reading = read_inputs(Inputs(sources, {"DELIVERY": "60"}, defaults()), lambda: None)
        if reading.roads is None:
            sys.exit(f"{name} has no roads")
        measured = survey(reading.problem, reading.roads, RoadSettings(), lambda share: None)
        write_problem(folder / f"{name}.json", reading.problem)
        np.savez(folder / f"{name}.npz", **vars(reading.roads), **{key: getattr(measured, key) for key in MATRICES})


def check(folder: Path) -> None:
    differing = 0
    for name in NETWORKS:
        stored = dict(np.load(folder / f"{name}.npz"))
        arrays = [stored[field.name] for field in fields(Lines)]
        # Whole numbers take this platform's default size, as they do when it reads a layer.
        lines = Lines(*(array.astype(int) if array.dtype.kind == "i" else array for array in arrays))
        measured = survey(read_problem(folder / f"{name}.json"), lines, RoadSettings(), lambda share: None)
        count = sum(np.count_nonzero(getattr(measured, key) != stored[key]) for key in MATRICES)
        print(f"{name}: {count:,} of {sum(stored[key].size for key in MATRICES):,} entries differ")
        differing += count
    sys.exit(1 if differing else 0)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=("write", "check"))
    parser.add_argument("folder", type=Path)
    arguments = parser.parse_args()
    do_without("pyproj")  # not every platform has it, and the plane without it differs in the last digit
    (write if arguments.action == "write" else check)(arguments.folder)
