"""Fills a sheet from its source: which rows count, and each column's cells."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence

from qgis.core import QgsExpression, QgsFeature

from ...runtime import compat
from ...solver.language import tr
from ..parsing.cells import folded, is_empty, text_of
from ..parsing.numbers import read_numbers
from .columns import ROADS, UNUSED, Column, Role, columns, coordinate_fields
from .sheet import Row, Sheet
from .sources import GARBLED, Source

_SUMMARY = re.compile(r"(合 ?计|总 ?计|小 ?计|共 ?计|(grand |sub ?)?totals?|sum)[ :]*")
_FOOTNOTE = re.compile(r"(#|(注|备注|说明|制表|填表|数据来源|来源|notes?|sources?)[^:]{0,3}:).*")


def read_sheet(
    role: Role,
    source: Source,
    expressions: Mapping[str, str],
    check_cancel: Callable[[], None],
    declared: Sequence[Column] = (),
) -> Sheet:
    """`declared` are the columns of a table whose fields are only ever found by their names."""
    sheet = Sheet(role, source)
    if source.error:
        sheet.fault(source.error)
        return sheet
    for note in source.table.notes if source.table else ():
        sheet.note(note)
    if source.recoding:
        sheet.note(tr("the file's text was read as {encoding}.", encoding=source.recoding.encoding))
    _read_rows(sheet, check_cancel)
    for column in declared or columns():
        check_cancel()
        if column.role == role.key:
            text = expressions.get(column.key, "").strip() or column.detect(sheet.names) or UNUSED
            if text != UNUSED:
                read_column(sheet, column, text)
    for row in sheet.rows:
        if source.table and any(map(text_of, source.table.rows[row.number][len(source.table.header) :])):
            sheet.fault(tr("{place} has more cells than the header. Look for a stray comma.", place=row.label), row)
    if role.key != ROADS:
        _give_ids(sheet)
    if garbled := next((row for row in sheet.rows if GARBLED in row.name.rstrip(GARBLED) + row.name[:1]), None):
        sheet.note(tr("names are garbled. Set the encoding under Layer Properties, Source."), garbled)
    return sheet


def _read_rows(sheet: Sheet, check_cancel: Callable[[], None]) -> None:
    source, table, axes = sheet.source, sheet.source.table, coordinate_fields(sheet.names)
    keys = [i for i, name in enumerate(sheet.names) if name.casefold() in ("fid", "objectid", "序号")]
    for count, feature in enumerate(source.features(), 1):
        check_cancel()
        row = Row(feature.id() if table else count, feature, [compat.plain(value) for value in feature.attributes()])
        if not feature.geometry().isEmpty():
            sheet.rows.append(row)
            continue
        # A blank row may still be numbered.
        texts = [
            text
            for i, cell in enumerate(row.attributes)
            if (text := folded(cell)) and not (i in keys and text.isdigit())
        ]
        # A village may be called Sum.
        is_placed = any(not any(is_empty(row.attributes[sheet.names.index(name)]) for name in pair) for pair in axes)
        is_total = any(_SUMMARY.fullmatch(text) and not (is_placed and text.isascii()) for text in texts[:2])
        if is_total or (len(texts) < 3 and texts and _FOOTNOTE.fullmatch(texts[0])):
            sheet.note(
                tr("{place} (“{text}”) was left out as a total or a remark.", place=row.label, text=texts[0][:30])
            )
        elif texts:
            sheet.rows.append(row)
    if not sheet.rows and source.ids is not None:
        sheet.fault(tr("nothing is selected. Select some features, or untick “Selected only”."))
    elif not sheet.rows:
        sheet.fault(tr("the layer is empty. At least one feature is needed."))


def read_column(sheet: Sheet, column: Column, text: str) -> None:
    """`text` is a field's name, whatever letters it holds, or else an expression."""
    expression = QgsExpression(QgsExpression.quotedColumnRef(text) if text in sheet.names else text)
    fields = {name: sheet.source.fields.lookupField(name) for name in expression.referencedColumns()}
    unknown = [name for name, index in fields.items() if index < 0 and not name.startswith("#!")]  # "#!…" is all fields
    if unknown or expression.hasParserError():
        why = tr("there is no field {name}", name=unknown[0]) if unknown else expression.parserErrorString()
        sheet.fault(
            tr(
                "“{column}” is set to {text}, which cannot be used: {error} The fields are: {fields}.",
                column=column.label,
                text=text,
                error=why.strip().rstrip(".") + ".",
                fields=", ".join(sheet.names),
            )
        )
        return
    sheet.columns[column.key], sheet.mapping[column.key] = column, text
    if expression.isField():
        sheet.mapping[column.key] = sheet.names[max(fields.values())]
        for row, cell in zip(sheet.rows, sheet.field(sheet.mapping[column.key])):
            row.cells[column.key] = cell
    else:
        _evaluate(sheet, column, expression, [index for index in fields.values() if index >= 0])
    if column.key == f"{sheet.role.key}_NAME":
        for row in sheet.rows:
            row.name = " ".join(text_of(row.cells.get(column.key)).splitlines())


def _evaluate(sheet: Sheet, column: Column, expression: QgsExpression, fields: list[int]) -> None:
    """In a formula for a quantity, numbers stored as text count as numbers: QGIS would make "125" of "12" + "5"."""
    numbers = {}
    for index in fields if column.units is not None else ():
        cells = sheet.field(sheet.names[index])
        if not any(re.match(r"0\d", text_of(cell)) for cell in cells):  # a code
            numbers[index] = read_numbers(cells, elsewhere=sheet.marks).values
    context = sheet.source.context
    context.setFields(sheet.source.fields)
    expression.prepare(context)
    for place, row in enumerate(sheet.rows):
        feature = QgsFeature(row.feature)
        for index, values in numbers.items():
            if isinstance(row.attributes[index], str) and (
                values[place] is not None or is_empty(row.attributes[index])
            ):
                feature.setAttribute(index, values[place])
        context.setFeature(feature)
        value = compat.plain(expression.evaluate(context))
        if expression.hasEvalError():
            why = expression.evalErrorString()
            sheet.fault(
                tr("“{column}” cannot be computed for {place}: {why}", column=column.label, place=row.label, why=why),
                row,
            )
        else:
            row.cells[column.key] = value


def _give_ids(sheet: Sheet) -> None:
    """A place's id is its code, or else its name, or else its row; a repeated one is numbered."""
    wanted = [
        text_of(row.cells.get(f"{sheet.role.key}_ID")) or row.name or f"{sheet.role.key}{row.number}"
        for row in sheet.rows
    ]
    counts, taken = Counter(wanted), set(wanted)
    last: Counter[str] = Counter()
    for row, text in zip(sheet.rows, wanted):
        row.id = text
        while counts[text] > 1 and row.id in taken:
            last[text] += 1
            row.id = f"{text} #{last[text]}"
        taken.add(row.id)
