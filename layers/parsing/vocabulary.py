"""The words that input files are read by. They are data, in resources/vocabulary.json."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import product
from pathlib import Path
from typing import Any

from .cells import folded

_DATA = json.loads((Path(__file__).parents[2] / "resources" / "vocabulary.json").read_text(encoding="utf-8"))
_SIMPLIFIED = {ord(pair[0]): pair[1] for pair in _DATA["traditional"].split()}


@lru_cache(16_384)
def plain(value: Any) -> str:
    """Folded, in simplified characters, and without accents."""
    text = folded(value)
    if text.isascii():
        return text
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.translate(_SIMPLIFIED)))


def _expanded(text: str) -> list[str]:
    found: list[str] = []
    for word in text.split():
        pieces = (_DATA["parts"][p[1:-1]].split() if p.startswith("{") else [p] for p in re.split(r"(\{\w+\})", word))
        found += map("".join, product(*pieces))
    return found


@cache
def words(section: str, entry: str = "") -> list[str]:
    """The words of one entry. An entry that is not there has none."""
    return _expanded(_DATA[section].get(entry, "") if entry else _DATA[section])


@cache
def meanings(section: str) -> dict[str, str]:
    """Each word of a section, with the entry that it stands in."""
    return {word: entry for entry in _DATA[section] for word in words(section, entry)}


def entries(section: str) -> list[str]:
    return list(_DATA[section])


def unit_worths(kind: str) -> dict[str, float]:
    return {unit: float(worth) for worth, units in _DATA["units"][kind].items() for unit in units.split()}


def pattern_of(choices: Iterable[str]) -> str:
    """A regular expression for any of the words, the longest first. A Latin one must not be part of a longer word."""
    ordered = sorted(choices, key=len, reverse=True)
    return "|".join(f"(?<![a-z]){re.escape(w)}(?![a-z])" if w.isascii() else re.escape(w) for w in ordered)
