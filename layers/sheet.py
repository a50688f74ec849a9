"""One input layer as rows of cells, with every fault recorded against the feature that has it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsExpression, QgsFeature

from ..solver.documents import LARGEST
from ..solver.language import amount, tr
from . import compat
from .cells import folded, is_empty, text_of
from .columns import ROADS, UNUSED, Column, Role, columns, unit_of
from .findings import FAULT, NOTE, Finding, Point
from .numbers import NO_UNITS, decimal_marks, read_numbers, worth
from .sources import GARBLED, Source

_SUMMARY = re.compile(r"(合 ?计|总 ?计|小 ?计|共 ?计|(grand |sub ?)?totals?|sum)[ :]*")
_FOOTNOTE = re.compile(r"(#|(注|备注|说明|制表|填表|数据来源|来源|notes?|sources?)[^:]{0,3}:).*")


@dataclass(eq=False)
class Row:
    number: int
    feature: QgsFeature
    attributes: list[Any]
    cells: dict[str, Any] = field(default_factory=dict)  # by column
    name: str = ""
    id: str = ""
    xy: tuple[float, float] | None = None  # as the layer has it
    point: Point | None = None

    @property
    def label(self) -> str:
        if self.name:
            return tr("{name} (row {number})", name=self.name, number=self.number)
        return tr("row {number}", number=self.number)


@dataclass(eq=False)
class Sheet:
    role: Role
    source: Source
    rows: list[Row] = field(default_factory=list)
    columns: dict[str, Column] = field(default_factory=dict)  # those in use
    mapping: dict[str, str] = field(default_factory=dict)  # and the field or formula of each
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    remarks: list[tuple[str, str, Row | None]] = field(default_factory=list)

    def fault(self, text: str, row: Row | None = None) -> None:
        self.remarks.append((FAULT, text, row))

    def note(self, text: str, row: Row | None = None) -> None:
        self.remarks.append((NOTE, text, row))

    @property
    def findings(self) -> list[Finding]:
        return [
            Finding(level, self.role.short, text, *((row.label, row.point) if row else ()))
            for level, text, row in self.remarks
        ]

    @cached_property
    def names(self) -> list[str]:
        return self.source.fields.names()

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that the table as a whole uses."""
        return decimal_marks(cell for row in self.rows[:500] for cell in row.attributes)

    def field(self, name: str) -> list[Any]:
        index = self.names.index(name)
        return [row.attributes[index] for row in self.rows]

    def refuse(self, row: Row, key: str, wanted: str) -> None:
        self.fault(
            tr(
                "{place} has “{text}” for “{column}”. It must be {wanted}.",
                place=row.label,
                text=text_of(row.cells[key])[:60],
                column=self.columns[key].label,
                wanted=wanted,
            ),
            row,
        )

    def amounts(self, key: str, if_empty: str) -> list[float | None]:
        """A column of quantities; None where a cell is empty, which is noted as `if_empty`."""
        if key not in self.columns:
            return [None] * len(self.rows)
        column, cells = self.columns[key], [row.cells.get(key) for row in self.rows]
        numbers = read_numbers(cells, column.units or NO_UNITS, self._factor(column), self.marks)
        beyond = [i for i, value in enumerate(numbers.values) if value is not None and not 0 <= value <= LARGEST]
        for index in sorted(numbers.unreadable + beyond):
            self.refuse(self.rows[index], key, tr("a number, 0 or more"))
        for index in numbers.ambiguous:
            wanted = tr("written without a thousands separator, or with fewer or more than three decimals")
            self.refuse(self.rows[index], key, wanted)
        for index in numbers.grouped[:1]:
            text, value = text_of(cells[index]), f"{numbers.values[index]:.10g}"
            self.note(tr("in “{column}”, “{text}” was read as {value}.", column=column.label, text=text, value=value))
        if empty := [row for row in self.rows if key in row.cells and is_empty(row.cells[key])]:
            self.note(
                tr(
                    "“{column}” is empty in {count} of {rows} rows, such as {place}; {used} was used.",
                    column=column.label,
                    count=amount(len(empty)),
                    rows=amount(len(self.rows)),
                    place=empty[0].label,
                    used=if_empty,
                ),
                empty[0],
            )
        return numbers.values

    def _factor(self, column: Column) -> float:
        """What a unit in the field's name, as in "配送量(吨)", or else above the table, is worth."""
        name, units, table = self.mapping[column.key], column.units or NO_UNITS, self.source.table
        if name not in self.names:
            return 1.0
        unit = unit_of(name) or next((each for each in (table.units if table else ()) if worth(each, units)), "")
        if not unit or unit.rstrip("年").isdigit():  # a year
            return 1.0
        if (factor := worth(unit, units)) is None:
            self.fault(
                tr(
                    "the unit of “{field}” is cut off or unknown. For “{to}”, enter a formula such as {formula}.",
                    field=name,
                    to=column.label,
                    formula=f"{QgsExpression.quotedColumnRef(name)} * 1",
                )
            )
        elif factor != 1:
            values = {"field": name, "times": f"{factor:.6g}", "to": column.label}
            self.note(tr("“{field}” was multiplied by {times} to give “{to}”.", **values))
        return factor or 1.0


def read_sheet(role: Role, source: Source, expressions: Mapping[str, str], check_cancel: Callable[[], None]) -> Sheet:
    sheet = Sheet(role, source)
    if source.error:
        sheet.fault(source.error)
        return sheet
    for note in source.table.notes if source.table else ():
        sheet.note(note)
    if source.recoding:
        sheet.note(tr("the file's text was read as {encoding}.", encoding=source.recoding.encoding))
    _read_rows(sheet, check_cancel)
    for column in columns():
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
    source, table = sheet.source, sheet.source.table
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
        if any(map(_SUMMARY.fullmatch, texts[:2])) or (len(texts) < 3 and texts and _FOOTNOTE.fullmatch(texts[0])):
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
