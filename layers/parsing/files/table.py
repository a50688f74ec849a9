"""A table whose header has been found."""

from __future__ import annotations

from dataclasses import dataclass, field

HIDDEN, REPEATED, BANNER = "hidden", "repeated", "banner"  # what the layout says of a row


@dataclass
class Table:
    """Rows go by the number that a spreadsheet shows, and may be longer than the header."""

    header: list[str]
    rows: dict[int, list[str]]
    name: str = ""  # of its sheet, folder or block
    captions: dict[str, list[str]] = field(default_factory=dict)  # what other header rows say of a field, nearest first
    title: str = ""  # the cells above the header, with "|" between them
    top: dict[int, list[str]] = field(default_factory=dict)  # the rows down to the header's last
    header_rows: tuple[int, int] = (0, 0)  # its first and last
    marked: dict[int, str] = field(default_factory=dict)  # rows that are `HIDDEN`, `REPEATED` or a `BANNER`
    merged_down: set[str] = field(default_factory=set)  # fields in which one cell spans several rows
    is_hidden: bool = False
    notes: list[str] = field(default_factory=list)
