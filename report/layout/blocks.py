"""What a document is made of, whatever its format."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Union

from ...solver.language import is_chinese
from ...solver.text.tabular import Cell, Table, as_text

WIDTH_MM, HEIGHT_MM = 170, 255  # of an A4 page, inside its margins
MARGIN_MM = 20  # left, right and top

#: The styles of text. A chapter is numbered, and so are the subheadings in it. A part is not.
TITLE, BYLINE, CHAPTER, PART, SUBHEADING = "title", "byline", "chapter", "part", "subheading"
BODY, LINE, ALERT, REMARK = "body", "line", "alert", "remark"


@dataclass(frozen=True)
class Text:
    text: str
    style: str = BODY
    keeps_next: bool = False  # on one page with the block that follows


@dataclass(frozen=True)
class Headline:
    """A few figures side by side, each as a label and a value."""

    figures: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Picture:
    """A picture as wide as the page, and as high as there is room for. `draw` makes a PNG of a height in mm."""

    description: str
    draw: Callable[[float], bytes]
    least_mm: float
    most_mm: float


@dataclass(frozen=True)
class Grid:
    """A table. In a dense one the rows are closer."""

    table: Table
    has_total: bool = False
    is_dense: bool = False


Block = Union[Text, Headline, Picture, Grid]


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block] = field(default_factory=list)
    style: str = CHAPTER
    new_page: bool = False


def paragraphs(texts: Iterable[str], style: str = BODY) -> list[Block]:
    return [Text(tight(text), style) for text in texts if text]


def tight(text: str) -> str:
    """Chinese documents have no space between a character and a number, though screens read better with one."""
    return (
        re.sub(r"(?<=[\u3001-\u9fff\uff01-\uff5e]) | (?=[\u3001-\u9fff\uff01-\uff5e])", "", text)
        if is_chinese()
        else text
    )


def numbers_of(sections: Sequence[Section]) -> Iterator[str]:
    """What stands before each section's title; for many, nothing."""
    chapters, subheadings, is_in_chapter = 0, 0, False
    for section in sections:
        if section.style != SUBHEADING:
            is_in_chapter = section.style == CHAPTER
            chapters, subheadings = chapters + is_in_chapter, 0
        else:
            subheadings += 1
        if not is_in_chapter:
            yield ""
        elif is_chinese():
            yield f"（{_in_chinese(subheadings)}）" if subheadings else f"{_in_chinese(chapters)}、"
        else:
            yield f"{chapters}.{subheadings} " if subheadings else f"{chapters} "


def _in_chinese(number: int) -> str:
    """From 1 to 19."""
    return "十" * (number // 10) + ["", *"一二三四五六七八九"][number % 10]


def without_empty_columns(table: Table) -> Table:
    kept = [n for n, column in enumerate(zip(*table.rows)) if any(cell not in (None, "") for cell in column)]
    return _with_only(table, kept)


def without_zero_columns(table: Table) -> Table:
    """Also without the empty ones. The first column names the rows, and stays."""
    columns = list(zip(*as_text(table)[1:]))
    return _with_only(table, [n for n, texts in enumerate(columns) if n == 0 or any(t.strip("0.") for t in texts)])


def without_columns(table: Table, headings: Collection[str]) -> Table:
    return _with_only(table, [n for n, heading in enumerate(table.header) if heading not in headings])


def _with_only(table: Table, kept: Sequence[int]) -> Table:
    return replace(table, header=[table.header[n] for n in kept], rows=[[row[n] for n in kept] for row in table.rows])


def in_two_columns(table: Table, across: bool = False) -> Table:
    """The second half of its rows beside the first or, for one of many pages that is read `across`, every second."""
    if len(table.rows) < 2:
        return table
    half, blank = (len(table.rows) + 1) // 2, list[Cell]([None] * len(table.header))
    left, right = (table.rows[::2], table.rows[1::2]) if across else (table.rows[:half], table.rows[half:])
    return Table(table.title, 2 * table.header, [a + b for a, b in zip(left, [*right, blank])])
