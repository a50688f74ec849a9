"""CSV files and workbooks, read as offices write them: any encoding or separator, and a title above the header."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from osgeo import gdal

from ...solver import InputError
from ...solver.formats.files import read_bytes
from ...solver.language import tr
from .cells import folded, text_of
from .encodings import decoded

TEXT_FILES, WORKBOOKS = (".csv", ".tsv", ".txt"), (".xlsx", ".xlsm", ".xls", ".ods")
SEPARATORS = ",;\t|，"
HEADER_WITHIN = 30  # rows

Grid = list[list[str]]


class Vocabulary(NamedTuple):
    """What the caller is looking for: it knows a column's name when it sees one, and picks a sheet by its name."""

    is_column: Callable[[str], bool]
    pick_sheet: Callable[[Iterable[str]], str | None]


@dataclass
class Table:
    """`rows` go by the number that a spreadsheet shows, and may be longer than the header."""

    header: list[str]
    rows: dict[int, list[str]]
    notes: list[str] = field(default_factory=list)
    units: list[str] = field(default_factory=list)  # that a line above the header gives for the whole table


def is_table_file(path: Path) -> bool:
    return path.suffix.lower() in TEXT_FILES + WORKBOOKS


def read_table(path: Path, words: Vocabulary, sheet: str = "") -> Table:
    data = read_bytes(path)
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):  # what it is, whatever its name says
        return _from_workbook(path, words, sheet)
    text, is_certain = decoded(data)
    try:
        table = _table(_split(text.replace("\0", "").rstrip("\x1a"), words), words)
    except csv.Error as error:
        raise InputError(
            tr("{path} is not a table ({why}). Check its quotation marks, or save it as XLSX.", path=path, why=error)
        ) from None
    if not is_certain:
        table.notes.append(tr("the file is neither UTF-8 nor GBK, so names may be garbled. Save it as CSV UTF-8."))
    return table


def _split(text: str, words: Vocabulary) -> Grid:
    def grid(separator: str) -> Iterator[list[str]]:
        return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)

    if declared := re.match(r'"?sep=(.)"?\r?\n', text):  # Excel's own hint, which it does not show as a row
        separator, skipped = declared[1], 1
    else:
        separator, skipped = (
            max(SEPARATORS, key=lambda each: _header(list(islice(grid(each), HEADER_WITHIN)), words)[0]),
            0,
        )
    rows = list(grid(separator))[skipped:]
    width = _header(rows, words)[0][1]
    for number, row in enumerate(rows, 1):  # after a quotation mark that is never closed, whole rows end up in one cell
        if any(line.count(separator) >= max(width - 1, 2) for cell in row for line in cell.splitlines()[1:]):
            raise csv.Error(tr("row {number}", number=number))
    return rows


def _header(grid: Grid, words: Vocabulary) -> tuple[tuple[int, int], int]:
    """The likeliest header's merit and index: it has the most known field names, or else the most cells."""
    merits = [
        (sum(map(words.is_column, row)), sum(bool(text_of(cell)) for cell in row)) for row in grid[:HEADER_WITHIN]
    ]
    known, cells = max(merits, default=(0, 0))
    index = next((i for i, merit in enumerate(merits) if merit[0] == known and 2 * merit[1] > cells), 0)
    return (known, cells), index


def _table(grid: Grid, words: Vocabulary) -> Table:
    top = _header(grid, words)[1]
    titles = [" ".join(text_of(cell).split()) for cell in grid[top]] if grid else []
    header: list[str] = []
    for number, title in enumerate(titles, 1):
        is_free = title and title.casefold() not in map(str.casefold, header)
        header.append(title if is_free else f"{title}#{number}")
    rows = {number: row for number, row in enumerate(grid[top + 1 :], top + 2) if row != grid[top]}
    stated = re.findall(r"(?:单位|units?) ?: ?([^|]+)", "|".join(folded(cell) for row in grid[:top] for cell in row))
    return Table(header, rows, units=[unit for text in stated for unit in re.split(r"[、,; ()]+", text) if unit])


def _from_workbook(path: Path, words: Vocabulary, wanted: str) -> Table:
    sheets = {name: grid for name, grid in _sheets(path).items() if grid and name == (wanted or name)}
    if not sheets:
        raise InputError(
            tr("{path} cannot be read, or has no such sheet. Save it again as XLSX, without a password.", path=path)
        )
    name = words.pick_sheet(sheets) or max(sheets, key=lambda name: _header(sheets[name], words)[0][0])
    table = _table(sheets[name], words)
    if len(sheets) > 1:
        table.notes.append(tr("of the workbook's {count} sheets, “{name}” was read.", count=len(sheets), name=name))
    return table


def _sheets(path: Path) -> dict[str, Grid]:
    """Every cell as text, so that GDAL guesses neither headers nor types."""
    options = {
        f"OGR_{driver}_{key}": value
        for driver in ("XLSX", "XLS", "ODS")
        for key, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
    }
    for key, value in options.items():
        gdal.SetThreadLocalConfigOption(key, value)
    try:
        book = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        sheets = [book.GetLayer(index) for index in range(book.GetLayerCount())] if book else []
        return {
            sheet.GetName(): [[row.GetFieldAsString(i) for i in range(row.GetFieldCount())] for row in sheet]
            for sheet in sheets
        }
    except RuntimeError:  # where some other plugin has switched GDAL's exceptions on
        return {}
    finally:
        for key in options:
            gdal.SetThreadLocalConfigOption(key, None)
