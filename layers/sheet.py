"""One input layer as rows of cells, with every fault recorded against the feature that has it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsExpression,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
)

from ..solver import InputError
from ..solver.documents import LARGEST
from ..solver.language import tr
from . import compat
from .cells import number, text_of
from .columns import UNUSED, Column, Role, columns
from .sources import Source


def degrees() -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem("EPSG:4326")


@dataclass
class Row:
    number: int
    cells: dict[str, Any]
    name: str
    geometry: QgsGeometry
    id: str = ""
    point: tuple[float, float] = (0.0, 0.0)  # longitude and latitude

    @property
    def label(self) -> str:
        if self.name:
            return tr("{name} (row {number})", name=self.name, number=self.number)
        return tr("row {number}", number=self.number)


@dataclass
class Sheet:
    """`faults` stop the run; `notes` say what was assumed."""

    role: Role
    rows: list[Row] = field(default_factory=list)
    columns: dict[str, Column] = field(default_factory=dict)  # those in use
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def fault(self, text: str) -> None:
        self.faults.append(f"{self.role.short}: {text}")

    def note(self, text: str) -> None:
        self.notes.append(f"{self.role.short}: {text}")

    def refuse(self, row: Row, key: str, wanted: str) -> None:
        self.fault(
            tr(
                "{place} has “{text}” for “{column}”. It must be {wanted}.",
                place=row.label,
                text=text_of(row.cells[key])[:60],
                column=self.columns[key].label,
                wanted=wanted,
            )
        )

    def amounts(self, key: str, if_empty: str) -> list[float | None]:
        """A column of quantities; None where a cell is empty, which is noted as `if_empty`."""
        amounts: list[float | None] = []
        for row in self.rows:
            amounts.append(value := number(row.cells.get(key)))
            if text_of(row.cells.get(key)) and (value is None or not 0 <= value <= LARGEST):
                self.refuse(row, key, tr("a number, 0 or more"))
        empty = [row.label for row in self.rows if not text_of(row.cells.get(key))]
        if empty and key in self.columns:
            self.note(
                tr(
                    "“{column}” is empty in {count} of {rows} rows, such as {place}; {used} was used.",
                    column=self.columns[key].label,
                    count=len(empty),
                    rows=len(self.rows),
                    place=empty[0],
                    used=if_empty,
                )
            )
        return amounts


def read_sheet(
    role: Role,
    source: Source,
    expressions: Mapping[str, str],
    transforms: QgsCoordinateTransformContext,
    check_cancel: Callable[[], None],
) -> Sheet:
    sheet = Sheet(role)
    readers = _cell_readers(sheet, source, expressions)
    for count, feature in enumerate(source, 1):
        check_cancel()
        has_data = any(
            text_of(compat.plain(value))
            for value, name in zip(feature.attributes(), source.fields.names())
            if name != "fid"  # a GeoPackage numbers even a blank row
        )
        if has_data or not feature.geometry().isEmpty():
            sheet.rows.append(_row(sheet, count, feature, readers))
    if not sheet.rows and source.ids is not None:
        sheet.fault(tr("nothing is selected. Select some features, or untick “Selected only”."))
    elif not sheet.rows:
        sheet.fault(tr("the layer is empty. At least one feature is needed."))
    _give_ids(sheet)
    _locate(sheet, source, transforms)
    return sheet


def _cell_readers(
    sheet: Sheet, source: Source, expressions: Mapping[str, str]
) -> dict[str, Callable[[QgsFeature], Any]]:
    readers = {}
    for column in columns():
        if column.role == sheet.role.key:
            text = expressions.get(column.key, "").strip() or column.detect(source.fields.names()) or UNUSED
            try:
                if text != UNUSED:
                    readers[column.key] = _cell_reader(source, text)
                    sheet.columns[column.key] = column
            except InputError as error:
                sheet.fault(
                    tr(
                        "“{column}” is set to {text}, which cannot be used: {error} The fields are: {fields}.",
                        column=column.label,
                        text=text,
                        error=str(error).strip().rstrip(".") + ".",
                        fields=", ".join(source.fields.names()),
                    )
                )
    return readers


def _cell_reader(source: Source, text: str) -> Callable[[QgsFeature], Any]:
    """`text` is a field's name, whatever letters it holds, or else an expression."""
    expression = QgsExpression(QgsExpression.quotedColumnRef(text) if text in source.fields.names() else text)
    source.context.setFields(source.fields)
    if expression.hasParserError():
        raise InputError(expression.parserErrorString())
    for name in expression.referencedColumns():
        if source.fields.lookupField(name) < 0 and not name.startswith("#!"):  # "#!…" stands for all fields
            raise InputError(tr("there is no field {name}", name=name))
    expression.prepare(source.context)

    def read(feature: QgsFeature) -> Any:
        source.context.setFeature(feature)
        value = expression.evaluate(source.context)
        if expression.hasEvalError():
            raise InputError(expression.evalErrorString())
        return compat.plain(value)

    return read


def _row(sheet: Sheet, count: int, feature: QgsFeature, readers: Mapping[str, Callable[[QgsFeature], Any]]) -> Row:
    cells, errors = {}, {}
    for key, read in readers.items():
        try:
            cells[key] = read(feature)
        except InputError as error:
            errors[sheet.columns[key].label] = error
    row = Row(count, cells, text_of(cells.get(f"{sheet.role.key}_NAME")), feature.geometry())
    for column, why in errors.items():
        sheet.fault(tr("“{column}” cannot be computed for {place}: {why}", column=column, place=row.label, why=why))
    return row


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


def _locate(sheet: Sheet, source: Source, transforms: QgsCoordinateTransformContext) -> None:
    transform = QgsCoordinateTransform(source.crs, degrees(), transforms)
    if not transform.isValid():
        sheet.fault(tr("the layer has no coordinate system. Right-click it, choose Layer CRS, and set the true one."))
        return
    for row in sheet.rows:
        if (point := _point_of(sheet, row)) is None:
            continue
        try:
            point = transform.transform(point)
        except QgsCsException:
            point = None
        if point is not None and abs(point.x()) <= 360 and abs(point.y()) <= 90:
            row.point = point.x(), point.y()
        else:
            crs = source.crs.userFriendlyIdentifier()
            sheet.fault(tr("{place} is not on the Earth in {crs}. Check the layer's CRS.", place=row.label, crs=crs))


def _point_of(sheet: Sheet, row: Row) -> QgsPointXY | None:
    geometry = row.geometry
    if geometry.isEmpty():
        sheet.fault(tr("{place} has no position. Give it one, or delete the row.", place=row.label))
    elif geometry.type() == compat.POLYGON:
        inside = geometry.makeValid().pointOnSurface()
        return QgsPointXY(geometry.vertexAt(0)) if inside.isEmpty() else inside.asPoint()
    elif geometry.type() == compat.POINT and geometry.constGet().partCount() == 1:
        return QgsPointXY(geometry.vertexAt(0))
    else:
        sheet.fault(tr("{place} is a line or several points. Make it one point.", place=row.label))
    return None
