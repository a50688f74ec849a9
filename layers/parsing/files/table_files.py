"""Text files, workbooks and KML as tables. What a file is, its content says, and not only its name."""

from __future__ import annotations

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice
from pathlib import Path

from ....solver import InputError
from ....solver.formats.files import read_bytes
from ....solver.language import tr
from .encodings import decoded
from .grid import Grid
from .headers import HEADER_WITHIN, Vocabulary, likeliest_header, tables_in
from .kml import kml_tables
from .markup_tables import html_grids, is_html, is_spreadsheet_xml, spreadsheet_xml_grids
from .table import Table
from .workbooks import COMPOUND_FILE, ZIP, read_workbook

TEXT_FILES = (".csv", ".tsv", ".txt", ".htm", ".html")
WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods", ".et")
KML_FILES = (".kml", ".kmz", ".ovkml", ".ovkmz")
SEPARATORS = ",;\t|， "
LONGEST_CELL = 2**27  # a road as WKT is longer than the csv module allows by itself


def is_table_file(path: Path) -> bool:
    return path.suffix.lower() in TEXT_FILES + WORKBOOKS + KML_FILES


def read_tables(
    path: Path, words: Vocabulary, encoding: str = "", header_rows: tuple[int, int] | None = None
) -> list[Table]:
    """Every sheet, block or folder. The tables may be shared with other callers, and must not be changed."""
    return _tables(path, read_bytes(path), words, encoding, header_rows)


@lru_cache(4)  # one workbook often holds all three layers
def _tables(
    path: Path, data: bytes, words: Vocabulary, encoding: str, header_rows: tuple[int, int] | None
) -> list[Table]:
    is_kml = path.suffix.lower() in KML_FILES
    if data.startswith((ZIP, COMPOUND_FILE)) and not is_kml:
        return [table for grid in read_workbook(path, data) for table in tables_in(grid, words, header_rows)]
    try:
        text, guess = decoded(_unzipped_kml(data) if data.startswith(ZIP) else data, encoding)
        if is_kml:
            tables = kml_tables(text)
        else:
            tables = [table for grid in _grids(path, text, words) for table in tables_in(grid, words, header_rows)]
    except csv.Error as error:
        raise InputError(
            tr("{path} is not a table ({why}). Check its quotation marks, or save it as XLSX.", path=path, why=error)
        ) from None
    except (ValueError, RecursionError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(tr("{path} is damaged ({why}). Export it again.", path=path, why=error)) from None
    for table in tables if guess else ():
        note = tr(
            "the file is not clean UTF-8 or GBK, and was read as {encoding}, so names may be garbled. "
            "If they are, choose its encoding in Preview.",
            encoding=guess,
        )
        table.notes.append(note)
    return tables


def _unzipped_kml(data: bytes) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [name for name in archive.namelist() if name.lower().endswith("kml")]
        if len(names) != 1 and "doc.kml" not in names:
            raise ValueError(tr("it must hold one KML file"))
        return archive.read("doc.kml" if "doc.kml" in names else names[0])


def _grids(path: Path, text: str, words: Vocabulary) -> list[Grid]:
    if is_spreadsheet_xml(text):
        return spreadsheet_xml_grids(text)
    if not is_html(text) and not text.startswith("MIME-Version"):
        return [Grid(rows=_split(text.replace("\0", "").rstrip("\x1a"), words))]
    if not (grids := html_grids(text) if is_html(text) else []):
        raise InputError(tr("{path} is a web page without a table. Open it in Excel, and save it as XLSX.", path=path))
    return grids


def _split(text: str, words: Vocabulary) -> list[list[str]]:
    def rows_by(separator: str) -> Iterator[list[str]]:
        lines = re.sub(r"[ \t\u3000]+", " ", text) if separator == " " else text
        return csv.reader(io.StringIO(lines, newline=""), delimiter=separator, skipinitialspace=True)

    def merit(separator: str) -> tuple[int, int]:
        known, cells = likeliest_header(list(islice(rows_by(separator), HEADER_WITHIN)), words)[0]
        return (known, cells) if separator != " " else (known - 1, 0)  # every title has spaces

    csv.field_size_limit(max(csv.field_size_limit(), LONGEST_CELL))
    declared = re.match(r'"?sep=(.)"?\r?\n', text)  # Excel's own hint, which it does not show as a row
    separator = declared[1] if declared else max(SEPARATORS, key=merit)
    rows = list(rows_by(separator))[bool(declared) :]
    width = likeliest_header(rows, words)[0][1]
    for number, row in enumerate(rows, 1):  # after a quotation mark that is never closed, whole rows end up in one cell
        if any(line.count(separator) >= max(width - 1, 2) for cell in row for line in cell.splitlines()[1:]):
            raise csv.Error(tr("row {number}", number=number))
    return rows
