"""One input layer as rows of cells, with every fault recorded against the feature that has it."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsExpression, QgsFeature

from ...solver.formats.documents import LARGEST
from ...solver.language import amount, tr
from ..parsing.cells import is_empty, text_of
from ..parsing.numbers import NO_UNITS, decimal_marks, read_numbers, worth
from ..positions import Point
from .columns import Column, Role, unit_of
from .findings import FAULT, NOTE, Finding
from .sources import Source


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

    def amounts(self, key: str, if_empty: str = "") -> list[float | None]:
        """A column of quantities; None where a cell is empty, which is noted as `if_empty` if that is given."""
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
        if if_empty and (empty := [row for row in self.rows if key in row.cells and is_empty(row.cells[key])]):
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
