"""One input layer as rows of cells, with every fault recorded against the feature that has it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature

from ....solver.language import bracketed, tr
from ...parsing.cells import text_of
from ...parsing.numbers import decimal_marks
from ...parsing.periods import Period
from ...parsing.vocabulary import plain
from ...positions import Point
from ..declared.columns import Column, Role
from ..declared.findings import FAULT, NOTE, Finding
from ..declared.option_values import parcel_m3_of, year_of
from ..declared.options import Values
from .sources import PART_FIELD, Source

FROM_LAYER, SUGGESTED, ADDED = "layer", "suggested", "added"  # where a row comes from; the last is the map


@dataclass(eq=False)
class Row:
    number: int
    feature: QgsFeature
    attributes: list[Any]
    part: str = ""  # its sheet, where several are read together
    cells: dict[str, Any] = field(default_factory=dict)  # by column
    name: str = ""
    id: str = ""
    xy: tuple[float, float] | None = None  # as the layer has it
    point: Point | None = None
    township: str = ""
    stands_in: bool = False  # its point is its township's, for want of its own
    origin: str = FROM_LAYER

    @property
    def label(self) -> str:
        if self.origin != FROM_LAYER:
            return self.name or self.id
        if self.part:
            row = tr("row {number} of {sheet}", number=self.number, sheet=self.part)
        else:
            row = tr("row {number}", number=self.number)
        return bracketed(self.name, row) if self.name else row

    @property
    def text(self) -> str:
        """All its cells, by which the planner's choices know it."""
        return "|".join(filter(None, map(text_of, self.attributes)))[:300]


@dataclass
class RoadClass:
    """`speed` is its usual one: 0 if it is not driven, and None if it is not known."""

    speed: float | None
    km: float = 0.0
    used_km: float = 0.0


@dataclass(eq=False)
class Sheet:
    role: Role
    source: Source
    rows: list[Row] = field(default_factory=list)
    left_out: dict[Row, str] = field(default_factory=dict)  # each with the reason
    unplaced: dict[Row, Point | None] = field(default_factory=dict)  # villages without a position, and their township's
    columns: dict[str, Column] = field(default_factory=dict)  # those in use
    mapping: dict[str, str] = field(default_factory=dict)  # and the field or formula of each
    units: dict[str, str] = field(default_factory=dict)  # and the unit that it was read in
    measures: dict[str, set[str]] = field(default_factory=dict)  # and every measure that its numbers were in
    used: set[str] = field(default_factory=set)  # every field that was read
    passed_over: dict[str, str] = field(default_factory=dict)  # fields of unsought columns, each with its label
    crs: QgsCoordinateReferenceSystem = field(default_factory=QgsCoordinateReferenceSystem)
    datum: str = ""  # that its positions were converted from
    road_classes: dict[str, RoadClass] = field(default_factory=dict)
    line_names: dict[str, list[str]] = field(default_factory=dict)  # with the ids of the lines that each may mean
    types: list[dict[str, str]] = field(default_factory=list)  # of vehicles, as they would be typed into the dock
    parcel_kg: float = 0.0
    parcel_m3: float = 0.0
    days_a_year: int = 365
    days: int = 1  # of the week that is planned
    usual_visits: int = 0  # in it, of a village that states none; 0 is daily
    is_freight_by_calendar: bool = False  # a day's freight is the mean of all days, worked or not
    daily_freight: set[str] = field(default_factory=set)  # the columns of freight that are given by the day
    estimated_share: float = 0.0  # of the freight
    weights: dict[str, float] = field(default_factory=dict)  # of its notes
    on_money: set[str] = field(default_factory=set)  # the notes that bear on no limit, and so explain no refusal
    remote: dict[Row, float] = field(default_factory=dict)  # villages far from the rest, each with the km between
    caveats: list[Finding] = field(default_factory=list)
    remarks: list[tuple[str, str, Row | None]] = field(default_factory=list)
    refused: Counter[str] = field(default_factory=Counter)  # cells, by column
    merged: dict[Row, Row] = field(default_factory=dict)  # further rows of a village, each with the one that stays
    matched: dict[Row, str] = field(default_factory=dict)  # the rows of a demand table, each with its village
    combined: str = ""  # how several rows or columns gave a day's freight
    periods: list[Period] = field(default_factory=list)  # the times that it is the mean of
    figures: dict[str, dict[Row, float | None]] = field(default_factory=dict)  # and that freight, by column
    firm_kg: dict[Row, dict[tuple[str, str], float]] = field(default_factory=dict)  # its parts, by column and firm
    firm_notes: list[str] = field(default_factory=list)  # what the firms' shares rest on
    conversions: dict[str, tuple[str, str]] = field(default_factory=dict)  # by field, its unit and its multiplier
    pickup_ranges: dict[Row, tuple[float, float]] = field(default_factory=dict)  # over the days that it has
    joined: dict[str, Sheet] = field(default_factory=dict)  # the columns that come from another table, and that table
    gather: Callable[[Sheet], None] | None = None  # combines and joins another reading of its rows in the same way

    def convert_by(self, values: Values) -> None:
        """Take from the options what turns parcels, months and years into a day's kg and m³."""
        self.parcel_kg, self.parcel_m3 = values["PARCEL_KG"], parcel_m3_of(values)
        self.days_a_year, self.is_freight_by_calendar = year_of(values), bool(values["FREIGHT_DAY"])
        self.days, self.usual_visits = values["DAYS"], min(values["LEAST_VISITS"], values["DAYS"])

    def fault(self, text: str, row: Row | None = None) -> None:
        self.remarks.append((FAULT, text, row))

    def note(self, text: str, row: Row | None = None, weight: float = 0.0) -> None:
        """See `Finding` for the weight."""
        self.remarks.append((NOTE, text, row))
        self.weights[text] = weight

    def note_on_money(self, text: str, weight: float) -> None:
        self.note(text, weight=weight)
        self.on_money.add(text)

    def caveat_on_money(self, text: str, weight: float) -> None:
        self.caveat(text, weight)
        self.on_money.add(text)

    def caveat(self, text: str, weight: float, point: Point | None = None) -> None:
        """A note that is a sentence of its own, without the layer's name, since it may stand on a first page."""
        self.caveats.append(Finding(NOTE, "", text, point=point, weight=weight))

    @property
    def findings(self) -> list[Finding]:
        return self.caveats + [
            Finding(
                level,
                self.role.short,
                text,
                row.label if row else "",
                row.point if row else None,
                self.weights.get(text, 0),
            )
            for level, text, row in self.remarks
        ]

    @cached_property
    def names(self) -> list[str]:
        return self.source.fields.names()

    @property
    def listed_fields(self) -> str:
        """The names of the file's own fields, for a message."""
        return tr(", ").join(name for name in self.names if name != PART_FIELD)

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that the table as a whole uses."""
        return decimal_marks(cell for row in self.rows[:500] for cell in row.attributes)

    @property
    def freight_factor(self) -> float:
        """What turns a day's freight into that of a working day."""
        return max(365 / self.days_a_year, 1.0) if self.is_freight_by_calendar else 1.0

    @property
    def is_typed(self) -> bool:
        """Whether it was typed into the dock, and so has no file or layer."""
        return bool(self.source.table) and not self.source.path

    @property
    def has_layer(self) -> bool:
        """Whether a layer or file is given, readable or not."""
        return self.source.snapshot is not None or bool(self.source.error)

    @property
    def title(self) -> str:
        return self.source.table.title if self.source.table else ""

    def source_of(self, key: str) -> Sheet:
        """The sheet that has a column's field, and so its heading and title."""
        return self.joined.get(key, self)

    def captions(self, name: str) -> list[str]:
        return self.source.table.captions.get(name, []) if self.source.table else []

    def lines_called(self, text: str) -> list[str]:
        """The ids of the lines that a text names, once the sheet's lines have been read."""
        return self.line_names.get(plain(text).replace(" ", ""), [])

    def field(self, name: str) -> list[Any]:
        index = self.names.index(name)
        return [row.attributes[index] for row in self.rows]

    def refuse(self, row: Row, key: str, wanted: str) -> None:
        self.refused[key] += 1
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
