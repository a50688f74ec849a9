"""Longitudes and latitudes that are not plain numbers: degrees, minutes and seconds, and both in one cell."""

from __future__ import annotations

import re
from typing import Any

from .cells import text_of
from .vocabulary import plain

_HEMISPHERES = {"东经": "e", "西经": "w", "北纬": "n", "南纬": "s"}
_MARKS = str.maketrans("º˚´ʹ〃ʺ−", "°°''\"\"-")
_NUMBER = r"(\d+(?:[.,]\d+)?)"
_ANGLE = re.compile(
    rf"(?P<before>[nsewo]?)[ :]*(?P<sign>[-+]?){_NUMBER}"
    rf"""(?:(?: ?[°度d:-] ?| ){_NUMBER}(?:(?: ?['′’‘`分m:-] ?| ){_NUMBER} ?"""
    r"""(?:["”“秒]|′′|''|’’|(?<=\d)s(?= ?[nsewo]))?"""
    r"| ?['′’‘`分m])?| ?[°度])? ?(?P<after>[nsewo]?)",
    re.ASCII,
)
_PAIR_SEPARATORS = (r" ?[;/|] ?", ", ", " ?[,、] ?", r"(?<=[nsew]) ?(?=\d)", " ?(?=[nsew] ?\\d)", " ")


def _normal(value: Any) -> str:
    text = plain(text_of(value).translate(_MARKS))
    return re.sub("|".join(_HEMISPHERES), lambda word: _HEMISPHERES[word[0]], text)


def angle(value: Any) -> float | None:
    """The degrees of 109°31′18″E, 东经109度31分18秒, 109 31 18 or 109:31.3."""
    text = re.sub(r"^(\d{1,3})\.(\d\d)\.(?=\d\d)", r"\1 \2 ", _normal(value))
    if re.search(r"m ?[\d.,]+s$", text):  # this "s" is for seconds, not for south
        text = text[:-1]
    if not (parts := _ANGLE.fullmatch(text)):
        return None
    written = [part for part in parts.groups()[2:5] if part]
    if any(not part.isdigit() for part in written[:-1]):
        return None
    degrees = joined_angle(*(float(part.replace(",", ".")) for part in written))
    if degrees is None or (degrees > 360 and len(written) > 1):
        return None
    return -degrees if parts["sign"] == "-" or {parts["before"], parts["after"]} & set("swo") else degrees


def joined_angle(degrees: float, minutes: float = 0.0, seconds: float = 0.0) -> float | None:
    if not (0 <= minutes < 60 and 0 <= seconds <= 60):
        return None
    return degrees + (-1 if degrees < 0 else 1) * (minutes / 60 + seconds / 3600)


def unpacked_angle(number: float, has_seconds: bool = True) -> float | None:
    """The degrees in 109.311776 or 1093117.76 for 109°31′17.76″, or without seconds in 10931.296 for 109°31.296′."""
    digits = abs(number) * ((10_000 if has_seconds else 100) if abs(number) <= 180 else 1)
    rest, seconds = divmod(round(digits, 7), 100) if has_seconds else (round(digits, 9), 0.0)
    degrees = joined_angle(*divmod(rest, 100), seconds)
    return degrees and degrees * (-1 if number < 0 else 1)


def pair_in(value: Any) -> tuple[float, float] | None:
    """The two coordinates of "109.52,27.93", in that order unless letters such as N and E say otherwise."""
    text = re.sub(r"^(-?\d+\.\d+, ?-?\d+\.\d+), ?-?[\d.]+$", r"\1", _normal(value).strip("()[] "))  # a height
    text = re.sub(r"经度|lon[a-z]*|lng", "e", re.sub(r"纬度|lat[a-z]*", "n", text))
    for separator in _PAIR_SEPARATORS:
        halves = [half for half in re.split(separator, text) if half]
        if len(halves) == 2 and not any(half.isdigit() and len(half) < 5 for half in halves):  # "109,5" is one number
            first, second = angle(halves[0]), angle(halves[1])
            if first is not None and second is not None:
                return (second, first) if re.search("n|s$|^s", halves[0]) and "m" not in halves[0] else (first, second)
    return None
