"""Fills a sheet from its source: each column's cells, from a field or a formula."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from qgis.core import QgsExpression, QgsFeature

from ....runtime import compat
from ....solver.language import listed, tr
from ...parsing.cells import clock_ranges, is_empty, text_of
from ...parsing.files.grid import NO_VALUE
from ...parsing.frequencies import read_frequency
from ...parsing.numbers import read_numbers
from ...parsing.units import HEADS, KG, MINUTES, MONEY, PARCELS, SPACE, Unit, counts_parcels, parse_name
from ...parsing.vocabulary import meanings, plain, words
from ..declared.columns import PLACES, ROADS, UNUSED, VSP, Column, Role, columns
from .dittos import repeat_dittos
from .opening import GARBLED
from .rows import read_rows
from .sheet import Sheet
from .sources import Source

AS_WRITTEN = dict.fromkeys([*KG, *PARCELS, *MONEY, *MINUTES, *HEADS, *SPACE], 1.0)


def read_sheet(
    role: Role,
    source: Source,
    expressions: Mapping[str, str],
    check_cancel: Callable[[], None],
    declared: Sequence[Column] = (),
    is_shared: bool = False,
) -> Sheet:
    """`declared` are the columns of a table whose fields are only ever found by their names."""
    sheet = Sheet(role, source)
    if source.error:
        sheet.fault(source.error)
        return sheet
    _note_source(sheet)
    chosen = [_fields_of(sheet, expressions.get(f"{role.key}_{axis}", "")) for axis in "XY"]
    found = [name for position in source.positions for name in position.fields] + list(source.axes)
    placed = [name for name in [*chosen[0], *chosen[1]] or found if name in sheet.names]
    read_rows(sheet, placed if role.key in PLACES else (), is_shared, check_cancel)
    for column in declared or columns():
        check_cancel()
        if column.role == role.key:
            text = expressions.get(column.key, "").strip() or sought(sheet, column, column.detect(sheet.names))
            if text != UNUSED and not _holds_something_else(sheet, column, text):
                read_column(sheet, column, text)
    tables = {source.name_of(part): part.table for part in source.parts}
    for row in sheet.rows:
        if (table := tables[row.part]) and any(map(text_of, table.rows[row.number][len(table.header) :])):
            sheet.fault(tr("{place} has more cells than the header. Look for a stray comma.", place=row.label), row)
    if role.key != ROADS:
        give_ids(sheet)
    if garbled := next((row for row in sheet.rows if GARBLED in row.name.rstrip(GARBLED) + row.name[:1]), None):
        sheet.note(tr("names are garbled. Choose the encoding in Preview."), garbled)
    return sheet


def sought(sheet: Sheet, column: Column, field: str | None) -> str:
    """The field that was found for a column, or else `UNUSED`. One that the source is not searched for is noted."""
    if field and column.key in sheet.source.unsought:
        sheet.passed_over[field] = column.label
        return UNUSED
    return field or UNUSED


def read_whole(sheet: Sheet, check_cancel: Callable[[], None]) -> Sheet:
    """Every row that is a village, with the same columns. Its faults do not matter."""
    choices = replace(sheet.source.choices, filter="", leave_out=())
    source = replace(sheet.source.whole or sheet.source, choices=choices, shows_hidden=True)
    expressions = {column.key: sheet.mapping.get(column.key, UNUSED) for column in columns()}
    expressions |= {key: sheet.mapping.get(key, "") for key in (f"{VSP}_X", f"{VSP}_Y")}
    expressions |= dict.fromkeys(sheet.joined, UNUSED)
    whole = read_sheet(sheet.role, source, expressions, check_cancel, is_shared=True)
    if any(reason == tr("an unknown type") for reason in whole.left_out.values()):  # so no column gives the type
        whole = read_sheet(sheet.role, source, expressions, check_cancel)
    return whole


def _holds_something_else(sheet: Sheet, column: Column, name: str) -> bool:
    """Whether only the name of an optional field fits, as 时段 does where its cells say 上午. It is noted as unused."""
    if name not in sheet.names or name != column.detect(sheet.names):
        return False
    cells = [plain(cell) for cell in sheet.field(name) if not is_empty(cell)]
    if column.key == "STATUS":
        return bool(cells) and meanings("statuses").keys().isdisjoint(cells)
    if column.key == "WINDOW":
        return bool(cells) and not any(clock_ranges(cell) or cell in words("any time") for cell in cells)
    if column.key == "ON_DAYS":  # 赶集时间 may be the hours of the market
        return bool(cells) and all(re.fullmatch(r"[\d :~-]+", cell) and ":" in cell for cell in cells)
    if column.key == "VISITS" and plain(name) in words("vague visits"):
        known = filter(None, map(read_frequency, cells))
        return bool(cells) and not any(each.times <= each.days for each in known)
    is_optional = column.key.startswith(("PICKUP", "CAPACITY")) or (column.since > 2 and column.units is not None)
    return (
        is_optional
        and bool(cells)
        and not any(re.search(r"\d|formula", cell) or cell in words("no limit") for cell in cells)
    )


def note_on_parts(source: Source) -> str:
    if source.unused:
        unused = listed((tr("“{name}” ({reason})", name=name, reason=why) for name, why in source.unused.items()), 30)
        return tr(
            "of the file's sheets or layers, “{name}” was read. Not used: {others}.", name=source.name, others=unused
        )
    return tr("these were read together: {names}.", names=source.name) if len(source.parts) > 1 else ""


def _note_source(sheet: Sheet) -> None:
    source = sheet.source
    if parts := note_on_parts(source):
        sheet.note(parts)
    for note in source.table.notes if source.table else ():
        sheet.note(note)
    if source.recoding:
        sheet.note(tr("the file's text was read as {encoding}.", encoding=source.recoding.encoding))


def _fields_of(sheet: Sheet, text: str) -> list[str]:
    return [text] if text in sheet.names else sorted(QgsExpression(text).referencedColumns())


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
                fields=sheet.listed_fields,
            )
        )
        return
    sheet.columns[column.key], sheet.mapping[column.key] = column, text
    names = [sheet.names[index] for index in fields.values() if index >= 0]
    sheet.used.update(names)
    for name in names:
        if lacking := next((row for row, cell in zip(sheet.rows, sheet.field(name)) if cell == NO_VALUE), None):
            advice = tr(
                "“{field}” holds formulas that were saved without their results, as in {place}. "
                "Open the file in Excel or WPS, and save it again.",
                field=name,
                place=lacking.label,
            )
            sheet.fault(advice)
            return
    if expression.isField():
        sheet.mapping[column.key] = sheet.names[max(fields.values())]
        for row, cell in zip(sheet.rows, sheet.field(sheet.mapping[column.key])):
            row.cells[column.key] = cell
        repeat_dittos(sheet, column.key)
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
            numbers[index] = _as_written(sheet, column, sheet.names[index])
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


def _as_written(sheet: Sheet, column: Column, name: str) -> list[float | None]:
    """A field's numbers without their unit. Cells whose units differ stay text, and the formula then fails on them."""
    numbers = read_numbers(sheet.field(name), AS_WRITTEN, elsewhere=sheet.marks)
    if len(numbers.units) > 1:
        return read_numbers(sheet.field(name), elsewhere=sheet.marks).values
    own, named = next(iter(numbers.units), Unit()), parse_name(name).unit
    measure, days = own.measure or named.measure, own.days or named.days or 1
    worth = {**KG, **MONEY, **MINUTES, **HEADS, **SPACE}.get(measure, 0 if measure or counts_parcels(name) else 1)
    if column.units and (worth != 1 or days != 1) and sheet.mapping[column.key] not in sheet.source.choices.units:
        sheet.note(
            tr(
                "the formula for “{column}” takes the numbers of “{field}” as they are written, "
                "without their unit or period.",
                column=column.label,
                field=name,
            )
        )
    return [value and value * (own.days or 1) for value in numbers.values]


def give_ids(sheet: Sheet) -> None:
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
