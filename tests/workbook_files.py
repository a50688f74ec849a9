"""Writes one sheet's rows and layout in each format that an office may save."""

import io
from html import escape

import openpyxl
import xlwt

FORMATS = ("xlsx", "xls", "html", "xml")


def write_workbook(path, sheets, merges=(), hidden_rows=(), hidden_sheets=(), form=None):
    """`merges` are (top, left, bottom, right) and `hidden_rows` are indices; both are for every sheet."""
    writers = {"xlsx": _xlsx, "xls": _xls, "html": _html, "xml": _xml}
    path.write_bytes(writers[form or path.suffix[1:]](sheets, merges, hidden_rows, hidden_sheets))
    return path


def _saved(book):
    book.save(file := io.BytesIO())
    return file.getvalue()


def _xlsx(sheets, merges, hidden_rows, hidden_sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden_sheets else "visible"
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
        for top, left, bottom, right in merges:
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
        for index in hidden_rows:
            sheet.row_dimensions[index + 1].hidden = True
    return _saved(book)


def _xls(sheets, merges, hidden_rows, hidden_sheets):
    book = xlwt.Workbook("utf-8")
    for name, rows in sheets.items():
        sheet = book.add_sheet(name, cell_overwrite_ok=True)
        sheet.visibility = int(name in hidden_sheets)
        for top, left, bottom, right in merges:
            sheet.merge(top, bottom, left, right)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                if cell != "":
                    sheet.write(r, c, xlwt.Formula(cell[1:]) if str(cell).startswith("=") else cell)
        for index in hidden_rows:
            sheet.row(index).hidden = True
    return _saved(book)


def _visible_cells(row, r, merges):
    """Each with its column, and how far it reaches down and across."""
    for c, cell in enumerate(row):
        over = [(t, left, b, right) for t, left, b, right in merges if t <= r <= b and left <= c <= right]
        top, left, bottom, right = over[0] if over else (r, c, r, c)
        if (top, left) == (r, c):
            yield escape(str(cell)), c, bottom - r, right - c


def _html(sheets, merges, hidden_rows, _):
    text = "<html><meta charset=gbk>"
    for rows in sheets.values():
        text += "<table>"
        for r, row in enumerate(rows):
            text += "<tr style='display:none'>" if r in hidden_rows else "<tr>"
            text += "".join(
                f"<td rowspan={d + 1} colspan={a + 1}><b>{t}</b>" for t, _, d, a in _visible_cells(row, r, merges)
            )
        text += "</table>"
    return text.encode("gbk")


def _xml(sheets, merges, hidden_rows, hidden_sheets):
    text = '<?xml version="1.0" encoding="GBK"?><Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet">'
    for name, rows in sheets.items():
        text += f'<Worksheet ss:Name="{name}"><Table>'
        for r, row in enumerate(rows):
            cells = (
                f'<Cell ss:Index="{c + 1}" ss:MergeDown="{d}" ss:MergeAcross="{a}"><Data>{t}</Data></Cell>'
                for t, c, d, a in _visible_cells(row, r, merges)
            )
            text += f'<Row ss:Hidden="{int(r in hidden_rows)}">{"".join(cells)}</Row>'
        hidden = "<WorksheetOptions><Visible>SheetHidden</Visible></WorksheetOptions>" * (name in hidden_sheets)
        text += f"</Table>{hidden}</Worksheet>"
    return f"{text}</Workbook>".encode("gbk")
