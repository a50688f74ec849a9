"""Prints the tables of docs/benchmarks.md."""

import argparse
import sys

from rural_logistics.solver.search.warm_up import warm_up

from .judged import SHARED
from .paper import fuzzy, table5, table6
from .public import dethloff, nguyen
from .rival import assembled, routing
from .scale import scale, start_up
from .steadiness import steadiness

TABLES = {
    table.__name__: table
    for table in (nguyen, dethloff, routing, assembled, steadiness, scale, start_up, table5, table6, fuzzy)
}

parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
parser.add_argument("tables", nargs="*", help=f"any of {', '.join(TABLES)} (default: all)")
parser.add_argument("--quick", action="store_true", help="fewer and shorter runs")
arguments = parser.parse_args()
if unknown := set(arguments.tables) - set(TABLES):
    parser.error(f"no such table: {', '.join(sorted(unknown))}")
if not SHARED.is_dir():
    print(f"Skipped: the instances and the plan checker are expected in {SHARED} (see docs/benchmarks.md).")
    sys.exit()
warm_up(lambda: print("Compiling…", file=sys.stderr))
for name in arguments.tables or TABLES:
    TABLES[name](arguments.quick)
