"""Sheets as a workbook for Excel and WPS (Office Open XML, ECMA-376).

QGIS ships no library that writes one with formulas: GDAL's driver writes bare values only.
"""

from __future__ import annotations

import io
import math
import re
import zipfile
from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

from ...solver.language import tr
from ...solver.text.markup import fit_for_xml
from ..ledger.formulas import Operand, Reference
from ..ledger.sheets import Cell, Look, Row, Sheet, width_of
from .xlsx_styles import MAIN, STYLES, Styles

SCHEMAS = "http://schemas.openxmlformats.org"
RELATION = f"{SCHEMAS}/officeDocument/2006/relationships"
LONGEST_NAME, LONGEST_TEXT = 31, 32_767  # Excel's limits; the second is in UTF-16 units
USUAL_ROW, TALLEST_ROW = 15, 409  # points
LINE_HEIGHT = 1.3  # of the font's size
UPRIGHT_WIDTH = 100  # characters that an upright A4 page holds
A4 = 9


class Address(NamedTuple):
    """Rows count from 1, and columns from 0."""

    sheet: int
    row: int
    column: int

    def text(self, is_fixed: bool = False) -> str:
        mark = "$" if is_fixed else ""
        return f"{mark}{_letters(self.column)}{mark}{self.row}"


def xlsx(sheets: Sequence[Sheet]) -> bytes:
    book = _Book(sheets)
    parts = {f"worksheets/sheet{n + 1}.xml": ("worksheet", book.sheet(n)) for n in range(len(sheets))}
    parts |= {"styles.xml": ("styles", book.styles.xml()), "sharedStrings.xml": ("sharedStrings", book.strings())}
    media = "application/vnd.openxmlformats-officedocument.spreadsheetml"
    kinds = {"workbook.xml": "sheet.main"} | {name: kind for name, (kind, _) in parts.items()}
    types = "".join(
        f'<Override PartName="/xl/{name}" ContentType="{media}.{kind}+xml"/>' for name, kind in kinds.items()
    )
    files = {
        "[Content_Types].xml": f'<Types xmlns="{SCHEMAS}/package/2006/content-types"><Default Extension="rels" '
        f'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relationships([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": book.workbook(),
        "xl/_rels/workbook.xml.rels": _relationships([(kind, name) for name, (kind, _) in parts.items()]),
        **{f"xl/{name}": xml for name, (_, xml) in parts.items()},
    }
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as package:
        for name, xml in files.items():
            package.writestr(name, f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{xml}')
    return data.getvalue()


class _Book:
    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets, self._names = sheets, _names(sheets)
        self._texts: dict[str, int] = {}
        self._addresses: dict[Operand, Address] = {
            cell: Address(number, row, column)
            for number, sheet in enumerate(sheets)
            for row, cells in enumerate(sheet.rows, 1)
            for column, cell in enumerate(cells)
            if cell
        }
        self.styles = Styles()

    def workbook(self) -> str:
        """A program that opens it computes all formulas afresh."""
        entries, titles = [], []
        for number, (sheet, name) in enumerate(zip(self._sheets, self._names)):
            entries.append(f'<sheet name="{escape(name)}" sheetId="{number + 1}" r:id="rId{number + 1}"/>')
            repeated = [f"$A:${_letters(sheet.frozen_columns - 1)}"] if sheet.pages_wide > 1 else []
            ranges = ",".join(f"{_quoted(name)}!{each}" for each in (*repeated, f"$1:${sheet.frozen_rows}"))
            titles.append(
                f'<definedName name="_xlnm.Print_Titles" localSheetId="{number}">{escape(ranges)}</definedName>'
            )
        return (
            f'<workbook {MAIN} xmlns:r="{RELATION}"><bookViews><workbookView tabRatio="850"/></bookViews>'
            f"<sheets>{''.join(entries)}</sheets><definedNames>{''.join(titles)}</definedNames>"
            '<calcPr fullCalcOnLoad="1"/></workbook>'
        )

    def strings(self) -> str:
        items = "".join(f'<si><t xml:space="preserve">{_text(text)}</t></si>' for text in self._texts)
        return f'<sst {MAIN} uniqueCount="{len(self._texts)}">{items}</sst>'

    def sheet(self, number: int) -> str:
        sheet = self._sheets[number]
        cells = [cell for row in sheet.rows for cell in row if cell]
        tab = '<tabColor rgb="FFFFC000"/>' if sheet.is_form else ""
        corner = Address(number, sheet.frozen_rows + 1, sheet.frozen_columns).text()
        across, pane = (
            (f'xSplit="{sheet.frozen_columns}" ', "bottomRight") if sheet.frozen_columns else ("", "bottomLeft")
        )
        columns = "".join(
            f'<col min="{n}" max="{n}" width="{w}" customWidth="1"/>' for n, w in enumerate(sheet.widths, 1)
        )
        rows = "".join(
            f'<row r="{n}"{_height(sheet, row)}>{"".join(self._cell(cell) for cell in row if cell)}</row>'
            for n, row in enumerate(sheet.rows, 1)
        )
        last = Address(number, len(sheet.rows), len(sheet.widths) - 1).text()
        orientation = "landscape" if sum(sheet.widths) > UPRIGHT_WIDTH else "portrait"
        return (
            f'<worksheet {MAIN}><sheetPr>{tab}<pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="A1:{last}"/>'
            f'<sheetViews><sheetView showGridLines="{not sheet.is_form:d}" tabSelected="{number == 0:d}" '
            f'workbookViewId="0"><pane {across}ySplit="{sheet.frozen_rows}" topLeftCell="{corner}" '
            f'activePane="{pane}" state="frozen"/></sheetView></sheetViews>'
            f'<sheetFormatPr defaultRowHeight="{USUAL_ROW}" customHeight="1"/><cols>{columns}</cols>'
            f"<sheetData>{rows}</sheetData>{_group('mergeCells', self._merges(cells))}{''.join(self._alarms(cells))}"
            f"{_group('dataValidations', self._validations(cells))}{_group('hyperlinks', self._links(cells))}"
            '<pageMargins left="0.5" right="0.5" top="0.5" bottom="0.65" header="0.3" footer="0.3"/>'
            f'<pageSetup paperSize="{A4}" fitToWidth="{sheet.pages_wide}" fitToHeight="0" orientation="{orientation}"/>'
            "<headerFooter><oddFooter>&amp;C&amp;A  &amp;P / &amp;N</oddFooter></headerFooter></worksheet>"
        )

    def _cell(self, cell: Cell) -> str:
        start, value = f'<c r="{self._addresses[cell].text()}" s="{self.styles.number_of(cell)}"', cell.value
        formula = f"<f>{self._formula(cell.content, cell)}</f>" if isinstance(cell.content, Operand) else ""
        if value is None:
            return f"{start}/>"
        if isinstance(value, str) and formula:
            return f'{start} t="str">{formula}<v>{_text(value)}</v></c>'
        if isinstance(value, str):
            return f'{start} t="s"><v>{self._texts.setdefault(value, len(self._texts))}</v></c>'
        if not math.isfinite(value):  # Excel would refuse the whole file
            return f'{start} t="e">{formula}<v>#NUM!</v></c>'
        return f"{start}>{formula}<v>{value + 0.0:.15g}</v></c>"

    def _formula(self, operand: Operand, within: Cell) -> str:
        def written(reference: Reference) -> str:
            first, last = self._addresses[reference.first], self._addresses[reference.last]
            sheet = "" if first.sheet == self._addresses[within].sheet else f"{_quoted(self._names[first.sheet])}!"
            return sheet + ":".join(dict.fromkeys(end.text(reference.is_fixed) for end in (first, last)))

        return _text("".join(part if isinstance(part, str) else written(part) for part in operand.formula.parts))

    def _merges(self, cells: Sequence[Cell]) -> Iterator[str]:
        for cell in (cell for cell in cells if cell.spreads > 1):
            first = self._addresses[cell]
            yield f'<mergeCell ref="{first.text()}:{first._replace(column=first.column + cell.spreads - 1).text()}"/>'

    def _alarms(self, cells: Sequence[Cell]) -> Iterator[str]:
        for priority, (cell, alarm) in enumerate(((cell, cell.alarm) for cell in cells if cell.alarm), 1):
            yield (
                f'<conditionalFormatting sqref="{self._addresses[cell].text()}"><cfRule type="expression" dxfId="0" '
                f'priority="{priority}"><formula>{self._formula(alarm, cell)}</formula></cfRule>'
                "</conditionalFormatting>"
            )

    def _validations(self, cells: Sequence[Cell]) -> Iterator[str]:
        for cell, (low, high) in ((cell, cell.bounds) for cell in cells if cell.bounds):
            is_whole, ends = isinstance(low, int), {"low": f"{low:,.0f}", "high": f"{high:,.0f}"}
            error = (
                tr("Enter a whole number from {low} to {high}.", **ends)
                if is_whole
                else tr("Enter a number from {low} to {high}, without a unit.", **ends)
            )
            yield (
                f'<dataValidation type="{"whole" if is_whole else "decimal"}" allowBlank="1" showErrorMessage="1" '
                f'error="{escape(error)}" sqref="{self._addresses[cell].text()}"><formula1>{low:.0f}</formula1>'
                f"<formula2>{high:.0f}</formula2></dataValidation>"
            )

    def _links(self, cells: Sequence[Cell]) -> Iterator[str]:
        names = {sheet.name: name for sheet, name in zip(self._sheets, self._names)}
        for cell in (cell for cell in cells if cell.leads_to):
            target = escape(_quoted(names[cell.leads_to]))
            yield f'<hyperlink ref="{self._addresses[cell].text()}" location="{target}!A1"/>'


def _names(sheets: Sequence[Sheet]) -> list[str]:
    """The sheets' names as Excel allows them: short, distinct, and without some signs."""
    names: list[str] = []
    for number, sheet in enumerate(sheets, 1):
        name = re.sub(r"[\\/?*:\[\]？]", "", fit_for_xml(sheet.name))[:LONGEST_NAME].strip("'")
        is_taken = not name or name.lower() in map(str.lower, names)
        names.append(f"{name[: LONGEST_NAME - 4]} {number}" if is_taken else name)
    return names


def _quoted(name: str) -> str:
    return name if name.isalpha() and len(name) > 1 else "'" + name.replace("'", "''") + "'"


def _letters(column: int) -> str:
    before, letter = divmod(column, 26)
    return (_letters(before - 1) if before else "") + chr(ord("A") + letter)


def _text(text: str) -> str:
    """A spreadsheet would read `_x0041_` as the letter A, unless its first sign is itself written so."""
    units = fit_for_xml(text).encode("utf-16-le")[: 2 * LONGEST_TEXT]
    return escape(re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", units.decode("utf-16-le", "ignore")), quote=False)


def _height(sheet: Sheet, row: Row) -> str:
    """Not every spreadsheet fits a row to its text on opening, and none does for merged cells."""
    needed = 0.0
    for column, cell in enumerate(row):
        if cell and isinstance(text := cell.value, str) and cell.look != Look.SECTION:
            size = STYLES[cell.look].size
            room = (sum(sheet.widths[column : column + cell.spreads]) - 2) * STYLES[Look.PLAIN].size / size
            lines = sum(math.ceil(width_of(line) / room) or 1 for line in text.split("\n"))
            needed = max(needed, LINE_HEIGHT * size * lines + 2)
    return f' ht="{min(needed, TALLEST_ROW):g}" customHeight="1"' if needed > USUAL_ROW else ""


def _group(tag: str, items: Iterator[str]) -> str:
    return f"<{tag}>{xml}</{tag}>" if (xml := "".join(items)) else ""


def _relationships(links: Sequence[tuple[str, str]]) -> str:
    entries = (
        f'<Relationship Id="rId{number}" Type="{RELATION}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(links, 1)
    )
    return f'<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{"".join(entries)}</Relationships>'
