"""XLSX, XLS and ODS files. GDAL reads their values; it knows nothing of merged cells and of what is hidden."""

from __future__ import annotations

import re
import struct
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path

from osgeo import gdal
from qgis.core import QgsProcessingUtils

from ....solver import InputError
from ....solver.language import tr
from ..units import KG, MONEY, PARCELS, parse_unit
from .grid import NO_VALUE, Grid, Merge
from .xls_layout import add_xls_layout
from .xml_nodes import Node, parse_xml

ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
YES = ("1", "true")
AS_ANGLE = "°"  # a format that shows hours as degrees


def read_workbook(path: Path, data: bytes) -> list[Grid]:
    """`data` are its bytes, which say what it is, whatever its name says."""
    try:
        if data.startswith(COMPOUND_FILE):
            grids = _values(path, data, ".xls")
            add_xls_layout(data, grids)
        else:
            with zipfile.ZipFile(path) as archive:
                is_ods = "content.xml" in archive.namelist()
                grids = _values(path, data, ".ods" if is_ods else ".xlsx")
                (_add_ods_layout if is_ods else _add_xlsx_layout)(archive, grids)
    except (zipfile.BadZipFile, zlib.error, struct.error, LookupError, ValueError, RuntimeError, EOFError):
        grids = {}
    if not grids:
        raise InputError(tr("{path} cannot be read. Save it again as XLSX, without a password.", path=path))
    return list(grids.values())


def _values(path: Path, data: bytes, suffix: str) -> dict[str, Grid]:
    """Every cell as text, so that GDAL guesses neither headers nor types. It goes by a file's suffix."""
    if path.suffix.lower() != suffix:
        copy = Path(QgsProcessingUtils.generateTempFilename(f"workbook{suffix}"))
        copy.write_bytes(data)
        try:
            return _read_by_gdal(copy)
        finally:
            copy.unlink()
    return _read_by_gdal(path)


def _read_by_gdal(path: Path) -> dict[str, Grid]:
    options = {
        f"OGR_{driver}_{key}": value
        for driver in ("XLSX", "XLS", "ODS")
        for key, value in (("HEADERS", "DISABLE"), ("FIELD_TYPES", "STRING"))
    }
    for key, value in options.items():
        gdal.SetThreadLocalConfigOption(key, value)
    try:
        book, grids = gdal.OpenEx(str(path), gdal.OF_VECTOR), {}
        for sheet in (book.GetLayer(index) for index in range(book.GetLayerCount() if book else 0)):
            rows = [[row.GetFieldAsString(i) for i in range(row.GetFieldCount())] for row in sheet]
            grids[sheet.GetName()] = Grid(sheet.GetName(), rows)
        return grids
    finally:
        for key in options:
            gdal.SetThreadLocalConfigOption(key, None)


def _cell_at(reference: str) -> tuple[int, int]:
    """The row and column of "B7", from 0."""
    letters, column = reference.rstrip("0123456789"), 0
    for letter in letters:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(reference[len(letters) :]) - 1, column - 1


def _add_xlsx_layout(archive: zipfile.ZipFile, grids: Mapping[str, Grid]) -> None:
    book, links = (parse_xml(archive.read(f"xl/{name}")) for name in ("workbook.xml", "_rels/workbook.xml.rels"))
    targets = {link.get("Id"): re.sub("^/?(xl/)?", "xl/", link.get("Target")) for link in links.all("Relationship")}
    # A program that cannot calculate stores 0 for each formula, and asks Excel to put that right on opening.
    stand_ins = ("", "0") if any(node.get("fullCalcOnLoad") in YES for node in book.all("calcPr")) else ("",)
    formats = _telling_formats(archive)
    for entry in book.all("sheet"):
        if grid := grids.get(entry.get("name")):
            grid.is_hidden = entry.get("state", "visible") != "visible"
            data = archive.read(targets[entry.get("id")])
            if formats or re.search(
                rb"mergeCell|hidden|[<:]f[ >]", data
            ):  # most sheets have no layout, and parsing is slow
                _add_sheet_layout(parse_xml(data), grid, stand_ins, formats)


def _telling_formats(archive: zipfile.ZipFile) -> dict[str, str]:
    """By the number of its style, the unit that a format such as 0.0"吨" shows, or `AS_ANGLE`."""
    styles = parse_xml(archive.read("xl/styles.xml")) if "xl/styles.xml" in archive.namelist() else Node("", {})
    shown = {}
    for node in styles.all("numFmt"):
        code = node.get("formatCode").partition(";")[0]
        text = re.sub(r'_.|["\\ ]', "", re.split("[0#]", code)[-1])
        if code.startswith("[h]") and re.search("[°度]", code):
            shown[node.get("numFmtId")] = AS_ANGLE
        elif (
            parse_unit(text).measure in (*KG, *PARCELS, *MONEY)
            and "!" not in code
            and not re.search('0(,|"\\.)+"', code)
        ):
            shown[node.get("numFmtId")] = text
    listed = enumerate(style for group in styles.all("cellXfs") for style in group.children)
    return {str(number): shown[style.get("numFmtId")] for number, style in listed if style.get("numFmtId") in shown}


def _add_sheet_layout(sheet: Node, grid: Grid, stand_ins: tuple[str, ...], formats: Mapping[str, str]) -> None:
    for merge in sheet.all("mergeCell"):
        corners = merge.get("ref").replace("$", "").split(":")
        grid.merges.append(Merge(*_cell_at(corners[0]), *_cell_at(corners[-1])))
    number, formulas = -1, dict[tuple[int, int], str]()
    for row in sheet.all("row"):
        number = int(row.get("r") or number + 2) - 1
        if row.get("hidden") in YES:
            grid.hidden_rows.add(number)
        for column, cell in enumerate(row.children):
            has_formula = bool(cell.children) and cell.children[0].tag == "f"
            if (has_formula or (formats and cell.get("s") in formats)) and cell.get("t", "n") == "n":
                place, value = _cell_at(cell.get("r")) if cell.get("r") else (number, column), cell.text_at("v")
                formulas |= {place: value} if has_formula else {}
                if value and (unit := formats.get(cell.get("s"))):
                    grid.put(*place, f"{24 * float(value):.8f}" if unit == AS_ANGLE else f"{float(value):.12g}{unit}")
    is_uncalculated = all(value in stand_ins for value in formulas.values())
    for place, value in formulas.items():
        if is_uncalculated or not value:
            grid.put(*place, NO_VALUE)


def _add_ods_layout(archive: zipfile.ZipFile, grids: Mapping[str, Grid]) -> None:
    content = parse_xml(archive.read("content.xml"))
    hidden = {
        style.get("name")
        for style in content.all("style")
        if any(node.get("display") == "false" for node in style.all("table-properties"))
    }
    for sheet in content.all("table"):
        if not (grid := grids.get(sheet.get("name"))):
            continue
        grid.is_hidden, number = sheet.get("style-name") in hidden, 0
        for row in sheet.all("table-row"):
            repeats, column = int(row.get("number-rows-repeated", "1")), 0
            if row.get("visibility", "visible") != "visible":
                grid.hidden_rows.update(range(number, min(number + repeats, len(grid.rows))))
            for cell in row.children:
                grid.merge(number, column, *(int(cell.get(f"number-{w}-spanned", "1")) for w in ("rows", "columns")))
                if cell.get("formula") and not (cell.get("value-type") or cell.children):
                    grid.put(number, column, NO_VALUE)
                column += int(cell.get("number-columns-repeated", "1"))
            number += repeats
