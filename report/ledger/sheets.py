"""The sheets of a workbook, as rows of cells with a look."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Any, Optional
from unicodedata import east_asian_width

from .formulas import Formula, Operand, Reference

GENERAL, WHOLE, TENTHS, MONEY, FINE, PER_CENT = "General", "#,##0", "#,##0.0", "#,##0.00", "#,##0.00##", "0.0#%"


class Look(Enum):
    PLAIN = auto()
    TITLE = auto()
    NOTICE = auto()  # what must be read before the figures
    HEADING = auto()  # of a column
    SECTION = auto()
    ITEM = auto()
    INPUT = auto()
    TOTAL = auto()
    ASIDE = auto()  # a unit, a note, or the plan's own figure
    LINK = auto()


@dataclass(eq=False)
class Cell(Operand):
    """Text is never a formula, however it begins. A cell that `spreads` takes so many columns."""

    content: Operand | str | float | None = None
    look: Look = Look.ITEM
    format: str = GENERAL
    spreads: int = 1
    bounds: tuple[float, float] | None = None  # of an input; it takes whole numbers only if these are `int`
    alarm: Formula | None = None  # the cell turns red while this holds
    leads_to: str = ""  # the name of the sheet that a click opens

    @property
    def value(self) -> Any:
        return self.content.formula.value if isinstance(self.content, Operand) else self.content

    @property
    def formula(self) -> Formula:
        return Formula((Reference(self, self),), self.value)


Row = Sequence[Optional[Cell]]


@dataclass(frozen=True)
class Sheet:
    """`widths` are in characters. Frozen rows and columns are also repeated on each printed page."""

    name: str
    rows: Sequence[Row] = field(repr=False)
    widths: Sequence[float]
    frozen_rows: int = 1
    frozen_columns: int = 0
    pages_wide: int = 1
    is_form: bool = False  # it has a coloured tab, and no grid


def heading(text: str, is_over_text: bool, look: Look = Look.HEADING) -> Cell:
    """One over numbers stands at the right, as they do."""
    return Cell(text, look, GENERAL if is_over_text else MONEY)


def width_of(text: str) -> int:
    """In characters, of which a Chinese one takes two."""
    return sum(2 if east_asian_width(letter) in "WF" else 1 for letter in text)
