"""What GDAL leaves out of an XLS file: the results of its formulas, merged cells, and what is hidden.

The file is a compound file ([MS-CFB]) whose stream "Workbook" is a list of records ([MS-XLS]).
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from struct import iter_unpack, unpack_from

from .grid import NO_VALUE, Grid, Merge

BEGIN, END, SHEET, ROW, MERGED_CELLS, FORMULA, STRING = 0x809, 0x0A, 0x85, 0x208, 0xE5, 0x06, 0x207
HIDDEN_ROW = 0x20
LAST_SECTOR = 0xFFFFFFFA  # greater numbers end a chain
MINI_SECTOR, MINI_STREAM_BELOW, DIRECTORY_ENTRY = 64, 4096, 128  # bytes


def add_xls_layout(data: bytes, grids: Mapping[str, Grid]) -> None:
    """A file from before Excel 97 is left as it is."""
    stream = _workbook_stream(data)
    for kind, record in _records(stream, 0):
        if kind == SHEET and (grid := grids.get(_text(record[7:], record[6]))):
            grid.is_hidden = bool(record[4] & 3)
            _add_sheet(_records(stream, unpack_from("<I", record)[0]), grid)


def _add_sheet(records: Iterator[tuple[int, bytes]], grid: Grid) -> None:
    cell, is_calculated, blanks = (0, 0), False, []
    for kind, record in records:
        if kind == ROW and record[12] & HIDDEN_ROW:
            grid.hidden_rows.add(unpack_from("<H", record)[0])
        elif kind == MERGED_CELLS:
            grid.merges += [Merge(t, left, b, right) for t, b, left, right in iter_unpack("<4H", record[2:])]
        elif kind == STRING:  # the result of the formula before it
            grid.put(*cell, _text(record[2:], unpack_from("<H", record)[0]))
        elif kind == FORMULA:
            cell, result = unpack_from("<2H", record), record[6:14]
            is_number = result[6:] != b"\xff\xff"
            if not is_number and result[0] == 3:
                blanks.append(cell)
                continue
            is_calculated, others = True, ("", ("FALSE", "TRUE")[bool(result[2])], "#ERROR!")
            grid.put(*cell, f"{unpack_from('<d', result)[0]:.15g}" if is_number else others[result[0]])
    for cell in () if is_calculated else blanks:  # a program that cannot calculate stores an empty text for each
        grid.put(*cell, NO_VALUE)


def _text(data: bytes, length: int) -> str:
    """The first byte says whether a letter has one byte or two."""
    return (
        data[1 : 1 + 2 * length].decode("utf-16-le", "replace")
        if data[0] & 1
        else data[1 : 1 + length].decode("latin-1")
    )


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """The records of one part of the workbook, with any charts within it."""
    depth = 0
    while offset + 4 <= len(stream):
        kind, size = unpack_from("<2H", stream, offset)
        yield kind, stream[offset + 4 : offset + 4 + size]
        offset, depth = offset + 4 + size, depth + (kind == BEGIN) - (kind == END)
        if depth <= 0:
            return


def _numbers(data: bytes) -> list[int]:
    return [number for (number,) in iter_unpack("<I", data)]


def _chain(data: bytes, size: int, following: list[int], first: int) -> bytes:
    """The sectors from `first` on, joined. A chain that runs in a circle is cut off."""
    sectors: list[bytes] = []
    while first < LAST_SECTOR and len(sectors) < len(following):
        sectors.append(data[first * size : (first + 1) * size])
        first = following[first]
    return b"".join(sectors)


def _workbook_stream(data: bytes) -> bytes:
    size = 1 << min(unpack_from("<H", data, 30)[0], 12)
    directory, _, _, mini_table, _, more, more_count = unpack_from("<7I", data, 48)
    body, table_sectors = data[size:], _numbers(data[76:512])
    for _ in range(min(more_count, len(body) // size)):
        *listed, more = _numbers(body[more * size : (more + 1) * size])
        table_sectors += listed
    table = _numbers(b"".join(body[n * size : (n + 1) * size] for n in table_sectors if n < LAST_SECTOR))
    entries = _chain(body, size, table, directory)
    for offset in range(0, len(entries), DIRECTORY_ENTRY):
        if entries[offset : offset + 18].decode("utf-16-le", "replace").casefold() == "workbook\0":
            first, length = unpack_from("<2I", entries, offset + 116)
            if length >= MINI_STREAM_BELOW:
                return _chain(body, size, table, first)
            mini_stream = _chain(body, size, table, unpack_from("<I", entries, 116)[0])
            return _chain(mini_stream, MINI_SECTOR, _numbers(_chain(body, size, table, mini_table)), first)
    return b""
