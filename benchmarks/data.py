"""The folder with the public instances and road networks. docs/benchmarks.md says where each is published."""

from __future__ import annotations

import csv
import os
import sys
from pathlib import Path

VARIABLE = "RURAL_LOGISTICS_DATA"
DEFAULT = Path(__file__).resolve().parents[2] / "shared"


def data_folder() -> Path:
    return Path(os.environ.get(VARIABLE) or DEFAULT)


def data_file(relative: str) -> Path:
    """A missing one ends the run with an error."""
    path = data_folder() / relative
    if not path.exists():
        sys.exit(f"{path} is missing. Name the data folder with DATA=…; docs/benchmarks.md says what goes into it.")
    return path


def targets(collection: str) -> list[dict[str, str]]:
    with data_file(f"benchmarks/{collection}/targets.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))
