"""Reads the value of one key of a problem, by its kind."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ..language import listed, tr
from ..model.keys import UNLIMITED, Key, Kind
from ..model.limits import LARGEST
from ..model.problem import Matrix, Place
from .documents import MISSING, Value, as_raw
from .packing import unpack_matrix

NULLABLE = (*UNLIMITED, Kind.KNOWN, Kind.ID, Kind.IDS, Kind.INTERVAL, Kind.PAIR, Kind.DAYS, Kind.SHARES)


def key_value(key: Key, record: Value, homes: Sequence[Place] = ()) -> Any:
    """From its object in the file, or else its default. Where there are `homes`, an id must be one of theirs."""
    value, kind = record.get(key.name), key.kind
    if (value.raw is MISSING and not key.is_required) or (value.raw is None and key.null_is_default):
        value = Value(as_raw(key.default), value.path)
    if value.raw is None and kind in NULLABLE and not key.is_required:
        return None
    if kind in (Kind.NUMBER, Kind.LIMIT, Kind.CLOCK, Kind.KNOWN):
        return value.number(key.least, key.most)
    if kind in (Kind.WHOLE, Kind.COUNT):
        value.number(key.least, key.most)
        return value.whole()
    if kind in (Kind.INTERVAL, Kind.PAIR, Kind.TRIANGLE):
        return tuple(end.number(key.least, key.most) for end in value.items(3 if kind is Kind.TRIANGLE else 2))
    if kind is Kind.DAYS:
        return tuple(sorted({day.whole() for day in value.items()})) or None
    if kind is Kind.SHARES:
        return value.entries(lambda share: share.number(key.least, key.most)) or None
    if kind is Kind.FLAG:
        return value.flag()
    if kind is Kind.CHOICE:
        return value.one_of(*key.choices)
    if kind is Kind.IDS:
        return tuple(item.text() for item in value.items())
    if kind is Kind.ID and homes and all(place.id != value.text() for place in homes):
        value.refuse(tr("one of these ids: {ids}", ids=listed(place.id for place in homes)))
    return value.text()


def matrix_of(value: Value, nodes: int, packed: bool) -> Matrix | None:
    if value.absent:
        return None
    if packed and (unpacked := unpack_matrix(value.text())).shape == (nodes, nodes):
        return unpacked
    rows = list(value.items(nodes))
    if isinstance(value.raw, np.ndarray) and value.raw.shape == (nodes, nodes) and _are_lengths(value.raw):
        return np.asarray(value.raw, float)
    for row in rows:
        row.items(nodes)  # before the memory for all of them is taken
    matrix = np.empty((nodes, nodes))
    for number, row in enumerate(rows):
        if not isinstance(row.raw, np.ndarray):
            matrix[number] = [math.inf if cell.absent else cell.number() for cell in row.items()]
        elif _are_lengths(row.raw):  # checking millions of cells one by one is slow
            matrix[number] = row.raw
        else:
            cells = Value(row.raw.tolist(), row.path).items()
            matrix[number] = [math.inf if cell.raw == math.inf else cell.number() for cell in cells]
    return matrix


def _are_lengths(cells: Matrix) -> bool:
    return cells.dtype.kind in "iuf" and bool(((cells >= 0) & ((cells <= LARGEST) | (cells == math.inf))).all())
