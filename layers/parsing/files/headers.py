"""Finds the tables in a grid: the title, the rows of the header, and blocks that stand side by side."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..cells import is_empty, text_of
from ..datums import DATUM_WORD
from ..units import (
    BY_PARCEL,
    BY_WEIGHT,
    CAPITAL,
    DENSITY,
    EMISSIONS,
    HEADS,
    KG,
    KM,
    MINUTES,
    MONEY,
    PARCELS,
    PER_HOUR,
    PER_KM,
    PIECES,
    SPACE,
    SPEED,
    parse_name,
    parse_unit,
)
from ..vocabulary import meanings, plain
from .grid import Grid, Merge, column_letters
from .table import BANNER, HIDDEN, REPEATED, Table

HEADER_WITHIN = 30  # rows
MOST_HEADER_ROWS = 3  # on either side of the one with the most known names
MEASURES = {*HEADS, *KG, *KM, *MINUTES, *MONEY, *PARCELS, *PER_HOUR, *PER_KM, *PIECES, *SPEED, "度", "°", "米", "m"}
MEASURES |= {*CAPITAL, *SPACE, *EMISSIONS, *(unit for unit in (*DENSITY, *BY_WEIGHT, *BY_PARCEL) if "/" in unit)}


class Vocabulary(NamedTuple):
    """What the caller is looking for."""

    is_column: Callable[[str], bool]
    has_position: Callable[[Sequence[str]], bool]


def likeliest_header(rows: list[list[str]], words: Vocabulary) -> tuple[tuple[int, int], int]:
    """The merit and the index of the row that has the most known field names, or else the most cells."""
    merits = [(sum(map(words.is_column, row)), len(_filled(row))) for row in rows[:HEADER_WITHIN]]
    known, cells = max(merits, default=(0, 0))
    index = next((i for i, merit in enumerate(merits) if merit[0] == known and 2 * merit[1] > cells), 0)
    return (known, cells), index


def tables_in(grid: Grid, words: Vocabulary, header_rows: tuple[int, int] | None = None) -> list[Table]:
    """`header_rows` are the first and last that the planner has chosen, from 1; (0, 0) means that there is none."""
    whole = _table(grid, words, header_rows)
    if len(blocks := _blocks(whole, words)) < 2:
        return [whole]
    tables = []
    for left, right in blocks:
        table = _table(_cut(grid, left, right), words, whole.header_rows)
        above = [text for row in list(table.top.values())[: table.header_rows[1] - 1] for text in _filled(row)]
        name = " ".join(filter(None, [grid.name, *above[-1:], f"{column_letters(left)}:{column_letters(right - 1)}"]))
        tables.append(replace(table, name=name, title=whole.title))
    return tables


def _filled(row: list[str]) -> list[str]:
    return [text for cell in row if (text := " ".join(text_of(cell).split()))]


def _has_data(row: list[str]) -> bool:
    """Whether it holds a number that is not part of a year, a month, a unit or a datum's name."""
    return any(
        re.search(r"\d", re.sub(r"\d+[年月]|\(\d{4}\)|\bm3\b|co2", "", DATUM_WORD.sub("", plain(cell)))) for cell in row
    )


def _is_unit(text: str) -> bool:
    unit = parse_unit(text.strip("()（）[]【】"))
    return unit.measure in MEASURES or (not unit.measure and bool(unit.days))


def _is_units_row(row: list[str]) -> bool:
    texts = [text for text in _filled(row) if not is_empty(text) and not re.match("单位|units?$", plain(text))]
    is_plain = not any(plain(text) in meanings("angle parts") and not _is_unit(text) for text in texts)
    return is_plain and bool(texts) and all(_is_unit(text) or text[0] + text[-1] in ("()", "（）") for text in texts)


def _is_key_row(row: list[str]) -> bool:
    """HXL's tags, or the numbers of the columns that statistical forms print below the header."""
    texts = [text.strip("()（）") for text in _filled(row)]
    numbers = [text for text in texts if text not in ("甲", "乙", "丙", "栏次")]
    is_numbering = len(numbers) > 2 and numbers == [str(n + 1) for n in range(len(numbers))]
    return is_numbering or (len(texts) > 1 and all(re.match("#[a-z]", text) for text in texts))


def _extent(grid: Grid, main: int, words: Vocabulary) -> tuple[int, int]:
    """The indices of the header's first and last rows, around the row with the most known names."""
    rows, first, last = grid.rows, main, main
    width = max(map(len, (_filled(row) for row in rows[main : main + 5])), default=0)
    while first > max(main - MOST_HEADER_ROWS, 0):
        texts = _filled(rows[first - 1])
        spans = [m for m in grid.merges if m.top <= first - 1 <= m.bottom]
        is_group = any(m.bottom >= first or 0 < m.right - m.left < width - 2 for m in spans)
        is_title = any(re.search("[:：]", re.sub(r"[(（].*", "", text)) for text in texts)
        is_joined = any(m.bottom >= first for m in spans)
        starts_later = bool(texts) and not text_of(rows[first - 1][0]) and not spans
        if not is_joined and (
            is_title or _has_data(rows[first - 1]) or not (len(texts) > 1 or is_group or starts_later)
        ):
            break
        first -= 1
    while last < min(main + MOST_HEADER_ROWS, len(rows) - 1):
        row, above = rows[last + 1], rows[last]
        is_under_gap = any(text_of(cell) and (i >= len(above) or not text_of(above[i])) for i, cell in enumerate(row))
        is_names = len(_filled(row)) > 1 and (sum(map(words.is_column, row)) > 1 or is_under_gap)
        is_joined = any(m.top <= last < m.bottom for m in grid.merges)
        if not (_is_key_row(row) or _is_units_row(row) or ((is_names or is_joined) and not _has_data(row))):
            break
        last += 1
    return first, last


def _stacks(grid: Grid, first: int, last: int, width: int, words: Vocabulary) -> list[dict[int, str]]:
    """For each column, what each header row says of it. A heading counts for all the columns that it spans."""
    numbers = [n for n in range(first, last + 1) if first == last or not _is_key_row(grid.rows[n])]
    cells = {n: [" ".join(text_of(c).split()) for c in (grid.rows[n] + [""] * width)[:width]] for n in numbers}
    merges = [merge for merge in grid.merges if merge.top in cells and merge.left < width]
    for merge in merges:
        is_lowest = merge.bottom >= last and not any(_is_angle_part(c) for c in cells[numbers[-1]])
        for column in range(merge.left, min(merge.right + 1, merge.left + 1 if is_lowest else width)):
            cells[merge.top][column] = cells[merge.top][merge.left]
    for upper, lower in zip(numbers, numbers[1:]) if not merges else ():  # a text file has lost its merges
        for column in range(1, width):
            is_own = words.is_column(cells[lower][column]) and words.is_column(cells[upper][column - 1])
            if cells[lower][column] and cells[lower][column - 1] and not (cells[upper][column] or is_own):
                cells[upper][column] = cells[upper][column - 1]
    return [{n: cells[n][column] for n in numbers if cells[n][column]} for column in range(width)]


def _is_angle_part(text: str) -> bool:
    return plain(text).strip("()") in meanings("angle parts")


def _name_of(stack: dict[int, str], main: int, is_repeated: bool, words: Vocabulary) -> tuple[str, list[str]]:
    """A column keeps the name in the main row, unless it takes the other rows to tell what it is. Then its captions."""
    own = stack.get(main, "")
    texts = list(dict.fromkeys(text for text in stack.values() if text == own or is_repeated or not _is_unit(text)))
    captions = [f"({text.strip('()（）')})" if _is_unit(text) else text for text in reversed(stack.values())]
    for joined in (" ".join(texts), " ".join(texts[-2:])):
        is_clearer = words.is_column(joined) and parse_name(joined).stem != parse_name(own).stem
        if is_clearer and not DATUM_WORD.search(plain(joined)):
            return joined, captions
    known = [text for text in texts if words.is_column(text)]
    if own and not is_repeated and (own in known or not known):
        return own, captions
    return known[-1] if known and known[-1] != own else " ".join(texts), captions


def _table(grid: Grid, words: Vocabulary, chosen: tuple[int, int] | None) -> Table:
    if not grid.rows:
        return Table([], {}, grid.name)
    if chosen is None:
        main = likeliest_header(grid.rows, words)[1]
        first, last = _extent(grid, main, words)
    else:
        first, last = max(min(chosen[0], len(grid.rows)) - 1, 0), min(chosen[1], len(grid.rows)) - 1
        main = first + likeliest_header(grid.rows[first : last + 1], words)[1]
    width = max(map(len, grid.rows[first : last + 1] or grid.rows))
    stacks = _stacks(grid, first, last, width, words)
    counts = Counter(stack.get(main) for stack in stacks if main in stack)
    table = Table(
        [], {}, grid.name, header_rows=(first + 1, last + 1) if last >= 0 else (0, 0), is_hidden=grid.is_hidden
    )
    for number, stack in enumerate(stacks, 1):
        name, captions = _name_of(stack, main, counts[stack.get(main)] > 1, words)
        name = column_letters(number - 1) if last < 0 else name
        is_free = name and name.casefold() not in map(str.casefold, table.header)
        table.header.append(name if is_free else f"{name}#{number}")
        table.captions[table.header[-1]] = [text for text in captions if text != name]
    table.top = dict(enumerate(grid.rows[: last + 1], 1))
    table.title = "|".join(text for row in grid.rows[:first] for text in _filled(row))
    _add_rows(table, grid, last + 1)
    return table


def _add_rows(table: Table, grid: Grid, first: int) -> None:
    table.rows = {number: list(row) for number, row in enumerate(grid.rows[first:], first + 1) if any(row)}
    heading = {tuple(_filled(row)) for row in table.top.values()}
    table.marked = {number: REPEATED for number, row in table.rows.items() if tuple(_filled(row)) in heading}
    for merge in grid.merges:
        cells = table.rows.get(merge.top + 1, [])
        if merge.left >= min(len(cells), len(table.header)) or merge.top + 1 in table.marked:
            continue
        if merge.right > merge.left and len(_filled(cells)) == 1:
            table.marked[merge.top + 1] = BANNER
        for number in range(merge.top + 2, min(merge.bottom + 1, len(grid.rows)) + 1):
            if (row := table.rows.get(number)) and text_of(cells[merge.left]):
                row += [""] * (merge.left + 1 - len(row))
                row[merge.left] = cells[merge.left]
                table.merged_down.add(table.header[merge.left])
    table.marked |= {index + 1: HIDDEN for index in grid.hidden_rows}


def _blocks(table: Table, words: Vocabulary) -> list[tuple[int, int]]:
    """Ranges of columns that each have positions: they repeat the same names, or blank columns stand between them."""
    main = max(
        list(table.top.values())[table.header_rows[0] - 1 :], key=lambda row: sum(map(words.is_column, row)), default=[]
    )
    names = [text_of(cell) for cell in main]
    named = [column for column, name in enumerate(names) if name]
    if not named:
        return []
    used = {column for row in table.rows.values() for column, cell in enumerate(row) if cell}.union(named)
    repeats = [column for column in named if names[column] == names[named[0]]]
    after_gaps = [column for column in named if column - 1 not in used]
    for starts, must_match in ((repeats, True), (after_gaps, False)):
        ranges = list(zip(starts, [*starts[1:], len(names)]))
        blocks = [_filled(names[left:right]) for left, right in ranges]
        are_whole = all(len(block) > 2 and words.has_position(block) for block in blocks)
        if len(blocks) > 1 and are_whole and not (must_match and any(block != blocks[0] for block in blocks)):
            return ranges
    return []


def _cut(grid: Grid, left: int, right: int) -> Grid:
    merges = [
        Merge(m.top, m.left - left, m.bottom, min(m.right, right - 1) - left)
        for m in grid.merges
        if left <= m.left < right
    ]
    return replace(grid, rows=[row[left:right] for row in grid.rows], merges=merges)
