"""Text and times as people type them into cells. A reader returns None for what it cannot be sure of."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_EMPTY = {"", "-", "--", "–", "—", "——", "/", "na", "n/a", "#n/a", "null", "<null>", "none", "无", "空"}
_CLOCK = re.compile(
    r"(?:\d{4}[-/]\d\d?[-/]\d\d?[ t])?(?P<before>上午|早上|下午|晚上)? ?(?P<hours>\d\d?)"
    r"(?::(?P<minutes>\d\d)(?::(?P<seconds>\d\d)(?:\.\d+)?)?|[时点](?:(?P<fen>\d\d?)分?(?:(?P<miao>\d\d?)秒)?|(?P<half>半))?"
    r"|(?= ?[ap]m)) ?(?P<after>[ap]m)?",
    re.ASCII,
)


def text_of(value: Any) -> str:
    """A cell as text; a whole number has no decimals, so that the code 7.0 matches the code 7."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).translate(_INVISIBLE).strip()


def folded(value: Any) -> str:
    """In lower case, with full-width letters and all kinds of space made plain."""
    text = text_of(value)
    return " ".join((text if text.isascii() else unicodedata.normalize("NFKC", text)).casefold().split())


def is_empty(value: Any) -> bool:
    """Blank, or one of the ways of writing "no value"."""
    return folded(value) in _EMPTY or value != value


def clock_minutes(value: Any) -> float | None:
    """The minute of the day of "8:30", "08:30:00", "8时30分", "下午2点" or "2:30 PM"."""
    if re.fullmatch(r"0\.\d+", folded(value), re.ASCII):  # how Excel stores a time, in a format that GDAL does not know
        return round(float(folded(value)) * 86_400) / 60
    if not (parts := _CLOCK.fullmatch(folded(value))):
        return None
    hours, half_day = int(parts["hours"]), parts["after"] or parts["before"]
    minutes = 30 if parts["half"] else int(parts["minutes"] or parts["fen"] or 0)
    seconds = int(parts["seconds"] or parts["miao"] or 0)
    if half_day == "am" and hours == 12:
        hours = 0
    elif half_day in ("pm", "下午", "晚上") and hours < 12 + (half_day == "晚上"):
        hours += 12
    total = 60 * hours + minutes + seconds / 60
    return total if minutes < 60 and seconds < 60 and total <= 24 * 60 else None


def clock_text(minutes: float) -> str:
    """The minute of the day as "08:30"; a later day is marked "08:30+1"."""
    days, rest = divmod(round(minutes), 24 * 60)
    return f"{rest // 60:02d}:{rest % 60:02d}" + (f"{days:+d}" if days else "")


def clock_ranges(value: Any) -> list[tuple[float, float]]:
    """The minutes of "8:00-11:30", "8点至11点", "9-17" or "8:00~12:00, 14:00~18:00". Any other text has none."""
    ranges = []
    for text in re.split(r" ?[,;、/和] ?|(?<=[\d时点]) (?=[\d下][^ ]*[-~])", folded(value).strip("[]() ")):
        ends = [end.strip() for end in re.split(r"[-~—–至到]+| to ", text)]
        minutes = [clock_minutes(re.sub(r"^(\d\d?)(?:h(\d\d)?)?$", _with_colon, end)) for end in ends]
        if len(minutes) != 2 or minutes[0] is None or minutes[1] is None:
            return []
        is_afternoon = 0 < minutes[1] < minutes[0] <= 12 * 60  # as in "9:00-5:00"
        ranges.append((minutes[0], minutes[1] + 12 * 60 * is_afternoon))
    return ranges


def _with_colon(hour: re.Match[str]) -> str:
    return f"{hour[1]}:{hour[2] or '00'}"
