"""The villages among which candidates are chosen, with their weights and distances."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from ....solver import Village
from ....solver.geometry.siting import Siting
from ...parsing.cells import text_of
from ...positions import Point
from ..sheets.quantities import amounts
from ..sheets.sheet import Row, Sheet
from .distances import Distances
from .townships import NO_SIGN, seat_signs

MOST_HOSTS = 1000  # of more villages, one stands for its neighbours
SMALLEST_CELL = 0.005  # degrees
SIZE_POWER = 0.15  # a village of twice the size may lie a tenth farther from the others
SEAT_SIZE = 2.0  # times as large as it is, does a village count that looks like a seat


class Hosts:
    """`rows` are sorted by position, so that the order of the table decides nothing. The `barred` host no station."""

    def __init__(
        self,
        sheet: Sheet,
        villages: Sequence[Village],
        measure: Callable[[list[Point]], Distances],
        barred: Collection[Row] = (),
    ) -> None:
        self.signs, sizes = seat_signs(sheet), _sizes(sheet, villages)
        self.placed = sorted((row for row in sheet.rows if row.point), key=lambda row: (row.point, row.name))
        groups = _neighbourhoods(self.placed)
        self.rows = [max(own, key=lambda row: (not row.stands_in, self.signs[row], sizes[row])) for own in groups]
        self.index = {row: number for number, own in enumerate(groups) for row in own}
        km, may_host = measure([row.point for row in self.rows if row.point])
        may_host = may_host & np.array([row not in barred for row in self.rows])
        is_own = np.array([not row.stands_in for row in self.rows])
        is_reached = np.isfinite(km[may_host]).any(axis=0)
        # A van's cost is as much in its calls as in its load.
        weights = np.array([sum(1 + sizes[row] for row in own) for own in groups]) * is_reached
        size = np.array([sizes[row] * (1 if self.signs[row] == NO_SIGN else SEAT_SIZE) for row in self.rows])
        far = 2 * km[np.isfinite(km)].max(initial=1.0)
        self.siting = Siting(np.minimum(km, far), weights, np.clip(size, 0.1, 10) ** SIZE_POWER, may_host & is_own)

    def seat_of(self, rows: Sequence[Row]) -> Row | None:
        """Of the rows that may host a station, that with the strongest sign, or else a large and central one."""
        members = sorted({self.index[row] for row in rows if row in self.index})
        if not (hosts := [member for member in members if self.siting.may_host[member]]):
            return None
        own = set(rows)
        signs = {host: self.signs[self.rows[host]] if self.rows[host] in own else NO_SIGN for host in hosts}
        strongest = max(signs.values())
        return self.rows[self.siting.central([host for host in hosts if signs[host] == strongest], members)]


def _sizes(sheet: Sheet, villages: Sequence[Village]) -> dict[Row, float]:
    """Each village's freight, or else its people, against the mean. A rate or a parcel's weight thus changes none."""
    sizes = [village.delivery + village.pickup.likely for village in villages]
    if not any(sizes):
        spare = replace(sheet, remarks=[], refused=Counter(), measures={}, units={})
        sizes = [max(heads or 0.0, 0.0) for heads in amounts(spare, "POPULATION")]
    mean = sum(sizes) / len(sizes)
    return {row: round(size / mean, 3) if mean else 1.0 for row, size in zip(sheet.rows, sizes)}


def _neighbourhoods(rows: Sequence[Row]) -> list[list[Row]]:
    """Each row by itself or, if they are too many, the rows of each square of a grid."""
    groups, cell = [[row] for row in rows], SMALLEST_CELL
    while len(groups) > MOST_HOSTS:
        squares = defaultdict(list)
        for row in rows:
            x, y = row.point or (0, 0)
            squares[x // cell, y // cell].append(row)
        groups, cell = list(squares.values()), cell * 1.25
    return groups


def site_ids(rows: Sequence[Row]) -> Mapping[Row, str]:
    """The id that a candidate has at each village. None rests on the order of the rows.

    It is the first of these that no other village shares: its code, its name, its name and township, its position.
    """

    def forms(row: Row) -> list[str]:
        x, y = row.point or (0, 0)
        code = text_of(row.cells.get("VSP_ID"))
        is_serial = code.isdigit() and int(code) <= 2 * len(rows)  # which changes when a row is put in
        named = [row.name, f"{row.name} {row.township}".strip()] if row.name else ["", ""]
        return ["" if is_serial else code, *named, f"{row.name} {x:.4f} {y:.4f}".strip()]

    own = {row: forms(row) for row in rows}
    counts = Counter(form for each in own.values() for form in set(each))
    return {row: next((form for form in each if form and counts[form] == 1), each[-1]) for row, each in own.items()}
