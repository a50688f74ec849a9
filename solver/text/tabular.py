"""A table of figures for people, and its form as CSV."""

from __future__ import annotations

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import Union

from .summary import money

Cell = Union[str, int, float, None]

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


@dataclass(frozen=True)
class Table:
    title: str
    header: list[str]
    rows: list[list[Cell]]


def shown(cell: Cell) -> str:
    if isinstance(cell, float):
        return money(cell)
    return f"{cell:,}" if isinstance(cell, int) else cell or ""


def as_text(table: Table) -> list[list[str]]:
    return [table.header, *([*map(shown, row)] for row in table.rows)]


def write_csv(path: Path, table: Table) -> None:
    """Excel needs the byte-order mark to read UTF-8, and the apostrophe not to run a name as a formula."""

    def safe(cell: Cell) -> Cell:
        if isinstance(cell, str):
            return "'" + cell if cell.lstrip(" ").startswith(FORMULA_STARTS) else cell
        return round(cell, 4) + 0.0 if isinstance(cell, float) else cell

    with path.open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([[*map(safe, table.header)], *([*map(safe, row)] for row in table.rows)])
