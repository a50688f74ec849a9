"""Fonts that have both Chinese and Latin letters, on Windows, macOS and Linux."""

from __future__ import annotations

from functools import cache

from qgis.PyQt.QtGui import QFont, QFontInfo

from ...solver.language import is_chinese

LATIN_FAMILIES = ("Arial", "Liberation Sans", "Helvetica")
FAMILIES = (
    "Microsoft YaHei",
    "PingFang SC",
    "Hiragino Sans GB",
    "Noto Sans CJK SC",
    "Noto Sans CJK JP",
    "WenQuanYi Micro Hei",
    "SimHei",
    "Arial Unicode MS",
)


def families() -> tuple[str, ...]:
    """In English a Latin font comes first, and borrows Chinese letters: a Chinese font's quotation marks are wide."""
    return FAMILIES if is_chinese() else (*LATIN_FAMILIES, *FAMILIES)


@cache
def _first_installed(names: tuple[str, ...]) -> str:
    return next((name for name in names if QFontInfo(QFont(name)).family() == name), QFont().family())


def qt_font(points: float, weight: QFont.Weight = QFont.Weight.Normal) -> QFont:
    font = QFont(_first_installed(FAMILIES if is_chinese() else LATIN_FAMILIES))
    font.setPointSizeF(points)
    font.setWeight(weight)
    return font
