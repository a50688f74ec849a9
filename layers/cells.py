"""Numbers and times as people type them into cells. Each reader returns None for what it cannot be sure of."""

from __future__ import annotations

import math
import re
import unicodedata
from typing import Any

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.ASCII | re.IGNORECASE)
# "1,234" alone could be one thousand or one; with a decimal point or a second comma it cannot.
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}((,\d{3})+\.\d*|(,\d{3}){2,})", re.ASCII)
_CLOCK = re.compile(r"(\d{1,2})(?::(\d\d)(?::(\d\d)(?:\.\d+)?)?|[时点](?:(\d{1,2})分?)?)", re.ASCII)


def text_of(value: Any) -> str:
    """A cell as text; a whole number has no decimals, so that the code 7.0 matches the code 7."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()


def _folded(value: Any) -> str:
    return unicodedata.normalize("NFKC", text_of(value))


def number(value: Any) -> float | None:
    text = _folded(value)
    if _GROUPED.fullmatch(text):
        text = text.replace(",", "")
    return float(text) if _NUMBER.fullmatch(text) and math.isfinite(float(text)) else None


def clock_minutes(value: Any) -> float | None:
    """The minute of the day of "8:30", "08:30:00" or "8时30分"."""
    if not (parts := _CLOCK.fullmatch(_folded(value))):
        return None
    hours, minutes, seconds = int(parts[1]), int(parts[2] or parts[4] or 0), int(parts[3] or 0)
    total = 60 * hours + minutes + seconds / 60
    return total if minutes < 60 and seconds < 60 and total <= 24 * 60 else None


def clock_text(minutes: float) -> str:
    """The minute of the day as "08:30"; a later day is marked "08:30+1"."""
    days, rest = divmod(round(minutes), 24 * 60)
    return f"{rest // 60:02d}:{rest % 60:02d}" + (f"{days:+d}" if days else "")
