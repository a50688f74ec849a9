"""Words for the planner: translation, and numbers as they appear in messages."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

_translate: Callable[[str], str] = str


def use_translator(translate: Callable[[str], str]) -> None:
    """Let the host translate messages; the solver itself knows no Qt."""
    global _translate
    _translate = translate


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill in its `{names}`. Values are never read as templates."""
    return _translate(text).format(**values)


def amount(value: float) -> str:
    """4300.0 as "4,300" and 12.25 as "12.25"."""
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def at_least(value: float) -> str:
    """Like `amount` but rounded up, so that a suggested limit is really enough."""
    return amount(math.ceil(value * 100 - 1e-7) / 100 if math.isfinite(value) else value)


def listed(names: Iterable[str], most: int = 12) -> str:
    """The first few names, and how many more there are."""
    every = list(names)
    shown = tr(", ").join(every[:most])
    return shown if len(every) <= most else tr("{names} and {count} more", names=shown, count=len(every) - most)
