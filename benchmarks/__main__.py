"""Prints the tables of docs/benchmarks.md."""

import argparse
import sys

from rural_logistics.solver.search.warm_up import warm_up

from .chores import chores
from .judged import SHARED
from .paper import fuzzy, table5, table6
from .public import dethloff, nguyen
from .rival import assembled, routing
from .roads import road_matrix, road_savings, road_scale
from .scale import scale, start_up
from .slow_mode import slow_mode
from .steadiness import steadiness

SEARCH = (nguyen, dethloff, routing, assembled, steadiness, scale, start_up, slow_mode)
TABLES = {
    table.__name__: table for table in (*SEARCH, table5, table6, fuzzy, road_matrix, road_scale, road_savings, chores)
}

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument(
    "tables", nargs="*", help=f"any of {', '.join(TABLES)} (default: all, but with --quick only the search's)"
)
parser.add_argument("--quick", action="store_true", help="fewer and shorter runs")
arguments = parser.parse_args()
if unknown := set(arguments.tables) - set(TABLES):
    parser.error(f"no such table: {', '.join(sorted(unknown))}")
if not SHARED.is_dir():
    print(f"Skipped: the instances and the plan checker are expected in {SHARED} (see docs/benchmarks.md).")
    sys.exit()
warm_up(lambda: print("Compiling…", file=sys.stderr))
for name in arguments.tables or list(TABLES)[: len(SEARCH) if arguments.quick else None]:
    TABLES[name](arguments.quick)
