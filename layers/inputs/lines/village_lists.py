"""Cuts a cell into the names that it lists, whatever stands between them."""

from __future__ import annotations

import re
from collections.abc import Callable

from ...parsing.cells import folded, is_empty, text_of


def _outside_brackets(separators: str) -> re.Pattern[str]:
    return re.compile(rf"(?:{separators})(?![^()]*\))")


_SURE = _outside_brackets(r"[,;、|。→←↔⇄⇌⇋➔>＞<—―~\\\[\]\"“”]| [-–/+&] |--|-(?=>)|=(?=>)")
#: These also occur within names, and the last are letters of many.
_DOUBTFUL = (_outside_brackets(r"[-–/+·•]"), _outside_brackets(r" +(?![ #(])"))
_WORDS = _outside_brackets(r"(?<=.)(?:以及|[至到经和及与]| and | to | via )(?=.)")
_AROUND = re.compile(r"^(?:途[经径]:?|\d{1,2}[.)](?=\D)|[ '.:])+|(?:等\d*个?(?:行政|建制)?[村地]?|[ '.])+$")
_LATIN = re.compile("[a-z]")


def names_in(cell: object, is_known: Callable[[str], bool]) -> list[str]:
    """In lower case. A text that is known stays whole, so that a name may hold a separator."""
    text = folded(re.sub(r"[\r\n\t]+", ";", text_of(cell)))
    pieces = [text] if is_known(text) else _SURE.split(text)
    return [name for piece in pieces for name in _cut(piece.strip(), is_known, 0) if not is_empty(name)]


def _cut(text: str, is_known: Callable[[str], bool], level: int) -> list[str]:
    """An unknown "Upper River" must not become the known "River", so Latin text is cut only into known names."""
    if is_known(text):
        return [text]
    text = _AROUND.sub("", text)
    if is_known(text):
        return [text]
    if level == len(_DOUBTFUL):
        pieces = [piece.strip() for piece in _WORDS.split(text)]
        return pieces if all(map(is_known, pieces)) else [text]
    names = [
        name for piece in _DOUBTFUL[level].split(text) for name in _cut(piece.strip(), is_known, level + 1) if name
    ]
    if all(is_known(name) or not _LATIN.search(name) for name in names):
        return names
    return _cut(text, is_known, level + 1)
