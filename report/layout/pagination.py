"""Sections broken into pages. Paragraphs and tables run on, and a picture takes the room that is left."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from .blocks import ALERT, REMARK, WIDTH_MM, Block, Grid, Headline, Picture, Section, Text, numbers_of
from .typesetting import (
    ALERT_SHADE,
    COLUMN_HEADING,
    FIGURE,
    LABEL,
    MM_A_POINT,
    PADDING_MM,
    SHADE,
    Ruler,
    SetTable,
    headline_widths,
    styles,
)

GAP_MM = 2  # below a table or a picture
SHORT_TABLE = 10  # rows; it is never split


class Box(NamedTuple):
    """Lines of text in a part of a strip's width. `side` is -1, 0 or 1 for left, centre or right."""

    left: float
    width: float
    lines: Sequence[str]
    ruler: Ruler
    side: int


@dataclass(frozen=True)
class Strip:
    """What a page break cannot part: a line of text, a row or a picture. Lengths are in mm."""

    height: float
    boxes: Sequence[Box] = ()
    picture: Picture | None = None
    before: float = 0
    after: float = 0
    shade: str = ""
    is_ruled: bool = False
    keeps_next: bool = False
    begins_page: bool = False
    header: Strip | None = None  # of its table, for the top of a new page


@dataclass
class Page:
    """Each strip with the height at which it begins."""

    strips: list[tuple[float, Strip]] = field(default_factory=list)
    used: float = 0

    def add(self, strip: Strip) -> None:
        top = self.used + (strip.before if self.strips else 0)
        self.strips.append((top, strip))
        self.used = top + strip.height + strip.after


def paginate(sections: Sequence[Section], height: float) -> list[Page]:
    pages, setter = [Page()], _Setter()
    for chain in _chains([strip for each in zip(sections, numbers_of(sections)) for strip in setter.strips(*each)]):
        needed = sum(strip.before + strip.height + strip.after for strip in chain) - chain[-1].after
        if pages[-1].strips and (chain[0].begins_page or pages[-1].used + needed > height):
            pages.append(Page())
            if chain[0].header:
                pages[-1].add(chain[0].header)
        spare = max(height - pages[-1].used - needed, 0)
        for strip in chain:
            more = min(spare, strip.picture.most_mm - strip.height) if strip.picture else 0
            pages[-1].add(replace(strip, height=strip.height + more))
            spare -= more
    return pages


def picture_heights(sections: Sequence[Section], height: float) -> list[float]:
    """In the order of the pictures, for a format that breaks its own pages."""
    return [strip.height for page in paginate(sections, height) for _, strip in page.strips if strip.picture]


def least_height(section: Section) -> float:
    """With its pictures at their lowest."""
    return sum(strip.before + strip.height + strip.after for strip in _Setter().strips(section, ""))


def keeps_next(blocks: Sequence[Block], index: int) -> bool:
    """A picture or a table stays with the remark on it, and a text with what it introduces."""
    if isinstance(block := blocks[index], Text):
        return block.keeps_next
    following = blocks[index + 1] if index + 1 < len(blocks) else None
    return isinstance(following, Text) and following.style == REMARK


def row_keeps_next(row: int, rows: int) -> bool:
    """A short table is not split, and a long one leaves no row alone. The last row is not asked about."""
    return rows <= SHORT_TABLE or row in (0, rows - 2)


def _chains(strips: Sequence[Strip]) -> Iterator[list[Strip]]:
    chain = []
    for strip in strips:
        chain.append(strip)
        if not strip.keeps_next:
            yield chain
            chain = []
    if chain:
        yield chain


class _Setter:
    def __init__(self) -> None:
        self.rulers = {name: Ruler(style) for name, style in styles().items()}

    def strips(self, section: Section, number: str) -> list[Strip]:
        strips = [replace(line, keeps_next=True) for line in self._text(Text(number + section.title, section.style))]
        strips[0] = replace(strips[0], begins_page=section.new_page)
        for index, block in enumerate(section.blocks):
            if isinstance(block, Text):
                strips += self._text(block)
            elif isinstance(block, Headline):
                strips += self._headline(block)
            elif isinstance(block, Grid):
                strips += self._table(SetTable(block))
            else:
                strips.append(Strip(block.least_mm, picture=block, before=GAP_MM / 2, after=GAP_MM))
            strips[-1] = replace(strips[-1], keeps_next=keeps_next(section.blocks, index))
        return strips

    def _text(self, text: Text) -> list[Strip]:
        ruler = self.rulers[text.style]
        style, lines = ruler.style, ruler.lines(text.text, WIDTH_MM)
        return [
            Strip(
                style.leading * MM_A_POINT,
                [
                    Box(
                        style.indent * MM_A_POINT if n == 0 else 0,
                        WIDTH_MM,
                        [line],
                        ruler,
                        0 if style.is_centred else -1,
                    )
                ],
                before=style.before * MM_A_POINT if n == 0 else 0,
                after=style.after * MM_A_POINT if n == len(lines) - 1 else 0,
                shade=ALERT_SHADE if text.style == ALERT else "",
                keeps_next=text.keeps_next or n in (0, len(lines) - 2),  # no line stands alone on a page
            )
            for n, line in enumerate(lines)
        ]

    def _headline(self, headline: Headline) -> list[Strip]:
        widths = headline_widths(headline)
        labels, values = (
            self._row(texts, widths, self.rulers[style], [0] * len(widths))
            for texts, style in zip(zip(*headline.figures), (LABEL, FIGURE))
        )
        return [replace(labels, shade=SHADE, keeps_next=True), replace(values, shade=SHADE, after=GAP_MM)]

    def _table(self, table: SetTable) -> list[Strip]:
        header = self._row(table.header, table.widths, self.rulers[COLUMN_HEADING], [0] * len(table.widths))
        header = replace(header, shade=SHADE, is_ruled=True, keeps_next=True)
        plain, sides = self.rulers[table.style], [1 if is_number else -1 for is_number in table.is_numeric]
        bold, strips = Ruler(plain.style._replace(is_bold=True)), [header]
        for n, texts in enumerate(table.rows):
            row = self._row(texts, table.widths, bold if table.has_total and n == len(table.rows) - 1 else plain, sides)
            strips.append(replace(row, is_ruled=True, header=header, keeps_next=row_keeps_next(n, len(table.rows))))
        return [*strips[:-1], replace(strips[-1], after=GAP_MM)]

    @staticmethod
    def _row(texts: Sequence[str], widths: Sequence[float], ruler: Ruler, sides: Sequence[int]) -> Strip:
        boxes = [
            Box(sum(widths[:n]), width, ruler.lines(text, width - 2 * PADDING_MM), ruler, side)
            for n, (text, width, side) in enumerate(zip(texts, widths, sides))
        ]
        return Strip(ruler.height(max(len(box.lines) for box in boxes)), boxes)
