"""Fonts that have both Chinese and Latin letters, on Windows, macOS and Linux."""

from __future__ import annotations

from qgis.PyQt.QtGui import QFont, QFontInfo

from ..solver.language import tr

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


def qt_font(points: float, weight: QFont.Weight = QFont.Weight.Normal) -> QFont:
    """In English it is the system's own, which borrows Chinese letters: a Chinese font's quotation marks are wide."""
    families = () if tr("en") == "en" else FAMILIES
    font = QFont(next((name for name in families if QFontInfo(QFont(name)).family() == name), QFont().family()))
    font.setPointSizeF(points)
    font.setWeight(weight)
    return font
