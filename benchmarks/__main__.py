"""Prints the tables of docs/benchmarks.md."""

import argparse
import sys

from rural_logistics.solver.search.warm_up import warm_up

from .chores import chores
from .data import data_file
from .fleets import fenghuang_fleet, fleet_scale, fleet_sets
from .paper import fuzzy, table5, table6
from .public import dethloff, nguyen
from .rival import assembled, fenghuang_assembled, routing
from .roads import road_matrix, road_savings, road_scale
from .scale import scale, start_up
from .slow_mode import slow_mode
from .steadiness import fenghuang_steadiness, steadiness
from .tidying import fenghuang_tidying
from .weeks import fenghuang_week, village_costs

MADE_UP = (routing, assembled, steadiness, scale, fleet_scale, start_up, slow_mode, road_scale, chores, village_costs)
PUBLIC = (
    *(nguyen, dethloff, fleet_sets, fenghuang_fleet, fenghuang_assembled, fenghuang_steadiness, fenghuang_tidying),
    *(fenghuang_week, table5, table6, fuzzy, road_matrix, road_savings),
)
TABLES = {table.__name__: [table] for table in (*MADE_UP, *PUBLIC)} | {"made-up": [*MADE_UP], "public": [*PUBLIC]}

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("tables", nargs="*", help=f"any of {', '.join(TABLES)} (default: made-up, which needs no data)")
parser.add_argument("--quick", action="store_true", help="fewer and shorter runs")
arguments = parser.parse_args()
if unknown := set(arguments.tables) - set(TABLES):
    parser.error(f"no such table: {', '.join(sorted(unknown))}")
chosen = [table for name in arguments.tables or ["made-up"] for table in TABLES[name]]
if set(chosen) & set(PUBLIC):
    data_file("")  # before an hour is spent on the others
warm_up(lambda: print("Compiling…", file=sys.stderr))
for table in chosen:
    table(arguments.quick)
