"""Tables, and sheets of formulas, as a workbook."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from ...solver.language import tr
from ...solver.text.tabular import Cell as TableCell
from ...solver.text.tabular import Rough, Table
from ..ledger.sheets import FINE, GENERAL, MONEY, TENTHS, Cell, Look, Row, Sheet, heading, width_of
from .xlsx_file import xlsx

NARROWEST, WIDEST = 9, 70  # a column, in characters
WIDEST_HEADING = 18  # a longer one is wrapped


def write_workbook(path: Path, tables: Sequence[Table], with_formulas: Sequence[Sheet] = ()) -> None:
    """The sheets of formulas come last, so that the tables keep their places. The first table links to them."""
    first, *others = map(_sheet, tables)
    links: list[Row] = [
        [Cell(tr("For the formulas, open the sheet “{sheet}”.", sheet=sheet.name), Look.LINK, leads_to=sheet.name)]
        for sheet in with_formulas
    ]
    path.write_bytes(xlsx([replace(first, rows=[*first.rows, *links]), *others, *with_formulas]))


def _sheet(table: Table) -> Sheet:
    is_text = [any(isinstance(cell, str) for cell in column) for column in zip(*table.rows)]
    if any(text and isinstance(cell, (int, float)) for row in table.rows for text, cell in zip(is_text, row)):
        table = _without_mixed_rows(table)
    table = _with_notes(table)
    rows: list[Row] = [[None if cell is None else _cell(cell) for cell in row] for row in table.rows]
    columns = [[row[at] for row in table.rows if row[at] is not None] for at in range(len(table.header))]
    headings = [heading(text, any(isinstance(cell, str) for cell in own)) for text, own in zip(table.header, columns)]
    return Sheet(table.title, [headings, *rows], [*map(_width, table.header, columns)])


def _cell(content: str | float) -> Cell:
    if isinstance(content, str):
        return Cell(content, Look.PLAIN)
    form = MONEY if isinstance(content, float) else GENERAL
    form = FINE if 0 < abs(content) < 1 else TENTHS if isinstance(content, Rough) else form
    return Cell(round(float(content), 4), Look.PLAIN, form)


def _width(title: str, cells: Sequence[TableCell]) -> float:
    texts = {cell if isinstance(cell, str) else f"{cell:,.2f}" for cell in cells}
    needed = max(min(width_of(title), WIDEST_HEADING), *(width_of(text[:WIDEST]) for text in texts), NARROWEST)
    return min(needed + 3, WIDEST)


def _without_mixed_rows(table: Table) -> Table:
    """Scripts read a column as one type, and numbers must stay numbers: a row of text goes whole into the first."""
    rows: list[list[TableCell]] = [
        [" | ".join(map(str, filter(None, row))), *[None] * (len(row) - 1)]
        if any(isinstance(c, str) for c in row[1:])
        else row
        for row in table.rows
    ]
    return replace(table, rows=rows)


def _with_notes(table: Table) -> Table:
    """The notes get a last column, where long text has room and the figures stay numbers."""
    if not table.notes:
        return table
    blank: list[TableCell] = [None] * len(table.header)
    rows = [[*(row or blank), note] for row, note in zip_longest(table.rows, table.notes)]
    return Table(table.title, [*table.header, tr("Answer, terms and notes")], rows)
