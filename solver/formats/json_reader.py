"""Reads a JSON file in little more memory than the file takes, and refuses one that is too large before parsing it.

As Python lists, a matrix takes eight times the room of its text. So matrices are cut out of the text first, and each
of their rows becomes a NumPy array by itself.
"""

from __future__ import annotations

import codecs
import json
import re
import uuid
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from ..errors import InputError
from ..language import amount, tr
from ..model.limits import LARGEST, MOST_FILE_BYTES, MOST_PLAIN_BYTES
from .files import MB, read_bytes

_MATRIX_START = re.compile(rb'"(?:km|minutes)"\s*:\s*(\[)(?=\s*\[)')
_ROW = re.compile(rb"\s*(\[[^][]{0,2000000}\])\s*([],])")


def read_text(path: Path) -> str:
    return _decoded(_as_utf8(read_bytes(path, MOST_PLAIN_BYTES)), path)


def read_json(path: Path) -> Any:
    """A row of a `km` or `minutes` matrix that holds only lengths and `null` is an array, with infinity for `null`."""
    try:
        rest, matrices = _without_matrices(_as_utf8(read_bytes(path, MOST_FILE_BYTES)), path)

        def restored(members: dict[str, Any]) -> dict[str, Any]:
            return {key: matrices.get(item, item) if isinstance(item, str) else item for key, item in members.items()}

        return json.loads(_decoded(rest, path), object_hook=restored if matrices else None)
    except MemoryError:
        advice = tr("{path} does not fit into the free memory. Close other programs, or plan in parts.", path=path)
    except RecursionError:
        advice = tr("{path} is nested too deeply to be one of this program's files.", path=path)
    except ValueError as error:
        advice = tr("{path} is not valid JSON: {error}", path=path, error=error)
    raise InputError(advice)


def _as_utf8(data: bytes) -> bytes:
    """Windows PowerShell redirects output as UTF-16, with a byte-order mark."""
    with suppress(UnicodeError):
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return data.decode("utf-16").encode()
    return data


def _decoded(data: bytes, path: Path) -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise InputError(
            tr("{path}: line {line} is not UTF-8. Save the file as UTF-8.", path=path, line=line)
        ) from None


def _without_matrices(data: bytes, path: Path) -> tuple[bytes, dict[str, list[Any]]]:
    """The text with a name in place of each matrix, and the matrices by those names. Lines keep their numbers."""
    pieces: list[Any] = []
    matrices, position, view = {}, 0, memoryview(data)
    for found in _MATRIX_START.finditer(data):
        if found.start() >= position and (parsed := _rows(data, found.end())):
            name, (rows, end) = uuid.uuid4().hex, parsed
            matrices[name] = rows
            pieces += [
                view[position : found.start(1)],
                f'"{name}"'.encode(),
                b"\n" * data.count(b"\n", found.end(), end),
            ]
            position = end
    pieces.append(view[position:])
    if sum(len(piece) for piece in pieces if isinstance(piece, memoryview)) > MOST_PLAIN_BYTES:
        raise InputError(
            tr(
                "{path} holds more than {most} MB beside its matrices, or a matrix in it is cut off or malformed. "
                "Mend it, or plan the area in parts.",
                path=path,
                most=amount(MOST_PLAIN_BYTES / MB),
            )
        )
    return b"".join(pieces), matrices


def _rows(data: bytes, position: int) -> tuple[list[Any], int] | None:
    """The rows of the matrix that begins here, and where it ends. None if it is no list of flat lists."""
    rows = []
    while found := _ROW.match(data, position):
        try:
            rows.append(_row(json.loads(found[1])))
        except ValueError:
            return None
        position = found.end()
        if found[2] == b"]":
            return rows, position
    return None


def _row(cells: list[Any]) -> Any:
    """A row with a faulty cell stays a list, so that the cell can be named."""
    with suppress(OverflowError):
        if set(map(type, cells)) <= {int, float, type(None)}:
            row = np.array(cells, float)
            is_length = (row >= 0) & (row <= LARGEST)
            if is_length.all() or np.count_nonzero(~is_length) == cells.count(None):
                return np.where(is_length, row, np.inf)
    return cells
